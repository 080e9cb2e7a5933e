import pytest

from ram_tui import Case, run, sobol, sweep, uncertainty

WEIGHTS = {"dry_weight": "uniform:150000,180000"}


def slips(study):
    return [warning for warning in study.warnings if "slips of the 1996 program" in warning]


def test_a_sweep_names_the_furthest_move_of_plain_runs():
    listed, corrected = (run(Case(dry_weight=200_000, corrected=switch))["total_manhours"] for switch in (0, 1))
    [warning] = slips(sweep(Case(), {"dry_weight": [-1, 100_000, 200_000]}))
    assert warning.startswith("In 2 of 2 cases tried: ")
    assert f"manhours from {round(listed, -3):,.0f} to {round(corrected, -2):,.0f} and" in warning
    assert "in the worst case." in warning


@pytest.mark.parametrize("study", [uncertainty, sobol])
def test_samples_are_checked_unless_they_are_corrected(study):
    [warning] = slips(study(Case(), WEIGHTS, samples=64))
    assert "In 16 of 16 cases tried" in warning
    assert not slips(study(Case(corrected=1), WEIGHTS, samples=64))


def test_nothing_is_said_of_small_moves_or_of_a_sweep_of_the_corrections():
    assert not slips(sweep(Case({"corrected": 1, "corrected.k_of_n": 0}), {"dry_weight": [100_000, 200_000]}))
    assert not slips(sweep(Case(dry_weight=200_000), {"corrected": [0, 1]}))


def test_a_sweep_counts_the_cases_with_too_few_crews_and_gives_the_first():
    def days(staffing):
        return run(Case(staffing=staffing))["turn_time_days"]

    # With fifty crews typed on every subsystem, none is left to follow the workload.
    warning = sweep(Case(), {"crews": [50, None]}).warnings[0]
    assert warning.startswith("In 1 of 2 cases tried: Too few crews")
    assert f"from {days('assigned'):.3g} to {days('team'):.3g} days in the first such case." in warning
    assert not any("Too few crews" in it for it in sweep(Case(), {"staffing": ["assigned", "workload"]}).warnings)
