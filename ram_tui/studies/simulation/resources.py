"""What the vehicles compete for, where SimPy has nothing that fits: crews that share work, and shelves of spares."""

from bisect import bisect_right
from collections import deque
from math import inf

Spans = list[tuple[float, float]]
"""Intervals of time, each as the working hours at which it starts and ends."""


class Meter:
    """The integral of a level over time, such as of the bays in use."""

    def __init__(self) -> None:
        self.level = self._area = self._since = 0.0

    def read(self, time: float) -> float:
        return self._area + self.level * (time - self._since)

    def add(self, change: float, time: float) -> None:
        self._area, self._since = self.read(time), time
        self.level += change


class CrewPool:
    """The diary of crews that share a job's hours perfectly, as RAM assumes. Times are working hours.

    The vehicle that landed first has first call on the crews, so no later one can delay it. Its work can therefore be
    booked when it enters its bay, in the hours that are still free, and takes one event however many its repairs.
    """

    def __init__(self, name: str, crews: float) -> None:
        self.name, self._crews, self._booked = name, crews, 0.0
        self._times, self._free = [0.0, inf], [crews, crews]
        """The crews that are free from each of these times to the next."""

    def free_at(self, time: float) -> float:
        return self._free[bisect_right(self._times, time) - 1]

    def book(self, start: float, hours: float, most: float, spans: Spans | None) -> float:
        """When one crew's `hours` of work end, with at `most` so many crews at once. `spans` gets the times worked."""
        times, free = self._times, self._free
        self._booked += hours
        at = bisect_right(times, start) - 1
        end = start + hours / most
        if free[at] >= most and times[at] < start and end < times[at + 1] and spans is None:  # Most jobs, made quick.
            times[at + 1 : at + 1] = start, end
            free[at + 1 : at + 1] = free[at] - most, free[at]
            return end
        if times[at] < start:
            at += 1
            times.insert(at, start)
            free.insert(at, free[at - 1])
        while True:
            if (crews := most if most < free[at] else free[at]) > 1e-9:
                start, end = times[at], times[at + 1]
                if (done := crews * (end - start)) > hours:
                    end = min(start + hours / crews, end)
                    times.insert(at + 1, end)
                    free.insert(at + 1, free[at])
                hours -= done
                free[at] -= crews
                if spans is not None:
                    spans.append((start, end))
            if at and free[at] == free[at - 1]:
                del times[at], free[at]
            else:
                at += 1
            if hours <= 1e-9:
                return end

    def forget(self, time: float) -> None:
        """Drop the diary before this time."""
        at = bisect_right(self._times, time) - 1
        del self._times[:at], self._free[:at]
        self._times[0] = time

    def worked(self, time: float) -> float:
        """The crew-hours worked by this time."""
        self.forget(time)
        ahead = zip(self._times, self._times[1:-1], self._free, strict=False)
        return self._booked - sum((end - start) * (self._crews - free) for start, end, free in ahead)


class Shelf:
    """One subsystem's spares. The depot time is fixed, so a removal knows at once when its spare will come."""

    def __init__(self, spares: int, depot_days: float) -> None:
        self._stock, self._depot_days = spares, depot_days
        self._coming: deque[tuple[float, int]] = deque()
        self._short_days = self._short_until = 0.0

    def take(self, count: int, now: float) -> list[tuple[float, int]]:
        """Send so many units to the depot. Returns when the spares come that are not in stock, and how many."""
        self._coming.append((now + self._depot_days, count))
        if count <= self._stock:  # What has come back meanwhile is counted once it is needed.
            self._stock -= count
            return []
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
