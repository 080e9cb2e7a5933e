"""Parametric analysis: a record in the .PAR file for each Compute."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ram_tui.files import par
from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, filing
from ram_tui.menus.prompt import Dialogue, Message, View
from ram_tui.model.equations.parametric import DRIVERS
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.reports.document import AS_IN_1996, Column, Document, Number, Table
from ram_tui.reports.legacy.page import Printer
from ram_tui.workspace import Recording, Workspace

_TITLE = "PARAMETRIC ANALYSIS"
_RESULTS = "Parametric analysis results:"
_ON_A_SCREEN = 4
_MOST_SCROLLED = 64
_DRIVER_LINE = "Driver<10>#~~"
_WILD_CARD_LINE = "Driver #<20>Wild Card 1 #<40>Wild Card 2 #"
_RESULT_LINES = {
    "VEH MTBM #<20>VEH REL #<40>TOT MAs #<60>UNSCH MNHRS#": slice(3, 7),
    "TOT MNHRS #<22>MNHR MANPWR#<40>MAX MNPWR#<60>TURNTIME#": slice(7, 11),
    "MSN/YR/VEH#<22>NBR VEHs #<40>NBR SPARES#": slice(11, None),
}


def switch(workspace: Workspace) -> Dialogue[None]:
    if workspace.recording.on:
        workspace.recording.on = False
        return
    path = filing.path_for(workspace, ".PAR")
    note = f"SELECTED OUTPUT WILL BE WRITTEN TO FILE {path.name}"
    files = partial(filing.listing, workspace, "RAM-PARAMETRIC DATA FILE", (".par",), note)
    if (yield from asking.number(filing.PROCEED, files)) > 0 or not (driver := (yield from _driver(workspace))):
        return
    view = View(_TITLE, notes=[f"Each Compute records: {', '.join(par.HEADINGS)}.", "WC1 and WC2 are typed each time."])
    while not 1 <= (shifts := (yield from asking.number("Enter number of shifts for turntime", lambda: view))) <= 3:
        yield Message(f"The number of shifts must be {FIELDS['shifts'].allowed}.", "error")
    wanted = yield from asking.number("Enter the number of wild cards - 0,1,2", lambda: view)
    wild_cards = 2 if wanted == 2 else int(wanted >= 1)
    if wild_cards != wanted:
        yield Message(f"As in 1996, {format_number(wanted)} wild cards count as {wild_cards}.", "warning")
    yield from _start(path, files)
    # This question must be answered, so to repeat the case's own number is no decision that an estimate should keep.
    if shifts != workspace.case["shifts"]:
        yield from editing.change(workspace, {"shifts": shifts})
    workspace.recording = Recording(True, False, driver, wild_cards)


def _driver(workspace: Workspace) -> Dialogue[str | None]:
    rows = asking.numbered(list(DRIVERS), "exit to main menu")
    view = View(_TITLE, ["SELECTION"], rows, notes=["SELECTION MENU FOR AN INPUT (DRIVER) VARIABLE"])
    chosen = yield from asking.choice(asking.SELECTION, lambda: view)
    if chosen in range(len(DRIVERS) + 1):
        return [None, *DRIVERS.values()][int(chosen)]
    yield Message(f"{asking.no_such_choice(chosen).text} The driver stays {workspace.recording.driver}.", "error")
    return workspace.recording.driver


def _start(path: Path, view: asking.Viewer) -> Dialogue[None]:
    """Begin a .PAR file. 1996 emptied it; here its records stay unless the user says otherwise."""
    if not (count := len((yield from filing.guarded(partial(par.start, path), view)))):
        return
    if (yield from asking.confirm(f"{path.name} holds records already. Keep them and add to them", view, "Y")):
        yield Message(f"New records follow the {count} in {path.name}, which may have had another driver.", "warning")
    else:
        yield from filing.guarded(partial(par.clear, path), view)


def record(workspace: Workspace, view: asking.Viewer) -> Dialogue[None]:
    """Add the open case to the file, and list all that is in it."""
    wild_cards = []
    for question in ("ENTER A WILD CARD VALUE", "ENTER SECOND WILD CARD VALUE")[: workspace.recording.wild_cards]:
        wild_cards.append((yield from asking.number(question, view)))
    path = filing.path_for(workspace, ".PAR")
    new = par.record_of(workspace.results, workspace.recording.driver, wild_cards)
    records = yield from filing.guarded(partial(par.append, path, new), view)
    for end in (*range(_ON_A_SCREEN, len(records) + 1, _ON_A_SCREEN), len(records)):
        yield from asking.pause(partial(_records_view, records, end), "Enter return...")


def _records_view(records: Sequence[par.Record], end: int) -> View:
    """A view of the records so far. The 1996 screen scrolled, and paused after every fourth."""
    table = Table("", [Column(heading, digits=AS_IN_1996) for heading in par.HEADINGS], records)
    start = (end - 1) // _ON_A_SCREEN * _ON_A_SCREEN
    lines = [
        " " * 9 + _RESULTS,
        "",
        *(line for each in records[max(0, end - _MOST_SCROLLED) : end] for line in _lines(each)),
    ]
    return View(_RESULTS, document=Document("", [table]), page=range(start, end), lines=lines)


def _lines(record: par.Record) -> list[str]:
    printer, cells = Printer(), [Number(value, "") for value in record]
    printer.print(_WILD_CARD_LINE if max(record[1:3]) > 0 else _DRIVER_LINE, str, cells)
    for picture, part in _RESULT_LINES.items():
        printer.print(picture, str, cells[part])
    return printer.lines
