"""Which subsystems there are, their names, the source of their values, and their redundancy."""

from dataclasses import replace
from functools import partial

from ram_tui.menus import asking, editing, tables
from ram_tui.menus.prompt import Dialogue, Message
from ram_tui.menus.tables import Table
from ram_tui.model.fields import FIELDS, Choice
from ram_tui.model.results import Results
from ram_tui.model.wbs import ENGINES, K_OF_N
from ram_tui.workspace import Workspace

_OPTIONS = Table(
    "OPTION TO DELETE/RESTORE A SUBSYSTEM",
    ["OPTION"],
    ["active"],
    cells=lambda results, key: ["COMPUTE" if tables.is_active(results, key) else "DELETE"],
    listed=lambda results, key: True,
)
_NAMES = replace(_OPTIONS, title="OPTION TO CHANGE SUBSYSTEM NAME", headings=["SELECTION"], fields=["name", "active"])
_SOURCES = Table(
    "OPTION TO SELECT AIRCRAFT VS SHUTTLE MTBM",
    ["OPTION"],
    ["source"],
    cells=lambda results, key: [results.case[f"source.{key}"].upper()],
)
_REDUNDANCY = Table(
    "SUBSYSTEM REDUNDANCY", ["NBR REDUNDANT SUBSYS", "MIN NBR RQD"], ["units", "units_required"], first_heading="WBS"
)
_UNITS = "ENTER NBR REDUNDANT SUBSYSTEMS- "


def add_or_delete(workspace: Workspace) -> Dialogue[None]:
    def switch(chosen: float, view: asking.Viewer) -> Dialogue[None]:
        if key := (yield from tables.subsystem(chosen)):
            yield from editing.change(workspace, {f"active.{key}": 1 - workspace.results[f"active.{key}"]})

    yield from tables.browse(workspace, _OPTIONS, switch, negative_turns=True)
    if (yield from asking.yes("DO YOU WISH TO CHANGE A SUBSYSTEM NAME", tables.viewer(workspace, _OPTIONS, 1))):
        yield from rename(workspace)


def rename(workspace: Workspace) -> Dialogue[None]:
    def one(chosen: float, view: asking.Viewer) -> Dialogue[None]:
        key = yield from tables.subsystem(chosen)
        if chosen > tables.LAST:
            return
        name = yield from asking.text("ENTER NEW WBS/NAME", view, *([f"name.{key}"] if key else []))
        if key and name.strip():
            yield from editing.change(workspace, {f"name.{key}": name})
        elif key:
            yield Message("A subsystem needs a name. The old one stays.", "error")

    return tables.browse(workspace, _NAMES, one, "ENTER NBR OF SUBSYSTEM FOR NAME CHANGE-0 IF NONE")


def sources(workspace: Workspace) -> Dialogue[None]:
    def cycle(chosen: float, view: asking.Viewer) -> Dialogue[None]:
        if key := (yield from tables.subsystem(chosen)):
            allowed = FIELDS["source"].allowed_for(key)
            assert isinstance(allowed, Choice)
            following = (allowed.options.index(workspace.case[f"source.{key}"]) + 1) % len(allowed.options)
            yield from editing.change(workspace, {f"source.{key}": allowed.options[following]})

    return tables.browse(workspace, _SOURCES, cycle, negative_turns=True)


def redundancy(workspace: Workspace) -> Dialogue[None]:
    return tables.browse(
        workspace, _REDUNDANCY, partial(_change_units, workspace), "ENTER NBR OF SUBSYS TO BE CHANGED - 0 IF NONE"
    )


def _change_units(workspace: Workspace, chosen: float, view: asking.Viewer) -> Dialogue[None]:
    """The number of engines is a primary variable, so only the number needed is asked for them."""
    key = yield from tables.subsystem(chosen, _UNITS, view, asked_up_to=float("inf"))
    if not key:
        return
    units, required, typed = f"units.{key}", f"units_required.{key}", {}
    if key not in ENGINES:
        typed[units] = yield from asking.number(_UNITS, view, units)
    if key in K_OF_N and typed.get(units, 1) > 0:
        typed[required] = yield from asking.number("ENTER MIN NBR TO OPERATE", view, required)
    yield from editing.change(workspace, typed)


def _reliability_cells(results: Results, key: str) -> list[str | float]:
    return [results.case[f"specified_reliability.{key}"] or "TO BE COMPUTED"]


_RELIABILITIES = Table(
    "ESTABLISH SUBSYSTEM RELIABILITY",
    ["RELIABILITY"],
    ["specified_reliability"],
    ["Give the reliability of one unit at the end of the mission. 0 lets the model compute it."],
    _reliability_cells,
)


def reliabilities(workspace: Workspace) -> Dialogue[None]:
    return tables.browse(workspace, _RELIABILITIES, partial(_specify, workspace))


def _specify(workspace: Workspace, chosen: float, view: asking.Viewer) -> Dialogue[None]:
    question = "ENTER DESIRED RELIABILITY"
    key = yield from tables.subsystem(chosen, question, view)
    if not key:
        if chosen < 0:
            yield from asking.pause(view, "enter return")
        return
    name = f"specified_reliability.{key}"
    wanted = yield from asking.number(question, view, name)
    if not workspace.case[f"inherent_fraction.{key}"]:
        yield Message("Its inherent fraction of 0 freezes its MTBMs, so no reliability can be specified.", "error")
        yield from asking.pause(view, "enter return")
        return
    if wanted > 1:
        yield Message("A reliability is a fraction, not a percentage: a value above 1 counts as 1.", "warning")
    yield from editing.change(workspace, {name: min(wanted, 1) if wanted > 0 else None})
