"""`ram estimate`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from ram_tui.cli.case_options import AS_STORED, CaseFile, CaseOptions, read
from ram_tui.cli.output import Output, Shown
from ram_tui.cli.quantities import Whole
from ram_tui.cli.study_options import described_by
from ram_tui.files.saving import Destination
from ram_tui.studies import catalog
from ram_tui.studies.engine.runner import HERE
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
    study = estimate_from(options.prepared(stored), seed, HERE)
    full = study._in_full() if xlsx else None
    try:
        output.show(study._document, stored.warnings, data=study._data(), in_full=full)
    finally:
        if html:
            from ram_tui.studies.brief.page import write_brief

            write_brief(html, study, stored.name, notes=stored.warnings)
