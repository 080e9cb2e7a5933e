"""A table of input as every reader sees it, whether it came from a file, from pasted text or from Python.

The heading of each column gives a name, and perhaps a unit.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import Any, NamedTuple

from ram_tui.errors import InputError, printable, quoted, suggestion
from ram_tui.model.inputs.python_values import is_missing
from ram_tui.model.inputs.typed_numbers import decimal_mark_in, number_and_unit
from ram_tui.model.inputs.units import Measure, convert, from_pint, is_same_unit, is_unit
from ram_tui.notes import tell
from ram_tui.words import listed

NO_UNIT = ("", "-", "--", "–", "—", "−", "1", "#", "n/a", "none", "unit", "units", "text", "count")
"""What stands in place of a unit where there is none."""

_WITH_UNIT = re.compile(r"(.*?\S)\s*+(?:[(\[]([^()\[\]]*+)[)\]]|(?:,|(?<= )in |(?<= )/ )([^,]++))", re.DOTALL)


def column_name(heading: str) -> str:
    """`Dry Weight` becomes `dry_weight`. The dot in `weight.wing_group` stays."""
    parts = (re.sub(r"[\W_]+", "_", part).strip("_") for part in heading.casefold().split("."))
    return re.sub(r"[\W_]+", "_", heading.casefold()).strip("_") if ". " in heading else ".".join(filter(None, parts))


def plain_letters(text: str) -> str:
    """A text with plain brackets and letters for the full-width ones of East Asian keyboards, and m2 for m²."""
    return unicodedata.normalize("NFKC", text)


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit of `Dry weight (kg)`, `Dry weight [kg]`, `Dry weight, kg` or `Dry weight in kg`."""
    found = _WITH_UNIT.fullmatch(plain_letters(heading).strip()) if len(heading) < 200 else None
    return (found[1], (found[2] or found[3] or "").strip()) if found else (heading, "")


def name_and_unit(heading: str, expect: Collection[str]) -> tuple[str, str]:
    """A heading's name in snake_case, and its unit.

    After a name in `expect`, the unit needs no brackets, as in dry_weight_kg and Fill rate %.
    """
    plain = " ".join(plain_letters(heading[:1000]).split())
    if column_name(plain) in expect and "%" not in plain:
        return column_name(plain), ""
    stem, unit = split_heading(plain)
    if not unit:
        first, _, last = plain.replace("%", " %").replace("_", " ").strip().rpartition(" ")
        if column_name(first) in expect and is_unit(last):
            stem, unit = first, last
    return column_name(stem), "" if unit.casefold() in NO_UNIT else unit


def count_expected(cells: Sequence[str], expect: Collection[str]) -> int:
    """How many of the expected columns a row names, with or without a unit."""
    names = {name_and_unit(cell, expect)[0] for cell in cells[:1000] if cell}
    return sum(name in expect for name in names)


def starts_as_number(cell: str) -> bool:
    return re.match(r"[-+−]?[.,]?[0-9]", cell) is not None


_ROWS_SAMPLED = 100
_TOTAL = re.compile(r"(?:grand )?(?:total|sum)s?:?", re.IGNORECASE)
_ROUNDING = 1e-3
_WITH_THOUSANDS = re.compile(r"[^0-9.,]{0,4}[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?[^0-9.,]*$")
_DASHES = re.compile(r"[-–—−]*|units?:?", re.IGNORECASE)


class Cells(NamedTuple):
    """What a source holds, before anything is made of it."""

    headings: list[str]
    columns: list[Any]
    """For each heading, a sequence of cells. They are text, or from Python any plain value."""
    labels: Sequence[Any] | None = None
    """What stands before each row without a heading, as the index of a DataFrame does."""
    lines: Sequence[int] | None = None
    """The line of each row, if the table was written as text."""
    header_line: int = 0
    separator: str = ""


class InputTable:
    """Rows under column names in snake_case. `read_sheet` makes one.

    A row of units under the headings joins them: `Repair time` above `min` is `Repair time (min)`, or repair_time_min.
    A closing row of totals that does add up is not among the rows, unless it is kept.
    """

    def __init__(self, name: str, cells: Cells, expect: Collection[str], *, keep_totals: bool = False) -> None:
        self.name = name
        self._source = cells
        self._marks: dict[str, set[str]] = {}
        self.positions = range(len(cells.columns[0]) if cells.columns else 0)
        """Which rows of the source are rows of the table."""
        headings = [" ".join(heading.split()) for heading in cells.headings]
        if units := self._row_of_units(headings, expect):
            headings = [self._with_unit(heading, unit, expect) for heading, unit in zip(headings, units, strict=True)]
            self.positions = self.positions[1:]
        self.headings: dict[str, str] = {}
        """Each column's heading as it is written."""
        without_percent = {column_name(heading) for heading in headings if "%" not in heading}
        for heading in headings:
            column = column_name(heading) or printable(heading)
            if "%" in heading and column in without_percent:
                column += "_percent"  # Such as "Mass %" beside "Mass".
            if column in self.headings:
                raise self._header_error(f"two columns are named {quoted(column)}.")
            self.headings[column] = heading
        self.columns = tuple(self.headings)
        self._cells = dict(zip(self.columns, cells.columns, strict=True))
        if not keep_totals and self._ends_with_totals():
            self.positions = self.positions[:-1]

    @cached_property
    def rows(self) -> list["Row"]:
        return [Row(self, position) for position in self.positions]

    @property
    def labels(self) -> list[str] | None:
        """The row names in a first column that has no heading. None if there are none, or if they only count from 0."""
        labels = self._source.labels
        return None if labels is None else [cell_text(labels[position]) for position in self.positions]

    def cells(self, column: str) -> Any:
        """A whole column. From Python it may be an array of numbers, which is quicker to read than its rows."""
        return self._cells[column][self.positions.start : self.positions.stop]

    def require(self, *names: str) -> None:
        """Refuse the table unless it has all of these columns."""
        for name in names:
            if name not in self.headings:
                others = [column for column in self.columns if column not in names]
                near = next((column for column in others if suggestion(column, [name])), None)
                hint = f"Is {quoted(near)} meant to be {name}?" if near else f"It has {_listed(self.columns)}."
                raise self._header_error(f"the column {name} is missing. {hint}")

    def only(self, *names: str) -> None:
        """Refuse the table if it has any column but these."""
        for column in self.columns:
            if column not in names:
                hint = suggestion(column, names) or f" The columns can be {_listed(names)}."
                raise self._header_error(f"unknown column {quoted(column)}.{hint}")

    def use(self, *names: str | None) -> None:
        """Say which columns are read, so that the user is told of the others. Every reader does so."""
        if others := [quoted(heading) for column, heading in self.headings.items() if column not in names]:
            these = "this column is" if len(others) == 1 else "these columns are"
            tell(f"{self.name}: {these} passed over: {listed(others, 20)}.", doubt=True)

    def _header_error(self, why: str) -> InputError:
        line = self._source.header_line
        return InputError(f"{self.name}, line {line}: {why}" if line else f"{self.name}: {why}")

    def _row_of_units(self, headings: list[str], expect: Collection[str]) -> list[str] | None:
        """The unit of each column, if the first row has no number, and has a unit above numbers or only dashes."""
        if len(self.positions) < 2:
            return None
        samples = [[cell_text(cell) for cell in cells[:_ROWS_SAMPLED]] for cells in self._source.columns]
        if any(starts_as_number(first) and not re.match(r"1 ?/ ?[^\W\d]|1000 [^\W\d]", first) for first, *_ in samples):
            return None
        written = [
            # A heading that is merged over both rows stands in this one too.
            "" if first.split() == heading.split() else re.sub(r"^[(\[]\s*(.*?)\s*[)\]]$", r"\1", first[:100])
            for heading, (first, *_) in zip(headings, samples, strict=True)
        ]
        units = [
            unit if unit.casefold() not in NO_UNIT and any(map(starts_as_number, sample[1:])) else ""
            for unit, sample in zip(written, samples, strict=True)
        ]
        if any(map(is_unit, units)):
            return units
        is_headed = len(headings) > 1 or count_expected(headings, expect)
        if is_headed and any(written) and all(map(_DASHES.fullmatch, written)):
            tell(f"{self.name}: the row of dashes under the headings is taken as a row of units.")
            return [""] * len(headings)
        return None

    def _with_unit(self, heading: str, unit: str, expect: Collection[str]) -> str:
        own = name_and_unit(heading, expect)[1]
        if not unit or is_same_unit(own, unit):
            return heading
        if is_unit(own):
            raise self._header_error(
                f"the heading {quoted(heading)} says {printable(own)}, but the row of units under it says"
                f" {printable(unit)}. Remove the one that is wrong."
            )
        return f"{heading} ({unit})"

    def _ends_with_totals(self) -> bool:
        """Whether the last row calls itself a total, and one of its numbers is indeed the sum of those above."""
        if len(self.positions) < 2:
            return False
        ends = [cells[-1] for cells in (*self._source.columns, self._source.labels or [""])]
        if not any(_TOTAL.fullmatch(cell_text(cell)) for cell in ends):
            return False
        for column in self.columns:
            with suppress(InputError):
                *parts, total = (Row(self, position).number(column) or 0.0 for position in self.positions)
                if total and math.isclose(sum(parts), total, rel_tol=_ROUNDING):
                    return True
        return False

    def _is_decimal_mark(self, column: str, mark: str) -> bool:
        """Whether the other numbers, in this column or else in the table, show `mark` to be the decimal mark."""
        if column not in self._marks:
            self._marks[column] = self._decimal_marks([column])
        if not self._marks[column] and "" not in self._marks:
            # Spreadsheets separate cells by semicolons where the point separates thousands.
            self._marks[""] = self._decimal_marks(self.columns) or (set() if self._source.separator == ";" else {"."})
        return (self._marks[column] or self._marks[""]) == {mark}

    @cached_property
    def _has_decimal_comma(self) -> bool:
        return any(decimal_mark_in(cell_text(cell)) == "," for cells in self._cells.values() for cell in cells)

    def _decimal_marks(self, columns: Collection[str]) -> set[str]:
        return {decimal_mark_in(text) for column in columns for text in self._cells[column]} - {""}


class Row:
    """One row of a table. A column that the table lacks reads as an empty cell."""

    __slots__ = ("_position", "_table")

    def __init__(self, table: InputTable, position: int) -> None:
        self._table = table
        self._position = position

    @property
    def line(self) -> int:
        """Its line in the file. In a table from Python, it is the number of the row, from 1."""
        lines = self._table._source.lines
        return self._position + 1 if lines is None else lines[self._position]

    def cell(self, column: str) -> Any:
        cells = self._table._cells.get(column)
        return "" if cells is None else cells[self._position]

    def text(self, column: str) -> str:
        return cell_text(self.cell(column))

    def number(self, column: str) -> float | None:
        """The number in a cell that may have no unit, or None if the cell is empty."""
        if not (text := self.text(column)):
            return None
        number, unit = self.number_and_unit(column)
        if unit:
            raise self.error(column, f"expected a number, found {quoted(text)}")
        return number

    def number_and_unit(self, column: str, part: str = "") -> tuple[float, str]:
        """The number in a cell, or in a `part` of its text, and its own unit if it has one."""
        if isinstance(cell := self.cell(column), int | float) and abs(cell) < 1e300:
            return float(cell), ""
        is_written = self._table._source.lines is not None
        try:
            marks = partial(self._table._is_decimal_mark, column) if is_written else None
            return number_and_unit(part or cell_text(cell), marks)
        except InputError as error:
            raise self.error(column, str(error)) from None

    def without_thousands(self, column: str) -> str:
        """The text of a cell such as 12,500 without its commas, in a column whose numbers never have three decimals.

        It is "" for any other cell, and in a table that may have decimal commas.
        """
        table, text = self._table, self.text(column)
        if not _WITH_THOUSANDS.match(text) or table._source.separator == ";" or table._has_decimal_comma:
            return ""
        tell(f"{table.name}: the commas in the column {quoted(table.headings[column])} are read as thousands marks.")
        return text.replace(",", "")

    def quantity(self, column: str, measure: Measure, unit: str = "", *, part: str = "") -> float | None:
        """The number in a cell, converted from its own unit, or else from `unit`. None if the cell is empty.

        `part` is a piece of the cell to read in its place.
        """
        if not (part or self.text(column)):
            return None
        cell = self.cell(column)
        is_pint = isinstance(getattr(cell, "magnitude", None), int | float)
        number, own = (0.0, "") if is_pint else self.number_and_unit(column, part)
        try:
            if is_pint:
                return float(from_pint(cell, measure))
            return float(convert(number, own or unit, measure)) if own or unit else number
        except InputError as error:
            raise self.error(column, str(error)) from None

    def error(self, column: str, why: str) -> InputError:
        """An error to raise, which names the table, the row and the column before `why`."""
        table, source = self._table, self._table._source
        why = why if why.endswith((".", "?")) else f"{why}."
        heading = table.headings.get(column, column)
        name = heading if split_heading(heading)[1] else column
        if source.lines is not None:
            return InputError(f"{table.name}, line {self.line}, column {printable(f'{name}: {why}')}")
        label = self._position if source.labels is None else cell_text(source.labels[self._position])[:60]
        cause = why if why.startswith(name) else f"{name}: {why}"
        return InputError(f"In the row {label!a} of {table.name}: {printable(cause)}")


def cell_text(cell: Any) -> str:
    """A cell as text, which is "" if it is empty. The parts of a row's label are joined by commas."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, tuple):
        return ", ".join(map(cell_text, cell))
    if isinstance(cell, int) and abs(cell) > 1e300:
        return "a number too large"
    return "" if is_missing(cell) else f"{cell:.12g}" if isinstance(cell, float) else str(cell)


def _listed(names: Collection[str]) -> str:
    return printable(", ".join(name[:40] for name in list(names)[:20])) + (" and more" if len(names) > 20 else "")
