"""One team on each vehicle, and the refit's work and aborts, which follow the design."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ram_tui import Case, like, run
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.records.shuttle import ORBITER

SEEDED = settings(derandomize=True, max_examples=40, deadline=None)
BASES = [{}, {"corrected": 1}, {"refit": 1}]


@st.composite
def vehicles(draw):
    case = Case(
        draw(st.sampled_from(BASES)),
        staffing="team",
        dry_weight=draw(st.floats(8_000, 600_000)),
        mission_length=draw(st.floats(0.1, 2_000)),
        team_size=draw(st.integers(1, 500)),
        shifts=draw(st.sampled_from([1, 2, 3])),
    )
    case = case.replace(draw(st.dictionaries(st.sampled_from(["crews.tiles", "crews.electrical"]), st.integers(1, 9))))
    way = draw(st.sampled_from([None, "aircraft", "shuttle"]))
    return like(case, way) if way else case


@SEEDED
@given(vehicles(), st.sampled_from(SUBSYSTEMS.keys))
def test_less_work_never_lengthens_the_turn(case, key):
    results = run(case.replace({f"manhours_factor.{key}": np.geomspace(0.01, 100, 25)}))
    assert np.all(np.diff(results["turn_time_days"]) * np.sign(np.diff(results["total_hangar_manhours"])) >= -1e-9)


@SEEDED
@given(vehicles())
def test_the_flight_rate_does_not_change_the_turn_but_the_fleet_follows_it(case):
    results = run(case.replace(missions_per_year=[1, 6, 24, 100, 1000]))
    assert np.ptp(results["turn_time_days"]) == 0
    assert np.all(np.diff(results["fleet_size"]) >= 0)
    assert results["fleet_size"][-1] > results["fleet_size"][0]


def test_the_orbiter_by_hand():
    results = run(like(Case(ORBITER), "shuttle"))
    planned = results["total_scheduled_manhours"] + results["inspection_manhours"]
    on_vehicle = results["total_on_vehicle_manhours"] + 0.98 * planned
    assert on_vehicle == approx(42_400, rel=0.002)
    workdays = on_vehicle / (23 * 24)
    assert results["turn_time_days"] == approx(workdays + 5 + 24)
    assert results["calendar_turn_days"] == approx(workdays * 30.44 / 21 + 5 + 24, rel=1e-3)
    assert results["fleet_size"] == math.ceil(7.3 * (results["calendar_turn_days"] + 10) / 365.25 - 0.01)
    assert results["teams"] == math.ceil(7.3 * workdays / 252)


def test_ten_times_the_work_takes_ten_times_the_days_in_the_hangar():
    case = like(Case(ORBITER), "aircraft").replace(inspection_hours=0)
    once, tenfold = run(case), run(case.replace(manhours_factor=10))
    assert tenfold["work_days"] == approx(10 * once["work_days"])


def test_a_small_job_gets_no_larger_team_than_finishes_it_in_a_workday():
    results = run(Case(refit=1, staffing="team", shifts=3, team_size=[1_000, 50_000]))
    assert results["work_days"] == approx([1, 1])
    assert results["manpower"][0] == results["manpower"][1] < 1_000


def test_typed_crews_limit_their_subsystem():
    case = like(Case(ORBITER), "shuttle").replace({"crews.propulsion_mps": 1})
    alone = run(case.replace(staffing="assigned"))["maintenance_time.propulsion_mps"]
    assert run(case)["work_days"] == approx(alone / 24)
    assert alone > run(case)["team_hours"]


def test_aircraft_like_the_tiles_keep_their_failures_and_take_an_aircrafts_scheduled_share():
    aircraft, shuttle = (run(like(Case(ORBITER), way)) for way in ("aircraft", "shuttle"))
    assert aircraft["unscheduled_manhours.tiles"] == shuttle["unscheduled_manhours.tiles"]
    shares = aircraft["scheduled_manhours"] / np.maximum(aircraft["unscheduled_manhours"], 1e-9)
    assert shares[SUBSYSTEMS.index["tiles"]] == approx(shares[SUBSYSTEMS.index["hydraulics"]])


def test_scheduled_work_grows_with_the_engines_on_the_refit_alone():
    engines = Case(ORBITER, source="shuttle", main_engines=[1, 3, 33])
    refit, listed = (run(engines.replace(refit=basis))["scheduled_manhours.propulsion_main"] for basis in (1, 0))
    assert refit / refit[0] == approx([1, 3, 33])
    assert np.ptp(listed) == 0


@pytest.mark.parametrize(
    ("in_flight_only", "expected"), [(0, [0.768, 0.627, 0.507, 0.191]), (1, [0.964, 0.944, 0.926, 0.845])]
)
def test_the_space_adjustment_counts_once_in_the_aborts(in_flight_only, expected):
    """The expected values are those of an audit of the refit, made with independent code."""
    case = Case(ORBITER, refit=1, air_aborts_only=in_flight_only).replace(mission_length=[12, 72, 240, 4_800])
    assert run(case)["mission_reliability"] == approx(expected, abs=0.001)


@SEEDED
@given(st.floats(8_000, 600_000), st.sampled_from(["aircraft", "shuttle"]))
def test_a_longer_mission_is_never_safer(weight, way):
    case = like(Case(dry_weight=weight), way).replace(mission_length=np.geomspace(0.05, 10_000, 40))
    assert np.all(np.diff(run(case)["mission_reliability"]) <= 0)


@pytest.mark.parametrize(
    ("inputs", "words", "quiet"),
    [
        ({"technology_year": 2025}, "by more than 10", {"technology_year": 2000}),
        ({"mission_length": 400}, "longer than any", {"mission_length": 399}),
        ({"staffing": "workload"}, "follows the flight rate", {"staffing": "team"}),
        ({"dry_weight": 165_000}, "Use a team", {"dry_weight": 165_000, "staffing": "team"}),
        ({"mission_end": 240}, "re-enters for many hours", {"mission_length": 240}),
    ],
)
def test_a_warning_comes_only_when_it_holds(inputs, words, quiet):
    assert words in " ".join(run(Case(inputs)).warnings)
    assert words not in " ".join(run(Case(quiet)).warnings)
