import pickle

import numpy as np
import pytest

from ram_tui import Case, InputError, run
from ram_tui.model import frozen
from ram_tui.model.inputs.case import restore, subsystem_names


def test_a_case_never_changes():
    weights = np.array([1e4, 2e4])
    first = Case(dry_weight=weights)
    second = first.replace(length=90)
    weights[0] = 0
    assert (first["length"], second["length"], first["dry_weight"][0]) == (70, 90, 1e4)
    with pytest.raises(ValueError, match="read-only"):
        first["dry_weight"][0] = 5


def test_a_name_without_a_dot_reaches_every_subsystem_and_a_mapping_some():
    assert set(Case(crews=3)["crews"]) == {3}
    assert Case(crews={"TILES": 4}).changes() == {"crews.tiles": 4}
    assert Case({"Crews.Tiles": 4}) == Case(crews={"tiles": 4}) != Case()


def test_a_case_survives_pickling_for_other_processes():
    case = Case({"name.tiles": "Blankets"}, dry_weight=[1e4, 2e4])
    assert pickle.loads(pickle.dumps(case)) == case


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"dry_weight": 0}, "dry_weight must be above 1 and at most 100000000 (lb), not 0."),
        ({"crews.tiles": 0}, "crews.tiles must be above 0"),
        ({"fill_rate": 1}, "fill_rate must be above 0 and below 1, not 1."),
        ({"main_engines": 2.5}, "main_engines must be a whole number from 1 to 100"),
        ({"abort_rate.tiles": 0}, "abort_rate.tiles must be above 0"),
        ({"specified_reliability.landing_gear": 1}, "specified_reliability.landing_gear must be above 0 and below 1"),
        ({"source.tiles": "aircraft"}, "source.tiles must be shuttle or adj-mtbm"),
        ({"length": float("nan")}, "length must be above 0"),
        ({"length": "70"}, "length must be above 0"),
        ({"length": None}, "length must be above 0"),
        ({"length": [70, -1]}, "not -1"),
        ({"length": [[70]]}, "flat list"),
        ({"length": [70, 80], "wing_span": [1, 2, 3]}, "length has 2 and wing_span has 3"),
        ({"dry_wieght": 1}, "Did you mean dry_weight?"),
        ({"crews.tils": 1}, "Did you mean tiles?"),
        ({"length.tiles": 1}, "length has one value"),
        ({"mode": 1, "weight": 100, "dry_weight": 5000}, "it is the sum of the subsystem weights"),
    ],
)
def test_a_bad_input_is_named_with_what_is_allowed(changes, words):
    with pytest.raises(InputError) as caught:
        Case(changes)
    assert words in str(caught.value)


def test_only_a_stored_value_may_be_one_that_nobody_can_type():
    share = {"weight_share.propulsion_main": -0.1}
    assert restore(Case(), share).changes() == share
    with pytest.raises(InputError, match="from 0 to 1"):
        Case(share)


def test_changing_a_weight_sums_the_dry_weight_again():
    held = restore(Case(mode=1, weight=100, active=1), {"held_dry_weight": 9000})
    assert run(held)["dry_weight"] == 9000
    assert run(held.replace({"weight.tiles": 600}))["dry_weight"] == 33 * 100 + 600
    assert run(held.replace({"active.tiles": 0}))["dry_weight"] == 33 * 100


def test_aggregated_avionics_come_apart_again():
    merged = Case(mode=1, active=1).replace(aggregate_avionics=1)
    assert run(merged)["active"][18:24].tolist() == [1, 0, 0, 0, 0, 0]
    assert subsystem_names(merged)[18] == "13.XX AGGREGATED AVIONICS"
    assert run(Case(aggregate_avionics=1).replace(aggregate_avionics=0)).summary == run(Case()).summary


def test_typing_over_an_estimate_drops_its_origin():
    applied = Case({"base_mtbm.tiles": 5, "base_mtbm_origin.tiles": "a study"})
    assert applied["base_mtbm_origin.tiles"] == "a study"
    assert applied.replace({"base_mtbm.tiles": 6})["base_mtbm_origin.tiles"] is None


@pytest.mark.parametrize("table", frozen.TABLES, ids=lambda table: table.field)
def test_a_frozen_table_ignores_the_weight_until_released(table):
    heavy = frozen.freeze(Case(), table).replace(dry_weight=165_000)
    assert run(heavy)[table.field][:27].tolist() == run(Case())[table.field][:27].tolist()
    assert table.label.lower() in frozen.not_following(heavy, ["dry_weight"])[0].subject
    assert not frozen.not_following(heavy, ["missions_per_year"])
    assert frozen.release(heavy) == Case(dry_weight=165_000)


def test_release_keeps_a_typed_value_that_no_equation_would_replace():
    case = frozen.freeze(Case(), frozen.TABLES[3]).replace(off_vehicle_fraction={"tiles": 0.3, "wing_group": 0.3})
    assert frozen.release(case).changes() == {"off_vehicle_fraction.tiles": 0.3}


def test_choosing_a_distribution_replaces_typed_shares():
    typed = Case(weight_share=1 / 34)
    assert typed.replace(weight_distribution="large") == Case(weight_distribution="large")
    assert typed.replace({"weight_share.tiles": 0.1}, weight_distribution="large")["weight_share.tiles"] == 0.1
