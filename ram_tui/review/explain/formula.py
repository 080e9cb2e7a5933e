"""An equation without branches, and how it is printed: in names, or with the values put in."""

import math
import operator
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ram_tui.files.values import DIGITS
from ram_tui.model.inputs.wbs import Axis
from ram_tui.model.machinery.expressions import Data, Input, Value
from ram_tui.model.machinery.notation import Quantity
from ram_tui.model.regressions.form import Linear
from ram_tui.reports.cells import UNDEFINED
from ram_tui.words import value_words

SCREEN_DIGITS = 4
"""The significant digits of an explanation on a screen. Its CSV and JSON have seven."""

Named = Quantity | Input | Data


class Literal(NamedTuple):
    value: float


class Operand(NamedTuple):
    node: Named
    member: int | None
    value: float

    @property
    def stem(self) -> str:
        return self.node.field.name if isinstance(self.node, Input) else self.node.name

    @property
    def name(self) -> str:
        axis = self.node.axis
        return self.stem if axis is None or self.member is None else f"{self.stem}.{axis.keys[self.member]}"

    @property
    def is_table(self) -> bool:
        """Whether it stands for every member at once. Then it has no value of its own."""
        return self.node.axis is not None and self.member is None

    @property
    def unit(self) -> str:
        if isinstance(self.node, Data):
            return ""
        return self.node.field.unit if isinstance(self.node, Input) else self.node.unit


class Call(NamedTuple):
    symbol: str
    function: Callable[..., Value]
    parts: tuple["Formula", ...]


class Row(NamedTuple):
    member: int
    formula: "Formula"
    value: float


class Aggregate(NamedTuple):
    """A sum, product or maximum over members."""

    symbol: str
    axis: Axis
    rows: tuple[Row, ...]
    value: float
    skips_deleted: bool

    @property
    def word(self) -> str:
        return "largest" if self.symbol == "max" else self.symbol

    @property
    def is_count(self) -> bool:
        return self.symbol == "sum" and bool(self.rows) and all(row.formula == Literal(1) for row in self.rows)


Leaf = Operand | Aggregate
Formula = Literal | Operand | Aggregate | Call

_SUM, _PRODUCT, _POWER, _ATOM = 3, 4, 5, 6
_RANKS = {"or": 0, "and": 1, **dict.fromkeys(("<", "<=", ">", ">=", "=", "!="), 2)}
_RANKS |= {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}


def call(symbol: str, function: Callable[..., Value], *parts: Formula) -> Formula:
    """An operation as a person would write it: without factors of 1 or terms of 0, and with its sign in front."""
    last = parts[-1]
    inner = last.parts if isinstance(last, Call) else ()
    pair = symbol, last.symbol if isinstance(last, Call) else None
    if pair == ("negative", "expm1"):
        return Call("-", operator.sub, (Literal(1), Call("exp", np.exp, inner)))
    if pair == ("not", "="):
        return Call("!=", operator.ne, inner)
    if pair == ("*", "negative"):
        return Call("negative", operator.neg, (call("*", function, parts[0], inner[0]),))
    if pair == ("*", "/") and inner[0] == Literal(1):
        return Call("/", operator.truediv, (parts[0], inner[1]))
    if (symbol in ("*", "/") and parts[1] == Literal(1)) or (symbol in ("+", "-") and parts[1] == Literal(0)):
        return parts[0]
    if symbol == "*" and parts[0] == Literal(1):
        return parts[1]
    return Call(symbol, function, parts)


def line_of(line: Linear, drivers: list[Formula]) -> Formula:
    """A regression's intercept and terms."""
    formula: Formula = Literal(float(line.intercept))
    for term, driver in zip(line.terms, drivers, strict=True):
        symbol, function = ("-", operator.sub) if term.coefficient < 0 else ("+", operator.add)
        formula = Call(symbol, function, (formula, call("*", operator.mul, Literal(abs(term.coefficient)), driver)))
    return formula


def leaves(formula: Formula) -> Iterator[Leaf]:
    if isinstance(formula, Call):
        for part in formula.parts:
            yield from leaves(part)
    elif not isinstance(formula, Literal):
        yield formula


def operands(formula: Formula) -> Iterator[Operand]:
    """Every named value in a formula, those inside its sums too."""
    for leaf in leaves(formula):
        if isinstance(leaf, Operand):
            yield leaf
        else:
            for row in leaf.rows:
                yield from operands(row.formula)


def symbols(formula: Formula) -> Iterator[str]:
    if isinstance(formula, Call):
        yield formula.symbol
        for part in formula.parts:
            yield from symbols(part)
    elif isinstance(formula, Aggregate):
        for row in formula.rows:
            yield from symbols(row.formula)


def figure(value: float, digits: int = DIGITS) -> str:
    return f"{value + 0:.{digits}g}" if math.isfinite(value) else UNDEFINED


def screen_figure(value: float, digits: int = SCREEN_DIGITS, name: str = "") -> str:
    """A number as a screen shows it. `name` is that of its input or result, if it has one."""
    return value_words(name, value, digits) if math.isfinite(value) else UNDEFINED


def constant(value: float) -> str:
    """A coefficient with all its digits."""
    return f"{value:.12g}"


def text(formula: Formula, spell: Callable[[Leaf], str]) -> str:
    """A formula on one line, with no more brackets than it needs."""
    return _ranked(formula, spell)[0]


def _ranked(formula: Formula, spell: Callable[[Leaf], str]) -> tuple[str, int]:
    if not isinstance(formula, Call):
        return constant(formula.value) if isinstance(formula, Literal) else spell(formula), _ATOM
    parts = [_ranked(part, spell) for part in formula.parts]
    if formula.symbol == "negative":
        return f"-{_bracketed(*parts[0], _PRODUCT)}", _PRODUCT
    if formula.symbol not in _RANKS:
        return formula.symbol + (f"({', '.join(part for part, _ in parts)})" if parts else ""), _ATOM
    rank = _RANKS[formula.symbol]
    if formula.symbol == "^":
        return "^".join(_bracketed(*part, _ATOM) for part in parts), rank
    left = parts[0][0] if parts[0][1] >= rank else f"({parts[0][0]})"
    return f"{left} {formula.symbol} {_bracketed(*parts[1], rank + (formula.symbol in '-/'))}", rank


def _bracketed(part: str, rank: int, needed: int) -> str:
    return part if rank >= needed and not part.startswith("-") else f"({part})"


def with_values(formula: Formula, value: float) -> str:
    """A formula in numbers. They have seven digits, or as many more as it takes to come to `value`."""
    digits = _digits_needed(formula, value, DIGITS, tolerance=2e-6)
    return text(formula, lambda leaf: figure(leaf.value, digits))


def with_plain_values(formula: Formula, value: float) -> str:
    """A formula in numbers for a screen. They have four digits, or as many more as it takes to come to `value`."""
    digits = _digits_needed(formula, value, SCREEN_DIGITS, tolerance=5e-4)
    return text(formula, lambda leaf: screen_figure(leaf.value, digits, leaf.name if isinstance(leaf, Operand) else ""))


def _digits_needed(formula: Formula, value: float, least: int, tolerance: float) -> int:
    """The fewest digits with which a reader who works out the formula gets `value`, within a relative `tolerance`."""
    if not math.isfinite(value):
        return least
    with np.errstate(all="ignore"):
        return next((n for n in range(least, 17) if math.isclose(_rounded(formula, n), value, rel_tol=tolerance)), 17)


def _rounded(formula: Formula, digits: int) -> Value:
    if isinstance(formula, Call):
        return formula.function(*(_rounded(part, digits) for part in formula.parts))
    exact = isinstance(formula, Literal) or not math.isfinite(formula.value)
    return np.float64(formula.value if exact else figure(formula.value, digits))


def wrap_formula(formula: str, width: int) -> list[str]:
    """Lines that break before an operator or after a comma, outside brackets if they can."""
    lines: list[str] = []
    for piece in _pieces(formula, width):
        if lines and len(lines[-1]) + 1 + len(piece) <= width:
            lines[-1] += f" {piece}"
        else:
            lines.append(piece)
    return lines


def _pieces(formula: str, width: int) -> list[str]:
    breaks = {}
    for found in re.finditer(r"(?<=,) | (?=([-+*/]|and|or) )", formula):
        before = formula[: found.start()]
        breaks[found.start()] = (before.count("(") - before.count(")"), _RANKS.get(found[1], -1))
    if len(formula) <= width or not breaks:
        return [formula]
    loosest = min(breaks.values())
    cuts = [position for position, binding in breaks.items() if binding == loosest]
    spans = zip([-1, *cuts], [*cuts, len(formula)], strict=True)
    return [piece for start, end in spans for piece in _pieces(formula[start + 1 : end], width)]
