"""The palette reaches every row of every menu, also by the words that an analyst would try."""

import pytest

from ram_tui.menus import main
from ram_tui.menus.replay import run_on, screen
from ram_tui.menus.session import Session
from ram_tui.workspace import Workspace
from tests.support.app_user import User
from tests.support.key_scripts import CLOCK

CHOICES_OF_A_VALUE = {
    "2, 4",
    "2, 10",
    "12, 2, 2",
    "12, 2, 3",
    "12, 3, 4",
    "12, 3, 9",
    "12, 4, 2",
    "12, 4, 3",
    "12, 4, 4",
}
"""Lists that ask which one, and lead to no further place. So does the list of errata."""


def timeless(prompt):
    """A prompt's screen, without the date and time that head a report."""
    return [CLOCK.sub("", line) for line in screen(prompt)]


def after(keys, folder):
    folder.mkdir()
    session = Session(main.start(Workspace(folder), ask_name=False))
    for key in keys:
        session.answer(key)
        run_on(session)
    return session.waiting


def walk(folder, keys=(), above=None):
    """The keys of each row of each plain menu under this one, and the screen that it opens."""
    prompt = after(keys, folder / "-".join(["at", *keys]))
    if keys:
        yield ", ".join(keys), timeless(prompt)
    view = prompt.view()
    is_menu = list(view.headings) == ["SELECTION"] and view.title != above
    if is_menu and ", ".join(keys) not in {*CHOICES_OF_A_VALUE, "13, 2"}:
        for item in view.items:
            if item.key != "0" and (*keys, item.key) != ("10",):
                yield from walk(folder, (*keys, item.key), view.title)


def settled(user, keys):
    user.type(keys)
    while user.controller.job:
        user.wait_for_task()
    return user.screen


def test_every_row_of_every_menu_is_in_the_palette_and_opens_the_same_screen(tmp_path):
    rows = dict(walk(tmp_path))
    assert {"2, 6, 5", "4, 8", "11, 8", "12, 3, 8", "13, 7", "15"} <= rows.keys()
    for keys, expected in rows.items():
        (folder := tmp_path / f"palette {keys}").mkdir()
        user = User(Workspace(folder))
        user.type("<ctrl+p>" + f"from the main menu: {keys}").splitlines()
        listed = {item.cells[1].rpartition(": ")[2]: item.cells[0] for item in user.controller.viewport.view.items}
        name = listed.get(keys)
        assert name, f"The palette lacks main menu {keys}."
        settled(user, f"<ctrl+u>{name}\n")
        prompt = user.controller.viewport.prompt
        # A row that asks nothing, such as one that saves, goes back to where it was chosen.
        asks_nothing = expected == rows.get(keys.rpartition(", ")[0]) and prompt.view().title == main.TITLE
        assert asks_nothing or timeless(prompt) == expected, keys


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ("uncertainty", "UNCERTAINTY"),
        ("monte carlo", "UNCERTAINTY"),
        ("sensitivity", "SENSITIVITY"),
        ("tornado", "SENSITIVITY"),
        ("drivers", "SENSITIVITY"),
        ("sweep", "SWEEP"),
        ("goal seek", "SOLVE"),
        ("workforce", "CREWS"),
        ("estimate", "ESTIMATE"),
        ("workbook", "WRITE THE REVIEW WORKBOOK"),
        ("validation", "VALIDATION"),
        ("flights a year", "missions_per_year"),
        ("flights", "missions_per_year"),
        ("new vehicle", "New"),
        ("mission length", "mission_length"),
        ("team size", "team_size"),
        ("shuttle-like", "MAKE THE CASE SHUTTLE-LIKE"),
        ("aircraft like", "MAKE THE CASE AIRCRAFT-LIKE"),
        ("slide", "Brief"),
        ("pdf", "Brief"),
        ("DRY WGT", "dry_weight"),
        ("heat shield", "ANOTHER HEAT SHIELD"),
        ("no hydraulics", "NO HYDRAULICS"),
        ("half the inspections", "HALF THE INSPECTIONS"),
        ("engine-out", "ENGINE-OUT"),
        ("engine out", "ENGINE-OUT"),
        ("how many flights", "HOW OFTEN"),
        ("300 people", "HOW OFTEN"),
        ("what if", "WHAT IF"),
        ("compare concepts", "TRADE:"),
        ("trade", "TRADE"),
        ("cost", "COST RATES"),
        ("booster", "Booster"),
    ],
)
def test_other_words_put_it_first(user, words, wanted):
    user.type(f"<ctrl+p>{words}")
    assert user.controller.viewport.view.items[0].cells[0].startswith(wanted)


def test_export_lists_every_row_that_writes_a_file(user, tmp_path):
    found = user.type("<ctrl+p>export")
    for name in ("SAVE INPUT", "COST MODEL", "WRITE RESULTS", "PARAMETRIC", "TOML CASE", "TRADE STUDIES", "Brief"):
        assert name in found
    for name in ("ITEM LIST", "NAVY: SAVE THE PARAMETERS", "REVIEW WORKBOOK"):
        assert name in found


@pytest.mark.parametrize("name", ["tornado", "validation", "warnings in detail"])
def test_escape_comes_back_to_where_the_palette_was_opened(user, name):
    before = user.type("2\n6\n").splitlines()[4]
    assert settled(user, f"<ctrl+p>{name}\n").splitlines()[4] != before
    assert user.type("<escape>").splitlines()[4] == before


def test_a_kind_starts_a_new_vehicle_of_that_kind(user):
    assert "Kind of vehicle [booster]" in user.type("<ctrl+p>booster\nFALCON\n")


def test_a_question_asks_for_its_inputs_and_ends_in_the_trade(user):
    assert "no factors for new technology" in user.type("<ctrl+p>heat shield\n")
    assert "Another heat shield: mtbm_factor.tiles=3" in user.type("3\n\n\n")
    assert "Easier" in settled(user, "1\n")
