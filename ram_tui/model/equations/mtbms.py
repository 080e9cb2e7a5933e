"""The MTBMs in use: inherent, induced and critical, predicted or derived from a specified reliability."""

from ram_tui.model.equations.growth import grown_mtbm
from ram_tui.model.equations.profile import (
    CRITICAL_FAILURE,
    ground_hours,
    landing_gear,
    mission_hours,
    operating_hours,
    orbit_hours,
    reentry_hours,
)
from ram_tui.model.equations.space import adjusted_mtbm
from ram_tui.model.equations.weights import every_subsystem, total
from ram_tui.model.inputs.wbs import RECOVERY, SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.machinery.expressions import Data, Expr, Shared
from ram_tui.model.machinery.notation import among, corrected, given, log, product_over, refit, result, step, where
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.equations import refit_abort_rate, refit_air_abort_rate
from ram_tui.model.regressions.abort import air_abort_rate, ground_and_air_abort_rate
from ram_tui.model.regressions.form import Limited

NEVER = 1e6
"""The MTBM, in hours, of failures that do not happen."""
RECOVERY_ABORT_RATE = 0.004678

specified = given.specified_reliability.typed

_with_off_vehicle_equation = ~among(SHUTTLE_ONLY, "shuttle only")
abort_rates_overwritten = Shared(
    ~corrected("typed_abort_rates")
    & (product_over(every_subsystem, given.abort_rate.typed) > 0)
    & product_over(_with_off_vehicle_equation, given.off_vehicle_fraction.typed).equals(0)
)
"""As listed, recomputing the off-vehicle shares replaces six abort rates of a frozen table."""


@step("Abort rate from the aircraft equations", if_deleted=None)
def computed_abort_rate() -> Expr:
    of_1996 = where(given.air_aborts_only, air_abort_rate, ground_and_air_abort_rate)
    return where(refit, where(given.air_aborts_only, refit_air_abort_rate, refit_abort_rate), of_1996)


@result("Abort rate", legacy="PA", if_deleted=None)
def abort_rate() -> Expr:
    """The share of maintenance actions that abort a mission."""
    overwritten = abort_rates_overwritten & among(RECOVERY, "recovery and auxiliary")
    return where(overwritten, RECOVERY_ABORT_RATE, given.abort_rate.otherwise(computed_abort_rate))


@step("Inherent fraction in use")
def inherent_share() -> Expr:
    """A fraction of 0 keeps the two MTBMs as they were. If none were kept, the default fraction gives them."""
    default = Data("default_inherent_fraction", SUBSYSTEMS, defaults.INHERENT_FRACTION, "the default")
    return where(given.inherent_fraction > 0, given.inherent_fraction, default)


@step("Critical failure rate that gives the specified reliability", "1/h", equation=8)
def specified_failure_rate() -> Expr:
    """Equation 8 solved for the rate. The landing gear counts cycles, all at the same rate."""
    hazard = -log(given.specified_reliability)
    cycles = CRITICAL_FAILURE.insertion_time + orbit_hours + reentry_hours
    return where(landing_gear, hazard / cycles, Limited(hazard / CRITICAL_FAILURE.landing, floor=1 / NEVER))


@step("Mission MTBM that gives the specified reliability", "h", equation=13)
def specified_mtbm() -> Expr:
    return abort_rate / specified_failure_rate


@step("Maintenance actions on one unit", "1/mission", equation=4)
def unit_actions() -> Expr:
    predicted = mission_hours / adjusted_mtbm + ground_hours / grown_mtbm
    return where(specified, mission_hours / (specified_mtbm * inherent_share), predicted)


@result("MTBM with technology and reliability growth", "h", equation=3, legacy="FMA")
def mtbm() -> Expr:
    """Where a reliability is specified, the MTBM that it implies."""
    implied = where(inherent_share < 1, operating_hours / unit_actions, specified_mtbm)
    return where(specified, implied, grown_mtbm)


@result("Space-adjusted MTBM", "h", equation=9, legacy="SADJ")
def space_mtbm() -> Expr:
    return where(specified, specified_mtbm, adjusted_mtbm)


@result("Mission (inherent) MTBM", "h", equation=4, legacy="FMAS")
def mission_mtbm() -> Expr:
    return where(specified, specified_mtbm, given.mission_mtbm.otherwise(mission_hours / inherent_share / unit_actions))


@result("Ground processing (induced) MTBM", "h", equation=5, legacy="FMAT")
def ground_mtbm() -> Expr:
    induced = (ground_hours > 0) & (inherent_share < 1)
    derived = where(induced, ground_hours / (1 - inherent_share) / unit_actions, NEVER)
    return where(given.ground_mtbm.typed & ~specified, given.ground_mtbm, derived)


@result("Critical MTBM", "h", equation=10, legacy="FMAC")
def critical_mtbm() -> Expr:
    """Hours between failures that abort a mission. The 1996 program takes the MTBM before the space adjustment.

    So does the refit, since the reliability makes that adjustment itself, through the mission's exposure.
    """
    predicted = where(refit, grown_mtbm, where(corrected("critical_mtbm"), adjusted_mtbm, grown_mtbm)) / abort_rate
    return where(specified, 1 / specified_failure_rate, predicted)


@step("Maintenance actions an operating hour", "1/h")
def action_rate() -> Expr:
    return 1 / mtbm


@result("Vehicle MTBM", "h", equation=12, legacy="VFMA")
def vehicle_mtbm() -> Expr:
    """One unit of each subsystem counts."""
    return 1 / total(action_rate)


@result("Vehicle ground processing MTBM", "h", equation=12, legacy="TVFMA")
def vehicle_ground_mtbm() -> Expr:
    return 1 / total(1 / ground_mtbm)


@result("Vehicle mission MTBM", "h", equation=12, legacy="SVFMA")
def vehicle_mission_mtbm() -> Expr:
    return 1 / total(1 / mission_mtbm)


@result("Vehicle critical MTBM", "h", equation=12, legacy="CVFMA")
def vehicle_critical_mtbm() -> Expr:
    return 1 / total(1 / critical_mtbm)
