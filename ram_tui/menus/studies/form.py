"""A study's settings as the rows of a menu."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ClassVar

from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.files.values import parse_number
from ram_tui.menus import asking
from ram_tui.menus.prompt import Dialogue, Item, Progress, Prompt, Task, View
from ram_tui.menus.studies.choosing import choose_input
from ram_tui.menus.studies.results import results_menu
from ram_tui.studies.catalog import Entry
from ram_tui.studies.engine.executors import every_core
from ram_tui.studies.engine.names import allowed
from ram_tui.studies.engine.study import Study
from ram_tui.workspace import Workspace

NONE = "none"
"""The word that empties a setting."""

Row = tuple[str, str, asking.Action]
"""A label, the present value, and what choosing the row does."""


@dataclass
class Setting:
    label: str
    text: str
    read: Callable[[str], Any]
    """It raises InputError for a text that will not do."""
    help: str
    optional: bool = False
    suffixes: Sequence[str] = ()

    @property
    def value(self) -> Any:
        return None if self.optional and self.text == NONE else self.read(self.text)

    def edit(self, view: asking.Viewer) -> Dialogue[None]:
        def accept(line: str) -> str:
            if self.optional and line.lower() == NONE:
                return NONE
            self.read(line)
            return line

        notes = [self.help + (f" Type {NONE} to leave it out." if self.optional else "")]
        prompt = Prompt(self.label, lambda: replace(view(), notes=notes), "text", suffixes=self.suffixes)
        self.text = yield from asking.with_default(prompt, accept, self.text)


def whole_number(text: str) -> int:
    number = parse_number(text)
    if number < 0 or number % 1:
        raise InputError("it must be a whole number from 0")
    return int(number)


def one_of(*words: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.lower() not in words:
            raise InputError(f"it must be {' or '.join(words)}")
        return text.lower()

    return read


class Form:
    entry: ClassVar[Entry]
    settings: Sequence[Setting] = ()

    @property
    def title(self) -> str:
        return self.entry.title

    def setting(self, name: str, read: Callable[[str], Any], start: str = "", more_help: str = "") -> Setting:
        """The row for one of the study's options. With no `start` and no default, it is optional."""
        label, about, default = self.entry.options[name]
        text = start or (NONE if default is None else f"{default:g}" if isinstance(default, float) else str(default))
        return Setting(label, text, read, about.replace("`'", "").replace("'`", "") + more_help, text == NONE)

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        """The study, to be called with `executor=` and `progress=`. Of the workspace it holds only the case."""
        raise NotImplementedError

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        return setting.edit(partial(self.view, workspace))

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        """Run the menu of what can be done with the result."""
        return results_menu(workspace, study, self.title)

    def rows(self, workspace: Workspace) -> list[Row]:
        return [(one.label, printable(one.text), partial(self.edit, workspace, one)) for one in self.settings]

    def _all_rows(self, workspace: Workspace) -> list[Row]:
        return [("RUN", "", partial(self.run, workspace)), *self.rows(workspace)]

    def view(self, workspace: Workspace) -> View:
        items = [Item(str(key), row[:2]) for key, row in enumerate(self._all_rows(workspace), 1)]
        return View(
            self.title,
            ["SELECTION", "VALUE"],
            [*items, Item(asking.RETURN_KEY, ["go back", ""])],
            notes=[self.entry.help],
        )

    def open(self, workspace: Workspace) -> Dialogue[None]:
        while chosen := (yield from asking.choice(asking.SELECTION, partial(self.view, workspace))):
            rows = self._all_rows(workspace)
            if chosen in range(1, len(rows) + 1):
                yield from asking.attempt(rows[int(chosen) - 1][2]())
            else:
                yield asking.no_such_choice(chosen)

    def run(self, workspace: Workspace) -> Dialogue[None]:
        study = yield self.task(self.title.partition(":")[0].capitalize(), self.work(workspace))
        yield from self.finish(workspace, study)

    def task(self, label: str, work: Callable[..., Study]) -> Task:
        """A study as a task that takes every core."""

        def with_report(progress: Progress) -> Study:
            with every_core() as executor:
                study = work(executor=executor, progress=progress)
            study.warnings  # noqa: B018 (the report is slow to make, so it is made here, beside the keys)
            return study

        return Task(label, with_report)


class InputsForm(Form):
    """A form with a row for each input that the study varies."""

    values_help: ClassVar[str]

    def __init__(self) -> None:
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
