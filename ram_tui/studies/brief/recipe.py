"""The command that computes an estimate again."""

import shlex
from contextlib import suppress
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.toml_case import dumps, literal
from ram_tui.files.values import COMPUTED
from ram_tui.model.inputs.case import Case, differences
from ram_tui.model.inputs.fields import FIELDS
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
    """The command for a case as an estimate took it.

    The inputs stand in the command itself, unless they are too many or `--set` cannot give them.
    """
    seed_flag = ["--seed", str(seed)] if seed else []
    with suppress(InputError):
        changes = _changes(prepare(Case()).case, case)
        command = shlex.join(["ram", "estimate", *_flags(changes), *seed_flag])
        if len(command) <= LONGEST and command.isprintable() and prepare(Case(changes)).case == case:
            return Recipe(command, False, dumps(case))
    return Recipe(shlex.join(["ram", "estimate", CASE_FILE, *seed_flag]), True, dumps(case))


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
