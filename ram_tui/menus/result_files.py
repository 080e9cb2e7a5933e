"""Looking at a .PAR or a .CST, which changes neither the file nor the open case."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from ram_tui.files import store
from ram_tui.files.par import ParFile
from ram_tui.files.positional import Stored
from ram_tui.files.text import find
from ram_tui.menus import asking, filing
from ram_tui.menus.prompt import Dialogue, Message, Progress, Prompt, View
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.fields import Range
from ram_tui.model.labels import label_of
from ram_tui.reports.cst_view import cst_document
from ram_tui.reports.document import Chart, Document
from ram_tui.reports.par_view import PAGE, ParView
from ram_tui.workspace import Workspace

_GO_BACK = "Enter goes back"


def choose(workspace: Workspace) -> Dialogue[None]:
    """Ask for a file, and show it."""
    note = "Type a name or a path. The open case stays as it is. An empty line goes back."
    view = partial(filing.listing, workspace, "LOOK AT A .PAR OR .CST FILE", store.RESULT_SUFFIXES, note)

    def read(line: str) -> ParFile | Stored | None:
        if not line.strip():
            return None
        return store.read_results(find(filing.typed_path(workspace, line), store.RESULT_SUFFIXES))

    if file := (yield from asking.ask(Prompt("ENTER FILE NAME", view, "text", suffixes=store.RESULT_SUFFIXES), read)):
        yield from show(workspace, file)


def show(workspace: Workspace, file: ParFile | Stored) -> Dialogue[None]:
    yield Message("The strip at the top shows the open case, not this file.")
    if isinstance(file, ParFile):
        yield from ParScreen(workspace, file).pause(_GO_BACK)
    else:
        document = cst_document(file)
        view = View(document.title, document=document, notes=["Enter S to save a workbook."])
        yield from _pause(_GO_BACK, lambda: view, {"S": partial(_save, workspace, document.title, lambda: document)})


def first_page(workspace: Workspace, file: ParFile | Stored) -> Document:
    """What `show` starts with."""
    if isinstance(file, Stored):
        return cst_document(file)
    view = ParView(file, {})
    return view.document(workspace.plotted, view.page(0))


class ParScreen:
    """The records of a .PAR on the screen, with the choice of the result and of the records that are listed."""

    def __init__(self, workspace: Workspace, file: ParFile) -> None:
        self._workspace, self._count = workspace, len(file.records)
        self._records = ParView(file, workspace.recording.drivers_of(file.records))
        self._document = cache(self._records.document)
        self._marked = range(0)
        """The records that the screen is turned to."""

    def pause(self, question: str, marked: range = range(0), in_1996: Sequence[str] | None = None) -> Dialogue[None]:
        """Show the records until Enter. While recording, the 1996 screen `marked` some, with the lines `in_1996`."""
        self._marked = marked
        actions = {"P": self._choose_result, "G": self._go_to_record, "S": self._save} if self._count else {}
        return _pause(question, lambda: replace(self._view(), lines=in_1996), actions)

    def _view(self) -> View:
        listed = self._records.page(self._marked.start)
        document = self._document(self._workspace.plotted, listed)
        go_to = ", G to go to a record" if self._count > PAGE else ""
        notes = [f"Enter P to plot another result{go_to}, or S to save."] if self._count else []
        page = range(self._marked.start - listed.start, self._marked.stop - listed.start)
        return View(document.title, document=document, page=page or None, notes=notes)

    def _choose_result(self) -> Dialogue[None]:
        self._workspace.plotted = SUMMARY[(yield from asking.pick("RESULT TO PLOT", [*map(label_of, SUMMARY)]))]
        self._marked = range(self._marked.start, self._marked.start)  # The screen goes back up to the plot.

    def _go_to_record(self) -> Dialogue[None]:
        allowed = Range(1, self._count, whole=True)
        number = int((yield from asking.number_within("Number of the record", self._view, allowed)))
        self._marked = range(number - 1, number)

    def _save(self) -> Dialogue[None]:
        result = self._workspace.plotted
        whole = partial(self._records.document, result, range(self._count))
        charts = self._records.charts(result, self._records.page(self._marked.start).start)
        return _save(self._workspace, self._records.name, whole, charts)


def _pause(question: str, view: asking.Viewer, actions: dict[str, Callable[[], Dialogue[None]]]) -> Dialogue[None]:
    """Carry out the action of each letter that is typed. Enter or a number goes on, as at a 1996 pause."""

    def read(line: str) -> str:
        if (letter := line.strip().upper()) in actions:
            return letter
        asking.one_number(line)
        return ""

    while letter := (yield from asking.ask(Prompt(question, view, "continue"), read)):
        yield from asking.attempt(actions[letter]())


def _save(
    workspace: Workspace, name: str, document: Callable[[], Document], charts: Sequence[Chart] = ()
) -> Dialogue[None]:
    # These are slow to import, and the app must start without them.
    from ram_tui.menus.studies.results import save_as
    from ram_tui.reports.image import write_image
    from ram_tui.reports.xlsx import write_xlsx

    def picture(path: Path, _: Progress) -> None:
        write_image(path, charts)

    def workbook(path: Path, _: Progress) -> None:
        write_xlsx(path, [document()])

    writers = {".png": picture, ".svg": picture, ".xlsx": workbook} if charts else {".xlsx": workbook}
    return save_as(workspace, name.replace(".", "-") + next(iter(writers)), writers)
