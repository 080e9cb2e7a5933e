"""Evaluating equations for a case."""

from collections.abc import Iterator, Mapping

import numpy as np

from ram_tui.model.inputs.case import Case, batch_size, part_of
from ram_tui.model.machinery.expressions import Expr, Value


class Evaluation:
    """The values of the model's equations for one case or batch, each computed when first asked for.

    For one vehicle, NumPy runs along the subsystems. For a batch it runs along the cases, one subsystem at a time:
    then whatever does not vary stays a scalar, deleted subsystems cost nothing and the arrays stay in the cache.

    `substitutes` replaces the equations of named quantities, to see how far another reading would move the results.
    The values of the nodes in `passing` are not kept, which saves memory where they are asked for only once.
    """

    __slots__ = ("_members", "by_member", "case", "known", "member", "passing", "substitutes", "vehicle")

    def __init__(
        self, case: Case, substitutes: Mapping[Expr, Expr] | None = None, passing: frozenset[Expr] = frozenset()
    ) -> None:
        self.case = case
        self.passing = passing
        self.substitutes: Mapping[Expr, Expr] = substitutes or {}
        self.by_member = batch_size(case) is not None
        self.member: int | None = None
        self.vehicle = self
        self.known: dict[Expr, Value] = {}
        self._members: dict[int, Evaluation] = {}

    def __call__(self, expr: Expr, member: int | None = None) -> Value:
        """The value of a node, or of one member of it. For a whole table: members, or members by cases."""
        # Branches that are not taken, and deleted subsystems, may have no value. The driver checks those that count.
        with np.errstate(all="ignore"):
            if expr.axis is None:
                return expr.value(self)
            if member is not None:
                return self.pick(expr, member)
            if not self.by_member:
                whole = expr.value(self)
                return whole if whole.ndim else np.full(len(expr.axis), whole)
            shape = (batch_size(self.case) or 1,)
            return np.stack([np.broadcast_to(self.pick(expr, row), shape) for row in range(len(expr.axis))])

    def focus(self, member: int) -> "Evaluation":
        """The same evaluation, seen from one member of an axis."""
        members = self.vehicle._members
        if member not in members:
            view = members[member] = Evaluation(self.case, self.substitutes, self.passing)
            view.member, view.vehicle = member, self.vehicle
        return members[member]

    def pick(self, expr: Expr, member: int) -> Value:
        if self.by_member:
            return expr.value(self.focus(member))
        whole = expr.value(self)
        return whole[member] if whole.ndim else whole

    def close(self) -> None:
        """Free the arrays now. This object and its views refer to each other, so they would wait for the collector."""
        if (batch_size(self.case) or 1) >= _WORTH_KEEPING:
            self._keep_memory()
        self.known.clear()
        self._members.clear()
        del self.vehicle

    def _keep_memory(self) -> None:
        """Keep the array with the highest address, until the next piece or `release_memory`.

        The C library can then not give the memory below it back to the system. Fetching those pages again for the
        next piece would more than double the time of a large study.
        """
        values = (value for view in (self, *self._members.values()) for value in view.known.values())
        arrays = [value for value in values if type(value) is np.ndarray]
        _KEPT[:] = sorted(arrays, key=lambda array: array.ctypes.data)[-1:]


_WORTH_KEEPING = 1000  # Cases.
_KEPT: list[Value] = []


def release_memory() -> None:
    """Let go of the memory that was kept for a next piece, when there is none to come."""
    _KEPT.clear()


PIECE = 16_384
"""Cases computed at a time. Fewer would spend their time in Python, and more would not fit the cache."""


def pieces(whole: Evaluation) -> Iterator[tuple[int, Evaluation]]:
    """An evaluation in pieces that fit in memory, each with the position of its first case.

    A small one is its own only piece. A piece of a large one is closed when the next is asked for.
    """
    size = batch_size(whole.case) or 1
    if size <= PIECE:
        yield 0, whole
        return
    try:
        for first in range(0, size, PIECE):
            piece = Evaluation(part_of(whole.case, slice(first, first + PIECE)))
            yield first, piece
            piece.close()
    finally:
        release_memory()
