"""The answers in the vehicle form, and the case that they make. Until the form is finished, that case is not open."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

from ram_tui.errors import InputError
from ram_tui.menus.navigation import path_to
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import is_typed
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.model.operations import like
from ram_tui.model.rebalancing import rebalanced, usual_share
from ram_tui.model.results import Results
from ram_tui.words import listed
from ram_tui.workspace import Workspace

_OF_MODE_0 = ("weight_distribution", "dry_weight")


@dataclass(frozen=True)
class Draft:
    """A case to start from, and the answers that change it. They always make a case that has results."""

    name: str
    start: Case
    start_name: str
    is_new: bool
    """Whether this is another vehicle, which will replace the open one. If not, it starts from the open case."""
    answers: Mapping[str, Any] = field(default_factory=dict)
    ticked: frozenset[str] = frozenset()
    """The subsystems that have been ticked off, or back on."""

    @classmethod
    def of_new_vehicle(cls, name: str) -> "Draft":
        return cls(name, like(Case(passengers=0), "aircraft"), name, is_new=True)

    @classmethod
    def of_open_case(cls, workspace: Workspace) -> "Draft":
        return cls(workspace.name, workspace.case, workspace.name, is_new=False)

    @property
    def has_answers(self) -> bool:
        return bool(self.answers or self.ticked) or self.name != self.start_name

    @property
    def case(self) -> Case:
        return self.results.case

    @cached_property
    def lacks(self) -> frozenset[str]:
        """The subsystems that this kind of vehicle has, and this vehicle does not."""
        return _lacking(self.start) ^ self.ticked

    @cached_property
    def results(self) -> Results:
        case = self.start.replace(self.answers)
        if "main_engines" in self.answers:
            case = _with_engines_following(case, run(self.start))
        moved = self.ticked
        if "weight_distribution" in self.answers:
            case, moved = case.replace(weight_share=None), self.lacks
        if moved:
            # One that comes back takes the share that it would have if it had never been ticked off.
            usual = {key: usual_share(case, key) for key in moved | self.lacks}
            rest = 1 - sum(usual[key] for key in self.lacks)
            case = rebalanced(case, {key: 0.0 if key in self.lacks else usual[key] / rest for key in moved})
        return run(case)

    def with_answer(self, name: str, value: Any) -> "Draft":
        """The draft with one more input. Raises InputError if the case would then have no results."""
        if self.start["mode"] and name in _OF_MODE_0:
            raise InputError(
                f"in modes 1 and 2 each subsystem has a weight of its own. Main menu {path_to('weight')} changes those"
            )
        answers = {**self.answers, name: value}
        if self.start.replace({name: value}) == self.start:
            del answers[name]
        return replace(self, answers=answers)._checked()

    def with_ticks(self, keys: frozenset[str]) -> "Draft":
        """The draft with these subsystems ticked off or, if they are off, back on."""
        if self.start["mode"]:
            raise InputError(f"in modes 1 and 2, delete or restore a subsystem in main menu {path_to('active')}")
        shares = path_to("weight_share")
        if absent := sorted(subsystem_words(key) for key in keys - self.lacks if not self.results[f"active.{key}"]):
            raise InputError(f"this kind has no {listed(absent)}. Main menu {shares} can give it a share afterwards")
        if others := sorted(subsystem_words(key) for key in keys - self.lacks if not usual_share(self.case, key)):
            raise InputError(f"the share of {listed(others)} was typed in main menu {shares}, so change it there")
        return replace(self, ticked=self.ticked ^ keys)._checked()

    def following(self, workspace: Workspace) -> "Draft":
        """Bring a draft of the open case up to date. An input that has changed there since loses its answer here."""
        if self.is_new or (self.start is workspace.case and self.start_name == workspace.name):
            return self
        draft = Draft.of_open_case(workspace)
        if workspace.name != self.start_name and workspace.case != self.start:  # The answers were for another vehicle.
            return draft
        for name, value in self.answers.items():
            with suppress(InputError):
                draft = draft.with_answer(name, value) if draft.start[name] == self.start[name] else draft
        if ticked := self.ticked - (_lacking(self.start) ^ draft.lacks):
            with suppress(InputError):
                draft = draft.with_ticks(ticked)
        return draft if self.name == self.start_name else replace(draft, name=self.name)

    def _checked(self) -> "Draft":
        self.results  # noqa: B018 (it raises if there are none)
        return self


def _lacking(case: Case) -> frozenset[str]:
    if case["mode"]:
        return frozenset(key for key, active in zip(SUBSYSTEMS.keys, run(case)["active"], strict=True) if not active)
    shares = zip(SUBSYSTEMS.keys, case["weight_share"], strict=True)
    return frozenset(key for key, share in shares if is_typed(share) and not share and usual_share(case, key))


def _with_engines_following(case: Case, before: Results) -> Case:
    """Let the redundancy table follow a new number of engines.

    A typed number that must work stays, unless it was all of them, or is more than there now are.
    """
    case = case.replace({"units.propulsion_main": None})
    if before["units_required.propulsion_main"] >= min(before["units.propulsion_main"], case["main_engines"] + 1):
        return case.replace({"units_required.propulsion_main": None})
    return case


_UNFINISHED: WeakKeyDictionary[Workspace, Draft] = WeakKeyDictionary()


def unfinished(workspace: Workspace) -> Draft | None:
    """The form's answers that are not yet in the open case, if there are any."""
    if workspace in _UNFINISHED:
        keep(workspace, _UNFINISHED[workspace].following(workspace))
    return _UNFINISHED.get(workspace)


def keep(workspace: Workspace, draft: Draft) -> None:
    """Hold a draft for the next visit to the form, for the journal, and for the question on leaving."""
    if draft.has_answers:
        _UNFINISHED[workspace] = draft
    else:
        _UNFINISHED.pop(workspace, None)


def finish(workspace: Workspace, draft: Draft) -> None:
    """Make a draft the open case, as one step that can be undone."""
    if draft.is_new:
        workspace.begin(draft.case, draft.name)
    else:
        workspace.revise(draft.case, draft.name, "the form's answers")
    _UNFINISHED.pop(workspace, None)
