"""The space adjustment: the MTBM over a mission whose failure rate rises at launch and falls in orbit (equation 9)."""

from functools import partial

from ram_tui.model.equations import orbit
from ram_tui.model.equations.growth import grown_mtbm
from ram_tui.model.equations.profile import (
    ANY_FAILURE,
    ascent_hours,
    boost_hours,
    orbit_hours,
    pad_hours,
    reentry_hours,
)
from ram_tui.model.machinery.expressions import Apply, Expr, Shared
from ram_tui.model.machinery.notation import corrected, exp, expm1, given, step, where


@step("Failure rate", "1/h", equation=6)
def failure_rate() -> Expr:
    return 1 / grown_mtbm


def _survival(hours: Expr) -> Expr:
    """The chance of no failure in so many hours at the steady rate."""
    return exp(failure_rate * -hours)


def _failure(hours: Expr) -> Expr:
    return -expm1(failure_rate * -hours)


@step("Chance of a failure on the pad", equation=8)
def pad_failure() -> Expr:
    return _failure(pad_hours)


@step("Chance of a failure in powered flight", equation=8)
def boost_failure() -> Expr:
    return _failure(given.launch_factor * boost_hours)


@step("Mean hours of work on the pad and in powered flight", "h", equation=9)
def uptime_to_boost_end() -> Expr:
    return (pad_failure + (1 - pad_failure) * boost_failure / given.launch_factor) * grown_mtbm


@step("Mean hours of work from boost to orbit", "h", equation=9)
def uptime_in_ascent() -> Expr:
    """The 1996 program takes the launch failure rate here, for this phase and for the pad."""
    factor = Shared(where(corrected("ascent_rate"), 1, given.launch_factor))
    reached = _survival(factor * pad_hours + given.launch_factor * boost_hours)
    return reached * _failure(factor * ascent_hours) * grown_mtbm / factor


@step("Mean hours of work in orbit, once there", "h", equation=9)
def orbit_integral() -> Expr:
    """The integral, over the hours t in orbit, of exp(-failure_rate * (t^shape - t_insertion^shape) / divisor)."""
    operands = (failure_rate, ANY_FAILURE.insertion_time, orbit_hours, given.weibull_shape, ANY_FAILURE.weibull_divisor)
    return where(
        corrected("orbit_integral"),
        Apply("integral", partial(orbit.hours_in_orbit, orbit.gauss), *operands),
        Apply("simpson", partial(orbit.hours_in_orbit, orbit.simpson), *operands),
    )


@step("Mean hours of work in orbit", "h", equation=9)
def uptime_in_orbit() -> Expr:
    return _survival(ANY_FAILURE.orbit) * orbit_integral


@step("Mean hours of work in reentry", "h", equation=9)
def uptime_in_reentry() -> Expr:
    return _survival(ANY_FAILURE.reentry) * _failure(reentry_hours) * grown_mtbm


@step("Steady-state MTBM over repeated missions", "h", equation=9)
def steady_state_mtbm() -> Expr:
    """The mean hours of work in a mission, over the chance of a failure in it."""
    uptime = uptime_to_boost_end + uptime_in_ascent + uptime_in_orbit + uptime_in_reentry
    return uptime / _failure(ANY_FAILURE.landing)


@step("MTBM after the space adjustment", "h", equation=9)
def adjusted_mtbm() -> Expr:
    """Shuttle data already come from space flight. An inherent fraction of 0 also leaves the MTBM as it is."""
    flown = given.source.chosen("shuttle") & ~given.adjust_shuttle_mtbm
    return where(flown | (given.inherent_fraction.equals(0) & given.mission_mtbm.typed), grown_mtbm, steady_state_mtbm)
