"""`ram replay`: type a file of keystrokes into the menus."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from ram_tui.cli.output import print_text, warn
from ram_tui.errors import InputError
from ram_tui.files.saving import replacing
from ram_tui.files.text import MEGABYTE, decode, find, printable, read_text
from ram_tui.menus import main
from ram_tui.menus.replay import Key, keys_in, screen, turns
from ram_tui.menus.session import Session
from ram_tui.workspace import Workspace

MAX_BYTES = MEGABYTE
STREAM = "-"

PathOrStream = Annotated[str, Parameter(allow_leading_hyphen=True)]


def command(
    keys: PathOrStream,
    /,
    *,
    dir: Path = Path(),
    screens: Annotated[str | None, Parameter(allow_leading_hyphen=True)] = None,
) -> None:
    """Type a file of keystrokes into the menus, without a terminal.

    The file has one line for each press of Enter, and the first answers the name prompt. Lines that start with # are
    skipped. The run ends when the keys do. If a menu refuses a line, its number is reported and the run goes on.

    Parameters
    ----------
    keys
        The key file, or - for standard input.
    dir
        The folder in which files are read and written.
    screens
        Write each screen and its answer to this file. Give - to print them.
    """
    if not (typed := _read(keys)):
        raise InputError(f"{printable(keys)} holds no keys. Its first line answers the name prompt.")
    try:
        dir.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError):
        raise InputError(f"{printable(str(dir))} is no folder, and cannot be made one.") from None
    if screens not in (None, STREAM) and keys != STREAM and Path(str(screens)).resolve() == _found(keys).resolve():
        raise InputError(f"The screens would overwrite the key file, {printable(keys)}.")
    session, last = Session(main.start(Workspace(dir))), Key(0, "")
    with _writer(screens) as write:
        for count, (messages, prompt, key) in enumerate(turns(session, typed), 1):
            for message in messages:
                if message.level != "info":
                    warn(f"{keys}, line {last.line_number}: {message.text}")
            if prompt and screens:
                answer = [f">>> {printable(key.text)}"] if key else []
                write("".join(f"{line}\n" for line in (f"=== screen {count}", *screen(prompt, messages), *answer)))
            last = key or last
    if unused := next((key for key in typed if key.line_number > last.line_number and key.text.strip()), None):
        warn(f"{keys}, line {unused.line_number}: the session has ended, so the rest is not typed.")


def _found(keys: str) -> Path:
    return find(keys, [".keys"])


def _read(keys: str) -> list[Key]:
    if keys != STREAM:
        return keys_in(read_text(_found(keys), limit=MAX_BYTES))
    data = sys.stdin.buffer.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError(f"Standard input holds more than the limit of {MAX_BYTES // MEGABYTE} MB of keys.")
    return keys_in(decode(data, "standard input"))


@contextmanager
def _writer(screens: str | None) -> Iterator[Callable[[str], object]]:
    if screens is None or screens == STREAM:
        yield print_text
    else:
        with replacing(screens) as stream:
            yield lambda text: stream.write(text.encode())
