"""The forms of the studies that find inputs for a target: crews, allocation and solving for one input."""

from collections.abc import Callable, Iterable
from functools import partial

from ram_tui.files.numbers import parse_number
from ram_tui.menus.prompt import Dialogue
from ram_tui.menus.studies.choosing import choose_input
from ram_tui.menus.studies.form import NONE, Form, Row, Setting, one_of, whole_number
from ram_tui.menus.studies.sampling import RESULTS_HELP, TARGET_HELP
from ram_tui.menus.studies.saving import answer_menu
from ram_tui.model.wbs import GROUP_MEMBERS, SUBSYSTEMS
from ram_tui.studies.allocation import LEVERS, allocate, parse_reliability
from ram_tui.studies.answer import Answer
from ram_tui.studies.crews import crews
from ram_tui.studies.names import subsystems_of
from ram_tui.studies.solve import parse_between, solve
from ram_tui.studies.study import Study
from ram_tui.studies.targets import parse_target
from ram_tui.workspace import Workspace


def _held() -> Setting:
    about = f"Any of the groups {', '.join(GROUP_MEMBERS)}, or of the subsystems {', '.join(SUBSYSTEMS.keys)}."
    return Setting("Subsystems held as they are", NONE, subsystems_of, about, optional=True)


class _SolverForm(Form):
    def finish(self, workspace: Workspace, study: Study) -> Dialogue[None]:
        assert isinstance(study, Answer)
        return answer_menu(workspace, study, self.title)

    def varied(self, study: Study) -> Iterable[str]:
        assert isinstance(study, Answer)
        return study.changes


class CrewsForm(_SolverForm):
    title = "CREWS: THE FEWEST PEOPLE FOR A TURN TIME OR FLEET"
    about = "Assigns whole crews for one target. With none, finds the shortest turn with the people you have now."

    def __init__(self) -> None:
        self.targets = {
            "turn_days": Setting("Target: turn time in days", NONE, parse_number, "From landing to launch.", True),
            "fleet": Setting("Target: fleet size", NONE, whole_number, "The most vehicles.", True),
            "people": Setting("Target: manpower", NONE, whole_number, "The most people, for the shortest turn.", True),
        }
        self.held = _held()
        self.most = Setting("Most crews on one subsystem", NONE, whole_number, "How many can work at once.", True)
        self.settings = [*self.targets.values(), self.held, self.most]

    def edit(self, workspace: Workspace, setting: Setting) -> Dialogue[None]:
        """A new target takes the place of the old one."""
        yield from super().edit(workspace, setting)
        if setting in self.targets.values() and setting.text != NONE:
            for other in self.targets.values():
                other.text = other.text if other is setting else NONE

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        targets = {name: setting.value for name, setting in self.targets.items()}
        return partial(crews, workspace.case, hold=self.held.value or (), max_crews=self.most.value, **targets)


class AllocationForm(_SolverForm):
    title = "ALLOCATION: SUBSYSTEM RELIABILITIES FOR A TARGET"
    about = "Finds the MTBM factors or specified reliabilities that just meet a mission reliability."

    def __init__(self) -> None:
        shares = "proportional cuts every failure rate alike. worst-first raises the worst units to a common level."
        self.settings = [
            Setting("Mission reliability", "0.95", parse_reliability, "The target: above 0 and below 1."),
            _held(),
            Setting("Allocate by", "mtbm", one_of(*LEVERS), "mtbm sets MTBM factors. reliability specifies each one."),
            Setting("Share", "proportional", one_of("proportional", "worst-first"), shares),
        ]

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        target, held, by, share = (setting.value for setting in self.settings)
        return partial(allocate, workspace.case, target, hold=held or (), by=by, share=share)


class SolveForm(_SolverForm):
    title = "SOLVE: ONE INPUT FOR A WANTED RESULT"
    about = "Finds the value of one input, nearest its present one, at which a result just meets a target."

    def __init__(self) -> None:
        self.name = "technology_year"
        self.target = Setting("Target", "mission_reliability=0.9", parse_target, f"{TARGET_HELP} {RESULTS_HELP}")
        self.between = Setting("Range to search", NONE, parse_between, "LOW:HIGH, in place of the whole range.", True)
        self.settings = [self.target, self.between]

    def rows(self, workspace: Workspace) -> list[Row]:
        return [("Input", self.name, partial(self._choose, workspace)), *super().rows(workspace)]

    def _choose(self, workspace: Workspace) -> Dialogue[None]:
        name = yield from choose_input(workspace)
        if name != self.name:
            self.name, self.between.text = name, NONE

    def work(self, workspace: Workspace) -> Callable[..., Study]:
        return partial(solve, workspace.case, self.name, self.target.text, between=self.between.value)
