"""The rows for what the 1996 menus lack: the team, the ways of operating and the mission's length."""

from pathlib import Path

import pytest

from ram_tui import Case, like, load, save
from tests.support.typist import Typist

ORBITER = Path(__file__).parents[2] / "legacy_inputs" / "ORBITER.DAT"


@pytest.mark.parametrize(("key", "way"), [(1, "aircraft"), (2, "shuttle")])
def test_a_row_gives_the_case_of_a_column_and_one_undo_takes_it_back(tmp_path, key, way):
    user = Typist(tmp_path, load(ORBITER))
    assert "frozen tables are released" in user.type(f"13|9|{key}")
    assert user.case == like(load(ORBITER), way)
    assert "already" in user.type(str(key))
    user.workspace.undo()
    assert user.case == load(ORBITER)


def test_each_row_reaches_its_input(tmp_path):
    user = Typist(tmp_path)
    assert "only with staffing by a team" in user.type("13|9|4|40")
    user.type("3|team|5|2|6|7|8|10 days")
    assert user.case == Case(
        staffing="team", team_size=40, shifts=2, uncertain_growth=1, aircraft_schedule=1, mission_end=240, orbit_end=239
    )


@pytest.mark.parametrize(
    ("keys", "staffing"), [("92", "team"), ("92|92", "assigned"), ("91|92", "team"), ("92|91", "assigned")]
)
def test_the_switches_reach_all_three_staffings(tmp_path, keys, staffing):
    user = Typist(tmp_path)
    user.type(f"13|1|{keys}")
    assert user.case == Case(staffing=staffing)


def test_the_profile_has_a_row_for_the_length_and_the_hours_follow_it(tmp_path):
    user = Typist(tmp_path)
    assert user.type("2|7|l|240||N") == ""
    assert (user.title, user.case) == ("INPUT PARAMETER MENU", Case(mission_end=240, orbit_end=239))


@pytest.mark.parametrize(("answer", "hours"), [("Y", 238), ("N", 5)])
def test_typed_hours_follow_the_length_only_on_a_yes(tmp_path, answer, hours):
    user = Typist(tmp_path, Case({"orbit_hours.electrical": 5}))
    user.type(f"2|7|L|240|{answer}")
    assert user.workspace.results["orbit_hours.electrical"] == hours


@pytest.mark.parametrize(("shifts", "estimated"), [(1, 3), (2, 2)])
def test_the_shifts_of_a_parametric_analysis_change_the_case_only_if_they_differ(tmp_path, shifts, estimated):
    user = Typist(tmp_path)
    user.type(f"9||1|{shifts}|0")
    assert (user.workspace.recording.on, user.workspace.unsaved) == (True, shifts != 1)
    assert like(user.case, "aircraft")["shifts"] == estimated


@pytest.mark.parametrize("case", [Case(length=90), Case(length=90, shifts=1)], ids=["untyped", "typed"])
def test_a_file_that_is_read_while_recording_keeps_its_one_shift_as_it_is(tmp_path, case):
    save(case, tmp_path / "SHIP.toml")
    user = Typist(tmp_path)
    user.type("9||1|1|0|1||N")
    assert (user.case, user.workspace.unsaved) == (case, False)
