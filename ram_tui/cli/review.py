"""The commands that review a case: `ram explain`, `ram errata` and `ram compare`."""

import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from cyclopts import Group, Parameter, validators

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, Output
from ram_tui.cli.quantities import WHOLE
from ram_tui.errors import InputError
from ram_tui.files.paths import has_wildcards, with_wildcards_expanded
from ram_tui.files.text import printable
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case
from ram_tui.model.results import Results, lookup
from ram_tui.reports.document import Document
from ram_tui.review.compare import compare
from ram_tui.review.errata import entry_document, errata_document
from ram_tui.review.errata_entries import find
from ram_tui.review.explain import explain
from ram_tui.review.explain.pages import explanation_data
from ram_tui.review.extrapolation import cautions
from ram_tui.review.readings import readings_document
from ram_tui.review.warnings import warnings_of


def explain_command(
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
        How many levels of steps to show. With 2, each value in the equation is explained too.
    readings
        Some digits of the 1996 program are hard to read in its scan. Show how far each could move RESULT, or the
        headline results.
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


_INSTEAD = Group("Show instead", validator=validators.LimitedChoice(0, 1))
_NEXT_STEPS = (
    "`--entry NUMBER` gives an erratum's evidence. `--set corrected.NAME=1` corrects one, and `--corrected` all."
)


def errata_command(
    file: Path | None = None,
    /,
    *,
    entry: Annotated[str | None, Parameter(group=_INSTEAD)] = None,
    warnings: Annotated[bool, Parameter(group=_INSTEAD)] = False,
    format: Format = "text",
    options: CaseOptions = AS_STORED,
) -> None:
    """List the mistakes in the 1996 program, what each does to a vehicle, and the results with and without them.

    Parameters
    ----------
    file
        A .DAT or a .toml case. By default the 1996 default vehicle.
    entry
        Show one mistake, by name or number: what the program does, what the sources say, the evidence and the effect.
    warnings
        Show where this vehicle lies outside the aircraft data, and where a limit replaces an equation's value.
        The largest effects come first.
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
        document = replace(document, parts=[*document.parts, _NEXT_STEPS])
    Output(format=format).show(replace(document, warnings=warnings_of(results, opened.warnings)))


def compare_command(
    first: Path,
    /,
    *others: Path,
    format: Format = "text",
    options: CaseOptions = AS_STORED,
) -> int:
    """Show which inputs differ between cases, and which results and subsystems moved most.

    The options that change a case, such as --set, apply to every one.

    Parameters
    ----------
    first
        A .DAT or a .toml case. Changes are counted from this one.
    others
        One or more cases to compare with it. The wildcards * and ? work in any shell.
    format
        How to print the result.
    """
    files = with_wildcards_expanded([first, *others])
    if len(files) == 1 and not has_wildcards(files[0]):
        print(f"ram: Name a second case to compare with {printable(str(files[0]))}.", file=sys.stderr)
        return 2
    opened = [options.open(file) for file in files]
    cases = dict(zip(_distinct_names(files), map(_results, files, (one.case for one in opened)), strict=True))
    Output(format=format).show(compare(cases), [warning for one in opened for warning in one.warnings])
    return 0


def _distinct_names(files: Sequence[Path]) -> list[str]:
    """The shortest kind of name that tells the files apart."""
    for names in ([file.stem for file in files], [file.name for file in files], [str(file) for file in files]):
        if len(set(names)) == len(files):
            return names
    return [f"{file.name} ({number})" for number, file in enumerate(files, 1)]


def _results(file: Path, case: Case) -> Results:
    try:
        return run(case)
    except InputError as error:
        raise InputError(f"{printable(str(file))}: {error}") from None
