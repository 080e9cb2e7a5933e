"""Cells and charts as numbers and texts: the helpers that every writer shares."""

import math
from collections.abc import Iterable
from itertools import pairwise

from ram_tui.files.text import printable
from ram_tui.files.values import format_number
from ram_tui.reports.document import AS_IN_1996, Cell, Chart, Column, Number, Series, Table
from ram_tui.words import Figure, digits_apart, screen_text, significant

UNDEFINED = "n/a"


def number(cell: Cell) -> float | None:
    """The finite number in a cell, if it has one."""
    if cell is None or isinstance(cell, str):
        return None
    value = float(cell.value if isinstance(cell, Number) else cell)
    return value if math.isfinite(value) else None


def as_data(cell: Cell) -> str | float | None:
    """A cell as data, with every digit. A whole number loses its `.0`, and an undefined one is None."""
    if isinstance(cell, str):
        return cell
    value = number(cell)
    return int(value) if value is not None and value.is_integer() and abs(value) < 1e15 else value


def format_cell(cell: Cell, digits: int = AS_IN_1996) -> str:
    """A cell as a screen shows it: a number as in 1996, or with so many `digits` as an engineer would write it."""
    if cell is None or isinstance(cell, str):
        return "" if cell is None else printable(screen_text(cell))
    value = number(cell)
    if value is None:
        return UNDEFINED
    if isinstance(figure := cell.value if isinstance(cell, Number) else cell, Figure):
        return figure.words
    return format_number(value) if digits == AS_IN_1996 else significant(value, digits)


def printable_lines(text: str) -> str:
    return "\n".join(map(printable, text.split("\n")))


def heading(column: Column) -> str:
    return f"{column.heading} ({column.unit})" if column.unit else column.heading


def has_labels(chart: Chart) -> bool:
    """Whether a chart is one of horizontal bars."""
    return any(len(series.x) and isinstance(series.x[0], str) for series in chart.series)


def labelled_values(chart: Chart) -> list[tuple[str, list[float | None]]]:
    """Each label of a chart of horizontal bars, with its value in each series. A repeated label keeps its own row."""
    rows: dict[tuple[str, int], list[float | None]] = {}
    for index, series in enumerate(chart.series):
        seen: dict[str, int] = {}
        for label, value in zip(map(str, series.x), series.y, strict=True):
            seen[label] = seen.get(label, 0) + 1
            rows.setdefault((label, seen[label]), [None] * len(chart.series))[index] = number(value)
    return [(label, values) for (label, _), values in rows.items()]


def is_tornado(chart: Chart) -> bool:
    """Whether two series of horizontal bars lie on both sides of the baseline, and so can share their rows."""
    values = [value for series in chart.series for value in map(number, series.y) if value is not None]
    return len(chart.series) == 2 and bool(values) and min(values) < chart.baseline < max(values)


def bar_digits(chart: Chart) -> int:
    """How many digits the number beside a bar needs to show its distance from the baseline."""
    values = [value for series in chart.series for value in map(number, series.y) if value is not None]
    return digits_apart([chart.baseline, *values])


def points(chart: Chart, series: Series) -> list[tuple[float, float] | None]:
    """The points of a series, with None for each that is undefined or has no place on a logarithmic axis."""
    return [
        None if x is None or y is None or (chart.log_x and x <= 0) or (chart.log_y and y <= 0) else (x, y)
        for x, y in zip(map(number, series.x), map(number, series.y), strict=True)
    ]


def are_whole(values: Iterable[float]) -> bool:
    """Whether the values are all whole numbers, such as counts. Their axis has no ticks in between."""
    return all(value % 1 == 0 for value in values)


def bar_edges(centres: Iterable[float]) -> dict[float, tuple[float, float]]:
    """Where each upright bar starts and ends. The nearest two touch, as in a histogram."""
    ordered = sorted(set(centres))
    half = min((right / 2 - left / 2 for left, right in pairwise(ordered)), default=0.5)
    return {centre: (centre - half, centre + half) for centre in ordered}


def as_table(chart: Chart) -> Table:
    """The numbers behind a chart."""
    rows = [(series.label, series.x[index], y) for series in chart.series for index, y in enumerate(series.y)]
    return Table(chart.title, [Column("Series"), Column(chart.x_label), Column(chart.y_label)], rows)
