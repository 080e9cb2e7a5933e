"""One step of the model, put into words and printed formulas."""

import math
from collections import Counter

from ram_tui.model.inputs.wbs import Axis
from ram_tui.model.machinery.expressions import Constant, Expr, Input
from ram_tui.model.machinery.notation import Quantity
from ram_tui.model.regressions.readings import regression_of
from ram_tui.review.explain.derivation import Derivation
from ram_tui.review.explain.formula import (
    SCREEN_DIGITS,
    Aggregate,
    Formula,
    Leaf,
    Literal,
    Operand,
    constant,
    figure,
    screen_figure,
    symbols,
    text,
    with_plain_values,
    with_values,
    wrap_formula,
)
from ram_tui.review.explain.steps import Bound, Reasons, Step, Test, Trace, switch_of
from ram_tui.words import Label, digits_apart

WIDTH = 76

_SURVIVAL = "of exp(-rate * (t^shape - start^shape) / divisor) over t from start to start + hours"
FUNCTIONS = {
    "floor": "floor(x) rounds down to a whole number.",
    ">": "a > b is 1 if a is the larger, else 0.",
    "!=": "a != b is 1 if the two differ, else 0.",
    "round": "round(x) is the nearest whole number; a half goes to the even one.",
    "expm1": "expm1(x) is exp(x) - 1.",
    "simpson": f"simpson(rate, start, hours, shape, divisor) is the integral {_SURVIVAL}, by Simpson's rule with one"
    " step for each whole half hour, as in 1996.",
    "integral": f"integral(rate, start, hours, shape, divisor) is the integral {_SURVIVAL}.",
    "at_least": "at_least(k, n, R) is the chance that at least k of n units work, if each does with chance R.",
    "poisson_stock": "poisson_stock(mean, p) is the smallest stock that covers Poisson demand of that mean with a"
    " chance of at least p.",
    "poisson_within": "poisson_within(mean, stock) is the chance that Poisson demand of that mean is within the stock.",
}
"""The meaning of each function that an ordinary calculator lacks."""


def amount(number: str, unit: str) -> str:
    return f"{number} {unit.replace('1/', 'per ', 1) if unit.startswith('1/') else unit}".rstrip()


def figure_apart_from(value: float, other: float) -> str:
    """A number as text, with the digits that tell it from another."""
    return screen_figure(value, max(SCREEN_DIGITS, digits_apart([value, other])))


def label_of(operand: Operand) -> str:
    node = operand.node
    return node.label if isinstance(node, Quantity) else node.field.label if isinstance(node, Input) else node.name


def join_words(words: list[str], last: str = "and") -> str:
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def equation_lines(name: str, sides: list[str]) -> str:
    """`name = side = side`, one side to a line."""
    lines = [f"  {name}"]
    for side in dict.fromkeys(sides):
        first, *rest = wrap_formula(side, WIDTH - 8)
        lines += [f"    = {first}", *(f"        {line}" for line in rest)]
    return "\n".join(lines)


class Wording:
    """The names, formulas and reasons of a step. Values of the step's own subsystem need no dot and key."""

    def __init__(self, derivation: Derivation, axis: Axis | None, member: int | None) -> None:
        self.derivation, self._home = derivation, (axis, member)
        self._sums: dict[Aggregate, str] = {}
        self._reasons = Reasons(derivation.at, self._name, self._described)

    def spell(self, leaf: Leaf) -> str:
        if isinstance(leaf, Aggregate):
            return self._sum_name(leaf)
        name = leaf.stem if (leaf.node.axis, leaf.member) == self._home else leaf.name
        return f"given_{name}" if self.derivation.is_shadowed(leaf) else name

    def _sum_name(self, aggregate: Aggregate) -> str:
        """`sum(term)`. Different terms in one sum, or two sums that would read alike, get a numbered name."""
        if aggregate not in self._sums:
            terms, number = self.terms(aggregate), len(self._sums) + 1
            name = "count" if aggregate.is_count else f"{aggregate.word}({next(iter(terms), 'nothing')})"
            if len(terms) > 1 or name in self._sums.values():
                name = f"count_{number}" if aggregate.is_count else f"{aggregate.word}(term_{number})"
            self._sums[aggregate] = name
        return self._sums[aggregate]

    def within(self, aggregate: Aggregate, member: int) -> "Wording":
        return Wording(self.derivation, aggregate.axis, member)

    def terms(self, aggregate: Aggregate) -> Counter[str]:
        """Each form that the term of a sum takes, and for how many members."""
        return Counter(self.within(aggregate, row.member).names(row.formula) for row in aggregate.rows)

    def names(self, formula: Formula) -> str:
        return text(formula, self.spell)

    def equation(self, step: Step) -> str:
        """The step in names, in numbers, and what it comes to."""
        formula, value = step.arithmetic
        name = self.spell(step.subject) + (f", before its {step.replaced.kind}" if step.replaced else "")
        count = 0 if isinstance(formula, Literal) else 1 if isinstance(formula, Operand | Aggregate) else 2

        def lines(numbers: str, outcome: str) -> str:
            return equation_lines(name, [*[self.names(formula), numbers][:count], amount(outcome, step.subject.unit)])

        plain = lines(with_plain_values(formula, value), screen_figure(value, name=step.subject.name))
        return Label(lines(with_values(formula, value), figure(value)), plain)

    def functions(self, step: Step) -> list[str]:
        return [FUNCTIONS[symbol] for symbol in dict.fromkeys(symbols(step.arithmetic[0])) if symbol in FUNCTIONS]

    def reasons(self, tests: list[Test]) -> list[str]:
        """Why these branches were taken. An erratum that would change nothing here is left out."""
        relevant = [test for test in tests if not switch_of(test.condition) or self.derivation.deciding(test)]
        facts = list(dict.fromkeys(fact for test in relevant for fact in self._reasons(*test)))
        untyped = [fact for fact in facts if fact.endswith(" is not typed")]
        if len(untyped) < 2:
            return facts
        names = join_words([fact.removesuffix(" is not typed") for fact in untyped])
        return [*(fact for fact in facts if fact not in untyped), f"{names} are not typed"]

    def limits(self, step: Step) -> list[str]:
        """A sentence for each floor or cap that was passed, or one for all that were not."""
        bounds = step.trace.bounds
        if any(bound.passed for bound in bounds):
            return [self._passed(bound) for bound in bounds if bound.passed]
        if isinstance(step.formula, Literal) or not math.isfinite(step.subject.value):
            return []
        limits = list(dict.fromkeys(f"the {bound.kind} of {constant(bound.limit.at)}" for bound in bounds))
        return [f"This is within {join_words(limits)}."] if limits else []

    def _passed(self, bound: Bound) -> str:
        side = "below" if bound.kind == "floor" else "above"
        fact = (
            f"{figure_apart_from(bound.value, bound.limit.at)} is {side} the {bound.kind} of {constant(bound.limit.at)}"
        )
        why = "" if bound.limit.when is None else join_words(self._reasons(bound.limit.when, bound.member))
        if not bound.acted:
            return f"{fact}, but the 1996 program fails to apply it here ({why})."
        return f"{fact}, so {constant(bound.limit.replacement)} takes its place{f' ({why})' if why else ''}."

    def _name(self, node: Expr, member: int | None) -> str:
        if isinstance(node, Input):
            operand = Operand(node, member if node.axis else None, 0)
            return operand.stem if (node.axis, operand.member) == self._home else operand.name
        formula = Trace(self.derivation.at).reduce(node, member)
        if isinstance(formula, Aggregate) and not formula.rows:
            return f"a {formula.word} over no {formula.axis.noun}s"
        return self.names(formula)

    def _described(self, node: Expr, member: int | None, other: float) -> str:
        if isinstance(node, Constant):
            return constant(node.number)
        value = figure_apart_from(float(self.derivation.at(node, member)), other)
        trace = Trace(self.derivation.at)
        formula = trace.reduce(node, member)
        if trace.lines:
            return f"{regression_of(trace.lines[0]).name} before its limits ({value})"
        return f"{self._name(node, member) if isinstance(node, Input) else self.names(formula)} ({value})"
