"""A value with a unit, in each place where values come in."""

import io
import json
import shlex

import numpy as np
import pandas as pd
import pint
import pytest
from pytest import approx

from ram_tui import Case, InputError, allocate, crews, load, run, save, solve, sweep, uncertainty
from ram_tui.cli import main
from ram_tui.menus.prompt import Task
from tests.support.typist import Typist

LB, FT = 0.45359237, 0.3048
TEN_DAYS = run(Case(mission_end=240, orbit_end=239))


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


@pytest.fixture
def ram(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(arguments, status=0):
        assert main(shlex.split(arguments)) == status
        return capsys.readouterr()

    return call


@pytest.mark.parametrize(
    ("command", "with_unit", "plain", "shown"),
    [
        ("run --set", "length=30.48m", "length=100", "length: 30.48 m is 100 ft."),
        ("run --cst a.cst --turn-days", "'2 weeks'", "14", "--turn-days: 2 weeks is 14 days."),
        ("sweep --vary", "'mission_end=4,5 days'", "mission_end=96,120", "4, 5 days is 96, 120 h."),
        ("uncertainty --samples 64 --vary", "fill_rate=uniform:90,95%", "fill_rate=uniform:.9,.95", "is 0.9, 0.95."),
        ("solve --vary technology_year --target", "mission_reliability=60%", "mission_reliability=.6", "60% is 0.6."),
        ("solve --target fleet_size=16 --vary", "'pad_days=1:9 weeks'", "pad_days=7:63", "is 7, 63 days."),
        ("allocate --target", "95%", "0.95", "95% is 0.95."),
        ("crews --turn-days", "'20 wk'", "140", "20 wk is 140 days."),
        ("method repair-times --missions 1000 --day 300 --day", "'7200 h'", "300", "7200 h is 300 days."),
        ("method mttr --example radar --percentile 50 --percentile", "95%", "95", ""),
    ],
)
def test_the_command_line(ram, command, with_unit, plain, shown):
    converted = ram(f"{command} {with_unit}")
    assert converted.out == ram(f"{command} {plain}").out
    assert shown in converted.err


def test_an_option_refuses_a_unit_of_another_kind(ram):
    assert "kg is a mass" in " ".join(ram("crews --turn-days 5kg", status=2).err.replace("│", "").split())


def test_a_doubt_about_a_sheet_is_among_the_warnings_of_the_json(ram, tmp_path):
    (tmp_path / "cases.csv").write_text("length,Remarks\n100,long\n")
    printed = ram("sweep --cases cases.csv --format json")
    warning = 'cases.csv: this column is passed over: "Remarks".'
    assert (json.loads(printed.out)["warnings"].count(warning), printed.err.count(warning)) == (1, 1)


@pytest.mark.parametrize(
    ("keys", "expected", "shown"),
    [
        ("2|3|1|75000 kg", {"dry_weight": 75000 / LB}, "dry_weight: 75000 kg is 165346.7 lb."),
        ("2|3|1|37 m|75 t", {"dry_weight": 75000 / LB}, "but m is a length"),
        ("2|3|2|37 m,80 ft", {"length": 37 / FT, "wing_span": 80}, "121.3911 ft"),
        ("2|3|2|37, 24 m", {"length": 37 / FT, "wing_span": 24 / FT}, "wing_span: 24 m is 78.74016 ft."),
        ("2|3|2|37 m, 24", {}, "give each value its unit"),
        ("2|3|2|10d1,3D1 m", {"length": 100 / FT, "wing_span": 30 / FT}, ""),
        ("2|3|13|90%", {"fill_rate": 0.9}, "90% is 0.9."),
        ("2|3|2|160\t95", {"length": 160, "wing_span": 95}, ""),
        ("2|3|2|160\t95\t", {"length": 160, "wing_span": 95}, ""),
        ("2|3|1|160\t95", {}, "expected 1 cell, but 2 were pasted"),
        ("2|3|2|160,5\t95", {}, "expected a number"),
        ("2|4|0|1|5%", {"weight_share.wing_group": 0.05}, ""),
    ],
)
def test_the_menus(tmp_path, keys, expected, shown):
    typist = Typist(tmp_path)
    assert shown in typist.type(keys)
    assert typist.case.changes() == approx(expected)


def _finished(typist):
    task = typist.session.waiting
    assert isinstance(task, Task)
    typist.session.answer(task.work(lambda done, total: None))
    return " ".join(message.text for message in typist.session.messages)


def test_a_sweep_in_the_app_asks_for_an_encoding_and_checks_its_output_first(tmp_path):
    (tmp_path / "my cases.csv").write_bytes("name,Length (m),note\nлыжный,30.48,x\n".encode("cp1251"))
    typist = Typist(tmp_path)
    typist.type("11|1|3|'my cases.csv'")
    assert typist.question == "ENCODING"
    typist.type("cp1251|1")
    said = _finished(typist)
    assert "30.48 m is 100 ft" in said
    assert 'passed over: "note"' in said
    assert "its folder does not exist" in typist.type("|2|nowhere/out.csv")
    typist.type("out.csv")
    _finished(typist)
    assert (tmp_path / "out.csv").read_text("utf-8").splitlines()[1].startswith("лыжный,100,")


def test_a_case_file_keeps_its_units_while_they_hold(tmp_path):
    path = tmp_path / "ship.toml"
    path.write_text('format = 1\ndry_weight = "75000 kg"\nlength = 37m\nfill_rate = 90%\nmission_end = 5 days\n')
    case = load(path)
    assert case.changes() == approx({"dry_weight": 75000 / LB, "length": 37 / FT, "fill_rate": 0.9, "mission_end": 120})
    save(case.replace(length=100), path)
    assert 'dry_weight = "75000 kg"\nlength = 100\n' in path.read_text()


def test_a_basic_exponent_is_refused_outside_the_1996_files_and_menus(ram, tmp_path):
    (tmp_path / "a.toml").write_text("format = 1\npad_days = 10d2\n")
    (tmp_path / "a.csv").write_text("pad_days\n10d2\n")
    for command in ("run --set pad_days=10d2", "sweep --vary pad_days=1,10d2", "run a.toml", "sweep --cases a.csv"):
        assert "Write an exponent with e" in " ".join(ram(command, status=1).err.split())


def test_a_quantity_may_have_any_unit_of_pint(units):
    assert Case(length=1 * units.furlong, pad_time=36 * units.hectosecond).changes() == approx(
        {"length": 660, "pad_time": 1}, rel=1e-5
    )


def test_python_takes_text_and_quantities(units):
    metric = Case(dry_weight=75 * units.t, length="30.48 m", fill_rate=90 * units.percent, weight={"tiles": "1 t"})
    assert metric.changes() == approx(
        {"dry_weight": 75000 / LB, "length": 100, "fill_rate": 0.9, "weight.tiles": 1000 / LB}
    )
    assert Case(dry_weight=80 * units.ton)["dry_weight"] == 160_000
    for lengths in (np.array([30, 40]) * units.m, [30 * units.m, "40 m"]):
        assert Case(length=lengths)["length"] == approx([30 / FT, 40 / FT])
        assert sweep(Case(), {"length": lengths})["length"].tolist() == approx([30 / FT, 40 / FT])
        assert sweep(Case(), cases={"length": lengths})["length"].tolist() == approx([30 / FT, 40 / FT])
    with pytest.raises(InputError, match="length: expected a length such as ft, but kilogram is a mass"):
        Case(length=3 * units.kg)


def test_the_studies_take_quantities(units):
    case = Case()
    assert crews(case, turn_days=20 * units.week).changes == crews(case, turn_days=140).changes
    assert allocate(case, "95%").changes == allocate(case, 0.95).changes
    spans = (np.array([1, 9]) * units.week, ("1 week", "9 weeks"), (7, 63))
    assert len({solve(case, "pad_days", "fleet_size=16", between=span).changes["pad_days"] for span in spans}) == 1
    spreads = (("uniform", 4 * units.day, "5 days"), "uniform:96,120")
    first, second = (uncertainty(case, {"mission_end": spread}, samples=64)["mission_end"] for spread in spreads)
    assert first.tolist() == second.tolist()


def test_mission_length_fits_the_profile_wherever_it_comes_in(ram, tmp_path):
    expected = approx([run(Case(mission_length=1 / 6))["mission_reliability"], TEN_DAYS["mission_reliability"]])
    (path := tmp_path / "a.csv").write_text("Mission length\n10 min\n10 days\n")
    for cases in (path, pd.DataFrame({"Mission length (min)": [10, 14_400]}), {"mission_length": ["10 min", "10 d"]}):
        assert sweep(Case(), cases=cases)["mission_reliability"].tolist() == expected
    printed = ram("sweep --vary 'mission_length=10 min,10 days' --format csv").out
    assert pd.read_csv(io.StringIO(printed))["mission_reliability"].tolist() == expected
    assert ram("run --set 'mission_length=10 days'").out == ram("run --set mission_end=240 --set orbit_end=239").out
    spread = uncertainty(Case(), {"mission_length": "choice:10 min,10 days"}, samples=64)
    assert sorted(set(spread["mission_reliability"].tolist()), reverse=True) == expected
    target = f"mission_reliability={TEN_DAYS['mission_reliability']}"
    found = solve(Case(), "mission_length", target, between=("3 days", "20 days"))
    assert (found.changes["mission_length"], found.case["orbit_end"]) == approx((240, 239), rel=1e-3)


@pytest.mark.parametrize(
    "command",
    [
        "sweep --vary {}=100,240",
        "uncertainty --samples 64 --vary {}=uniform:100,240",
        "sensitivity --samples 64 --vary {}=uniform:100,240",
        "solve --vary {}=72:240 --target mission_reliability=0.35",
        "sensitivity --set {}=240",
        "crews --turn-days 200 --set {}=240",
        "allocate --target 0.9 --set {}=240",
    ],
)
def test_every_study_warns_of_a_long_reentry(ram, command):
    assert "mission_length" in ram(command.format("mission_end")).err
    assert "reentry" not in ram(command.format("mission_length")).err.lower()
