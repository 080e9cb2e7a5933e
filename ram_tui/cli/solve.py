"""`ram solve`."""

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.study_options import ONE_CORE, SavedCase, WorkOptions, described_by, show_answer
from ram_tui.files.saving import case_destination
from ram_tui.studies import catalog
from ram_tui.studies.solve import parse_unknown, solve


@described_by(catalog.SOLVE)
def command(
    file: CaseFile = None,
    /,
    *,
    vary: str,
    target: str,
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
    case: SavedCase = None,
) -> None:
    name, between = parse_unknown(vary)
    output.check(file, also=[case_destination(case)])
    opened = options.open(file, for_a_study=True)
    with work.runner("Solving") as runner:
        answer = solve(opened.case, name, target, between=between, **runner._asdict())
    show_answer(answer, opened, output, case)
