"""At 80x25, someone who follows the manual presses Enter alone."""

import pytest

from ram_tui.workspace import Workspace
from tests.support.app_user import User


@pytest.fixture
def user(tmp_path):
    return User(Workspace(tmp_path))


def test_the_fleet_sizes_of_all_three_shifts_are_in_sight(user):
    assert user.type("4\n6\n\n\n\n").count("COMPUTED FLEET SIZE") == 3


def test_the_vehicle_line_gives_way_only_in_a_short_window(user):
    assert "VEHICLE IS" not in user.type("4\n1\n")
    user.size = (80, 40)
    assert "VEHICLE IS NO_NAME. Computed as listed." in user.screen


def test_parametric_records_keep_their_table(user):
    user.type("9\n\n4\n2\n0\n3\n\n")
    assert user.controller.viewport.view.lines
    assert "1996" in user.screen
