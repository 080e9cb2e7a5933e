"""`ram allocate`."""

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Held, Plot, SavedCase, Shown, Workbook, WorkOptions
from ram_tui.cli.study_output import check_files, show_answer
from ram_tui.studies.allocation import LEVERS, By, Share, allocate, parse_reliability


def command(
    file: CaseFile = None,
    /,
    *,
    target: str,
    hold: Held = None,
    by: By = "mtbm",
    share: Share = "proportional",
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    format: Shown = "text",
    case: SavedCase = None,
    plot: Plot = None,
    xlsx: Workbook = None,
) -> None:
    """Share a reliability target among the subsystems.

    Parameters
    ----------
    target
        The mission reliability to reach, such as 0.95.
    by
        Whether to change each subsystem's MTBM factor or its specified reliability.
    share
        Cut every critical failure rate by one factor, or raise the least reliable units to a common level.
    """
    wanted = parse_reliability(target)
    check_files([file], xlsx, plot=plot, case=case)
    base = options.open(file, [LEVERS[by]])
    with work.runner("Allocation") as runner:
        answer = allocate(base, wanted, hold=hold or (), by=by, share=share, **runner._asdict())
    show_answer(answer, format, case, plot, xlsx)
