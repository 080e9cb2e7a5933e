"""One replication: each vehicle is a SimPy process that flies, is turned around, and flies again. Times are days."""

import math
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from simpy import Environment, Event, Resource

from ram_tui.studies.repairs.sampling import draw_repairs
from ram_tui.studies.repairs.spread import Spread
from ram_tui.studies.simulation.figures import Record
from ram_tui.studies.simulation.resources import CrewPool, Meter, Shelf
from ram_tui.studies.simulation.site import INSPECTIONS, YEAR, Site

PARTS = {
    "working": "Working",
    "crews": "Waiting for crews",
    "bay": "Waiting for a bay",
    "spare": "Waiting for a spare",
    "integration": "Integration",
    "pad_wait": "Waiting for a pad",
    "pad": "On the pad",
}
"""Where the days of a turn go. As in RAM's turn time, the first four are workdays."""
STATES = FLYING, WAITING, OUTSIDE, WORKING = "In flight", "Waiting", "Integration or pad", "In work"
READY = "Ready"

_DRAWN_AT_ONCE, _TOLD_EVERY = 64, 200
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
    """What a landing brings, for each task."""

    hours: list[float]
    removals: Sequence[int] = ()
    hours_each: Sequence[float] = ()
    """Of its mean repair."""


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
    def __init__(self, site: Site, run: Run, number: int, turns: Iterator[Turn] | None = None) -> None:
        """Replication `number`. Its work is drawn from RAM's figures, unless `turns` gives it."""
        random = np.random.default_rng([run.seed, number])
        self.site, self.run, self.env, self.record = site, run, Environment(), Record()
        self.plan_phase, self.inspection_phase, stagger = map(float, random.random(3))
        self.start = run.warm_up_days + stagger * run.stagger_days
        self.turns = enumerate(turns or draw_turns(site, run.spread, random))
        self.pools = {name: CrewPool(self.env, site.calendar, crews) for name, crews in site.pools().items()}
        self.teams = site.teams()
        self.shelves = [Shelf(task.spares, site.depot_days) for task in site.tasks]
        self.places = {
            name: Resource(self.env, int(min(limit, site.vehicles)))
            for name, limit in (("bays", site.bays), ("pads", site.pads))
        }
        self.in_use = {name: Meter() for name in ("vehicles", "bays", "pads")}
        self.launches, self.launched = count(), 0
        self.states: list[str | int] = [READY] * site.vehicles
        """While a vehicle has work for the crews, its state is the number of its turn."""
        self.tell: Callable[[float], None] | None = None
        """Told now and then what share of the time has passed."""
        for vehicle in range(site.vehicles):
            self.env.process(self._vehicle(vehicle))

    def fly(self, *, with_timeline: bool = False) -> Record:
        """Warm up, then count year by year."""
        self.env.run(self.start)
        if with_timeline:
            self.env.process(self._watch())
        before, sums = self._readings(), self.record.sums
        for year in range(1, self.run.years + 1):
            launched = self.launched
            self.env.run(self.start + year * YEAR)
            self.record.observe("flights", self.launched - launched)
            sums["on_schedule"] += self._planned() - self.launched <= max(1, self.site.rate / 100)
        sums.update({name: value - before[name] for name, value in self._readings().items()}, years=self.run.years)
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
            **{f"busy.{name}": pool.busy.read(worked) for name, pool in self.pools.items()},
            **{f"filled.{task.key}": now - shelf.short_days(now) for task, shelf in shelves},
        }

    def _vehicle(self, vehicle: int) -> Steps:
        env, site = self.env, self.site
        days: dict[str, float] = defaultdict(float)
        landed = math.nan
        for flight in count():
            # A vehicle that is ready takes the next planned launch, however late that is.
            self.states[vehicle], ready = READY, env.now
            yield env.timeout(max(self._due(next(self.launches)) - env.now, 0))
            days["ready"] = env.now - ready
            self.in_use["vehicles"].add(1, env.now)
            yield from self._pad(vehicle, days)
            self._launch(days, env.now - landed)
            self.states[vehicle] = FLYING
            yield env.timeout(site.flight_days)
            days, landed = defaultdict(float, integration=site.integration_days), env.now
            yield from self._maintenance(vehicle, flight, days)
            self.states[vehicle] = OUTSIDE
            yield env.timeout(site.integration_days)
            self.in_use["vehicles"].add(-1, env.now)

    def _pad(self, vehicle: int, days: dict[str, float]) -> Steps:
        env, asked = self.env, self.env.now
        with self.places["pads"].request() as pad:
            self.states[vehicle] = WAITING
            yield pad
            self.states[vehicle], days["pad_wait"], days["pad"] = OUTSIDE, env.now - asked, self.site.pad_days
            self.in_use["pads"].add(1, env.now)
            yield env.timeout(self.site.pad_days)
            self.in_use["pads"].add(-1, env.now)

    def _launch(self, days: dict[str, float], on_ground: float) -> None:
        self.launched += 1
        if self.env.now >= self.start and not math.isnan(on_ground):
            self.record.sums.update(days, turns=1)
            self.record.observe("turn", sum(days[part] for part in PARTS))
            self.record.observe("on_ground", on_ground)
        if self.tell and self.launched % _TOLD_EVERY == 0:
            self.tell(self.env.now / (self.start + self.run.years * YEAR))

    def _workdays(self) -> float:
        return self.site.calendar.worked(self.env.now) / self.site.calendar.hours

    def _maintenance(self, vehicle: int, flight: int, days: dict[str, float]) -> Steps:
        """All the work that has its spares, and then the repairs that had to wait, as their spares come."""
        env, landed = self.env, self._workdays()
        number, turn = next(self.turns)
        with self.places["bays"].request() as bay:
            self.states[vehicle] = WAITING
            yield bay
            days["bay"] = self._workdays() - landed
            self.in_use["bays"].add(1, env.now)
            late = self._take_spares(turn)
            self._inspect(turn, vehicle, flight)
            yield from self._work(vehicle, number, turn.hours, days)
            while late:
                due, awaited, _ = late[-1]
                self.states[vehicle], since = WAITING, self._workdays()
                yield env.timeout(max(due - env.now, 0))
                for name in "spare", f"spare.{self.site.tasks[awaited].key}":
                    days[name] += self._workdays() - since
                hours = [0.0] * len(turn.hours)
                while late and late[-1][0] <= max(due, env.now):
                    _, task, more = late.pop()
                    hours[task] += more
                yield from self._work(vehicle, number, hours, days)
            self.in_use["bays"].add(-1, env.now)

    def _take_spares(self, turn: Turn) -> list[tuple[float, int, float]]:
        """Take the repairs that lack a spare out of the turn. Returns the day, task and hours of each, latest first."""
        late = []
        for task, removals in enumerate(turn.removals):
            for due, units in self.shelves[task].take(removals, self.env.now) if removals else ():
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

    def _work(self, vehicle: int, number: int, hours: Sequence[float], days: dict[str, float]) -> Steps:
        """First the share of each task that needs the vehicle to itself, one after another. Then the rest, at once."""
        site, began = self.site, self._workdays()
        self.states[vehicle] = number
        jobs = [
            (self.pools[task.pool], (number, place), work, team)
            for place, (task, work, team) in enumerate(zip(site.tasks, hours, self.teams, strict=True))
            if work > 1e-9
        ]
        alone = list(jobs) if site.sequential else []
        while alone:
            # The longest task whose crews are to be had goes next. If there is none, the vehicle waits for the longest.
            free = (at for at, (pool, rank, _, team) in enumerate(alone) if pool.can_give(rank, team))
            pool, rank, work, team = alone.pop(next(free, 0))
            yield pool.do(rank, work * site.sequential, team)
        if site.sequential < 1:
            yield self.env.all_of(
                [pool.do(rank, work * (1 - site.sequential), team) for pool, rank, work, team in jobs]
            )
        working = site.blend([work / team for _, _, work, team in jobs]) / site.calendar.hours
        lost = self._workdays() - began - working
        days["working"] += working
        days["crews"] += lost if lost > 1e-7 else 0

    def _watch(self) -> Steps:
        """Note what the first vehicles are doing, over about two of their cycles."""
        span = min(2 * max(self.run.stagger_days, YEAR * self.site.vehicles / self.site.rate), self.run.years * YEAR)
        for _ in range(_TIMELINE_POINTS):
            served = {number for pool in self.pools.values() for number, _ in pool.served()}
            for vehicle, state in enumerate(self.states[:_TIMELINE_VEHICLES], 1):
                words = state if isinstance(state, str) else WORKING if state in served else WAITING
                self.record.timeline.append((self.env.now - self.start, vehicle, words))
            yield self.env.timeout(span / _TIMELINE_POINTS)


def replicate(site: Site, run: Run, number: int, tell: Callable[[float], None] | None = None) -> Record:
    fleet = Fleet(site, run, number)
    fleet.tell = tell
    return fleet.fly(with_timeline=number == 0)
