"""`ram sweep`."""

from dataclasses import asdict
from pathlib import Path
from typing import Literal

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Plot, WorkOptions
from ram_tui.cli.sweep_job import sweep_job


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
    sweep_job(
        file=file,
        **asdict(options),
        vary=vary or (),
        cases=cases,
        result=result or (),
        **asdict(work),
        format=format,
        par=par,
        csv=csv,
        xlsx=xlsx,
        plot=plot,
    )
