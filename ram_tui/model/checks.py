"""Combinations of inputs that have no answer, and answers that need a word of warning."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ram_tui.model import profile
from ram_tui.model.evaluation import Evaluation
from ram_tui.model.expressions import Expr, Value
from ram_tui.model.fields import SECONDARY
from ram_tui.model.functions import given, refit, sum_over
from ram_tui.model.maintenance import manhours_per_action, off_vehicle_fraction
from ram_tui.model.mtbms import RECOVERY_ABORT_RATE, abort_rates_overwritten, specified
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued
from ram_tui.model.reliability import may_need_several
from ram_tui.model.weights import (
    active,
    dry_weight,
    every_subsystem,
    preconceptual,
    shuttle_based,
    total_share,
    units,
    units_required,
)
from ram_tui.words import listed


class Check(NamedTuple):
    condition: Expr
    message: str
    """`{}` stands for the subsystem, if the condition has an axis."""

    def findings(self, evaluation: Evaluation) -> Iterator[tuple[str, Value]]:
        """Each subsystem for which the condition holds in any case, or "" if it has no axis, and in which cases."""
        axis = self.condition.axis
        if axis is None:
            rows = [("", evaluation(self.condition))]
        elif evaluation.by_member:
            with np.errstate(all="ignore"):
                rows = [(key, evaluation.pick(self.condition, member)) for member, key in enumerate(axis.keys)]
        else:
            rows = [(axis.keys[member], np.True_) for member in evaluation(self.condition).nonzero()[0]]
        return ((key, cases) for key, cases in rows if np.count_nonzero(cases))


def _out_of_order(hours: Expr, later: str, earlier: str) -> Check:
    return Check(hours < 0, f"{later} must be at least {earlier}: the mission profile's times count from launch.")


REFUSALS = (
    Check(
        sum_over(active, 1).equals(0), "Every subsystem is deleted: at least one must be active, with a weight share."
    ),
    Check(dry_weight <= 1, "The subsystem weights must sum to more than 1 lb."),
    _out_of_order(profile.ascent_hours, "orbit_start", "boost_end"),
    _out_of_order(profile.orbit_hours, "orbit_end", "orbit_start"),
    _out_of_order(profile.reentry_hours, "mission_end", "orbit_end"),
    Check(
        active & (profile.mission_hours <= 0),
        "{} has no operating hours from pad_hours to reentry_hours: their sum must be above 0, or it must be deleted.",
    ),
    Check(
        may_need_several & (units_required > units),
        "units_required.{0} must be from 1 to the number of its units (units.{0}, or its engine count).",
    ),
    Check(
        active & shuttle_based & ~given.base_manhours.typed & (off_vehicle_fraction >= 1),
        "off_vehicle_fraction.{} must be at least 0 and below 1 with shuttle values, which are on-vehicle hours.",
    ),
    Check(
        active & specified & given.inherent_fraction.equals(0),
        "inherent_fraction.{0} must be above 0 and at most 1 while specified_reliability.{0} is set.",
    ),
    Check(
        given.inspection_crew.equals(0) & ~given.inspection_hours.typed,
        "inspection_crew must be above 0 and at most 10000, unless inspection_hours is typed.",
    ),
)


def _rescued(condition: Expr, subsystem: str, equation: str, floor: float) -> Check:
    return Check(
        condition,
        f"The {subsystem} MTBM is not positive as listed, and the 1996 program stops here."
        f" The floor of {floor} h that it states for {equation} is applied.",
    )


WARNINGS = (
    _rescued(electrical_rescued, "electrical", "lighting", 2.8),
    _rescued(escape_rescued, "escape system's", "emergency equipment", 3.7),
    Check(
        active & (manhours_per_action < 0),
        "Manhours per action are negative for {}, as in the 1996 program, which makes manhours and turn time too low."
        " The corrections restore their floors.",
    ),
    Check(
        abort_rates_overwritten,
        f"The frozen abort rates of the six recovery and auxiliary subsystems are replaced by {RECOVERY_ABORT_RATE},"
        " as in the 1996 program, because off-vehicle shares are recomputed. corrected.typed_abort_rates keeps them.",
    ),
    Check(
        active & given.inherent_fraction.equals(0) & ~(given.mission_mtbm.typed & given.ground_mtbm.typed),
        "The inherent fraction is 0 for {}, which freezes the mission and ground MTBMs, but the case holds none"
        " (a .DAT cannot). They are computed with the default fraction.",
    ),
    Check(
        preconceptual & ((total_share < 0.9989) | (total_share > 1.0011)),
        "The weight shares do not sum to 100%, so the subsystem weights do not add up to the dry weight.",
    ),
    Check(
        preconceptual & given.active.typed & ~(given.active > 0).equals(active),
        "In mode 0 only a weight share of 0 deletes a subsystem: `active` has no effect on {}.",
    ),
    Check(
        preconceptual & ((sum_over(every_subsystem, given.weight.typed) > 0) | ~given.weight_factor.equals(1)),
        "Typed weights and the weight factor have no effect in mode 0. Set mode to 1.",
    ),
    Check(
        ~may_need_several & (given.units_required > 1),
        "Only engines, power and avionics can need several units: units_required has no effect on {}.",
    ),
    Check(
        refit & given.mode.equals(2),
        "The refit takes the weights alone, so the secondary variables of mode 2 have no effect.",
    ),
    *(
        Check((given.mode < 2) & getattr(given, field.name).typed, f"The typed {field.name} counts in mode 2 only.")
        for field in SECONDARY
    ),
)


def warned(evaluation: Evaluation) -> dict[str, dict[str, Value]]:
    """The findings of each warning that holds in any case, under its message."""
    findings = {check.message: dict(check.findings(evaluation)) for check in WARNINGS}
    return {message: found for message, found in findings.items() if found}


def warnings(evaluations: Iterable[Evaluation]) -> list[str]:
    """One message for each warning that holds anywhere in these pieces of a batch."""
    found: dict[str, dict[str, Value]] = {}
    for evaluation in evaluations:
        for message, findings in warned(evaluation).items():
            found.setdefault(message, {}).update(findings)
    return [message.format(listed(list(findings))) for message, findings in found.items()]
