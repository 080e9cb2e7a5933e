"""How far the refit misses the records of real vehicles. The validation and the brief both take their figures here.

A miss is a factor: the larger of record and prediction over the smaller. The miss of many records is their median.
"""

import math
from collections.abc import Collection, Iterable
from functools import cache
from statistics import median

import numpy as np

from ram_tui.model.driver import run
from ram_tui.model.equations.turnaround import DAYS_A_MONTH
from ram_tui.model.inputs.case import Case
from ram_tui.model.operations import like
from ram_tui.model.records.aircraft import AIRCRAFT, B_1B_ENGINES, B_1B_MTBM, B_1B_WEIGHT, family_of
from ram_tui.model.records.rockets import ROCKETS, Rocket
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.model.refit.equations import MTBM
from ram_tui.model.refit.errors import draw_factors
from ram_tui.model.refit.left_out import MISSES
from ram_tui.model.refit.systems import SYSTEMS

SHORT_MISSIONS = tuple(rocket for rocket in ROCKETS if not rocket.orbital)
ORBITAL = tuple(rocket for rocket in ROCKETS if rocket.orbital)
_DRAWS = 4096


def median_miss(ratios: Iterable[float]) -> float:
    """The factor within which half of these ratios lie, whichever way each points."""
    return median(max(ratio, 1 / ratio) for ratio in ratios)


def left_out_miss(measure: str, aircraft: Iterable[str]) -> float:
    """The refit's miss on the systems of these aircraft, each predicted without its family."""
    return median_miss(math.exp(miss) for name in aircraft for miss in MISSES[measure][name].values())


def miss_without_a_model(measure: str, aircraft: Iterable[str]) -> float:
    """The miss on the same records if each is guessed to be the median of the other families."""
    return median_miss(
        record / _median_of_other_families(measure, code, name)
        for name in aircraft
        for code, record in getattr(AIRCRAFT[name], measure).items()
    )


def _median_of_other_families(measure: str, code: str, aircraft: str) -> float:
    others = [getattr(AIRCRAFT[name], measure) for name in MISSES[measure] if family_of(name) != family_of(aircraft)]
    return float(median(records[code] for records in others if code in records))


def b_1b_ratios(dry_weight: float = B_1B_WEIGHT) -> list[float]:
    """Each recorded MTBM of the B-1B over the refit's. The record counts all engines together, and the refit one."""
    results = run(Case(dry_weight=dry_weight, refit=1))
    return [
        B_1B_MTBM[system.code] * (B_1B_ENGINES if name == "engine" else 1) / results[MTBM[name].name]
        for name, system in SYSTEMS.items()
        if system.code in B_1B_MTBM
    ]


def b_1b_miss_without_a_model() -> float:
    """The miss on the B-1B if each system is guessed to be the median of the fitted aircraft."""
    return median_miss(record / _median_of_other_families("mtbm", code, "B-1B") for code, record in B_1B_MTBM.items())


def count_in_range(ratios: Iterable[float]) -> int:
    """How many of these ratios, each of a recorded MTBM over the refit's, lie in the 10% to 90% range."""
    low, high = _range_of_an_mtbm()
    return sum(low <= ratio <= high for ratio in ratios)


@cache
def _range_of_an_mtbm() -> list[float]:
    factors = draw_factors([MISSES["mtbm"]], len(SYSTEMS), _DRAWS, np.random.default_rng(0))
    return [float(end) for end in np.percentile(factors, [10, 90])]


def rocket_turn(rocket: Rocket, way: str, wrong: str = "dry_weight", by: float = 1) -> float:
    """A rocket's turn in calendar days. To see what an agreement is worth, the input `wrong` is multiplied `by`."""
    case = like(Case(rocket.inputs), way)
    return float(run(case.replace({wrong: case[wrong] * by}))["calendar_turn_days"])


def rocket_miss(rockets: Collection[Rocket], wrong: str = "dry_weight", by: float = 1) -> float:
    """How far the shuttle-like turn misses the usual gap between the flights of these rockets."""
    return median_miss(rocket_turn(rocket, "shuttle", wrong, by) / rocket.usual for rocket in rockets)


def miss_of_one_month(rockets: Collection[Rocket]) -> float:
    """The miss on the same gaps if each is guessed to be one month."""
    return median_miss(DAYS_A_MONTH / rocket.usual for rocket in rockets)


def orbiter_reliability(way: str, **changes: float) -> float:
    """The mission reliability of the reference orbiter, operated one way and with some inputs changed."""
    return float(run(like(Case(ORBITER, **changes), way))["mission_reliability"])
