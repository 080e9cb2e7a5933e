"""How far a change moves the headline results, and the words for it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from ram_tui.model.evaluation import Evaluation
from ram_tui.model.expressions import Expr, Shared
from ram_tui.model.parametric import HEADLINES
from ram_tui.model.quantities import QUANTITIES

WORDS = dict(zip(HEADLINES, ("mission reliability", "manhours", "manpower", "turn time", "fleet size"), strict=True))

ROUNDING = 1e-12
"""A relative change under this is the order of a sum, not an effect."""


class Shift(NamedTuple):
    """One result before and after a change."""

    name: str
    before: float
    after: float

    @property
    def change(self) -> float:
        """As a fraction of the size of the result before. Infinite from 0, or if there is no result after."""
        if math.isclose(self.before, self.after, rel_tol=ROUNDING):
            return 0.0
        if not math.isfinite(self.after):
            return math.inf
        return (self.after - self.before) / abs(self.before) if self.before else math.copysign(math.inf, self.after)

    @property
    def size(self) -> float:
        return abs(self.change)

    @property
    def percent(self) -> float | None:
        return 100 * self.change if math.isfinite(self.change) else None

    def __str__(self) -> str:
        """As in "turn time -12%"."""
        words = WORDS.get(self.name, self.name.replace("_", " "))
        if not math.isfinite(self.after):
            return f"no {words}"
        return f"{words} {f'to {rounded(self.after)}' if self.percent is None else signed(self.percent) + '%'}"


def rounded(value: float, digits: int = 3) -> str:
    """A number for a sentence: a few digits, but all those before the point."""
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e12 else f"{value:.{digits}g}"


def signed(percent: float) -> str:
    """Two digits, or as many as keep a fall to almost nothing from reading as -100."""
    digits = next((count for count in range(2, 8) if rounded(percent, count) != "-100"), 2)
    return ("+" if percent > 0 else "") + rounded(percent, digits)


def largest(shifts: Iterable[Shift]) -> Shift:
    return max(shifts, key=lambda shift: shift.size)


def headline_shifts(base: Evaluation, substitutes: Mapping[Expr, Expr]) -> list[Shift]:
    """What other equations would make of the headlines. Only what depends on them is computed again."""
    trial = Evaluation(base.case, substitutes)
    trial.known = base.known.copy()
    users, stale = _users(), list(substitutes)
    seen = set(stale)
    while stale:
        node = stale.pop()
        trial.known.pop(node, None)
        stale += users[node] - seen
        seen |= users[node]
    return [Shift(name, float(base(QUANTITIES[name])), float(trial(QUANTITIES[name]))) for name in HEADLINES]


@cache
def _users() -> defaultdict[Expr, set[Expr]]:
    """For each node under the headlines whose value an evaluation keeps, the nearest such nodes that use it."""
    users: defaultdict[Expr, set[Expr]] = defaultdict(set)
    waiting: list[tuple[Expr, Expr]] = [(QUANTITIES[name], QUANTITIES[name].expr) for name in HEADLINES]
    while waiting:
        user, node = waiting.pop()
        if isinstance(node, Shared):
            if node not in users:
                waiting.append((node, node.parts[0]))
            users[node].add(user)
        elif node.parts:
            waiting += [(user, part) for part in node.parts if part.parts]
    return users
