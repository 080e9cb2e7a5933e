"""Signs and constants that the scanned listing leaves in doubt."""

from functools import cache
from typing import NamedTuple

from ram_tui.model.quantities import QUANTITIES
from ram_tui.model.regressions.form import Linear, Regression


class Reading(NamedTuple):
    name: str
    regression: Regression
    confirmed: bool
    sentence: str


READINGS: tuple[Reading, ...] = ()


@cache
def regression_of(line: Linear) -> Regression:
    return next(it for it in QUANTITIES.values() if isinstance(it, Regression) and it.line is line)


def readings_of(line: Linear) -> list[Reading]:
    return [reading for reading in READINGS if reading.regression.line is line]
