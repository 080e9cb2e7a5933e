"""Maintenance actions and manhours of one mission (equations 17 to 25)."""

from ram_tui.model.equations.mtbms import ground_mtbm, mission_mtbm
from ram_tui.model.equations.profile import ground_hours, mission_hours, operating_hours
from ram_tui.model.equations.shuttle_values import shuttle_manhours, shuttle_scheduled_manhours
from ram_tui.model.equations.weights import active, shuttle_based, total, units, weight_fraction
from ram_tui.model.machinery.expressions import Expr, Shared
from ram_tui.model.machinery.notation import corrected, given, ratio, refit, result, step, where
from ram_tui.model.refit.equations import (
    refit_inspection_rate,
    refit_manhours,
    refit_off_vehicle,
    refit_scheduled_share,
)
from ram_tui.model.regressions.manhours import aircraft_manhours
from ram_tui.model.regressions.off_vehicle import aircraft_off_vehicle
from ram_tui.model.regressions.scheduled import (
    aircraft_scheduled_rate,
    aircraft_scheduled_share,
    default_scheduled_share,
    inspection_rate,
)

ON_VEHICLE_SCHEDULED = 0.98
"""The share of scheduled work that aircraft data show is done on the vehicle."""
OFF_VEHICLE_SCHEDULED = 0.02


@result("Induced actions, in ground processing", "1/mission", equation=17)
def ground_actions() -> Expr:
    return units * ground_hours / ground_mtbm


@result("Inherent failures, in the mission", "1/mission", equation=17)
def mission_actions() -> Expr:
    return units * mission_hours / mission_mtbm


@result("Maintenance actions", "1/mission", equation=17)
def actions() -> Expr:
    return ground_actions + mission_actions


@result("Off-vehicle share of unscheduled manhours", legacy="PF", if_deleted=None)
def off_vehicle_fraction() -> Expr:
    return given.off_vehicle_fraction.otherwise(where(refit, refit_off_vehicle, aircraft_off_vehicle))


@step("Manhours per action of the chosen source", "h", equation=21)
def source_manhours() -> Expr:
    """Shuttle manhours are those on the vehicle, so the off-vehicle share is added to them."""
    aircraft = where(refit, refit_manhours, aircraft_manhours)
    return where(shuttle_based, shuttle_manhours / (1 - off_vehicle_fraction), aircraft)


@result("Manhours per action, before calibration", "h")
def base_manhours() -> Expr:
    return given.base_manhours.otherwise(source_manhours)


@result("Manhours per action", "h", legacy="MHMA")
def manhours_per_action() -> Expr:
    return base_manhours * given.manhours_factor


@result("Unscheduled manhours", "h/mission", equation=18)
def unscheduled_manhours() -> Expr:
    return actions * manhours_per_action


@result("Unscheduled manhours on the vehicle", "h/mission", equation=19, legacy="OMH")
def on_vehicle_manhours() -> Expr:
    return (1 - off_vehicle_fraction) * unscheduled_manhours


@result("Unscheduled manhours off the vehicle", "h/mission", equation=20, legacy="FMH")
def off_vehicle_manhours() -> Expr:
    return off_vehicle_fraction * unscheduled_manhours


@result("Maintenance actions on the vehicle", "1/mission", legacy="TMA")
def total_actions() -> Expr:
    return total(actions)


@result("Induced actions on the vehicle", "1/mission")
def total_ground_actions() -> Expr:
    return total(ground_actions)


@result("Inherent failures on the vehicle", "1/mission")
def total_mission_actions() -> Expr:
    return total(mission_actions)


@result("Unscheduled manhours of the vehicle", "h/mission")
def total_unscheduled_manhours() -> Expr:
    return total(unscheduled_manhours)


@result("Unscheduled manhours of the vehicle, on it", "h/mission", legacy="TOMH")
def total_on_vehicle_manhours() -> Expr:
    return total(on_vehicle_manhours)


@result("Unscheduled manhours of the vehicle, off it", "h/mission", legacy="TFMH")
def total_off_vehicle_manhours() -> Expr:
    return total(off_vehicle_manhours)


@result("Manhours of the average action", "h", legacy="AMHMA")
def average_manhours_per_action() -> Expr:
    return ratio(total_unscheduled_manhours, total_actions)


_by_equations = Shared(given.scheduled_method.chosen("equations"))


@result("Scheduled over unscheduled manhours, for the percent and weight methods", legacy="SCHP")
def scheduled_share() -> Expr:
    """On loading a .DAT, the 1996 program takes it over the on-vehicle hours alone, then applies it to all hours."""
    # While no method uses it, the .ASC file shows the share that the program starts with.
    of_1996 = where(_by_equations, default_scheduled_share, aircraft_scheduled_share)
    share = given.scheduled_share.otherwise(where(refit, refit_scheduled_share, of_1996))
    return where(corrected("loaded_scheduled_share"), share * given.loaded_on_vehicle_share, share)


@step("Unscheduled manhours, or 0 if deleted", "h/mission")
def counted_manhours() -> Expr:
    return where(active, unscheduled_manhours, 0)


_has_shuttle_schedule = where(corrected("adjusted_scheduled_hours"), shuttle_based, given.source.chosen("shuttle"))
on_shuttle_schedule = where(
    given.aircraft_schedule, _has_shuttle_schedule & given.shuttle_scheduled_manhours.typed, _has_shuttle_schedule
)
"""Whether a subsystem takes the shuttle's scheduled manhours, or those that were typed in their place."""


@step("Scheduled manhours from equations or shuttle data", "h/mission", equation=22, if_deleted=None)
def predicted_scheduled_manhours() -> Expr:
    aircraft = where(refit, refit_scheduled_share * counted_manhours, aircraft_scheduled_rate * operating_hours)
    return where(on_shuttle_schedule, shuttle_scheduled_manhours, aircraft)


@step("Scheduled manhours, before their factor", "h/mission", equation=22, if_deleted=None)
def unscaled_scheduled_manhours() -> Expr:
    by_weight = weight_fraction * total_unscheduled_manhours
    shared = scheduled_share * where(given.scheduled_method.chosen("weight"), by_weight, counted_manhours)
    # A .DAT holds hours for a deleted subsystem too. In the 1996 program only typing a share changes those.
    untouched = ~active & ~(given.scheduled_share.typed & given.loaded_on_vehicle_share.equals(1))
    return given.scheduled_manhours.otherwise(where(_by_equations | untouched, predicted_scheduled_manhours, shared))


@result("Scheduled manhours", "h/mission", legacy="SP", if_deleted=None)
def scheduled_manhours() -> Expr:
    return unscaled_scheduled_manhours * given.scheduled_factor


@result("Scheduled manhours of the vehicle", "h/mission", legacy="TSCH")
def total_scheduled_manhours() -> Expr:
    """Under the weight method this is the total to share out, even if the weights do not sum to the dry weight."""
    summed = _by_equations | (total(given.scheduled_manhours.typed) > 0)
    added_by_factors = total(scheduled_manhours - unscaled_scheduled_manhours)
    return where(summed, total(scheduled_manhours), scheduled_share * total_unscheduled_manhours + added_by_factors)


@result("Scheduled and unscheduled manhours", "h/mission", equation=24, legacy="MH")
def manhours() -> Expr:
    return unscheduled_manhours + scheduled_manhours


@result("Manhours of the vehicle, without phase inspections", "h/mission", equation=24, legacy="VMH")
def total_manhours() -> Expr:
    return total(manhours)


@result("Length of a phase inspection", "h", legacy="LE")
def inspection_hours() -> Expr:
    rate = where(refit, refit_inspection_rate, inspection_rate)
    predicted = given.inspection_interval * (rate * given.mission_end) / given.inspection_crew
    return given.inspection_hours.otherwise(predicted)


@result("Phase inspection time", "h/mission")
def inspection_time() -> Expr:
    return inspection_hours / given.inspection_interval


@result("Phase inspection manhours", "h/mission", equation=23, legacy="PH")
def inspection_manhours() -> Expr:
    return given.inspection_crew * inspection_time


@step("Scheduled and unscheduled manhours of the vehicle", "h/mission")
def scheduled_and_unscheduled_manhours() -> Expr:
    return total_scheduled_manhours + total_unscheduled_manhours


@result("Manhours of the vehicle, with phase inspections", "h/mission")
def all_manhours() -> Expr:
    return scheduled_and_unscheduled_manhours + inspection_manhours
