"""One step of the model as one case takes it: the tree of a quantity, reduced to the branches that were taken."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ram_tui.model.equations.weights import active
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Apply, Constant, Data, Expr, Input, Member, Reduce, Shared, Table, Where
from ram_tui.model.machinery.notation import Quantity, staffed_by_team
from ram_tui.model.regressions.form import Limit, Limited, Linear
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
from ram_tui.review.explain.reasons import only_guards_division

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
    """What came to it."""
    passed: bool
    acted: bool


@dataclass
class Trace:
    """What was met while a tree was reduced."""

    at: Evaluation
    tests: list[Test] = field(default_factory=list)
    """Those of the step itself."""
    member_tests: list[Test] = field(default_factory=list)
    """Those inside its sums."""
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
