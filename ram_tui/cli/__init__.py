"""The `ram` command."""

import io
import os
import sys
from collections.abc import Sequence

from ram_tui.cli.parser import dispatch
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.files.windows import with_broken_pipe_errors
from ram_tui.notes import Note, listening


def _abandon_stdout() -> None:
    """Point stdout at nothing after a failed write. Python would complain again when it closes the stream."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _show_note(note: Note) -> None:
    """Say on stderr how some input was read."""
    print(f"ram: {'warning: ' * note.doubt}{printable(note.text)}", file=sys.stderr)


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
