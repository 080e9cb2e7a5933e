"""Tables as aligned plain text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from ram_tui.files.text import printable
from ram_tui.reports.cells import number, shown
from ram_tui.reports.document import Cell, Column, Table
from ram_tui.reports.text_layout import bar, length, on_the_point, pad, paragraph, wrap

_GAP = "  "
_SHORTEST_BAR, _LONGEST_BAR = 6, 24
_NARROWEST_TEXT = 20


@dataclass
class _LaidColumn:
    """A column, with the room that it has been given."""

    column: Column
    cells: Sequence[Cell]
    texts: list[str]
    numeric: bool
    width: int
    bar_width: int = 0

    @property
    def room(self) -> int:
        return self.width + (self.bar_width + 1 if self.bar_width else 0) + len(_GAP)

    @property
    def unit(self) -> list[str]:
        return [f"({printable(self.column.unit)})"] if self.column.unit else []

    def heading_lines(self) -> list[str]:
        texts = (printable(self.column.heading), *self.unit)
        return [piece for text in texts for piece in wrap(text, self.width, at_hyphens=self.numeric)]

    def widen(self, wanted: int, spare: int) -> bool:
        fits = wanted - self.width <= max(spare, 0)
        if fits:
            self.width = max(self.width, wanted)
        return fits


def table_lines(table: Table, width: int) -> list[str]:
    """A table as lines of text. One too wide for `width` continues below, with its first column repeated."""
    lines = paragraph(table.title, width) if table.title else []
    for index, group in enumerate(_groups(table, width)):
        _share_room(group, width)
        lines += [""] * (index > 0) + _draw(group, len(table.rows))
    return lines + [line for note in table.notes for line in paragraph(note, width)]


def _narrowest(table: Table, index: int) -> _LaidColumn:
    column = table.columns[index]
    cells = [row[index] if index < len(row) else None for row in (*table.rows, *table.totals)]
    texts = [shown(cell, column.digits) for cell in cells]
    numeric = any(cell is not None and not isinstance(cell, str) for cell in cells)
    laid = _LaidColumn(column, cells, texts, numeric, 1, _SHORTEST_BAR if column.bar and numeric else 0)
    heading = wrap(printable(column.heading), 1, at_hyphens=numeric)
    words = [word for text in (*heading, *laid.unit, *texts) for word in text.split()]
    laid.width = max(*map(length, words), min(max(map(length, texts), default=0), _NARROWEST_TEXT), 1)
    return laid


def _groups(table: Table, width: int) -> Iterator[list[_LaidColumn]]:
    group: list[_LaidColumn] = []
    for index in range(len(table.columns)):
        laid = _narrowest(table, index)
        if len(group) > 1 and _spare([*group, laid], width) < 0:
            yield group
            group = [_narrowest(table, 0)]
        group.append(laid)
    if group:
        yield group


def _spare(group: Sequence[_LaidColumn], width: int) -> int:
    return width + len(_GAP) - sum(laid.room for laid in group)


def _share_room(group: Sequence[_LaidColumn], width: int) -> None:
    """Share out spare room: to whole cells, then to lining up decimal points, to headings, and to bars."""
    wanted = [max(map(length, laid.texts), default=0) for laid in group]
    for _ in range(_spare(group, width)):
        if cramped := [laid for laid, full in zip(group, wanted, strict=True) if laid.width < full]:
            min(cramped, key=lambda laid: laid.width).width += 1
    aligned = [(laid, on_the_point(laid.texts, map(number, laid.cells))) for laid in group if laid.numeric]
    needs = [max(laid.width, *map(length, texts)) for laid, texts in aligned]
    if sum(needs) - sum(laid.width for laid, _ in aligned) <= _spare(group, width):
        for (laid, texts), need in zip(aligned, needs, strict=True):
            laid.texts, laid.width = texts, need
    for laid in group:
        for text in (*laid.unit, printable(laid.column.heading)):
            laid.widen(length(text), _spare(group, width))
    bars = [laid for laid in group if laid.bar_width]
    share = max(_spare(group, width), 0) // max(len(bars), 1)
    for laid in bars:
        laid.bar_width = min(_LONGEST_BAR, laid.bar_width + share)


def _draw(group: Sequence[_LaidColumn], body_rows: int) -> list[str]:
    no_bars = [""] * len(group)
    rule = _GAP.join("-" * (laid.room - len(_GAP)) for laid in group)
    headings = [laid.heading_lines() for laid in group]
    lines = []
    if any(laid.column.heading or laid.column.unit for laid in group):
        height = max(map(len, headings))
        lines = _row(group, [[""] * (height - len(pieces)) + pieces for pieces in headings], no_bars)
    lines.append(rule)
    bars = [_bars(laid.cells[:body_rows], laid.bar_width) for laid in group]
    for row in range(len(group[0].cells)):
        if row == body_rows > 0:
            lines.append(rule)
        cells = [wrap(laid.texts[row], laid.width) for laid in group]
        lines += _row(group, cells, [column[row] for column in bars] if row < body_rows else no_bars)
    return lines


def _row(group: Sequence[_LaidColumn], cells: Sequence[Sequence[str]], bars: Sequence[str]) -> list[str]:
    return [
        _GAP.join(
            pad(text, laid.width, right=laid.numeric)
            + (pad(" " + drawn * (depth == 0), laid.bar_width + 1) * bool(laid.bar_width))
            for laid, text, drawn in zip(group, texts, bars, strict=True)
        ).rstrip()
        for depth, texts in enumerate(zip_longest(*cells, fillvalue=""))
    ]


def _bars(cells: Sequence[Cell], width: int) -> list[str]:
    """Bars as long as each number is large. Those of negative numbers are shaded."""
    values = [number(cell) or 0.0 for cell in cells] if width else []
    largest = max(map(abs, values), default=0.0)
    return [bar(value / largest, width) for value in values] if largest else [""] * len(cells)
