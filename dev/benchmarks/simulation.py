"""The fleet simulation on the reference orbiter: beside the plain model, as it grows, and beside the records.

python -m dev.benchmarks.simulation
"""

import math
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.stats import sem

from dev.plain_fleet import PlainFleet
from ram_tui import Case, run, simulate
from ram_tui.model.records.shuttle import FLEET, ORBITER, TURN_WORKDAYS
from ram_tui.studies.engine.runner import HERE
from ram_tui.studies.repairs.spread import Spread
from ram_tui.studies.simulation.fleet import Run
from ram_tui.studies.simulation.site import site_of
from ram_tui.studies.simulation.trials import Trials, warmed_up

SHUTTLE = Case(ORBITER, source="shuttle", corrected=1, staffing="workload", shifts=2, site_vehicles=FLEET)


def timed(work: Callable[[], object]) -> tuple[float, object]:
    began = time.process_time()
    result = work()
    return time.process_time() - began, result


def against_the_plain_model() -> None:
    site = site_of(run(SHUTTLE))
    plan = warmed_up(site, Run(10, 20, 0, Spread()))
    ours, tally = timed(lambda: Trials(HERE, 1).fly(site, plan))
    theirs, plain = timed(lambda: [PlainFleet(site, plan, number).fly() for number in range(plan.replications)])
    print(f"20 replications of 10 years: {ours:.2f} s, plain {theirs:.1f} s: {theirs / ours:.0f} times (target: 5)")
    for name in "flights_per_year", "turn_time_days":
        both = tally.rows[name], [row[name] for row in plain]
        apart = abs(np.mean(both[0]) - np.mean(both[1])) / math.hypot(*map(sem, both))
        figures = " and ".join(f"{np.mean(one):.3f} ± {sem(one):.3f}" for one in both)
        print(f"  {name}: {figures}, {apart:.1f} standard errors apart")


def growth() -> None:
    def measured(years: int, replications: int) -> tuple[float, int]:
        work = partial(simulate, SHUTTLE, years=years, replications=replications, trials="none")
        seconds, _ = timed(work)
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return seconds, peak

    seconds, peak = measured(25, 20)
    print(f"20 replications of 25 years: {seconds:.2f} s, {peak / 1e6:.1f} MB allocated at the peak")
    for what, size in ("years", (100, 20)), ("replications", (25, 80)):
        longer, higher = measured(*size)
        print(f"  4 times the {what}: {longer / seconds:.1f} times as long, {higher / 1e6:.1f} MB")
    print(f"the whole study, with its trials: {timed(lambda: simulate(SHUTTLE))[0]:.1f} s")


def against_the_records() -> None:
    print(f"recorded: {ORBITER['missions_per_year']} flights a year, turns of {tuple(TURN_WORKDAYS)} workdays")
    for basis in "corrected", "refit":
        for shifts in 1, 2, 3:
            case = SHUTTLE.replace({basis: 1}, shifts=shifts)
            data = simulate(case)._data()
            flights, turn, ground = (
                data[it] for it in ("flights_per_year", "turn_time_days", "landing_to_launch_days")
            )
            print(
                f"  {basis}, {shifts} shifts: {flights['mean']:.2f} ± {flights['error']:.2f} flights;"
                f" turn {turn['p10']:.0f}, {turn['p50']:.0f}, {turn['p90']:.0f}"
                f" (RAM {data['ram']['turn_time_days']:.0f});"
                f" calendar {ground['p10']:.0f}, {ground['p50']:.0f}, {ground['p90']:.0f};"
                f" {data['days']['crews']['mean']:.0f} days waiting for crews;"
                f" least fleet {data['least_fleet']} (RAM {data['ram']['fleet_size']:.0f})"
            )


if __name__ == "__main__":
    against_the_plain_model()
    growth()
    against_the_records()
