"""Lays out the table of a menu or a document in the width that there is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from rich.cells import cell_len

from ram_tui.files.text import printable
from ram_tui.reports.cells import heading, number, shown
from ram_tui.reports.document import AS_IN_1996, Cell, Column
from ram_tui.reports.text_layout import bar, on_the_point
from ram_tui.tui.lines import Line, Span, shorten, wrap

_NARROWEST_TEXT = 16
_SHORTEST_BAR, _LONGEST_BAR = 4, 40
_LABEL = 34
"""A first column of texts up to this long holds labels, which are cut short where others are wrapped."""


@dataclass
class LaidColumn:
    """A column, with the room that it has been given."""

    index: int
    column: Column
    texts: list[str]
    values: list[float | None]
    marks: Sequence[str]
    numeric: bool
    marked: bool
    width: int = 0
    bar_width: int = 0
    largest: float = 0.0
    cut: bool = False

    @property
    def room(self) -> int:
        return self.width + self.marked + (self.bar_width + 1 if self.bar_width else 0)

    @property
    def heading(self) -> str:
        return heading(self.column).strip()

    def aligned(self, text: str) -> str:
        blanks = " " * (self.width - cell_len(text))
        return blanks + text if self.numeric else text + blanks

    def pieces(self, row: int) -> list[str]:
        text = self.texts[row]
        return [shorten(text, self.width)] if self.cut else wrap(text, self.width)


@dataclass
class Band:
    """The columns that fit side by side. Those that do not follow in another band, with the first repeated."""

    columns: list[LaidColumn] = field(default_factory=list)
    gap: int = 1

    @property
    def width(self) -> int:
        return sum(laid.room + self.gap for laid in self.columns) - self.gap

    def headings(self) -> list[Line]:
        stacks = [wrap(laid.heading, laid.width) if laid.heading else [] for laid in self.columns]
        height = max(map(len, stacks))
        rows = zip(*([""] * (height - len(stack)) + stack for stack in stacks), strict=True)
        return [
            [
                Span(
                    laid.aligned(text) + " " * (laid.room - laid.width + self.gap * (laid is not self.columns[-1])),
                    "heading",
                )
                for laid, text in zip(self.columns, row, strict=True)
            ]
            for row in rows
        ]

    def lines(self, row: int, cells: Sequence[Span], *, bars: bool) -> list[Line]:
        """The lines of one row. `cells` gives the role and the target of each of the table's columns."""
        lines: list[Line] = []
        for depth, texts in enumerate(zip_longest(*(laid.pieces(row) for laid in self.columns), fillvalue="")):
            line = []
            for laid, text in zip(self.columns, texts, strict=True):
                full, mark = laid.aligned(text), laid.marks[row] if laid.marks and not depth else ""
                cell = full.rstrip() if mark else full
                line.append(cells[laid.index]._replace(text=cell))
                if laid.marked:
                    line.append(Span(mark.ljust(len(full) - len(cell) + 1), "mark"))
                if laid.bar_width:
                    share = (laid.values[row] or 0) / laid.largest if bars and not depth else 0
                    line.append(Span(" " + bar(share, laid.bar_width), "bar"))
                line.append(Span(" " * self.gap))
            lines.append(line[:-1])
        return lines


def bands(
    columns: Sequence[Column],
    rows: Sequence[Sequence[Cell]],
    width: int,
    *,
    ranked: int = 0,
    marks: Sequence[Sequence[str]] = (),
    labels: int = 1,
    cut: bool = False,
) -> Iterator[Band]:
    """Split a table into bands that fit the width.

    `ranked` rows get bars, `marks` follow the cells, and the first `labels` columns are in every band.
    With `cut`, no row takes more than one line.
    """

    def narrowest(index: int) -> LaidColumn:
        cells = [row[index] if index < len(row) else None for row in rows]
        laid = _narrowest(index, columns[index], cells, [row[index] for row in marks], ranked, width)
        is_label = index < labels < len(columns) - 1 and max(map(len, laid.texts), default=0) <= _LABEL
        laid.cut = cut or is_label
        return laid

    band = Band()
    for index in range(len(columns)):
        laid = narrowest(index)
        if len(band.columns) > labels and band.width + 1 + laid.room > width:
            yield _shared(band, width)
            band = Band([narrowest(label) for label in range(labels)])
        band.columns.append(laid)
    if band.columns:
        yield _shared(band, width)


def _narrowest(
    index: int, column: Column, cells: Sequence[Cell], marks: Sequence[str], ranked: int, width: int
) -> LaidColumn:
    values = [number(cell) for cell in cells]
    numeric = any(value is not None for value in values)
    laid = LaidColumn(index, column, [shown(cell, column.digits) for cell in cells], values, marks, numeric, any(marks))
    figures = [text for text, value in zip(laid.texts, values, strict=True) if value is not None]
    words = [word[:_LABEL] for word in printable(laid.heading).split()]
    longest = max(map(cell_len, laid.texts), default=0)
    laid.width = max(1, min(longest, _NARROWEST_TEXT, width // 3), *map(cell_len, figures + words))
    if column.bar:
        laid.largest = max((abs(value or 0) for value in values[:ranked]), default=0)
        laid.bar_width = _SHORTEST_BAR if laid.largest else 0
    return laid


def _shared(band: Band, width: int) -> Band:
    """Share out a band's spare room.

    Spare room goes, in this order, to whole cells, tall headings, gaps, decimal points, other headings and bars.
    """
    wanted = [max(map(cell_len, laid.texts), default=0) for laid in band.columns]
    if max(wanted) > _LABEL and band.width + len(band.columns) - 1 <= width:
        band.gap = 2  # Sentences would take all the room, and they can wrap.
    for _ in range(width - band.width):
        cramped = [laid for laid, full in zip(band.columns, wanted, strict=True) if laid.width < full]
        if not cramped:
            break
        min(cramped, key=lambda laid: laid.width).width += 1
    _lower_headings(band.columns, max(width - band.width, 0), (3,))
    if band.gap == 1 and band.width + len(band.columns) - 1 <= width:
        band.gap = 2
    bars = [laid for laid in band.columns if laid.bar_width]
    # Rounded figures of several sizes read badly if only some of their columns line up.
    _align_points([laid for laid in band.columns if laid.column.digits != AS_IN_1996], width - band.width)
    for laid in band.columns:
        if laid.column.digits == AS_IN_1996:
            _align_points([laid], width - band.width)
    _lower_headings(band.columns, max(width - band.width - len(bars) * _SHORTEST_BAR, 0), (1, 2))
    share = max(width - band.width, 0) // max(len(bars), 1)
    for laid in bars:
        laid.bar_width = min(laid.bar_width + share, _LONGEST_BAR)
    return band


def _lower_headings(columns: Sequence[LaidColumn], spare: int, heights: Sequence[int]) -> None:
    """Widen the columns so that the headings take the fewest lines that the spare room allows."""
    for height in heights:
        needs = [laid.width for laid in columns]
        for index, laid in enumerate(columns):
            while len(wrap(laid.heading, needs[index])) > height and needs[index] <= laid.width + spare:
                needs[index] += 1
        if sum(needs) - sum(laid.width for laid in columns) <= spare:
            for laid, need in zip(columns, needs, strict=True):
                laid.width = need
            return


def _align_points(columns: Sequence[LaidColumn], spare: int) -> None:
    """Line up the decimal points of these columns, if there is room for all."""
    aligned = []
    for laid in columns:
        texts = on_the_point(laid.texts, laid.values)
        figures = (text for text, value in zip(texts, laid.values, strict=True) if value is not None)
        aligned.append((laid, texts, max([laid.width, *map(len, figures)])))
    if sum(need - laid.width for laid, _, need in aligned) <= max(spare, 0):
        for laid, texts, need in aligned:
            laid.texts, laid.width = texts, need
