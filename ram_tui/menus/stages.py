"""The external tank and the liquid rocket booster."""

from functools import partial
from typing import NamedTuple

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.wbs import BOOSTER, TANK, Axis
from ram_tui.reports.document import AS_IN_1996, Column, Document, Table
from ram_tui.workspace import Workspace

_INPUTS = ("mtbm", "hours", "abort_rate", "mttr", "crew_size")
_RESULTS = {
    "COMPUTED RELIABILITY": ("part_reliability", "computed_reliability"),
    "MISSION UNSCH MANHRS": ("part_unscheduled_manhours", "unscheduled_manhours"),
    "SCH MANHRS": ("part_scheduled_manhours", "scheduled_manhours"),
    "MANHR DRIVEN MANPWR": ("part_manpower", "manpower"),
}
_PARAMETERS = "ENTER NEW PARAMETERS SEPARATED BY COMMAS"


class Stage(NamedTuple):
    name: str
    title: str
    short: str
    parts: Axis

    def fields(self, key: str) -> list[str]:
        return [f"{self.name}_{stem}.{key}" for stem in _INPUTS]


_STAGES = (Stage("tank", "EXTERNAL FUEL TANK", "ET", TANK), Stage("booster", "LIQUID ROCKET BOOSTER", "LRB", BOOSTER))


def menu(workspace: Workspace) -> Dialogue[None]:
    for stage in _STAGES:
        yield from _parts(workspace, stage)
        yield from _scheduled_share(workspace, stage)
        yield from _reliability(workspace, stage)


def _inputs_view(workspace: Workspace, stage: Stage) -> View:
    rows = []
    for position, (key, label) in enumerate(zip(stage.parts.keys, stage.parts.labels, strict=True), 1):
        names = stage.fields(key)
        rows.append(Item(str(position), [label, *(editing.cell(workspace.results, name) for name in names)], names))
    headings = [FIELDS[f"{stage.name}_{stem}"].label for stem in _INPUTS]
    return View(f"{stage.title} INPUT DATA", ["SUBSYSTEM", *headings], rows)


def _results_view(workspace: Workspace, stage: Stage) -> View:
    cell = partial(editing.cell, workspace.results)
    rows = [
        [label, *(cell(f"{stage.name}_{part}.{key}") for part, _ in _RESULTS.values())]
        for key, label in zip(stage.parts.keys, stage.parts.labels, strict=True)
    ]
    overall = [f"OVERALL {stage.short}", *(cell(f"{stage.name}_{whole}") for _, whole in _RESULTS.values())]
    note = f"A reliability of 1 leaves the {stage.name} out of the summary."
    table = Table(
        "", [Column(heading, digits=AS_IN_1996) for heading in ("SUBSYSTEM", *_RESULTS)], rows, [overall], [note]
    )
    return View(stage.title, document=Document("", [table]))


def _parts(workspace: Workspace, stage: Stage) -> Dialogue[None]:
    view = partial(_inputs_view, workspace, stage)
    while chosen := (yield from asking.choice("ENTER NUMBER FOR CHANGE", view)):
        if chosen in range(1, len(stage.parts) + 1):
            yield from asking.attempt(_change_part(workspace, view, stage.fields(stage.parts.keys[int(chosen) - 1])))
        else:
            yield asking.no_such_choice(chosen)
            if chosen <= len(stage.parts):
                yield from asking.attempt(asking.numbers(_PARAMETERS, view, len(_INPUTS)))


def _change_part(workspace: Workspace, view: asking.Viewer, names: list[str]) -> Dialogue[None]:
    """Ask for one part's five values.

    All five must be typed, so only those that differ count as typed. An unchanged abort rate stays computed.
    """
    typed = zip(names, (yield from asking.numbers(_PARAMETERS, view, len(names), *names)), strict=True)
    yield from editing.change(workspace, {name: value for name, value in typed if value != workspace.results[name]})


def _scheduled_share(workspace: Workspace, stage: Stage) -> Dialogue[None]:
    name, included = f"{stage.name}_scheduled_share", f"{stage.name}_included"
    yield Message(f"Type a fraction, not a percentage. An empty line keeps {format_number(workspace.case[name])}.")
    view = partial(_inputs_view, workspace, stage)
    share = yield from asking.number_or_blank("ENTER SCHD MAINT AS A PCT OF UNSCH MAINT", view, name)
    yield from editing.change(workspace, {included: 1} | ({} if share is None else {name: share}))


def _reliability(workspace: Workspace, stage: Stage) -> Dialogue[None]:
    name = f"{stage.name}_reliability"
    typed = workspace.case[name]
    otherwise = "USE COMPUTED" if typed is None else f"KEEP {format_number(typed)}, 0 TO USE COMPUTED"
    view = partial(_results_view, workspace, stage)
    reliability = yield from asking.number_or_blank(f"ENTER NEW RELIABILITY-OR RETURN TO {otherwise}", view, name)
    if reliability is not None:
        yield from editing.change(workspace, {name: reliability or None})
