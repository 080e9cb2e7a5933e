"""The share of maintenance actions that remove a unit, from aircraft data."""

from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import by_subsystem, given, log, mean_of, sqrt, step, where
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limit, Limited, Regression, hanging, only_if_corrected
from ram_tui.model.regressions.mtbm import electrical_average

equation = Family("removal_rate", "removal rate")


def misnamed(at: float) -> Limit:
    """A limit that the 1996 program sets on a variable with another name."""
    return only_if_corrected("removal_limits", at)


# fmt: off
def _tank(system: str, tanks: Expr) -> Regression:
    return equation(
        system, 0.8466 + 0.00051 * v.length - 0.0776 * log(v.dry_weight) + 0.033 * log(tanks),
        floor=0.1, cap=hanging(0.75))


def _engine(engine: v.Engine, cap: Limit | float) -> Regression:
    return equation(
        engine.system,
        1.57746 + 0.00000526 * engine.unit_weight + 0.09038 * log(v.dry_weight) - 0.2679 * log(engine.unit_weight)
        + 0.14 * log(engine.number),
        floor=0.12, cap=cap)


airframe = equation(
    "airframe",
    0.418326 - 0.0000857 * v.fuselage_area + 0.00000645 * v.volume + 0.0044 * sqrt(v.volume) - 0.097 * sqrt(v.surfaces),
    floor=misnamed(0.02), cap=misnamed(0.73))
compartment = equation(
    "compartment", 0.88688 + 0.00000506 * v.volume - 0.14855 * sqrt(v.surfaces),
    floor=misnamed(0.08), cap=misnamed(0.84))
lox_tank = _tank("lox_tank", v.oxidizer_tanks)
lh2_tank = _tank("lh2_tank", v.fuel_tanks)
gear = equation(
    "gear",
    2.8427 - 0.256 * log(v.dry_weight) + 0.005365 * sqrt(v.wetted_area) + 0.004423 * v.wheels
    - 0.09944 * sqrt(v.wheels),
    floor=0.27, cap=hanging(0.84))
engines = {key: _engine(engine, cap=0.81) for key, engine in v.ENGINES.items()}
mps_engine = _engine(v.MPS, cap=hanging(0.81))
apu = equation(
    "apu", 0.80935 + 0.000734 * v.kva - 0.0422 * log(v.dry_weight) - 0.000762 * v.cooling, floor=0.1, cap=hanging(0.88))
electric_power = equation(
    "electric_power",
    0.683225 - 0.00003 * v.kva + 0.00000445 * v.avionics_weight - 0.0071 * sqrt(v.avionics_weight),
    floor=0.2)
lighting = equation(
    "lighting",
    1.512 - 0.77946 * log(v.dry_weight) + 1.1367 * log(v.length) + 0.2792 * sqrt(v.avionics_systems)
    + 0.0008 * v.cooling,
    floor=0.15, cap=hanging(0.81))
controls = equation(
    "controls",
    0.7487 + 0.001126 * sqrt(v.volume) - 0.0314 * v.actuators + 0.05635 * v.surfaces + 0.5296 * sqrt(v.actuators)
    - 0.8052 * sqrt(v.surfaces),
    floor=0.09, cap=hanging(0.7))

general_avionics = equation(
    "general_avionics", 0.39735 - 4.2659e-07 * v.dry_weight + 2.1635e-04 * sqrt(v.dry_weight),
    floor=Limit(0, 0.235), cap=0.726)
instruments = equation(
    "instruments", 0.51754 + 0.01295 * v.avionics_systems - 0.0102 * sqrt(v.avionics_weight),
    floor=0.01, cap=hanging(0.73))
autopilot = equation(
    "autopilot", 0.5771 - 0.1745 * log(v.main_engines) - 0.00486 * v.cooling + 0.4509 * log(v.cooling),
    floor=0.18, cap=hanging(0.76))
radio_navigation = equation(
    "radio_navigation", -0.0534 - 0.1533 * v.main_engines - 0.0991 * log(v.cooling) + 0.26754 * log(v.length),
    floor=0.15, cap=misnamed(0.61))
radar_navigation = equation(
    "radar_navigation", 0.9984 - 0.0171 * sqrt(v.avionics_weight) + 0.01324 * sqrt(v.kva),
    floor=0.15, cap=hanging(0.77))
hf_radio = equation(
    "hf_radio", 22591 + 35.754 * v.cooling + 1.9128 * v.avionics_weight - 6251.5 * log(v.cooling),
    floor=0.17, cap=hanging(0.78))
vhf_radio = equation(
    "vhf_radio",
    1.2586 - 0.01 * v.avionics_systems - 0.00014 * v.avionics_weight + 0.00121 * v.kva - 0.13186 * log(v.cooling),
    floor=0.19, cap=hanging(0.67))
uhf_radio = equation(
    "uhf_radio", -0.6583 + 0.17185 * log(v.dry_weight) - 0.000185 * v.avionics_weight - 0.121 * log(v.cooling),
    floor=0.18, cap=hanging(0.84))
interphone = equation(
    "interphone", 1.2763 - 0.0342 * v.fuel_tanks + 0.000596 * v.kva - 0.1437 * log(v.cooling),
    floor=0.07, cap=hanging(0.61))
emergency_radio = equation(
    "emergency_radio", -2.767 + 0.3252 * log(v.dry_weight) - 0.0019 * v.kva, floor=0.05, cap=hanging(0.77))
computer = equation("computer", -1.3 + 0.14458 * log(v.dry_weight))

air_conditioning = equation(
    "air_conditioning", 1.744 + 0.00127 * v.cooling - 0.17 * log(v.dry_weight) + 0.03254 * v.fuel_tanks,
    floor=misnamed(0.15), cap=misnamed(0.8))
oxygen = equation(
    "oxygen",
    3.5475 - 0.0000682 * v.wetted_area - 0.3868 * log(v.dry_weight) + 0.01578 * sqrt(v.wetted_area)
    + 0.003586 * sqrt(v.volume),
    floor=misnamed(0.25))
utilities = equation(
    "utilities",
    0.1756 - 0.00000445 * v.dry_weight - 0.00636 * v.length + 0.000049 * v.wetted_area + 0.016 * sqrt(v.wetted_area),
    floor=misnamed(0.16), cap=misnamed(0.84))
personnel = equation("personnel", 1.1 - 0.0787 * log(v.dry_weight), floor=misnamed(0.14), cap=misnamed(0.5))
emergency = equation("emergency", 0.15556 + 0.0001507 * v.avionics_weight)
explosives = equation("explosives", 2.532 - 0.22837 * log(v.wetted_area), floor=Limit(0, 0.128), cap=Limit(1, 0.968))
# fmt: on


@step("Removal rate from the aircraft equations", if_deleted=None)
def aircraft_removal_rate() -> Expr:
    """Parachutes have no equation, and so no removals."""
    avionics = {
        "avionics_gnc": mean_of(autopilot, radio_navigation, radar_navigation),
        "avionics_comm": mean_of(hf_radio, vhf_radio, uhf_radio, interphone, emergency_radio),
        "avionics_instruments": instruments,
        "avionics_data": where((computer > 0.235) & (computer < 0.726), computer, general_avionics),
    }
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
            "power_battery": 0.273,
            "electrical": electrical_average(electric_power, lighting),
            "hydraulics": 0.368,
            "surface_actuators": controls,
            **{key: where(given.aggregate_avionics, general_avionics, own) for key, own in avionics.items()},
            "avionics_health": general_avionics,
            "avionics_displays": general_avionics,
            "environmental_control": air_conditioning,
            "life_support": oxygen,
            "personnel_provisions": mean_of(utilities, personnel),
            "escape_system": mean_of(emergency, explosives),
            "separation": explosives,
            "propulsion_mps": mean_of(mps_engine, lh2_tank),
        },
        others=0,
    )
    return Limited(rates, floor=0, cap=1)
