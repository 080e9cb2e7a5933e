"""Values with units, converted to the model's pounds, feet and hours.

Only the spellings listed here are units. Pint does the arithmetic, and is loaded only when two units differ. It never
sees what was typed, since it puts any prefix on any unit: to Pint, FH is a femtohour and mhrs are millihours.
"""

import re
from functools import cache, lru_cache
from typing import Annotated, Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.inputs.typed_numbers import number_and_unit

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
WORK = Measure("h", work=True)

_ALSO = {
    "lb": ("lbf",), "lb/ft²": ("lbf/ft²",), "shp/lb": ("shp/lbf",), "lb/h/lb": ("lb/h/lbf",),
    "1/year": ("missions/year", "missions"), "h/mission": ("h",), "h/month": ("h",),
}  # fmt: skip

_MULTIPLE = re.compile(r"(?:[x×] ?)?(10{0,9})(?![0-9])")
_TERM = re.compile(
    r"\s*(?:(?P<over>/|per\b)|[*·-])?\s*(?:(?P<shape>sq|square|cu|cubic)\b\.?\s*)?"
    r"(?P<word>°?[^\W\d²³]+|[%°'\"])\.?(?:\s*(?:\^|\*\*)?\s*(?P<power>-?[1-4]|[²³]))?",
    re.IGNORECASE,
)
_LONGEST = 60
_POWERS = {"sq": 2, "square": 2, "²": 2, "cu": 3, "cubic": 3, "³": 3}
# fmt: off
UNITS = {
    "mass": {
        "lb": "lb lbs lbm pound pounds", "klb": "klb klbs klbm kilopound kilopounds", "oz": "oz ounce ounces",
        "kg": "kg kgs kilo kilos kilogram kilograms", "g": "g gram grams", "mg": "mg", "slug": "slug slugs",
        "tonne": "t mt tonne tonnes metric_ton metric_tons Mg megagram megagrams", "stone": "stone",
        "short_ton": "short_ton short_tons", "long_ton": "long_ton long_tons",
    },
    "force": {
        "lbf": "lbf pound_force force_pound", "kip": "kip kips klbf", "kgf": "kgf", "tf": "tf",
        "N": "n newton newtons", "daN": "dan", "kN": "kN kilonewton kilonewtons", "MN": "MN meganewton meganewtons",
    },
    "length": {
        "ft": "ft foot feet '", "kft": "kft", "inch": 'in inch inches "', "yd": "yd yds yard yards",
        "m": "m meter meters metre metres", "km": "km kilometer kilometers kilometre kilometres",
        "dm": "dm", "cm": "cm centimeter centimeters centimetre centimetres",
        "mm": "mm millimeter millimeters millimetre millimetres",
        "mile": "mi mile miles", "nmi": "nmi nautical_mile nautical_miles",
    },
    "area": {"ft**2": "sqft sq_ft square_foot square_feet", "m**2": "sqm", "acre": "acre acres", "hectare": "ha"},
    "volume": {
        "ft**3": "cuft cu_ft cubic_foot cubic_feet", "liter": "l liter liters litre litres",
        "gallon": "gal gallon gallons", "cc": "cc",
    },
    "time": {
        "h": "h hr hrs hour hours", "min": "min mins minute minutes", "s": "s sec secs second seconds",
        "ms": "ms millisecond milliseconds", "kh": "kh khr khrs",
        "day": "d day days", "week": "wk wks week weeks", "fortnight": "fortnight fortnights",
        "month": "mo mos month months", "year": "a annum yr yrs year years",
    },
    "hours of flight or work": {
        "h": "fh fhr fhrs flighthour flighthours mh mhr mhrs mmh manhr manhrs manhour manhours",
    },
    "power": {
        "W": "w watt watts", "kW": "kw kilowatt kilowatts", "MW": "MW megawatt megawatts",
        "VA": "va", "kVA": "kva", "MVA": "MVA", "hp": "hp shp horsepower", "Btu/h": "btuh", "kBtu/h": "mbh kbtuh",
        "refrigeration_ton": "refrigeration_ton ton_of_refrigeration",
    },
    "energy": {
        "Btu": "btu btus", "kBtu": "kbtu", "MBtu": "mmbtu", "J": "j joule joules", "kJ": "kj", "MJ": "MJ",
        "kcal": "kcal", "therm": "therm therms", "kWh": "kwh",
    },
    "speed": {"knot": "kn kt kts knot knots", "mph": "mph", "kph": "kph", "ft/s": "fps", "m/s": "mps"},
    "flight": {"Mach": "mach", "gravity": "gravity"},
    "pressure": {"Pa": "pa", "kPa": "kpa", "psi": "psi", "lbf/ft**2": "psf", "bar": "bar"},
    "temperature": {
        "degF": "°f f degf fahrenheit degree_fahrenheit", "degC": "°c c degc celsius degree_celsius",
        "degR": "°r degr rankine", "K": "k kelvin",
    },
    "angle": {"degree": "° deg degs degree degrees", "radian": "rad radian radians", "mrad": "mrad"},
    "rotation": {"rpm": "rpm", "rps": "rps", "revolution": "rev revolution revolutions"},
    "share": {"fraction": "fraction dimensionless", "percent": "% percent pct", "ppm": "ppm"},
    "count": {
        "person": "person persons people", "mission": "mission missions flight flights", "vehicle": "vehicle vehicles",
    },
}
"""For each kind of quantity, Pint's name for a unit and the ways to type it. Capitals listed here must be typed."""
# fmt: on
_SPELLINGS = {
    spelling: name for units in UNITS.values() for name, spellings in units.items() for spelling in spellings.split()
}
_AMBIGUOUS = {
    "ton": "Write t for 1000 kg, short_ton or long_ton",
    "nm": "Write nmi for nautical miles",
    "shift": "Write hours",
    "mbtu": "Write kBtu for a thousand Btu, or MMBtu for a million",
}
_KIND_OF_HOURS = re.compile(r"(?i)\b(?:man|person|flight|flying|flt|operating|labou?r)[- ](?=h(?:ou)?rs?\b|h\b)")
_COUNTED = ("person", "mission", "vehicle", "Mach", "calendar_year")
_PARTS = {"fraction": 1, "percent": 100, "ppm": 1e6}
_KINDS = {
    "lb": "a mass", "ft": "a length", "ft2": "an area", "ft3": "a volume", "h": "a time", "kW": "a power",
    "lbf": "a force", "ft/s": "a speed", "K": "a temperature", "1/h": "a rate", "lb/ft2": "a loading",
    "psi": "a pressure", "degree": "an angle", "%": "a percentage", "people": "a number of people",
    "missions": "a number of missions", "vehicles": "a number of vehicles",
}  # fmt: skip


def measure_in(unit: str) -> Measure:
    """The measure of a value of which only the unit is declared."""
    return Measure(unit, _ALSO.get(unit, ()))


class _Unit(NamedTuple):
    """A unit in Pint's names. `1000 BTU/h` is 1000, with Btu to the power 1 and h to the power -1."""

    multiple: int
    terms: tuple[tuple[str, float], ...]


def convert(number: Any, unit: str, measure: Measure) -> Any:
    """A number or an array in `unit`, in the wanted unit. The caller adds the name to the message of a refusal."""
    return _scaled(number, *_conversion(unit.strip(), measure))


def _scaled(number: Any, scale: float, offset: float) -> Any:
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
        try:
            number, unit = number_and_unit(value)
        except InputError:
            return value
        return convert(number, unit, measure) if unit else value
    if hasattr(type(value), "magnitude") and hasattr(value, "units"):
        return from_pint(value, measure)
    is_list = isinstance(value, list | tuple) or (getattr(value, "ndim", 0) == 1 and value.dtype.kind in "OU")
    if is_list and not nested and not set(map(type, value)) <= {int, float}:
        return [_without_units(each, measure, nested=True) for each in value]
    return value


def from_pint(quantity: Any, measure: Measure) -> Any:
    """A Pint quantity in the wanted unit. It may be in any of Pint's units, since nothing about it is a guess."""
    unit = _Unit(1, tuple(quantity.unit_items()) or (("fraction", 1),))
    return _scaled(quantity.magnitude, *_conversion(f"{quantity.units:D}", measure, unit))


def is_unit(text: str) -> bool:
    """Whether text that could be anything is a unit, though perhaps one with several meanings."""
    try:
        _read_unit(text)
    except InputError:
        return re.split(r"\W", text.lower())[0].removesuffix("s") in _AMBIGUOUS
    return True


def unit_of_time(word: str) -> str:
    """The unit of time that one word spells, such as h for Hrs, or "" if it spells none."""
    name = _SPELLINGS.get(word.lower().removesuffix("."), "")
    return name if name in UNITS["time"] else ""


def is_same_unit(first: str, second: str) -> bool:
    """Whether two texts spell one unit, as kg and kilograms do."""
    try:
        return _read_unit(first) == _read_unit(second)
    except InputError:
        return first.casefold() == second.casefold()


def _read_unit(unit: str) -> _Unit:
    multiple = _MULTIPLE.match(unit)
    position, terms = multiple.end() if multiple else 0, []
    text = _KIND_OF_HOURS.sub("", unit)
    while position < len(text) <= _LONGEST and (term := _TERM.match(text, position)):
        word, written = term["word"], (term["power"] or term["shape"] or "1").lower()
        if advice := _AMBIGUOUS.get(word.lower().removesuffix("s")):
            raise InputError(f"{word} has more than one meaning. {advice}")
        if word == "MG" or not (name := _SPELLINGS.get(word) or _SPELLINGS.get(word.lower())):  # Is MG mg or Mg?
            break
        power = _POWERS.get(written) or int(written)
        terms.append((name, -power if term["over"] else power))
        position = term.end()
    if position < len(text) or not terms:
        raise _unknown(unit)
    return _Unit(int(multiple[1]) if multiple else 1, tuple(terms))


def _unknown(unit: str) -> InputError:
    return InputError(f"{unit[:40]!r} is no unit that RAM knows")


@lru_cache(maxsize=256)
def _conversion(written: str, measure: Measure, unit: _Unit | None = None) -> tuple[float, float]:
    """The factor, and the offset that temperatures have. `unit` is what `written` means, if that is known already."""
    if written == measure.unit or (measure == PLAIN and written == "dimensionless"):
        return 1, 0
    if measure == PLAIN:
        raise InputError(f"expected a number with no unit, found {written[:40]!r}")
    if unit is None and not is_unit(written):
        raise InputError(f"expected {_described(measure)}, but {_unknown(written)}")
    multiple, terms = unit = unit or _read_unit(written)
    if unit == _read_unit(measure.unit):
        return 1, 0
    if measure.unit in (FRACTION.unit, PERCENT.unit) and len(terms) == 1 and terms[0][1] == 1 and terms[0][0] in _PARTS:
        return multiple * (100 if measure == PERCENT else 1) / _PARTS[terms[0][0]], 0
    return _by_pint(written, unit, measure)


def _by_pint(written: str, unit: _Unit, measure: Measure) -> tuple[float, float]:
    from pint import PintError

    try:
        typed = _one(unit)
    except PintError:  # The user's own registry has defined it.
        raise _unknown(written) from None
    for wanted in map(_own, (measure.unit, *measure.also)):
        if _root(typed) != _root(wanted) or (measure.unit in (FRACTION.unit, PERCENT.unit) and wanted.unitless):
            continue
        if measure.work and any(_is_long(word) for word, power in typed.unit_items() if power > 0):
            raise InputError("a day could be 8, 16 or 24 hours of work, so write hours")
        offset, one = (type(typed)(x * typed.magnitude, typed.units).m_as(wanted.units) for x in (0.0, 1.0))
        return (one - offset) / wanted.magnitude, offset
    raise InputError(f"expected {_described(measure)}, but {written} is {_kind(typed) or 'a unit of another kind'}")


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
    """A unit as RAM declares it. No span of time converts to a date, and g is a load factor."""
    name = {"year": "calendar_year", "g": "gravity"}.get(unit)
    return _one(_Unit(1, ((name, 1),)) if name else _read_unit(unit))


def _one(unit: _Unit) -> Any:
    """One of this unit, as a Pint quantity."""
    return _registry().Quantity(unit.multiple, " * ".join(f"({name}) ** {power}" for name, power in unit.terms))


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("fraction = 100 * percent")
    for name in _COUNTED:
        registry.define(f"{name} = [{name.lower()}_count]")
    return registry
