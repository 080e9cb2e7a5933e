"""Scheduled maintenance and phase inspections."""

from dataclasses import replace
from functools import partial

from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, rules, tables
from ram_tui.menus.navigation import path_to
from ram_tui.menus.prompt import Dialogue, Item, Message, View
from ram_tui.menus.tables import GLOBAL, TOGGLE, Table
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.equations.maintenance import unscaled_scheduled_manhours
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import Frozen
from ram_tui.model.inputs.units import PERCENT
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.regressions.scheduled import aircraft_scheduled_share
from ram_tui.model.results import Results, evaluation_of
from ram_tui.reports.document import Cell
from ram_tui.workspace import Workspace

BASES = {"percent": "PCT OF UNSCHED", "weight": "WEIGHT DISTR", "equations": "ACFT EQS"}

_METHODS = {0: "percent", 1: "weight", 2: "equations", 3: "equations"}
_FROZEN = rules.TABLE_OF["scheduled_manhours"]


def _cells(results: Results, key: str) -> list[Cell]:
    name, unscheduled = f"scheduled_manhours.{key}", results[f"unscheduled_manhours.{key}"]
    return [100 * results[name] / unscheduled if unscheduled else None, editing.cell(results, name)]


def _hours_before_factor(results: Results) -> dict[str, float]:
    hours = evaluation_of(results)(unscaled_scheduled_manhours)
    return dict(zip(SUBSYSTEMS.keys, hours.tolist(), strict=True))


def _cells_with_factor(results: Results, key: str) -> list[Cell]:
    hours, unscheduled = _hours_before_factor(results)[key], results[f"unscheduled_manhours.{key}"]
    percent = 100 * hours / unscheduled if unscheduled else None
    return [percent, hours, editing.cell(results, f"scheduled_factor.{key}")]


def _total_with_factor(results: Results) -> list[Cell]:
    before = sum(hours for key, hours in _hours_before_factor(results).items() if tables.is_active(results, key))
    return ["Total", None, before]


_TABLE = Table(
    "SCHEDULED MAINTENANCE - INPUT/DISPLAY",
    ["% of unsch mhrs", "Current Schd mhrs"],
    ["scheduled_manhours"],
    cells=_cells,
    total=lambda results: ["Total", None, float(results["scheduled_manhours"] @ results["active"])],
    shortcuts={GLOBAL: "global change", TOGGLE: "computation method"},
)
_TABLE_WITH_FACTOR = replace(
    _TABLE,
    headings=["% of unsch mhrs", "Mhrs before factor", "Factor"],
    fields=["scheduled_manhours", "scheduled_factor"],
    cells=_cells_with_factor,
    total=_total_with_factor,
)
"""It shows the hours that a typed value replaces, which are those before the factor."""


def menu(workspace: Workspace) -> Dialogue[None]:
    def table() -> Table:
        percent = format_number(100 * float(evaluation_of(workspace.results)(aircraft_scheduled_share)))
        held = ", ONCE THEY ARE RECOMPUTED" if frozen.is_frozen(workspace.case, _FROZEN) else ""
        basis = f"SCHED HRS WILL BE BASED UPON {BASES[workspace.case['scheduled_method']]}{held}"
        notes = [f"Parametric Equation scheduled maintenance pct of unsch is {percent}", basis]
        if all(factor == 1 for factor in workspace.case["scheduled_factor"]):
            return replace(_TABLE, notes=notes)
        notes.append(f"The factor (main menu {path_to('scheduled_factor')}) multiplies these hours, and any you type.")
        return replace(_TABLE_WITH_FACTOR, notes=notes)

    yield from tables.browse(workspace, table, partial(_step, workspace))
    yield from inspections(workspace)


def _step(workspace: Workspace, chosen: float, view: asking.Viewer) -> Dialogue[bool]:
    if chosen == GLOBAL:
        yield from _share_out(workspace, view)
    elif chosen == TOGGLE:
        question = "ENTER A 0 FOR PCT BASED COMP; 1 FOR WGT BASED, AND 2 FOR EQ BASED"
        yield from editing.change(workspace, (yield from _method(question, view)))
    else:
        question = "ENTER Scheduled Manhours for selected subsystem"
        yield from tables.change_one(workspace, "scheduled_manhours", question, chosen, view)
    return chosen in (GLOBAL, TOGGLE)


def _method(question: str, view: asking.Viewer, last: int = 3) -> Dialogue[dict[str, str]]:
    chosen = yield from asking.number(question, view)
    if chosen in range(last + 1):
        return {"scheduled_method": _METHODS[int(chosen)]}
    yield Message(f"There is no method {format_number(chosen)} here. The old one stays.", "error")
    return {}


def _share_out(workspace: Workspace, view: asking.Viewer) -> Dialogue[None]:
    percent = yield from asking.number("ENTER New percent of unscheduled maintenance", view, measure=PERCENT)
    method = yield from _method("enter 0 for PCT based or 1 for WGT based allocation", view, last=1)
    if method:
        changes = {"scheduled_share": percent / 100, **method}
        yield from editing.apply(
            workspace, "scheduled_share", lambda: _with_share_applied(workspace.case.replace(changes))
        )


def _with_share_applied(case: Case) -> Case:
    """The case with a new scheduled share. Frozen hours take it too, and stay frozen."""
    thawed = restore(case, {"scheduled_manhours": None})
    if not frozen.is_frozen(case, _FROZEN):
        return thawed
    results = run(thawed)
    if case["scheduled_method"] == "weight":
        unscheduled = results["weight"] * results["total_unscheduled_manhours"] / results["dry_weight"]
    else:
        unscheduled = results["unscheduled_manhours"]
    hours = map(Frozen, (results["scheduled_share"] * unscheduled).tolist())
    return restore(case, {"scheduled_manhours": dict(zip(SUBSYSTEMS.keys, hours, strict=True))})


_INSPECTION = {
    1: ("inspection_interval", "enter nbr of MSNS between inspections"),
    2: ("inspection_hours", "enter nbr hours to inspect a veh"),
    3: ("inspection_crew", "enter CREW SIZE for phase inspection"),
}


def _inspection_view(workspace: Workspace) -> View:
    results = workspace.results
    rows = [editing.row(results, key, name) for key, (name, _) in _INSPECTION.items()]
    rows += [
        Item("", ["Direct manhrs per msn for phase", editing.cell(results, "inspection_manhours")], tone="total"),
        Item("", ["Manpower reqd for phase", editing.cell(results, "inspection_manpower")], tone="total"),
    ]
    return View("Periodic (phase) Maintenance Requirement", ["", ""], rows)


def inspections(workspace: Workspace) -> Dialogue[None]:
    view = partial(_inspection_view, workspace)

    def change(name: str, question: str) -> Dialogue[None]:
        if name == "inspection_interval":
            missions = yield from asking.number(question, view, name)
            yield from editing.change(workspace, {name: (yield from editing.at_least(1, missions))})
        else:
            yield from editing.ask_value(workspace, question, view, name)

    actions = {key: partial(change, *asked) for key, asked in _INSPECTION.items()}
    return asking.run_menu(view, actions, "Enter selection for change else return")
