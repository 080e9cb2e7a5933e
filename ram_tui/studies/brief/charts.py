"""The numbers and scales of the brief's charts. `charts.html` draws them."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ram_tui.model.driver import survey
from ram_tui.model.records.rockets import ROCKETS
from ram_tui.model.records.shuttle import GAP_DAYS
from ram_tui.model.results import Results

_TEAM_FACTORS = np.array([0.25, 0.5, 1, 2, 4])
_LEAST_DAYS = 0.1
_WIDEST_RATIO = 1000


class Scale(NamedTuple):
    """An axis from its first tick to its last. Called with a value, it says how far along that is, from 0 to 1."""

    ticks: list[float]
    log: bool = False

    def __call__(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return math.log(min(max(value, low), high) / low, high / low) if self.log else (value - low) / (high - low)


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


def around_one(ratios: Iterable[float]) -> Scale:
    """A scale for some ratios, which always holds 1. It is logarithmic if they lie far apart."""
    ends = [1, *(min(max(ratio, 1 / _WIDEST_RATIO), _WIDEST_RATIO) for ratio in ratios)]
    low, high = min(ends), max(ends)
    if high / low < 3:
        step = next(step for step in (0.01, 0.02, 0.05, 0.1, 0.2, 0.5) if high - low <= 5 * step)
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        return Scale([round(step * count, 2) for count in range(first, max(last, first + 1) + 1)])
    ticks = _round_numbers(low, high)
    return Scale(ticks if len(ticks) <= 7 else _round_numbers(low, high, (1,)), log=True)


def people_and_days(results: Results) -> list[tuple[float, float]]:
    """The people and the calendar days of a turn, for teams from a quarter of the case's size to four times it."""
    sizes = np.maximum(results["team_size"] * _TEAM_FACTORS, 1)
    found = survey(results.case, {"team_size": sizes}, ["manpower", "calendar_turn_days"]).values
    points = zip(found["manpower"].tolist(), found["calendar_turn_days"].tolist(), strict=True)
    return [(people, days) for people, days in points if math.isfinite(days)]


def real_turns() -> list[tuple[str, float]]:
    """Each real vehicle, with its usual calendar days between flights. The longest comes first."""
    turns = [("Shuttle", GAP_DAYS.p50), *((rocket.name, rocket.usual) for rocket in ROCKETS)]
    return sorted(turns, key=lambda turn: -turn[1])


def spread_out(places: Sequence[float], least_gap: float) -> list[float]:
    """Places for labels, in ascending order, each moved on as far as it takes to clear the one before."""
    moved: list[float] = []
    for place in places:
        moved.append(max(place, moved[-1] + least_gap) if moved else place)
    return moved
