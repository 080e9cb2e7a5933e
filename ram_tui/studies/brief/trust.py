"""How far an estimate can be trusted, from what has been measured."""

import math
from statistics import median

from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.records.shuttle import ORBITER, TURN_WORKDAYS
from ram_tui.model.refit import left_out


def trust_lines() -> dict[str, str]:
    """Three statements under their headings."""
    inside, aircraft = left_out.COVERAGE["Manhours of a whole aircraft"]
    miss = math.exp(median(abs(it) for systems in left_out.MISSES["mtbm"].values() for it in systems.values()))
    orbiter = Case(ORBITER, source="shuttle", refit=1, staffing="workload")
    one, two, three = (round(run(orbiter.replace(shifts=shifts))["turn_time_days"]) for shifts in (1, 2, 3))
    return {
        "Tested on aircraft": (
            f"With each one's family left out of the fit, the range held the manhours of {inside} of {aircraft}."
            f" The median miss of a system's time between repairs is a factor of {miss:.1f}."
        ),
        "Compared with the shuttle": (
            f"From its own repair records RAM makes its turn {one}, {two} or {three} days on 1, 2 or 3 shifts."
            f" It took {TURN_WORKDAYS.p50:g} workdays. Its shifts and people are unknown to us."
        ),
        "Not in the range": (
            "The step from aircraft to spacecraft, which may be larger, and any error in the inputs."
            " The shuttle-like range borrows the aircraft's error."
        ),
    }
