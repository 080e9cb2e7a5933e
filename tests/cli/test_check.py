import csv
import json
import os
import shutil
from pathlib import Path

import openpyxl
import pytest

from ram_tui.cli import main
from ram_tui.files import par
from tests.support.legacy_files import LEGACY, RECORDED, edited


@pytest.fixture
def archive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old").mkdir()
    for name in ("ORBITER.DAT", "ORBITER.CST", "ORBITER.PAR", "SAMPLE92"):
        shutil.copy(RECORDED / name, tmp_path / "old")
    (tmp_path / "old" / "BAD.DAT").write_text("\n".join(edited({"fill_rate": 95})))
    (tmp_path / "old" / "RAM.EXE").write_bytes(b"MZ\x00")
    return tmp_path / "old"


def test_an_archive_gets_one_line_a_file(archive, capsys):
    assert main(["check", "old", "gone\x1b.dat"]) == 1
    out, err = capsys.readouterr()
    starts = [
        "old/BAD.DAT: refused, 1996 input file. Line 200, fill_rate: expected above 0 and below 1, found 95.",
        'old/ORBITER.CST: ok, cost model file (.CST). Vehicle "ORBITER".',
        "old/ORBITER.DAT: ok, 1996 input file. Mode 0, 165,000 lb.",
        "old/ORBITER.PAR: ok, parametric file (.PAR). 2 records.",
        "old/SAMPLE92: ok with notes, 1992 input file. Mode 2, 9,000 lb. This is an earlier layout",
        r"gone\x1b.dat: refused. No such file",
    ]
    starts = [start.replace("old/", f"old{os.sep}") for start in starts]
    assert [line[: len(start)] for line, start in zip(out.splitlines(), starts, strict=True)] == starts
    assert err == "ram: 2 of 6 files refused.\n"


def test_every_legacy_input_is_sound(capsys):
    assert main(["check", *map(str, LEGACY.glob("*.DAT")), "--format", "json"]) == 0
    rows = json.loads(capsys.readouterr().out)["parts"][0]["rows"]
    assert len(rows) >= 5
    assert {row[2] for row in rows} == {"1996 input file"}


def test_a_folder_without_files_is_refused(tmp_path, capsys):
    assert main(["check", str(tmp_path)]) == 1
    assert "No RAM file can be read in this folder" in capsys.readouterr().out


def test_a_case_without_an_answer_is_refused(archive, capsys):
    (archive / "a.toml").write_text("format = 1\norbit_end = 99\n")
    assert main(["check", "old/a"]) == 1
    assert "refused, TOML case file. mission_end must be at least orbit_end" in capsys.readouterr().out


def test_a_par_as_csv(archive, capsys):
    assert main(["check", "old/orbiter.par", "--format", "csv"]) == 0
    rows = list(csv.DictReader(capsys.readouterr().out.splitlines()))
    assert [(row["driver"], row["mission_reliability"]) for row in rows] == [
        ("1996", "0.6537308"),
        ("2005", "0.8042976"),
    ]


def test_a_cst_is_shown_with_labels(archive, capsys):
    assert main(["check", "old/orbiter.cst"]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["4.10", "IEP-TILES", "21945", "29", "31", "84", "1"] in rows
    assert ["length_plus_span", "200", "ft"] in [row[:3] for row in rows]


def test_a_name_that_starts_with_an_equals_sign_stays_text(archive, capsys):
    path = archive / "ORBITER.CST"
    path.write_bytes(path.read_bytes().replace(b"ORBITER", b"=1+1"))
    assert main(["check", str(path), "--format", "csv", "--xlsx", "out.xlsx"]) == 0
    assert "vehicle,'=1+1" in capsys.readouterr().out
    cells = [cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s"]


@pytest.mark.parametrize("name", ["ORBITER.PAR", "SAMPLE92"])
@pytest.mark.parametrize("checked", ["old", "old/ORBITER.DAT old/SAMPLE92"])
def test_the_workbook_does_not_take_the_place_of_a_file_of_ours(archive, capsys, name, checked):
    assert main(["check", "--xlsx", f"old/{name}", *checked.split()]) == 1
    assert "would overwrite" in capsys.readouterr().err
    assert (archive / name).read_bytes() == (RECORDED / name).read_bytes()


def test_a_sweeps_par_is_counted_past_the_limit(archive, capsys, monkeypatch):
    assert main(["sweep", "--vary=dry_weight=5000:300000:50", "--vary=launch_factor=1,900", "--par=A.PAR"]) == 0
    monkeypatch.setattr(par, "MAX_BYTES", 100)
    capsys.readouterr()
    assert main(["check", "A.PAR", "old/ORBITER.PAR"]) == 0
    assert "A.PAR: ok, parametric file (.PAR). 100 records, too many to show." in capsys.readouterr().out
    whole = Path("A.PAR").read_bytes()
    for damaged, words in ((whole[:-9], "line 101 is not a record"), (bytes(200), "larger than the limit")):
        Path("A.PAR").write_bytes(damaged)
        assert main(["check", "A.PAR"]) == 1
        assert words in capsys.readouterr().out
