"""Saving files safely.

Destinations are checked before any work starts, and a save either finishes or leaves the old file as it was.
"""

import errno
import os
import re
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files import windows
from ram_tui.files.locks import locked
from ram_tui.files.text import find, printable

_STANDARD_STREAMS = {"/dev/stdout": 1, "/dev/stderr": 2}
_OWN_DESCRIPTORS = "/proc/self/fd"
_PAUSES = (0.01, 0.03, 0.1, 0.3)
"""Seconds to wait for a file. A virus scanner or an indexer holds each one for a moment after it is written."""
_CAUSES = {
    errno.EBUSY: "it is open in another program, such as Excel. Close it there, or choose another name",
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "your share of the disk is full",
    errno.EACCES: "the file or its folder is read-only",
    errno.EROFS: "the disk is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.ENOTDIR: "its folder does not exist",
    errno.EISDIR: "it is a folder",
    errno.ENXIO: "nothing reads from it",
}


def write_bytes(path: str | Path, data: bytes) -> None:
    with replacing(path) as stream:
        stream.write(data)


def write_text(path: str | Path, text: str) -> None:
    """Save `text` as UTF-8, with its line ends as they are."""
    write_bytes(path, text.encode(errors="backslashreplace"))


@contextmanager
def replacing(path: str | Path) -> Iterator[BinaryIO]:
    """A stream whose bytes take the place of the file at `path` when the block ends without an error.

    A link is followed, and the file keeps its permissions. Devices and pipes cannot be replaced, so they are written.
    """
    with explaining_errors(path), _destination(path) as stream:
        yield stream


def require_writable(path: str | Path) -> None:
    """Raise now what `replacing` would raise later. It tries a file in the folder, and leaves the path as it is."""
    with explaining_errors(path):
        if os.path.isdir(path):
            raise IsADirectoryError(errno.EISDIR, "")
        if is_stream(path):
            return
        if os.path.exists(path) and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        _wait_until_free(path)
        draft = _draft_for(Path(os.path.realpath(path)))
        draft.touch(exist_ok=False)
        draft.unlink()


def is_stream(path: str | Path) -> bool:
    """Whether `path` is a device or a pipe, which holds nothing that could be lost."""
    return _descriptor(path) is not None or (os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path)))


def _descriptor(path: str | Path) -> int | None:
    """The number of the open stream that a name such as /dev/stdout means."""
    name = Path(path).as_posix()
    numbered = re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,6})", name)
    return int(numbered[1]) if numbered else _STANDARD_STREAMS.get(name)


def _wait_until_free(path: str | Path) -> None:
    pauses = list(_PAUSES)
    while windows.is_held(path):
        if not pauses:
            raise OSError(errno.EBUSY, "")
        time.sleep(pauses.pop(0))


def _draft_for(target: Path) -> Path:
    return target.with_name(f".ram-{os.urandom(8).hex()}.tmp")


@contextmanager
def explaining_errors(path: str | Path) -> Iterator[None]:
    """Turn a failure to write into an InputError that names the file and the cause."""
    if fault := "no file can have that name" if "\x00" in str(path) else windows.fault_in_name(path):
        raise InputError(f"Cannot write {printable(f'{path}: {fault}')}.")
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        if isinstance(error, TimeoutError) and error.errno is None:
            cause = "another copy of RAM is writing it, and has not finished. Try again, or choose another name"
        else:
            cause = _CAUSES.get(error.errno or 0) or (error.strerror or str(error)).lower()
        raise InputError(f"Cannot write {printable(str(path))}: {cause}.") from error


def _destination(path: str | Path) -> AbstractContextManager[BinaryIO]:
    if descriptor := _descriptor(path):
        # The shell may have sent this stream to a file. Opening that anew would lose what is in it.
        sys.stdout.flush()
        return open(descriptor, "wb", closefd=False)
    try:
        old = os.stat(path)
    except FileNotFoundError:
        return _replacement(Path(os.path.realpath(path)), None)
    if stat.S_ISDIR(old.st_mode):  # Windows would say that permission is denied.
        raise IsADirectoryError(errno.EISDIR, "")
    if not stat.S_ISREG(old.st_mode):
        return open(path, "wb")
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "")
    return _replacement(Path(os.path.realpath(path)), old)


@contextmanager
def _replacement(target: Path, old: os.stat_result | None) -> Iterator[BinaryIO]:
    draft = _draft_for(target)
    nameless = _nameless_file(target.parent)
    try:
        with open(draft, "xb") if nameless is None else open(nameless, "wb") as stream:
            if old:
                _inherit(stream.fileno(), old)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
            if nameless is not None:
                # Only when given a descriptor does Python call linkat(), which follows the link in /proc.
                os.link(f"{_OWN_DESCRIPTORS}/{nameless}", draft, src_dir_fd=nameless)
        _wait_until_free(draft)
        # A copy that is adding a record to the old .PAR would write that back over the new one.
        with locked(target) if target.suffix.lower() == ".par" else nullcontext():
            _wait_until_free(target)
            os.replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _nameless_file(folder: Path) -> int | None:
    """A file that vanishes even if the process is killed, where the system has such files."""
    if hasattr(os, "O_TMPFILE") and os.path.isdir(_OWN_DESCRIPTORS):
        with suppress(OSError):
            return os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666)
    return None


def _inherit(descriptor: int, old: os.stat_result) -> None:
    """Take over the old file's group, owner and permissions, as far as the user and the disk allow."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.fchown(descriptor, -1, old.st_gid)
            os.fchown(descriptor, old.st_uid, -1)
        with suppress(OSError):
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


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
