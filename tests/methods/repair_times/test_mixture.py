"""Expected values are printed in Dietz (1985), appendices C and E and table 6.1, or are derived here."""

import csv
import math

import numpy as np
import pytest
from scipy import integrate, stats

from ram_tui.methods.repair_times.documents import mixture_document
from ram_tui.methods.repair_times.mixture import (
    FIGHTER_TABLE,
    Action,
    Repairs,
    Subsystem,
    Vehicle,
    fighter,
    operate,
    percentile,
)
from ram_tui.reports.document import Table
from ram_tui.studies.repairs import Exponential, Lognormal

PRINTED = 0.00006
"""Half a unit in the fourth decimal, and a little for the thesis's single precision."""

SINGLE_FAULT = {2.0: 0.6668, 2.2: 0.7270, 3.2: 0.9149, 3.4: 0.9345, 3.6: 0.9500, 4.0: 0.9714, 4.4: 0.9839}
ADJUSTED = {
    0.8: 0.1472, 1.2: 0.3351, 1.4: 0.4255, 1.6: 0.5095, 1.8: 0.5864, 2.0: 0.6555, 2.2: 0.7167, 2.4: 0.7699,
    2.6: 0.8154, 2.8: 0.8536, 3.0: 0.8851, 3.2: 0.9107, 3.6: 0.9475, 4.0: 0.9700, 4.6: 0.9876, 5.0: 0.9933,
}  # fmt: skip


def less_reliable(factor):
    return Vehicle("scaled", [Subsystem(each.name, each.msbf * factor, each.repairs) for each in fighter().subsystems])


def tables(document):
    return {part.title: part for part in document.parts if isinstance(part, Table)}


def test_the_fighter_has_the_printed_reliability_and_moments():
    vehicle = fighter()
    computed = [vehicle.reliability, vehicle.msbf, vehicle.single_fault.mean_hours, vehicle.single_fault.variance]
    assert computed == pytest.approx([0.9004, 9.5324, 1.7439, 0.9492], abs=PRINTED)


def test_the_fighter_has_the_printed_distributions():
    vehicle = fighter()
    assert vehicle.single_fault.cdf(list(SINGLE_FAULT)) == pytest.approx(list(SINGLE_FAULT.values()), abs=PRINTED)
    assert vehicle.adjusted_cdf(list(ADJUSTED)) == pytest.approx(list(ADJUSTED.values()), abs=PRINTED)
    # Table 6.1 has 0.973 at 4 hours, where appendix E has 0.9714.
    table_6_1 = {0.5: 0.037, 1: 0.248, 1.5: 0.480, 2: 0.667, 2.5: 0.802, 3: 0.890, 3.5: 0.943, 4.5: 0.986}
    assert vehicle.single_fault.cdf(list(table_6_1)) == pytest.approx(list(table_6_1.values()), abs=0.0006)


def test_the_squadron_flies_as_printed():
    vehicle = fighter()
    adjusted = operate(vehicle.reliability, vehicle.adjusted_cdf)
    single = operate(vehicle.reliability, vehicle.single_fault.cdf)
    assert list(vars(adjusted).values()) == pytest.approx([0.8656, 0.7697, 5.5035], abs=PRINTED)
    assert [single.mean_availability, single.sorties_per_aircraft_day] == pytest.approx([0.8661, 5.5070], abs=PRINTED)


def test_every_fighter_variance_follows_one_rule():
    times = [action.time for action in fighter().single_fault.actions]
    assert len(times) == 70
    assert [time.variance for time in times] == pytest.approx([0.29 * time.mean for time in times], abs=0.0111)


def test_the_longest_repair_agrees_with_the_thesis_simulation():
    """0.00815 is the thesis's critical value for its 40,000 draws."""
    simulated = {0.6: 0.0658, 1.0: 0.2368, 1.6: 0.5070, 2.0: 0.6529, 3.0: 0.8825, 4.0: 0.9697}
    assert fighter().longest_repair_cdf(list(simulated)) == pytest.approx(list(simulated.values()), abs=0.00815)


@pytest.mark.parametrize(("factor", "printed"), [(0.3, 0.0416), (0.5, 0.0244), (0.75, 0.0167)])
def test_the_single_fault_model_errs_as_in_table_5_4(factor, printed):
    vehicle, hours = less_reliable(factor), np.linspace(0.2, 8, 40)
    gap = vehicle.single_fault.cdf(hours) - vehicle.longest_repair_cdf(hours)
    assert gap.max() == pytest.approx(printed, abs=0.00815)


def test_the_longest_repair_of_two_subsystems_by_enumeration():
    quick, slow = Exponential(1), Lognormal(1, 0.5)
    vehicle = Vehicle(
        "", [Subsystem("a", 1, Repairs([Action(1, quick)])), Subsystem("b", 2, Repairs([Action(1, slow)]))]
    )
    a, b = 1 - math.exp(-1), 1 - math.exp(-0.5)
    done_a, done_b = 1 - math.exp(-math.e), 0.5
    expected = (a * (1 - b) * done_a + (1 - a) * b * done_b + a * b * done_a * done_b) / (a + b - a * b)
    assert vehicle.longest_repair_cdf(math.e) == pytest.approx(expected)


def test_a_mixture_of_exponential_and_lognormal_repairs():
    repairs = Repairs([Action(0.25, Exponential(4)), Action(0.75, Lognormal.with_moments(2, 0.58))])
    assert repairs.mean_hours == pytest.approx(2.5)
    assert repairs.variance == pytest.approx(0.25 * 2 * 16 + 0.75 * (0.58 + 4) - 2.5**2)


@pytest.mark.parametrize("mean", [1e-6, 2, 1e6])
def test_percentiles_invert_the_distribution(mean):
    assert percentile(Exponential(mean).cdf, 0.9) == pytest.approx(mean * math.log(10))


def test_only_the_fighter_is_shown_beside_the_printed_results():
    document = mixture_document(fighter())
    rows = document.parts[-1].rows
    assert [row[2] for row in rows] == pytest.approx([row[1] for row in rows], abs=PRINTED)
    assert not document.warnings
    assert not any("printed" in title for title in tables(mixture_document(less_reliable(0.9))))


def test_the_correction_is_left_out_below_its_fitted_range():
    document = mixture_document(less_reliable(0.05))
    assert [row[0] for row in document.parts[1].rows] == ["Single fault", "Longest repair"]
    assert "left out" in document.warnings[0]


def test_a_correction_that_never_reaches_one_is_flagged():
    """At an MSBF of 0.953 it falls short by 0.11535 × 0.086414 − 0.00134."""
    vehicle = less_reliable(0.1)
    assert "levels off at 0.9914" in mixture_document(vehicle).warnings[0]
    assert percentile(vehicle.adjusted_cdf, 0.995) is None


@pytest.mark.parametrize("msbf", [1e-3, 1e12])
@pytest.mark.parametrize(("mean", "variance"), [(1e-6, 1e-20), (1e-6, 1e-8), (1e6, 1e4), (1e6, 1e16)])
def test_the_limits_of_a_table_give_true_percentiles(msbf, mean, variance):
    time = Lognormal.with_moments(mean, variance)
    document = mixture_document(Vehicle("", [Subsystem("a", msbf, Repairs([Action(1, time)]))]))
    assert document.parts[1].rows[-1][1:] == pytest.approx(time.quantile([0.5, 0.9, 0.95, 0.99]), rel=1e-6)


def test_the_fighters_percentiles_and_longest_repair_against_scipys_lognormal():
    vehicle = fighter()
    rows = list(csv.DictReader(FIGHTER_TABLE.read_text().splitlines()))
    msbf, chance, mean, variance = (
        np.array([float(row[key]) for row in rows]) for key in ("msbf", "probability", "mean", "variance")
    )
    times = stats.lognorm(np.sqrt(np.log(1 + variance / mean**2)), scale=mean**2 / np.sqrt(variance + mean**2))
    weights = chance * (1 - np.exp(-1 / msbf))
    for share, hours in {0.5: 1.5476, 0.9: 3.0736, 0.95: 3.6005}.items():
        assert np.average(times.cdf(hours), weights=weights) == pytest.approx(share, abs=3e-5)
        assert percentile(vehicle.single_fault.cdf, share) == pytest.approx(hours, abs=PRINTED)

    names = np.array([row["subsystem"] for row in rows])
    all_done = math.prod(1 - (weights * times.sf(2))[names == name].sum() for name in set(names))
    expected = (all_done - vehicle.reliability) / (1 - vehicle.reliability)
    assert vehicle.longest_repair_cdf(2) == pytest.approx(expected)
    assert expected == pytest.approx(0.6565, abs=PRINTED)
    # The thesis's 40,000 draws average 1.778, with a standard error of 0.005.
    longest_mean, _ = integrate.quad(lambda hours: 1 - vehicle.longest_repair_cdf(hours), 0, 20, epsabs=1e-4)
    assert longest_mean == pytest.approx(1.768, abs=0.0005)
    assert longest_mean == pytest.approx(1.778, abs=0.015)
