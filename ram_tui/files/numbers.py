"""Numbers as the 1996 program wrote them, and as people type them."""

import math
import re

from ram_tui.errors import InputError
from ram_tui.files.text import quoted

DIGITS = 7

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SPELLINGS = str.maketrans("dD−", "eE-")


def format_number(x: float, digits: int = DIGITS) -> str:
    """`x` as BASIC prints it, without the blanks around it: `72.65527`, `.5`, `1E+07`, `1.195189E-02`.

    With fewer `digits`, the number is rounded to that many first.
    """
    if not math.isfinite(x):
        raise InputError("A result is too large or undefined, so it cannot be written. Check the inputs behind it.")
    if digits < DIGITS:
        rounded = float(f"{x:.{digits}g}")
        x, digits = rounded if math.isfinite(rounded) else x, DIGITS
    if abs(x) >= 1:
        return f"{x:.{digits}G}"
    if x == 0:
        return "0"
    mantissa, exponent = f"{abs(x):.{digits - 1}E}".split("E")
    mantissa = mantissa.rstrip("0").rstrip(".")
    sign = "-" if x < 0 else ""
    figures, zeros = mantissa.replace(".", ""), -int(exponent) - 1
    if zeros < 0:
        return sign + figures
    if zeros + len(figures) > digits:
        return f"{sign}{mantissa}E{exponent}"
    return f"{sign}.{'0' * zeros}{figures}"


def parse_number(text: str, *, decimal_comma: bool = False) -> float:
    """The finite number that `text` spells. The caller adds the file, line and field to the message of a refusal."""
    plain = text.strip()
    if decimal_comma:
        if "." in plain:
            raise InputError(f"expected a number with a decimal comma, found {quoted(text.strip())}")
        plain = plain.replace(",", ".")
    if not _NUMBER.fullmatch(plain) and not _NUMBER.fullmatch(plain := plain.translate(_SPELLINGS)):
        raise InputError(f"expected a number, found {quoted(text.strip()) if plain else 'nothing'}")
    value = float(plain)
    if math.isinf(value):
        raise InputError(f"{quoted(text.strip())} is too large a number")
    return value
