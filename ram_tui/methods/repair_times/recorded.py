"""Reads recorded repair times from one column of a CSV file."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.sheet import BARE_COLUMN, Row, Sheet, read_sheet
from ram_tui.files.sheet_layout import column_name
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.methods.repair_times.fit import FEWEST_TIMES, Fit, fit_times
from ram_tui.methods.repair_times.table import SUMMARY
from ram_tui.studies.repairs.distributions import LONGEST_HOURS, SHORTEST_HOURS

_UNITS = {
    **dict.fromkeys(("hours", "hour", "hrs", "hr", "h"), "hours"),
    **dict.fromkeys(("minutes", "minute", "mins", "min"), "minutes"),
    **dict.fromkeys(("seconds", "second", "secs", "sec", "s"), "seconds"),
    **dict.fromkeys(("days", "day", "d", "shifts", "weeks"), "days"),
}
_PER_HOUR = {"hours": 1, "minutes": 60, "seconds": 3600}
_TIME_WORDS = {"repair", "time", "times", "duration", "elapsed", "to", "in", "ttr", "mttr"}
_LABOUR = re.compile(r"(^|_)((man|labou?r|person)_?(hours?|hrs?|h|minutes|mins?)|m?mh)(_|$)")


def fit_file(path: str | Path, column: str | None = None, progress: Callable[[int, int], None] | None = None) -> Fit:
    """Fit the times in `column`: by default the one with a name such as `hours`."""
    wanted = column_name(column) or column if column else None
    sheet = read_sheet(path, expect=[wanted] if wanted else ("hours", "minutes"), limit=16 * MEGABYTE)
    wanted = wanted or _time_column(sheet)
    sheet.require(wanted)
    if _LABOUR.search(wanted):
        raise InputError(
            f"{sheet.name}: the column {quoted(wanted)} holds labour, and a repair time is elapsed time. Divide each by"
            " the size of its crew, in a column named hours."
        )
    named, beside = _unit_in_name(sheet, wanted), _unit_column(sheet)
    units = [_unit_of(row, beside, named) if beside else named or "hours" for row in sheet.rows]
    hours = [_hours(row, wanted, unit) for row, unit in zip(sheet.rows, units, strict=True)]
    _refuse_summaries(sheet, wanted, hours)
    read_as = " and ".join(sorted(set(units))) or "hours"
    fit = fit_times(hours, f"{sheet.name} (column {printable(wanted)}, read as {read_as})", progress)
    return replace(fit, unit_assumed=not (named or beside))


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
    known = _TIME_WORDS | {word for word, unit in _UNITS.items() if unit != "days"}
    likely = [name for name in sheet.columns if known.issuperset(name.split("_"))]
    if len(likely) != 1:
        among = ", ".join(map(quoted, (likely or sheet.columns)[:20]))
        raise InputError(f"{sheet.name}: which of {among} holds the repair times? Name it with --column.")
    return likely[0]


def _unit_in_name(sheet: Sheet, column: str) -> str | None:
    units = {_UNITS[word] for word in column.replace(".", "_").split("_") if word in _UNITS}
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
    if unit not in _PER_HOUR or named not in (None, unit):
        expected = f"{named}, as the heading of the times says" if named else "hours, minutes or seconds"
        raise row.error(column, f"expected {expected}, found {quoted(row.text(column))}")
    return unit


def _hours(row: Row, column: str, unit: str) -> float:
    value = row.number(column)
    if value is None:
        raise row.error(column, "the repair time is missing. Give it, or remove the row")
    hours = value / _PER_HOUR[unit]
    if not SHORTEST_HOURS <= hours <= LONGEST_HOURS:
        span = f"from {SHORTEST_HOURS:g} to {LONGEST_HOURS:g} hours"
        raise row.error(column, f"a repair time must be positive, {span}, and this is {value:g} {unit}")
    return hours


def _refuse_summaries(sheet: Sheet, column: str, hours: list[float]) -> None:
    """A spreadsheet's row of totals would pass for one very long repair."""
    for row in sheet.rows:
        for label in filter(SUMMARY.fullmatch, map(row.text, sheet.columns)):
            raise row.error(column, f"this row is marked {quoted(label)}, so it is not one repair. Remove it")
    if len(hours) > FEWEST_TIMES and math.isclose(hours[-1], sum(hours[:-1]), rel_tol=1e-4):
        raise sheet.rows[-1].error(
            column, "this is the sum of the times above it. Remove the total, or move the repair up"
        )
