"""Crews matched to the workload."""

import numpy as np
import pytest

from ram_tui import Case, load, run, save
from ram_tui.model.inputs.basis import BASES
from ram_tui.model.records.shuttle import ORBITER

SHUTTLE = Case(ORBITER, source="shuttle", corrected=1)


@pytest.mark.parametrize(
    ("staffing", "days", "vehicles", "people"),
    [("assigned", [1241, 635, 433], [36, 19, 13], 262), ("workload", [234, 132, 97], [7, 4, 3], 269)],
)
def test_the_orbiter_on_one_to_three_shifts(staffing, days, vehicles, people):
    """The figures are those of a separate prototype."""
    results = run(SHUTTLE.replace(staffing=staffing, shifts=[1, 2, 3]))
    assert results["turn_time_days"].round().tolist() == days
    assert results["fleet_size"].tolist() == vehicles
    assert results["manpower"].tolist() == [people] * 3


@pytest.mark.parametrize("basis", BASES)
def test_each_subsystem_gets_the_whole_crews_that_its_workload_fills(basis):
    results = run(Case(ORBITER, staffing="workload").replace(BASES[basis]))
    people_a_crew = results["repair_crew_size"] * 21 * 8 / (144 * 0.85)
    expected = np.maximum(results["workload_manpower"] // people_a_crew, 1)
    assert expected.max() > 1
    assert results["crews"].tolist() == expected.tolist()


def test_a_batch_has_the_crews_of_its_single_cases():
    case, rates = SHUTTLE.replace(staffing="workload"), [1, 7.3, 40]
    singles = [run(case.replace(missions_per_year=rate))["crews.tiles"] for rate in rates]
    assert len(set(singles)) == 3
    assert run(case.replace(missions_per_year=rates))["crews.tiles"].tolist() == singles


def test_typed_crews_stand_even_if_they_are_the_default_and_are_saved(tmp_path):
    save(SHUTTLE.replace({"crews.tiles": 1}, staffing="workload"), tmp_path / "a.toml")
    results = run(load(tmp_path / "a.toml"))
    assert results["crews.tiles"] == 1 < results["crews.body_group"]
    assert run(results.case.replace({"crews.tiles": None}))["crews.tiles"] > 1
