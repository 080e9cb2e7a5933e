"""The fleet simulation on the reference orbiter: beside the plain model, and as it grows.

python -m dev.benchmarks.simulation
"""

import math
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.stats import sem

from dev.plain_fleet import PlainFleet
from ram_tui import Case, run, simulate
from ram_tui.model.records.shuttle import FLEET, ORBITER
from ram_tui.studies.engine.runner import HERE
from ram_tui.studies.repairs import Spread
from ram_tui.studies.simulation.fleet import Run
from ram_tui.studies.simulation.site import site_of
from ram_tui.studies.simulation.trials import Trials, warmed_up

SHUTTLE = Case(ORBITER, source="shuttle", corrected=1, staffing="workload", shifts=2, site_vehicles=FLEET)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The processor seconds that some work takes, and its result."""
    began = time.process_time()
    result = work()
    return time.process_time() - began, result


def against_the_plain_model() -> None:
    """The same site and warm-up in both models: their times, and how far apart their answers are."""
    site = site_of(run(SHUTTLE))
    plan = warmed_up(site, Run(5, 20, 0, Spread()))
    ours, tally = timed(lambda: Trials(HERE, 1).fly(site, plan))
    theirs, plain = timed(lambda: [PlainFleet(site, plan, number).fly() for number in range(plan.replications)])
    print(f"20 replications of 5 years: {ours:.2f} s, plain {theirs:.1f} s: {theirs / ours:.0f} times (target: 5)")
    for name in "flights_per_year", "turn_time_days":
        both = tally.rows[name], [row[name] for row in plain]
        apart = abs(np.mean(both[0]) - np.mean(both[1])) / math.hypot(*map(sem, both))
        figures = " and ".join(f"{np.mean(one):.3f} ± {sem(one):.3f}" for one in both)
        print(f"  {name}: {figures}, {apart:.1f} standard errors apart")


def growth() -> None:
    """Time and memory at four times the size. The warm-up is the same for any years, so they cost less than 4."""

    def measured(years: int, replications: int) -> tuple[float, int]:
        work = partial(simulate, SHUTTLE, years=years, replications=replications, trials="none")
        seconds, _ = timed(work)
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return seconds, peak

    simulate(SHUTTLE, years=1, replications=2, trials="none")  # So that imports and caches are not counted.
    seconds, peak = measured(10, 20)
    print(f"20 replications of 10 years: {seconds:.2f} s, {peak / 1e6:.1f} MB allocated at the peak")
    for what, size in ("years", (40, 20)), ("replications", (10, 80)):
        longer, higher = measured(*size)
        print(f"  4 times the {what}: {longer / seconds:.1f} times as long, {higher / peak:.2f} times the memory")
    print(f"the whole study, with its trials: {timed(lambda: simulate(SHUTTLE))[0]:.1f} s")


if __name__ == "__main__":
    against_the_plain_model()
    growth()
