"""RAM beside the records of real aircraft and rockets."""

from functools import partial

from ram_tui.menus import asking
from ram_tui.menus.methods import applying
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Task, View
from ram_tui.methods.validate.cases import MODES
from ram_tui.methods.validate.documents import aircraft_document, overview, system_document
from ram_tui.methods.validate.systems import overrides, recorded_subsystems
from ram_tui.model.records.aircraft import AIRCRAFT, SOURCE, SYSTEMS
from ram_tui.workspace import Workspace

_USUAL_MODE = 2


def menu(workspace: Workspace, mode: int = _USUAL_MODE) -> Dialogue[None]:
    """The mode says what RAM is given of each aircraft. It holds until the menu is left."""

    def view() -> View:
        notes = [f"The aircraft records are those of {SOURCE}.", f"Of each aircraft, RAM is given {MODES[mode]}."]
        return View(
            "VALIDATION", ["SELECTION"], asking.numbered([row.label for row in ROWS], applying.LEAVE), notes=notes
        )

    def change_mode() -> Dialogue[None]:
        nonlocal mode
        mode = yield from _pick_mode()

    actions = (lambda: _overview(mode), lambda: _aircraft(workspace, mode), lambda: _system(mode), change_mode)
    return asking.run_menu(view, dict(enumerate(actions, 1)))


def _pick_mode() -> Dialogue[int]:
    return asking.pick("WHAT RAM IS GIVEN", [f"Mode {each}: {what}" for each, what in enumerate(MODES)])


def _menu_in_another_mode(workspace: Workspace) -> Dialogue[None]:
    yield from menu(workspace, (yield from _pick_mode()))


def _overview(mode: int) -> Dialogue[None]:
    yield from asking.show((yield Task("Computing every aircraft", partial(overview, mode))))


def _aircraft(workspace: Workspace, mode: int) -> Dialogue[None]:
    fleet = list(AIRCRAFT.values())
    labels = [f"{each.name:<8} {each.design['dry_weight']:>7,.0f} lb" for each in fleet]
    aircraft = fleet[(yield from asking.pick("AIRCRAFT", labels))]
    if (yield from applying.show_and_offer(aircraft_document(aircraft, mode))):
        subsystem = yield from applying.pick_subsystem(workspace, recorded_subsystems(aircraft))
        yield from applying.offer(workspace, subsystem, partial(overrides, aircraft))


def _system(mode: int) -> Dialogue[None]:
    code = list(SYSTEMS)[(yield from asking.pick("SYSTEMS", [f"{name} ({code})" for code, name in SYSTEMS.items()]))]
    yield from asking.show((yield Task("Computing every aircraft", lambda _: system_document(code, mode))))


ROWS = (
    MenuRow(
        "ALL THE EVIDENCE: AIRCRAFT, ROCKETS AND THE SHUTTLE",
        lambda _: _overview(_USUAL_MODE),
        "validation error of each system real f-16a c-141b b-1b",
    ),
    MenuRow("ONE AIRCRAFT, AND ITS RECORDS AS ESTIMATES", partial(_aircraft, mode=_USUAL_MODE), "validation"),
    MenuRow("ONE SYSTEM ON EVERY AIRCRAFT", lambda _: _system(_USUAL_MODE), "validation"),
    MenuRow("CHANGE WHAT RAM IS GIVEN", _menu_in_another_mode, "validation mode of each aircraft"),
)
"""Their actions are for the palette, which opens a row outside the menu."""
