"""One replication: each vehicle is a SimPy process that flies, is turned around, and flies again. Times are days."""

import math
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import compress, count
from operator import mul
from typing import Any, NamedTuple

import numpy as np
from simpy import Environment, Event, Resource

from ram_tui.studies.repairs import Spread, draw_repairs
from ram_tui.studies.simulation.figures import PARTS, Record
from ram_tui.studies.simulation.resources import CrewPool, Meter, Shelf, Spans
from ram_tui.studies.simulation.site import INSPECTIONS, TEAMS, YEAR, Site

STATES = OUTSIDE, WAITING, WORKING, LAUNCH = "Integration or pad", "Waiting", "In work", "Flight"
"""What the timeline shows. Flights are short, so they are drawn last, over the rest."""
READY = "Ready"

_DRAWN_AT_ONCE, _TIDIED_EVERY = 64, 50
_TIMELINE_VEHICLES, _TIMELINE_POINTS = 8, 160

Steps = Generator[Event, Any, None]


class Run(NamedTuple):
    """How a site is simulated. Sites that are compared share one, and so their random numbers."""

    years: int
    replications: int
    seed: int
    spread: Spread | None
    """None takes all variation away."""
    warm_up_days: float = YEAR
    stagger_days: float = 0
    """Each replication warms up for a random part of this too, so that the count starts anywhere in a cycle."""


class Turn(NamedTuple):
    """The work after one landing. Each list has an entry for each task."""

    hours: list[float]
    removals: Sequence[int] = ()
    hours_each: Sequence[float] = ()
    """The mean hours of one of its repairs."""


def draw_turns(site: Site, spread: Spread | None, random: np.random.Generator) -> Iterator[Turn]:
    """The work of each landing in turn, which does not depend on the site's vehicles, crews or spares."""
    while spread is None:
        yield Turn([task.hours for task in site.tasks])
    while True:
        hours, removals, each = [], [], []
        for task in site.tasks:
            actions, repairs = draw_repairs(task.work, spread, _DRAWN_AT_ONCE, random)
            hours.append(repairs + task.work.scheduled_hours)
            removals.append(random.binomial(actions, task.removal_rate))
            each.append(repairs / np.maximum(actions, 1))
        yield from map(Turn, *(np.transpose(column).tolist() for column in (hours, removals, each)))


class Fleet:
    """The vehicles and the site of one replication, and what is counted of them."""

    def __init__(self, site: Site, run: Run, number: int, turns: Iterator[Turn] | None = None) -> None:
        """Replication `number`. Its work is drawn from RAM's figures, unless `turns` gives it."""
        random = np.random.default_rng([run.seed, number])
        self.site, self.run, self.env, self.record = site, run, Environment(), Record()
        self.plan_phase, self.inspection_phase, stagger = map(float, random.random(3))
        self.start = run.warm_up_days + stagger * run.stagger_days
        self.turns = turns or draw_turns(site, run.spread, random)
        self.pools = {name: CrewPool(name, crews) for name, crews in site.pools().items()}
        at_work = zip(site.tasks, site.crews_at_work(), strict=True)
        self.crews = [(self.pools[task.pool], crews) for task, crews in at_work]
        self.limited = [(task, pool, crews) for task, (pool, crews) in enumerate(self.crews) if crews < math.inf]
        self.team_shares = [share for _, share in site.shares(TEAMS)]
        self.work = self._work_as_a_team if site.teams else self._work_in_crews
        self.shelves = [Shelf(task.spares, site.depot_days) for task in site.tasks]
        self.places = {
            name: Resource(self.env, int(limit))
            for name, limit in (("bays", site.bays), ("pads", site.pads))
            if limit < site.vehicles
        }
        """The bays and the pads, if there are too few for every vehicle to have its own."""
        self.in_use = {name: Meter() for name in ("vehicles", "bays", "pads")}
        self.launches, self.launched = count(), 0
        self.states = [READY] * site.vehicles
        self.watched: dict[int, Spans] = {}
        """The vehicles of the timeline, and when crews work on each in its present turn."""
        self.tell: Callable[[float], None] | None = None
        """A function that is called now and then with the share of the time that has passed."""
        apart = min(site.cycle_days(), run.stagger_days) / site.vehicles
        for vehicle in range(site.vehicles):
            self.env.process(self._vehicle(vehicle, vehicle * apart))

    def fly(self, *, with_timeline: bool = False) -> Record:
        """Warm up, then count year by year."""
        if with_timeline:
            self.watched = {vehicle: [] for vehicle in range(min(self.site.vehicles, _TIMELINE_VEHICLES))}
            self.env.process(self._watch())
        self.env.run(self.start)
        before, sums = self._readings(), self.record.sums
        for year in range(1, self.run.years + 1):
            launched = self.launched
            self.env.run(self.start + year * YEAR)
            self.record.observe("flights", self.launched - launched)
            sums["on_schedule"] += self._planned() - self.launched <= max(1, self.site.rate / 100)
        sums.update({name: value - before[name] for name, value in self._readings().items()}, years=self.run.years)
        sums["launches"] = self.launched
        return self.record

    def _due(self, launch: int) -> float:
        """The day on which the vehicle for a planned launch should go to the pad."""
        return (launch + self.plan_phase) * YEAR / self.site.rate

    def _planned(self) -> int:
        """The launches that should have gone by now."""
        return max(math.floor((self.env.now - self.site.pad_days) * self.site.rate / YEAR - self.plan_phase) + 1, 0)

    def _readings(self) -> dict[str, float]:
        now = self.env.now
        worked = self.site.calendar.worked(now)
        shelves = zip(self.site.tasks, self.shelves, strict=True)
        return {
            "days": now,
            "hours": worked,
            **{f"in_use.{name}": meter.read(now) for name, meter in self.in_use.items()},
            **{f"busy.{name}": pool.worked(worked) for name, pool in self.pools.items()},
            **{f"filled.{task.key}": now - shelf.short_days(now) for task, shelf in shelves},
        }

    def _vehicle(self, vehicle: int, delivered: float) -> Steps:
        """Vehicles come spread over a cycle. If they came together, they would fly in a convoy long after warm-up."""
        env, site = self.env, self.site
        yield env.timeout(delivered)
        days: dict[str, float] = defaultdict(float)
        landed = math.nan
        for flight in count():
            # A vehicle that is ready takes the next planned launch, however late that is.
            self.states[vehicle], ready = READY, env.now
            yield env.timeout(max(self._due(next(self.launches)) - env.now, 0))
            days["ready"] = env.now - ready
            self.in_use["vehicles"].add(1, env.now)
            yield from self._pad(vehicle, days)
            self._launch(vehicle, days, env.now - landed)
            yield env.timeout(site.flight_days)
            days, landed = defaultdict(float, integration=site.integration_days), env.now
            yield from self._maintenance(vehicle, flight, days)
            self.states[vehicle] = OUTSIDE
            yield env.timeout(site.integration_days)
            self.in_use["vehicles"].add(-1, env.now)

    def _request(self, place: str) -> AbstractContextManager[Event | None]:
        return self.places[place].request() if place in self.places else nullcontext()

    def _pad(self, vehicle: int, days: dict[str, float]) -> Steps:
        env, asked = self.env, self.env.now
        with self._request("pads") as pad:
            self.states[vehicle] = WAITING
            if pad:
                yield pad
            self.states[vehicle], days["pad_wait"], days["pad"] = OUTSIDE, env.now - asked, self.site.pad_days
            self.in_use["pads"].add(1, env.now)
            yield env.timeout(self.site.pad_days)
            self.in_use["pads"].add(-1, env.now)

    def _launch(self, vehicle: int, days: dict[str, float], on_ground: float) -> None:
        self.launched += 1
        self._note(vehicle, LAUNCH)
        self.states[vehicle] = LAUNCH
        if self.env.now >= self.start and not math.isnan(on_ground):
            sums, turn = self.record.sums, sum([days[part] for part in PARTS])
            half = "earlier" if self.env.now < self.start + self.run.years * YEAR / 2 else "later"
            for name, amount in *days.items(), ("turns", 1), (f"{half}.turn", turn), (f"{half}.turns", 1):
                sums[name] += amount
            self.record.observe("turn", turn)
            self.record.observe("on_ground", on_ground)
        if self.launched % _TIDIED_EVERY == 0:
            for pool in self.pools.values():
                pool.forget(self.site.calendar.worked(self.env.now))
            if self.tell:
                self.tell(self.env.now / (self.start + self.run.years * YEAR))

    def _maintenance(self, vehicle: int, flight: int, days: dict[str, float]) -> Steps:
        env, calendar, turn = self.env, self.site.calendar, next(self.turns)
        landed = calendar.worked(env.now)
        with self._request("bays") as bay:
            self.states[vehicle] = WAITING
            if bay:
                yield bay
            days["bay"] = (calendar.worked(env.now) - landed) / calendar.hours
            self.in_use["bays"].add(1, env.now)
            self._inspect(turn, vehicle, flight)
            if vehicle in self.watched:
                self.watched[vehicle].clear()
            yield env.timeout(self._book(turn, days, self.watched.get(vehicle)) - env.now)
            self.in_use["bays"].add(-1, env.now)

    def _book(self, turn: Turn, days: dict[str, float], spans: Spans | None) -> float:
        """The day on which a turn ends: all the work that has its spares, and then the rest, as their spares come."""
        calendar, day = self.site.calendar, self.env.now
        late, hours, clock = self._take_spares(turn), turn.hours, calendar.worked(day)
        while True:
            clock = self.work(hours, clock, days, spans)
            day = max(day, calendar.when(clock))
            if not late:
                return day
            due, awaited, _ = late[-1]
            if due > day:
                day, since, clock = due, clock, max(clock, calendar.worked(due))
                for name in "spare", f"spare.{self.site.tasks[awaited].key}":
                    days[name] += (clock - since) / calendar.hours
            hours = [0.0] * len(hours)
            while late and late[-1][0] <= day:
                _, task, more = late.pop()
                hours[task] += more

    def _take_spares(self, turn: Turn) -> list[tuple[float, int, float]]:
        """Take the repairs that lack a spare out of the turn. Returns the day, task and hours of each, latest first."""
        late = []
        now = self.env.now
        for task, removals in compress(enumerate(turn.removals), turn.removals):
            for due, units in self.shelves[task].take(removals, now):
                late.append((due, task, units * turn.hours_each[task]))
                turn.hours[task] -= late[-1][2]
        return sorted(late, reverse=True)

    def _inspect(self, turn: Turn, vehicle: int, flight: int) -> None:
        """RAM averages a phase inspection over its flights. Here it falls due, on each vehicle at another flight."""
        interval = self.site.inspection_interval
        if interval > 1 and self.run.spread:
            passed = flight / interval + self.inspection_phase + vehicle / self.site.vehicles
            for place, task in enumerate(self.site.tasks):
                if task.key == INSPECTIONS:
                    turn.hours[place] *= interval * (int(passed + 1 / interval) - int(passed))

    def _work_as_a_team(
        self, hours: Sequence[float], clock: float, days: dict[str, float], spans: Spans | None
    ) -> float:
        """The working hour at which one team ends these tasks, if the vehicle is ready for it at `clock`.

        The team is free again when it has worked the manhours. A subsystem with too few crews keeps the vehicle longer.
        """
        teams, longest = self.pools[TEAMS], sum(map(mul, hours, self.team_shares))
        if longest <= 1e-9:
            return clock
        start = teams.book(clock, longest, 1, spans) - longest
        self._note_wait(days, teams, start - clock)
        end, awaited = start, teams
        for task, pool, crews in self.limited:
            longest = max(longest, hours[task] / crews)
            if pool is not teams and hours[task] > 1e-9 and (done := pool.book(start, hours[task], crews, spans)) > end:
                end, awaited = done, pool
        self._note_wait(days, awaited, end - start - longest)
        days["working"] += longest / self.site.calendar.hours
        if spans is not None:
            spans.append((start, start + longest))
        return max(end, start + longest)

    def _note_wait(self, days: dict[str, float], pool: CrewPool, hours: float) -> None:
        if hours > 1e-6:
            for name in "crews", f"crews.{pool.name}":
                days[name] += hours / self.site.calendar.hours

    def _work_in_crews(
        self, hours: Sequence[float], clock: float, days: dict[str, float], spans: Spans | None
    ) -> float:
        """The working hour at which these tasks end, if they start at `clock`.

        First comes the share of each that needs the vehicle to itself, one after another. Then the rest, all at once.
        """
        share, day = self.site.sequential, self.site.calendar.hours
        worked_on = compress(zip(self.crews, hours, strict=True), hours)
        jobs = [(pool, team, work) for (pool, team), work in worked_on if work > 1e-9]
        alone = list(jobs) if share else []
        while alone:
            # The longest task whose crews are to be had goes next. If there is none, the vehicle waits for the longest.
            for job in alone:
                if job[0].free_at(clock) >= job[1] - 1e-9:
                    break
            else:
                job = alone[0]
            alone.remove(job)
            pool, team, work = job
            soonest, clock = clock + work * share / team, pool.book(clock, work * share, team, spans)
            if clock > soonest + 1e-6:
                self._note_wait(days, pool, clock - soonest)
        lengths = [work / team for _, team, work in jobs]
        if share < 1 and jobs:
            ends = [pool.book(clock, work * (1 - share), team, spans) for pool, team, work in jobs]
            soonest, clock = clock + max(lengths) * (1 - share), max(ends)
            self._note_wait(days, jobs[ends.index(clock)][0], clock - soonest)
        days["working"] += self.site.blend(lengths) / day
        return clock

    def _watch(self) -> Steps:
        """Note what the first vehicles are doing, over about two of their cycles."""
        span = min(2 * max(self.run.stagger_days, YEAR * self.site.vehicles / self.site.rate), self.run.years * YEAR)
        yield self.env.timeout(self.start)
        for _ in range(_TIMELINE_POINTS):
            hour = self.site.calendar.worked(self.env.now)
            for vehicle, spans in self.watched.items():
                in_work = self.states[vehicle] == WAITING and any(start <= hour <= end for start, end in spans)
                self._note(vehicle, WORKING if in_work else self.states[vehicle])
            yield self.env.timeout(span / _TIMELINE_POINTS)
        self.watched = {}

    def _note(self, vehicle: int, state: str) -> None:
        if vehicle in self.watched and self.env.now >= self.start:
            self.record.timeline.append((self.env.now - self.start, vehicle + 1, state))


def replicate(site: Site, run: Run, number: int, tell: Callable[[float], None] | None = None) -> Record:
    """What one replication counts. The first also gives the timeline."""
    fleet = Fleet(site, run, number)
    fleet.tell = tell
    return fleet.fly(with_timeline=number == 0)
