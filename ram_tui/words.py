"""Turns of phrase that messages of every layer share."""

from collections.abc import Sequence


def listed(items: Sequence[str], most: int = 3) -> str:
    """The first few, and how many more there are."""
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")


def counted(count: int, noun: str = "case") -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
