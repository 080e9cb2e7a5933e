"""Reads recorded repair times from a sheet: a row for each repair, or for each time with its count."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.sheet import BARE_COLUMN, read_sheet
from ram_tui.files.table import InputTable, Row, column_name, split_heading
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.methods.repair_times.fit import FEWEST_TIMES, Fit, fit_times
from ram_tui.methods.repair_times.mixture import SUMMARY_ROW
from ram_tui.model.inputs.typed_numbers import number_and_unit, split_unit
from ram_tui.model.inputs.units import UNITS, WORK, is_unit
from ram_tui.studies.repairs import LONGEST_HOURS, SHORTEST_HOURS

_NAMES = {"h": "hours", "min": "minutes", "s": "seconds"}
# What each word of a heading says of the unit. A repair time may be in none of the others.
_UNITS = {word: _NAMES.get(unit, "other") for unit, words in UNITS["time"].items() for word in words.split()}
_UNITS["shifts"] = "other"
del _UNITS["a"]  # In a heading, "a" is not the symbol for a year.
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
MOST_REPAIRS = 10_000_000
_REPAIRS = "repairs|jobs|tasks|actions|events|cases|occurrences|observations|obs|records|failures|incidents"
_OF_REPAIRS = rf"(_of)?_(times|(maintenance_)?({_REPAIRS}))"
_COUNT = re.compile(
    rf"""(?x) ((repair|job|task|action|event|case|observed|absolute|total)_)? (counts?|cnt|freq|frequency|frequencies)
                  ({_OF_REPAIRS}|_[nf])?
            | (n|no|nr|nbr|num|number|total|qty|quantity|how_many) {_OF_REPAIRS}
            | (of_|maintenance_)? ({_REPAIRS}) (_n|_count)?
            | tally | how_many | nobs | anzahl | häufigkeit | effectifs? | fréquence | frecuencia"""
)
_PERHAPS_COUNT = re.compile(r"[nf#]|no|nr|nbr|num|number|qty|quantity|times|total|weights?|nombre|cantidad")
"""Headings that may stand over counts, but also over job numbers and the like."""
_SHARE = re.compile(
    r"%|(cum|cumulative|rel|relative)(_(counts?|freq|frequency|percent))?"
    rf"|(percent|percentage|pct|share|proportion|fraction|probability)({_OF_REPAIRS})?"
)
_FINISHED = {
    *("finished", "complete", "completed", "done", "closed", "repaired", "fixed", "resolved", "ended"),
    *("observed", "event", "uncensored", "exact", "not_censored"),
}
_CENSORED = {"censored", "censor", "cens", "right_censored", "unfinished", "incomplete", "suspended"}
_UNFINISHED = _CENSORED | {
    *("open", "ongoing", "pending", "in_progress", "in_work", "wip", "running", "under_way", "underway"),
    *("suspension", "on_hold", "not_finished", "not_complete", "not_completed", "not_done"),
}
_STATUS = {"status", "state", "outcome", "result", "censoring"}
_ALSO_OTHER_THINGS = {"event", "observed"}
_DATE = re.compile(r"[0-9]+[-/. ]\w+[-/., ]+[0-9]+|[A-Za-z]{3} [0-9]|[0-9]:[0-9]{2}|[0-9]{8}")
_FILLER = re.compile(
    r"^((is|was|still|repair|job|task|work|completion)_)+|_(flag|indicator|y_n|yes_no|1_yes(_0_no)?|0)$"
)
_YES = dict.fromkeys(("yes", "y", "true", "1", "x"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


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
    heading_unit, unit_column = _unit_in_name(sheet, columns), _unit_column(sheet)
    units = [_unit_of(row, unit_column, heading_unit) if unit_column else heading_unit or "hours" for row in sheet.rows]
    others = [name for name in sheet.columns if name not in (*columns, unit_column)]
    statuses = _status_columns(sheet, others)
    flags = _unfinished_flags(sheet, statuses)
    count_column = _count_column(
        sheet,
        [name for name in others if name not in statuses],
        [(*map(row.text, columns), unit, flag) for row, unit, flag in zip(sheet.rows, units, flags, strict=True)],
    )
    if len(columns) > 1 and not count_column:
        raise InputError(f"{sheet.name}: classes of times need a column named count. Or name the times with --column.")
    _refuse_summaries(sheet, columns[0])
    times = [_time(row, columns, unit, flag) for row, unit, flag in zip(sheet.rows, units, flags, strict=True)]
    if not count_column:
        _refuse_bare_total(sheet, columns[0], [time.low for time in times])
    sheet.use(*columns, unit_column, count_column, *statuses)

    reading = [f"column {' and '.join(columns)}", f"read as {' and '.join(sorted(set(units))) or 'hours'}"]
    if count_column:
        reading.append(f"counts in {count_column}")
    title = f"{sheet.name} ({printable(', '.join(reading))})"
    below = {time for time, row in zip(times, sheet.rows, strict=True) if _BELOW.match(row.text(columns[0]))}
    times = _align_first_class(times, below)
    bounds = _bounds(sheet, columns[0], times)
    low, high = np.repeat(np.reshape(times, (-1, 2)), _counts(sheet, count_column) if count_column else 1, axis=0).T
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
    return replace(fit, unit_assumed=not (heading_unit or unit_column or in_cells))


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
    return [name for name in likely if name != "times"] or likely  # Beside hours, `times` is a count.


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


def _align_first_class(times: list[_Time], below: set[_Time]) -> list[_Time]:
    """End the first class as the others end. Before the classes 10-19 and 20-29, `<10` becomes 0-9."""
    classes = sorted({time for time in times if time.low < time.high < math.inf})
    if len(classes) < 3 or classes[0] not in below or classes[0].high != classes[1].low:
        return times
    gap = min(after.low - before.high for before, after in pairwise(classes[1:]))
    if not 0 < gap < classes[1].high - classes[1].low + 1e-9 or gap > classes[0].high:
        return times
    return [_Time(0, max(time.high - gap, _INSTANT)) if time == classes[0] else time for time in times]


def _bounds(sheet: InputTable, column: str, times: list[_Time]) -> list[float] | None:
    """The ends of the classes, if there are any. Classes with gaps, such as 1-2, 3-4 and 5-6, meet halfway."""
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
        for label in filter(SUMMARY_ROW.fullmatch, (own_label, *map(row.text, sheet.columns))):
            raise row.error(column, f"this row is marked {quoted(label)}, so it is not one repair. Remove it")


def _refuse_bare_total(sheet: InputTable, column: str, hours: list[float]) -> None:
    if len(hours) > FEWEST_TIMES and math.isclose(hours[-1], sum(hours[:-1]), rel_tol=1e-4):
        raise sheet.rows[-1].error(
            column, "this is the sum of the times above it. Remove the total, or move the repair up"
        )


def _words(text: str) -> str:
    return _FILLER.sub("", re.sub(r"[\W_]+", "_", text[:80].casefold()).strip("_")) or text


def _cell_word(text: str) -> str:
    """A cell in the form of the words above. A number keeps its sign, since -1 is not 1."""
    try:
        number, unit = number_and_unit(text)
    except InputError:
        return _words(text)
    return text if unit else f"{number:g}"


def _count_column(sheet: InputTable, others: Sequence[str], times: Sequence[object]) -> str | None:
    """Find the column, among the `others`, that says how many repairs took each time.

    `times` has each row's time, unit and status. In a table of counts, no two rows have the same.
    """
    names = {column: column.replace(".", "_") for column in others}
    found = [column for column in others if _COUNT.fullmatch(names[column]) and _holds_numbers(sheet, column)]
    found = found or [
        column for column in others if _PERHAPS_COUNT.fullmatch(names[column]) and _holds_counts(sheet, column, times)
    ]
    if len(found) > 1:
        raise InputError(
            f"{sheet.name}: both {quoted(found[0])} and {quoted(found[1])} could say how many repairs took each time. "
            "Rename the one that does not."
        )
    shares = [column for column in others if _SHARE.fullmatch(names[column])]
    if shares and not found and len(set(times)) == len(times):
        raise InputError(
            f"{sheet.name}: {quoted(sheet.headings[shares[0]])} does not say how many repairs took each time, and a "
            "fit needs that. Give it in a column named count, which is 1 where a row is one repair."
        )
    return found[0] if found else None


def _numbers(sheet: InputTable, column: str) -> list[float]:
    numbers = []
    for row in sheet.rows:
        with suppress(InputError):
            if (number := row.number(column)) is not None:
                numbers.append(number)
    return numbers


def _holds_numbers(sheet: InputTable, column: str) -> bool:
    """Whether a column is meant to hold numbers. One called `repairs` may describe them in words."""
    return bool(re.search("count|cnt|freq|tally", column)) or any(row.text(column)[:1].isdigit() for row in sheet.rows)


def _holds_counts(sheet: InputTable, column: str, times: Sequence[object]) -> bool:
    """Whether a column looks like counts.

    Counts go with times that are listed once. Job numbers all differ, and rise or lie close together.
    """
    numbers = _numbers(sheet, column)
    if 2 * len(numbers) <= len(sheet.rows) or sum(number % 1 != 0 for number in numbers) > 1:
        return False
    listed_once, all_differ = len(set(times)) == len(times), len(set(numbers)) == len(numbers)
    if all_differ and (not listed_once or numbers == [numbers[0] + step for step in range(len(numbers))]):
        return False
    close_together = max(numbers) < max(2 * min(numbers), min(numbers) + len(numbers))
    if set(numbers) != {1} and (not listed_once or (all_differ and (close_together or numbers == sorted(numbers)))):
        raise InputError(
            f"{sheet.name}: does {quoted(sheet.headings[column])} say how many repairs took each time? "
            "If so, name that column count. If not, give it another name, such as job."
        )
    return True


def _counts(sheet: InputTable, column: str) -> list[int]:
    counts, total = [], 0.0
    for row in sheet.rows:
        count = row.number(column)
        if count is None:
            raise row.error(column, "the count is missing. Give it, or remove the row")
        if count < 0 or count % 1:
            raise row.error(column, f"a count is a whole number of repairs, 0 or more, and this is {count:g}")
        if (total := total + count) > MOST_REPAIRS:
            raise row.error(column, f"the counts add up to more than the limit of {MOST_REPAIRS:,} repairs")
        counts.append(int(count))
    return counts


def _status_columns(sheet: InputTable, others: Sequence[str]) -> list[str]:
    """Those of the `others` that say whether a repair is finished.

    A column named like `finished` counts, unless every row has a date there. One named like `status` or `event` may be
    about something else, so it counts only if its cells read as a status. Unclear cells are refused later.
    """

    def is_status(column: str) -> bool:
        heading = _words(column)
        if heading not in _FINISHED | _UNFINISHED | _STATUS:
            return False
        texts = {row.text(column) for row in sheet.rows}
        if heading not in _STATUS | _ALSO_OTHER_THINGS:
            return not all(map(_DATE.search, texts))
        cells = set(map(_cell_word, texts)) - {""}
        yes_or_no = 2 * len(cells & _YES.keys()) >= len(cells) > 0 or cells == {"f", "s"}
        return yes_or_no or not cells.isdisjoint(_FINISHED | _UNFINISHED)

    return list(filter(is_status, others))


def _unfinished_flags(sheet: InputTable, columns: Sequence[str]) -> list[bool]:
    """For each row, whether its repairs were still under way at the time given."""
    first, *rest = [_flags_in_column(sheet, column) for column in columns] or [[False] * len(sheet.rows)]
    for column, flags in zip(columns[1:], rest, strict=True):
        for row, one, other in zip(sheet.rows, first, flags, strict=True):
            if one != other:
                raise row.error(column, f"this and {quoted(columns[0])} disagree on whether the repair is finished")
    return first


def _flags_in_column(sheet: InputTable, column: str) -> list[bool]:
    heading = _words(column)
    meanings = dict.fromkeys(_FINISHED, False) | dict.fromkeys(_UNFINISHED, True)
    if heading in _STATUS:
        meanings |= {"f": False, "s": True}  # Programs for life data write failure and suspension so.
    else:
        meanings |= {word: yes == (heading in _UNFINISHED) for word, yes in _YES.items()}
    words = {text: _cell_word(text) for text in {row.text(column) for row in sheet.rows}}
    # An empty cell means "no", like a box that is not ticked. Under `finished` it is unclear if other cells say "no".
    unticked = heading in _FINISHED
    if heading in _UNFINISHED or unticked not in map(meanings.get, words.values()):
        meanings[""] = unticked
    for row in sheet.rows:
        if words[row.text(column)] not in meanings:
            raise _unclear(row, column)
    return [meanings[words[row.text(column)]] for row in sheet.rows]


def _unclear(row: Row, column: str) -> InputError:
    found = quoted(row.text(column))
    if _words(column) not in _STATUS:
        advice = "Unfinished repairs take rows of their own. If the column is about something else, rename it"
        return row.error(column, f"expected yes or no, found {found}. {advice}")
    if _cell_word(row.text(column)) in _YES:
        return row.error(column, f"{found} could mean either. Name the column finished or unfinished, to say which")
    return row.error(column, f"expected finished or unfinished, found {found}")
