"""Tables with a row for each subsystem, on the two pages that the 1996 screen needed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing
from ram_tui.menus.prompt import Dialogue, Item, Message, Tone, View
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell
from ram_tui.workspace import Workspace

WHICH = "ENTER NBR OF SUBSYSTEM TO BE CHANGED - 0 IF NONE"
GLOBAL = 99
TOGGLE = 999
LAST = len(SUBSYSTEMS)

_TONES: dict[str, Tone] = {"aircraft": "plain", "shuttle": "shuttle", "adj-mtbm": "specified"}

Step = Callable[[float, asking.Viewer], Dialogue[bool | None]]
"""What a typed number does. It returns True to go back to the first page."""


def is_active(results: Results, key: str) -> bool:
    return bool(results[f"active.{key}"])


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[str]
    fields: Sequence[str]
    notes: Sequence[str] = ()
    cells: Callable[[Results, str], Sequence[Cell]] | None = None
    """A subsystem's cells, if they are not just the values of its fields."""
    listed: Callable[[Results, str], bool] = is_active
    total: Callable[[Results], Sequence[Cell]] | None = None
    shortcuts: Mapping[int, str] = field(default_factory=dict)
    first_page: int = 18
    first_heading: str = "SUBSYSTEM"

    def view(self, results: Results, page: int) -> View:
        rows = [
            self._row(results, key, name)
            for key, name in zip(SUBSYSTEMS.keys, subsystem_names(results.case), strict=True)
            if self.listed(results, key)
        ]
        turn = sum(int(row.key) <= self.first_page for row in rows)
        if self.total:
            rows.append(self._wide("", self.total(results), "total"))
        shown = range(turn, len(rows)) if page else range(turn)
        rows += [self._wide(str(key), [label]) for key, label in self.shortcuts.items()]
        hint = ", ".join(f"{key} for the {label}" for key, label in self.shortcuts.items())
        notes = [*self.notes, f"Enter {hint}."] if hint else self.notes
        return View(self.title, [self.first_heading, *self.headings], rows, shown, notes, subsystem_fields=self.fields)

    def _wide(self, key: str, cells: Sequence[Cell], tone: Tone = "plain") -> Item:
        return Item(key, [*cells, *[None] * (1 + len(self.headings) - len(cells))], tone=tone)

    def _row(self, results: Results, key: str, name: str) -> Item:
        fields = [f"{stem}.{key}" for stem in self.fields]
        cells = self.cells(results, key) if self.cells else [editing.cell(results, full) for full in fields]
        tone = _TONES[results.case[f"source.{key}"]] if is_active(results, key) else "deleted"
        return Item(str(SUBSYSTEMS.index[key] + 1), [name, *cells], fields, tone)


Source = Table | Callable[[], Table]
"""A table, or what makes one if its notes change."""


def viewer(workspace: Workspace, table: Source, page: int) -> asking.Viewer:
    return lambda: (table() if callable(table) else table).view(workspace.results, page)


def browse(
    workspace: Workspace, table: Source, step: Step, question: str = WHICH, *, negative_turns: bool = False
) -> Dialogue[None]:
    """Show a table and take row numbers, until an empty line turns the page. Any subsystem can be chosen."""
    page = 0
    while page < 2:
        view = viewer(workspace, table, page)
        chosen = yield from asking.choice(question, view)
        if not chosen or (negative_turns and chosen < 0):
            page += 1
        elif (yield from asking.attempt(step(chosen, view))):
            page = 0


def subsystem(
    chosen: float, question: str = "", view: asking.Viewer | None = None, asked_up_to: float = LAST
) -> Dialogue[str | None]:
    """The key of the subsystem with this number, or None.

    The 1996 program asked for a value even after a wrong number. So that `question` is asked, and its answer ignored.
    """
    if chosen in range(1, LAST + 1):
        return SUBSYSTEMS.keys[int(chosen) - 1]
    asked = view if chosen <= asked_up_to else None
    outcome = ", so the next entry changes nothing" if asked else ""
    yield Message(f"There is no subsystem {format_number(chosen)}{outcome}.", "error")
    if asked:
        yield from asking.number(question, asked)
    return None


def change_one(workspace: Workspace, stem: str, question: str, chosen: float, view: asking.Viewer) -> Dialogue[None]:
    """Ask for one subsystem's value."""
    if key := (yield from subsystem(chosen, question, view)):
        yield from editing.ask_value(workspace, question, view, f"{stem}.{key}")
