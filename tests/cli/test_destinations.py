"""No command's output may destroy a RAM file of another kind."""

import pytest

from ram_tui.cli import main

WRITERS = (
    "run --xlsx",
    "estimate --xlsx",
    "estimate --html",
    "sweep --vary length=70,80 --xlsx",
    "sweep --vary length=70,80 --csv",
    "uncertainty --vary length=uniform:70,80 --xlsx",
    "sensitivity --xlsx",
    "crews --xlsx",
    "crews --format json --xlsx",
    "allocate --target 0.9 --format json --xlsx",
    "solve --vary length --target mission_reliability=0.5 --format json --xlsx",
    "method validate --xlsx",
)


@pytest.mark.parametrize("name", ["A.CST", "A.PAR", "a.asc", "A.DAT", "a.toml"])
@pytest.mark.parametrize("line", WRITERS)
def test_another_kind_of_file_is_left_as_it_is(tmp_path, capsys, line, name):
    (tmp_path / name).write_text("before")
    assert main([*line.split(), str(tmp_path / name)]) == 1
    printed = capsys.readouterr()
    assert name in printed.err
    assert not printed.out
    assert (tmp_path / name).read_text() == "before"
