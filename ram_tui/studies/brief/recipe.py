"""The command that computes an estimate again."""

import shlex
from contextlib import suppress
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.toml_case import dumps, literal
from ram_tui.files.values import COMPUTED
from ram_tui.model.case import Case, differences
from ram_tui.model.fields import FIELDS
from ram_tui.model.operations import prepare

CASE_FILE = "case.toml"
LONGEST = 480
"""The characters of a command that the sheet has room for."""


class Recipe(NamedTuple):
    command: str
    needs_file: bool
    case_file: str
    """The text of the case as it was estimated."""


def recipe(case: Case, seed: int) -> Recipe:
    """The command for a case.

    The inputs stand in the command itself, unless they are too many or `--set` cannot give them.
    """

    def command(*words: str) -> str:
        return shlex.join(["ram", "estimate", *words, *["--seed", str(seed)] * bool(seed)])

    blank = prepare(Case()).case
    with suppress(InputError):
        changes = _changes(blank, case)
        whole = command(*_flags(changes))
        if len(whole) <= LONGEST and whole.isprintable() and blank.replace(changes) == case:
            return Recipe(whole, False, dumps(case))
    # An estimate releases a file's wholly typed table, so such a table has to be typed again.
    return Recipe(command(CASE_FILE, *_flags(_changes(prepare(case).case, case))), True, dumps(case))


def _changes(start: Case, case: Case) -> dict[str, str | float | None]:
    """The inputs that differ from the defaults. One value stands for all subsystems, where they agree."""
    changes = {}
    for name, _, value in differences(start, case):
        stem = name.partition(".")[0]
        alike = FIELDS[stem].axis and len({(type(each), each) for each in case[stem]}) == 1
        changes[stem if alike else name] = value
    return changes


def _flags(changes: dict[str, str | float | None]) -> list[str]:
    def typed(value: str | float | None) -> str:
        return COMPUTED if value is None else value if isinstance(value, str) else literal(value)

    return [word for name, value in changes.items() for word in ("--set", f"{name}={typed(value)}")]
