import numpy as np
import pytest
from pytest import approx

from ram_tui import Case, InputError, run
from ram_tui.model.driver import survey
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.machinery import evaluation


@pytest.mark.parametrize("weight", [40_000, 50_000])
def test_a_vehicle_on_which_the_original_stops_gets_an_answer_and_a_warning(weight):
    results = run(Case(dry_weight=weight))
    assert 0 < results["mission_reliability"] < 1
    assert (results["mtbm"][results["active"] > 0] > 0).all()
    assert any("1996 program stops here" in warning for warning in results.warnings)


def test_a_sound_case_has_no_warning():
    assert run(Case(refit=1, staffing="team")).warnings == ()


def test_a_vehicle_without_avionics_and_one_with_very_many_spares_have_answers():
    results = run(Case(weight_share=dict.fromkeys(AVIONICS, 0), missions_per_year=50_000))
    assert results["group_actions.avionics"] == 0
    assert results["spares"].max() > 32_767


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"weight_share": 0}, "Every subsystem is deleted"),
        ({"orbit_end": 100}, "mission_end must be at least orbit_end"),
        ({"boost_end": 2}, "orbit_start must be at least boost_end"),
        ({"units_required.propulsion_main": 4}, "units_required.propulsion_main must be from 1 to"),
        ({"off_vehicle_fraction.tiles": 1}, "off_vehicle_fraction.tiles must be at least 0 and below 1"),
        ({"inspection_crew": 0}, "inspection_crew must be above 0"),
        ({"reentry_hours.landing_gear": 0}, "landing_gear has no operating hours"),
        ({"inherent_fraction.tiles": 0, "specified_reliability.tiles": 0.9}, "inherent_fraction.tiles must be above 0"),
        ({"technology_growth": -0.9999, "technology_year": 2200}, "technology_year, technology_growth are too extreme"),
        ({"orbit_end": [71, 100]}, "Case 2 of the batch"),
    ],
)
def test_inputs_without_an_answer_are_named(changes, words):
    with pytest.raises(InputError) as caught:
        run(Case(changes))
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"weight.tiles": 500}, "no effect in mode 0"),
        ({"active.tiles": 0}, "only a weight share of 0 deletes"),
        ({"kva": 100}, "kva counts in mode 2 only"),
        ({"units.tiles": 3, "units_required.tiles": 2}, "units_required has no effect on tiles"),
        ({"weight_share.tiles": 0.5}, "do not sum to 100%"),
        ({"inherent_fraction.tiles": 0}, "computed with the default fraction"),
        ({"length": 300, "wing_span": 100}, "negative for wing"),
    ],
)
def test_an_input_without_effect_or_a_senseless_result_is_warned_of(changes, words):
    assert any(words in warning for warning in run(Case(changes)).warnings)


def test_typed_base_values_replace_the_source_alone():
    plain, typed = run(Case()), run(Case({"base_mtbm.electrical": 40, "base_manhours.electrical": 7}))
    assert (typed["mtbm.electrical"], typed["manhours_per_action.electrical"]) == (40, 7)
    for name in ("repair_crew_size", "removal_rate", "scheduled_manhours"):
        assert typed[name].tolist() == plain[name].tolist()


def test_a_survey_marks_cases_without_an_answer_and_computes_the_rest():
    found = survey(Case(), {"dry_weight": [10_200, -5, 10_200, np.nan], "orbit_end": [71, 71, 100, 71]})
    assert found.values["mission_reliability"][0] == approx(0.4983197, abs=4e-6)  # Figure 28
    assert np.isnan(found.values["fleet_size"][1:]).all()
    reasons = [found.reasons[index] for index in found.reason_of[1:]]
    assert [reason.split()[0] for reason in reasons] == ["dry_weight", "mission_end", "dry_weight"]
    assert found.reason_of[0] == -1


def test_an_unknown_result_gets_the_nearest_name():
    with pytest.raises(InputError, match="Did you mean fleet_size"):
        run(Case())["fleetsize"]


def test_a_large_batch_is_computed_in_pieces(monkeypatch):
    case = Case({"crews.tiles": np.arange(1, 26)}, dry_weight=np.linspace(10_000, 40_000, 25))
    whole = run(case)
    spares, summary, warnings = whole["spares"], whole.summary, whole.warnings
    monkeypatch.setattr(evaluation, "PIECE", 12)
    pieced = run(case)
    assert pieced["spares"].tolist() == spares.tolist()
    assert pieced.summary["turn_time_days"] == approx(summary["turn_time_days"], rel=1e-12)
    assert pieced["length"].tolist() == [70] * 25
    assert set(pieced.warnings) == set(warnings) != set()
    with pytest.raises(InputError, match="Case 25 of the batch"):
        run(case.replace(orbit_end=[71] * 24 + [100]))


def test_a_large_survey_that_keeps_fewer_steps_gives_the_same_numbers():
    varied = {"dry_weight": np.linspace(5000, 300_000, 1200), "mode": np.arange(1200) % 3}
    surveyed, kept = survey(Case(), varied).values, run(Case(varied)).summary
    assert {name: values.tolist() for name, values in surveyed.items()} == {
        name: values.tolist() for name, values in kept.items()
    }
