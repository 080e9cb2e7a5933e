"""The shuttle's values, which a user may replace with values of their own."""

from ram_tui.menus import editing, tables
from ram_tui.menus.prompt import Dialogue
from ram_tui.menus.tables import Table
from ram_tui.model.inputs.wbs import ENGINES
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell
from ram_tui.workspace import Workspace

_REMARKS = {"landing_gear": "MSN/FAILURE", **dict.fromkeys(ENGINES, "(single engine)")}
_IN_USE = "A value counts only for a subsystem that is set to SHUTTLE or ADJ-MTBM."


def _mtbm_cells(results: Results, key: str) -> list[Cell]:
    return [editing.cell(results, f"shuttle_mtbm.{key}"), _REMARKS.get(key)]


_TABLES = {
    "ENTER NEW MTBM": Table(
        "SHUTTLE MTBM (HRS/MAINT ACTION) VALUES",
        ["MTBM", ""],
        ["shuttle_mtbm"],
        ["Each MTBM is that of a single unit.", _IN_USE],
        _mtbm_cells,
    ),
    "ENTER NEW MH/MA": Table(
        "SHUTTLE MH/MA VALUES",
        ["On-Veh MH/MA"],
        ["shuttle_manhours"],
        ["Manhours per action: the on-vehicle repair time times the average crew size.", _IN_USE],
    ),
    "ENTER NEW SCHED MH/MSN": Table(
        "SHUTTLE SCHEDULED MAINTENANCE HOURS PER MISSION",
        ["On-Veh SCHED MH/MSN"],
        ["shuttle_scheduled_manhours"],
        ["A value counts only for a subsystem that is set to SHUTTLE."],
    ),
}


def menu(workspace: Workspace) -> Dialogue[None]:
    for question, table in _TABLES.items():
        yield from tables.edit_column(workspace, table, question)
