"""What the heading of a table's column says: a name, and perhaps a unit."""

import re
import unicodedata
from collections.abc import Collection, Sequence

from ram_tui.model.inputs.units import is_unit

NO_UNIT = ("", "-", "--", "–", "—", "−", "1", "#", "n/a", "none", "unit", "units", "text", "count")
"""What stands in place of a unit where there is none."""

_WITH_UNIT = re.compile(r"(.*?\S)\s*+(?:[(\[]([^()\[\]]*+)[)\]]|(?:,|(?<= )in |(?<= )/ )([^,]++))", re.DOTALL)


def column_name(heading: str) -> str:
    """`Dry Weight` becomes `dry_weight`. The dot in `weight.wing_group` stays."""
    parts = (re.sub(r"[\W_]+", "_", part).strip("_") for part in heading.casefold().split("."))
    return re.sub(r"[\W_]+", "_", heading.casefold()).strip("_") if ". " in heading else ".".join(filter(None, parts))


def plain_letters(text: str) -> str:
    """A text with plain brackets and letters for the full-width ones of East Asian keyboards, and m2 for m²."""
    return unicodedata.normalize("NFKC", text)


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit of `Dry weight (kg)`, `Dry weight [kg]`, `Dry weight, kg` or `Dry weight in kg`."""
    found = _WITH_UNIT.fullmatch(plain_letters(heading).strip()) if len(heading) < 200 else None
    return (found[1], (found[2] or found[3] or "").strip()) if found else (heading, "")


def name_and_unit(heading: str, expect: Collection[str]) -> tuple[str, str]:
    """A heading's name in snake_case, and its unit.

    After a name in `expect`, the unit needs no brackets, as in dry_weight_kg and Fill rate %.
    """
    plain = " ".join(plain_letters(heading[:1000]).split())
    if column_name(plain) in expect and "%" not in plain:
        return column_name(plain), ""
    stem, unit = split_heading(plain)
    if not unit:
        first, _, last = plain.replace("%", " %").replace("_", " ").strip().rpartition(" ")
        if column_name(first) in expect and is_unit(last):
            stem, unit = first, last
    return column_name(stem), "" if unit.casefold() in NO_UNIT else unit


def hits(cells: Sequence[str], expect: Collection[str]) -> int:
    """How many of the expected columns a row names, with or without a unit."""
    names = {name_and_unit(cell, expect)[0] for cell in cells[:1000] if cell}
    return sum(name in expect for name in names)


def starts_as_number(cell: str) -> bool:
    return re.match(r"[-+−]?[.,]?[0-9]", cell) is not None
