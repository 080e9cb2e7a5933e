"""A typed line, split into entries by the rules of BASIC's INPUT."""

import re

from ram_tui.errors import InputError
from ram_tui.files.numbers import parse_number

_ENTRY = re.compile(r' *+(?:"(?P<quoted>[^"]*)"?|(?P<plain>[^,]*))(?P<end>,|\Z)?')


def split(line: str, count: int) -> list[str]:
    """The entries between commas. One in double quotes may hold commas itself."""
    entries: list[str] = []
    for found in _ENTRY.finditer(line):
        if found["end"] is None:
            raise InputError("nothing but a comma may follow a closing quote")
        entries.append(found["plain"].strip() if found["quoted"] is None else found["quoted"])
        if not found["end"] or len(entries) > count:
            break
    if len(entries) == count:
        return entries
    if count == 1:
        raise InputError("a comma separates entries. Type a number without one, or put text in double quotes")
    raise InputError(f"expected {count} entries, separated by commas")


def number_in(entry: str) -> float:
    """An empty entry is 0, and blanks inside a number do not count."""
    return parse_number(entry.replace(" ", "")) if entry.strip() else 0.0
