import json

import pytest
from pytest import approx

from ram_tui import load, run
from ram_tui.cli import main
from ram_tui.methods.validate.documents import aircraft_document, system_document
from ram_tui.model.records.aircraft import AIRCRAFT
from ram_tui.reports.document import Chart
from tests.support.legacy_files import ROOT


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
    assert "equations were fitted to these same aircraft" in json.dumps(shown)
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


def test_a_chart_hides_no_prediction_behind_another():
    [bars] = next(part for part in aircraft_document(AIRCRAFT["C-5A"]).parts if isinstance(part, Chart)).series
    assert {"23 Engines, both", "45 Hydraulics, as listed", "45 Hydraulics, corrected"} <= set(bars.x)

    mtbm, manhours = (part for part in system_document("45").parts if isinstance(part, Chart))
    assert mtbm.title.startswith("45 Hydraulics")
    assert [(each.label, len(each.x)) for each in mtbm.series] == [("As listed", 27), ("Corrected", 27), ("Equal", 2)]
    assert [(each.label, len(each.x)) for each in manhours.series] == [("Both, to 5%", 26), ("Equal", 2)]


def test_inputs_that_are_ours_are_said_to_be(parts, capsys):
    assert "does not give the E-3A's main_engines; the value 4 is ours" in json.dumps(parts("--aircraft", "E-3A"))
    assert main(["method", "validate", "--template", "C-2A"]) == 0
    template = capsys.readouterr().out
    assert "# We split the sum of length and span" in template
    assert "sortie_hours; the value 2 is ours" in template


def test_the_manual_has_the_programs_errors(parts):
    shown, page = parts(), (ROOT / "docs/reference/methods/validate.md").read_text(encoding="utf-8")
    mtbm, manhours = (table(shown, f"Error of each system: {measure}") for measure in ("MTBM", "manhours"))
    for rows in zip(*([*each["rows"], *each["totals"]] for each in (mtbm, manhours)), strict=True):
        factors = [row[column] for row in rows for column in (3, 6, 8)]
        assert " | ".join(f"{factor:,.{0 if factor > 9.95 else 1}f}" for factor in factors) in page
    for name in ("F-16A", "C-141B"):
        whole, _, hits = table(shown, name)["totals"]
        assert " | ".join(f"{whole[column]:.2g} ({hits[column]})" for column in (4, 5, 6)) in page


def test_the_orbiter_stands_beside_the_three_bases(parts):
    """The figures of the 1996 bases are those of a separate prototype, which took these seven systems."""
    shown = parts()
    systems = ("Structure", "Flight controls", "ECS and oxygen", "Electrical", "Hydraulics", "Personnel", "Avionics")
    for title, expected in (("maintenance actions", [53, 1892, 1872]), ("unscheduled", [1272, 432347, 26330])):
        rows = [row for row in table(shown, f"The orbiter: {title}")["rows"] if row[0] in systems]
        assert [round(sum(row[column] for row in rows)) for column in (1, 2, 3)] == expected


def test_the_readme_has_the_misses_of_the_three_bases(parts):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    for _, mtbm, hits, manhours, _ in table(parts(), "The three bases")["rows"]:
        assert f"| {mtbm:.2f} | {hits:.1f}% | {manhours:.2f} |" in readme
