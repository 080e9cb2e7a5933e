"""Manpower is 133 plus pad_manpower, and turn time is a constant plus pad_days and integration_days.

So each has a distribution that is known exactly.
"""

import math
from statistics import NormalDist

import numpy as np
import pytest
from scipy import stats

from ram_tui import Case, InputError, run, sobol, uncertainty
from ram_tui.studies.engine.distributions import distribution_of, unit_points
from ram_tui.studies.sobol import indices

Z90 = NormalDist().inv_cdf(0.9)
SIGMA = math.sqrt(math.log(1.25))


@pytest.mark.parametrize(
    ("distribution", "mean", "ninetieth"),
    [
        ("uniform:10,30", 20, 28),
        ("Triangular(0, 10, 40)", 50 / 3, 40 - math.sqrt(0.1 * 40 * 30)),
        (("normal", 100, 10), 100, 100 + 10 * Z90),
        ("lognormal:20,10", 20, 20 * math.exp(SIGMA * Z90 - SIGMA**2 / 2)),
        ("choice:1,2,3,10", 4, 10),
    ],
)
def test_each_distribution_has_its_mean_and_percentile(distribution, mean, ninetieth):
    study = uncertainty(Case(), {"pad_manpower": distribution}, results="manpower")
    assert study.mean("manpower").value - 133 == pytest.approx(mean, rel=1e-3)
    assert study.percentile("manpower", 90).value - 133 == pytest.approx(ninetieth, rel=2e-3)


def test_the_stated_error_matches_the_real_one():
    inputs = {"pad_days": "normal:50,3", "integration_days": "normal:50,4"}
    centre = run(Case(pad_days=50, integration_days=50))["turn_time_days"]
    studies = [uncertainty(Case(), inputs, results="turn_time_days", samples=1024, seed=seed) for seed in range(16)]
    for truth, estimates in (
        (centre + 5 * Z90, [study.percentile("turn_time_days", 90) for study in studies]),
        (0.9, [study.chance(f"turn_time_days={centre + 5 * Z90}") for study in studies]),
    ):
        scores = np.array([(value - truth) / error for value, error in estimates])
        assert 0.6 < np.sqrt(np.mean(scores**2)) < 1.6


def test_the_seed_fixes_the_samples():
    def drawn(seed):
        return uncertainty(Case(), {"pad_days": "uniform:1,2"}, samples=100, seed=seed)["pad_days"].tolist()

    assert drawn(1) == drawn(1) != drawn(2)
    assert len(drawn(1)) == 100


def test_samples_without_an_answer_stay_in_the_statistics():
    study = uncertainty(Case(), {"pad_manpower": "uniform:-10,30"}, results="manpower", targets="manpower<=143")
    assert study.unanswered == {"pad_manpower must be from 0 to 100000.": 4096}
    assert study.chance("manpower<=143").value == 0.25
    tables = {part.title: part for part in study._document.parts if hasattr(part, "rows")}
    assert tables["Chance of meeting each target"].rows[0][-1] == 50
    _, median, _, if_lowest, if_highest = tables["manpower (people)"].rows[3]
    assert (median, if_lowest, if_highest) == pytest.approx((148, 143, 153), abs=0.02)
    assert sum(study._document.parts[-1].series[0].y) == pytest.approx(75)


def test_whole_numbers_are_equally_likely():
    engines = distribution_of("main_engines", "uniform:2,5").quantiles(unit_points(1024, 1, 0)[0])
    assert np.bincount(engines.astype(int)).tolist() == [0, 0, 256, 256, 256, 256]


@pytest.mark.parametrize(
    ("inputs", "options", "message"),
    [
        ({"length": "gaussian:1,2"}, {}, "no distribution called"),
        ({"length": "normal:70"}, {}, "MEAN,SD"),
        ({"length": "normal:70,0"}, {}, "above 0"),
        ({"length": "triangular:1,5,3"}, {}, "rising order"),
        ({"length": "60,80"}, {}, "expected a distribution"),
        ({"source": "uniform:1,2"}, {}, "is a choice"),
        ({"length": "uniform:-2,-1"}, {}, "No case has an answer"),
        ({"length": "uniform:60,80"}, {"samples": 10**9}, "1,000,000,000 samples"),
        ({"length": "uniform:60,80"}, {"samples": 10}, "from 64"),
        ({"length": "uniform:60,80"}, {"seed": -1}, "seed"),
        ({"length": "uniform:60,80"}, {"targets": "mission_reliability=95"}, "from 0 to 1"),
        ({"length": "uniform:60,80"}, {"targets": "manpower"}, "quotes"),
        ({}, {}, "not 0"),
    ],
)
def test_refusals(inputs, options, message):
    with pytest.raises(InputError, match=message):
        uncertainty(Case(), inputs, **options)


def test_sobol_indices_of_a_sum_are_the_shares_of_its_variance():
    inputs = {"pad_days": "normal:50,3", "integration_days": "normal:50,4", "depot_days": "uniform:1,9"}
    found = sobol(Case(), inputs, result="turn_time_days", samples=4096).indices
    assert list(found) == ["integration_days", "pad_days", "depot_days"]
    for one, share in zip(found.values(), (16 / 25, 9 / 25, 0), strict=True):
        assert (one.first_order, one.total) == pytest.approx((share, share), abs=0.01)
        assert abs(one.total - share) <= 4 * one.total_error + 1e-12


def test_the_estimators_give_the_ishigami_indices_as_scipy_does():
    def ishigami(x):
        return np.sin(x[0]) + 7 * np.sin(x[1]) ** 2 + 0.1 * x[2] ** 4 * np.sin(x[0])

    first, second = np.pi * (2 * unit_points(2**14, 6, 0).reshape(2, 3, -1) - 1)
    crossed = np.array([ishigami(np.where(np.arange(3)[:, None] == row, second, first)) for row in range(3)])
    a, b = ishigami(first), ishigami(second)
    ours = indices(a, b, crossed, np.mean([a, b]))
    assert ours == pytest.approx(np.array([[0.3139, 0.4424, 0], [0.5576, 0.4424, 0.2437]]), abs=0.02)
    theirs = stats.sobol_indices(func={"f_A": a[None], "f_B": b[None], "f_AB": crossed[:, None]}, n=2**14)
    assert ours == pytest.approx(np.array([theirs.first_order, theirs.total_order]), abs=1e-3)


def test_sobol_says_what_it_cannot_know():
    partly = sobol(Case(), {"pad_days": "uniform:-1,9"}, result="turn_time_days", samples=256)
    assert any("biased" in warning for warning in partly.warnings)
    with pytest.raises(InputError, match="does not change with these inputs"):
        sobol(Case(), {"pad_days": "uniform:1,9"}, samples=64)
