"""Write the refit's coefficients and its left-out misses from the records: python -m dev.refit"""

from collections.abc import Callable, Container, Iterator
from itertools import combinations
from pathlib import Path
from statistics import fmean, geometric_mean, median
from typing import NamedTuple

import numpy as np

from dev.refit.fitting import Records, Trial, best_form, fit, laws_of, trial
from ram_tui import Case, run
from ram_tui.methods.validate.cases import VALIDATION, case_of
from ram_tui.methods.validate.systems import flying_hours_per_unit
from ram_tui.model.operations import like
from ram_tui.model.records import small_samples as few
from ram_tui.model.records.aircraft import AIRCRAFT, LARGE, family_of
from ram_tui.model.records.shuttle import HANGAR_WORKDAYS, ORBITER
from ram_tui.model.refit.errors import draw_factors, unrelated
from ram_tui.model.refit.systems import REFERENCE_WEIGHT, SYSTEMS

FOLDER = Path(__file__).parents[2] / "ram_tui" / "model" / "refit"
AIR_FORCE = [aircraft for aircraft in AIRCRAFT.values() if aircraft.manhours]
"""The Navy's records are left out, because its maintenance actions were counted differently."""
_SYSTEM_OF_CODE = {system.code: name for name, system in SYSTEMS.items()}
_SAMPLES = 4096
_WHOLE_WORK = "Manhours of a whole aircraft"

Law = tuple[float, float, str]
"""The level, the slope and a key of the model's ORIGINS."""


def records(measure: str) -> Records:
    """In the model's terms: MTBMs of one engine, and of the landing gear in sorties; shares as odds."""

    def rows() -> Iterator[tuple[str, str, float, float]]:
        for aircraft in AIR_FORCE:
            for code, value in getattr(aircraft, measure).items():
                name = _SYSTEM_OF_CODE[code]
                if measure == "mtbm":
                    value /= flying_hours_per_unit(aircraft, next(iter(SYSTEMS[name].subsystems), ""))
                elif measure == "off_vehicle_fraction":
                    value /= 1 - value
                if value:  # One off-vehicle share is printed as 0, which has no logarithm.
                    yield aircraft.name, name, aircraft.design["dry_weight"], value

    return Records.of(rows())


class _Of1996:
    """The corrected 1996 equations on the aircraft, for what the records lack."""

    def __init__(self) -> None:
        self.results = [run(case_of(aircraft).replace(corrected=1)) for aircraft in AIR_FORCE]

    def level(self, value: Callable, slope: float = 0) -> float:
        return median(value(one) / (one["dry_weight"] / REFERENCE_WEIGHT) ** slope for one in self.results)

    def law(self, name: str, slope: float = 0) -> Law:
        return self.level(lambda results: results[name], slope), slope, "1996, sloped" if slope else "1996"

    def odds(self, *keys: str) -> Law:
        share = self.level(lambda results: fmean(results[f"aircraft_off_vehicle.{key}"] for key in keys))
        return share / (1 - share), 0, "1996"


_EQUATION_OF = {"apu": "apu", "fuel": "lox_tank", "recovery": "emergency"}


def _fitted(measure: str) -> tuple[dict[str, Law], float]:
    found = records(measure)
    laws, common = laws_of(fit(found, best_form(found)[0]))
    return {name: (*laws[name], "fit") for name in SYSTEMS if name in found.system}, common


def _of_two_aircraft(name: str, slope: float) -> Law:
    levels = (
        printed[SYSTEMS[name].code].observed_year
        / (AIRCRAFT[aircraft].design["dry_weight"] / REFERENCE_WEIGHT) ** slope
        for aircraft, printed in VALIDATION.items()
    )
    return geometric_mean(levels), slope, "two aircraft"


def _codes(name: str, table: dict) -> list[str]:
    """The work unit codes of a system that a table has."""
    code = SYSTEMS[name].code
    low, _, high = code.partition("-")
    return [one for one in table if one in (code, *code.split("/")) or (high and low <= one <= high)]


def abort_records() -> dict[str, dict[str, float]]:
    """The KC-10A's crew compartment has no abort, so airframe and compartment are taken together."""
    rates = {}
    for aircraft, row in few.ABORTS.items():
        counts = dict(zip(few.ABORT_CODES, row, strict=True))
        codes = {name: _codes(name, counts) for name in SYSTEMS if name != "compartment"} | {"airframe": ["11", "12"]}
        rates[aircraft] = {name: _rate(counts, each) for name, each in codes.items() if each}
    return rates


def _rate(counts: dict[str, tuple[int, int]], codes: list[str]) -> float:
    aborts, actions = map(sum, zip(*(counts[code] for code in codes), strict=True))
    return aborts / actions


def _geometric_means(rates: dict[str, dict[str, float]]) -> dict[str, float]:
    systems = next(iter(rates.values()))
    return {name: geometric_mean(row[name] for row in rates.values()) for name in systems}


def coefficients() -> dict[str, object]:
    of_1996, used = _Of1996(), [name for name, system in SYSTEMS.items() if system.subsystems]
    laws, slopes = {}, {}
    for measure, battery in (("mtbm", 3570), ("manhours", of_1996.level(lambda one: one["battery_manhours"]))):
        laws[measure], slopes[measure] = _fitted(measure)
        laws[measure] |= {name: of_1996.law(f"{its}_{measure}", slopes[measure]) for name, its in _EQUATION_OF.items()}
        laws[measure]["battery"] = (battery, 0, "1996")
    laws["mtbm"] |= {name: _of_two_aircraft(name, slopes["mtbm"]) for name in ("apu", "recovery")}
    fitted = _fitted("off_vehicle_fraction")[0]
    laws["off_vehicle"] = {
        name: fitted.get(name) or of_1996.odds(*SYSTEMS[name].subsystems) for name in used if name != "battery"
    }
    laws["abort_rate"] = {name: (rate, 0, "aborts") for name, rate in _geometric_means(abort_records()).items()} | {
        name: (_rate(few.POOLED_ABORTS, codes), 0, "pooled aborts")
        for name in used
        if (codes := _codes(name, few.POOLED_ABORTS)) and name != "recovery"
    }
    laws["removal_rate"] = {
        name: (fmean(few.REMOVAL_RATES[code] for code in codes), 0, "removals")
        for name in used
        if (codes := _codes(name, few.REMOVAL_RATES))
    } | {"engine": of_1996.law("main_engine_removal_rate"), "battery": (0.273, 0, "1996")}
    crews = dict(zip(few.CREW_GROUPS, map(fmean, zip(*few.CREW_SIZES.values(), strict=True)), strict=True))
    laws["crew"] = {name: (crews[SYSTEMS[name].code[:1] or "4"], 0, "crews") for name in used}
    weights = np.array([one["aircraft_weight"] for one in of_1996.results])
    shares = np.median(weights / weights.sum(axis=1, keepdims=True), axis=0)
    return {
        "LAWS": laws,
        "COMMON_SLOPES": slopes,
        "SCHEDULED": (median(few.SCHEDULED_SHARES), 0, "scheduled"),
        "INSPECTION": of_1996.law("inspection_rate"),
        "TEAM_SIZE": orbiter_team(),
        "AIRCRAFT_SHARES": (shares / shares.sum()).tolist(),
    }


def orbiter_team() -> int:
    """The people on each of three shifts who do the orbiter's recorded work in its median workdays in the hangar."""
    orbiter = run(like(Case(ORBITER), "shuttle"))
    return round(orbiter["total_hangar_manhours"] / HANGAR_WORKDAYS.p50 / orbiter["workday_hours"])


class _Drawn(NamedTuple):
    """Draws of some figure of one aircraft, made without its family, and its record."""

    aircraft: str
    draws: np.ndarray
    record: float


def _left_out_draws(mtbm: Trial, manhours: Trial) -> dict[str, list[_Drawn]]:
    """For each kind of record, the draws that an estimate would have made of it."""
    missed = [records(measure).table(one.misses) for measure, one in (("mtbm", mtbm), ("manhours", manhours))]
    dice, found = np.random.default_rng(0), {}

    def add(what: str, draws: np.ndarray, record: float) -> None:
        found.setdefault(what, []).append(_Drawn(aircraft.name, draws, record))

    for aircraft in AIR_FORCE:
        known = [one.known[family_of(aircraft.name)] for one in (mtbm, manhours)]
        ours = [table[aircraft.name] for table in missed]
        both = [name for name in ours[0] if name in ours[1]]
        factors = draw_factors(known, len(both), _SAMPLES, dice)
        for place, what in enumerate(("MTBM of a system", "Manhours per action of a system")):
            for miss in ours[place].values():
                add(what, factors[:, place].ravel(), np.exp(miss))
        # Each system's actions and manhours of a flying hour: as recorded, and as predicted times each error.
        actions = np.array([1 / aircraft.mtbm[SYSTEMS[name].code] for name in both])
        hours = actions * [aircraft.manhours[SYSTEMS[name].code] for name in both]
        on_mtbm, on_manhours = (np.exp([table[name] for name in both]) for table in ours)
        rates = on_mtbm / factors[:, 0]
        add("Actions of a whole aircraft", rates @ actions, actions.sum())
        add(_WHOLE_WORK, (rates * factors[:, 1] / on_manhours) @ hours, hours.sum())
        add("Actions, if systems erred independently", dice.permuted(rates, axis=0) @ actions, actions.sum())
    return found


def _holds(draws: np.ndarray, record: float) -> bool:
    low, high = np.percentile(draws, [10, 90])
    return bool(low <= record <= high)


def coverage(drawn: dict[str, list[_Drawn]], among: Container[str] = AIRCRAFT) -> dict[str, tuple[int, int]]:
    """How many records lie in the 10% to 90% range, made without their family, and how many there are."""
    held = {what: [_holds(it.draws, it.record) for it in each if it.aircraft in among] for what, each in drawn.items()}
    return {what: (sum(each), len(each)) for what, each in held.items()}


def coverage_of_pairs(first: dict[str, list[_Drawn]], second: dict[str, list[_Drawn]]) -> dict[str, tuple[int, int]]:
    """The same for the difference in manhours between two aircraft of different families, one from each set of draws.

    Draws that are both in ascending order stand for two vehicles that share one error.
    """
    pairs = [
        (first[_WHOLE_WORK][one], second[_WHOLE_WORK][other])
        for one, other in combinations(range(len(AIR_FORCE)), 2)
        if family_of(AIR_FORCE[one].name) != family_of(AIR_FORCE[other].name)
    ]
    separate = sum(_holds(unrelated(b.draws, 0) - a.draws, b.record - a.record) for a, b in pairs)
    shared = sum(_holds(np.sort(b.draws) - np.sort(a.draws), b.record - a.record) for a, b in pairs)
    return {"separate": (separate, len(pairs)), "shared": (shared, len(pairs))}


def left_out() -> dict[str, object]:
    trials = {measure: trial(records(measure)) for measure in ("mtbm", "manhours", "off_vehicle_fraction")}
    misses = {measure: records(measure).table(one.misses) for measure, one in trials.items()}
    rates, misses["abort_rate"] = abort_records(), {}
    for aircraft, row in rates.items():
        others = _geometric_means({name: each for name, each in rates.items() if name != aircraft})
        misses["abort_rate"][aircraft] = {name: np.log(rate / others[name]) for name, rate in row.items()}
    work = trials["mtbm"], trials["manhours"]
    drawn = _left_out_draws(*work)
    wrong = [[one.with_wrong_weight(factor) for one in work] for factor in (0.1, 10)]
    wrongly_drawn = [_left_out_draws(*each) for each in wrong]
    return {
        "MISSES": misses,
        "COVERAGE": coverage(drawn),
        "COVERAGE_OF_LARGE": coverage(drawn, among=LARGE),
        "COVERAGE_OF_PAIRS": coverage_of_pairs(drawn, drawn),
        "MISS_AT_WRONG_WEIGHT": [np.median(np.exp(np.abs(mtbm.misses))) for mtbm, _ in wrong],
        "HELD_AT_WRONG_WEIGHT": [coverage(each)[_WHOLE_WORK][0] for each in wrongly_drawn],
        "PAIRS_HELD_AT_WRONG_WEIGHT": [coverage_of_pairs(drawn, each)["separate"][0] for each in wrongly_drawn],
    }


def _literal(value: object, indent: str = "") -> str:
    """Python for a value, with four digits, on lines of at most 120 characters."""
    if isinstance(value, str):
        return f'"{value}"'
    if not isinstance(value, dict | list | tuple):
        return f"{value:.4g}"
    inner = indent + "    "
    if isinstance(value, dict):
        ends, items = "{}", [f'"{key}": {_literal(each, inner)}' for key, each in value.items()]
    else:
        ends, items = "()", [_literal(each) for each in value]
    if len(inner + ", ".join(items)) < 100:
        return ends[0] + ", ".join(items) + ends[1]
    lines = [""]
    for item in items:
        if lines[-1] and (item[-1] in ")}" or len(lines[-1] + item) > 100):
            lines.append("")
        lines[-1] += f" {item},"
    return ends[0] + "".join(f"\n{inner}{line[1:]}" for line in lines) + f"\n{indent}{ends[1]}"


_ABOUT = {
    "LAWS": "Level, slope and origin: value = level * (dry weight / reference weight) ^ slope. Shares are odds.",
    "COMMON_SLOPES": "For subsystems that no aircraft has.",
    "SCHEDULED": "Scheduled over unscheduled manhours.",
    "INSPECTION": "Phase inspection manhours for each mission hour.",
    "TEAM_SIZE": "A calibration: the people on each of three shifts who do the orbiter's work in its recorded time.",
    "AIRCRAFT_SHARES": "The aircraft weight distribution: the median of the 1996 equations' shares on 27 aircraft.",
    "MISSES": "ln(record / prediction), with the aircraft's family left out of the fit and of the choice of its form.",
    "COVERAGE": "How many records lie in the 10% to 90% range made without their family, and how many there are.",
    "COVERAGE_OF_LARGE": "The same for the large aircraft alone.",
    "COVERAGE_OF_PAIRS": "The same for the difference in manhours of two aircraft, with separate and shared errors.",
    "MISS_AT_WRONG_WEIGHT": "The median miss of the MTBMs, given a tenth of each weight and given ten times each.",
    "HELD_AT_WRONG_WEIGHT": "How many aircraft have their manhours in the range, given those wrong weights.",
    "PAIRS_HELD_AT_WRONG_WEIGHT": "How many pairs have their difference in the range, if one has such a wrong weight.",
}
_TYPES = {"LAWS": ": dict[str, dict[str, tuple[float, float, str]]]"}


def _module(what: str, values: dict[str, object]) -> str:
    blocks = [
        f'{name}{_TYPES.get(name, "")} = {_literal(value)}\n"""{_ABOUT[name]}"""' for name, value in values.items()
    ]
    head = f'"""{what}. `python -m dev.refit` writes this file."""'
    return "\n\n".join([head, "# fmt: off", *blocks]) + "\n"


def files() -> dict[Path, str]:
    """Each generated module as it should be."""
    return {
        FOLDER / "coefficients.py": _module("The refit's coefficients", coefficients()),
        FOLDER / "left_out.py": _module("How far the refit misses aircraft that it has not seen", left_out()),
    }


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8", newline="\n")
