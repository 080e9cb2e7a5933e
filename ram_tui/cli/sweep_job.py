"""What `ram sweep` does, once its arguments are read."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from ram_tui.cli.opening import open_case
from ram_tui.cli.output import show, warn
from ram_tui.cli.said import said
from ram_tui.cli.study_output import check_files, show_json
from ram_tui.cli.work import runner_for
from ram_tui.errors import InputError
from ram_tui.reports.image import write_image
from ram_tui.studies import sweep_report
from ram_tui.studies.plans import Plan, axis_of, split_setting
from ram_tui.studies.sweep import run_sweep
from ram_tui.studies.sweep_files import Files

_EXAMPLE = "dry_weight=100000:300000:5"


def sweep_job(
    *,
    file: Path | None,
    settings: Sequence[str],
    corrected: bool,
    recompute: bool,
    vary: Sequence[str],
    cases: Path | None,
    result: Sequence[str],
    workers: int,
    scheduler: str | None,
    format: Literal["text", "json"],
    par: Path | None,
    csv: Path | None,
    xlsx: Path | None,
    plot: Path | None,
) -> None:
    if not vary and not cases:
        raise InputError(f"Say what to sweep, as in --vary {_EXAMPLE}, or give --cases FILE.")
    axes = [axis_of(*split_setting(text, _EXAMPLE)) for text in vary]
    if cases:
        from ram_tui.studies.case_list import read_cases

        axes.insert(0, read_cases(cases))
    plan = Plan(axes)
    check_files([file, cases], par, csv, xlsx, plot=plot)
    case = open_case(file, settings, corrected=corrected, recompute=recompute, tell=warn, varied=plan.inputs)
    with runner_for("Sweep", workers, scheduler) as runner:
        study = run_sweep(case, plan, result, Files(csv, par, xlsx), runner, earlier=said())
    try:
        if format == "json":
            show_json(sweep_report.data(study))
        else:
            show(study._document())
    finally:
        if plot:
            write_image(plot, sweep_report.charts(study))
