"""`ram allocate`."""

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.study_options import ONE_CORE, SavedCase, WorkOptions, described_by, show_answer
from ram_tui.files.saving import case_destination
from ram_tui.studies import catalog
from ram_tui.studies.allocation import By, Share, allocate, parse_reliability


@described_by(catalog.ALLOCATION)
def command(
    file: CaseFile = None,
    /,
    *,
    target: str,
    hold: list[str] | None = None,
    by: By = "mtbm",
    share: Share = "proportional",
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
    case: SavedCase = None,
) -> None:
    wanted = parse_reliability(target)
    output.check(file, also=[case_destination(case)])
    opened = options.open(file, for_a_study=True)
    with work.runner("Allocation") as runner:
        answer = allocate(opened.case, wanted, hold=hold or (), by=by, share=share, **runner._asdict())
    show_answer(answer, opened, output, case)
