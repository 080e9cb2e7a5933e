import io
import sys

import pytest

from ram_tui.cli import main
from tests.support import key_scripts as scripts

KEYS = "# a comment\nShip\n2\n3\n1\n0\n1\n20000\n\n\n\n5\n\n"


def replay(tmp_path, data, *options):
    (tmp_path / "typed.keys").write_bytes(data)
    return main(["replay", str(tmp_path / "typed.keys"), "--dir", str(tmp_path / "out"), *options])


def test_one_screen_for_each_prompt_with_its_answer(tmp_path):
    recorded = scripts.RECORDED / "files"
    assert replay(tmp_path, recorded.with_suffix(".keys").read_bytes(), "--screens", str(tmp_path / "screens")) == 0
    ours, theirs = (
        [line.rstrip() for line in path.read_text().splitlines() if line.startswith(("=== ", ">>>"))]
        for path in (tmp_path / "screens", recorded.with_suffix(".screens"))
    )
    assert ours == theirs
    assert list(scripts.files_differing(scripts.files_in(tmp_path / "out"), scripts.files_in(recorded))) == []


@pytest.mark.parametrize(
    "data",
    [
        KEYS.encode(),
        KEYS.encode("utf-8-sig"),
        KEYS.replace("\n", "\r\n").encode("utf-16"),
        KEYS.replace("\n", "\r").encode(),
        KEYS.replace("\n", " \t\n").encode(),
        KEYS.replace("\n", "\r\n").encode() + b"\x1a",
    ],
)
def test_a_key_file_as_people_save_it(tmp_path, capsys, data):
    assert replay(tmp_path, data) == 0
    assert '"DRY WGT (LBS)",20000' in (tmp_path / "out" / "SHIP.DAT").read_text()
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "typed.keys, line 6: dry_weight must be" in printed.err


def test_an_added_question_uses_no_key(tmp_path, capsys):
    replay(tmp_path, b"Ship\n5\n\n")
    replay(tmp_path, KEYS.encode())
    assert "Overwrite it (Y/N)? Taken as Y." in capsys.readouterr().err
    assert '"DRY WGT (LBS)",20000' in (tmp_path / "out" / "SHIP.DAT").read_text()


def test_standard_streams_and_names_that_stay_text(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"\x1b[2J\n10\nN\n5\n")))
    assert main(["replay", "-", "--dir", str(tmp_path), "--screens", "-"]) == 0
    printed = capsys.readouterr()
    assert "VEHICLE/FILE NAME IS \\x1b[2J" in printed.out
    assert "\x1b" not in printed.out
    assert "line 4: the session has ended" in printed.err


def test_bad_arguments_are_explained(tmp_path, capsys):
    keys = tmp_path / "typed.keys"
    assert main(["replay", str(keys)]) == 1
    assert replay(tmp_path, b"# nothing\n") == 1
    assert replay(tmp_path, KEYS.encode(), "--screens", str(keys)) == 1
    assert main(["replay", str(keys), "--dir", str(keys)]) == 1
    assert keys.read_text() == KEYS
    errors = capsys.readouterr().err
    assert all(words in errors for words in ("no such file", "no keys", "overwrite the key file", "is no folder"))
