"""Equations as trees.

The model writes each equation once, with ordinary operators, on the nodes defined here. The same tree is then
evaluated (see `evaluation`), explained, checked against the aircraft data and printed in the docs.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Choice, Field, Untyped
from ram_tui.model.inputs.wbs import Axis

Value = Any
"""A NumPy scalar, or a flat array over either members or cases."""


class Context(Protocol):
    """What a node needs to find its value. `Evaluation` provides it, and explains each part."""

    case: Case
    by_member: bool
    member: int | None
    known: dict[Expr, Value]
    passing: frozenset[Expr]
    substitutes: Mapping[Expr, Expr]

    @property
    def vehicle(self) -> Context: ...

    def focus(self, member: int) -> Context: ...

    def pick(self, expr: Expr, member: int) -> Value: ...


class Expr:
    """A node of an equation. With an `axis`, it has one value for each member."""

    __slots__ = ("axis", "parts")
    axis: Axis | None
    parts: tuple[Expr, ...]

    def __init__(self, *parts: Expr, axis: Axis | None = None) -> None:
        self.parts = parts
        for part in parts:
            axis = axis or part.axis
        self.axis = axis

    def value(self, at: Context) -> Value:
        raise NotImplementedError

    def __add__(self, other: Operand) -> Expr:
        return Apply("+", operator.add, self, other)

    def __radd__(self, other: float) -> Expr:
        return Apply("+", operator.add, other, self)

    def __sub__(self, other: Operand) -> Expr:
        return Apply("-", operator.sub, self, other)

    def __rsub__(self, other: float) -> Expr:
        return Apply("-", operator.sub, other, self)

    def __mul__(self, other: Operand) -> Expr:
        return Apply("*", _multiply, self, other)

    def __rmul__(self, other: float) -> Expr:
        return Apply("*", _multiply, other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return Apply("/", _divide, self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return Apply("/", _divide, other, self)

    def __pow__(self, other: Operand) -> Expr:
        return Apply("^", _power, self, other)

    def __neg__(self) -> Expr:
        return Apply("negative", operator.neg, self)

    def __lt__(self, other: Operand) -> Expr:
        return Apply("<", operator.lt, self, other)

    def __le__(self, other: Operand) -> Expr:
        return Apply("<=", operator.le, self, other)

    def __gt__(self, other: Operand) -> Expr:
        return Apply(">", operator.gt, self, other)

    def __ge__(self, other: Operand) -> Expr:
        return Apply(">=", operator.ge, self, other)

    def equals(self, other: Operand) -> Expr:
        return Apply("=", operator.eq, self, other)

    def __and__(self, other: Expr) -> Expr:
        return Apply("and", np.logical_and, self, other)

    def __or__(self, other: Expr) -> Expr:
        return Apply("or", np.logical_or, self, other)

    def __invert__(self) -> Expr:
        return Apply("not", np.logical_not, self)

    def __getitem__(self, key: str) -> Expr:
        return Member(self, key)

    def __bool__(self) -> bool:
        raise TypeError("An equation has no truth value until it is evaluated: use where().")


Operand = Expr | float


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


# Most factors and unit counts are exactly 1, and a large batch should not pay for them.
def _is_one(value: Value) -> bool:
    return type(value) is np.float64 and value == 1


def _multiply(first: Value, second: Value) -> Value:
    return first if _is_one(second) else second if _is_one(first) else first * second


def _divide(first: Value, second: Value) -> Value:
    return first if _is_one(second) else first / second


def _power(base: Value, exponent: Value) -> Value:
    return base if _is_one(exponent) or _is_one(base) else base**exponent


class Constant(Expr):
    __slots__ = ("number",)

    def __init__(self, number: Value) -> None:
        self.parts, self.axis, self.number = (), None, np.float64(number)

    def value(self, at: Context) -> Value:
        return self.number


class Data(Expr):
    """Fixed numbers, one for each member of an axis."""

    __slots__ = ("name", "numbers", "origin")

    def __init__(self, name: str, axis: Axis, numbers: Sequence[float], origin: str = "") -> None:
        super().__init__(axis=axis)
        self.name, self.origin = name, origin
        self.numbers = np.array(numbers, dtype=bool if isinstance(numbers[0], bool) else float)

    def value(self, at: Context) -> Value:
        return self.numbers if at.member is None else self.numbers[at.member]


class Input(Expr):
    """A field of the case. An override that is not typed is NaN, and a choice is the position of its option."""

    __slots__ = ("field",)

    def __init__(self, field: Field) -> None:
        super().__init__(axis=field.axis)
        self.field = field

    def value(self, at: Context) -> Value:
        known = at.known.get(self)
        if known is None:
            entry = at.case[self.field.name]
            if self.field.computed_when and at.member is None:
                known = np.array([*map(self._number, entry)])
            elif self.axis is None:
                known = self._number(entry)
            elif at.member is not None:
                known = self._number(entry[at.member])
            elif entry.count(entry[0]) == len(entry):
                known = self._number(entry[0])
            else:
                known = np.array([*map(self._number, entry)] if isinstance(entry[0], str) else entry, dtype=float)
            at.known[self] = known
        return known

    def _number(self, entry: Any) -> Value:
        if isinstance(self.field.allowed, Choice):
            entry = self.field.allowed.options.index(entry)
        if isinstance(entry, np.ndarray):
            return entry
        is_computed = entry is None or (type(entry) is Untyped and self.field.computed_when)
        return np.float64(np.nan if is_computed else entry)

    def chosen(self, option: str) -> Expr:
        """Whether a choice has this option."""
        return self.equals(self._number(option))

    @property
    def typed(self) -> Expr:
        """Whether an override has a value."""
        return Apply("typed", np.isfinite, self)

    def otherwise(self, computed: Operand) -> Expr:
        """The override if it has a value, else what the model computes."""
        return Where(self.typed, self, computed)


class Apply(Expr):
    """An operator or a function of other nodes."""

    __slots__ = ("function", "symbol")

    def __init__(self, symbol: str, function: Callable[..., Value], *operands: Operand) -> None:
        super().__init__(*map(as_expr, operands))
        self.symbol, self.function = symbol, function

    def value(self, at: Context) -> Value:
        parts = self.parts
        if len(parts) == 2:
            return self.function(parts[0].value(at), parts[1].value(at))
        return self.function(*[part.value(at) for part in parts])


class Shared(Expr):
    """A node that several equations use. It is computed once."""

    __slots__ = ()

    def value(self, at: Context) -> Value:
        if self.axis is None:
            at = at.vehicle
        if self in at.known:
            return at.known[self]
        value = at.substitutes.get(self, self.parts[0]).value(at)
        if self not in at.passing:
            at.known[self] = value
        return value


class Where(Expr):
    """One of two values. A branch that no member or case takes is not computed."""

    __slots__ = ()

    def __init__(self, condition: Expr, then: Operand, otherwise: Operand) -> None:
        super().__init__(condition, as_expr(then), as_expr(otherwise))

    def value(self, at: Context) -> Value:
        condition, then, otherwise = self.parts
        holds = condition.value(at)
        if type(holds) is not np.ndarray:
            return (then if holds else otherwise).value(at)
        count = np.count_nonzero(holds)
        if count in (0, len(holds)):
            return (then if count else otherwise).value(at)
        return np.where(holds, then.value(at), otherwise.value(at))


class Table(Expr):
    """A different equation for each member of an axis."""

    __slots__ = ()

    def __init__(self, axis: Axis, equations: Sequence[Operand]) -> None:
        super().__init__(*map(as_expr, equations), axis=axis)

    def value(self, at: Context) -> Value:
        if at.member is not None:
            return self.parts[at.member].value(at)
        if any(part.axis for part in self.parts):
            return np.array([at.pick(part, member) for member, part in enumerate(self.parts)])
        return np.array([part.value(at) for part in self.parts])


class Member(Expr):
    """One member's value of a node that has an axis."""

    __slots__ = ("index", "key")

    def __init__(self, table: Expr, key: str) -> None:
        assert table.axis is not None
        self.parts, self.axis, self.key, self.index = (table,), None, key, table.axis.index[key]

    def value(self, at: Context) -> Value:
        return at.pick(self.parts[0], self.index)


class Switch(Member):
    """One member of a table of flags, which the flag `overall` also turns on."""

    __slots__ = ()

    def __init__(self, flags: Expr, key: str, overall: Expr) -> None:
        super().__init__(flags, key)
        self.parts = (flags, overall)

    def value(self, at: Context) -> Value:
        own, overall = super().value(at), self.parts[1].value(at)
        return np.maximum(own, overall) if type(overall) is np.ndarray else overall or own


class Reduction(NamedTuple):
    symbol: str
    combine: np.ufunc
    start: float


class Reduce(Expr):
    """The sum, product or largest of `term` over the members for which `among` holds."""

    __slots__ = ("over", "reduction")

    def __init__(self, reduction: Reduction, term: Operand, among: Expr) -> None:
        super().__init__(as_expr(term), among)
        assert self.axis is not None
        self.reduction, self.over, self.axis = reduction, self.axis, None

    def value(self, at: Context) -> Value:
        term, among = self.parts
        combine, start = self.reduction.combine, np.float64(self.reduction.start)
        if not at.by_member:
            terms = np.where(among.value(at), term.value(at), start)
            # `accumulate` goes member by member, and so rounds as a batch does. `reduce` would not.
            combined = combine.accumulate(terms if terms.ndim else np.full(len(self.over), terms))[-1]
            return combine(start, combined) if combine is np.maximum else combined
        combined = start
        for member in map(at.focus, range(len(self.over))):
            counts = among.value(member)
            if type(counts) is np.ndarray:
                combined = combine(combined, np.where(counts, term.value(member), start))
            elif counts:
                combined = combine(combined, term.value(member))
        return combined
