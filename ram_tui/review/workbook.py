"""One workbook for a design review: the answer, what it rests on, and every report."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.fields import FIELDS, SECTIONS, Field, Text
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Input
from ram_tui.model.machinery.notation import QUANTITIES, given
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.reports.legacy import REPORTS
from ram_tui.reports.legacy.page import byline
from ram_tui.reports.xlsx import write_xlsx
from ram_tui.review.errata import errata_document, paragraphs
from ram_tui.review.errata_entries import ENTRIES, title
from ram_tui.review.explain.derivation import Derivation, derivation_of
from ram_tui.review.extrapolation import cautions
from ram_tui.review.readings import readings_document
from ram_tui.review.warnings import warnings_of

_MILESTONES = {
    "Launch": "launch", "End of powered flight": "boost", "Orbit insertion": "orbit", "Start of reentry": "reentry",
    "Mission completion": "mission",
}  # fmt: skip
_RANKED = ("manhours", "maintenance_time", "actions", "spares")
_INPUT_COLUMNS = [*map(Column, ("Input", "Label", "Unit", "Given", "Used", "Source"))]


def write_workbook(path: str | Path, results: Results, name: str, earlier: Sequence[str] = ()) -> None:
    """Save everything about the vehicle called `name`. Each sheet carries the program's version.

    `earlier` are the warnings on opening the case.
    """
    derivation, doubts, heading = derivation_of(results), cautions(results), byline(results, name)
    warnings = warnings_of(results, earlier)
    each = [field for field in FIELDS.values() if field.axis is SUBSYSTEMS]
    sections = {
        section: [field for field in fields if field.axis is not SUBSYSTEMS] for section, fields in SECTIONS.items()
    }
    errata, readings = errata_document(results), readings_document(results)
    sheets = [
        Document("Overview", [heading, _headlines(results), *_charts(results)], warnings),
        Document("Inputs", [heading, *(_inputs(derivation, *it) for it in sections.items() if it[1])]),
        Document("Subsystem inputs", [heading, _inputs(derivation, "", each)]),
        *(report.document(results, name) for report in REPORTS),
        Document("Warnings", [heading, *doubts.document().parts], warnings),
        Document("Errata", [heading, *errata.parts[1:], *_entries()]),
        Document("Doubtful readings", [heading, *readings.parts]),
    ]
    write_xlsx(path, sheets)


def _headlines(results: Results) -> Table:
    rows = [(QUANTITIES[name].label, results[name], QUANTITIES[name].unit, name) for name in SUMMARY]
    note = f"Turn time, missions and fleet size are the weighted average, with shifts = {results['shifts']:g}."
    return Table("Headline results", [*map(Column, ("Result", "Value", "Unit", "Name"))], rows, notes=[note])


def _charts(results: Results) -> Iterator[Chart]:
    # Bars of reliability itself would be drawn from a cut-off axis, which exaggerates their differences.
    risks = [1 - results[f"{key}_reliability"] for key in _MILESTONES.values()]
    series = Series("Vehicle", list(_MILESTONES), risks, "bars")
    yield Chart("Chance of a critical failure by each milestone", "Milestone", "1 - reliability", [series])
    names = subsystem_names(results.case)
    active = [place for place, is_active in enumerate(results["active"]) if is_active]
    for quantity in (QUANTITIES[name] for name in _RANKED):
        values = results[quantity.name].tolist()
        ranked = sorted(active, key=values.__getitem__, reverse=True)
        series = Series("Value", [names[it] for it in ranked], [values[it] for it in ranked], "bars")
        axis = f"{quantity.label} ({quantity.unit})" if quantity.unit else quantity.label
        yield Chart(f"{quantity.label}, by subsystem", "Subsystem", axis, [series])


def _inputs(derivation: Derivation, heading: str, fields: Iterable[Field]) -> Table:
    rows = [
        _input(derivation, field, member)
        for field in fields
        for member in (range(len(field.axis)) if field.axis else [None])
    ]
    return Table(heading, _INPUT_COLUMNS, [row for row in rows if row[3:5] != [None, None]])


def _input(derivation: Derivation, field: Field, member: int | None) -> list[Cell]:
    """An input as it was given, the value that the model used for it, and where that came from."""
    name = f"{field.name}.{field.axis.keys[member]}" if field.axis and member is not None else field.name
    value = derivation.at.case[name]
    about: list[Cell] = [name, field.label, field.unit, value]
    if isinstance(field.allowed, Text):
        return [*about, value, "typed"]
    node: Input = getattr(given, field.name)
    operand = derivation.operand(QUANTITIES.get(field.name, node), member)
    if derivation.is_blanked(operand):
        return [*about, None, "subsystem deleted"]
    return [*about, value if operand.node is node else operand.value, derivation.source(operand)]


def _entries() -> Iterator[str]:
    for name in ENTRIES:
        yield "\n".join([f"{name}: {title(name)}", *(f"{head}: {text}" for head, text in paragraphs(name).items())])
