"""mission_length fits the whole profile."""

import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, InputError, run

MILESTONES = ("boost_end", "orbit_start", "orbit_end", "mission_end")


def profile(case):
    return [case[name] for name in MILESTONES]


def test_the_orbit_takes_up_the_change():
    assert Case(mission_length=240) == Case(orbit_end=239, mission_end=240)
    assert Case(mission_length="10 days")["mission_length"] == 240


def test_a_typed_ascent_and_reentry_keep_their_hours():
    case = Case(boost_end=0.2, orbit_start=2, orbit_end=70).replace(mission_length=100)
    assert profile(case) == [0.2, 2, 98, 100]


def test_it_mends_a_reentry_that_mission_end_stretched():
    assert Case(mission_end=240).replace(mission_length=240) == Case(mission_length=240)


def test_every_length_has_phases_in_order_and_an_answer():
    lengths = np.geomspace(0.01, 10_000, 200)
    case = Case(mission_length=lengths)
    times = np.array(np.broadcast_arrays(*profile(case)))
    assert np.all(np.diff(times, axis=0) >= 0)
    assert np.all(np.diff(times, axis=1) >= 0)
    assert times[-1] == approx(lengths)
    assert np.all(run(case)["mission_reliability"] > 0)


def test_a_batch_gives_each_case_the_profile_that_it_has_alone():
    lengths = [0.05, 1 / 6, 1.9, 2, 500]
    together = np.array(np.broadcast_arrays(*profile(Case(mission_length=lengths)))).T
    assert together == approx(np.array([profile(Case(mission_length=hours)) for hours in lengths]))


def test_a_hop_that_grows_long_again_has_the_standard_profile():
    assert Case(mission_length="10 min").replace(mission_length=72) == Case()


@pytest.mark.parametrize("inputs", [{"mission_length": 10_001}, {"mission_length": 240, "mission_end": 100}])
def test_a_length_out_of_range_or_in_conflict_is_refused(inputs):
    with pytest.raises(InputError, match="mission_length"):
        Case(inputs)
