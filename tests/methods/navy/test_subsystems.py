from dataclasses import replace

import pytest

from ram_tui import Case, InputError, run
from ram_tui.methods.navy.aircraft import Aircraft, case_values, load_example
from ram_tui.methods.navy.equations import equations
from ram_tui.methods.navy.prediction import predict
from ram_tui.methods.navy.subsystems import SUBSYSTEMS_OF, matches, overrides
from ram_tui.model.inputs.wbs import SUBSYSTEMS


def by_codes(aircraft, case=None, **stated):
    found = matches(predict(aircraft), run(case or Case()), **stated)
    return {" ".join(system.equation.code for system in match.systems): match for match in found}


def test_the_correspondence_names_real_systems_and_subsystems():
    assert set(equations("fixed")) - set(SUBSYSTEMS_OF) == {"00", "73", "74", "75", "76", "77"}
    assert {key for keys in SUBSYSTEMS_OF.values() for key in keys} <= set(SUBSYSTEMS.keys)


def test_more_actions_than_failures_shorten_the_time_between_them():
    assert by_codes(Aircraft(hours={"45": 30}), ratio=2.5)["45"].mtbm == 12


@pytest.mark.parametrize("ratio", [0.4, 0, -2, 1e9, float("nan")])
def test_a_ratio_that_is_upside_down_or_absurd_is_refused(ratio):
    with pytest.raises(InputError, match="maintenance actions per failure"):
        by_codes(Aircraft(), ratio=ratio)


def test_there_is_no_mtbm_without_a_stated_ratio():
    assert {match.mtbm for match in by_codes(load_example("a-7e")).values()} == {None}


def test_systems_that_share_a_subsystem_are_added_and_shared_in_rams_proportions():
    structure = by_codes(load_example("a-7e"), ratio=2)["11 12"]
    assert structure.mtbm == pytest.approx(1 / (1 / 10.054 + 1 / 39.365) / 2, 1e-3)
    before = run(Case())
    estimates = overrides(predict(load_example("a-7e")), 2, None, before, "wing_group")
    applied = run(Case({each.name: each.value for each in estimates}))
    keys = ["base_mtbm.wing_group", "base_mtbm.tail_group", "base_mtbm.body_group"]
    assert sum(1 / applied[key] for key in keys) == pytest.approx(1 / structure.mtbm)
    assert applied[keys[0]] / applied[keys[2]] == pytest.approx(before[keys[0]] / before[keys[2]])


def test_rams_own_figure_is_not_an_estimate_applied_earlier():
    own = by_codes(load_example("a-7e"), Case({"base_mtbm.hydraulics": 1}))["45"].own
    assert own == {"hydraulics": run(Case())["base_mtbm.hydraulics"]}


def test_ram_takes_the_mtbm_of_one_engine():
    assert by_codes(load_example("ch-53d"), ratio=3)["22"].mtbm == pytest.approx(28.503 * 2 / 3, 1e-4)


def test_ram_counts_the_landing_gear_in_missions():
    assert by_codes(load_example("a-7e"), ratio=2)["13"].mtbm is None
    assert by_codes(load_example("a-7e"), ratio=2, sortie_hours=1.5)["13"].mtbm == pytest.approx(12.955 / 2 / 1.5, 1e-4)


def test_one_system_without_a_result_leaves_its_subsystem_without_one():
    radios = by_codes(replace(load_example("a-7e"), without=[62, 69]), ratio=2)["61 63 64 65 66 67"]
    assert (radios.hours, radios.mtbm) == (None, None)


def test_a_deleted_subsystem_takes_its_systems_with_it():
    # The default vehicle has neither parachutes nor an escape system.
    assert list(by_codes(Aircraft())["97"].own) == ["separation"]
    with_escape = Case({"mode": 1, "active.escape_system": 1, "weight.escape_system": 100})
    assert list(by_codes(Aircraft(), with_escape)["91 97"].own) == ["escape_system", "separation"]


def test_aggregated_avionics_take_all_the_avionics_systems():
    found = by_codes(load_example("a-7e"), Case(aggregate_avionics=1))
    assert list(found["51 56 57 63 64 65 66 67 71 72"].own) == ["avionics_gnc"]


def test_the_parameters_that_a_case_has():
    typed = {"fuselage_area": 900, "fuselage_volume": 1500, "control_surfaces": 11, "kva": 60, "fuel_tanks": 5}
    weights = {"propulsion_main": 8000, "environmental_control": 300}
    case = Case(typed, mode=2, weight=100, length=55, wing_span=40, crew_size=3, main_engines=4).replace(weight=weights)
    results = run(case)
    assert {name: value.number for name, value in case_values(results).items()} == {
        "empty_weight": results["total_weight"],
        "length": 55,
        "folded_span": 40,
        "crew": 3,
        "engines": 4,
        "fuselage_wetted_area": 900,
        "fuselage_volume": 1500,
        "control_surfaces": 11,
        "generator_power": 60,
        "internal_tanks": 5,
        "avionics_weight": pytest.approx(results["avionics_weight"]),
        "ecs_weight": 300,
        "engine_weight": 2000,
    }


def test_a_deleted_subsystem_or_half_a_person_gives_no_parameter():
    values = case_values(run(Case({"weight_share.environmental_control": 0}, crew_size=2.5)))
    assert not {"ecs_weight", "crew"} & set(values)
