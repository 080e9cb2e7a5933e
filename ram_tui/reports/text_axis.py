"""The scale and the ticks of an axis drawn in characters."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from ram_tui.reports.cells import are_whole

# Beyond these sizes, the arithmetic of round steps would overflow.
_TINY, _HUGE = 1e-300, 1e300


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    log: bool
    ticks: list[float]

    def share(self, value: float) -> float:
        """How far along the axis `value` lies, from 0 to 1."""
        scale = math.log if self.log else float
        return (scale(min(max(value, self.low), self.high)) - scale(self.low)) / (scale(self.high) - scale(self.low))

    def labels(self) -> list[str]:
        """The ticks as text, with as many digits as it takes to tell them apart.

        Thousands are marked from five digits on, so that an axis of years reads as one.
        """
        marks = "," if any(abs(tick) >= 10_000 for tick in self.ticks) else ""
        for digits in (9, 12, 15):
            labels = [f"{tick + 0:{marks}.{digits}g}" for tick in self.ticks]
            if len(set(labels)) == len(labels):
                break
        return labels


def fit_axis(values: Collection[float], *, log: bool, steps: int) -> Axis:
    """An axis that holds the values and ends on round numbers, with about `steps` steps between them."""
    low, high = (min(max(end, _TINY if log else -_HUGE), _HUGE) for end in (min(values), max(values)))
    if log and high / low >= 5:
        first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
        stride = math.ceil((last - first) / (steps + 1))
        return Axis(10.0**first, 10.0**last, log, [10.0**power for power in range(first, last + 1, stride)])
    if high - low <= max(abs(high) * 1e-12, _TINY):
        margin = abs(high) / 10 if abs(high) > _TINY or log else 1.0
        low, high = low - margin, high + margin
    rough = max((high - low) / steps, 1 if are_whole(values) else 0)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.999)
    ticks = [step * count for count in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
    if log and ticks[0] <= 0:
        return Axis(low, ticks[-1], log, ticks[1:])
    return Axis(ticks[0], ticks[-1], log, ticks)


def ruler(axis: Axis, width: int, margin: int) -> list[str]:
    """The line under a plot that starts after `margin` columns, and the numbers under it that have room."""
    line, numbers = ["─"] * width, ""
    for tick, label in zip(axis.ticks, axis.labels(), strict=True):
        place = round(axis.share(tick) * (width - 1))
        start = max(min(margin + place - len(label) // 2, margin + width - len(label)), 0)
        if not numbers or start > len(numbers):
            line[place] = "┬"
            numbers = numbers.ljust(start) + label
    return ["└".rjust(margin) + "".join(line), numbers]
