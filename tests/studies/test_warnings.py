import pytest

from ram_tui import Case, run, sobol, sweep, uncertainty

WEIGHTS = {"dry_weight": "uniform:150000,180000"}


def slips(study):
    return [warning for warning in study.warnings if "slips of the 1996 program" in warning]


def test_a_sweep_names_the_furthest_move_of_plain_runs():
    listed, corrected = (run(Case(dry_weight=200_000, corrected=switch))["total_manhours"] for switch in (0, 1))
    [warning] = slips(sweep(Case(), {"dry_weight": [-1, 100_000, 200_000]}))
    assert warning.endswith(f"2 of 2 cases checked. The furthest: manhours from {listed:,.0f} to {corrected:,.0f}.")


@pytest.mark.parametrize("study", [uncertainty, sobol])
def test_samples_are_checked_unless_they_are_corrected(study):
    [warning] = slips(study(Case(), WEIGHTS, samples=64))
    assert "in 16 of 16 cases checked" in warning
    assert not slips(study(Case(corrected=1), WEIGHTS, samples=64))


def test_nothing_is_said_of_small_moves_or_of_a_sweep_of_the_corrections():
    assert not slips(sweep(Case({"corrected": 1, "corrected.k_of_n": 0}), {"dry_weight": [100_000, 200_000]}))
    assert not slips(sweep(Case(dry_weight=200_000), {"corrected": [0, 1]}))
