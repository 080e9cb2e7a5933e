"""One form that describes a new vehicle or changes the open one, and ends on its estimate."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from weakref import WeakSet

from ram_tui.errors import InputError
from ram_tui.files.values import parse_number, parse_value
from ram_tui.menus import asking, draft, filing, rules
from ram_tui.menus.draft import Draft
from ram_tui.menus.navigation import path_to
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.model import frozen
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS, MAX_TEXT, is_typed
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.words import capitalised, listed, significant, value_words
from ram_tui.workspace import NO_NAME, Workspace

TITLE = "NEW VEHICLE"

_NAME, _LACKS = "name", "lacks"
_NOT_IN_THE_ESTIMATE = "Only the 1996 equations use it. The estimate goes by weight."
_ENTER_AND_ESCAPE = "After this question, Escape skips the others."
# fmt: off
_QUESTIONS = {
    _NAME: ("Name", f"The vehicle's files are named after it. Enter keeps the answer in brackets. {_ENTER_AND_ESCAPE}"),
    "weight_distribution": ("Kind of vehicle", "This sets each subsystem's share of the weight: shuttle (an orbiter"
                            " with tiles), large (with big tanks), small (no main engines) or aircraft."),
    "dry_weight": ("Dry weight (lb)", "Without propellant. Each subsystem's maintenance follows its share of this."),
    "length": ("Length (ft)", _NOT_IN_THE_ESTIMATE),
    "wing_span": ("Wing span (ft)", _NOT_IN_THE_ESTIMATE),
    "main_engines": ("Main engines", f"All must work, unless main menu {path_to('units')} says otherwise. If there are"
                     " none, tick them off in the last row."),
    "crew_size": ("Crew (people)", "It does not move the estimate: with nobody aboard, tick off life support and"
                  " crew provisions in the last row."),
    "technology_year": ("Technology year", "Failures grow rarer each year after the records of the 1990s."),
    "mission_length": ("Mission length (h)", "Launch to landing, such as 72, 10 min or 30 days. The ascent, the orbit"
                       " and the reentry are fitted to it."),
    "missions_per_year": ("Flights a year", "Count those of the whole fleet. They set the workforce and the fleet"
                          " size."),
    "shifts": ("Shifts a day", "From 1 to 3 shifts of 8 hours. Each has its own team, so more shifts make a shorter"
               " turn."),
    "integration_days": ("Integration (days)", "To assemble the vehicle for each launch. The shuttle took 5."),
    "pad_days": ("On the pad (days)", "Before each launch. The shuttle took 24."),
    _LACKS: ("Subsystems ticked off", "Tick them off, and the others take over their share of the weight."),
}
"""The label and help of each row. All but the first and the last are inputs of the case."""
# fmt: on
_WHICH_VEHICLE = f"Enter keeps the open vehicle, to change it. Another name starts a new one. {_ENTER_AND_ESCAPE}"
_WITH_THOUSANDS_MARKS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(?![\d,])")
"""The form shows large numbers so, and therefore takes them so."""
_ANSWERED_BEFORE: WeakSet[Workspace] = WeakSet()
"""For these, the form shows the rows at once, and does not ask each question in turn."""


def _answer_text(vehicle: Draft, name: str) -> str:
    if name == _NAME:
        return vehicle.name
    if name == _LACKS:
        return listed([subsystem_words(key) for key in SUBSYSTEMS.keys if key in vehicle.lacks], 2) or "none"
    value = vehicle.results[name] if name == "dry_weight" else vehicle.case[name]
    if (assumed := FIELDS[name].assumed) and not is_typed(value):
        return f"{value:g}, and {assumed:g} in the estimate"
    if name == "mission_length" and value < 1:
        return f"{value_words(name, value * 60)} min"
    return value_words(name, value)


def _with_typed_answer(vehicle: Draft, name: str, line: str) -> Draft:
    if line == _answer_text(vehicle, name):
        return vehicle
    if name == _NAME:
        if len(line) > MAX_TEXT or line == filing.RESERVED:
            raise InputError(f"a name has at most {MAX_TEXT} characters, and is not {filing.RESERVED}")
        return replace(vehicle, name=line)
    if name in ("dry_weight", "mission_length") and _WITH_THOUSANDS_MARKS.match(line):
        line = line.replace(",", "")
    return vehicle.with_answer(name, Case({name: parse_value(name, line)})[name])


def _consequences(vehicle: Draft, name: str) -> Iterator[str]:
    """Warnings on an answer that meets values which were typed in the 1996 menus."""
    case = vehicle.case
    if name == "main_engines" and (needed := vehicle.results["units_required.propulsion_main"]) < case[name]:
        yield f"Only {needed:g} of the {case[name]:g} engines must work, as set in main menu {path_to('units')}."
    if rules.leaves_hours_behind(case, name):
        yield f"Typed operating hours do not follow the new length. Main menu {path_to('mission_length')} updates them."
    if name == "weight_distribution" and any(vehicle.start["weight_share"]):
        yield "This kind's weight shares replace those that the case had. What is ticked off stays off."


class _Form:
    """The form's screens."""

    def __init__(self, workspace: Workspace, vehicle: Draft) -> None:
        self._workspace, self._vehicle = workspace, vehicle

    @property
    def vehicle(self) -> Draft:
        """The answers so far. Undo and the palette can change the open case while the form is on the screen."""
        self._vehicle = self._vehicle.following(self._workspace)
        return self._vehicle

    def _take(self, vehicle: Draft) -> None:
        if vehicle is not self._vehicle:
            self._vehicle = vehicle
            draft.keep(self._workspace, vehicle)
            _ANSWERED_BEFORE.add(self._workspace)

    @property
    def _title(self) -> str:
        return TITLE if self.vehicle.is_new else f"{TITLE} FORM, ON THE OPEN CASE"

    def view(self, asked: str = "", note: str = "") -> View:
        vehicle = self.vehicle
        rows = [
            Item(str(key), [label, _answer_text(vehicle, name)], tone="total" if name == asked else "plain")
            for key, (name, (label, _)) in enumerate(_QUESTIONS.items(), 1)
        ]
        if asked:
            at = list(_QUESTIONS).index(asked)
            title = f"{self._title}: {at + 1} OF {len(rows)}"
            return View(title, items=rows, page=range(at, at + 1), notes=[note or _QUESTIONS[asked][1]])
        if vehicle.is_new:
            return View(TITLE, items=rows, notes=["It becomes the open case, on the refit, with a team on each shift."])
        return View(self._title, items=rows, notes=["Only what you answer changes. Ctrl+N starts a new vehicle."])

    def _ask(self, name: str, note: str = "") -> Dialogue[None]:
        if name == _LACKS:
            yield from self._tick_off()
            return
        prompt = Prompt(_QUESTIONS[name][0], partial(self.view, name, note), "text")
        default = _answer_text(self.vehicle, name)

        def read(line: str) -> Draft:
            return self.vehicle if line == default else _with_typed_answer(self.vehicle, name, line)

        self._take((yield from asking.with_default(prompt, read, default)))
        if name in self.vehicle.answers:
            yield from (Message(words, "warning") for words in _consequences(self.vehicle, name))

    def _subsystems(self) -> View:
        vehicle, rows = self.vehicle, []
        for number, key in enumerate(SUBSYSTEMS.keys, 1):
            label, weight = capitalised(subsystem_words(key)), vehicle.results[f"weight.{key}"]
            if vehicle.results[f"active.{key}"]:
                share = weight / vehicle.results["total_weight"]
                rows.append(Item(str(number), [f"[x] {label}", f"{share:6.1%}", f"{significant(round(weight)):>9} lb"]))
            else:
                why = "ticked off" if key in vehicle.lacks else "not in this kind"
                rows.append(Item(str(number), [f"[ ] {label}", "", why], tone="deleted"))
        return View(f"{self._title}: ITS SUBSYSTEMS", items=rows, notes=[_QUESTIONS[_LACKS][1]])

    def _read_ticks(self, line: str) -> Draft | None:
        numbers = {parse_number(word) for word in line.replace(",", " ").split()} - {0}
        if not numbers <= set(range(1, len(SUBSYSTEMS) + 1)):
            raise InputError(f"type numbers from 1 to {len(SUBSYSTEMS)}, with blanks between them")
        keys = frozenset(SUBSYSTEMS.keys[int(number) - 1] for number in numbers)
        return self.vehicle.with_ticks(keys) if keys else None

    def _tick_off(self) -> Dialogue[None]:
        prompt = Prompt("Numbers to tick off or on, or Enter to go on", self._subsystems)
        while ticked := (yield from asking.ask(prompt, self._read_ticks)):
            self._take(ticked)

    def ask_in_turn(self) -> Dialogue[None]:
        """Ask each question in turn. After the first, Escape skips the rest."""
        yield from self._ask(_NAME, "" if self.vehicle.is_new else _WHICH_VEHICLE)
        if not self.vehicle.is_new and self.vehicle.name.casefold() != self._workspace.name.casefold():
            self._take(replace(_blank(self._workspace), name=self.vehicle.name))
        with suppress(Back):
            for name in list(_QUESTIONS)[1:]:
                yield from self._ask(name)

    def finish(self) -> Dialogue[bool]:
        """Let any row be changed, then open the vehicle and show its estimate. True if it is now open."""
        from ram_tui.menus import studies

        workspace, save, form = self._workspace, path_to("save_toml"), path_to("form")
        rows = {number: partial(self._ask, name) for number, name in enumerate(_QUESTIONS, 1)}
        yield from asking.run_menu(self.view, rows, "Number of a row to change, or Enter for the estimate")
        if self.vehicle.is_new and not (yield from filing.may_replace_case(workspace, self.view)):
            yield Message(f"The open case stays. Main menu {save} saves it, and {form} has your answers.")
            return False
        vehicle = self.vehicle
        draft.finish(workspace, vehicle)
        yield from asking.attempt(studies.form_of(workspace, "estimate").run(workspace))
        if vehicle.is_new:
            yield Message(f"The new vehicle is the open case. {save} saves it, and {form} has its form again.")
        yield from (Message(words, "warning") for words in frozen.not_following(workspace.case, vehicle.answers))
        return True


def _blank(workspace: Workspace) -> Draft:
    only_named = workspace.name != NO_NAME and workspace.case == Case()
    return Draft.of_new_vehicle(workspace.name if only_named else "VEHICLE")


def _refuse_while_recording(workspace: Workspace) -> None:
    if workspace.recording.on:
        remedy = f"Main menu {path_to('parametric')} turns it off."
        raise InputError(f"The form cannot be used while parametric analysis is on. {remedy}")


def menu(workspace: Workspace) -> Dialogue[bool]:
    """The form with its unfinished answers, or else on the open case. The 1996 default case counts as no vehicle."""
    _refuse_while_recording(workspace)
    vehicle = draft.unfinished(workspace)
    if vehicle is None and workspace.case == Case():
        return (yield from start_new(workspace))
    form = _Form(workspace, vehicle or Draft.of_open_case(workspace))
    if workspace not in _ANSWERED_BEFORE:
        yield from form.ask_in_turn()
    return (yield from form.finish())


def start_new(workspace: Workspace) -> Dialogue[bool]:
    """The form for a new vehicle, with none of the last one's answers."""
    _refuse_while_recording(workspace)
    if earlier := draft.unfinished(workspace):
        way_back = f"To go back to them, press Escape and choose {path_to('form')}."
        yield Message(f"An answer here drops the unfinished ones for {earlier.name}. {way_back}", "warning")
    form = _Form(workspace, _blank(workspace))
    yield from form.ask_in_turn()
    return (yield from form.finish())
