"""The drivers of the regressions, and the span of the aircraft data for each."""

from typing import NamedTuple

from ram_tui.model.expressions import Expr
from ram_tui.model.functions import given
from ram_tui.model.regressions import drivers as v


class Driver(NamedTuple):
    words: str
    unit: str
    name: str
    """The result or input that has its value."""
    low: float
    high: float


_WEIGHT, _SIZE, _ENGINES, _TANKS, _ENGINE_WEIGHT = (6673, 320083), (69, 471), (1, 8), (2, 15), (1767, 43162)

DRIVERS: dict[Expr, Driver] = {
    v.dry_weight: Driver("dry weight", "lb", "dry_weight", *_WEIGHT),
    given.dry_weight: Driver("dry weight", "lb", "dry_weight", *_WEIGHT),
    v.length_span: Driver("length plus span", "ft", "length_plus_span", *_SIZE),
    given.length: Driver("length alone", "ft", "length", *_SIZE),
    given.main_engines: Driver("main engines", "", "main_engines", *_ENGINES),
    given.rcs_engines: Driver("RCS engines", "", "rcs_engines", *_ENGINES),
    given.oms_engines: Driver("OMS engines", "", "oms_engines", *_ENGINES),
    v.fuselage_area: Driver("fuselage area", "ft2", "fuselage_area", 478, 16646),
    v.volume: Driver("fuselage volume", "ft3", "fuselage_volume", 571, 86610),
    v.wetted_area: Driver("wetted area", "ft2", "wetted_area", 947, 33712),
    v.wheels: Driver("wheels", "", "wheels", 3, 28),
    v.actuators: Driver("actuators", "", "actuators", 9, 115),
    v.surfaces: Driver("control surfaces", "", "control_surfaces", 6, 52),
    v.kva: Driver("electrical power", "kVA", "kva", 11, 484),
    v.hydraulic_systems: Driver("hydraulic systems", "", "hydraulic_systems", 8, 76),
    v.fuel_tanks: Driver("fuel tanks", "", "fuel_tanks", *_TANKS),
    v.oxidizer_tanks: Driver("oxidizer tanks", "", "oxidizer_tanks", *_TANKS),
    v.avionics_systems: Driver("avionics systems", "", "avionics_systems", 9, 37),
    v.avionics_types: Driver("different avionics systems", "", "avionics_types", 5, 37),
    v.cooling: Driver("cooling", "1000 BTU/h", "cooling", 15.8, 318),
    v.avionics_weight: Driver("avionics weight", "lb", "avionics_weight", 303, 8823),
}
for _key, _engine, _words in zip(
    (*v.ENGINES, "propulsion_mps"), (*v.ENGINES.values(), v.MPS), ("main", "RCS", "OMS", "MPS"), strict=True
):
    DRIVERS[_engine.unit_weight] = Driver(f"{_words} unit weight", "lb", f"unit_weight.{_key}", *_ENGINE_WEIGHT)
    DRIVERS[_engine.whole_weight] = Driver(f"{_words} propulsion weight", "lb", f"weight.{_key}", *_ENGINE_WEIGHT)
