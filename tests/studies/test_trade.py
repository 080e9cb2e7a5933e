"""Concepts and what-ifs side by side, and the range of their differences."""

import json
import re
import shlex
from contextlib import chdir

import numpy as np
import openpyxl
import pytest
from pytest import approx

from ram_tui import Case, InputError, estimate, like, of_kind, run, save
from ram_tui.cli import main
from ram_tui.studies.estimate import study
from ram_tui.studies.estimate.concepts import MOST_CONCEPTS, parse_what_if
from tests.support.legacy_files import ROOT

WAYS = ("aircraft_like", "shuttle_like")
ORBITER = of_kind("orbiter").replace(dry_weight=165_000)
BOOSTER = of_kind("booster").replace(dry_weight=60_000, main_engines=9)
SPACEPLANE = of_kind("spaceplane").replace(dry_weight=22_000)
VEHICLES = {"Orbiter": ORBITER, "Booster": BOOSTER, "Spaceplane": SPACEPLANE}
HALF_THE_WORK = {"manhours_factor": 0.5, "scheduled_factor": 0.5}


@pytest.fixture
def files(tmp_path):
    with chdir(tmp_path):
        for name, case in VEHICLES.items():
            save(case, f"{name}.toml")
        yield [f"{name}.toml" for name in VEHICLES]


def printed_json(capsys, *words):
    assert main(["estimate", *words, "--format", "json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_concept_is_the_same_alone_and_in_company(files, capsys):
    concepts = printed_json(capsys, *files, "--what-if", "shifts=2", "--set", "pad_days=3")["concepts"]
    assert [concept["name"] for concept in concepts] == [*VEHICLES, "shifts=2"]
    alone = [printed_json(capsys, file, "--set", "pad_days=3") for file in files]
    alone.append(printed_json(capsys, files[0], "--set", "pad_days=3", "--set", "shifts=2"))
    for concept, single in zip(concepts, alone, strict=True):
        assert {key: concept[key] for key in single} == single
    assert "change" not in concepts[0]
    for concept in concepts[1:]:
        for way in WAYS:
            assert concept["change"][way].keys() == concept[way].keys()
            assert all(it["p10"] <= it["p50"] <= it["p90"] for it in concept["change"][way].values())


def test_a_what_if_takes_the_same_draws_as_its_vehicle():
    """Half the manhours halves that work in every draw, so the change has half the vehicle's own percentiles."""
    base = ORBITER
    trade = estimate(base, what_if={"Half": {"manhours_factor": 0.5}})
    own = trade.concepts["Baseline"].shuttle_like["total_unscheduled_manhours"]
    change = trade.changes["Half"]["shuttle_like"]["total_unscheduled_manhours"]
    assert [change["p10"], change["p90"]] == approx([-own["p90"] / 2, -own["p10"] / 2], rel=0.01)
    assert trade.changes["Half"]["shuttle_like"]["mission_reliability"] == {"p10": 0, "p50": 0, "p90": 0}


def test_two_vehicles_take_independent_draws():
    """The difference of two independent draws of one distribution is symmetric, and wider than either."""
    twin = ORBITER.replace(dry_weight=165_001)
    trade = estimate([ORBITER, twin])
    own = trade.concepts["Concept 1"].shuttle_like["all_manhours"]
    change = trade.changes["Concept 2"]["shuttle_like"]["all_manhours"]
    assert -change["p10"] == approx(change["p90"], rel=0.15)
    assert change["p90"] - change["p10"] > 1.2 * (own["p90"] - own["p10"])
    assert trade.verdicts["Concept 2"]["shuttle_like"].startswith("Too close to call")
    assert "too close to call between" in trade.easiest["shuttle_like"]


def test_a_change_that_is_certain_as_a_what_if_is_too_close_to_call_as_another_vehicle():
    changed = ORBITER.replace(HALF_THE_WORK)
    assert estimate(ORBITER, what_if={"B": changed}).verdicts["B"]["shuttle_like"].startswith("Easier: 50% less")
    assert estimate({"A": ORBITER, "B": changed}).verdicts["B"]["shuttle_like"].startswith("Too close to call: 50%")


def test_the_same_case_twice_has_no_difference():
    trade = estimate([ORBITER, ORBITER])
    assert all(it == {"p10": 0, "p50": 0, "p90": 0} for it in trade.changes["Concept 2"]["shuttle_like"].values())
    assert "Concept 2 changes no result" in trade.warnings[0]


def test_the_verdict_names_the_easiest_and_the_subsystems_that_make_the_difference():
    trade = estimate(VEHICLES)
    work = {name: run(like(case, "aircraft"))["all_manhours"] for name, case in VEHICLES.items()}
    margin = 1 - work["Booster"] / work["Spaceplane"]
    assert f"Booster is the easiest to operate. Against Spaceplane, it needs {margin:.0%}" in trade.easiest[WAYS[0]]
    assert trade.verdicts["Booster"]["aircraft_like"].endswith("It differs most in tiles.")
    reverse = estimate({"Booster": BOOSTER, "Orbiter": ORBITER})
    times = work["Orbiter"] / work["Booster"]
    assert reverse.verdicts["Orbiter"]["aircraft_like"].startswith(f"Harder: {times:.0f} times the work")


def test_the_changes_by_subsystem_add_up_to_the_change_in_work():
    difference = estimate(VEHICLES)._differences["Booster"]["shuttle_like"]
    before, after = (run(like(case, "shuttle"))["all_manhours"] for case in (ORBITER, BOOSTER))
    assert sum(step for _, step in difference.causes("all_manhours")) == approx(after - before)


def test_a_what_if_that_leaves_the_work_alone_is_judged_by_what_it_changes():
    trade = estimate(ORBITER, what_if=["Engine-out: units_required.propulsion_main=2", "One shift: shifts=1"])
    assert re.fullmatch(r"The same work\. The reliability .* is better\.", trade.verdicts["Engine-out"][WAYS[1]])
    assert re.fullmatch(r"The same work\. The turn .* is worse\.", trade.verdicts["One shift"][WAYS[1]])
    assert "takes the stated change as given" in " ".join(str(trade).split())


def test_a_verdict_names_a_result_that_goes_the_other_way():
    trade = estimate(ORBITER, what_if="Cheap: scheduled_factor=0.9 shifts=1")
    assert re.match(r"Easier: .*\. But it is worse in turn time\.", trade.verdicts["Cheap"]["shuttle_like"])


def test_a_setting_that_one_file_refuses_names_the_file(capsys):
    files = [str(ROOT / "legacy_inputs" / name) for name in ("ORBITER.DAT", "WEIGHTS.DAT")]
    assert main(["estimate", *files, "--set", "dry_weight=90000"]) == 1
    assert "WEIGHTS: dry_weight cannot be set" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "label", "changes"),
    [
        ("shifts=2", "shifts=2", {"shifts": 2}),
        (
            " Two: better :  SHIFTS = 2,pad_days=3; crews=auto",
            "Two: better",
            {"shifts": 2, "pad_days": 3, "crews": None},
        ),
        ("Hop:mission_length=30 min pad_days=48 h", "Hop", {"mission_length": 0.5, "pad_days": 2}),
        ("name.tiles=Metal shield shifts=1", None, {"name.tiles": "Metal shield", "shifts": 1}),
    ],
)
def test_a_what_if_as_people_type_it(text, label, changes):
    assert parse_what_if(text) == (label or text, changes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "NAME=VALUE"),
        ("better tiles", "NAME=VALUE"),
        ("dry weight=5000", "after a label and a colon"),
        ("mtbm_factr=2", "Did you mean mtbm_factor"),
        ("Tiles: mtbm_factor.tiles=-1", '"Tiles": mtbm_factor.tiles must be above 0'),
        ("shifts=2 shifts=3", "shifts is set twice"),
        ("manpower=3", "manpower is a result"),
        ("refit=0", "takes the refit"),
        ("units_required.propulsion_main=5", "units_required.propulsion_main must be from 1"),
    ],
)
def test_a_bad_what_if_is_refused_before_any_work(text, words, capsys, monkeypatch):
    monkeypatch.setattr(study, "draw_errors", None)
    assert main(["estimate", "--what-if", "shifts=2", "--what-if", text]) == 1
    out, err = capsys.readouterr()
    assert (out, words in err) == ("", True)


def test_a_what_if_that_changes_nothing_says_so():
    trade = estimate(ORBITER, what_if=["length=100", "Both: turn_time_proration=1 shifts=2"])
    assert trade.warnings[0].startswith("length=100 changes no result")
    assert trade.warnings[1:] == ("Both: Setting turn_time_proration changes no result of this case.",)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"what_if": {"mtbm_factor": 2}}, "Give each its label"),
        ({"what_if": [{"shifts": [1, 2]}]}, "use sweep"),
        ({"what_if": 3}, "what_if must be text"),
        ({"what_if": ["shifts=1"] * MOST_CONCEPTS}, f"at most {MOST_CONCEPTS}"),
        ({"case": [ORBITER, "b.toml"]}, "load"),
        ({"case": []}, "must be a Case"),
        ({"case": [ORBITER, Case(shifts=[1, 2])]}, "not from a batch"),
    ],
)
def test_python_arguments_that_are_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        estimate(**{"case": ORBITER, **arguments})


def test_concepts_with_one_name_are_told_apart(files, capsys):
    concepts = printed_json(capsys, files[0], files[0], "--what-if", "Orbiter: shifts=1")["concepts"]
    assert [concept["name"] for concept in concepts] == ["Orbiter", "Orbiter (2)", "Orbiter (3)"]


def test_the_frame_and_the_workbook_have_each_change(files):
    turns = [run(like(case, "shuttle"))["turn_time_days"] for case in (ORBITER, BOOSTER)]
    table = estimate(VEHICLES).to_frame()
    assert table.loc[("Booster", "shuttle_like", "turn_time_days"), "change_plain_run"] == approx(turns[1] - turns[0])
    assert np.isnan(table.loc["Orbiter", "change_p50"]).all()
    assert main(["estimate", *files, "--what-if", "+cmd: shifts=1", "--xlsx", "trade.xlsx"]) == 0
    cells = [cell for sheet in openpyxl.load_workbook("trade.xlsx") for row in sheet for cell in row]
    assert any(cell.value == approx(turns[1] - turns[0]) for cell in cells if cell.data_type == "n" and cell.value)
    assert not any(cell.data_type == "f" for cell in cells)


def test_the_estimate_shows_the_cost_with_its_parts_and_names_the_rates_that_are_not_set():
    assert estimate(ORBITER).cost is None
    assert "cost" not in str(estimate(ORBITER)).lower()
    found = estimate(ORBITER.replace({"removal_cost.tiles": 10}, person_cost=1000))
    people = found.shuttle_like["manpower"]
    assert found.cost["shuttle_like"]["people"]["p90"] == 1000 * people["p90"]
    assert found.shuttle_like["cost_per_year"]["p10"] > 1000 * people["p10"]
    assert found.cost["rates_not_set"][:2] == ["vehicle_cost", "removal_cost.wing_group"]
    text = " ".join(str(found).split())
    for words in ("Cost of maintenance and fleet", "count as 0: vehicle_cost, removal_cost for wing", "propellant"):
        assert words in text


def test_costs_are_compared_only_on_the_same_rates():
    rates = {"person_cost": 1000, "removal_cost.tiles": 10}
    same = estimate([ORBITER.replace(rates), BOOSTER.replace(rates)])
    assert "cost_per_flight" in same.changes["Concept 2"]["shuttle_like"]
    for first in (ORBITER, ORBITER.replace(rates, vehicle_cost=1)):
        other = estimate([first, BOOSTER.replace(rates)])
        assert "cost_per_flight" not in other.changes["Concept 2"]["shuttle_like"]
        assert "are not compared" in other.warnings[0]


def test_the_guide_shows_what_its_commands_print(tmp_path, capsys):
    page = (ROOT / "docs" / "trade.md").read_text("utf-8")
    blocks = re.findall(r"```console\n((?:\$ .*\n)+)((?:.*\n)+?)```", page)
    assert len(blocks) == 7
    with chdir(tmp_path):
        for commands, shown in blocks:
            for command in commands.splitlines():
                assert main(shlex.split(command)[2:]) == 0
                out = capsys.readouterr().out
            assert out.startswith(shown)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
