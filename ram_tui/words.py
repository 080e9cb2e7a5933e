"""Plain words and digits for messages and pages: numbers as an engineer says them, and names spelt out."""

import math
from collections.abc import Iterable, Sequence

PLAIN = 3
"""The significant digits of a number on a page that the 1996 program did not have."""
TYPED = 7
"""The significant digits of a number that a user typed, or may want to type."""


class Label(str):
    """A text that files keep as it is, because programs read it, while a screen shows other `words` for it."""

    words: str
    name: str
    """The input or result that it stands for, if it is one."""

    def __new__(cls, text: str, words: str = "", name: str = "") -> "Label":
        label = super().__new__(cls, text)
        label.words, label.name = words, name
        return label


class Figure(float):
    """A number that files keep with every digit, while a screen shows `words` for it."""

    words: str

    def __new__(cls, value: float, words: str = "") -> "Figure":
        figure = super().__new__(cls, value)
        figure.words = words
        return figure


def screen_text(text: str) -> str:
    """A text as a screen shows it."""
    return text.words if isinstance(text, Label) else text


def listed(items: Sequence[str], most: int = 3) -> str:
    """Items in a sentence: the first few, and how many more there are."""
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")


def counted(count: int, noun: str = "case") -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def capitalised(words: str) -> str:
    return words if words.startswith("kVA") else words[:1].upper() + words[1:]


def rounded(value: float, digits: int = PLAIN) -> str:
    """A number with a few digits, but all those before the point."""
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e12 else f"{value:,.{digits}g}"


def significant(value: float, digits: int = PLAIN) -> str:
    """A number as an engineer would say it: 0.654, 12.5 and 251,000.

    A whole number is a count or was typed, so it keeps its digits. A chance near 1 keeps two digits after its nines.
    """
    if value % 1 == 0 and abs(value) < 1e12:
        return f"{value + 0:,.0f}"
    if 0.99 < value < 1:
        digits = max(digits, 2 + int(-math.log10(1 - value)))
    short = float(f"{value:.{digits}g}")
    return rounded(short if math.isfinite(short) else value, digits)


def digits_apart(values: Iterable[float]) -> int:
    """The digits, from three to seven, that show how some numbers differ: enough for up to ten steps between them."""
    distinct = {value for value in values if math.isfinite(value)}
    size, spread = max(map(abs, distinct), default=0), max(distinct, default=0) - min(distinct, default=0)
    if not 1e-9 * size < spread < size:
        return PLAIN
    step = spread / min(len(distinct) - 1, 10)
    return min(max(math.floor(math.log10(size)) - math.floor(math.log10(step)) + 1, PLAIN), TYPED)


def comparable_figures(*values: float) -> list[Figure]:
    """Numbers to be compared, such as one before and after a change, with the digits that show how they differ."""
    digits = digits_apart(values)
    return [Figure(value, significant(value, digits)) for value in values]


def value_words(name: str, value: float | str, digits: int = TYPED) -> str:
    """The value of an input or a result. A year keeps its four digits, and takes no thousands mark."""
    if isinstance(value, str):
        return value
    return f"{value:.{max(digits, 5)}g}" if name == "technology_year" else significant(value, digits)


_SPELT_OUT = {
    **{word: word.upper() for word in ("mtbm", "mttr", "rcs", "oms", "mps", "apu", "ecs", "hf", "uhf", "vhf")},
    "kva": "kVA", "weibull": "Weibull", "lox": "oxygen", "lh2": "hydrogen", "gnc": "guidance", "avg": "average",
}  # fmt: skip
_ENDINGS = {"_off_vehicle": " off-vehicle share", "_scheduled": " scheduled work", "_crew": " crew size"}
"""The words for the endings of the names of regressions."""
_WORDS = {
    "total_manhours": "manhours a flight",
    "total_unscheduled_manhours": "unscheduled manhours a flight",
    "total_actions": "maintenance actions a flight",
    "total_spares": "spares",
    "manpower": "people",
    "manhour_driven_manpower": "people that the manhours call for",
    "workload_manpower": "people that the manhours call for",
    "earned_manpower": "people",
    "actions": "maintenance actions",
    "maintenance_time": "hours of work on the vehicle",
    "turn_time_days": "turn time",
    "turnaround_days": "turn time with the flight",
    "work_days": "workdays of maintenance",
    "missions_per_year": "flights a year",
    "missions_per_vehicle": "flights a year of one vehicle",
    "repair_crew_size": "people on one repair",
    "aircraft_crew_size": "people on one aircraft repair",
    "crews": "crews at work",
    "crew_size": "flight crew",
    "shifts": "shifts a day",
    "boost_end": "end of powered flight",
    "orbit_start": "time of orbit insertion",
    "orbit_end": "time of leaving orbit",
    "mission_end": "time of landing",
    "all_manhours": "manhours a flight, with inspections",
    "total_hangar_manhours": "manhours a flight on the vehicle",
    "hangar_manhours": "manhours a flight on the vehicle",
    "calendar_turn_days": "turn time on the calendar",
    "aircraft_schedule": "aircraft's scheduled work for all subsystems",
    "uncertain_growth": "uncertain technology growth",
    "ground_time": "powered time on the ground",
    "pad_time": "powered time on the pad",
    "ground_hours": "hours running on the ground",
    "pad_hours": "hours running on the pad",
    "boost_hours": "hours running in boost",
    "ascent_hours": "hours running in ascent",
    "orbit_hours": "hours running in orbit",
    "reentry_hours": "hours running in reentry",
    "hours_per_month": "hours that one person works a month",
    "fill_rate": "fill rate of spares",
    "kva": "electrical power",
    "source": "source of the data",
    "active": "fitted to the vehicle",
    "units": "number of units",
    "turn_time_proration": "share of work that cannot overlap",
    "inherent_fraction": "share of actions due to flight",
    "off_vehicle_fraction": "share of work off the vehicle",
    "indirect_fraction": "share of indirect work",
    "scheduled_method": "method of scheduled maintenance",
    "growth_mission": "flights on the growth curve",
    "inspection_interval": "flights between inspections",
    "inspection_crew": "people on an inspection",
    "pad_manpower": "people at the pad",
    "pad_days": "time on the pad",
    "integration_days": "time in integration",
    "depot_days": "time in the depot",
    "shuttle_manhours": "shuttle manhours per action",
    "base_manhours": "uncalibrated manhours per action",
    "base_mtbm": "uncalibrated MTBM",
    "scheduled_factor": "factor on scheduled work",
    "person_cost": "cost of a person for a year",
    "vehicle_cost": "cost of a vehicle for a year",
    "removal_cost": "cost of a removed unit",
    "cost_per_year": "cost a year",
    "cost_per_flight": "cost a flight",
}
"""The inputs and results whose name, with blanks, does not say what they are."""
_MEMBERS = {
    "wing_group": "wing", "tail_group": "tail", "body_group": "body", "tanks_lox": "oxygen tank",
    "tanks_lh2": "hydrogen tank", "purge_vent_drain": "purge and vent", "propulsion_main": "main engines",
    "propulsion_rcs": "RCS", "propulsion_oms": "OMS", "propulsion_mps": "propellant feed", "power_apu": "APU",
    "power_battery": "batteries", "power_fuel_cell": "fuel cells", "surface_actuators": "actuators",
    "avionics_gnc": "guidance", "avionics_health": "health monitor", "avionics_comm": "radios",
    "avionics_displays": "displays", "avionics_instruments": "instruments", "avionics_data": "computers",
    "environmental_control": "ECS", "personnel_provisions": "crew provisions", "docking_system": "docking",
}  # fmt: skip


def _with_blanks(name: str) -> str:
    return " ".join(_SPELT_OUT.get(word, word) for word in name.split("_"))


def member_words(key: str) -> str:
    """What follows the dot of a name, in a sentence: "main engines" for propulsion_main."""
    return _MEMBERS.get(key) or _with_blanks(key)


def words_of(name: str) -> str:
    """An input or a result in a sentence: "dry weight", or "tiles: people on one repair"."""
    stem, _, key = name.partition(".")
    ending = next((ending for ending in _ENDINGS if stem.endswith(ending)), "")
    words = _WORDS.get(stem) or _with_blanks(stem.removesuffix(ending)) + _ENDINGS.get(ending, "")
    return f"{member_words(key)}: {words}" if key else words
