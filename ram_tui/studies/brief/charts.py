"""The numbers and scales of the brief's charts. `charts.html` draws them."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.model.driver import run
from ram_tui.model.results import Results
from ram_tui.studies.crews.study import crews
from ram_tui.studies.engine.runner import Progress

_ADDED_PEOPLE = 100, 600
"""A curve goes on to twice the estimate's people, but adds at least so many, and at most so many for each shift."""
_LEAST_DAYS = 0.1


class Scale(NamedTuple):
    """An axis from its first tick to its last. Called with a value, it says how far along that is, from 0 to 1."""

    ticks: list[float]
    log: bool = False

    def __call__(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return math.log(max(value, low) / low, high / low) if self.log else (value - low) / (high - low)


def _round_numbers(low: float, high: float, firsts: tuple[int, ...] = (1, 2, 5)) -> list[float]:
    """Ticks such as 5, 10, 20, 50: from the last at or below `low` to the first at or above `high`."""
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 2)
    numbers = [float(f"{first}e{power}") for power in powers for first in firsts]
    start, end = max(it for it in numbers if it <= low), min(it for it in numbers if it >= high)
    return [it for it in numbers if start <= it <= end]


def from_zero(values: Iterable[float]) -> Scale:
    most = max([*values, 5])
    step = _round_numbers(most / 6, most / 6)[-1]
    return Scale([step * count for count in range(math.ceil(most / step) + 1)])


def logarithmic(values: Iterable[float]) -> Scale:
    days = [max(value, _LEAST_DAYS) for value in values]
    ticks = _round_numbers(min(days), max(days))
    return Scale(ticks if len(ticks) <= 9 else _round_numbers(min(days), max(days), (1,)), log=True)


def people_and_days(results: Results, progress: Progress | None) -> list[tuple[float, float]]:
    """The shortest turn for each number of people. It is empty if no crews can be planned."""
    try:
        fewest = run(results.case.replace(crews=1))["manpower"]
        added = min(max(2 * results["manpower"] - fewest, _ADDED_PEOPLE[0]), _ADDED_PEOPLE[1] * results["shifts"])
        curve = crews(results.case, people=fewest + added, progress=progress).curve
    except InputError:
        return []
    return [(point.manpower, point.turn_time_days) for point in curve if point.manpower <= fewest + added]
