"""What the vehicles compete for, where SimPy has nothing that fits: crews that share work, and shelves of spares."""

from bisect import bisect_left, insort
from collections import deque
from dataclasses import dataclass, field

from simpy import Environment, Event, Timeout

from ram_tui.studies.simulation.site import Calendar


class Meter:
    """The integral of a level over time, such as of the bays in use."""

    def __init__(self) -> None:
        self.level = self._area = self._since = 0.0

    def read(self, time: float) -> float:
        return self._area + self.level * (time - self._since)

    def add(self, change: float, time: float) -> None:
        self._area, self._since = self.read(time), time
        self.level += change


@dataclass(order=True, slots=True)
class _Job:
    rank: tuple[int, int]
    hours: float = field(compare=False)
    """What was left for one crew at the working hour `since`."""
    most: float = field(compare=False)
    done: Event = field(compare=False)
    crews: float = field(default=0.0, compare=False)
    since: float = field(default=0.0, compare=False)
    timer: Event | None = field(default=None, compare=False)


class CrewPool:
    """Crews that share a job's hours perfectly, as RAM assumes, so that a job is one event however many its repairs.

    The job of the lowest rank gets all the crews that it can use, then the next, even if it takes them from another.
    """

    def __init__(self, env: Environment, calendar: Calendar, crews: float) -> None:
        self._env, self._calendar, self._crews = env, calendar, crews
        self._jobs: list[_Job] = []
        self.busy = Meter()
        """Crews at work, over the working hours."""

    def do(self, rank: tuple[int, int], hours: float, most: float) -> Event:
        """The event of having done one crew's `hours` of work, with at `most` so many crews at a time."""
        job = _Job(rank, hours, most, Event(self._env))
        insort(self._jobs, job)
        self._share()
        return job.done

    def can_give(self, rank: tuple[int, int], crews: float) -> bool:
        """Whether a job of this rank would get so many crews now."""
        return not self._jobs or sum(job.most for job in self._jobs if job.rank < rank) + crews <= self._crews + 1e-9

    def served(self) -> list[tuple[int, int]]:
        """The ranks of the jobs that have crews."""
        return [job.rank for job in self._jobs if job.crews]

    def _share(self) -> None:
        now, free = self._env.now, self._crews
        worked = self._calendar.worked(now)
        for job in self._jobs:
            crews = min(job.most, free) if free > 1e-9 else 0.0
            free -= crews
            if crews != job.crews:
                job.hours -= job.crews * (worked - job.since)
                job.crews, job.since, job.timer = crews, worked, None
                if crews:
                    end = self._calendar.when(worked + job.hours / crews)
                    job.timer = Timeout(self._env, max(end - now, 0), job)
                    job.timer.callbacks.append(self._finish)
            elif not crews:
                break
        self.busy.add(self._crews - free - self.busy.level, worked)

    def _finish(self, timer: Event) -> None:
        job = timer.value
        assert isinstance(job, _Job)
        if timer is job.timer:  # Otherwise its crews have changed since, and it has another timer.
            job.timer = None
            self._jobs.pop(bisect_left(self._jobs, job))
            job.done.succeed()
            self._share()


class Shelf:
    """One subsystem's spares. The depot time is fixed, so a removal knows at once when its spare will come."""

    def __init__(self, spares: int, depot_days: float) -> None:
        self._stock, self._depot_days = spares, depot_days
        self._coming: deque[tuple[float, int]] = deque()
        self._short_days = self._short_until = 0.0

    def take(self, count: int, now: float) -> list[tuple[float, int]]:
        """Send so many units to the depot. Returns when the spares come that are not in stock, and how many."""
        self._coming.append((now + self._depot_days, count))
        while self._coming and self._coming[0][0] <= now:
            self._stock += self._coming.popleft()[1]
        missing = max(count - self._stock, 0)
        self._stock -= count - missing
        late = []
        while missing:
            due, units = self._coming.popleft()
            if units > missing:
                self._coming.appendleft((due, units - missing))
            late.append((due, min(units, missing)))
            missing -= late[-1][1]
            self._short_days += due - max(now, self._short_until)
            self._short_until = due
        return late

    def short_days(self, now: float) -> float:
        """For how long, so far, some repair has lacked a spare."""
        return self._short_days - max(self._short_until - now, 0)
