import math

import pytest

from ram_tui import Case, InputError, allocate, like, run, solve
from ram_tui.model.inputs.wbs import STRUCTURE

BASE = run(Case())


def reliability(changes):
    return run(Case(changes))["mission_reliability"]


def test_a_linear_result_is_solved_exactly():
    assert solve(Case(), "pad_manpower", "manpower<=150").changes == {"pad_manpower": 17}
    days = solve(Case(), "pad_days", "turn_time_days>=400").changes["pad_days"]
    assert days == pytest.approx(400 - (BASE["turn_time_days"] - 1), rel=1e-6)


def test_a_factor_on_all_subsystems_follows_the_exponential_law():
    factor = solve(Case(), "mtbm_factor", "mission_reliability=0.95").changes["mtbm_factor"]
    assert factor == pytest.approx(math.log(BASE["mission_reliability"]) / math.log(0.95), rel=1e-4)


def test_the_technology_year_just_meets_the_target():
    answer = solve(Case(), "technology_year", "mission_reliability=0.9")
    year = answer.changes["technology_year"]
    assert reliability({"technology_year": year - 0.002}) < 0.9 <= reliability({"technology_year": year})
    assert f"whole year that meets it is {math.ceil(year)}" in answer.message


def test_a_step_is_found_at_its_edge():
    # Equation 41: five vehicles do while the missions are under 5.01 times those of one.
    answer = solve(Case(), "missions_per_year", "fleet_size=5")
    assert answer.changes["missions_per_year"] == pytest.approx(5.01 * BASE["missions_per_vehicle"], rel=1e-6)
    assert "step here, to 6" in answer.message


def test_the_nearest_of_several_crossings_is_taken_and_the_others_named():
    # The original records .4818 at 100,000 lb, .4921 at 150,000 and .4465 at 200,000.
    answer = solve(Case(dry_weight=200_000), "dry_weight", "mission_reliability=0.49", between=(100_000, 200_000))
    assert 150_000 < answer.changes["dry_weight"] < 200_000
    assert any("does not move one way" in warning for warning in answer.warnings)


def test_a_crossing_close_to_cases_without_an_answer():
    end = solve(Case(), "mission_end", "mission_reliability=0.52").changes["mission_end"]
    assert reliability({"mission_end": end + 0.001}) < 0.52 <= reliability({"mission_end": end})


def test_counts_and_choices():
    needed = math.ceil(math.log(0.01) / math.log(1 - BASE["unit_reliability.body_group"]))
    assert solve(Case(), "units.body_group", "reliability.body_group=0.99").changes == {"units.body_group": needed}
    assert solve(Case(), "source.body_group", "mission_reliability=0.6").changes == {"source.body_group": "shuttle"}
    assert solve(Case(), "rcs_engines", "units.propulsion_rcs>4.5").changes == {"rcs_engines": 5}


@pytest.mark.parametrize(
    ("name", "between", "best", "limit"),
    [
        ("technology_year", (1990, 2010), {"technology_year": 2010}, "the end of the range searched"),
        ("orbit_end", None, {"orbit_end": 72}, "mission_end must be at least orbit_end"),
        ("dry_weight", (100_000, 200_000), None, "turns back"),
        ("depot_days", None, {}, "does not depend on time in the depot"),
    ],
)
def test_an_unreachable_target_gives_the_best_and_its_limit(name, between, best, limit):
    answer = solve(Case(), name, "mission_reliability=0.99", between=between)
    assert not answer.reached
    assert limit in answer.message
    assert answer.results["mission_reliability"] == reliability(answer.changes)
    assert answer.changes == best or (best is None and answer.results["mission_reliability"] >= 0.4920716)


def test_a_target_that_always_holds_changes_nothing():
    answer = solve(Case(), "pad_days", "manpower=500")
    assert answer.reached
    assert answer.case == Case()


def test_proportional_allocation_follows_the_exponential_law():
    held = BASE["reliability.tiles"]
    gain = math.log(BASE["mission_reliability"] / held) / math.log(0.95 / held)
    changes = allocate(Case(), 0.95, hold="tiles").changes
    assert "mtbm_factor.tiles" not in changes
    assert list(changes.values()) == pytest.approx([gain] * 26, rel=1e-4)


@pytest.mark.parametrize("by", ["mtbm", "reliability"])
@pytest.mark.parametrize("share", ["proportional", "worst-first"])
def test_an_allocation_just_meets_its_target_with_redundancy(by, share):
    case = Case({"units.body_group": 2, "specified_reliability.electrical": 0.9, "mtbm_factor.wing_group": 0.5})
    answer = allocate(case, 0.9, hold=["avionics_gnc", "tanks"], by=by, share=share)
    results = run(case.replace(answer.changes))
    assert 0.9 <= results["mission_reliability"] < 0.90001
    assert results["reliability.tanks_lox"] == run(case)["reliability.tanks_lox"]
    assert results["reliability.electrical"] > 0.9


def test_worst_first_raises_the_worst_to_one_level_and_leaves_the_rest():
    answer = allocate(Case(), 0.75, share="worst-first")
    assert set(answer.changes) == {"mtbm_factor.body_group", "mtbm_factor.surface_actuators"}
    others = BASE["mission_reliability"] / BASE["reliability.body_group"] / BASE["reliability.surface_actuators"]
    assert answer.results["reliability.body_group"] == pytest.approx(math.sqrt(0.75 / others), rel=1e-6)


def test_an_answer_as_listed_says_when_the_corrections_would_undo_it():
    answer = solve(Case(), "launch_factor", "mission_reliability=0.52")
    corrected = reliability({**answer.changes, "corrected": 1})
    assert corrected < 0.52
    assert answer.warnings[0].startswith("Too few crews")
    assert answer.warnings[1].endswith(f"misses the target: it then gives mission reliability {corrected:.3g}.")
    assert not allocate(Case(corrected=1, staffing="team"), 0.6).warnings


def test_a_result_is_never_rounded_across_its_target():
    assert "gives mission reliability 0.9123." in solve(Case(), "technology_year", "mission_reliability=0.9123").message
    # This target lies between the default vehicle's reliability and its three digits.
    assert BASE["mission_reliability"] == pytest.approx(0.505, abs=0.0005)
    target = (BASE["mission_reliability"] + 0.505) / 2
    side = ">=" if BASE["mission_reliability"] > 0.505 else "<="
    answer = solve(Case(), "pad_days", f"mission_reliability{side}{target}")
    shown = float(answer.message.rpartition("At worst it is ")[2].rstrip("."))
    assert answer.reached
    assert (shown >= target) == (side == ">=")


def test_held_subsystems_limit_an_allocation():
    answer = allocate(Case(), 0.95, hold="structural")
    assert not answer.reached
    ceiling = math.prod(BASE[f"reliability.{key}"] for key in STRUCTURE)
    assert answer.results["mission_reliability"] == pytest.approx(ceiling, rel=1e-5)
    assert "The least reliable: body (" in answer.message


def test_the_models_floor_limits_specified_reliabilities():
    assert "a million hours" in allocate(Case(), 0.99999, by="reliability").message


@pytest.mark.parametrize(
    "study",
    [
        lambda: allocate(Case(), 1),
        lambda: allocate(Case(), 0.9, by="cost"),
        lambda: allocate(Case(dry_weight=[1e4, 2e4]), 0.9),
        lambda: solve(Case(), "shifts", "fleet_size=3", between=(0, 9)),
        lambda: solve(Case(), "main_engines", "fleet_size=3", between=(2.2, 2.8)),
        lambda: solve(Case(mode=1, weight=500), "dry_weight", "fleet_size=3"),
    ],
)
def test_refusals(study):
    with pytest.raises(InputError):
        study()


def test_an_answer_outside_the_aircraft_data_says_so():
    def outside(answer):
        return [warning for warning in answer.warnings if "outside the 36 aircraft" in warning]

    # The aircraft of the 1992 report run from the T-38A to the C-5A.
    heavy = solve(Case(), "dry_weight", "manpower>=9000", between=(5e5, 9e6))
    [warning] = outside(heavy)
    assert f"report: dry weight is {heavy.changes['dry_weight']:,.0f} lb (the data: 6,673 to 320,083)" in warning
    # The default vehicle has drivers outside the data, but these answers do not move them.
    assert not outside(solve(Case(), "technology_year", "mission_reliability=0.9"))
    assert not outside(allocate(Case(), 0.9))


def test_with_a_team_the_answer_is_a_whole_team_and_crews_are_no_lever():
    case = like(Case(), "shuttle")
    size = next(size for size in range(1, 200) if run(case.replace(team_size=size))["turn_time_days"] <= 20)
    assert f"The nearest whole team that meets it is {size}," in solve(case, "team_size", "turn_time_days=20").message
    assert "Solve for team_size instead." in solve(case, "crews", "turn_time_days=20").message
