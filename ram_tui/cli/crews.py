"""`ram crews`."""

from typing import Annotated

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.quantities import DAYS, WholeIfGiven
from ram_tui.cli.study_options import ONE_CORE, SavedCase, WorkOptions, described_by, show_answer
from ram_tui.files.saving import case_destination
from ram_tui.studies import catalog
from ram_tui.studies.crews import crews


@described_by(catalog.CREWS)
def command(
    file: CaseFile = None,
    /,
    *,
    turn_days: Annotated[float | None, DAYS] = None,
    fleet: WholeIfGiven = None,
    people: WholeIfGiven = None,
    hold: list[str] | None = None,
    max_crews: WholeIfGiven = None,
    max_team: WholeIfGiven = None,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
    case: SavedCase = None,
) -> None:
    output.check(file, also=[case_destination(case)])
    opened = options.open(file)
    with work.runner("Crews") as runner:
        answer = crews(
            opened.case,
            turn_days=turn_days,
            fleet=fleet,
            people=people,
            hold=hold or (),
            max_crews=max_crews,
            max_team=max_team,
            **runner._asdict(),
        )
    show_answer(answer, opened, output, case)
