"""The menu of how the vehicle is operated. Of its inputs, the 1996 menus have only the shifts."""

from functools import partial

from ram_tui.menus import asking, editing, rates
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.model import operations
from ram_tui.workspace import Workspace

TITLE = "OPERATIONS: THE TEAM, AND THE COLUMNS OF THE ESTIMATE"
_INPUTS = dict(
    enumerate(("staffing", "team_size", "shifts", "uncertain_growth", "aircraft_schedule", "mission_length"), 3)
)
_SWITCHES = ("uncertain_growth", "aircraft_schedule")


def _label(way: str) -> str:
    return f"Make the case {way}-like"


def make_like(workspace: Workspace, way: str) -> Dialogue[None]:
    """Make the open case one column of the estimate, as `--like` does. It is one step to undo."""
    before = workspace.case
    prepared = operations.prepare(before)
    if not (yield from editing.apply(workspace, f"{way}-like", partial(operations.like, before, way))):
        return
    if workspace.case == before:
        yield Message(f"The case is {way}-like already.")
        return
    shifts = f"{workspace.case['shifts']:g}-shift"
    yield Message(f"The case is now {way}-like: on the refit, with a team and a {shifts} day. Undo takes that back.")
    if prepared.released:
        yield Message(f"These frozen tables are released: {', '.join(prepared.released)}.")
    yield from (Message(warning, "warning") for warning in prepared.warnings)


_WAY_ROWS = [
    MenuRow(_label(way).upper(), partial(make_like, way=way), "operate way column", key=str(key))
    for key, way in enumerate(operations.WAYS, 1)
]
ROWS = [
    *_WAY_ROWS,
    MenuRow("SCHEDULED WORK FACTOR", rates.scheduled_factors, "inspections", remedies=("scheduled_factor",), key="9"),
    MenuRow("COST RATES", rates.menu, "price money budget salary dollars", remedies=("cost_rates",), key="10"),
]
"""The rows that are not single inputs. The palette finds those by their names."""


def _view(workspace: Workspace) -> View:
    now = operations.way_of(workspace.case)
    rows = [Item(str(key), [_label(way), "in use" if way == now else ""]) for key, way in enumerate(operations.WAYS, 1)]
    rows += [editing.row(workspace.results, key, name) for key, name in _INPUTS.items()]
    rows += [
        Item("9", ["Scheduled work factor", rates.summary(workspace.case, "scheduled_factor")]),
        Item("10", ["Cost rates", rates.how_many_set(workspace.case)]),
    ]
    note = "Rows 1 and 2 each set up the open case as one column of the estimate."
    return View("OPERATIONS", ["VARIABLE", "CURRENT VALUE"], [*rows, *asking.numbered([], "go back")], notes=[note])


def _change(workspace: Workspace, name: str) -> Dialogue[None]:
    if name in _SWITCHES:
        yield from editing.change(workspace, {name: 1 - workspace.case[name]})
    else:
        yield from editing.edit_field(workspace, name)
    if name == "team_size" and workspace.case["staffing"] != "team":
        yield Message("The team's size changes the estimate, but this case only with staffing by a team.", "warning")


def menu(workspace: Workspace) -> Dialogue[None]:
    actions: dict[int, asking.Action] = {int(row.key): partial(row.action, workspace) for row in ROWS}
    actions |= {key: partial(_change, workspace, name) for key, name in _INPUTS.items()}
    return asking.run_menu(partial(_view, workspace), actions)
