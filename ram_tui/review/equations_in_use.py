"""The regressions that one vehicle's results really rest on: for active subsystems, along the branches taken."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Expr, Member, Reduce, Table, Where
from ram_tui.model.machinery.notation import QUANTITIES, Quantity
from ram_tui.model.refit.equations import Fitted
from ram_tui.model.regressions.form import Limited, Linear

Members = frozenset[int]
_WHOLE: Members = frozenset([-1])
"""Stands for the one value of a node without an axis."""


class InUse(NamedTuple):
    lines: list[Expr]
    """The shared nodes that hold the regressions' lines, and the refit's equations."""
    limited: list[tuple[Quantity, int | None]]
    """The quantities, or members of them, that are held between a floor and a cap."""


def in_use(at: Evaluation) -> InUse:
    """The regressions that the results of a .PAR record reach. Subsystems are walked together, for speed."""
    reached: defaultdict[Expr, set[int]] = defaultdict(set)
    waiting: list[tuple[Expr, Members]] = [(QUANTITIES[name], _WHOLE) for name in SUMMARY]
    while waiting:
        node, members = waiting.pop()
        if node.parts and members and (fresh := (members if node.axis else _WHOLE) - reached[node]):
            reached[node] |= fresh
            waiting += _onward(at, node, fresh)
    limited = [
        (quantity, member if quantity.axis else None)
        for quantity in QUANTITIES.values()
        if isinstance(quantity.expr, Limited)
        for member in sorted(reached.get(quantity, ()))
    ]
    return InUse([node for node in reached if isinstance(node.parts[0], Linear) or isinstance(node, Fitted)], limited)


def _holding(at: Evaluation, condition: Expr, members: Members) -> Members:
    holds = at(condition)
    if condition.axis is None:
        return members if holds else frozenset()
    return members.intersection(np.flatnonzero(holds).tolist())


def _onward(at: Evaluation, node: Expr, members: Members) -> list[tuple[Expr, Members]]:
    if isinstance(node, Where):
        condition, then, otherwise = node.parts
        chosen = _holding(at, condition, members)
        return [(then, chosen), (otherwise, members - chosen)]
    if isinstance(node, Table):
        return [(node.parts[member], frozenset([member])) for member in members]
    if isinstance(node, Member):
        return [(node.parts[0], frozenset([node.index]))]
    if isinstance(node, Reduce):
        term, among = node.parts
        return [(term, _holding(at, among, frozenset(range(len(node.over)))))]
    return [(node.raw, members)] if isinstance(node, Limited) else [(part, members) for part in node.parts]
