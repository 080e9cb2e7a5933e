from statistics import NormalDist

import pytest

from ram_tui.methods.mttr.examples import load_example
from ram_tui.methods.mttr.prediction import Mixture, lognormal_percentile, predict


@pytest.mark.parametrize(
    ("mean", "deviation", "printed"),
    [
        (2.0, 1.0, (2.016278, 2.291695, 2.662167, 3.277087, 3.890629, 5.368230)),
        (1.0, 1.0, (0.873152, 1.094194, 1.424928, 2.055228, 2.781120, 4.904925)),
    ],
)
def test_lognormal_against_appendix_c(mean, deviation, printed):
    computed = [lognormal_percentile(mean, deviation / mean, percent) for percent in (60, 70, 80, 90, 95, 99)]
    assert computed == pytest.approx(printed, rel=1e-4)


def test_the_mixture_of_table_20_solves_equation_6():
    minutes = predict(load_example("mixture")).mixture.percentile(90)
    kinds = [(0.2, 8.1, 0.83), (0.4, 5.2, 0.29), (0.2, 6.5, 0.38), (0.2, 2.3, 0.85)]
    assert sum(share * NormalDist(mean, var**0.5).cdf(minutes) for share, mean, var in kinds) == pytest.approx(0.9)


def test_fixed_times_give_the_first_time_that_reaches_the_share():
    mixture = Mixture([1, 1], [10, 30], [0, 0])
    assert [mixture.percentile(percent) for percent in (10, 50, 51)] == pytest.approx([10, 10, 30])
    assert mixture.variation == pytest.approx(0.5)


def test_variances_add_over_the_tries(predicted):
    text = "name,indication,rate,interchange,interchange_sd,policy\na,x,2,20,3,iterative\nb,x,1,30,4,\n"
    assert predicted(text).mixture == Mixture([2, 1], [20, 50], [9, 25])


@pytest.mark.parametrize(
    "text",
    [
        "name,rate,interchange,interchange_sd,checkout\na,1,20,3,5\n",
        "name,rate,interchange,interchange_sd,policy,resolution\na,1,20,3,group,2\n",
    ],
)
def test_no_mixture_from_part_of_the_spread(predicted, text):
    assert predicted(text).mixture is None
