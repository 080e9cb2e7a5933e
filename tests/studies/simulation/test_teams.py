"""The simulation with staffing=team: it agrees with the estimate's turn, fleet and warning on spares."""

import json
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from ram_tui import Case, estimate, like, run, simulate
from ram_tui.cli import main
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.review.warnings import short_of_spares, spare_waits
from ram_tui.studies.simulation.site import YEAR

SHUTTLE = like(Case(ORBITER), "shuttle")
LEGACY = sorted((Path(__file__).parents[3] / "legacy_inputs").glob("*.DAT"))


def flown(case, more=1, **options):
    """RAM's fleet and so many more vehicles."""
    options = {"years": 6, "replications": 6, "trials": "none"} | options
    return simulate(case, vehicles=int(run(case)["fleet_size"]) + more, **options)


def makes_the_rate(study):
    return study.keeps_up is True and study.chance_of_rate >= 0.9


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"shifts": 1, "team_size": 60},
        {"mission_length": 4800, "inspection_interval": 3},
        {"crews.tiles": 0.2},
        {"crews.tiles": 50},
        {"team_size": 50_000},
    ],
)
def test_without_variation_or_waiting_it_gives_rams_turn_time(changes):
    case = SHUTTLE.replace(changes)
    turn = simulate(case, vehicles=1, spread="off", years=20, replications=1, trials="none").turn_time_days
    assert turn["mean"] == approx(run(case)["turn_time_days"], rel=1e-9)


def test_each_team_works_on_one_vehicle_on_every_shift_of_252_workdays():
    workdays = run(SHUTTLE)["total_hangar_manhours"] / (23 * 24)
    for teams in 1, 2:
        study = simulate(SHUTTLE.replace(site_teams=teams, team_size=23), vehicles=8, replications=6)
        assert study.flights_per_year["mean"] == approx(teams * 252 / workdays, rel=0.02)
        assert study.best_addition["changes"] == {"site_teams": teams + 1}
        assert [it["what"] for it in study._data()["additions"]] == ["a team"]
        assert "the teams can serve at most" in " ".join(str(study).split())


def test_crews_that_the_site_has_for_a_subsystem_are_shared_by_the_teams():
    case = SHUTTLE.replace({"site_crews.tiles": 0.25})
    ram = run(case)
    hours = ram["maintenance_time.tiles"] * ram["crews.tiles"]
    study = simulate(case, vehicles=8, replications=6)
    assert study.flights_per_year["mean"] == approx(0.25 * 252 * 24 / hours, rel=0.04)
    assert study.best_addition["changes"] == {"site_crews.tiles": 1.25}


def test_the_simulated_people_are_rams_and_grow_with_the_teams():
    ram = run(SHUTTLE)
    people = [flown(SHUTTLE.replace(site_teams=ram["teams"] + more))._data()["site"]["people"] for more in (0, 1)]
    assert people == approx([ram["manpower"], ram["manpower"] + 23 * 3 * ram["manning_factor"]], abs=0.5)


@pytest.mark.parametrize("way", ["aircraft", "shuttle"])
@pytest.mark.parametrize("rate", [4, 24, 70])
@pytest.mark.parametrize(("weight", "hours"), [(20_000, 3), (165_000, 240), (600_000, 72)])
def test_the_estimates_fleet_and_one_more_makes_the_rate_if_spares_do_not_run_short(weight, hours, rate, way):
    case = like(Case(dry_weight=weight, mission_length=hours, missions_per_year=rate), way)
    if short_of_spares(run(case)):
        case = case.replace(fill_rate=0.999)
    assert not short_of_spares(run(case))
    assert makes_the_rate(flown(case, years=4))


@pytest.mark.parametrize(("load", "teams"), [(0.94, 1), (0.999, 2), (1.0005, 2)])
def test_it_makes_the_rate_where_one_team_would_be_nearly_or_wholly_busy(load, teams):
    case = like(Case(dry_weight=10_000, mission_length=1, depot_days=0), "aircraft")
    case = case.replace(missions_per_year=load * 252 * 24 / run(case)["team_hours"])
    assert run(case)["teams"] == teams
    assert makes_the_rate(flown(case))


@pytest.mark.parametrize("way", ["aircraft", "shuttle"])
def test_that_check_fails_with_a_vehicle_or_a_team_too_few_or_with_more_work(way):
    case = like(Case(dry_weight=600_000, missions_per_year=60, fill_rate=0.999), way)
    ram = run(case)
    assert not makes_the_rate(flown(case, more=-1, years=4))
    assert not makes_the_rate(flown(case.replace(site_teams=ram["teams"] - 1), years=4))
    slower = case.replace(team_size=ram["team_at_work"] / 2, site_teams=ram["teams"])
    assert not makes_the_rate(simulate(slower, vehicles=int(ram["fleet_size"]) + 1, years=4, trials="none"))


@pytest.mark.parametrize(
    "changes",
    [
        {"dry_weight": 17_000, "missions_per_year": 140, "mission_length": 24},
        {"dry_weight": 165_000, "missions_per_year": 11, "fill_rate": 0.7, "depot_days": 200},
    ],
)
def test_the_estimate_says_where_spares_prevent_the_rate_and_its_remedy_works(changes):
    for fill_rate, is_short in (changes.get("fill_rate", 0.95), True), (0.9999, False):
        case = Case(changes).replace(fill_rate=fill_rate)
        assert makes_the_rate(flown(like(case, "aircraft"))) != is_short
        assert any("Waits for spares" in warning for warning in estimate(case).warnings) == is_short


@pytest.mark.parametrize("rate", [12, 300])
def test_late_spares_are_those_of_poisson_demand_over_the_landings_still_in_the_depot(rate):
    """Two vehicles are each needed again two intervals after a launch, less 3 days of flight and 1 on the pad."""
    ram = run(like(Case(missions_per_year=rate, fill_rate=0.99, depot_days=97), "aircraft"))
    landings = np.ceil((97 + 4) / (YEAR / rate) - 2)
    filled = stats.poisson.cdf(ram["spares"], landings * ram["removals"])
    assert spare_waits(ram, 2).late_share == approx(1 - filled.prod(), rel=0.02)


def test_no_flights_or_no_depot_time_give_no_warning():
    assert not short_of_spares(run(SHUTTLE.replace(missions_per_year=0)))
    assert not short_of_spares(run(SHUTTLE.replace(depot_days=0, missions_per_year=500)))


def test_teams_on_a_site_without_them_are_warned_of():
    study = simulate(Case(refit=1, site_teams=2), years=1, replications=1, trials="none")
    assert any("teams have no effect" in warning for warning in study.warnings)


@pytest.mark.parametrize("way", ["aircraft", "shuttle"])
@pytest.mark.parametrize("file", LEGACY, ids=lambda file: file.stem)
def test_it_runs_on_every_legacy_file(file, way, capsys):
    assert main(["simulate", str(file), "--like", way, "--years", "2", "--replications", "2", "--format", "json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["days"]["working"]["mean"] > 0
    assert data["site"]["teams"] >= 1
    assert data["least_fleet"] >= data["ram"]["fleet_size"]
