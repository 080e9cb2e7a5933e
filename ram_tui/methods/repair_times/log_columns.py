"""The columns of a repair log beside its times: how many repairs a row stands for, and whether they are finished."""

import re
from collections.abc import Sequence
from contextlib import suppress

from ram_tui.errors import InputError
from ram_tui.files.table import InputTable, Row
from ram_tui.files.text import quoted
from ram_tui.model.inputs.typed_numbers import number_and_unit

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
"""These also head job numbers and the like."""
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


def _words(text: str) -> str:
    return _FILLER.sub("", re.sub(r"[\W_]+", "_", text[:80].casefold()).strip("_")) or text


def _answer(text: str) -> str:
    """A cell in the form of the words above. A number keeps its sign, since -1 is not 1."""
    try:
        number, unit = number_and_unit(text)
    except InputError:
        return _words(text)
    return text if unit else f"{number:g}"


def count_column(sheet: InputTable, others: Sequence[str], times: Sequence[object]) -> str | None:
    """Which of the `others` says how many repairs took each time. `times` has what a table of counts lists once."""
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


def counts_in(sheet: InputTable, column: str) -> list[int]:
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


def status_columns(sheet: InputTable, others: Sequence[str]) -> list[str]:
    """Those of the `others` that say whether a repair is finished.

    A heading such as `finished` does, unless every row has a date there. One such as `status` or `event` may be about
    something else, and does only if its cells show so. What cannot be read in these columns is refused later.
    """

    def tells(column: str) -> bool:
        heading = _words(column)
        if heading not in _FINISHED | _UNFINISHED | _STATUS:
            return False
        texts = {row.text(column) for row in sheet.rows}
        if heading not in _STATUS | _ALSO_OTHER_THINGS:
            return not all(map(_DATE.search, texts))
        cells = set(map(_answer, texts)) - {""}
        yes_or_no = 2 * len(cells & _YES.keys()) >= len(cells) > 0 or cells == {"f", "s"}
        return yes_or_no or not cells.isdisjoint(_FINISHED | _UNFINISHED)

    return list(filter(tells, others))


def unfinished_in(sheet: InputTable, columns: Sequence[str]) -> list[bool]:
    """For each row, whether its repairs were still under way at the time given."""
    first, *rest = [_unfinished_by(sheet, column) for column in columns] or [[False] * len(sheet.rows)]
    for column, flags in zip(columns[1:], rest, strict=True):
        for row, one, other in zip(sheet.rows, first, flags, strict=True):
            if one != other:
                raise row.error(column, f"this and {quoted(columns[0])} disagree on whether the repair is finished")
    return first


def _unfinished_by(sheet: InputTable, column: str) -> list[bool]:
    heading = _words(column)
    meanings = dict.fromkeys(_FINISHED, False) | dict.fromkeys(_UNFINISHED, True)
    if heading in _STATUS:
        meanings |= {"f": False, "s": True}  # Programs for life data write failure and suspension so.
    else:
        meanings |= {word: yes == (heading in _UNFINISHED) for word, yes in _YES.items()}
    words = {text: _answer(text) for text in {row.text(column) for row in sheet.rows}}
    # An empty cell is a box that is not ticked, unless other cells say so outright.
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
    if _answer(row.text(column)) in _YES:
        return row.error(column, f"{found} could mean either. Name the column finished or unfinished, to say which")
    return row.error(column, f"expected finished or unfinished, found {found}")
