"""Where the table lies in a CSV file: which separator it has, and which row is its header."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile

from ram_tui.errors import InputError
from ram_tui.files.table import count_expected
from ram_tui.files.text import quoted
from ram_tui.notes import tell

ONE_COLUMN = "\x00"
"""The separator of a file that has none."""

ROWS_SEARCHED = 100

_SEPARATORS = "\t;,|"
# A number, perhaps mistyped or with a unit. It is data, and must never pass for a title or a heading.
_DATUM = re.compile(r"[-+−<>~$]?[.,]?[0-9]\S*+[\s0-9.,]*+\S*+")
# What people and spreadsheets put where a number is missing. Above a column of numbers, it is no heading.
_NO_VALUE = re.compile(r"n[/.]?a\.?|nan|none|null|tb[dc]|unknown|missing|[-–—?]+|#[A-Z/0]+[!?]|#N/A", re.IGNORECASE)
_PAIR = re.compile(r"[-+]?[0-9]+,[0-9]+")

Record = tuple[int, list[str]]
"""The number of a row's first line, and its cells."""


@dataclass(frozen=True)
class Layout:
    separator: str
    header: Record | None
    """None in a bare column of numbers."""
    first_line: int
    """The data starts on this line or later."""


def records(lines: Sequence[str], separator: str, name: str, first_line: int = 1) -> Iterator[Record]:
    """The rows that hold anything, with the blanks around each cell dropped."""
    reader = csv.reader(islice(lines, first_line - 1, None), delimiter=separator, skipinitialspace=True)
    line = first_line
    try:
        for cells in reader:
            following = first_line + reader.line_num
            if following > line + 1 or (cells and cells[-1].endswith("\n")):
                # A stray quotation mark would swallow the rows after it.
                list(
                    csv.reader(lines[line - 1 : following - 1], delimiter=separator, skipinitialspace=True, strict=True)
                )
            if any(cells := [cell.strip() for cell in cells]):
                yield line, cells
            line = following
    except csv.Error:
        raise InputError(f"{name}, line {line}: a quotation mark is not closed, or a cell is far too long.") from None


def width(cells: Sequence[str]) -> int:
    """The number of cells up to the last that holds anything."""
    count = len(cells)
    while count and not cells[count - 1]:
        count -= 1
    return count


def find_layout(lines: Sequence[str], expect: Collection[str], name: str) -> Layout:
    start = next((index for index, line in enumerate(lines) if line.strip()), 0)
    declared = re.fullmatch(r'"?sep=(.)"?[,;\t ]*\n?', lines[start], re.IGNORECASE) if lines else None
    if declared and declared[1] == '"':
        raise InputError(f"{name}, line {start + 1}: a quotation mark cannot be the separator.")
    first_line = start + (2 if declared else 1)
    samples = {
        separator: _sample(lines, separator, name, first_line)
        for separator in (declared[1] if declared else _SEPARATORS)
    }
    tables = [
        (*found, separator) for separator, rows in samples.items() if (found := _best_header(rows, lines, expect))
    ]
    if tables:
        (known, *_), header, separator = max(tables, key=lambda table: table[0])
        body = [lines[line - 1] for line, _ in samples[separator] if line > header[0]]
        if known < 2 and body and _is_prose(lines[header[0] - 1], body[0]):
            _refuse_pairs(body, f"{name}, line {header[0] + 1}")
        _check_titles(samples[separator], header, lines, name)
        return Layout(separator, header, header[0])
    # Separators that only trail, or that stand in the title, leave one column.
    for separator, rows in samples.items():
        data = [cells for _, cells in rows if _has_data(cells)]
        if declared or (any(len(cells) > 1 for cells in data) and all(_filled(cells) == 1 for cells in data)):
            return _one_column(lines, separator, expect, name, first_line)
    return _one_column(lines, ONE_COLUMN, expect, name, first_line)


def _sample(lines: Sequence[str], separator: str, name: str, first_line: int) -> list[Record]:
    rows = []
    try:
        for row in islice(records(lines, separator, name, first_line), ROWS_SEARCHED):
            rows.append(row)
    except InputError:
        pass  # This may be the wrong separator. If it is the right one, reading the rows reports the fault.
    return rows


def _filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def _has_data(cells: Sequence[str]) -> bool:
    return any(_DATUM.fullmatch(cell) for cell in cells)


def _is_prose(line: str, following: str) -> bool:
    """Whether the commas in a line are those of a sentence, unlike those in the line that follows."""
    return line.lstrip().startswith("#") or (", " in line and ", " not in following and "," in following)


def _best_header(
    rows: Sequence[Record], lines: Sequence[str], expect: Collection[str]
) -> tuple[tuple[float, ...], Record] | None:
    """The likeliest header of two columns or more, after a score by which to compare separators."""
    widths = Counter(width(cells) for _, cells in rows if _filled(cells) > 1)
    usual = max(widths, key=lambda count: (widths[count], count), default=0)
    candidates = []
    below_data = False
    for index, (line, cells) in enumerate(rows):
        following = rows[index + 1 : index + 2]
        # pandas and R leave the heading above their index empty.
        heads_an_index = not cells[0] and any(below[0] and width(below) == width(cells) for _, below in following)
        if _filled(cells) < 2 and not heads_an_index:
            continue
        prose = bool(following) and _is_prose(lines[line - 1], lines[following[0][0] - 1])
        known = count_expected(cells, expect)
        has_data = _has_data(cells)
        if known or not (has_data or below_data):
            candidates.append(((known, not prose and width(cells) >= usual, _filled(cells) > 1, -index), index))
        below_data |= has_data and not prose and width(cells) >= usual
    if not candidates:
        return None
    (known, *_), index = max(candidates)
    header, body = rows[index], [cells for _, cells in rows[index + 1 :]]
    if body and all(len(cells) == 1 for cells in body) and known < 2:
        return None
    if not known and body and _filled(body[0]) == 1 and count_expected(body[0], expect):
        return None
    count = width(header[1])
    fitting = sum(width(cells) <= count <= len(cells) for cells in body) / len(body) if body else 0
    return (known, fitting > 0.5, fitting), header


def _check_titles(rows: Sequence[Record], header: Record, lines: Sequence[str], name: str) -> None:
    for line, cells in rows:
        if line >= header[0]:
            return
        is_row = _filled(cells) > 1 and width(cells) == width(header[1]) and _has_data(cells)
        if is_row and not _is_prose(lines[line - 1], lines[header[0] - 1]) and not cells[0].endswith(":"):
            raise InputError(
                f"{name}, line {line}: this looks like data, but the column names come later, on line {header[0]}. "
                "Move it below them, or start it with # if it is a title."
            )


def _one_column(lines: Sequence[str], separator: str, expect: Collection[str], name: str, first_line: int) -> Layout:
    rows = list(islice(records(lines, separator, name, first_line), ROWS_SEARCHED))
    if not rows:
        raise InputError(f"{name} is empty.")
    start = next((index for index, (_, cells) in enumerate(rows) if _has_data(cells)), None)
    while start and _NO_VALUE.fullmatch("".join(rows[start - 1][1])):
        start -= 1
    above = rows[:start]
    # A title may start with a year, so only a bare number ends the search for an expected name.
    before_numbers = takewhile(lambda row: re.search(r"[^\W\d]{2}|#", "".join(row[1])) or row in above, rows)
    named = [row for row in before_numbers if count_expected(row[1], expect)]
    header = named[-1] if named else rows[0] if start is None else above[-1] if above else None
    if not named and separator == ONE_COLUMN:
        _refuse_bare_columns(rows[start or 0 :], header is not None, name)
    if header and separator == ONE_COLUMN:
        _check_decimal_commas(header, [row for row in rows if row[0] > header[0]], lines, name)
    return Layout(separator, header, (header or rows[0])[0])


def _check_decimal_commas(header: Record, body: Sequence[Record], lines: Sequence[str], name: str) -> None:
    """Under one heading, 1,5 is a number. But R and pandas can also write a row's number there, before its value."""
    pairs = [(line, cells[0]) for line, cells in body if _PAIR.fullmatch(cells[0])]
    advice = "If the first number only counts the rows, put one comma before the heading."
    for line, _ in pairs:
        written = lines[line - 1].strip()
        is_quoted_whole = written.startswith('"') and written.endswith('"') and written.count('"') == 2
        if not is_quoted_whole and ('"' in written or lines[header[0] - 1].rstrip().endswith(",")):
            raise InputError(f"{name}, line {line}: this row has two cells, under one heading. {advice}")
    before_commas = [text.partition(",")[0] for _, text in pairs]
    counting = [[str(first + step) for step in range(len(body))] for first in (0, 1)]
    if len(body) > 2 and before_commas in counting:
        line, text = pairs[0]
        tell(
            f"{name}, line {line}: {quoted(text)} is read as one number, {text.replace(',', '.')}. {advice}", doubt=True
        )


def _refuse_bare_columns(rows: Sequence[Record], has_heading: bool, name: str) -> None:
    place = f"{name}, line {rows[0][0]}"
    texts = [cells[0] for _, cells in rows]
    if not has_heading:
        _refuse_pairs(texts, place)
    if all(re.search(r"[;\t]|[^0-9+-],|,[^0-9]|,[0-9]++[.,]|\.[0-9]++,", text) for text in texts):
        raise InputError(f"{place}: expected a row of column names above the data.")


def _refuse_pairs(texts: Sequence[str], place: str) -> None:
    if all(_PAIR.fullmatch(text.strip()) for text in texts):
        raise InputError(
            f"{place}: {quoted(texts[0].strip())} could be one number or two. "
            "Put a row above the data that names its one column, or its two."
        )
