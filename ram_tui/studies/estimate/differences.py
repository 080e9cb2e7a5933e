"""How two estimated concepts differ: by how much, how surely, and in which subsystems."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.equations.cost import COSTS
from ram_tui.model.refit.errors import unrelated
from ram_tui.model.results import Results
from ram_tui.review.contributions import contributions, contributor_words
from ram_tui.studies.engine.batch import Floats
from ram_tui.studies.estimate.cost import rates_differ
from ram_tui.studies.estimate.study import Estimate, percentiles_of

WORK = "all_manhours"
"""The result by which one concept is easier to operate than another. The turn and the people follow from it."""
NO_CHANGE, TOO_CLOSE = "no change", "too close to call"
_MORE_IS_BETTER = ("mission_reliability", "vehicle_mtbm")
_MAIN_CAUSES = 3
_ROUNDING = 1e-9
"""A difference below this share of the figure is that of the arithmetic, and counts as none."""


class Change(NamedTuple):
    """A figure of the plain runs, and three percentiles of its draws."""

    plain_run: float
    p10: float
    p50: float
    p90: float


@dataclass(frozen=True)
class Difference:
    """One concept set against another, in one way of operating."""

    base: Estimate
    other: Estimate
    way: str
    same_vehicle: bool
    """If so, the two share the model's error, draw for draw. If not, each has an error of its own."""

    @property
    def plain_runs(self) -> tuple[Results, Results]:
        return self.base._runs[self.way], self.other._runs[self.way]

    @cached_property
    def changes(self) -> dict[str, Change]:
        """Each result of the other concept, less that of the base. Costs count only if both rest on the same rates."""
        has_costs = self.base.cost and self.other.cost and not rates_differ(*self.plain_runs)
        return {name: self._change(name) for name in self.other._ranges(self.way) if has_costs or name not in COSTS}

    def _change(self, name: str) -> Change:
        before, after = self._paired(name)
        steps = np.where(np.abs(after - before) > _ROUNDING * np.abs(before), after - before, 0.0)
        return Change(float(steps[0]), **percentiles_of(steps[1:]))

    def ratio(self, name: str) -> Change:
        """A result of the other concept, over that of the base. It is not finite where the base has none."""
        before, after = self._paired(name)
        with np.errstate(all="ignore"):
            ratios = after / before
        return Change(float(ratios[0]), **percentiles_of(ratios[1:]))

    def outcome(self, name: str) -> str:
        """Whether the other concept is better in a result. It is too close to call if the range holds both signs."""
        change = self.changes[name]
        lower, higher = min(change.p10, change.plain_run) < 0, max(change.p90, change.plain_run) > 0
        if lower == higher:
            return TOO_CLOSE if lower else NO_CHANGE
        word = "better" if higher == (name in _MORE_IS_BETTER) else "worse"
        return word if all(change) else f"same or {word}"

    def causes(self, name: str) -> list[tuple[str, float]]:
        """Each subsystem in words, and the change in its part of a result, the largest first.

        For the mission reliability, a subsystem's part is its chance of an abort.
        """
        before, after = (
            {it.key: 1 - it.value if name == "mission_reliability" else it.value for it in contributions(results, name)}
            for results in self.plain_runs
        )
        steps = {key: after.get(key, 0) - before.get(key, 0) for key in before | after}
        changed = [key for key, step in steps.items() if abs(step) > _ROUNDING * sum(before.values())]
        changed.sort(key=lambda key: -abs(steps[key]))
        return [(contributor_words(key, self.other.case), steps[key]) for key in changed]

    def main_causes(self, name: str) -> list[tuple[str, float]]:
        """The few subsystems that change most. One that changes less than a tenth as much as the first is left out."""
        causes = self.causes(name)[:_MAIN_CAUSES]
        return [(words, step) for words, step in causes if abs(step) >= abs(causes[0][1]) / 10]

    def _paired(self, name: str) -> tuple[Floats, Floats]:
        """A result of each concept: first that of its plain run, and then the draws in which both have an answer."""
        before, after = (estimate._draws[self.way].values[name] for estimate in (self.base, self.other))
        if not self.same_vehicle:
            after = unrelated(after, self.base._seed)
        answered = np.isfinite(before) & np.isfinite(after)
        if not answered.any():
            raise InputError("The two concepts have no draw in which both have an answer, so they cannot be compared.")
        first, second = (results[name] for results in self.plain_runs)
        return np.append(first, before[answered]), np.append(second, after[answered])
