"""Lays out a table in the width that there is, for the command line and for the app.

Each column starts at its narrowest. Columns that do not fit side by side continue below, in another band. The room that
is left in a band is then shared out. Text wraps within its column, and a number is never split.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal, NamedTuple

from ram_tui.files.text import printable
from ram_tui.reports.cells import format_cell, heading, number
from ram_tui.reports.document import AS_IN_1996, Cell, Column
from ram_tui.reports.text_layout import align_points, bar, length, pad, shorten, wrap

_GAP = 2
_LONGEST_LABEL = 34
"""A text that is longer than this is taken for a sentence."""


class Style(NamedTuple):
    """How much room a table takes."""

    narrowest_text: int
    shortest_bar: int
    longest_bar: int
    compact: bool
    """Whether the table has to fit a window. Then it takes few lines, and never runs over the right edge.

    Gaps may shrink to one blank, a unit follows its heading on the same line, and a very long word may be split.
    """


PRINTED = Style(narrowest_text=20, shortest_bar=6, longest_bar=24, compact=False)
IN_A_WINDOW = Style(narrowest_text=16, shortest_bar=4, longest_bar=40, compact=True)


class Piece(NamedTuple):
    """A part of one line of a table."""

    text: str
    kind: Literal["cell", "mark", "bar", "gap"]
    column: int


@dataclass
class LaidColumn:
    """A column, with the room that it has been given."""

    index: int
    column: Column
    heading: str
    texts: list[str]
    values: list[float | None]
    marks: Sequence[str]
    """The sign that follows each cell. It is empty if no cell has one."""
    numeric: bool
    at_hyphens: bool
    """Whether the heading may break after a hyphen."""
    width: int = 1
    bar_width: int = 0
    largest: float = 0.0
    """The size of the number that has the longest bar."""

    @property
    def room(self) -> int:
        return self.width + (1 if self.marks else 0) + (self.bar_width + 1 if self.bar_width else 0)

    @property
    def longest_text(self) -> int:
        return max(map(length, self.texts), default=0)

    def heading_lines(self, width: int) -> list[str]:
        return wrap(self.heading, width, at_hyphens=self.at_hyphens) if self.heading else []

    def pieces(self, text: str, mark: str = "", share: float = 0.0) -> Iterator[Piece]:
        """One line of a cell: its text, its mark, and a bar for a `share` of the longest."""
        padded = pad(text, self.width, right=self.numeric)
        cell = padded.rstrip() if mark else padded
        yield Piece(cell, "cell", self.index)
        if self.marks:
            yield Piece(mark.ljust(len(padded) - len(cell) + 1), "mark", self.index)
        if self.bar_width:
            yield Piece(" " + bar(share, self.bar_width), "bar", self.index)


@dataclass
class Band:
    """The columns that fit side by side."""

    columns: list[LaidColumn]
    gap: int

    @property
    def width(self) -> int:
        return sum(laid.room + self.gap for laid in self.columns) - self.gap

    def headings(self) -> list[str]:
        """The lines above the rows. Every heading ends on the last of them."""
        stacks = [laid.heading_lines(laid.width) for laid in self.columns]
        height = max(map(len, stacks))
        lines = zip(*([""] * (height - len(stack)) + stack for stack in stacks), strict=True)
        return [
            (" " * self.gap).join(
                pad(pad(text, laid.width, right=laid.numeric), laid.room)
                for laid, text in zip(self.columns, line, strict=True)
            )
            for line in lines
        ]

    def lines(self, row: int, *, bars: bool, one_line: bool = False) -> Iterator[list[Piece]]:
        """The lines of one row. With `one_line`, as in a list to pick from, texts are shortened and do not wrap."""
        stacks = [
            [shorten(laid.texts[row], laid.width)] if one_line else wrap(laid.texts[row], laid.width)
            for laid in self.columns
        ]
        for depth, texts in enumerate(zip_longest(*stacks, fillvalue="")):
            line: list[Piece] = []
            for laid, text in zip(self.columns, texts, strict=True):
                mark = laid.marks[row] if laid.marks and depth == 0 else ""
                share = (laid.values[row] or 0) / laid.largest if bars and laid.largest and depth == 0 else 0
                line += [*laid.pieces(text, mark, share), Piece(" " * self.gap, "gap", laid.index)]
            yield line[:-1]


def bands(
    columns: Sequence[Column],
    rows: Sequence[Sequence[Cell]],
    width: int,
    style: Style,
    *,
    ranked: int = 0,
    marks: Sequence[Sequence[str]] = (),
    labels: int = 1,
) -> Iterator[Band]:
    """Split a table into bands that fit the width.

    The first `ranked` rows get bars, `marks` follow the cells, and the first `labels` columns are in every band.
    """

    def narrowest(index: int) -> LaidColumn:
        cells = [row[index] if index < len(row) else None for row in rows]
        laid = _column(index, columns[index], cells, [row[index] for row in marks], style)
        laid.width = _least_width(laid, width, style)
        if laid.column.bar:
            laid.largest = max((abs(value or 0) for value in laid.values[:ranked]), default=0)
            laid.bar_width = style.shortest_bar if laid.largest else 0
        return laid

    gap = 1 if style.compact else _GAP
    band = Band([], gap)
    for index in range(len(columns)):
        laid = narrowest(index)
        if len(band.columns) > labels and band.width + gap + laid.room > width:
            yield _with_room_shared(band, width, style)
            band = Band([narrowest(label) for label in range(labels)], gap)
        band.columns.append(laid)
    if band.columns:
        yield _with_room_shared(band, width, style)


def _column(index: int, column: Column, cells: Sequence[Cell], marks: Sequence[str], style: Style) -> LaidColumn:
    if style.compact or not column.unit:
        title = printable(heading(column)).strip()
    else:
        title = f"{printable(column.heading)}\n({printable(column.unit)})".strip()
    texts = [format_cell(cell, column.digits) for cell in cells]
    numeric = any(not isinstance(cell, str | None) for cell in cells)
    values, at_hyphens = [*map(number, cells)], numeric and not style.compact
    return LaidColumn(index, column, title, texts, values, marks if any(marks) else (), numeric, at_hyphens)


def _least_width(laid: LaidColumn, table_width: int, style: Style) -> int:
    """The width that holds every number and every word of a column, and a short text on one line."""
    words = wrap(laid.heading, 1, at_hyphens=laid.at_hyphens, split_words=False)
    words += [word for text in laid.texts for word in text.split()]
    for_text = max(*map(length, words), min(laid.longest_text, style.narrowest_text))
    if style.compact:
        for_text = min(for_text, table_width // 3)
    return max(1, for_text, _longest_number(laid.texts, laid.values))


def _longest_number(texts: Sequence[str], values: Sequence[float | None]) -> int:
    return max((length(text) for text, value in zip(texts, values, strict=True) if value is not None), default=0)


def _with_room_shared(band: Band, width: int, style: Style) -> Band:
    """Give the spare room, in this order, to whole cells, tall headings, gaps, decimal points, headings and bars."""
    columns, bars = band.columns, [laid for laid in band.columns if laid.bar_width]

    def spare() -> int:
        return max(width - band.width, 0)

    def widen_gaps() -> None:
        if len(columns) - 1 <= spare():
            band.gap = _GAP

    if max(laid.longest_text for laid in columns) > _LONGEST_LABEL:
        widen_gaps()  # Sentences would take all the room, and they can wrap.
    _widen_cells(columns, spare())
    if style.compact:
        _lower_headings(columns, spare(), heights=[3])
        widen_gaps()
        # Rounded figures of several sizes read badly if only some of their columns line up.
        _align_points([laid for laid in columns if laid.column.digits != AS_IN_1996], spare())
        for laid in columns:
            if laid.column.digits == AS_IN_1996:
                _align_points([laid], spare())
        _lower_headings(columns, max(spare() - len(bars) * style.shortest_bar, 0), heights=[1, 2])
    else:
        _align_points(columns, spare())
        for laid in columns:
            for need in map(length, reversed(laid.heading.split("\n"))):
                if laid.width < need <= laid.width + spare():
                    laid.width = need
    share = spare() // max(len(bars), 1)
    for laid in bars:
        laid.bar_width = min(laid.bar_width + share, style.longest_bar)
    return band


def _widen_cells(columns: Sequence[LaidColumn], spare: int) -> None:
    """Widen the columns whose cells would wrap, always the narrowest of them first."""
    wanted = [laid.longest_text for laid in columns]
    for _ in range(spare):
        if cramped := [laid for laid, full in zip(columns, wanted, strict=True) if laid.width < full]:
            min(cramped, key=lambda laid: laid.width).width += 1


def _lower_headings(columns: Sequence[LaidColumn], spare: int, heights: Sequence[int]) -> None:
    """Widen the columns so that the headings take the first of these `heights` that the spare room allows."""
    for height in heights:
        needs = [laid.width for laid in columns]
        for index, laid in enumerate(columns):
            while len(laid.heading_lines(needs[index])) > height and needs[index] <= laid.width + spare:
                needs[index] += 1
        if _widen_to(columns, needs, spare):
            return


def _align_points(columns: Sequence[LaidColumn], spare: int) -> None:
    """Line up the decimal points of these columns, if there is room for all."""
    aligned = [align_points(laid.texts, laid.values) for laid in columns]
    needs = [max(laid.width, _longest_number(texts, laid.values)) for laid, texts in zip(columns, aligned, strict=True)]
    if _widen_to(columns, needs, spare):
        for laid, texts in zip(columns, aligned, strict=True):
            laid.texts = texts


def _widen_to(columns: Sequence[LaidColumn], widths: Sequence[int], spare: int) -> bool:
    """Give the columns these widths if the spare room allows all of them, and say whether it did."""
    if sum(widths) - sum(laid.width for laid in columns) > spare:
        return False
    for laid, width in zip(columns, widths, strict=True):
        laid.width = width
    return True
