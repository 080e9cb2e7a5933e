"""Measuring, padding and wrapping text for a screen of fixed-width characters."""

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

from ram_tui.files.text import printable

_EIGHTHS = " ▏▎▍▌▋▊▉"


def length(text: str) -> int:
    """The number of columns that `text` takes on a screen."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def pad(text: str, width: int, *, right: bool = False) -> str:
    blanks = " " * (width - length(text))
    return blanks + text if right else text + blanks


def wrap(line: str, width: int, *, at_hyphens: bool = False) -> list[str]:
    """A line broken between words, with its indent kept. A word is cut only after a hyphen, and only if asked."""
    if length(line) <= width:
        return [line]
    indent = " " * (len(line) - len(line.lstrip(" ")))
    pieces = textwrap.wrap(
        line, max(width, 1), subsequent_indent=indent, break_long_words=False, break_on_hyphens=at_hyphens
    )
    return pieces or [""]


def paragraph(text: str, width: int) -> list[str]:
    """Any text as harmless lines, with its own line breaks kept."""
    return [piece for line in text.split("\n") for piece in wrap(printable(line), width)]


def bar(share: float, width: int) -> str:
    """A bar for a share from -1 to 1, filled out to the width. That of a negative share is shaded."""
    whole, eighths = divmod(round(abs(share) * width * 8), 8)
    return ("░" * (whole + (eighths >= 4)) if share < 0 else "█" * whole + _EIGHTHS[eighths].strip()).ljust(width)


def on_the_point(texts: Sequence[str], values: Iterable[float | None]) -> list[str]:
    """The texts of a column, with blanks after those that have a value so that their decimal points line up."""
    tails = [
        None if value is None else len(text.lstrip("-0123456789,")) for text, value in zip(texts, values, strict=True)
    ]
    longest = max((tail or 0 for tail in tails), default=0)
    return [text if tail is None else text + " " * (longest - tail) for text, tail in zip(texts, tails, strict=True)]
