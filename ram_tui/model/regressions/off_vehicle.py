"""The share of unscheduled manhours that is spent off the vehicle, from aircraft data."""

from ram_tui.model.equations.weights import unit_weight
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import by_subsystem, corrected, log, mean_of, sqrt, step, where
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limit, Limited, Regression
from ram_tui.model.regressions.mtbm import electrical_average

equation = Family("off_vehicle", "off-vehicle share")

WITHOUT_EQUATION = 0.2
EXPLOSIVES = 0.01


# fmt: off
def _tank(system: str, tanks: Expr) -> Regression:
    return equation(
        system, 0.221 - 0.0219 * log(v.dry_weight) - 0.000975 * tanks + 0.06254 * log(v.main_engines), cap=0.23)


def _engine(engine: v.Engine, cap: float | None) -> Regression:
    return equation(
        engine.system,
        0.1071392 - 0.00000163 * engine.unit_weight + 0.0000027 * v.wetted_area + 0.02324 * engine.number
        - 0.0132 * log(engine.unit_weight) - 0.0228 * log(engine.number),
        cap=cap)


airframe = equation(
    "airframe",
    0.2202 + 0.00143 * v.length - 0.0000094 * v.wetted_area - 0.00414 * sqrt(v.wetted_area) + 0.00181 * sqrt(v.volume)
    - 0.0392 * sqrt(v.surfaces),
    cap=0.25)
compartment = equation("compartment", 0.4655 + 0.000005874 * v.volume - 0.0923572 * sqrt(v.surfaces), cap=0.38)
lox_tank = _tank("lox_tank", v.oxidizer_tanks)
lh2_tank = _tank("lh2_tank", v.fuel_tanks)
gear = equation(
    "gear",
    6.563 - 0.85412 * log(v.launch_factor_or_weight) + 0.01511 * sqrt(v.wetted_area) - 0.1537245 * v.wheels
    + 1.233723 * where(corrected("gear_wheels_root"), sqrt(v.wheels), v.wheels),
    cap=0.59)
engines = {key: _engine(engine, cap=0.27) for key, engine in v.ENGINES.items()}
mps_engine = _engine(v.MPS, cap=None)
apu = equation(
    "apu",
    -0.625648 + 0.001268 * v.kva - 0.298612 * log(v.dry_weight) + 0.8436 * log(v.length) - 0.007 * sqrt(v.wetted_area),
    cap=0.32)
electric_power = equation(
    "electric_power",
    -1.973472 - 0.133043 * v.avionics_systems + 1.104771 * sqrt(v.avionics_systems) + 0.001165 * v.kva
    - 0.00000694 * unit_weight["tanks_lh2"],
    cap=0.56)
lighting = equation("lighting", 0.313155 - 0.066 * sqrt(v.avionics_systems) + 0.0008541 * v.cooling, cap=0.63)
hydraulic = equation(
    "hydraulic", 0.1197675 - 0.000649 * v.hydraulic_systems - 0.00515 * v.avionics_systems + 0.0006213 * v.cooling,
    cap=0.46)
controls = equation(
    "controls",
    -0.217092 + 0.06668 * log(v.dry_weight) - 0.0272 * v.actuators + 0.04792 * v.surfaces
    + 0.469414 * sqrt(v.actuators) - 0.68423 * sqrt(v.surfaces),
    cap=0.29)

general_avionics = equation(
    "general_avionics",
    7.1662 + 0.0209 * v.avionics_types - 0.00128 * v.avionics_weight + 0.1774 * sqrt(v.avionics_weight)
    - 1.734 * log(v.avionics_weight) + 0.0067 * v.weight_per_avionics_system)
instruments = equation(
    "instruments",
    -0.95425 - 0.0363 * v.main_engines - 0.02078 * v.avionics_systems + 0.1692868 * log(v.dry_weight)
    - 0.00431 * sqrt(v.avionics_weight),
    cap=0.43)
autopilot = equation(
    "autopilot", 0.4289121 - 8.95e-06 * v.wetted_area + 0.002967 * v.cooling - 0.1044 * sqrt(v.avionics_systems),
    cap=0.49)
radio_navigation = equation("radio_navigation", -1.25 - 0.0012 * v.kva + 0.3524 * log(v.cooling), cap=0.6)
radar_navigation = equation("radar_navigation", -1.4573 - 0.00152 * v.kva + 0.426389 * log(v.cooling), cap=0.75)
hf_radio = equation("hf_radio", -0.126686 + 0.322287 * log(v.cooling) - 0.1084637 * log(v.dry_weight), cap=0.46)
vhf_radio = equation("vhf_radio", -1.0675 - 0.00097 * v.kva + 0.3106 * log(v.cooling), cap=0.49)
uhf_radio = equation(
    "uhf_radio", -3 + 0.3489 * log(v.dry_weight) - 0.000216 * v.avionics_weight - 0.00121 * v.kva, cap=0.73)
interphone = equation(
    "interphone", -0.00635 - 0.1158 * log(v.dry_weight) - 0.000564 * v.kva + 0.3353 * log(v.cooling), cap=0.49)
emergency_radio = equation(
    "emergency_radio", -6.288 + 0.11 * v.avionics_systems - 0.00517 * v.kva + 0.924 * log(v.cooling), cap=0.51)

air_conditioning = equation(
    "air_conditioning", 0.24846 + 0.001198 * v.cooling - 0.0792 * log(v.cooling), cap=Limit(0.322, becomes=0.32))
oxygen = equation("oxygen", 1.74 + 0.00001423 * v.wetted_area - 0.1635881 * log(v.dry_weight), cap=0.54)
utilities = equation("utilities", 0.2228 + 0.00003354 * v.wetted_area - 0.00558 * sqrt(v.wetted_area), cap=0.41)
personnel = equation("personnel", -2.3514 + 0.0724 * sqrt(v.avionics_weight), cap=0.92)
emergency = equation(
    "emergency", 0.34487 - 0.0304 * v.avionics_systems + 0.0002166 * v.avionics_weight + 0.001467 * v.kva, cap=0.88)
# fmt: on


@step("Off-vehicle share from the aircraft equations", if_deleted=None)
def aircraft_off_vehicle() -> Expr:
    """Subsystems with shuttle values take these too."""
    shares = by_subsystem(
        {
            "wing_group": airframe,
            "tail_group": airframe,
            "body_group": mean_of(compartment, airframe),
            "tanks_lox": lox_tank,
            "tanks_lh2": lh2_tank,
            "landing_gear": gear,
            **engines,
            "power_apu": apu,
            "power_battery": 0,
            "electrical": electrical_average(electric_power, lighting),
            "hydraulics": hydraulic,
            "surface_actuators": controls,
            "avionics_gnc": (autopilot + radio_navigation + radar_navigation) / where(corrected("gnc_average"), 3, 2),
            "avionics_health": general_avionics,
            "avionics_comm": mean_of(hf_radio, vhf_radio, uhf_radio, interphone, emergency_radio),
            "avionics_displays": general_avionics,
            "avionics_instruments": instruments,
            "avionics_data": general_avionics,
            "environmental_control": air_conditioning,
            "life_support": oxygen,
            "personnel_provisions": mean_of(utilities, personnel),
            "parachutes": 0.287,
            "escape_system": (emergency + EXPLOSIVES) / 2,
            "separation": EXPLOSIVES,
            "propulsion_mps": mean_of(mps_engine, lh2_tank),
        },
        others=WITHOUT_EQUATION,
    )
    return Limited(shares, floor=0, cap=1)
