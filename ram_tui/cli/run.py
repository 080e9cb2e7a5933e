"""`ram run`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from cyclopts import Group, Parameter

from ram_tui.caveats import Caveat
from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import print_result, warn
from ram_tui.cli.quantities import DAYS
from ram_tui.files.saving import Destination, check_destinations
from ram_tui.model.driver import run
from ram_tui.model.equations import cost
from ram_tui.model.inputs.basis import basis_name, corrections_used
from ram_tui.model.labels import named, unit_of, unit_words
from ram_tui.model.results import Results
from ram_tui.reports.cells import as_data
from ram_tui.reports.document import Chart, Column, Document, Number, Table
from ram_tui.reports.json import to_data
from ram_tui.reports.legacy import REPORTS, Report, write_asc
from ram_tui.review.warnings import warnings_of
from ram_tui.version import VERSION
from ram_tui.words import significant

ReportName = Literal[
    "reliability", "maintainability", "manpower", "spares", "turn-time", "summary", "aggregated", "mtbm", "all"
]
MOST_WARNINGS = 3
_SUFFIXES = {"dat": ".dat", "cst": ".cst", "asc": ".asc", "case": ".toml", "xlsx": ".xlsx"}


def _turn_days_need_cst(arguments: Any) -> None:
    given = {argument.name for argument in arguments if argument.tokens}
    if "--turn-days" in given and "--cst" not in given:
        raise ValueError("--turn-days is the turn time in a .CST file, so it needs --cst.")


@Parameter(name="*", group=Group("Files to write", validator=_turn_days_need_cst))
@dataclass(frozen=True, kw_only=True)
class Files:
    dat: Annotated[Path | None, Parameter(help="The inputs, as a 1996 .DAT file.")] = None
    cst: Annotated[Path | None, Parameter(help="The results for the cost model, as a .CST file.")] = None
    turn_days: Annotated[
        float | None, DAYS, Parameter(help="The turn time in the .CST. By default the weighted-average turnaround.")
    ] = None
    asc: Annotated[Path | None, Parameter(help="The inputs and every report, as a 1996 .ASC text file.")] = None
    case: Annotated[Path | None, Parameter(help="Every input, as a .toml case file.")] = None
    xlsx: Annotated[Path | None, Parameter(help="The inputs, every report and the warnings, as a workbook.")] = None
    template: Annotated[
        Path | None, Parameter(help="The table of subsystems, as .csv or .xlsx, to fill in for --subsystems.")
    ] = None

    def destinations(self) -> list[Destination]:
        suffixes = dict(_SUFFIXES)
        if self.template:
            from ram_tui.reports.subsystem_template import check_template_name

            suffixes["template"] = check_template_name(self.template)
        return [Destination(f"--{flag}", getattr(self, flag), suffix) for flag, suffix in suffixes.items()]

    def write(self, results: Results, name: str, on_opening: Sequence[str]) -> list[str]:
        """Write the files, and return what a .DAT leaves out. The .CST goes first: a bad turn time writes nothing."""
        losses = []
        if self.cst:
            from ram_tui.files.cst import write_cst

            write_cst(self.cst, results, name, self.turn_days)
        if self.dat:
            from ram_tui.files.dat_writer import write_dat

            losses = write_dat(self.dat, results.case)
        if self.case:
            from ram_tui.files.toml_case import write_case

            write_case(self.case, results.case)
        if self.asc:
            write_asc(self.asc, results, name)
        if self.xlsx:
            from ram_tui.review.workbook import write_workbook

            write_workbook(self.xlsx, results, name, on_opening)
        if self.template:
            from ram_tui.reports.subsystem_template import write_template

            write_template(self.template, results.case)
        return losses


NO_FILES = Files()


def command(
    file: CaseFile = None,
    /,
    *,
    report: Annotated[tuple[ReportName, ...], Parameter(show_default=False)] = (),
    format: Literal["text", "json", "csv", "tidy"] = "text",
    options: CaseOptions = AS_STORED,
    files: Files = NO_FILES,
) -> None:
    """Compute one vehicle, print its reports and write its files.

    Parameters
    ----------
    report
        A report to print. May be repeated. By default the summary, followed by the headline results.
    format
        How to print the result. tidy is CSV as one table, with a row for each number, for pandas or a pivot table.
    """
    check_destinations(files.destinations(), [file, options.subsystems])
    by_name = {one.name: one for one in REPORTS}
    chosen = REPORTS if "all" in report else [by_name[key] for key in dict.fromkeys(report or ["summary"])]
    case, name, warnings = options.open(file)
    try:
        results = run(case)
        warnings = [*warnings_of(results, warnings), *files.write(results, name, warnings)]
        if format == "json":
            print_result(Document("", [], warnings), format, _data(results, name, chosen))
        elif format == "tidy":
            print_result(_tidy(_document(results, name, chosen, headlines=not report), results, name), "csv")
        else:
            print_result(_document(results, name, chosen, headlines=not report), format)
    finally:
        # After the report, where they are seen, and also if a later step fails.
        warn(*_most_important(warnings))


def _most_important(warnings: Sequence[str]) -> list[str]:
    """The first few warnings on the results. Notes on files tell of input that is changed or lost, so all are kept."""
    own: list[str] = [warning for warning in warnings if isinstance(warning, Caveat)]
    if more := own[MOST_WARNINGS:]:
        own[MOST_WARNINGS - 1 :] = [f"{own[MOST_WARNINGS - 1]} (`ram errata --warnings` has {len(more)} more.)"]
    return [*own, *(note for note in warnings if not isinstance(note, Caveat))]


def _document(results: Results, name: str, reports: Sequence[Report], *, headlines: bool) -> Document:
    first, *others = (report.document(results, name) for report in reports)
    parts: list[Table | Chart | str] = [*first.parts]
    for document in others:
        parts += [document.title, *document.parts]
    return Document(first.title, [*parts, _headlines(results)] if headlines else parts)


def _summary(results: Results) -> dict[str, float]:
    """The main results, with the cost if any rate is set."""
    return results.summary | {name: results[name] for name in cost.COSTS if cost.has_rates(results.case)}


def _headlines(results: Results) -> Table:
    rows = [(named(name), Number(value, name), unit_words(name)) for name, value in _summary(results).items()]
    columns = [Column("Result"), Column("Value"), Column("Unit")]
    note = f"Turn time, missions and fleet size are the weighted average, with shifts = {results['shifts']:g}."
    if results.case["staffing"] == "team":
        note = (
            f"The turn time is in workdays, with shifts = {results['shifts']:g}. On the calendar it is"
            f" {significant(results['calendar_turn_days'])} days. With phase inspections, a flight takes"
            f" {significant(results['all_manhours'])} manhours."
        )
    if cost.has_rates(results.case):
        note += f" The cost is that of maintenance and fleet. {cost.LEFT_OUT}"
        if missing := cost.rates_without_a_value(results.case):
            note += f" These rates are not set, so they count as 0: {', '.join(missing)}."
    return Table("Headline results", columns, rows, notes=[note])


def _tidy(document: Document, results: Results, vehicle: str) -> Document:
    """One table with a row for each input and result that the reports show."""
    rows = (row for part in document.parts if isinstance(part, Table) for row in (*part.rows, *part.totals))
    names = dict.fromkeys(cell.result for row in rows for cell in row if isinstance(cell, Number))
    basis = basis_name(results.case)
    tidy = [(vehicle, basis, *name.partition(".")[::2], results[name], unit_of(name)) for name in names]
    return Document("", [Table("", [*map(Column, ("vehicle", "basis", "result", "member", "value", "unit"))], tidy)])


def _data(results: Results, name: str, reports: Sequence[Report]) -> dict[str, Any]:
    return {
        "version": VERSION,
        "vehicle": name,
        "basis": basis_name(results.case),
        "corrections": corrections_used(results.case),
        "summary": {key: as_data(value) for key, value in _summary(results).items()},
        "reports": {
            report.name: [to_data(page.document(results, name)) for page in report.pages] for report in reports
        },
    }
