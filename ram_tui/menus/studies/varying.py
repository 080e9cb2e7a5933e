"""The forms of the studies in which the user chooses the inputs to vary: sweep, uncertainty, Sobol' and solve."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from ram_tui.errors import InputError
from ram_tui.files import sheet
from ram_tui.files.text import printable
from ram_tui.files.values import show_value
from ram_tui.menus import asking, filing
from ram_tui.menus.methods.files import ask_encoding
from ram_tui.menus.prompt import Back, Dialogue, Item, Progress, Prompt, View
from ram_tui.menus.studies.form import NONE, Form, Row, Setting
from ram_tui.menus.studies.results import report_writers, results_menu
from ram_tui.model.inputs.fields import FIELDS, SITE_NAMES, Choice, Field, Text
from ram_tui.model.labels import named, unit_words
from ram_tui.studies.declaration import Declaration
from ram_tui.studies.engine.distributions import FORMS, distribution_of
from ram_tui.studies.engine.executors import every_core
from ram_tui.studies.engine.names import allowed, input_name, nominal
from ram_tui.studies.engine.plans import axis_of
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.engine.study import Study
from ram_tui.studies.solve import parse_between
from ram_tui.studies.sweep import report as sweep_report
from ram_tui.studies.sweep.files import Files
from ram_tui.studies.sweep.report import Sweep
from ram_tui.studies.sweep.study import run_sweep
from ram_tui.studies.tornado import is_stepped, moves
from ram_tui.words import value_words, words_of
from ram_tui.workspace import Workspace

_VARIABLE = [field for field in FIELDS.values() if not isinstance(field.allowed, Text) and field.name not in SITE_NAMES]


def choose_input(workspace: Workspace) -> Dialogue[str]:
    """Ask for an input, and return its full name. An empty line goes back."""
    listed = _VARIABLE
    while True:
        prompt = Prompt("Number or name of the input, or a word to look for", partial(_view, workspace, listed))
        found = yield from asking.ask(prompt, partial(_read, listed))
        if isinstance(found, str):
            break
        listed = found
    axis = FIELDS[found].axis if found in FIELDS else None
    if axis is None:
        return found
    member = yield from asking.pick(f"{found}: WHICH {axis.noun.upper()}", [*axis.labels, "ALL OF THEM ALIKE"])
    return f"{found}.{axis.keys[member]}" if member < len(axis) else found


def _view(workspace: Workspace, listed: Sequence[Field]) -> View:
    def present(field: Field) -> str:
        if field.axis:
            return f"for each {field.axis.noun}"
        value = nominal(workspace.results, field.name)
        return show_value(value) if value is None else value_words(field.name, value, 4)

    rows = [[named(it.name).words, present(it), unit_words(it.name).words, it.name] for it in listed]
    items = [Item(str(key), row) for key, row in enumerate(rows, 1)]
    return View("CHOOSE AN INPUT", ["INPUT", "NOW", "UNIT", "NAME TO TYPE"], items)


def _read(listed: Sequence[Field], line: str) -> str | list[Field]:
    word = line.strip().lower()
    if word in ("", asking.RETURN_KEY):
        raise Back
    if word.isdecimal() and len(word) < 9:
        if not 1 <= int(word) <= len(listed):
            raise InputError(f"there is no input {word} here")
        return listed[int(word) - 1].name
    try:
        return input_name(word.replace(" ", "_"))
    except InputError:
        if matches := [it for it in _VARIABLE if word in f"{it.name} {words_of(it.name)} {it.label} {it.help}".lower()]:
            return matches
        raise


class InputsForm(Form):
    """A form with a row for each input that the study varies."""

    values_help: ClassVar[str]

    def __init__(self, study: Declaration) -> None:
        super().__init__(study)
        self.inputs: dict[str, Setting] = {}

    def read_values(self, name: str, text: str) -> object:
        raise NotImplementedError

    def suggest(self, workspace: Workspace, name: str) -> str:
        raise NotImplementedError

    def texts(self) -> dict[str, str]:
        return {name: setting.text for name, setting in self.inputs.items()}

    def rows(self, workspace: Workspace) -> list[Row]:
        inputs: list[Row] = [
            (name, printable(one.text), partial(self._edit_input, workspace, one)) for name, one in self.inputs.items()
        ]
        return [("ADD AN INPUT", "", partial(self._add, workspace)), *super().rows(workspace), *inputs]

    def _add(self, workspace: Workspace) -> Dialogue[None]:
        name = yield from choose_input(workspace)
        about = f"{name} must be {allowed(name)}. {self.values_help}"
        fresh = Setting(name, self.suggest(workspace, name), partial(self.read_values, name), about, optional=True)
        yield from self._edit_input(workspace, self.inputs.get(name, fresh))

    def _edit_input(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        yield from self.edit(workspace, setting)
        self.inputs[setting.label] = setting
        if setting.text == NONE:
            del self.inputs[setting.label]


_SUGGESTED_PERCENT = 20


def _suggested_values(workspace: Workspace, name: str) -> list[str]:
    """Values to suggest: a choice's options, or the present value and some near it, in rising order."""
    limits, present = allowed(name), nominal(workspace.results, name)
    if isinstance(limits, Choice):
        return list(limits.options)
    if present is None:
        return []
    values = {present, *(move.value for move in moves(name, present, _SUGGESTED_PERCENT))}
    return [f"{value:.7g}" for value in sorted(values)] if len(values) > 1 else []


class SweepForm(InputsForm):
    values_help = "Type START:STOP:COUNT, or a list A,B,C."

    def __init__(self, study: Declaration) -> None:
        super().__init__(study)
        self.settings["cases"].suffixes = sheet.SUFFIXES
        self.encoding: str | None = None

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        yield from super().edit(workspace, setting)
        if setting is self.settings["cases"] and setting.value:
            self.encoding = None
            self.encoding = yield from ask_encoding(filing.typed_path(workspace, setting.value))

    def read_values(self, name: str, text: str) -> object:
        return axis_of(name, text)

    def suggest(self, workspace: Workspace, name: str) -> str:
        values = _suggested_values(workspace, name)
        return ",".join(values) if is_stepped(name) or not values else f"{values[0]}:{values[-1]}:21"

    def arguments(self, workspace: Workspace) -> dict[str, Any]:
        arguments = super().arguments(workspace)
        if "cases" in arguments:
            arguments["cases"] = filing.typed_path(workspace, arguments["cases"])
        elif not self.inputs:
            raise InputError("Add an input to vary first, or name a file of cases.")
        return {**arguments, "vary": self.texts(), "encoding": self.encoding, "keep": False}

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Sweep)

        def every_case(path: Path, progress: Progress) -> Sequence[str]:
            # The cases were not kept, since there may be millions. Running them again gives the same.
            files = Files(**dict[str, Any]({path.suffix.lower()[1:]: path}))
            with every_core() as executor:
                return run_sweep(study.case, study._plan, study._chosen, files, Runner(executor, progress))._notes

        report = report_writers(study._document, sweep_report.charts(study))
        writers = dict.fromkeys((".csv", ".par", ".xlsx"), every_case)
        return results_menu(workspace, study, self.title, {**writers, **report, **writers})


class DistributionsForm(InputsForm):
    values_help = f"Type one of {'  '.join(f'{kind}:{form}' for kind, form in FORMS.items())}."

    def read_values(self, name: str, text: str) -> object:
        return distribution_of(name, text)

    def suggest(self, workspace: Workspace, name: str) -> str:
        values = _suggested_values(workspace, name)
        kind = "choice" if is_stepped(name) else "triangular" if len(values) == 3 else "uniform"
        return f"{kind}:{','.join(values)}" if values else ""

    def arguments(self, workspace: Workspace) -> dict[str, Any]:
        arguments = super().arguments(workspace)
        if not self.inputs and not arguments.get("model_error"):
            raise InputError("Add an input and its distribution first.")
        return {**arguments, "inputs": self.texts()}


class UncertaintyForm(DistributionsForm):
    def rows(self, workspace: Workspace) -> list[Row]:
        """The model's error comes after the inputs, so that scripts of keys keep the numbers of their rows."""
        return sorted(super().rows(workspace), key=lambda row: row[0] == self.settings["model_error"].label)


class SolveForm(Form):
    def __init__(self, study: Declaration) -> None:
        super().__init__(study)
        self.name = "technology_year"
        self.settings["between"] = Setting(
            "Range to search",
            NONE,
            lambda text: parse_between(text, self.name),
            "Type LOW:HIGH to search only that part of the input's range.",
            optional=True,
        )

    def rows(self, workspace: Workspace) -> list[Row]:
        return [("Input", self.name, partial(self._choose, workspace)), *super().rows(workspace)]

    def _choose(self, workspace: Workspace) -> Dialogue[None]:
        name = yield from choose_input(workspace)
        if name != self.name:
            self.name, self.settings["between"].text = name, NONE

    def arguments(self, workspace: Workspace) -> dict[str, Any]:
        return {**super().arguments(workspace), "name": self.name}
