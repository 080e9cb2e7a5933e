"""The one reader of tables: a workbook, or CSV as any spreadsheet saves it or as a person types it."""

import csv
import io
import math
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

from ram_tui.errors import InputError, suggestion
from ram_tui.files.numbers import parse_number
from ram_tui.files.sheet_layout import (
    ROWS_SEARCHED,
    Record,
    column_name,
    find_layout,
    plain_letters,
    records,
    split_heading,
    width,
)
from ram_tui.files.text import ENCODINGS, MEGABYTE, code_page_is_guessed, decode, printable, quoted, read_bytes
from ram_tui.files.xlsx_sheets import is_workbook, worksheet_rows
from ram_tui.model.units import Measure, convert, is_unit, split_unit
from ram_tui.notes import tell
from ram_tui.words import listed

MAX_BYTES = 128 * MEGABYTE
MAX_COLUMNS = 16_384
BARE_COLUMN = "value"
"""The name of a column of numbers that has no heading, unless the caller expects just one name."""

SUFFIXES = (".csv", ".xlsx", ".tsv", ".txt")
NO_UNIT = ("", "-", "–", "—", "1", "#", "n/a", "none", "unit", "units", "text", "count")
"""What stands in place of a unit where there is none."""

_TOTAL = re.compile(r"(?:grand )?(?:total|sum)s?:?", re.IGNORECASE)
_ROUNDING = 1e-3
_EITHER_WAY = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"[-+−]?[1-9][0-9]{0,2}(?P<group>[.,'\u2019 \u202f])[0-9]{3}(?:(?P=group)[0-9]{3})*"
    r"(?:(?!(?P=group))[.,][0-9]+)?"
)
_FRACTION = re.compile(r"[-+−]?(?:[0-9]{1,3}(?:[.,][0-9]{3})+|[0-9]*)([.,])[0-9]+(?:[eEdD][-+]?[0-9]+)?")


class Sheet:
    """The rows of a file, under column names in snake_case. A closing row of totals is not one of them.

    A row of units under the headings joins them: `Repair time` above `min` is `Repair time (min)`, or repair_time_min.
    """

    def __init__(self, name: str, header: Record, separator: str, body: Iterable[Record]) -> None:
        self.name = name
        self._header_line, headings = header
        self._separator = separator
        body = iter(body)
        top = list(islice(body, ROWS_SEARCHED))
        if with_units := _joined_with_units(headings, [cells for _, cells in top]):
            headings, top = with_units, top[1:]
        self._positions = self._read_header(headings)
        self.headings = {column: headings[position] for column, position in self._positions.items()}
        """Each column's heading as it is written."""
        self._marks: dict[str, set[str]] = {}
        self.columns = tuple(self._positions)
        count = width(headings)
        unnamed = [position for position in range(count) if not headings[position]]
        self.rows: list[Row] = []
        for line, cells in chain(top, body):
            if len(cells) != count or unnamed:
                self._check_shape(line, cells, count, unnamed)
            self.rows.append(Row(self, line, tuple(cells)))
        if self._ends_with_totals():
            self.rows.pop()

    def require(self, *names: str) -> None:
        """Refuse the file unless it has all of these columns."""
        for name in names:
            if name not in self._positions:
                others = [column for column in self.columns if column not in names]
                near = next((column for column in others if suggestion(column, [name])), None)
                hint = f"Is {quoted(near)} meant to be {name}?" if near else f"It has {_listed(self.columns)}."
                raise self._header_error(f"the column {name} is missing. {hint}")

    def only(self, *names: str) -> None:
        """Refuse the file if it has any column but these."""
        for column in self.columns:
            if column not in names:
                hint = suggestion(column, names) or f" The columns can be {_listed(names)}."
                raise self._header_error(f"unknown column {quoted(column)}.{hint}")

    def use(self, *names: str | None) -> None:
        """Say which columns are read, so that the user is told of the others. Every reader does so."""
        tell_passed_over(self.name, [heading for column, heading in self.headings.items() if column not in names])

    def _header_error(self, why: str) -> InputError:
        return InputError(f"{self.name}, line {self._header_line}: {why}")

    def _read_header(self, headings: list[str]) -> dict[str, int]:
        if width(headings) > MAX_COLUMNS:
            raise self._header_error(f"more columns than the limit of {MAX_COLUMNS}.")
        positions: dict[str, int] = {}
        for position, heading in enumerate(headings):
            if heading:
                column = column_name(heading) or printable(heading)
                if positions.setdefault(column, position) != position:
                    raise self._header_error(f"two columns are named {quoted(column)}.")
        return positions

    def _check_shape(self, line: int, cells: list[str], count: int, unnamed: list[int]) -> None:
        if not width(cells) <= count <= len(cells):
            found = min(len(cells), max(width(cells), count))
            hint = " Put quotes around a cell that has a comma." if found > count and self._separator == "," else ""
            raise InputError(
                f"{self.name}, line {line}: expected {count} cell{'s' * (count > 1)}, "
                f"as on line {self._header_line}, found {found}.{hint}"
            )
        for position in unnamed:
            if cells[position]:
                raise InputError(
                    f"{self.name}, line {line}: {quoted(cells[position])} is in column {position + 1}, "
                    f"which has no name on line {self._header_line}."
                )

    def _ends_with_totals(self) -> bool:
        """Whether the last row calls itself a total, and one of its numbers is indeed the sum of those above."""
        if len(self.rows) < 2 or not any(_TOTAL.fullmatch(self.rows[-1].text(column)) for column in self.columns):
            return False
        for column in self.columns:
            with suppress(InputError):
                *parts, total = (row.number(column) or 0.0 for row in self.rows)
                if total and math.isclose(sum(parts), total, rel_tol=_ROUNDING):
                    return True
        return False

    def _number(self, text: str, column: str) -> float:
        if either := _EITHER_WAY.fullmatch(text):
            if not self._is_decimal_mark(either[1], column):
                whole, fraction = text.split(either[1])
                raise InputError(
                    f"{quoted(text)} is ambiguous, since its mark could be decimal or separate thousands. "
                    f"Write {whole}{fraction} or {text}0"
                )
        elif grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped["group"], "")
        return parse_number(text, decimal_comma="," in text and "." not in text)

    def _is_decimal_mark(self, mark: str, column: str) -> bool:
        """Whether the other numbers, in this column or else in the file, show `mark` to be the decimal mark."""
        if column not in self._marks:
            self._marks[column] = self._decimal_marks([column])
        if not self._marks[column] and "" not in self._marks:
            # Spreadsheets separate cells by semicolons where the point separates thousands.
            self._marks[""] = self._decimal_marks(self.columns) or (set() if self._separator == ";" else {"."})
        return (self._marks[column] or self._marks[""]) == {mark}

    def _decimal_marks(self, columns: Iterable[str]) -> set[str]:
        texts = (split_unit(row.text(column))[0] for column in columns for row in self.rows)
        return {
            found[1]
            for text in texts
            if (found := _FRACTION.fullmatch(text)) and text.count(found[1]) == 1 and not _EITHER_WAY.fullmatch(text)
        }


class Row:
    """One row of a sheet. A column that the sheet lacks reads as an empty cell."""

    __slots__ = ("_cells", "_sheet", "line")

    def __init__(self, sheet: Sheet, line: int, cells: tuple[str, ...]) -> None:
        self._sheet = sheet
        self._cells = cells
        self.line = line

    def text(self, column: str) -> str:
        position = self._sheet._positions.get(column)
        return "" if position is None else self._cells[position]

    def number(self, column: str) -> float | None:
        """The number in a cell, or None if the cell is empty."""
        text = self.text(column)
        try:
            return self._sheet._number(text, column) if text else None
        except InputError as error:
            raise self.error(column, str(error)) from None

    def quantity(self, column: str, measure: Measure, unit: str = "", *, part: str = "") -> float | None:
        """The number in a cell, converted from its own unit, or else from `unit`. None if the cell is empty.

        `part` is a piece of the cell to read in its place.
        """
        if not (text := part or self.text(column)):
            return None
        digits, own = split_unit(text)
        try:
            number = self._sheet._number(digits, column)
            return float(convert(number, own or unit, measure)) if own or unit else number
        except InputError as error:
            raise self.error(column, str(error)) from None

    def error(self, column: str, why: str) -> InputError:
        """An error to raise, which names the file, line and column before `why`."""
        stop = "" if why.endswith((".", "?")) else "."
        heading = self._sheet.headings.get(column, column)
        name = heading if split_heading(heading)[1] else column
        return InputError(f"{self._sheet.name}, line {self.line}, column {printable(name + ': ' + why)}{stop}")


def read_sheet(
    path: str | Path,
    *,
    expect: Collection[str] = (),
    limit: int = MAX_BYTES,
    encoding: str | None = None,
    worksheet: str | None = None,
) -> Sheet:
    """Read a CSV file or a workbook. The column names in `expect` help to tell the header from any titles above it."""
    name, data = printable(str(path)), read_bytes(path, limit)
    if workbook := is_workbook(data):
        title, rows = worksheet_rows(data, name, set(expect), worksheet)
        name, lines = f"{name}, sheet {quoted(title)}", _as_lines(rows)
    elif worksheet:
        raise InputError(f"{name} is no workbook, so it has no sheet {quoted(worksheet)}.")
    else:
        text = decode(data, name, encoding)
        if not encoding and code_page_is_guessed(data):
            tell(f"{name}: {guessed_spelling(text)} If that is wrong, name it (--encoding). {ENCODINGS}", doubt=True)
        lines = io.StringIO(text).readlines()
    layout = find_layout(lines, set(expect), name)
    body = records(lines, layout.separator, name, layout.first_line)
    if workbook:
        body = _first_table(list(body), name)
    if layout.header:
        return Sheet(name, next(body), layout.separator, body)
    column = next(iter(expect)) if len(expect) == 1 else BARE_COLUMN
    return Sheet(name, (layout.first_line, [column]), layout.separator, body)


def guessed_spelling(text: str) -> str:
    """A sentence that shows what a guess at the encoding has made of a text."""
    cells = (cell.strip() for cell in re.split('[\n\t,;"]', text) if not cell.isascii())
    return f"its encoding is a guess, which gives {listed([*map(quoted, islice(cells, 2))]) or 'blanks'}."


def tell_passed_over(source: str, headings: Collection[str]) -> None:
    if headings:
        these = "this column is" if len(headings) == 1 else "these columns are"
        tell(f"{source}: {these} passed over: {listed([*map(quoted, headings)], 20)}.", doubt=True)


def _as_lines(rows: Iterable[Record]) -> list[str]:
    """A worksheet as CSV with tabs, each row on the line of its own number."""
    lines: list[str] = []
    for line, cells in rows:
        stream = io.StringIO()
        csv.writer(stream, delimiter="\t", lineterminator="\n").writerow(" ".join(cell.split()) for cell in cells)
        lines += [*["\n"] * (line - 1 - len(lines)), stream.getvalue()]
    return lines


def _first_table(rows: list[Record], name: str) -> Iterator[Record]:
    """A worksheet may go on with another table: after an empty row, a title above a row of headings."""
    for end in range(2, len(rows) - 1):
        (above, _), (line, title), (below, headings) = rows[end - 1 : end + 2]
        is_titled = above + 1 < line == below - 1 and sum(map(bool, title)) == 1 < sum(map(bool, headings))
        if is_titled and not any(map(_starts_as_number, (*title, *headings))):
            tell(f"{name}: the rows from line {line} on are another table, and are passed over.", doubt=True)
            return iter(rows[:end])
    return iter(rows)


def _joined_with_units(headings: list[str], rows: list[list[str]]) -> list[str] | None:
    """The headings with their units, if the first row has no number, and has a unit above a column of numbers."""
    if not rows or width(rows[0]) > len(headings):
        return None
    units = [re.sub(r"^[(\[]\s*(.*?)\s*[)\]]$", r"\1", cell[:100]) for cell in rows[0]]
    if any(_starts_as_number(cell) and not re.match(r"1 ?/ ?[^\W\d]|1000 [^\W\d]", cell) for cell in rows[0]):
        return None
    found = {
        position: unit
        for position, unit in enumerate(units[: len(headings)])
        if unit.casefold() not in NO_UNIT and any(_starts_as_number(*row[position : position + 1]) for row in rows[1:])
    }
    if not any(map(is_unit, found.values())):
        return None
    return [
        f"{heading} ({found[position]})"
        if heading and position in found and plain_letters(found[position]) != split_heading(heading)[1]
        else heading
        for position, heading in enumerate(headings)
    ]


def _starts_as_number(cell: str = "") -> bool:
    return re.match(r"[-+−]?[.,]?[0-9]", cell) is not None


def _listed(names: Collection[str]) -> str:
    return printable(", ".join(name[:40] for name in list(names)[:20])) + (" and more" if len(names) > 20 else "")
