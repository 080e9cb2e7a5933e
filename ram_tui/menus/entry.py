"""A typed line, split into entries by the rules of BASIC's INPUT."""

import re

from ram_tui.errors import InputError
from ram_tui.files.values import converted, parse_number
from ram_tui.model.inputs.typed_numbers import split_unit
from ram_tui.model.inputs.units import Measure
from ram_tui.words import counted

_ENTRY = re.compile(r' *+(?:"(?P<quoted>[^"]*)"?|(?P<plain>[^,]*))(?P<end>,|\Z)?')


def split(line: str, count: int) -> list[str]:
    """The entries between commas. One in double quotes may hold commas itself.

    Cells that are pasted from a spreadsheet have tabs between them, and then a comma separates nothing.
    """
    if "\t" in line.strip():
        if len(cells := line.strip().split("\t")) != count:
            raise InputError(f"expected {counted(count, 'cell')}, but {len(cells)} were pasted")
        return [cell.strip() for cell in cells]
    line = line.replace("\t", " ")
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


def number_in(entry: str, measure: Measure | None = None, name: str = "") -> float:
    """The number in an entry: 0 if empty, and blanks in it do not count. With a `measure`, a unit may follow."""
    number, unit = split_unit(entry)
    if measure and unit:
        return converted([number_in(number.replace("\u202f", ""))], unit, measure, name)[0]
    return parse_number(entry.replace(" ", "")) if entry.strip() else 0.0
