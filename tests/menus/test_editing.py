"""Refusals, undo, marks, and editing by name."""

import pytest

from ram_tui.menus import editing
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case
from tests.support.typist import Typist


@pytest.fixture
def user(tmp_path):
    return Typist(tmp_path)


@pytest.mark.parametrize(
    ("keys", "named", "next_question"),
    [
        ("2|3|1|", "dry_weight", "ENTER NBR OF VARIABLE"),
        ("2|3|13|1", "fill_rate", "ENTER NBR OF VARIABLE"),
        ("2|3|5|2.5", "main_engines", "ENTER NBR OF VARIABLE"),
        ("2|3|16|3", "mode", "ENTER NBR OF VARIABLE"),
        ("2|6|2|1|0", "abort_rate.wing_group", "ENTER NBR OF SUBSYSTEM"),
        ("2|6|6|6|1", "off_vehicle_fraction.tiles", "ENTER NBR OF SUBSYSTEM"),
        ("2|6|1|-1|.5", "no subsystem -1", "ENTER NBR OF SUBSYSTEM"),
        ("2|6|1|1.5|.5", "no subsystem 1.5", "ENTER NBR OF SUBSYSTEM"),
        ("2|9|10|4", "units_required.propulsion_main", "ENTER NBR OF SUBSYS"),
        ("2|9|13|0", "units.power_apu", "ENTER NBR OF SUBSYS"),
        ("2|13|9|1", "specified_reliability.landing_gear", "ENTER NBR OF SUBSYSTEM"),
        ("2|1|1", "only its weight share deletes", "ENTER NBR OF SUBSYSTEM"),
        ("2|4||1|120", "from 0 to 100", "ENTER NBR OF SUBSYSTEM"),
        ("2|8|1|x,,,,-1,", "orbit_hours.wing_group", "ENTER NBR OF SUBSYSTEM"),
        ("2|8|9|2,2,2,2,2,2", "counts cycles", "ENTER NBR OF SUBSYSTEM"),
        ("2|12|99|-5|0", "scheduled_share", "ENTER NBR OF SUBSYSTEM"),
        ("2|7|6|48||Y", "REENTRY TIME (48) must be at least ORBIT COMPLETION TIME (71)", "ENTER SELECTION"),
        ("2|7|6|48||N", "put back", "ENTER SELECTION"),
    ],
)
def test_a_refusal_is_explained_changes_nothing_and_moves_on(user, keys, named, next_question):
    assert named in user.type(keys)
    assert user.case == Case()
    assert user.question.startswith(next_question)


def test_one_bad_value_does_not_cost_the_others_on_its_line(user):
    assert "length must be" in user.type("2|3|2|,55")
    assert user.case.changes() == {"wing_span": 55}


def test_an_empty_line_that_sets_zero_says_so(user):
    assert "crew_size is now 0" in user.type("2|3|3|")


@pytest.mark.parametrize(
    "keys", ["2|3|16|2", "2|6|3|4|.5", "2|6|7|99|0", "2|7|6|80", "2|9|13|3|2", "2|4|4", "2|12|3|500", "3|1"]
)
def test_one_action_is_one_step_to_undo(user, keys):
    user.type(keys)
    changed = user.case
    assert changed != Case()
    user.workspace.undo()
    assert user.case == Case()
    user.workspace.redo()
    assert user.case == changed


def test_a_new_warning_is_shown_once(user):
    assert "1996 program stops here" in user.type("2|3|1|40000")
    assert user.type("1|50000") == ""


def test_a_driver_that_frozen_tables_ignore_is_pointed_out(user):
    assert "do not follow dry weight: removal rates" in user.type("3|2|7|2|3|1|20000")


def test_marks_and_releasing(user):
    user.type("2|6|3|4|.5||||8|1|7,,,,,")
    marks = ("removal_rate.tiles", "ground_hours.wing_group", "ground_hours.tiles", "dry_weight")
    assert [editing.mark(user.case, name) for name in marks] == ["frozen", "typed", "", ""]
    for name in ("removal_rate", "ground_hours.wing_group"):
        user.session.open(editing.release_field(user.workspace, name))
    assert user.case == Case()
    assert user.title == "SUBSYSTEM OPERATING TIMES"


def test_editing_by_name_follows_the_menus_rules(user, tmp_path):
    user.session.open(editing.edit_field(user.workspace, "Abort_Rate.Tiles"))
    user.type(".01")
    other = Typist(tmp_path)
    other.type("2|6|2|6|.01")
    assert user.case == other.case != Case()


@pytest.mark.parametrize(("typed", "name"), [('a,"b"', 'a,"b"'), ("", None), ("auto", None)])
def test_editing_a_name_takes_the_whole_line(user, typed, name):
    user.session.open(editing.edit_field(user.workspace, "name.tiles"))
    user.type(typed)
    assert user.case["name.tiles"] == name


def test_every_input_can_be_shown_and_left_as_it_is(user):
    for name in fields.FIELDS:
        user.session.open(editing.edit_field(user.workspace, name))
        assert user.session.waiting.view().items
        user.type("")
    assert (user.title, user.case) == ("MAIN MENU", Case())
