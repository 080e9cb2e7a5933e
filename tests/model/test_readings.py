import math

import numpy as np
import pytest

from ram_tui import Case
from ram_tui.model import driver  # noqa: F401 (declares the results)
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.regressions.readings import FIGURE, READINGS

# Ebeling, NASA-CR-203254, figure 28, page 1: one dictionary for each kind of number.
FIGURE_28 = (
    {
        "launch_reliability": 0.9044517,
        "boost_reliability": 0.7858233,
        "orbit_reliability": 0.7526112,
        "reentry_reliability": 0.530323,
        "mission_reliability": 0.4983197,
    },
    {"total_mission_actions": 72.65527, "total_ground_actions": 134.9292},
    {"avg_processing_hours": 2503.041},
)
BY_NAME = {reading.name: reading for reading in READINGS}


def misses(case, substitutes=None):
    """The largest relative miss among the numbers of each kind."""
    at = Evaluation(case, substitutes)
    return np.array(
        [np.max([abs(at(QUANTITIES[name]) / printed - 1) for name, printed in kind.items()], 0) for kind in FIGURE_28]
    )


def test_figure_28_supports_those_readings_that_claim_it_and_no_others():
    fitted, every_weight = Case(dry_weight=10_200), Case(dry_weight=np.arange(9000, 11_501))
    ours = misses(fitted)
    assert (ours < [1e-6, 3e-4, 1e-3]).all()

    def is_ruled_out(reading):
        worst = ((misses(case, reading.substitutes).T / ours).max(axis=-1) for case in (fitted, every_weight))
        return all(times.min() >= 3 for times in worst)

    assert [it.name for it in READINGS if is_ruled_out(it)] == [it.name for it in READINGS if FIGURE in it.support]


def test_names_differ():
    assert len(BY_NAME) == len(READINGS)


@pytest.mark.parametrize(
    ("name", "regression", "change"),
    [
        ("airframe_crew: -0.5456, or +0.5456", "airframe_crew", 2 * 0.5456 * math.log(70)),
        ("main_engine_crew: -0.00274, or +0.00274", "oms_engine_crew", 2 * 0.00274 * 70),
        ("main_engine_crew: -0.00274, or +0.00274", "mps_engine_crew", 0),
        ("main_engine_crew: +0.262, or +262", "rcs_engine_crew", (262 - 0.262) * math.log(2)),
        ("emergency_radio_removal_rate: -2.767, or -2767", "emergency_radio_removal_rate", -2767 + 2.767),
    ],
)
def test_an_alternative_changes_its_one_term(name, regression, change):
    line = QUANTITIES[regression].limited.raw
    assert Evaluation(Case(), BY_NAME[name].substitutes)(line) - Evaluation(Case())(line) == pytest.approx(change)


def test_an_alternative_reaches_where_the_line_is_used_outside_its_regression():
    """As listed, the lighting floor acts only if the power equation is below its own."""
    case, lighting = Case(mode=2, cooling=400, kva=11, wetted_area=1000), QUANTITIES["lighting_mtbm"]
    case = case.replace({"source.electrical": "shuttle"})
    assert Evaluation(case)(lighting) == 2.8
    assert Evaluation(case, BY_NAME["electric_power_mtbm: -14.853, or +14.853"].substitutes)(lighting) < 0
