"""Lets running copies of RAM take turns at a file that each of them reads, changes and writes back."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from zlib import crc32

from ram_tui.errors import warn_user

PATIENCE_SECONDS = 30.0

_NO_LOCKS_ON_THIS_DISK = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)
_held: ContextVar[frozenset[Path]] = ContextVar("held", default=frozenset())
"""The lock files that this thread holds. A block inside another for the same file must not wait for itself."""


@contextmanager
def locked(path: str | Path) -> Iterator[None]:
    """Keep other copies out of their own `locked` blocks for this file. Raises TimeoutError if one never lets go.

    A save replaces the file, so the lock is on a hidden file beside it, which is there only during the block. The
    system frees the lock of a copy that is killed, and the next copy clears that file away.
    """
    target = Path(os.path.realpath(path))
    # Some disks ignore letter case, and the file's own name may already be as long as a name can be.
    lock_file = target.with_name(f".ram-{crc32(os.fsencode(target.name.casefold())):08x}.lock")
    with ExitStack() as stack:
        if lock_file not in _held.get():
            stack.callback(_held.reset, _held.set(_held.get() | {lock_file}))
            try:
                stack.enter_context(_holding(lock_file))
            except OSError as error:
                if error.errno not in _NO_LOCKS_ON_THIS_DISK:
                    raise
                _remove(lock_file)
                warn_user("This disk cannot lock files, so let only one copy of RAM record to a file at a time.")
        yield


@contextmanager
def _holding(lock_file: Path) -> Iterator[None]:
    from filelock import FileLock

    opened: list[os.stat_result] = []
    lock = FileLock(
        lock_file,
        timeout=PATIENCE_SECONDS,
        poll_interval=0.01,
        mode=0o666,  # Colleagues who share the folder must be able to wait for it too.
        on_acquired=lambda descriptor: opened.append(os.fstat(descriptor)),
    )
    os.stat(lock_file.parent)  # The library would create a folder that is missing.
    while True:
        with lock:
            if sys.platform == "win32":  # There the library removes the file, which it cannot while a copy has it open.
                yield
                return
            # The last holder may have removed the file after it was opened here. A lock on that one keeps nobody out.
            if _is_in_place(lock_file, opened[-1]):
                try:
                    yield
                finally:
                    _remove(lock_file)
                return


def _is_in_place(lock_file: Path, opened: os.stat_result) -> bool:
    try:
        return os.path.samestat(os.stat(lock_file), opened)
    except FileNotFoundError:
        return False


def _remove(lock_file: Path) -> None:
    with suppress(OSError):
        lock_file.unlink()
