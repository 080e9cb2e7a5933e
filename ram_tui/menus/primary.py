"""The primary and the secondary variables."""

from functools import partial

from ram_tui.menus import asking, editing, rules
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.model.inputs.fields import PRIMARY, SECONDARY
from ram_tui.model.results import Results
from ram_tui.workspace import Workspace

_WHICH = "ENTER NBR OF VARIABLE TO BE CHANGED - 0 IF NONE"
_NEW_VALUE = "ENTER NEW VALUE"
_HEADINGS = ("VARIABLE", "CURRENT VALUE")
_NAMES = dict(enumerate([*(field.name for field in PRIMARY), "depot_days"], 1))
_SWITCHES = ("adjust_shuttle_mtbm", "aggregate_avionics", "air_aborts_only")
_MODES = ("0-PRECONCEPTUAL", "1-WEIGHT DRIVEN", "2-WEIGHT & VARIABLE DRIVEN")
_CAPTIONS = {1: "PRIMARY DRIVER VARIABLES", 6: "SYSTEM PARAMETER VALUES"}
_SECOND_PAGE = "12"
_LAST_SECONDARY_ASKED = 16
"""The 1996 menu asks for a value up to this number, though it has only 13 variables."""


def _primary_view(workspace: Workspace, page: int) -> View:
    rows = []
    for key, name in _NAMES.items():
        if key in _CAPTIONS:
            rows.append(Item("", [_CAPTIONS[key], None], tone="total"))
        rows.append(editing.row(workspace.results, key, name))
        if name == "length":
            rows.append(editing.row(workspace.results, key, "wing_span"))
        if name == "mode":
            rows += [Item("", [mode, None]) for mode in _MODES]
    turn = [row.key for row in rows].index(_SECOND_PAGE)
    shown = range(turn, len(rows)) if page else range(turn)
    return View("INPUT MODULE - PRIMARY & SYSTEM VARIABLES", _HEADINGS, rows, shown)


def primary(workspace: Workspace) -> Dialogue[None]:
    """The menu of the primary variables.

    The 1996 program derived weights only on leaving this menu. So a new mode holds those from before the visit.
    """
    settled, left = workspace.results, workspace.case
    for page in range(2):
        view = partial(_primary_view, workspace, page)
        while chosen := (yield from asking.choice(_WHICH, view)):
            if workspace.case is not left:
                settled = workspace.results
            if chosen in _NAMES:
                yield from asking.attempt(_change_primary(workspace, view, _NAMES[int(chosen)], settled))
            else:
                yield asking.no_such_choice(chosen)
                if 0 < chosen < len(_NAMES):
                    yield from asking.attempt(asking.number(_NEW_VALUE, view))
            left = workspace.case
    yield from editing.apply(workspace, "aggregate avionics", lambda: rules.without_merged_avionics(workspace.case))


def _change_primary(workspace: Workspace, view: asking.Viewer, name: str, settled: Results) -> Dialogue[None]:
    if name in _SWITCHES:
        yield from editing.change(workspace, {name: 1 - workspace.case[name]}, settled)
    elif name == "dry_weight" and workspace.case["mode"]:
        yield from editing.change(workspace, {name: workspace.case[name]})
    elif name == "length":
        length, span = yield from asking.numbers("ENTER LENGTH, WING SPAN", view, 2, "length", "wing_span")
        yield from editing.change(workspace, {"length": length, "wing_span": span})
    elif name == "pad_manpower":
        people = yield from asking.number(_NEW_VALUE, view, name)
        yield from editing.change(workspace, {name: (yield from editing.at_least(0, people))})
    elif name == "mode":
        yield from _change_mode(workspace, view, settled)
    else:
        yield from editing.ask_value(workspace, _NEW_VALUE, view, name)


def _change_mode(workspace: Workspace, view: asking.Viewer, settled: Results) -> Dialogue[None]:
    mode = yield from asking.number(_NEW_VALUE, view, "mode")
    before = workspace.results
    if not (yield from editing.change(workspace, {"mode": mode}, settled)):
        return
    resized = any(before[name] != settled[name] for name in ("dry_weight", "length_plus_span"))
    if resized and mode > before["mode"]:
        yield Message(
            "As in 1996, the new mode holds the weights or secondary variables from before this visit."
            " To take those of the new size, undo this, leave the menu, and then change the mode.",
            "warning",
        )
    elif before["mode"] > mode:
        yield Message("The values that this mode derives are computed again. Undo brings the typed values back.")


def _secondary_view(workspace: Workspace) -> View:
    rows = [editing.row(workspace.results, key, field.name) for key, field in enumerate(SECONDARY, 1)]
    return View("SECONDARY INDEP VARIABLES", _HEADINGS, rows)


def secondary(workspace: Workspace) -> Dialogue[None]:
    view = partial(_secondary_view, workspace)
    if workspace.case["mode"] < 2:
        yield Message("These are estimated from weight and size. They can be typed in mode 2.")
        yield from asking.pause(view, "ENTER RETURN...")
        return
    while chosen := (yield from asking.choice(_WHICH, view)):
        if chosen in range(1, len(SECONDARY) + 1):
            yield from asking.attempt(editing.ask_value(workspace, _NEW_VALUE, view, SECONDARY[int(chosen) - 1].name))
        else:
            yield asking.no_such_choice(chosen)
            if chosen <= _LAST_SECONDARY_ASKED:
                yield from asking.attempt(asking.number(_NEW_VALUE, view))
