"""The menus of the user's own rates of cost, and of the factor on scheduled work. The 1996 program had neither."""

from dataclasses import replace
from functools import partial

from ram_tui.files.values import COMPUTED, parse_value
from ram_tui.menus import asking, editing, tables
from ram_tui.menus.editing import NOT_SET
from ram_tui.menus.prompt import Dialogue, Item, Prompt, View
from ram_tui.menus.tables import GLOBAL, Table
from ram_tui.model.equations.cost import LEFT_OUT, rates_without_a_value
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import COST_RATES, FIELDS, lookup
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.workspace import Workspace

_UNSET = ("none", NOT_SET, COMPUTED)
_HOW_TO_UNSET = f"Type {_UNSET[0]} to unset a rate."
_COST_NOTES = [
    "RAM has no prices. Give your own, in any one currency, and the estimate and the trade show the cost of"
    f" maintenance and fleet. {LEFT_OUT}",
    f"A rate that is not set counts as 0. {_HOW_TO_UNSET}",
]


def summary(case: Case, name: str) -> str:
    """An input's value in words. For a whole table it is the value that all subsystems have, or their range."""
    field, member = lookup(name)
    values = set(case[name]) if field.axis and not member else {case[name]}
    numbers = [f"{value:,.12g}" for value in sorted(values - {None})]
    if not numbers:
        return NOT_SET
    words = numbers[0] if len(numbers) == 1 else f"{numbers[0]} to {numbers[-1]}"
    return f"{words}, some {NOT_SET}" if None in values else words


def how_many_set(case: Case) -> str:
    count = len(COST_RATES) - len(rates_without_a_value(case))
    return f"{count} of {len(COST_RATES)} set" if count else NOT_SET


def _ask(workspace: Workspace, name: str, view: asking.Viewer) -> Dialogue[None]:
    """Ask for a rate or a factor. An empty line keeps it."""
    field = lookup(name)[0]

    def read(line: str) -> dict[str, float | None]:
        if field in COST_RATES and line.strip().lower() in _UNSET:
            return {name: None}
        changes = {name: parse_value(name, asking.without_thousands_marks(line.strip()))} if line.strip() else {}
        Case(changes)
        return changes

    prompt = Prompt(f"{field.label} [{summary(workspace.case, name)}]", view, "text", [name])
    if changes := (yield from asking.ask(prompt, read)):
        yield from editing.change(workspace, changes)


def _by_subsystem(workspace: Workspace, table: Table) -> Dialogue[None]:
    """A table of one input on a single page, with a row that sets all subsystems alike."""
    stem = table.fields[0]

    def view() -> View:
        return replace(table.view(workspace.results, 0), page=None)

    names = {at: f"{stem}.{key}" for at, key in enumerate(SUBSYSTEMS.keys, 1)} | {GLOBAL: stem}
    actions = {at: partial(_ask, workspace, name, view) for at, name in names.items()}
    return asking.run_menu(view, actions, tables.WHICH)


_ALL_ALIKE = {GLOBAL: "global change"}
_FACTORS = Table(
    "SCHEDULED WORK FACTOR", ["FACTOR"], ["scheduled_factor"], [FIELDS["scheduled_factor"].help], shortcuts=_ALL_ALIKE
)
_REMOVALS = Table(
    "COST OF A REMOVED UNIT",
    ["COST"],
    ["removal_cost"],
    [_HOW_TO_UNSET],
    lambda results, key: [summary(results.case, f"removal_cost.{key}")],
    shortcuts=_ALL_ALIKE,
)


def scheduled_factors(workspace: Workspace) -> Dialogue[None]:
    return _by_subsystem(workspace, _FACTORS)


def menu(workspace: Workspace) -> Dialogue[None]:
    """The rates of cost."""

    def view() -> View:
        rows = [[field.label, summary(workspace.case, field.name)] for field in COST_RATES]
        rows.append([f"{FIELDS['removal_cost'].label}, for each subsystem", ""])
        items = [*(Item(str(key), row) for key, row in enumerate(rows, 1)), Item(asking.RETURN_KEY, ["go back", ""])]
        return View("COST RATES", ["RATE", "CURRENT VALUE"], items, notes=_COST_NOTES)

    actions: list[asking.Action] = [partial(_ask, workspace, field.name, view) for field in COST_RATES]
    return asking.run_menu(view, dict(enumerate([*actions, partial(_by_subsystem, workspace, _REMOVALS)], 1)))
