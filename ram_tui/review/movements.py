"""How far a change moves the headline results, and the words for it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import Case, repeated
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Apply, Expr
from ram_tui.model.machinery.notation import QUANTITIES, where
from ram_tui.words import rounded

WORDS = {
    "mission_reliability": "reliability",
    "total_manhours": "manhours",
    "manpower": "manpower",
    "turn_time_days": "turn time",
    "fleet_size": "fleet size",
    "total_spares": "spares",
    "total_removals": "removals",
    "total_on_vehicle_manhours": "on-vehicle manhours",
    "weighted_removal_rate": "weighted removal rate",
    "total_reported_in_repair": "number in repair",
    "stack_boost_reliability": "stack reliability",
    "cost_turnaround_days.avg_1_shift": "turn time offered",
}
"""The headline results, then those that an erratum can move without moving a headline."""

Substitutes = Mapping[Expr, Expr]
"""Other equations for some shared nodes of the model."""

SLIGHT = 1e-4
"""A relative change under this is not worth its digits."""
ROUNDING = 1e-12
"""A relative change under this comes from rounding, and is no effect."""


class Movement(NamedTuple):
    """One result before and after a change."""

    name: str
    before: float
    after: float

    @property
    def change(self) -> float:
        """The change as a fraction of the result before. Infinite from 0, or if there is no result after."""
        if math.isclose(self.before, self.after, rel_tol=ROUNDING):
            return 0.0
        if not math.isfinite(self.after):
            return math.inf
        return (self.after - self.before) / abs(self.before) if self.before else math.copysign(math.inf, self.after)

    @property
    def size(self) -> float:
        return abs(self.change)

    @property
    def factor(self) -> float:
        """How many times larger or smaller the result becomes, so that halving ranks with doubling."""
        ratio = 1 + self.change
        return max(ratio, 1 / ratio) if ratio > 0 else math.inf

    @property
    def percent(self) -> float | None:
        return 100 * self.change if math.isfinite(self.change) else None

    @property
    def cell(self) -> float | str:
        """The change in a table's column of percentages."""
        return "from 0" if self.percent is None else self.percent

    def __str__(self) -> str:
        """The movement in words, such as "turn time -12%"."""
        words = WORDS[self.name]
        if not math.isfinite(self.after):
            return f"no {words}"
        if self.percent is None:
            return f"{words} from 0 to {rounded(self.after)}"
        return f"{words} by under 0.01%" if 0 < self.size < SLIGHT else f"{words} {signed(self.percent)}%"


def signed(percent: float) -> str:
    """A change as a signed percentage: two digits, or enough to keep a deep fall from reading as -100."""
    digits = next((count for count in range(2, 8) if rounded(percent, count) != "-100"), 2)
    return ("+" if percent > 0 else "") + rounded(percent, digits)


def largest(movements: Iterable[Movement]) -> Movement:
    return max(movements, key=lambda movement: movement.factor)


def headline_movements(case: Case, trials: Sequence[Substitutes]) -> list[list[Movement]]:
    """What each set of other equations, taken alone, would make of one vehicle's headline results.

    The trials are the cases of one batch, so a hundred cost little more than one. Case 0 is the vehicle as it is.
    """
    numbers = np.arange(len(trials) + 1)
    merged: dict[Expr, Expr] = {}
    for number, substitutes in enumerate(trials, 1):
        in_this_trial = Apply("trial", partial(np.equal, numbers), number)
        for node, other in substitutes.items():
            merged[node] = where(in_this_trial, other, merged.get(node, node.parts[0]))
    batch = Evaluation(repeated(case, len(numbers)), merged)
    values = {name: np.broadcast_to(batch(QUANTITIES[name]), numbers.shape).tolist() for name in HEADLINES}
    batch.close()
    return [[Movement(name, row[0], row[number]) for name, row in values.items()] for number in range(1, len(numbers))]
