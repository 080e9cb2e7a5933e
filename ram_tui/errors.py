"""InputError, the one error that users are meant to see, and the warnings of the Python API."""

import re
import sys
import warnings
from collections.abc import Iterable

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class InputError(ValueError):
    """Bad input. The message names the file, line or field, and the cause."""


def warn_user(message: str) -> None:
    """Issue a Python warning that points at the user's own line, however deep in the package it arises."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "ram_tui":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known name nearest to a misspelt one, or nothing if none is near."""
    from difflib import get_close_matches

    nearest = get_close_matches(word[:100].lower(), list(known), n=1)
    return f" Did you mean {nearest[0]}?" if nearest else ""


def printable(text: str) -> str:
    r"""One line of text with each control character spelt out, as in `\x1b`, so that it cannot act on a screen."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def quoted(text: str) -> str:
    """A user's text as a message shows it: in quotes, harmless and short."""
    return f'"{printable(text[:40])}{"..." if len(text) > 40 else ""}"'
