"""The input parameter menu."""

from collections.abc import Callable
from functools import partial

from ram_tui.menus import asking, factors, mission, primary, scheduled, specified, stages, subsystems, weights
from ram_tui.menus.prompt import Dialogue
from ram_tui.workspace import Workspace

CHOICES: dict[str, Callable[[Workspace], Dialogue[None]]] = {
    "ADD/DELETE A SUBSYSTEM": subsystems.add_or_delete,
    "SELECT SHUTTLE/AIRCRAFT": subsystems.sources,
    "UPDATE/DISPLAY PRIMARY SYSTEM PARAMETERS": primary.primary,
    "UPDATE/DISPLAY SUBSYSTEM WEIGHTS": weights.menu,
    "UPDATE/DISPLAY SECONDARY VARIABLES": primary.secondary,
    "COMPUTATIONAL FACTORS MENU": factors.menu,
    "UPDATE/DISPLAY MISSION PROFILE": mission.profile,
    "UPDATE/DISPLAY SYSTEM OPERATING HRS": mission.operating_hours,
    "UPDATE/DISPLAY REDUNDANCY CONFIGURATION": subsystems.redundancy,
    "UPDATE/DISPLAY LRB/ET RELIABILITY DATA": stages.menu,
    "UPDATE/DISPLAY SHUTTLE MTBM'S, MH/MA'S & SCHED MH/MSN'S": specified.menu,
    "CHANGE SCHEDULED MAINTENANCE": scheduled.menu,
    "ESTABLISH SUBSYSTEM RELIABILITIES": subsystems.reliabilities,
}


def menu(workspace: Workspace) -> Dialogue[None]:
    return asking.menu("INPUT PARAMETER MENU", {label: partial(step, workspace) for label, step in CHOICES.items()})
