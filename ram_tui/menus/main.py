"""The opening question, the main menu, the input parameter menu, and the offer to save on leaving."""

from functools import partial

from ram_tui.menus import (
    asking,
    compute,
    draft,
    factors,
    filing,
    mission,
    navigation,
    output,
    primary,
    result_files,
    review,
    scheduled,
    stages,
    subsystems,
    weights,
)
from ram_tui.menus.navigation import MenuRow, on_demand
from ram_tui.menus.prompt import Back, Dialogue, View
from ram_tui.workspace import Workspace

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
    if workspace.unsaved_drafts:
        from ram_tui.menus.methods import offer_to_save_drafts

        yield from offer_to_save_drafts(workspace)
    return True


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
        return (yield from asking.confirm("Nothing is saved. Leave anyway", lambda: view, "Y"))
    return True


_INPUT_ROWS = (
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
        remedies=("mode", "main_engines", "passengers", "technology_year", "fill_rate", "depot_days"),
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
    on_demand("TABLE OF SUBSYSTEMS, FROM A SPREADSHEET", "ram_tui.menus.subsystem_table", remedies=("subsystems",)),
)


def _input_menu(workspace: Workspace) -> Dialogue[None]:
    return navigation.menu(workspace, "INPUT PARAMETER MENU", _INPUT_ROWS)


def _vehicle_form(workspace: Workspace) -> Dialogue[bool]:
    from ram_tui.menus import new_vehicle  # It imports the studies, which is slow.

    return new_vehicle.menu(workspace)


ROWS = (
    MenuRow(
        "READ INPUT FROM A FILE", partial(filing.load, show_results=result_files.show), "open load import dat toml"
    ),
    MenuRow("INPUT PARAMETER MENU", _input_menu, rows=_INPUT_ROWS),
    MenuRow("COMPUTE R&M PARAMETERS", compute.menu, "freeze release recompute", remedies=("recompute",)),
    MenuRow("SCREEN DISPLAY (OUTPUT) MENU", output.menu, rows=output.ROWS, remedies=("reports",)),
    MenuRow("SAVE INPUT PARAMETERS", filing.save_dat, "export write dat"),
    MenuRow("SAVE DATA FOR COST MODEL", output.save_cost_data, "export write cst"),
    MenuRow("CHANGE VEHICLE/FILE NAME", filing.rename, "rename", remedies=("rename",)),
    MenuRow("WRITE RESULTS TO A FILE", output.write_report, "export save print text asc"),
    MenuRow(
        "TURN ON/OFF PARAMETRIC ANALYSIS", compute.switch_recording, "export save par record", remedies=("parametric",)
    ),
    MenuRow("TERMINATE SESSION", leave),
    on_demand(
        "TRADE STUDIES",
        "ram_tui.menus.studies",
        "export save a result as csv xlsx excel spreadsheet png svg picture plot chart graph",
        remedies=("simulate",),
    ),
    on_demand("COMPANION METHODS", "ram_tui.menus.methods"),
    MenuRow("REVIEW", review.menu, rows=review.ROWS),
    MenuRow("SAVE AS A TOML CASE", filing.save_toml, "export write", remedies=("save_toml",)),
    MenuRow(
        "NEW VEHICLE, OR THE OPEN ONE: ONE FORM, AND ITS ESTIMATE",
        _vehicle_form,
        "edit change",
        remedies=("form",),
        palette_label="THE OPEN CASE IN ONE FORM",  # For a new vehicle, the palette has the command of Ctrl+N.
    ),
)


def _view(workspace: Workspace) -> View:
    notes = [
        # On one line, so that the whole menu fits a window of 25.
        f"VEHICLE/FILE NAME IS {workspace.name}    Parametric Analysis is {'ON' if workspace.recording.on else 'OFF'}",
        f"YOU ARE CURRENTLY IN THE {_MODES[int(workspace.case['mode'])]}",
    ]
    return View(TITLE, ["SELECTION"], asking.numbered([row.label for row in ROWS]), notes=notes)


def start(workspace: Workspace, ask_name: bool = True) -> Dialogue[None]:
    """The whole program. Escape in the main menu offers to save and leave."""
    if ask_name:
        banner = View("VEHICLE RELIABILITY/MAINTAINABILITY MODEL", notes=["NASA - LANGLEY RESEARCH CENTER"])
        yield from asking.attempt(filing.ask_name(workspace, "ENTER VEHICLE/FILE NAME", lambda: banner))
    while True:
        try:
            action = (yield from _chosen_row(workspace)).action
        except Back:
            action = leave
        if (yield from asking.attempt(action(workspace))) and action is leave:
            return


def _chosen_row(workspace: Workspace) -> Dialogue[MenuRow]:
    view = partial(_view, workspace)
    while (chosen := (yield from asking.choice(asking.SELECTION, view))) not in range(1, len(ROWS) + 1):
        if chosen:
            yield asking.no_such_choice(chosen)
    return ROWS[int(chosen) - 1]
