"""The 13 secondary variables: estimated from weight and size in modes 0 and 1, typed in mode 2."""

from collections.abc import Callable

from ram_tui.model.equations.size import length_plus_span
from ram_tui.model.equations.weights import avionics_weight, dry_weight
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import Quantity, corrected, floor, given, log, nearest, sqrt, where
from ram_tui.model.regressions.form import Regression


def _variable(name: str, estimate: Expr) -> Quantity:
    field, typed = FIELDS[name], getattr(given, name)
    value = where(given.mode.equals(2) & typed.typed, typed, estimate)
    return Quantity(name, field.help.partition(".")[0], field.unit, value, legacy=field.legacy, public=True)


def _estimate(name: str, equation: Expr, floor: float | None, cap: float | None = None) -> Regression:
    field = FIELDS[name]
    return Regression(
        f"estimated_{name}", f"{field.help.partition('.')[0]}: estimate", field.unit, equation, floor, cap
    )


def _estimated(
    name: str,
    equation: Expr,
    floor: float | None = None,
    cap: float | None = None,
    count: Callable[[Expr], Expr] | None = None,
) -> Quantity:
    estimate = _estimate(name, equation, floor, cap)
    return _variable(name, count(estimate) if count else estimate)


# fmt: off
wetted_area = _estimated("wetted_area", 486.026 + 0.1510165 * length_plus_span**2)
fuselage_area = _estimated(
    "fuselage_area", -8832.74 + 0.082862 * dry_weight + 1274.76 * log(dry_weight) - 32.456 * sqrt(dry_weight),
    floor=478)
fuselage_volume = _estimated(
    "fuselage_volume",
    -47618.5 + 22143 * log(length_plus_span) - 5743.09 * sqrt(length_plus_span) + 0.42623 * length_plus_span**2,
    floor=571)
wheels = _estimated(
    "wheels", 2.189572 + 6.66297e-05 * dry_weight - 1.38718e-10 * dry_weight**2, floor=3, count=nearest)
control_surfaces = _estimated(
    "control_surfaces", 3.588737 + 0.0005281 * dry_weight + 0.09493 * length_plus_span - 0.00517 * wetted_area,
    floor=6, cap=32, count=floor)
actuators = _estimated(
    "actuators",
    -41 - 0.001425 * dry_weight + 2.0752e-09 * dry_weight**2 + 0.007467 * wetted_area - 1.0377 * sqrt(wetted_area)
    + 0.4828 * sqrt(dry_weight) + 14.97 * sqrt(control_surfaces) - 0.017811 * control_surfaces**2,
    floor=5, cap=42, count=floor)
kva = _estimated("kva", -214.812 + 0.001098 * dry_weight + 25.1571 * log(dry_weight), floor=11, cap=484)
hydraulic_systems = _estimated(
    "hydraulic_systems", 13.48 - 0.56854 * length_plus_span + 0.002409 * wetted_area + 0.433276 * sqrt(dry_weight),
    floor=8, cap=76, count=nearest)
cooling = _estimated(
    "cooling",
    -1114.52 - 12.0178 * length_plus_span + 0.009405 * length_plus_span**2 + 230.872 * sqrt(length_plus_span),
    floor=25, cap=470.5)
avionics_systems = _estimated(
    "avionics_systems", -40.4242 - 1.879e-05 * dry_weight + 6.192823 * log(dry_weight), floor=9, count=nearest)

_types = _estimate(
    "avionics_types", 9.674 - 1.858 * log(dry_weight) + 0.87684 * avionics_systems + 1.4557 * log(avionics_weight),
    floor=5)
avionics_types = _variable(
    "avionics_types", nearest(where(corrected("hanging_caps") & (_types > avionics_systems), avionics_systems, _types)))

_tanks = _estimate("fuel_tanks", -13.2236 + 1.851772 * log(dry_weight), floor=2, cap=12)
fuel_tanks = _variable("fuel_tanks", nearest(_tanks))
oxidizer_tanks = _variable("oxidizer_tanks", nearest(_tanks))
# fmt: on

COUNTS = (
    wheels, control_surfaces, actuators, hydraulic_systems, avionics_systems, avionics_types, fuel_tanks, oxidizer_tanks
)  # fmt: skip
"""Those whose estimates are rounded, and so move in steps."""
