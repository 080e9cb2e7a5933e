"""The questions that a chief engineer often asks, each put in the inputs that answer it."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.files.values import parse_number, parse_setting, settings_text
from ram_tui.menus import asking
from ram_tui.menus.editing import NOT_SET
from ram_tui.menus.prompt import Dialogue, Item, Prompt, View
from ram_tui.menus.studies.form import Form, Setting
from ram_tui.menus.studies.results import results_menu
from ram_tui.model.inputs.fields import lookup
from ram_tui.model.labels import subsystem_words
from ram_tui.model.operations import check_way, operate, prepare
from ram_tui.model.results import Results
from ram_tui.studies.declaration import declaration
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.names import nominal
from ram_tui.studies.engine.study import Study
from ram_tui.studies.solve import solve
from ram_tui.words import value_words
from ram_tui.workspace import Workspace


class Question(NamedTuple):
    """A what-if that is asked input by input."""

    label: str
    inputs: Mapping[str, str]
    """Each input, and what it means for this question."""
    note: str = ""
    words: str = ""
    """Other words that the palette finds it by."""
    subsystem: str = ""
    """The subsystem without which the question has no meaning."""
    implied: Callable[[Results], Mapping[str, float]] = lambda results: {}
    """The values that follow from the question itself. No factor for a technology is among them."""


def _half_the_scheduled_work(results: Results) -> dict[str, float]:
    factor, *others = set(results.case["scheduled_factor"])
    return {} if others else {"scheduled_factor": factor / 2}


def _one_engine_fewer(results: Results) -> dict[str, float]:
    if results["units.propulsion_main"] < 2:
        raise InputError("This vehicle has a single main engine, so it cannot go on with one out.")
    return {"units_required.propulsion_main": results["units.propulsion_main"] - 1}


QUESTIONS = (
    Question(
        "Another heat shield",
        {
            "mtbm_factor.tiles": "The time between repairs, against the shuttle's tiles. 2 means half as many repairs.",
            "manhours_factor.tiles": "The work of one repair, against the shuttle's tiles. 0.5 means half the work.",
            "scheduled_factor.tiles": "The inspection after each flight, against the tiles'. 0.5 means half of it.",
        },
        "RAM has no factors for new technology. Give your own, and be ready to defend them.",
        "thermal protection tps tiles metallic heatshield",
        "tiles",
    ),
    Question(
        "No hydraulics",
        {
            "weight_share.hydraulics": "A share of 0 deletes the hydraulics. The other subsystems keep their weights.",
            "mtbm_factor.surface_actuators": "Electric actuators take over some of the failures. 0.5 means twice as"
            " many repairs. RAM has no figure for this, so give your own if you have one.",
        },
        words="without all electric actuators",
        subsystem="hydraulics",
        implied=lambda results: {"weight_share.hydraulics": 0},
    ),
    Question(
        "Half the inspections",
        {
            "scheduled_factor": "It scales the scheduled work of every subsystem. 0.5 means half of it.",
            "inspection_hours": "The hours of one phase inspection of the whole vehicle. The factor leaves them alone.",
        },
        words="halve fewer less scheduled work",
        implied=_half_the_scheduled_work,
    ),
    Question(
        "Engine-out",
        {"units_required.propulsion_main": "How many of the main engines must work for the mission to go on."},
        words="capability redundancy failure",
        subsystem="propulsion_main",
        implied=_one_engine_fewer,
    ),
)


def _present(results: Results, name: str) -> str:
    if (value := nominal(results, name)) is None:
        return "varies" if lookup(name)[0].axis else NOT_SET
    return value_words(name, value, 4)


def ask(workspace: Workspace, question: Question, check: Callable[[str], object]) -> Dialogue[str]:
    """Ask for each input of a question, and return the what-if as text. `check` refuses a text that will not do."""
    results = workspace.results
    if question.subsystem and not results[f"active.{question.subsystem}"]:
        raise InputError(f"{printable(workspace.name)} has no {subsystem_words(question.subsystem)} to change.")
    if results.case["mode"] and "weight_share.hydraulics" in question.inputs:
        question = _without_shares(question)
    values: dict[str, Any] = dict(question.implied(results))

    def text(changes: Mapping[str, Any]) -> str:
        return f"{question.label}: {settings_text(changes)}" if question.label else settings_text(changes)

    def view(asked: str) -> View:
        rows = [
            Item("", [name, _present(results, name), shown(name)], tone="total" if name == asked else "plain")
            for name in question.inputs
        ]
        notes = [note for note in (question.note, f"{asked}: {question.inputs[asked]}") if note]
        return View(f"WHAT IF: {question.label.upper() or asked}", ["INPUT", "NOW", "WHAT-IF"], rows, notes=notes)

    def shown(name: str) -> str:
        return settings_text({name: values[name]}).partition("=")[2] if name in values else "as it is"

    def read(name: str, line: str) -> dict[str, Any]:
        if line == shown(name):
            return values
        changes = values | dict([parse_setting(f"{name}={line}")])
        check(text(changes))
        return changes

    for name in question.inputs:
        prompt = Prompt(name, partial(view, name), "text")
        values = yield from asking.with_default(prompt, partial(read, name), shown(name))
    if not values:
        raise InputError("Every input was left as it is, so no what-if is added.")
    check(text(values))
    return text(values)


def _without_shares(question: Question) -> Question:
    """The question of the hydraulics for modes 1 and 2, where a share of the weight deletes nothing."""
    others = {name: words for name, words in question.inputs.items() if name != "weight_share.hydraulics"}
    inputs = {"active.hydraulics": "0 deletes the hydraulics, and the vehicle gets lighter.", **others}
    return question._replace(inputs=inputs, implied=lambda results: {"active.hydraulics": 0})


def _people(text: str) -> float:
    if (people := parse_number(asking.without_thousands_marks(text))) < 1:
        raise InputError("it must be at least 1")
    return people


class FlightsForm(Form):
    """The solver, set up for the most flights a year that a workforce can make."""

    def __init__(self) -> None:
        summary = "Solve for the most flights a year that need no more than these people. The open case stays as it is."
        super().__init__(
            replace(declaration("solve"), title="FLIGHTS: HOW MANY THESE PEOPLE CAN MAKE", summary=summary)
        )
        ways = "Type shuttle or aircraft. Shuttle-like is experience, and aircraft-like is a goal."
        self.settings = {
            "people": Setting("People", "300", _people, "The whole workforce, on all shifts."),
            "way": Setting("Operated like", "shuttle", check_way, ways),
        }

    def work(self, workspace: Workspace) -> Callable[..., Any]:
        people, way = self.arguments(workspace).values()
        prepared = prepare(workspace.case)

        def solved(**how: Any) -> Answer:
            answer = solve(operate(prepared.case, way), "missions_per_year", f"manpower<={people:.12g}", **how)
            message = f"{way.capitalize()}-like: {answer.message}"
            return replace(answer, message=message, _cautions=[*prepared.warnings, *answer._cautions])

        return solved

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        return results_menu(workspace, study, self.title)
