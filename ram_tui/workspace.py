"""The open case: its name, its results, its files and its history."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, Protocol
from zlib import crc32

from ram_tui.files.saving import CASE_SUFFIXES
from ram_tui.model.driver import run
from ram_tui.model.equations.parametric import DRIVERS
from ram_tui.model.inputs.case import Case
from ram_tui.model.results import Results

NO_NAME = "NO_NAME"


class Origin(NamedTuple):
    """Where the open case came from: its name and its files."""

    name: str
    saved: Case
    files: frozenset[Path]


class Edit(NamedTuple):
    label: str
    case: Case
    """The case to go back, or forward, to."""
    origin: Origin | None = None


@dataclass
class Recording:
    """The parametric analysis: while it is on and not paused, each Compute adds a record to the .PAR file."""

    on: bool = False
    paused: bool = True
    driver: str = next(iter(DRIVERS.values()))
    wild_cards: int = 0
    made: dict[int, tuple[float, ...]] = field(default_factory=dict)
    """The records that it has added, by their position in the file."""

    def drivers_of(self, records: Sequence[tuple[float, ...]]) -> dict[int, str]:
        """The driver of each of these records that was made here, by position. A file does not name its driver."""
        return {at: self.driver for at, record in self.made.items() if at < len(records) and records[at] == record}


class MethodDraft(Protocol):
    """What has been typed into a companion method. No case file holds it, so the journal keeps it beside the case.

    The method's menu module has `restore(text)`, which reverses `dumps`, and the dialogue `save(workspace, draft)`.
    """

    @property
    def unsaved(self) -> bool: ...

    def dumps(self) -> str: ...


def _stamp(path: Path) -> int | None:
    """A checksum of a case file. Its time would not do: it also changes with a copy or a checkout of the same text."""
    try:
        return crc32(path.read_bytes()) if path.suffix.lower() in CASE_SUFFIXES and path.is_file() else None
    except OSError:
        return None


class Workspace:
    """The open case and its results. A change without an answer raises InputError and changes nothing."""

    def __init__(self, folder: Path, case: Case | None = None, name: str = NO_NAME, source: Path | None = None) -> None:
        self.folder = folder
        """Where files are read and written by name."""
        self.name = name
        self.results = run(case or Case())
        self.previous: Results | None = None
        """The results before the last change."""
        self.saved = self.case
        """The case as last loaded or saved."""
        self.recording = Recording()
        self.plotted = "turn_time_days"
        """The result that is plotted when the records of a .PAR are shown."""
        self.drafts: dict[str, MethodDraft] = {}
        """By the name of the method, once its menu has been opened."""
        self._files = frozenset([source.resolve()] if source else [])
        self._stamps = {path: _stamp(path) for path in self._files}
        self._undo: list[Edit] = []
        self._redo: list[Edit] = []

    @property
    def case(self) -> Case:
        return self.results.case

    @property
    def unsaved(self) -> bool:
        return self.case != self.saved

    @property
    def unsaved_drafts(self) -> dict[str, MethodDraft]:
        return {method: draft for method, draft in self.drafts.items() if draft.unsaved}

    def apply(self, case: Case, label: str) -> None:
        """Make this the open case, as one step that can be undone."""
        if case != self.case:
            self._step(case, Edit(label, self.case))

    def edit(self, changes: Mapping[str, Any], label: str = "") -> None:
        self.apply(self.case.replace(changes), label or ", ".join(changes))

    def load(self, case: Case, source: Path, name: str) -> None:
        """Open a case that was read from a file. Undoing this brings back the former name too."""
        self._step(case, Edit(f"read {source.name}", self.case, self._origin()))
        self.name, self.saved, self._files = name, case, frozenset([source.resolve()])
        self._stamps[source.resolve()] = _stamp(source)

    def recover(self, case: Case, name: str, folder: Path) -> None:
        """Open a case that another run left unsaved. If it is another vehicle, the open one's files are not its."""
        self._step(case, Edit(f"recover {name}", self.case, self._origin()))
        if (name, folder) != (self.name, self.folder):
            self.name, self.saved, self._files = name, Case(), frozenset()

    def begin(self, case: Case, name: str) -> None:
        """Open a vehicle that has no files yet. Undoing this brings back the former name too."""
        self._step(case, Edit(f"new vehicle {name}", self.case, self._origin()))
        self.name, self.saved, self._files = name, Case(), frozenset()

    def revise(self, case: Case, name: str, label: str) -> None:
        """Change the open vehicle and its name, as one step that can be undone. Its files stay its own."""
        if name == self.name:
            self.apply(case, label)
        else:
            self._step(case, Edit(label, self.case, self._origin()))
            self.name = name

    def wrote(self, path: Path, *, whole: bool = True) -> None:
        """Note a file that was written. The case counts as saved only if the file holds the whole of it."""
        self._files |= {path.resolve()}
        self._stamps[path.resolve()] = _stamp(path)
        if whole and path.suffix.lower() in CASE_SUFFIXES:
            self.saved = self.case

    def owns(self, path: Path) -> bool:
        """Whether a file is this case's: it was read or written here, or holds results and is named as one that was."""
        path = path.resolve()
        if path.suffix.lower() in CASE_SUFFIXES:
            return path in self._files
        return any(own.parent == path.parent and own.stem.upper() == path.stem.upper() for own in self._files)

    def changed_elsewhere(self, path: Path) -> bool:
        """Whether a case file has changed since it was last read or written here, as by another running copy."""
        now = _stamp(path)
        return self._stamps.get(path.resolve(), now) != now

    def undo(self) -> str | None:
        """Take the last step back and return its label, if there is one."""
        return self._move(self._undo, self._redo)

    def redo(self) -> str | None:
        return self._move(self._redo, self._undo)

    def _origin(self) -> Origin:
        return Origin(self.name, self.saved, self._files)

    def _step(self, case: Case, back: Edit) -> None:
        self._show(case)
        self._undo.append(back)
        self._redo.clear()

    def _move(self, source: list[Edit], target: list[Edit]) -> str | None:
        if not source:
            return None
        label, case, origin = source.pop()
        target.append(Edit(label, self.case, origin and self._origin()))
        self._show(case)
        if origin:
            self.name, self.saved, self._files = origin
        return label

    def _show(self, case: Case) -> None:
        self.results, self.previous = run(case), self.results
