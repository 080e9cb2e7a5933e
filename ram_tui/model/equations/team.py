"""One team on each vehicle (staffing=team): how long it needs, and how many such teams the year's flights call for."""

from ram_tui.model.equations.maintenance import (
    OFF_VEHICLE_SCHEDULED,
    ON_VEHICLE_SCHEDULED,
    inspection_manhours,
    off_vehicle_manhours,
    on_vehicle_manhours,
    scheduled_manhours,
)
from ram_tui.model.equations.weights import total
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import given, larger, ratio, result, round_up, smaller, step, where

WORKDAYS_A_MONTH = 21
HOURS_A_SHIFT = 8
SPARE_TEAM = 0.05


@step("Scheduled and unscheduled manhours on the vehicle", "h/mission")
def hangar_manhours() -> Expr:
    return on_vehicle_manhours + ON_VEHICLE_SCHEDULED * scheduled_manhours


@step("Scheduled and unscheduled manhours off the vehicle", "h/mission")
def shop_manhours() -> Expr:
    return off_vehicle_manhours + OFF_VEHICLE_SCHEDULED * scheduled_manhours


@step("Phase inspection manhours in the hangar", "h/mission")
def hangar_inspection_manhours() -> Expr:
    return ON_VEHICLE_SCHEDULED * inspection_manhours


@result("Manhours on the vehicle, with scheduled work and phase inspections", "h/mission")
def total_hangar_manhours() -> Expr:
    return total(hangar_manhours) + hangar_inspection_manhours


@step("Hours of maintenance in a workday", "h")
def workday_hours() -> Expr:
    return HOURS_A_SHIFT * given.shifts


@step("People of the team who work on one vehicle on each shift", "people")
def team_at_work() -> Expr:
    """A small job gets no larger team than finishes it in a workday, and any job gets one person."""
    return smaller(given.team_size, larger(total_hangar_manhours / workday_hours, 1))


@step("Time that the team needs for the work on the vehicle", "h/mission")
def team_hours() -> Expr:
    return larger(total_hangar_manhours, 0) / team_at_work


@step("Teams that the year's flights call for")
def teams() -> Expr:
    """Each team works on every shift of 252 workdays. Any flight takes at least one team.

    Teams that never rest could not catch up after a long turn, so a twentieth of one is kept spare. The spare part is
    no more than the mean number of vehicles outside the hangar, since a team without a vehicle would be idle.
    """
    busy = given.missions_per_year * team_hours / (12 * WORKDAYS_A_MONTH * workday_hours)
    outside = given.missions_per_year * (given.mission_end / 24 + given.integration_days + given.pad_days) / 365
    return where(given.missions_per_year > 0, larger(round_up(busy + smaller(outside, SPARE_TEAM)), 1), 0)


@step("Positions in all teams, on one shift")
def team_positions() -> Expr:
    return teams * round_up(team_at_work)


@step("Share of the team's work that is this subsystem's")
def team_share() -> Expr:
    return ratio(hangar_manhours, total_hangar_manhours)
