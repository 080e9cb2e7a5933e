"""The parametric record: the results of one Compute, and the inputs that they can be recorded against."""

from ram_tui.model.equations.growth import technology_growth
from ram_tui.model.equations.maintenance import off_vehicle_fraction
from ram_tui.model.equations.manpower import repair_crew_size
from ram_tui.model.equations.mtbms import abort_rate
from ram_tui.model.equations.weights import active
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import given, mean_over, result

SUMMARY = (
    "vehicle_mtbm",
    "mission_reliability",
    "total_actions",
    "total_unscheduled_manhours",
    "total_manhours",
    "manhour_driven_manpower",
    "manpower",
    "turn_time_days",
    "missions_per_vehicle",
    "fleet_size",
    "total_spares",
)
"""The results of a .PAR record, in its order."""

HEADLINES = ("mission_reliability", "total_manhours", "manpower", "turn_time_days", "fleet_size")


@result("Crew and passengers", "people")
def people_aboard() -> Expr:
    return given.crew_size + given.passengers


@result("Average technology growth", "1/year")
def average_technology_growth() -> Expr:
    return mean_over(active, technology_growth)


@result("Average abort rate")
def average_abort_rate() -> Expr:
    return mean_over(active, abort_rate)


@result("Average off-vehicle share")
def average_off_vehicle_fraction() -> Expr:
    return mean_over(active, off_vehicle_fraction)


@result("Average crew size", "people")
def average_repair_crew_size() -> Expr:
    return mean_over(active, repair_crew_size)


@result("Average inherent fraction")
def average_inherent_fraction() -> Expr:
    return mean_over(active, given.inherent_fraction)


DRIVERS = {
    "VEH DRY WEIGHT": "dry_weight",
    "LENGTH+WING SPAN": "listed_length",
    "CREW SIZE + PASSENGERS": "people_aboard",
    "TECHNOLOGY YR": "technology_year",
    "WEIBULL SHAPE PARAMETER": "weibull_shape",
    "MISSIONS PER YR": "missions_per_year",
    "GROWTH CURVE SLOPE": "growth_slope",
    "MSN NBR FOR REL GROWTH": "growth_mission",
    "WETTED AREA": "wetted_area",
    "MISSION LENGTH": "mission_end",
    "AVG TECHNOLOGY GROWTH": "average_technology_growth",
    "AVG CRIT FAILURE RATE": "average_abort_rate",
    "AVG REMOVAL RATE": "average_removal_rate",
    "AVG PCT OFF-VEH WORK": "average_off_vehicle_fraction",
    "AVG CREW SIZE": "average_repair_crew_size",
    "ASSIGNED MANPOWER": "total_earned_manpower",
    "AVG INHERENT FRACTION": "average_inherent_fraction",
}
"""The first column of a .PAR record: each choice of the 1996 menu, in its order, and the name of its value."""
