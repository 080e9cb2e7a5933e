"""Changing the open case: each change is one step to undo, and a refusal is explained."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Literal

from ram_tui.errors import InputError
from ram_tui.files.values import COMPUTED, parse_value
from ram_tui.menus import asking, rules
from ram_tui.menus.prompt import Dialogue, Item, Message, Prompt, View
from ram_tui.model import frozen
from ram_tui.model.inputs.case import Case, restore, subsystem_names
from ram_tui.model.inputs.fields import COST_RATES, FIELDS, Choice, Frozen, is_given, lookup
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Number
from ram_tui.review.warnings import input_warnings
from ram_tui.workspace import Workspace

UPDATE_HOURS = "DO YOU WISH TO UPDATE SUBSYS OPERATING TIMES-Y/N"
NOT_SET = "not set"
_RATES = {field.name for field in COST_RATES}


def apply(workspace: Workspace, label: str, build: Callable[[], Case]) -> Dialogue[bool]:
    """Open the case that `build` gives, and show its new warnings. If it is refused, say why and give False."""
    before = workspace.results
    try:
        workspace.apply(build(), label)
    except InputError as error:
        yield _refusal(error)
        return False
    for warning in input_warnings(workspace.results):
        if warning not in input_warnings(before):
            yield Message(warning, "warning")
    return True


def change(workspace: Workspace, changes: Mapping[str, Any], settled: Results | None = None) -> Dialogue[bool]:
    """Apply typed values by the 1996 rules. A value that is out of range is refused, and the others still apply."""
    before, accepted = workspace.results, {}
    for name, value in changes.items():
        try:
            Case({name: value})
        except InputError as error:
            yield _refusal(error)
        else:
            accepted[name] = value
    build = partial(rules.with_typed_values, before.case, settled or before, accepted)
    if not accepted or not (yield from apply(workspace, ", ".join(accepted), build)):
        return False
    for table in frozen.TABLES:
        if frozen.is_frozen(workspace.case, table) and not frozen.is_frozen(before.case, table):
            yield Message(f"The whole table of {table.label} is now frozen. The compute menu releases it.")
    moved = [name for name in accepted if workspace.case[name] != before.case[name]]
    for warning in frozen.not_following(workspace.case, moved):
        yield Message(warning, "warning")
    return True


def _refusal(error: InputError) -> Message:
    return Message(f"{error} The old value stays.", "error")


def ask_value(workspace: Workspace, question: str, view: asking.Viewer, name: str) -> Dialogue[bool]:
    """Ask the 1996 question for one number."""
    value = yield from asking.number_or_blank(question, view, name)
    changed = yield from change(workspace, {name: value or 0.0})
    if changed and value is None:
        yield Message(f"An empty line counts as 0, so {name} is now 0.", "warning")
    return changed


def at_least(lowest: float, value: float) -> Dialogue[float]:
    """Raise a typed value to the floor that the 1996 program had for it, and say so."""
    if value < lowest:
        yield Message(f"A value below {lowest:g} counts as {lowest:g} here.", "warning")
    return max(value, lowest)


def cell(results: Results, name: str) -> Cell:
    """The cell that shows one result, or the value in use for one input."""
    stem, _, member = name.partition(".")
    if stem == "name":
        return subsystem_names(results.case)[SUBSYSTEMS.index[member]]
    if stem in _RATES and results.case[name] is None:
        return NOT_SET
    value = results[name] if stem in QUANTITIES else results.case[name]
    if isinstance(value, int | float):
        return Number(value, name) if stem in QUANTITIES or FIELDS[stem].default is not None else value
    return COMPUTED if value is None else str(value)


def row(results: Results, key: int, name: str) -> Item:
    """The label and the value of an input that has no axis."""
    return Item(str(key), [FIELDS[name].label, cell(results, name)], [name])


def mark(case: Case, name: str) -> Literal["", "typed", "frozen"]:
    """The word for an input that stands in place of a computed value. A table with any frozen value is frozen."""
    field, member = lookup(name)
    values = case[name] if field.axis and not member else [case[name]]
    if not field.is_override or not any(map(is_given, values)):
        return ""
    return "frozen" if any(isinstance(value, Frozen) for value in values) else "typed"


def release_field(workspace: Workspace, name: str) -> Dialogue[None]:
    """Let the model compute an input again. A name without a subsystem releases them all."""
    case = workspace.case
    if not mark(case, name):
        yield Message(f"{name} is not typed over or frozen, so there is nothing to release.")
        return

    def released() -> Case:
        return frozen.release(case, [rules.TABLE_OF[name]]) if name in rules.TABLE_OF else case.replace({name: None})

    if (yield from apply(workspace, f"release {name}", released)):
        yield Message(f"{name} is {NOT_SET if lookup(name)[0].name in _RATES else 'computed again'}.")


def edit_field(workspace: Workspace, name: str) -> Dialogue[None]:
    """Ask for one input by its full name. An empty line keeps it, and `auto` releases it."""
    field, member = lookup(name)
    name = f"{field.name}.{member}" if member else field.name
    allowed = field.allowed_for(member)

    def view() -> View:
        shown = [f"{name}.{key}" for key in field.axis.keys] if field.axis and not member else [name]
        rows = [Item("", [each, cell(workspace.results, each)], [each]) for each in shown]
        options = [f"Choose {allowed}."] if isinstance(allowed, Choice) else []
        if field.name == "scheduled_manhours" and set(workspace.case["scheduled_factor"]) != {1}:
            options.append("The hours shown include scheduled_factor. It will multiply the hours that you type, too.")
        if field.name in _RATES:
            options.append(f"Type {COMPUTED} to unset it.")
        return View(field.label, ["VARIABLE", "CURRENT VALUE"], rows, notes=[*options, "An empty line keeps it."])

    line = yield Prompt("ENTER NEW VALUE", view, "value", [name])
    if not line.strip():
        return
    try:
        value = parse_value(name, line.strip())
    except InputError as error:
        yield _refusal(error)
        return
    before = workspace.case
    if value is None:
        yield from release_field(workspace, name)
    elif (yield from change(workspace, {name: value})) and rules.leaves_hours_behind(workspace.case, name):
        yield from offer_hours(workspace, view, before)


def offer_hours(workspace: Workspace, view: asking.Viewer, before: Case) -> Dialogue[None]:
    """End a change of the mission profile: offer to let every subsystem's operating hours follow it."""
    follow = yield from asking.attempt(asking.yes(UPDATE_HOURS, view))
    if error := rules.profile_error(workspace.case):
        yield Message(f"{error} The four times from launch are put back. Undo brings back those you typed.", "error")
        yield from apply(
            workspace, "put back the mission profile", partial(rules.with_former_times, workspace.case, before)
        )
    if follow:
        release = partial(restore, workspace.case, dict.fromkeys(rules.HOURS))
        yield from apply(workspace, "update the operating hours", release)
    elif any(workspace.case[name] != before[name] for name in rules.TIMES):
        yield Message("The subsystems keep their operating hours, which do not follow the new profile.", "warning")
