"""The one way to read a typed number with its unit, on the command line, in a table, in TOML or in Python.

The 1996 files and menus have BASIC's own notation, which `files/values.py` reads.
"""

import math
import re
from collections.abc import Callable

from ram_tui.errors import InputError, quoted

_LONGEST = 120
_NUMBER_AND_UNIT = re.compile(
    r"([-+−]?(?:[0-9]{1,3}(?:[ \u202f'\u2019][0-9]{3})+(?:,[0-9]+)?|[0-9.,]*[0-9])(?:\.[0-9]*)?"
    r"(?:[eEdD][-+]?[0-9]+)?+)\s*+((?:[^\W\d_]|[%°/\"]|'(?![0-9]{3})|(?<=\s)1 ?/).*)"
)
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_EITHER_WAY = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"[-+−]?[1-9][0-9]{0,2}(?P<group>[.,'\u2019 \u202f])[0-9]{3}(?:(?P=group)[0-9]{3})*"
    r"(?:(?!(?P=group))[.,][0-9]+)?"
)
_FRACTION = re.compile(r"[-+−]?(?:[0-9]{1,3}(?:[.,][0-9]{3})+|[0-9]*)([.,])[0-9]+(?:[eE][-+]?[0-9]+)?")
_CURRENCY = re.compile(r"(?:US)?[$€£¥]|\b(?:USD|EUR|GBP|JPY|dollars|euros)\b", re.IGNORECASE)
_REMEDIES = {
    r"[-+]?[0-9.]+[dD][-+]?[0-9]+": "Write an exponent with e, as in 1e3, and a time in one unit, as in 10.5 days",
    r"[0-9]+(:[0-9]{2}){1,2}": "Write a time with its unit, as in 1.5 h, or give a workbook's cell the format [h]:mm",
}
"""What to write in place of text that is nearly a number."""


def split_unit(text: str) -> tuple[str, str]:
    """The number and the unit of `75000 kg`. Text that is not of this form comes back whole, with no unit."""
    found = _NUMBER_AND_UNIT.fullmatch(text := text.strip()) if len(text) <= _LONGEST else None
    return (found[1], found[2]) if found else (text, "")


def without_currency(text: str) -> str:
    """An amount of money, or the unit of one, without its currency. RAM takes costs in any one currency."""
    return _CURRENCY.sub("", text).strip()


def number_and_unit(text: str, is_decimal_mark: Callable[[str], bool] | None = None) -> tuple[float, str]:
    """The finite number in some text, and its unit or "". The caller adds the place to the message of a refusal.

    Where commas separate nothing, as in a table's cell, pass `is_decimal_mark`. The number may then have thousands
    marks and a decimal comma, and the function is asked about the mark of a number such as 1,234 or 1.234.
    """
    written, unit = split_unit(text)
    if is_decimal_mark:
        digits = _with_plain_marks(written, is_decimal_mark)
    else:
        digits = "".join(written.split()) if unit else written
    if not _NUMBER.fullmatch(digits := digits.replace("−", "-")):
        remedy = next((f". {remedy}" for form, remedy in _REMEDIES.items() if re.fullmatch(form, digits)), "")
        raise InputError(f"expected a number, found {quoted(text.strip()) if written else 'nothing'}{remedy}")
    if math.isinf(number := float(digits)):
        raise InputError(f"{quoted(written)} is too large a number")
    return number, unit


def _with_plain_marks(written: str, is_decimal_mark: Callable[[str], bool]) -> str:
    """A number with a decimal point and no thousands marks."""
    if either := _EITHER_WAY.fullmatch(written):
        if not is_decimal_mark(either[1]):
            raise InputError(
                f"{quoted(written)} is ambiguous, since its mark could be decimal or separate thousands. "
                f"Write {written.replace(either[1], '')} or {written}0"
            )
    elif grouped := _GROUPED.fullmatch(written):
        written = written.replace(grouped["group"], "")
    return written.replace(",", ".")


def decimal_mark_in(text: str) -> str:
    """The decimal mark of a number in which it can be nothing else, as in 2,5. Otherwise it is ""."""
    written = split_unit(text)[0]
    found = _FRACTION.fullmatch(written)
    return found[1] if found and written.count(found[1]) == 1 and not _EITHER_WAY.fullmatch(written) else ""
