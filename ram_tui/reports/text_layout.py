"""Measuring, padding and wrapping text for a screen of fixed-width characters."""

import textwrap
import unicodedata

from ram_tui.files.text import printable


def length(text: str) -> int:
    """The number of columns that `text` takes on a screen."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def pad(text: str, width: int, *, right: bool = False) -> str:
    blanks = " " * (width - length(text))
    return blanks + text if right else text + blanks


def wrap(line: str, width: int) -> list[str]:
    """A line broken between words, with its indent kept. A word is never cut."""
    if length(line) <= width:
        return [line]
    indent = " " * (len(line) - len(line.lstrip(" ")))
    pieces = textwrap.wrap(
        line, max(width, 1), subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return pieces or [""]


def paragraph(text: str, width: int) -> list[str]:
    """Any text as harmless lines, with its own line breaks kept."""
    return [piece for line in text.split("\n") for piece in wrap(printable(line), width)]
