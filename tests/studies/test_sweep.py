import csv
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from ram_tui import Case, InputError, run, sweep
from ram_tui.files.par import read_par
from ram_tui.files.values import format_number
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.studies.engine.runner import CHUNK
from ram_tui.studies.sweep.files import basic_digits

RECORDED = Path(__file__).parents[1] / "recorded" / "sweeps"


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize(
    ("name", "case", "vary"),
    [
        ("WEIGHT", Case(), {"dry_weight": "100000:200000:5"}),
        ("GRID", Case(shifts=3), {"technology_year": [1996, 2010], "launch_factor": "5,20"}),
        ("ABOARD", Case(), {"passengers": [0, 4]}),
        ("LENGTH", Case(), {"length": [60, 120]}),
    ],
)
def test_the_par_file_is_the_one_that_the_original_records(tmp_path, name, case, vary):
    sweep(case, vary, par=tmp_path / "OURS.PAR")
    assert (tmp_path / "OURS.PAR").read_bytes() == (RECORDED / f"{name}.PAR").read_bytes()


def test_each_case_of_a_grid_equals_a_plain_run():
    vary = {"crews.tiles": [1, 4], "crews": [2], "source.wing_group": "aircraft,SHUTTLE", "abort_rate.tiles": "auto,.1"}
    study = sweep(Case(), vary, results="spares.tiles")
    expected = [
        run(Case({"crews": 2, "crews.tiles": crews, "source.wing_group": source, "abort_rate.tiles": rate}))
        for crews in (1, 4)
        for source in ("aircraft", "shuttle")
        for rate in (None, 0.1)
    ]
    for name in (*SUMMARY, "spares.tiles"):
        values = [results[name] for results in expected]
        assert study[name].tolist() == pytest.approx(values, rel=1e-12)
        assert study.summary[name] == pytest.approx({"min": min(values), "mean": np.mean(values), "max": max(values)})


def test_statistics_and_rows_carry_across_chunks(tmp_path):
    # Pad manpower adds one for one to the 133 people of the default vehicle. Values below 0 have no answer.
    size = 2 * CHUNK + 5
    study = sweep(Case(), {"pad_manpower": f"{size - 11}:-10:{size}"}, csv=tmp_path / "cases.csv", keep=False)
    assert study.summary["manpower"] == pytest.approx({"min": 133, "mean": 133 + (size - 11) / 2, "max": size + 122})
    assert study.unanswered == {"pad_manpower must be from 0 to 100000.": 10}
    assert f"{size - 9:,}" in str(study)
    rows = rows_of(tmp_path / "cases.csv")
    assert [row["manpower"] for row in rows] == [*map(str, range(size + 122, 132, -1)), *[""] * 10]
    with pytest.raises(InputError, match="keep=False"):
        study["manpower"]


def test_a_case_without_an_answer_is_marked_in_every_output(tmp_path):
    files = {kind: tmp_path / f"cases.{kind}" for kind in ("csv", "par", "xlsx")}
    study = sweep(Case(), {"orbit_end": [60, 80, 71]}, **files)
    reason = study["no_answer"][1]
    assert reason.startswith("mission_end must be at least orbit_end")
    assert study["manpower"].mask.tolist() == [False, True, False]
    assert [row["no_answer"] for row in rows_of(files["csv"])] == ["", reason, ""]
    assert [record.driver for record in read_par(files["par"])] == [60, 71]
    assert any("leaves out the 1 case" in warning for warning in study.warnings)
    sheet = list(openpyxl.load_workbook(files["xlsx"]).active.values)
    assert any(row[0] == 80 and reason in row for row in sheet)
    assert any(row[0] == 71 and 140 in row for row in sheet)


def test_a_value_out_of_range_that_fills_a_chunk_is_marked_too():
    study = sweep(Case(), {"main_engines": [0, 3], "pad_days": f"1:2:{CHUNK}"})
    assert study.unanswered == {"main_engines must be a whole number from 1 to 100.": CHUNK}


def test_a_dry_weight_is_not_silently_ignored_in_mode_1():
    weighed = Case(mode=1, weight=500)
    assert sweep(weighed, {"mode": [0, 1], "dry_weight": [2e4, 3e4]})["manpower"].mask.tolist() == [0, 0, 1, 1]
    with pytest.raises(InputError, match=r"No case has an answer.*weight_factor"):
        sweep(weighed, {"dry_weight": [2e4, 3e4]})


def test_warnings_are_counted_and_the_basis_is_stated():
    study = sweep(Case(), {"weight_factor": [1, 2, 3]})
    crews, counted, slips, outside = study.warnings
    assert counted == f"In 2 of 3 cases: {run(Case(weight_factor=2)).warnings[1]}"
    assert crews.startswith("In 3 of 3 cases tried: Too few crews")
    assert slips.startswith("In 3 of 3 cases tried: Correcting the slips")
    assert re.match(r"In 3 of 3 cases: \d+ values are outside the aircraft data", outside)
    assert "as listed" in str(study)
    assert "Computed with all" in str(sweep(Case(corrected=1), {"shifts": [1, 2]}))


def test_cases_from_a_spreadsheet_file(tmp_path):
    path = tmp_path / "cases.csv"
    lines = ["Trade study", "Name;Dry Weight;source.tiles;Launch Factor", "=light;20000;;2,5", "", "b, c;;ADJ-MTBM;"]
    path.write_text("\r\n".join(lines), encoding="utf-16")
    study = sweep(Case(), cases=path, csv=tmp_path / "out.csv")
    expected = [run(Case(dry_weight=20000, launch_factor=2.5)), run(Case({"source.tiles": "adj-mtbm"}))]
    assert study["total_manhours"].tolist() == pytest.approx([results["total_manhours"] for results in expected])
    assert [row["case"] for row in rows_of(tmp_path / "out.csv")] == ["'=light", "b, c"]
    assert sweep(Case(), cases=tmp_path / "out.csv").summary == study.summary


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("dry_wieght,length\n1,2\n", "Did you mean dry_weight"),
        ("dry_weight,length\n20000,long\n", "line 2, column length"),
        ("source.tiles\naircraft\n", "line 2, column source.tiles"),
        ("dry_weight,length\n", "no cases"),
        ("length,reliability.tiles,notes\n60,0.9,a result is no input\n", "no input called 'reliability.tiles'"),
    ],
)
def test_a_bad_list_of_cases_is_refused_with_its_place(tmp_path, text, message):
    (tmp_path / "cases.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        sweep(Case(), cases=tmp_path / "cases.csv")


def test_a_long_list_of_cases_keeps_its_order():
    people = np.arange(CHUNK + 3.0)
    study = sweep(Case(), cases={"pad_manpower": people, "pad_days": people % 7, "depot_days": people % 5})
    assert (study["manpower"] == people + 133).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"vary": {"dry_weight": "1:2:100000", "length": "1:2:100000"}}, "10,000,000,000 cases"),
        ({"vary": {"dry_weight": "1:2:1e300"}}, "about 1E.300 cases"),
        ({"vary": {"dry_weight": "1:2:5000000"}}, "keep=False"),
        ({"vary": {"dry_weight": "1:2:500000"}, "xlsx": "never.xlsx"}, "Write CSV"),
        ({"vary": {"dry_weight": "100,000,200,000"}}, "Write 100000,200000 if they mark thousands"),
        ({"vary": {"dry_weight": "1:2:0.5"}}, "COUNT"),
        ({"vary": {"dry_weight": "1:2"}}, "START:STOP:COUNT"),
        ({"vary": {"dry_weight": [float("nan")]}}, "finite"),
        ({"vary": {"dry_weight": []}}, "no values"),
        ({"vary": {"dry_weight": [2e4], "DRY_WEIGHT": [3e4]}}, "varied twice"),
        ({"vary": {"source": "1:3:3"}}, "is a choice"),
        ({"vary": {"name.tiles": "a,b"}}, "is text"),
        ({"vary": {"shifts": [1]}, "results": "spares"}, "name one"),
        ({"cases": {"shifts": [1], "length": [1, 2]}}, "equally many"),
        ({}, "needs an input"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        sweep(Case(), **arguments)


def test_cancelling_leaves_the_old_file(tmp_path):
    def cancel(done, total):
        if done:
            raise KeyboardInterrupt

    path = tmp_path / "cases.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        sweep(Case(), {"pad_days": f"1:2:{9 * CHUNK}"}, csv=path, progress=cancel)
    assert [entry.read_text() for entry in tmp_path.iterdir()] == ["old"]


def test_a_column_of_numbers_prints_as_single_ones_do():
    random = np.random.default_rng(1)
    edges = [0, -0.0, 0.1, 0.099999999, 0.99999999, 1, 9999999.5, 1e7, 0.01, 1e-7]
    values = np.concatenate([edges, random.normal(size=3000) * 10.0 ** random.integers(-10, 10, 3000)])
    assert basic_digits(values) == [format_number(value) for value in values]


def test_the_chart_is_of_a_result_that_moves():
    assert "Turn time against time on the pad" in str(sweep(Case(), {"pad_days": [1, 2]}))
