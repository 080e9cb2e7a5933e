"""Results in a notebook: a document as HTML for a Jupyter cell, and a table as a pandas DataFrame.

pandas is an extra, so it is imported only when a frame is asked for.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from ram_tui.caveats import in_python
from ram_tui.html_text import Numeral, fragment, image, paragraph, table
from ram_tui.model.labels import unit_of
from ram_tui.reports.cells import format_cell, heading
from ram_tui.reports.document import Cell, Chart, Document, Part, Table, for_screen
from ram_tui.reports.image import picture

ROWS_SHOWN = 40


def to_notebook(document: Document) -> str:
    """A document as HTML. The warnings follow the opening, since a long output is seldom read to its end."""
    document = for_screen(document)
    parts = ["\n".join(_pieces(part)) for part in document.parts]
    warnings, first = (
        [paragraph(in_python(warning), "Warning:") for warning in document.warnings],
        len(document.opening),
    )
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
    texts = (format_cell(cell, column.digits) for cell, column in zip(row, part.columns, strict=True))
    return [text if isinstance(cell, str | None) else Numeral(text) for cell, text in zip(row, texts, strict=True)]


if TYPE_CHECKING:
    from pandas import DataFrame

Frame: TypeAlias = "DataFrame"


def frame(table: Mapping[str, Any] | Sequence[Mapping[str, Any]], *index: str) -> Frame:
    """Copy a dict of columns, or a list of rows, into a DataFrame. The columns named by `index` label the rows.

    `attrs["units"]` has the unit of each column that is an input or a result.
    """
    try:
        import pandas
    except ModuleNotFoundError:
        raise ModuleNotFoundError(
            'to_frame() needs pandas. In your clone of RAM, run: pip install ".[pandas]"', name="pandas"
        ) from None
    made = pandas.DataFrame(table, copy=True).infer_objects()
    if index:
        made = made.set_index(list(index))
    made.attrs["units"] = {name: unit for name in made.columns if (unit := unit_of(name))}
    return made
