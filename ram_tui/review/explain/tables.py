"""The tables of an explanation, and the notes on the errata and doubtful readings that bear on it.

Each `Number` in the tables can be explained in its turn.
"""

import math
import re
from collections.abc import Sequence

from ram_tui.model.inputs.wbs import SUBSYSTEMS, Axis
from ram_tui.model.labels import label_of, subsystem_words
from ram_tui.model.regressions.readings import Reading
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Number, Table
from ram_tui.review.contributions import contributions, contributor_words, part_in
from ram_tui.review.explain.derivation import Derivation
from ram_tui.review.explain.formula import SCREEN_DIGITS, Aggregate, Operand, Row, leaves, operands, screen_figure
from ram_tui.review.explain.steps import Step, erratum_label
from ram_tui.review.explain.wording import Wording, amount, figure_apart_from, join_words
from ram_tui.words import Figure, Label, capitalised, counted, words_of

MARK = "?"
"""Follows the source of a number that rests on an unconfirmed reading of the listing."""

_LARGEST = 5
_OVERLAP = "Each share is of the sum of these hours. Work overlaps, so the longest job matters more than its share."


def _cell(derivation: Derivation, operand: Operand) -> Cell:
    value = Figure(operand.value, screen_figure(operand.value, name=operand.name))
    return Number(value, operand.name) if derivation.has_page(operand) else value


def _operand_label(wording: Wording, operand: Operand) -> Label:
    """An operand's name as the formula spells it. A screen adds its meaning, unless the name already says it."""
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
    others: list[list[Cell]] = [[f"The other {len(rest)}", None, 100 * sum(it.share for it in rest)]] if rest else []
    share = "Share of failures" if "reliab" in part or "mtbm" in part else "Share"
    columns = [Column("Subsystem"), Column(label_of(part), digits=SCREEN_DIGITS), Column(share, "%", bar=True)]
    notes = []
    if part == "maintenance_time" and results.case["staffing"] == "team":
        notes.append("This subsystem has a typed number of crews, and they take longer than the rest of the team.")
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
    """The terms in order of importance: the largest first in a sum, and the smallest first in a product of chances."""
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
        columns = [columns[0], Column("Value", next(iter(units.values())), digits=SCREEN_DIGITS), Column("Source")]
    else:
        columns += [Column("Term", digits=SCREEN_DIGITS), Column("")]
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
    columns = [Column(axis.noun.capitalize()), Column("Value", table.unit, digits=SCREEN_DIGITS), Column("Source")]
    return Table("", columns, rows)


LEGEND = f"{MARK} marks a number that rests on an unconfirmed reading of the scanned listing."

_NAMED_IN_A_LINE = 4


def _outcome(derivation: Derivation, step: Step, change: str | Reading) -> str:
    value = derivation.reported(step.subject, change)
    if value == step.subject.value:
        return "this number is the same"
    if not math.isfinite(value):
        return "this step has no value"
    return f"this number is {amount(figure_apart_from(value, step.subject.value), step.subject.unit)}"


def own_errata(derivation: Derivation, step: Step) -> list[str]:
    sentences = []
    for erratum in derivation.errata(step):
        is_corrected = derivation.is_corrected(erratum)
        state, other = ("corrected", "As listed") if is_corrected else ("not corrected", "If it is corrected")
        outcome = _outcome(derivation, step, erratum)
        sentences.append(f"Erratum {erratum} is {state}: {erratum_label(erratum)}. {other}, {outcome}.")
    return sentences


def own_readings(derivation: Derivation, step: Step) -> list[str]:
    sentences, doubts = [], derivation.doubts(step.subject)
    for reading in derivation.readings(step):
        support = f"supported by {join_words(list(reading.support))}" if reading.confirmed else "which nothing confirms"
        mark = f"{MARK} " if reading in doubts else ""
        sentences.append(
            f"{mark}The scanned listing has {reading.doubt} where we read {reading.chosen},"
            f" {support}. With {reading.alternative}, {_outcome(derivation, step, reading)}."
        )
    return sentences


def beneath(derivation: Derivation, step: Step) -> list[str]:
    """Sentences on the doubtful readings and the errata in the steps that lead to this one."""
    own = derivation.readings(step)
    doubts = [reading for reading in derivation.doubts(step.subject) if reading not in own]
    sentences = [_doubts_beneath(derivation, step, doubts)] if doubts else []
    errata = sorted(derivation.beneath(step.subject).errata - set(derivation.errata(step)))
    for state, words in ((False, "not corrected"), (True, "corrected")):
        if names := [name for name in errata if derivation.is_corrected(name) == state]:
            slips = f"{counted(len(names), 'slip')} of the 1996 program {'is' if len(names) == 1 else 'are'}"
            which = f": {join_words(names)}" if len(names) <= _NAMED_IN_A_LINE else " (see `ram errata`)"
            sentences.append(f"In the steps that lead to this one, {slips} {words}{which}.")
    return sentences


def _doubts_beneath(derivation: Derivation, step: Step, doubts: list[Reading]) -> str:
    def shift(reading: Reading) -> float:
        moved = abs(derivation.reported(step.subject, reading) - step.subject.value)
        return moved if math.isfinite(moved) else math.inf

    readings = counted(len(doubts), "unconfirmed reading")
    rests = f"{MARK} The steps that lead to this one rest on {readings} of the scanned listing."
    worst = max(doubts, key=shift)
    if not shift(worst):
        return f"{rests} No single alternative changes this number."
    which = "the alternative that moves it most" if len(doubts) > 1 else "the alternative"
    return f"{rests} With {which} ({worst.alternative} in {worst.subject}), {_outcome(derivation, step, worst)}."
