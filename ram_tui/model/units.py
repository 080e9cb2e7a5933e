"""Values with units, converted to the model's pounds, feet and hours. Pint is loaded only when two units differ."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Annotated, Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError

Measured = Annotated[float, "or text or a Pint quantity with a unit"]
"""The type of an argument of the Python API that may have a unit."""


class Measure(NamedTuple):
    """The unit in which a value is wanted."""

    unit: str
    also: tuple[str, ...] = ()
    """Units of another kind in which the number is the same, as lbf beside lb."""
    work: bool = False
    """Whether it is time at work, of which a day has no fixed length."""


PLAIN = Measure("")
FRACTION = Measure("fraction")
PERCENT = Measure("%")
HOURS = Measure("h")
DAYS = Measure("days")

_ALSO = {
    "lb": ("lbf",), "lb/ft²": ("lbf/ft²",), "shp/lb": ("shp/lbf",), "lb/h/lb": ("lb/h/lbf",),
    "1/year": ("missions/year", "missions"), "h/mission": ("h",), "h/month": ("h",),
}  # fmt: skip
_FRACTIONS = re.compile(r"rate|fraction|share|reliability|factor|proration|_to_|_ratio")
_WORK = re.compile(r"manhours|mttr|hours_per_month|direct_hours|inspection_hours|maintenance_time")

_NUMBER_AND_UNIT = re.compile(
    r"([-+−]?(?:[0-9]{1,3}(?:[ \u202f][0-9]{3})+|[0-9.,]*[0-9])(?:\.[0-9]*)?(?:[eEdD][-+]?[0-9]+)?+)\s*+"
    r"((?:[^\W\d_]|[%°/'\"]|(?<=\s)1 ?/).*)"
)
_MULTIPLE = re.compile(r"(?:[x×] ?)?(10{0,9})(?![0-9])")
_TERM = re.compile(
    r"\s*(?:(?P<over>/|per\b)|[*·-])?\s*(?:(?P<shape>sq|square|cu|cubic)\b\.?\s*)?"
    r"(?P<word>°?[^\W\d²³]+|[%°'\"])\.?(?:\s*(?:\^|\*\*)?\s*(?P<power>-?[1-4]|[²³]))?",
    re.IGNORECASE,
)
_LONGEST = 60
_POWERS = {"sq": 2, "square": 2, "²": 2, "cu": 3, "cubic": 3, "³": 3}
_SPELLINGS = {
    spelling: name
    for name, spellings in {
        "lb": "lb lbs lbm pound pounds", "ft": "ft foot feet '", "in": '"', "tonne": "mt", "percent": "% percent pct",
        "h": "h hr hrs hour hours mh mmh manhour manhours", "min": "min mins minute minutes", "s": "s sec secs",
        "day": "d day days", "week": "wk wks", "month": "mo", "year": "yr yrs year years", "kVA": "kva", "kW": "kw",
        "Btu": "btu", "kBtu": "kbtu", "hp": "shp", "degree": "°", "degF": "°f f", "degC": "°c c", "knot": "kts",
        "person": "person persons people", "mission": "mission missions flight flights", "vehicle": "vehicle vehicles",
        "fraction": "fraction dimensionless", "Mach": "mach",
    }.items()
    for spelling in spellings.split()
}  # fmt: skip
"""What Pint does not know, or takes for something else: to Pint an mt is a millitonne, and mins are milli-inches."""
_EVERYDAY = re.compile(
    r"(?:k?g|t|tonne|kilogram|klb|lbf|kip|kn|[kcm]?m|(?:kilo|centi|milli)?met(?:er|re)|in|inch|inches|l|lit(?:er|re)"
    r"|second|week|month|m?w|ppm)s?",
    re.IGNORECASE,
)
_AMBIGUOUS = {
    "ton": "Write t for 1000 kg, short_ton or long_ton",
    "nm": "Write nmi for nautical miles",
    "shift": "Write hours",
}
_COUNTED = ("person", "mission", "vehicle", "Mach", "calendar_year")
_PARTS = {"fraction": 1, "percent": 100, "ppm": 1e6}
_KINDS = {
    "lb": "a mass", "ft": "a length", "ft2": "an area", "ft3": "a volume", "h": "a time", "kW": "a power",
    "lbf": "a force", "ft/s": "a speed", "K": "a temperature", "1/h": "a rate", "lb/ft2": "a loading",
    "psi": "a pressure", "degree": "an angle", "%": "a percentage", "people": "a number of people",
    "missions": "a number of missions", "vehicles": "a number of vehicles",
}  # fmt: skip


def measure_of(name: str, unit: str) -> Measure:
    """The measure of an input or a result, from its name and its declared unit."""
    stem, _, member = name.partition(".")
    if stem.endswith("technology_growth"):
        return Measure(FRACTION.unit, (unit,))
    if stem == "hours_per_month":
        return Measure(unit, ("h/month",), work=True)
    if member == "landing_gear" and "mtbm" in stem and unit == "h":
        return Measure("missions")
    if not unit:
        return FRACTION if _FRACTIONS.search(stem) else PLAIN
    return Measure(unit, _ALSO.get(unit, ()), work=bool(_WORK.search(stem)))


def split_unit(text: str) -> tuple[str, str]:
    """The number and the unit of `75000 kg`. Text that is not of this form comes back whole, with no unit."""
    found = _NUMBER_AND_UNIT.fullmatch(text := text.strip()) if len(text) <= 2 * _LONGEST else None
    return (found[1], found[2]) if found else (text, "")


def convert(number: Any, unit: str, measure: Measure) -> Any:
    """A number or an array in `unit`, in the wanted unit. The caller adds the name to the message of a refusal."""
    scale, offset = _conversion(unit.strip(), measure)
    if (scale, offset) == (1, 0):
        return number
    with np.errstate(over="ignore"):
        value = number * scale + offset
    # Without the last bits of the arithmetic, 30.48 m is 100 ft exactly.
    return value if np.ndim(value) else float(f"{value:.15g}")


def without_units(name: str, value: Any, measure: Measure) -> Any:
    """A Python value as plain numbers: text such as "75000 kg", a Pint quantity, or a list of either.

    Anything else comes back as it is, for the caller to check.
    """
    try:
        return _without_units(value, measure)
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None


def _without_units(value: Any, measure: Measure, nested: bool = False) -> Any:
    if isinstance(value, str):
        number, unit = split_unit(value)
        try:
            bare = float(number.replace(" ", ""))
        except ValueError:
            return value
        return convert(bare, unit, measure) if unit else value
    if hasattr(type(value), "magnitude") and hasattr(value, "units"):
        # A quantity's ton is no guess: it is Pint's.
        return convert(value.magnitude, re.sub(r"\bton\b", "short_ton", f"{value.units:D}"), measure)
    is_list = isinstance(value, list | tuple) or (getattr(value, "ndim", 0) == 1 and value.dtype.kind in "OU")
    if is_list and not nested and not set(map(type, value)) <= {int, float}:
        return [_without_units(each, measure, nested=True) for each in value]
    return value


def is_unit(text: str) -> bool:
    """Whether text that could be anything is an everyday unit. To Pint, even NA is one: a nanoampere."""
    with suppress(InputError):
        return all(word in _SPELLINGS.values() or _EVERYDAY.fullmatch(word) for word, _ in _terms(text)[1])
    return text.lower().removesuffix("s") in _AMBIGUOUS


def _terms(unit: str) -> tuple[int, tuple[tuple[str, int], ...]]:
    """`1000 BTU/h` is 1000, with Btu to the power 1 and h to the power -1. Pint's own parser would run any formula."""
    multiple = _MULTIPLE.match(unit)
    position, terms = multiple.end() if multiple else 0, []
    unit = re.sub(r"(?i)\b(man|person)[- ](?=h)", lambda found: " " * len(found[0]), unit)
    while position < len(unit) <= _LONGEST and (term := _TERM.match(unit, position)):
        word, written = term["word"], (term["power"] or term["shape"] or "1").lower()
        if advice := _AMBIGUOUS.get(word.lower().removesuffix("s")):
            raise InputError(f"{word} has more than one meaning. {advice}")
        power = _POWERS.get(written) or int(written)
        terms.append((_SPELLINGS.get(word.lower(), word), -power if term["over"] else power))
        position = term.end()
    if position < len(unit) or not terms:
        raise _unknown(unit)
    return int(multiple[1]) if multiple else 1, tuple(terms)


def _unknown(unit: str) -> InputError:
    return InputError(f"{unit[:40]!r} is no unit that RAM knows")


@lru_cache(maxsize=256)
def _conversion(unit: str, measure: Measure) -> tuple[float, float]:
    """The factor, and the offset that temperatures have."""
    if unit == measure.unit:
        return 1, 0
    if measure == PLAIN:
        if unit == "dimensionless":
            return 1, 0
        raise InputError(f"expected a number with no unit, found {unit[:40]!r}")
    multiple, terms = _terms(unit)
    if (multiple, terms) == _terms(measure.unit):
        return 1, 0
    if measure.unit in (FRACTION.unit, PERCENT.unit) and len(terms) == 1 and terms[0][1] == 1 and terms[0][0] in _PARTS:
        return multiple * (100 if measure == PERCENT else 1) / _PARTS[terms[0][0]], 0
    return _by_pint(unit, measure)


def _by_pint(unit: str, measure: Measure) -> tuple[float, float]:
    readings = list(_readings(unit))
    if not readings:
        raise _unknown(unit)
    for wanted in map(_own, (measure.unit, *measure.also)):
        for typed in readings:
            if _root(typed) != _root(wanted) or (measure.unit in (FRACTION.unit, PERCENT.unit) and wanted.unitless):
                continue
            if measure.work and any(_is_long(word) for word, power in typed.unit_items() if power > 0):
                raise InputError("a day could be 8, 16 or 24 hours of work, so write hours")
            offset, one = (type(typed)(x * typed.magnitude, typed.units).m_as(wanted.units) for x in (0.0, 1.0))
            return (one - offset) / wanted.magnitude, offset
    found = _kind(readings[-1 if unit[0].isupper() else 0])
    raise InputError(f"expected {_described(measure)}, but {unit} is {found or 'a unit of another kind'}")


def _described(measure: Measure) -> str:
    if measure.unit == FRACTION.unit:
        return "a fraction or a percentage"
    kind = _kind(_own(measure.unit))
    if measure.unit == "year":
        return "a year of the calendar"
    if kind.endswith((measure.unit, "percentage")):
        return kind
    return f"{kind or 'a unit'} such as {measure.unit}"


def _is_long(word: str) -> bool:
    one = _registry().Quantity(1, word)
    return bool(one.check("[time]") and one.m_as("h") > 1)


def _kind(quantity: Any) -> str:
    if quantity.unitless and str(quantity.units) not in _PARTS:
        return ""
    return next((kind for unit, kind in _KINDS.items() if _root(_own(unit)) == _root(quantity)), "")


def _root(quantity: Any) -> Any:
    """A unit in Pint's root units. Unlike the dimension, this tells an angle from a percentage."""
    return _registry().get_root_units(quantity.units, check_nonmult=False)[1]


@cache
def _own(unit: str) -> Any:
    """A unit as RAM declares it. No span of time converts to a date, g is a load factor, and older Pints lack kn."""
    return next(_readings({"year": "calendar_year", "g": "gravity", "kn": "knot"}.get(unit, unit)))


def _readings(unit: str) -> Iterator[Any]:
    """One of this unit as a Pint quantity: as it is written, and then in lower case, for KG and M."""
    from pint import PintError

    multiple, terms = _terms(unit)
    for spell in (str, lambda word: word if word in _SPELLINGS.values() else word.lower()):
        with suppress(PintError, ValueError):
            names = [(_registry().get_name(spell(word)), power) for word, power in terms]
            yield _registry().Quantity(multiple, " * ".join(f"{name} ** {power}" for name, power in names))


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("fraction = 100 * percent")
    for name in _COUNTED:
        registry.define(f"{name} = [{name.lower()}_count]")
    return registry
