"""How far predictions lie from the records. An error is a factor, since MTBMs span three orders of magnitude."""

import math
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ram_tui.methods.validate.systems import Measure, predicted
from ram_tui.model.records.aircraft import AIRCRAFT

HIT = 2
"""A prediction within this factor of the record counts as a hit. The limit is ours."""


class Pair(NamedTuple):
    label: str
    observed: float
    predicted: float

    @property
    def ratio(self) -> float:
        return self.predicted / self.observed

    @property
    def factor(self) -> float:
        """The miss: the larger over the smaller. A prediction that is not positive is off beyond any factor."""
        return max(self.ratio, 1 / self.ratio) if self.predicted > 0 else math.inf


class Error(NamedTuple):
    bias: float
    """The median of predicted over observed."""
    factor: float
    """Half of the predictions are within this factor."""
    hits: int
    worst: Pair


def pairs(code: str, measure: Measure, mode: int, corrected: bool) -> list[Pair]:
    """The record and the prediction of each aircraft that has a record of this system."""
    return [
        Pair(name, getattr(aircraft, measure)[code], getattr(predicted(name, mode, corrected)[code], measure))
        for name, aircraft in AIRCRAFT.items()
        if code in getattr(aircraft, measure)
    ]


def error_of(compared: Sequence[Pair]) -> Error:
    return Error(
        median(pair.ratio for pair in compared),
        median(pair.factor for pair in compared),
        sum(pair.factor <= HIT for pair in compared),
        max(compared, key=lambda pair: pair.factor),
    )


def without_a_model(compared: Sequence[Pair]) -> list[Pair]:
    """The yardstick: each aircraft is given the median record of the others."""
    return [
        pair._replace(predicted=median(other.observed for other in compared if other is not pair)) for pair in compared
    ]
