"""The report's equation for each system, read from the tables in `data/`."""

import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from ram_tui.methods.navy.parameters import Wing

WHOLE_AIRCRAFT = "00"
"""The code of the equation that the report offers as a check on the roll-up. It is no system."""

_LARGEST_EXPONENT = 700


@dataclass(frozen=True)
class Equation:
    """One system's equation.

    The constant plus the terms is the hours between failures, or their natural logarithm (equations 2.1 to 2.3).
    """

    code: str
    """The two-digit work unit code."""
    name: str
    observed: tuple[float, float]
    """The least and the most hours between failures among the aircraft of the fit."""
    constant: float = 0
    terms: Mapping[str, float] = field(default_factory=dict)
    """The coefficient of each parameter, or of a product such as `mach*type_b`."""
    logarithmic: bool = True
    standard_error: float = 0
    """The standard error of the constant plus the terms."""
    per_engine: bool = False
    """Whether the equation, its standard error and the observed range are for one engine."""
    illegible: str = ""
    """Why the equation is left out, if it is."""
    doubt: str = ""
    """Why our reading of the scan may be wrong, if it may."""
    other_reading: Mapping[str, float] = field(default_factory=dict)
    """The coefficients that change if the doubt is settled the other way."""
    also_printed_in: str = ""
    note: str = ""

    @property
    def needs(self) -> tuple[str, ...]:
        """The parameters that a prediction for the whole system takes."""
        names = [name for term in self.terms for name in factors(term)]
        return tuple(dict.fromkeys([*names, "engines"] if self.per_engine else names))

    def total(self, values: Mapping[str, float]) -> float:
        """The constant plus the terms."""
        return self.constant + sum(coefficient * term_value(term, values) for term, coefficient in self.terms.items())

    def hours(self, total: float) -> float:
        """The hours between failures that a total stands for, which a linear equation can make negative."""
        return math.exp(min(total, _LARGEST_EXPONENT)) if self.logarithmic else total


def factors(term: str) -> list[str]:
    return term.split("*")


def term_value(term: str, values: Mapping[str, float]) -> float:
    return math.prod(values[name] for name in factors(term))


@cache
def equations(wing: Wing) -> Mapping[str, Equation]:
    """Every equation for fixed-wing or for rotary-wing aircraft, by work unit code. One of them is illegible."""
    tables = tomllib.loads(files(__package__).joinpath(f"data/{wing}_wing.toml").read_text(encoding="utf-8"))
    return {code: Equation(code, **table | {"observed": tuple(table["observed"])}) for code, table in tables.items()}
