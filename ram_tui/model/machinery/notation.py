"""What equations are written with, besides the operators: named steps and results, inputs, and functions."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import TypedDict, Unpack

import numpy as np

from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import (
    Apply,
    Data,
    Expr,
    Input,
    Operand,
    Reduce,
    Reduction,
    Shared,
    Switch,
    Table,
    Value,
    Where,
    as_expr,
)

QUANTITIES: dict[str, "Quantity"] = {}
"""Filled as the model's modules are imported, so each quantity comes after those that it is computed from."""


class Details(TypedDict, total=False):
    equation: int
    """Its number in chapter 2 of Ebeling, NASA-CR-203254."""
    legacy: str
    """Its variable in the 1996 program."""
    if_deleted: float | None
    """What is shown for a deleted subsystem: 0 unless stated; None shows the computed value."""
    public: bool
    """Whether `ram fields` lists it. A public name never changes."""


class Quantity(Shared):
    __slots__ = ("about", "equation", "if_deleted", "label", "legacy", "name", "public", "unit")

    def __init__(
        self, name: str, label: str, unit: str, expr: Operand, about: str = "", **details: Unpack[Details]
    ) -> None:
        assert name not in QUANTITIES, name
        super().__init__(as_expr(expr))
        self.name, self.label, self.unit, self.about = name, label, unit, " ".join(about.split())
        self.equation = details.get("equation")
        self.legacy = details.get("legacy", "")
        self.if_deleted = details.get("if_deleted", 0.0)
        self.public = details.get("public", False)
        QUANTITIES[name] = self

    @property
    def expr(self) -> Expr:
        return self.parts[0]


Declaration = Callable[[Callable[[], Operand]], Quantity]


def step(label: str, unit: str = "", **details: Unpack[Details]) -> Declaration:
    """Turn a function that returns an equation into the quantity of that name. Its docstring explains it to users."""
    return lambda equation: Quantity(equation.__name__, label, unit, equation(), equation.__doc__ or "", **details)


def result(label: str, unit: str = "", **details: Unpack[Details]) -> Declaration:
    """A step that users ask for by name."""
    details["public"] = True
    return step(label, unit, **details)


where = Where


class _Inputs:
    """`given.dry_weight` is that field of the case."""

    def __getattr__(self, name: str) -> Input:
        if name not in FIELDS:
            raise AttributeError(name)
        node = self.__dict__[name] = Input(FIELDS[name])
        return node


given = _Inputs()
refit = given.refit
staffed_by_workload = given.staffing.chosen("workload")
staffed_by_team = given.staffing.chosen("team")


@cache
def corrected(erratum: str) -> Expr:
    """Whether the case corrects this slip of the 1996 program. The refit corrects them all."""
    return Switch(given.corrected, erratum, refit)


@cache
def log(x: Expr) -> Expr:
    return Shared(Apply("ln", np.log, x))


@cache
def sqrt(x: Expr) -> Expr:
    return Shared(Apply("sqrt", np.sqrt, x))


def exp(x: Expr) -> Expr:
    return Apply("exp", np.exp, x)


def expm1(x: Expr) -> Expr:
    """exp(x) - 1, without the loss of digits near 0."""
    return Apply("expm1", np.expm1, x)


def whole_part(x: Value) -> Value:
    """Round down, but take 69.99999999999999 as 70: a count must not hang on the order of a sum."""
    return np.floor(x + 1e-9)


def floor(x: Expr) -> Expr:
    return Apply("floor", whole_part, x)


def nearest(x: Expr) -> Expr:
    """The nearest whole number; a half goes to the even one."""
    return Apply("round", np.rint, x)


def round_up(x: Expr) -> Expr:
    """Whole people, as the 1996 program counts them: a fraction under 0.001 is dropped."""
    return floor(x + 0.999)


def larger(first: Operand, second: Operand) -> Expr:
    return Apply("max", np.maximum, first, second)


def smaller(first: Operand, second: Operand) -> Expr:
    return Apply("min", np.minimum, first, second)


def ratio(top: Operand, bottom: Expr) -> Expr:
    """A quotient that is 0 where there is nothing to divide by, as in the average over no subsystems."""
    divisor = Shared(bottom)
    return where(divisor.equals(0), 0, top / divisor)


def mean_of(*values: Expr) -> Expr:
    return sum(values[1:], values[0]) / len(values)


def in_series(*mtbms: Expr) -> Expr:
    """The MTBM of parts whose failure rates add."""
    return 1 / sum((1 / mtbm for mtbm in mtbms[1:]), 1 / mtbms[0])


def among(keys: Collection[str], name: str) -> Expr:
    """Whether a subsystem is one of these. `name` says what they are."""
    assert set(keys) <= set(SUBSYSTEMS.keys)
    return Data(name, SUBSYSTEMS, [key in keys for key in SUBSYSTEMS.keys])


def by_subsystem(equations: Mapping[str, Operand], others: Operand | None = None) -> Expr:
    """An equation for each subsystem. Without `others`, every one must be listed."""
    assert set(equations) <= set(SUBSYSTEMS.keys)
    filled = equations if others is None else dict.fromkeys(SUBSYSTEMS.keys, others) | dict(equations)
    return Table(SUBSYSTEMS, [filled[key] for key in SUBSYSTEMS.keys])


def sum_over(members: Expr, term: Operand) -> Expr:
    return Reduce(Reduction("sum", np.add, 0), term, members)


def product_over(members: Expr, term: Operand) -> Expr:
    return Reduce(Reduction("product", np.multiply, 1), term, members)


def largest_over(members: Expr, term: Operand) -> Expr:
    """The largest term, and at least 0."""
    return Reduce(Reduction("max", np.maximum, 0), term, members)


def mean_over(members: Expr, term: Expr, weight: Expr | None = None) -> Expr:
    """The average of a term, plain or weighted. It is 0 over no members."""
    if weight is None:
        return ratio(sum_over(members, term), sum_over(members, 1))
    return ratio(sum_over(members, term * weight), sum_over(members, weight))
