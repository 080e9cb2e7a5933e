"""The app's own pages. They are dialogues like the menus, and run on top of whichever prompt is open."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from ram_tui.menus import asking
from ram_tui.menus.navigation import in_app
from ram_tui.menus.prompt import Dialogue, Item, Message, Prompt, View
from ram_tui.model.results import Results
from ram_tui.reports.document import Column, Document, Number, Table
from ram_tui.reports.legacy import basis
from ram_tui.review.warnings import warnings_document
from ram_tui.tui.live_results import headlines
from ram_tui.tui.viewport import Derivation
from ram_tui.words import comparable_figures
from ram_tui.workspace import Workspace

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
    """Show a document about the open case. It is made again only if the case changes, as by an undo."""
    document = lru_cache(maxsize=1)(build)
    document(workspace.results)  # A refusal is raised here, where it ends this dialogue alone.
    yield ask(lambda: View(title, document=document(workspace.results)))


def help_page(keys: Sequence[tuple[str, str, str]]) -> Dialogue[None]:
    parts: dict[str, Sequence[Sequence[str]]] = {"Menus": _BASICS, "Keys": keys, "Signs": _SIGNS}
    tables = [Table(title, [Column("")] * len(rows[0]), rows) for title, rows in parts.items()]
    yield _pause(lambda: View(HELP, document=Document(HELP, tables)))


def derivation(workspace: Workspace, result: str) -> Dialogue[None]:
    from ram_tui.review.explain import explain

    ask = partial(Derivation, "Move to a number, and Enter steps down to it. Escape steps back", kind="continue")
    return _read(f"EXPLAIN {result}", workspace, lambda results: explain(results, result), ask)


def headline_to_explain(workspace: Workspace) -> Dialogue[None]:
    def view() -> View:
        shown = headlines(workspace.results)
        figures = [Number(comparable_figures(workspace.results[each.result])[0], each.result) for each in shown]
        rows = [Item(str(n), [each.long_label, figures[n - 1]]) for n, each in enumerate(shown, 1)]
        return View("EXPLAIN A RESULT", items=rows, notes=["F3 on any number of a report explains that number."])

    while chosen := (yield from asking.choice(asking.SELECTION, view)):
        if chosen in range(1, len(shown := headlines(workspace.results)) + 1):
            yield from derivation(workspace, shown[int(chosen) - 1].result)
            return
        yield asking.no_such_choice(chosen)


def warnings(workspace: Workspace, said: Sequence[Message]) -> Dialogue[None]:
    return _read(WARNINGS, workspace, lambda results: _warnings(results, said), _pause)


def _warnings(results: Results, said: Sequence[Message]) -> Document:
    document = warnings_document(results)
    own = {*map(in_app, document.warnings)}
    last_said = [message.text for message in said if message.text not in own]
    return Document(WARNINGS, [*last_said, basis(results.case), *document.parts], document.warnings)
