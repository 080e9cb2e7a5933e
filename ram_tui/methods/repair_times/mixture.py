"""The time to repair a vehicle that lands with a fault, as a mixture of its subsystems' repairs (Dietz, 1985)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from ram_tui.studies.repairs import Distribution, Floats

LOWEST_CORRECTED_MSBF = 0.94
"""The least reliable vehicle among the runs to which the thesis fitted its correction."""

_LOG_HOURS = (-100.0, 100.0)
"""A span that holds every percentile of every table that can be read."""


@dataclass(frozen=True)
class Action:
    """One way to repair a subsystem. Its `probability` is conditional on a fault in that subsystem."""

    probability: float
    time: Distribution


@dataclass(frozen=True)
class Repairs:
    """Actions of which exactly one is taken."""

    actions: Sequence[Action]

    @property
    def mean_hours(self) -> float:
        """The mean repair time: equation 3.9."""
        return sum(action.probability * action.time.mean for action in self.actions)

    @property
    def variance(self) -> float:
        """Its variance: equation 3.11, taken about the mean so that a narrow spread is not lost to rounding."""
        mean = self.mean_hours
        return sum(each.probability * (each.time.variance + (each.time.mean - mean) ** 2) for each in self.actions)

    def cdf(self, hours: ArrayLike) -> Floats:
        """The chance that the repair is done within so many hours: equation 3.19."""
        return np.minimum(sum(action.probability * action.time.cdf(hours) for action in self.actions), 1.0)


@dataclass(frozen=True)
class Subsystem:
    name: str
    msbf: float
    """Mean sorties between failures."""
    repairs: Repairs

    @property
    def fault_chance(self) -> float:
        """The chance of a fault in one sortie: one minus equation 3.1."""
        return -math.expm1(-1 / self.msbf)


@dataclass(frozen=True)
class Vehicle:
    """Subsystems that fail independently. Every time is conditional on at least one fault."""

    source: str
    subsystems: Sequence[Subsystem]

    @property
    def msbf(self) -> float:
        return 1 / sum(1 / subsystem.msbf for subsystem in self.subsystems)

    @property
    def reliability(self) -> float:
        return math.exp(-1 / self.msbf)

    @cached_property
    def shares(self) -> list[float]:
        """The chance that the one fault is in each subsystem: equation 3.2."""
        total = sum(subsystem.fault_chance for subsystem in self.subsystems)
        return [subsystem.fault_chance / total for subsystem in self.subsystems]

    @cached_property
    def single_fault(self) -> Repairs:
        """The repair if only one subsystem ever fails at a time: equation 3.8."""
        return Repairs(
            [
                Action(share * action.probability, action.time)
                for share, subsystem in zip(self.shares, self.subsystems, strict=True)
                for action in subsystem.repairs.actions
            ]
        )

    @property
    def is_correctable(self) -> bool:
        return self.msbf >= LOWEST_CORRECTED_MSBF

    def adjusted_cdf(self, hours: ArrayLike) -> Floats:
        """The thesis's correction for multiple faults, as its program (Appendix D) has it.

        Equation 5.3 of the text has 3.2372 for the first coefficient and multiplies the constant by the largest
        difference too. Only the program's form gives the printed results.
        """
        single = self.single_fault.cdf(hours)
        largest_difference = 0.0014102102 + 0.10861372 / self.msbf
        shape = 3.32372128 * single - 1.8398932 * single**2 - 1.3974138 * single**3
        return np.asarray(single - np.maximum(largest_difference * shape - 0.0013398701, 0.0))

    def longest_repair_cdf(self, hours: ArrayLike) -> Floats:
        """The exact form of what the thesis simulates and its correction approximates: all faults repaired at once."""
        with np.errstate(divide="ignore"):  # A subsystem that is sure to be unfinished makes the logarithm infinite.
            log_all_done = sum(np.log1p(-each.fault_chance * (1 - each.repairs.cdf(hours))) for each in self.subsystems)
        return np.clip(1 - np.expm1(log_all_done) / math.expm1(-1 / self.msbf), 0.0, 1.0)


def percentile(cdf: Callable[[ArrayLike], Floats], chance: float) -> float | None:
    """The hours by which `cdf` reaches `chance`, or None if it never does."""

    def excess(log_hours: float) -> float:
        return float(cdf(math.exp(log_hours))) - chance

    return math.exp(brentq(excess, *_LOG_HOURS)) if excess(_LOG_HOURS[1]) > 0 else None
