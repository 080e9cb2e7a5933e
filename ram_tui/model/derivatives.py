"""Partial derivatives of results by finite differences, all from one batch, and which results move in steps."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ram_tui.errors import InputError
from ram_tui.model import results
from ram_tui.model.driver import survey
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Range
from ram_tui.model.inputs.mission_length import MILESTONES
from ram_tui.model.machinery.expressions import Apply
from ram_tui.model.machinery.graph import inputs_under, nodes_under

STEP = 1e-5
"""As a share of an input's size. Near the cube root of a float's precision, it balances rounding against curvature."""

_OFFSETS = (-2, -1, 0, 1, 2)
_SLOPES = np.array([[0, -1, 0, 1, 0], [1, -4, 3, 0, 0], [0, 0, -3, 4, -1]]) / 2
"""The weights of a central, a backward and a forward difference, each of second order."""
_CENTRAL_PREFERRED = 4
_ROUNDINGS = ("floor", "round", "poisson_stock")


def is_continuous(name: str) -> bool:
    """Whether an input takes fractions, as no count, switch or choice does."""
    field, member = fields.lookup(name)
    return isinstance(allowed := field.allowed_for(member), Range) and not allowed.whole


def step_for(name: str, value: float) -> float:
    """How far to move an input. A year, or one that may be 0, cannot take its own value as its size."""
    field, member = fields.lookup(name)
    allowed = field.allowed_for(member)
    assert isinstance(allowed, Range)
    if field.unit == "year":
        return 10 * STEP
    size = max(abs(value), min(allowed.high / 100, 1)) if allowed.holds(0.0) else abs(value)
    if field.name in ("specified_reliability", "fill_rate"):
        size = min(size, max(1 - value, 1e-6))  # What acts is its distance from 1.
    return size * STEP


def partial_derivatives(case: Case, point: Mapping[str, float], names: Sequence[str]) -> NDArray[np.float64]:
    """A row for each named result and a column for each input of `point`, at the values that it gives.

    The batch has five cases for each input. Of the three differences that they allow, the one over the straightest
    stretch is taken. So a step in a result, or the end of an input's range, spoils no slope beside it.
    """
    inputs = list(point)
    steps = np.array([step_for(name, value) for name, value in point.items()])
    moves = np.kron(np.diag(steps), _OFFSETS)
    found = survey(case, {name: point[name] + row for name, row in zip(inputs, moves, strict=True)}, names)
    values = np.array([found.values[name] for name in names]).reshape(len(names), len(inputs), len(_OFFSETS))
    values -= values[..., [_OFFSETS.index(0)]]
    bends = np.abs(np.diff(values, 2))[..., [1, 0, 2]] * [1 / _CENTRAL_PREFERRED, 1, 1]
    if (lost := np.isnan(bends).all(axis=2).any(axis=0)).any():
        raise InputError(f"No derivative by {inputs[np.argmax(lost)]} can be found here. {found.reasons[0]}")
    slopes = np.nan_to_num(values) @ _SLOPES.T
    chosen = np.take_along_axis(slopes, np.nanargmin(bends, axis=2)[..., None], 2)[..., 0]
    return np.asarray(chosen / steps, dtype=float)


def depends_on(result: str, name: str) -> bool:
    """Whether an input is in a result's equations, on any basis."""
    return not _inputs_set_by(name).isdisjoint(_inputs_of(result))


def _inputs_set_by(name: str) -> set[str]:
    field = fields.lookup(name)[0]
    return set(MILESTONES) if field is fields.MISSION_LENGTH else {field.name}


@lru_cache(maxsize=256)
def _inputs_of(result: str) -> set[str]:
    return inputs_under(results.lookup(result)[0])


def in_steps(case: Case, inputs: Sequence[str], name: str) -> bool:
    """Whether a result can jump as these inputs move, because something between them is rounded to a whole number."""
    moved = {field for one in inputs for field in _inputs_set_by(one)}
    under = nodes_under(results.lookup(name)[0], case=case)
    roundings = [node for node in under if isinstance(node, Apply) and node.symbol in _ROUNDINGS]
    return bool(moved & inputs_under(*roundings, case=case))
