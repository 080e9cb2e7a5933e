"""Keeps each running copy's unsaved case on disk, so that a kill or a closed terminal loses nothing.

A copy holds a lock for as long as it lives. A kept case whose lock is free has therefore been left behind.
"""

import errno
import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from ram_tui.catalog import METHODS
from ram_tui.errors import InputError
from ram_tui.files.saving import write_text
from ram_tui.files.text import printable
from ram_tui.model.inputs.case import Case

STATE_VARIABLE = "RAM_STATE_DIR"


def state_folder() -> Path:
    """Where the app keeps what it remembers between starts."""
    if moved := os.environ.get(STATE_VARIABLE):
        return Path(moved)
    from platformdirs import user_state_path

    return user_state_path("ram-tui", appauthor=False)


@dataclass(frozen=True)
class Orphan:
    """A case that a copy left unsaved when it died."""

    path: Path
    name: str
    folder: str
    time: datetime
    text: str
    drafts: Mapping[str, str]
    """The unsaved drafts of companion methods, as text, by the name of the method."""

    def case(self) -> Case:
        from ram_tui.files.toml_case import loads

        return loads(self.text, str(self.path))

    def discard(self) -> None:
        for path in (self.path, self.path.with_suffix(".lock")):
            with suppress(OSError):
                path.unlink()


class Journal:
    """This copy's unsaved case. Nothing is written until there is one."""

    def __init__(self, state: Path) -> None:
        self._path = state / "unsaved" / f"{os.urandom(8).hex()}.json"
        self._lock: BinaryIO | None = None

    def keep(self, case: Case, name: str, folder: Path, drafts: Mapping[str, str] | None = None) -> None:
        from ram_tui.files.toml_case import dumps

        try:
            if self._lock is None:
                self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._lock = _locked(self._path)
        except OSError as error:
            cause = (error.strerror or str(error)).lower()
            raise InputError(f"Cannot write in {printable(str(self._path.parent))}: {cause}.") from error
        kept = {"name": name, "folder": str(folder), "case": dumps(case), **(drafts or {})}
        write_text(self._path, json.dumps(kept))

    def clear(self) -> None:
        """Forget the case: it has been saved, or given up."""
        if self._lock is not None:
            with suppress(OSError):
                self._path.unlink()
            self.release()
            with suppress(OSError):
                self._path.with_suffix(".lock").unlink()

    def release(self) -> None:
        """Leave what is kept for the next start."""
        if self._lock is not None:
            self._lock.close()
            self._lock = None

    def orphans(self) -> list[Orphan]:
        """What dead copies have left, the newest first. A file that cannot be read is left alone."""
        found = []
        for path in self._path.parent.glob("*.json") if os.path.isdir(self._path.parent) else ():
            with suppress(OSError, ValueError, KeyError, TypeError):
                if path != self._path:
                    found.append(_orphan(path))
        return sorted(found, key=lambda orphan: orphan.time, reverse=True)


def _orphan(path: Path) -> Orphan:
    with _locked(path):
        kept = json.loads(path.read_bytes())
        time = datetime.fromtimestamp(path.stat().st_mtime)
    name, folder, case = (str(kept[key]) for key in ("name", "folder", "case"))
    drafts = {method: str(kept[method]) for method in METHODS if kept.get(method)}
    return Orphan(path, name, folder, time, case, drafts)


def _locked(path: Path) -> BinaryIO:
    """The lock that goes with a kept case, held until it is closed. Raises OSError if a living copy holds it."""
    from filelock import lock_descriptor

    lock = path.with_suffix(".lock").open("ab")
    try:
        if not lock_descriptor(lock.fileno(), blocking=False):
            raise OSError(errno.EBUSY, "A running copy holds it")
    except OSError:
        lock.close()
        raise
    return lock
