"""Names, loads, saves and the questions that guard them."""

import pytest

from ram_tui.files import par, store
from ram_tui.model.inputs.case import Case
from tests.support.typist import Typist

EDIT = "2|3|1|20000|||"
RECORD_ONE = "9||1|1|0|3||"


@pytest.fixture
def user(tmp_path):
    return Typist(tmp_path)


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_a_file_is_found_in_any_letter_case_and_saved_in_place(user, tmp_path):
    store.save(Case(dry_weight=30_000), tmp_path / "Ship.dat")
    user.type(f"1||N|{EDIT}|5|")
    assert user.title == "MAIN MENU"
    assert names_in(tmp_path) == ["Ship.dat"]
    assert store.load(tmp_path / "Ship.dat")["dry_weight"] == 20_000


@pytest.mark.parametrize(
    ("name", "file"), [("ship", "SHIP"), ("../up", ".._UP"), ("A:\\B", "A__B"), ("[bold]\x1b[2J", "[BOLD]_[2J")]
)
def test_a_name_never_decides_the_folder(tmp_path, name, file):
    Typist(tmp_path, name=name).type("5||6||1||8|||")
    assert names_in(tmp_path) == [f"{file}.ASC", f"{file}.CST", f"{file}.DAT"]


@pytest.mark.parametrize("file", ["far, away.toml", "other.DAT"])
def test_a_path_loads_and_undo_brings_back_the_former_case_and_name(user, tmp_path_factory, file):
    path = tmp_path_factory.mktemp("elsewhere") / file
    store.save(Case(dry_weight=30_000), path)
    assert "still written in" in user.type(f"1|{path}|N")
    assert (user.workspace.name, user.case["dry_weight"], user.workspace.unsaved) == (path.stem, 30_000, False)
    user.workspace.undo()
    assert (user.workspace.name, user.case, user.workspace.owns(path)) == ("SHIP", Case(), False)


@pytest.mark.parametrize("content", [None, "", "97,7,30\n1,2"])
def test_a_failed_load_leaves_the_case_as_it_was(user, tmp_path, content):
    if content is not None:
        (tmp_path / "SHIP.DAT").write_text(content)
    assert "SHIP.DAT" in user.type(f"{EDIT}|1|")
    assert user.question == "ENTER RETURN"
    user.type("")
    assert (user.title, user.case, user.workspace.unsaved) == ("MAIN MENU", Case(dry_weight=20_000), True)


def test_a_load_asks_before_it_drops_unsaved_work(user):
    user.type(f"5||{EDIT}|1|")
    assert user.session.waiting.unattended == "Y"
    user.type("N")
    assert user.case["dry_weight"] == 20_000


def test_a_failed_save_on_leaving_does_not_leave(tmp_path):
    user = Typist(tmp_path / "gone")
    assert "Cannot write" in user.type(f"{EDIT}|10|Y||")
    assert (user.title, user.workspace.unsaved) == ("MAIN MENU", True)


@pytest.mark.parametrize(
    ("keys", "file"), [("5|", "SHIP.DAT"), ("6|", "SHIP.CST"), ("8|", "SHIP.ASC"), ("14", "ship.toml")]
)
def test_another_cases_file_is_not_overwritten_unasked(user, tmp_path, keys, file):
    (tmp_path / file).write_text("theirs")
    user.type(keys)
    assert user.session.waiting.unattended == "Y"
    user.type("N")
    assert (tmp_path / file).read_text() == "theirs"


def test_writing_a_report_does_not_make_the_dat_of_that_name_ours(user, tmp_path):
    (tmp_path / "SHIP.DAT").write_text("theirs")
    user.type("8||||5|")
    assert "Overwrite" in user.question


def test_what_a_dat_leaves_out_points_to_the_toml_case(user, tmp_path):
    assert "Main menu 14 saves a TOML case" in user.type("2|11|||||6|900||||5|")
    assert user.workspace.unsaved
    user.type("10|Y||Y")
    assert user.question is None
    assert store.load(tmp_path / "SHIP.toml") == user.case


def test_a_toml_case_loads_by_name_and_is_not_left_behind_in_silence(user, tmp_path):
    store.save(Case(crew_size=5), tmp_path / "ship.toml")
    assert "ship.toml is not updated" in user.type(f"1||N|{EDIT}|5|")
    assert user.case["crew_size"] == 5


@pytest.mark.parametrize(("keep", "count"), [("Y", 2), ("N", 1)])
def test_recording_again_keeps_the_records_unless_told_not_to(user, tmp_path, keep, count):
    user.type(f"{RECORD_ONE}|9|9||1|1|0|{keep}|3||")
    assert len(par.read_par(tmp_path / "SHIP.PAR")) == count


def test_only_a_compute_records(user, tmp_path):
    user.type(f"{RECORD_ONE}|{EDIT}|3|7")
    assert [record.driver for record in par.read_par(tmp_path / "SHIP.PAR")] == [10_000]


def test_what_another_copy_has_saved_is_not_overwritten_unasked(tmp_path):
    first, second = Typist(tmp_path), Typist(tmp_path)
    first.type("14")
    second.type("1||N|2|3|1|20000||||14")
    first.type("14")
    assert "SHIP.toml has been changed outside this session" in first.question
    first.type("N")
    assert "20000" in (tmp_path / "SHIP.toml").read_text()
    assert first.type("14|Y|14") == "Saved as SHIP.toml. Saved as SHIP.toml."
