"""Which branches, floors and caps of the model some cases have reached."""

from collections.abc import Iterator

import numpy as np

from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Expr, Member, Reduce, Switch, Table, Where
from ram_tui.model.machinery.graph import nodes_under
from ram_tui.model.machinery.notation import QUANTITIES, Quantity, given, refit, staffed_by_team, staffed_by_workload
from ram_tui.model.regressions.form import Limited

Branch = tuple[Expr, str]

_OURS = "the 1996 program has no such input"
_CORRECTION = "it is a correction"
_NEVER = "no allowed input takes the equation there"
_STOPS = "the 1996 program divides by zero there"
OUT_OF_REACH = {
    "base_mtbm: then": _OURS,
    "base_manhours: then": _OURS,
    "inherent_share: otherwise": "the 1996 program takes MTBMs left from another vehicle there",
    "counted_manhours: otherwise": "it is a deleted subsystem's, which the comparison of saved files covers",
    "avionics_types: then": _CORRECTION,
    "exposure_divisor: then": _CORRECTION,
    "critical_exposure_divisor: then": _CORRECTION,
    "default_scheduled_share: cap": _NEVER,
    "default_scheduled_share: floor": _NEVER,
    "airframe_abort_rate: floor": _NEVER,
    "compartment_abort_rate: floor": _NEVER,
    "general_avionics_abort_rate: floor": _NEVER,
    "general_avionics_removal_rate: cap": _NEVER,
    "hf_radio_scheduled: cap": _NEVER,
    "controls_abort_rate: floor": _NEVER,
    "hydraulic_aircraft_weight: floor": _NEVER,
    "personnel_aircraft_weight: floor": _NEVER,
    "mps_engine_manhours: floor": _NEVER,
    "mps_engine_mtbm: floor": _NEVER,
    "average_manhours_per_action: then": _STOPS,
    "average_removal_rate: then": _STOPS,
    "weight_fraction: then": _STOPS,
    "weighted_crew_size: then": _STOPS,
    "weighted_removal_rate: then": _STOPS,
    "weighted_repair_time: then": _STOPS,
}
"""Branches on which the two programs cannot be compared."""


class Branches:
    """A branch counts as reached only if a compared result of an active subsystem, or of the vehicle, came by it."""

    def __init__(self, compared: list[Quantity]) -> None:
        self._compared = compared
        self.reached: set[Branch] = set()
        self.names: dict[Branch, str] = {}
        for quantity in QUANTITIES.values():
            self._name(quantity.expr, quantity.name)
        counted = set(nodes_under(*compared, case=Case()))
        self.names = {
            branch: name for branch, name in self.names.items() if branch[0] in counted and name not in OUT_OF_REACH
        }

    def _name(self, node: Expr, owner: str) -> None:
        for outcome in _outcomes(node):
            self.names.setdefault((node, outcome), f"{owner}: {outcome}")
        for part in node.parts:
            if not isinstance(part, Quantity):
                self._name(part, owner)

    def visit(self, evaluation: Evaluation) -> None:
        if not any(_may_take(evaluation, *branch) for branch in self.names.keys() - self.reached):
            return
        rows = evaluation(active).nonzero()[0].tolist()
        waiting = [
            (quantity, member)
            for quantity in self._compared
            for member in (rows if quantity.axis is SUBSYSTEMS else range(len(quantity.axis or "x")))
        ]
        seen: set[tuple[Expr, int | None]] = set()
        while waiting:
            node, member = waiting.pop()
            step = (node, member if node.axis else None)
            if node.parts and step not in seen:
                seen.add(step)
                waiting += self._onward(evaluation, *step)

    def _onward(self, at: Evaluation, node: Expr, member: int | None) -> list[tuple[Expr, int | None]]:
        if isinstance(node, Where):
            holds = bool(at(node.parts[0], member))
            self.reached.add((node, "then" if holds else "otherwise"))
            return [(node.parts[0], member), (node.parts[1 if holds else 2], member)]
        if isinstance(node, Limited):
            raw, held = at(node.raw, member), at(node, member)
            self.reached.add((node, "within" if raw == held else "floor" if _is_floored(node, raw) else "cap"))
        if isinstance(node, Table):
            assert member is not None
            return [(node.parts[member], member)]
        if isinstance(node, Member):
            return [(node.parts[0], node.index)]
        if isinstance(node, Reduce):
            term, among = node.parts
            return [(part, row) for row in range(len(node.over)) if at(among, row) for part in (term, among)]
        return [(part, member) for part in node.parts]

    def missed(self) -> list[str]:
        return sorted(name for branch, name in self.names.items() if branch not in self.reached)


def _may_take(at: Evaluation, node: Expr, outcome: str) -> bool:
    """A quick test that saves walking the equations: whether any member, used or not, has this outcome."""
    if isinstance(node, Limited):
        raw, held = at(node.raw), at(node)
        return bool(np.any({"within": raw == held, "floor": raw < held, "cap": raw > held}[outcome]))
    return bool(np.any(np.equal(at(node.parts[0]) != 0, outcome == "then")))


def _is_floored(node: Limited, raw: float) -> bool:
    return node.floor is not None and raw < node.floor.at


def _is_correction(condition: Expr | None) -> bool:
    """Whether a condition turns on something that the 1996 program lacks, or that only an odd file has."""
    ours = (refit, staffed_by_workload, staffed_by_team, given.aircraft_schedule, given.uncertain_growth)
    return isinstance(condition, Switch) or condition in (*ours, given.loaded_unit_shortage)


def _outcomes(node: Expr) -> Iterator[str]:
    """The ways through a node as listed. The corrections have no counterpart in the 1996 program."""
    if isinstance(node, Where):
        yield from ["otherwise"] if _is_correction(node.parts[0]) else ["then", "otherwise"]
    elif isinstance(node, Limited) and (node.floor or node.cap):
        yield "within"
        for outcome, limit in (("floor", node.floor), ("cap", node.cap)):
            if limit and not _is_correction(limit.when):
                yield outcome
