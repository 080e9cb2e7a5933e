"""The warnings on a vehicle's results. Every front end takes them from here."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ram_tui.caveats import Caveat, Kind
from ram_tui.caveats import by_importance as by_importance
from ram_tui.model import checks, frozen
from ram_tui.model.driver import survey
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.basis import has_every_correction
from ram_tui.model.inputs.case import Case, batch_size
from ram_tui.model.machinery.evaluation import Evaluation, pieces
from ram_tui.model.results import Results, evaluation_of
from ram_tui.reports.document import Document
from ram_tui.review.aircraft_ranges import DRY_WEIGHT
from ram_tui.review.extrapolation import cautions
from ram_tui.review.movements import WORDS, Movement
from ram_tui.review.spare_waits import spare_waits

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
        found += [] if any(it.kind is Kind.FROZEN for it in found) else stale_tables(results.case)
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
    """The same warning from the turn times of one or more cases, as they are and with staffing=team."""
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
    return [Caveat(Kind.OUTSIDE_DATA, [driver.words], [weight, driver.low, driver.high])] * bool(driver.beyond(weight))


def stale_tables(case: Case) -> list[Caveat]:
    """A warning, if frozen tables are no longer those of the case's inputs."""
    stale = [table.label.lower() for table in frozen.stale(case)]
    return [Caveat(Kind.STALE_TABLES, stale)] if stale else []
