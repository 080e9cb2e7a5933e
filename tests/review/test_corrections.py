"""Each correction against something that does not share its code: a mended listing, an integral or a hand formula."""

import json
from itertools import pairwise
from math import comb, exp
from pathlib import Path

import pytest
from pytest import approx
from scipy.integrate import quad

from ram_tui import Case, run
from ram_tui.files.store import read_case
from ram_tui.model import frozen
from ram_tui.model.inputs.errata import ERRATA

ROOT = Path(__file__).parents[2]
# What the restored 1996 program computes, in double precision, once the named slips are mended in its listing.
MENDED = json.loads((ROOT / "tests/recorded/errata/corrected.json").read_text())
DERIVED_HERE = {
    "orbit_integral", "average_removal_rate", "loaded_scheduled_share", "cost_turn_time", "stack_reliability",
    "spares_in_repair",
}  # fmt: skip
ORBITER = Case(dry_weight=165_000, length=122, wing_span=78)


def corrected(case, *names):
    return run(case.replace({f"corrected.{name}": 1 for name in names}))


def test_every_switch_is_checked():
    assert set(ERRATA.keys) == (MENDED.keys() - {"together"}) | DERIVED_HERE


@pytest.mark.parametrize("name", MENDED)
def test_a_correction_gives_what_the_mended_listing_gives(name):
    case, values = Case(MENDED[name]["inputs"]), MENDED[name]["values"]
    listed, ours = run(case), corrected(case, *MENDED[name]["corrected"])
    assert {key: ours[key] for key in values} == approx(values, rel=1e-9, abs=1e-14)
    assert {key: listed[key] for key in values} != approx(values, rel=1e-8, abs=0)


def mission(case, rate, pad):
    """The milestones, and the chance of no failure by time t: the manual's equations 6 and 7, integrated as written."""
    times = [0, pad, *(pad + case[name] for name in ("boost_end", "orbit_start", "orbit_end", "mission_end"))]

    def hazard(t):
        if times[1] <= t < times[2]:
            return rate * case["launch_factor"]
        return rate * (t / times[3]) ** (case["weibull_shape"] - 1) if times[3] <= t < times[4] else rate

    def survival(t):
        return exp(-sum(quad(hazard, start, min(end, t))[0] for start, end in pairwise(times) if start < t))

    return times, survival


PROFILES = {
    "default": {},
    "an odd number of steps": {"orbit_end": 2.5, "mission_end": 3.5, "pad_time": 6},
    "no step": {"orbit_end": 1.3, "mission_end": 2, "launch_factor": 3},
    "wear-out": {"weibull_shape": 1.4, "orbit_start": 4, "air_aborts_only": 1},
}


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("key", ["tail_group", "power_apu"])
def test_the_corrected_mission_is_the_integral_of_the_manuals_failure_rate(profile, key):
    case = ORBITER.replace(PROFILES[profile])
    results = corrected(case, "ascent_rate", "orbit_integral", "weibull_scale", "critical_mtbm")
    times, survival = mission(case, 1 / results[f"mtbm.{key}"], case["pad_time"])
    steady = sum(quad(survival, *phase)[0] for phase in pairwise(times)) / (1 - survival(times[-1]))
    assert results[f"space_mtbm.{key}"] == approx(steady, rel=1e-7)
    assert run(case)[f"space_mtbm.{key}"] != approx(steady, rel=1e-4)
    pad = 0 if case["air_aborts_only"] else case["pad_time"]
    times, survival = mission(case, results[f"abort_rate.{key}"] / steady, pad)
    assert 1 - results[f"reliability.{key}"] == approx(1 - survival(times[-1]), rel=1e-6)


@pytest.mark.parametrize("profile", ["an odd number of steps", "no step"])
def test_the_orbit_integral_is_wrong_without_its_own_switch(profile):
    case, others = ORBITER.replace(PROFILES[profile]), ("ascent_rate", "weibull_scale")
    simpson, exact = (corrected(case, *others, *more)["space_mtbm.power_apu"] for more in ([], ["orbit_integral"]))
    assert simpson < 0.999 * exact


def test_a_specified_reliability_still_comes_out_with_every_correction():
    results = run(ORBITER.replace({"corrected": 1, "specified_reliability.electrical": 0.97}))
    assert results["reliability.electrical"] == approx(0.97, rel=1e-12)


def test_k_of_n_is_the_binomial_sum():
    results = corrected(Case({"units.power_apu": 4, "units_required.power_apu": 3}), "k_of_n")
    unit = results["unit_reliability.power_apu"]
    assert results["reliability.power_apu"] == approx(sum(comb(4, k) * unit**k * (1 - unit) ** (4 - k) for k in (3, 4)))


def test_only_active_subsystems_weigh_in_the_removal_rate():
    results = corrected(Case(), "average_removal_rate")
    rows = zip(results["active"], results["removal_rate"], results["mission_mtbm"], strict=True)
    active = [(rate, 1 / mtbm) for is_active, rate, mtbm in rows if is_active]
    assert len(active) < 34
    assert results["weighted_removal_rate"] == approx(sum(a * b for a, b in active) / sum(b for _, b in active))


def test_releasing_a_loaded_file_keeps_its_scheduled_hours():
    loaded = read_case(ROOT / "legacy_inputs/DEFAULT.DAT").case
    released = frozen.release(loaded)
    assert run(released)["total_scheduled_manhours"] == approx(5727, abs=0.5)  # As the 1996 program gives it.
    stored = sum(loaded["scheduled_manhours"] * run(loaded)["active"])
    assert corrected(released, "loaded_scheduled_share")["total_scheduled_manhours"] == approx(stored, rel=1e-6)


def test_the_three_that_change_only_a_report():
    case = Case(tank_included=1, booster_included=1, pad_time=12, integration_days=3)
    results = corrected(case, "cost_turn_time", "stack_reliability", "spares_in_repair")
    assert results["cost_turnaround_days.max_2_shift"] == approx(72 / 24 + results["sequential_time"] / 16 + 3 + 1)
    stages = results["tank_reliability"] * results["booster_reliability"]
    assert results["stack_boost_reliability"] == approx(stages * results["boost_reliability"])
    assert results["reported_in_repair"] == approx(results["removal_rate"] * results["actions"] * 12 * 97 / 365)
