"""The aircraft systems that the refit predicts, and the subsystems that take each."""

from typing import NamedTuple

from ram_tui.model.inputs.wbs import AVIONICS, ENGINES, STRUCTURE

REFERENCE_WEIGHT = 50_000
"""Pounds: about the middle of the aircraft. Each equation's level is its value at this dry weight."""


class System(NamedTuple):
    label: str
    code: str
    """Its Air Force work unit code, as in the records."""
    subsystems: tuple[str, ...]
    shared: bool = False
    """Whether those subsystems share the system's maintenance actions, by weight. If not, each is a whole system."""


SYSTEMS = {
    "airframe": System("Airframe", "11", STRUCTURE, shared=True),
    "compartment": System("Crew compartment", "12", ()),  # It adds to the body group.
    "gear": System("Landing gear", "13", ("landing_gear",)),
    "controls": System("Flight controls", "14", ("surface_actuators",)),
    "engine": System("One engine", "23", ENGINES),
    "ecs": System("ECS and oxygen", "41/47", ("environmental_control", "life_support"), shared=True),
    "electrical": System("Electrical system", "42/44", ("electrical",)),
    "hydraulic": System("Hydraulics", "45", ("hydraulics",)),
    "personnel": System("Personnel provisions", "49/96", ("personnel_provisions",)),
    "avionics": System("Avionics", "51-72", AVIONICS, shared=True),
    "apu": System("Auxiliary power", "24", ("power_apu",)),
    "fuel": System("Fuel system", "46", ("tanks_lox", "tanks_lh2", "propulsion_mps")),
    "recovery": System("Recovery systems", "91-97", ("parachutes", "escape_system", "separation"), shared=True),
    "battery": System("Battery", "", ("power_battery",)),
}
SYSTEM_OF = {key: name for name, system in SYSTEMS.items() for key in system.subsystems}
"""Subsystems that no aircraft has are missing."""
