"""The input parameter menu."""

from collections.abc import Callable
from functools import partial

from ram_tui.menus import asking, primary
from ram_tui.menus.prompt import Dialogue
from ram_tui.workspace import Workspace

CHOICES: dict[str, Callable[[Workspace], Dialogue[None]]] = {
    "ADD/DELETE A SUBSYSTEM": primary.secondary,
    "SELECT SHUTTLE/AIRCRAFT": primary.secondary,
    "UPDATE/DISPLAY PRIMARY SYSTEM PARAMETERS": primary.primary,
}


def menu(workspace: Workspace) -> Dialogue[None]:
    return asking.menu("INPUT PARAMETER MENU", {label: partial(step, workspace) for label, step in CHOICES.items()})
