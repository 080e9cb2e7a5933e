"""A table of subsystems in the app."""

import openpyxl
import pytest

from ram_tui import Case
from ram_tui.workspace import Workspace
from tests.support.app_user import User

MASS = "Subsystem\tWeight (lb)\tCrews\r\nWing\t30,090\t2\r\nBody\t70,000\t\r\n"


@pytest.fixture
def user(tmp_path):
    return User(Workspace(tmp_path))


@pytest.mark.parametrize("menu", ["2\n4\n", "2\n1\n", "2\n9\n", "2\n14\n"])
def test_a_pasted_table_is_shown_first_and_one_undo_takes_it_back(user, menu):
    user.type(menu)
    user.controller.paste(MASS)
    assert "from 10,000 lb to 100,090 lb" in user.screen
    assert user.workspace.case == Case()
    user.type("y\n")
    assert (user.workspace.results["dry_weight"], user.workspace.case["crews.wing_group"]) == (100_090, 2)
    user.type("<ctrl+z>")
    assert user.workspace.case == Case()


@pytest.mark.parametrize(("text", "keys"), [(MASS + "Wnig\t5\t\r\n", ""), (MASS, "n\n"), (MASS, "<escape>")])
def test_a_table_that_is_refused_or_declined_changes_nothing(user, text, keys):
    user.type("2\n1\n")
    user.controller.paste(text)
    assert "DELETE/RESTORE" in user.type(keys)
    assert user.workspace.case == Case()


def test_bare_cells_are_the_menu_s_input_and_pasted_keys_are_still_keys(tmp_path):
    user = User(Workspace(tmp_path, Case(mode=1, weight=100)))
    user.type("2\n4\n")
    user.controller.paste("1\r5000\r")
    assert user.workspace.case["weight.wing_group"] == 5000
    user.controller.paste("Wing\t400\rBody\t600\r")
    user.type("y\n")
    assert user.workspace.results["dry_weight"] == 1000


def test_a_workbook_by_the_palette_with_its_sheet_and_its_margin(user, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    sheet = book.create_sheet("Masses")
    for row in (["Subsystem", "Weight"], ["Body", 5000], ["Margin", 500]):
        sheet.append(row)
    book.save(tmp_path / "mass.xlsx")
    assert "Masses" in user.type("<ctrl+p>mass statement\nmass\n")
    assert "Spread the margin" in user.type("2\n")
    user.type("y\ny\n")
    assert user.workspace.results["dry_weight"] == 5500


def test_the_template_reads_back_without_a_change(user):
    assert "Saved as subsystems.csv" in user.type("2\n14\n2\n\n")
    assert "nothing changes" in user.type("1\nsubsystems\n")
