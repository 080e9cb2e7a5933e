"""The tables under an equation. Each `Number` in them is a step down."""

from collections.abc import Sequence

from ram_tui.model.case import subsystem_names
from ram_tui.model.wbs import SUBSYSTEMS, Axis
from ram_tui.reports.document import Cell, Column, Number, Table
from ram_tui.review.explain.derivation import Derivation
from ram_tui.review.explain.formula import Aggregate, Operand, Row, leaves, operands
from ram_tui.review.explain.wording import Wording
from ram_tui.words import counted

MARK = "?"
"""Follows the source of a number that rests on an unconfirmed reading of the listing."""


def _cell(derivation: Derivation, operand: Operand) -> Cell:
    return Number(operand.value, operand.name) if derivation.has_page(operand) else operand.value


def _source(derivation: Derivation, operand: Operand) -> str:
    return derivation.source(operand) + (f" {MARK}" if derivation.doubts(operand) else "")


def operand_table(wording: Wording, named: Sequence[Operand]) -> Table:
    derivation = wording.derivation
    rows = [(wording.spell(it), _cell(derivation, it), it.unit, _source(derivation, it)) for it in named]
    return Table("", [Column("Operand"), Column("Value"), Column("Unit"), Column("Source")], rows)


def members_of(aggregate: Aggregate) -> str:
    members = counted(len(aggregate.rows), aggregate.axis.noun)
    return f"{members} (those not deleted)" if aggregate.skips_deleted else members


def ranked(aggregate: Aggregate) -> list[Row]:
    """Those that count most come first: the largest, but in a product of chances the smallest."""
    return sorted(aggregate.rows, key=lambda row: row.value, reverse=aggregate.symbol != "product")


def aggregate_table(wording: Wording, aggregate: Aggregate) -> Table:
    derivation, terms, rows = wording.derivation, wording.terms(aggregate), ranked(aggregate)
    by_name = [
        {wording.within(aggregate, row.member).spell(it): it for it in leaves(row.formula) if isinstance(it, Operand)}
        for row in rows
    ]
    units = {name: operand.unit for named in by_name for name, operand in named.items()}
    is_plain = len(terms) == 1 and all(isinstance(row.formula, Operand) for row in rows)
    columns = [Column(aggregate.axis.noun.capitalize()), *(Column(name, unit) for name, unit in units.items())]
    body = []
    for row, named in zip(rows, by_name, strict=True):
        cells = [_cell(derivation, named[name]) if name in named else None for name in units]
        if is_plain:
            cells.append(_source(derivation, *named.values()))
        else:
            cells += [row.value, MARK if any(map(derivation.doubts, operands(row.formula))) else ""]
        body.append([aggregate.axis.keys[row.member], *cells])
    if is_plain:
        columns = [columns[0], Column("Value", next(iter(units.values()))), Column("Source")]
    else:
        columns += [Column("Term"), Column("")]
    total = [aggregate.word.capitalize(), *[None] * (len(columns) - 3), aggregate.value, None]
    if not any(row[-1] for row in body):
        columns, body, total = columns[:-1], [row[:-1] for row in body], total[:-1]
    name = wording.spell(aggregate)
    forms = [
        f"The term is {term} for {counted(count, aggregate.axis.noun)}."
        for term, count in terms.items()
        if name != f"{aggregate.word}({term})"
    ]
    order = "smallest" if aggregate.symbol == "product" else "largest"
    return Table(f"{name} over {members_of(aggregate)}, {order} first", columns, body, [total], forms)


def member_label(derivation: Derivation, axis: Axis, member: int) -> str:
    return subsystem_names(derivation.at.case)[member] if axis is SUBSYSTEMS else axis.labels[member]


def whole_table(derivation: Derivation, table: Operand) -> Table:
    """Every member's value of one quantity or input."""
    axis = table.node.axis
    assert axis is not None
    rows = []
    for key, member in zip(axis.keys, derivation.members(table), strict=True):
        source = "deleted" if derivation.is_blanked(member) else _source(derivation, member)
        rows.append((key, Number(derivation.reported(member), member.name), source))
    return Table("", [Column(axis.noun.capitalize()), Column("Value", table.unit), Column("Source")], rows)
