"""People: those that the manhours call for, and those in the assigned crews (equations 26 to 32)."""

from ram_tui.model.equations import team
from ram_tui.model.equations.maintenance import OFF_VEHICLE_SCHEDULED, inspection_manhours, manhours, total_manhours
from ram_tui.model.equations.team import HOURS_A_SHIFT as HOURS_A_SHIFT
from ram_tui.model.equations.team import WORKDAYS_A_MONTH as WORKDAYS_A_MONTH
from ram_tui.model.equations.weights import active, shuttle_based, total
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Data, Expr
from ram_tui.model.machinery.notation import (
    floor,
    given,
    larger,
    ratio,
    refit,
    result,
    round_up,
    staffed_by_team,
    staffed_by_workload,
    step,
    where,
)
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.equations import refit_crew_size
from ram_tui.model.regressions.crew import aircraft_crew_size


@step("Direct hours of one person", "h/month")
def direct_hours() -> Expr:
    return given.hours_per_month * (1 - given.indirect_fraction)


@step("People needed for each manhour of a mission", "people/h", equation=26)
def people_per_manhour() -> Expr:
    return given.missions_per_year / (12 * direct_hours)


def people_for(mission_manhours: Expr) -> Expr:
    """Equation 26."""
    return round_up(mission_manhours * people_per_manhour)


@result("People on one action", "people", legacy="C", if_deleted=None)
def repair_crew_size() -> Expr:
    shuttle = Data("shuttle_crew_size", SUBSYSTEMS, defaults.SHUTTLE_CREW_SIZE, "shuttle data")
    aircraft = where(refit, refit_crew_size, aircraft_crew_size)
    return given.repair_crew_size.otherwise(where(shuttle_based, shuttle, aircraft))


@result("People that the manhours call for", "people", equation=26, legacy="MP")
def workload_manpower() -> Expr:
    return people_for(manhours)


@result("Position manning factor", "people", equation=29, legacy="PMF")
def manning_factor() -> Expr:
    """People needed to fill one position for 8 hours on 21 days a month."""
    return WORKDAYS_A_MONTH * HOURS_A_SHIFT / direct_hours


@step("Crews that the workload fills")
def workload_crews() -> Expr:
    """The whole crews that the workload's people fill on one shift, and at least one."""
    return larger(floor(workload_manpower / (manning_factor * repair_crew_size)), 1)


@result("Crews that work at once", legacy="CA", if_deleted=None)
def crews() -> Expr:
    """A team spreads over the subsystems so that all finish together, which gives each a fraction of a crew."""
    one = Data("one_crew", SUBSYSTEMS, [1] * len(SUBSYSTEMS), "default")
    of_team = where(active & (team.team_share > 0), team.team_share * team.team_at_work / repair_crew_size, one)
    by_workload = where(active, workload_crews, one)
    return given.crews.otherwise(where(staffed_by_workload, by_workload, where(staffed_by_team, of_team, one)))


@result("Positions in the assigned crews", equation=27)
def assigned_positions() -> Expr:
    return where(staffed_by_team, team.team_share * team.team_positions, round_up(crews * repair_crew_size))


@step("People in all teams, on every shift", "people")
def team_manpower() -> Expr:
    return team.team_positions * given.shifts * manning_factor


def _on_every_shift(people: Expr) -> Expr:
    """The 1996 program counts the people of one shift, as if they worked all three. The refit counts each shift's."""
    return where(refit, people * given.shifts, people)


@result("People in the assigned crews", "people", equation=28, legacy="MPC")
def assigned_manpower() -> Expr:
    in_crews = round_up(_on_every_shift(manning_factor * assigned_positions))
    return where(staffed_by_team, team.team_share * team_manpower, in_crews)


@result("People: the larger of workload and assigned", "people", equation=30)
def earned_manpower() -> Expr:
    """With a team, this is the subsystem's share of the teams, and the people whom its shop work keeps busy."""
    in_shops = team.shop_manhours * people_per_manhour
    return where(staffed_by_team, assigned_manpower + in_shops, larger(workload_manpower, assigned_manpower))


@result("People for phase inspections", "people", equation=31, legacy="MPH")
def inspection_manpower() -> Expr:
    """If there are inspections, at least one whole crew. With a team, they take their share of it."""
    crew = _on_every_shift(given.inspection_crew)
    in_crews = where(inspection_manhours > 0, larger(people_for(inspection_manhours), crew), 0)
    in_teams = ratio(team.hangar_inspection_manhours, team.total_hangar_manhours) * team_manpower
    in_shops = OFF_VEHICLE_SCHEDULED * inspection_manhours * people_per_manhour
    return where(staffed_by_team, in_teams + in_shops, in_crews)


@result("People that the manhours call for, if anyone can do any job", "people", equation=26)
def pooled_manpower() -> Expr:
    return people_for(total_manhours)


@result("People that the manhours call for, subsystem by subsystem", "people", legacy="TMP")
def total_workload_manpower() -> Expr:
    return total(workload_manpower)


@result("Positions in all assigned crews", legacy="C1")
def total_assigned_positions() -> Expr:
    return total(assigned_positions)


@result("People in all assigned crews", "people", legacy="STP")
def total_assigned_manpower() -> Expr:
    return total(assigned_manpower)


@result("People for the subsystems", "people", legacy="TMEN")
def total_earned_manpower() -> Expr:
    return total(earned_manpower)


def _with_inspections(people: Expr) -> Expr:
    """The shares of a team are fractions of people, so their sum is rounded up."""
    return where(staffed_by_team, round_up(people + inspection_manpower), people + inspection_manpower)


@result("Manpower by manhours, with inspections and pad", "people", equation=32)
def manhour_driven_manpower() -> Expr:
    return _with_inspections(total_workload_manpower) + given.pad_manpower


@result("Manpower, with inspections and pad", "people", equation=32)
def manpower() -> Expr:
    return _with_inspections(total_earned_manpower) + given.pad_manpower
