import json
import shutil
from pathlib import Path

import pytest

from ram_tui.cli import main

SAMPLES = Path(__file__).parents[2] / "legacy_inputs"


@pytest.fixture
def ram(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("DEFAULT.DAT", "ORBITER.DAT"):
        shutil.copy(SAMPLES / name, name)

    def call(arguments, status=0):
        assert main(arguments.split()) == status
        return capsys.readouterr()

    return call


def words(printed):
    return [line.split() for line in printed.out.splitlines()]


def test_errata_lists_each_with_its_state_and_both_answers(ram):
    lines = words(ram("errata --set corrected.k_of_n=1"))
    [k_of_n] = [line for line in lines if line[:3] == ["18", "Power", "and"]]
    assert k_of_n[-2:] == ["corrected", "none"]
    assert "\n18,k_of_n,corrected,none\n" in ram("errata --set corrected.k_of_n=1 --format csv").out
    assert ["Fleet", "size", "15", "15"] in [line[:4] for line in lines]


def test_one_entry_and_the_warnings(ram):
    assert "Evidence (indirect)" in ram("errata orbiter --entry length_plus_span").out
    assert "tables released" in ram("errata orbiter --entry 2").out
    assert ["Dry", "weight", "(lb)", "400,000", "6,673", "320,083"] in [
        line[:6] for line in words(ram("errata --warnings --set dry_weight=400000"))
    ]
    assert json.loads(ram("errata --warnings --format json").out)["title"] == "Out of range"


def test_errata_refusals(ram):
    assert "Did you mean k_of_n" in ram("errata --entry k_of_m", 1).err
    assert "exclusive" in ram("errata --entry 1 --warnings", 2).err


def test_compare_applies_the_options_to_every_file(ram):
    lines = words(ram("compare DEFAULT.DAT ORBITER.DAT"))
    assert ["Input", "DEFAULT", "ORBITER"] in lines
    assert ["Dry", "weight", "(lb)", "10,000", "165,000"] in lines
    out = ram("compare DEFAULT.DAT ORBITER.DAT --corrected --recompute --set dry_weight=50000").out
    assert "with all corrections" in out
    assert "dry_weight" not in out
    assert "frozen" not in out


def test_compare_tells_namesakes_apart(ram):
    Path("new").mkdir()
    shutil.copy("ORBITER.DAT", "new/DEFAULT.DAT")
    assert ["Input", "DEFAULT.DAT", str(Path("new/DEFAULT.DAT"))] in words(ram("compare DEFAULT.DAT new/DEFAULT.DAT"))
    assert "The inputs are the same" in ram("compare DEFAULT.DAT DEFAULT.DAT").out


def test_compare_refusals_name_the_file(ram):
    ram("compare DEFAULT.DAT", 2)
    assert "NONE.DAT" in ram("compare DEFAULT.DAT NONE.DAT", 1).err
    Path("long.toml").write_text("format = 1\n")
    assert "DEFAULT.DAT" not in ram("compare long.toml DEFAULT.DAT --set orbit_end=100", 1).err
    assert "long.toml" in ram("compare long.toml DEFAULT.DAT --set orbit_end=100", 1).err
