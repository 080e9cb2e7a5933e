"""Main menu 15: one form that describes a new vehicle, opens it as the case, and ends on its estimate."""

import re
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

from ram_tui.errors import InputError
from ram_tui.files.numbers import parse_number
from ram_tui.files.values import parse_value
from ram_tui.menus import asking, filing
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.fields import FIELDS, MAX_TEXT
from ram_tui.model.labels import subsystem_words
from ram_tui.model.rebalancing import without_subsystems
from ram_tui.model.wbs import SUBSYSTEMS
from ram_tui.studies import catalog
from ram_tui.words import capitalised, listed, significant, value_words
from ram_tui.workspace import NO_NAME, Workspace

TITLE = "NEW VEHICLE"

_NAME, _LACKS = "name", "lacks"
_NOT_IN_THE_ESTIMATE = "Only the 1996 equations use it. The estimate goes by weight."
# fmt: off
_QUESTIONS = {
    _NAME: ("Name", "The vehicle's files are named after it. Enter keeps the answer in brackets. After"
            " this question Escape keeps all the rest."),
    "weight_distribution": ("Kind of vehicle", "Whose shares of the weight to take: shuttle (an orbiter with"
                            " tiles), large (with big tanks), small (no main engines) or aircraft."),
    "dry_weight": ("Dry weight (lb)", "Without propellant. Each subsystem's maintenance follows its share of this."),
    "length": ("Length (ft)", _NOT_IN_THE_ESTIMATE),
    "wing_span": ("Wing span (ft)", _NOT_IN_THE_ESTIMATE),
    "main_engines": ("Main engines", "All must work. If there are none, tick them off in the last row."),
    "crew_size": ("Crew (people)", "With passengers. It does not move the estimate: with nobody aboard, tick off"
                  " life support and crew provisions in the last row."),
    "technology_year": ("Technology year", "Failures grow rarer each year after the records of the 1990s."),
    "mission_end": ("Mission length (h)", "Launch to landing, with an hour to reach orbit and an hour to return."),
    "missions_per_year": ("Flights a year", "Of the whole fleet. They set the workforce and the fleet size."),
    "shifts": ("Shifts a day", "Of 8 hours, from 1 to 3. Each has its own crews: a shorter turn, more people."),
    "integration_days": ("Integration (days)", "To assemble the vehicle for each launch. The shuttle took 5."),
    "pad_days": ("On the pad (days)", "Before each launch. The shuttle took 24."),
    _LACKS: ("Subsystems ticked off", "Tick them off, and the others take over their share of the weight."),
}
"""The label and help of each row. All but the first and the last are inputs of the case."""
# fmt: on
_WITH_THOUSANDS_MARKS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(?![\d,])")
"""The form shows the weight so, and therefore takes it so."""
_INPUTS = [name for name in _QUESTIONS if name not in (_NAME, _LACKS)]


@dataclass(frozen=True)
class _Vehicle:
    """The answers so far. They always make a case that has results."""

    name: str
    inputs: dict[str, Any] = field(default_factory=lambda: {name: FIELDS[name].default for name in _INPUTS})
    lacks: frozenset[str] = frozenset()

    @property
    def whole(self) -> Case:
        """The case with every subsystem of its kind, on the estimate's basis so that the menus agree with that."""
        orbit_end = self.inputs["mission_end"] - (FIELDS["mission_end"].default - FIELDS["orbit_end"].default)
        return Case(self.inputs, passengers=0, orbit_end=orbit_end, refit=1, staffing="workload")

    @property
    def case(self) -> Case:
        return without_subsystems(self.whole, self.lacks)

    def shown(self, name: str) -> str:
        if name == _LACKS:
            return listed([subsystem_words(key) for key in SUBSYSTEMS.keys if key in self.lacks], 2) or "none"
        return self.name if name == _NAME else value_words(name, self.inputs[name])

    def answered(self, name: str, line: str) -> "_Vehicle":
        if line == self.shown(name):
            return self
        if name == _NAME:
            if len(line) > MAX_TEXT or line == filing.RESERVED:
                raise InputError(f"a name has at most {MAX_TEXT} characters, and is not {filing.RESERVED}")
            return replace(self, name=line)
        if name == "dry_weight" and _WITH_THOUSANDS_MARKS.match(line):
            line = line.replace(",", "")
        value = Case({name: parse_value(name, line)})[name]
        if name == "mission_end" and value < 2:
            raise InputError("this mission needs 2 h or more. Main menu 2, 7 takes any profile afterwards")
        return replace(self, inputs={**self.inputs, name: value}).checked()

    def checked(self) -> "_Vehicle":
        run(self.case)
        return self


class _Form:
    """The form's screens. It keeps what was typed for the next visit."""

    def __init__(self, workspace: Workspace) -> None:
        named = workspace.name != NO_NAME and workspace.case == Case()
        self.vehicle = self.blank = _Vehicle(workspace.name if named else "VEHICLE")
        self.opened: Case | None = None
        """The case that this form last made."""

    def view(self, asked: str = "") -> View:
        rows = [
            Item(str(key), [label, self.vehicle.shown(name)], tone="total" if name == asked else "plain")
            for key, (name, (label, _)) in enumerate(_QUESTIONS.items(), 1)
        ]
        if not asked:
            return View(TITLE, items=rows, notes=["It becomes the open case, on the refit, with crews for its work."])
        at = list(_QUESTIONS).index(asked)
        title = f"{TITLE}: {at + 1} OF {len(rows)}"
        return View(title, items=rows, page=range(at, at + 1), notes=[_QUESTIONS[asked][1]])

    def ask(self, name: str) -> Dialogue[None]:
        if name == _LACKS:
            yield from self._tick_off()
            return
        prompt = Prompt(_QUESTIONS[name][0], partial(self.view, name), "text")
        read = partial(self.vehicle.answered, name)
        self.vehicle = yield from asking.with_default(prompt, read, self.vehicle.shown(name))

    def _subsystems(self) -> View:
        vehicle, rows = self.vehicle, []
        results = run(vehicle.case)
        for number, key in enumerate(SUBSYSTEMS.keys, 1):
            label, share = capitalised(subsystem_words(key)), results[f"weight_share.{key}"]
            if share:
                weight = significant(round(results[f"weight.{key}"]))
                rows.append(Item(str(number), [f"[x] {label}", f"{share:6.1%}", f"{weight:>9} lb"]))
            else:
                why = "ticked off" if key in vehicle.lacks else "not in this kind"
                rows.append(Item(str(number), [f"[ ] {label}", "", why], tone="deleted"))
        return View(f"{TITLE}: ITS SUBSYSTEMS", items=rows, notes=[_QUESTIONS[_LACKS][1]])

    def _ticked(self, line: str) -> "_Vehicle | None":
        numbers = {parse_number(word) for word in line.replace(",", " ").split()} - {0}
        if not numbers <= set(range(1, len(SUBSYSTEMS) + 1)):
            raise InputError(f"type numbers from 1 to {len(SUBSYSTEMS)}, with blanks between them")
        vehicle, keys = self.vehicle, {SUBSYSTEMS.keys[int(number) - 1] for number in numbers}
        whole = run(vehicle.whole)
        if absent := sorted(subsystem_words(key) for key in keys - vehicle.lacks if not whole[f"weight_share.{key}"]):
            raise InputError(f"this kind has no {listed(absent)}. Main menu 2, 4 can give it a share afterwards")
        return replace(vehicle, lacks=vehicle.lacks ^ keys).checked() if keys else None

    def _tick_off(self) -> Dialogue[None]:
        prompt = Prompt("Numbers to tick off or on, or Enter to go on", self._subsystems)
        while ticked := (yield from asking.ask(prompt, self._ticked)):
            self.vehicle = ticked

    def fill_in(self) -> Dialogue[None]:
        """Ask each question of a blank form in turn; Escape skips the rest. Then any row can be changed."""
        for name in _QUESTIONS if self.vehicle == self.blank else ():
            try:
                yield from self.ask(name)
            except Back:
                if name == _NAME:
                    raise
                break
        rows = {number: partial(self.ask, name) for number, name in enumerate(_QUESTIONS, 1)}
        yield from asking.run_menu(self.view, rows, "Number of a row to change, or Enter for the estimate")


_FORMS: WeakKeyDictionary[Workspace, _Form] = WeakKeyDictionary()


def menu(workspace: Workspace) -> Dialogue[bool]:
    """Fill in the form, open the vehicle and show its estimate. True if a new vehicle is now open."""
    if workspace.recording.on:
        raise InputError("A new vehicle cannot start while parametric analysis is on. Main menu 9 turns it off.")
    form = _FORMS.setdefault(workspace, _Form(workspace))
    yield from form.fill_in()
    at_risk = workspace.unsaved and workspace.case != form.opened
    if at_risk and not (yield from asking.confirm("The open case is not saved. Replace it", form.view)):
        yield Message("The open case stays. Main menu 14 saves it, and the form keeps your answers.")
        return False
    form.opened = form.vehicle.case
    workspace.begin(form.opened, form.vehicle.name)

    from ram_tui.menus import studies

    yield from asking.attempt(studies.form_of(workspace, catalog.ESTIMATE).run(workspace))
    yield Message("The new vehicle is the open case. 14 saves it, and 15 has its form again.")
    return True
