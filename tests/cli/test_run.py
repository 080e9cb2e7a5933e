import csv
import io
import json
import subprocess
import sys
from typing import get_args

import openpyxl
import pytest

from ram_tui import load
from ram_tui.cli import main
from ram_tui.cli.run import ReportName
from ram_tui.reports.legacy import REPORTS
from tests.support.legacy_files import edited

# What the restored 1996 program prints for its default vehicle.
DEFAULT = {"mission_reliability": 0.5046238, "turn_time_days": 309.8381, "fleet_size": 15, "manpower": 140}


@pytest.fixture
def ram(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(arguments, status=0):
        assert main(["run", *arguments.split()]) == status
        return capsys.readouterr()

    return call


def test_the_default_is_the_summary(ram):
    out = ram("").out
    assert out.startswith("SYSTEM PERFORMANCE SUMMARY")
    assert ["VEHICLE", ".9060893", ".7892423", ".7564738", ".5364405", ".5046238"] in map(str.split, out.splitlines())
    assert ["Fleet", "size", "15"] in map(str.split, out.splitlines())


def test_json(ram):
    data = json.loads(ram("--format json --report spares --report mtbm").out)
    assert {name: data["summary"][name] for name in DEFAULT} == pytest.approx(DEFAULT, rel=1e-6)
    assert {name: len(pages) for name, pages in data["reports"].items()} == {"spares": 1, "mtbm": 2}
    assert data["corrections"] == []
    assert json.loads(ram("--format json --set corrected.k_of_n=1").out)["corrections"] == ["k_of_n"]


def test_all_reports_as_csv(ram):
    rows = list(csv.reader(io.StringIO(ram("--report all --format csv").out)))
    assert all([report.label] in rows for report in REPORTS)
    wing = next(row for row in rows if row[:1] == ["1.00 WING GROUP"])
    assert list(map(float, wing[1:])) == pytest.approx([45.70056, 22.45523, 756.9907], rel=1e-6)


def test_every_report_has_a_name_on_the_command_line():
    assert get_args(ReportName) == (*(report.name for report in REPORTS), "all")


def test_warnings_go_to_stderr_and_into_the_json(ram):
    printed = ram("--set dry_weight=40000 --format json")
    warnings = json.loads(printed.out)["warnings"]
    assert any("the 1996 program stops here" in warning for warning in warnings)
    *first, last = (line.removeprefix("ram: warning: ") for line in printed.err.splitlines())
    assert first == warnings[:2]
    assert last == f"{warnings[2]} (`ram errata --warnings` has {len(warnings) - 3} more.)"


def test_files_are_written_and_read_again(ram, tmp_path):
    printed = ram("--set dry_weight=20000 --set shifts=2 --dat A.DAT --case a.toml")
    assert "shifts" in printed.err, "a .DAT has no place for it"
    assert load("a.toml").changes() == {"dry_weight": 20_000, "shifts": 2}
    assert "VEHICLE IS A." in ram("A.DAT --cst A.CST --turn-days 33.25 --asc A.ASC").out
    assert b"33.25" in (tmp_path / "A.CST").read_bytes()
    assert b"DRY WGT (LBS)                            20000 \r\n" in (tmp_path / "A.ASC").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("--set fill_rate=1 --dat A.DAT", 1, "fill_rate must be above 0 and below 1"),
        ("--set orbit_end=0.5 --dat A.DAT --asc A.ASC", 1, "orbit_end must be at least"),
        ("--dat A.DAT --cst A.CST --turn-days=-1", 1, "turn time"),
        ("--dat A --asc ./A", 1, "--dat and --asc both name"),
        ("missing.dat --asc A.ASC", 1, "missing.dat"),
        ("--asc nowhere/A.ASC", 1, "folder does not exist"),
        ("--set dry_weight=165,000", 1, "no thousands separator"),
        ("--set fleet_size=3", 1, "fleet_size is a result"),
        ("--turn-days 3", 2, "--cst"),
        ("--report nothing", 2, "reliability"),
    ],
)
def test_a_refusal_writes_and_prints_nothing(ram, tmp_path, arguments, status, words):
    printed = ram(arguments, status)
    assert words in printed.err
    assert not printed.out
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("flag", ["cst", "asc", "xlsx", "dat"])
def test_the_input_is_not_overwritten_by_another_kind_of_file(ram, tmp_path, flag):
    ram("--case a.toml")
    before = (tmp_path / "a.toml").read_bytes()
    assert "which is an input" in ram(f"a --{flag} a.toml", 1).err
    assert (tmp_path / "a.toml").read_bytes() == before
    ram("a.toml --set length=80 --case a.toml")
    assert load("a.toml")["length"] == 80


def test_start_up_imports_nothing_heavy():
    code = "import sys; from ram_tui.cli import main; main(['run']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "numpy" in loaded
    assert not {"scipy", "textual", "matplotlib", "tomlkit", "xlsxwriter"} & set(loaded)


def test_one_line_says_when_the_corrections_matter(ram):
    def lines(arguments):
        return [line for line in ram(arguments).err.splitlines() if "--corrected" in line]

    assert len(lines("--set dry_weight=165000")) == 1
    assert lines("--set dry_weight=165000 --corrected") == []


def test_the_workbook_is_written(ram):
    ram("--xlsx review.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook("review.xlsx") for row in sheet.values for cell in row]
    assert pytest.approx(DEFAULT["turn_time_days"], rel=1e-6) in cells


def test_notes_on_the_file_and_on_frozen_tables_are_in_the_json(ram, tmp_path):
    (tmp_path / "A.DAT").write_text("\n".join(edited({"weight.wing_group": 5})))
    printed = ram("a --set dry_weight=20000 --format json")
    warnings = json.loads(printed.out)["warnings"]
    for words in ("no effect: weight.wing_group", "Release them (--recompute)"):
        [warning] = [warning for warning in warnings if words in warning]
        assert warning in printed.err


@pytest.mark.parametrize("order", ["crews.tiles=4 crews=2 Crews.Tiles=5", "crews.tiles=5 crews=3 crews=2"])
def test_one_subsystems_value_outlasts_one_for_all(ram, order):
    ram(f"--case a.toml --set {order.replace(' ', ' --set ')}")
    assert (load("a")["crews.tiles"], load("a")["crews.wing_group"]) == (5, 2)


def test_a_setting_without_effect_is_pointed_out_once(ram):
    assert "Setting shuttle_mtbm.wing_group changes no result" in ram("--set shuttle_mtbm.wing_group=9").err
    assert "changes no result" not in ram("--set shuttle_mtbm.wing_group=9 --set source.wing_group=shuttle").err
    assert ram("--set wheels=9").err.count("wheels") == 1


def test_a_flag_that_swallows_a_file_of_another_kind_leaves_it_alone(ram, tmp_path):
    ram("--set dry_weight=20000 --dat A.DAT")
    for flag in ("case", "cst", "asc", "xlsx"):
        assert "would overwrite A.DAT" in ram(f"--{flag} A.DAT", 1).err
    assert load("a")["dry_weight"] == 20_000


def test_no_dat_is_written_if_another_file_cannot_be(ram, tmp_path):
    assert "nowhere" in ram("--set shifts=2 --dat A.DAT --asc nowhere/A.ASC", 1).err
    assert not list(tmp_path.iterdir())


def test_a_misspelt_command_is_pointed_out(capsys):
    assert main(["rn", "shuttle"]) == 2
    assert "rn is not a command. Did you mean run?" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize(("redirection", "status"), [(">/dev/full", 1), (">&-", 0)])
def test_a_full_or_closed_stdout_gives_no_traceback(tmp_path, redirection, status):
    command = ["sh", "-c", f'"$0" -m ram_tui run --case a.toml {redirection}', sys.executable]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == status
    assert all(line.startswith("ram: ") for line in done.stderr.splitlines())
    assert ("the output is incomplete" in done.stderr) == bool(status)
    assert (tmp_path / "a.toml").exists()
