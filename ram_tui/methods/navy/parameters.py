"""The design parameters that the equations take, with the definitions and units of the report's appendix A."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_quantity
from ram_tui.model.inputs.units import FRACTION, Measure, measure_in

Wing = Literal["fixed", "rotary"]

LARGEST = 1e9
"""No parameter of any vehicle comes near this, and below it no term can overflow."""

_TRUTH = dict.fromkeys(["true", "yes", "y", "1", "1.0"], 1.0) | dict.fromkeys(["false", "no", "n", "0", "0.0"], 0.0)


@dataclass(frozen=True)
class Parameter:
    name: str
    label: str
    unit: str = ""
    fitted: tuple[float, float] | None = None
    """The range among the report's aircraft, where it can be read in the scan of table A-8 or A-9."""
    kind: Literal["amount", "ratio", "count", "flag"] = "amount"
    positive: bool = False
    """Whether zero is refused."""

    @property
    def measure(self) -> Measure:
        return FRACTION if self.kind == "ratio" else measure_in(self.unit)

    def checked(self, given: object) -> float:
        """The value of a number, a truth value or typed text. The caller adds the file to the message of a refusal."""
        value = self._number(given)
        if not 0 <= value <= LARGEST or (self.positive and value < 1 / LARGEST):
            least = "above 0" if self.positive else "at least 0"
            raise InputError(f"{self.name} must be {least} and at most {LARGEST:g}, not {value:g}.")
        if self.kind == "count" and not value.is_integer():
            raise InputError(f"{self.name} must be a whole number, not {value:g}.")
        return value

    def is_outside(self, value: float) -> bool:
        """Whether an equation that takes this value is known to extrapolate."""
        return self.fitted is not None and not self.fitted[0] <= value <= self.fitted[1]

    def _number(self, given: object) -> float:
        if self.kind == "flag":
            if (word := str(given).strip().lower()) not in _TRUTH:
                raise InputError(f"{self.name} must be true or false, not {quoted(str(given))}.")
            return _TRUTH[word]
        if isinstance(given, str):
            try:
                return parse_quantity(given, self.measure, self.name)
            except InputError as error:
                raise InputError(f"{self.name}: {error}.") from None
        if isinstance(given, bool) or not isinstance(given, int | float) or not abs(given) <= sys.float_info.max:
            raise InputError(f"{self.name} must be one number.")
        return float(given)


@dataclass(frozen=True)
class Value:
    """A parameter's value, and where it came from."""

    number: float
    source: str


def _count(name: str, label: str) -> Parameter:
    return Parameter(name, label, kind="count")


def _flag(name: str, label: str) -> Parameter:
    return Parameter(name, label, "true or false", kind="flag")


_SHARED = (
    Parameter("engines", "Engines", kind="count", positive=True),
    Parameter("engine_weight", "Installed weight of one engine", "lb", positive=True),
    Parameter("wheelbase", "Wheelbase", "ft"),
    Parameter("ecs_weight", "Environmental control system weight", "lb"),
    _count("internal_tanks", "Internal fuel tanks"),
)

_FIXED = (
    _flag("type_b", "Type B: fighter, attack, reconnaissance or electronic warfare"),
    _flag("electronic_warfare", "Electronic warfare aircraft"),
    _count("crew", "Crew: the cockpit crew for type B, otherwise the whole crew"),
    Parameter("empty_weight", "Empty weight", "lb", positive=True),
    Parameter("design_weight", "Flight design weight", "lb", positive=True),
    Parameter("takeoff_weight", "Maximum take-off weight", "lb", positive=True),
    Parameter("design_to_takeoff_weight", "Flight design weight / maximum take-off weight", kind="ratio"),
    Parameter("landing_weight", "Maximum landing weight, arrested or design", "lb"),
    Parameter("sink_speed", "Limit sink speed at landing", "ft/s"),
    Parameter("kinetic_energy", "Landing weight × sink speed² / 100000, with no ½", "lb ft²/s²", (24.336, 316.21)),
    Parameter("payload", "Maximum payload", "lb"),
    Parameter("length", "Maximum length", "ft", (41.3, 116.83)),
    Parameter("height", "Maximum height", "ft"),
    Parameter("fuselage_wetted_area", "Fuselage wetted area", "ft²", (372, 3460)),
    Parameter("fuselage_volume", "Fuselage volume", "ft³", (565, 9060)),
    Parameter("pressurized_volume", "Pressurized fuselage volume", "ft³"),
    Parameter("folded_span", "Wing span, folded", "ft"),
    Parameter("wing_area", "Wing area", "ft²"),
    Parameter(
        "wing_wetted_area", "Wing wetted area: the fuselage's × wing fuel / internal fuel", "ft²", (435.04, 2285.94)
    ),
    Parameter("wing_sweep", "Wing sweep at quarter chord", "degrees"),
    Parameter("aspect_ratio", "Aspect ratio", kind="ratio"),
    Parameter("wing_loading", "Maximum wing loading", "lb/ft²", (36, 121.5)),
    _count("folds", "Wing and tail folds"),
    _count("vertical_tails", "Vertical tails"),
    _count("control_surfaces", "Movable flight control surfaces"),
    Parameter("control_surface_area", "Flight control surface area", "ft²"),
    Parameter("avionics_weight", "Installed avionics weight", "lb", (520, 11631.1)),
    Parameter("generator_power", "Total generator power", "kVA"),
    *_SHARED,
    _count("external_tanks", "External fuel tanks"),
    Parameter("internal_fuel", "Maximum internal fuel capacity", "lb"),
    Parameter("total_fuel", "Total fuel capacity", "lb"),
    _flag("afterburner", "Afterburner"),
    _count("variable_inlets", "Variable inlets"),
    Parameter("engine_thrust", "Maximum thrust of one engine", "lb"),
    Parameter("military_thrust", "Military thrust of all engines", "lb"),
    Parameter("thrust_to_engine_weight", "Maximum thrust / installed engine weight", "", (2.621, 6.976), kind="ratio"),
    Parameter("thrust_to_takeoff_weight", "Maximum thrust / maximum take-off weight", "", (0.286, 0.874), kind="ratio"),
    Parameter("thrust_to_design_weight", "Military thrust / flight design weight", kind="ratio"),
    Parameter("engine_diameter", "Maximum engine diameter", "in"),
    Parameter("engine_length", "Maximum engine length", "in"),
    Parameter("compression_ratio", "Maximum compression ratio", kind="ratio"),
    Parameter("turbine_temperature", "Turbine inlet temperature", "°F"),
    Parameter("fuel_consumption", "Specific fuel consumption; the unit is assumed", "lb/h/lb"),
    Parameter("mach", "Maximum speed", "Mach", (0.32, 2.25)),
    Parameter("climb_rate", "Maximum rate of climb at sea level, military power", "ft/min"),
    Parameter("ceiling", "Maximum service ceiling", "ft", (24500, 51830)),
    Parameter("load_factor", "Subsonic design load factor", "g"),
    Parameter("combat_radius", "Maximum combat radius", "nmi", (150, 1977)),
    Parameter("shortest_mission", "Shortest combat mission", "h", (0.5, 11.1)),
    Parameter("longest_mission", "Longest combat mission", "h", (1.95, 13.48)),
    _count("guns", "Guns"),
    _count("store_stations", "External store stations"),
    _count("stores", "Maximum number of external armament stores"),
)

_ROTARY = (
    _flag("marine_assault", "Marine assault is the primary mission"),
    _count("crew", "Whole crew"),
    Parameter("empty_weight", "Empty weight", "lb", (8652, 23083), positive=True),
    Parameter("takeoff_weight", "Maximum take-off or landing weight, the larger", "lb", (12800, 36378), positive=True),
    Parameter("length", "Length, operating", "ft", (52.6, 88.3)),
    Parameter("height", "Height, operating", "ft", (15.1, 24.9)),
    Parameter("folded_length", "Fuselage length, folded", "ft", (40.25, 67.2)),
    Parameter("folded_depth", "Fuselage depth, folded", "ft"),
    _flag("tail_fold", "Tail pylon folds"),
    Parameter("gear_tread", "Main gear tread", "ft", (10, 13)),
    Parameter("avionics_weight", "Installed avionics weight", "lb", (368, 2577.3)),
    Parameter("generator_power", "Total generator power", "kVA", (40, 80)),
    *_SHARED,
    Parameter("total_fuel", "Total fuel capacity", "lb", (2584, 14538.4)),
    Parameter("engine_power", "Military power of one engine", "shp", (1350, 3695)),
    Parameter("total_power", "Military power of all engines", "shp", (2700, 7390)),
    Parameter("power_to_engine_weight", "Military power / installed engine weight", "shp/lb", (3.36, 5.23)),
    Parameter("power_to_takeoff_weight", "Military power / maximum take-off weight", "shp/lb", (0.13, 0.21)),
    Parameter("turbine_temperature", "Turbine inlet temperature", "°F", (1740, 2000)),
    _count("main_blades", "Main rotor blades"),
    _count("tail_blades", "Tail rotor blades"),
    Parameter("rotor_radius", "Main rotor radius", "ft", (22, 36.12)),
    Parameter("disc_area", "Main rotor disc area", "ft²", (1520.5, 4098.1)),
    Parameter("blade_area", "Main rotor blade area, all blades", "ft²", (112.5, 375)),
    Parameter("disc_loading", "Maximum disc loading", "lb/ft²"),
    Parameter("blade_loading", "Blade loading, a figure near 0.08", "", (0.0714, 0.0864)),
    Parameter("rotor_weight", "Rotor weight", "lb", (1321.1, 4504.7)),
    Parameter("gear_ratio", "Main rotor gear ratio, a figure below 1", "", (0.0135, 0.107), kind="ratio"),
    Parameter("transmission_power", "Main rotor transmission limit", "shp", (1250, 7850)),
    Parameter("transmission_speed", "Main rotor transmission limit speed", "rpm", (13600, 19500)),
    Parameter("transmission_weight", "Power transmission weight, without rotor", "lb", (1744, 4064.1)),
    Parameter("sea_level_speed", "Maximum speed at sea level", "kn", (126, 166)),
    Parameter("altitude_speed", "Maximum speed at altitude", "kn", (126, 166)),
    Parameter("climb_rate", "Maximum rate of climb, normal power", "ft/min"),
    Parameter("vertical_climb_rate", "Vertical rate of climb at sea level, military power", "ft/min"),
    Parameter("ceiling", "Maximum service ceiling", "ft"),
    Parameter("combat_radius", "Maximum combat radius", "nmi"),
    Parameter("combat_range", "Maximum combat range", "nmi"),
    _count("launch_points", "External launch points"),
)

PARAMETERS: Mapping[Wing, Mapping[str, Parameter]] = {
    "fixed": {parameter.name: parameter for parameter in _FIXED},
    "rotary": {parameter.name: parameter for parameter in _ROTARY},
}


@dataclass(frozen=True)
class Derivation:
    """How a parameter that is not given follows from others."""

    inputs: tuple[str, ...]
    formula: Callable[..., float]


def _ratio(numerator: str, denominator: str) -> Derivation:
    return Derivation((numerator, denominator), lambda above, below: above / below)


DERIVATIONS: Mapping[Wing, Mapping[str, Derivation]] = {
    "fixed": {
        "kinetic_energy": Derivation(("landing_weight", "sink_speed"), lambda weight, speed: weight * speed**2 / 1e5),
        "design_to_takeoff_weight": _ratio("design_weight", "takeoff_weight"),
        "thrust_to_engine_weight": _ratio("engine_thrust", "engine_weight"),
        "thrust_to_design_weight": _ratio("military_thrust", "design_weight"),
        "thrust_to_takeoff_weight": Derivation(
            ("engines", "engine_thrust", "takeoff_weight"), lambda engines, thrust, weight: engines * thrust / weight
        ),
    },
    "rotary": {
        "total_power": Derivation(("engines", "engine_power"), lambda engines, power: engines * power),
        "power_to_engine_weight": _ratio("engine_power", "engine_weight"),
        "power_to_takeoff_weight": _ratio("total_power", "takeoff_weight"),
    },
}
