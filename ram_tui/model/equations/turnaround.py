"""Turn time and fleet size (equations 36 to 42)."""

from typing import NamedTuple

from ram_tui.model.equations.maintenance import (
    ON_VEHICLE_SCHEDULED,
    actions,
    inspection_time,
    manhours_per_action,
    off_vehicle_fraction,
    scheduled_manhours,
)
from ram_tui.model.equations.manpower import crews, repair_crew_size
from ram_tui.model.equations.mtbms import action_rate
from ram_tui.model.equations.team import HOURS_A_SHIFT, WORKDAYS_A_MONTH, team_hours
from ram_tui.model.equations.weights import active, total
from ram_tui.model.inputs.wbs import Axis
from ram_tui.model.machinery.expressions import Data, Expr, Table
from ram_tui.model.machinery.notation import (
    Quantity,
    corrected,
    floor,
    given,
    larger,
    largest_over,
    mean_over,
    refit,
    result,
    staffed_by_team,
    step,
    where,
)

DAYS_A_MONTH = 30.44

_OVERLAPS = {"min": "parallel tasks", "avg": "weighted average", "max": "sequential tasks"}
SCHEDULES = Axis(
    "schedule",
    {
        f"{key}_{shifts}_shift": f"{words}, {shifts}-shift day"
        for shifts in (1, 2, 3)
        for key, words in _OVERLAPS.items()
    },
)
"""The nine ways of working that the turn time report lists."""


@result("On-vehicle time of one repair (MTTR)", "h", equation=37, legacy="TSKT")
def repair_time() -> Expr:
    return (1 - off_vehicle_fraction) * manhours_per_action / repair_crew_size


@result("On-vehicle time of scheduled work, for one crew", "h/mission", equation=36)
def scheduled_time() -> Expr:
    return ON_VEHICLE_SCHEDULED * scheduled_manhours / repair_crew_size


@result("On-vehicle maintenance time", "h/mission", equation=36, legacy="TT")
def maintenance_time() -> Expr:
    return (actions * repair_time + scheduled_time) / crews


@step("Time in the hangar with a team", "h/mission")
def hangar_time() -> Expr:
    """The team's hours set it, however the tasks overlap, unless the typed crews of a subsystem need longer."""
    return larger(team_hours, largest_over(active & given.crews.typed, maintenance_time))


@result("Maintenance time if all work is sequential", "h/mission", equation=38, legacy="GTT")
def sequential_time() -> Expr:
    return where(staffed_by_team, hangar_time, total(maintenance_time) + inspection_time)


@result("Maintenance time if all work is parallel", "h/mission", legacy="TJJ")
def parallel_time() -> Expr:
    return where(staffed_by_team, hangar_time, larger(largest_over(active, maintenance_time), inspection_time))


@result("Maintenance time, weighted average", "h/mission", equation=42, legacy="TXY")
def average_time() -> Expr:
    blend = (1 - given.turn_time_proration) * parallel_time + given.turn_time_proration * sequential_time
    return where(staffed_by_team, hangar_time, blend)


@result("Crew size, weighted by failure rate", "people", legacy="AVCREW")
def weighted_crew_size() -> Expr:
    return mean_over(active, repair_crew_size, action_rate)


@result("On-vehicle repair time, weighted by failure rate", "h", legacy="ATSK")
def weighted_repair_time() -> Expr:
    return mean_over(active, repair_time, action_rate)


@step("Days of flight, integration and pad", "days")
def calendar_days() -> Expr:
    """These run every day of the month. Maintenance runs on workdays only."""
    return given.mission_end / 24 + given.integration_days + given.pad_days


def _on_the_calendar(workdays: Expr) -> Expr:
    return workdays * DAYS_A_MONTH / WORKDAYS_A_MONTH


class Turn(NamedTuple):
    work_days: Quantity
    ground_days: Quantity
    turnaround_days: Quantity
    missions_per_vehicle: Quantity
    fleet_size: Quantity


def _turn(prefix: str, hours: Expr, shifts: Expr) -> Turn:
    def named(name: str, label: str, unit: str, equation: int, expr: Expr, about: str = "") -> Quantity:
        return Quantity(prefix + name, label, unit, expr, about, equation=equation, public=True)

    work = Quantity(f"{prefix}work_days", "Workdays of maintenance", "days", hours / (HOURS_A_SHIFT * shifts))
    on_ground = work + given.integration_days + given.pad_days
    ground = named("turn_time_days", "Turn time", "days", 39, on_ground, "Ground processing, from landing to launch.")
    around = named("turnaround_days", "Turnaround, with the flight", "days", 39, ground + given.mission_end / 24)
    of_1996 = 12 * (WORKDAYS_A_MONTH * work + DAYS_A_MONTH * calendar_days) / around**2
    flights = where(staffed_by_team, 12 * DAYS_A_MONTH / (_on_the_calendar(work) + calendar_days), of_1996)
    counting = "Equation 40 averages workdays and calendar days. With a team, a flight's calendar days divide the year."
    rate = named("missions_per_vehicle", "Missions of one vehicle", "1/year", 40, flights, counting)
    vehicles = floor(given.missions_per_year / rate + 0.99)
    at_least_one = larger(vehicles, where(given.missions_per_year > 0, 1, 0))
    vehicles = where(refit, at_least_one, where(staffed_by_team, at_least_one, vehicles))
    rounding = "Rounded up; a fraction under 0.01 is dropped. On the refit or with a team, any flight takes a vehicle."
    fleet = named("fleet_size", "Fleet size", "vehicles", 41, vehicles, rounding)
    return Turn(work, ground, around, rate, fleet)


SUMMARY = _turn("", average_time, given.shifts)
BY_SCHEDULE = _turn(
    "schedule_",
    Table(SCHEDULES, [parallel_time, average_time, sequential_time] * 3),
    Data("shifts_a_day", SCHEDULES, [1, 1, 1, 2, 2, 2, 3, 3, 3]),
)


@result("Turn time on the calendar", "days")
def calendar_turn_days() -> Expr:
    """The turn time counts the workdays of maintenance. This counts the days off between them too."""
    return _on_the_calendar(SUMMARY.work_days) + given.integration_days + given.pad_days


@step("Turnaround, as offered for the cost model", "days")
def cost_turnaround_days() -> Expr:
    """As listed, this adds the pad hours, which no report does."""
    return BY_SCHEDULE.turnaround_days + where(corrected("cost_turn_time"), 0, given.pad_time / 24)
