"""Reading a 1996 .DAT. The recordings are what the restored program computed after it had loaded each file."""

import json
import re

import pytest

from dev.comparison.differential import TOLERANCE, differences
from ram_tui import Case, InputError, load, run
from ram_tui.files.cst import write_cst
from ram_tui.model import frozen
from tests.support.legacy_files import LEGACY, RECORDED, edited, line_of, lines_of, parsed

VEHICLES = ["default", "orbiter", "shuttle", "precon", "weights", "variable"]


@pytest.mark.parametrize("name", [*VEHICLES, "ours"])
def test_results_after_loading_are_the_originals(name, tmp_path):
    recording = json.loads((RECORDED / f"{name}.json").read_text())
    results = run(load((LEGACY if name in VEHICLES else RECORDED) / name))
    assert [found for found in differences(results, recording["values"]) if found[0] > TOLERANCE] == []
    write_cst(tmp_path / "A.CST", results, "CASE", 30)
    assert (tmp_path / "A.CST").read_text() == recording["cst"]


def test_loading_freezes_the_five_tables_and_nothing_else():
    case, notes = parsed(lines_of())
    assert notes == []
    assert all(frozen.is_frozen(case, table) for table in frozen.TABLES)
    assert set(frozen.release(case).changes()) == {"scheduled_method", "scheduled_share", "loaded_on_vehicle_share"}


def test_recomputing_after_a_load_raises_scheduled_hours_as_in_1996():
    case = frozen.release(parsed(lines_of())[0])
    assert run(case)["total_scheduled_manhours"] == pytest.approx(5727, abs=0.5)
    corrected = case.replace({"corrected.loaded_scheduled_share": 1})
    assert run(corrected)["total_scheduled_manhours"] == pytest.approx(4787, abs=0.5)


def test_later_edits_flow_through():
    precon = load(LEGACY / "precon")
    assert precon["weight_distribution"] == "small"
    results = run(precon.replace(mission_end=50, main_engines=4, weight_distribution="shuttle"))
    assert (results["reentry_hours.wing_group"], results["units.propulsion_main"]) == (3, 4)
    assert results["weight.wing_group"] == 2000
    assert run(load(LEGACY / "weights").replace({"weight.wing_group": 12_500}))["dry_weight"] == 175_000


def test_merged_avionics_shares_come_apart_again():
    merged = {f"weight_share.avionics_{key}": 0 for key in ("comm", "displays", "instruments", "data")}
    case, _ = parsed(edited({"aggregate_avionics": 1, "weight_share.avionics_gnc": ".041", **merged}))
    assert run(case)["weight.avionics_gnc"] == pytest.approx(410)
    assert run(case.replace(aggregate_avionics=0))["weight.avionics_comm"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("name", "changes", "result", "value", "note"),
    [
        ("DEFAULT.DAT", {"weight.wing_group": 5}, "weight.wing_group", 1000, r"no effect: weight.wing_group = 5 \("),
        ("DEFAULT.DAT", {"active.wing_group": "DELETE"}, "active.wing_group", 1, "no effect: active.wing_group"),
        ("WEIGHTS.DAT", {"wheels": 0}, "wheels", 10, "mode 1 computes these itself"),
        ("WEIGHTS.DAT", {"dry_weight": 150_000}, "dry_weight", 150_000, "sum to 174000 lb"),
        ("DEFAULT.DAT", {"rcs_engines_copy": 5}, "rcs_engines", 2, "not rcs_engines_copy = 5"),
        ("DEFAULT.DAT", {"main_engines": 5}, "units.propulsion_main", 3, "differs from the engine count"),
        ("DEFAULT.DAT", {"mission_end": 80}, "reentry_hours.wing_group", 1, "reentry_hours differ from the mission"),
        ("DEFAULT.DAT", {"mtbm_factor.parachutes": 0}, "mtbm_factor.parachutes", 1, "mtbm_factor.parachutes = 0"),
        ("DEFAULT.DAT", {"units.power_battery": 0}, "units.power_battery", 1, "units.power_battery = 0"),
        ("DEFAULT.DAT", {"abort_rate.parachutes": 0}, "abort_rate.parachutes", 0.001, "defaults replace"),
        ("DEFAULT.DAT", {"shuttle_mtbm.wing_group": 0}, "shuttle_mtbm.wing_group", 141.8, "defaults replace"),
        ("DEFAULT.DAT", {"unused": 3}, "inspection_interval", 1, "unused fields are left out, on line 2"),
        ("SHUTTLE.DAT", {"tank_mttr.fluids": 0}, "tank_unscheduled_manhours", 3329.643 - 1458, "not the sum"),
        ("DEFAULT.DAT", {"label of pad_manpower": "AVG CREW"}, "pad_manpower", 7, 'labelled "AVG CREW"'),
        ("DEFAULT.DAT", {"label of missions_per_year": "MISSIONS/MONTH"}, "missions_per_year", 144, "by the month"),
    ],
)
def test_what_is_not_taken_as_stored_is_said(name, changes, result, value, note):
    case, notes = parsed(edited(changes, name))
    assert run(case)[result] == pytest.approx(value)
    assert re.search(note, " ".join(notes))
    assert all(frozen.is_frozen(case, table) for table in frozen.TABLES)


def test_the_zero_that_the_original_leaves_for_deleted_hydraulics_is_replaced():
    case, notes = parsed(edited({"mode": 2, "hydraulic_systems": 0}, "WEIGHTS.DAT"))
    assert case["hydraulic_systems"] is None
    assert "hydraulic_systems = 0" in notes[0]


def test_a_deleted_subsystem_keeps_its_weight():
    case, _ = parsed(edited({"active.avionics_comm": "DELETE"}, "WEIGHTS.DAT"))
    assert (case["weight.avionics_comm"], case["deleted_weight.avionics_comm"]) == (400, 400)
    assert (case["held_dry_weight"], run(case)["avionics_weight"]) == (174_000, 2001)


def test_a_k_of_zero_means_one_where_no_result_depends_on_it():
    assert parsed(edited({"units_required.wing_group": 0})) == parsed(lines_of())


@pytest.mark.parametrize(
    ("name", "changes", "included", "reliability"),
    [
        ("SHUTTLE.DAT", {}, 1, None),
        ("SHUTTLE.DAT", {"tank_reliability": 0.99}, 1, 0.99),
        ("SHUTTLE.DAT", {"tank_reliability": 1, "tank_manpower": 0}, 1, 1),
        ("DEFAULT.DAT", {"tank_actions": 1}, 0, None),
    ],
)
def test_the_tank(name, changes, included, reliability):
    case, _ = parsed(edited(changes, name))
    assert (case["tank_included"], case["tank_reliability"]) == (included, reliability)


@pytest.mark.parametrize(
    ("slot", "text", "message"),
    [
        ("fill_rate", 1, "expected above 0 and below 1, found 1"),
        ("mode", 3, "expected a whole number from 0 to 2, found 3"),
        ("dry_weight", "1O000", 'expected a number, found "1O000"'),
        ("dry_weight", '"10,000"', "no thousands separator"),
        ("dry_weight", "NaN", "expected a number"),
        ("dry_weight", "1E999", "too large"),
        ("mtbm_factor.tiles", "", "found nothing"),
        ("abort_rate.wing_group", 0, "expected above 0 and at most 1, found 0"),
        ("crews.wing_group", -1, "found -1"),
        ("source.tiles", "AIRCRAFT", 'expected shuttle or adj-mtbm, found "AIRCRAFT"'),
        ("active.tiles", "COMPUT", "expected DELETE or COMPUTE"),
        ("reliability_is_specified.tiles", 2, "expected 0 or 1"),
        ("off_vehicle_fraction.tiles", 1, "below 1 with shuttle values"),
        ("name.tiles", "4.20 IEP-TCS" + "!" * 200, "up to 200 characters"),
        ("tank_mtbm.fluids", 0, "found 0"),
    ],
)
def test_a_value_that_cannot_be_right_is_refused_with_its_line_and_field(slot, text, message):
    with pytest.raises(InputError, match=rf"^A\.DAT, line {line_of(slot)}\b.*{slot}.*{message}"):
        parsed(edited({slot: text}))


def test_what_must_be_said_reaches_the_python_user_as_a_warning():
    with pytest.warns(UserWarning, match="1992|split|mode 2|defaults"):
        assert load(RECORDED / "SAMPLE92") != Case()
