"""The `ram` command."""

import io
import os
import sys
from collections.abc import Sequence

from ram_tui.cli.quick import quick_job
from ram_tui.cli.said import one_command
from ram_tui.errors import InputError, suggestion

COMMANDS = {
    "run": "Compute one vehicle, print its reports and write its files.",
    "replay": "Type a file of keystrokes into the menus, without a terminal.",
    "fields": "List inputs and results: name, unit, range, default.",
    "check": "Say what each file is, and what is wrong with it.",
    "explain": "Show how one number came about.",
    "errata": "List the slips of the 1996 program, and what each does to a vehicle.",
    "compare": "Show which inputs differ between cases, and which results moved.",
    "sweep": "Run a grid or a list of cases.",
    "uncertainty": "Give inputs distributions, and see the spread of the results.",
    "sensitivity": "Rank the inputs by their effect on a result.",
    "crews": "Find the fewest people who meet a turn time or fleet size.",
    "allocate": "Share a reliability target among the subsystems.",
    "solve": "Find the value of one input that gives a wanted result.",
}
METHODS = {
    "repair-times": "Repair-time distributions and the chance of being ready (Dietz, 1985).",
    "mttr": "Mean time to repair from a list of replaceable items (RADC-TR-78-169).",
    "navy": "Hours between failures from Navy aircraft baselines (Vought, 1980).",
    "validate": "RAM's predictions beside observed aircraft data (NASA-CR-190626).",
}


def _dispatch(words: Sequence[str]) -> int:
    if job := quick_job(words):
        job()
        return 0
    from ram_tui.cli.parser import dispatch

    return dispatch(words)


def _point_out_misspelling(words: Sequence[str]) -> None:
    """A first word that is no command is taken for a file, so the error does not show the cause."""
    known = [*COMMANDS, "method"]
    if words and words[0].isalpha() and words[0] not in known and (hint := suggestion(words[0], known)):
        print(f"ram: {words[0]} is not a command.{hint}", file=sys.stderr)


def _abandon_stdout() -> None:
    """Python would complain again when it closes the stream."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. The exit status is 0 when done, 1 for bad input, 2 for bad usage and 130 after Ctrl+C."""
    words = sys.argv[1:] if arguments is None else list(arguments)
    if sys.stdout is None:
        sys.stdout = io.StringIO()  # The shell closed it, so only the files are wanted.
    try:
        with one_command():
            status = _dispatch(words)
        sys.stdout.flush()
    except InputError as error:
        print(f"ram: {error}", file=sys.stderr)
        _point_out_misspelling(words)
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
    if status == 2:
        _point_out_misspelling(words)
    return status
