"""The mission profile: each subsystem's operating hours, and the failure rate along them (equations 6 to 8)."""

from typing import NamedTuple

from ram_tui.model.machinery.expressions import Expr, Shared
from ram_tui.model.machinery.notation import Quantity, among, corrected, given, result, step, where

landing_gear = among(["landing_gear"], "landing gear")
_main_engines = among(["propulsion_main"], "main engines")

# The landing gear counts cycles, not hours: one on the ground and one at landing. Main engines stop at orbit.


@result("Operating hours in ground processing", "h", legacy="POH", if_deleted=None)
def ground_hours() -> Expr:
    return given.ground_hours.otherwise(where(landing_gear, 1, given.ground_time))


@result("Operating hours on the pad", "h", legacy="GOH", if_deleted=None)
def pad_hours() -> Expr:
    return given.pad_hours.otherwise(where(landing_gear, 0, given.pad_time))


@result("Operating hours in powered flight", "h", legacy="LOH", if_deleted=None)
def boost_hours() -> Expr:
    return given.boost_hours.otherwise(where(landing_gear, 0, given.boost_end))


@result("Operating hours from boost to orbit", "h", legacy="TOH", if_deleted=None)
def ascent_hours() -> Expr:
    return given.ascent_hours.otherwise(where(landing_gear, 0, Shared(given.orbit_start - given.boost_end)))


@result("Operating hours in orbit", "h", legacy="OOH", if_deleted=None)
def orbit_hours() -> Expr:
    in_orbit = Shared(given.orbit_end - given.orbit_start)
    return given.orbit_hours.otherwise(where(landing_gear | _main_engines, 0, in_orbit))


@result("Operating hours in reentry", "h", legacy="ROH", if_deleted=None)
def reentry_hours() -> Expr:
    returning = where(_main_engines, 0, Shared(given.mission_end - given.orbit_end))
    return given.reentry_hours.otherwise(where(landing_gear, 1, returning))


@result("Operating hours from the pad to landing", "h", legacy="THRS", if_deleted=None)
def mission_hours() -> Expr:
    return pad_hours + boost_hours + ascent_hours + orbit_hours + reentry_hours


@result("Operating hours on the ground and in the mission", "h", if_deleted=None)
def operating_hours() -> Expr:
    return ground_hours + mission_hours


class Exposure(NamedTuple):
    """Hours at the steady failure rate that are as risky as the mission up to each milestone.

    A unit with failure rate L reaches a milestone with probability exp(-L * exposure), which is equation 8.
    """

    launch: Expr
    boost: Expr
    orbit: Expr
    reentry: Expr
    landing: Expr
    insertion_time: Expr
    """Not an exposure: the unit's own operating hours at orbit insertion."""
    weibull_divisor: Expr


def _exposure(prefix: str, label: str, pad: Expr) -> Exposure:
    def named(name: str, milestone: str, hours: Expr) -> Quantity:
        about = "Hours at the steady failure rate that are as risky as the mission so far."
        return Quantity(f"{prefix}_{name}", f"{label} {milestone}", "h", hours, about, equation=8)

    shape = given.weibull_shape
    insertion = Quantity(f"{prefix}_clock", "Operating hours at orbit insertion", "h", pad + boost_hours + ascent_hours)
    boost = named("to_boost_end", "to the end of boost", pad + given.launch_factor * boost_hours)
    orbit = named("to_orbit", "to orbit", boost + ascent_hours)
    matched = where(corrected("weibull_scale") & (insertion > 0), insertion, given.orbit_start)
    about = (
        "It is meant to make the failure rate in orbit start from the steady rate. The 1996 program sets it for the"
        " hours since launch, though the unit's own hours include the pad."
    )
    divisor = Quantity(f"{prefix}_divisor", "Weibull divisor", "", shape * matched ** (shape - 1), about, equation=6)
    in_orbit = ((insertion + orbit_hours) ** shape - insertion**shape) / divisor
    reentry = named("to_reentry", "to reentry", orbit + in_orbit)
    landing = named("to_landing", "to landing", reentry + reentry_hours)
    return Exposure(pad, boost, orbit, reentry, landing, insertion, divisor)


@step("Pad hours in which a failure is critical", "h")
def critical_pad_hours() -> Expr:
    return where(given.air_aborts_only, 0, pad_hours)


ANY_FAILURE = _exposure("exposure", "Exposure", pad_hours)
CRITICAL_FAILURE = _exposure("critical_exposure", "Critical exposure", critical_pad_hours)
