"""The mission profile, and each subsystem's operating hours."""

from dataclasses import replace
from functools import partial

from ram_tui.errors import InputError
from ram_tui.files.values import format_number
from ram_tui.menus import asking, editing, rules, tables
from ram_tui.menus.asking import number_in, split
from ram_tui.menus.prompt import Back, Dialogue, Item, Message, Prompt, View
from ram_tui.menus.tables import Table
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.units import HOURS
from ram_tui.workspace import Workspace

_TIMES = dict(enumerate(("ground_time", "pad_time", "boost_end", "orbit_start", "orbit_end", "mission_end"), 1))
_LENGTH_KEY = "L"
"""The row for the whole mission's length has a letter, because the 1996 menu gives every number a meaning."""
_LAST_TIME_ASKED = 16
"""The 1996 menu asks for a time up to this number, though it has only six."""


def _profile_view(workspace: Workspace) -> View:
    rows = [editing.row(workspace.results, key, name) for key, name in _TIMES.items()]
    rows.insert(2, Item("", ["LAUNCH TIME AT T=0", None], tone="total"))
    length = editing.cell(workspace.results, "mission_length")
    rows.append(Item(_LENGTH_KEY, ["MISSION LENGTH (SETS ROWS 3 TO 6)", length], ["mission_length"]))
    return View("MISSION PROFILE", ["", "TIME IN HOURS"], rows)


def profile(workspace: Workspace) -> Dialogue[None]:
    """The menu of the mission's times.

    Times may be out of order while they are typed, since the operating hours follow only at the end.
    """
    view, before = partial(_profile_view, workspace), workspace.case
    prompt = Prompt("ENTER NUMBER TO BE CHANGED OR 0 IF NONE", view)
    read = partial(asking.number_or_letter, _LENGTH_KEY)
    try:
        while (chosen := (yield from asking.ask(prompt, read))) is None or chosen >= 1:
            if chosen is None:
                typed = workspace.case
                yield from asking.attempt(editing.edit_field(workspace, "mission_length"))
                if workspace.case is not typed:  # The times are in order now, and the hours have been dealt with.
                    before = workspace.case
            else:
                yield from asking.attempt(_change_time(workspace, chosen, view))
    except Back:
        if all(workspace.case[name] == before[name] for name in rules.TIMES):
            return
    yield from editing.offer_hours(workspace, view, before)


def _change_time(workspace: Workspace, chosen: float, view: asking.Viewer) -> Dialogue[None]:
    question = "ENTER NEW GROUND TIME" if chosen == 1 else "ENTER NEW TIME"
    if chosen in _TIMES:
        yield from editing.ask_value(workspace, question, view, _TIMES[int(chosen)])
        return
    yield asking.no_such_choice(chosen)
    if chosen <= _LAST_TIME_ASKED:
        yield from asking.number(question, view)


_HOURS = Table("SUBSYSTEM OPERATING TIMES", [FIELDS[name].label for name in rules.HOURS], rules.HOURS, first_page=17)


def operating_hours(workspace: Workspace) -> Dialogue[None]:
    def table() -> Table:
        mission, pad = (format_number(workspace.case[name]) for name in ("mission_end", "pad_time"))
        limits = f"TOTAL MISSION TIME {mission} HRS   MAX PAD TIME {pad} HRS"
        return replace(_HOURS, notes=[limits, "Type six values. An empty one stays as it is, as in 10,1,,2,,3"])

    return tables.browse(workspace, table, partial(_change_hours, workspace))


def _change_hours(workspace: Workspace, chosen: float, view: asking.Viewer) -> Dialogue[bool]:
    key = yield from tables.subsystem(chosen)
    if chosen > tables.LAST:
        return True
    names = [f"{stem}.{key}" for stem in rules.HOURS] if key else []
    prompt = Prompt("ENTER NEW VALUES SEPARATED BY COMMAS", view, "value", names)
    entries = yield from asking.ask(prompt, lambda line: split(line, len(rules.HOURS)))
    if key == "landing_gear":
        yield Message("The landing gear counts cycles, not hours: one on the ground and one at landing.", "error")
        return False
    changes: dict[str, float] = {}
    for name, entry in zip(names, entries, strict=False):
        try:
            if entry.strip():
                changes[name] = number_in(entry, HOURS, name)
        except InputError as error:
            yield Message(f"{name}: {error}. The old value stays.", "error")
    yield from editing.change(workspace, changes)
    return False
