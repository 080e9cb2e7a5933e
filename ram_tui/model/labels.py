"""Plain words and units for the names of inputs and results, for the pages that the 1996 program did not have."""

from ram_tui.model import driver  # noqa: F401 (importing it declares every result)
from ram_tui.model.case import Case
from ram_tui.model.fields import FIELDS
from ram_tui.model.quantities import QUANTITIES
from ram_tui.model.wbs import AVIONICS, SUBSYSTEMS

_ABBREVIATIONS = {"mtbm": "MTBM", "mttr": "MTTR", "rcs": "RCS", "oms": "OMS", "kva": "kVA", "weibull": "Weibull"}
_WORDS = {
    "total_manhours": "manhours a flight",
    "total_unscheduled_manhours": "unscheduled manhours a flight",
    "total_actions": "maintenance actions a flight",
    "total_spares": "spares",
    "manpower": "people",
    "manhour_driven_manpower": "people that the manhours call for",
    "turn_time_days": "turn time",
    "missions_per_year": "flights a year",
    "missions_per_vehicle": "flights of one vehicle",
    "repair_crew_size": "people on one repair",
    "crews": "crews at work",
    "crew_size": "flight crew",
    "mission_end": "mission length",
    "turn_time_proration": "share of work that cannot overlap",
    "inherent_fraction": "share of actions due to flight",
    "off_vehicle_fraction": "share of work off the vehicle",
    "indirect_fraction": "share of indirect work",
    "growth_mission": "flights on the growth curve",
    "pad_manpower": "people at the pad",
    "pad_days": "time on the pad",
    "integration_days": "time in integration",
    "depot_days": "time in the depot",
    "shuttle_manhours": "shuttle manhours per action",
    "base_manhours": "manhours per action, before calibration",
    "base_mtbm": "MTBM, before calibration",
}
"""Where the name itself, with blanks, does not say it."""
_SUBSYSTEMS = {
    "wing_group": "wing", "tail_group": "tail", "body_group": "body", "tanks_lox": "oxygen tank",
    "tanks_lh2": "hydrogen tank", "purge_vent_drain": "purge and vent", "propulsion_main": "main engines",
    "propulsion_rcs": "RCS", "propulsion_oms": "OMS", "propulsion_mps": "propellant feed", "power_apu": "APU",
    "power_battery": "batteries", "power_fuel_cell": "fuel cells", "surface_actuators": "actuators",
    "avionics_gnc": "guidance", "avionics_health": "health monitor", "avionics_comm": "radios",
    "avionics_displays": "displays", "avionics_instruments": "instruments", "avionics_data": "computers",
    "environmental_control": "ECS", "personnel_provisions": "crew provisions", "docking_system": "docking",
}  # fmt: skip


def subsystem_words(key: str, case: Case | None = None) -> str:
    """A subsystem in a sentence: "main engines", or the name that it has in a case."""
    if case is not None and (name := case[f"name.{key}"]):
        return str(name)
    if case is not None and key == AVIONICS[0] and case["aggregate_avionics"]:
        return "avionics"
    return _SUBSYSTEMS.get(key, key.replace("_", " "))


def words_of(name: str) -> str:
    """An input or a result in a sentence: "dry weight", or "tiles: people on one repair"."""
    stem, _, key = name.partition(".")
    words = _WORDS.get(stem) or " ".join(_ABBREVIATIONS.get(word, word) for word in stem.split("_"))
    if not key:
        return words
    return f"{subsystem_words(key) if key in SUBSYSTEMS.index else key.replace('_', ' ')}: {words}"


def capitalised(words: str) -> str:
    return words if words.startswith("kVA") else words[:1].upper() + words[1:]


def label_of(name: str) -> str:
    """The same as a heading, with its unit where the words do not have it: "Turn time (days)"."""
    unit = unit_of(name)
    said = unit in ("people", "vehicles") or "a flight" in words_of(name) or name == "missions_per_year"
    return capitalised(words_of(name)) + (f" ({unit})" if unit and not said else "")


def unit_of(name: str) -> str:
    stem = name.partition(".")[0]
    return QUANTITIES[stem].unit if stem in QUANTITIES else FIELDS[stem].unit if stem in FIELDS else ""


def with_unit(name: str) -> str:
    """The name to type, with its unit."""
    return f"{name} ({unit})" if (unit := unit_of(name)) else name
