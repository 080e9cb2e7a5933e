"""Numbers and the values of inputs: as people type them, as they are shown, and as the 1996 program wrote them."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.text import printable, quoted
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import refusal
from ram_tui.model.inputs.fields import FLAG, Range
from ram_tui.model.inputs.typed_numbers import number_and_unit, split_unit
from ram_tui.model.inputs.units import FRACTION, Measure, convert
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.notes import tell
from ram_tui.words import listed

DIGITS = 7

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_NOT_IN_NUMBERS = re.compile(r"[^-+.0-9eE\s]")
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


def parse_numbers(text: str, *, decimal_comma: bool = False) -> list[float]:
    """The numbers on the lines of `text`, all at once. There are none if `parse_number` would refuse any of them."""
    if decimal_comma and "." in text:
        return []
    plain = text.replace(",", ".") if decimal_comma else text
    if _NOT_IN_NUMBERS.search(plain) and _NOT_IN_NUMBERS.search(plain := plain.translate(_SPELLINGS)):
        return []
    try:
        values = [*map(float, plain.split("\n"))]
    except ValueError:
        return []
    return values if all(map(math.isfinite, values)) else []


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


def parse_setting(text: str) -> tuple[str, Any]:
    """The input and the value in NAME=VALUE."""
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in dry_weight=165000, not {quoted(text)}.")
    name = name.strip().lower()
    if (stem := name.partition(".")[0]) in QUANTITIES and stem not in fields.FIELDS:
        raise InputError(f"{stem} is a result, so it cannot be set. `ram explain {stem}` shows what it comes from.")
    return name, parse_value(name, value)


def settings_text(changes: Mapping[str, Any]) -> str:
    """Some inputs and their values as NAME=VALUE, with blanks between them."""
    values = {name: f"{value:.7g}" if isinstance(value, float) else value for name, value in changes.items()}
    return " ".join(f"{name}={COMPUTED if value is None else value}" for name, value in values.items())


def input_measure(name: str) -> Measure:
    field, member = fields.lookup(name)
    return field.measure_for(member)


def parse_quantity(text: str, measure: Measure, name: str = "") -> float:
    """A number, with or without a unit. The caller adds the name to the message of a refusal."""
    number, unit = number_and_unit(text)
    return converted([number], unit, measure, name)[0]


def with_shared_unit(words: Sequence[str]) -> list[str]:
    """Give each number the unit of the last one, if only that has a unit.

    Any other mix is refused, since the numbers without a unit would be taken for pounds or feet.
    """
    units = [split_unit(word)[1] for word in words]
    if any(units[:-1]) and not all(units):
        raise InputError("give each value its unit, or give only the last value a unit, which then applies to all")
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
