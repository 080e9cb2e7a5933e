import json
import math

import pytest

from ram_tui import Case, save
from ram_tui.cli import main


@pytest.fixture
def tables(capsys):
    def run(*arguments):
        assert main(["method", "navy", "--format", "json", *map(str, arguments)]) == 0
        return {part["title"]: part for part in json.loads(capsys.readouterr().out)["parts"] if "rows" in part}

    return run


def row(table, first):
    return next(row for row in table["rows"] if row[0] == first)


def test_the_case_fills_in_what_it_has_and_the_rest_is_asked_for(tables):
    shown = tables("--set", "crew_size=4")
    assert row(shown["Parameters"], "crew") == ["crew", 4, "", "", "case: crew_size"]
    assert row(shown["Still missing, by system"], "62")[2] == "longest_mission"
    assert row(shown["Parameters to give"], "longest_mission")[1:] == ["Longest combat mission", "h"]
    assert shown["Systems"]["totals"][0][1:3] == ["Whole aircraft", None]


def test_from_the_template_to_an_mtbm_beside_rams(tables, capsys, tmp_path):
    assert main(["method", "navy", "--template", "fixed"]) == 0
    text = capsys.readouterr().out
    for name, value in {"kinetic_energy": 100, "payload": 0, "longest_mission": 5}.items():
        text = text.replace(f"# {name} =", f"{name} = {value}")
    (tmp_path / "navy.toml").write_text(text, encoding="utf-8")
    shown = tables("--parameters", tmp_path / "navy.toml", "--ratio", 4)
    hours = math.exp(3.92959 - 0.073491 * 2 + 0.00031667 * 100 + 0.062697 * 5)
    assert row(shown["Beside RAM"], "power_apu (24)")[1:3] == pytest.approx([hours, hours / 4])


def test_the_worksheet_is_table_3_1(tables):
    sheet = tables("--example", "a-7e", "--system", "12000")["12 Fuselage compartments"]
    printed = [6.26009, 0.29519, -0.02165, 0.11624, -0.51900, -0.78442, -0.09757, -0.03121, -0.14671, -1.39809]
    assert [round(line[3], 5) for line in sheet["rows"]] == printed
    assert [line[3] for line in sheet["totals"]] == pytest.approx([3.67287, 39.36472], 1e-5)


def test_a_refused_result_is_shown_nowhere(tables, tmp_path):
    (tmp_path / "navy.toml").write_text('wing = "rotary"\necs_weight = 100\ndisc_loading = 10')
    systems = tables("--parameters", tmp_path / "navy.toml")["Systems"]
    assert row(systems, "76")[2:] == [None, None, None, "refused: the equation gives negative hours"]


def test_doubts_and_extrapolation_are_said(capsys):
    assert main(["method", "navy", "--example", "a-7e"]) == 0
    assert "47: The two type B terms differ" in capsys.readouterr().out
    assert main(["method", "navy", "--set", "dry_weight=165000"]) == 0
    assert "77 Photographic reconnaissance: the result is refused" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--system 61", "left out. The names of its parameters"),
        ("--system 27", "27 is not a system of this aircraft"),
        ("--system 99", "is no fixed-wing system"),
        ("--example ch-53d --system 46", "hours of your own"),
        ("--ratio 0.5", "maintenance actions per failure"),
        ("--ratio 2 --sortie-hours 0", "length of a sortie"),
        ("--ratio 2 --system 12", "Leave it out"),
        ("--example a-7e --set length=50", "stands alone"),
        ("--example a-7e --template fixed", "only one of"),
        ("--template fixed --ratio 2", "computes nothing"),
        ("--parameters nowhere.toml", "no such file"),
    ],
)
def test_refusals(capsys, arguments, message):
    assert main(["method", "navy", *arguments.split()]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("name", ["case.dat", "case.toml"])
def test_a_saved_case_gives_its_parameters(tables, tmp_path, name):
    save(Case(dry_weight=30_000), tmp_path / name)
    assert row(tables(tmp_path / name)["Parameters"], "empty_weight")[1] == 30_000


@pytest.mark.parametrize("options", [[], ["--template", "fixed"]])
def test_parameters_in_the_place_of_the_case_are_recognised(capsys, tmp_path, options):
    (tmp_path / "navy.toml").write_text('wing = "fixed"\nmach = 2')
    assert main(["method", "navy", str(tmp_path / "navy.toml"), *options]) == 1
    assert "Give Navy parameters with --parameters" in capsys.readouterr().err
