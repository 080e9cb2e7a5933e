"""The `ram` command."""

import io
import os
import sys
from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

from ram_tui.catalog import METHODS, STUDIES
from ram_tui.errors import InputError, suggestion
from ram_tui.files.saving import CASE_SUFFIXES
from ram_tui.files.text import find, printable
from ram_tui.files.windows import with_broken_pipe_errors
from ram_tui.notes import Note, listening
from ram_tui.version import VERSION


def _abandon_stdout() -> None:
    """Point stdout at nothing after a failed write. Python would complain again when it closes the stream."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _show_note(note: Note) -> None:
    """Say on stderr how some input was read."""
    prefix = "ram: warning: " if note.doubt else "ram: "
    print(f"{prefix}{printable(note.text)}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. The exit status is 0 when done, 1 for bad input, 2 for bad usage and 130 after Ctrl+C."""
    words = sys.argv[1:] if arguments is None else list(arguments)
    if sys.stdout is None:
        sys.stdout = io.StringIO()  # The shell closed it, so only the files are wanted.
    sys.stdout, sys.stderr = with_broken_pipe_errors(sys.stdout), with_broken_pipe_errors(sys.stderr)
    try:
        with listening(_show_note):
            status = dispatch(words)
        sys.stdout.flush()
    except InputError as error:
        print(f"ram: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        _abandon_stdout()  # The reader has gone, as `head` does.
        return 0
    except OSError as error:
        # Readers and writers name their own files, so this is most likely stdout on a full disk.
        print(f"ram: stopped, and the output is incomplete: {error}", file=sys.stderr)
        _abandon_stdout()
        return 1
    return status


_OWN_COMMANDS = {
    "run": ("run:command", "Compute one vehicle, print its reports and write its files."),
    "replay": ("replay:command", "Type a file of keystrokes into the menus, without a terminal."),
    "fields": ("fields:command", "List the inputs and results, with their names, units, ranges and defaults."),
    "check": ("check:command", "Say what each file is, and what is wrong with it."),
    "explain": ("review:explain_command", "Show how one number came about."),
    "errata": ("review:errata_command", "List the mistakes in the 1996 program, and what each does to a vehicle."),
    "compare": ("review:compare_command", "Show which inputs differ between cases, and which results moved."),
}
"""The commands that are no study: where each is in this package, and its summary. It is imported only when it runs."""


def command_names() -> list[str]:
    """Every command but `method`, in the order of `ram --help`. Sobol' indices are a part of `ram sensitivity`."""
    return ["estimate", *_OWN_COMMANDS, *(name for name in STUDIES if name not in ("estimate", "sobol"))]


def dispatch(words: Sequence[str]) -> int:
    """Run the command that these words name. After bad usage, which has been explained, the status is 2."""
    if hint := _misspelt_command(words):
        print(f"ram: {words[0]} is not a command.{hint}", file=sys.stderr)
        return 1 if len(words) == 1 else 2  # Alone, it could also be a file that is missing.
    try:
        status = _commands(words)(list(words), exit_on_error=False)
    except CycloptsError:
        return 2
    return status if isinstance(status, int) else 0


def _misspelt_command(words: Sequence[str]) -> str:
    """A sentence with the nearest command, if the first word is neither a command nor a file."""
    known = [*command_names(), "method"]
    if not words or not words[0].isalpha() or words[0] in known:
        return ""
    try:
        find(words[0], CASE_SUFFIXES)
    except InputError:
        return suggestion(words[0], known)
    return ""


def _commands(words: Sequence[str]) -> App:
    """The commands. A study is loaded only if these words run it, or ask for the list of all commands."""
    app = App(
        name="ram",
        help="Reliability and maintainability of reusable space vehicles. With no command, opens the app.",
        version=VERSION,
        default_parameter=Parameter(negative=()),
        result_action="return_value",
        suppress_keyboard_interrupt=False,
    )
    app.default(_open_app)
    names = command_names()
    lists_all = not {"--help", "-h"}.isdisjoint(words) and words[0] not in [*names, "method"]
    for order, name in enumerate(names):
        if name in _OWN_COMMANDS:
            home, summary = _OWN_COMMANDS[name]
            app.command(f"ram_tui.cli.{home}", name=name, help=summary, sort_key=order)
        elif lists_all or name in words[:1]:
            from ram_tui.cli.studies import command

            app.command(command(name), name=name, sort_key=order)
    methods = App(name="method", help="Companion methods that estimate a subsystem's values.", sort_key=len(names))
    for name, method in METHODS.items():
        methods.command(f"ram_tui.cli.methods.{name}:command", name=name.replace("_", "-"), help=method.summary)
    app.command(methods)
    return app


def _open_app(file: str | None = None, /) -> None:
    """Open the app.

    Parameters
    ----------
    file
        A .DAT or a .toml case to start with, or a .PAR or a .CST to look at.
    """
    from ram_tui.cli.app import command

    command(file)
