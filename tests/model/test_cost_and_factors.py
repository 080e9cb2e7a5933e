"""The cost from the user's rates, and the factor on scheduled work."""

import json

import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, like, load, run, save, solve, sweep
from ram_tui.cli import main
from ram_tui.model import frozen
from ram_tui.studies.engine.names import nominal
from tests.support.legacy_files import ROOT

VEHICLE = Case(dry_weight=165_000, missions_per_year=10)
SOURCES = {
    "the 1996 equations": VEHICLE,
    "the aircraft's share": like(VEHICLE, "aircraft"),
    "the shuttle's records": like(VEHICLE, "shuttle"),
    "a percentage": VEHICLE.replace(scheduled_method="percent", scheduled_share=0.4),
    "shared by weight": VEHICLE.replace({"weight_share.tiles": 0.05}, scheduled_method="weight", scheduled_share=0.4),
    "typed": VEHICLE.replace(scheduled_manhours=100),
    "frozen in a .DAT": load(ROOT / "legacy_inputs" / "ORBITER.DAT"),
}


@pytest.mark.parametrize("case", SOURCES.values(), ids=SOURCES)
def test_the_factor_scales_one_subsystem_s_scheduled_work_from_any_source(case):
    before, after = run(case), run(case.replace({"scheduled_factor.body_group": 0.25}))
    hours = before["scheduled_manhours.body_group"]
    assert hours > 0
    assert after["scheduled_manhours.body_group"] == approx(hours / 4)
    assert after["scheduled_manhours.wing_group"] == before["scheduled_manhours.wing_group"]
    assert after["all_manhours"] == approx(before["all_manhours"] - 0.75 * hours)
    assert after["total_unscheduled_manhours"] == before["total_unscheduled_manhours"]


def test_freezing_or_saving_does_not_apply_the_factor_twice(tmp_path):
    case = VEHICLE.replace(scheduled_factor=0.5)
    hours = run(case)["total_scheduled_manhours"]
    assert run(frozen.freeze(case, frozen.TABLES[-1]))["total_scheduled_manhours"] == approx(hours)
    typed = case.replace({"scheduled_manhours.tiles": nominal(run(case), "scheduled_manhours.tiles")})
    assert run(typed)["total_scheduled_manhours"] == approx(hours)
    assert any("factors on scheduled work" in loss for loss in save(case, tmp_path / "A.DAT"))
    assert run(load(tmp_path / "A.DAT"))["total_scheduled_manhours"] == approx(hours, rel=1e-5)


def test_the_cost_is_the_sum_of_people_fleet_and_removals():
    results = run(VEHICLE.replace({"removal_cost.tiles": 7}, person_cost=1000, vehicle_cost=1e6, removal_cost=3))
    removals = 10 * (3 * results["total_removals"] + (7 - 3) * results["removals.tiles"])
    assert results["cost_per_year"] == approx(1000 * results["manpower"] + 1e6 * results["fleet_size"] + removals)
    assert results["cost_per_flight"] == approx(results["cost_per_year"] / 10)


def test_rates_change_no_other_result_and_are_saved_with_the_case(tmp_path):
    costed = VEHICLE.replace(person_cost=1000, vehicle_cost=0, removal_cost={"tiles": 7})
    before, after = run(VEHICLE), run(costed)
    changed = [name for name in before if not np.array_equal(before[name], after[name])]
    assert changed == ["cost_per_year", "cost_per_flight"]
    save(costed, tmp_path / "a.toml")
    assert load(tmp_path / "a.toml") == costed
    assert any("cost rates" in loss for loss in save(costed, tmp_path / "A.DAT"))


def test_studies_have_the_cost_and_name_the_rates_that_count_as_nothing():
    people = run(VEHICLE)["manpower"]
    grid = sweep(VEHICLE, {"person_cost": [1, 2]}, results="cost_per_year")
    assert grid["cost_per_year"].tolist() == [people, 2 * people]
    assert any("count as 0: vehicle_cost, removal_cost." in warning for warning in grid.warnings)
    answer = solve(VEHICLE.replace(person_cost=1), "person_cost", f"cost_per_flight={people}", between=(1, 100))
    assert answer.changes["person_cost"] == approx(10)


def test_a_run_shows_the_cost_only_if_a_rate_is_set(capsys):
    summaries = []
    for rates in ([], ["--set", "vehicle_cost=12"]):
        assert main(["run", "--format", "json", *rates]) == 0
        summaries.append(json.loads(capsys.readouterr().out)["summary"])
    plain, costed = summaries
    assert costed == plain | {"cost_per_year": 12 * plain["fleet_size"], "cost_per_flight": plain["fleet_size"]}
    assert "cost_per_year" not in plain
