"""Documents as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ram_tui.reports.cells import as_data, as_table, heading, printable_lines
from ram_tui.reports.document import Cell, Chart, Document, Table

BYTE_ORDER_MARK = "\ufeff"

_FORMULA_STARTS = ("=", "+", "-", "@")


def to_csv(documents: Iterable[Document]) -> str:
    """A document as CSV.

    Each part stands under its title, with an empty row between parts. A lone table is just its header and rows.
    """
    documents = list(documents)
    parts = [part for document in documents for part in document.parts]
    if len(parts) == 1 and isinstance(parts[0], Table) and not parts[0].notes:
        blocks = [_grid(parts[0])]
    else:
        blocks = [block for document in documents for block in _blocks(document)]
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    for index, block in enumerate(blocks):
        if index:
            writer.writerow(())
        writer.writerows(map(csv_cell, row) for row in block)
    return stream.getvalue()


def for_excel(text: str) -> str:
    """CSV for a file. Excel reads accents only after a byte-order mark, which plain ASCII is better without."""
    return text if text.isascii() else BYTE_ORDER_MARK + text.removeprefix(BYTE_ORDER_MARK)


def csv_cell(cell: Cell) -> str | float | None:
    """A cell for `csv.writer`. Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    if not isinstance(cell, str):
        return as_data(cell)
    text = printable_lines(cell)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def _blocks(document: Document) -> Iterator[list[Sequence[Cell]]]:
    if document.title:
        yield [[document.title]]
    for part in document.parts:
        if isinstance(part, str):
            yield [[part]]
        else:
            table = as_table(part) if isinstance(part, Chart) else part
            title = [[table.title]] if table.title else []
            yield [*title, *_grid(table), *([note] for note in table.notes)]


def _grid(table: Table) -> list[Sequence[Cell]]:
    return [[heading(column) for column in table.columns], *table.rows, *table.totals]
