"""The opening question, the main menu and the offer to save on leaving."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from ram_tui.menus import asking, compute, draft, exporting, filing, inputs, output, parametric
from ram_tui.menus.prompt import Back, Dialogue, View
from ram_tui.workspace import Workspace

Menu = Callable[[Workspace], Dialogue[object]]

TITLE = "MAIN MENU"
_MODES = ("PRECONCEPTUAL MODE", "WEIGHT-DRIVEN MODE", "WEIGHT & VARIABLE DRIVEN MODE")


def leave(workspace: Workspace) -> Dialogue[bool]:
    """Offer to save. True if the session may end."""
    return (yield from _leave_case(workspace)) and (yield from offer_to_save_the_rest(workspace))


def offer_to_save_the_rest(workspace: Workspace) -> Dialogue[bool]:
    """Offer to save the work that is not in the open case. True if the session may end."""
    if vehicle := draft.unfinished(workspace):
        view = View("TERMINATE SESSION", notes=[f"The form has answers for {vehicle.name} that are not saved."])
        if (yield from asking.confirm("Save them as a TOML case", lambda: view, "N")):
            draft.finish(workspace, vehicle)
            if not (yield from filing.save_toml(workspace)):
                return False
    yield from _offer_to_save_navy(workspace)
    return True


def _offer_to_save_navy(workspace: Workspace) -> Dialogue[None]:
    """Offer to save the Navy parameters. Escape or a failed save raises, so that the session goes on."""
    if sheet := workspace.unsaved_navy:
        from ram_tui.menus.methods import navy

        view = View("TERMINATE SESSION", notes=["The Navy parameters are not saved, and no case file holds them."])
        if (yield from asking.confirm("Save the Navy parameters", lambda: view, "N")):
            yield from navy.save(workspace, sheet)


def _leave_case(workspace: Workspace) -> Dialogue[bool]:
    state = "has changes that are not saved" if workspace.unsaved else "has no unsaved changes"
    view = View("TERMINATE SESSION", notes=[f"{workspace.name} {state}."])
    answer = yield from asking.letter("DO YOU WISH TO SAVE INPUT PARAMETERS?-(Y/N)", lambda: view)
    if answer == "Y" and (reasons := (yield from filing.save_dat(workspace))) is not None:
        saved = View("TERMINATE SESSION", notes=["The .DAT is saved.", *reasons])
        if reasons and (yield from asking.confirm("Save a TOML case too, which holds everything", lambda: saved, "N")):
            return (yield from filing.save_toml(workspace))
        return True
    if workspace.unsaved and answer not in ("N", "NO"):
        return (yield from asking.confirm("Nothing is saved. Leave all the same", lambda: view, "Y"))
    return True


def _on_demand(module: str) -> Menu:
    """A menu that is imported when first opened, since its libraries take long to load."""
    return lambda workspace: import_module(f"ram_tui.menus.{module}").menu(workspace)


vehicle_form = _on_demand("new_vehicle")
CHOICES: dict[str, Menu] = {
    "READ INPUT FROM A FILE": filing.load,
    "INPUT PARAMETER MENU": inputs.menu,
    "COMPUTE R&M PARAMETERS": compute.menu,
    "SCREEN DISPLAY (OUTPUT) MENU": output.menu,
    "SAVE INPUT PARAMETERS": filing.save_dat,
    "SAVE DATA FOR COST MODEL": exporting.save_cost_data,
    "CHANGE VEHICLE/FILE NAME": filing.rename,
    "WRITE RESULTS TO A FILE": exporting.write_report,
    "TURN ON/OFF PARAMETRIC ANALYSIS": parametric.switch,
    "TERMINATE SESSION": leave,
    "TRADE STUDIES": _on_demand("studies"),
    "COMPANION METHODS": _on_demand("methods"),
    "REVIEW": _on_demand("review"),
    filing.SAVE_CASE_LABEL: filing.save_toml,
    "NEW VEHICLE, OR THE OPEN ONE: ONE FORM, AND ITS ESTIMATE": vehicle_form,
}
_NUMBERED = dict(enumerate(CHOICES.values(), 1))


def _view(workspace: Workspace) -> View:
    notes = [
        # On one line, so that the whole menu fits a window of 25.
        f"VEHICLE/FILE NAME IS {workspace.name}    Parametric Analysis is {'ON' if workspace.recording.on else 'OFF'}",
        f"YOU ARE CURRENTLY IN THE {_MODES[int(workspace.case['mode'])]}",
    ]
    return View(TITLE, ["SELECTION"], asking.numbered(list(CHOICES)), notes=notes)


def start(workspace: Workspace, ask_name: bool = True) -> Dialogue[None]:
    """The whole program. Escape in the main menu asks what choice 10 asks."""
    if ask_name:
        banner = View("VEHICLE RELIABILITY/MAINTAINABILITY MODEL", notes=["NASA - LANGLEY RESEARCH CENTER"])
        yield from asking.attempt(filing.ask_name(workspace, "ENTER VEHICLE/FILE NAME", lambda: banner))
    while True:
        menu: Menu
        try:
            chosen = yield from asking.choice(asking.SELECTION, partial(_view, workspace))
        except Back:
            menu = leave
        else:
            if chosen not in _NUMBERED:
                if chosen:
                    yield asking.no_such_choice(chosen)
                continue
            menu = _NUMBERED[int(chosen)]
        if (yield from asking.attempt(menu(workspace))) and menu is leave:
            return
