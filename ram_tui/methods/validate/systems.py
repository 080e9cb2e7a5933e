"""The systems of the records as RAM's subsystems, and RAM's predictions in the terms of the records."""

from collections.abc import Mapping
from functools import cache
from typing import Literal, NamedTuple

from ram_tui.methods.estimates import roll_up
from ram_tui.methods.validate.cases import RECORDED_AVIONICS, case_of, design_of
from ram_tui.methods.validate.printed import WHOLE_AIRCRAFT
from ram_tui.model.driver import run
from ram_tui.model.inputs.wbs import STRUCTURE
from ram_tui.model.records import aircraft as records
from ram_tui.model.records.aircraft import AIRCRAFT, Aircraft
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued
from ram_tui.model.results import Results, evaluation_of

Measure = Literal["mtbm", "manhours"]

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


class Work(NamedTuple):
    """A system's maintenance, as the records give it."""

    mtbm: float
    """Flying hours between maintenance actions, for all engines together."""
    manhours: float
    """For each action, on and off the aircraft."""


def together(parts: list[Work]) -> Work:
    """The work of several parts as one: rates of actions add, and each part's manhours count by its rate."""
    mtbm = roll_up(part.mtbm for part in parts)
    return Work(mtbm, sum(part.manhours * mtbm / part.mtbm for part in parts))


def flying_hours_per_unit(aircraft: Aircraft, subsystem: str) -> float:
    """What turns RAM's MTBM into the records': it counts the landing gear in missions, and one engine at a time."""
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
    systems = {code: together([_work(aircraft, results, key) for key in keys]) for code, keys in SUBSYSTEMS_OF.items()}
    parts = {code: Work(results[f"{its}_mtbm"], results[f"{its}_manhours"]) for code, its in _EQUATION_OF.items()}
    return {**systems, **parts, WHOLE_AIRCRAFT: together(list(systems.values()))}


def _work(aircraft: Aircraft, results: Results, key: str) -> Work:
    return Work(results[f"mtbm.{key}"] * flying_hours_per_unit(aircraft, key), results[f"manhours_per_action.{key}"])
