"""Where Windows treats files otherwise: names that it reserves, files that a program holds, and closed pipes."""

import errno
import io
import os
import re
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, TextIO

ON_WINDOWS = sys.platform == "win32"

_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[1-9¹²³]) *(?:\.|$)", re.IGNORECASE)
# A colon would make a hidden stream inside another file.
_FORBIDDEN = re.compile(r'[<>:"|?*\x01-\x1f]')
_SHARING_VIOLATION = 32


def file_name(name: str) -> str:
    """`name`, with an underscore in front where it would mean a device, as AUX.DAT does."""
    return f"_{name}" if ON_WINDOWS and _DEVICE.match(name) else name


def fault_in_name(path: str | Path) -> str:
    """Why no file can have this name, or nothing. Someone who writes just NUL or CON means the device."""
    name = Path(path).name if ON_WINDOWS else ""
    if found := _FORBIDDEN.search(name):
        return f"Windows allows no {found[0]} in the name of a file"
    if (found := _DEVICE.match(name)) and name.upper() not in ("NUL", "CON"):
        return f"Windows keeps the name {found[1].upper()} for a device"
    return ""


def is_held(path: str | Path) -> bool:
    """Whether another program, such as Excel, has the file open. Windows then lets nothing replace it."""
    if ON_WINDOWS:
        try:
            os.rename(path, path)  # It changes nothing. Unlike `open`, it tells a held file from a forbidden one.
        except OSError as error:
            return getattr(error, "winerror", None) == _SHARING_VIOLATION
    return False


class _Pipe(io.FileIO):
    def write(self, data: Any, /) -> int:
        try:
            return os.write(self.fileno(), data)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, "Broken pipe") from None
            raise


def with_broken_pipe_errors(stream: TextIO) -> TextIO:
    """stdout or stderr, made to raise BrokenPipeError once its reader has gone. Windows says "invalid argument"."""
    with suppress(OSError, AttributeError):  # It may be closed, or kept in memory.
        if ON_WINDOWS and stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode):
            stream.flush()
            pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            return io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=bool(stream.line_buffering))
    return stream
