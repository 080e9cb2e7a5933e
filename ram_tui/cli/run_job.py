"""What `ram run` does, once its arguments are read."""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from ram_tui.cli.opening import open_case
from ram_tui.cli.output import Format, refuse_other_kind, show, warn
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.model.basis import basis_name, corrections_used
from ram_tui.model.driver import run
from ram_tui.model.quantities import QUANTITIES
from ram_tui.model.results import Results
from ram_tui.reports.cells import plain
from ram_tui.reports.document import Chart, Column, Document, Number, Table
from ram_tui.reports.json import to_data
from ram_tui.reports.legacy import REPORTS, Report, write_asc
from ram_tui.studies.cautions import cautions
from ram_tui.studies.corrections import alert
from ram_tui.version import VERSION
from ram_tui.workspace import NO_NAME

ReportName = Literal[
    "reliability", "maintainability", "manpower", "spares", "turn-time", "summary", "aggregated", "mtbm", "all"
]

SUFFIXES = {"dat": ".dat", "cst": ".cst", "asc": ".asc", "case": ".toml", "xlsx": ".xlsx"}
Paths = Mapping[str, Path | None]
"""The files to write, under the keys of SUFFIXES."""


def run_job(
    *,
    file: Path | None,
    settings: Sequence[str],
    corrected: bool,
    recompute: bool,
    report: Sequence[str],
    format: Format,
    paths: Paths,
    turn_days: float | None,
) -> None:
    source = _found(file) if file else None
    _refuse_clashes(paths, source)
    name = source.stem if source else NO_NAME
    by_name = {one.name: one for one in REPORTS}
    chosen = REPORTS if "all" in report else [by_name[key] for key in dict.fromkeys(report or ["summary"])]
    warnings: list[str] = []
    try:
        results = run(open_case(source, settings, corrected=corrected, recompute=recompute, tell=warnings.append))
        on_opening = warnings.copy()
        warnings += results.warnings
        _write(paths, turn_days, results, name, warnings.append)
        if workbook := paths.get("xlsx"):
            from ram_tui.studies.workbook import write_workbook

            write_workbook(workbook, results, name, on_opening)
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
        "basis": basis_name(results.case),
        "corrections": corrections_used(results.case),
        "summary": {key: plain(value) for key, value in results.summary.items()},
        "warnings": warnings,
        "reports": {
            report.name: [to_data(page.document(results, name)) for page in report.pages] for report in reports
        },
    }


def _refuse_clashes(paths: Paths, source: Path | None) -> None:
    """No file may take the place of another one of this run, nor of any file of another kind."""
    taken: dict[str, str] = {}
    for flag, suffix in SUFFIXES.items():
        path = paths.get(flag)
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


def _write(paths: Paths, turn_days: float | None, results: Results, name: str, tell: Callable[[str], None]) -> None:
    """The .CST goes first, so that a bad turn time leaves nothing written."""
    if path := paths.get("cst"):
        from ram_tui.files.cst import write_cst

        write_cst(path, results, name, turn_days)
    if path := paths.get("dat"):
        from ram_tui.files.dat_writer import write_dat

        for loss in write_dat(path, results.case):
            tell(loss)
    if path := paths.get("case"):
        from ram_tui.files.case_writer import write_case

        write_case(path, results.case)
    if path := paths.get("asc"):
        write_asc(path, results, name)


def _real(path: Path) -> str:
    return str(path) if "\x00" in str(path) else os.path.realpath(path)
