"""A unit's MTBM before the mission is considered: its source, calibration and growth (equations 2 and 3)."""

from ram_tui.model.equations.shuttle_values import shuttle_mtbm
from ram_tui.model.equations.weights import shuttle_based
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.expressions import Data, Expr
from ram_tui.model.machinery.notation import given, refit, result, step, where
from ram_tui.model.records import defaults as defaults
from ram_tui.model.refit.equations import refit_mtbm
from ram_tui.model.regressions.mtbm import aircraft_mtbm


@step("MTBM of the chosen source", "h")
def source_mtbm() -> Expr:
    return where(shuttle_based, shuttle_mtbm, where(refit, refit_mtbm, aircraft_mtbm))


@result("Unadjusted MTBM", "h", legacy="IFMA")
def base_mtbm() -> Expr:
    """Operating hours between maintenance actions on one unit. For landing gear, missions."""
    return given.base_mtbm.otherwise(source_mtbm)


@step("Share of the 1996 growth rates that is assumed")
def assumed_growth_share() -> float:
    """The 1996 rates rest on five pairs of aircraft, and the refit's records show no growth. Half is our assumption."""
    return 0.5


@step("Yearly technology growth", "1/year", legacy="TG", if_deleted=None)
def technology_growth() -> Expr:
    rate = Data("default_technology_growth", SUBSYSTEMS, defaults.TECHNOLOGY_GROWTH, "default")
    return given.technology_growth.otherwise(where(given.uncertain_growth, assumed_growth_share * rate, rate))


@step("Technology growth factor", equation=2)
def technology_factor() -> Expr:
    """Aircraft data are of 1995, and shuttle data of 1994."""
    return (1 + technology_growth) ** (given.technology_year - where(shuttle_based, 1994, 1995))


@step("Reliability growth factor", equation=3)
def growth_factor() -> Expr:
    """A Duane curve over the missions flown."""
    return given.growth_mission**given.growth_slope


@step("MTBM after calibration and growth", "h", equation=3)
def grown_mtbm() -> Expr:
    return base_mtbm * (given.mtbm_factor * technology_factor * growth_factor)
