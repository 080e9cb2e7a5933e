"""Subsystem weights of an aircraft, from which the aircraft distribution takes its shares."""

from ram_tui.model.equations.size import length_plus_span
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import by_subsystem, given, log, sqrt, step
from ram_tui.model.regressions.form import Family, Limit

equation = Family("aircraft_weight", "weight", "lb")
dry_weight = given.dry_weight
ln_weight = log(dry_weight)

# fmt: off
wing = equation(
    "wing", -4485026.7 + 1351022.5 * ln_weight - 135432 * ln_weight**2 + 4522.4 * ln_weight**3, floor=Limit(0, 795))
tail = equation(
    "tail", -290909.9 + 91929.4 * ln_weight - 9709.901 * ln_weight**2 + 343.5 * ln_weight**3, floor=Limit(0, 302))
body = equation(
    "body", 39713145.2 + 1417950.4 * ln_weight - 40472209 / sqrt(ln_weight) - 12993808.8 * sqrt(ln_weight),
    floor=Limit(0, 2140))
gear = equation(
    "gear", -49535 + 0.282563 * dry_weight + 6873.7 * ln_weight - 160.1 * sqrt(dry_weight), floor=Limit(0, 527))
controls = equation(
    "controls", -9849.5 + 0.0459666 * dry_weight + 1364.8 * ln_weight - 26.248 * sqrt(dry_weight), floor=Limit(0, 100))
apu = equation("apu", -910.4 + 100.22 * ln_weight + 1.3835 * sqrt(dry_weight), floor=Limit(0, 157))
air_conditioning = equation(
    "air_conditioning", -719.15 + 5.56265 * length_plus_span + 56.882 * sqrt(length_plus_span), floor=Limit(0, 63))
electrical = equation("electrical", -757.97 + 11.222 * sqrt(dry_weight), floor=Limit(0, 310))
hydraulic = equation("hydraulic", 575.27 + 0.022216 * dry_weight - 5.0608 * sqrt(dry_weight), floor=Limit(0, 147))
personnel = equation("personnel", 66255.6 - 14720.4 * ln_weight + 818.19 * ln_weight**2, floor=Limit(0, 284))
general_avionics = equation("general_avionics", -10901.5 + 1261.52 * ln_weight, floor=Limit(0, 303))
engine = equation("engine", -7141.92 + 89.1053 * sqrt(dry_weight))
# fmt: on


@step("Weight on an aircraft of this size", "lb", if_deleted=None)
def aircraft_weight() -> Expr:
    """The engine equation has no floor, and is negative under 6,425 lb."""
    return by_subsystem(
        {
            "wing_group": wing,
            "tail_group": tail,
            "body_group": body,
            "landing_gear": gear,
            "propulsion_main": engine,
            "power_apu": apu,
            "electrical": electrical,
            "hydraulics": hydraulic,
            "surface_actuators": controls,
            **dict.fromkeys(AVIONICS, general_avionics / 6),
            "environmental_control": air_conditioning / 2,
            "life_support": air_conditioning / 2,
            "personnel_provisions": personnel,
        },
        others=0,
    )
