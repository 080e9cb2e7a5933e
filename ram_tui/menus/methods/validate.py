"""RAM beside the records of real aircraft and rockets."""

from functools import partial

from ram_tui.menus import asking
from ram_tui.menus.methods import applying
from ram_tui.menus.prompt import Dialogue, Task, View
from ram_tui.methods.validate.cases import MODES
from ram_tui.methods.validate.documents import aircraft_document, overview, system_document
from ram_tui.methods.validate.systems import overrides, recorded_subsystems
from ram_tui.model.records.aircraft import AIRCRAFT, SOURCE, SYSTEMS
from ram_tui.workspace import Workspace

_LABELS = (
    "ALL THE EVIDENCE: AIRCRAFT, ROCKETS AND THE SHUTTLE",
    "ONE AIRCRAFT, AND ITS RECORDS AS ESTIMATES",
    "ONE SYSTEM ON EVERY AIRCRAFT",
    "CHANGE WHAT RAM IS GIVEN",
)


def menu(workspace: Workspace) -> Dialogue[None]:
    mode = 2

    def view() -> View:
        notes = [f"The aircraft records are those of {SOURCE}.", f"Of each aircraft, RAM is given {MODES[mode]}."]
        return View("VALIDATION", ["SELECTION"], asking.numbered(_LABELS, applying.LEAVE), notes=notes)

    def change_mode() -> Dialogue[None]:
        nonlocal mode
        mode = yield from asking.pick("WHAT RAM IS GIVEN", [f"Mode {each}: {what}" for each, what in enumerate(MODES)])

    actions = (lambda: _overview(mode), lambda: _aircraft(workspace, mode), lambda: _system(mode), change_mode)
    return asking.run_menu(view, dict(enumerate(actions, 1)))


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
