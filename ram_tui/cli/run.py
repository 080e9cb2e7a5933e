"""`ram run`."""

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from cyclopts import Group, Parameter

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, refuse_other_kind, show, warn
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.model.driver import run
from ram_tui.model.quantities import QUANTITIES
from ram_tui.model.results import Results
from ram_tui.reports.cells import plain
from ram_tui.reports.document import Chart, Column, Document, Number, Table
from ram_tui.reports.json import to_data
from ram_tui.reports.legacy import REPORTS, Report, corrections_used, write_asc
from ram_tui.studies.cautions import cautions
from ram_tui.studies.corrections import alert
from ram_tui.version import VERSION
from ram_tui.workspace import NO_NAME

ReportName = Literal[
    "reliability", "maintainability", "manpower", "spares", "turn-time", "summary", "aggregated", "mtbm", "all"
]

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
        float | None, Parameter(help="The turn time in the .CST. By default the weighted-average turnaround.")
    ] = None
    asc: Annotated[Path | None, Parameter(help="The inputs and every report, as a 1996 .ASC text file.")] = None
    case: Annotated[Path | None, Parameter(help="Every input, as a .toml case file.")] = None
    xlsx: Annotated[Path | None, Parameter(help="The inputs, every report and the warnings, as a workbook.")] = None

    def refuse_clashes(self, source: Path | None) -> None:
        """No file may take the place of another one of this run, nor of any file of another kind."""
        taken: dict[str, str] = {}
        for flag, suffix in _SUFFIXES.items():
            path = getattr(self, flag)
            if path is None or (os.path.exists(path) and not os.path.isfile(path)):
                continue
            real, shown = _real(path), printable(str(path))
            if real in taken:
                raise InputError(f"--{taken[real]} and --{flag} both name {shown}. Each needs a file of its own.")
            resaved = flag in ("dat", "case") and path.suffix.lower() == suffix
            if source and real == _real(source) and not resaved:
                raise InputError(f"--{flag} would overwrite {shown}, which holds the inputs. Choose another name.")
            refuse_other_kind(f"--{flag}", path, suffix)
            taken[real] = flag

    def write(self, results: Results, name: str, tell: Callable[[str], None]) -> None:
        """The .CST goes first, so that a bad turn time leaves nothing written."""
        if self.cst:
            from ram_tui.files.cst import write_cst

            write_cst(self.cst, results, name, self.turn_days)
        if self.dat:
            from ram_tui.files.dat_writer import write_dat

            for loss in write_dat(self.dat, results.case):
                tell(loss)
        if self.case:
            from ram_tui.files.case_writer import write_case

            write_case(self.case, results.case)
        if self.asc:
            write_asc(self.asc, results, name)
        if self.xlsx:
            from ram_tui.studies.workbook import write_workbook

            write_workbook(self.xlsx, results, name)


NO_FILES = Files()


def _real(path: Path) -> str:
    return str(path) if "\x00" in str(path) else os.path.realpath(path)


def command(
    file: Path | None = None,
    /,
    *,
    report: Annotated[tuple[ReportName, ...], Parameter(show_default=False)] = (),
    format: Format = "text",
    options: CaseOptions = AS_STORED,
    files: Files = NO_FILES,
) -> None:
    """Compute one vehicle, print its reports and write its files.

    Parameters
    ----------
    file
        A .DAT or a .toml case. By default the 1996 default vehicle.
    report
        A report to print; may be repeated. By default the summary, followed by the headline results.
    format
        How to print the result.
    """
    source = _found(file) if file else None
    files.refuse_clashes(source)
    name = source.stem if source else NO_NAME
    by_name = {one.name: one for one in REPORTS}
    chosen = REPORTS if "all" in report else [by_name[key] for key in dict.fromkeys(report or ["summary"])]
    warnings: list[str] = []
    try:
        results = run(options.open(source, tell=warnings.append))
        warnings += results.warnings
        files.write(results, name, warnings.append)
        warnings += _doubts(results)
        if format == "json":
            print(json.dumps(_data(results, name, chosen, warnings), indent=2, allow_nan=False))
        else:
            show(_document(results, name, chosen, headlines=not report), format)
    finally:
        # After the report, where they are seen, and also if a later step fails.
        for warning in warnings:
            warn(warning)


def _found(file: Path) -> Path:
    from ram_tui.files.store import SUFFIXES
    from ram_tui.files.text import find

    return find(file, SUFFIXES)


def _doubts(results: Results) -> list[str]:
    """A line if the corrections would matter, and one if the equations are out of their depth."""
    caution = cautions(results).line
    return [line for line in (alert(results), caution and f"{caution} `ram errata --warnings` has the detail.") if line]


def _document(results: Results, name: str, reports: Sequence[Report], *, headlines: bool) -> Document:
    first, *others = (report.document(results, name) for report in reports)
    parts: list[Table | Chart | str] = [*first.parts]
    for document in others:
        parts += [document.title, *document.parts]
    return Document(first.title, [*parts, _headlines(results)] if headlines else parts)


def _headlines(results: Results) -> Table:
    rows = [(name, Number(value, name), QUANTITIES[name].unit) for name, value in results.summary.items()]
    columns = [Column("Result"), Column("Value"), Column("Unit")]
    note = f"Turn time, missions and fleet size are the weighted average, with shifts = {results['shifts']:g}."
    return Table("Headline results", columns, rows, notes=[note])


def _data(results: Results, name: str, reports: Sequence[Report], warnings: list[str]) -> dict[str, Any]:
    return {
        "version": VERSION,
        "vehicle": name,
        "corrections": corrections_used(results.case),
        "summary": {key: plain(value) for key, value in results.summary.items()},
        "warnings": warnings,
        "reports": {
            report.name: [to_data(page.document(results, name)) for page in report.pages] for report in reports
        },
    }
