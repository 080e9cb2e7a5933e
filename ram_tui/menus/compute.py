"""The compute menu. Results are always up to date, so it only freezes or releases tables, and records."""

from functools import partial

from ram_tui.menus import asking, editing, filing, parametric
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.menus.scheduled import BASES
from ram_tui.model import frozen
from ram_tui.model.inputs.case import Case
from ram_tui.workspace import Workspace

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


def _switched(case: Case, table: frozen.FrozenTable) -> Case:
    return frozen.release(case, [table]) if frozen.is_frozen(case, table) else frozen.freeze(case, table)


def menu(workspace: Workspace) -> Dialogue[None]:
    view, recording = partial(_view, workspace), workspace.recording
    while chosen := (yield from asking.choice("ENTER NUMBER TO CHANGE", view)):
        if chosen == _CANCEL:
            return
        if chosen in _TABLES:
            table = _TABLES[int(chosen)]
            yield from editing.apply(workspace, f"switch {table.label}", partial(_switched, workspace.case, table))
        elif chosen == _RECORD and recording.on:
            recording.paused = not recording.paused
        else:
            yield asking.no_such_choice(chosen)
    if recording.on and not recording.paused:
        yield from parametric.record(workspace, view)
    else:
        yield Message("Computed. Choice 4 shows the reports.")
