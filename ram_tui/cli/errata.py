"""`ram errata`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from cyclopts import Group, Parameter, validators

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, Output
from ram_tui.model.driver import run
from ram_tui.review.errata import entry_document, errata_document
from ram_tui.review.errata_entries import find
from ram_tui.review.extrapolation import cautions
from ram_tui.review.warnings import warnings_of

_INSTEAD = Group("Show instead", validator=validators.LimitedChoice(0, 1))
_HOW = "`--entry NUMBER` gives an erratum's evidence. `--set corrected.NAME=1` corrects one, and `--corrected` all."


def command(
    file: Path | None = None,
    /,
    *,
    entry: Annotated[str | None, Parameter(group=_INSTEAD)] = None,
    warnings: Annotated[bool, Parameter(group=_INSTEAD)] = False,
    format: Format = "text",
    options: CaseOptions = AS_STORED,
) -> None:
    """List the slips of the 1996 program, what each does to a vehicle, and both answers side by side.

    Parameters
    ----------
    file
        A .DAT or a .toml case. By default the 1996 default vehicle.
    entry
        One erratum, by name or number: what the listing does, what the sources say, the evidence and the effect.
    warnings
        The drivers outside the aircraft data, and the floors and caps that replace a regression, ranked by effect.
    format
        How to print the result.
    """
    name = None if entry is None else find(entry)
    opened = options.open(file)
    results = run(opened.case)
    if name:
        document = entry_document(results, name)
    elif warnings:
        document = cautions(results).document()
    else:
        document = errata_document(results)
        document = replace(document, parts=[*document.parts, _HOW])
    Output(format=format).show(replace(document, warnings=warnings_of(results, opened.warnings)))
