"""--subsystems and --template, and what the other commands say of such a table."""

import json
import re
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from ram_tui import load, run
from ram_tui.cli import main
from tests.support.legacy_files import LEGACY

MASS = "Subsystem,Weight (lb),Crews\nWing,30090,2\nBody,70000,\nTotal,100090,\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mass.csv").write_text(MASS)
    book = openpyxl.Workbook()
    for sheet, weight in ((book.active, 5000), (book.create_sheet("Heavy"), 9000)):
        sheet.append(["Subsystem", "Weight"])
        sheet.append(["Body", weight])
    book.save("mass.xlsx")


def saved(*words):
    assert main(["run", *words, "--case", "out.toml"]) == 0
    return load("out.toml")


def test_it_applies_after_the_kind_and_before_set(capsys):
    case = saved("--set", "crews.wing_group=3", "--subsystems", "mass.csv", "--kind", "booster")
    assert (run(case)["dry_weight"], case["crews.wing_group"], case["crew_size"]) == (100_090, 3, 0)
    assert "are added: wing" in capsys.readouterr().err


def test_frozen_tables_are_named_in_a_run_and_not_in_an_estimate(capsys):
    words = [str(LEGACY / "ORBITER.DAT"), "--subsystems", "mass.csv", "--format", "json"]
    for command, is_named in (("run", True), ("estimate", False)):
        assert main([command, *words]) == 0
        warnings = " ".join(json.loads(capsys.readouterr().out)["warnings"])
        assert "are deleted: tail" in warnings
        assert ("do not follow" in warnings) == is_named


def test_a_margin_a_sheet_and_an_encoding_have_flags(capsys):
    Path("margin.csv").write_bytes("Subsystem,Weight,Notes\nBody,5000,Корпус\nMargin,500,\n".encode("cp1251"))
    assert main(["run", "--subsystems", "margin.csv"]) == 1
    assert re.search("(?s)--subsystems-encoding.*--spread-margin", capsys.readouterr().err)
    assert saved("--subsystems=margin.csv", "--spread-margin", "--subsystems-encoding=cp1251")["dry_weight"] == 5500
    assert "guess" not in capsys.readouterr().err
    assert saved("--subsystems=mass.xlsx", "--subsystems-sheet=heavy")["dry_weight"] == 9000
    assert main(["run", "--spread-margin"]) == 1


@pytest.mark.parametrize(
    "words",
    [
        "run --template",
        "run --xlsx",
        "estimate --xlsx",
        "sensitivity --xlsx",
        "sweep --vary length=50,60 --xlsx",
        "method navy --xlsx",
        "method validate --xlsx",
    ],
)
def test_no_output_replaces_the_sheet(words, capsys):
    before = Path("mass.xlsx").read_bytes()
    assert main([*words.split(), "mass.xlsx", "--subsystems", "mass.xlsx"]) == 1
    assert "which is an input" in capsys.readouterr().err
    assert Path("mass.xlsx").read_bytes() == before


def test_the_template_is_written_and_read():
    first = saved("--subsystems", "mass.csv", "--template", "template.xlsx")
    assert saved("--subsystems", "template.xlsx") == first


@pytest.mark.parametrize("words", ["sweep --cases mass.csv", "run mass.csv"])
def test_other_readers_point_to_the_flag(words, capsys):
    assert main(words.split()) == 1
    assert "--subsystems" in capsys.readouterr().err


def test_check_knows_these_tables_and_says_when_it_knows_no_file(capsys):
    Path("bad.csv").write_text(MASS.replace("Body", "Bdoy"))
    Path("other.csv").write_text("Fruit,a,b,c\napple,1,2,3\npear,4,5,6\n")
    Path("other.txt").write_text("a,b,c\napple,1,2\npear,4,5\n")
    assert main(["check", "other.txt"]) == 1
    assert "input file" not in capsys.readouterr().out
    assert main(["check", "mass.csv", "bad.csv", "other.csv"]) == 1
    good, bad, other = capsys.readouterr().out.splitlines()
    assert "ok with notes, table of subsystems. 3 rows, 100,090 lb." in good
    assert "refused, table of subsystems. Line 3" in bad
    assert "refused. RAM does not know this file" in other


def test_a_case_that_leaves_out_some_weights_names_them(capsys):
    Path("some.toml").write_text("mode = 1\n[weight]\nwing_group = 5000\n")
    assert run(saved("some.toml"))["dry_weight"] == approx(5000 + 0.9 * 10_000)
    assert re.search("not those of these subsystems.*: tail, body, .*feed.*--subsystems", capsys.readouterr().err)
    saved("--set", "mode=1")
    assert "Some weights" not in capsys.readouterr().err


def test_the_guide_s_example():
    page = (Path(__file__).parents[2] / "docs" / "mass-statement.md").read_text("utf-8")
    Path("guide.csv").write_text(re.search("(?s)```csv\n(.*?)```", page)[1])
    weight = run(saved("--subsystems", "guide.csv"))["dry_weight"]
    assert weight == approx(41_400 / 0.45359237)
    assert f"{weight:,.0f} lb" in page
