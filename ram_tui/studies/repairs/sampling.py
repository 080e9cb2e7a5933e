"""Each subsystem's work on the vehicle, and the hours that its repairs take in one mission after another."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ram_tui.errors import InputError
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.results import Results
from ram_tui.studies.repairs.distributions import Exponential, Floats, Lognormal
from ram_tui.studies.repairs.spread import Spread

LARGEST_MEAN = 1e12
"""Of the actions in a mission, and of the hours in a repair."""
NEGLIGIBLE_HOURS = 1e-20

MOST_DRAWN_SINGLY = 200
"""Past this many actions a mission, a subsystem's total is one lognormal draw with the same mean and variance."""


@dataclass(frozen=True)
class Work:
    """One subsystem's on-vehicle work in a mission, as RAM computes it."""

    name: str
    actions: float
    repair_hours: float
    scheduled_hours: float
    crews: float

    @property
    def has_repairs(self) -> bool:
        return self.actions > 0 and self.repair_hours > NEGLIGIBLE_HOURS

    def check(self) -> None:
        if not (0 <= self.actions <= LARGEST_MEAN and 0 <= self.repair_hours <= LARGEST_MEAN):
            raise InputError(
                f"{self.name}: RAM gives {self.actions:.4g} actions a mission of {self.repair_hours:.4g} hours each, "
                f"which cannot be simulated. Each must be from 0 to {LARGEST_MEAN:g}."
            )


def subsystem_work(results: Results) -> list[Work]:
    """RAM's means for one case. A deleted subsystem has no work."""
    columns = (results[name].tolist() for name in ("actions", "repair_time", "scheduled_time", "crews"))
    return [Work(*values) for values in zip(subsystem_names(results.case), *columns, strict=True)]


def draw_repairs(
    work: Work, spread: Spread, missions: int, random: np.random.Generator
) -> tuple[NDArray[np.int64], Floats]:
    """For each mission, a Poisson number of repairs, and the hours that one crew would need for them all."""
    counts = random.poisson(work.actions, missions)
    if not work.has_repairs:
        return counts, np.zeros(missions)
    repair = spread.about(work.repair_hours)
    if isinstance(repair, Exponential):
        return counts, random.gamma(counts, repair.mean)
    if work.actions > MOST_DRAWN_SINGLY:
        return counts, _lognormal_sums(repair, counts, random)
    repairs = random.lognormal(repair.mu, repair.sigma, counts.sum())
    return counts, np.bincount(np.repeat(np.arange(missions), counts), repairs, missions).astype(float)


def _lognormal_sums(repair: Lognormal, counts: np.ndarray, random: np.random.Generator) -> Floats:
    log_variance = np.log1p(math.expm1(repair.sigma**2) / np.maximum(counts, 1))
    return np.asarray(counts * repair.mean * random.lognormal(-log_variance / 2, np.sqrt(log_variance)))
