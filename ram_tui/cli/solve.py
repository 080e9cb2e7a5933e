"""`ram solve`."""

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Plot, SavedCase, Shown, Workbook, WorkOptions
from ram_tui.cli.study_output import check_files, show_answer
from ram_tui.studies.solve import parse_unknown, solve


def command(
    file: CaseFile = None,
    /,
    *,
    vary: str,
    target: str,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    format: Shown = "text",
    case: SavedCase = None,
    plot: Plot = None,
    xlsx: Workbook = None,
) -> None:
    """Find the value of one input that gives a wanted result.

    Parameters
    ----------
    vary
        The input to solve for, as NAME, or NAME=LOW:HIGH to search only that range.
    target
        RESULT=VALUE for that value or better, or `'RESULT>=VALUE'` or `'RESULT<=VALUE'`.
    """
    name, between = parse_unknown(vary)
    check_files([file], xlsx, plot=plot, case=case)
    base = options.open(file, [name])
    with work.runner("Solving") as runner:
        answer = solve(base, name, target, between=between, **runner._asdict())
    show_answer(answer, format, case, plot, xlsx)
