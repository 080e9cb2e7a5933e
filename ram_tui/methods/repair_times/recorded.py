"""Reads recorded repair times from one column of a CSV file."""

import math
import re
from collections.abc import Callable
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.sheet import BARE_COLUMN, Row, Sheet, read_sheet
from ram_tui.files.sheet_layout import column_name
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.methods.repair_times.distributions import LONGEST_HOURS, SHORTEST_HOURS
from ram_tui.methods.repair_times.fit import FEWEST_TIMES, Fit, fit_times

_UNITS = {
    **dict.fromkeys(("hours", "hour", "hrs", "hr", "h"), "hours"),
    **dict.fromkeys(("minutes", "minute", "mins", "min"), "minutes"),
    **dict.fromkeys(("seconds", "second", "secs", "sec", "s"), "seconds"),
    **dict.fromkeys(("days", "day", "d", "shifts", "weeks"), "days"),
}
_PER_HOUR = {"hours": 1, "minutes": 60, "seconds": 3600}
_TIME_WORDS = {"repair", "time", "times", "duration", "elapsed", "to", "in", "ttr", "mttr"}
_SUMMARY = re.compile(r"((grand |sub-?)?totals?|sum|average|avg|mean|median):?", re.IGNORECASE)


def fit_file(path: str | Path, column: str | None = None, progress: Callable[[int, int], None] | None = None) -> Fit:
    """Fit the times in `column`: by default the one with a name such as `hours`."""
    wanted = column_name(column) or column if column else None
    sheet = read_sheet(path, expect=[wanted] if wanted else ("hours", "minutes"), limit=16 * MEGABYTE)
    wanted = wanted or _time_column(sheet)
    sheet.require(wanted)
    unit = _unit(sheet, wanted)
    hours = [_hours(row, wanted, unit) for row in sheet.rows]
    _refuse_summaries(sheet, wanted, hours)
    return fit_times(hours, f"{sheet.name} (column {printable(wanted)}, read as {unit})", progress)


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


def _unit(sheet: Sheet, column: str) -> str:
    units = {_UNITS[word] for word in column.replace(".", "_").split("_") if word in _UNITS} or {"hours"}
    if len(units) > 1 or "days" in units:
        raise InputError(
            f"{sheet.name}: the column {quoted(column)} must be in one of hours, minutes or seconds, and its name "
            "says otherwise. A day could be 8, 16 or 24 hours of work."
        )
    return units.pop()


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
        for label in filter(_SUMMARY.fullmatch, map(row.text, sheet.columns)):
            raise row.error(column, f"this row is marked {quoted(label)}, so it is not one repair. Remove it")
    if len(hours) > FEWEST_TIMES and math.isclose(hours[-1], sum(hours[:-1]), rel_tol=1e-4):
        raise sheet.rows[-1].error(
            column, "this is the sum of the times above it. Remove the total, or move the repair up"
        )
