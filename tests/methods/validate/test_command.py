import json

import pytest
from pytest import approx

from ram_tui import load, run
from ram_tui.cli import main


@pytest.fixture
def parts(capsys):
    def shown(*arguments):
        assert main(["method", "validate", "--format", "json", *map(str, arguments)]) == 0
        return json.loads(capsys.readouterr().out)["parts"]

    return shown


def table(parts, title):
    return next(part for part in parts if "rows" in part and part["title"].startswith(title))


def test_the_overview_has_the_records_both_models_and_the_misses(parts, tmp_path):
    shown = parts("--plot", tmp_path / "errors.svg")
    f_16a = table(shown, "F-16A")
    engines = next(row for row in f_16a["rows"] if row[0] == "23 Engines")
    assert engines[1:] == approx([22, 20.2, 17.8, 19.2, 341.5, 341.5], abs=0.05)
    assert "Corrected, RAM misses: Engines 18 times too long" in " ".join(f_16a["notes"])
    # By table 22, the 1992 model is off by more than 2 for the APU (50.4 for 22.4) and personnel (1539 for 484).
    assert f_16a["totals"][-1][4] == 9
    assert [row[1] for row in table(shown, "Error of each system: MTBM")["rows"]][:4] == [27, 26, 22, 35]
    assert len(table(shown, "Every aircraft")["rows"]) == 36
    assert "the ones that the equations were fitted to" in json.dumps(shown)
    assert "Observed" in (tmp_path / "errors.svg").read_text()


def test_the_reports_column_follows_the_mode(parts):
    assert table(parts("--aircraft", "c141b", "--mode", 0), "C-141B")["rows"][0][4] == 3.6


def test_a_system_lists_every_aircraft_and_its_doubtful_records(parts):
    electrical = table(parts("--system", "44"), "42/44")
    assert len(electrical["rows"]) == 27
    assert sum("probably too long" in note for note in electrical["notes"]) == 2


def test_estimated_inputs_are_named(parts):
    assert "RAM estimates them: actuators, control_surfaces, cooling." in json.dumps(parts("--aircraft", "T-38A"))


def test_a_template_is_a_case(capsys, tmp_path):
    assert main(["method", "validate", "--template", "b-52g"]) == 0
    (tmp_path / "b52.toml").write_text(capsys.readouterr().out)
    results = run(load(tmp_path / "b52.toml"))
    assert [results[name] for name in ("dry_weight", "length_plus_span", "avionics_weight")] == [152293, 344, 8823]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--aircraft F-16", "Did you mean F-16A or F-16B?"),
        ("--system 24", "no recorded system"),
        ("--system 45 --aircraft F-16A", "only one of"),
        ("--corrected", "both as listed and corrected"),
        ("--template F-16A --format json", "computes nothing"),
        ("--aircraft F-16A --subsystem tiles", "no records of the F-16A for tiles"),
        ("--aircraft C-141B --subsystem electrical", "too doubtful"),
    ],
)
def test_refusals(capsys, arguments, message):
    assert main(["method", "validate", *arguments.split()]) == 1
    assert message in capsys.readouterr().err
