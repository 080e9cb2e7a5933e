"""Scripts that between them visit every 1996 prompt, beside what the 1996 program showed and wrote."""

import pytest

from tests.support import key_scripts as scripts


@pytest.mark.parametrize("name", scripts.SCRIPTS)
def test_screens_and_files_agree(name, tmp_path):
    ours = scripts.our_screens(scripts.keys_of(name), tmp_path)
    theirs = scripts.screens_in((scripts.RECORDED / f"{name}.screens").read_text())
    assert list(scripts.steps_differing(ours, theirs)) == []
    assert list(scripts.screens_differing(ours, theirs)) == []
    assert list(scripts.files_differing(scripts.files_in(tmp_path), scripts.files_in(scripts.RECORDED / name))) == []


def test_the_comparison_notices_a_wrong_key(tmp_path):
    theirs = scripts.screens_in((scripts.RECORDED / "files.screens").read_text())
    keys = scripts.keys_of("files")
    ours = scripts.our_screens(["15001" if key == "15000" else key for key in keys], tmp_path)
    found = " ".join(scripts.screens_differing(ours, theirs))
    assert "we lack the row" in found
    assert "VEH MTBM" in found
    assert list(scripts.files_differing(scripts.files_in(tmp_path), scripts.files_in(scripts.RECORDED / "files")))
    assert list(scripts.steps_differing(ours[1:], theirs))
