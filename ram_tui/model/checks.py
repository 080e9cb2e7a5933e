"""Combinations of inputs that have no answer, and answers that need a word of warning."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ram_tui.caveats import LARGE_GROWTH, Kind
from ram_tui.model.equations import profile
from ram_tui.model.equations.growth import technology_factor
from ram_tui.model.equations.maintenance import manhours_per_action, off_vehicle_fraction
from ram_tui.model.equations.mtbms import abort_rates_overwritten, specified
from ram_tui.model.equations.reliability import may_need_several, too_few_units
from ram_tui.model.equations.team import team_hours
from ram_tui.model.equations.turnaround import hangar_time, maintenance_time
from ram_tui.model.equations.weights import (
    active,
    dry_weight,
    every_subsystem,
    preconceptual,
    shuttle_based,
    total_share,
    units,
    units_required,
)
from ram_tui.model.inputs.fields import SECONDARY
from ram_tui.model.inputs.mission_length import LONGEST_REENTRY
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Expr, Shared, Value
from ram_tui.model.machinery.notation import floor, given, refit, staffed_by_team, staffed_by_workload, sum_over, where
from ram_tui.model.records.shuttle import LONGEST_MISSION
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued


class Check(NamedTuple):
    condition: Expr
    message: str
    """`{}` stands for the subsystem, if the condition has an axis."""


def findings(condition: Expr, evaluation: Evaluation) -> Iterator[tuple[str, Value]]:
    """Each subsystem for which a condition holds in any case, or "" if it has no axis, and in which cases."""
    axis = condition.axis
    if axis is None:
        rows = [("", evaluation(condition))]
    elif evaluation.by_member:
        with np.errstate(all="ignore"):
            rows = [(key, evaluation.pick(condition, member)) for member, key in enumerate(axis.keys)]
    else:
        rows = [(axis.keys[member], np.True_) for member in evaluation(condition).nonzero()[0]]
    return ((key, cases) for key, cases in rows if np.count_nonzero(cases))


def _out_of_order(hours: Expr, later: str, earlier: str, remedy: str = "") -> Check:
    return Check(
        hours < 0, f"{later} must be at least {earlier}: the mission profile's times count from launch.{remedy}"
    )


_fractional_units = (floor(units) < units) | (floor(units_required) < units_required)

REFUSALS = (
    Check(
        sum_over(active, 1).equals(0), "Every subsystem is deleted: at least one must be active, with a weight share."
    ),
    Check(dry_weight <= 1, "The subsystem weights must sum to more than 1 lb."),
    _out_of_order(profile.ascent_hours, "orbit_start", "boost_end"),
    _out_of_order(profile.orbit_hours, "orbit_end", "orbit_start"),
    _out_of_order(profile.reentry_hours, "mission_end", "orbit_end", " mission_length fits them all to one length."),
    Check(
        active & (profile.mission_hours <= 0),
        "{} has no operating hours from pad_hours to reentry_hours: their sum must be above 0, or it must be deleted.",
    ),
    Check(
        too_few_units & ~given.loaded_unit_shortage,
        "units_required.{0} must be from 1 to the number of its units (units.{0}, or its engine count).",
    ),
    Check(
        may_need_several & _fractional_units & (units_required < units),
        "units.{0} and units_required.{0} must be whole numbers, unless every unit is needed.",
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


class Symptom(NamedTuple):
    """What calls for a warning. Its subject is the subsystem, if the condition has an axis."""

    kind: Kind
    condition: Expr
    subject: str = ""


_crews_set_the_turn = active & given.crews.typed & (maintenance_time > team_hours) & (maintenance_time >= hangar_time)

_some_weights_typed = Shared(~preconceptual & (sum_over(active, given.weight.typed) > 0))

SYMPTOMS = (
    Symptom(Kind.WEIGHTS_LEFT_OUT, where(_some_weights_typed, active & ~given.weight.typed, _some_weights_typed)),
    Symptom(Kind.LONG_REENTRY, given.mission_end - given.orbit_end > LONGEST_REENTRY),
    Symptom(Kind.CREWS_SET_THE_TURN, where(staffed_by_team, _crews_set_the_turn, staffed_by_team)),
    Symptom(Kind.TURN_FOLLOWS_FLIGHTS, staffed_by_workload),
    Symptom(Kind.LARGE_GROWTH, active & ~specified & (technology_factor > LARGE_GROWTH)),
    Symptom(Kind.LONG_MISSION, given.mission_end > LONGEST_MISSION),
    Symptom(Kind.TOO_FEW_UNITS, active & too_few_units),
    Symptom(Kind.NO_UNITS_NEEDED, active & may_need_several & units_required.equals(0)),
    Symptom(Kind.FRACTIONAL_UNITS, active & _fractional_units),
    Symptom(Kind.ELECTRICAL_FLOOR, electrical_rescued),
    Symptom(Kind.ESCAPE_FLOOR, escape_rescued),
    Symptom(Kind.NEGATIVE_MANHOURS, active & (manhours_per_action < 0)),
    Symptom(Kind.ABORT_RATES_REPLACED, abort_rates_overwritten),
    Symptom(
        Kind.NO_FROZEN_MTBMS,
        active & given.inherent_fraction.equals(0) & ~(given.mission_mtbm.typed & given.ground_mtbm.typed),
    ),
    Symptom(Kind.SHARES_OFF, preconceptual & ((total_share < 0.9989) | (total_share > 1.0011))),
    Symptom(Kind.IDLE_DELETION, preconceptual & given.active.typed & ~(given.active > 0).equals(active)),
    Symptom(
        Kind.IDLE_WEIGHTS,
        preconceptual & ((sum_over(every_subsystem, given.weight.typed) > 0) | ~given.weight_factor.equals(1)),
    ),
    Symptom(Kind.IDLE_UNITS, ~may_need_several & (given.units_required > 1)),
    Symptom(Kind.IDLE_MODE_2, refit & given.mode.equals(2)),
    *(Symptom(Kind.IDLE_SECONDARY, (given.mode < 2) & getattr(given, it.name).typed, it.name) for it in SECONDARY),
)
Symptoms = dict[Kind, dict[str, Value]]
"""For each kind of warning that holds in any case: its subjects, and the cases in which it holds for each."""


def symptoms(evaluation: Evaluation) -> Symptoms:
    found: Symptoms = {}
    for kind, condition, subject in SYMPTOMS:
        for key, cases in findings(condition, evaluation):
            found.setdefault(kind, {})[key or subject] = cases
    return found
