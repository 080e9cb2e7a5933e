"""`ram crews`."""

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.study_options import ONE_CORE, CaseFile, Held, Plot, SavedCase, Shown, Workbook, WorkOptions
from ram_tui.cli.study_output import check_files, show_answer
from ram_tui.studies.crews import crews


def command(
    file: CaseFile = None,
    /,
    *,
    turn_days: float | None = None,
    fleet: int | None = None,
    people: int | None = None,
    hold: Held = None,
    max_crews: int | None = None,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    format: Shown = "text",
    case: SavedCase = None,
    plot: Plot = None,
    xlsx: Workbook = None,
) -> None:
    """Find the fewest people who meet a turn time or fleet size. With no target, make the most of the present people.

    Parameters
    ----------
    turn_days
        The longest turn time to allow, from landing to launch.
    fleet
        The largest fleet to allow.
    people
        Find the shortest turn with at most this manpower.
    max_crews
        The most crews that can work on one subsystem at once.
    """
    check_files([file], xlsx, plot=plot, case=case)
    base = options.open(file)
    with work.runner("Crews") as runner:
        answer = crews(
            base,
            turn_days=turn_days,
            fleet=fleet,
            people=people,
            hold=hold or (),
            max_crews=max_crews,
            **runner._asdict(),
        )
    show_answer(answer, format, case, plot, xlsx)
