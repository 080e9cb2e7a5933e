"""The fleet simulation written the plain way, with a SimPy process for each maintenance action.

The tests and the benchmark compare `ram simulate` with it. It shares only the site's figures and its calendar, and
takes SimPy's own resources for crews and spares. So each pool must be a whole number of equal teams.
"""

import math
import random
from collections import defaultdict
from itertools import count

import numpy as np
import simpy

from ram_tui.studies.simulation.fleet import Run
from ram_tui.studies.simulation.site import INSPECTIONS, YEAR, Site

MOMENT = 1e-9
"""Days in which all that happens at one time has happened."""


class Action:
    """The signals between a vehicle and one of its actions."""

    def __init__(self, env: simpy.Environment) -> None:
        self.start_alone, self.done_alone, self.start_rest, self.done = (env.event() for _ in range(4))


class PlainFleet:
    def __init__(self, site: Site, run: Run, number: int) -> None:
        self.site, self.run, self.env = site, run, simpy.Environment()
        self.dice, self.counts = random.Random(f"{run.seed} {number}"), np.random.default_rng([1, run.seed, number])
        self.start = run.warm_up_days + self.dice.random() * run.stagger_days
        self.launch_days = count(self.dice.random() * YEAR / site.rate, YEAR / site.rate)
        self.bays, self.pads = (simpy.Resource(self.env, min(it, site.vehicles)) for it in (site.bays, site.pads))
        self.shelves = [simpy.Container(self.env, init=task.spares) for task in site.tasks]
        self.teams, self.pools, crews = site.crews_at_work(), {}, site.pools()
        for task, team in zip(site.tasks, self.teams, strict=True):
            pool = self.pools.setdefault(task.pool, simpy.PreemptiveResource(self.env, round(crews[task.pool] / team)))
            assert pool.capacity * team == crews[task.pool], f"{task.pool} is no whole number of teams."
        self.landings, self.turns, self.flights = count(), [], 0

    def fly(self) -> dict[str, float]:
        for place in range(self.site.vehicles):
            self.env.process(self.vehicle(place * self.run.stagger_days / self.site.vehicles))
        self.env.run(self.start + self.run.years * YEAR)
        turn, bay, spare = np.mean(self.turns, axis=0)
        return {
            "flights_per_year": self.flights / self.run.years,
            "turn_time_days": turn,
            "days_bay": bay,
            "days_spare": spare,
        }

    def workdays(self) -> float:
        return self.site.calendar.worked(self.env.now) / self.site.calendar.hours

    def vehicle(self, delivered):
        env, site, turn = self.env, self.site, None
        since_inspection = self.dice.random() * site.inspection_interval
        yield env.timeout(delivered)
        while True:
            yield env.timeout(max(next(self.launch_days) - env.now, 0))
            left = env.now
            with self.pads.request() as pad:
                yield pad
                yield env.timeout(site.pad_days)
            if env.now >= self.start:
                self.flights += 1
                self.turns += [(turn[0] + site.integration_days + env.now - left, *turn[1:])] if turn else []
            yield env.timeout(site.flight_days)
            landed, number = self.workdays(), next(self.landings)
            inspections, since_inspection = divmod(since_inspection + 1, site.inspection_interval)
            with self.bays.request() as bay:
                yield bay
                for_bay = self.workdays() - landed
                for_spares = yield from self.maintenance(number, inspections)
            turn = self.workdays() - landed, for_bay, for_spares
            yield env.timeout(site.integration_days)

    def actions(self, task, inspections):
        """The hours of each action of a task, and whether it is a removal. Scheduled work is one more action."""
        work, dice = task.work, self.dice
        repair = self.run.spread.about(work.repair_hours) if work.has_repairs else None
        for _ in range(self.counts.poisson(work.actions) if repair else 0):
            is_lognormal = repair.name == "lognormal"
            hours = dice.lognormvariate(repair.mu, repair.sigma) if is_lognormal else dice.expovariate(1 / repair.mean)
            yield hours, dice.random() < task.removal_rate
        times = inspections * self.site.inspection_interval if task.key == INSPECTIONS else 1
        if work.scheduled_hours * times:
            yield work.scheduled_hours * times, False

    def maintenance(self, number, inspections):
        env, ready, left, for_spares = self.env, simpy.Store(self.env), 0, 0.0
        for place, task in enumerate(self.site.tasks):
            access = simpy.Resource(env)
            for hours, is_removal in self.actions(task, inspections):
                env.process(self.action((number, place), hours, is_removal, access, ready))
                left += 1
        while left:
            since = self.workdays()
            first = yield ready.get()
            yield env.timeout(MOMENT)
            for_spares += self.workdays() - since
            batch, by_place = [first, *ready.items], defaultdict(list)
            ready.items.clear()
            left -= len(batch)
            for place, action in batch:
                by_place[place].append(action)
            while by_place:
                place = min(by_place, key=lambda place: (self.is_taken((number, place)), place))
                yield env.all_of([it.start_alone.succeed() and it.done_alone for it in by_place.pop(place)])
            yield env.all_of([it.start_rest.succeed() and it.done for _, it in batch])
        return for_spares

    def is_taken(self, rank) -> bool:
        pool = self.pools[self.site.tasks[rank[1]].pool]
        return sum(user.priority < rank for user in pool.users) == pool.capacity

    def action(self, rank, hours, is_removal, access, ready):
        place, action = rank[1], Action(self.env)
        if is_removal:
            self.env.process(self.depot(place))
            yield self.shelves[place].get(1)
        ready.put((place, action))
        yield action.start_alone
        yield from self.work(rank, hours * self.site.sequential, access)
        action.done_alone.succeed()
        yield action.start_rest
        yield from self.work(rank, hours * (1 - self.site.sequential), access)
        action.done.succeed()

    def depot(self, place):
        yield self.env.timeout(self.site.depot_days)
        yield self.shelves[place].put(1)

    def work(self, rank, hours, access):
        """The subsystem's team takes its actions one by one, and leaves one when an earlier vehicle calls."""
        env, calendar, left = self.env, self.site.calendar, hours / self.teams[rank[1]]
        with access.request() as turn:
            yield turn
            while left > 0:
                began = math.inf
                with self.pools[self.site.tasks[rank[1]].pool].request(priority=rank) as team:
                    try:
                        yield team
                        began = calendar.worked(env.now)
                        yield env.timeout(max(calendar.when(began + left) - env.now, 0))
                        left = 0
                    except simpy.Interrupt:
                        left -= max(calendar.worked(env.now) - began, 0)
