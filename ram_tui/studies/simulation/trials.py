"""Replications of a site, and of others like it: its capacity, the addition that gains most, and the least fleet."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from ram_tui.model.case import Case
from ram_tui.model.driver import run as run_model
from ram_tui.model.labels import subsystem_words
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.simulation.figures import Figure, Record, Tally
from ram_tui.studies.simulation.fleet import PARTS, Run, replicate
from ram_tui.studies.simulation.site import INSPECTIONS, YEAR, Site, Task, site_of

MOST_FLIGHTS, MOST_IN_A_REPLICATION = 1_000_000, 25_000
WANTED_CHANCE = 0.9
_WARM_UP_CYCLES = 3
_LIKELY = 2
"""How many pools and subsystems are tried on each ground for hope."""
_BAR, _FLEET_RUNS = 1000, 3
_ROWS = {
    "flights_per_year": ("flights", "years"),
    "chance_of_rate": ("on_schedule", "years"),
    "turn_time_days": ("turn", "turns"),
    "landing_to_launch_days": ("on_ground", "turns"),
    **{f"days_{part}": (part, "turns") for part in PARTS},
}


class Addition(NamedTuple):
    what: str
    changes: dict[str, float]
    """The inputs to set."""
    gain: Figure
    """In the most flights a year."""


class Capacity(NamedTuple):
    """A site under twice its plan, so that no vehicle waits for a launch date and the flights are the most it can do.

    The plan itself cannot show this: spare vehicles may fly it for years while the queue for maintenance grows.
    """

    site: Site
    run: Run
    tally: Tally

    @property
    def flights(self) -> Figure:
        return self.tally.figure("flights", "years")

    @property
    def is_ample(self) -> bool:
        """Whether it flies even twice the plan, so that its limit was not found."""
        return chance_of(self.tally).mean >= 0.5

    @property
    def keeps_up(self) -> bool | None:
        """Whether the planned rate can be kept up for good. None if that is within two standard errors."""
        margin = Figure(self.flights.mean - self.site.rate, self.flights.error)
        if self.site.overloaded():
            return False
        if self.is_ample or margin.is_clearly_positive():
            return True
        return False if margin.times(-1).is_clearly_positive() else None


def warmed_up(site: Site, run: Run, cycle: float = 0) -> Run:
    """The run with a warm-up that fills this site's queues and its depot."""
    cycle = max(site.cycle_days(), cycle)
    return run._replace(warm_up_days=max(_WARM_UP_CYCLES * cycle + site.depot_days, YEAR), stagger_days=cycle)


def too_large(site: Site, run: Run) -> str:
    """Why a run is refused, if it is."""
    run = warmed_up(site, run)
    days = run.warm_up_days + run.stagger_days + run.years * YEAR
    each = max(days * min(site.rate / YEAR, site.vehicles / run.stagger_days), (_WARM_UP_CYCLES + 1) * site.vehicles)
    if each > MOST_IN_A_REPLICATION:
        return (
            f"One replication would take about {each:,.0f} flights, with its warm-up, and the limit is"
            f" {MOST_IN_A_REPLICATION:,}. Simulate fewer years, or a fleet of fewer than {site.vehicles:,}."
        )
    if each * run.replications > MOST_FLIGHTS:
        return (
            f"This would take about {each * run.replications:,.0f} flights, with the warm-ups, and the limit is"
            f" {MOST_FLIGHTS:,}. Simulate fewer years or replications."
        )
    return ""


def chance_of(tally: Tally) -> Figure:
    return tally.figure("on_schedule", "years")


def least_of(fleets: Mapping[int, bool]) -> int | None:
    return min((size for size, is_enough in fleets.items() if is_enough), default=None)


class Trials:
    """Simulates one site after another, under one progress bar."""

    def __init__(self, runner: Runner, runs: int) -> None:
        self._runner, self._done = runner, 0.0
        self.runs_left = runs
        """A guess, which only paces the bar."""

    def fly(self, site: Site, run: Run) -> Tally:
        return Tally(self._records(site, run), _ROWS)

    def _records(self, site: Site, run: Run) -> Iterator[Record]:
        start, step = self._done, (1 - self._done) / max(self.runs_left, 1.5) / run.replications
        self._done, self.runs_left = start + step * run.replications, self.runs_left - 1

        def tell(finished: int, part: float = 0) -> None:
            self._runner.tell(int(_BAR * (start + step * (finished + part))), _BAR)

        here = self._runner.executor is None
        jobs = (
            partial(replicate, site, run, number, partial(tell, number) if here else None)
            for number in range(run.replications)
        )
        runner = self._runner._replace(progress=lambda finished, _: tell(finished))
        return runner.map(jobs, run.replications)

    def finish(self) -> None:
        self._runner.tell(_BAR, _BAR)

    def capacity(self, site: Site, run: Run) -> Capacity:
        run = warmed_up(site, run, YEAR * site.vehicles / site.rate)
        return Capacity(site, run, self.fly(_pressed(site), run))

    def additions(self, case: Case, base: Capacity, *, every: bool) -> list[Addition]:
        """What one more of each thing gains on the same random numbers, the most first."""
        candidates = [] if base.is_ample else list(dict(_candidates(case, base.site, base.tally, every)).items())
        self.runs_left, tried = len(candidates) + _FLEET_RUNS, []
        for what, changes in candidates:
            tally = self.fly(_pressed(site_of(run_model(case.replace(changes)))), base.run)
            tried.append(Addition(what, changes, tally.figure("flights", "years", less=base.tally)))
        return sorted(tried, key=lambda addition: -addition.gain.mean)

    def fleets(self, site: Site, run: Run, *, is_enough: bool) -> dict[int, bool]:
        """Whether each of several fleets makes the rate, down to the least. `is_enough` says so of the site's own."""
        tried = {site.vehicles: is_enough}
        guess = math.ceil(site.rate * site.cycle_days() / YEAR)
        step, largest = 1, 4 * guess + math.ceil(site.rate * site.depot_days / YEAR) + 10
        while not site.overloaded():
            enough = least_of(tried)
            too_few = max((size for size in tried if enough is None or size < enough), default=0)
            if too_few < guess < (enough or math.inf):
                size = guess
            elif enough:
                size = (too_few + enough) // 2 if too_few else enough - 1
            else:
                size, step = min(too_few + step, largest), 2 * step
            other = site._replace(vehicles=size)
            if size <= too_few or too_large(other, run):
                break
            tried[size] = self._is_enough(other, run)
        return dict(sorted(tried.items()))

    def _is_enough(self, site: Site, run: Run) -> bool:
        """As a whole simulation would say, but it stops once too many years have been missed."""
        years, missed = run.years * run.replications, 0
        for record in self._records(site, warmed_up(site, run)):
            missed += run.years - record.sums["on_schedule"]
            if (years - missed) / years < WANTED_CHANCE:
                return False
        return self.capacity(site, run).keeps_up is not False


def _pressed(site: Site) -> Site:
    return site._replace(rate=2 * site.rate)


def _candidates(case: Case, site: Site, base: Tally, every: bool) -> Iterator[tuple[str, dict[str, float]]]:
    """What no vehicle waits for can gain nothing, so it is never tried."""

    def waited(task: Task) -> float:
        return base.figure(f"spare.{task.key}", "years").mean

    yield "a vehicle", {"site_vehicles": site.vehicles + 1}
    if site.bays < site.vehicles:
        yield "a bay", {"site_bays": site.bays + 1}
    if site.pads < site.vehicles:
        yield "a pad", {"site_pads": site.pads + 1}
    for task in [task for task in site.tasks if task.hours] if every else _promising(site):
        if task.key == INSPECTIONS:
            yield "a crew for inspections", {"site_inspection_crews": task.crews + 1}
            continue
        changes = {f"site_crews.{task.key}": task.crews + 1}
        if case[f"site_crews_at_once.{task.key}"] is None:
            changes[f"site_crews_at_once.{task.key}"] = task.at_once + 1
        yield f"a crew for {subsystem_words(task.key, case)}", changes
    short = sorted(filter(waited, site.tasks), key=waited, reverse=True)
    for task in short if every else short[:_LIKELY]:
        yield f"a spare for {subsystem_words(task.key, case)}", {f"site_spares.{task.key}": task.spares + 1}


def _promising(site: Site) -> list[Task]:
    """The longest tasks of the most loaded pools, and the tasks on which another crew shortens the mean turn most."""

    def hours_with_another(task: Task) -> float:
        more = task._replace(crews=task.crews + 1, at_once=task.at_once + 1)
        return site._replace(tasks=[more if one is task else one for one in site.tasks]).mean_hours()

    loaded = sorted(site.pools(), key=site.ceilings().__getitem__)[:_LIKELY]
    first = [next(task for task in site.tasks if task.pool == pool) for pool in loaded]
    return first + sorted((task for task in site.tasks if task.key != INSPECTIONS), key=hours_with_another)[:_LIKELY]
