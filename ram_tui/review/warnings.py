"""The warnings on a vehicle's results, and on settings that change none of them.

Every front end takes them from here.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.caveats import Caveat, Kind
from ram_tui.caveats import by_importance as by_importance
from ram_tui.model import checks, frozen
from ram_tui.model.driver import PUBLIC, survey
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.equations.spares import POISSON_UP_TO, poisson_within
from ram_tui.model.equations.turnaround import DAYS_A_MONTH
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.basis import has_every_correction
from ram_tui.model.inputs.case import Case, batch_size, differences, restore
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation, pieces
from ram_tui.model.operations import WAYS, operate
from ram_tui.model.results import Results, evaluation_of, shown
from ram_tui.reports.document import Document
from ram_tui.review.aircraft_ranges import DRY_WEIGHT
from ram_tui.review.extrapolation import cautions
from ram_tui.review.movements import WORDS, Movement

CORRECTIONS_MOVE = 0.10
"""A headline result that the corrections move by more than this share of itself is worth a warning."""
CREWS_SAVE = 0.25
"""A turn time that a team would cut by more than this share is worth a warning."""
LATE_SPARES, TOO_BUSY_TO_CATCH_UP = 0.1, 0.75
"""Simulated fleets fall behind when over this share of landings get a spare late, and the vehicles are this busy."""


def warnings_of(results: Results, on_opening: Sequence[str] = ()) -> list[str]:
    """Every warning on some results, the most important first, with those `on_opening` the case.

    Notes on files come last.
    """
    found = [*answer_warnings(results), *(it for it in on_opening if isinstance(it, Caveat))]
    if batch_size(results.case) is None:
        found += outside_data(results) if results.case["refit"] else cautions(results).warnings()
        if not any(it.kind is Kind.FROZEN for it in found):
            found += stale_tables(results.case)
    return list(dict.fromkeys([*by_importance(found), *on_opening]))


def warnings_document(results: Results, on_opening: Sequence[str] = ()) -> Document:
    """The warnings, then each doubt about the equations with its effect."""
    return replace(cautions(results).document(), warnings=warnings_of(results, on_opening))


def answer_warnings(results: Results) -> list[Caveat]:
    """The warnings on the case that a study starts from or ends at: all but the doubts about the equations."""
    case = results.case
    return by_importance([*few_crews(results), *input_warnings(results), *([] if batch_size(case) else slips(results))])


def input_warnings(results: Results) -> list[Caveat]:
    """The warnings that need no other run of the model."""
    subjects: dict[Kind, dict[str, object]] = {}
    for _, piece in pieces(evaluation_of(results)):
        for kind, found in checks.symptoms(piece).items():
            subjects.setdefault(kind, {}).update(found)
    return [Caveat(kind, list(found)) for kind, found in subjects.items()]


def few_crews(results: Results) -> list[Caveat]:
    """A warning, if a team would cut the turn time far."""
    if results.case["staffing"] != "assigned":
        return []
    matched = Results(Evaluation(results.case.replace(staffing="team")))
    return crews_warning(*(np.atleast_1d(one["turn_time_days"]) for one in (results, matched)))


def crews_warning(now: np.ndarray, matched: np.ndarray) -> list[Caveat]:
    """The warning of `few_crews`, from the turn times of one or more cases: `now`, and `matched` with staffing=team."""
    cut = np.flatnonzero(matched < (1 - CREWS_SAVE) * now)
    cases = (len(cut), len(now)) if len(now) > 1 else None
    return [Caveat(Kind.FEW_CREWS, ["turn_time_days"], [now[first], matched[first]], cases) for first in cut[:1]]


def short_of_spares(results: Results) -> list[Caveat]:
    """A warning, if waits for spares may keep one vehicle's fleet from the planned rate, even with one more vehicle."""
    if not results["missions_per_year"] > 0:
        return []
    waits = spare_waits(results, results["fleet_size"] + 1)
    if waits.late_share > LATE_SPARES and waits.load > TOO_BUSY_TO_CATCH_UP:
        return [Caveat(Kind.SHORT_OF_SPARES, [waits.scarcest], [round(100 * waits.late_share)])]
    return []


def slips(results: Results) -> list[Caveat]:
    """A warning, if the corrections would move a headline result far."""
    if has_every_correction(results.case):
        return []
    answer = survey(results.case, {"corrected": 1}, HEADLINES)
    if answer.reasons:
        return [Caveat(Kind.NO_ANSWER_IF_CORRECTED, answer.reasons[:1])]
    return slips_warning([Movement(name, results[name], float(answer.values[name][0])) for name in HEADLINES])


def slips_warning(movements: Iterable[Movement], cases: tuple[int, int] | None = None) -> list[Caveat]:
    moved = sorted((it for it in movements if it.size > CORRECTIONS_MOVE), key=lambda it: -it.factor)
    numbers = [number for it in moved for number in (it.before, it.after)]
    return [Caveat(Kind.SLIPS, [WORDS[it.name] for it in moved], numbers, cases)] if moved else []


def outside_data(results: Results) -> list[Caveat]:
    """A warning, if the vehicle is lighter or heavier than all the aircraft."""
    weight, driver = results["dry_weight"], DRY_WEIGHT
    if not driver.beyond(weight):
        return []
    return [Caveat(Kind.OUTSIDE_DATA, [driver.words], [weight, driver.low, driver.high])]


def stale_tables(case: Case) -> list[Caveat]:
    """A warning, if frozen tables are no longer those of the case's inputs."""
    stale = [table.label.lower() for table in frozen.stale(case)]
    return [Caveat(Kind.STALE_TABLES, stale)] if stale else []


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
    """How long a fleet of so many vehicles waits for spares, in closed form. It must have flights planned.

    The turn time and the fleet size leave these waits out. Landings are taken to come at even intervals, and each
    removal comes back after `depot_days`. A vehicle then has its spares on a given day after landing if the removals
    that are still in the depot on that day are no more than the stock.
    """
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


MOST_TRIED = 12
"""The most settings that are checked. Each costs a run of the model."""

_NEVER_IDLE = ("corrected", "refit", "staffing", *fields.SITE_NAMES)
"""These choose how the vehicle is computed or simulated, so they need not move a result."""

_EXPLAINED_BY = {
    Kind.IDLE_DELETION: ("active",),
    Kind.IDLE_WEIGHTS: ("weight", "weight_factor"),
    Kind.IDLE_UNITS: ("units_required",),
}
"""The inputs that each of these warnings explains. Any other warning explains the inputs that are its subject."""


def idle_warnings(before: Case, after: Case, names: Iterable[str], given: Iterable[Caveat]) -> list[Caveat]:
    """Warn of changes that move no result, unless a warning in `given`, or one on the case, already explains them."""
    found = idle_changes(before, after, names)
    others = [*given, *input_warnings(Results(Evaluation(after)))] if found else []
    explained = {name for warning in others for name in _EXPLAINED_BY.get(warning.kind, warning.subject)}
    found = [name for name in found if name.partition(".")[0] not in explained]
    return [Caveat(Kind.IDLE_SETTING, found)] if found else []


def idle_in_every_way(before: Case, after: Case, names: Sequence[str], ways: Sequence[str] = WAYS) -> list[Caveat]:
    """A warning on the changes that reach no result of a prepared case, however it is operated."""
    in_each_way = [idle_warnings(operate(before, way), operate(after, way), names, []) for way in ways]
    found = [name for name in names if all(warnings and name in warnings[0].subject for warnings in in_each_way)]
    return [Caveat(Kind.IDLE_SETTING, found)] if found else []


def idle_changes(before: Case, after: Case, names: Iterable[str]) -> list[str]:
    """The named changes that have no effect: each alone could be taken back without moving any result."""
    old = {name: value for name, value, _ in differences(before, after)}
    found, now = [], Evaluation(after)
    for name in list(names)[:MOST_TRIED]:
        field, member = fields.lookup(name)
        if isinstance(field.allowed, fields.Text) or field.name in _NEVER_IDLE:
            continue
        stem = f"{field.name}.{member}" if member else field.name
        undone = {one: value for one, value in old.items() if stem in (one, one.partition(".")[0])}
        if undone and _same_results(now, Evaluation(restore(after, undone))):
            found.append(stem)
    return found


def _same_results(first: Evaluation, second: Evaluation) -> bool:
    # A share that no method uses, and a deleted subsystem's crews, are still shown as results.
    others = (quantity for quantity in PUBLIC if quantity.name not in ("scheduled_share", "crews"))
    return all(np.array_equal(shown(first, quantity), shown(second, quantity)) for quantity in others)
