"""One step of the model as one case takes it: the branches that were taken, and why, in words."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.model.inputs.fields import Choice
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Apply, Constant, Data, Expr, Input, Member, Reduce, Shared, Table, Where
from ram_tui.model.machinery.notation import Quantity, given, refit, staffed_by_team, staffed_by_workload
from ram_tui.model.regressions.form import Limit, Limited, Linear
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued
from ram_tui.review.explain.formula import (
    Aggregate,
    Formula,
    Leaf,
    Literal,
    Operand,
    Row,
    call,
    leaves,
    line_of,
    operands,
    symbols,
)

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
    """Whether a branch only guards against division by zero, as in `ratio`. It is mentioned only when it acts."""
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
            return ["without it the subsystem's MTBM is not positive, and the 1996 program stops"] if holds else []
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
            # Prefer a fact about the subsystem to a switch that happens to be off.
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


# A quantity has one equation number. These branches, known by something in them, have another in the manual, or none.
# tests/review/explain/test_equation_numbers.py holds this table to the model's branches.
OTHER_EQUATIONS = {
    (14, "at_least"): 15,
    (34, "fill_rate_deviate"): 35,
    (22, "scheduled_share"): None,
    (22, "refit_scheduled_share"): None,
    (3, "unit_actions"): None,
    (4, "specified_mtbm"): None,
    (10, "specified_failure_rate"): None,
}


class Test(NamedTuple):
    """A condition that chose a branch."""

    condition: Expr
    member: int | None


class Bound(NamedTuple):
    """A floor or a cap that a value met on its way."""

    kind: str
    limit: Limit
    member: int | None
    before: Formula
    value: float
    """The value before the floor or cap was applied."""
    passed: bool
    """Whether the value was beyond the limit."""
    acted: bool
    """Whether the limit replaced the value. Through a slip, the 1996 program may fail to apply it."""


@dataclass
class Trace:
    """Reduces a tree to a formula, and records the branches, limits and regressions that it meets on the way."""

    at: Evaluation
    tests: list[Test] = field(default_factory=list)
    """The conditions of the step itself."""
    member_tests: list[Test] = field(default_factory=list)
    """The conditions inside its sums."""
    bounds: list[Bound] = field(default_factory=list)
    lines: list[Linear] = field(default_factory=list)
    picked_from_table: bool = False

    def reduce(self, node: Expr, member: int | None) -> Formula:
        member = member if node.axis else None
        if isinstance(node, Constant):
            return Literal(float(node.number))
        if isinstance(node, Quantity | Input | Data):
            return Operand(node, member, float(self.at(node, member)))
        if isinstance(node, Apply):
            return call(node.symbol, node.function, *(self.reduce(part, member) for part in node.parts))
        if isinstance(node, Linear):
            self.lines.append(node)
            return line_of(node, [self.reduce(part, member) for part in node.parts])
        if isinstance(node, Reduce):
            return self._aggregate(node)
        if isinstance(node, Limited):
            return self._limited(node, member)
        return self.reduce(*self._chosen(node, member))

    def _chosen(self, node: Expr, member: int | None) -> tuple[Expr, int | None]:
        """The one part that a node stands for."""
        if isinstance(node, Where):
            condition, then, otherwise = node.parts
            holds = self.at(condition, member)
            if holds or not only_guards_division(node):
                self.tests.append(Test(condition, member))
            return then if holds else otherwise, member
        if isinstance(node, Member):
            return node.parts[0], node.index
        if isinstance(node, Table):
            assert member is not None
            self.picked_from_table = True
            return node.parts[member], member
        assert isinstance(node, Shared), node
        return node.parts[0], member

    def _aggregate(self, node: Reduce) -> Aggregate:
        term, among = node.parts
        inner = Trace(self.at, self.member_tests, self.member_tests, self.bounds, self.lines)
        members = [member for member in range(len(node.over)) if self.at(among, member)]
        rows = tuple(Row(member, inner.reduce(term, member), float(self.at(term, member))) for member in members)
        if among.axis and not isinstance(among, Quantity):
            self.member_tests += [Test(among, member) for member in range(len(node.over))]
        return Aggregate(node.reduction.symbol, node.over, rows, float(self.at(node)), among is active)

    def _limited(self, node: Limited, member: int | None) -> Formula:
        formula, value = self.reduce(node.raw, member), float(self.at(node.raw, member))
        for kind, limit in (("floor", node.floor), ("cap", node.cap)):
            if limit:
                passed = value < limit.at if kind == "floor" else value > limit.at
                acted = passed and (limit.when is None or bool(self.at(limit.when, member)))
                self.bounds.append(Bound(kind, limit, member, formula, value, passed, acted))
                if acted:
                    formula, value = Literal(limit.replacement), limit.replacement
        return formula


class Step(NamedTuple):
    chain: list[Operand]
    """The quantity asked for, then each that only hands its value on to it. The last one does the arithmetic."""
    formula: Formula
    trace: Trace

    @property
    def subject(self) -> Operand:
        return self.chain[0]

    @property
    def replaced(self) -> Bound | None:
        """The floor or cap that is the step's value, if one is."""
        acted = [bound for bound in self.trace.bounds if bound.acted]
        return acted[0] if acted and self.formula == Literal(acted[-1].limit.replacement) else None

    @property
    def arithmetic(self) -> tuple[Formula, float]:
        """The formula that is worth showing and what it comes to, which a floor or cap may then have replaced."""
        bound = self.replaced
        return (bound.before, bound.value) if bound else (self.formula, self.subject.value)

    @property
    def equation(self) -> int | None:
        """The number of the manual's equation that the arithmetic comes from."""
        last, formula = self.chain[-1].node, self.arithmetic[0]
        if not isinstance(last, Quantity) or isinstance(formula, Operand | Literal):
            return None
        if any(test.condition is staffed_by_team for test in self.trace.tests) and self.trace.at(staffed_by_team):
            return None  # The manual has no team.
        words = {*symbols(formula), *(operand.stem for operand in operands(formula))}
        others = (other for (own, word), other in OTHER_EQUATIONS.items() if own == last.equation and word in words)
        return next(others, last.equation)

    @property
    def leaves(self) -> list[Leaf]:
        """The operands and sums of the arithmetic, and of what a floor or cap overruled in it, once each."""
        formulas = [self.arithmetic[0], *(bound.before for bound in self.trace.bounds if bound.acted)]
        found = (leaf for formula in formulas for leaf in leaves(formula))
        return list({leaf[:2] if isinstance(leaf, Operand) else leaf: leaf for leaf in found}.values())

    @property
    def operands(self) -> list[Operand]:
        """Every named value that the step uses, those inside its sums too."""
        return list({it[:2]: it for leaf in self.leaves for it in operands(leaf)}.values())

    @property
    def is_input(self) -> bool:
        """Whether the number is just the input of the same name."""
        return isinstance(self.formula, Operand) and self.formula.name == self.subject.name


def derive(at: Evaluation, subject: Operand) -> Step:
    trace, chain = Trace(at), list[Operand]()
    formula: Formula = subject
    while isinstance(formula, Operand) and isinstance(formula.node, Quantity):
        chain.append(formula)
        formula = trace.reduce(formula.node.expr, formula.member)
    return Step(chain or [subject], formula, trace)
