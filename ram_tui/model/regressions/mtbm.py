"""Flying hours between maintenance actions, from aircraft data. For landing gear, missions."""

from ram_tui.model.equations.weights import active, shuttle_based, unit_weight
from ram_tui.model.machinery.expressions import Expr, Operand, Shared
from ram_tui.model.machinery.notation import by_subsystem, corrected, given, in_series, log, mean_of, sqrt, step, where
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limit, Limited, Regression, linear

equation = Family("mtbm", "MTBM", "h")


def _in_use(key: str) -> Expr:
    return active[key] & ~shuttle_based[key]


# fmt: off
def _tank(system: str, tanks: Expr) -> Regression:
    return equation(
        system,
        146.15 - 0.000395 * v.dry_weight + 0.0567 * v.length - 15.92 * v.main_engines + 4.343 * log(tanks)
        - 15.856 * log(v.dry_weight) + 1.162 * sqrt(v.wetted_area),
        floor=5.4)


def _engine(engine: v.Engine) -> Regression:
    return equation(
        engine.system,
        -90.05 + 47.548 * log(v.dry_weight) - 0.1448 * sqrt(v.dry_weight) + 1.7557 * engine.number
        - log(engine.unit_weight),
        floor=1.1)


airframe = equation(
    "airframe",
    89.9 - 13.55 * log(v.dry_weight) + 0.1166 * sqrt(v.wetted_area) + 2.08 * sqrt(v.surfaces) + 8.127 * log(v.length),
    floor=0.3)
compartment = equation(
    "compartment",
    -45.08 - 24.58 * log(v.dry_weight) + 0.209 * sqrt(v.dry_weight) + 0.001406 * v.volume - 0.952 * sqrt(v.volume)
    + 65.754 * log(v.length),
    floor=0.8)
lox_tank = _tank("lox_tank", v.lox_count)
lh2_tank = _tank("lh2_tank", v.lh2_count)
gear = equation(
    "gear", 16.253 - 2.7385 * log(v.dry_weight) - 0.9 * v.wheels + 8.7 * sqrt(v.wheels), floor=0.38, cap=9.67)
engines = {key: _engine(engine) for key, engine in v.ENGINES.items()}
mps_engine = equation(
    "mps_engine", 34.1 + 9.853001e-04 * v.MPS.unit_weight - 0.312232 * sqrt(v.MPS.unit_weight), floor=1.4)
mps_fuel = equation("mps_fuel", 19.4846 - 0.000194 * v.MPS.unit_weight - 0.000118 * v.MAIN.unit_weight, floor=0.05)
apu = equation("apu", 145.52 + 0.6963 * v.kva - 0.892 * sqrt(v.dry_weight) + 53.81 * log(v.main_engines), floor=5)

electric_power = equation(
    "electric_power",
    78.916 - 0.000851 * v.dry_weight + 0.0059 * v.wetted_area + 0.2234 * v.kva - 14.853 * log(v.cooling),
    floor=3.3)
_lighting = linear(
    71.9 - 0.151 * sqrt(v.dry_weight) + 0.209 * v.length + 0.585 * sqrt(v.kva) - 14.59 * log(v.cooling))
_lighting_floored = corrected("electrical_floors") | (electric_power.limited.raw < 3.3)
electrical_rescued = Shared(
    ~_lighting_floored & _in_use("electrical") & (_lighting <= 0) & (_lighting >= -electric_power))
"""Whether the electrical MTBM, as listed, is not positive. The 1996 program stops there; we apply the floor."""
lighting = equation("lighting", _lighting, floor=Limit(2.8, when=_lighting_floored | electrical_rescued))

hydraulic = equation(
    "hydraulic",
    1242.95 + 0.6811 * v.length - 15.61 * log(v.hydraulic_systems) - 125.45 * log(v.launch_factor_or_weight)
    + 2.713 * v.surfaces,
    floor=3)
controls = equation(
    "controls",
    -42.357 - 0.000339 * v.dry_weight - 0.2283 * v.length + 0.0006514 * v.volume + 0.9731 * sqrt(v.wetted_area)
    - 0.8431 * v.actuators + 11.653 * sqrt(v.actuators),
    floor=1.9)

general_avionics = equation(
    "general_avionics",
    -36.92 - 4.496 * v.avionics_systems + 45.756 * sqrt(v.avionics_systems) - 0.1231 * v.weight_per_avionics_system
    + 0.0236 * v.avionics_weight - 2.453 * sqrt(v.avionics_weight),
    floor=1.5)
instruments = equation(
    "instruments",
    14.445 + 0.1642 * v.length_span - 0.122 * v.kva + 12.611 * v.main_engines - 49.4 * log(v.main_engines),
    floor=6.3)
autopilot = equation(
    "autopilot",
    394.5 - 0.00513 * v.dry_weight + 1.766 * v.length_span - 96.66 * sqrt(v.kva) + 4.56 * v.kva + 8.29 * v.surfaces,
    floor=8.5)
radio_navigation = equation(
    "radio_navigation",
    -302.14 - 0.00257 * v.dry_weight + 0.0238 * v.wetted_area + 193.14 * log(v.dry_weight)
    - 315.09 * log(v.length_span) - 3.2 * sqrt(v.avionics_weight),
    floor=4.4)
radar_navigation = equation(
    "radar_navigation",
    -3844 - 0.0116 * v.dry_weight + 0.162 * v.wetted_area + 538.12 * log(v.dry_weight) - 7.982 * v.length_span
    - 18.71 * sqrt(v.avionics_weight),
    floor=12.7)
health_monitor = equation(
    "health_monitor",
    323.913 - 16.0757 * sqrt(v.avionics_weight) + 16.974 * v.length_span + 0.1735 * v.avionics_weight
    + 23.82 * v.avionics_types - 2.305 * v.weight_per_avionics_system,
    floor=4.2)
hf_radio = equation(
    "hf_radio",
    -101912 - 0.1588 * v.dry_weight - 218.3 * v.length_span + 3 * v.wetted_area - 7758.8 * sqrt(v.avionics_types)
    + 15888.6 * log(v.dry_weight),
    floor=19.7)
vhf_radio = equation(
    "vhf_radio",
    2558.3 - 0.00794 * v.dry_weight + 0.0602 * v.wetted_area + 141.86 * v.avionics_types
    - 1152.9 * sqrt(v.avionics_types),
    floor=60.1)
uhf_radio = equation(
    "uhf_radio",
    -16.3 + 0.743 * v.length_span - 88.47 * log(v.dry_weight) - 37.44 * v.avionics_types
    + 367.4 * sqrt(v.avionics_types),
    floor=4.8)
interphone = equation(
    "interphone", 72.5 + 0.007 * v.wetted_area - 3.96 * sqrt(v.kva) - 0.6566 * sqrt(v.volume), floor=8.2)
emergency_radio = equation(
    "emergency_radio",
    52600 + 0.1088 * v.dry_weight + 84.23 * v.length_span - 1.55 * v.wetted_area - 5892.5 * log(v.dry_weight),
    floor=15.7)

air_conditioning = equation(
    "air_conditioning",
    82.69 - 0.000302 * v.dry_weight + 0.0033 * v.wetted_area + 0.01363 * v.cooling - 15.574 * log(v.cooling),
    floor=4.1)
oxygen = equation(
    "oxygen",
    104.21 - 0.00408 * v.dry_weight + 0.4431 * v.length + 0.0343 * v.wetted_area - 98.48 * log(v.main_engines),
    floor=14.9)
utilities = equation(
    "utilities",
    1310.7 + 0.00176 * v.dry_weight - 0.0132 * v.wetted_area - 336.75 * log(v.dry_weight) + 466.41 * log(v.length),
    floor=6.9)
personnel = equation(
    "personnel", 95683.2 - 0.161 * v.dry_weight - 12003 * log(v.dry_weight) + 188.1 * sqrt(v.dry_weight), floor=207)
explosives = equation(
    "explosives", 8962.941 + 22.477 * sqrt(v.dry_weight) - 0.0202 * v.dry_weight - 1172.605 * log(v.dry_weight),
    floor=4.8)
_emergency = linear(
    4913.4 - 0.0102 * v.dry_weight + 0.179 * v.wetted_area - 540 * log(v.dry_weight) + 14.3 * sqrt(v.avionics_weight))
emergency = equation("emergency", _emergency, floor=3.7)
# fmt: on


@step("Weight of the structure", "lb")
def structure_weight() -> Expr:
    return unit_weight["wing_group"] + unit_weight["tail_group"] + unit_weight["body_group"]


def _airframe_part(key: str) -> Expr:
    """The airframe's failures fall on wing, tail and body in proportion to their weights."""
    return airframe * structure_weight / unit_weight[key]


@step("Weight of the systems with explosive devices", "lb")
def explosives_weight() -> Expr:
    return unit_weight["escape_system"] + unit_weight["separation"]


def _explosives_part(key: str) -> Expr:
    return explosives * explosives_weight / unit_weight[key]


escape_rescued = Shared(
    ~corrected("escape_floor")
    & _in_use("escape_system")
    & (_emergency <= 0)
    & (_emergency >= -_explosives_part("escape_system"))
)
"""Whether the escape system's MTBM, as listed, is not positive. The 1996 program stops there; we apply the floor."""


@step("Emergency equipment (WUC 91): MTBM, as the escape system takes it", "h")
def escape_emergency_mtbm() -> Expr:
    """The 1996 program takes this value before its floor."""
    return Limited(_emergency, floor=Limit(3.7, when=corrected("escape_floor") | escape_rescued))


@step("MTBM from the aircraft equations", "h")
def aircraft_mtbm() -> Expr:
    avionics: dict[str, Operand] = {
        "avionics_gnc": in_series(autopilot, radio_navigation, radar_navigation),
        "avionics_health": health_monitor,
        "avionics_comm": in_series(hf_radio, vhf_radio, uhf_radio, interphone, emergency_radio),
        "avionics_displays": 54.2,
        "avionics_instruments": instruments,
        "avionics_data": 29.13,
    }
    return by_subsystem(
        {
            "wing_group": _airframe_part("wing_group"),
            "tail_group": _airframe_part("tail_group"),
            "body_group": in_series(_airframe_part("body_group"), compartment),
            "tanks_lox": lox_tank,
            "tanks_lh2": lh2_tank,
            "landing_gear": gear,
            **engines,
            "power_apu": apu,
            "power_battery": 3570,
            "electrical": in_series(electric_power, lighting),
            "hydraulics": hydraulic,
            "surface_actuators": controls,
            **{key: where(given.aggregate_avionics, general_avionics, own) for key, own in avionics.items()},
            "environmental_control": air_conditioning,
            "life_support": oxygen,
            "personnel_provisions": in_series(utilities, personnel),
            "parachutes": emergency,
            "escape_system": in_series(escape_emergency_mtbm, _explosives_part("escape_system")),
            "separation": _explosives_part("separation"),
            "propulsion_mps": mean_of(mps_engine, mps_fuel),
        },
        others=0,
    )


def structure_average(airframe_value: Expr, compartment_value: Expr) -> Expr:
    """The body's value: those of airframe and crew compartment, weighted by how often each needs work."""
    return (airframe_value / airframe + compartment_value / compartment) / (1 / airframe + 1 / compartment)


def electrical_average(power_value: Expr, lighting_value: Expr) -> Expr:
    """The electrical system's value: those of power and lighting, weighted by how often each needs work."""
    return (power_value / electric_power + lighting_value / lighting) / (1 / electric_power + 1 / lighting)
