"""What a case gives the simulation: the work of a turn, the calendar, and the site's vehicles, crews and spares."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.model.equations.maintenance import ON_VEHICLE_SCHEDULED
from ram_tui.model.equations.manpower import HOURS_A_SHIFT, WORKDAYS_A_MONTH
from ram_tui.model.equations.turnaround import DAYS_A_MONTH
from ram_tui.model.inputs.fields import is_given
from ram_tui.model.inputs.wbs import GROUP_MEMBERS, SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.model.results import Results
from ram_tui.studies.repairs import Work, subsystem_work

YEAR = 12 * DAYS_A_MONTH
INSPECTIONS = "inspections"
"""The key of the phase inspections' task, and of their crews, which are never pooled with others."""
TEAMS = "teams"
"""The pool of the teams. It has every task for which the site keeps no crews apart."""
_MOST_DAYS_DODGED = 2
"""Work that starts at the right hour escapes at most a day off and a night."""
_GROUP_OF = {key: group for group, members in GROUP_MEMBERS.items() for key in members}


class Calendar(NamedTuple):
    """When crews work. Shifts start as a workday begins. The days off are spread evenly, 9.44 in a month."""

    hours: float
    """The working hours in a workday."""
    workdays: int = 100 * WORKDAYS_A_MONTH
    in_days: int = round(100 * DAYS_A_MONTH)

    @property
    def hours_a_year(self) -> float:
        return YEAR * self.hours * self.workdays / self.in_days

    def worked(self, time: float) -> float:
        """The working hours from day 0 to this time, in days."""
        hours, workdays, in_days = self
        day = int(time)
        before = -(-day * workdays // in_days)
        is_workday = before * in_days // workdays == day
        return before * hours + (min((time - day) * 24, hours) if is_workday else 0)

    def when(self, worked: float) -> float:
        """The first time by which so many hours have been worked."""
        hours, workdays, in_days = self
        before = math.ceil(worked / hours) - 1
        return before * in_days // workdays + (worked - before * hours) / 24


class Task(NamedTuple):
    """The work on one subsystem, or the phase inspection."""

    key: str
    work: Work
    pool: str
    crews: float
    """The crews that it adds to its pool, on each shift."""
    at_once: float
    """The most crews that can work on it at the same time."""
    people: int
    """The people who fill its crews on all shifts."""
    removal_rate: float = 0
    spares: int = 0
    crew_size: float = 1
    """The manhours on the vehicle in each hour of one crew."""

    @property
    def hours(self) -> float:
        """The hours that one crew would need for this task in the mean turn."""
        return self.work.actions * self.work.repair_hours + self.work.scheduled_hours


class Teams(NamedTuple):
    """With staffing=team, one team at a time does all the work on a vehicle."""

    number: float
    size: float
    """The people of one team who work on each shift."""


class Site(NamedTuple):
    """A fleet, its plan, its work, and all that the vehicles share."""

    rate: float
    """Launches planned in a year."""
    vehicles: int
    bays: float
    pads: float
    """The bays and the pads are infinite if there is no limit."""
    tasks: Sequence[Task]
    """The longest first, which is the order in which a vehicle gives them crews."""
    sequential: float
    """The share of each task that needs the vehicle to itself."""
    calendar: Calendar
    flight_days: float
    integration_days: float
    pad_days: float
    depot_days: float
    inspection_interval: float
    teams: Teams | None = None

    def pools(self) -> dict[str, float]:
        """The crews of each pool, on each shift. A team counts as one crew."""
        crews: dict[str, float] = {TEAMS: self.teams.number} if self.teams else {}
        for task in self.tasks:
            crews[task.pool] = crews.get(task.pool, 0) + task.crews
        return crews

    def crews_at_work(self) -> list[float]:
        """The crews that work on each task while no other needs them."""
        pools = self.pools()
        return [task.at_once if task.pool == TEAMS else min(task.at_once, pools[task.pool]) for task in self.tasks]

    def blend(self, hours: Sequence[float]) -> float:
        """RAM's equation 42: how long tasks of these lengths take together."""
        return self.sequential * sum(hours) + (1 - self.sequential) * max(hours, default=0)

    def mean_hours(self) -> float:
        """The maintenance of the mean turn, without waiting."""
        hours = [task.hours / crews for task, crews in zip(self.tasks, self.crews_at_work(), strict=True)]
        return max([self.hours_of(TEAMS), *hours]) if self.teams else self.blend(hours)

    def shares(self, pool: str) -> list[tuple[Task, float]]:
        """The tasks that occupy a pool, each with the pool's hours for one hour of the task's own crew."""
        if self.teams and pool == TEAMS:
            return [(task, task.crew_size / self.teams.size) for task in self.tasks]
        return [(task, 1) for task in self.tasks if task.pool == pool]

    def hours_of(self, pool: str) -> float:
        """The hours that one crew or team of a pool would need for its part of the mean turn."""
        return sum(task.hours * share for task, share in self.shares(pool))

    def ceilings(self) -> dict[str, float]:
        """The flights a year that the bays, the pads and each pool of crews could serve if they never stood idle."""
        year = self.calendar.hours_a_year
        supplies = {"bays": (self.bays * year, self.mean_hours()), "pads": (self.pads * YEAR, self.pad_days)}
        for pool, crews in self.pools().items():
            supplies[pool] = crews * year, self.hours_of(pool)
        return {name: supply / need if need else math.inf for name, (supply, need) in supplies.items()}

    def overloaded(self) -> str | None:
        """The scarcest of the bays, pads and pools, if it cannot serve the planned rate however large the fleet."""
        name, ceiling = min(self.ceilings().items(), key=lambda entry: entry[1])
        return name if ceiling < self.rate * (1 - 1e-9) else None

    def shortest_cycle_days(self) -> float:
        """A lower bound on the mean days from launch to launch, however the work falls between the days off."""
        work = YEAR * self.mean_hours() / self.calendar.hours_a_year
        return self.flight_days + max(work - _MOST_DAYS_DODGED, 0) + self.integration_days + self.pad_days

    def cycle_days(self) -> float:
        """About how long a vehicle takes from launch to launch, if it never waits for a launch date or a spare."""
        work = YEAR * self.mean_hours() / self.calendar.hours_a_year
        alone = self.flight_days + work + self.integration_days + self.pad_days
        return max(alone, YEAR * self.vehicles / min(self.ceilings().values())) if self.overloaded() else alone


def site_of(results: Results) -> Site:
    """The site that a case sets, with RAM's own figures for what it does not set."""
    case = results.case
    if not results["missions_per_year"] > 0:
        raise InputError("missions_per_year is 0, so there is nothing to simulate. Plan some flights.")
    calendar = Calendar(HOURS_A_SHIFT * results["shifts"])
    works = zip(SUBSYSTEMS.keys, subsystem_work(results), strict=True)
    tasks = [_task(results, key, work, calendar) for key, work in works if results[f"active.{key}"]]
    tasks += [_inspection(results, calendar)] if results["inspection_time"] > 0 else []
    teams = Teams(case["site_teams"] or results["teams"], results["team_at_work"])
    return Site(
        rate=results["missions_per_year"],
        vehicles=int(case["site_vehicles"] or max(results["fleet_size"], 1)),
        bays=case["site_bays"] or math.inf,
        pads=case["site_pads"] or math.inf,
        tasks=sorted(tasks, key=lambda task: -task.hours / task.work.crews),
        sequential=results["turn_time_proration"],
        calendar=calendar,
        flight_days=results["mission_end"] / 24,
        integration_days=results["integration_days"],
        pad_days=results["pad_days"],
        depot_days=results["depot_days"],
        inspection_interval=results["inspection_interval"],
        teams=teams if case["staffing"] == "team" else None,
    )


def _task(results: Results, key: str, work: Work, calendar: Calendar) -> Task:
    def typed(name: str, otherwise: float) -> Any:
        value = results.case[f"{name}.{key}"]
        return value if is_given(value) else otherwise

    work.check()
    if work.scheduled_hours < 0:
        raise InputError(f"{work.name}: its scheduled manhours are below 0, which cannot be simulated.")
    size = results[f"repair_crew_size.{key}"]
    # As in equation 30, the site has the assigned crews or those that the manhours call for, whichever are more.
    called_for = _crews_for(results[f"manhours.{key}"] / size, results, calendar)
    crews = typed("site_crews", max(work.crews, called_for))
    task = Task(
        key,
        work,
        pool={"subsystem": key, "group": _GROUP_OF[key], "all": "all"}[results.case["site_pooling"]],
        crews=crews,
        at_once=typed("site_crews_at_once", work.crews),
        people=_whole(results["manning_factor"] * _whole(crews * size) * results["shifts"]),
        removal_rate=min(max(results[f"removal_rate.{key}"], 0), 1),
        spares=int(typed("site_spares", results[f"spares.{key}"])),
        crew_size=size,
    )
    if results.case["staffing"] != "team":
        return task
    # A team puts as many people on a subsystem as it needs, unless the case limits them.
    task = task._replace(at_once=typed("site_crews_at_once", typed("crews", math.inf)))
    return _left_to_the_team(task) if results.case[f"site_crews.{key}"] is None else task


def _left_to_the_team(task: Task) -> Task:
    return task._replace(pool=TEAMS, crews=0, people=0)


def _inspection(results: Results, calendar: Calendar) -> Task:
    hours = results["inspection_time"]
    crews = results.case["site_inspection_crews"] or max(_crews_for(hours, results, calendar), 1)
    people = _whole(crews * results["inspection_crew"] * results["shifts"])
    work, size = Work("Phase inspections", 0, 0, hours, 1), ON_VEHICLE_SCHEDULED * results["inspection_crew"]
    task = Task(INSPECTIONS, work, INSPECTIONS, crews, 1, people, crew_size=size)
    if results.case["staffing"] == "team" and results.case["site_inspection_crews"] is None:
        return _left_to_the_team(task._replace(at_once=math.inf))
    return task


def _crews_for(hours: float, results: Results, calendar: Calendar) -> int:
    """The crews on each shift that have time for so many hours of every planned flight."""
    return _whole(hours * results["missions_per_year"] / calendar.hours_a_year)


def _whole(count: float) -> int:
    return math.ceil(count - 1e-9)


def pool_words(results: Results, pool: str) -> str:
    """What a pool of crews works on, in a sentence."""
    if pool == TEAMS:
        return "the whole vehicle (teams)"
    if pool in SUBSYSTEMS.index and results.case["site_pooling"] == "subsystem":
        return subsystem_words(pool, results.case)
    return {"all": "all subsystems", INSPECTIONS: "inspections"}.get(pool, f"the {pool.replace('_', ' ')} group")


def resource_words(results: Results, name: str) -> str:
    """The bays, the pads, the teams or a pool of crews, in a sentence."""
    return f"the {name}" if name in ("bays", "pads", TEAMS) else f"the crews for {pool_words(results, name)}"
