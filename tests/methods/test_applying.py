"""Each method's estimate, applied from the command line, gives the model the figure that the method found."""

import math

import pytest
from pytest import approx

from ram_tui import Case, load, run, save
from ram_tui.cli import main
from ram_tui.methods.estimates import Override, applied, beside_ram, roll_up

NAVY = "kinetic_energy = 100\npayload = 0\nlongest_mission = 5\n[hours]\n11 = 20\n12 = 30\n13 = 12\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "navy.toml").write_text(NAVY)
    (tmp_path / "log.csv").write_text("hours\n1\n1\n1\n1\n2\n2\n3\n5\n")
    (tmp_path / "table.csv").write_text("subsystem,msbf,mean,variance\nEngine,20,1,1\nRadar,20,4,1\n")


def saved(command):
    assert main(["method", *command.split(), "--case", "out.toml"]) == 0
    return run(load("out.toml"))


def test_an_mttr_becomes_the_on_vehicle_manhours(capsys):
    results = saved("mttr --example radar --overhead 6 --subsystem Avionics-GNC --set dry_weight=50000")
    on_vehicle = results["on_vehicle_manhours.avionics_gnc"] / results["actions.avionics_gnc"]
    assert on_vehicle == approx(6 * 20.78 / 60, rel=1e-3)
    assert results["dry_weight"] == 50_000
    assert "overhead of 6" in results.case["base_manhours_origin.avionics_gnc"]
    assert "Estimate beside RAM's own" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("form", "hours"), [("fit log.csv", 2), ("mixture table.csv", 2.5), ("mixture table.csv --row radar", 4)]
)
def test_a_mean_repair_time_becomes_rams_repair_time(form, hours):
    results = saved(f"repair-times {form} --subsystem tiles --subsystem electrical")
    assert [results["repair_time.tiles"], results["repair_time.electrical"]] == approx([hours, hours])


def test_navy_hours_are_divided_by_the_ratio_and_shared_out():
    wanted = "--subsystem power_apu --subsystem tail_group --subsystem landing_gear"
    results = saved(f"navy --parameters navy.toml --ratio 4 --sortie-hours 1.5 {wanted}")
    apu = math.exp(3.92959 - 0.073491 * 2 + 0.00031667 * 100 + 0.062697 * 5)
    assert results["base_mtbm.power_apu"] == approx(apu / 4)
    assert results["base_mtbm.landing_gear"] == approx(12 / 4 / 1.5)
    assert roll_up(results["base_mtbm"][:3]) == approx(1 / (1 / 20 + 1 / 30) / 4)
    assert "doubtful" in results.case["base_mtbm_origin.power_apu"]


def test_a_record_is_turned_into_rams_units():
    wanted = "--subsystem propulsion_main --subsystem landing_gear --subsystem wing_group"
    results = saved(f"validate --aircraft C-141B {wanted}")
    assert results["base_mtbm.propulsion_main"] == approx(4.4 * 4)
    assert results["base_mtbm.landing_gear"] == approx(7.5 / 3.3)
    assert results["base_manhours.landing_gear"] == approx(6.6)
    structure = zip(results["base_manhours"][:3], results["base_mtbm"][:3], strict=True)
    assert sum(manhours / mtbm for manhours, mtbm in structure) == approx(6.3 / 3.63 + 10.4 / 10)


@pytest.mark.parametrize("command", ["mttr --example radar --overhead 2", "validate --aircraft F-16A"])
def test_a_case_can_be_changed_in_place(command):
    save(Case(dry_weight=30_000), "out.toml")
    results = saved(f"{command} --vehicle out.toml --subsystem hydraulics")
    assert results["dry_weight"] == 30_000
    assert results.case["base_manhours.hydraulics"] is not None


@pytest.mark.parametrize(
    ("changes", "caution"),
    [
        ({}, "hydraulics: Technology growth multiplies the estimate by 1.092."),
        ({"mtbm_factor": 3}, "calibration factor multiplies the estimate by 3."),
        ({"growth_mission": 4}, "Reliability growth multiplies the estimate by 2."),
        ({"base_mtbm.hydraulics": 7, "base_mtbm_origin.hydraulics": "a test"}, "base_mtbm of 7 (a test)"),
        ({"specified_reliability.hydraulics": 0.99}, "has no effect"),
        ({"ground_mtbm.hydraulics": 5}, "ground_mtbm will not follow"),
        ({"source.hydraulics": "shuttle"}, "not adjusted for space"),
    ],
)
def test_what_acts_on_top_of_an_estimate_is_said(changes, caution):
    document = beside_ram(run(Case(changes)), [Override("base_mtbm", "hydraulics", 50, "")])
    assert caution in " ".join(document.warnings)


def test_nothing_is_said_if_nothing_acts():
    document = beside_ram(run(Case(technology_year=1995)), [Override("base_mtbm", "hydraulics", 50, "")])
    assert not document.warnings
    assert document.parts[0].rows[0][3:] == [50, 50]


def test_an_origin_always_fits_the_case():
    origin = applied(Case(), [Override("base_mtbm", "tiles", 5, "\x1b" + "x" * 300)])["base_mtbm_origin.tiles"]
    assert (len(origin), origin[:4]) == (200, r"\x1b")


RADAR = "mttr --example radar --overhead 2"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("mttr --example radar --subsystem tiles", "needs --overhead"),
        (f"{RADAR} --subsystem tile", "Did you mean tiles?"),
        (f"{RADAR} --subsystem parachutes", "deleted in this case"),
        (f"{RADAR} --subsystem tiles --set off_vehicle_fraction.electrical=1 --subsystem electrical", "no work on"),
        (f"{RADAR} --case new.toml", "needs --subsystem"),
        (f"{RADAR} --corrected", "Name one with --subsystem"),
        (f"{RADAR} --subsystem tiles --case log.csv", "must end in"),
        (f"{RADAR} --subsystem tiles --case navy.toml", "not a RAM case"),
        (f"{RADAR} --subsystem tiles --case mine.toml", "with the default vehicle"),
        ("repair-times fit log.csv --xlsx log.csv", "would overwrite"),
        ("repair-times mixture table.csv --subsystem tiles --row radr", "Did you mean radar?"),
        ("navy --subsystem power_apu", "needs --ratio"),
        ("navy --ratio 2 --subsystem tiles", "No Navy system"),
        ("navy --ratio 2 --subsystem power_apu", "system 24 lacks kinetic_energy"),
        ("navy --ratio 2 --parameters navy.toml --subsystem landing_gear", "hours of a sortie"),
    ],
)
def test_a_refusal_writes_nothing(capsys, tmp_path, command, message):
    save(Case(dry_weight=30_000), "mine.toml")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert main(["method", *command.split()]) == 1
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
