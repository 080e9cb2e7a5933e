"""The sums that are not written out as equations, against SciPy or a plain loop."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from ram_tui import Case, run
from ram_tui.model.equations import orbit
from ram_tui.model.equations.reliability import at_least
from ram_tui.model.equations.spares import poisson_stock, poisson_within

PROFILES = [(3, 70, 0.28), (0, 70, 0.28), (11, 0.7, 1.0), (3, 200.3, 0.6), (1, 33.5, 1.4), (3, 0.3, 0.28)]


def survival(rate, start, shape):
    return lambda time: math.exp(-rate * (time**shape - start**shape) / shape)


def simpson_by_hand(function, start, hours):
    steps = int(hours / 0.5)
    if not steps:
        return 0
    weights = [1, *(4 if step % 2 else 2 for step in range(1, steps)), 1]
    width = hours / steps
    return sum(weight * function(start + step * width) for step, weight in enumerate(weights)) * width / 3


@pytest.mark.parametrize(("start", "hours", "shape"), PROFILES)
@pytest.mark.parametrize("cases", [5, 200], ids=["point by point", "by series"])
def test_the_listed_rule_equals_the_plain_sum(start, hours, shape, cases):
    rates = np.geomspace(1e-8, 50, cases)
    expected = [simpson_by_hand(survival(rate, start, shape), start, hours) for rate in rates]
    ours = orbit.hours_in_orbit(orbit.simpson, rates, start, hours, shape, shape)
    assert ours == approx(expected, rel=1e-12, abs=0)


def test_the_series_holds_when_every_case_has_its_own_profile():
    dice = np.random.default_rng(9)
    rates, starts = np.exp(dice.uniform(-10, 2, 300)), dice.uniform(0, 20, 300)
    hours, shapes = dice.uniform(0, 150, 300), dice.uniform(0.1, 1.3, 300)
    expected = [
        simpson_by_hand(survival(rate, start, shape), start, length)
        for rate, start, length, shape in zip(rates, starts, hours, shapes, strict=True)
    ]
    assert orbit.hours_in_orbit(orbit.simpson, rates, starts, hours, shapes, shapes) == approx(expected, rel=1e-12)


@pytest.mark.parametrize(("start", "hours", "shape"), PROFILES)
def test_the_corrected_rule_is_the_integral(start, hours, shape):
    rates = np.geomspace(1e-6, 3, 70)
    breaks = start + hours * np.geomspace(1e-9, 0.5, 12)
    expected = [
        integrate.quad(survival(rate, start, shape), start, start + hours, points=breaks, epsabs=0, epsrel=1e-11)[0]
        for rate in rates[::10]
    ]
    assert orbit.hours_in_orbit(orbit.gauss, rates, start, hours, shape, shape)[::10] == approx(expected, rel=1e-9)


@pytest.mark.parametrize("fill_rate", [0.01, 0.5, 0.95, 0.999_999])
def test_spares_are_the_poisson_quantile(fill_rate):
    means = np.linspace(0.001, 20, 400)
    stock = poisson_stock(means, fill_rate)
    assert stock.tolist() == stats.poisson.ppf(fill_rate, means).tolist()
    assert poisson_within(means, stock) == approx(stats.poisson.cdf(stock, means), rel=1e-12)


def test_k_of_n_is_the_binomial_tail():
    required, installed = np.array([1, 2, 3, 5, 40, 1]), np.array([1, 3, 3, 9, 100, 100])
    for reliability in (0.0, 0.3, 0.999, 1.0):
        expected = stats.binom.sf(required - 1, installed, reliability)
        assert at_least(required, installed, reliability) == approx(expected, rel=1e-12)


def test_the_space_adjustment_keeps_its_digits_at_a_huge_mtbm():
    """As failures become rare, equation 9 tends to the MTBM times mission hours over exposure."""
    results = run(Case(base_mtbm=1e18, technology_growth=0))
    exposure = 2 + 20 * 0.14 + 0.86 + (73**0.28 - 3**0.28) / 0.28 + 1
    assert results["space_mtbm.wing_group"] == approx(1e18 * 74 / exposure, rel=1e-12)
