"""Reads recorded repair times from a sheet: a row for each repair, or for each time with its count."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.sheet import BARE_COLUMN, Row, Sheet, read_sheet
from ram_tui.files.sheet_layout import column_name
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.methods.repair_times.fit import FEWEST_TIMES, Fit, fit_times
from ram_tui.methods.repair_times.log_columns import count_column, counts_in, status_columns, unfinished_in
from ram_tui.methods.repair_times.table import SUMMARY
from ram_tui.model.units import Measure, split_unit
from ram_tui.studies.repairs.distributions import LONGEST_HOURS, SHORTEST_HOURS

_UNITS = {
    **dict.fromkeys(("hours", "hour", "hrs", "hr", "h"), "hours"),
    **dict.fromkeys(("minutes", "minute", "mins", "min"), "minutes"),
    **dict.fromkeys(("seconds", "second", "secs", "sec", "s"), "seconds"),
    **dict.fromkeys(("days", "day", "d", "shifts", "weeks"), "days"),
}
_SYMBOLS = {"hours": "h", "minutes": "min", "seconds": "s"}
_HOURS_OF_WORK = Measure("h", work=True)
_TIME_WORDS = {"repair", "time", "times", "duration", "elapsed", "to", "in", "ttr", "mttr"}
_LABOUR = re.compile(r"(^|_)((man|labou?r|person)_?(hours?|hrs?|h|minutes|mins?)|m?mh)(_|$)")
_ENDS_OF_CLASSES = (("from", "to"), ("lower", "upper"), ("low", "high"), ("min", "max"))
_ABOUT_ENDS = {"time", "bound", "limit", "class", *_UNITS} - {"min"}
_CLASS = re.compile(r"(?:(?:<=?|≤|under|up to)|(?P<low>[0-9.,]++) *(?:[-–—]|to) *<?) *(?P<high>[0-9.,].*)", re.I)
_LONGER = re.compile(r"(?:>=?|≥|over|more than) *(.+)|(.+?) *(?:\+|or more)", re.I)


class _Time(NamedTuple):
    """What a row says of its repairs, in hours: one time, a class of times, or only that they took longer."""

    low: float
    high: float


def fit_file(
    path: str | Path,
    column: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    *,
    encoding: str | None = None,
    worksheet: str | None = None,
) -> Fit:
    """Fit the times in `column`: by default the one with a name such as `hours`."""
    wanted = column_name(column) or column if column else None
    expect = [wanted] if wanted else ("hours", "minutes", "count")
    sheet = read_sheet(path, expect=expect, limit=16 * MEGABYTE, encoding=encoding, worksheet=worksheet)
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
    reading += [f"counts in {counted}"] * bool(counted)
    source = f"{sheet.name} ({printable(', '.join(reading))})"
    bounds = _bounds(sheet, columns[0], times)
    low, high = np.repeat(np.reshape(times, (-1, 2)), counts_in(sheet, counted) if counted else 1, axis=0).T
    finished = np.isfinite(high)
    if bounds and finished.any():
        # After 5-6, both >6 and 7+ begin at 6.5.
        half_gap = bounds[-1] - max(time.high for time in times if time.high < math.inf)
        low[~finished & (np.abs(low - bounds[-1]) <= half_gap + 1e-9)] = bounds[-1]
    fit = fit_times((low + high)[finished] / 2, source, progress, unfinished=low[~finished], bounds=bounds)
    in_cells = all(re.search(r"\d *[^\W\d]+\.?$", row.text(columns[-1])) for row in sheet.rows)
    return replace(fit, unit_assumed=not (named or beside or in_cells))


def _class_columns(sheet: Sheet) -> list[str]:
    """Two columns such as `from (h)` and `to (h)`, where no other has the times."""
    stems = {
        "_".join(word for word in name.split("_") if word not in _ABOUT_ENDS) or name: name for name in sheet.columns
    }
    for low, high in _ENDS_OF_CLASSES:
        ends = [name for stem, name in stems.items() for end in (low, high) if stem in (end, f"{end}_min")]
        if len(ends) == 2 and set(_named_like_times(sheet)) <= set(ends):
            return sorted(ends, key=lambda name: high in name.split("_"))
    return []


def _named_like_times(sheet: Sheet) -> list[str]:
    known = _TIME_WORDS | {word for word, unit in _UNITS.items() if unit != "days"}
    likely = [name for name in sheet.columns if known.issuperset(name.split("_"))]
    return [name for name in likely if name != "times"] or likely  # Beside hours, it says how many times.


def _time_column(sheet: Sheet) -> str:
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


def _unit_in_name(sheet: Sheet, columns: list[str]) -> str | None:
    column, words = columns[-1], "_".join(columns).replace(".", "_").split("_")
    if _LABOUR.search(column):
        raise InputError(
            f"{sheet.name}: the column {quoted(column)} holds labour, and a repair time is elapsed time. Divide each by"
            " the size of its crew, in a column named hours."
        )
    if len(columns) > 1 and "max" in words:
        words.remove("min")  # The minimum, not minutes.
    units = {_UNITS[word] for word in words if word in _UNITS}
    if len(units) > 1 or "days" in units:
        raise InputError(
            f"{sheet.name}: the column {quoted(column)} must be in one of hours, minutes or seconds, and its name "
            "says otherwise. A day could be 8, 16 or 24 hours of work."
        )
    return units.pop() if units else None


def _unit_in_cell(row: Row, column: str) -> str | None:
    return _UNITS.get(row.text(column).casefold().rstrip("."))


def _unit_column(sheet: Sheet) -> str | None:
    """The column that gives each time's unit. One of that name may instead say which squadron or box was repaired."""
    named = (name for name in sheet.columns if {"unit", "units", "uom"} & set(name.split("_")))
    return next((name for name in named if any(_unit_in_cell(row, name) for row in sheet.rows)), None)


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
    hours = row.quantity(column, _HOURS_OF_WORK, _SYMBOLS[unit], part=part)
    if hours is None:
        raise row.error(column, "the repair time is missing. Give it, or remove the row")
    if not (SHORTEST_HOURS <= hours <= LONGEST_HOURS or (may_be_zero and hours == 0)):
        span = f"from {SHORTEST_HOURS:g} to {LONGEST_HOURS:g} hours"
        raise row.error(column, f"a repair time must be positive, {span}, and this is {hours:g} hours")
    return hours


def _bounds(sheet: Sheet, column: str, times: list[_Time]) -> list[float] | None:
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


def _refuse_summaries(sheet: Sheet, column: str) -> None:
    """Refuse a spreadsheet's row of totals, which would pass for one very long repair."""
    for row in sheet.rows:
        for label in filter(SUMMARY.fullmatch, map(row.text, sheet.columns)):
            raise row.error(column, f"this row is marked {quoted(label)}, so it is not one repair. Remove it")


def _refuse_bare_total(sheet: Sheet, column: str, hours: list[float]) -> None:
    if len(hours) > FEWEST_TIMES and math.isclose(hours[-1], sum(hours[:-1]), rel_tol=1e-4):
        raise sheet.rows[-1].error(
            column, "this is the sum of the times above it. Remove the total, or move the repair up"
        )
