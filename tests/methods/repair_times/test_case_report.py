import math

import numpy as np
import pytest

from ram_tui import Case, InputError, run
from ram_tui.methods.repair_times.documents import case_document
from ram_tui.methods.repair_times.turn_time import workload_of
from ram_tui.reports.document import Table
from ram_tui.studies.repairs import Spread

# The 1996 program's GTT, TJJ, TXY and TSKT(1) for the default vehicle at 10,200 lb, in hours.
SEQUENTIAL, PARALLEL, WEIGHTED, WING_REPAIR = (
    4961.887558770513,
    1855.5795538024609,
    2476.8411547960714,
    2.629072321540498,
)


def report(changes=None, spread="electronics", **options):
    document = case_document(run(Case(changes)), Spread.parse(spread), **{"missions": 2000, **options})
    return document, *(part for part in document.parts if isinstance(part, Table))


def test_the_work_to_simulate_adds_up_to_the_1996_total():
    workload = workload_of(run(Case(dry_weight=10_200)))
    hours = [(work.actions * work.repair_hours + work.scheduled_hours) / work.crews for work in workload.subsystems]
    assert sum(hours) + workload.inspection_hours == pytest.approx(SEQUENTIAL, rel=1e-9)


def test_the_1996_figures_stand_beside_the_simulation():
    _, repairs, turn, _ = report({"dry_weight": 10_200, "shifts": 2}, "exponential")
    assert [row[1] for row in turn.rows] == pytest.approx(
        [hours / 16 + 1 for hours in (PARALLEL, WEIGHTED, SEQUENTIAL)]
    )
    assert repairs.rows[0][2:5] == pytest.approx(WING_REPAIR * np.array([1, math.log(2), math.log(10)]))


@pytest.mark.parametrize("spread", ["electronics", "fighter", "exponential"])
def test_the_simulated_mean_total_is_rams(spread):
    changes = {"corrected": 1, "crews.tiles": 4, "shifts": 3, "integration_days": 2, "turn_time_proration": 1}
    _, _, turn, _ = report(changes, spread, missions=10_000)
    (_, ram_parallel, parallel, *_), weighted, (_, _, mean, error, *_) = turn.rows
    expected = run(Case(changes))["turn_time_days"]
    assert abs(mean - expected) < 4 * error < 0.005 * expected
    assert weighted[2] == pytest.approx(mean)
    assert parallel > 0.995 * ram_parallel


def test_the_chance_of_being_ready_agrees_with_the_percentiles():
    weighted = report()[2].rows[1]
    ready = report(days=[0, weighted[4], weighted[5], 1e9])[3]
    assert [row[2] for row in ready.rows] == [0, 0.5, 0.9, 1]


def test_every_result_states_the_spread_and_the_simulation_is_labelled():
    document, *tables = report(spread="0.5")
    assert all("CV 0.5" in table.notes[0] for table in tables)
    assert "CV 0.5" in document.parts[-1].x_label
    assert all("our extension" in part.title for part in document.parts[2:])


def test_a_subsystem_without_on_vehicle_repairs_has_no_percentiles():
    names = [row[0] for row in report({"off_vehicle_fraction.wing_group": 1})[1].rows]
    assert names[0] == "2.00 TAIL GROUP"
    assert "9.20 POWER-BATTERY" not in names


def test_without_repairs_the_vehicle_is_always_ready_at_rams_time():
    only_the_wing = {"mode": 1, "active": 0, "active.wing_group": 1}
    _, repairs, _, ready = report({**only_the_wing, "off_vehicle_fraction.wing_group": 1})
    assert not repairs.rows
    assert ready.totals[0][1:] == [1, 1, 1]


def test_doubtful_assumptions_are_flagged():
    assert any("PERSONNEL PROVISIONS averages" in warning for warning in report()[0].warnings)
    assert not any("averages" in warning for warning in report({"corrected": 1})[0].warnings)
    assert any("outside that range" in warning for warning in report(spread="fighter")[0].warnings)


@pytest.mark.parametrize("day", [-1, math.nan, math.inf])
def test_an_impossible_day_is_refused(day):
    with pytest.raises(InputError, match="0 or more"):
        report(days=[day])


def test_a_batch_is_refused():
    with pytest.raises(InputError, match="one case at a time"):
        report({"dry_weight": np.array([1e4, 2e4])})
