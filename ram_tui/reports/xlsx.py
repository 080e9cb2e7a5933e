"""Documents as one workbook, with real numbers and the spreadsheet's own charts."""

import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.saving import write_bytes
from ram_tui.files.text import printable
from ram_tui.reports.cells import (
    UNDEFINED,
    has_labels,
    heading,
    is_tornado,
    labelled_values,
    number,
    points,
    printable_lines,
)
from ram_tui.reports.document import Cell, Chart, Document, Table
from ram_tui.reports.text_layout import wrap
from ram_tui.version import VERSION

MAX_ROWS, MAX_COLUMNS, MAX_NAME, MAX_SERIES = 1_048_576, 16_384, 31, 255
"""What a spreadsheet can hold."""

_PROGRAM = f"RAM (ram-tui {VERSION})"
_LINE = 110
_NARROWEST, _WIDEST = 13, 50
_ROW_PIXELS, _CHART_PIXELS, _CHART_ROWS = 20, 760, 19
_COLOURS = ("#1F77B4", "#FF7F0E", "#2CA02C", "#D62728", "#9467BD", "#8C564B", "#E377C2", "#7F7F7F")
_STYLES = {
    "plain": {"valign": "top"},
    "wrapped": {"valign": "top", "text_wrap": True},
    "title": {"bold": True, "font_size": 14},
    "caption": {"bold": True, "font_size": 12},
    "note": {"italic": True, "font_color": "#595959"},
    "warning": {"font_color": "#9C0006"},
    "heading": {"bold": True, "bg_color": "#DDE6F0", "bottom": 1, "text_wrap": True},
    "number heading": {"bold": True, "bg_color": "#DDE6F0", "bottom": 1, "text_wrap": True, "align": "right"},
    "total": {"bold": True, "top": 1},
}


def write_xlsx(path: str | Path, documents: Iterable[Document]) -> None:
    """A sheet for each document: its title, the program's version, its warnings and its parts."""
    import xlsxwriter

    stream = io.BytesIO()
    book = xlsxwriter.Workbook(stream, {"in_memory": True})
    book.set_properties({"comments": f"Written by {_PROGRAM}"})
    styles = {name: book.add_format(style) for name, style in _STYLES.items()}
    taken = {"history"}  # Excel keeps this name for itself.
    for document in documents:
        _WorksheetWriter(book, _sheet_name(document.title, taken), styles).write(document)
    book.close()
    write_bytes(path, stream.getvalue())


def _sheet_name(title: str, taken: set[str]) -> str:
    words = " ".join(re.sub(r"""[][:*?/\\'"!\U00010000-\U0010ffff]""", " ", printable(title)).split()) or "Report"
    name, count = words[:MAX_NAME].strip(), 1
    while name.lower() in taken:
        count += 1
        name = f"{words[: MAX_NAME - len(str(count)) - 3].strip()} ({count})"
    taken.add(name.lower())
    return name


class _WorksheetWriter:
    """Writes one document from the top down."""

    def __init__(self, book: Any, name: str, styles: dict[str, Any]) -> None:
        self.book, self.name, self.styles = book, name, styles
        self.sheet = book.add_worksheet(name)
        self.row = 0
        self.widths: dict[int, int] = {}

    def write(self, document: Document) -> None:
        self._text(document.title, "title")
        self._text(_PROGRAM, "note")
        for warning in document.warnings:
            self._text(f"Warning: {warning}", "warning")
        charts = []
        for part in document.parts:
            self.row += 1
            if isinstance(part, Table):
                self._table(part)
            elif isinstance(part, Chart):
                bars = len(labelled_values(part)) if has_labels(part) else 0
                charts.append((part, self._reserve(bars * (1 if is_tornado(part) else len(part.series)))))
            else:
                self._text(part, "plain")
        # The numbers behind the charts may run to thousands of rows, so they come last.
        for chart, place in charts:
            self.row += 1
            self._chart(chart, place)
        for column, width in self.widths.items():
            self.sheet.set_column(column, column, width)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def _text(self, text: str, style: str) -> None:
        for line in wrap(text, _LINE, split_words=False):
            self._cells([line], style, measure=False)

    def _cells(self, cells: Sequence[Cell], style: str = "plain", *, measure: bool = True) -> None:
        if self.row >= MAX_ROWS or len(cells) > MAX_COLUMNS:
            raise InputError(
                f"The sheet {self.name} needs more than a workbook's {MAX_ROWS:,} rows or {MAX_COLUMNS:,} columns. "
                "Write CSV instead."
            )
        for column, cell in enumerate(cells):
            self._cell(column, cell, style)
            if measure:
                width = min(len(cell) + 2, _WIDEST) if isinstance(cell, str) else 0
                self.widths[column] = max(self.widths.get(column, _NARROWEST), width)
        self.row += 1

    def _cell(self, column: int, cell: Cell, style: str) -> None:
        if (value := number(cell)) is not None:
            self.sheet.write_number(self.row, column, value, self.styles[style])
        elif cell is None or cell == "":
            self.sheet.write_blank(self.row, column, None, self.styles[style])
        else:
            text = printable_lines(cell) if isinstance(cell, str) else UNDEFINED
            # XlsxWriter takes a string that starts with <r> and ends with </r> for ready-made XML.
            if text.endswith("</r>"):
                text += " "
            self.sheet.write_string(self.row, column, text, self.styles[style])

    def _table(self, table: Table) -> None:
        if table.title:
            self._cells([table.title], "caption", measure=False)
        header = self.row
        numeric = {i for row in table.rows[:100] for i, cell in enumerate(row) if number(cell) is not None}
        for index, column in enumerate(table.columns):
            self._cell(index, heading(column), "number heading" if index in numeric else "heading")
            self.widths[index] = max(self.widths.get(index, _NARROWEST), min(len(heading(column)) // 2 + 4, _WIDEST))
        self.row += 1
        for row in table.rows:
            self._cells(row, "wrapped" if any(isinstance(c, str) and len(c) > _WIDEST for c in row) else "plain")
        for row in table.totals:
            self._cells(row, "total")
        for note in table.notes:
            self._text(note, "note")
        labels = next((index for index in range(len(table.columns)) if index not in numeric), 0)
        for index, column in enumerate(table.columns):
            if column.bar and index in numeric:
                self.row += 1
                self._ranking(header, len(table.rows), labels, index)

    def _reserve(self, bars: int) -> tuple[int, int]:
        """Leave room for a chart. Returns its first row and its number of rows."""
        place = self.row, min(max(bars + 6, 12), 80) if bars else _CHART_ROWS
        self.row += place[1]
        return place

    def _insert(self, chart: Any, place: tuple[int, int]) -> None:
        chart.set_size({"width": _CHART_PIXELS, "height": place[1] * _ROW_PIXELS})
        self.sheet.insert_chart(place[0], 0, chart, {"object_position": 2})

    def _range(self, header: int, count: int, column: int) -> list[str | int]:
        return [self.name, header + 1, column, header + count, column]

    def _named(self, row: int, column: int, size: int = 10) -> dict[str, Any]:
        """A name taken from a cell. Given as a string, a name that looks like a formula would become one."""
        return {"name": [self.name, row, column], "name_font": {"size": size}}

    def _ranking(self, header: int, count: int, labels: int, values: int) -> None:
        chart = self.book.add_chart({"type": "bar"})
        ranges = {"categories": self._range(header, count, labels), "values": self._range(header, count, values)}
        chart.add_series({**ranges, "name": [self.name, header, values], "fill": {"color": _COLOURS[0]}, "gap": 40})
        chart.set_title(self._named(header, values, 12))
        chart.set_legend({"none": True})
        chart.set_y_axis({"reverse": True, "interval_unit": 1, "label_position": "low"})
        self._insert(chart, self._reserve(count))

    def _chart(self, chart: Chart, place: tuple[int, int]) -> None:
        top = self.row
        self._cells([chart.title], "caption", measure=False)
        self._cells([chart.x_label, chart.y_label], "note", measure=False)
        upright = all(series.kind == "bars" for series in chart.series) and len(chart.series) == 1
        native = self._bars(chart) if has_labels(chart) else self._histogram(chart) if upright else self._scatter(chart)
        if not native.series:
            return
        x_axis = self._named(top + 1, 0) if chart.x_label else {}
        y_axis = self._named(top + 1, 1) if chart.y_label else {}
        y_axis |= {"log_base": 10} if chart.log_y else {}
        y_axis["major_gridlines"] = {"visible": True, "line": {"color": "#DDDDDD"}}
        if has_labels(chart):
            # On a chart of horizontal bars, XlsxWriter's x axis is the one with the numbers.
            x_axis |= {"reverse": True, "interval_unit": 1, "label_position": "low"}
            y_axis |= {"crossing": chart.baseline} if chart.baseline else {}
            x_axis, y_axis = y_axis, x_axis
        else:
            x_axis |= {"log_base": 10} if chart.log_x and not upright else {}
            x_axis["label_position"] = y_axis["label_position"] = "low"
        native.set_x_axis(x_axis)
        native.set_y_axis(y_axis)
        native.set_title(self._named(top, 0, 12) if chart.title else {"none": True})
        native.set_legend({"position": "bottom"} if len(chart.series) > 1 else {"none": True})
        self._insert(native, place)

    def _columns(self, names: Sequence[str], rows: Sequence[Sequence[Cell]]) -> list[dict[str, Any]]:
        """Write numbers under their names. Returns a series for each column after the first."""
        header = self.row
        self._cells(names, "heading", measure=False)
        for row in rows:
            self._cells(row)
        return [
            {
                "name": [self.name, header, column],
                "categories": self._range(header, len(rows), 0),
                "values": self._range(header, len(rows), column),
            }
            for column in range(1, len(names) if rows else 0)
        ]

    def _bars(self, chart: Chart) -> Any:
        native = self.book.add_chart({"type": "bar"})
        rows = [[label, *values] for label, values in labelled_values(chart)]
        names = [chart.x_label, *(series.label for series in chart.series)]
        # Two bars that point the same way must not overlap, or one could hide the other.
        point_apart = is_tornado(chart) and all(
            first is None or second is None or (first - chart.baseline) * (second - chart.baseline) <= 0
            for _, (first, second) in labelled_values(chart)
        )
        shape = {"gap": 40, "overlap": 100 if point_apart else 0}
        for index, series in enumerate(self._columns(names, rows)[:MAX_SERIES]):
            native.add_series(series | shape | {"fill": {"color": _COLOURS[index % len(_COLOURS)]}})
        return native

    def _histogram(self, chart: Chart) -> Any:
        native = self.book.add_chart({"type": "column"})
        [only] = chart.series
        for series in self._columns([chart.x_label, only.label], list(filter(None, points(chart, only)))):
            native.add_series(series | {"gap": 5, "fill": {"color": _COLOURS[0]}})
        return native

    def _scatter(self, chart: Chart) -> Any:
        native = self.book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        for index, one in enumerate(chart.series[:MAX_SERIES]):
            colour = {"color": _COLOURS[index % len(_COLOURS)]}
            marker = {"type": "circle", "size": 4, "fill": colour, "border": colour}
            look: dict[str, Any] = {"line": {"none": True}, "marker": marker}
            if one.kind == "line" and len(one.x) > 1:
                look = {"line": colour | {"width": 1.75}, "marker": {"type": "none"}}
            elif one.kind == "bars":
                # Columns cannot share a numbered axis with lines, so a thick stem stands for each bar.
                stem = {"type": "percentage", "value": 100, "direction": "minus", "end_style": 0}
                look |= {
                    "marker": {"type": "dash", "fill": colour},
                    "y_error_bars": stem | {"line": colour | {"width": 8}},
                }
            rows = [point or (None, None) for point in points(chart, one)]
            for series in self._columns([chart.x_label, one.label], rows):
                native.add_series(series | look)
        return native
