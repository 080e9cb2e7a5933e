"""The input parameter menu."""

from ram_tui.menus import factors, mission, navigation, primary, scheduled, stages, subsystems, weights
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue
from ram_tui.workspace import Workspace

ROWS = (
    MenuRow(
        "ADD/DELETE A SUBSYSTEM",
        subsystems.add_or_delete,
        rows=[MenuRow("CHANGE A SUBSYSTEM NAME", subsystems.rename, key="at its end")],
        remedies=("active",),
    ),
    MenuRow("SELECT SHUTTLE/AIRCRAFT", subsystems.sources),
    MenuRow(
        "UPDATE/DISPLAY PRIMARY SYSTEM PARAMETERS",
        primary.primary,
        remedies=("mode", "main_engines", "technology_year", "fill_rate", "depot_days"),
    ),
    MenuRow("UPDATE/DISPLAY SUBSYSTEM WEIGHTS", weights.menu, remedies=("weight", "weight_share")),
    MenuRow("UPDATE/DISPLAY SECONDARY VARIABLES", primary.secondary),
    MenuRow("COMPUTATIONAL FACTORS MENU", factors.menu, rows=factors.ROWS),
    MenuRow("UPDATE/DISPLAY MISSION PROFILE", mission.profile, remedies=("mission_length",)),
    MenuRow("UPDATE/DISPLAY SYSTEM OPERATING HRS", mission.operating_hours),
    MenuRow("UPDATE/DISPLAY REDUNDANCY CONFIGURATION", subsystems.redundancy, remedies=("units", "units_required")),
    MenuRow("UPDATE/DISPLAY LRB/ET RELIABILITY DATA", stages.menu),
    MenuRow("UPDATE/DISPLAY SHUTTLE MTBM'S, MH/MA'S & SCHED MH/MSN'S", subsystems.shuttle_values),
    MenuRow(
        "CHANGE SCHEDULED MAINTENANCE",
        scheduled.menu,
        rows=[MenuRow("PERIODIC (PHASE) INSPECTIONS", scheduled.inspections, key="at its end")],
    ),
    MenuRow("ESTABLISH SUBSYSTEM RELIABILITIES", subsystems.reliabilities),
)


def menu(workspace: Workspace) -> Dialogue[None]:
    return navigation.menu(workspace, "INPUT PARAMETER MENU", ROWS)
