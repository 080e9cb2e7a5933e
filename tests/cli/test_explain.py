import json

import pytest

from ram_tui import Case, save
from ram_tui.cli import main
from tests.support.printed_formulas import evaluate


@pytest.fixture
def explain(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(arguments, status=0):
        assert main(["explain", *arguments.split()]) == status
        return capsys.readouterr()

    return call


def test_the_default_vehicle(explain):
    # The restored 1996 program gives 15 vehicles.
    assert explain("FLEET_SIZE").out.startswith("Fleet size = 15\n")
    assert explain("FLEET_SIZE --format csv").out.startswith("fleet_size = 15 vehicles\n")


def test_a_file_and_the_options_of_a_case(explain, tmp_path):
    save(Case(dry_weight=20_000), tmp_path / "SHIP.DAT")
    assert "Source: frozen table." in explain("SHIP.DAT removal_rate.wing_group").out
    assert "A regression on aircraft data" in explain("SHIP.DAT removal_rate.wing_group --recompute").out
    assert "6.047e-05 * 30,000" in explain("SHIP.DAT utilities_manhours --corrected --set dry_weight=30000").out


def test_json_goes_down_to_the_regressions(explain):
    steps = json.loads(explain("fleet_size --depth 99 --format json").out)["steps"]
    by_name = {step["result"]: step for step in steps}
    assert len(by_name) == len(steps)
    assert (steps[0]["result"], steps[0]["value"], steps[0]["equation"]) == ("fleet_size", 15, 41)
    utilities = by_name["utilities_manhours"]
    assert evaluate(utilities["with_values"]) == pytest.approx(utilities["value"])
    assert utilities["errata"] == [{"name": "personnel_manhours", "corrected": False}]
    assert {"name": "dry_weight", "result": "dry_weight", "value": 10_000, "unit": "lb", "source": "default"} in (
        utilities["operands"]
    )
    (total,) = by_name["sequential_time"]["sums"]
    assert sum(member["value"] for member in total["members"]) == pytest.approx(total["value"])


def test_json_of_a_table_and_of_a_step_without_a_value(explain):
    steps = json.loads(explain("spares --format json").out)["steps"]
    assert len(steps) == 34
    assert steps[32] == {"result": "spares.manipulator", "label": "Spares", "value": 0, "unit": "", "source": "deleted"}
    assert json.loads(explain("specified_mtbm.tiles --format json").out)["steps"][0]["value"] is None


def test_readings_take_a_file_a_result_or_neither(explain, tmp_path):
    save(Case({"source.electrical": "shuttle"}), tmp_path / "ship.toml")
    assert "electric_power_manhours" in explain("--readings").out
    assert "electric_power_manhours" not in explain("ship.toml --readings").out
    assert "lox_tank_removal_rate" not in explain("turn_time_days --readings").out


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("", 2, "Name a RESULT"),
        ("ship.dat", 2, "Name a RESULT"),
        ("fleet_size --depth 0", 2, "--depth"),
        ("--readings --depth 2", 2, "--depth does not go with --readings"),
        ("fleetsize", 1, "Did you mean fleet_size?"),
        ("spares.wing_grup", 1, "Did you mean wing_group?"),
        ("missing.dat fleet_size", 1, "missing.dat"),
    ],
)
def test_bad_input(explain, arguments, status, message):
    printed = explain(arguments, status)
    assert message in printed.err
    assert not printed.out
