"""Checking, before any work starts, that results can be written and will destroy no file of RAM's."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.atomic import is_stream, require_writable
from ram_tui.files.text import find, printable

CASE_SUFFIXES = (".dat", ".toml")
_OURS = (*CASE_SUFFIXES, ".cst", ".par", ".asc", ".xlsx")


class Destination(NamedTuple):
    flag: str
    path: str | Path | None
    """None if the file is not wanted."""
    suffix: str
    """The kind of file that will be written, whatever its name."""


def check_destinations(destinations: Iterable[Destination], inputs: Iterable[Path | None] = ()) -> None:
    """Refuse a file that cannot be written, that is named twice, or that would replace an input or another kind.

    A case may replace the case that it was read from. Devices and pipes take anything.
    """
    read, taken = [_identity(_meant(path)) for path in inputs if path], dict[object, str]()
    for flag, path, suffix in destinations:
        if path is None:
            continue
        require_writable(path)
        if is_stream(path):
            continue
        shown, named, identity = printable(str(path)), Path(path).suffix.lower(), _identity(path)
        if identity in taken:
            raise InputError(f"{taken[identity]} and {flag} both name {shown}. Each needs a file of its own.")
        if identity in read and not (named == suffix and suffix in CASE_SUFFIXES):
            raise InputError(f"{flag} would overwrite {shown}, which is an input. Choose another name.")
        if named in _OURS and named != suffix and os.path.isfile(path):
            raise InputError(f"{flag} writes a {suffix} file, and would overwrite {shown}. Choose another name.")
        taken[identity] = flag


def case_destination(path: Path | None) -> Destination:
    """The destination of a case, whose kind is given by its suffix."""
    if path and path.suffix.lower() not in CASE_SUFFIXES:
        raise InputError(f"Cannot write {printable(str(path))}: the name of a case must end in .DAT or .toml.")
    return Destination("--case", path, path.suffix.lower() if path else "")


def _meant(path: Path) -> Path:
    """The file that an input's name means, in any letter case or without its suffix."""
    with suppress(InputError):
        return find(path, CASE_SUFFIXES)
    return path


def _identity(path: str | Path) -> object:
    """A key that is the same for two names of one file."""
    with suppress(OSError, ValueError):
        if (status := os.stat(path)).st_ino:  # Some network and cloud drives give every file the number 0.
            return status.st_dev, status.st_ino
    name = str(path) if "\x00" in str(path) else os.path.realpath(path)
    return name.casefold() if sys.platform in ("win32", "darwin") else name
