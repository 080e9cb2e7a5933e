"""A document as HTML for a Jupyter cell: its warnings, tables, and charts as pictures."""

from collections.abc import Iterator, Sequence

from ram_tui.html_text import Numeral, fragment, image, paragraph, table
from ram_tui.reports.cells import heading, shown
from ram_tui.reports.document import Cell, Chart, Document, Part, Table
from ram_tui.reports.image import picture
from ram_tui.reports.screen import for_screen

ROWS_SHOWN = 40


def to_notebook(document: Document) -> str:
    """A document as HTML. The warnings follow the opening, since a long output is seldom read to its end."""
    document = for_screen(document)
    parts = ["\n".join(_pieces(part)) for part in document.parts]
    warnings, first = [paragraph(warning, "Warning:") for warning in document.warnings], len(document.opening)
    return fragment(document.title, [*parts[:first], *warnings, *parts[first:]])


def _pieces(part: Part) -> Iterator[str]:
    if isinstance(part, str):
        yield paragraph(part)
    elif isinstance(part, Chart):
        yield image(picture([part], "png"), part.title)
    else:
        rows, totals = ([_row(part, row) for row in rows] for rows in (part.rows, part.totals))
        yield table(part.title, list(map(heading, part.columns)), rows, totals, ROWS_SHOWN)
        yield from map(paragraph, part.notes)


def _row(part: Table, row: Sequence[Cell]) -> list[str]:
    texts = (shown(cell, column.digits) for cell, column in zip(row, part.columns, strict=True))
    return [text if isinstance(cell, str | None) else Numeral(text) for cell, text in zip(row, texts, strict=True)]
