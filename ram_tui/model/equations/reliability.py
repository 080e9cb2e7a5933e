"""The chance of no mission abort up to each milestone, with redundancy (equations 8, 11 and 14 to 16)."""

import numpy as np

from ram_tui.model.equations.mtbms import critical_mtbm
from ram_tui.model.equations.profile import CRITICAL_FAILURE
from ram_tui.model.equations.weights import active, units, units_required
from ram_tui.model.inputs.wbs import ENGINES, K_OF_N
from ram_tui.model.machinery.expressions import Apply, Expr, Value
from ram_tui.model.machinery.notation import Quantity, among, corrected, exp, given, product_over, refit, result, where

may_need_several = among(K_OF_N, "engines, power and avionics")
# After launch, the 1996 program lets power and avionics run on one unit, whatever number they need.
_needs_several_in_flight = where(corrected("k_of_n"), may_need_several, among(ENGINES, "engines"))
too_few_units = may_need_several & (units_required > units)
"""This is refused, unless it comes from a 1996 file."""
_no_risk = (critical_mtbm > 1e8) & ~refit
_fails_for_certain = too_few_units & ~_no_risk


def at_least(required: Value, installed: Value, reliability: Value) -> Value:
    """Equation 15: the chance that at least `required` of `installed` units work."""
    # The bound keeps cases that have no answer from costing more than valid ones.
    spare = np.minimum(installed - required, 100)
    chance, ways = reliability**installed, np.float64(1)
    for failed in range(1, int(np.fmax.reduce(np.ravel(spare), initial=0)) + 1):
        ways = ways * (installed - failed + 1) / failed
        term = ways * (1 - reliability) ** failed * reliability ** np.maximum(installed - failed, 0)
        chance = np.minimum(chance + term * (failed <= spare), 1)
    return chance


def _unit(milestone: str, words: str, exposure: Expr, legacy: str = "") -> Quantity:
    survival = where(_no_risk, 1, exp(-exposure / critical_mtbm))
    about = "On the 1996 bases, a critical MTBM over 100 million hours counts as no risk."
    name, label = f"unit_reliability{milestone}", f"Reliability of one unit {words}"
    return Quantity(name, label, "", survival, about, equation=8, legacy=legacy, if_deleted=1, public=bool(legacy))


def _milestone(number: int, name: str, words: str, unit: Expr, k_of_n: Expr, vehicle_name: str) -> list[Quantity]:
    """The reliability of each subsystem and of the vehicle at one milestone."""
    k_survive = Apply("at_least", at_least, units_required, units, unit)
    enough = where(given.loaded_unit_shortage, where(_fails_for_certain, 0, k_survive), k_survive)
    redundant = where(k_of_n, enough, 1 - (1 - unit) ** units)
    about = "Engines, power and avionics need k of their n units (equation 15); other subsystems need one."
    each = Quantity(
        name, f"Reliability {words}", "", redundant, about, equation=14, legacy=f"R{number}", if_deleted=1, public=True
    )
    label, product = f"Vehicle reliability {words}", product_over(active, each)
    return [each, Quantity(vehicle_name, label, "", product, equation=16, legacy=f"VR{number}", public=True)]


def _before_landing(number: int, key: str, words: str, exposure: Expr, k_of_n: Expr) -> list[Quantity]:
    unit = _unit(f"_at_{key}", words, exposure)
    return _milestone(number, f"reliability_at_{key}", words, unit, k_of_n, f"{key}_reliability")


_, launch_reliability = _before_landing(1, "launch", "at launch", CRITICAL_FAILURE.launch, may_need_several)
_, boost_reliability = _before_landing(
    2, "boost", "at the end of powered flight", CRITICAL_FAILURE.boost, _needs_several_in_flight
)
_, orbit_reliability = _before_landing(
    3, "orbit", "at orbit insertion", CRITICAL_FAILURE.orbit, _needs_several_in_flight
)
_, reentry_reliability = _before_landing(
    4, "reentry", "at the start of reentry", CRITICAL_FAILURE.reentry, _needs_several_in_flight
)
unit_reliability = _unit("", "over the mission", CRITICAL_FAILURE.landing, legacy="R")
reliability, mission_reliability = _milestone(
    5, "reliability", "at mission completion", unit_reliability, _needs_several_in_flight, "mission_reliability"
)


@result("Vehicle reliability with one unit of each subsystem", equation=11, legacy="VR")
def nonredundant_reliability() -> Expr:
    return product_over(active, unit_reliability)
