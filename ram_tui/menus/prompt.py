"""What passes between a menu and a front end.

A menu is a generator. It yields a `Prompt` and is sent the line that the user typed, or it yields a `Task` and is sent
what the task returned. The app and `ram replay` are two front ends to the same generators.
"""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from ram_tui.reports.document import Cell, Document

Tone = Literal["plain", "shuttle", "specified", "deleted", "total"]


@dataclass(frozen=True)
class Item:
    """A row of a menu."""

    key: str
    """What is typed to choose it. Empty for a row that cannot be chosen."""
    cells: Sequence[Cell]
    fields: Sequence[str] = ()
    """The inputs that the row shows, by full name: their help, unit and range, and whether they are typed over."""
    tone: Tone = "plain"


@dataclass(frozen=True)
class View:
    """What is on the screen above the question: rows to choose from, a document to read, or both."""

    title: str
    headings: Sequence[str] = ()
    """One for each cell of a row."""
    items: Sequence[Item] = ()
    page: range | None = None
    """The positions in `items` that the 1996 screen showed at this prompt. The app shows all, and starts there."""
    notes: Sequence[str] = ()
    document: Document | None = None
    lines: Sequence[str] | None = None
    """The screen as the 1996 program laid it out, where that does not follow from the rest. `ram replay` prints it."""
    complete: Callable[[], None] | None = None
    """Set while a part is missing that is too slow to wait for. Once this has run, in any thread, the view has it."""
    subsystem_fields: Sequence[str] | None = None
    """Set on a page into which a table of subsystems can be pasted: the inputs that it shows for each."""


@dataclass(frozen=True)
class Prompt:
    question: str
    view: Callable[[], View]
    """Called again whenever the case may have changed, as after an undo."""
    kind: Literal["choice", "value", "text", "yes_no", "continue"] = "choice"
    fields: Sequence[str] = ()
    """The inputs that a value is asked for."""
    suffixes: Sequence[str] = ()
    """Set if a file is to be read: the app then offers its picker, and answers with the path."""
    unattended: str | None = None
    """Set on a question that the 1996 program did not ask: `ram replay` gives this answer and uses up no key."""


Progress = Callable[[int, int], None]
"""Told how much of how much is done. It raises to cancel."""


@dataclass(frozen=True)
class Task:
    """Work that may take long. The app runs it in a thread with a progress bar, so it must not touch the workspace.

    An InputError from it is raised inside the menu, and so is `Back` if the user cancels.
    """

    label: str
    work: Callable[[Progress], Any]


@dataclass(frozen=True)
class Message:
    """A line to show with the next prompt. It needs no answer."""

    text: str
    level: Literal["info", "warning", "error"] = "info"


class Back(Exception):  # noqa: N818
    """Raised inside a menu when the user presses Escape."""


T = TypeVar("T")
Dialogue = Generator[Prompt | Task | Message, Any, T]
