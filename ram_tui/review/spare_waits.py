"""How long vehicles wait for spares, in closed form. The turn time and the fleet size leave these waits out.

Landings are taken to come at even intervals, and each removal comes back after `depot_days`. A vehicle then has its
spares so many days after landing if the removals that are still in the depot on that day are no more than the stock.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.model.equations.spares import POISSON_UP_TO, poisson_within
from ram_tui.model.equations.turnaround import DAYS_A_MONTH
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.results import Results

_STEPS = 32


class SpareWaits(NamedTuple):
    """What waiting for spares does to a fleet."""

    late_share: float
    """The share of landings after which a spare is still missing when the vehicle is needed for its next launch."""
    load: float
    """The share of the vehicles' time that the planned flights take, with these waits."""
    scarcest: str
    """The key of the subsystem whose spares are late most often."""


def spare_waits(results: Results, vehicles: float) -> SpareWaits:
    """The waits of a fleet of so many vehicles, which must have flights planned."""
    interval, depot_days = 12 * DAYS_A_MONTH / results["missions_per_year"], results["depot_days"]
    on_ground = results["integration_days"] + results["pad_days"]
    away, in_work = results["mission_end"] / 24 + on_ground, results["calendar_turn_days"] - on_ground
    step = max(depot_days - in_work, 0) / _STEPS
    days = np.array([vehicles * interval - away, *(in_work + step * (np.arange(_STEPS) + 0.5))])
    landings = np.maximum(np.ceil((depot_days - days) / interval), 0)
    in_depot = np.outer(landings, np.maximum(results["removals"], 0))
    filled = _chance_within(in_depot, np.maximum(results["spares"], 0))
    short = 1 - filled.prod(axis=1)
    cycle = away + in_work + step * short[1:].sum()
    return SpareWaits(float(short[0]), float(cycle / (vehicles * interval)), SUBSYSTEMS.keys[filled[0].argmin()])


def _chance_within(mean: NDArray[np.float64], stock: NDArray[np.float64]) -> NDArray[np.float64]:
    """The chance that Poisson demand is at most the stock. Large numbers take Wilson and Hilferty's approximation."""
    deviate = (1 - 1 / (9 * (stock + 1)) - np.cbrt(mean / (stock + 1))) * 3 * np.sqrt(stock + 1)
    approximate = np.vectorize(math.erfc)(-deviate / math.sqrt(2)) / 2
    is_small = (mean <= POISSON_UP_TO) & (stock <= 2 * POISSON_UP_TO)
    return np.asarray(np.where(is_small, poisson_within(mean, stock), approximate))
