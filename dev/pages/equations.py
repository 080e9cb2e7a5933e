"""The model's declarations as text, with every branch."""

import textwrap
from collections.abc import Iterator

from ram_tui.model.inputs.fields import Choice
from ram_tui.model.machinery.expressions import Apply, Constant, Data, Expr, Input, Member, Reduce, Table, Where
from ram_tui.model.machinery.notation import QUANTITIES, Quantity
from ram_tui.model.regressions.form import Limit, Limited, Linear, Regression
from ram_tui.model.regressions.readings import regression_of
from ram_tui.review.explain.formula import Call, Formula, Literal, call, constant, line_of, text, wrap_formula

WIDTH = 112


def _word(word: str, *parts: Formula) -> Formula:
    """A name, or a function that is printed and never evaluated."""
    return Call(word, float, parts)


def _printed(formula: Formula) -> str:
    return text(formula, str)


class Declaration:
    """One quantity: its formula, its limits, and the table of equations that the formula refers to, if any."""

    def __init__(self, quantity: Quantity) -> None:
        self._quantity = quantity
        self._tables: list[Table] = []

    def lines(self) -> Iterator[str]:
        quantity, expr = self._quantity, self._quantity.expr
        unit = f" [{quantity.unit}]" if quantity.unit else ""
        equation = f", equation {quantity.equation}" if quantity.equation not in (None, 1) else ""
        comment = f"{quantity.label}{unit}{equation}. {quantity.about}"
        yield from textwrap.wrap(comment, WIDTH, initial_indent="# ", subsequent_indent="# ")
        if isinstance(quantity, Regression):
            formula = line_of(quantity.line, [self._formula(part) for part in quantity.line.parts])
        else:
            formula = self._formula(expr.raw if isinstance(expr, Limited) else expr)
        yield from _hanging(f"{quantity.name} = {_printed(formula)}", "")
        for table in self._tables:
            yield from self._table(table)
        if isinstance(expr, Limited):
            limits = [self._limit(kind, limit) for kind, limit in (("floor", expr.floor), ("cap", expr.cap)) if limit]
            yield from _hanging("; ".join(limits), "    ") if limits else ()

    def _limit(self, kind: str, limit: Limit) -> str:
        becomes = "" if limit.becomes is None else f" (becomes {constant(limit.becomes)})"
        when = "" if limit.when is None else f" only if {_printed(self._formula(limit.when))}"
        return f"{kind} {constant(limit.at)}{becomes}{when}"

    def _table(self, table: Table) -> Iterator[str]:
        assert table.axis is not None
        members: dict[str, list[str]] = {}
        for key, part in zip(table.axis.keys, table.parts, strict=True):
            members.setdefault(_printed(self._formula(part)), []).append(key)
        commonest = max(members, key=lambda formula: len(members[formula]))
        if len(members[commonest]) > 4:
            del members[commonest]
            members[commonest] = ["others"]
        for formula, keys in members.items():
            yield from _hanging(f"{', '.join(keys)}: {formula}", "    ")

    def _formula(self, node: Expr) -> Formula:
        if isinstance(node, Constant):
            return Literal(float(node.number))
        if isinstance(node, Quantity | Input | Data):
            return _word(_name(node))
        if isinstance(node, Member):
            return self._member(node)
        if isinstance(node, Table):
            assert node.axis is not None
            self._tables.append(node)
            return _word(f"by_{node.axis.noun}")
        if isinstance(node, Linear):
            return _word("unlimited", _word(regression_of(node).name))
        return self._combined(node, [self._formula(part) for part in node.parts])

    def _member(self, node: Member) -> Formula:
        table = self._formula(node.parts[0])
        return _word(f"{_printed(table)}.{node.key}") if table.parts == () else _word("of", _word(node.key), table)

    def _combined(self, node: Expr, parts: list[Formula]) -> Formula:
        first = node.parts[0]
        if isinstance(node, Apply):
            if node.symbol == "=" and isinstance(first, Input) and isinstance(first.field.allowed, Choice):
                parts[1] = _word(f'"{first.field.allowed.options[int(parts[1].value)]}"')
            return call(node.symbol, node.function, *parts)
        if isinstance(node, Where):
            is_override = isinstance(first, Apply) and first.symbol == "typed" and first.parts[0] is node.parts[1]
            return _word("override", *parts[1:]) if is_override else _word("if", *parts)
        if isinstance(node, Reduce):
            return _word(node.reduction.symbol.replace("max", "largest"), *parts)
        if isinstance(node, Limited):
            assert (node.floor, node.cap) == (Limit(node.floor.at), None), "Only a plain floor is written inline."
            return _word("max", parts[0], Literal(node.floor.at))
        return parts[0]


def _name(node: Quantity | Input | Data) -> str:
    if isinstance(node, Input):
        return f"given_{node.field.name}" if node.field.name in QUANTITIES else node.field.name
    return f"<{node.name}>" if isinstance(node, Data) and node.numbers.dtype == bool else node.name


def _hanging(formula: str, indent: str) -> Iterator[str]:
    first, *rest = wrap_formula(formula, WIDTH - 8)
    yield indent + first
    yield from (f"{indent}    {line}" for line in rest)


def listing(quantities: list[Quantity]) -> str:
    """A fenced block that declares these quantities."""
    blocks = ("\n".join(Declaration(quantity).lines()) for quantity in quantities)
    return "```text\n" + "\n\n".join(blocks) + "\n```"
