"""The one way to a table: from a workbook, from CSV as it is saved, typed or pasted, or from a DataFrame."""

import csv
import io
import os
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.python_tables import python_cells
from ram_tui.files.sheet_layout import Record, find_layout, records, width
from ram_tui.files.table import Cells, InputTable, starts_as_number
from ram_tui.files.text import ENCODINGS, MEGABYTE, code_page_is_guessed, decode, printable, quoted, read_bytes
from ram_tui.files.xlsx_sheets import is_workbook, worksheet_rows
from ram_tui.notes import tell
from ram_tui.words import counted, listed

MAX_BYTES = 128 * MEGABYTE
MAX_COLUMNS = 16_384
BARE_COLUMN = "value"
"""The name of a column of numbers that has no heading, unless the caller expects just one name."""

SUFFIXES = (".csv", ".xlsx", ".tsv", ".txt")


class Pasted(NamedTuple):
    """The text of a table, as opposed to the name of its file."""

    text: str
    headings: Sequence[str] = ()
    """The headings of cells that were pasted without any, with tabs between them."""


def read_sheet(
    source: object,
    *,
    expect: Collection[str] = (),
    name: str = "The table",
    limit: int = MAX_BYTES,
    encoding: str | None = None,
    worksheet: str | None = None,
    encoding_flag: str = "--encoding",
    keep_totals: bool = False,
) -> InputTable:
    """Read a table from the path of a file, from `Pasted` text, or from a DataFrame or what its `to_dict` gives.

    The column names in `expect` help to tell the header from any titles above it. Messages call a table that is in no
    file `name`. `limit` is the largest size of a file or of pasted text, in bytes. A note on a guessed encoding
    points to `encoding_flag`. With `keep_totals`, a closing row of totals stays among the rows, so that the caller can
    check it.
    """
    expect = set(expect)
    is_from_workbook = False
    if isinstance(source, Pasted):
        if len(source.text) > limit:
            raise InputError(f"{name} is larger than the limit of {limit:,} characters.")
        lines = io.StringIO(decode(source.text.encode(errors="replace"), name, "utf-8")).readlines()
        if source.headings:
            cells = _written_cells(name, (0, [*source.headings]), [*records(lines, "\t", name)], "\t")
            return InputTable(name, cells, expect, keep_totals=keep_totals)
    elif isinstance(source, str | os.PathLike):
        name, data = printable(os.fsdecode(source)), read_bytes(os.fsdecode(source), limit)
        if is_from_workbook := is_workbook(data):
            title, rows = worksheet_rows(data, name, expect, worksheet)
            name, lines = f"{name}, sheet {quoted(title)}", _as_lines(rows)
        elif worksheet:
            raise InputError(f"{name} is not a workbook, so it has no sheet {quoted(worksheet)}.")
        else:
            lines = _lines_of_file(data, name, encoding, encoding_flag)
    else:
        return InputTable(name, python_cells(source, name, expect), expect, keep_totals=keep_totals)
    layout = find_layout(lines, expect, name)
    body = records(lines, layout.separator, name, layout.first_line)
    if is_from_workbook:
        body = _first_table(list(body), name)
    header = next(body) if layout.header else (layout.first_line, [*expect] if len(expect) == 1 else [BARE_COLUMN])
    return InputTable(name, _written_cells(name, header, list(body), layout.separator), expect, keep_totals=keep_totals)


def _lines_of_file(data: bytes, name: str, encoding: str | None, flag: str) -> list[str]:
    text = decode(data, name, encoding)
    if not encoding and code_page_is_guessed(data):
        tell(
            f"{name}: {guessed_spelling(text)} If that is wrong, name the encoding with {flag}. {ENCODINGS}",
            doubt=True,
        )
    return io.StringIO(text).readlines()


def _written_cells(name: str, header: Record, body: list[Record], separator: str) -> Cells:
    """The columns under a header. Any before the first heading label the rows, as an index from pandas does."""
    header_line, headings = header
    if (count := width(headings)) > MAX_COLUMNS:
        raise InputError(f"{name}, line {header_line}: more columns than the limit of {MAX_COLUMNS}.")
    named = [position for position in range(count) if headings[position]]
    gaps = [position for position in range(named[0], count) if not headings[position]]
    for line, cells in body:
        if len(cells) != count and not width(cells) <= count <= len(cells):
            found = min(len(cells), max(width(cells), count))
            hint = " Put quotes around a cell that has a comma." if found > count and separator == "," else ""
            raise InputError(
                f"{name}, line {line}: expected {counted(count, 'cell')}, "
                f"as on line {header_line}, found {found}.{hint}"
            )
        for position in gaps:
            if cells[position]:
                raise InputError(
                    f"{name}, line {line}: {quoted(cells[position])} is in column {position + 1}, "
                    f"which has no name on line {header_line}."
                )
    return Cells(
        [headings[position] for position in named],
        [[cells[position] for _, cells in body] for position in named],
        _labels(name, [", ".join(filter(None, cells[: named[0]])) for _, cells in body]),
        [line for line, _ in body],
        header_line,
        separator,
    )


def _labels(name: str, labels: list[str]) -> list[str] | None:
    if not any(labels) or all(label == str(number) for number, label in enumerate(labels)):
        return None
    if number := next(filter(starts_as_number, labels), None):
        tell(f"{name}: {quoted(number)} is in a column with no heading, so it only names its row.", doubt=True)
    return labels


def guessed_spelling(text: str) -> str:
    """A sentence that shows what a guess at the encoding has made of a text."""
    cells = (cell.strip() for cell in re.split('[\n\t,;"]', text) if not cell.isascii())
    return f"its encoding is a guess, which gives {listed([*map(quoted, islice(cells, 2))]) or 'blanks'}."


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
        if is_titled and not any(map(starts_as_number, (*title, *headings))):
            tell(f"{name}: the rows from line {line} on are another table, and are passed over.", doubt=True)
            return iter(rows[:end])
    return iter(rows)
