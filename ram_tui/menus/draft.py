"""The answers in the vehicle form, and the case that they make. Until the form is finished, that case is not open."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ram_tui.errors import InputError
from ram_tui.menus.navigation import path_to
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.mission_length import MILESTONES
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.kinds import CABIN, KINDS, share_when_added, with_kind
from ram_tui.model.operations import like
from ram_tui.model.rebalancing import rebalanced
from ram_tui.model.results import Results
from ram_tui.workspace import Workspace

KIND = "weight_distribution"
"""The answer that is a kind of vehicle, or one of the 1996 weight distributions."""
OFFERED_BY_A_KIND = ("mission_length", "crew_size")
"""A kind has its own values for these. So an answer is kept even if it changes nothing yet."""
_OF_MODE_0 = (KIND, "dry_weight")


@dataclass(frozen=True)
class Draft:
    """A case to start from, and the answers that change it. They always make a case that has results."""

    name: str
    start: Case
    start_name: str
    is_new: bool
    """Whether this is another vehicle, which will replace the open one. If not, it starts from the open case."""
    answers: Mapping[str, Any] = field(default_factory=dict)
    ticks: Mapping[str, bool] = field(default_factory=dict)
    """The subsystems that have been ticked on (True) or off (False)."""

    @classmethod
    def of_new_vehicle(cls, name: str) -> "Draft":
        return cls(name, like(Case(passengers=0), "aircraft"), name, is_new=True)

    @classmethod
    def of_open_case(cls, workspace: Workspace) -> "Draft":
        return cls(workspace.name, workspace.case, workspace.name, is_new=False)

    @property
    def has_answers(self) -> bool:
        return self.name != self.start_name or self.case != self.start

    @property
    def case(self) -> Case:
        return self.results.case

    @cached_property
    def kind(self) -> str:
        return str(self.answers.get(KIND) or _kind_name(self.start))

    @cached_property
    def usual_shares(self) -> dict[str, float]:
        """The shares of the weight that this kind has before anything is ticked."""
        return _usual_shares(self._before_ticks, self.kind)

    @cached_property
    def unusual(self) -> dict[str, bool]:
        """The subsystems that this vehicle has (True) or lacks (False), unlike its kind."""
        return _unusual(self.results, self.usual_shares)

    @property
    def empty_cabin(self) -> frozenset[str]:
        """The subsystems that the vehicle has only for people, if nobody is aboard."""
        if self.case["mode"] or self.case["crew_size"] or self.case["passengers"]:
            return frozenset()
        return frozenset(filter(self.has, CABIN))

    def has(self, key: str) -> bool:
        return bool(self.results[f"active.{key}"])

    @cached_property
    def _before_ticks(self) -> Case:
        case = _of_kind(self.start, self.kind) if KIND in self.answers else self.start
        answers = {name: value for name, value in self.answers.items() if name != KIND}
        case = case.replace({it: new for it, new in answers.items() if it not in OFFERED_BY_A_KIND or new != case[it]})
        return _with_engines_following(case, run(self.start)) if "main_engines" in answers else case

    @cached_property
    def results(self) -> Results:
        ticks = self.ticks
        if KIND in self.answers:
            ticks = {**Draft(self.name, self.start, self.name, self.is_new).unusual, **ticks}
        results = run(self._before_ticks)
        return run(_ticked(results, ticks, self.usual_shares)) if ticks else results

    def with_answer(self, name: str, value: Any) -> "Draft":
        """The draft with one more input. Raises InputError if the case would then have no results."""
        if self.start["mode"] and name in _OF_MODE_0:
            raise InputError(
                f"in modes 1 and 2 each subsystem has a weight of its own. Main menu {path_to('weight')} changes those"
            )
        answers = {**self.answers, name: value}
        as_it_was = value == _kind_name(self.start) if name == KIND else self.start.replace({name: value}) == self.start
        if as_it_was and name not in OFFERED_BY_A_KIND:
            del answers[name]
        return replace(self, answers=answers)._checked()

    def with_ticks(self, keys: frozenset[str]) -> "Draft":
        """The draft with these subsystems ticked off or, if they are off, on."""
        if self.start["mode"]:
            raise InputError(f"in modes 1 and 2, delete or restore a subsystem in main menu {path_to('active')}")
        if self.start["aggregate_avionics"] and keys.intersection(AVIONICS[1:]):
            raise InputError("the avionics of this case are aggregated, so the first of them stands for them all")
        others = {key: on for key, on in self.ticks.items() if key not in keys}
        untouched = replace(self, ticks=others)
        needed = {key: not self.has(key) for key in keys if untouched.has(key) == self.has(key)}
        return replace(self, ticks=others | needed)._checked()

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
        if ticked := frozenset(key for key, on in self.ticks.items() if on != draft.has(key)):
            with suppress(InputError):
                draft = draft.with_ticks(ticked)
        return draft if self.name == self.start_name else replace(draft, name=self.name)

    def _checked(self) -> "Draft":
        self.results  # noqa: B018 (it raises if there are none)
        return self


def _kind_name(case: Case) -> str:
    """The kind that a case is, even with subsystems ticked on or off, or else its weight distribution.

    Ticks leave the other shares in proportion, and that tells the kind. An orbiter differs from the 1996 shuttle
    distribution only in its mission.
    """
    shares, ticks_needed = run(case)["chosen_share"], {}
    for name, kind in KINDS.items():
        usual = np.array([*kind.shares.values()])
        both = (shares > 0) & (usual > 0)
        ratios = shares[both] / usual[both]
        if len(ratios) > 1 and np.allclose(ratios, ratios[0], atol=0):
            ticks_needed[name] = np.count_nonzero((shares > 0) != (usual > 0))
    nearest = min(ticks_needed, key=ticks_needed.__getitem__, default=None)
    if case["mode"] or not nearest or (nearest == "orbiter" and case["mission_length"] == Case()["mission_length"]):
        return str(case[KIND])
    return nearest


def _of_kind(start: Case, kind: str) -> Case:
    """A vehicle as another kind. It keeps a mission and a crew that are its own, and not just its former kind's."""
    if kind not in KINDS:
        return start.replace({KIND: kind})
    former = _kind_name(start)
    usual = with_kind(Case(), former) if former in KINDS else Case()
    own = {name: start[name] for name in ("crew_size", "passengers") if start[name] != usual[name]}
    if any(start[name] != usual[name] for name in MILESTONES):
        own |= {name: start[name] for name in MILESTONES}
    return restore(with_kind(start.replace(crew_size=FIELDS["crew_size"].default), kind), own)


def _usual_shares(case: Case, kind: str) -> dict[str, float]:
    unticked = restore(case, {"weight_share": KINDS[kind].shares if kind in KINDS else None})
    return dict(zip(SUBSYSTEMS.keys, run(unticked)["weight_share"].tolist(), strict=True))


def _unusual(results: Results, usual: Mapping[str, float]) -> dict[str, bool]:
    has = dict(zip(SUBSYSTEMS.keys, map(bool, results["active"]), strict=True))
    if results.case["mode"]:
        return {key: on for key, on in has.items() if not on}
    return {key: on for key, on in has.items() if on != bool(usual[key])}


def _ticked(before: Results, ticks: Mapping[str, bool], usual: Mapping[str, float]) -> Case:
    """The vehicle with these subsystems on or off, and with the shares of the others rebalanced.

    One that comes back takes the share that it would have if it had never been ticked off.
    """
    shares = dict(zip(SUBSYSTEMS.keys, before["weight_share"].tolist(), strict=True))
    moved = {key: on for key, on in ticks.items() if on != bool(shares[key])}
    if not moved:
        return before.case
    on = [key for key in SUBSYSTEMS.keys if moved.get(key, shares[key])]
    added = {key: shares[key] or share_when_added(key) for key in on if not usual[key]}
    room, of_the_kind = 1 - sum(added.values()), sum(usual[key] for key in on)
    wanted = {key: room * usual[key] / of_the_kind if key in on and usual[key] else 0.0 for key in moved}
    return rebalanced(before.case, wanted | added)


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
