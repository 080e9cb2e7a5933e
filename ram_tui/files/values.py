"""An input's value as people type it, and as it is shown to them."""

import math
import re
from collections.abc import Sequence
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.numbers import format_number
from ram_tui.files.text import printable
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import refusal
from ram_tui.model.inputs.ranges import FLAG, Range
from ram_tui.model.inputs.typed_numbers import number_and_unit, split_unit
from ram_tui.model.inputs.units import FRACTION, Measure, convert
from ram_tui.notes import tell
from ram_tui.words import listed

COMPUTED = "auto"
"""The word that releases an override."""

_FLAGS = {"yes": 1.0, "true": 1.0, "on": 1.0, "no": 0.0, "false": 0.0, "off": 0.0}


def parse_value(name: str, text: str) -> Any:
    """What some typed text means for the named input. The case checks its range."""
    field, member = fields.lookup(name)
    word = text.strip().lower()
    if word == COMPUTED and field.is_override:
        return None
    if not isinstance(field.allowed, Range):
        return text
    if field.allowed == FLAG and word in _FLAGS:
        return _FLAGS[word]
    try:
        number, unit = number_and_unit(text)
    except InputError as error:
        _, _, remedy = str(error).partition('". ')
        if re.search(r"\d,\d", text):
            remedy = "Write a number with a decimal point and no thousands separator"
        refused = refusal(name, field, field.allowed_for(member), text)
        raise (InputError(f"{refused} {remedy}.") if remedy else refused) from None
    try:
        return converted([number], unit, input_measure(name), name)[0]
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None


def input_measure(name: str) -> Measure:
    field, member = fields.lookup(name)
    return field.measure_for(member)


def parse_quantity(text: str, measure: Measure, name: str = "") -> float:
    """A number, with or without a unit. The caller adds the name to the message of a refusal."""
    number, unit = number_and_unit(text)
    return converted([number], unit, measure, name)[0]


def with_shared_unit(words: Sequence[str]) -> list[str]:
    """Numbers of one kind, each with its unit. Bare ones beside those with a unit would be taken for pounds or feet."""
    units = [split_unit(word)[1] for word in words]
    if any(units[:-1]) and not all(units):
        raise InputError("give each value its unit, or only the last one, for all")
    return [word if unit else f"{word} {units[-1]}" for word, unit in zip(words, units, strict=True)]


def converted(numbers: Sequence[float], unit: str, measure: Measure, name: str = "") -> list[float]:
    """Numbers in the wanted unit. The user is told what they have become."""
    values = [convert(number, unit, measure) if unit else number for number in numbers]
    if not all(map(math.isfinite, values)):
        raise InputError("that is too large a number")
    if values != list(numbers):
        wanted = "" if measure.unit == FRACTION.unit else measure.unit
        conversion = f"{_amounts(numbers, unit)} is {_amounts(values, wanted)}."
        tell(f"{name}: {conversion}" if name else conversion)
    return values


def _amounts(numbers: Sequence[float], unit: str) -> str:
    joint = " × " if re.match("[0-9]+ ", unit) else "" if unit in ("", "%") else " "
    return printable(f"{listed([f'{number:.7g}' for number in numbers], 4)}{joint}{unit}")


def show_value(value: Any) -> str:
    """An input's value as text."""
    if value is None:
        return COMPUTED
    return printable(value) if isinstance(value, str) else format_number(value)
