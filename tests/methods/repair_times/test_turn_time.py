"""A Poisson sum of repairs has mean n·m and variance n·(v + m²), and is zero with chance exp(−n)."""

import math

import numpy as np
import pytest
from scipy import stats

from ram_tui.errors import InputError
from ram_tui.methods.repair_times.turn_time import Workload, simulate
from ram_tui.studies.repairs import MOST_DRAWN_SINGLY, Spread, Work


def one_subsystem(actions, hours=2):
    return Workload([Work("a", actions, hours, 0, 1)])


@pytest.mark.parametrize(
    ("spread", "expected"),
    [
        ("fighter", [1.8691, 2.9952, 3.4237]),
        ("Electronics", [1.5134, 3.9405, 5.1686]),
        (" 0.864", [1.5134, 3.9405, 5.1686]),
        ("exponential", [2 * math.log(2), 2 * math.log(10), 2 * math.log(20)]),
    ],
)
def test_percentiles_of_a_two_hour_repair(spread, expected):
    assert Spread.parse(spread).about(2).quantile([0.5, 0.9, 0.95]) == pytest.approx(expected, abs=6e-5)


@pytest.mark.parametrize("text", ["", "0", "-1", "86", "nan", "inf", "figther"])
def test_a_bad_spread_is_refused(text):
    with pytest.raises(InputError, match="or a coefficient of variation"):
        Spread.parse(text)


@pytest.mark.parametrize("actions", [3, 5_000])
@pytest.mark.parametrize(("spread", "variance"), [("fighter", 0.58), ("1", 4), ("exponential", 4)])
def test_the_total_has_the_moments_of_a_poisson_sum(actions, spread, variance):
    total = simulate(one_subsystem(actions), Spread.parse(spread), 100_000).sequential
    expected_variance = actions * (variance + 4)
    assert total.mean() == pytest.approx(2 * actions, abs=4 * math.sqrt(expected_variance / 100_000))
    assert total.var() == pytest.approx(expected_variance, rel=0.03)
    assert np.mean(total == 0) == pytest.approx(math.exp(-actions), abs=0.003)


def test_the_chance_of_finishing_matches_the_closed_form_for_exponential_repairs():
    counts = np.arange(1, 60)
    expected = math.exp(-3) + stats.poisson.pmf(counts, 3) @ stats.gamma.cdf(10, counts, scale=2)
    total = simulate(one_subsystem(3), Spread("exponential"), 100_000).sequential
    assert np.mean(total <= 10) == pytest.approx(expected, abs=0.005)


def test_one_draw_for_many_repairs_gives_the_percentiles_of_drawing_each():
    each, at_once = (simulate(one_subsystem(MOST_DRAWN_SINGLY + more), Spread()).sequential for more in (0, 1e-9))
    assert np.quantile(at_once, [0.5, 0.9, 0.99]) == pytest.approx(np.quantile(each, [0.5, 0.9, 0.99]), rel=0.006)


@pytest.mark.parametrize(("inspection", "expected"), [(1, [6, 7.25, 11]), (10, [10, 12.5, 20])])
def test_fixed_work_combines_as_in_ram(inspection, expected):
    workload = Workload([Work("a", 0, 2, 12, 2), Work("b", 5, 0, 4, 1)], inspection, sequential_weight=0.25)
    times = simulate(workload, Spread(), 100)
    assert [set(hours) for hours in (times.parallel, times.weighted, times.sequential)] == [{each} for each in expected]


def test_the_seed_fixes_the_result():
    first, again, other = (simulate(one_subsystem(3), Spread(), 100, seed).sequential for seed in (1, 1, 2))
    assert first.tolist() == again.tolist() != other.tolist()


def test_progress_reaches_the_end_and_can_cancel():
    calls = []
    simulate(one_subsystem(1), Spread(), 12_000, progress=lambda *call: calls.append(call))
    assert calls == [(5_000, 12_000), (10_000, 12_000), (12_000, 12_000)]
    with pytest.raises(ZeroDivisionError):
        simulate(one_subsystem(1), Spread(), progress=lambda done, total: done / 0)


@pytest.mark.parametrize(
    ("actions", "missions", "seed", "message"),
    [(1, 99, 1, "missions is 99"), (1, 10**9, 1, "1,000,000"), (1, 100, -1, "seed"), (-1, 100, 1, "a: RAM gives -1")],
)
def test_what_cannot_be_simulated_is_refused(actions, missions, seed, message):
    with pytest.raises(InputError, match=message):
        simulate(one_subsystem(actions), Spread(), missions, seed)


def test_the_tail_and_the_longer_of_two_subsystems_match_a_convolution():
    """The total of 3 repairs on average, each of mean 2 h and variance 0.58, by Fourier transform on a grid."""
    step, repair = 0.01, stats.lognorm(0.36797, scale=math.exp(0.62544))
    hours = np.arange(8192) * step
    one = repair.cdf(hours + step / 2) - repair.cdf(hours - step / 2)
    done = np.cumsum(np.fft.irfft(np.exp(3 * (np.fft.rfft(one) - 1))))
    ninetieth, longer = hours[np.searchsorted(done, 0.9)], step * np.sum(1 - done**2)
    assert [ninetieth, longer] == pytest.approx([11.0, 8.07], abs=0.03)

    work = Work("a", 3, 2, 0, 1)
    alone, pair = (simulate(Workload([work] * count), Spread("fighter"), 100_000) for count in (1, 2))
    assert np.quantile(alone.sequential, 0.9) == pytest.approx(ninetieth, abs=0.1)
    assert pair.parallel.mean() == pytest.approx(longer, abs=0.05)
