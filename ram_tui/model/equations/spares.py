"""Spares that meet the fill rate (equations 33 to 35)."""

import numpy as np

from ram_tui.model.equations.maintenance import actions
from ram_tui.model.equations.mtbms import mission_mtbm
from ram_tui.model.equations.weights import active, every_subsystem, shuttle_based, total
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Apply, Data, Expr, Value
from ram_tui.model.machinery.notation import corrected, given, mean_over, nearest, refit, result, sqrt, step, where
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.equations import refit_removal_rate
from ram_tui.model.regressions.removal import aircraft_removal_rate

POISSON_UP_TO = 20
_MOST_SPARES = 80  # The Poisson sum for a mean of 20 is 1, to the last digit, well before this.


def _small(mean: Value) -> Value:
    """The means that the Poisson sum is wanted for, with 0 in place of the rest."""
    return np.where(mean <= POISSON_UP_TO, mean, 0.0)


def poisson_stock(mean: Value, fill_rate: Value) -> Value:
    """The smallest stock that Poisson demand with this mean stays within, with probability `fill_rate`."""
    mean = _small(mean)
    chance = within = np.exp(-mean)
    short = within < fill_rate
    stock = np.zeros(np.shape(short), np.uint8)
    for demand in range(1, _MOST_SPARES):
        if not np.count_nonzero(short):
            break
        stock += short
        chance = chance * mean / demand
        within = within + chance
        short = within < fill_rate
    return stock.astype(float)[()]


def poisson_within(mean: Value, stock: Value) -> Value:
    """The chance that Poisson demand with this mean is at most `stock`."""
    stock = np.where((mean <= POISSON_UP_TO) & (stock < _MOST_SPARES), stock, 0)
    mean = _small(mean)
    chance = within = np.exp(-mean)
    for demand in range(1, int(stock.max()) + 1):
        chance = chance * mean / demand
        within = within + chance * (demand <= stock)
    return within


@result("Removal rate", legacy="RR", if_deleted=None)
def removal_rate() -> Expr:
    """The share of maintenance actions that need a spare."""
    shuttle = Data("shuttle_removal_rate", SUBSYSTEMS, defaults.SHUTTLE_REMOVAL_RATE, "shuttle data")
    aircraft = where(refit, refit_removal_rate, aircraft_removal_rate)
    return given.removal_rate.otherwise(where(shuttle_based, shuttle, aircraft))


@result("Removals", "1/mission", legacy="NR")
def removals() -> Expr:
    return removal_rate * actions


@result("Mean number of units in repair", equation=33)
def units_in_repair() -> Expr:
    return removals * (given.missions_per_year * given.depot_days / 365)


@step("Normal deviate of the fill rate", equation=35)
def fill_rate_deviate() -> Expr:
    """Strong's approximation."""
    offset = given.fill_rate - 0.5
    return offset * (0.14822401 / (0.29670919 - offset**2) + 0.0014532591 / (0.2505217 - offset**2) + 2.0489)


@result("Spares", equation=34, legacy="S")
def spares() -> Expr:
    """The smallest stock that meets Poisson demand at the fill rate. Above a mean of 20, equation 35 gives it."""
    poisson = Apply("poisson_stock", poisson_stock, units_in_repair, given.fill_rate)
    normal = nearest(units_in_repair + fill_rate_deviate * sqrt(units_in_repair))
    return where(units_in_repair <= POISSON_UP_TO, poisson, normal)


@result("Fill rate that those spares give", equation=34, legacy="FR")
def effective_fill_rate() -> Expr:
    poisson = Apply("poisson_within", poisson_within, units_in_repair, spares)
    return where(units_in_repair <= POISSON_UP_TO, poisson, given.fill_rate)


@result("Spares of the vehicle", legacy="TS")
def total_spares() -> Expr:
    return total(spares)


@result("Removals from the vehicle", "1/mission", legacy="TNR")
def total_removals() -> Expr:
    return total(removals)


@result("Average removal rate", legacy="ARR")
def average_removal_rate() -> Expr:
    return mean_over(active, removal_rate)


@result("Removal rate weighted by inherent failures", legacy="AREM")
def weighted_removal_rate() -> Expr:
    """As listed, deleted subsystems count too, each as if it failed every hour."""
    counted = where(corrected("average_removal_rate"), active, every_subsystem)
    return mean_over(counted, removal_rate, weight=where(active, 1 / mission_mtbm, 1))
