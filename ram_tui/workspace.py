"""The open case: its name, its results, and its history."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.results import Results

NO_NAME = "NO_NAME"


class Edit(NamedTuple):
    label: str
    case: Case
    """The case to go back, or forward, to."""


class Workspace:
    """Results always belong to the open case: a change without an answer raises InputError and changes nothing."""

    def __init__(self, folder: Path, case: Case | None = None, name: str = NO_NAME) -> None:
        self.folder = folder
        """Where files are read and written by name."""
        self.name = name
        self.results = run(case or Case())
        self.previous: Results | None = None
        """The results before the last change."""
        self.saved = self.case
        """The case as last loaded or saved."""
        self._undo: list[Edit] = []
        self._redo: list[Edit] = []

    @property
    def case(self) -> Case:
        return self.results.case

    @property
    def unsaved(self) -> bool:
        return self.case != self.saved

    def apply(self, case: Case, label: str) -> None:
        """Make this the open case, as one step that can be undone."""
        before = self.case
        if case != before:
            self._show(case)
            self._undo.append(Edit(label, before))
            self._redo.clear()

    def edit(self, changes: Mapping[str, Any], label: str = "") -> None:
        self.apply(self.case.replace(changes), label or ", ".join(changes))

    def undo(self) -> str | None:
        """Take the last step back and return its label, if there is one."""
        return self._move(self._undo, self._redo)

    def redo(self) -> str | None:
        return self._move(self._redo, self._undo)

    def _move(self, source: list[Edit], target: list[Edit]) -> str | None:
        if not source:
            return None
        label, case = source.pop()
        target.append(Edit(label, self.case))
        self._show(case)
        return label

    def _show(self, case: Case) -> None:
        self.results, self.previous = run(case), self.results
