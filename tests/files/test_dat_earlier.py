"""SAMPLE92 holds the sample run of NASA-CR-190626 (its figures 4 to 10), laid out as that report's listing saves it."""

import pytest

from ram_tui import Case, InputError, run
from ram_tui.files.layouts import DAT_1992
from ram_tui.model import frozen
from tests.support.legacy_files import edited, lines_of, parsed


def without_mps(lines):
    return lines[:167] + lines[172:]


def with_20_parameters(lines):
    return lines[:-22] + lines[-17:]


def test_20_parameters():
    case, notes = parsed(with_20_parameters(edited({"rcs_engines": 4, "oms_engines": 0, "growth_mission": 9})))
    assert (case["rcs_engines"], case["oms_engines"], case["growth_mission"]) == (4, 2, 1)
    assert "20 system parameters" in notes[0]
    assert "1996 equations now apply" in notes[0]
    assert "defaults are used: growth_slope = 0.5, growth_mission = 1, air_aborts_only = 0." in notes[2]
    assert parsed(with_20_parameters(lines_of()))[0] == parsed(lines_of())[0]


@pytest.mark.parametrize("shorten", [without_mps, lambda lines: with_20_parameters(without_mps(lines))])
@pytest.mark.parametrize(
    ("name", "changes", "main", "mps", "how"),
    [
        ("DEFAULT.DAT", {"weight_share.propulsion_main": 0.131, "weight.propulsion_main": 1310}, 660, 650, "split"),
        ("DEFAULT.DAT", {}, 660, 650, "leave over"),
        ("WEIGHTS.DAT", {"weight.propulsion_main": 52_000}, 52_000 * 66 / 131, 52_000 * 65 / 131, "split"),
        ("WEIGHTS.DAT", {}, 38_000, 14_000, "leave over"),
        ("PRECON.DAT", {}, 1, 1, "deleted"),
    ],
)
def test_33_subsystems(shorten, name, changes, main, mps, how):
    case, notes = parsed(shorten(edited(changes, name)))
    results = run(case)
    assert (results["weight.propulsion_main"], results["weight.propulsion_mps"]) == pytest.approx((main, mps), rel=1e-6)
    assert results["total_weight"] == pytest.approx(results["dry_weight"])
    assert "33 subsystems" in notes[0]
    assert how in notes[1]
    assert all(frozen.is_frozen(case, table) for table in frozen.TABLES)


def test_the_mps_of_the_default_vehicle_is_rebuilt_as_the_original_has_it():
    rebuilt, whole = (run(parsed(lines)[0]).summary for lines in (without_mps(lines_of()), lines_of()))
    assert rebuilt == pytest.approx(whole, rel=1e-6)


def test_1992_values_go_by_meaning():
    changes = {"mtbm_factor.tps": 3, "active.hydraulics": "DELETE", "orbit_hours.ecs": 50, "missions_per_month": 2.5}
    case, notes = parsed(edited(changes | {"name.electrical": "WIRING"}, "SAMPLE92", DAT_1992))
    results = run(case)
    expected = {
        "dry_weight": 9000,
        "length_plus_span": 100,
        "technology_year": 1994,
        "missions_per_year": 30,
        "kva": 24.12491,
        "weight.landing_gear": 347.2477,
        "weight.power_apu": 114.4622,
        "weight.electrical": 263.2065,
        "weight.avionics_gnc": 501.8043,
        "weight.tiles": 849.7662 * 133 / 164,
        "weight.personnel_provisions": 47.32994,
        "total_weight": 9000 - 253.3027,
        "mtbm_factor.thermal_control": 3,
        "orbit_hours.life_support": 50,
        "orbit_hours.landing_gear": 0,
        "active.hydraulics": 0,
        "active.tanks_lox": 0,
    }
    assert {name: results[name] for name in expected} == pytest.approx(expected, rel=1e-6)
    assert case["name.electrical"] == "WIRING"
    assert case["abort_rate"] == Case()["abort_rate"]
    for words in ("1992", "1996 equations now apply", "1.4 TPS into tiles 81%", "the defaults are used"):
        assert words in " ".join(notes)


def test_a_bad_1992_value_is_refused_as_the_file_has_it():
    with pytest.raises(InputError, match=r"line 10, weight\.tiles: expected above 0.*found -5\."):
        parsed(edited({"weight.tps": -5}, "SAMPLE92", DAT_1992))
