"""The tables under an equation. Each `Number` in them is a step down."""

from collections.abc import Sequence

from ram_tui.model.case import subsystem_names
from ram_tui.model.results import shown as reported
from ram_tui.model.wbs import SUBSYSTEMS, Axis
from ram_tui.reports.document import Cell, Column, Number, Table
from ram_tui.reports.explain.derivation import Derivation
from ram_tui.reports.explain.formula import Aggregate, Named, Operand, Row, leaves, operands
from ram_tui.reports.explain.reasons import erratum_label
from ram_tui.reports.explain.steps import Step
from ram_tui.reports.explain.wording import Wording, counted

MARK = "?"
"""Follows the source of a number that rests on an unconfirmed reading of the listing."""

_TOTALS = {"sum": "Sum", "product": "Product", "max": "Largest"}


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
    total = [_TOTALS[aggregate.symbol], *[None] * (len(columns) - 3), aggregate.value, None]
    order = "smallest" if aggregate.symbol == "product" else "largest"
    forms = [f"The term is {term} for {counted(count, aggregate.axis.noun)}." for term, count in terms.items()]
    title = f"{wording.spell(aggregate)} over {members_of(aggregate)}, {order} first"
    return Table(title, columns, body, [total], forms if len(forms) > 1 else ())


def errata_table(derivation: Derivation, step: Step) -> Table:
    node, member, _ = step.subject
    rows = []
    for erratum in derivation.errata(step):
        is_on = derivation.at.case[f"corrected.{erratum}"]
        other = float(reported(derivation.switched(erratum), node, member))  # type: ignore[arg-type]
        rows.append((f"{erratum}: {erratum_label(erratum)}", "corrected" if is_on else "as listed", other))
    return Table("", [Column("Erratum in this step"), Column("Now"), Column("If switched", step.subject.unit)], rows)


def member_label(derivation: Derivation, axis: Axis, member: int) -> str:
    return subsystem_names(derivation.at.case)[member] if axis is SUBSYSTEMS else axis.labels[member]


def whole_table(derivation: Derivation, node: Named, axis: Axis) -> Table:
    """Every member's value of one quantity or input."""
    members = [derivation.operand(node, member) for member in range(len(axis))]
    rows = [
        (
            key,
            Number(derivation.reported(it), it.name),
            "deleted" if derivation.is_blanked(it) else _source(derivation, it),
        )
        for key, it in zip(axis.keys, members, strict=True)
    ]
    return Table("", [Column(axis.noun.capitalize()), Column("Value", members[0].unit), Column("Source")], rows)
