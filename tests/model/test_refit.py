"""The third basis: positive, smooth and monotonic in size, through the same DRIVER."""

import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, load, run, save, solve
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.model.refit.coefficients import LAWS

REFIT = Case(refit=1, length=150, wing_span=90, technology_year=2025)
WEIGHTS = np.geomspace(2_000, 2_000_000, 4_001)


@pytest.mark.parametrize("source", ["aircraft", "shuttle"])
@pytest.mark.parametrize(
    ("name", "way"), [("mission_reliability", -1), ("vehicle_mtbm", -1), ("total_actions", 1), ("total_manhours", 1)]
)
def test_heavier_is_never_better_and_nothing_jumps(source, name, way):
    case = REFIT.replace(source="shuttle") if source == "shuttle" else REFIT
    values = run(case.replace(dry_weight=WEIGHTS))[name]
    assert (values > 0).all()
    steps = way * np.diff(np.log(values))
    assert (steps > 0).all()
    assert np.abs(np.diff(steps) / steps[1:]).max() < 0.01


def test_length_and_span_have_no_effect():
    assert run(REFIT.replace(length=20, wing_span=900)).summary == run(REFIT).summary


def test_an_aircraft_system_follows_its_power_law():
    level, slope, _ = LAWS["mtbm"]["hydraulic"]
    light, heavy = run(REFIT.replace(dry_weight=[50_000, 200_000]))["refit_hydraulic_mtbm"]
    assert (light, heavy) == approx((level, level * 4**slope))


def test_a_shuttle_record_scales_by_the_aircrafts_slope_but_a_typed_one_never():
    case = REFIT.replace({"source.electrical": "shuttle"}, dry_weight=[100_000, 200_000])
    light, heavy = run(case)["mtbm.electrical"]
    assert heavy / light == approx(2 ** LAWS["mtbm"]["electrical"][1])
    # 27.2 h is the record itself.
    light, heavy = run(case.replace({"shuttle_mtbm.electrical": 27.2}))["mtbm.electrical"]
    assert heavy == light


def test_people_are_counted_on_every_shift():
    results = run(Case(ORBITER, refit=1, shifts=3))
    positions = results["assigned_positions.tiles"]
    assert results["assigned_manpower.tiles"] == np.ceil(3 * positions * 21 * 8 / (144 * 0.85))


def test_any_flight_takes_a_vehicle():
    assert run(REFIT.replace(missions_per_year=[0, 1e-3]))["fleet_size"].tolist() == [0, 1]


def test_a_solver_finds_the_weight_of_a_known_reliability():
    wanted = run(REFIT.replace(dry_weight=214_500))["mission_reliability"]
    assert solve(REFIT, "dry_weight", f"mission_reliability={wanted}").case["dry_weight"] == approx(214_500, rel=1e-5)


def test_a_toml_case_stores_it_and_a_dat_says_that_it_cannot(tmp_path):
    assert not save(REFIT, tmp_path / "a.toml")
    assert run(load(tmp_path / "a.toml")).summary == run(REFIT).summary
    assert "refit" in " ".join(save(REFIT, tmp_path / "a.DAT"))
