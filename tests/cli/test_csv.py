"""The CSV that the commands write, as pandas and Excel meet it."""

import codecs
import io
import subprocess
import sys

import pandas as pd
import pytest
from pytest import approx

from ram_tui.cli import main

# What the restored 1996 program prints for its default vehicle.
DEFAULT = {"mission_reliability": 0.5046238, "turn_time_days": 309.8381, "fleet_size": 15, "manpower": 140}


@pytest.fixture
def ram(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(arguments):
        assert main(arguments.split()) == 0
        return capsys.readouterr().out

    return call


@pytest.mark.parametrize("reports", ["", "--report all"])
def test_a_run_as_one_tidy_table(ram, reports):
    table = pd.read_csv(io.StringIO(ram(f"run --format tidy {reports}")))
    assert table["value"].dtype == float
    assert not table.duplicated(["result", "member"]).any()
    whole = table[table["member"].isna()].set_index("result")["value"]
    wanted = {"mission_reliability": DEFAULT["mission_reliability"]} if reports else DEFAULT
    assert whole[list(wanted)].to_dict() == approx(wanted, rel=1e-6)


def test_a_sweep_prints_the_rows_that_it_saves(ram, tmp_path):
    printed = ram("sweep --vary length=70,80 --format csv --csv saved.csv")
    assert printed.encode() == (tmp_path / "saved.csv").read_bytes()
    table = pd.read_csv(io.StringIO(printed))
    assert table["length"].tolist() == [70, 80]
    assert table.loc[0, list(DEFAULT)].to_dict() == approx(DEFAULT, rel=1e-6)


def test_accents_get_the_mark_that_excel_needs_in_a_file_but_not_in_a_pipe(ram, tmp_path):
    (tmp_path / "cases.csv").write_text("name,length\n" + "plain,70\n" * 20_000 + "Größe,80\n", "utf-8")
    arguments = "sweep --cases cases.csv --format csv"
    printed = ram(f"{arguments} --csv saved.csv")
    with open(tmp_path / "redirected.csv", "wb") as stream:
        subprocess.run([sys.executable, "-m", "ram_tui", *arguments.split()], stdout=stream, check=True)
    assert printed.startswith("case,length,")
    for name in ("saved.csv", "redirected.csv"):
        assert (tmp_path / name).read_bytes().replace(b"\r", b"") == codecs.BOM_UTF8 + printed.encode()
    assert pd.read_csv(tmp_path / "saved.csv")["case"].iloc[-1] == "Größe"
