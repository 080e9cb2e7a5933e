"""Why a branch was taken, in words."""

import math
from collections.abc import Callable
from functools import cache

from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.model.inputs.fields import Choice
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Apply, Constant, Data, Expr, Input, Member, Reduce, Shared, Where
from ram_tui.model.machinery.notation import Quantity, given, refit, staffed_by_team, staffed_by_workload
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued

_RELATIONS = {
    "<": ("is not below", "is below"),
    "<=": ("is above", "is at most"),
    ">": ("is not above", "is above"),
    ">=": ("is below", "is at least"),
    "=": ("is not", "is"),
}


def switch_of(node: Expr) -> str | None:
    """The erratum that a node switches, if it is such a switch."""
    return node.key if isinstance(node, Member) and node.parts[0] is given.corrected else None


@cache
def switches_in(condition: Expr) -> tuple[str, ...]:
    """The errata that a condition reads itself, and not through a named quantity."""
    if erratum := switch_of(condition):
        return (erratum,)
    if isinstance(condition, Quantity):
        return ()
    return tuple(dict.fromkeys(erratum for part in condition.parts for erratum in switches_in(part)))


def erratum_label(erratum: str) -> str:
    return ERRATA.labels[ERRATA.index[erratum]]


def only_guards_division(branch: Where) -> bool:
    """Whether this is the test in `ratio`, which is worth a word only when there is nothing to divide by."""
    condition, _, quotient = branch.parts
    return isinstance(quotient, Apply) and quotient.symbol == "/" and quotient.parts[1] in condition.parts


class Reasons:
    """Puts conditions into words. `spell` gives a node's name, and `describe` its formula and value."""

    def __init__(
        self,
        at: Evaluation,
        spell: Callable[[Expr, int | None], str],
        describe: Callable[[Expr, int | None, float], str],
    ) -> None:
        self._at, self._spell, self._describe = at, spell, describe

    def __call__(self, condition: Expr, member: int | None) -> list[str]:
        """The fewest facts that settle a condition."""
        holds = bool(self._at(condition, member))
        if erratum := switch_of(condition):
            return [f"{erratum} is {'corrected' if holds else 'as listed'}"]
        if (
            condition in (refit, staffed_by_workload, staffed_by_team, given.aircraft_schedule, given.uncertain_growth)
            and not holds
        ):
            return []  # The 1996 program is the usual case, and needs no reason.
        if condition is refit:
            return ["the refit is on"]
        if condition in (electrical_rescued, escape_rescued):
            return ["without it the subsystem's MTBM is not positive, and the 1996 program stops"] * holds
        if isinstance(condition, Member):
            return self(condition.parts[0], condition.index)
        if type(condition) is Shared:
            return self(condition.parts[0], member)
        if isinstance(condition, Where):
            test, then, otherwise = condition.parts
            return self(then if self._at(test, member) else otherwise, member)
        if isinstance(condition, Apply) and condition.symbol in ("and", "or", "not"):
            return self._logic(condition, member, holds)
        return [self._fact(condition, member, holds)]

    def _logic(self, condition: Apply, member: int | None, holds: bool) -> list[str]:
        parts = condition.parts
        if condition.symbol != "not" and holds == (condition.symbol == "or"):
            settling = [part for part in parts if bool(self._at(part, member)) == holds]
            # What a subsystem is says more than a switch that happens to be off.
            parts = (min(settling, key=lambda part: (not isinstance(part, Data), bool(switches_in(part)))),)
        return [reason for part in parts for reason in self(part, member)]

    def _fact(self, condition: Expr, member: int | None, holds: bool) -> str:
        negation = "" if holds else "not "
        if condition.axis is not None and member is not None:
            key = condition.axis.keys[member]
            if condition is active:
                return f"{key} is {'active' if holds else 'deleted'}"
            if isinstance(condition, Data):
                return f"{key} {'falls' if holds else 'does not fall'} under {condition.name}"
        if isinstance(condition, Apply) and condition.symbol == "typed":
            return f"{self._spell(condition.parts[0], member)} is {negation}typed"
        if isinstance(condition, Apply) and condition.symbol in _RELATIONS:
            return self._comparison(condition, member, holds)
        return f"{self._spell(condition, member)} is {self._at(condition, member):g}"

    def _comparison(self, condition: Apply, member: int | None, holds: bool) -> str:
        left, right = condition.parts
        if isinstance(left, Input) and isinstance(left.field.allowed, Choice):
            return f"{self._spell(left, member)} is {left.field.allowed.options[int(self._at(left, member))]}"
        if isinstance(left, Reduce) and isinstance(left.parts[0], Apply) and left.parts[0].symbol == "typed":
            amounts = ("not every", "every") if left.reduction.symbol == "product" else ("no", "some")
            return f"{amounts[bool(self._at(left))]} value of {self._spell(left.parts[0].parts[0], None)} is typed"
        if isinstance(left, Input) and math.isnan(self._at(left, member)):
            return f"{self._spell(left, member)} is not typed"
        if isinstance(right, Constant) and condition.symbol == "=":
            return f"{self._spell(left, member)} is {self._at(left, member):.7g}"
        first, second = (float(self._at(side, member)) for side in (left, right))
        relation = _RELATIONS[condition.symbol][holds]
        return f"{self._describe(left, member, second)} {relation} {self._describe(right, member, first)}"
