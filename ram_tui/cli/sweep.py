"""`ram sweep`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output, print_csv
from ram_tui.cli.quantities import Encoding, Worksheet
from ram_tui.cli.study_options import ONE_CORE, WorkOptions, described_by
from ram_tui.errors import InputError
from ram_tui.reports.document import Document
from ram_tui.studies import catalog
from ram_tui.studies.engine.plans import Plan, axis_of, split_setting
from ram_tui.studies.sweep import report
from ram_tui.studies.sweep.files import Files
from ram_tui.studies.sweep.study import run_sweep

_EXAMPLE = "dry_weight=100000:300000:5"


@described_by(catalog.SWEEP)
def command(
    file: CaseFile = None,
    /,
    *,
    vary: list[str] | None = None,
    cases: Path | None = None,
    encoding: Encoding = None,
    sheet: Worksheet = None,
    result: list[str] | None = None,
    par: Annotated[Path | None, Parameter(help="Save a 1996 parametric record of each case.")] = None,
    csv: Annotated[Path | None, Parameter(help="Save the inputs and results of each case.")] = None,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
) -> None:
    if not vary and not cases:
        raise InputError(f"Say what to sweep, as in --vary {_EXAMPLE}, or give --cases FILE.")
    axes = [axis_of(*split_setting(text, _EXAMPLE)) for text in vary or ()]
    if cases:
        from ram_tui.studies.sweep.case_list import read_cases

        axes.insert(0, read_cases(cases, encoding, sheet).axis)
    plan = Plan(axes)
    output.check(file, cases, also=Files(csv, par).destinations())
    opened = options.open(file, for_a_study=True)
    files = Files(csv, par, output.xlsx, print_csv if output.format == "csv" else None)
    with work.runner("Sweep") as runner:
        study = run_sweep(opened.case, plan, result or (), files, runner, earlier=opened.warnings)
    # The sweep has written its own workbook and printed its own CSV, and a picture has every chart.
    document = replace(study._document, title="", parts=[]) if files.print_csv else study._document
    charts = Document("", report.charts(study)) if output.plot else None
    replace(output, xlsx=None).show(document, opened.warnings, data=report.data(study), in_full=charts)
