"""`ram explain`."""

import os
import sys
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter, validators

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, Output
from ram_tui.cli.quantities import WHOLE
from ram_tui.errors import InputError
from ram_tui.model.driver import run
from ram_tui.model.results import lookup
from ram_tui.reports.document import Document
from ram_tui.review.explain import explain
from ram_tui.review.explain.pages import explanation_data
from ram_tui.review.readings import readings_document
from ram_tui.review.warnings import warnings_of


def command(
    file: str | None = None,
    result: str | None = None,
    /,
    *,
    depth: Annotated[int, WHOLE, Parameter(validator=validators.Number(gte=1))] = 1,
    readings: bool = False,
    format: Format = "text",
    case: CaseOptions = AS_STORED,
) -> int:
    """Show how one number came about: its equation, the values put in, and the source of each.

    Parameters
    ----------
    file
        A .DAT or a .toml case. Leave it out for the 1996 default vehicle.
    result
        A name from `ram fields` or from another explanation, such as fleet_size or actions.wing_group.
    depth
        How many levels of steps to show. 2 explains each operand too.
    readings
        Show instead how far each doubtful reading of the scanned listing could move RESULT, or the headline results.
    format
        How to print the result.
    """
    if file is not None and result is None and not _is_file(file):
        file, result = None, file
    if result is None and not readings:
        return _bad_usage("Name a RESULT, such as fleet_size. `ram fields` lists them.")
    if readings and depth > 1:
        return _bad_usage("--depth does not go with --readings.")
    opened = case.open(None if file is None else Path(file))
    results, data = run(opened.case), None
    if readings or result is None:
        document = readings_document(results, result)
    elif format == "json":
        document, data = Document("", []), explanation_data(results, result, depth)
    else:
        document = explain(results, result, depth)
    Output(format=format).show(document, warnings_of(results, opened.warnings), data=data)
    return 0


def _bad_usage(message: str) -> int:
    print(f"ram: {message}", file=sys.stderr)
    return 2


def _is_file(word: str) -> bool:
    """Whether the only word on the line is the FILE, and not the RESULT."""
    try:
        lookup(word)
    except InputError:
        return word.lower().endswith((".dat", ".toml")) or os.path.isfile(word)
    return False
