"""The turn time that goes into a .CST."""

import pytest

from ram_tui import Case
from ram_tui.files.cst import parse_cst
from ram_tui.files.records import Records
from tests.support.key_scripts import our_screens
from tests.support.typist import Typist


def days_in(folder):
    return parse_cst(Records((folder / "SHIP.CST").read_text(encoding="cp437"), "")).values["turn_days"]


@pytest.mark.parametrize(("keys", "days"), [("|Y", 0), ("|N|12.5", 12.5), ("||12.5", 12.5), ("0", 0)])
def test_an_empty_line_is_0_days_only_if_the_user_says_so(keys, days, tmp_path):
    user = Typist(tmp_path)
    *first, last = keys.split("|")
    user.type("|".join(["6", "", *first]))
    assert not (tmp_path / "SHIP.CST").exists()
    user.type(last)
    assert days_in(tmp_path) == days


def test_a_replay_writes_0_days_and_stays_in_step(tmp_path):
    assert our_screens(["SHIP", "6", "", "", ""], tmp_path)[-1].title == "MAIN MENU"
    assert days_in(tmp_path) == 0


def test_a_negative_turn_time_writes_nothing_and_stays_in_step(tmp_path):
    user = Typist(tmp_path)
    assert "No file is written" in user.type("6||-1")
    assert user.question == "ENTER RETURN .... "
    assert not (tmp_path / "SHIP.CST").exists()


@pytest.mark.parametrize("corrected", [0, 1])
def test_the_page_says_what_its_figures_add_to_the_turn_time(corrected, tmp_path):
    user = Typist(tmp_path, Case(orbit_end=167, mission_end=168, pad_time=6, corrected=corrected))
    user.type("6|")
    (note,) = user.session.waiting.view().notes
    assert "the flight (7 days)" in note
    assert ("on the pad (.25 days)" in note) == (not corrected)
