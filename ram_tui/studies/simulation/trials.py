"""Replications of a site, and of others like it: its capacity, the addition that gains most, and the least fleet."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ram_tui.model.driver import run as run_model
from ram_tui.model.inputs.case import Case
from ram_tui.model.labels import subsystem_words
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.simulation.figures import Sampled, Tally
from ram_tui.studies.simulation.fleet import Run, replicate
from ram_tui.studies.simulation.site import INSPECTIONS, TEAMS, YEAR, Site, Task, site_of

YEARS = 10
"""The years that a simulation counts by default."""
MOST_FLIGHTS, MOST_IN_A_REPLICATION = 1_000_000, 25_000
WANTED_CHANCE = 0.9
_WARM_UP_CYCLES = 3
_LEAST_SAVING = 0.01
"""An addition that could not save this share of the vehicles' time is not likely to help."""
_TRIAL_FLIGHTS = 100
"""A likely trial ends when it has flown so many flights for each replication that was asked for."""
_LIKELY = 2
"""How many crews and spares are tried for each reason: they shorten the work most, or are waited for most."""
_FEWEST, _BEYOND_DOUBT = 5, 3
"""A trial may end after so many replications, if it is decided by so many standard errors."""
_BAR, _FLEET_RUNS = 1000, 6


class Addition(NamedTuple):
    """One more of something, and what it gains."""

    what: str
    changes: dict[str, float]
    """The inputs to set."""
    gain: Sampled
    """How many more flights a year the site can fly at most."""


class Capacity(NamedTuple):
    """The most that a site can fly. It is asked for four times its plan, so no vehicle waits for a launch date.

    The plan itself cannot show this: spare vehicles may fly it for years while the queue for maintenance grows.
    """

    site: Site
    run: Run
    tally: Tally

    @property
    def is_ample(self) -> bool:
        """Whether it flies twice the plan. Its limit may then be too high for this run to measure."""
        return self.tally.flights.mean >= 2 * self.site.rate or self.tally.chance.mean >= 0.5

    @property
    def keeps_up(self) -> bool | None:
        """Whether the planned rate can be kept up for good. None if that is within two standard errors."""
        if self.site.overloaded():
            return False
        if self.is_ample or self.tally.flights.exceeds(self.site.rate):
            return True
        return False if self.tally.flights.falls_short(self.site.rate) else None


def warmed_up(site: Site, run: Run, cycle: float = 0) -> Run:
    """The run with a warm-up that fills this site's queues and its depot."""
    cycle = max(site.cycle_days(), cycle)
    return run._replace(warm_up_days=max(_WARM_UP_CYCLES * cycle + site.depot_days, YEAR), stagger_days=cycle)


def size_refusal(site: Site, run: Run) -> str:
    """The reason for refusing a run that is too large, or an empty text."""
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


def slow_queue(site: Site, run: Run) -> tuple[str, float] | None:
    """The pool of crews whose queue is still growing in the years counted, and how many years it takes to settle.

    Near full load, waiting work moves as a Brownian motion held above zero. That settles in about variance / drift²,
    at a mean of variance / (2 drift). Queues of less than one vehicle are ignored.
    """
    slow = {}
    for pool, crews in site.pools().items():
        supply, variance = crews * site.calendar.hours_a_year, 0.0
        for task, share in site.shares(pool):
            if run.spread and task.work.has_repairs:
                repair = run.spread.about(task.work.repair_hours)
                variance += site.rate * task.work.actions * (repair.variance + repair.mean**2) * share**2
        drift = supply * (1 - site.rate / site.ceilings()[pool])
        if drift > 0 and site.rate * variance / (2 * drift) / supply >= 1:
            slow[pool] = variance / drift**2
    pool, years = max(slow.items(), key=lambda entry: entry[1], default=("", 0))
    return (pool, years) if years > max(run.warm_up_days / YEAR, run.years / 5) else None


def is_too_slow_to_try(site: Site, run: Run) -> bool:
    """Whether a vehicle takes so many years from launch to launch that trials would be nearly all warm-up."""
    return site.shortest_cycle_days() > max(run.years, YEARS) * YEAR


def least_fleet_of(fleets: Mapping[int, Sampled]) -> int | None:
    return min((size for size, chance in fleets.items() if chance.mean >= WANTED_CHANCE), default=None)


def is_sharp(fleets: Mapping[int, Sampled]) -> bool:
    """Whether the least fleet clearly makes the rate, and the next smaller that was tried clearly does not."""
    least = least_fleet_of(fleets) or 0
    below = max((size for size in fleets if size < least), default=0)
    return fleets[least].exceeds(WANTED_CHANCE) and (not below or fleets[below].falls_short(WANTED_CHANCE))


class Trials:
    """Simulates one site after another, under one progress bar."""

    def __init__(self, runner: Runner, runs: int) -> None:
        self._runner, self._done = runner, 0.0
        self._most_flights = math.inf
        self.runs_left = runs
        """A guess, which only paces the bar."""

    def fly(self, site: Site, run: Run, is_decided: Callable[[Tally], bool] | None = None) -> Tally:
        """All the replications, or only as many as decide a trial. They are taken in order, on any executor."""
        start, step = self._done, (1 - self._done) / max(self.runs_left, 3) / run.replications
        self._done, self.runs_left = start + step * run.replications, self.runs_left - 1

        def tell(finished: int, part: float = 0) -> None:
            self._runner.tell(int(_BAR * (start + step * (finished + part))), _BAR)

        here, tally = self._runner.executor is None, Tally()
        jobs = (
            partial(replicate, site, run, number, partial(tell, number) if here else None)
            for number in range(run.replications)
        )
        for record in self._runner._replace(progress=lambda finished, _: tell(finished)).map(jobs, run.replications):
            tally.add(record)
            if is_decided and tally.count >= max(_FEWEST, run.replications / 4) and is_decided(tally):
                break
        return tally

    def keep_short(self, run: Run) -> None:
        """From here on, end a trial of capacity after a set number of flights. Its errors say how rough it is."""
        self._most_flights = _TRIAL_FLIGHTS * run.replications

    def _is_long_enough(self, tally: Tally) -> bool:
        return sum(batch.sums["launches"] for batch in tally.batches) >= self._most_flights

    def finish(self) -> None:
        self._runner.tell(_BAR, _BAR)

    def capacity(self, site: Site, run: Run, *, roughly: bool = False) -> Capacity:
        """Find the most that a site can fly. With `roughly`, stop once that is clearly above or below the plan."""

        def is_decided(tally: Tally) -> bool:
            if roughly and (self._is_long_enough(tally) or tally.flights.falls_short(site.rate, _BEYOND_DOUBT)):
                return True
            return tally.flights.exceeds(site.rate if roughly else 2 * site.rate, _BEYOND_DOUBT)

        run = warmed_up(site, run, YEAR * site.vehicles / site.rate)
        return Capacity(site, run, self.fly(_at_four_times_the_plan(site), run, is_decided))

    def additions(self, case: Case, base: Capacity, *, every: bool) -> list[Addition]:
        """What one more of each thing gains on the same random numbers, the most first."""
        offered = [] if base.is_ample else _candidates(case, base.site, base.tally, every)
        candidates = {it.what: it.changes for it in offered if every or it.best_saving >= _LEAST_SAVING}
        self.runs_left, tried = len(candidates) + _FLEET_RUNS, list[Addition]()

        def is_decided(tally: Tally) -> bool:
            if self._is_long_enough(tally):
                return True
            return any(tally.gain_over(base.tally).falls_short(it.gain.mean, _BEYOND_DOUBT) for it in tried)

        for what, changes in candidates.items():
            tally = self.fly(_at_four_times_the_plan(site_of(run_model(case.replace(changes)))), base.run, is_decided)
            tried.append(Addition(what, changes, tally.gain_over(base.tally)))
        return sorted(tried, key=lambda addition: -addition.gain.mean)

    def fleets(self, base: Capacity, run: Run, chance: Sampled) -> dict[int, Sampled]:
        """The chance of the rate with each of several fleets, down to the least. `chance` is that of the site's own.

        The search ends within an eighth of the least, if sampling error is all that would decide the rest.
        """
        site = base.site
        tried, keeping_up = {site.vehicles: chance}, site.vehicles if base.keeps_up else math.inf
        guess = math.ceil(site.rate * site.cycle_days() / YEAR)
        step, largest = max(guess // 4, 1), 4 * guess + math.ceil(site.rate * site.depot_days / YEAR) + 10
        while not site.overloaded():
            enough = least_fleet_of(tried)
            too_few = max((size for size in tried if enough is None or size < enough), default=0)
            if too_few < guess < (enough or math.inf):
                size = guess
            elif enough:
                size = (too_few + enough) // 2 if too_few else enough - 1
            else:
                size, step = min(too_few + step, largest), 2 * step
            other = site._replace(vehicles=size)
            is_within_error = enough and enough - too_few <= enough / 8 and not is_sharp(tried)
            if size <= too_few or is_within_error or size_refusal(other, run):
                break
            # No trial need say whether a fleet keeps up if it is plainly too small, or larger than one that does.
            is_hopeless = size * YEAR < site.rate * site.shortest_cycle_days()
            keeps_up = not is_hopeless and (size > keeping_up or self.capacity(other, run, roughly=True).keeps_up)
            keeping_up = min(keeping_up, size) if keeps_up else keeping_up
            tried[size] = Sampled(0, 0) if keeps_up is False else self._chance(other, run)
        return dict(sorted(tried.items()))

    def _chance(self, site: Site, run: Run) -> Sampled:
        """The chance of the rate, in fewer replications if it is far too low or clearly enough."""

        def is_decided(tally: Tally) -> bool:
            return tally.chance.exceeds(WANTED_CHANCE, _BEYOND_DOUBT) or tally.chance.falls_short(0.7, _BEYOND_DOUBT)

        return self.fly(site, warmed_up(site, run), is_decided).chance


def _at_four_times_the_plan(site: Site) -> Site:
    return site._replace(rate=4 * site.rate)


class _Candidate(NamedTuple):
    """An addition that may be tried."""

    what: str
    changes: dict[str, float]
    best_saving: float
    """The share of the vehicles' time that it could save at best."""


def _candidates(case: Case, site: Site, base: Tally, every: bool) -> Iterator[_Candidate]:
    """The additions to try: a vehicle, and one more of whatever a vehicle can wait for."""
    per_workday = YEAR * site.calendar.hours / site.calendar.hours_a_year

    def waited(part: str) -> float:
        return base.figure(part, "days").mean * per_workday / site.vehicles

    unused = 1 - base.flights.mean / min(site.ceilings().values())
    yield _Candidate("a vehicle", {"site_vehicles": site.vehicles + 1}, min(unused, 1 / site.vehicles))
    if site.bays < site.vehicles:
        yield _Candidate("a bay", {"site_bays": site.bays + 1}, waited("bay"))
    if site.pads < site.vehicles:
        yield _Candidate("a pad", {"site_pads": site.pads + 1}, waited("pad_wait"))
    if site.teams and site.teams.number < site.vehicles:
        yield _Candidate("a team", {"site_teams": site.teams.number + 1}, waited(f"crews.{TEAMS}"))

    limited = [task for task in site.tasks if task.hours and (task.pool != TEAMS or task.at_once < math.inf)]
    saved = {task.key: 1 - _with_another_crew(site, task).mean_hours() / site.mean_hours() for task in limited}
    waits = {task.pool: waited(f"crews.{task.pool}") for task in limited if task.pool != TEAMS}
    for task in limited if every else _promising(limited, saved, waits):
        best_saving = saved[task.key] + waits.get(task.pool, 0)
        yield _Candidate(*_another_crew(case, task), best_saving)

    spares = {task.key: waited(f"spare.{task.key}") for task in site.tasks}
    short = sorted((task for task in site.tasks if spares[task.key]), key=lambda task: -spares[task.key])
    for task in short if every else short[:_LIKELY]:
        what = f"a spare for {subsystem_words(task.key, case)}"
        yield _Candidate(what, {f"site_spares.{task.key}": task.spares + 1}, spares[task.key])


def _another_crew(case: Case, task: Task) -> tuple[str, dict[str, float]]:
    """One more crew for a task: in words, and as the inputs to set."""
    if task.key == INSPECTIONS:
        return "a crew for inspections", {"site_inspection_crews": task.crews + 1}
    changes = {} if task.pool == TEAMS else {f"site_crews.{task.key}": task.crews + 1}
    if task.at_once < math.inf and (task.pool == TEAMS or case[f"site_crews_at_once.{task.key}"] is None):
        changes[f"site_crews_at_once.{task.key}"] = task.at_once + 1
    return f"a crew for {subsystem_words(task.key, case)}", changes


def _with_another_crew(site: Site, task: Task) -> Site:
    at_once = task.at_once if task.key == INSPECTIONS else task.at_once + 1
    more = task._replace(crews=0 if task.pool == TEAMS else task.crews + 1, at_once=at_once)
    return site._replace(tasks=[more if one is task else one for one in site.tasks])


def _promising(tasks: Sequence[Task], saved: Mapping[str, float], waits: Mapping[str, float]) -> list[Task]:
    """The tasks that another crew shortens most, and the longest tasks of the pools that are waited for most."""
    shortened = sorted(tasks, key=lambda task: -saved[task.key])[:_LIKELY]
    awaited = sorted(filter(waits.get, waits), key=waits.__getitem__, reverse=True)[:_LIKELY]
    return shortened + [next(task for task in tasks if task.pool == pool) for pool in awaited]
