"""The form of a study: a menu with a row for each option that the study declares."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.files.values import parse_number, parse_quantity
from ram_tui.menus import asking
from ram_tui.menus.prompt import Dialogue, Item, Progress, Prompt, Task, View
from ram_tui.menus.studies.results import answer_menu, results_menu
from ram_tui.studies.declaration import REQUIRED, Declaration, Option
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.executors import every_core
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


def _setting(option: Option) -> Setting:
    """The row for a declared option, filled in with its default."""
    text, about = str(option.default), re.sub("`'?|'`", "", option.help)
    if option.default is REQUIRED:
        text = option.example
    elif option.default in (None, ()):
        text = NONE
    elif option.kind is bool:
        text, about = "yes" if option.default else "no", f"{about} Type yes or no."
    elif option.kind is float:
        text = f"{option.default:g}"
    if option.hint:
        about += f" {option.hint}"
    elif option.repeatable:
        about += " To give several, put commas between them."
    return Setting(option.label, text, partial(_read, option), about, optional=text == NONE)


def _read(option: Option, text: str) -> Any:
    """The argument that a typed text stands for."""
    value: Any = text
    if option.repeatable:
        value = text.split(",")
    elif option.kind is bool:
        if text.lower() not in ("yes", "no"):
            raise InputError("it must be yes or no")
        value = text.lower() == "yes"
    elif option.kind is float:
        value = parse_quantity(text, option.measure)
    elif option.kind is int:
        number = parse_number(text)
        if number < 0 or number % 1:
            raise InputError("it must be a whole number from 0")
        value = int(number)
    return option.checked("it", option.read(value) if option.read else value)


class Form:
    """A row for each option that has a label. A study with an unusual form has a subclass."""

    def __init__(self, study: Declaration) -> None:
        self.study, self.title = study, study.title
        self.settings = {name: _setting(option) for name, option in study.options.items() if option.label}

    def arguments(self, workspace: Workspace) -> dict[str, Any]:
        """What the rows say, by the names of the function's arguments. A row that is left out has none."""
        if blank := [setting.label for setting in self.settings.values() if not setting.text]:
            raise InputError(f"Fill in this row first: {blank[0]}.")
        return {name: value for name, setting in self.settings.items() if (value := setting.value) is not None}

    def work(self, workspace: Workspace) -> Callable[..., Any]:
        """The study, to be called with `executor=` and `progress=`. Of the workspace it holds only the case."""
        return partial(self.study.function, workspace.case, **self.arguments(workspace))

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        return setting.edit(partial(self.view, workspace))

    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        """Run the menu of what can be done with the result."""
        if isinstance(study, Answer):
            return answer_menu(workspace, study, self.title)
        return results_menu(workspace, study, self.title)

    def rows(self, workspace: Workspace) -> list[Row]:
        return [(one.label, printable(one.text), partial(self.edit, workspace, one)) for one in self.settings.values()]

    def _all_rows(self, workspace: Workspace) -> list[Row]:
        return [("RUN", "", partial(self.run, workspace)), *self.rows(workspace)]

    def view(self, workspace: Workspace) -> View:
        items = [Item(str(key), row[:2]) for key, row in enumerate(self._all_rows(workspace), 1)]
        return View(
            self.title,
            ["SELECTION", "VALUE"],
            [*items, Item(asking.RETURN_KEY, ["go back", ""])],
            notes=[self.study.summary],
        )

    def open(self, workspace: Workspace) -> Dialogue[None]:
        while chosen := (yield from asking.choice(asking.SELECTION, partial(self.view, workspace))):
            rows = self._all_rows(workspace)
            if chosen in range(1, len(rows) + 1):
                yield from asking.attempt(rows[int(chosen) - 1][2]())
            else:
                yield asking.no_such_choice(chosen)

    def run(self, workspace: Workspace) -> Dialogue[None]:
        study = yield self.task(self.study.short_title, self.work(workspace))
        yield from self.finish(workspace, study)

    def task(self, label: str, work: Callable[..., Study]) -> Task:
        """A study as a task that takes every core."""

        def with_report(progress: Progress) -> Study:
            with every_core() as executor:
                study = work(executor=executor, progress=progress)
            study.warnings  # noqa: B018 (the report is slow to make, so it is made here, beside the keys)
            return study

        return Task(label, with_report)
