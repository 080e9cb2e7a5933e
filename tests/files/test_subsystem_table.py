"""Tables of subsystems. Expected weights are sums of the rows, or the 1996 shuttle shares applied by hand."""

import re
import warnings

import openpyxl
import pandas as pd
import pytest
from pytest import approx

from ram_tui import Case, InputError, like, load, of_kind, run, subsystem_table, with_subsystems
from ram_tui.files.sheet import Pasted
from ram_tui.files.subsystem_table import MAX_ROWS, apply_table, read_table
from ram_tui.model import frozen
from ram_tui.model.inputs.subsystem_names import wbs_number
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.kinds import KINDS
from ram_tui.model.mass_statement import weights_in_use
from ram_tui.reports.subsystem_template import write_template
from ram_tui.words import member_words
from tests.support.legacy_files import LEGACY

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

KG = 1 / 0.45359237
with warnings.catch_warnings(action="ignore"):
    CASES = {
        **{path.name: load(path) for path in sorted(LEGACY.glob("*.DAT"))},
        **{kind: of_kind(kind) for kind in KINDS},
        "aggregated": Case(aggregate_avionics=1),
        "aggregated in mode 1": Case(aggregate_avionics=1, mode=1),
        "scaled and held": Case(mode=1, weight=900, weight_factor=1.1, held_dry_weight=50_000),
        "typed": Case(
            {"crews.tiles": 1, "base_mtbm.landing_gear": 1 / 3, "name.tiles": "=Shingles", "abort_rate.tiles": 0.01},
            weight_distribution="aircraft",
            orbit_hours={"wing_group": 1.234},
        ),
    }
every_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


def applied(text, case=None, **options):
    return apply_table(case or Case(), read_table(Pasted(text)), **options)


def weights(text, case=None, **options):
    return weights_in_use(applied(text, case, **options).case)


@every_case
def test_the_case_weighs_what_the_table_does(case):
    text = "Item,Weight\nWing,20000\nBody,50000\nTiles,9000\nAvionics,4090\nHealth monitor,0\nBatteries,17000\n"
    changed = applied(text + "Total,100090", case).case
    assert run(changed)["dry_weight"] == run(like(changed, "shuttle"))["dry_weight"] == approx(100_090)
    assert weights_in_use(changed).keys() - {*AVIONICS} == {"wing_group", "body_group", "tiles", "power_battery"}


@every_case
def test_a_subsystem_that_comes_back_has_the_values_of_its_new_weight(case):
    changed = with_subsystems(case, {"key": SUBSYSTEMS.keys, "weight": [3000] * len(SUBSYSTEMS)})
    results, thawed = run(changed), run(frozen.typed_only(changed))
    assert frozen.tables_of(changed) == frozen.tables_of(case)
    for key in weights_in_use(changed).keys() - weights_in_use(case).keys():
        for name in ("removal_rate", "repair_crew_size", "scheduled_manhours"):
            assert results[f"{name}.{key}"] == approx(thawed[f"{name}.{key}"])
        assert results[f"actions.{key}"] > 0 < run(like(changed, "aircraft"))[f"actions.{key}"]


@every_case
def test_the_template_reads_back_to_the_same_case(case, tmp_path):
    for path in (tmp_path / "t.csv", tmp_path / "t.xlsx"):
        write_template(path, case)
        assert with_subsystems(case, path) == case
    assert with_subsystems(case, subsystem_table(case)) == case


def test_the_template_carries_weights_and_typed_values_to_another_case(tmp_path):
    write_template(tmp_path / "t.csv", CASES["typed"])
    other = with_subsystems(Case(), tmp_path / "t.csv")
    assert run(other).summary == approx(run(CASES["typed"]).summary)
    assert other["name.tiles"] == "=Shingles"


@pytest.mark.parametrize("key", SUBSYSTEMS.keys)
def test_each_way_to_name_a_subsystem(key):
    label, number = SUBSYSTEMS.labels[SUBSYSTEMS.index[key]], wbs_number(key)
    for name in (
        key.upper(),
        label.lower(),
        label.removeprefix(number),
        number,
        f"{float(number):g}",
        member_words(key),
    ):
        assert weights(f"Subsystem\tWeight\n{name}\t500") == {key: 500}


WING_AND_BODY = {"wing_group": 1000, "body_group": 3000}


@pytest.mark.parametrize(
    "text",
    [
        'Mass statement\n\nItem,"Weight, lb",Weight %,Notes\nWing,1000,25%,a\n\nBody,3000,75%,\nTOTAL,4000,100%,',
        "Subsystem,Mass,Mass %\nWing,1000,25\nBody,3000,75\nDry weight,4000,100",
        "Item,Description,Dry mass (lb)\n1,Body,3000\n2,Wing,1000",
        "WBS,Weight\n1,1000\n3.0,3000",
        "WBS,Name,Weight\n1.1,Wing,1000\n2,Fuselage,3000",
        "WBS,Name,Weight\n1,Wing,1000\n3,Hull,3000",
        "Subsystem,Weight\nStructure,4000\nWing,1000\nBody,3000\nTotal,4000",
        "Subsystem,Weight\nStructure,\nWing,1000\nBody,3000\nStructure subtotal,4000\nTail,0\nTiles,-\nMargin,0",
        "Subsystem,Weight\nWing,400\nBody,3000\nwing group,600\nSource: our sizing run,",
        "Subsystem\tWeight (lb)\nWing\t1,000\nBody\t3,000",
        "Subsystem,Mass,Units\nWing,453.59237,kg\nBody,3,klb",
        "Subsystem,Weight (lb),Mass (kg)\nWing,1000,454\nBody,3000,1361",
        "Part;Weight\nWing;1000,0\nBody;3000\nTotal;4001",
        "Subsystem,Source,lb\nWing,CAD,1000\nBody,Estimate,3000",
        "Group,Subsystem,Weight\nStructure,Wing,1000\n,Body,3000\nStructure total,,4000\nTotal,,4000",
        ",weight\nwing_group,1000\nbody_group,3000",
    ],
)
def test_tables_as_people_keep_them(text):
    assert weights(text) == approx(WING_AND_BODY)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Wnig,1000", 'line 2, column subsystem: "Wnig" is no subsystem. The nearest names are wing'),
        ("Wing,1000\nPayload,20", "line 3.*no part of the dry vehicle"),
        ("20,1000", 'no subsystem has the WBS number "20"'),
        ("Wing,1000\n,1000", "line 3.*names no subsystem"),
        ("Wing,50090\nBody,50000\nTotal,100000", "line 4.*is 100,000 lb, but the rows add up to 100,090 lb"),
        ("Tail,5\nWing,500\nBody,500\nTotal,1000", "add up to 1,005"),
        ("Wing,1000\nDry weight,1000\nRCS,50", "line 3.*add up to 1,050"),
        ("Wing,1000\nSubtotal,900", "line 3.*add up to 1,000"),
        ("Propulsion,5000\nRCS,400", "line 2.*is a group.*400 lb, not 5,000 lb"),
        ("Landing gear,900\nMain gear,700\nNose gear,200", "line 2.*may be their subtotal"),
        ("Main gear,700\nNose gear,200\nLanding gear,900", "line 4.*may be their subtotal"),
        ("Wing,1000\nWeight growth,100", "line 3.*is a margin.*spread it"),
        ("Wing,1000\nBody,", "line 3.*has no weight"),
        ("Wing,-5", "line 2.*from 0 to"),
        ("Wing,TBD", "line 2.*expected a number"),
        ("Wing,5 m", "line 2"),
        ("Wing,0", "no subsystem a weight"),
        ("Wing,0.5", "must be above 1 "),
        ("", "has no subsystems"),
        pytest.param("Wing,1\n" * (MAX_ROWS + 1), "more rows than the limit", id="too long"),
    ],
)
def test_weights_that_are_refused(rows, words):
    with pytest.raises(InputError, match=words):
        applied(f"Subsystem,Weight\n{rows}")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Subsystem,Weight,Crews\nWing,10,1\nBody,20,1\nTotal,99,2", "add up to 30"),
        ("Subsystem,Basic mass,Predicted mass\nWing,1000,1150", "line 2.*different weights"),
        ("WBS,Name,Weight\n2,Wing,1000\n3,Hull,3000", '"Hull" is no subsystem'),
        ("Subsystem,Wieght\nWing,1000", "Did you mean weight"),
        ("Subsystem,Colour\nWing,red", "no column for an input"),
        ("Subsystem,MTBM\nAvionics,50", "line 2.*is a group"),
        ("Subsystem,Crews\nWing,2\nWing,3", 'line 3.*an earlier row gives wing "2"'),
        ("Subsystem,Crews\nWing,0", "line 2.*must be above 0"),
        ("Subsystem,Removal cost ($k)\nWing,3", "line 2"),
        ("Subsystem,Weight,Active\nWing,10,0\nBody,20,1", "active is 0 for wing"),
        ('Subsystem,Mass (t)\nWing,"1,500"', "ambiguous"),
    ],
)
def test_columns_that_are_refused(text, words):
    with pytest.raises(InputError, match=words):
        applied(text)


def test_a_group_is_shared_by_the_case_s_shares_and_all_is_said():
    case, notes = applied("Subsystem,Weight\nTanks,3200\nWing,10\nWing,20\nParachutes,5")
    assert weights_in_use(case) == approx({"tanks_lox": 1500, "tanks_lh2": 1700, "wing_group": 30, "parachutes": 5})
    for words in ('"Tanks" is shared among oxygen tank, hydrogen', "2 rows for wing", "deleted: tail,", "added: para"):
        assert words in " ".join(notes)


def test_a_group_that_the_case_lacks_takes_the_shuttle_s_shares():
    shared = weights("Subsystem,Weight\nTanks,3200", Case(weight_share={"tanks_lox": 0, "tanks_lh2": 0}))
    assert shared == approx({"tanks_lox": 1500, "tanks_lh2": 1700})


def test_aggregated_avionics_are_counted_once():
    case, rows = Case(aggregate_avionics=1), "Subsystem,Weight\nAvionics,30\nGN&C,10\nRadios,20"
    assert weights(rows, case) == {"avionics_gnc": 30}
    with pytest.raises(InputError, match="is a group"):
        applied(rows.replace("30", "40"), case)


def test_a_series_of_weights():
    weighed = with_subsystems(Case(), pd.Series({"wing": 1000, "body": 3000}, name="weight"))
    assert weights_in_use(weighed) == WING_AND_BODY


def test_a_margin_is_spread_when_asked():
    rows = {"Wing": 1000, "Body": 3000, "Dry weight": 4000, "Margin (10%)": 400, "Dry weight with margin": 4400}
    table = pd.DataFrame({"Mass (kg)": rows})
    with pytest.raises(InputError, match=re.escape("spread_margin=True")):
        with_subsystems(Case(), table)
    with pytest.warns(UserWarning, match="adds 10.0% to each"):
        case = with_subsystems(Case(), table, spread_margin=True)
    assert weights_in_use(case) == approx({"wing_group": 1100 * KG, "body_group": 3300 * KG})


def test_a_table_without_weights_changes_only_what_it_lists():
    case, notes = applied(
        "Subsystem,Crews,MTBM (min),MTBM factor,Removal cost ($)\n"
        'Tiles,4,120,,"$1,200"\nOxygen tank,,,50%,\nTanks,,,2,\nParachutes,2,,,\nTotal,6,,,'
    )
    assert case.changes() == {
        "crews.tiles": 4,
        "base_mtbm.tiles": 2,
        "removal_cost.tiles": 1200,
        "crews.parachutes": 2,
        "mtbm_factor.tanks_lox": 0.5,
        "mtbm_factor.tanks_lh2": 2,
    }
    assert "count for nothing yet: parachutes" in notes[0]


def test_a_workbook_with_numbers_for_wbs_and_cells_of_money(tmp_path):
    book = openpyxl.Workbook()
    for row in (["WBS", "Mass (kg)", "Removal cost"], [1, 500, 12500], [3.1, 250, None]):
        book.active.append(row)
    book.active["C2"].number_format = "$#,##0"
    book.save(tmp_path / "mass.xlsx")
    case = with_subsystems(Case(), tmp_path / "mass.xlsx")
    assert weights_in_use(case) == approx({"wing_group": 500 * KG, "tanks_lox": 250 * KG})
    assert case["removal_cost.wing_group"] == 12500
