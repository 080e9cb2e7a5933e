"""Measuring, padding and wrapping text for a screen of fixed-width characters."""

import re
from collections.abc import Iterable, Sequence

from ram_tui.files.text import printable

_EIGHTHS = " ▏▎▍▌▋▊▉"
_AFTER_A_HYPHEN = re.compile(r"(?<=[^\W\d]{2}-)(?=[^\W\d]{2})")


def length(text: str) -> int:
    """The number of columns that `text` takes on a screen."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def pad(text: str, width: int, *, right: bool = False) -> str:
    blanks = " " * (width - length(text))
    return blanks + text if right else text + blanks


def shorten(text: str, width: int) -> str:
    """The text, cut to the width with an ellipsis if it is longer."""
    if length(text) <= width:
        return text
    from rich.cells import set_cell_size

    return set_cell_size(text, width - 1) + "…" if width > 0 else ""


def wrap(text: str, width: int, *, at_hyphens: bool = False, split_words: bool = True) -> list[str]:
    """Break a text into lines within the width. Its own line breaks and indents are kept, and control codes are shown.

    A line breaks between words, and with `at_hyphens` also after a hyphen. A word that is longer than a line is split,
    unless `split_words` is off, which keeps a name or a path whole so that it can be copied.
    """
    lines = map(printable, text.split("\n"))
    return [piece for line in lines for piece in _wrap_line(line, max(width, 1), at_hyphens, split_words)]


def _wrap_line(line: str, width: int, at_hyphens: bool, split_words: bool) -> list[str]:
    if length(line) <= width:
        return [line]
    words = line.lstrip(" ")
    indent = " " * min(len(line) - len(words), width // 4)
    room = width - len(indent)
    pieces: list[str] = []
    for word in words.split(" "):
        for place, part in enumerate(_AFTER_A_HYPHEN.split(word) if at_hyphens else [word]):
            addition = part if place else f" {part}"
            if pieces and length(pieces[-1] + addition) <= room:
                pieces[-1] += addition
            elif split_words and length(part) > room:
                from rich.cells import chop_cells

                pieces += chop_cells(part, max(room, 2))  # A wide character takes two columns.
            elif part:
                pieces.append(part)
    return [indent + piece.rstrip() for piece in pieces] or [""]


def bar(share: float, width: int) -> str:
    """A bar for a share from -1 to 1, padded to the width. A negative share gives a shaded bar."""
    whole, eighths = divmod(round(abs(share) * width * 8), 8)
    if share < 0:
        return ("░" * (whole + 1 if eighths >= 4 else whole)).ljust(width)
    return ("█" * whole + _EIGHTHS[eighths].strip()).ljust(width)


def align_points(texts: Sequence[str], values: Iterable[float | None]) -> list[str]:
    """The texts of a column, with blanks after those that have a value so that their decimal points line up."""
    tails = [
        None if value is None else len(text.lstrip("+-0123456789,")) for text, value in zip(texts, values, strict=True)
    ]
    longest = max((tail or 0 for tail in tails), default=0)
    return [text if tail is None else text + " " * (longest - tail) for text, tail in zip(texts, tails, strict=True)]
