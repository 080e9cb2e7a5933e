"""The one CSV reader: a table as any spreadsheet saves it, or as a person types it."""

import io
import math
import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from ram_tui.errors import InputError, suggestion
from ram_tui.files.numbers import parse_number
from ram_tui.files.sheet_layout import Record, column_name, find_layout, records, width
from ram_tui.files.text import MEGABYTE, printable, quoted, read_text

MAX_BYTES = 128 * MEGABYTE
MAX_COLUMNS = 16_384
BARE_COLUMN = "value"
"""The name of a column of numbers that has no heading, unless the caller expects just one name."""

_TOTAL = re.compile(r"(?:grand )?(?:total|sum)s?:?", re.IGNORECASE)
_ROUNDING = 1e-3
_EITHER_WAY = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"[-+−]?[1-9][0-9]{0,2}(?P<group>[.,'\u2019 \u202f])[0-9]{3}(?:(?P=group)[0-9]{3})*"
    r"(?:(?!(?P=group))[.,][0-9]+)?"
)
_FRACTION = re.compile(r"[-+−]?(?:[0-9]{1,3}(?:[.,][0-9]{3})+|[0-9]*)([.,])[0-9]+(?:[eEdD][-+]?[0-9]+)?")


class Sheet:
    """The rows of a file, under column names in snake_case. A closing row of totals is not one of them."""

    def __init__(self, name: str, header: Record, separator: str, body: Iterable[Record]) -> None:
        self.name = name
        self._header_line, headings = header
        self._separator = separator
        self._positions = self._read_header(headings)
        self._marks: dict[str, set[str]] = {}
        self.columns = tuple(self._positions)
        count = width(headings)
        unnamed = [position for position in range(count) if not headings[position]]
        self.rows: list[Row] = []
        for line, cells in body:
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
        texts = (row.text(column) for column in columns for row in self.rows)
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

    def error(self, column: str, why: str) -> InputError:
        """An error to raise, which names the file, line and column before `why`."""
        stop = "" if why.endswith((".", "?")) else "."
        return InputError(f"{self._sheet.name}, line {self.line}, column {printable(column + ': ' + why)}{stop}")


def read_sheet(path: str | Path, *, expect: Collection[str] = (), limit: int = MAX_BYTES) -> Sheet:
    """Read a CSV file. The column names in `expect` help to tell the header from any titles above it."""
    name = printable(str(path))
    lines = io.StringIO(read_text(path, limit=limit)).readlines()
    layout = find_layout(lines, set(expect), name)
    body = records(lines, layout.separator, name, layout.first_line)
    if layout.header:
        return Sheet(name, next(body), layout.separator, body)
    column = next(iter(expect)) if len(expect) == 1 else BARE_COLUMN
    return Sheet(name, (layout.first_line, [column]), layout.separator, body)


def _listed(names: Collection[str]) -> str:
    return printable(", ".join(name[:40] for name in list(names)[:20])) + (" and more" if len(names) > 20 else "")
