import math

import pytest
from pytest import approx

from ram_tui import Case
from ram_tui.menus import main
from ram_tui.menus.prompt import Back
from ram_tui.menus.replay import run_on, screen
from ram_tui.menus.session import Session
from ram_tui.methods.navy.aircraft import read_aircraft
from ram_tui.workspace import Workspace


class User:
    """Someone at the menu of methods."""

    def __init__(self, folder):
        self.workspace = Workspace(folder)
        self.session = Session(main.start(self.workspace, ask_name=False))
        self.types("12")

    def types(self, keys):
        """Lines with | between them. Gives the last screen, with its words one blank apart."""
        for line in keys.split("|"):
            self.session.answer(line)
            said = run_on(self.session)
            shown = screen(self.session.waiting, said)
        return " ".join(" ".join(shown).split())

    def __getitem__(self, name):
        return self.workspace.results[name]


@pytest.fixture
def user(tmp_path):
    return User(tmp_path)


APU_HOURS = math.exp(3.92959 - 0.073491 * 2 + 0.00031667 * 100 + 0.062697 * 5)


def test_an_estimate_is_one_step_to_undo_and_can_be_released(user):
    assert "Hydraulics MTBM 904.1 75.7" in user.types("4|2|20|y|17")
    assert user.workspace.case == Case()
    assert "Technology growth multiplies" in user.types("y")
    assert [user["base_mtbm.hydraulics"], user["base_manhours.hydraulics"]] == approx([75.7, 4.5])
    user.workspace.undo()
    assert user.workspace.case == Case()
    user.workspace.redo()
    assert "MTBM 75.7 F-16A records" in user.types("|5")
    assert "The case has none" in user.types("1|1")
    assert user.workspace.case == Case()


def test_enter_applies_nothing_and_a_subsystem_must_be_on_the_list(user):
    assert "no choice 6" in user.types("4|2|20|y|6")
    assert "VALIDATION" in user.types("17|")
    assert not user.workspace.unsaved


def test_an_estimate_follows_a_case_that_changes_under_it(user):
    user.types("2|2|2|y|6|16")
    user.workspace.edit({"off_vehicle_fraction.electrical": 0.5})
    user.types("y")
    assert user["base_manhours.electrical"] == approx(6 * 20.78 / 60 / 0.5, rel=1e-3)
    user.types("2|2|y|6|16")
    user.workspace.edit({"weight_share.electrical": 0})
    assert "electrical is deleted" in user.types("maybe")
    assert "electrical is deleted" in user.types("y")


@pytest.mark.parametrize("name", ["unit", "unit.csv"])
def test_an_item_list_is_written_read_and_applied(user, name):
    assert "Saved as unit." in user.types(f"2|3|2|{name}")
    assert "no such file" in user.types("1|missing").lower()
    assert "MTTR 20.78 min" in user.types("UNIT|")
    assert "it must be from 1 to 1000" in user.types("y|0.5")
    user.types("6|19|y")
    assert user["on_vehicle_manhours.avionics_gnc"] / user["actions.avionics_gnc"] == approx(2.078, rel=1e-3)


def test_repair_times_of_the_case(user):
    assert "Did you mean fighter" in user.types("1|1|figther")
    assert "with blanks between them" in user.types("exponential|1,5")
    shown = user.types("0, 90000|200|")
    assert "200 missions, seed 1996" in shown
    assert "90,000 1 1 1" in shown
    user.workspace.edit({"shifts": 2})
    assert "The case has changed" in " ".join(screen(user.session.waiting))


def test_recorded_times_and_a_table_are_applied(user, tmp_path):
    (tmp_path / "log.csv").write_text("day,wrench\n" + "".join(f"1,{hours}\n" for hours in (1, 1, 1, 1, 2, 2, 3, 5)))
    (tmp_path / "table.csv").write_text("subsystem,msbf,mean,variance\nEngine,20,1,1\nRadar,20,4,1\n")
    user.types("1|4|log|wrench|y|6|y")
    user.types("3|table|y|3|16|y")
    assert [user["repair_time.tiles"], user["repair_time.electrical"]] == approx([2, 4])


def test_the_navy_screen_asks_for_what_a_subsystem_lacks(user):
    assert "24 Auxiliary power plant lacks kinetic_energy, payload, longest_mission" in user.types("3|1")
    assert "ENTER kinetic_energy" in user.types("|6|13")
    assert "must be at least 0" in user.types("-1")
    assert "system 24 lacks payload" in user.types("100||5")
    user.types("6|13|0|4|y")
    assert user["base_mtbm.power_apu"] == approx(APU_HOURS / 4)


def test_a_parameter_that_follows_from_others_is_not_asked_for(user):
    user.types("3|3|9|10")  # The sink speed.
    assert "ENTER landing_weight" in user.types("|2|||")
    assert "ENTER payload" in user.types("50000")
    assert "kinetic_energy 50 lb ft²/s² derived" in user.types("stop|3")


def test_navy_parameters_outlast_the_menu_and_are_saved_and_read(user, tmp_path):
    user.types("3|1|24|1|100|0|5|61|3|90|75|4|")
    assert "Save them" in user.types("")
    assert "3 yours" in user.types("n|3")
    user.session.fail(Back())
    user.types("3|8|")
    aircraft = read_aircraft(tmp_path / "navy.toml")
    assert aircraft.values == {"kinetic_energy": 100, "payload": 0, "longest_mission": 5}
    assert (aircraft.hours, aircraft.without) == ({"61": 90}, {"75"})

    other = User(tmp_path)
    assert "0 yours" in other.types("3")
    assert f"24 Auxiliary power plant {APU_HOURS:.4g}" in other.types("7|navy|5")
    assert "exists. Overwrite it" in other.types("|8|")


def test_navy_parameters_are_not_dropped_unasked(user, tmp_path):
    (tmp_path / "other.toml").write_text("mach = 2")
    user.types("3|1|24|1|100|0|5|")
    assert "no place for your kinetic_energy, longest_mission, payload" in user.types("4|6")
    assert "Replace them" in user.types("n|7|other")
    assert "Fixed wing" in user.types("n")
    assert "3 yours" in user.types("99")


def test_the_validation_in_each_form(user):
    assert "Error of each system: MTBM" in user.types("4|1")
    assert "weight and size alone" in user.types("|4|1")
    assert "RAM runs in mode 0" in user.types("2|28")
    assert "45 Hydraulics: MTBM" in user.types("|4|3|3|8")
