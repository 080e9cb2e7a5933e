"""`ram estimate`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions, read
from ram_tui.cli.output import Output, Shown
from ram_tui.cli.quantities import Whole
from ram_tui.cli.study_options import described_by
from ram_tui.errors import InputError
from ram_tui.files.destinations import Destination
from ram_tui.studies import catalog
from ram_tui.studies.engine.runner import HERE
from ram_tui.studies.estimate.operations import prepared
from ram_tui.studies.estimate.study import estimate_from


@described_by(catalog.ESTIMATE)
def command(
    file: CaseFile = None,
    /,
    *,
    seed: Whole = 0,
    options: CaseOptions = AS_STORED,
    format: Shown = "text",
    xlsx: Annotated[Path | None, Parameter(help="Save every result, assumption and driver as a workbook.")] = None,
    html: Annotated[Path | None, Parameter(help="Save the brief: one page for a design review.")] = None,
) -> None:
    output = Output(format=format, xlsx=xlsx)
    output.check(file, also=[Destination("--html", html, ".html")])
    stored = read(file)
    # The tables are released first, so that what --set types into them stays.
    start = prepared(stored.case)
    opened = options.applied_to(stored._replace(case=start.case))
    if not opened.case["refit"] or opened.case["staffing"] != "workload":
        raise InputError(
            "An estimate takes the refit and staffing=workload. Type crews, or use `ram run` for the rest."
        )
    study = estimate_from(start._replace(case=opened.case), seed, HERE)
    full = study._in_full() if xlsx else None
    try:
        output.show(study._document, opened.warnings, data=study._data(), in_full=full, one_screen=True)
    finally:
        if html:
            from ram_tui.studies.brief.page import write_brief

            write_brief(html, study, opened.name, notes=opened.warnings)
