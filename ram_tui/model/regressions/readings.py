"""Signs and constants that the scanned listing (Ebeling, NASA-CR-203254, appendix C) leaves in doubt.

Each names its regressions and the coefficient as they have it, so a reading that no longer matches fails on import.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import QUANTITIES, among, where
from ram_tui.model.regressions import crew, manhours, mtbm, off_vehicle, removal, scheduled, weight
from ram_tui.model.regressions.form import Linear, Regression

REPORT = "the 1992 report"
"""NASA-CR-190626 prints the same equation."""
TWIN = "a twin line"
"""The listing has the same equation again, legibly."""
FIGURE = "figure 28"
"""With the alternative, the manual's sample run is missed by at least three times as much, at any dry weight."""
SYNTAX = "BASIC syntax"
"""The scanned characters are no number that QuickBASIC would list."""


@dataclass(frozen=True, eq=False)
class Reading:
    subject: str
    """The name of the quantity in doubt. Of several regressions that share one line of the listing, the first."""
    doubt: str
    chosen: str
    alternative: str
    support: tuple[str, ...]
    places: tuple[tuple[Expr, int | None], ...]
    """The lines, or members of quantities, that the reading is part of."""
    substitutes: Mapping[Expr, Expr]
    """What makes an `Evaluation` take the alternative."""

    @property
    def name(self) -> str:
        return f"{self.subject}: {self.chosen}, or {self.alternative}"

    @property
    def confirmed(self) -> bool:
        """Whether anything but the look of the scan speaks for the reading."""
        return bool(self.support)


Regressions = Regression | list[Regression]


def _with(line: Linear, chosen: float, alternative: float) -> Linear:
    numbers = [float(line.intercept), *(term.coefficient for term in line.terms)]
    assert numbers.count(chosen) == 1, (chosen, numbers)
    intercept, *coefficients = (alternative if number == chosen else number for number in numbers)
    return Linear(
        intercept, tuple(term._replace(coefficient=new) for term, new in zip(line.terms, coefficients, strict=True))
    )


def _constant(regressions: Regressions, chosen: float, alternative: float, doubt: str, *support: str) -> Reading:
    each = regressions if isinstance(regressions, list) else [regressions]
    # Some lines are used outside their regression too, so it is the line that is replaced.
    substitutes: dict[Expr, Expr] = {it.limited.raw: _with(it.line, chosen, alternative) for it in each}
    places = tuple((it.line, None) for it in each)
    return Reading(each[0].name, doubt, f"{chosen:+.12g}", f"{alternative:+.12g}", support, places, substitutes)


def _minus(regressions: Regressions, chosen: float, *support: str) -> Reading:
    """The scan shows two terms with nothing between them. It drops minus signs, and keeps plus signs."""
    return _constant(regressions, chosen, -chosen, "no sign", *support)


def _point(regressions: Regressions, chosen: float, scanned: str, *support: str) -> Reading:
    """The scan shows no decimal point. The alternative is its digits alone."""
    digits = float(scanned.replace(" ", "").replace(",", ""))
    return _constant(regressions, chosen, digits if chosen > 0 else -digits, f'"{scanned}"', *support)


def _named(name: str) -> Regression:
    regression = QUANTITIES[name]
    assert isinstance(regression, Regression)
    return regression


_removals = removal.aircraft_removal_rate
_PARACHUTES = Reading(
    f"{_removals.name}.parachutes",
    '"v??"',
    "no equation",
    removal.emergency.name,
    (),
    ((_removals, SUBSYSTEMS.index["parachutes"]),),
    {_removals: where(among(["parachutes"], "parachutes"), removal.emergency, _removals.expr)},
)

READINGS = (
    _minus(weight.gear, -160.1, REPORT),
    _minus(_named("estimated_wheels"), -1.38718e-10, REPORT),
    _minus(_named("estimated_actuators"), -0.017811, REPORT),
    _minus([mtbm.lox_tank, mtbm.lh2_tank], -15.856, FIGURE),
    _minus(mtbm.lh2_tank, -15.92, TWIN, FIGURE),
    _minus([*mtbm.engines.values()], -0.1448, FIGURE),
    _minus(mtbm.mps_fuel, -0.000118, FIGURE),
    _minus(mtbm.electric_power, -14.853, FIGURE),
    _minus(mtbm.radio_navigation, -3.2, FIGURE),
    _minus(mtbm.radar_navigation, -7.982, FIGURE),
    _point(mtbm.radar_navigation, -7.982, "7 982", SYNTAX, FIGURE),
    _minus(mtbm.hf_radio, -7758.8, FIGURE),
    _minus(mtbm.uhf_radio, -37.44, FIGURE),
    _minus(mtbm.emergency_radio, -5892.5, FIGURE),
    _minus(mtbm.utilities, -0.0132, FIGURE),
    _minus(mtbm.utilities, -336.75, FIGURE),
    _minus([*manhours.engines.values()], -0.0101),
    _minus([*manhours.engines.values()], -1.439),
    _minus(manhours.electric_power, -1.778),
    _minus(manhours.lighting, -0.013),
    _minus(manhours.lighting, -0.1677),
    _minus(manhours.controls, -0.0169),
    _minus(manhours.controls, -0.000471),
    _minus(manhours.general_avionics, -9.035, REPORT),
    _minus(manhours.general_avionics, -0.0154, REPORT),
    _minus(manhours.instruments, -0.027, FIGURE),
    _minus(manhours.hf_radio, -8670, FIGURE),
    _minus(off_vehicle.airframe, -0.0000094),
    _minus(off_vehicle.lox_tank, -0.000975, TWIN),
    _minus(off_vehicle.gear, -0.1537245),
    _minus([*off_vehicle.engines.values()], -0.0132, TWIN),
    _minus(off_vehicle.apu, -0.007),
    _minus(off_vehicle.electric_power, -0.00000694),
    _minus(off_vehicle.general_avionics, -1.734, REPORT),
    _point(off_vehicle.general_avionics, 0.1774, "1774", REPORT),
    _minus(off_vehicle.hf_radio, -0.1084637),
    _minus(off_vehicle.uhf_radio, -0.000216),
    _minus(off_vehicle.oxygen, -0.1635881),
    _minus(crew.airframe, -0.5456, FIGURE),
    _minus(crew.compartment, -0.08, FIGURE),
    _minus([crew.lox_tank, crew.lh2_tank], -0.0278),
    _minus(crew.gear, -0.3496),
    _minus([*crew.engines.values()], -0.00274, TWIN),
    _point([*crew.engines.values()], 0.262, "262", TWIN),
    _point(crew.electric_power, 0.0045, "0045", SYNTAX, FIGURE),
    # As read, this crew is at its cap of 4 from about 1,000 lb up. Without the zeros it is like the others.
    _constant(crew.hydraulic, -0.000852, -0.852, '"000852"'),
    _minus(crew.controls, -2.598, FIGURE),
    _point(crew.controls, -2.598, "2 598", SYNTAX),
    _minus(crew.hf_radio, -0.262),
    _point(crew.hf_radio, 0.00184, "00184", SYNTAX),
    _minus(crew.instruments, -0.00553),
    _minus(crew.air_conditioning, -0.00124),
    _minus([removal.lox_tank, removal.lh2_tank], -0.0776),
    _minus(removal.radio_navigation, -0.0991),
    _point(removal.hf_radio, 35.754, "35,754", SYNTAX),
    _minus(removal.vhf_radio, -0.13186),
    _minus(removal.uhf_radio, -0.000185),
    _point(removal.emergency_radio, -2.767, "2,767", SYNTAX),
    _constant(removal.air_conditioning, 0.03254, -0.03254, '"4" for the sign'),
    _minus(removal.oxygen, -0.3868),
    _minus(removal.utilities, -0.00636),
    _minus(removal.explosives, -0.22837, REPORT),
    _PARACHUTES,
    _minus(scheduled.airframe, -0.00636, FIGURE),
    _minus(scheduled.gear, -0.0548),
    _minus(scheduled.controls, -0.7785),
    _minus(scheduled.hf_radio, -0.0000087),
    _constant(scheduled.air_conditioning, 0.0605, -0.0605, '"÷ _0605"'),
    _minus(scheduled.air_conditioning, -0.9, FIGURE),
    # The number may have lost digits.
    _constant(scheduled.air_conditioning, -0.9, -0.99, '".9" apart from its line'),
)


@cache
def readings_at(node: Expr, member: int | None = None) -> list[Reading]:
    """The readings that are part of a regression's line, or of one member of a quantity."""
    return [reading for reading in READINGS if (node, member) in reading.places]


@cache
def regression_of(line: Linear) -> Regression:
    return next(it for it in QUANTITIES.values() if isinstance(it, Regression) and it.line is line)
