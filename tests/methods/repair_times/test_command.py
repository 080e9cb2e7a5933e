import json

import pytest

from ram_tui.cli import main


def tables(capsys, *arguments):
    assert main(["method", "repair-times", *map(str, arguments), "--format", "json"]) == 0
    return [part for part in json.loads(capsys.readouterr().out)["parts"] if part["type"] == "table"]


def test_a_case_takes_settings_a_spread_and_days(capsys):
    options = "--set dry_weight=10200 --spread exponential --day 0 --day 90000 --missions 500 --seed 7"
    _, turn, ready = tables(capsys, *options.split())
    assert turn["rows"][2][1] == pytest.approx(4961.8876 / 8 + 1)  # The 1996 program's hours, and a day on the pad.
    assert ready["rows"] == [[0, 0, 0, 0], [90000, 1, 1, 1]]
    assert ready["notes"][0] == "Assumed spread: exponential repairs."


def test_the_mixture_is_of_the_fighter_or_of_a_table(capsys, tmp_path):
    assert tables(capsys, "mixture")[0]["rows"][2][1] == pytest.approx(1.7439, abs=5e-5)
    (tmp_path / "table.csv").write_text("subsystem,msbf,mean,variance\nEngine,20,1,1\nRadar,20,4,1\n")
    assert tables(capsys, "mixture", tmp_path / "table.csv")[0]["rows"][2][1] == pytest.approx(2.5)


def test_a_fit_is_printed_and_plotted(capsys, tmp_path):
    (tmp_path / "log.csv").write_text("wrench\n1\n1\n1\n1\n2\n2\n3\n5\n")
    _, times = tables(capsys, "fit", tmp_path / "log.csv", "--column", "Wrench", "--plot", tmp_path / "fit.svg")
    assert times["rows"][0][:2] == ["recorded", 2]
    assert "Weibull" in (tmp_path / "fit.svg").read_text()


def test_bad_input_is_a_message(capsys):
    assert main(["method", "repair-times", "--spread", "figther"]) == 1
    assert "Did you mean fighter?" in capsys.readouterr().err


def test_a_sheet_in_the_place_of_the_case_is_recognised(capsys):
    assert main(["method", "repair-times", "log.CSV"]) == 1
    assert "`repair-times fit FILE`" in capsys.readouterr().err
