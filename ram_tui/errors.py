"""InputError, the one error that users are meant to see, and the warnings of the Python API."""

import sys
import warnings
from collections.abc import Iterable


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
