"""Lines of styled text. Nothing here is ever parsed as markup, so a user's text stays text."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rich.cells import cell_len, chop_cells, set_cell_size

from ram_tui.files.text import printable


class Spot(NamedTuple):
    """A place for the cursor: a row of a page, and one of that row's cells."""

    row: int
    cell: int = 0


class Explain(NamedTuple):
    """The target of a click on a number in the strip or the side panel: the result to explain."""

    result: str


class Span(NamedTuple):
    text: str
    role: str = "text"
    """A key of the palettes in `colours`."""
    target: Spot | Explain | str | None = None
    """What a click means: a place for the cursor, a number to explain, or the name of a key."""


Line = Sequence[Span]


def width_of(line: Iterable[Span]) -> int:
    return sum(cell_len(span.text) for span in line)


def shorten(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"[: max(width, 0)]


def fit(line: Line, width: int, filler: Span = Span(" ")) -> list[Span]:  # noqa: B008
    """A line of exactly this width: filled, or cut with an ellipsis."""
    fitted: list[Span] = []
    room = width
    for index, span in enumerate(line):
        size = cell_len(span.text)
        if size > room or (size == room and any(later.text for later in line[index + 1 :])):
            return [*fitted, span._replace(text=shorten(span.text + " ", room))]
        fitted.append(span)
        room -= size
    return [*fitted, filler._replace(text=filler.text * room)]


def spread(left: Line, right: Line, width: int, filler: Span = Span(" ")) -> list[Span]:  # noqa: B008
    """One line with `left` and `right` at its two ends. If they do not fit, the left is cut."""
    return fit([*fit(left, max(width - width_of(right), 0), filler), *right], width)


def wrap(text: str, width: int) -> list[str]:
    """Any text as harmless lines within the width. Its own line breaks and indents are kept."""
    return [piece for line in text.split("\n") for piece in _wrap_line(printable(line), max(width, 2))]


def _wrap_line(line: str, width: int) -> list[str]:
    if cell_len(line) <= width:
        return [line]
    words = line.lstrip(" ")
    indent = " " * min(len(line) - len(words), width // 4)
    room = width - len(indent)
    pieces: list[str] = []
    for word in words.split(" "):
        if pieces and cell_len(pieces[-1]) + 1 + cell_len(word) <= room:
            pieces[-1] += f" {word}"
        elif word:
            pieces += chop_cells(word, room)
    return [indent + piece.rstrip() for piece in pieces] or [""]


def paragraph(text: str, width: int, role: str = "text") -> list[Line]:
    return [[Span(piece, role)] for piece in wrap(text, width)]


def target_at(line: Line, x: int) -> Spot | Explain | str | None:
    for span in line:
        x -= cell_len(span.text)
        if x < 0:
            return span.target
    return None
