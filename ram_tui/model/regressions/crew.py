"""People who work on one maintenance action, from aircraft data."""

from ram_tui.model.inputs.wbs import RECOVERY
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import by_subsystem, log, mean_of, sqrt, step
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Family, Limited, Regression

equation = Family("crew", "crew size", "people")


# fmt: off
def _tank(system: str, tanks: Expr) -> Regression:
    return equation(system, 3.758 + 0.00154 * v.length - 0.233 * log(v.dry_weight) - 0.0278 * tanks)


def _engine(engine: v.Engine) -> Regression:
    return equation(
        engine.system,
        1.61 + 0.0000041 * v.dry_weight - 0.00274 * v.length - 0.00000642 * engine.whole_weight
        + 0.262 * log(engine.number) - 0.0138 * v.avionics_systems)


airframe = equation("airframe", 1.04 + 0.273 * log(v.dry_weight) - 0.5456 * log(v.length) + 0.000269 * sqrt(v.volume))
compartment = equation(
    "compartment", 2.668 + 0.01972 * v.length + 0.0001298 * v.wetted_area - 0.08 * sqrt(v.wetted_area))
lox_tank = _tank("lox_tank", v.oxidizer_tanks)
lh2_tank = _tank("lh2_tank", v.fuel_tanks)
gear = equation(
    "gear",
    5.384 - 0.8677 * log(v.dry_weight) - 0.3496 * v.wheels + 3.08546 * sqrt(v.wheels) + 0.01245 * v.hydraulic_systems)
engines = {key: _engine(engine) for key, engine in v.ENGINES.items()}
mps_engine = _engine(v.MPS)
apu = equation("apu", -0.565 - 0.000686 * v.kva + 0.41366 * log(v.length) - 0.00001 * v.MAIN.whole_weight)
electric_power = equation(
    "electric_power",
    2.878 - 0.00648 * v.kva + 0.0045 * v.avionics_weight - 0.326 * sqrt(v.avionics_weight) + 1.1 * log(v.kva))
lighting = equation(
    "lighting",
    -0.964 + 0.8259 * log(v.dry_weight) - 1.045 * log(v.length) - 0.22 * sqrt(v.avionics_systems)
    - 0.099 * log(v.cooling))
hydraulic = equation(
    "hydraulic", 0.58 + 0.00127 * v.hydraulic_systems - 0.000852 * log(v.cooling) + 0.503 * log(v.dry_weight))
controls = equation(
    "controls",
    4.18 - 0.0712 * v.actuators + 0.2653 * v.surfaces + 1.016 * sqrt(v.actuators) - 2.598 * sqrt(v.surfaces))

instruments = equation(
    "instruments",
    -0.38 - 0.0343 * v.avionics_systems - 0.00553 * sqrt(v.avionics_weight) + 0.2673 * log(v.dry_weight)
    - 0.07 * v.main_engines)
autopilot = equation("autopilot", 1.67 - 0.1 * log(v.MAIN.whole_weight) + 0.00332 * v.cooling + 0.0438 * v.fuel_tanks)
radio_navigation = equation("radio_navigation", 1.69 + 0.665 * log(v.cooling) - 0.6475 * log(v.length))
radar_navigation = equation("radar_navigation", 3.01 - 0.459 * log(v.dry_weight) + 0.7715 * log(v.cooling))
hf_radio = equation(
    "hf_radio",
    12.6 - 0.9754 * log(v.dry_weight) - 0.262 * v.avionics_systems + 0.00184 * v.avionics_weight + 0.0248 * v.kva,
    cap=2.56)
vhf_radio = equation("vhf_radio", -0.4661 + 0.000309 * v.avionics_weight - 0.00207 * v.kva + 0.3758 * log(v.cooling))
uhf_radio = equation("uhf_radio", -0.47 + 0.351 * log(v.cooling) + 0.038 * v.fuel_tanks)
interphone = equation("interphone", 3.556 + 0.644 * log(v.cooling) - 0.478 * log(v.dry_weight))
emergency_radio = equation(
    "emergency_radio", 0.177 + 0.1179 * v.fuel_tanks - 0.0096 * sqrt(v.wetted_area) + 0.0495 * v.avionics_systems)

air_conditioning = equation(
    "air_conditioning",
    -17.58 + 0.00818 * v.cooling - 0.8833 * v.avionics_systems - 0.00124 * sqrt(v.volume) - 0.684 * log(v.cooling)
    + 8.687 * sqrt(v.avionics_systems))
oxygen = equation("oxygen", 6.26 + 0.0000344 * v.wetted_area - 0.4785 * log(v.dry_weight))
utilities = equation("utilities", 1.3 + 0.0141 * v.length - 0.0384 * sqrt(v.wetted_area) + 0.0544 * sqrt(v.surfaces))
personnel = equation("personnel", -4.57 + 0.184 * sqrt(v.avionics_weight))
recovery = equation("recovery", 1.7893 + 0.0009872 * sqrt(v.dry_weight))
# fmt: on


@step("Crew size from the aircraft equations", "people", if_deleted=None)
def aircraft_crew_size() -> Expr:
    """The battery and three avionics subsystems have no equation, and take one person."""
    sizes = by_subsystem(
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
            "avionics_gnc": mean_of(autopilot, radio_navigation, radar_navigation),
            "avionics_comm": mean_of(hf_radio, vhf_radio, uhf_radio, interphone, emergency_radio),
            "avionics_instruments": instruments,
            "environmental_control": air_conditioning,
            "life_support": oxygen,
            "personnel_provisions": mean_of(utilities, personnel),
            **dict.fromkeys(RECOVERY, recovery),
            "propulsion_mps": mean_of(mps_engine, lh2_tank),
        },
        others=1,
    )
    return Limited(sizes, floor=1, cap=4)
