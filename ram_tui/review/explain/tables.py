"""The tables of an explanation. Each `Number` in them can be explained in its turn."""

import re
from collections.abc import Sequence

from ram_tui.model.inputs.wbs import SUBSYSTEMS, Axis
from ram_tui.model.labels import label_of, subsystem_words
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Number, Table
from ram_tui.review.contributions import contributions, contributor_words, part_in
from ram_tui.review.explain.derivation import Derivation
from ram_tui.review.explain.formula import SHOWN, Aggregate, Operand, Row, leaves, operands, said
from ram_tui.review.explain.wording import Wording
from ram_tui.words import Figure, Label, capitalised, counted, words_of

MARK = "?"
"""Follows the source of a number that rests on an unconfirmed reading of the listing."""

_LARGEST = 5
_OVERLAP = "Shares are of all these hours. Work overlaps, so the longest counts for more."


def _cell(derivation: Derivation, operand: Operand) -> Cell:
    value = Figure(operand.value, said(operand.value, name=operand.name))
    return Number(value, operand.name) if derivation.has_page(operand) else value


def _operand_label(wording: Wording, operand: Operand) -> Label:
    """An operand as the formula spells it, and on a screen what that means, if the name does not say."""
    name, words = wording.spell(operand), words_of(operand.stem)
    return Label(name, name if words.lower() == operand.stem.replace("_", " ") else f"{name}: {words}")


def _member(derivation: Derivation, axis: Axis, member: int) -> Label:
    return Label(axis.keys[member], capitalised(member_label(derivation, axis, member)), axis.keys[member])


def largest_parts(results: Results, name: str) -> list[Table]:
    """The subsystems that make most of a total of the vehicle. Other results have no such table."""
    part = part_in(results, name)
    found = contributions(results, name) if part else []
    if not found:
        return []
    rows: list[list[Cell]] = [
        [capitalised(contributor_words(it.key, results.case)), Number(it.value, it.result), 100 * it.share]
        for it in found[:_LARGEST]
    ]
    rest = found[_LARGEST:]
    others: list[list[Cell]] = [[f"The other {len(rest)}", None, 100 * sum(it.share for it in rest)]] * bool(rest)
    share = "Share of failures" if "reliab" in part or "mtbm" in part else "Share"
    columns = [
        Column("Subsystem"),
        Column(label_of(part), digits=SHOWN),
        Column(share, "%", bar=True),
    ]
    notes = []
    if part == "maintenance_time" and results.case["staffing"] == "team":
        notes.append("The crews that are typed for this subsystem need longer than the rest of the team.")
    elif part == "maintenance_time" and not re.search(r"sequential|max_", name):
        notes.append(_OVERLAP)
    return [Table("The subsystems that make most of it", columns, rows, others, notes=notes)]


def _source(derivation: Derivation, operand: Operand) -> str:
    return derivation.source(operand) + (f" {MARK}" if derivation.doubts(operand) else "")


def operand_table(wording: Wording, named: Sequence[Operand]) -> Table:
    derivation = wording.derivation
    rows = [(_operand_label(wording, it), _cell(derivation, it), it.unit, _source(derivation, it)) for it in named]
    return Table("", [Column("Operand"), Column("Value"), Column("Unit"), Column("Source")], rows)


def members_of(aggregate: Aggregate) -> str:
    members = counted(len(aggregate.rows), aggregate.axis.noun)
    return f"{members} (those not deleted)" if aggregate.skips_deleted else members


def ranked(aggregate: Aggregate) -> list[Row]:
    """The terms of a sum or product, those that count most first: the largest, but of chances the smallest."""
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
        body.append([_member(derivation, aggregate.axis, row.member), *cells])
    if is_plain:
        columns = [columns[0], Column("Value", next(iter(units.values())), digits=SHOWN), Column("Source")]
    else:
        columns += [Column("Term", digits=SHOWN), Column("")]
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
    return subsystem_words(axis.keys[member], derivation.at.case) if axis is SUBSYSTEMS else axis.labels[member]


def whole_table(derivation: Derivation, table: Operand) -> Table:
    """Every member's value of one quantity or input."""
    axis = table.node.axis
    assert axis is not None
    rows = []
    for place, member in enumerate(derivation.members(table)):
        source = "deleted" if derivation.is_blanked(member) else _source(derivation, member)
        rows.append((_member(derivation, axis, place), Number(derivation.reported(member), member.name), source))
    columns = [Column(axis.noun.capitalize()), Column("Value", table.unit, digits=SHOWN), Column("Source")]
    return Table("", columns, rows)
