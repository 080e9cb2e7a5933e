"""`ram simulate`."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions
from ram_tui.cli.output import AS_TEXT, Output, print_result, print_text, warn
from ram_tui.cli.quantities import Whole, WholeIfGiven
from ram_tui.cli.study_options import ONE_CORE, WorkOptions, described_by
from ram_tui.files.saving import case_destination
from ram_tui.files.store import save
from ram_tui.studies import catalog
from ram_tui.studies.simulation.report import main_answer
from ram_tui.studies.simulation.study import add_trials, simulate


@described_by(catalog.SIMULATION)
def command(
    file: CaseFile = None,
    /,
    *,
    vehicles: WholeIfGiven = None,
    bays: WholeIfGiven = None,
    pads: WholeIfGiven = None,
    pooling: Literal["subsystem", "group", "all"] | None = None,
    years: Whole = catalog.YEARS,
    replications: Whole = catalog.REPLICATIONS,
    seed: Whole = 0,
    spread: str = "electronics",
    trials: Literal["likely", "all", "none"] = "likely",
    options: CaseOptions = AS_STORED,
    work: WorkOptions = ONE_CORE,
    output: Output = AS_TEXT,
    case: Annotated[Path | None, Parameter(help="Save the case with its site, as .toml.")] = None,
) -> None:
    output.check(file, also=[case_destination(case)])
    opened = options.open(file)
    with work.runner("Simulation") as runner:
        study = simulate(
            opened.case,
            vehicles=vehicles,
            bays=bays,
            pads=pads,
            pooling=pooling,
            years=years,
            replications=replications,
            seed=seed,
            spread=spread,
            trials="none",
            **runner._asdict(),
        )
    if output.format == "text":
        with suppress(BrokenPipeError):  # The files are still to be written.
            print_result(main_answer(study._found), "text")
            print_text("\n")
    if trials != "none":
        with work.runner("Trials") as runner:
            study = add_trials(study, trials, **runner._asdict())
    shown = full = study._in_full()
    if output.format == "text":
        report = study._document
        shown = replace(report, title="", parts=report.parts[1:], opening=report.opening[1:])
    try:
        output.show(shown, opened.warnings, data=study._data(), in_full=full)
    finally:
        if case:
            warn(*save(study.case, case))
