"""What the app remembers on disk: unsaved work, and the theme."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.atomic import write_text
from ram_tui.files.recovery import Journal, Orphan
from ram_tui.model.case import Case
from ram_tui.tui.background import Latest
from ram_tui.tui.colours import DOS, LIGHT
from ram_tui.tui.desk import Desk

_Work = tuple[Case, str, Path, str]
"""The case, its name, its folder and the unsaved Navy parameters."""


class Keeper:
    def __init__(self, state: Path, desk: Desk, on_failure: Callable[[str], object]) -> None:
        """Offers the desk what was left behind. `on_failure` is called from another thread, once."""
        self._state, self._desk, self._on_failure = state, desk, on_failure
        self._journal, self._writer = Journal(state), Latest()
        self._kept: _Work | None = None
        self._failed = False
        desk.orphans = self._journal.orphans()
        with suppress(OSError):
            desk.theme = LIGHT if (state / "theme").read_bytes().strip() == LIGHT.encode() else DOS

    def keep(self) -> None:
        """Bring the journal up to date, without waiting for the disk."""
        workspace = self._desk.workspace
        navy = workspace.unsaved_navy.dumps() if workspace.unsaved_navy else ""
        at_risk = (workspace.unsaved or navy) and not self._desk.finished
        wanted = (workspace.case, workspace.name, workspace.folder, navy) if at_risk else None
        if wanted != self._kept or self._desk.recovered:
            self._kept = wanted
            self._writer.submit(partial(self._write, wanted, list(self._desk.recovered)))

    def close(self) -> None:
        """Whatever is unsaved stays for the next start, unless the user has chosen to leave."""
        self.keep()
        self._writer.wait()
        self._journal.release()

    def keep_theme(self) -> None:
        with suppress(OSError, InputError):
            self._state.mkdir(parents=True, exist_ok=True)
            write_text(self._state / "theme", self._desk.theme)

    def _write(self, wanted: _Work | None, recovered: list[Orphan]) -> None:
        try:
            if wanted:
                self._journal.keep(*wanted)
            else:
                self._journal.clear()
        except InputError as error:
            if not self._failed:
                self._failed = True
                self._on_failure(f"Unsaved work will not outlast a crash, so save often. {error}")
            return
        # Only now that this copy keeps a recovered case may its old file go.
        for orphan in recovered:
            orphan.discard()
            with suppress(ValueError):
                self._desk.recovered.remove(orphan)
