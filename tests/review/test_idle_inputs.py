import pytest

from ram_tui import Case
from ram_tui.review.warnings import idle_changes


@pytest.mark.parametrize(
    ("start", "changes", "expected"),
    [
        ({}, {"shuttle_mtbm.wing_group": 5, "shuttle_mtbm.tiles": 5}, ["shuttle_mtbm.wing_group"]),
        ({}, {"scheduled_method": "percent", "scheduled_share": 0.4}, []),
        ({}, {"Crews.Power_Battery": 3, "crews.tiles": None, "name.tiles": "Blankets"}, ["crews.power_battery"]),
        ({}, {"shuttle_mtbm": 5}, []),
        ({}, {"scheduled_share": 0.4}, ["scheduled_share"]),
        ({"orbit_hours": 70, "reentry_hours": 1}, {"orbit_end": 50}, ["orbit_end"]),
    ],
)
def test_a_change_that_reaches_no_result_is_named(start, changes, expected):
    before = Case(start)
    assert idle_changes(before, before.replace(changes), changes) == expected
