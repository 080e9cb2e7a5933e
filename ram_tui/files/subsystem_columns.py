"""The headings of a table of subsystems: which column names the rows, and which input each other column holds."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple, cast

from ram_tui.errors import InputError, quoted
from ram_tui.files.sheet_layout import ROWS_SEARCHED
from ram_tui.files.table import InputTable, cell_text, column_name, name_and_unit
from ram_tui.model.inputs.fields import FIELDS, Choice
from ram_tui.model.inputs.subsystem_names import SubsystemNames, split_number
from ram_tui.model.inputs.units import is_unit
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.words import words_of

INPUTS = tuple(name for name, field in FIELDS.items() if field.axis is SUBSYSTEMS)
"""The inputs that each subsystem has."""

_ROW_NAMES = (
    *("subsystem", "subsystems", "subsystem_name", "key", "name", "item", "system", "element", "wbs_element"),
    *("component", "description", "group"),
)
"""The headings of a column that names the rows, the likeliest first."""
_WBS = ("wbs", "wbs_number", "wbs_no", "wbs_code", "wbs_id")
_WEIGHTS = [
    f"{kind}{word}"
    for kind in ("", "dry_", "empty_", "total_", "subsystem_", "current_", "basic_", "predicted_", "estimated_", "cbe_")
    for word in ("weight", "mass", "wt", "wgt")
]
_MASS_UNITS = ("kg", "lb", "lbs", "lbm")
"""A column of weights may have its unit alone for a heading."""
_PLAIN_HEADINGS = {
    "weight": (*_WEIGHTS, "weights", "cbe", *_MASS_UNITS),
    "base_mtbm": ("mtbm", "measured_mtbm"),
    "base_manhours": ("manhours_per_action", "measured_manhours_per_action", "mh_ma"),
    "crews": ("number_of_crews",),
    "removal_cost": ("cost_per_removal",),
}
_SOURCES = frozenset(cast(Choice, FIELDS["source"].allowed).options)
_PERCENT = re.compile(r"%|\b(?:pct|percent|fraction)\b", re.IGNORECASE)


class InputColumn(NamedTuple):
    column: str
    name: str
    """The input that it holds."""
    unit: str
    """That of its heading, if it has one."""


class Columns(NamedTuple):
    names: list[str]
    """The name of each row."""
    naming: str
    """The column of those names, or "" if it has no heading."""
    wbs: str
    """A column of WBS numbers beside it, or ""."""
    unit: str
    """A column that has the unit of each row's weight, or ""."""
    weights: list[InputColumn]
    """Several only if the table gives each weight in several ways."""
    others: list[InputColumn]


@cache
def _inputs_by_heading() -> dict[str, str]:
    worded = {column_name(words): name for name in INPUTS for words in (FIELDS[name].label, words_of(name))}
    plain = {heading: name for name, headings in _PLAIN_HEADINGS.items() for heading in headings}
    return {heading: name for heading, name in worded.items() if name != "name"} | plain | {it: it for it in INPUTS}


@cache
def known_headings() -> frozenset[str]:
    return frozenset([*_ROW_NAMES, *_WBS, *_inputs_by_heading()])


def stem_of(heading: str) -> str:
    return name_and_unit(heading, known_headings())[0]


def has_input(stems: Iterable[str]) -> bool:
    """Whether any of some headings, without their units, is that of an input which subsystems have."""
    return any(stem in _inputs_by_heading() for stem in stems if stem != "name")


def share_named(cells: Iterable[object], names: SubsystemNames) -> float:
    """The share of a column's first cells that name a subsystem in words."""
    texts = [text for _, text in zip(range(ROWS_SEARCHED), filter(None, map(cell_text, cells)), strict=False)]
    return sum(bool(names.by_words(split_number(text)[1])) for text in texts) / (len(texts) or 1)


def find_columns(table: InputTable, names: SubsystemNames) -> Columns:
    """What each column holds. The user is told of those that are passed over."""
    stems = {column: stem_of(heading) for column, heading in table.headings.items()}
    wbs = next((column for column in stems if stems[column] in _WBS), "")
    naming = _naming_column(table, stems, names, wbs)
    unit = next((it for it in stems if it in ("unit", "units") and _holds_units(table, it)), "")
    found = [_input_column(table, column) for column in stems if column not in (naming, wbs, unit)]
    inputs = [it for it in found if it and (it.name != "name" or naming in ("subsystem", "key", ""))]
    weights = [it for it in inputs if it.name == "weight"]
    others: dict[str, InputColumn] = {}
    for one in inputs:
        if one.name in others:
            first, second = (quoted(table.headings[it.column]) for it in (others[one.name], one))
            raise InputError(f"{table.name}: the columns {first} and {second} are both {one.name}. Keep one.")
        if one.name != "weight" and not (weights and one.name == "weight_share"):
            others[one.name] = one
    if not (weights or others):
        raise InputError(
            f"{table.name} has no column for an input that subsystems have. Above the rows, write headings such as"
            " Subsystem, Weight (kg), Crews or MTBM. `ram fields` lists the other inputs."
        )
    table.use(naming, wbs, unit, *(it.column for it in (*weights, *others.values())))
    row_names = [*map(cell_text, table.cells(naming))] if naming else table.labels or []
    return Columns(row_names, naming, "" if wbs == naming else wbs, unit, weights, [*others.values()])


def _naming_column(table: InputTable, stems: dict[str, str], names: SubsystemNames, wbs: str) -> str:
    """The likeliest heading under which most rows name a subsystem. A column called Item may only count the rows."""
    headed = [column for heading in _ROW_NAMES for column in stems if stems[column] == heading]
    unknown = [column for column in stems if stems[column] not in known_headings()]
    cells = {"": table.labels or [], **{column: table.cells(column) for column in stems}}
    shares = {column: share_named(cells[column], names) for column in (*headed, "", *unknown)}
    if any(shares.values()):
        return next((column for column in shares if shares[column] >= 0.5), max(shares, key=shares.__getitem__))
    worded = [column for column in headed if any(split_number(cell_text(cell))[1] for cell in cells[column])]
    if candidates := [*worded, *([wbs] if wbs else []), *(it for it in headed if it != "item")]:
        return candidates[0]
    if table.labels:
        return ""
    raise InputError(f"{table.name} has no column that names the subsystems. Give one the heading Subsystem or WBS.")


def _holds_units(table: InputTable, column: str) -> bool:
    return any(text[:1].isalpha() and is_unit(text) for text in map(cell_text, table.cells(column)))


def _input_column(table: InputTable, column: str) -> InputColumn | None:
    """The input that a column holds, if any. A heading that is nearly an input's is refused."""
    heading = table.headings[column]
    stem, unit = name_and_unit(heading, known_headings())
    if stem in _MASS_UNITS:
        return InputColumn(column, "weight", stem)
    if stem == "source" and _SOURCES.isdisjoint(cell_text(cell).lower() for cell in table.cells(column)):
        return None  # It says where each weight came from.
    if name := _inputs_by_heading().get(stem):
        return None if name == "weight" and _PERCENT.search(heading) else InputColumn(column, name, unit)
    near = get_close_matches(stem[:100], [*INPUTS, "mass"], 1, 0.8)
    if near and stem not in known_headings() and stem != "unit" and not _PERCENT.search(heading):
        raise InputError(
            f"{table.name}: the column {quoted(heading)} is no input. Did you mean {near[0]}? If not, call it Notes."
        )
    return None
