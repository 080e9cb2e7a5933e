"""The roll-ups, averages and totals that only the reports show."""

from ram_tui.model.equations import groups, maintenance, manpower, mtbms, spares, turnaround
from ram_tui.model.equations.boosters import booster_reliability, tank_reliability
from ram_tui.model.equations.growth import base_mtbm
from ram_tui.model.equations.maintenance import OFF_VEHICLE_SCHEDULED, ON_VEHICLE_SCHEDULED
from ram_tui.model.equations.reliability import boost_reliability, mission_reliability, orbit_reliability, reliability
from ram_tui.model.equations.weights import active, avionics, total
from ram_tui.model.inputs.wbs import GROUPS
from ram_tui.model.machinery.expressions import Data, Expr, Shared
from ram_tui.model.machinery.notation import (
    QUANTITIES,
    Quantity,
    corrected,
    floor,
    given,
    mean_over,
    product_over,
    ratio,
    step,
    sum_over,
    where,
)
from ram_tui.model.regressions.scheduled import aircraft_scheduled_share


@step("Chance of a mission abort")
def unreliability() -> Expr:
    return 1 - reliability


@step("Chance of a mission abort, for the vehicle")
def mission_unreliability() -> Expr:
    return 1 - mission_reliability


@step("Vehicle MTBM, unadjusted", "h", equation=12)
def vehicle_base_mtbm() -> Expr:
    return 1 / total(1 / base_mtbm)


@step("Vehicle MTBM, space-adjusted", "h", equation=12)
def vehicle_space_mtbm() -> Expr:
    return 1 / total(1 / mtbms.space_mtbm)


@step("Time of one repair, on and off the vehicle (MTTR)", "h")
def whole_repair_time() -> Expr:
    return maintenance.manhours_per_action / manpower.repair_crew_size


@step("Time of one repair, on and off the vehicle, weighted by failure rate", "h")
def weighted_whole_repair_time() -> Expr:
    return mean_over(active, whole_repair_time, mtbms.action_rate)


@step("Scheduled manhours as a percentage of unscheduled ones", "%")
def scheduled_percent() -> Expr:
    return 100 * ratio(maintenance.scheduled_manhours, maintenance.unscheduled_manhours)


@step("Unscheduled manhours on the vehicle, with all scheduled work and inspections", "h/mission")
def on_vehicle_and_planned_manhours() -> Expr:
    return (
        maintenance.total_on_vehicle_manhours + maintenance.total_scheduled_manhours + maintenance.inspection_manhours
    )


@step("Crews that the manhours call for")
def crews_required() -> Expr:
    """The whole crews in the workload manpower, and one more."""
    return floor(manpower.workload_manpower / manpower.repair_crew_size + 1)


@step("Manpower if anyone can do any job, with inspections and pad", "people")
def all_pooled_manpower() -> Expr:
    return manpower.pooled_manpower + given.pad_manpower + manpower.inspection_manpower


@step("Positions in the assigned crews and the inspection crew")
def all_assigned_positions() -> Expr:
    return manpower.total_assigned_positions + given.inspection_crew


@step("People in the assigned crews, with inspections and pad", "people")
def all_assigned_manpower() -> Expr:
    return manpower.total_assigned_manpower + given.pad_manpower + manpower.inspection_manpower


@step("Mean number in repair, as the spares report shows it")
def reported_in_repair() -> Expr:
    """As listed, the report shows the removals of one mission under this heading."""
    return where(corrected("spares_in_repair"), spares.units_in_repair, spares.removals)


@step("Mean number in repair from the vehicle, as the spares report shows it")
def total_reported_in_repair() -> Expr:
    return total(reported_in_repair)


@step("Mission time, with the powered hours on the pad", "h")
def powered_mission_time() -> Expr:
    return given.pad_time + given.mission_end


def _percentages() -> None:
    for name, label, fraction in (
        ("indirect_percent", "Indirect work", given.indirect_fraction),
        ("proration_percent", "Turn time proration", given.turn_time_proration),
        ("scheduled_share_percent", "Scheduled over unscheduled manhours, as chosen", maintenance.scheduled_share),
        ("aircraft_scheduled_percent", "Scheduled over unscheduled manhours on an aircraft", aircraft_scheduled_share),
    ):
        Quantity(name, label, "%", 100 * fraction)


def _monthly_manhours() -> None:
    for manhours in (maintenance.manhours, maintenance.total_manhours, maintenance.inspection_manhours):
        monthly = given.missions_per_year * manhours / 12
        Quantity(f"monthly_{manhours.name}", f"{manhours.label}, by the month", "h/month", monthly)


def _manhours_by_place() -> None:
    for place, share in (("on", ON_VEHICLE_SCHEDULED), ("off", OFF_VEHICLE_SCHEDULED)):
        summed: Expr = QUANTITIES[f"total_{place}_vehicle_manhours"]
        for work, label, manhours in (
            ("scheduled", "Scheduled", maintenance.total_scheduled_manhours),
            ("inspection", "Phase inspection", maintenance.inspection_manhours),
        ):
            name = f"{place}_vehicle_{work}_manhours"
            summed += Quantity(name, f"{label} manhours {place} the vehicle", "h/mission", share * manhours)
        Quantity(f"all_{place}_vehicle_manhours", f"All manhours {place} the vehicle", "h/mission", summed)


def _turn_hours() -> None:
    for key, words, hours in (
        ("min", "parallel tasks", turnaround.parallel_time),
        ("avg", "weighted average", turnaround.average_time),
        ("max", "sequential tasks", turnaround.sequential_time),
    ):
        on_ground = hours + 24 * given.integration_days + 24 * given.pad_days
        ground = Quantity(f"{key}_processing_hours", f"Ground processing time, {words}", "h", on_ground)
        Quantity(f"{key}_turnaround_hours", f"Turnaround with the flight, {words}", "h", ground + given.mission_end)


def _hours_between_actions() -> None:
    for key, words, hours, actions in (
        ("mission", "in the mission", given.mission_end, maintenance.total_mission_actions),
        ("ground", "in ground processing", QUANTITIES["avg_processing_hours"], maintenance.total_ground_actions),
        ("turnaround", "over the turnaround", QUANTITIES["avg_turnaround_hours"], maintenance.total_actions),
    ):
        Quantity(f"{key}_hours_per_action", f"Hours between maintenance actions {words}", "h", ratio(hours, actions))


def _stack_reliabilities() -> None:
    slip = "As listed, this takes the vehicle's reliability at orbit insertion."
    for milestone in ("boost", "orbit", "reentry", "mission"):
        vehicle = QUANTITIES[f"{milestone}_reliability"]
        boosted = booster_reliability * vehicle
        Quantity(f"boosted_{vehicle.name}", f"{vehicle.label}, with the booster", "", boosted)
        slipped = vehicle is boost_reliability
        counted = where(corrected("stack_reliability"), vehicle, orbit_reliability) if slipped else vehicle
        stack = tank_reliability * booster_reliability * counted
        Quantity(f"stack_{vehicle.name}", f"{vehicle.label}, with booster and tank", "", stack, slip if slipped else "")


def _group_totals() -> None:
    every_group = Data("every group", GROUPS, [True] * len(GROUPS))
    maintained = Shared(sum_over(every_group, groups.group_actions > 0))
    about = "A plain average over the groups that have maintenance actions."
    for term in [quantity for quantity in QUANTITIES.values() if quantity.axis is GROUPS and quantity.public]:
        label = term.label.removeprefix("Group: ")
        summed = Quantity(f"total_{term.name}", f"Sum over the groups: {label}", term.unit, sum_over(every_group, term))
        Quantity(f"average_{term.name}", f"Average group: {label}", term.unit, ratio(summed, maintained), about)


def _avionics_rollups() -> None:
    fitted = Shared(active & avionics)
    predicted = Shared(fitted & ~mtbms.specified)

    def declare(term: Quantity, how: str, expr: Expr, about: str = "") -> None:
        Quantity(f"rollup_{term.name}", f"{term.label}: avionics, {how}", term.unit, expr, about)

    def named(names: str) -> list[Quantity]:
        return [QUANTITIES[name] for name in names.split()]

    for term in named(
        "actions ground_actions mission_actions unscheduled_manhours on_vehicle_manhours off_vehicle_manhours"
        " scheduled_manhours manhours monthly_manhours workload_manpower repair_crew_size reported_in_repair spares"
        " maintenance_time"
    ):
        declare(term, "summed", sum_over(fitted, term))
    Quantity("rollup_crews", "Crews assigned: avionics, summed", "", sum_over(fitted, manpower.crews))
    for term in named("abort_rate manhours_per_action removal_rate effective_fill_rate"):
        declare(term, "averaged", mean_over(fitted, term))
    for term in named(
        "unit_reliability reliability_at_launch reliability_at_boost reliability_at_orbit reliability_at_reentry"
        " reliability"
    ):
        declare(term, "in series", product_over(fitted, term))
    declare(unreliability, "in series", 1 - QUANTITIES["rollup_reliability"])
    declare(mtbms.critical_mtbm, "in series", ratio(1, sum_over(fitted, 1 / mtbms.critical_mtbm)))
    weighted = "weighted by failure rate"
    declare(turnaround.repair_time, weighted, mean_over(fitted, turnaround.repair_time, mtbms.action_rate))
    left_out = "Subsystems with a specified reliability are left out. If that leaves none, it is 0."
    declare(whole_repair_time, weighted, mean_over(predicted, whole_repair_time, mtbms.action_rate), left_out)
    for term in named("base_mtbm mtbm space_mtbm ground_mtbm mission_mtbm"):
        declare(term, "in series", ratio(1, sum_over(predicted, 1 / term)), left_out)


_percentages()
_monthly_manhours()
_manhours_by_place()
_turn_hours()
_hours_between_actions()
_stack_reliabilities()
_group_totals()
_avionics_rollups()
