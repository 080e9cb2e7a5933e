"""What can be said of any number of one case: its step, its source, and what lies under it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.basis import corrections_used
from ram_tui.model.inputs.case import batch_size
from ram_tui.model.inputs.fields import FIELDS, FROZEN, Choice, TypedOrFrozen, is_given
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Data, Expr, Input
from ram_tui.model.machinery.notation import QUANTITIES, Quantity
from ram_tui.model.refit.equations import Fitted
from ram_tui.model.regressions.readings import READINGS, Reading, readings_at
from ram_tui.model.results import Results, evaluation_of, lookup, shown
from ram_tui.review.explain.formula import Aggregate, Formula, Literal, Named, Operand, operands
from ram_tui.review.explain.steps import Step, Test, derive, switches_in


class Beneath(NamedTuple):
    """The errata and readings that a number rests on, in its own step and all below it."""

    doubts: frozenset[Reading]
    errata: frozenset[str]


class Derivation:
    """Works out the step, source and doubts of any number of one evaluated case, and remembers them."""

    def __init__(self, at: Evaluation) -> None:
        self.at = at
        self._steps: dict[tuple[Expr, int | None], Step] = {}
        self._beneath: dict[tuple[Expr, int | None], Beneath] = {}
        self._variants: dict[str | Reading, Evaluation] = {}

    def operand(self, node: Named, member: int | None) -> Operand:
        return Operand(node, member, float(self.at(node, member)))

    def step(self, operand: Operand) -> Step:
        key = operand.node, operand.member
        if key not in self._steps:
            self._steps[key] = derive(self.at, operand)
        return self._steps[key]

    def members(self, table: Operand) -> list[Operand]:
        assert table.node.axis is not None
        return [self.operand(table.node, member) for member in range(len(table.node.axis))]

    def descend(self, name: str, depth: int) -> list[Operand]:
        """A number or table, then the computed numbers under it, level by level and once each."""
        node, member = lookup(name)
        level = [Operand(node, None, math.nan) if node.axis and member is None else self.operand(node, member)]
        found = {level[0].name: level[0]}
        while level and (depth := depth - 1) > 0:
            level = list({it.name: it for one in level for it in self._under(one) if it.name not in found}.values())
            found |= {it.name: it for it in level}
        return list(found.values())

    def _under(self, operand: Operand) -> list[Operand]:
        if operand.is_table:
            return self.members(operand)
        if self.is_blanked(operand):
            return [self.operand(active, operand.member)]
        return [it for it in self.step(operand).operands if self.has_page(it) and not self.step(it).is_input]

    def is_blanked(self, operand: Operand) -> bool:
        """Whether reports show a stand-in for this number, because its subsystem is deleted."""
        node = operand.node
        is_subject = isinstance(node, Quantity) and node.axis is SUBSYSTEMS and node.if_deleted is not None
        return is_subject and not self.at(active, operand.member)

    def reported(self, operand: Operand, change: str | Reading | None = None) -> float:
        """The value that `results[...]` gives, or would with an erratum switched or a reading's alternative."""
        node, at = operand.node, self.at if change is None else self._variant(change)
        return operand.value if isinstance(node, Data) else float(shown(at, node, operand.member))

    def has_page(self, operand: Operand) -> bool:
        """Whether `results[...]` gives this very number under the operand's name."""
        node = operand.node
        if not isinstance(node, Input):
            return isinstance(node, Quantity) and not self.is_blanked(operand)
        if operand.stem in QUANTITIES:
            return self.step(self.operand(QUANTITIES[operand.stem], operand.member)).formula == operand
        return node.field.default is not None and not isinstance(node.field.allowed, Choice)

    def is_shadowed(self, operand: Operand) -> bool:
        """Whether an input has the name of a result that is another number."""
        return isinstance(operand.node, Input) and operand.stem in QUANTITIES and not self.has_page(operand)

    def source(self, operand: Operand) -> str:
        """Where a number comes from, in a few words."""
        if isinstance(operand.node, Data):
            return operand.node.origin or "constant"
        if isinstance(operand.node, Input):
            return self._input_source(operand.node, operand.member)
        step = self.step(operand)
        formula = step.arithmetic[0]
        if isinstance(formula, Operand):
            source = self.source(formula)
        elif isinstance(step.chain[-1].node, Fitted):
            source = "refit"
        elif step.trace.lines:
            source = "regression"
        elif step.equation:
            source = f"equation {step.equation}"
        else:
            source = "constant" if isinstance(formula, Literal) else self._kind(formula)
        if step.replaced:
            return f"{step.replaced.kind}, not {source}"
        failed = [bound.kind for bound in step.trace.bounds if bound.passed and not bound.acted]
        return f"{source}, past its {failed[0]}" if failed else source

    def _kind(self, formula: Formula) -> str:
        if isinstance(formula, Aggregate):
            return "count" if formula.is_count else formula.word
        is_regression = (self.step(one).trace.lines for one in operands(formula) if one.member is None)
        return "from regression" if any(is_regression) else "computed"

    def _input_source(self, node: Input, member: int | None) -> str:
        case, field = self.at.case, node.field
        value, default = case[field.name], field.defaults()
        if member is not None:
            value, default = value[member], default[member]
        if not is_given(value):
            return "not typed"
        if f"{field.name}_origin" in FIELDS and (origin := case[f"{field.name}_origin"][member]):
            return str(origin)
        if isinstance(value, FROZEN):
            return "typed or frozen" if isinstance(value, TypedOrFrozen) else "frozen table"
        return "typed" if value != default or field.is_override else "default"

    def _variant(self, change: str | Reading) -> Evaluation:
        case = self.at.case
        if change not in self._variants:
            if isinstance(change, Reading):
                self._variants[change] = Evaluation(case, change.substitutes)
            else:
                name = f"corrected.{change}"
                self._variants[change] = Evaluation(case.replace({name: 1 - case[name]}))
        return self._variants[change]

    def is_corrected(self, erratum: str) -> bool:
        return erratum in corrections_used(self.at.case)

    def errata(self, step: Step) -> list[str]:
        """The errata whose switch decides a branch, floor or cap of this step."""
        return list(dict.fromkeys(erratum for test in _tests(step) for erratum in self.deciding(test)))

    def deciding(self, test: Test) -> list[str]:
        switches = switches_in(test.condition)
        return [erratum for erratum in switches if bool(self._variant(erratum)(*test)) != bool(self.at(*test))]

    def readings(self, step: Step) -> list[Reading]:
        """The doubtful readings in this step's own arithmetic."""
        places = [*((line, None) for line in step.trace.lines), *((it.node, it.member) for it in step.chain)]
        return list(dict.fromkeys(reading for place in places for reading in readings_at(*place)))

    def beneath(self, operand: Operand) -> Beneath:
        key = operand.node, operand.member
        if key not in self._beneath:
            step = self.step(operand)
            # Where a floor or cap holds under both readings, the number rests on neither.
            doubts = {
                reading
                for reading in self.readings(step)
                if not reading.confirmed and self._variant(reading)(*key) != operand.value
            }
            errata = set(self.errata(step))
            for below in step.operands:
                if isinstance(below.node, Quantity):
                    found = self.beneath(below)
                    doubts |= found.doubts
                    errata |= found.errata
            self._beneath[key] = Beneath(frozenset(doubts), frozenset(errata))
        return self._beneath[key]

    def doubts(self, operand: Operand) -> list[Reading]:
        """The readings under a number that nothing confirms."""
        return sorted(self.beneath(operand).doubts, key=READINGS.index)


def _tests(step: Step) -> Iterator[Test]:
    yield from step.trace.tests
    yield from step.trace.member_tests
    for bound in step.trace.bounds:
        if bound.passed and bound.limit.when is not None:
            yield Test(bound.limit.when, bound.member)


def derivation_of(results: Results) -> Derivation:
    if batch_size(results.case) is not None:
        raise InputError("Only one vehicle's numbers can be explained, and these results are those of a batch.")
    return _derivation(evaluation_of(results))


# Someone who steps down asks about the same results many times.
_derivation = lru_cache(maxsize=1)(Derivation)
