"""One form that describes a new vehicle or changes the open one, and ends on its estimate."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from weakref import WeakSet

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_number, parse_value
from ram_tui.menus import asking, draft, filing, rules
from ram_tui.menus.draft import KIND, OFFERED_BY_A_KIND, Draft
from ram_tui.menus.navigation import path_to
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.model import frozen
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS, MAX_TEXT, is_typed
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.kinds import CABIN, KINDS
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
    KIND: ("Kind of vehicle", "Type a name. The first five set the subsystems, their shares of the weight and the"
           " mission. The last four are the 1996 weight distributions, and set only the shares."),
    "dry_weight": ("Dry weight (lb)", "Without propellant. Each subsystem's maintenance follows its share of this."),
    "length": ("Length (ft)", _NOT_IN_THE_ESTIMATE),
    "wing_span": ("Wing span (ft)", _NOT_IN_THE_ESTIMATE),
    "main_engines": ("Main engines", f"All must work, unless main menu {path_to('units')} says otherwise. If there are"
                     " none, tick them off in the last row."),
    "crew_size": ("Crew (people)", "It does not move the estimate, but the cabin does. With nobody aboard, the form"
                  " offers to drop the cabin."),
    "technology_year": ("Technology year", "Failures grow rarer each year after the records of the 1990s."),
    "mission_length": ("Mission length (h)", "Launch to landing, such as 72, 10 min or 30 days. The ascent, the orbit"
                       " and the reentry are fitted to it."),
    "missions_per_year": ("Flights a year", "Count those of the whole fleet. They set the workforce and the fleet"
                          " size."),
    "shifts": ("Shifts a day", "From 1 to 3 shifts of 8 hours. Each has its own team, so more shifts make a shorter"
               " turn."),
    "integration_days": ("Integration (days)", "To assemble the vehicle for each launch. The shuttle took 5."),
    "pad_days": ("On the pad (days)", "Before each launch. The shuttle took 24."),
    _LACKS: ("Subsystems ticked off", "Tick any off or on. The others share the rest of the weight."),
}
"""The label and help of each row. All but the first and the last are inputs of the case."""
# fmt: on
_KIND_WORDS = {name: kind.words for name, kind in KINDS.items()} | {
    "shuttle": "the shares of the shuttle orbiter, with tiles",
    "large": "NASA's estimate for a large vehicle, with big tanks",
    "small": "NASA's estimate for a small vehicle, with no main engines",
    "aircraft": "the shares of an aircraft",
}
DROP_CABIN = "C"
_CABIN_OFFER = f"Nobody is aboard. Type {DROP_CABIN} to drop the cabin: {{}}."
_WHICH_VEHICLE = f"Enter keeps the open vehicle, to change it. Another name starts a new one. {_ENTER_AND_ESCAPE}"
_ANSWERED_BEFORE: WeakSet[Workspace] = WeakSet()
"""For these, the form shows the rows at once, and does not ask each question in turn."""


def _answer_text(vehicle: Draft, name: str) -> str:
    if name == _NAME:
        return vehicle.name
    if name == KIND:
        return vehicle.kind
    if name == _LACKS:
        off, on = ([subsystem_words(key) for key, has in vehicle.unusual.items() if has == it] for it in (False, True))
        return (listed(off, 1 if on else 2) or "none") + (f"; added: {listed(on, 1)}" if on else "")
    value = vehicle.results[name] if name == "dry_weight" else vehicle.case[name]
    if (assumed := FIELDS[name].assumed) and not is_typed(value):
        return f"{value:g}, and {assumed:g} in the estimate"
    if name == "mission_length" and value < 1:
        return f"{value_words(name, value * 60)} min"
    return value_words(name, value)


def _with_typed_answer(vehicle: Draft, name: str, line: str) -> Draft:
    if not line:
        return vehicle
    if line == _answer_text(vehicle, name):
        return vehicle.with_answer(name, vehicle.case[name]) if name in OFFERED_BY_A_KIND else vehicle
    if name == KIND:
        return vehicle.with_answer(KIND, _read_kind(line))
    if name == _NAME:
        if len(line) > MAX_TEXT or line == filing.RESERVED:
            raise InputError(f"a name has at most {MAX_TEXT} characters, and is not {filing.RESERVED}")
        return replace(vehicle, name=line)
    if name in ("dry_weight", "mission_length"):
        line = asking.without_thousands_marks(line)
    return vehicle.with_answer(name, Case({name: parse_value(name, line)})[name])


def _read_kind(line: str) -> str:
    if (name := line.lower()) in KINDS:
        return name
    try:
        return str(Case({KIND: parse_value(KIND, line)})[KIND])
    except InputError:
        known = ", ".join(_KIND_WORDS)
        raise InputError(
            f"there is no kind {quoted(line)}. There are: {known}.{suggestion(name, _KIND_WORDS)}"
        ) from None


def _cabin_offer(vehicle: Draft) -> list[str]:
    words = [subsystem_words(key) for key in CABIN if key in vehicle.empty_cabin]
    return [_CABIN_OFFER.format(", ".join(words))] if words else []


def _consequences(vehicle: Draft, name: str) -> Iterator[str]:
    """Warnings on an answer that meets other answers, or values which were typed in the 1996 menus."""
    case = vehicle.case
    if name == "main_engines" and case[name] and not vehicle.has("propulsion_main"):
        yield "This vehicle has no main engines, so their number does not count. The last row can tick them on."
    if name == "crew_size" and not case[name] and case["passengers"]:
        yield f"It still has {case['passengers']:g} passengers. Main menu {path_to('passengers')} changes that."
    if name == "crew_size" and case[name] and not any(map(vehicle.has, CABIN)):
        yield "This vehicle has no cabin. The last row can tick on life support and crew provisions."
    if name == "main_engines" and (needed := vehicle.results["units_required.propulsion_main"]) < case[name]:
        yield f"Only {needed:g} of the {case[name]:g} engines must work, as set in main menu {path_to('units')}."
    new_length = name == KIND and case["mission_length"] != vehicle.start["mission_length"]
    if rules.leaves_hours_behind(case, "mission_length" if new_length else name):
        yield f"Typed operating hours do not follow the new length. Main menu {path_to('mission_length')} updates them."
    if name == KIND and any(vehicle.start["weight_share"]):
        yield "This kind's weight shares replace those that the case had. What is ticked off or on stays so."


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
            if asked == KIND:
                kinds = [
                    Item("", kind, tone="total" if kind[0] == vehicle.kind else "plain") for kind in _KIND_WORDS.items()
                ]
                return View(title, items=kinds, notes=[_QUESTIONS[KIND][1]])
            return View(title, items=rows, page=range(at, at + 1), notes=[note or _QUESTIONS[asked][1]])
        if vehicle.is_new:
            note = "It becomes the open case, on the refit, with a team on each shift."
        else:
            note = "Only what you answer changes. Ctrl+N starts a new vehicle."
        return View(self._title, items=rows, notes=_cabin_offer(vehicle) or [note])

    def _ask(self, name: str, note: str = "") -> Dialogue[None]:
        if name == _LACKS:
            yield from self._tick_off()
            return
        question = f"{_QUESTIONS[name][0]} [{_answer_text(self.vehicle, name)}]"
        prompt = Prompt(question, partial(self.view, name, note), "text")
        self._take((yield from asking.ask(prompt, lambda line: _with_typed_answer(self.vehicle, name, line.strip()))))
        if name == KIND and self.vehicle.kind in KINDS:
            yield Message(f"{self.vehicle.kind.capitalize()}: {KINDS[self.vehicle.kind].source}")
        if name in self.vehicle.answers:
            yield from (Message(words, "warning") for words in _consequences(self.vehicle, name))

    def _subsystems(self) -> View:
        vehicle, rows = self.vehicle, []
        for number, key in enumerate(SUBSYSTEMS.keys, 1):
            label, weight = capitalised(subsystem_words(key)), vehicle.results[f"weight.{key}"]
            if vehicle.has(key):
                share = weight / vehicle.results["total_weight"]
                rows.append(Item(str(number), [f"[x] {label}", f"{share:6.1%}", f"{significant(round(weight)):>9} lb"]))
            else:
                why = "ticked off" if key in vehicle.unusual else "not in this kind"
                rows.append(Item(str(number), [f"[ ] {label}", "", why], tone="deleted"))
        return View(f"{self._title}: ITS SUBSYSTEMS", items=rows, notes=[_QUESTIONS[_LACKS][1], *_cabin_offer(vehicle)])

    def _drops_cabin(self, line: str) -> bool:
        return line.strip().upper() == DROP_CABIN and bool(self.vehicle.empty_cabin)

    def _read_ticks(self, line: str) -> Draft | None:
        if self._drops_cabin(line):
            return self.vehicle.with_ticks(self.vehicle.empty_cabin)
        numbers = {parse_number(word) for word in line.replace(",", " ").split()} - {0}
        if not numbers <= set(range(1, len(SUBSYSTEMS) + 1)):
            raise InputError(f"type numbers from 1 to {len(SUBSYSTEMS)}, with blanks between them")
        keys = frozenset(SUBSYSTEMS.keys[int(number) - 1] for number in numbers)
        return self.vehicle.with_ticks(keys) if keys else None

    def _tick_off(self) -> Dialogue[None]:
        prompt = Prompt("Numbers to tick off or on, or Enter to go on", self._subsystems)
        while ticked := (yield from asking.ask(prompt, self._read_ticks)):
            before = self.vehicle
            self._take(ticked)
            added = [key for key, has in ticked.unusual.items() if has and not before.has(key)]
            if shares := [f"{subsystem_words(key)} {ticked.results[f'weight_share.{key}']:.1%}" for key in added]:
                yield Message(
                    f"The share of the weight is our assumption: {listed(shares)}."
                    f" Once the form is finished, main menu {path_to('weight_share')} changes it.",
                    "warning",
                )

    def _change_rows(self) -> Dialogue[None]:
        prompt = Prompt("Number of a row to change, or Enter for the estimate", self.view)

        def read(line: str) -> float | None:
            return None if self._drops_cabin(line) else asking.one_number(line)

        while (chosen := (yield from asking.ask(prompt, read))) != 0:
            if chosen is None:
                self._take(self.vehicle.with_ticks(self.vehicle.empty_cabin))
            elif chosen in range(1, len(_QUESTIONS) + 1):
                yield from asking.attempt(self._ask(list(_QUESTIONS)[int(chosen) - 1]))
            else:
                yield asking.no_such_choice(chosen)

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
        yield from self._change_rows()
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


def start_new(workspace: Workspace, kind: str = "") -> Dialogue[bool]:
    """The form for a new vehicle, with none of the last one's answers. A kind is the default of its second row."""
    _refuse_while_recording(workspace)
    if earlier := draft.unfinished(workspace):
        way_back = f"To go back to them, press Escape and choose {path_to('form')}."
        yield Message(f"An answer here drops the unfinished ones for {earlier.name}. {way_back}", "warning")
    form = _Form(workspace, _blank(workspace).with_answer(KIND, kind) if kind else _blank(workspace))
    yield from form.ask_in_turn()
    return (yield from form.finish())
