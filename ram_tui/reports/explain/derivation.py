"""What can be said of any number of one case: its step, its source, and what lies under it."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.model import frozen
from ram_tui.model.case import batch_size
from ram_tui.model.evaluation import Evaluation
from ram_tui.model.expressions import Data, Expr, Input
from ram_tui.model.fields import FIELDS, Choice
from ram_tui.model.quantities import QUANTITIES, Quantity
from ram_tui.model.readings import Reading, readings_of
from ram_tui.model.results import Results, evaluation_of, shown
from ram_tui.model.wbs import SUBSYSTEMS
from ram_tui.model.weights import active
from ram_tui.reports.explain.formula import Aggregate, Formula, Literal, Named, Operand, operands
from ram_tui.reports.explain.reasons import switches_in
from ram_tui.reports.explain.steps import Step, Test, derive


class Beneath(NamedTuple):
    """What a number rests on, in its own step and in all below it, along the branches that were taken."""

    readings: frozenset[Reading]
    errata: frozenset[str]


class Derivation:
    def __init__(self, at: Evaluation) -> None:
        self.at = at
        self._steps: dict[tuple[Expr, int | None], Step] = {}
        self._beneath: dict[tuple[Expr, int | None], Beneath] = {}
        self._switched: dict[str, Evaluation] = {}

    def operand(self, node: Named, member: int | None) -> Operand:
        return Operand(node, member, float(self.at(node, member)))

    def step(self, operand: Operand) -> Step:
        key = operand.node, operand.member
        if key not in self._steps:
            self._steps[key] = derive(self.at, operand)
        return self._steps[key]

    def is_blanked(self, operand: Operand) -> bool:
        """Whether reports show a stand-in for this number, because its subsystem is deleted."""
        node = operand.node
        is_subject = isinstance(node, Quantity) and node.axis is SUBSYSTEMS and node.if_deleted is not None
        return is_subject and not self.at(active, operand.member)

    def reported(self, operand: Operand) -> float:
        """The value that `results[...]` gives."""
        node = operand.node
        return operand.value if isinstance(node, Data) else float(shown(self.at, node, operand.member))

    def has_page(self, operand: Operand) -> bool:
        """Whether `results[...]` gives this very number under the operand's name."""
        node = operand.node
        if not isinstance(node, Input):
            return isinstance(node, Quantity) and not self.is_blanked(operand)
        if namesake := QUANTITIES.get(operand.stem):
            return self.step(self.operand(namesake, operand.member)).formula == operand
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
            return "largest" if formula.symbol == "max" else formula.symbol
        is_regression = (self.step(one).trace.lines for one in operands(formula) if one.member is None)
        return "from regression" if any(is_regression) else "computed"

    def _input_source(self, node: Input, member: int | None) -> str:
        case, field = self.at.case, node.field
        value, default = case[field.name], field.defaults()
        if member is not None:
            value, default = value[member], default[member]
        if value is None:
            return "not typed"
        if f"{field.name}_origin" in FIELDS and (origin := case[f"{field.name}_origin"][member]):
            return str(origin)
        if any(field.name in (it.field, *it.companions) and frozen.is_frozen(case, it) for it in frozen.TABLES):
            return "frozen table"
        if value != default:
            return "typed"
        return "shuttle data" if field.name.startswith("shuttle_") else "default"

    def switched(self, erratum: str) -> Evaluation:
        """The same case with one erratum's switch the other way."""
        if erratum not in self._switched:
            name = f"corrected.{erratum}"
            self._switched[erratum] = Evaluation(self.at.case.replace({name: 1 - self.at.case[name]}))
        return self._switched[erratum]

    def errata(self, step: Step) -> list[str]:
        """The errata whose switch decides a branch, floor or cap of this step."""
        return list(dict.fromkeys(erratum for test in _tests(step) for erratum in self.deciding(test)))

    def deciding(self, test: Test) -> list[str]:
        switches = switches_in(test.condition)
        return [erratum for erratum in switches if bool(self.switched(erratum)(*test)) != bool(self.at(*test))]

    def readings(self, step: Step) -> list[Reading]:
        """The doubtful readings in this step's own arithmetic."""
        return [reading for line in step.trace.lines for reading in readings_of(line)]

    def beneath(self, operand: Operand) -> Beneath:
        key = operand.node, operand.member
        if key not in self._beneath:
            step = self.step(operand)
            readings, errata = set(self.readings(step)), set(self.errata(step))
            for below in step_operands(step):
                if isinstance(below.node, Quantity):
                    found = self.beneath(below)
                    readings |= found.readings
                    errata |= found.errata
            self._beneath[key] = Beneath(frozenset(readings), frozenset(errata))
        return self._beneath[key]

    def doubts(self, operand: Operand) -> list[Reading]:
        """The readings under a number that no second source confirms."""
        return sorted((it for it in self.beneath(operand).readings if not it.confirmed), key=lambda it: it.name)


def step_operands(step: Step) -> list[Operand]:
    """Each named value in a step once, those that a floor or cap overruled too."""
    formulas = [step.formula, *(bound.before for bound in step.trace.bounds if bound.acted)]
    return list({(it.node, it.member): it for formula in formulas for it in operands(formula)}.values())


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
