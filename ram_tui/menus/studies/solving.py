"""The forms of the studies that find inputs for a target: crews, allocation and solving for one input."""

from collections.abc import Callable
from functools import partial
from typing import get_args

from ram_tui.files.values import parse_quantity
from ram_tui.menus.prompt import Dialogue
from ram_tui.menus.studies.choosing import choose_input
from ram_tui.menus.studies.form import NONE, Form, Row, Setting, one_of, whole_number
from ram_tui.menus.studies.results import answer_menu
from ram_tui.model.inputs.units import DAYS
from ram_tui.model.inputs.wbs import GROUP_MEMBERS, SUBSYSTEMS
from ram_tui.studies import catalog
from ram_tui.studies.allocation import By, Share, allocate, parse_reliability
from ram_tui.studies.crews import crews
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.names import subsystems_of
from ram_tui.studies.engine.study import Study
from ram_tui.studies.engine.targets import parse_target
from ram_tui.studies.solve import parse_between, solve
from ram_tui.workspace import Workspace

_HELD = f" The groups are {', '.join(GROUP_MEMBERS)}. The subsystems are {', '.join(SUBSYSTEMS.keys)}."


class _SolverForm(Form):
    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Answer)
        return answer_menu(workspace, study, self.title)


class CrewsForm(_SolverForm):
    entry = catalog.CREWS

    def __init__(self) -> None:
        readers: dict[str, Callable[[str], object]] = {
            "turn_days": partial(parse_quantity, measure=DAYS),
            "fleet": whole_number,
            "people": whole_number,
        }
        self.targets = {name: self.setting(name, read) for name, read in readers.items()}
        self.held = self.setting("hold", subsystems_of, more_help=_HELD)
        self.most = self.setting("max_crews", whole_number)
        self.largest = self.setting("max_team", whole_number)
        self.settings = [*self.targets.values(), self.held, self.most, self.largest]

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        """Ask for a target, which takes the place of the old one."""
        yield from super().edit(workspace, setting)
        if setting in self.targets.values() and setting.text != NONE:
            for other in self.targets.values():
                other.text = other.text if other is setting else NONE

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        targets = {name: setting.value for name, setting in self.targets.items()}
        limits = {"hold": self.held.value or (), "max_crews": self.most.value, "max_team": self.largest.value}
        return partial(crews, workspace.case, **limits, **targets)


class AllocationForm(_SolverForm):
    entry = catalog.ALLOCATION

    def __init__(self) -> None:
        self.settings = [
            self.setting("target", parse_reliability, "0.95"),
            self.setting("hold", subsystems_of, more_help=_HELD),
            self.setting("by", one_of(*get_args(By))),
            self.setting("share", one_of(*get_args(Share))),
        ]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        target, held, by, share = (setting.value for setting in self.settings)
        return partial(allocate, workspace.case, target, hold=held or (), by=by, share=share)


class SolveForm(_SolverForm):
    entry = catalog.SOLVE

    def __init__(self) -> None:
        self.name = "technology_year"
        self.target = self.setting("target", parse_target, "mission_reliability=0.9")
        self.between = Setting(
            "Range to search",
            NONE,
            lambda text: parse_between(text, self.name),
            "LOW:HIGH, in place of the whole range.",
            True,
        )
        self.settings = [self.target, self.between]

    def rows(self, workspace: Workspace) -> list[Row]:
        return [("Input", self.name, partial(self._choose, workspace)), *super().rows(workspace)]

    def _choose(self, workspace: Workspace) -> Dialogue[None]:
        name = yield from choose_input(workspace)
        if name != self.name:
            self.name, self.between.text = name, NONE

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        return partial(solve, workspace.case, self.name, self.target.text, between=self.between.value)
