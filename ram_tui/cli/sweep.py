"""`ram sweep`."""

from pathlib import Path
from typing import Literal

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import show
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Plot, WorkOptions
from ram_tui.cli.study_output import check_files, show_json
from ram_tui.errors import InputError
from ram_tui.reports.image import write_image
from ram_tui.studies import sweep_report
from ram_tui.studies.plans import Plan, axis_of, split_setting
from ram_tui.studies.sweep import run_sweep
from ram_tui.studies.sweep_files import Files

_EXAMPLE = "dry_weight=100000:300000:5"


def command(
    file: CaseFile = None,
    /,
    *,
    vary: list[str] | None = None,
    cases: Path | None = None,
    result: list[str] | None = None,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    format: Literal["text", "json"] = "text",
    par: Path | None = None,
    csv: Path | None = None,
    xlsx: Path | None = None,
    plot: Plot = None,
) -> None:
    """Run a grid or a list of cases.

    Parameters
    ----------
    vary
        An input and its values, as NAME=START:STOP:COUNT or NAME=A,B,C. Repeat it for every combination.
    cases
        A CSV file with a column for each input and a row for each case.
    result
        A result to list and plot, in place of the five headlines; may be repeated.
    format
        How to print the summary.
    par
        Save a 1996 parametric record of each case.
    csv
        Save the inputs and results of each case.
    xlsx
        Save the summary, charts and cases as a workbook.
    """
    if not vary and not cases:
        raise InputError(f"Say what to sweep, as in --vary {_EXAMPLE}, or give --cases FILE.")
    axes = [axis_of(*split_setting(text, _EXAMPLE)) for text in vary or ()]
    if cases:
        from ram_tui.studies.case_list import read_cases

        axes.insert(0, read_cases(cases))
    plan = Plan(axes)
    check_files([file, cases], par, csv, xlsx, plot=plot)
    case = options.open(file, plan.inputs)
    with work.runner("Sweep") as runner:
        study = run_sweep(case, plan, result or (), Files(csv, par, xlsx), runner)
    try:
        if format == "json":
            show_json(sweep_report.data(study))
        else:
            show(study._document())
    finally:
        if plot:
            write_image(plot, sweep_report.charts(study))
