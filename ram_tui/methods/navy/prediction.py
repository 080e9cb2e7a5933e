"""Hours between failures for each system of an aircraft, and their roll-up (sections 3.1 and 3.2 of the report)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from ram_tui.methods.estimates import roll_up
from ram_tui.methods.navy.aircraft import Aircraft
from ram_tui.methods.navy.equations import WHOLE_AIRCRAFT, Equation, equations
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS, Value, Wing

REFUSAL_FACTOR = 3
"""A result this many times beyond the observed range is refused. The limit is ours, not the report's."""

DERIVED = "derived"
"""The source of a value that follows from other parameters."""

Status = Literal["predicted", "given", "missing", "refused", "illegible"]


@dataclass(frozen=True)
class SystemPrediction:
    """The prediction for one system: flight hours between failures, of all its engines together."""

    equation: Equation
    status: Status
    hours: float | None = None
    """None unless the status is `predicted` or `given`."""
    scatter: tuple[float | None, float] | None = None
    """One standard error of the fit below and above. The lower is None if it is not above zero."""
    other_reading: float | None = None
    """What the other reading of a doubtful equation gives."""
    missing: tuple[str, ...] = ()
    extrapolated: tuple[str, ...] = ()
    """The parameters that lie outside the range of the report's aircraft."""
    range_remark: str = ""
    """Why the result is refused, or that it lies outside the observed range."""


@dataclass(frozen=True)
class Prediction:
    """The prediction for an aircraft, with the parameter values that it used."""

    aircraft: Aircraft
    values: Mapping[str, Value]
    systems: Mapping[str, SystemPrediction]
    """The systems that are fitted, by code."""
    check: SystemPrediction
    """The report's single equation for a whole aircraft."""

    @property
    def lacking(self) -> list[str]:
        """The codes of the systems that have no result."""
        return [code for code, system in self.systems.items() if system.hours is None]

    @property
    def hours(self) -> float | None:
        """The roll-up for the whole aircraft, once every system has a result."""
        return None if self.lacking else self.upper_bound

    @property
    def upper_bound(self) -> float | None:
        """The roll-up of the systems that have a result. The others can only lower it."""
        known = [system.hours for system in self.systems.values() if system.hours is not None]
        return roll_up(known) if known else None


def predict(aircraft: Aircraft, from_case: Mapping[str, Value] | None = None) -> Prediction:
    """Predict each system whose parameters are known. The aircraft's own values replace those `from_case`."""
    values = _all_values(aircraft, from_case if from_case and aircraft.use_case else {})
    numbers = {name: value.number for name, value in values.items()}
    systems = {
        equation.code: SystemPrediction(equation, "given", aircraft.hours[equation.code])
        if equation.code in aircraft.hours
        else _predict_system(equation, numbers, aircraft.wing)
        for equation in aircraft.systems
    }
    check = _predict_system(equations(aircraft.wing)[WHOLE_AIRCRAFT], numbers, aircraft.wing)
    return Prediction(aircraft, values, systems, check)


def _all_values(aircraft: Aircraft, from_case: Mapping[str, Value]) -> dict[str, Value]:
    values = {name: value for name, value in from_case.items() if name in PARAMETERS[aircraft.wing]}
    values |= {name: Value(number, "given") for name, number in aircraft.values.items()}
    for name, derivation in DERIVATIONS[aircraft.wing].items():
        if name not in values and all(each in values for each in derivation.inputs):
            number = derivation.formula(*(values[each].number for each in derivation.inputs))
            values[name] = Value(number, DERIVED)
    return values


def _predict_system(equation: Equation, numbers: Mapping[str, float], wing: Wing) -> SystemPrediction:
    if equation.illegible:
        return SystemPrediction(equation, "illegible")
    if missing := tuple(name for name in equation.needs if name not in numbers):
        return SystemPrediction(equation, "missing", missing=missing)
    extrapolated = tuple(name for name in equation.needs if PARAMETERS[wing][name].is_outside(numbers[name]))
    total = equation.total(numbers)
    if refusal := _refusal(equation, equation.hours(total)):
        return SystemPrediction(equation, "refused", extrapolated=extrapolated, range_remark=refusal)

    engines = numbers["engines"] if equation.per_engine else 1
    low, hours, high = (equation.hours(total + step * equation.standard_error) / engines for step in (-1, 0, 1))
    other = replace(equation, terms={**equation.terms, **equation.other_reading})
    least, most = equation.observed
    return SystemPrediction(
        equation,
        "predicted",
        hours,
        scatter=(low if low > 0 else None, high),
        other_reading=other.hours(other.total(numbers)) / engines if equation.other_reading else None,
        extrapolated=extrapolated,
        range_remark="" if least <= equation.hours(total) <= most else f"outside {observed_range(equation)}",
    )


def _refusal(equation: Equation, hours: float) -> str:
    least, most = equation.observed
    if hours <= 0 and not equation.logarithmic:
        return "the equation gives negative hours"
    if hours < least / REFUSAL_FACTOR:
        return f"over {REFUSAL_FACTOR} times below {observed_range(equation)}"
    if hours > most * REFUSAL_FACTOR:
        return f"over {REFUSAL_FACTOR} times above {observed_range(equation)}"
    return ""


def observed_range(equation: Equation) -> str:
    """In words, the hours between failures of the aircraft to which the equation was fitted."""
    least, most = equation.observed
    return f"the observed {least:g} to {most:g} h{' per engine' if equation.per_engine else ''}"
