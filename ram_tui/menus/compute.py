"""The compute menu, and the parametric analysis that adds a record to the .PAR file at each Compute.

Results are always up to date, so the menu only freezes or releases tables, and records.
"""

from functools import partial
from pathlib import Path

from ram_tui.files import par
from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, filing, result_files
from ram_tui.menus.navigation import path_to
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.menus.scheduled import BASES
from ram_tui.model import frozen
from ram_tui.model.equations.parametric import DRIVERS
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.reports.document import Number
from ram_tui.reports.legacy.page import Printer
from ram_tui.workspace import Recording, Workspace

_TABLES = dict(enumerate(frozen.TABLES, 1))
_RECORD, _CANCEL = 6, 7


def _option(case: Case, table: frozen.FrozenTable) -> str:
    if frozen.is_partly_frozen(case, table):
        return "RECOMPUTE, BUT FOR TYPED VALUES"
    return "DO NOT RECOMPUTE" if frozen.is_frozen(case, table) else "RECOMPUTE"


def _view(workspace: Workspace) -> View:
    case, recording, notes = workspace.case, workspace.recording, []
    rows = [Item(str(key), [table.label, _option(case, table)], [table.field]) for key, table in _TABLES.items()]
    if not frozen.is_frozen(case, frozen.TABLES[-1]):
        notes.append(f"SCHED HRS WILL BE BASED UPON {BASES[case['scheduled_method']]}")
    if recording.on:
        rows.append(Item(str(_RECORD), ["PARAMETRIC OUTPUT", "DO NOT RECORD" if recording.paused else "RECORD"]))
        will = "will NOT" if recording.paused else "will"
        notes.append(f"Results {will} be written to {filing.path_for(workspace, '.PAR').name}")
    rows += [
        Item(str(_CANCEL), ["CANCEL REQUEST", None]),
        Item(asking.RETURN_KEY, ["PROCEED WITH COMPUTATION...", None]),
    ]
    return View("COMPUTATION SELECTION MENU", ["FACTOR", "OPTION"], rows, notes=notes)


def _with_table_switched(case: Case, table: frozen.FrozenTable) -> Case:
    return frozen.release(case, [table]) if frozen.is_frozen(case, table) else frozen.freeze(case, table)


def menu(workspace: Workspace) -> Dialogue[None]:
    view, recording = partial(_view, workspace), workspace.recording
    while chosen := (yield from asking.choice("ENTER NUMBER TO CHANGE", view)):
        if chosen == _CANCEL:
            return
        if chosen in _TABLES:
            table = _TABLES[int(chosen)]
            yield from editing.apply(
                workspace, f"switch {table.label}", partial(_with_table_switched, workspace.case, table)
            )
        elif chosen == _RECORD and recording.on:
            recording.paused = not recording.paused
        else:
            yield asking.no_such_choice(chosen)
    if recording.on and not recording.paused:
        yield from _record(workspace, view)
    else:
        yield Message(f"Computed. Choice {path_to('reports')} shows the reports.")


_PARAMETRIC = "PARAMETRIC ANALYSIS"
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


def switch_recording(workspace: Workspace) -> Dialogue[None]:
    if workspace.recording.on:
        workspace.recording.on = False
        return
    path = filing.path_for(workspace, ".PAR")
    note = f"SELECTED OUTPUT WILL BE WRITTEN TO FILE {path.name}"
    files = partial(filing.listing, workspace, "RAM-PARAMETRIC DATA FILE", (".par",), note)
    if (yield from asking.number(filing.PROCEED, files)) > 0 or not (driver := (yield from _driver(workspace))):
        return
    view = View(
        _PARAMETRIC, notes=[f"Each Compute records: {', '.join(par.HEADINGS)}.", "WC1 and WC2 are typed each time."]
    )
    while not 1 <= (shifts := (yield from asking.number("Enter number of shifts for turntime", lambda: view))) <= 3:
        yield Message(f"The number of shifts must be {FIELDS['shifts'].allowed}.", "error")
    wanted = yield from asking.number("Enter the number of wild cards - 0,1,2", lambda: view)
    wild_cards = 2 if wanted == 2 else int(wanted >= 1)
    if wild_cards != wanted:
        yield Message(f"As in 1996, {format_number(wanted)} wild cards count as {wild_cards}.", "warning")
    yield from _start_file(path, files)
    # The question cannot be skipped. So the case's own number, typed again, must not count as typed in an estimate.
    if shifts != workspace.case["shifts"]:
        yield from editing.change(workspace, {"shifts": shifts})
    workspace.recording = Recording(True, False, driver, wild_cards)


def _driver(workspace: Workspace) -> Dialogue[str | None]:
    rows = asking.numbered(list(DRIVERS), "exit to main menu")
    view = View(_PARAMETRIC, ["SELECTION"], rows, notes=["SELECTION MENU FOR AN INPUT (DRIVER) VARIABLE"])
    chosen = yield from asking.choice(asking.SELECTION, lambda: view)
    if chosen in range(len(DRIVERS) + 1):
        return [None, *DRIVERS.values()][int(chosen)]
    yield Message(f"{asking.no_such_choice(chosen).text} The driver stays {workspace.recording.driver}.", "error")
    return workspace.recording.driver


def _start_file(path: Path, view: asking.Viewer) -> Dialogue[None]:
    """Begin a .PAR file. 1996 emptied it; here its records stay unless the user says otherwise."""
    if not (count := len((yield from filing.guarded(partial(par.start, path), view)))):
        return
    if (yield from asking.confirm(f"{path.name} holds records already. Keep them and add to them", view, "Y")):
        yield Message(f"New records follow the {count} in {path.name}, which may have had another driver.", "warning")
    else:
        yield from filing.guarded(partial(par.clear, path), view)


def _record(workspace: Workspace, view: asking.Viewer) -> Dialogue[None]:
    """Add the open case to the file, and list all that is in it."""
    wild_cards = []
    for question in ("ENTER A WILD CARD VALUE", "ENTER SECOND WILD CARD VALUE")[: workspace.recording.wild_cards]:
        wild_cards.append((yield from asking.number(question, view)))
    path = filing.path_for(workspace, ".PAR")
    new = par.record_of(workspace.results, workspace.recording.driver, wild_cards)
    file = yield from filing.guarded(partial(par.append, path, new), view)
    records = file.records
    workspace.recording.made[len(records) - 1] = records[-1]
    screen = result_files.ParScreen(workspace, file)
    # The 1996 screen scrolled, and paused after every fourth record.
    for end in (*range(_ON_A_SCREEN, len(records) + 1, _ON_A_SCREEN), len(records)):
        scrolled = [line for record in records[max(0, end - _MOST_SCROLLED) : end] for line in _lines(record)]
        marked = range((end - 1) // _ON_A_SCREEN * _ON_A_SCREEN, end)
        yield from screen.pause("Enter return...", marked, [" " * 9 + _RESULTS, "", *scrolled])


def _lines(record: par.Record) -> list[str]:
    printer, cells = Printer(), [Number(value, "") for value in record]
    printer.print(_WILD_CARD_LINE if max(record[1:3]) > 0 else _DRIVER_LINE, str, cells)
    for picture, part in _RESULT_LINES.items():
        printer.print(picture, str, cells[part])
    return printer.lines
