"""A document as people read it: the answer first, and plain words in place of the names that files keep."""

from dataclasses import replace

from ram_tui.reports.document import Chart, Document, Part, Series, Table
from ram_tui.words import Label, spoken


def for_screen(document: Document) -> Document:
    """The document with its opening first among its parts, and with words for every `Label`.

    Its own `opening` is then those first parts, so that a front end can put the warnings after them.
    """
    rest = [part for part in document.parts if not any(part is first for first in document.opening)]
    opening = [*map(_part, document.opening)]
    return Document(spoken(document.title), [*opening, *map(_part, rest)], document.warnings, opening)


def chart_for_screen(chart: Chart) -> Chart:
    title, x_label, y_label = map(spoken, (chart.title, chart.x_label, chart.y_label))
    return replace(chart, title=title, x_label=x_label, y_label=y_label, series=[*map(_series, chart.series)])


def _series(series: Series) -> Series:
    labels = [spoken(x) for x in series.x if isinstance(x, str)]
    return replace(series, label=spoken(series.label), x=labels or series.x)


def _part(part: Part) -> Part:
    if isinstance(part, Table):
        return _table(part)
    return chart_for_screen(part) if isinstance(part, Chart) else spoken(part)


def _table(table: Table) -> Table:
    """A table with words for its headings, and a note of the names that they stand for. Cells stay as they are."""
    columns = [replace(it, heading=spoken(it.heading), unit=spoken(it.unit)) for it in table.columns]
    names = dict.fromkeys(cell.name for row in table.rows for cell in row if isinstance(cell, Label) and cell.name)
    to_type = [f"Name{'s' * (len(names) > 1)} to type: {', '.join(names)}."] if names else []
    return replace(table, title=spoken(table.title), columns=columns, notes=[*map(spoken, table.notes), *to_type])
