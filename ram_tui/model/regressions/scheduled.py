"""Scheduled maintenance, from aircraft data: manhours for each operating hour."""

from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.machinery.expressions import Constant, Expr
from ram_tui.model.machinery.notation import by_subsystem, log, mean_of, sqrt, step
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limit, Limited, Regression, hanging, only_if_corrected

equation = Family("scheduled", "scheduled manhours per operating hour")

EXPLOSIVES = 0.21


# fmt: off
def _tank(system: str, tanks: Expr) -> Regression:
    return equation(system, -0.15 + 0.0766 * log(tanks) + 0.00349 * v.hydraulic_systems, cap=0.72)


def _engine(engine: v.Engine) -> Regression:
    return equation(
        engine.system, 0.6011 - 0.05176 * log(v.dry_weight) + 0.0000178 * engine.unit_weight - 0.0616 * engine.number,
        cap=0.94)


airframe = equation(
    "airframe",
    -6.684 + 0.000242 * v.wetted_area + 0.9358 * log(v.dry_weight) - 0.0493 * sqrt(v.wetted_area) - 0.00636 * v.kva,
    cap=1.49)
compartment = equation("compartment", 0.2685 + 0.0000395 * v.wetted_area - 0.00672 * sqrt(v.wetted_area), cap=0.42)
lox_tank = _tank("lox_tank", v.oxidizer_tanks)
lh2_tank = _tank("lh2_tank", v.fuel_tanks)
gear = equation(
    "gear", -0.632 - 0.00181 * v.length - 0.0548 * v.wheels + 0.565 * sqrt(v.wheels) + 0.00446 * v.surfaces, cap=0.95)
engines = {key: _engine(engine) for key, engine in v.ENGINES.items()}
apu = equation(
    "apu", -0.0885 - 0.000593 * sqrt(v.wetted_area) + 0.028 * log(v.cooling) + 0.00436 * v.fuel_tanks, cap=0.1)
electric_power = equation(
    "electric_power",
    -0.1027 - 0.0004 * v.kva + 0.05698 * log(v.kva) - 0.0396 * v.main_engines + 0.00876 * v.fuel_tanks,
    cap=0.54)
lighting = equation(
    "lighting",
    -0.068 + 0.0086 * log(v.dry_weight) + 0.0000256 * v.kva - 0.00567 * log(v.main_engines)
    - 0.0000048 * v.avionics_weight,
    cap=0.09)
hydraulic = equation(
    "hydraulic",
    -2.96 - 0.0031 * v.length + 0.3086 * log(v.dry_weight) + 0.00352 * v.hydraulic_systems + 0.054 * log(v.cooling),
    cap=1.38)
controls = equation(
    "controls", 1.823 + 0.0744 * v.surfaces + 0.0618 * sqrt(v.actuators) - 0.7785 * sqrt(v.surfaces), cap=0.59)

instruments = equation(
    "instruments", -0.0022 - 0.0018 * sqrt(v.avionics_weight) + 0.00692 * v.main_engines + 0.015255 * log(v.cooling),
    cap=0.37)
autopilot = equation(
    "autopilot", 0.0378 - 0.00933 * log(v.MAIN.unit_weight) + 0.000288 * v.cooling + 0.0034 * v.fuel_tanks, cap=0.41)
radio_navigation = equation(
    "radio_navigation", 0.032 - 0.0073 * log(v.dry_weight) + 0.00995 * log(v.cooling) + 0.00004 * v.kva, cap=0.23)
radar_navigation = equation("radar_navigation", -0.024 + 0.0341 * v.main_engines - 0.00021 * v.kva, cap=0.19)
hf_radio = equation("hf_radio", -0.0635 + 0.00782 * log(v.dry_weight) - 0.0000087 * v.avionics_weight, cap=0.09)
vhf_radio = equation("vhf_radio", -0.00517 + 0.0000025 * v.avionics_weight + 0.0000141 * v.kva, cap=0.02)
uhf_radio = equation(
    "uhf_radio", -0.0953 - 0.000066 * v.avionics_weight + 0.00252 * v.fuel_tanks + 0.00474 * sqrt(v.avionics_weight),
    cap=0.03)
interphone = equation("interphone", 0.00594 - 0.009 * log(v.dry_weight) + 0.0225 * log(v.cooling), cap=0.03)
emergency_radio = equation("emergency_radio", -0.1017 + 0.0143 * log(v.dry_weight) - 0.005 * v.fuel_tanks, cap=0.03)

air_conditioning = equation(
    "air_conditioning",
    1.984 - 0.000239 * v.cooling + 0.09287 * v.avionics_systems + 0.0605 * log(v.cooling)
    - 0.9 * sqrt(v.avionics_systems),
    cap=0.67)
oxygen = equation("oxygen", 0.004717 + 0.001 * v.wheels - 0.000297 * v.surfaces, cap=0.3)
utilities = equation("utilities", -0.0221 - 0.000777 * v.length + 0.002375 * sqrt(v.wetted_area), cap=0.11)
emergency = equation(
    "emergency", 0.825 + 0.000914 * v.avionics_weight + 0.1251 * log(v.cooling) - 0.071 * sqrt(v.avionics_weight),
    cap=only_if_corrected("escape_scheduled_cap", 0.15))

inspection_rate = Regression(
    "inspection_rate", "Phase inspection manhours for each mission hour", "",
    2.995 - 0.0000583 * v.dry_weight - 0.0261 * v.length + 0.0009778 * v.wetted_area, floor=0.24, cap=hanging(5.5))


def _share(name: str, label: str, dry_weight: Expr, length_span: Expr) -> Regression:
    return Regression(
        name, label, "",
        -3.861213 - 0.0449 * length_span + 3.2794 * log(dry_weight) + 0.02297 * sqrt(dry_weight)
        - 0.0176 * log(dry_weight)**3 - 7.289 * log(length_span) + 2.36973 * sqrt(length_span),
        floor=0.132, cap=0.794)


aircraft_scheduled_share = _share(
    "aircraft_scheduled_share", "Scheduled over unscheduled manhours on an aircraft", v.dry_weight, v.length_span)
default_scheduled_share = _share(
    "default_scheduled_share", "Scheduled over unscheduled manhours for the default vehicle",
    Constant(FIELDS["dry_weight"].default), Constant(FIELDS["length"].default + FIELDS["wing_span"].default))
# fmt: on


@step("GN&C: scheduled manhours per operating hour")
def gnc_scheduled() -> Expr:
    return mean_of(autopilot, radio_navigation, radar_navigation)


@step("Communications: scheduled manhours per operating hour")
def communications_scheduled() -> Expr:
    return mean_of(hf_radio, vhf_radio, uhf_radio, interphone, emergency_radio)


@step("Avionics without an equation: scheduled manhours per operating hour")
def other_avionics_scheduled() -> Expr:
    return mean_of(gnc_scheduled, communications_scheduled, instruments)


@step("Scheduled manhours per operating hour", if_deleted=None)
def aircraft_scheduled_rate() -> Expr:
    """A subsystem without an equation has none, and a negative rate becomes 0.01."""
    rates = by_subsystem(
        {
            "wing_group": airframe,
            "tail_group": airframe,
            "body_group": mean_of(airframe, compartment),
            "tanks_lox": lox_tank,
            "tanks_lh2": lh2_tank,
            "landing_gear": gear,
            **engines,
            "power_apu": apu,
            "electrical": mean_of(electric_power, lighting),
            "hydraulics": hydraulic,
            "surface_actuators": controls,
            "avionics_gnc": gnc_scheduled,
            "avionics_comm": communications_scheduled,
            "avionics_instruments": instruments,
            **dict.fromkeys(("avionics_health", "avionics_displays", "avionics_data"), other_avionics_scheduled),
            "environmental_control": air_conditioning,
            "life_support": oxygen,
            "personnel_provisions": utilities,
            "parachutes": 0.02,
            "escape_system": (emergency + EXPLOSIVES) / 2,
            "separation": EXPLOSIVES,
            "propulsion_mps": mean_of(engines["propulsion_main"], lh2_tank),
        },
        others=0,
    )
    return Limited(rates, floor=Limit(0, becomes=0.01))
