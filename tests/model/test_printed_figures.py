"""NASA's own printed results (Ebeling, NASA-CR-203254).

Figures 8 and 28 come from the 1996 build. Figures 23 and 25 to 27 come from earlier builds, so each test of them
starts from one printed column and checks a stage that those builds share with ours.
"""

import pytest
from pytest import approx

from ram_tui import Case, run
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Constant
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.results import Results

SEVEN_DIGITS = 5e-7
MILESTONES = ("launch", "boost", "orbit", "reentry")


def starting_from(case, **printed):
    """Results in which these quantities take their printed values."""
    return Results(Evaluation(case, {QUANTITIES[name]: Constant(value) for name, value in printed.items()}))


@pytest.mark.parametrize(
    ("stage", "totals", "reliabilities", "manhours"),
    [
        (
            "tank",
            (0.9075152, 3329.643, 2330.75),
            (0.9964802, 0.982161, 0.9983931, 0.9721467, 0.9553647),
            (217.0578, 1458, 467.8713, 868.2203, 318.4931),
        ),
        (
            "booster",
            (0.9567603, 198.9104, 139.2372),
            (0.9811791, 0.9903752, 0.9933847, 0.9911461),
            (85.50128, 43.52143, 29.86765, 40.02),
        ),
    ],
)
def test_figure_8(stage, totals, reliabilities, manhours):
    results = run(Case({f"{stage}_included": 1, f"{stage}_scheduled_share": 0.7}))
    ours = [results[f"{stage}_{name}"] for name in ("reliability", "unscheduled_manhours", "scheduled_manhours")]
    assert ours == approx(totals, rel=SEVEN_DIGITS)
    assert results[f"{stage}_part_reliability"] == approx(reliabilities, rel=SEVEN_DIGITS)
    assert results[f"{stage}_part_unscheduled_manhours"] == approx(manhours, rel=SEVEN_DIGITS)


def test_figure_28_as_closely_as_the_restored_program_gets():
    results = run(Case(dry_weight=10_200))
    reliabilities = [results[f"{milestone}_reliability"] for milestone in (*MILESTONES, "mission")]
    assert reliabilities == approx([0.9044517, 0.7858233, 0.7526112, 0.530323, 0.4983197], abs=4e-6)
    assert results["total_mission_actions"] == approx(72.65527, rel=2.5e-4)
    assert results["total_ground_actions"] == approx(134.9292, rel=2.5e-4)
    assert results["average_time"] + 24 == approx(2503.041, rel=1e-3)


@pytest.mark.parametrize(
    ("key", "units", "critical_mtbm", "one_unit", "milestones"),
    [
        ("wing_group", 1, 26669.64, 0.9992543, (0.9996251, 0.9995202, 0.9994879, 0.9992918, 0.9992543)),
        ("body_group", 1, 2000.753, 0.9901056, (0.9950144, 0.9936228, 0.9931958, 0.9906006, 0.9901056)),
        ("landing_gear", 1, 569414.1, 0.9999983, (1, 1, 1, 1, 0.9999983)),
        ("propulsion_main", 3, 6445.978, 0.9978831, (0.9953568, 0.9940605, 0.9936627, 0.9936627, 0.9936627)),
        ("electrical", 2, 384.5242, 0.9495768, (0.999341, 0.9989281, 0.9987819, 0.9977008, 0.9974575)),
        ("avionics_gnc", 2, 3713.157, 0.9946564, (0.9999928, 0.9999881, 0.9999865, 0.9999743, 0.9999714)),
    ],
)
def test_figure_23_reliabilities_from_critical_mtbms(key, units, critical_mtbm, one_unit, milestones):
    results = starting_from(Case({f"units.{key}": units}, pad_time=10), critical_mtbm=critical_mtbm)
    names = [*(f"reliability_at_{milestone}" for milestone in MILESTONES), "reliability"]
    assert results[f"unit_reliability.{key}"] == approx(one_unit, abs=2e-7)
    assert [results[f"{name}.{key}"] for name in names] == approx(milestones, abs=2e-7)


@pytest.mark.parametrize(
    ("manhours", "crew", "people"),
    [
        (23.10979, 2.137762, [1, 3, 5, 5]),
        (674.4797, 2.137762, [6, 3, 5, 6]),
        (813.9248, 4.5, [7, 5, 7, 7]),
        (10.1734, 1.98833, [1, 2, 3, 3]),
    ],
)
def test_figure_25_manpower_from_manhours(manhours, crew, people):
    results = starting_from(Case(repair_crew_size=crew), manhours=manhours)
    names = ("workload_manpower", "assigned_positions", "assigned_manpower", "earned_manpower")
    assert [results[f"{name}.wing_group"] for name in names] == people
    assert results["manning_factor"] == approx(1.372549, rel=SEVEN_DIGITS)


def test_figure_25_phase_inspection():
    results = run(Case(inspection_crew=4, inspection_hours=4))
    assert (results["inspection_manhours"], results["inspection_manpower"]) == (16, 4)


@pytest.mark.parametrize(
    ("in_repair", "spares", "fill_rate"),
    [
        (0.8199155, 3, 0.9901355),
        (0.7376647, 3, 0.99311),
        (8.199767, 15, 0.9898019),
        (7.57177, 14, 0.9889027),
        (7.35545e-03, 0, 0.9926715),
        (4.55854, 9, 0.9815111),
        (12.34584, 20, 0.9846472),
        (0.2148958, 2, 0.998591),
        (7.145002, 13, 0.9850001),
        (1.049547, 4, 0.9955227),
        (2.9044, 7, 0.9900324),
        (5.729828e-02, 1, 0.9984198),
    ],
)
def test_figure_26_spares_from_the_number_in_repair(in_repair, spares, fill_rate):
    """The figure does not state its goal. 0.98 lies under its lowest fill rate."""
    results = starting_from(Case(fill_rate=0.98), units_in_repair=in_repair)
    assert results["spares.wing_group"] == spares
    assert results["effective_fill_rate.wing_group"] == approx(fill_rate, abs=5e-7)


def test_figure_27_turn_times_from_maintenance_times():
    """That build counted the 2 pad hours in the mission: 74 hours."""
    results = starting_from(Case(mission_end=74), parallel_time=294.0075, sequential_time=542.9354)
    assert results["average_time"] == approx(343.7931, rel=SEVEN_DIGITS)
    printed = {
        "turn_time_days": [37.75094, 43.97414, 68.86692, 19.37547, 22.48707, 34.93346, 13.25031, 15.32471, 23.62231],
        "turnaround_days": [40.83427, 47.05747, 71.95026, 22.45881, 25.5704, 38.01679, 16.33365, 18.40804, 26.70564],
        "missions_per_vehicle": [
            *(6.448694, 5.564041, 3.591771, 12.1376, 10.56259, 6.948699, 17.16209, 15.05473, 10.08479)
        ],
        "fleet_size": [2, 3, 4, 1, 2, 2, 1, 1, 2],
    }
    for name, values in printed.items():
        assert results[f"schedule_{name}"] == approx(values, rel=1e-6)
