"""Manhours per maintenance action, on and off the vehicle, from aircraft data."""

from ram_tui.model.machinery.expressions import Expr, Operand
from ram_tui.model.machinery.notation import by_subsystem, corrected, given, log, mean_of, sqrt, step, where
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limit, Regression, only_if_corrected
from ram_tui.model.regressions.mtbm import structure_average

equation = Family("manhours", "manhours per action", "h")


# fmt: off
def _tank(system: str, tanks: Expr) -> Regression:
    return equation(system, 13.5 + 1.35 * v.main_engines - 4.355 * log(tanks), floor=6)


def _engine(engine: v.Engine) -> Regression:
    return equation(
        engine.system,
        26.15 + 0.000186 * engine.unit_weight - 0.0101 * sqrt(v.dry_weight) - 1.439 * engine.number
        - 2.4335 * log(engine.unit_weight) + 6.217 * log(engine.number),
        floor=4.4)


airframe = equation(
    "airframe",
    3.545 - 0.000149 * v.wetted_area + 0.00106 * v.fuselage_area - 0.000113 * v.volume - 0.0144 * v.surfaces,
    floor=only_if_corrected("airframe_floor", 2.6))
compartment = equation(
    "compartment", -25.27 + 0.000179 * v.volume + 7.918 * log(v.length) - 0.1616 * sqrt(v.wetted_area), floor=2.2)
lox_tank = _tank("lox_tank", v.lox_count)
lh2_tank = _tank("lh2_tank", v.lh2_count)
gear = equation(
    "gear", 16.99 + 0.0000713 * v.dry_weight - 0.000438 * v.volume + 2.0747 * v.wheels - 10.03 * sqrt(v.wheels),
    floor=3.7)
engines = {key: _engine(engine) for key, engine in v.ENGINES.items()}
mps_engine = equation(
    "mps_engine", 52.6324 + 0.0009122 * v.MPS.unit_weight - 0.3936 * sqrt(v.MPS.unit_weight), floor=4.1, cap=21.1)
mps_fuel = equation(
    "mps_fuel", -4.6274 - 0.6504 * v.fuel_tanks - 0.000386 * v.MPS.unit_weight + 2.98686 * log(v.MPS.unit_weight),
    floor=2.1)
apu = equation("apu", -16.567 - 0.0151 * v.kva + 2.695 * log(v.MAIN.unit_weight), floor=2.2, cap=15.2)
battery = equation("battery", 1.907 + 0.000006975 * v.dry_weight)
electric_power = equation(
    "electric_power",
    -5.62 - 0.0003675 * v.wetted_area + 0.08777 * v.kva - 1.778 * sqrt(v.kva) + 4.295 * log(v.dry_weight)
    + 0.3111 * v.avionics_types - 5.9 * sqrt(v.avionics_types),
    floor=4.5)
lighting = equation(
    "lighting",
    3.186 + 0.225 * sqrt(v.dry_weight) - 0.013 * v.length - 0.1677 * sqrt(v.kva) - 0.2489 * log(v.cooling),
    floor=Limit(2, when=corrected("electrical_floors") | (electric_power.limited.raw < 4.5)))
hydraulic = equation(
    "hydraulic", 0.05773 + 0.017288 * v.length + 2.59 * log(v.hydraulic_systems) - 0.0727 * sqrt(v.dry_weight),
    floor=3.3)
controls = equation(
    "controls",
    15.776 + 0.0001106 * v.dry_weight - 0.0169 * v.length - 0.000471 * v.volume + 0.4464 * v.actuators
    - 4.47 * sqrt(v.actuators),
    floor=2.85)

general_avionics = equation(
    "general_avionics",
    131.395 + 1.0394 * v.avionics_types - 9.035 * sqrt(v.avionics_systems) - 0.0154 * v.avionics_weight
    + 2.864 * sqrt(v.avionics_weight) - 26.193 * log(v.avionics_weight),
    floor=4.6)
instruments = equation(
    "instruments",
    0.6566 - 0.1077 * v.length_span - 0.027 * where(corrected("instruments_year"), v.kva, given.technology_year)
    + 0.3734 * sqrt(v.wetted_area),
    floor=3)
autopilot = equation(
    "autopilot", -11.4 - 0.02 * v.kva + 1.22 * sqrt(v.actuators) + 2.67 * log(v.length_span), floor=3.8)
radio_navigation = equation(
    "radio_navigation",
    18.96 - 7.81 * log(v.dry_weight) + 13.8 * log(v.length_span) - 0.195 * sqrt(v.wetted_area)
    + 0.063 * sqrt(v.dry_weight),
    floor=2.9)
radar_navigation = equation(
    "radar_navigation",
    104.5 + 0.000148 * v.dry_weight - 0.00286 * v.wetted_area - 12.5 * log(v.dry_weight) + 0.214 * v.length_span
    + 0.157 * sqrt(v.avionics_weight),
    floor=3.4)
hf_radio = equation(
    "hf_radio",
    -100030 - 0.1831 * v.dry_weight - 366.2 * v.length_span + 2.71 * v.wetted_area - 8670 * sqrt(v.avionics_types)
    + 15303.6 * log(v.dry_weight) + 523 * sqrt(v.wetted_area),
    floor=4.2)
vhf_radio = equation(
    "vhf_radio", -58.2 + 0.00007 * v.wetted_area - 2.98 * v.avionics_types + 27.74 * sqrt(v.avionics_types), floor=2)
uhf_radio = equation("uhf_radio", 4.76 + 0.89 * log(v.dry_weight) - 1.9 * sqrt(v.avionics_types), floor=2.7)
interphone = equation("interphone", 8.5 + 0.000025 * v.wetted_area - 0.174 * v.avionics_types, floor=2.3)
emergency_radio = equation("emergency_radio", 4.37 + 0.000154 * v.dry_weight - 0.00148 * v.wetted_area, floor=2.9)
computer = equation("computer", 4.75 + 0.2446 * log(v.dry_weight))

air_conditioning = equation(
    "air_conditioning", -0.937 - 0.0144 * sqrt(v.dry_weight) - 0.151 * log(v.cooling) + 2.4455 * sqrt(v.surfaces),
    floor=4.3)
oxygen = equation(
    "oxygen",
    -30.79 + 0.000115 * v.dry_weight + 10.63 * log(v.length) + 2.58 * log(v.main_engines)
    - 0.3811 * sqrt(v.wetted_area),
    floor=2)
utilities = equation(
    "utilities",
    6.1 + where(corrected("personnel_manhours"), 0.00006047, 0.6047) * v.dry_weight - 3.357 * log(v.dry_weight)
    + 8.08 * log(v.length_span) - 0.1419 * sqrt(v.wetted_area),
    floor=2.3)
personnel = equation(
    "personnel", 797.9 - 0.00113 * v.dry_weight - 97 * log(v.dry_weight) + 1.382 * sqrt(v.dry_weight), floor=1.5)
emergency = equation(
    "emergency",
    2.45 - 0.000086 * v.dry_weight + 0.000888 * v.wetted_area - 0.089 * sqrt(v.avionics_weight) + 1.02 * log(v.cooling),
    floor=1.2)
# fmt: on

EXPLOSIVES = 4.03


@step("Manhours per action from the aircraft equations", "h")
def aircraft_manhours() -> Expr:
    """With nobody aboard, the crew compartment takes its least value."""
    avionics: dict[str, Operand] = {
        "avionics_gnc": mean_of(autopilot, radio_navigation, radar_navigation),
        "avionics_comm": mean_of(hf_radio, vhf_radio, uhf_radio, interphone, emergency_radio),
        "avionics_displays": 8.95,
        "avionics_instruments": instruments,
        "avionics_data": computer,
    }
    return by_subsystem(
        {
            "wing_group": airframe,
            "tail_group": airframe,
            "body_group": structure_average(airframe, where(given.crew_size + given.passengers > 0, compartment, 2.2)),
            "tanks_lox": lox_tank,
            "tanks_lh2": lh2_tank,
            "landing_gear": gear,
            **engines,
            "power_apu": apu,
            "power_battery": battery,
            "electrical": mean_of(electric_power, lighting),
            "hydraulics": hydraulic,
            "surface_actuators": controls,
            **{key: where(given.aggregate_avionics, general_avionics, own) for key, own in avionics.items()},
            "avionics_health": general_avionics,
            "environmental_control": air_conditioning,
            "life_support": oxygen,
            "personnel_provisions": mean_of(utilities, personnel),
            "parachutes": emergency,
            "escape_system": (emergency + EXPLOSIVES) / 2,
            "separation": EXPLOSIVES,
            "propulsion_mps": mean_of(mps_engine, mps_fuel),
        },
        others=0,
    )
