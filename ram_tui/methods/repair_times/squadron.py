"""The thesis's chapter VI: a squadron's availability and sortie rate, from its repair-time distribution."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ram_tui.studies.repairs import Floats

# The thesis's concept of operations. Durations are counted in steps.
STEP_HOURS = 0.2
AIRCRAFT = 24
SORTIE_STEPS = 12
TURN_STEPS = 2
LONGEST_REPAIR_STEPS = 40
LAUNCH_WINDOW_STEPS = 80
LAUNCHES_PER_STEP = 2.0
DAY_STEPS = 120
DAYS = 2


@dataclass(frozen=True)
class Operations:
    mean_availability: float
    lowest_availability: float
    sorties_per_aircraft_day: float


def operate(reliability: float, repair_cdf: Callable[[ArrayLike], Floats]) -> Operations:
    """Move fractions of aircraft from ready to flying, to repair if they fail, to turning, and to ready again."""
    repair_lengths = np.diff(repair_cdf(STEP_HOURS * np.arange(1, LONGEST_REPAIR_STEPS)), prepend=0.0, append=1.0)
    flying = deque([0.0] * SORTIE_STEPS)
    turning = deque([0.0] * TURN_STEPS)
    in_repair = np.zeros(LONGEST_REPAIR_STEPS)
    ready, sorties = float(AIRCRAFT), 0.0
    availability = []
    for step in range(DAYS * DAY_STEPS):
        landed = flying.popleft()
        ready += turning.popleft()
        turning.append(reliability * landed + float(in_repair[0]))
        in_repair = np.append(in_repair[1:], 0.0) + (1 - reliability) * landed * repair_lengths
        launched = min(ready, LAUNCHES_PER_STEP) if step % DAY_STEPS < LAUNCH_WINDOW_STEPS else 0.0
        flying.append(launched)
        ready -= launched
        sorties += launched
        availability.append((sum(flying) + ready) / AIRCRAFT)
    return Operations(float(np.mean(availability)), min(availability), sorties / AIRCRAFT / DAYS)
