"""Our extension: RAM's turn time, with the number and length of repairs drawn at random for each mission."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ram_tui.errors import InputError
from ram_tui.methods.repair_times import DEFAULT_MISSIONS, DEFAULT_SEED
from ram_tui.model.equations.manpower import HOURS_A_SHIFT
from ram_tui.model.inputs.case import batch_size
from ram_tui.model.results import Results
from ram_tui.studies.repairs import Floats, Spread, Work, draw_repairs, subsystem_work

MISSIONS_RANGE = (100, 1_000_000)
_BATCH = 5_000


@dataclass(frozen=True)
class Workload:
    """The mean work after one mission, and the calendar in which it is done."""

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


class TurnDays(NamedTuple):
    """RAM's own turn time and the simulated ones, shortest first, for one way of combining the subsystems' work."""

    label: str
    ram_days: float
    days: Floats

    @property
    def standard_error(self) -> float:
        return float(self.days.std(ddof=1)) / math.sqrt(len(self.days))

    def chance_ready(self, day: float) -> float:
        # A mission without repairs takes exactly the fixed time, which rounding must not push past that day.
        return int(np.searchsorted(self.days, day * (1 + 1e-12), side="right")) / len(self.days)


def workload_of(results: Results) -> Workload:
    """RAM's means for one case. A deleted subsystem has no work."""
    if batch_size(results.case):
        raise InputError("Repair times are simulated for one case at a time, not for a batch.")
    return Workload(
        subsystem_work(results),
        inspection_hours=results["inspection_time"],
        sequential_weight=results["turn_time_proration"],
        fixed_days=results["integration_days"] + results["pad_days"],
        hours_per_day=HOURS_A_SHIFT * results["shifts"],
    )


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
            _, repairs = draw_repairs(work, spread, stop - start, random)
            hours = (repairs + work.scheduled_hours) / work.crews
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
        work.check()
