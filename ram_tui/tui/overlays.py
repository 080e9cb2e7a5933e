"""The app's own pages. They are dialogues like the menus, and run on top of whichever prompt is open."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from ram_tui.files.recovery import Orphan
from ram_tui.menus import asking, main
from ram_tui.menus.prompt import Dialogue, Item, Message, Prompt, View
from ram_tui.model.results import Results
from ram_tui.reports.document import Chart, Column, Document, Number, Table
from ram_tui.tui.pane import Derivation
from ram_tui.tui.strip import HEADLINES
from ram_tui.workspace import Workspace

if TYPE_CHECKING:
    from ram_tui.tui.desk import Desk

HELP, WARNINGS = "HELP", "WARNINGS"

_Ask = Callable[[asking.Viewer], Prompt]
_pause: _Ask = partial(Prompt, "Escape goes back", kind="continue")

_BASICS = (
    ("A number, Enter", "Choose that row, as in the 1996 manual."),
    ("Enter alone", "Turn the page, or leave the menu. Where a 1996 menu asks for a value, it counts as 0."),
    ("↑ ↓, then Enter", "Choose the row that you moved to. In an explanation, step down to that number."),
    ("← →, then Enter", "Pick one value of a menu's row, and change it."),
    ("PgUp, PgDn", "Scroll. So do Home, End, the mouse wheel and, in a report, Space."),
    ("Click", "Choose a row. A row with values takes a second click. A figure in the strip explains itself."),
    ("Escape", "Go back one step. A value that is being asked for stays as it was."),
)
_SIGNS = (
    ("*", "A value that was typed in place of a computed one."),
    ("#", "A value of a frozen table. Loading a .DAT freezes five tables."),
    ("▲ ▼ =", "How the last change moved a result in the strip."),
    ("▏", "The rows that the 1996 screen showed here. Any row can be chosen."),
    ("as listed", "Computed as in 1996, slips included. REVIEW, in the main menu, corrects them."),
)


def _read(title: str, workspace: Workspace, build: Callable[[Results], Document], ask: _Ask) -> Dialogue[None]:
    """A document about the open case, made again only if that changes, as by an undo."""
    document = lru_cache(maxsize=1)(build)
    document(workspace.results)  # A refusal is raised here, where it ends this dialogue alone.
    yield ask(lambda: View(title, document=document(workspace.results)))


def help_page(keys: Sequence[tuple[str, str, str]]) -> Dialogue[None]:
    parts: dict[str, Sequence[Sequence[str]]] = {"Menus": _BASICS, "Keys": keys, "Signs": _SIGNS}
    tables = [Table(title, [Column("")] * len(rows[0]), rows) for title, rows in parts.items()]
    yield _pause(lambda: View(HELP, document=Document(HELP, tables)))


def derivation(workspace: Workspace, result: str) -> Dialogue[None]:
    from ram_tui.reports.explain import explain

    ask = partial(Derivation, "Move to a number, and Enter steps down to it. Escape steps back", kind="continue")
    return _read(f"EXPLAIN {result}", workspace, lambda results: explain(results, result), ask)


def headline_to_explain(workspace: Workspace) -> Dialogue[None]:
    def view() -> View:
        figures = [Number(workspace.results[each.result], each.result) for each in HEADLINES]
        rows = [Item(str(n), [each.long_label, figures[n - 1]]) for n, each in enumerate(HEADLINES, 1)]
        return View("EXPLAIN A RESULT", items=rows, notes=["F3 on any number of a report explains that number."])

    while chosen := (yield from asking.choice(asking.SELECTION, view)):
        if chosen in range(1, len(HEADLINES) + 1):
            yield from derivation(workspace, HEADLINES[int(chosen) - 1].result)
            return
        yield asking.no_such_choice(chosen)


def warnings(workspace: Workspace, said: Sequence[Message]) -> Dialogue[None]:
    return _read(WARNINGS, workspace, lambda results: _warnings(results, said), _pause)


def _warnings(results: Results, said: Sequence[Message]) -> Document:
    from ram_tui.reports.legacy import basis
    from ram_tui.studies.cautions import cautions
    from ram_tui.studies.corrections import alert

    parts: list[Table | Chart | str] = [message.text for message in said if message.text not in results.warnings]
    parts.append(basis(results.case))
    if moved := alert(results, remedy=""):
        parts.append(f"{moved}\nREVIEW, choice 13 of the main menu, shows both answers and switches the corrections.")
    return Document(WARNINGS, [*parts, *cautions(results).document().parts], results.warnings)


def leaving(desk: "Desk") -> Dialogue[None]:
    if desk.workspace.unsaved:
        desk.finished = yield from main.leave(desk.workspace)
    else:
        yield from main.offer_to_save_navy(desk.workspace)
        desk.finished = True


def recovery(desk: "Desk") -> Dialogue[None]:
    def view() -> View:
        rows = [
            Item(str(number), [orphan.name, f"{orphan.time:%Y-%m-%d %H:%M}", orphan.folder])
            for number, orphan in enumerate(desk.orphans, 1)
        ]
        note = "Type a number to open that case, or minus the number to discard it. An empty line keeps them all."
        return View("UNSAVED WORK", ["VEHICLE", "LAST CHANGED", "FOLDER"], rows, notes=[note])

    while desk.orphans and (chosen := (yield from asking.choice(asking.SELECTION, view))):
        if abs(chosen) not in range(1, len(desk.orphans) + 1):
            yield asking.no_such_choice(chosen)
            continue
        orphan = desk.orphans[int(abs(chosen)) - 1]
        if chosen < 0:
            if (yield from asking.confirm(f"Discard the unsaved work on {orphan.name} for good", view)):
                desk.orphans.remove(orphan)
                orphan.discard()
        elif (yield from _may_replace(desk.workspace, orphan, view)):
            yield from _recover(desk, orphan)
            return


def _may_replace(workspace: Workspace, orphan: Orphan, view: asking.Viewer) -> Dialogue[bool]:
    if workspace.unsaved and not (yield from asking.confirm("The open case is not saved. Replace it", view)):
        return False
    if orphan.navy and workspace.unsaved_navy:
        return (yield from asking.confirm("The open Navy parameters are not saved. Replace them", view))
    return True


def _recover(desk: "Desk", orphan: Orphan) -> Dialogue[None]:
    from ram_tui.methods.navy.sheet import Sheet

    workspace = desk.workspace
    navy = Sheet.loads(orphan.navy) if orphan.navy else workspace.navy
    workspace.recover(orphan.case(), orphan.name, Path(orphan.folder))
    workspace.navy, workspace.recording.paused = navy, True
    desk.orphans.remove(orphan)
    desk.recovered.append(orphan)
    desk.then(desk.restart)
    yield Message(f"{orphan.name} is back{' with its Navy parameters' * bool(orphan.navy)}, and not yet saved.")
    if orphan.folder != str(workspace.folder):
        yield Message(f"It was open in {orphan.folder}. Files now go to {workspace.folder}.", "warning")
