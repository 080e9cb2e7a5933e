"""The systems of the records as RAM's subsystems: RAM's predictions, their errors, and a record as an estimate.

An error is a factor, since MTBMs span three orders of magnitude.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from statistics import median
from typing import Literal, NamedTuple

from ram_tui.errors import InputError
from ram_tui.methods.estimates import Override, roll_up, shared_out
from ram_tui.methods.validate.cases import DOUBTFUL_RECORDS, RECORDED_AVIONICS, WHOLE_AIRCRAFT, case_of, design_of
from ram_tui.model.driver import run
from ram_tui.model.inputs.wbs import STRUCTURE
from ram_tui.model.records import aircraft as records
from ram_tui.model.records.aircraft import AIRCRAFT, Aircraft
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued
from ram_tui.model.results import Results, evaluation_of

Measure = Literal["mtbm", "manhours"]
MEASURES: dict[Measure, str] = {"mtbm": "MTBM", "manhours": "manhours per action"}

NAMES = {
    **records.SYSTEMS,
    "11/12": "Structure",
    "24": "Auxiliary power",
    "91-97": "Recovery",
    WHOLE_AIRCRAFT: "Whole aircraft",
}

SUBSYSTEMS_OF = {
    "11/12": STRUCTURE,
    "13": ("landing_gear",),
    "14": ("surface_actuators",),
    "23": ("propulsion_main",),
    "24": ("power_apu",),
    "41/47": ("environmental_control", "life_support"),
    "42/44": ("electrical",),
    "45": ("hydraulics",),
    "49/96": ("personnel_provisions",),
    "51-72": RECORDED_AVIONICS,
    "91-97": ("escape_system", "separation"),
}

_EQUATION_OF = {"11": "airframe", "12": "compartment"}
"""RAM mixes these two in the body group, so they are read from their equations."""
HIT = 2
"""A prediction within this factor of the record counts as a hit. The limit is ours."""


class Work(NamedTuple):
    """A system's maintenance, as the records give it."""

    mtbm: float
    """Flying hours between maintenance actions, for all engines together."""
    manhours: float
    """For each action, on and off the aircraft."""


def combined(parts: list[Work]) -> Work:
    """The work of several parts as one: rates of actions add, and each part's manhours count by its rate."""
    mtbm = roll_up(part.mtbm for part in parts)
    return Work(mtbm, sum(part.manhours * mtbm / part.mtbm for part in parts))


def flying_hours_per_unit(aircraft: Aircraft, subsystem: str) -> float:
    """The factor from RAM's MTBM to flying hours. RAM counts the landing gear in missions, and a single engine."""
    design = design_of(aircraft)
    return {"landing_gear": design["sortie_hours"], "propulsion_main": 1 / design["main_engines"]}.get(subsystem, 1)


@cache
def results_of(name: str, mode: int, corrected: bool) -> Results:
    return run(case_of(AIRCRAFT[name], mode).replace(corrected=int(corrected)))


def stopped_in_1996(name: str, mode: int) -> bool:
    """Whether an MTBM of this aircraft is not positive as listed."""
    return any(map(evaluation_of(results_of(name, mode, False)), (electrical_rescued, escape_rescued)))


@cache
def predicted(name: str, mode: int, corrected: bool) -> Mapping[str, Work]:
    """RAM's prediction for every system of NAMES, for one aircraft."""
    aircraft, results = AIRCRAFT[name], results_of(name, mode, corrected)
    systems = {code: combined([_work(aircraft, results, key) for key in keys]) for code, keys in SUBSYSTEMS_OF.items()}
    parts = {code: Work(results[f"{its}_mtbm"], results[f"{its}_manhours"]) for code, its in _EQUATION_OF.items()}
    return {**systems, **parts, WHOLE_AIRCRAFT: combined(list(systems.values()))}


def _work(aircraft: Aircraft, results: Results, key: str) -> Work:
    return Work(results[f"mtbm.{key}"] * flying_hours_per_unit(aircraft, key), results[f"manhours_per_action.{key}"])


class Pair(NamedTuple):
    """A record and RAM's prediction of it."""

    label: str
    observed: float
    predicted: float

    @property
    def ratio(self) -> float:
        return self.predicted / self.observed

    @property
    def factor(self) -> float:
        """The miss: the larger figure over the smaller. It is infinite if the prediction is not positive."""
        return max(self.ratio, 1 / self.ratio) if self.predicted > 0 else math.inf


class Error(NamedTuple):
    """How far some predictions lie from their records."""

    bias: float
    """The median of predicted over observed."""
    factor: float
    """Half of the predictions are within this factor."""
    hits: int
    worst: Pair


def pair_of(label: str, name: str, code: str, measure: Measure, mode: int, corrected: bool) -> Pair:
    """The record and the prediction of one system, by its `code`, on one aircraft, by its `name`."""
    record = getattr(AIRCRAFT[name], measure)[code]
    return Pair(label, record, getattr(predicted(name, mode, corrected)[code], measure))


def pairs(code: str, measure: Measure, mode: int, corrected: bool) -> list[Pair]:
    """The record and the prediction of each aircraft that has a record of this system."""
    names = [name for name, aircraft in AIRCRAFT.items() if code in getattr(aircraft, measure)]
    return [pair_of(name, name, code, measure, mode, corrected) for name in names]


def error_of(compared: Sequence[Pair]) -> Error:
    return Error(
        median(pair.ratio for pair in compared),
        median(pair.factor for pair in compared),
        sum(pair.factor <= HIT for pair in compared),
        max(compared, key=lambda pair: pair.factor),
    )


def without_a_model(compared: Sequence[Pair]) -> list[Pair]:
    """A guess for RAM to beat: each aircraft is given the median record of the others."""
    return [
        pair._replace(predicted=median(other.observed for other in compared if other is not pair)) for pair in compared
    ]


def recorded_subsystems(aircraft: Aircraft) -> list[str]:
    """The subsystems for which the aircraft has an observed MTBM."""
    return [
        key for code, keys in SUBSYSTEMS_OF.items() if set(_recorded_codes(code)) <= set(aircraft.mtbm) for key in keys
    ]


def _recorded_codes(code: str) -> list[str]:
    return ["11", "12"] if code == "11/12" else [code]


def overrides(aircraft: Aircraft, results: Results, subsystem: str) -> list[Override]:
    """The MTBM and the manhours of the subsystem, and of the others that share its record."""
    if subsystem not in (recorded := recorded_subsystems(aircraft)):
        others = f" It has them for {', '.join(recorded)}."
        raise InputError(f"The report has no records of the {aircraft.name} for {subsystem}.{others}")
    code = next(code for code, keys in SUBSYSTEMS_OF.items() if subsystem in keys)
    if doubt := DOUBTFUL_RECORDS.get((aircraft.name, code)):
        raise InputError(f"The {aircraft.name}'s record for {subsystem} is too doubtful to apply: {doubt}.")
    return list(_overrides(aircraft, results, code))


def _overrides(aircraft: Aircraft, results: Results, code: str) -> Iterator[Override]:
    own = {key: results[f"source_mtbm.{key}"] for key in SUBSYSTEMS_OF[code] if results[f"active.{key}"]}
    record = combined([Work(aircraft.mtbm[part], aircraft.manhours.get(part, 0)) for part in _recorded_codes(code)])
    source = f"{aircraft.name} records of 1985-87 (NASA-CR-190626), {NAMES[code]}"
    for key, mtbm in shared_out(record.mtbm, own).items():
        unit = flying_hours_per_unit(aircraft, key)
        how = {"landing_gear": f", {unit:g} h a sortie", "propulsion_main": f" on {1 / unit:g} engines"}.get(key, "")
        shared = f", shared among {len(own)} subsystems" if len(own) > 1 else ""
        yield Override("base_mtbm", key, mtbm / unit, f"{source}: {record.mtbm:.4g} flying hours{how}{shared}")
        if all(part in aircraft.manhours for part in _recorded_codes(code)):
            yield Override("base_manhours", key, record.manhours, f"{source}: {record.manhours:.4g} manhours")
