"""Input that the 1996 program lost, and that is kept here."""

import pytest

from ram_tui.model.inputs.case import Case
from tests.support.typist import Typist

MODE_1 = "2|3|16|1||"


@pytest.fixture
def user(tmp_path):
    return Typist(tmp_path)


def test_a_global_crew_size_outlasts_a_compute(user):
    user.type("2|6|5|999|99|3|||||3|")
    assert set(user.workspace.results["repair_crew_size"]) == {3}


def test_a_typed_inspection_length_outlasts_a_compute(user):
    user.type("2|12|||2|100|||3|")
    assert user.workspace.results["inspection_hours"] == 100


def test_aggregated_avionics_can_be_taken_apart_again(user):
    user.type("2|3|19|||3|19||")
    assert user.case == Case()


def test_a_share_typed_for_aggregated_avionics_keeps_their_proportions(user):
    # The shuttle's six shares sum to 4.1%, of which communications have 1%.
    user.type("2|3|19|||4||19|8.2")
    assert user.workspace.results["weight_share.avionics_gnc"] == pytest.approx(0.082)
    assert user.case["weight_share.avionics_comm"] == pytest.approx(0.02)


def test_a_deleted_subsystem_gets_its_weight_back(user):
    user.type(f"{MODE_1}|1|1|||N")
    assert user.workspace.results["dry_weight"] == 10_000
    user.type("4|||N")
    lighter = user.workspace.results
    assert lighter["weight.wing_group"] == 1
    user.type("1|1|||N|4|||N")
    assert user.workspace.results["dry_weight"] == pytest.approx(lighter["dry_weight"] + 0.1 * 10_000)


def test_a_round_trip_through_the_modes_leaves_nothing_behind(user):
    user.type("2|3|16|2|||3|16|1|||3|16|0||")
    assert user.case == Case()


def test_a_new_mode_holds_the_weights_from_before_the_visit_and_says_so(user):
    assert "from before this visit" in user.type("2|3|1|20000|16|1")
    assert (user.workspace.results["dry_weight"], user.case["weight.wing_group"]) == (20_000, 1000)


def test_a_second_visit_keeps_the_tanks_share_and_reliability(user):
    user.type("2|10||.7|.99||||10||||||")
    assert (user.case["tank_scheduled_share"], user.case["tank_reliability"]) == (0.7, 0.99)
    user.type("10|||0")
    assert user.case["tank_reliability"] is None


def test_a_typed_zero_is_not_replaced_by_the_last_value_in_its_column(user):
    user.type("2|8|1|5,,,,,|2|0,,,,,")
    assert user.case["ground_hours"][:2] == (5, 0)


def test_a_name_for_the_first_avionics_subsystem_outlasts_the_primary_menu(user):
    user.type("2|1|||Y|19|GUIDANCE|||3||")
    assert user.case["name.avionics_gnc"] == "GUIDANCE"
