"""A result that is kept must carry the warnings that were printed with it."""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from ram_tui.cli import main

ORBITER = str(Path(__file__).parents[1] / "recorded" / "files" / "ORBITER.DAT")
FROZEN = "do not follow length"
WITH_WORKBOOKS = [
    "run FILE",
    "sweep FILE --vary shifts=1,2",
    "uncertainty FILE --vary shifts=uniform:1,2 --samples 64",
    "sensitivity FILE --result direct_hours",
    "crews FILE --max-crews 3",
    "allocate FILE --target 0.9",
    "solve FILE --vary shifts --target turn_time_days=1000",
    "method repair-times --missions 100 --vehicle FILE",
]


def ram(line, *more):
    words = [ORBITER if word == "FILE" else word for word in line.split()]
    assert main([*words, "--set", "length=80", *more]) == 0


@pytest.mark.parametrize("line", [*WITH_WORKBOOKS[1:], "errata FILE", "explain FILE manpower"])
def test_the_json_has_every_warning_once(capsys, line):
    """`ram run` prints only the first three."""
    ram(line, "--format", "json")
    out, err = capsys.readouterr()
    assert FROZEN in err
    assert [f"ram: warning: {warning}" for warning in json.loads(out)["warnings"]] == err.splitlines()


def test_a_comparison_has_the_warnings_of_its_cases(capsys):
    ram("compare FILE", ORBITER, "--format", "json")
    assert sum(FROZEN in warning for warning in json.loads(capsys.readouterr().out)["warnings"]) == 1


@pytest.mark.parametrize("format", ["text", "json"])
@pytest.mark.parametrize("line", WITH_WORKBOOKS)
def test_the_workbook_has_the_warnings_on_opening_the_case(tmp_path, line, format):
    ram(line, "--format", format, "--xlsx", str(tmp_path / "a.xlsx"))
    with ZipFile(tmp_path / "a.xlsx") as book:
        assert sum(book.read(name).count(FROZEN.encode()) for name in book.namelist()) == 1


def test_a_command_does_not_inherit_the_warnings_of_the_last(capsys):
    ram("errata FILE")
    assert main(["errata", "--format", "json"]) == 0
    assert FROZEN not in capsys.readouterr().out
