"""Paths as file managers drop them."""

import os
import shlex

import pytest

from ram_tui import Case, save
from ram_tui.files.paths import dropped_path
from tests.support.typist import Typist

posix = pytest.mark.skipif(os.sep != "/", reason="On Windows a backslash parts folders.")
DROPS = {
    "bare": str,
    "Windows": lambda path: f'"{path}"',
    "PowerShell": lambda path: "& '" + str(path).replace("'", "''") + "'",
    "address": lambda path: path.as_uri(),
    "GNOME": pytest.param(lambda path: shlex.quote(str(path)) + " ", marks=posix),
    "macOS": pytest.param(lambda path: "".join("\\" * (c in " '(),&") + c for c in str(path)) + " ", marks=posix),
}


@pytest.mark.parametrize("drop", DROPS.values(), ids=DROPS)
def test_a_dropped_file_opens_in_the_app(tmp_path, drop):
    path = tmp_path / "R&D, café" / "the crew's ship (2).toml"
    path.parent.mkdir()
    save(Case(length=123), path)
    typist = Typist(tmp_path)
    typist.type(f"1|{drop(path)}")
    assert typist.case["length"] == 123


@posix
def test_a_name_that_only_looks_quoted_is_kept(tmp_path):
    (tmp_path / "'a'").touch()
    assert [dropped_path(text, tmp_path).name for text in ("'a'", "'b'", "it's.dat")] == ["'a'", "b", "it's.dat"]
