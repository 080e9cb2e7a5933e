"""Turns of phrase that messages of every layer share."""

import math
from collections.abc import Sequence

_YEARS = range(1900, 2201)


def listed(items: Sequence[str], most: int = 3) -> str:
    """The first few, and how many more there are."""
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")


def counted(count: int, noun: str = "case") -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def rounded(value: float, digits: int = 3) -> str:
    """A number for a sentence: a few digits, but all those before the point."""
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e12 else f"{value:.{digits}g}"


def significant(value: float, digits: int = 3) -> str:
    """A number as an engineer would say it: 0.654, 12.5 and 251,000.

    A whole number is a count or was typed, so it keeps its digits. A chance near 1 keeps two digits after its nines.
    """
    if value % 1 == 0 and abs(value) < 1e12:
        return f"{value + 0:.0f}" if int(value) in _YEARS else f"{value + 0:,.0f}"
    if 0.99 < value < 1:
        digits = max(digits, 2 + int(-math.log10(1 - value)))
    return rounded(float(f"{value:.{digits}g}"), digits)
