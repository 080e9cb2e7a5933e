"""Unsaved work on disk."""

import shutil
from pathlib import Path

import pytest

from ram_tui import Case, load
from ram_tui.files.recovery import Journal
from ram_tui.methods.navy.aircraft import read_aircraft
from ram_tui.tui.unsaved_work import Autosave
from ram_tui.workspace import Workspace
from tests.support.app_user import User


@pytest.fixture
def start(tmp_path):
    def copy(state=tmp_path / "state"):
        user = User(Workspace(tmp_path, name='a,"b"\x1b'))
        user.failures = []
        user.autosave = Autosave(state, user.controller, user.failures.append)
        return user

    return copy


def die_with(user, weight):
    user.workspace.edit({"dry_weight": weight})
    user.autosave.close()


def test_a_case_comes_back_whole_and_unsaved(start):
    first = start()
    first.workspace.edit({"name.tiles": "[b]\x1b", "corrected.k_of_n": 1, "shifts": 2})
    die_with(first, 1e5 / 3)
    second = start()
    second.workspace.name = "OTHER"
    assert "F7 recovers it" in second.screen
    assert "is back" in second.type("<f7>1\n")
    assert (second.workspace.case, second.workspace.name) == (first.workspace.case, first.workspace.name)
    assert second.workspace.unsaved
    second.autosave.close()
    assert len(start().controller.orphans) == 1


def test_the_offer_takes_no_key_of_a_script_and_stays_until_it_is_answered(start):
    die_with(start(), 20_000)
    second = start()
    second.type("10\nN\n")
    assert second.controller.finished
    second.autosave.close()
    start().type("<f7>-1\nN\n")
    assert len(start().controller.orphans) == 1
    start().type("<f7>-1\nY\n")
    assert start().controller.orphans == []


def type_a_navy_parameter(user):
    user.type("12\n3\n1\n24\n1\n100\nstop\n")
    assert user.workspace.drafts["navy"].aircraft.values == {"kinetic_energy": 100}


def test_navy_parameters_come_back_after_a_crash(start):
    first = start()
    type_a_navy_parameter(first)
    first.workspace.drafts["navy"].change(without={"75"}, hours={"61": 100 / 3})
    first.autosave.close()
    second = start()
    assert "with its Navy parameters" in second.type("<f7>1\n")
    assert second.workspace.unsaved_drafts == first.workspace.drafts
    second.autosave.close()
    third = start()
    type_a_navy_parameter(third)
    assert "Replace them" in third.type("<f7>1\n")


def test_the_navy_parameters_in_a_released_journal_come_back(start, tmp_path):
    (tmp_path / "state" / "unsaved").mkdir(parents=True)
    recorded = Path(__file__).parents[1] / "recorded" / "files" / "second-release" / "journal-with-navy.json"
    shutil.copy(recorded, tmp_path / "state" / "unsaved")
    user = start()
    assert "HERON is back with its Navy parameters" in user.type("<f7>1\n")
    draft = user.workspace.unsaved_drafts["navy"]
    assert (draft.aircraft.values, draft.aircraft.hours) == ({"kinetic_energy": 100}, {"61": 33.5})
    assert (set(draft.aircraft.without), draft.ratio, user.workspace.case["dry_weight"]) == ({"75"}, 2.5, 20_000)


@pytest.mark.parametrize("leave", ["<ctrl+q>", "\n\nN\n\n10\nN\n"], ids=["Ctrl+Q", "choice 10"])
def test_leaving_offers_to_save_navy_parameters(start, tmp_path, leave):
    user = start()
    type_a_navy_parameter(user)
    assert "Save the Navy parameters" in user.type(leave)
    assert "Cannot write" in user.type("Y\nno/such/folder\n")
    assert not user.controller.finished
    user.type("<ctrl+q>Y\n\n")
    assert user.controller.finished
    assert read_aircraft(tmp_path / "navy.toml").values == {"kinetic_energy": 100}


HALF_A_FORM = "<ctrl+n>Heron\n\n50000\n"


def test_a_crash_in_the_form_keeps_its_answers_and_the_open_case_too(start):
    first = start()
    first.workspace.edit({"dry_weight": 20_000})
    first.type(HALF_A_FORM)
    first.autosave.close()
    second = start()
    kept = {orphan.name: orphan.case()["dry_weight"] for orphan in second.controller.orphans}
    assert kept == {"Heron": 50_000, first.workspace.name: 20_000}
    second.type(f"<f7>{list(kept).index('Heron') + 1}\n15\n\n\n")
    assert "50,000" in second.line("Dry weight")


def test_a_crash_in_the_form_keeps_the_kind_and_what_was_ticked_on(start):
    first = start()
    first.type("<ctrl+n>Heron\nbooster\n<escape>9\n20 min\n14\n1\n")
    first.autosave.close()
    second = start()
    second.type("<f7>1\n15\n\n<escape>")
    assert "booster" in second.line("Kind of vehicle")
    assert "20 min" in second.line("Mission length")
    assert "added: wing" in second.line("Subsystems ticked")


def test_a_crash_while_the_form_changes_the_open_case_keeps_both_as_one(start):
    first = start()
    first.workspace.edit({"fill_rate": 0.8})
    first.type("15\n\n\n50000\n")
    first.autosave.close()
    assert [orphan.case() for orphan in start().controller.orphans] == [Case(fill_rate=0.8, dry_weight=50_000)]


@pytest.mark.parametrize("answer", ["Y", "N"])
def test_leaving_in_the_middle_of_the_form_offers_to_save_its_answers(start, tmp_path, answer):
    user = start()
    assert "answers for Heron that are not saved" in user.type(f"{HALF_A_FORM}<ctrl+q>")
    assert "4 OF 14" in user.type("<escape>")
    user.autosave.keep()
    user.type(f"<ctrl+q>{answer}\n")
    assert user.controller.finished
    user.autosave.close()
    assert start().controller.orphans == []
    assert [load(path)["dry_weight"] for path in tmp_path.glob("*.toml")] == ([50_000] if answer == "Y" else [])


def test_ctrl_n_starts_afresh_and_drops_no_work_unannounced(start):
    user = start()
    assert "drops the unfinished ones for Heron" in user.type(f"{HALF_A_FORM}<escape><escape><ctrl+n>")
    assert "10,000" in user.line("Dry weight")
    user.type("<escape>15\n\n<escape><escape>")  # The estimate is cancelled.
    assert (user.workspace.name, user.workspace.case["dry_weight"]) == ("Heron", 50_000)
    assert "1 OF 14" in user.type("<ctrl+n>")
    assert "10,000" in user.line("Dry weight")
    assert "The open case is not saved" in user.type("\n<escape>\n")


def test_a_recovered_vehicle_does_not_take_over_the_files_of_the_open_one(start, tmp_path):
    die_with(start(), 20_000)
    second = start()
    second.type("7\nOTHER\n14\n<f7>1\n")
    assert not second.workspace.owns(tmp_path / "OTHER.toml")
    second.type("<ctrl+z>")
    assert (second.workspace.name, second.workspace.unsaved) == ("OTHER", False)


def test_running_copies_leave_each_other_alone(tmp_path):
    first, second, third = (Journal(tmp_path) for _ in range(3))
    first.keep(Case(dry_weight=111), "ONE", tmp_path)
    second.keep(Case(dry_weight=222), "TWO", tmp_path)
    assert third.orphans() == []
    second.clear()
    first.release()
    assert [(orphan.name, orphan.case()["dry_weight"]) for orphan in third.orphans()] == [("ONE", 111)]


@pytest.mark.parametrize("keys", ["14\n", "10\nN\n", "<ctrl+z>"], ids=["saved", "given up", "undone"])
def test_nothing_stays_that_the_user_has_dealt_with(start, tmp_path, keys):
    user = start()
    user.workspace.edit({"dry_weight": 20_000})
    user.autosave.keep()
    user.type(keys)
    user.autosave.close()
    assert list((tmp_path / "state").rglob("*.*")) == []


@pytest.mark.parametrize("content", [b"", b"\xff\x00", b"[1]", b'{"name": "x"}'])
def test_a_damaged_file_does_not_stop_the_start(start, tmp_path, content):
    die_with(start(), 20_000)
    (tmp_path / "state" / "unsaved" / "other.json").write_bytes(content)
    assert len(start().controller.orphans) == 1


def test_a_state_folder_that_cannot_be_written_is_reported(start, tmp_path):
    (tmp_path / "file").touch()
    user = start(tmp_path / "file")
    die_with(user, 20_000)
    assert "cannot be recovered after a crash" in user.failures[0]


def test_the_theme_is_remembered(start):
    user = start()
    user.type("<f9>")
    user.autosave.keep_theme()
    assert start().controller.theme == "light"
