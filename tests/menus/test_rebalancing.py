"""The first step of the manual's appendix B: deleting subsystems in mode 0."""

import pytest

from ram_tui import Case
from ram_tui.workspace import Workspace
from tests.support.app_user import User
from tests.support.typist import Typist

WHICH = "ENTER NBR OF SUBSYSTEM TO BE CHANGED - 0 IF NONE"


def test_the_offer_takes_no_key_of_a_1996_script(tmp_path):
    user = Typist(tmp_path)
    assert "Type R to delete 4.10 IEP-TILES, and rebalance" in user.type("2|1|6")
    assert user.question == WHICH
    assert "mode 0 keeps 4.10 IEP-TILES" in user.type("|")
    assert user.question == "DO YOU WISH TO CHANGE A SUBSYSTEM NAME"
    assert user.case == Case()


def test_several_are_deleted_in_one_step_that_can_be_undone(tmp_path):
    user = Typist(tmp_path)
    user.type("2|1|6|2|1|2||r")
    results = user.workspace.results
    assert [results[f"active.{key}"] for key in ("wing_group", "tail_group", "tiles")] == [0, 1, 0]
    assert results["weight.body_group"] == pytest.approx(2770 / (1 - 0.1 - 0.133))
    assert user.type("") == ""
    assert user.workspace.undo() == "delete 4.10 IEP-TILES, 1.00 WING GROUP"
    assert user.case == Case()


def test_the_weights_menu_accepts_the_new_shares(tmp_path):
    user = Typist(tmp_path)
    user.type("2|1|6|R|||N|4|||")
    assert user.title == "SUBSYSTEM WEIGHTS IN LBS"


def test_a_subsystem_is_restored_with_the_share_of_its_distribution(tmp_path):
    user = Typist(tmp_path)
    assert "Type R to restore 4.10 IEP-TILES" in user.type("2|1|6|R|6")
    user.type("R")
    assert user.workspace.results["weight.tiles"] == pytest.approx(1330)
    assert "Change its share under SUBSYSTEM WEIGHTS" in user.type("28")


def test_without_an_offer_the_letter_is_asked_for_again_as_in_1996(tmp_path):
    assert "Redo from start" in Typist(tmp_path).type("2|1|R")


def test_the_app_shows_the_offer_in_the_table(tmp_path):
    user = User(Workspace(tmp_path))
    user.type("2\n1\n6\n")
    assert "COMPUTE (R deletes)" in user.line("4.10 IEP-TILES  ")
    user.type("r\n")
    assert "DELETE" in user.line("4.10 IEP-TILES  ")
