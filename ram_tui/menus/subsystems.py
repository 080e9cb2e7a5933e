"""Which subsystems there are, their names, their redundancy, and the source of their values: aircraft or shuttle."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from ram_tui.menus import asking, editing, tables
from ram_tui.menus.prompt import Dialogue, Message, Prompt, View
from ram_tui.menus.tables import Table
from ram_tui.model import frozen
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.fields import FIELDS, Choice
from ram_tui.model.inputs.wbs import ENGINES, K_OF_N, SUBSYSTEMS
from ram_tui.model.rebalancing import rebalanced, usual_share
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell
from ram_tui.words import listed
from ram_tui.workspace import Workspace

REBALANCE = "R"


def _state(results: Results, key: str) -> str:
    return "COMPUTE" if tables.is_active(results, key) else "DELETE"


_OPTIONS = Table(
    "OPTION TO DELETE/RESTORE A SUBSYSTEM",
    ["OPTION"],
    ["active"],
    cells=lambda results, key: [_state(results, key)],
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
    """The menu that deletes and restores subsystems.

    In mode 0 it refuses, and offers to rebalance the weight shares instead. The user takes that offer by typing a
    letter. An extra question would put a 1996 key sequence out of step.
    """
    offered: dict[str, float] = {}
    for page in range(2):
        prompt = Prompt(tables.WHICH, partial(_options_view, workspace, page, offered))
        while (chosen := (yield from asking.ask(prompt, partial(_number_or_offer, offered)))) is None or chosen > 0:
            if chosen is None:
                yield from _rebalance(workspace, offered)
            elif key := (yield from tables.subsystem(chosen)):
                yield from _switch(workspace, key, offered)
    if offered:
        yield Message(f"{REBALANCE} was not typed, so mode 0 keeps {_names(workspace, offered)} as before.", "warning")
    if (yield from asking.yes("DO YOU WISH TO CHANGE A SUBSYSTEM NAME", tables.viewer(workspace, _OPTIONS, 1))):
        yield from rename(workspace)


def _number_or_offer(offered: Mapping[str, float], line: str) -> float | None:
    return asking.number_or_letter(REBALANCE, line) if offered else asking.one_number(line)


def _options_view(workspace: Workspace, page: int, offered: Mapping[str, float]) -> View:
    def cells(results: Results, key: str) -> list[str]:
        state = _state(results, key)
        return [f"{state} ({REBALANCE} {'restores' if offered[key] else 'deletes'})" if key in offered else state]

    return replace(_OPTIONS, cells=cells).view(workspace.results, page)


def _switch(workspace: Workspace, key: str, offered: dict[str, float]) -> Dialogue[None]:
    """Delete or restore one subsystem.

    `offered` holds the share that each subsystem chosen in mode 0 would get. Choosing one again withdraws it.
    """
    case, active = workspace.case, tables.is_active(workspace.results, key)
    share = 0 if active else usual_share(case, key)
    if case["mode"] or not (active or share):
        yield from editing.change(workspace, {f"active.{key}": 1 - active})
    elif offered.pop(key, None) is None:
        offered[key] = share
        yield Message(
            f"In mode 0 only its weight share deletes or restores a subsystem. Type {REBALANCE} to"
            f" {_offer(workspace, offered)}, and rebalance the other shares to 100%. You can choose more first.",
            "warning",
        )


def _names(workspace: Workspace, keys: Iterable[str]) -> str:
    names = subsystem_names(workspace.case)
    return listed([names[SUBSYSTEMS.index[key]] for key in keys])


def _offer(workspace: Workspace, offered: Mapping[str, float]) -> str:
    keys = {"delete": [key for key in offered if not offered[key]], "restore": [key for key in offered if offered[key]]}
    return " and ".join(f"{verb} {_names(workspace, some)}" for verb, some in keys.items() if some)


def _rebalance(workspace: Workspace, offered: dict[str, float]) -> Dialogue[None]:
    if (yield from editing.apply(workspace, _offer(workspace, offered), partial(rebalanced, workspace.case, offered))):
        yield Message("The weight shares are rebalanced, and the dry weight stays. Undo brings the old shares back.")
        yield from (Message(it, "warning") for it in frozen.not_following(workspace.case, ["weight_share"]))
        offered.clear()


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
    """Ask for a subsystem's units. The number of engines is a primary variable, so only those needed are asked."""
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
        yield Message("No reliability can be specified, because an inherent fraction of 0 freezes the MTBMs.", "error")
        yield from asking.pause(view, "enter return")
        return
    if wanted > 1:
        yield Message("A reliability is a fraction, not a percentage: a value above 1 counts as 1.", "warning")
    yield from editing.change(workspace, {name: min(wanted, 1) if wanted > 0 else None})


_REMARKS = {"landing_gear": "MSN/FAILURE", **dict.fromkeys(ENGINES, "(single engine)")}
_IN_USE = "A value counts only for a subsystem that is set to SHUTTLE or ADJ-MTBM."


def _mtbm_cells(results: Results, key: str) -> list[Cell]:
    return [editing.cell(results, f"shuttle_mtbm.{key}"), _REMARKS.get(key)]


_SHUTTLE_TABLES = {
    "ENTER NEW MTBM": Table(
        "SHUTTLE MTBM (HRS/MAINT ACTION) VALUES",
        ["MTBM", ""],
        ["shuttle_mtbm"],
        ["Each MTBM is that of a single unit.", _IN_USE],
        _mtbm_cells,
    ),
    "ENTER NEW MH/MA": Table(
        "SHUTTLE MH/MA VALUES",
        ["On-Veh MH/MA"],
        ["shuttle_manhours"],
        ["Manhours per action: the on-vehicle repair time times the average crew size.", _IN_USE],
    ),
    "ENTER NEW SCHED MH/MSN": Table(
        "SHUTTLE SCHEDULED MAINTENANCE HOURS PER MISSION",
        ["On-Veh SCHED MH/MSN"],
        ["shuttle_scheduled_manhours"],
        ["A value counts only for a subsystem that is set to SHUTTLE."],
    ),
}


def shuttle_values(workspace: Workspace) -> Dialogue[None]:
    for question, table in _SHUTTLE_TABLES.items():
        yield from tables.browse(workspace, table, partial(tables.change_one, workspace, table.fields[0], question))
