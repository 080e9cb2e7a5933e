"""The opening question and the main menu."""

from collections.abc import Callable

from ram_tui.menus import asking, inputs
from ram_tui.menus.prompt import Dialogue, View
from ram_tui.workspace import NO_NAME, Workspace

CHOICES: dict[int, tuple[str, Callable[[Workspace], Dialogue[object]]]] = {2: ("INPUT PARAMETER MENU", inputs.menu)}


def start(workspace: Workspace, ask_name: bool = True) -> Dialogue[None]:
    if ask_name:
        banner = View("VEHICLE RELIABILITY/MAINTAINABILITY MODEL", notes=["NASA - LANGLEY RESEARCH CENTER"])
        workspace.name = (yield from asking.text("ENTER VEHICLE/FILE NAME", lambda: banner)) or NO_NAME
    view = View("MAIN MENU", ["SELECTION"], asking.numbered(["READ INPUT FROM A FILE", "INPUT PARAMETER MENU"]))
    while (chosen := (yield from asking.choice(asking.SELECTION, lambda: view))) != 10:
        if chosen in CHOICES:
            yield from asking.attempt(CHOICES[int(chosen)][1](workspace))
