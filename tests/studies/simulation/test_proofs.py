"""The simulation against what is known without it: RAM's equations, queueing theory, and a second, plain model."""

import math
from itertools import count

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from dev.plain_fleet import PlainFleet
from ram_tui import Case, run
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.studies.engine.runner import HERE
from ram_tui.studies.repairs import Spread, Work
from ram_tui.studies.simulation.figures import Tally
from ram_tui.studies.simulation.fleet import Fleet, Run, Turn
from ram_tui.studies.simulation.resources import CrewPool
from ram_tui.studies.simulation.site import YEAR, Calendar, Site, Task, site_of
from ram_tui.studies.simulation.study import simulate
from ram_tui.studies.simulation.trials import Trials, warmed_up

SHUTTLE = Case(ORBITER, source="shuttle", corrected=1, staffing="workload", shifts=2)
ALWAYS = Calendar(24, 1, 1)


def flown(site, years, replications=20, spread="electronics"):
    plan = warmed_up(site, Run(years, replications, 0, Spread.parse(spread)))
    return Trials(HERE, 1).fly(site, plan), plan


def one_task(actions=0, repair=0, scheduled=0, *, crews=1, at_once=1, removal_rate=0, spares=0):
    return Task("tiles", Work("Tiles", actions, repair, scheduled, 1), "tiles", crews, at_once, 0, removal_rate, spares)


def site_with(*tasks, **changes):
    return Site(1e6, 1, math.inf, math.inf, tasks, 0, ALWAYS, 10, 0, 0, 0, 1)._replace(**changes)


def agrees(figure, expected):
    """Within four standard errors, which must themselves be small enough to show a fault."""
    return abs(figure.mean - expected) <= 4 * figure.error <= 0.08 * expected


@pytest.mark.parametrize("shifts", [1, 2, 3])
@pytest.mark.parametrize(("overlap", "proration"), [("min", 0), ("avg", 0.2), ("max", 1)])
@pytest.mark.parametrize(
    "case",
    [Case(), SHUTTLE, Case({"crews.tiles": 2.5}, refit=1, inspection_interval=4, inspection_hours=4000)],
    ids=["as listed", "orbiter", "refit"],
)
def test_without_variation_or_waiting_it_gives_rams_nine_turn_times(case, overlap, proration, shifts):
    expected = run(case)[f"schedule_turn_time_days.{overlap}_{shifts}_shift"]
    changed = case.replace(turn_time_proration=proration, shifts=shifts)
    turn = simulate(changed, vehicles=1, spread="off", years=8, replications=1, trials="none").turn_time_days
    assert turn["mean"] == approx(expected, rel=1e-9)
    assert [turn["p10"], turn["p90"]] == approx([expected] * 2, rel=1e-3)


@pytest.mark.parametrize("hours", [8, 12, 24])
def test_the_calendar_has_21_workdays_in_rams_month(hours):
    calendar = Calendar(hours)
    assert calendar.worked(100 * 30.44) == approx(100 * 21 * hours)
    each_day = np.diff([calendar.worked(day) for day in range(3045)])
    assert set(each_day) == {0, hours}
    for worked in np.random.default_rng(0).uniform(0, 1e5, 200):
        assert calendar.worked(calendar.when(worked)) == approx(worked)


def test_work_stops_at_the_end_of_the_day_and_resumes():
    """The first days off are days 3 and 6."""
    assert [Calendar(8).when(hours) for hours in (6, 8, 14, 24, 30)] == approx([0.25, 1 / 3, 1.25, 2 + 1 / 3, 4.25])


def test_one_vehicle_flies_as_often_as_the_calendar_allows():
    ram = run(SHUTTLE)
    cycle = ram["work_days"] * 30.44 / 21 + 10 + 5 + 24
    flights = simulate(SHUTTLE, vehicles=1, spread="off", years=100, replications=2, trials="none").flights_per_year
    assert flights["mean"] == approx(12 * 30.44 / cycle, rel=0.01)


def machine_repair(machines, repairers, up, repair):
    """The chance of each number of machines down. It does not depend on how the up times are distributed."""
    weights = [1.0]
    for down in range(1, machines + 1):
        weights.append(weights[-1] * (machines - down + 1) * repair / up / min(down, repairers))
    return np.array(weights) / sum(weights)


@pytest.mark.parametrize("servers", [1, 2])
@pytest.mark.parametrize("scarce", ["crews", "bays"])
def test_it_meets_the_finite_source_queue(scarce, servers):
    vehicles, flight, repair = 5, 10, 4
    task = one_task(crews=servers if scarce == "crews" else vehicles)
    site = site_with(task, vehicles=vehicles, flight_days=flight, bays=servers if scarce == "bays" else math.inf)
    random = np.random.default_rng(1)
    turns = (Turn([random.exponential(24 * repair)]) for _ in count())
    tally = Tally(Fleet(site, Run(5, 20, 0, Spread()), number, turns).fly() for number in range(20))

    chances, down = machine_repair(vehicles, servers, flight, repair), np.arange(vehicles + 1)
    at_work = chances @ np.minimum(down, servers)
    per_day = at_work / repair
    assert agrees(tally.figure("flights", "years"), per_day * YEAR)
    assert agrees(tally.figure("turn", "turns"), chances @ down / per_day)
    assert agrees(tally.figure("busy.tiles", "hours"), at_work)
    waited = tally.figure("crews" if scarce == "crews" else "bay", "turns")
    assert waited.mean == approx(chances @ down / per_day - repair, abs=4 * waited.error)
    assert waited.error < 0.05 * waited.mean


@pytest.mark.parametrize("fill_rate", [0.6, 0.95])
def test_it_meets_rams_poisson_fill_rate(fill_rate):
    """Three landings fall in every depot time, so the units in the depot are Poisson at every moment, as RAM takes."""
    case = Case(refit=1, fill_rate=fill_rate, depot_days=3 * YEAR / 12, site_vehicles=12, site_crews=12)
    ram = run(case)
    tally, _ = flown(site_of(ram), years=10)
    for key in "tiles", "propulsion_rcs", "wing_group", "electrical":
        expected = stats.poisson.cdf(ram[f"spares.{key}"], 3 * ram[f"removals.{key}"])
        assert expected == approx(ram[f"effective_fill_rate.{key}"], abs=0.002)
        filled = tally.figure(f"filled.{key}", "days")
        assert abs(filled.mean - expected) <= 4 * filled.error < 0.07


def test_without_spares_only_the_removals_wait_for_the_depot():
    """Ten days of scheduled work go on during the depot's 30, and then the repairs take 5 times 12 hours."""
    site = site_with(one_task(5, 12, 240, removal_rate=1), depot_days=30)
    tally, _ = flown(site, years=5)
    any_repair = 1 - math.exp(-5)
    assert agrees(tally.figure("spare", "turns"), 20 * any_repair)
    assert agrees(tally.figure("turn", "turns"), 10 + 20 * any_repair + 2.5)


def test_crews_share_the_work_up_to_the_limit_on_one_subsystem():
    for at_once, days in (1, 12), (4, 3), (9, 2):
        tally, _ = flown(site_with(one_task(scheduled=24 * 12, crews=6, at_once=at_once)), 1, 1)
        assert tally.figure("turn", "turns").mean == approx(days)


def test_crews_that_one_vehicle_cannot_use_go_to_the_next():
    """Three crews in teams of two still give 3 crew-days a day, so a job of 30 ends every 10 days."""
    site = site_with(one_task(scheduled=24 * 30, crews=3, at_once=2), vehicles=4, flight_days=1)
    assert flown(site, 20, 1)[0].figure("flights", "years").mean == approx(YEAR / 10, rel=0.005)


def test_a_later_job_gets_only_the_crews_that_earlier_ones_leave():
    """Of three crews, two are taken from hour 2 to 6 and all from 8 to 9. Two do 13 as 4 + 4 + 4 + 1."""
    pool, spans = CrewPool("tiles", 3), []
    assert [pool.book(2, 8, 2, None), pool.book(8, 3, 3, None)] == [6, 9]
    assert pool.book(0, 13, 2, spans) == 9.5
    assert spans == [(0, 2), (2, 6), (6, 8), (9, 9.5)]
    assert [pool.worked(hour) for hour in (1, 7, 20)] == approx([2, 4 + 12 + 2, 8 + 3 + 13])


def test_one_pad_sets_the_rate():
    tally, _ = flown(site_with(one_task(), vehicles=3, pads=1, pad_days=20), 20, 1)
    assert tally.figure("flights", "years").mean == approx(YEAR / 20, rel=0.005)
    assert tally.figure("pad_wait", "turns").mean == approx(3 * 20 - 20 - 10)


def test_a_phase_inspection_falls_on_every_fourth_turn():
    inspection = Task("inspections", Work("", 0, 0, 24 * 5, 1), "inspections", 1, 1, 0)
    tally, _ = flown(site_with(inspection, inspection_interval=4), 10)
    turn = tally.spread("turn", "turns")
    assert [figure.mean for figure in turn.values()] == approx([5, 0, 0, 20], rel=0.01)


SMALL = Case(refit=1, shifts=2, missions_per_year=9, site_vehicles=4, site_crews=1)
COMPARED = {
    "orbiter": (SHUTTLE.replace(site_vehicles=4), 2),
    "few spares, bays and pads": (SMALL.replace(site_bays=3, site_pads=1, pad_days=9, fill_rate=0.6, depot_days=60), 5),
    "groups": (SMALL.replace(site_pooling="group", missions_per_year=20, inspection_interval=2.5), 3),
}


@pytest.mark.parametrize(("case", "years"), COMPARED.values(), ids=COMPARED)
def test_a_plain_model_with_a_process_for_each_action_agrees(case, years):
    site = site_of(run(case))
    tally, plan = flown(site, years, 16)
    plain = [PlainFleet(site, plan, number).fly() for number in range(5)]
    for name in plain[0]:
        ours, theirs = tally.rows[name], [row[name] for row in plain]
        error = math.hypot(stats.sem(ours), stats.sem(theirs))
        assert np.mean(ours) == approx(np.mean(theirs), abs=3.5 * error + 1e-4), name
        assert name.startswith("days") or error < 0.06 * np.mean(ours)


def test_the_standard_errors_are_the_scatter_between_seeds():
    site = site_with(one_task(4, 30, crews=1), vehicles=3, flight_days=12)
    found = [
        Trials(HERE, 1).fly(site, Run(1, 21, seed, Spread(), 40, 20)).spread("turn", "turns") for seed in range(12)
    ]
    for key in "mean", "p50", "p90":
        means, errors = zip(*(one[key] for one in found), strict=True)
        assert 0.6 < np.std(means, ddof=1) / np.mean(errors) < 1.6


@pytest.mark.parametrize(("days", "drift"), [(11, 2 * YEAR / 10), (9, 0)])
def test_the_drift_is_the_growth_of_the_queue_in_half_the_years(days, drift):
    """A launch goes every ten days. If each brings eleven days of work for one crew, each turn is a day longer."""
    site = site_with(one_task(scheduled=24 * days), rate=YEAR / 10, vehicles=60)
    tally = Trials(HERE, 1).fly(site, Run(4, 4, 0, Spread(), 1200, 600))
    assert tally.drift() == approx(drift, rel=0.02)


def test_a_queue_that_has_settled_shows_no_drift():
    site = site_with(one_task(4, 30), vehicles=3, flight_days=12)
    assert not any(Trials(HERE, 1).fly(site, Run(2, 10, seed, Spread())).drift() for seed in range(10))
