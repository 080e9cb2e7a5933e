"""A table with a row for each subsystem, such as a mass statement: reading it, and the case that it gives."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, cast

from ram_tui.caveats import in_python
from ram_tui.errors import InputError, printable, quoted, warn_user
from ram_tui.files.sheet import read_sheet
from ram_tui.files.subsystem_columns import (
    Columns,
    InputColumn,
    find_columns,
    has_input,
    known_headings,
    share_named,
    stem_of,
)
from ram_tui.files.table import InputTable, Row
from ram_tui.files.text import MEGABYTE
from ram_tui.files.values import input_measure, parse_value
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, refuse_batch
from ram_tui.model.inputs.fields import FIELDS, OPERATING_HOURS, Range, is_typed
from ram_tui.model.inputs.python_values import is_pandas
from ram_tui.model.inputs.subsystem_names import Members, SubsystemNames, as_in_case, split_number
from ram_tui.model.inputs.typed_numbers import split_unit, without_currency
from ram_tui.model.inputs.units import convert
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.mass_statement import (
    Entry,
    MarginError,
    in_words,
    role_of,
    subsystem_weights,
    weights_in_use,
    with_weights,
)
from ram_tui.notes import listening
from ram_tui.words import listed, member_words

MAX_BYTES = 16 * MEGABYTE
MAX_ROWS = 5_000

_SAME_FOR_EACH_MEMBER = (
    *("mtbm_factor", "manhours_factor", "scheduled_factor", "removal_cost", "technology_growth", "source", "active"),
    *("abort_rate", "removal_rate", "off_vehicle_fraction", "inherent_fraction", "repair_crew_size", "base_manhours"),
    *(field.name for field in OPERATING_HOURS),
)
"""The inputs that a group's row may give. Any other, such as crews, could be that of each member or of all."""
_DASH = re.compile(r"[-–—]+")
"""What a spreadsheet shows for nothing."""


class NamedRow(NamedTuple):
    row: Row
    name: str
    members: Members
    """Empty for a total, a margin, a heading or a name that RAM does not know."""


class Applied(NamedTuple):
    case: Case
    notes: list[str]
    """What the user must be told about how the table was read, and what it did."""


def with_subsystems(
    case: Case, table: object, *, spread_margin: bool = False, sheet: str | None = None, encoding: str | None = None
) -> Case:
    """A vehicle with the values in a table of subsystems, such as a mass statement.

    Args:
        case: One vehicle, which keeps every input that the table does not give.
        table: A DataFrame, or the name of a CSV or .xlsx file. Each row is a subsystem or a group, by key, WBS number,
            1996 label or plain name. Each other column is an input that subsystems have, such as "Mass (kg)", "crews"
            or "base_mtbm". `subsystem_table` makes one to start from.
        spread_margin: Whether a row of margin or growth is spread over the subsystems in proportion to their weights.
            Otherwise it is refused.
        sheet: The sheet of a workbook to read. By default, one that has the expected columns.
        encoding: The encoding of a CSV file that is not Unicode, such as cp1251, gbk or shift_jis.

    Returns:
        The vehicle with those values. If the table has weights, the vehicle is weight-driven, weighs their sum, and
        has no subsystem that the table does not list.

    Warns:
        UserWarning: For subsystems that are deleted or added, groups that are shared out, rows that are added up, and
            columns that are passed over.

    >>> with_subsystems(Case(), {"Subsystem": ["Tiles"], "Crews": [4]})["crews.tiles"]
    4.0
    """
    refuse_batch(case, "with_subsystems")
    table = cast(Any, table).to_frame() if is_pandas(table, "Series") else table
    found = read_table(table, name="table", encoding=encoding, worksheet=sheet)
    try:
        applied = apply_table(case, found, spread_margin=spread_margin)
    except MarginError as error:
        raise InputError(f"{error} with spread_margin=True.") from None
    for note in applied.notes:
        warn_user(in_python(note))
    return applied.case


def read_table(source: object, **options: Any) -> InputTable:
    """Read a table of subsystems from anything that `read_sheet` takes, with its options."""
    table = read_sheet(source, expect=known_headings(), limit=MAX_BYTES, keep_totals=True, **options)
    if len(table.positions) > MAX_ROWS:
        raise InputError(f"{table.name} has more rows than the limit of {MAX_ROWS:,}. Add them up by subsystem first.")
    if not table.positions:
        raise InputError(f"{table.name} has no subsystems. It needs a row of headings, then a row for each subsystem.")
    return table


def is_subsystem_table(source: object, **options: Any) -> bool:
    """Whether a table has a row for each subsystem, be it right or wrong in its details."""
    names = SubsystemNames(Case())
    with suppress(InputError), listening():
        table = read_sheet(source, expect=known_headings(), limit=MAX_BYTES, **options)
        stems = [*map(stem_of, table.headings.values())]
        is_named = any(
            share_named(cells, names) >= 0.5 for cells in (table.labels or [], *map(table.cells, table.columns))
        )
        return has_input(stems) and (is_named or not {"subsystem", "wbs"}.isdisjoint(stems))
    return False


def apply_table(case: Case, table: InputTable, *, spread_margin: bool = False) -> Applied:
    """One vehicle with the values in a table. A table that leaves it without an answer is refused."""
    names = SubsystemNames(case)
    columns = find_columns(table, names)
    rows, notes = _named_rows(table, columns, names)
    weights = None
    if entries := _entries(rows, columns):
        weights, on_rows = subsystem_weights(entries, case, spread_margin=spread_margin)
        if not weights:
            raise InputError(f"{table.name} gives no subsystem a weight above 0.")
        notes += [*_assumed_unit(table, columns), *on_rows]
    values = _values(case, [row._replace(members=as_in_case(row.members, case)) for row in rows], columns.others)
    if case["aggregate_avionics"] and any(len(row.members) == 1 and row.members[0] in AVIONICS for row in rows):
        notes.append("The case has aggregated avionics, so all rows of avionics are one subsystem.")
    if weights and (both := [key for key in weights if values.get(f"active.{key}") == 0]):
        raise InputError(f"{table.name}: active is 0 for {in_words(both)}, which has a weight. Give it a weight of 0.")
    try:
        weighed, on_weights = with_weights(case, weights) if weights else (case, [])
        changed = weighed.replace(values)
        run(changed)
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None
    present = weights_in_use(changed)
    listed_keys = dict.fromkeys(name.partition(".")[2] for name in values if not name.startswith("active."))
    if idle := [key for key in listed_keys if key not in present]:
        on_weights.append(f"These subsystems are deleted, so their values count for nothing yet: {in_words(idle)}.")
    stale = frozen.not_following(changed, [*values, *([] if weighed is case else ["weight"])])
    return Applied(changed, [*(f"{table.name}: {note}" for note in (*notes, *on_weights)), *stale])


def _named_rows(table: InputTable, columns: Columns, names: SubsystemNames) -> tuple[list[NamedRow], list[str]]:
    """The rows that hold values or name subsystems, and notes on how they were matched.

    A row's words decide. Its WBS number counts only if the table numbers its rows as RAM does.
    """
    parts = []
    for row, text in zip(table.rows, columns.names, strict=True):
        # A total may be named in another column, such as that of the groups.
        name = text or next((it for it in map(row.text, table.columns) if role_of(it) != "subsystems"), "")
        name = name or row.text(columns.wbs)
        number, words = split_number(name)
        number = number or split_number(row.text(columns.wbs))[0]
        parts.append((row, name, words, names.by_words(words), names.by_number(number)))
    clash = next((name for _, name, _, one, other in parts if one and other and not {*one} & {*other}), None)
    rows, by_number, passed_over = [], [], []
    for row, name, words, worded, numbered in parts:
        is_subsystem = bool(worded) or role_of(words) == "subsystems"
        members = worded or (numbered if is_subsystem and not clash else ())
        if not any(_text(row, it.column) for it in (*columns.weights, *columns.others)):
            if not members or (words and not worded):
                passed_over += [quoted(name)] if name else []
                continue
        elif is_subsystem and not members:
            raise row.error(columns.naming or "subsystem", _unknown(name, words, names))
        if words and members and not worded:
            by_number.append(f"{quoted(name)} as {in_words(members)}")
        rows.append(NamedRow(row, name, members))
    notes = [f"The WBS number of {quoted(clash)} is not RAM's, so all rows are matched by name alone."] if clash else []
    if by_number:
        notes.append(f"These rows are matched by their WBS numbers alone: {listed(by_number, 40)}.")
    if passed_over:
        notes.append(f"These rows have no values, and are passed over: {listed(passed_over, 10)}.")
    return rows, notes


def _unknown(name: str, words: str, names: SubsystemNames) -> str:
    if not name:
        return "this row has values, but names no subsystem. Name one, or write Total if it is the sum"
    if not words:
        return f"no subsystem has the WBS number {quoted(name)}. Write its name, such as Wing or Avionics"
    return (
        f"{quoted(name)} is no subsystem. The nearest names are {printable(', '.join(names.nearest(words)))}. Give the"
        " row the name of the subsystem that it belongs to, or remove it if it is no part of the dry vehicle"
    )


def _text(row: Row, column: str) -> str:
    """A cell's text, or "" if it has only a dash."""
    return "" if _DASH.fullmatch(text := row.text(column)) else text


def _entries(rows: Sequence[NamedRow], columns: Columns) -> list[Entry]:
    """The rows that have a weight. A group's row may have none, as the heading of its members."""
    entries, blank = [], []
    filled = [it for it in columns.weights if any(row.text(it.column) for row, _, _ in rows)]
    for row, name, members in rows if filled else ():
        error = partial(row.error, filled[0].column)
        if not (readings := [_weight(row, it, columns.unit) for it in filled if row.text(it.column)]):
            blank.append((name, members, error))
            continue
        weight, rounding = readings[0]
        if any(not math.isclose(other, weight, rel_tol=1e-3, abs_tol=rounding + own) for other, own in readings):
            names = " and ".join(quoted(it.column) for it in filled)
            raise error(f"the columns {names} give different weights. Keep the one that RAM is to use")
        entries.append(Entry(name, "subsystems" if members else role_of(name), members, weight, rounding, error))
    weighed = {key for entry in entries for key in entry.members}
    for name, members, error in blank:
        if members and weighed.isdisjoint(members):
            raise error(f"{quoted(name)} has no weight. Give it one, or write 0 if the vehicle does not have it")
    return entries


def _weight(row: Row, column: InputColumn, unit_column: str) -> tuple[float, float]:
    """A row's weight and half of its last digit, both in pounds."""
    if not (text := _text(row, column.column)):
        return 0.0, 0.0
    unit = split_unit(text)[1] or _text(row, unit_column) or column.unit
    part = row.without_thousands(column.column) if re.fullmatch(r"(?:lb[smf]?|kg)?\.?", unit.lower()) else ""
    weight = row.quantity(column.column, input_measure("weight"), unit, part=part) or 0.0
    if not 0 <= weight <= 1e8:
        raise row.error(column.column, f"a weight must be from 0 to 100,000,000 lb, not {quoted(text)}")
    in_pounds = convert(1.0, unit, input_measure("weight")) if unit and weight else 1.0
    return weight, in_pounds / 2 * 0.1 ** len(f"{weight / in_pounds:.9f}".rstrip("0").partition(".")[2])


def _assumed_unit(table: InputTable, columns: Columns) -> list[str]:
    """A note if masses have no unit. A column called weight is the input of that name, which is in pounds."""
    column, _, unit = columns.weights[0]
    is_bare = any(_text(row, column) and not split_unit(row.text(column))[1] for row in table.rows)
    if unit or columns.unit or not is_bare or stem_of(heading := table.headings[column]) == "weight":
        return []
    return [f"{quoted(heading)} has no unit, so it is read in pounds. For kilograms, write (kg) after the heading."]


def _values(case: Case, rows: Sequence[NamedRow], columns: Sequence[InputColumn]) -> dict[str, Any]:
    """The inputs other than weights that a table changes. A subsystem's own row holds over that of its group."""
    values: dict[str, Any] = {}
    for column in columns:
        first: dict[Members, tuple[Row, Any]] = {}
        for row, name, members in sorted(rows, key=lambda it: -len(it.members)):
            if not members or not _text(row, column.column):
                continue
            if len(members) > 1 and column.name not in _SAME_FOR_EACH_MEMBER:
                why = f"{quoted(name)} is a group, so this could be each member's value or that of all together"
                raise row.error(column.column, f"{why}. Give it in a row for each member, such as {members[0]}")
            for key in members:
                values[f"{column.name}.{key}"] = value = _value(case, row, column, f"{column.name}.{key}")
            if (earlier := first.setdefault(members, (row, value)))[1] != value:
                why = f"an earlier row gives {member_words(members[0])} {quoted(earlier[0].text(column.column))}"
                raise row.error(column.column, f"{why}. Only weights add up, so keep one value")
    return {name: value for name, value in values.items() if not _is_kept(case[name], value)}


def _value(case: Case, row: Row, column: InputColumn, name: str) -> Any:
    """What a cell means for one input."""
    text, unit, part = row.text(column.column), column.unit, ""
    if column.name == "removal_cost":
        unit, part = without_currency(unit), without_currency(row.without_thousands(column.column) or text)
        if not _text(row, column.column).strip("$€£¥ -"):
            return 0.0
    is_word = (part or text)[0].isalpha() or not isinstance(FIELDS[column.name].allowed, Range)
    value = None if is_word else row.quantity(column.column, input_measure(name), unit, part=part)
    try:
        if is_word:
            # In CSV, an apostrophe keeps a spreadsheet from taking text for a formula.
            value = parse_value(name, re.sub(r"^'(?=\s*[-=+@])", "", text))
        return value if _is_kept(case[name], value) or value is None else Case({name: value})[name]
    except InputError as error:
        raise row.error(column.column, str(error)) from None


def _is_kept(held: Any, value: Any) -> bool:
    """Whether a table only repeats what was typed in the case. A workbook does not keep a number's last digit."""
    if isinstance(held, int | float) and isinstance(value, float):
        return is_typed(held) and math.isclose(held, value, rel_tol=1e-14)
    return bool(held == value)
