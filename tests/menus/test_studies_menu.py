from pathlib import Path

import pytest

from ram_tui import Case
from ram_tui.menus import studies
from ram_tui.menus.prompt import Back, Task
from ram_tui.menus.replay import run_on, screen
from ram_tui.menus.session import Session
from ram_tui.model import frozen
from ram_tui.workspace import Workspace

RECORDED = Path(__file__).parents[1] / "recorded" / "sweeps"


class User:
    def __init__(self, folder, case=None):
        self.workspace = Workspace(folder, case)
        self.session = Session(studies.menu(self.workspace))

    def types(self, *lines):
        """The screen after the last line."""
        for line in lines:
            self.session.answer(line)
            said = run_on(self.session)
        return " ".join(" ".join(screen(self.session.waiting, said)).split())


@pytest.fixture
def user(tmp_path):
    return User(tmp_path)


def test_a_sweep_is_set_up_run_and_saved(user, tmp_path):
    assert "add an input" in user.types("1", "1").lower()
    assert "Redo from start" in user.types("2", "dry weight", "1:2")
    assert "Sweep of dry_weight: 5 cases" in user.types("100000:200000:5", "1")
    assert "Saved" in user.types("", "2", "w.par")
    assert (tmp_path / "w.par").read_bytes() == (RECORDED / "WEIGHT.PAR").read_bytes()
    assert "Overwrite" in user.types("2", "w.par")
    assert "Nothing is written" in user.types("n")
    assert user.workspace.case == Case()


def test_cancelling_keeps_the_settings_even_for_the_next_visit(user):
    user.types("1", "2", "shifts", "1,2,3")
    user.session.answer("1")
    assert isinstance(user.session.waiting, Task)
    user.session.fail(Back())
    user.session = Session(studies.menu(user.workspace))
    assert "shifts 1,2,3" in user.types("1")
    assert "shifts" not in user.types("5", "none")


def test_an_input_is_found_by_a_word_and_gets_a_suggested_distribution(user):
    assert "mtbm_factor" in user.types("2", "2", "multiplies the mtbm")
    assert "[triangular:0.8,1,1.2]" in user.types("1", "3")
    shown = user.types("", "3", "mission_reliability=0.4, manpower<=150", "5", "64", "1")
    assert "mtbm_factor.body_group" in shown
    assert "No sample misses at most 150 people" in shown


def test_tornado_and_sobol(user, tmp_path):
    assert "Tornado of direct hours" in user.types("3", "2", "direct_hours", "1")
    user.types("", "2", "tornado.txt", "", "")
    assert "hours_per_month" in (tmp_path / "tornado.txt").read_text(encoding="utf-8")
    assert "Share of the variance" in user.types("4", "2", "launch_factor", "", "4", "64", "1")


@pytest.mark.parametrize(
    ("keys", "name", "low", "high"),
    [
        (["5", "3", "9", "2", "40", "6", "20"], "turn_time_days", 38, 40),
        (["6", "2", "0.9"], "mission_reliability", 0.9, 0.9001),
        (["7", "2", "pad_manpower", "3", "manpower=150"], "manpower", 150, 150),
    ],
)
def test_an_answer_is_applied_and_undone(user, keys, name, low, high):
    assert "Confirmed by a plain run" in user.types(*keys, "1")
    assert "nothing to undo" in user.types("", "2")
    assert user.workspace.case == Case()
    user.types("1")
    assert low <= user.workspace.results[name] <= high
    user.types("2")
    assert user.workspace.case == Case()


def test_an_answer_does_not_overwrite_a_later_edit(user):
    user.types("6", "1", "")
    user.workspace.edit({"length": 90})
    assert "has changed" in user.types("1")
    assert user.workspace.case == Case(length=90)


def test_frozen_tables_are_noted(tmp_path):
    user = User(tmp_path, frozen.freeze(Case(), frozen.TABLES[2]))
    assert "These tables are frozen" in user.types("1", "2", "dry_weight", "", "1")
