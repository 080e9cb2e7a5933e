import json
from pathlib import Path

import pytest

from ram_tui import load, run
from ram_tui.cli import main

RECORDED = Path(__file__).parents[1] / "recorded"
ORBITER = str(RECORDED / "files" / "ORBITER.DAT")


@pytest.fixture
def ram(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(line, *more):
        status = main([*line.split(), *more])
        return status, *capsys.readouterr()

    return call


def test_a_sweep_prints_json_and_writes_its_files(ram):
    status, out, err = ram(
        "sweep --vary dry_weight=100000:200000:5 --format json --par W.PAR --csv w.csv --plot w.svg --workers 2"
    )
    data = json.loads(out)
    assert (status, data["cases"]) == (0, 5)
    assert err.splitlines(keepends=True) == [f"ram: warning: {warning}\n" for warning in data["warnings"]]
    assert "In 5 of 5 cases tried: Correcting the slips of the 1996 program moves manhours from 303,000 to " in err
    recorded = (RECORDED / "sweeps" / "WEIGHT.PAR").read_bytes()
    assert Path("W.PAR").read_bytes() == recorded
    fleets = [float(line.split(b",")[-2]) for line in recorded.splitlines()[1:]]
    assert data["summary"]["fleet_size"] == pytest.approx({"min": 130, "mean": sum(fleets) / 5, "max": 233})
    assert Path("w.csv").read_text().startswith("dry_weight,vehicle_mtbm,mission_reliability,")
    assert "Turn time against dry weight" in Path("w.svg").read_text()


def test_a_sweep_of_a_driver_notes_the_frozen_tables(ram):
    assert "frozen" in ram("sweep --vary dry_weight=1e5,2e5", ORBITER)[2]
    assert "frozen" not in ram("sweep --vary dry_weight=1e5,2e5 --recompute", ORBITER)[2]


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("sweep --vary weight_distribution=large,small --corrected", "Sweep of weight distribution: 2 cases"),
        (
            "sweep --vary pad_days=1:9:9 --vary shifts=1:3:9 --result turn_time_days",
            "Turn time against time on the pad",
        ),
        ("uncertainty --vary pad_manpower=uniform:0,10 --target manpower=138 --samples 64", "at most 138 people"),
        ("sensitivity --result direct_hours --percent 5 --top 1", "Widest swings: 1 of 2"),
        ("sensitivity --vary launch_factor=uniform:5,20 --samples 64 --format csv", "Input,First order"),
        ("solve --vary pad_manpower=0:50 --target manpower=150", "(pad_manpower = 17) gives 150 people"),
    ],
)
def test_reports(ram, line, shown):
    status, out, _ = ram(line)
    assert status == 0
    assert shown in out


@pytest.mark.parametrize(
    ("line", "name", "low", "high"),
    [
        ("crews --turn-days 40 --max-crews 20", "turn_time_days", 38, 40),
        (
            "allocate --target mission_reliability=0.9 --by reliability --hold tiles,tanks",
            "mission_reliability",
            0.9,
            0.901,
        ),
        ("solve --vary shifts --target fleet_size=7", "fleet_size", 7, 7),
    ],
)
def test_a_saved_answer_meets_its_target(ram, line, name, low, high):
    status, out, _ = ram(f"{line} --format json --case answer.toml --xlsx answer.xlsx")
    data, case = json.loads(out), load("answer.toml")
    assert (status, data["reached"], data["changes"]) == (0, True, case.changes())
    assert low <= run(case)[name] <= high
    assert Path("answer.xlsx").stat().st_size


def test_a_missed_target_is_not_saved(ram):
    status, out, err = ram("allocate --target 0.95 --hold body_group --case answer.toml")
    assert status == 1
    assert "out of reach" in out
    assert "not saved" in err
    assert not Path("answer.toml").exists()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sweep", "--vary"),
        ("sweep --vary dry_weight", "equals sign"),
        ("sweep --vary shifts=1,2 --workers 0", "at least 1"),
        ("sweep --vary shifts=1,2 --plot plot.pdf", ".png or .svg"),
        ("sweep --vary shifts=1,2 --csv same --par same", "both name"),
        ("sweep --vary shifts=1,2 --csv missing/cases.csv", "folder does not exist"),
        ("uncertainty --vary shifts=uniform:1,2 --vary SHIFTS=uniform:1,3", "varied twice"),
        ("sensitivity --seed 3", "Sobol"),
        ("allocate --target 95", "below 1"),
        ("solve --vary shifts=1 --target fleet_size=3", "LOW:HIGH"),
    ],
)
def test_bad_input(ram, line, message):
    status, out, err = ram(line)
    assert (status, out) == (1, "")
    assert message in err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sweep --vary length=60,70 --par OLD.DAT", "would overwrite OLD.DAT"),
        ("uncertainty --vary length=uniform:60,70 --xlsx OLD.DAT", "would overwrite OLD.DAT"),
        ("crews --case a.toml --xlsx a.toml", "both name"),
        ("allocate --target 0.9 --case a.txt", "must end in .DAT or .toml"),
        ("sweep --vary length=60,70 --plot missing/a.png", "its folder does not exist"),
    ],
)
def test_a_file_that_cannot_be_written_safely_is_refused_before_the_work(ram, line, words):
    Path("OLD.DAT").write_text("inputs")
    status, out, err = ram(line)
    assert (status, out, Path("OLD.DAT").read_text()) == (1, "", "inputs")
    assert words in err


@pytest.mark.parametrize(
    "line", ["sweep --vary length=60,70", "uncertainty --vary length=uniform:60,70 --samples 64", "sensitivity"]
)
def test_a_saved_report_says_that_tables_were_frozen(ram, line):
    assert "These tables are frozen" in ram(f"{line} --format json", ORBITER)[1]
    assert "frozen" not in ram(f"{line} --format json --recompute", ORBITER)[1]


@pytest.mark.parametrize("line", ["simulate --years 2.5", "uncertainty --samples 64.5", "crews --fleet 1.5"])
def test_a_fraction_is_not_rounded_into_a_count(ram, line):
    status, out, err = ram(line)
    assert (status, out) == (2, "")
    assert "whole number" in " ".join(err.replace("│", " ").split())


def test_a_sweep_takes_the_encoding_of_its_cases(ram):
    Path("cases.csv").write_bytes("name,length\nлыжный,80\n".encode("cp1251"))
    assert "лыжный,80" in ram("sweep --cases cases.csv --encoding cp1251 --format csv")[1]
