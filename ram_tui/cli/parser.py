"""The commands, as cyclopts knows them. Each is a module, imported only when it runs."""

import sys
from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

from ram_tui.errors import InputError, suggestion
from ram_tui.files.saving import CASE_SUFFIXES
from ram_tui.files.text import find
from ram_tui.studies.catalog import ESTIMATE, STUDIES
from ram_tui.version import VERSION

COMMANDS = {
    "estimate": ESTIMATE.help,
    "run": "Compute one vehicle, print its reports and write its files.",
    "replay": "Type a file of keystrokes into the menus, without a terminal.",
    "fields": "List inputs and results: name, unit, range, default.",
    "check": "Say what each file is, and what is wrong with it.",
    "explain": "Show how one number came about.",
    "errata": "List the slips of the 1996 program, and what each does to a vehicle.",
    "compare": "Show which inputs differ between cases, and which results moved.",
}
for _study in STUDIES:
    COMMANDS.setdefault(_study.command, _study.help)
METHODS = {
    "repair-times": "Repair-time distributions and the chance of being ready (Dietz, 1985).",
    "mttr": "Mean time to repair from a list of replaceable items (RADC-TR-78-169).",
    "navy": "Hours between failures from Navy aircraft baselines (Vought, 1980).",
    "validate": "RAM's predictions beside the records of real aircraft and rockets.",
}


def dispatch(words: Sequence[str]) -> int:
    """Run the command that these words name. After bad usage, which has been explained, the status is 2."""
    if hint := _misspelt_command(words):
        print(f"ram: {words[0]} is not a command.{hint}", file=sys.stderr)
        return 1 if len(words) == 1 else 2  # Alone, it could also be a file that is missing.
    try:
        status = _commands()(list(words), exit_on_error=False)
    except CycloptsError:
        return 2
    return status if isinstance(status, int) else 0


def _misspelt_command(words: Sequence[str]) -> str:
    """A sentence with the nearest command, if the first word is neither a command nor a file."""
    known = [*COMMANDS, "method"]
    if not words or not words[0].isalpha() or words[0] in known:
        return ""
    try:
        find(words[0], CASE_SUFFIXES)
    except InputError:
        return suggestion(words[0], known)
    return ""


def _commands() -> App:
    app = App(
        name="ram",
        help="Reliability and maintainability of reusable space vehicles. With no command, opens the app.",
        version=VERSION,
        default_parameter=Parameter(negative=()),
        result_action="return_value",
        suppress_keyboard_interrupt=False,
    )
    app.default(_open_app)
    for order, (name, summary) in enumerate(COMMANDS.items()):
        app.command(f"ram_tui.cli.{name}:command", name=name, help=summary, sort_key=order)
    methods = App(name="method", help="Companion methods that estimate a subsystem's values.", sort_key=len(COMMANDS))
    for name, summary in METHODS.items():
        methods.command(f"ram_tui.cli.methods.{name.replace('-', '_')}:command", name=name, help=summary)
    app.command(methods)
    return app


def _open_app(file: str | None = None, /) -> None:
    """Open the app.

    Parameters
    ----------
    file
        A .DAT or a .toml case to start with.
    """
    from ram_tui.cli.app import command

    command(file)
