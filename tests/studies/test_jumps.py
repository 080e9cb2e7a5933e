from pytest import approx

from ram_tui import Case, run, sweep, uncertainty
from ram_tui.studies.engine.plans import Plan, axis_of
from ram_tui.studies.sweep.jumps import jumps_in

VEHICLE = Case(corrected=1, length=150, wing_span=90, technology_year=2025)
WEIGHTS = {"dry_weight": "200000:230000:4"}


def test_a_coarse_sweep_names_the_jump_between_its_points_and_the_floor_behind_it():
    jump, *_ = jumps_in(VEHICLE, Plan([axis_of("dry_weight", WEIGHTS["dry_weight"])]), ["mission_reliability"]).found
    assert 214_000 < jump.at < 215_000
    sides = run(VEHICLE.replace(dry_weight=[jump.at - 1, jump.at + 1]))["mission_reliability"]
    assert [jump.before, jump.after] == approx(sides, abs=1e-4)
    assert sides == approx([0.906, 0.947], abs=0.002)
    [warning] = [it for it in sweep(VEHICLE, WEIGHTS).warnings if "jump" in it]
    assert "floor" in warning
    assert "electrical" in warning.lower()


def test_the_refit_has_none():
    assert not [it for it in sweep(VEHICLE.replace(refit=1), WEIGHTS).warnings if "jump" in it]


def test_sweeps_and_samples_warn_of_a_weight_outside_the_aircraft_data():
    def outside(study):
        return [it for it in study.warnings if "outside the aircraft data" in it]

    refit = Case(refit=1)
    assert "In 1 of 3 cases" in outside(sweep(refit, {"dry_weight": [1e5, 2e5, 4e5]}))[0]
    assert outside(uncertainty(refit, {"dry_weight": "uniform:300000,400000"}, samples=64))
    assert not outside(sweep(refit, {"dry_weight": [1e5, 2e5]}))
