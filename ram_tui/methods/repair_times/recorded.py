"""Reads recorded repair times from a sheet: a row for each repair, or for each time with its count."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.sheet import BARE_COLUMN, read_sheet
from ram_tui.files.table import InputTable, Row, column_name, split_heading
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.methods.repair_times.fit import FEWEST_TIMES, Fit, fit_times
from ram_tui.methods.repair_times.log_columns import count_column, counts_in, status_columns, unfinished_in
from ram_tui.methods.repair_times.table import SUMMARY
from ram_tui.model.inputs.typed_numbers import split_unit
from ram_tui.model.inputs.units import UNITS, WORK, is_unit
from ram_tui.studies.repairs import LONGEST_HOURS, SHORTEST_HOURS

_NAMES = {"h": "hours", "min": "minutes", "s": "seconds"}
# What each word of a heading says of the unit. A repair time may be in none of the others.
_UNITS = {word: _NAMES.get(unit, "other") for unit, words in UNITS["time"].items() for word in words.split()}
_UNITS["shifts"] = "other"
del _UNITS["a"]  # In a heading it is no year.
_SYMBOLS = {name: symbol for symbol, name in _NAMES.items()}
_INSTANT = 1e-12
"""The length of the class 0-0, which stands for the times that round to 0."""
_TIME_WORDS = {"repair", "time", "times", "duration", "elapsed", "to", "in", "ttr", "mttr"}
_LABOUR = re.compile(r"(^|_)((man|labou?r|person)_?(hours?|hrs?|h|minutes|mins?)|m?mh(rs?)?)(_|$)")
_ENDS_OF_CLASSES = (("from", "to"), ("lower", "upper"), ("low", "high"), ("min", "max"))
_ABOUT_ENDS = {"time", "bound", "limit", "class", *_UNITS} - {"min"}
_CLASS = re.compile(
    r"(?:(?:<=?|≤|under|below|less than|up to)|(?P<low>[0-9.,]++) *(?:[-–—]|to) *<?) *(?P<high>[0-9.,].*)", re.I
)
_BELOW = re.compile(r"<(?!=)|under|below|less than", re.I)
_LONGER = re.compile(r"(?:>=?|≥|over|more than) *(.+)|(.+?) *(?:\+|or more)", re.I)


class _Time(NamedTuple):
    """What a row says of its repairs, in hours: one time, a class of times, or only that they took longer."""

    low: float
    high: float


def fit_file(
    source: object,
    column: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    *,
    encoding: str | None = None,
    worksheet: str | None = None,
) -> Fit:
    """Fit the times in a `column` of anything that `read_sheet` takes: by default, one with a name such as `hours`."""
    wanted = column_name(column) or column if column else None
    expect = [wanted] if wanted else ("hours", "minutes", "count")
    sheet = read_sheet(source, expect=expect, limit=16 * MEGABYTE, encoding=encoding, worksheet=worksheet)
    columns = [wanted] if wanted else _class_columns(sheet) or [_time_column(sheet)]
    sheet.require(*columns)
    named, beside = _unit_in_name(sheet, columns), _unit_column(sheet)
    units = [_unit_of(row, beside, named) if beside else named or "hours" for row in sheet.rows]
    others = [name for name in sheet.columns if name not in (*columns, beside)]
    statuses = status_columns(sheet, others)
    flags = unfinished_in(sheet, statuses)
    counted = count_column(
        sheet,
        [name for name in others if name not in statuses],
        [(*map(row.text, columns), unit, flag) for row, unit, flag in zip(sheet.rows, units, flags, strict=True)],
    )
    if len(columns) > 1 and not counted:
        raise InputError(f"{sheet.name}: classes of times need a column named count. Or name the times with --column.")
    _refuse_summaries(sheet, columns[0])
    times = [_time(row, columns, unit, flag) for row, unit, flag in zip(sheet.rows, units, flags, strict=True)]
    if not counted:
        _refuse_bare_total(sheet, columns[0], [time.low for time in times])
    sheet.use(*columns, beside, counted, *statuses)

    reading = [f"column {' and '.join(columns)}", f"read as {' and '.join(sorted(set(units))) or 'hours'}"]
    if counted:
        reading.append(f"counts in {counted}")
    title = f"{sheet.name} ({printable(', '.join(reading))})"
    below = {time for time, row in zip(times, sheet.rows, strict=True) if _BELOW.match(row.text(columns[0]))}
    times = _with_first_class_ended(times, below)
    bounds = _bounds(sheet, columns[0], times)
    low, high = np.repeat(np.reshape(times, (-1, 2)), counts_in(sheet, counted) if counted else 1, axis=0).T
    finished = np.isfinite(high)
    if bounds and finished.any():
        # After 5-6, both >6 and 7+ begin at 6.5.
        half_gap = bounds[-1] - max(time.high for time in times if time.high < math.inf)
        low[~finished & (np.abs(low - bounds[-1]) <= half_gap + 1e-9)] = bounds[-1]
    middles = (low + high)[finished] / 2
    if bounds:
        middles[middles < _INSTANT] = bounds[1] / 2
    fit = fit_times(middles, title, progress, unfinished=low[~finished], bounds=bounds)
    in_cells = all(re.search(r"\d *[^\W\d]+\.?$", row.text(columns[-1])) for row in sheet.rows)
    return replace(fit, unit_assumed=not (named or beside or in_cells))


def _class_columns(sheet: InputTable) -> list[str]:
    """Two columns such as `from (h)` and `to (h)`, where no other has the times."""
    stems = {
        "_".join(word for word in name.split("_") if word not in _ABOUT_ENDS) or name: name for name in sheet.columns
    }
    for low, high in _ENDS_OF_CLASSES:
        ends = [name for stem, name in stems.items() for end in (low, high) if stem in (end, f"{end}_min")]
        if len(ends) == 2 and set(_named_like_times(sheet)) <= set(ends):
            return sorted(ends, key=lambda name: high in name.split("_"))
    return []


def _named_like_times(sheet: InputTable) -> list[str]:
    known = _TIME_WORDS | {word for word, unit in _UNITS.items() if unit != "other"}
    likely = [name for name in sheet.columns if known.issuperset(name.split("_"))]
    return [name for name in likely if name != "times"] or likely  # Beside hours, it says how many times.


def _time_column(sheet: InputTable) -> str:
    if len(sheet.columns) == 1:
        # A first time that is mistyped, such as n/a, passes for a heading and would hide the real one's unit.
        name = sheet.columns[0]
        if name != BARE_COLUMN and (_TIME_WORDS | set(_UNITS)).isdisjoint(name.split("_")):
            raise InputError(
                f"{sheet.name}: the line above the numbers reads as {quoted(name)}, which is neither a time nor a "
                "heading such as hours. Correct it, or name that column with --column."
            )
        return name
    likely = _named_like_times(sheet)
    if len(likely) != 1:
        among = ", ".join(map(quoted, (likely or sheet.columns)[:20]))
        raise InputError(f"{sheet.name}: which of {among} holds the repair times? Name it with --column.")
    return likely[0]


def _unit_in_name(sheet: InputTable, columns: list[str]) -> str | None:
    column, words = columns[-1], "_".join(columns).replace(".", "_").split("_")
    if _LABOUR.search(column):
        raise InputError(
            f"{sheet.name}: the column {quoted(column)} holds labour, and a repair time is elapsed time. Divide each by"
            " the size of its crew, in a column named hours."
        )
    if len(columns) > 1 and "max" in words:
        words.remove("min")  # The minimum, not minutes.
    units = {_UNITS[word] for word in words if word in _UNITS}
    if not units and is_unit(split_heading(sheet.headings[column])[1]):
        units = {"other"}
    if len(units) > 1 or "other" in units:
        raise InputError(
            f"{sheet.name}: the column {quoted(column)} must be in one of hours, minutes or seconds, and its name "
            "says otherwise. A day could be 8, 16 or 24 hours of work."
        )
    return units.pop() if units else None


def _unit_in_cell(row: Row, column: str) -> str | None:
    return _UNITS.get(row.text(column).casefold().rstrip("."))


def _unit_column(sheet: InputTable) -> str | None:
    """The column that gives each time's unit. One of that name may instead say which squadron or box was repaired."""
    named = (name for name in sheet.columns if {"unit", "units", "uom"} & set(name.split("_")))
    for name in named:
        is_about_times = not _TIME_WORDS.isdisjoint(name.split("_")) and "repair" not in name
        if is_about_times or any(_unit_in_cell(row, name) for row in sheet.rows):
            return name
    return None


def _unit_of(row: Row, column: str, named: str | None) -> str:
    unit = _unit_in_cell(row, column)
    if unit not in _SYMBOLS or named not in (None, unit):
        expected = f"{named}, as the heading of the times says" if named else "hours, minutes or seconds"
        raise row.error(column, f"expected {expected}, found {quoted(row.text(column))}")
    return unit


def _time(row: Row, columns: list[str], unit: str, unfinished: bool) -> _Time:
    column, text = columns[0], row.text(columns[0])[:100]
    if len(columns) > 1:
        high = _hours(row, columns[1], unit) if row.text(columns[1]) else math.inf
        time = _Time(_hours(row, column, unit, may_be_zero=high < math.inf), high)
    elif longer := _LONGER.fullmatch(text):
        time = _Time(_hours(row, column, unit, longer[1] or longer[2]), math.inf)
    elif ends := _CLASS.fullmatch(text):
        low = f"{ends['low'] or 0} {split_unit(ends['high'])[1]}".strip()
        time = _Time(_hours(row, column, unit, low, may_be_zero=True), _hours(row, column, unit, ends["high"]))
    else:
        hours = _hours(row, column, unit)
        return _Time(hours, math.inf if unfinished else hours)
    if time.low >= time.high:
        raise row.error(column, "a class of times must end after it begins")
    if unfinished and time.high < math.inf:
        raise row.error(column, "an unfinished repair needs its one time so far, not a class")
    return time


def _hours(row: Row, column: str, unit: str, part: str = "", *, may_be_zero: bool = False) -> float:
    hours = row.quantity(column, WORK, _SYMBOLS[unit], part=part)
    if hours is None:
        raise row.error(column, "the repair time is missing. Give it, or remove the row")
    if not (SHORTEST_HOURS <= hours <= LONGEST_HOURS or (may_be_zero and hours == 0)):
        span = f"from {SHORTEST_HOURS:g} to {LONGEST_HOURS:g} hours"
        raise row.error(column, f"a repair time must be positive, {span}, and this is {hours:g} hours")
    return hours


def _with_first_class_ended(times: list[_Time], below: set[_Time]) -> list[_Time]:
    """The same times, with `<10` before 10-19 and 20-29 as 0-9, so that it ends as the other classes do."""
    classes = sorted({time for time in times if time.low < time.high < math.inf})
    if len(classes) < 3 or classes[0] not in below or classes[0].high != classes[1].low:
        return times
    gap = min(after.low - before.high for before, after in pairwise(classes[1:]))
    if not 0 < gap < classes[1].high - classes[1].low + 1e-9 or gap > classes[0].high:
        return times
    return [_Time(0, max(time.high - gap, _INSTANT)) if time == classes[0] else time for time in times]


def _bounds(sheet: InputTable, column: str, times: list[_Time]) -> list[float] | None:
    """The ends of the classes, if there are classes. Such as 1-2, 3-4 and 5-6 meet halfway."""
    rows = {time: row for time, row in zip(times, sheet.rows, strict=True) if time.high < math.inf}
    classes = sorted(time for time in rows if time.low < time.high)
    if not classes:
        return None
    for time, row in rows.items():
        if time.low == time.high:
            raise row.error(column, "other rows give a class of times, such as 1-2, so this one must too")
    gaps = {after: after.low - before.high for before, after in pairwise(classes)}
    gap = min(gaps.values(), default=0.0)
    for after, its_gap in gaps.items():
        if its_gap < 0:
            raise rows[after].error(column, "this class overlaps another")
        if its_gap > gap + 1e-9 and gap >= 0:
            raise rows[after].error(column, "a class is missing before this one. Give an empty class a count of 0")
    return [max(classes[0].low - gap / 2, 0.0), *(time.high + gap / 2 for time in classes)]


def _refuse_summaries(sheet: InputTable, column: str) -> None:
    """Refuse a spreadsheet's row of totals, which would pass for one very long repair."""
    for row, own_label in zip(sheet.rows, sheet.labels or [""] * len(sheet.rows), strict=True):
        for label in filter(SUMMARY.fullmatch, (own_label, *map(row.text, sheet.columns))):
            raise row.error(column, f"this row is marked {quoted(label)}, so it is not one repair. Remove it")


def _refuse_bare_total(sheet: InputTable, column: str, hours: list[float]) -> None:
    if len(hours) > FEWEST_TIMES and math.isclose(hours[-1], sum(hours[:-1]), rel_tol=1e-4):
        raise sheet.rows[-1].error(
            column, "this is the sum of the times above it. Remove the total, or move the repair up"
        )
