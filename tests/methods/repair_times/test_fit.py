import math

import numpy as np
import pytest
from scipy import stats

from ram_tui.errors import InputError
from ram_tui.methods.repair_times import fit as fitting
from ram_tui.methods.repair_times.documents import fit_document
from ram_tui.methods.repair_times.fit import fit_times

LOGNORMAL = np.random.default_rng(1).lognormal(0.4, 0.75, 200)


def by_name(fit):
    return {candidate.distribution.name: candidate for candidate in fit.candidates}


def rounded(hours, step):
    return np.maximum(np.round(hours / step), 1) * step


@pytest.fixture(scope="module")
def exact():
    return fit_times(LOGNORMAL, "sample")


@pytest.mark.parametrize(
    ("name", "family", "count"),
    [("lognormal", stats.lognorm, 2), ("Weibull", stats.weibull_min, 2), ("exponential", stats.expon, 1)],
)
def test_exact_times_are_fitted_as_scipy_fits_them(exact, name, family, count):
    ours = by_name(exact)[name]
    theirs = stats.goodness_of_fit(family, LOGNORMAL, known_params={"loc": 0}, n_mc_samples=1, rng=1)
    fitted = family(*theirs.fit_result.params)
    assert ours.statistic == pytest.approx(theirs.statistic, rel=1e-3)
    assert ours.aic == pytest.approx(2 * count - 2 * fitted.logpdf(LOGNORMAL).sum())
    time = ours.distribution
    assert [time.mean, time.variance, time.quantile(0.9)] == pytest.approx([*fitted.stats(), fitted.ppf(0.9)], rel=1e-3)


def test_the_p_value_agrees_with_stephens_formula(exact):
    """D'Agostino and Stephens's approximation for a normal sample whose mean and variance are estimated."""
    candidate = by_name(exact)["lognormal"]
    adjusted = candidate.statistic * (1 + 0.75 / 200 + 2.25 / 200**2)
    assert 0.34 < adjusted < 0.6
    assert candidate.p_value == pytest.approx(math.exp(0.9177 - 4.279 * adjusted - 1.38 * adjusted**2), abs=0.03)


def test_the_right_distribution_wins_and_the_wrong_are_rejected(exact):
    assert exact.best.distribution.name == "lognormal"
    assert [candidate.is_rejected for candidate in exact.candidates] == [False, True, True]
    assert exact.mean_hours == pytest.approx(LOGNORMAL.mean())


def test_rounded_times_are_fitted_as_scipy_fits_intervals():
    hours = rounded(LOGNORMAL, 1)
    intervals = stats.CensoredData.interval_censored(np.where(hours > 1, hours - 0.5, 0), hours + 0.5)
    sigma, _, scale = stats.lognorm.fit(intervals, floc=0)
    fit = fit_times(hours, "sample")
    assert fit.rounding == 1
    assert vars(by_name(fit)["lognormal"].distribution) == pytest.approx({"mu": math.log(scale), "sigma": sigma}, 1e-3)
    assert by_name(fit)["exponential"].is_rejected


def test_rounding_does_not_make_the_test_reject_the_right_distribution(monkeypatch):
    """At the 5% level, 100 samples give from 1 to 11 rejections 99 times in 100."""
    monkeypatch.setattr(fitting, "SIMULATED_SAMPLES", 199)
    samples = rounded(np.random.default_rng(2).lognormal(0.4, 0.75, (100, 300)), 0.5)
    assert 1 <= sum(by_name(fit_times(sample, ""))["lognormal"].is_rejected for sample in samples) <= 11


def test_ten_minute_steps_typed_as_decimal_hours_are_seen():
    assert fit_times(np.round(rounded(LOGNORMAL, 1 / 6), 2), "").rounding == pytest.approx(1 / 6)


def test_two_kinds_of_repair_fit_nothing_and_the_report_says_so():
    document = fit_document(fit_times(rounded(np.r_[LOGNORMAL, 40 + LOGNORMAL], 0.5), ""))
    assert "rejects all three" in document.parts[0]
    assert "prefer the recorded percentiles" in document.warnings[0]


def test_the_chart_shows_the_share_recorded_by_the_end_of_each_interval():
    document = fit_document(fit_times([1, 1, 1, 1, 2, 2, 3, 5], ""))
    points = document.parts[-1].series[0]
    assert (points.x, points.y) == ([1.5, 2.5, 3.5, 5.5], [0.5, 0.75, 0.875, 1])
    assert "With 8 times" in document.warnings[0]


def test_progress_is_reported_for_each_distribution():
    calls = []
    fit_times(rounded(LOGNORMAL, 1), "", lambda *call: calls.append(call))
    assert calls == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize(
    ("hours", "message"),
    [
        ([1, 2, 3], "at least 8"),
        ([1, 2] * 5, "too alike"),
        (range(9), "must be from"),
        ([math.nan] * 9, "must be from"),
    ],
)
def test_unusable_times_are_refused(hours, message):
    with pytest.raises(InputError, match=message):
        fit_times(hours, "sample")
