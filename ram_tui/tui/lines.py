"""Lines of styled text. Nothing here is ever parsed as markup, so a user's text stays text."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ram_tui.reports.text_layout import length, shorten, wrap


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
    return sum(length(span.text) for span in line)


def fit(line: Line, width: int, filler: Span = Span(" ")) -> list[Span]:  # noqa: B008
    """A line of exactly this width: filled, or cut with an ellipsis."""
    fitted: list[Span] = []
    room = width
    for index, span in enumerate(line):
        size = length(span.text)
        if size > room or (size == room and any(later.text for later in line[index + 1 :])):
            return [*fitted, span._replace(text=shorten(span.text + " ", room))]
        fitted.append(span)
        room -= size
    return [*fitted, filler._replace(text=filler.text * room)]


def spread(left: Line, right: Line, width: int, filler: Span = Span(" ")) -> list[Span]:  # noqa: B008
    """One line with `left` and `right` at its two ends. If they do not fit, the left is cut."""
    return fit([*fit(left, max(width - width_of(right), 0), filler), *right], width)


def paragraph(text: str, width: int, role: str = "text") -> list[Line]:
    return [[Span(piece, role)] for piece in wrap(text, width)]


def target_at(line: Line, x: int) -> Spot | Explain | str | None:
    for span in line:
        x -= length(span.text)
        if x < 0:
            return span.target
    return None
