"""A document: the tables, charts and paragraphs of a report, study or method, free of any output format.

`for_screen` gives it as people read it: the answer first, and plain words in place of the names that files keep.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ram_tui.caveats import with_earlier
from ram_tui.words import PLAIN, Label, screen_text

AS_IN_1996 = 0
"""The `digits` of a column in a 1996 menu or report: seven, as BASIC prints them."""


@dataclass(frozen=True)
class Number:
    """A number that `ram explain` can derive, under the name `result`."""

    value: float
    result: str


Cell = str | float | Number | None
"""Text is always shown as text, never as markup or a formula. None is an empty cell."""


RowTone = Literal["plain", "shuttle", "specified"]
"""Whether a subsystem takes the aircraft equations, shuttle values or a specified reliability."""


@dataclass(frozen=True)
class Column:
    """The head of a column, and how its numbers are shown."""

    heading: str
    unit: str = ""
    bar: bool = False
    """Whether a bar is drawn beside each number, as in a ranking."""
    digits: int = PLAIN
    """Significant digits on a screen. CSV, JSON and XLSX keep them all."""


@dataclass(frozen=True)
class Table:
    """Rows with one cell for each column."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    totals: Sequence[Sequence[Cell]] = ()
    """Rows under the body that take no part in rankings and charts."""
    notes: Sequence[str] = ()
    tones: Sequence[RowTone] = ()
    """Empty, or one for each of `rows`. The notes say the same in words, for formats without colour."""


@dataclass(frozen=True)
class Series:
    """One curve, cloud of points or set of bars."""

    label: str
    x: Sequence[float] | Sequence[str]
    y: Sequence[float]
    kind: Literal["line", "points", "bars"] = "line"


@dataclass(frozen=True)
class Chart:
    """A chart. Series whose `x` is text are horizontal bars, one row for each text, as in a tornado chart.

    Even then, `x_label` names the texts, and `y_label` and `log_y` belong to the numbers.
    """

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    log_y: bool = False
    baseline: float = 0.0
    """The value from which horizontal bars start: in a tornado chart, the result of the base case."""


Part = Table | Chart | str


@dataclass(frozen=True)
class Document:
    """Tables, charts and paragraphs, in the order that CSV, JSON and workbooks keep."""

    title: str
    parts: Sequence[Part]
    warnings: Sequence[str] = ()
    """The command line prints these to stderr."""
    opening: Sequence[Part] = ()
    """What a screen shows first: a study's answer and its chart. Those that are also in `parts` are shown once."""

    def after(self, warnings: Sequence[str]) -> "Document":
        """The same document with earlier warnings, such as those on reading its case, among its own."""
        return replace(self, warnings=with_earlier(warnings, self.warnings))


def for_screen(document: Document) -> Document:
    """The document with its opening first among its parts, and with words for every `Label`.

    Its own `opening` is then those first parts, so that a front end can put the warnings after them.
    """
    rest = [part for part in document.parts if not any(part is first for first in document.opening)]
    opening = [*map(_part, document.opening)]
    return Document(screen_text(document.title), [*opening, *map(_part, rest)], document.warnings, opening)


def chart_for_screen(chart: Chart) -> Chart:
    title, x_label, y_label = map(screen_text, (chart.title, chart.x_label, chart.y_label))
    return replace(chart, title=title, x_label=x_label, y_label=y_label, series=[*map(_series, chart.series)])


def _series(series: Series) -> Series:
    labels = [screen_text(x) for x in series.x if isinstance(x, str)]
    return replace(series, label=screen_text(series.label), x=labels or series.x)


def _part(part: Part) -> Part:
    if isinstance(part, Table):
        return _table(part)
    return chart_for_screen(part) if isinstance(part, Chart) else screen_text(part)


def _table(table: Table) -> Table:
    """A table with words for its headings, and a note of the names that they stand for. Cells stay as they are."""
    columns = [replace(it, heading=screen_text(it.heading), unit=screen_text(it.unit)) for it in table.columns]
    names = dict.fromkeys(cell.name for row in table.rows for cell in row if isinstance(cell, Label) and cell.name)
    notes = [*map(screen_text, table.notes)]
    if names:
        notes.append(f"{'Names' if len(names) > 1 else 'Name'} to type: {', '.join(names)}.")
    return replace(table, title=screen_text(table.title), columns=columns, notes=notes)
