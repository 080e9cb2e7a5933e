"""The cost of maintenance and fleet, from the user's own rates. The 1996 program left cost to another model."""

from ram_tui.model.equations.manpower import manpower
from ram_tui.model.equations.spares import removals
from ram_tui.model.equations.turnaround import SUMMARY
from ram_tui.model.equations.weights import total
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import COST_RATES
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import given, ratio, result, step

COSTS = ("cost_per_year", "cost_per_flight")
PARTS = {"cost_of_people": "people", "cost_of_fleet": "fleet", "cost_of_removals": "removals"}
"""The steps that add up to the cost of a year, and a word for each."""
LEFT_OUT = "It leaves out propellant, launch and mission operations, and development."


@step("Cost of one person for a year")
def person_cost() -> Expr:
    return given.person_cost.otherwise(0)


@step("Cost of one vehicle for a year")
def vehicle_cost() -> Expr:
    return given.vehicle_cost.otherwise(0)


@step("Cost of one removed unit", if_deleted=None)
def removal_cost() -> Expr:
    return given.removal_cost.otherwise(0)


@step("Cost of the people for a year")
def cost_of_people() -> Expr:
    return manpower * person_cost


@step("Cost of the fleet for a year")
def cost_of_fleet() -> Expr:
    return SUMMARY.fleet_size * vehicle_cost


@step("Cost of a year's removals")
def cost_of_removals() -> Expr:
    return given.missions_per_year * total(removals * removal_cost)


@result("Cost of maintenance and fleet, for a year")
def cost_per_year() -> Expr:
    """It is in the currency of the rates, and a rate that is not set counts as 0.

    It leaves out propellant, launch and mission operations, and development.
    """
    return cost_of_people + cost_of_fleet + cost_of_removals


@result("Cost of maintenance and fleet, for a flight")
def cost_per_flight() -> Expr:
    return ratio(cost_per_year, given.missions_per_year)


def rates_without_a_value(case: Case) -> list[str]:
    """The names of the rates that are not set at all."""
    values = {field.name: case[field.name] if field.axis else [case[field.name]] for field in COST_RATES}
    return [name for name, each in values.items() if all(rate is None for rate in each)]


def has_rates(case: Case) -> bool:
    """Whether any rate is set, so that there is a cost to show."""
    return len(rates_without_a_value(case)) < len(COST_RATES)
