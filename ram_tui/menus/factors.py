"""The seven computational factors."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, navigation, tables
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Message
from ram_tui.menus.tables import GLOBAL, TOGGLE, Table
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell
from ram_tui.workspace import Workspace

_SHORTCUTS = {GLOBAL: "global change"}


def _table(title: str, heading: str, stem: str, note: str = "") -> Table:
    return Table(title, [heading], [stem], [note or FIELDS[stem].help], total=_average(stem), shortcuts=_SHORTCUTS)


def _average(*stems: str) -> Callable[[Results], list[Cell]]:
    """The row of plain means over the subsystems that are not deleted."""
    return lambda results: ["Average", *(float(results[stem][results["active"] > 0].mean()) for stem in stems)]


class Factor(NamedTuple):
    table: Table
    question: str
    global_question: str

    def menu(self, workspace: Workspace) -> Dialogue[None]:
        def step(chosen: float, view: asking.Viewer) -> Dialogue[None]:
            stem = self.table.fields[0]
            if chosen == GLOBAL:
                yield from editing.ask_value(workspace, self.global_question, view, stem)
            else:
                yield from tables.change_one(workspace, stem, self.question, chosen, view)

        return tables.browse(workspace, self.table, step)


_GROWTH = Factor(
    _table("ANNUAL TECHNOLOGY GROWTH FACTOR", "ANNUAL GROWTH RATE", "technology_growth"),
    "ENTER NEW FACTOR",
    "ENTER GLOBAL TECH GROWTH RATE",
)
_REMOVALS = Factor(
    _table("REMOVAL RATE", "REMOVAL RATE", "removal_rate"), "ENTER NEW RATE", "ENTER GLOBAL REMOVAL RATE"
)
_MTBM_CALIBRATION = Factor(
    _table("SUBSYSTEM MTBM CALIBRATION FACTOR", "CAL FACTOR", "mtbm_factor"),
    "ENTER NEW FACTOR",
    "ENTER GLOBAL MTBM FACTOR",
)
_MANHOURS_CALIBRATION = Factor(
    _table("SUBSYSTEM MH/MA CALIBRATION FACTOR", "CAL FACTOR", "manhours_factor"),
    "ENTER NEW FACTOR",
    "ENTER GLOBAL MHMA FACTOR",
)
_OFF_VEHICLE = Factor(
    _table("FRACTION OFF VEHICLE", "FRACTION OFF-VEH", "off_vehicle_fraction"),
    "ENTER NEW FRACTION",
    "ENTER GLOBAL FRACTION OFF-VEH",
)


def _abort_rates(workspace: Workspace) -> Dialogue[None]:
    counted = "air aborts only" if workspace.case["air_aborts_only"] else "grnd & air aborts"
    table = _table("CRITICAL FAILURE RATE", f"CRITICAL FAILURE RATE-{counted}", "abort_rate")
    return Factor(table, "ENTER NEW RATE", "ENTER GLOBAL CRITICAL FAILURE RATE").menu(workspace)


def _calibration(workspace: Workspace) -> Dialogue[None]:
    yield from _MTBM_CALIBRATION.menu(workspace)
    yield from _MANHOURS_CALIBRATION.menu(workspace)


_CREWS = Table(
    "CREW SIZES & ASSIGNED CREWS",
    ["AVG CREW SIZE", "NBR CREWS ASSIGNED"],
    ["repair_crew_size", "crews"],
    total=_average("repair_crew_size", "crews"),
    shortcuts=_SHORTCUTS | {TOGGLE: "toggle input mode"},
)
_CREW_QUESTIONS = {
    "crews": ("ENTER NBR CREWS ASSIGNED", "ENTER GLOBAL NBR CREWS ASSIGNED-0 to return"),
    "repair_crew_size": ("ENTER NEW CREW SIZE ", "ENTER GLOBAL CREW SIZE-0 to return "),
}


def _crews(workspace: Workspace) -> Dialogue[None]:
    typed, other = _CREW_QUESTIONS

    def table() -> Table:
        return replace(_CREWS, notes=[f"Input mode is set for {FIELDS[typed].label}"])

    def step(chosen: float, view: asking.Viewer) -> Dialogue[None]:
        nonlocal typed, other
        question, global_question = _CREW_QUESTIONS[typed]
        if chosen == TOGGLE:
            typed, other = other, typed
        elif chosen == GLOBAL:
            if value := (yield from asking.number(global_question, view, typed)):
                yield from editing.change(workspace, {typed: value})
        elif key := (yield from tables.subsystem(chosen, question, view)):
            value = yield from asking.number(question, view, f"{typed}.{key}")
            changes = {f"{typed}.{key}": (yield from editing.at_least(1, value))}
            if workspace.results[f"{other}.{key}"] < 1:
                yield Message(f"As in 1996, this also raises {other}.{key} to 1.", "warning")
                changes[f"{other}.{key}"] = 1
            yield from editing.change(workspace, changes)

    return tables.browse(workspace, table, step)


def _inherent_cells(results: Results, key: str) -> list[Cell]:
    name = f"inherent_fraction.{key}"
    return [editing.cell(results, name), None if results[name] else "MTBM'S FROZEN"]


_INHERENT = replace(
    _table(
        "FRACTION INHERENT FAILURES",
        "",
        "inherent_fraction",
        "Share of actions due to failures in flight. 0 freezes the mission and ground MTBMs.",
    ),
    headings=["FRACTION INHERENT FAILURES", ""],
    cells=_inherent_cells,
)


def _inherent_fractions(workspace: Workspace) -> Dialogue[None]:
    def step(chosen: float, view: asking.Viewer) -> Dialogue[bool]:
        question = "ENTER NEW FRACTION"
        if chosen == GLOBAL:
            global_question = "ENTER GLOBAL FRACTION INHERENT MAINT ACTIONS"
            yield from editing.ask_value(workspace, global_question, view, "inherent_fraction")
            return False
        if key := (yield from tables.subsystem(chosen, question, view)):
            fraction = yield from asking.number(question, view, f"inherent_fraction.{key}")
            if not fraction and (specified := workspace.case[f"specified_reliability.{key}"]):
                reason = f"its reliability is specified as {format_number(specified)}"
                yield Message(f"The MTBMs cannot be frozen: {reason}. The old value stays.", "error")
                yield from asking.pause(view, "enter return")
            else:
                yield from editing.change(workspace, {f"inherent_fraction.{key}": fraction})
        return chosen > tables.LAST

    return tables.browse(workspace, _INHERENT, step)


ROWS = (
    MenuRow("TECHNOLOGY GROWTH FACTOR", _GROWTH.menu, remedies=("technology_growth",)),
    MenuRow("CRITICAL FAILURE RATES", _abort_rates),
    MenuRow("SUBSYSTEM REMOVAL RATES", _REMOVALS.menu),
    MenuRow("MTBM/MTTR CALIBRATION", _calibration),
    MenuRow("CREW SIZES & ASSIGNED CREWS", _crews, remedies=("crews",)),
    MenuRow("FRACTION OFF-EQUIP", _OFF_VEHICLE.menu),
    MenuRow("FRACTION INHERENT FAILURES", _inherent_fractions, remedies=("inherent_fraction",)),
)


def menu(workspace: Workspace) -> Dialogue[None]:
    return navigation.menu(workspace, "COMPUTATIONAL FACTORS MENU", ROWS, "exit to input menu")
