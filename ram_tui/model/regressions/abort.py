"""The share of maintenance actions that abort a mission, from aircraft data."""

from ram_tui.model.inputs.wbs import ENGINES
from ram_tui.model.machinery.expressions import Expr, Operand
from ram_tui.model.machinery.notation import by_subsystem, given, log, mean_of, sqrt, step, where
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limit
from ram_tui.model.regressions.mtbm import structure_average

equation = Family("abort_rate", "abort rate")
ln_weight = log(v.dry_weight)

# fmt: off
airframe = equation(
    "airframe", 0.031213 + 1.956e-07 * v.dry_weight - 1.5456e-04 * sqrt(v.dry_weight),
    floor=Limit(0, 0.00128), cap=0.02065)
compartment = equation(
    "compartment", 0.04232 + 3.8775e-07 * v.dry_weight - 2.51883e-04 * sqrt(v.dry_weight), floor=0, cap=0.02)
gear = equation(
    "gear", -2.4321 + 0.0059112 * v.length_span + 1.1457 * log(v.length_span) - 0.33925 * sqrt(v.length_span),
    floor=Limit(0, 0.00185), cap=0.08)
engine = equation("engine", 0.048164 - 0.0001268 * v.length_span, floor=0.0013)
electrical = equation(
    "electrical", -39.95984 + 11.09214 * ln_weight - 1.0178226 * ln_weight**2 + 0.0309075 * ln_weight**3,
    floor=Limit(0, 0.00248), cap=0.142)
hydraulic = equation(
    "hydraulic",
    5000.2535 - 7578.183 / sqrt(ln_weight) - 453.612 * ln_weight + 24.6005 * ln_weight**2
    - 0.5276227 * ln_weight**3,
    floor=Limit(0, 0.00084), cap=0.1304)
controls = equation(
    "controls", 0.711953 - 0.1881388 * log(v.length_span) + 0.0209882 * sqrt(v.length_span),
    floor=Limit(0, 6.000001e-04), cap=0.08128)
general_avionics = equation(
    "general_avionics", 0.0502749 + 2.605132e-07 * v.dry_weight - 2.288197e-04 * sqrt(v.dry_weight),
    floor=Limit(0, 0.00152), cap=0.02376)
air_conditioning = equation(
    "air_conditioning", 0.082199 + 5.0072e-07 * v.dry_weight - 4.0612e-04 * sqrt(v.dry_weight),
    floor=Limit(0, 0.00152), cap=0.05222)
# fmt: on


def _unless_aggregated(rate: float) -> Expr:
    return where(given.aggregate_avionics, general_avionics, rate)


@step("Abort rate, on the ground and in the air", if_deleted=None)
def ground_and_air_abort_rate() -> Expr:
    return by_subsystem(
        {
            "wing_group": airframe,
            "tail_group": airframe,
            "body_group": structure_average(airframe, compartment),
            "landing_gear": gear,
            **dict.fromkeys(ENGINES, engine),
            "power_apu": 0.064,
            **dict.fromkeys(("power_battery", "power_fuel_cell", "electrical"), electrical),
            "hydraulics": hydraulic,
            "surface_actuators": controls,
            "avionics_gnc": _unless_aggregated(0.01),
            "avionics_comm": _unless_aggregated(0.011),
            "avionics_instruments": _unless_aggregated(0.015),
            **dict.fromkeys(("avionics_health", "avionics_displays", "avionics_data"), general_avionics),
            "environmental_control": air_conditioning,
            "life_support": air_conditioning,
            "personnel_provisions": 0.0185,
            "propulsion_mps": mean_of(engine, given.default_abort_rate),
        },
        others=given.default_abort_rate,
    )


def in_flight_only(abort_rate: Expr) -> Expr:
    """Each subsystem's abort rate, times the share of aircraft aborts that happen in flight."""
    in_flight: dict[str, Operand] = {
        "wing_group": 0.25,
        "tail_group": 0.25,
        "body_group": 0.195,
        "landing_gear": 0.22,
        **dict.fromkeys(ENGINES, 0.28),
        "power_apu": 0.02,
        **dict.fromkeys(("power_battery", "power_fuel_cell", "electrical"), 0.125),
        "hydraulics": 0.08,
        "surface_actuators": 0.14,
        "avionics_gnc": where(given.aggregate_avionics, 0.16125, 0.33),
        "avionics_comm": 0.1175,
        "avionics_instruments": 0.16,
        "environmental_control": 0.29,
        "life_support": 0.16,
        "personnel_provisions": 0.52,
    }
    rates = {key: share * abort_rate[key] for key, share in in_flight.items()}
    rates["propulsion_mps"] = mean_of(0.28 * abort_rate["propulsion_mps"], given.default_abort_rate)
    return by_subsystem(rates, others=given.default_abort_rate)


@step("Abort rate, in the air only", if_deleted=None)
def air_abort_rate() -> Expr:
    """The share of aircraft aborts that happen in flight, times the abort rate."""
    return in_flight_only(ground_and_air_abort_rate)
