"""Hours between failures from Navy aircraft baselines."""

from collections.abc import Callable
from dataclasses import replace
from typing import get_args

from ram_tui.errors import InputError
from ram_tui.menus import asking, navigation
from ram_tui.menus.methods import applying, files, navy_sheet
from ram_tui.menus.navigation import MenuRow
from ram_tui.menus.prompt import Dialogue, Message, View
from ram_tui.methods.navy import subsystems
from ram_tui.methods.navy.aircraft import (
    ENGINES,
    Aircraft,
    Example,
    aircraft_text,
    case_values,
    load_example,
    read_aircraft,
)
from ram_tui.methods.navy.documents import prediction_document
from ram_tui.methods.navy.draft import AircraftDraft
from ram_tui.methods.navy.parameters import PARAMETERS
from ram_tui.methods.navy.prediction import predict
from ram_tui.methods.navy.subsystems import overrides
from ram_tui.model.inputs.fields import Range
from ram_tui.model.inputs.units import HOURS
from ram_tui.workspace import Workspace

_TOML = (".toml",)


def _draft_of(workspace: Workspace) -> AircraftDraft:
    draft = workspace.drafts.setdefault("navy", AircraftDraft())
    assert isinstance(draft, AircraftDraft)
    return draft


def menu(workspace: Workspace) -> Dialogue[None]:
    draft = _draft_of(workspace)

    def view() -> View:
        rows = asking.numbered([row.label for row in ROWS], applying.LEAVE)
        return View("NAVY BASELINE", ["SELECTION"], rows, notes=_state(workspace, draft))

    before = draft.aircraft
    while True:
        yield from asking.attempt(asking.run_menu(view, navigation.actions(workspace, ROWS)))
        if draft.aircraft in (draft.saved, before):
            return
        if not (yield from asking.confirm("A case file does not hold these parameters. Save them", view)):
            yield Message(
                "The Navy parameters are kept, but not saved. You will be asked again when you quit.", "warning"
            )
            return
        yield from asking.attempt(save(workspace, draft))
        if not draft.unsaved:
            return


def _state(workspace: Workspace, draft: AircraftDraft) -> list[str]:
    prediction, aircraft = draft.prediction(workspace.results), draft.aircraft
    count = len(prediction.systems)
    from_case = sum(value.source.startswith("case") for value in prediction.values.values())
    return [
        f"{aircraft.wing.capitalize()} wing, {aircraft.engine} engines."
        f" Systems with a result: {count - len(prediction.lacking)} of {count}.",
        f"Parameters: {from_case} from the case, {len(aircraft.values)} yours,"
        f" {len(navy_sheet.missing(prediction))} missing.{' Not saved.' if draft.unsaved else ''}",
    ]


def _kind(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    kinds = [(wing, engine) for wing, engines in ENGINES.items() for engine in engines]
    labels = [f"{wing} wing, {engine}" for wing, engine in kinds]
    wing, engine = kinds[(yield from asking.pick("KIND OF AIRCRAFT", labels, ["Jet covers turbojets and turbofans."]))]
    old = draft.aircraft
    bare = Aircraft(wing, engine=engine, use_case=old.use_case, name=old.name)
    codes = {equation.code for equation in bare.systems}
    new = replace(
        bare,
        values={name: value for name, value in old.values.items() if name in PARAMETERS[wing]},
        without=codes & set(old.without),
        hours={code: hours for code, hours in old.hours.items() if code in codes},
    )
    lost = [*(old.values.keys() - new.values.keys()), *(f"hours of {code}" for code in old.hours.keys() - codes)]
    view = View("KIND OF AIRCRAFT", notes=[f"This kind has no place for your {', '.join(sorted(lost))}."])
    if not lost or (yield from asking.confirm("Drop them", lambda: view)):
        draft.aircraft = new


def _show(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    def view() -> View:
        results = workspace.results
        prediction = draft.prediction(results)
        beside = subsystems.beside_ram(prediction, results, draft.ratio, draft.sortie_hours)
        return applying.view_of(prediction_document(prediction, beside if draft.aircraft.use_case else None))

    return asking.pause(view)


def _compare(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    if not draft.aircraft.use_case:
        raise InputError("This aircraft's file says use_case = false, so it cannot be compared with the open case.")
    found = subsystems.matches(draft.prediction(workspace.results), workspace.results)
    subsystem = yield from applying.pick_subsystem(workspace, [key for match in found for key in match.own])
    lacked = [name for match in found if subsystem in match.own for each in match.systems for name in each.missing]
    if lacked:
        yield Message(f"{subsystem} still needs {', '.join(dict.fromkeys(lacked))}.")
        yield from navy_sheet.ask_missing(workspace, draft, dict.fromkeys(lacked))
    # A subsystem that has no estimate is refused before the questions that would be of no use.
    overrides(draft.prediction(workspace.results), 1, 1, workspace.results, subsystem)
    note = (
        "The Navy counts failures, and RAM every maintenance action. The report gives no ratio, so you must state one."
    )
    view = View("FROM FAILURES TO MAINTENANCE ACTIONS", notes=[note])
    allowed = Range(1, subsystems.MOST_ACTIONS_PER_FAILURE)
    ratio = yield from asking.number_within("MAINTENANCE ACTIONS PER FAILURE", lambda: view, allowed, draft.ratio)
    draft.ratio = ratio
    if subsystem == "landing_gear":
        view = View("LANDING GEAR", notes=["RAM counts it in missions, and the Navy in flight hours."])
        allowed = Range(*subsystems.SORTIE_HOURS)
        draft.sortie_hours = yield from asking.number_within(
            "HOURS OF A SORTIE", lambda: view, allowed, draft.sortie_hours, HOURS
        )
    yield from applying.offer(
        workspace,
        subsystem,
        lambda results, key: overrides(draft.prediction(results), ratio, draft.sortie_hours, results, key),
    )


def _load(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    path = yield from files.ask_file(workspace, "NAVY PARAMETER FILES", _TOML)
    aircraft = read_aircraft(path)
    view = View("NAVY PARAMETERS", notes=["The present parameters are not saved."])
    if not draft.unsaved or (yield from asking.confirm("Replace them", lambda: view)):
        draft.aircraft = draft.saved = aircraft
        draft.file = path.name if path.parent == workspace.folder else str(path)
        yield Message(f"Read {path.name}.")


def restore(text: str) -> AircraftDraft:
    return AircraftDraft.loads(text)


def save(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    path = yield from files.ask_new_file(workspace, "SAVE THE NAVY PARAMETERS", _TOML, draft.file)
    yield from files.write(path, aircraft_text(draft.aircraft, case_values(workspace.results)))
    draft.saved, draft.file = draft.aircraft, path.name if path.parent == workspace.folder else str(path)


def _example() -> Dialogue[None]:
    names = get_args(Example)
    name = names[(yield from asking.pick("THE REPORT'S AIRCRAFT", [name.upper() for name in names]))]
    yield from asking.show(prediction_document(predict(load_example(name))))


def _row(label: str, action: Callable[[Workspace, AircraftDraft], Dialogue[None]], words: str = "") -> MenuRow:
    return MenuRow(
        label, lambda workspace: action(workspace, _draft_of(workspace)), words, palette_label=f"NAVY: {label}"
    )


ROWS = (
    _row("SYSTEMS, AND WHAT EACH STILL LACKS", navy_sheet.edit_systems),
    _row("ENTER THE MISSING PARAMETERS", navy_sheet.ask_missing),
    _row("SEE OR CHANGE ANY PARAMETER", navy_sheet.edit_parameters),
    _row("KIND OF AIRCRAFT AND ENGINE", _kind),
    _row("SHOW THE PREDICTION", _show),
    _row("COMPARE WITH A SUBSYSTEM, AND APPLY", _compare),
    _row("READ PARAMETERS FROM A FILE", _load, "open load import"),
    _row("SAVE THE PARAMETERS", save, "export write"),
    _row("THE REPORT'S A-7E OR CH-53D", lambda workspace, draft: _example(), "example"),
)
