"""The warnings on a study of many cases: those counted in every case, and those tried on a few."""

from collections.abc import Collection, Iterable
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from ram_tui.caveats import Caveat, Kind, by_importance
from ram_tui.errors import InputError
from ram_tui.model import frozen
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.basis import has_every_correction
from ram_tui.model.inputs.case import Case, edit
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Expr
from ram_tui.review.aircraft_ranges import DRIVERS, Driver
from ram_tui.review.extrapolation import drivers_in_use
from ram_tui.review.movements import Movement
from ram_tui.review.warnings import CORRECTIONS_MOVE, crews_warning, slips_warning
from ram_tui.studies.engine.batch import LABEL, MODEL_ERROR, Columns, Findings, compute, groups, rows_of
from ram_tui.studies.engine.study import varies_basis
from ram_tui.words import counted

TRIED = 16


def spread_over(size: int, count: int = TRIED) -> NDArray[np.int64]:
    """The numbers of a few cases, evenly spread from the first to the last."""
    return np.linspace(0, size - 1, min(size, count)).round().astype(np.int64)


def a_few(columns: Columns) -> Columns:
    return rows_of(columns, spread_over(len(next(iter(columns.values())))))


def drivers_to_watch(case: Case, few: Columns) -> list[Driver]:
    """The values to check against the aircraft data: those that the first or the last case takes."""
    used = set[Expr]()
    for row in (0, -1):
        for _, changes in groups(rows_of(few, [row])):
            with suppress(InputError):
                used |= drivers_in_use(Evaluation(edit(case, changes)))
    used = used or set(drivers_in_use(Evaluation(case)))
    return list(dict.fromkeys(driver for node, driver in DRIVERS.items() if node in used))


def study_warnings(case: Case, few: Columns, findings: Findings, more: Iterable[Caveat] = ()) -> list[str]:
    """A study's warnings, the most important first. Other bases and staffing are tried on the `few` cases alone."""
    varied = [name for name in few if name not in (LABEL, MODEL_ERROR)]
    found = [*findings.warnings(), *frozen.not_following(case, varied), *_tried(case, few), *more]
    return by_importance([*_unanswered(findings), *found, *_outside(findings, varied)])


def _unanswered(findings: Findings) -> list[str]:
    if not findings.reasons:
        return []
    commonest = max(findings.reasons, key=lambda reason: findings.reasons[reason][0])
    lead = "The commonest reason: " if len(findings.reasons) > 1 else ""
    return [f"No answer in {findings.unanswered:,} of {counted(findings.cases)}. {lead}{commonest}"]


def _outside(findings: Findings, varied: Collection[str]) -> list[Caveat]:
    """A warning on values outside the aircraft data. It names one that was varied, or else the furthest out."""
    ranked = sorted(
        findings.outside,
        key=lambda it: (it.name not in varied, -it.beyond(findings.outside[it][1]) / (it.high - it.low)),
    )
    if not ranked:
        return []
    count, furthest = findings.outside[ranked[0]]
    numbers = furthest, ranked[0].low, ranked[0].high
    return [Caveat(Kind.OUTSIDE_DATA, [driver.words for driver in ranked], numbers, (count, findings.cases))]


def _tried(case: Case, few: Columns) -> list[Caveat]:
    try_crews = case["staffing"] == "assigned" and "staffing" not in few
    try_corrections = not has_every_correction(case) and not varies_basis(few)
    if not (try_crews or try_corrections):
        return []
    ours, found = compute(case, few, HEADLINES), []
    if try_crews:
        matched = compute(case.replace(staffing="team"), few, ["turn_time_days"])
        found += crews_warning(ours.values["turn_time_days"], matched.values["turn_time_days"])
    if try_corrections:
        corrected = compute(case.replace(corrected=1), few, HEADLINES)
        rows = [
            [Movement(name, float(ours.values[name][row]), float(corrected.values[name][row])) for name in HEADLINES]
            for row in np.flatnonzero(ours.answered & corrected.answered)
        ]
        if moved := [row for row in rows if any(it.size > CORRECTIONS_MOVE for it in row)]:
            furthest = max(moved, key=lambda row: max(it.factor for it in row))
            found += slips_warning(furthest, (len(moved), len(rows)))
    return found
