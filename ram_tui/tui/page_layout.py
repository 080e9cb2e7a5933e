"""A view laid out as lines, with the rows and cells on which the cursor can stop."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ram_tui.menus.editing import mark
from ram_tui.menus.navigation import in_app
from ram_tui.menus.prompt import Item, View
from ram_tui.model.inputs.case import Case
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.reports.cells import format_cell, has_labels
from ram_tui.reports.document import AS_IN_1996, Cell, Chart, Column, Document, Number, Part, Table, for_screen
from ram_tui.reports.table_layout import IN_A_WINDOW, Band, Piece, bands
from ram_tui.reports.text_chart import HEIGHT, chart_lines
from ram_tui.reports.text_layout import wrap
from ram_tui.tui.lines import Line, Span, Spot, paragraph
from ram_tui.tui.search_lists import UNSEEN
from ram_tui.words import counted, screen_text

MARKS = {"": "", "typed": "*", "frozen": "#"}

_MOST_PINNED = 3
_LOGO = (
    "██████▄    ▄█████▄   ███▄   ▄███",
    "██    ██  ██     ██  ██▀██▄██▀██",
    "██████▀   █████████  ██  ▀█▀  ██",
    "██   ▀█▄  ██     ██  ██       ██",
)
_WELCOME = (
    "",
    "Reliability, maintenance, manpower and turn time",
    "of reusable space vehicles (Ebeling, NASA-CR-203254)",
    "",
    "New here? Ctrl+N asks about your vehicle, and says what it will need.",
    "For the 1996 menus, type a name or just press Enter. F1 shows the keys.",
)
_INKS = {
    **dict.fromkeys("█▓▁▂▃▄▅▆▇", "bar"),
    **dict.fromkeys("░▒", "other bar"),
    **dict.fromkeys("│┤┬└─", "frame"),
    **dict.fromkeys(map(chr, range(0x2800, 0x2900)), "plain"),
}
"""The role of each character that charts are drawn in."""


class Banner(View):
    """The opening screen."""

    @classmethod
    def of(cls, viewer: Callable[[], View]) -> "Banner":
        view = viewer()
        return cls(view.title, notes=view.notes)


class Stop(NamedTuple):
    """A cell that shows an input, or a number that can be explained, or both."""

    field: str = ""
    result: str = ""
    converted: bool = False
    """The cell shows its input in another unit, as a share in percent. Only its own menu knows how to ask for it."""


class Row(NamedTuple):
    lines: range
    key: str
    stops: Sequence[Stop]
    position: int
    """Its place in its menu or table."""


class Shape(NamedTuple):
    width: int
    tight: bool
    """Whether the window is so short that a 1996 report needs every line."""


@dataclass
class Page:
    shape: Shape
    lines: list[Line] = field(default_factory=list)
    headings: dict[int, Sequence[Line]] = field(default_factory=dict)
    """For a line of a table, the headings that stay above it while it scrolls."""
    rows: list[Row] = field(default_factory=list)
    plots: list[tuple[range, Chart]] = field(default_factory=list)
    """The charts that can be zoomed, and their lines."""
    pinned: list[Line] = field(default_factory=list)
    """Notes that stay under the page while it scrolls."""
    marks: set[str] = field(default_factory=set)
    shown_in_1996: range | None = None
    """The lines of the rows that the 1996 screen showed at this prompt."""
    table_end: int = 0
    """The line after the table that holds those rows."""

    @property
    def width(self) -> int:
        return self.shape.width

    def text(self, text: str, role: str) -> None:
        self.lines += paragraph(text, self.width, role)

    def blank(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append([])


class _Record(NamedTuple):
    """A row of a menu or a table, before it is laid out."""

    cells: Sequence[Cell]
    roles: Sequence[str]
    stops: Sequence[Stop | None]
    key: str = ""


def lay_out(view: View, case: Case, shape: Shape) -> Page:
    page = Page(shape)
    if view.document:
        _document(page, for_screen(view.document), view)
    if view.items:
        page.blank()
        _menu(page, view, case)
    notes = [line for note in view.notes for line in paragraph(screen_text(note), page.width, "note")]
    if isinstance(view, Banner):
        _banner(page, view)
    elif page.lines and len(notes) <= _MOST_PINNED:
        page.pinned = notes
    else:
        page.lines += [[], *notes]
    return page


def _banner(page: Page, view: View) -> None:
    lines = [("", "text"), *((line, "bar") for line in _LOGO), ("", "text"), *((note, "note") for note in view.notes)]
    lines += [(line, "text") for line in _WELCOME]
    for text, role in lines:
        page.lines += [[Span(piece.center(page.width), role)] for piece in wrap(text, page.width)]


def _menu(page: Page, view: View, case: Case) -> None:
    size = max(len(view.headings), *(len(item.cells) for item in view.items))
    digits = min(max(len(item.key) for item in view.items), 3)
    records = [_menu_record(item, size, digits) for item in view.items]
    marks = [[MARKS[mark(case, stop.field)] if stop and stop.field else "" for stop in row.stops] for row in records]
    page.marks = {sign for row in marks for sign in row if sign}
    # A plain list needs no heading, and the main menu has no line to spare for one.
    headings = view.headings if size > 1 else ()
    columns = [Column(heading, digits=AS_IN_1996) for heading in ["", *headings, *[""] * (size - len(headings))]]
    for band in bands(columns, [record.cells for record in records], page.width, IN_A_WINDOW, marks=marks, labels=2):
        page.blank()
        _band(page, band, records, len(records), view.page)


def _menu_record(item: Item, size: int, digits: int) -> _Record:
    cells = [*item.cells, *[None] * (size - len(item.cells))]
    results = [cell.result if isinstance(cell, Number) else "" for cell in cells]
    fields = [result if result in item.fields else "" for result in results]
    unplaced = [name for name in item.fields if name not in fields]
    free = [index for index in range(len(item.cells)) if not fields[index]]
    for index, name in zip(reversed(free), reversed(unplaced[: len(free)]), strict=False):
        fields[index] = name
    stops = [
        Stop(name, result, _is_converted(name, cell)) if name or result else None
        for name, result, cell in zip(fields, results, cells, strict=True)
    ]
    roles = [_role(item.tone, cell) for cell in cells]
    key = item.key.rjust(digits) if item.key and not item.key.startswith(UNSEEN) else ""
    return _Record([key, *cells], ["key", *roles], [None, *stops], item.key)


def _is_converted(name: str, cell: Cell) -> bool:
    """Whether a cell shows its input in another form, such as a percentage. If not, it is a `Number`."""
    return name.partition(".")[0] in QUANTITIES and isinstance(cell, float | int)


def _role(tone: str, cell: Cell) -> str:
    return "value" if tone == "plain" and not isinstance(cell, str) else tone


def _document(page: Page, document: Document, view: View) -> None:
    title, rows = screen_text(view.title), None if view.items else view.page
    # A 1996 report opens with the vehicle's name and its corrections, which the frame and the strip show too.
    packed = page.shape.tight and view.lines is not None and isinstance(document.parts[0], str)
    if document.title and document.title.casefold() not in title.casefold():
        page.text(document.title, "title")

    def add(parts: Sequence[Part]) -> None:
        for part in parts:
            if not (packed and isinstance(part, Table) and part.title):
                page.blank()
            if isinstance(part, Table):
                _table(page, part, {title.casefold(), document.title.casefold()}, rows)
            elif isinstance(part, Chart):
                _chart(page, part)
            else:
                page.text(part, "text")

    add(document.opening[:1])
    if document.opening[1:] and (count := len(document.warnings)):
        page.text(f"! See the {counted(count, 'warning').removeprefix('1 ')} below.", "warning")
    add(document.opening[1:])
    if document.opening:
        page.blank()
    for warning in document.warnings:
        page.text(f"! {in_app(warning)}", "warning")
    rest = document.parts[len(document.opening) :]
    add(rest[1:] if packed else rest)


def _table(page: Page, table: Table, titles: set[str], rows: range | None) -> None:
    if table.title and table.title.casefold() not in titles:
        page.text(table.title, "title")
    records = []
    for position, row in enumerate([*table.rows, *table.totals]):
        cells = [*row, *[None] * (len(table.columns) - len(row))]
        tone = "total" if position >= len(table.rows) else table.tones[position] if table.tones else "plain"
        roles = [_role(tone, cell) for cell in cells]
        stops = [Stop(result=cell.result) if isinstance(cell, Number) else None for cell in cells]
        records.append(_Record(cells, roles, stops))
    laid = bands(table.columns, [record.cells for record in records], page.width, IN_A_WINDOW, ranked=len(table.rows))
    for index, band in enumerate(laid):
        if index:
            page.blank()
        _band(page, band, records, len(table.rows), rows)
    for note in table.notes:
        page.text(note, "faint")


def _band(page: Page, band: Band, records: Sequence[_Record], body: int, rows: range | None) -> None:
    headings: list[Line] = [[Span(line, "heading")] for line in band.headings()]
    page.lines += headings
    starts = []
    for position, record in enumerate(records):
        if position == body > 0:
            page.headings[len(page.lines)] = headings
            page.lines.append([Span("─" * band.width, "frame")])
        starts.append(len(page.lines))
        stops = {laid.index: stop for laid in band.columns if (stop := record.stops[laid.index])}
        spots = {index: Spot(len(page.rows), place) for place, index in enumerate(stops)}
        for line in band.lines(position, bars=position < body, one_line=record.key.startswith(UNSEEN)):
            page.lines.append([_span(piece, record, spots) for piece in line])
        lines = range(starts[-1], len(page.lines))
        page.headings |= dict.fromkeys(lines, headings)
        if record.key or stops:
            page.rows.append(Row(lines, record.key, list(stops.values()), position))
    if rows and page.shown_in_1996 is None and rows.start < len(starts) and len(rows) < body:
        page.shown_in_1996 = range(starts[rows.start], [*starts, len(page.lines)][min(rows.stop, len(starts))])
        page.table_end = len(page.lines)


def _span(piece: Piece, record: _Record, spots: dict[int, Spot]) -> Span:
    """A piece of a row in its colour. A click on a cell puts the cursor there."""
    if piece.kind == "cell":
        return Span(piece.text, record.roles[piece.column], spots.get(piece.column))
    return Span(piece.text, "text" if piece.kind == "gap" else piece.kind)


def _chart(page: Page, chart: Chart) -> None:
    first = len(page.lines)
    for line in chart_lines(chart, min(page.width, 120), HEIGHT // 2 if page.shape.tight else HEIGHT):
        role = "title" if len(page.lines) == first and line == format_cell(chart.title) else None
        runs = groupby(line, lambda character: _INKS.get(character, "text"))
        page.lines.append([Span("".join(run), role or ink) for ink, run in runs])
    if not has_labels(chart):
        page.plots.append((range(first, len(page.lines)), chart))
