"""Where a sweep's results jump, because a 1996 floor or cap sets another value, or an estimated count steps."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ram_tui.caveats import Caveat, Kind
from ram_tui.errors import InputError
from ram_tui.model.equations import secondary
from ram_tui.model.equations.profile import orbit_hours
from ram_tui.model.inputs.case import Case, edit
from ram_tui.model.inputs.fields import Range
from ram_tui.model.labels import unit_of
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Expr, Switch
from ram_tui.model.machinery.graph import inputs_under
from ram_tui.model.machinery.notation import QUANTITIES, corrected, floor, refit, where
from ram_tui.model.regressions.form import Limited
from ram_tui.reports.document import Cell, Column, Table
from ram_tui.studies.engine.batch import LABEL, Columns, Floats, evaluate, groups, rows_of, size_of
from ram_tui.studies.engine.names import allowed
from ram_tui.studies.engine.plans import Axis, Plan
from ram_tui.studies.engine.study import spread_over
from ram_tui.words import Figure, capitalised, comparable_figures, value_words, words_of

SMALLEST = 0.001
"""A smaller jump, as a share of the result, is not named."""
_DIVISIONS = (256, 16, 16, 16)
"""The range is cut into so many parts, then each part in which a cause acts, and so on: to a millionth of it."""
_MOST_LINES, _MOST_PARTS, _SHOWN = 24, 2_000, 10


class Jump(NamedTuple):
    input: str
    at: float
    cause: str
    result: str
    """The result that the jump moves most."""
    before: float
    after: float

    @property
    def size(self) -> float:
        return abs(self.after - self.before) / max(abs(self.before), abs(self.after))


class Jumps(NamedTuple):
    found: list[Jump]
    """The largest first."""
    complete: bool
    """False if the sweep has too many lines, or too many steps, to follow them all."""

    def warnings(self) -> list[Caveat]:
        if not self.found:
            return []
        name, at, cause, result, before, after = self.found[0]
        words = [f"{words_of(name)} {value_words(name, at, 4)}", cause, words_of(result)]
        return [Caveat(Kind.JUMPS, words, [len(self.found), before, after])]

    def tables(self, *, every_one: bool) -> list[Table]:
        if not self.found:
            return []
        shown = self.found if every_one else self.found[:_SHOWN]
        rows: list[list[Cell]] = [
            [
                capitalised(words_of(name)),
                Figure(at, value_words(name, at, 4)),
                cause,
                words_of(result),
                *comparable_figures(old, new),
            ]
            for name, at, cause, result, old, new in shown
        ]
        columns = [*map(Column, ("Input", "At", "Cause", "Moves most", "From", "To"))]
        notes = []
        if len(shown) < len(self.found):
            notes.append(f"{len(self.found) - len(shown)} smaller ones are in the JSON and the workbook.")
        if not self.complete:
            notes.append("Only some lines of this sweep were searched, so there may be more.")
        title = f"Jumps of {SMALLEST:.1%} or more in the 1996 equations, the largest first"
        return [Table(title, columns, rows, notes=notes)]


@cache
def _causes() -> dict[str, Expr]:
    """Each thing that can make a result jump, and a number that changes when it does."""
    causes: dict[str, Expr] = {f"the whole number of {words_of(it.name)}": it for it in secondary.COUNTS}
    for quantity in QUANTITIES.values():
        if isinstance(limited := quantity.expr, Limited):
            for kind, limit in (("floor", limited.floor), ("cap", limited.cap)):
                # A plain floor leaves a kink, but no jump.
                if limit and (limit.becomes is not None or not isinstance(limit.when, Switch | None)):
                    acts = quantity > limited.raw if kind == "floor" else quantity < limited.raw
                    each = {f".{key}": acts[key] for key in acts.axis.keys} if acts.axis else {"": acts}
                    causes |= {f"the {kind} on {words_of(quantity.name + key)}": one for key, one in each.items()}
    steps = floor(orbit_hours["body_group"] / 0.5)
    return causes | {"a step more in Simpson's rule": where(corrected("orbit_integral"), 0, steps)}


def jumps_in(case: Case, plan: Plan, results: Sequence[str]) -> Jumps:
    """Search along each continuous input of a sweep, from its least to its greatest value."""
    if case["refit"] and "refit" not in plan.inputs:
        return Jumps([], True)
    drivers = inputs_under(refit, *_causes().values())
    axes = [axis for axis in plan.axes if any(name.partition(".")[0] in drivers for name in axis.names)]
    spans = {axis.names[0]: span for axis in axes if (span := _span(axis))}
    counts = ("people", "vehicles")
    continuous = [name for name in results if unit_of(name) not in counts and "spares" not in name]
    largest: dict[tuple[str, str, str], Jump] = {}
    complete = True
    for name, span in spans.items() if continuous else ():
        others = [axis for axis in axes if name not in axis.names]
        lines, count = _lines(plan, name, others, max(_MOST_LINES // len(spans), 1))
        parts = _locate(case, lines, name, span)
        complete &= count == len(lines[name]) and len(parts[1]) < _MOST_PARTS
        for jump in sorted(_measure(case, name, *parts, continuous), key=lambda it: it.size):
            largest[name, jump.cause, f"{jump.at:.4g}"] = jump
    return Jumps(sorted(largest.values(), key=lambda jump: -jump.size), complete)


def _span(axis: Axis) -> tuple[float, float] | None:
    """The least and greatest value of an axis of one continuous input."""
    if len(axis.names) > 1 or not isinstance(limits := allowed(axis.names[0]), Range) or limits.whole:
        return None
    [values] = axis.at(spread_over(axis.size, 4_096)).values()
    if values.dtype != float:
        return None
    low, high = max(values.min(), limits.low), min(values.max(), limits.high)
    return (low, high) if low < high else None


def _lines(plan: Plan, name: str, others: Sequence[Axis], most: int) -> tuple[Columns, int]:
    """A case on each line to search, and how many lines there are.

    A line is the cases of the grid that differ in one input alone. Inputs that cause no jump keep their first value.
    """
    count = int(np.prod([axis.size for axis in others]))
    numbers = spread_over(count, most)
    lines = {**plan.at(np.zeros_like(numbers)), **(Plan(others).at(numbers) if others else {})}
    lines.pop(LABEL, None)
    return lines, count


def _locate(case: Case, lines: Columns, name: str, span: tuple[float, float]) -> tuple[Columns, Floats, list[str]]:
    """Find the narrow intervals in which a cause acts. Returns the line, the two ends and the cause of each."""
    line, ends = np.arange(len(lines[name])), np.tile(span, (len(lines[name]), 1))
    for divisions in _DIVISIONS:
        points = (np.geomspace if span[0] > 0 else np.linspace)(ends[:, 0], ends[:, 1], divisions + 1, axis=1)
        states = _states(case, {**rows_of(lines, line.repeat(divisions + 1)), name: points.ravel()})
        changed = np.abs(np.diff(states.reshape(-1, *points.shape))) > 0
        part, step = (found[:_MOST_PARTS] for found in np.nonzero(changed.any(axis=0)))
        line, ends = line[part], np.stack([points[part, step], points[part, step + 1]], axis=1)
        if not len(part):
            break
    causes = list(_causes())
    return rows_of(lines, line), ends, [causes[first] for first in changed[:, part, step].argmax(axis=0)]


def _states(case: Case, columns: Columns) -> Floats:
    """The value of each expression of `_causes` in each case. It is NaN on the refit, and for a refused case."""
    states = np.full((len(_causes()), size_of(columns)), np.nan)
    for rows, changes in groups(columns):
        try:
            at = Evaluation(edit(case, changes, check_arrays=False))
        except InputError:
            continue
        for row, state in zip(states, _causes().values(), strict=True):
            row[rows] = np.where(at(refit), np.nan, at(state))
        at.close()
    return states


def _measure(
    case: Case, name: str, lines: Columns, ends: Floats, causes: Sequence[str], results: Sequence[str]
) -> Iterator[Jump]:
    if not causes:
        return
    values = evaluate(case, {**rows_of(lines, np.arange(len(ends)).repeat(2)), name: ends.ravel()}, results).values
    for part, cause in enumerate(causes):
        sides = {result: values[result][2 * part : 2 * part + 2].tolist() for result in results}
        moved = [Jump(name, float(ends[part, 1]), cause, result, *pair) for result, pair in sides.items() if any(pair)]
        if moved and (jump := max(moved, key=lambda it: it.size)).size >= SMALLEST:
            yield jump
