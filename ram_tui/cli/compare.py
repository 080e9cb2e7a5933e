"""`ram compare`."""

import sys
from collections.abc import Sequence
from pathlib import Path

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, Output
from ram_tui.errors import InputError
from ram_tui.files.paths import has_wildcards, with_wildcards_expanded
from ram_tui.files.text import printable
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case
from ram_tui.model.results import Results
from ram_tui.review.compare import compare


def command(
    first: Path,
    /,
    *others: Path,
    format: Format = "text",
    options: CaseOptions = AS_STORED,
) -> int:
    """Show which inputs differ between cases, and which results and subsystems moved most.

    --set, --corrected, --refit, --recompute and --like apply to every case.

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
    cases = dict(zip(_names(files), map(_results, files, (one.case for one in opened)), strict=True))
    Output(format=format).show(compare(cases), [warning for one in opened for warning in one.warnings])
    return 0


def _names(files: Sequence[Path]) -> list[str]:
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
