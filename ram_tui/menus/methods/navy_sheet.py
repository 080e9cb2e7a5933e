"""The screens that change the Navy parameters."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from ram_tui.menus import asking
from ram_tui.menus.methods.applying import BACK
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.methods.navy.documents import remarks, worksheet_document
from ram_tui.methods.navy.draft import AircraftDraft
from ram_tui.methods.navy.equations import equations
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS, Parameter
from ram_tui.methods.navy.prediction import Prediction, SystemPrediction
from ram_tui.workspace import Workspace

_CLEAR, _STOP = "auto", "stop"


def missing(prediction: Prediction) -> list[str]:
    """The parameters that some system lacks, in the order of the parameter file."""
    lacked = {name for system in prediction.systems.values() for name in system.missing}
    return [name for name in PARAMETERS[prediction.aircraft.wing] if name in lacked]


def _parameter_view(workspace: Workspace, draft: AircraftDraft, parameter: Parameter, keys: str) -> View:
    prediction, name = draft.prediction(workspace.results), parameter.name
    value = prediction.values.get(name)
    users = [
        each.equation for each in prediction.systems.values() if name in each.equation.needs and each.status != "given"
    ]
    notes = [f"{parameter.label}{f' ({parameter.unit})' if parameter.unit else ''}."]
    notes += [f"Now {value.number:g} ({value.source})."] if value else []
    notes += ["The report's aircraft have {:g} to {:g}.".format(*parameter.fitted)] if parameter.fitted else []
    if way := DERIVATIONS[draft.aircraft.wing].get(name):
        notes.append(f"RAM can compute it from {', '.join(way.inputs)}.")
    if users:
        notes.append(f"It is used for: {', '.join(f'{each.code} {each.name}' for each in users)}.")
    return View(
        f"NAVY PARAMETER {name}", notes=[*notes, f"Parameters still missing: {len(missing(prediction))}.", keys]
    )


def _ask_parameter(workspace: Workspace, draft: AircraftDraft, name: str, keys: str) -> Dialogue[None]:
    parameter = PARAMETERS[draft.aircraft.wing][name]

    def read(line: str) -> float | str:
        return word if (word := line.strip().lower()) in ("", _CLEAR, _STOP) else parameter.checked(line)

    question = f"ENTER {name}{f' ({parameter.unit})' if parameter.unit else ''}"
    answer = yield from asking.ask(
        Prompt(question, partial(_parameter_view, workspace, draft, parameter, keys), "text"), read
    )
    if answer == _STOP:
        raise Back
    if answer == _CLEAR:
        draft.change(values={other: value for other, value in draft.aircraft.values.items() if other != name})
    elif isinstance(answer, float):
        draft.change(values={**draft.aircraft.values, name: answer})
        if parameter.is_outside(answer):
            yield Message(
                f"{name} is outside the range of the report's aircraft, so results are extrapolated.", "warning"
            )


def ask_missing(workspace: Workspace, draft: AircraftDraft, names: Iterable[str] | None = None) -> Dialogue[None]:
    """Ask for each missing parameter in turn, except one that has come to follow from others."""
    wanted = list(missing(draft.prediction(workspace.results)) if names is None else names)
    if not wanted:
        yield Message("No parameter is missing.")
    for name in wanted:
        if name not in draft.prediction(workspace.results).values:
            yield from _ask_parameter(
                workspace, draft, name, f"An empty line skips it. Escape or {_STOP} ends the questions."
            )


def edit_parameters(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    parameters = PARAMETERS[draft.aircraft.wing]

    def view() -> View:
        prediction = draft.prediction(workspace.results)
        lacked, rows = missing(prediction), []
        for number, (name, parameter) in enumerate(parameters.items(), 1):
            value = prediction.values.get(name)
            source = value.source if value else "missing" if name in lacked else ""
            unit = "1 or 0" if parameter.kind == "flag" else parameter.unit
            rows.append(Item(str(number), [name, value.number if value else None, unit, source]))
        return View("NAVY PARAMETERS", ["PARAMETER", "VALUE", "UNIT", "SOURCE"], [*rows, BACK])

    keys = f"An empty line keeps it, and {_CLEAR} removes your own value."
    actions = {
        number: partial(_ask_parameter, workspace, draft, name, keys) for number, name in enumerate(parameters, 1)
    }
    return asking.run_menu(view, actions, "ENTER NUMBER TO CHANGE")


def _row(system: SystemPrediction) -> Item:
    remark = f"lacks {', '.join(system.missing)}" if system.missing else remarks(system)
    hours = None if system.hours is None else float(f"{system.hours:.5g}")
    return Item(system.equation.code, [system.equation.name, hours, remark])


def edit_systems(workspace: Workspace, draft: AircraftDraft) -> Dialogue[None]:
    """List each system under its work unit code, with what it still lacks, and edit the chosen one."""
    codes = [equation.code for equation in replace(draft.aircraft, without=()).systems]
    known = equations(draft.aircraft.wing)

    def view() -> View:
        systems = draft.prediction(workspace.results).systems
        rows = [
            _row(systems[code])
            if code in systems
            else Item(code, [known[code].name, None, "not fitted"], tone="deleted")
            for code in codes
        ]
        return View(
            "NAVY SYSTEMS",
            ["SYSTEM", "MFHBF", "REMARKS"],
            [*rows, BACK],
            notes=["MFHBF is mean flight hours between failures."],
        )

    actions = {int(code): partial(_system, workspace, draft, code) for code in codes}
    return asking.run_menu(view, actions, "ENTER CODE")


def _system(workspace: Workspace, draft: AircraftDraft, code: str) -> Dialogue[None]:
    aircraft, prediction = draft.aircraft, draft.prediction(workspace.results)
    title = f"{code} {equations(aircraft.wing)[code].name}".upper()
    if code in aircraft.without:
        if (yield from asking.confirm("Count it as fitted", lambda: View(title, notes=["It is not fitted."]))):
            draft.change(without=set(aircraft.without) - {code})
        return
    system = prediction.systems[code]
    labels = ["ENTER WHAT IT LACKS", "SHOW ITS EQUATION", "GIVE YOUR OWN MFHBF", "MARK IT AS NOT FITTED"]
    notes = [f"Lacks {', '.join(system.missing)}." if system.missing else remarks(system)]
    match (yield from asking.pick(title, labels, notes)):
        case 0:
            yield from ask_missing(workspace, draft, system.missing)
        case 1:
            yield from asking.show(worksheet_document(draft.prediction(workspace.results), code))
        case 2:
            yield from _own_hours(draft, code, title)
        case 3:
            hours = {other: value for other, value in aircraft.hours.items() if other != code}
            draft.change(without={*aircraft.without, code}, hours=hours)


def _own_hours(draft: AircraftDraft, code: str, title: str) -> Dialogue[None]:
    def take(line: str) -> None:
        others = {other: value for other, value in draft.aircraft.hours.items() if other != code}
        if word := line.strip():
            draft.change(hours=others if word.lower() == _CLEAR else {**others, code: word})

    view = View(
        title, notes=[f"For all engines together. An empty line keeps it, and {_CLEAR} goes back to the equation."]
    )
    return asking.ask(Prompt("FLIGHT HOURS BETWEEN FAILURES", lambda: view, "text"), take)
