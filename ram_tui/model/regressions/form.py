"""The form of an aircraft equation: an intercept, terms, a floor and a cap (Ebeling, equation 1)."""

from typing import NamedTuple

import numpy as np

from ram_tui.model.machinery.expressions import Apply, Constant, Context, Expr, Operand, Shared, Value, as_expr
from ram_tui.model.machinery.notation import Quantity, corrected


class Term(NamedTuple):
    coefficient: float
    driver: Expr


class Linear(Expr):
    __slots__ = ("intercept", "terms")

    def __init__(self, intercept: float, terms: tuple[Term, ...]) -> None:
        super().__init__(*(term.driver for term in terms))
        self.intercept, self.terms = np.float64(intercept), terms

    def value(self, at: Context) -> Value:
        # Always in this order: some equations are small differences of large terms, and a batch must round as its
        # cases do one by one.
        total = self.intercept
        for coefficient, driver in self.terms:
            total += coefficient * driver.value(at)
        return total


def linear(expr: Operand) -> Expr:
    """Read the intercept and terms off a sum such as `89.9 - 13.55 * log(dry_weight)`. It is computed once."""
    intercept, terms = 0.0, []
    rest: Expr | None = as_expr(expr)
    while rest is not None:
        last, rest, sign = rest, None, 1.0
        if isinstance(last, Apply) and last.symbol in ("+", "-"):
            sign = 1.0 if last.symbol == "+" else -1.0
            rest, last = last.parts
        if isinstance(last, Constant):
            intercept += sign * float(last.number)
        elif isinstance(last, Apply) and last.symbol == "*" and isinstance(last.parts[0], Constant):
            terms.append(Term(sign * float(last.parts[0].number), last.parts[1]))
        else:
            terms.append(Term(sign, last))
    return Shared(Linear(intercept, tuple(reversed(terms))))


class Limit(NamedTuple):
    """A floor or a cap: past `at`, the value is `becomes`, or `at` itself. With `when`, it acts only then."""

    at: float
    becomes: float | None = None
    when: Expr | None = None

    @property
    def replacement(self) -> float:
        return self.at if self.becomes is None else self.becomes


def only_if_corrected(erratum: str, at: float) -> Limit:
    """A limit that the 1996 program states but fails to apply."""
    return Limit(at, when=corrected(erratum))


def hanging(cap: float) -> Limit:
    """A cap that the 1996 program tests only after its floor has acted, and so never applies."""
    return only_if_corrected("hanging_caps", cap)


class Limited(Expr):
    """A value held between a floor and a cap."""

    __slots__ = ("cap", "floor", "raw")

    def __init__(self, raw: Expr, floor: Limit | float | None = None, cap: Limit | float | None = None) -> None:
        self.raw = raw
        self.floor, self.cap = (Limit(it) if isinstance(it, int | float) else it for it in (floor, cap))
        super().__init__(raw, *(it.when for it in (self.floor, self.cap) if it and it.when is not None))

    def value(self, at: Context) -> Value:
        value = self.raw.value(at)
        if self.floor and (past := value < self.floor.at) is not np.False_:
            value = _hold(value, past, self.floor, at)
        if self.cap and (past := value > self.cap.at) is not np.False_:
            value = _hold(value, past, self.cap, at)
        return value


def _hold(value: Value, past: Value, limit: Limit, at: Context) -> Value:
    if not _any(past):
        return value
    if limit.when is not None:
        past = np.logical_and(past, limit.when.value(at))
        if not _any(past):
            return value
    replacement = np.float64(limit.replacement)
    return replacement if not past.ndim or past.all() else np.where(past, replacement, value)


def _any(flags: Value) -> bool:
    return bool(np.count_nonzero(flags) if type(flags) is np.ndarray else flags)


# The aircraft systems behind the equations, with the Air Force work unit codes that number them in the 1996 program.
SYSTEMS = {
    "airframe": "Airframe (WUC 11)",
    "compartment": "Crew compartment (WUC 12)",
    "gear": "Landing gear (WUC 13)",
    "controls": "Flight controls (WUC 14)",
    "main_engine": "Main engine (WUC 23)",
    "rcs_engine": "RCS engine (WUC 23)",
    "oms_engine": "OMS engine (WUC 23)",
    "engine": "Engines (WUC 23)",
    "mps_engine": "Main propulsion system, as an engine (WUC 23)",
    "mps_fuel": "Main propulsion system, as a fuel system (WUC 46)",
    "apu": "Auxiliary power (WUC 24)",
    "battery": "Battery",
    "air_conditioning": "Air conditioning (WUC 41)",
    "electrical": "Electrical system (WUC 42 and 44)",
    "electric_power": "Electric power (WUC 42)",
    "lighting": "Lighting (WUC 44)",
    "hydraulic": "Hydraulics (WUC 45)",
    "lox_tank": "Oxygen tank, as a fuel system (WUC 46)",
    "lh2_tank": "Hydrogen tank, as a fuel system (WUC 46)",
    "oxygen": "Oxygen system (WUC 47)",
    "utilities": "Miscellaneous utilities (WUC 49)",
    "instruments": "Instruments (WUC 51)",
    "autopilot": "Autopilot (WUC 52)",
    "hf_radio": "HF radio (WUC 61)",
    "vhf_radio": "VHF radio (WUC 62)",
    "uhf_radio": "UHF radio (WUC 63)",
    "interphone": "Interphone (WUC 64)",
    "emergency_radio": "Emergency radio (WUC 66)",
    "radio_navigation": "Radio navigation (WUC 71)",
    "radar_navigation": "Radar navigation (WUC 72)",
    "general_avionics": "Avionics in general",
    "health_monitor": "Health monitoring",
    "computer": "Computers",
    "emergency": "Emergency equipment (WUC 91)",
    "personnel": "Personnel equipment (WUC 96)",
    "explosives": "Explosive devices (WUC 97)",
    "recovery": "Recovery systems (WUC 91, 93 and 97)",
    "wing": "Wing",
    "tail": "Tail",
    "body": "Body",
    "vehicle": "Whole vehicle",
}


class Regression(Quantity):
    """One aircraft equation, before anything is combined with it."""

    __slots__ = ("limited", "line")

    def __init__(
        self,
        name: str,
        label: str,
        unit: str,
        equation: Expr,
        floor: Limit | float | None = None,
        cap: Limit | float | None = None,
    ) -> None:
        shared = equation if type(equation) is Shared else linear(equation)
        assert isinstance(shared.parts[0], Linear)
        self.line = shared.parts[0]
        self.limited = Limited(shared, floor, cap)
        super().__init__(name, label, unit, self.limited, equation=1)


class Family(NamedTuple):
    """The equations that predict one quantity. Calling it declares the one for an aircraft system."""

    suffix: str
    label: str
    unit: str = ""

    def __call__(
        self, system: str, equation: Expr, floor: Limit | float | None = None, cap: Limit | float | None = None
    ) -> Regression:
        label = f"{SYSTEMS[system]}: {self.label}"
        return Regression(f"{system}_{self.suffix}", label, self.unit, equation, floor, cap)
