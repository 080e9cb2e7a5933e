"""Inputs, results and subsystems as our pages name them: in plain words, with their units."""

import re

from ram_tui.model import driver  # noqa: F401 (importing it declares every result)
from ram_tui.model.inputs.case import Case, subsystem_names
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.units import FRACTION, Measure, measure_in
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.words import PLAIN, Label, member_words, value_words
from ram_tui.words import capitalised as capitalised
from ram_tui.words import words_of as words_of

_RATIOS = re.compile(r"rate|fraction|share|reliability|factor|proration|_to_|_ratio")
_WORK = re.compile(r"manhours|mttr|direct_hours|maintenance_time")
_COUNTED = ("people", "manhours a", "unscheduled manhours a", "maintenance actions a", "flights", "spares", "shifts")
"""Words that start so are their own unit: "150 people"."""
_UNITS = {"1/mission": "a flight", "h/mission": "h a flight", "1/year": "a year", "year": ""}


def subsystem_words(key: str, case: Case | None = None) -> str:
    """A subsystem in a sentence: "main engines", or the name that it has in a case."""
    if case is not None and (name := case[f"name.{key}"]):
        return str(name)
    if case is not None and key == AVIONICS[0] and case["aggregate_avionics"]:
        return "avionics"
    return member_words(key)


def subsystem_labels(case: Case) -> dict[str, Label]:
    """For each subsystem, its 1996 name for files and its plain name for screens."""
    names = zip(SUBSYSTEMS.keys, subsystem_names(case), strict=True)
    return {key: Label(name, capitalised(subsystem_words(key, case))) for key, name in names}


def unit_of(name: str) -> str:
    stem = name.partition(".")[0]
    return QUANTITIES[stem].unit if stem in QUANTITIES else FIELDS[stem].unit if stem in FIELDS else ""


def measure_of(name: str) -> Measure:
    """The measure of an input or a result. An input declares it, and a result's name says what its unit does not."""
    stem, _, member = name.partition(".")
    unit = unit_of(name)
    if stem in FIELDS and FIELDS[stem].unit == unit:
        return FIELDS[stem].measure_for(member)
    if stem.endswith("technology_growth"):
        return measure_of("technology_growth")
    if unit == "h" and member == "landing_gear" and "mtbm" in stem:
        return measure_of("mission_mtbm.landing_gear")
    if not unit and _RATIOS.search(stem):
        return FRACTION
    return measure_in(unit)._replace(work=bool(unit and _WORK.search(stem)))


def unit_words(name: str) -> Label:
    """The unit of an input or a result. A screen leaves it out where the name's words say it."""
    unit = unit_of(name)
    said = words_of(name.partition(".")[0]).startswith((*_COUNTED, "fleet", "hours"))
    return Label(unit, "" if said else _UNITS.get(unit, unit))


def label_of(name: str) -> str:
    """An input or a result as a heading, with its unit where the words do not say it: "Turn time (days)"."""
    unit = unit_words(name).words
    return capitalised(words_of(name)) + (f" ({unit})" if unit else "")


def named(name: str) -> Label:
    """A name for a cell or a heading: itself in files, and its words on a screen."""
    return Label(name, capitalised(words_of(name)), name)


def with_unit(name: str) -> Label:
    """A name for a cell or a heading, as `named` gives it, with its unit."""
    return Label(f"{name} ({unit})" if (unit := unit_of(name)) else name, label_of(name), name)


def titled(template: str, *names: str) -> Label:
    """A title with a name in each {}: the name itself in files, and its words on a screen."""
    return Label(template.format(*names), capitalised(template.format(*map(words_of, names))))


def amount_of(name: str, value: float | str, digits: int = PLAIN) -> str:
    """A value with its name and unit: "turn time 51.8 days" or "150 people". The value may be words: "at most 60"."""
    words, figure = words_of(name), value_words(name, value, digits)
    if "." not in name and words.startswith(_COUNTED):
        return f"{figure} {words}"
    return f"{words} {figure} {unit_words(name).words}".rstrip()
