"""What must hold for any vehicle."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from dev.comparison.vehicles import draw
from ram_tui import Case, InputError, run
from ram_tui.model.driver import survey
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.fields import FIELDS, Range, names
from ram_tui.model.machinery.notation import QUANTITIES

MILESTONES = ["reliability_at_launch", "reliability_at_boost", "reliability_at_orbit", "reliability_at_reentry"]
PUBLIC = [name for name, quantity in QUANTITIES.items() if quantity.public]


def answered(count):
    cases, seed = [], 10_000
    while len(cases) < count:
        seed += 1
        try:
            cases.append(run(Case(draw(seed).inputs, corrected=seed % 2)).case)
        except InputError:
            continue
    return cases


@pytest.fixture(scope="module")
def cases():
    return answered(30)


def test_reliabilities_are_probabilities(cases):
    for results in map(run, cases):
        for name in PUBLIC:
            if "reliability" in name:
                assert np.all((results[name] >= 0) & (results[name] <= 1)), name


def test_without_redundancy_reliability_never_rises(cases):
    for case in cases:
        results = run(case.replace(units=1, units_required=1))
        assert np.all(np.diff([results[name] for name in (*MILESTONES, "reliability")], axis=0) <= 1e-15)


def test_corrected_k_of_n_reliability_never_rises_even_with_redundancy(cases):
    for case in cases:
        results = run(case.replace({"corrected.k_of_n": 1}))
        assert np.all(np.diff([results[name] for name in (*MILESTONES, "reliability")], axis=0) <= 1e-15)


def test_totals_equal_their_parts(cases):
    summed = ["actions", "unscheduled_manhours", "manhours", "spares", "removals", "earned_manpower"]
    for results in map(run, cases):
        for name in summed:
            assert results[f"total_{name}"] == approx(results[name].sum())
        assert results["group_actions"].sum() == approx(results["total_actions"])
        assert results["mission_reliability"] == approx(results["reliability"].prod())
        on, off = results["total_on_vehicle_manhours"], results["total_off_vehicle_manhours"]
        assert on + off == approx(results["total_unscheduled_manhours"])
        assert results["sequential_time"] == approx(results["maintenance_time"].sum() + results["inspection_time"])


def test_a_specified_reliability_is_met():
    results = run(Case({"specified_reliability.electrical": 0.97, "specified_reliability.landing_gear": 0.999}))
    assert results["unit_reliability.electrical"] == approx(0.97, rel=1e-14)
    assert results["unit_reliability.landing_gear"] == approx(0.999, rel=1e-14)


SPANS = {
    "dry_weight": (5000, 400_000),
    "length": (30, 250),
    "technology_year": (1990, 2020),
    "weibull_shape": (0.2, 1.5),
    "orbit_end": (1, 71),
    "pad_time": (0, 20),
    "fill_rate": (0.5, 0.999),
    "mtbm_factor.tiles": (0.01, 10),
    "weight.wing_group": (100, 9000),
    "abort_rate.electrical": (0.001, 0.2),
    "specified_reliability.hydraulics": (0.9, 1),
    "tank_mtbm.fluids": (1, 50),
}
COUNTS = {
    "mode": (0, 2),
    "main_engines": (1, 6),
    "aggregate_avionics": (0, 1),
    "air_aborts_only": (0, 1),
    "active.parachutes": (0, 1),
    "units.power_apu": (2, 4),
    "units_required.power_apu": (1, 2),
    "tank_included": (0, 1),
    "corrected": (0, 1),
}


@pytest.mark.parametrize("varied", [["dry_weight"], ["corrected", "length"], [*SPANS, *COUNTS]], ids=len)
def test_a_batch_equals_its_cases_run_one_by_one(varied):
    dice, size = np.random.default_rng(1996), 150
    arrays = {
        name: dice.uniform(*SPANS[name], size) if name in SPANS else dice.integers(*COUNTS[name], size, endpoint=True)
        for name in varied
    }
    batch = run(Case(arrays))
    together = {name: batch[name] for name in PUBLIC}
    surveyed = survey(Case(), arrays).values
    for index in range(0, size, 10):
        single = run(Case({name: values[index] for name, values in arrays.items()}))
        # Some processors round the power of an array otherwise than that of a number. The hydraulic abort rate is a
        # difference of terms near 5,000, so one last digit of theirs (9e-13) is 1e-9 of its least value.
        for name in PUBLIC:
            np.testing.assert_allclose(together[name][..., index], single[name], rtol=1e-9, atol=1e-14, err_msg=name)
        assert [surveyed[name][index] for name in SUMMARY] == approx(list(single.summary.values()), rel=1e-11)


def extreme(name):
    allowed = FIELDS[name.partition(".")[0]].allowed
    return st.tuples(st.just(name), st.sampled_from([allowed.low, allowed.low + 1e-9, allowed.high, 1, 0.5]))


NUMERIC = [name for name in names() if isinstance(FIELDS[name.partition(".")[0]].allowed, Range)]
WHOLE_FIELDS = [name for name, field in FIELDS.items() if isinstance(field.allowed, Range)]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(WHOLE_FIELDS * 8 + NUMERIC).flatmap(extreme), min_size=1, max_size=4))
def test_the_ends_of_the_ranges_give_finite_results_or_a_message(changes):
    try:
        results = run(Case(dict(changes)))
    except InputError as error:
        message = str(error)
    else:
        message = " ".join(results.warnings)
        assert all(np.isfinite(results[name]).all() for name in PUBLIC)
    assert not {"nan", "inf"} & set(message.lower().split())
