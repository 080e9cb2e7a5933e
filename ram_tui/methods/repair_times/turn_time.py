"""Our extension: RAM's turn time, with the number and length of repairs drawn at random for each mission."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ram_tui.errors import InputError
from ram_tui.methods.repair_times.defaults import DEFAULT_MISSIONS, DEFAULT_SEED
from ram_tui.methods.repair_times.distributions import Exponential, Floats, Lognormal
from ram_tui.methods.repair_times.spread import Spread

MISSIONS_RANGE = (100, 1_000_000)
LARGEST_MEAN = 1e12
"""Of the actions in a mission, and of the hours in a repair."""
NEGLIGIBLE_HOURS = 1e-20

MOST_DRAWN_SINGLY = 200
"""Past this many actions a mission, a subsystem's total is one lognormal draw with the same mean and variance."""
_BATCH = 5_000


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


@dataclass(frozen=True)
class Workload:
    subsystems: Sequence[Work]
    inspection_hours: float = 0.0
    """Phase inspections, averaged over missions."""
    sequential_weight: float = 0.0
    """The weight of the sequential time in RAM's weighted average; the rest goes to the parallel time."""
    fixed_days: float = 0.0
    """Integration and the launch pad."""
    hours_per_day: float = 8.0

    def days(self, maintenance_hours: ArrayLike) -> Floats:
        """RAM's turn time, from landing to launch."""
        return np.asarray(np.asarray(maintenance_hours) / self.hours_per_day + self.fixed_days)


@dataclass(frozen=True)
class TurnTimes:
    """Maintenance hours in each simulated mission, under RAM's three ways of combining the subsystems."""

    parallel: Floats
    weighted: Floats
    sequential: Floats


def simulate(
    workload: Workload,
    spread: Spread,
    missions: int = DEFAULT_MISSIONS,
    seed: int = DEFAULT_SEED,
    progress: Callable[[int, int], None] | None = None,
) -> TurnTimes:
    """Give each subsystem a Poisson number of repairs, which its crews share perfectly, as RAM assumes."""
    _check(workload, missions, seed)
    # A stream for each subsystem, so that a change to one leaves the draws of the others as they were.
    streams = np.random.default_rng(seed).spawn(len(workload.subsystems))
    parallel = np.full(missions, float(workload.inspection_hours))
    sequential = parallel.copy()
    for start in range(0, missions, _BATCH):
        stop = min(start + _BATCH, missions)
        for work, random in zip(workload.subsystems, streams, strict=True):
            hours = (_repair_totals(work, spread, stop - start, random) + work.scheduled_hours) / work.crews
            sequential[start:stop] += hours
            parallel[start:stop] = np.maximum(parallel[start:stop], hours)
        if progress:
            progress(stop, missions)
    weight = workload.sequential_weight
    return TurnTimes(parallel, (1 - weight) * parallel + weight * sequential, sequential)


def _check(workload: Workload, missions: int, seed: int) -> None:
    fewest, most = MISSIONS_RANGE
    if not fewest <= missions <= most:
        raise InputError(f"The number of simulated missions is {missions}. It must be from {fewest} to {most:,}.")
    if seed < 0:
        raise InputError(f"The seed is {seed}. It must be 0 or more.")
    for work in workload.subsystems:
        if not (0 <= work.actions <= LARGEST_MEAN and 0 <= work.repair_hours <= LARGEST_MEAN):
            raise InputError(
                f"{work.name}: RAM gives {work.actions:.4g} actions a mission of {work.repair_hours:.4g} hours each, "
                f"which cannot be simulated. Each must be from 0 to {LARGEST_MEAN:g}."
            )


def _repair_totals(work: Work, spread: Spread, missions: int, random: np.random.Generator) -> Floats:
    if not work.has_repairs:
        return np.zeros(missions)
    counts = random.poisson(work.actions, missions)
    repair = spread.about(work.repair_hours)
    if isinstance(repair, Exponential):
        return random.gamma(counts, repair.mean)
    if work.actions > MOST_DRAWN_SINGLY:
        return _lognormal_sums(repair, counts, random)
    repairs = random.lognormal(repair.mu, repair.sigma, counts.sum())
    return np.bincount(np.repeat(np.arange(missions), counts), repairs, missions).astype(float)


def _lognormal_sums(repair: Lognormal, counts: np.ndarray, random: np.random.Generator) -> Floats:
    log_variance = np.log1p(math.expm1(repair.sigma**2) / np.maximum(counts, 1))
    return np.asarray(counts * repair.mean * random.lognormal(-log_variance / 2, np.sqrt(log_variance)))
