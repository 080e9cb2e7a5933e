"""Escape, leaving, and the places that the palette opens."""

import pytest

from ram_tui.menus import main, navigation
from ram_tui.model.inputs.case import Case
from tests.support.typist import ESCAPE, Typist

EDIT = "2|3|1|20000|||"
PLACES_OF_1996 = list(navigation.places(main.ROWS[:9]))


@pytest.fixture
def user(tmp_path):
    return Typist(tmp_path)


def test_escape_goes_back_one_level_at_a_time(user):
    user.type("2|6|1|3")
    seen = []
    for _ in range(6):
        user.type(ESCAPE)
        seen.append(user.title)
    menus = ["ANNUAL TECHNOLOGY GROWTH FACTOR", "COMPUTATIONAL FACTORS MENU", "INPUT PARAMETER MENU", "MAIN MENU"]
    assert seen == [*menus, "TERMINATE SESSION", "MAIN MENU"]
    assert user.case == Case()


def test_escape_from_a_changed_profile_still_offers_the_hours(user):
    user.type(f"2|7|6|80|{ESCAPE}|Y")
    assert user.case.changes() == {"mission_end": 80}


@pytest.mark.parametrize("answers", ["", "maybe", "Y|1", "yes|N"])
def test_leaving_without_a_save_or_a_plain_no_asks_again(user, answers):
    user.type(f"{EDIT}|10|{answers}")
    assert user.session.waiting.unattended == "Y"
    user.type("N")
    assert user.title == "MAIN MENU"


@pytest.mark.parametrize("keys", ["10|", f"{EDIT}|10|n", f"{EDIT}|10|Y|", f"{EDIT}|10|yes|y|"])
def test_leaving_asks_nothing_that_is_not_needed(user, keys):
    user.type(keys)
    assert user.question is None


def test_every_place_opens_and_escape_comes_back(user):
    for place in PLACES_OF_1996:
        user.session.open(place.row.action(user.workspace))
        if user.title != "MAIN MENU":
            user.type(ESCAPE)
        assert (user.title, user.case) == ("MAIN MENU", Case()), place.row.label


@pytest.mark.parametrize("place", [place for place in PLACES_OF_1996 if len(place.keys) > 1 and not place.row.key])
def test_a_places_keys_lead_to_it(user, tmp_path, place):
    user.session.open(place.row.action(user.workspace))
    other = Typist(tmp_path)
    other.type("|".join(place.keys))
    assert other.title == user.title != "MAIN MENU"
