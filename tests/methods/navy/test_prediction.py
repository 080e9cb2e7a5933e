import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ram_tui.methods.estimates import roll_up
from ram_tui.methods.navy.aircraft import Aircraft, load_example
from ram_tui.methods.navy.documents import prediction_document
from ram_tui.methods.navy.parameters import LARGEST, PARAMETERS, Value
from ram_tui.methods.navy.prediction import predict
from ram_tui.reports.text import to_text

CH_53D_ENGINE = {"empty_weight": 23083, "engine_power": 3695, "turbine_temperature": 2000, "sea_level_speed": 166}


def system(wing, code, **values):
    return predict(Aircraft(wing, values)).systems[code]


def test_the_worked_example_of_table_3_1():
    assert predict(load_example("a-7e")).systems["12"].hours == pytest.approx(39.36472, rel=1e-5)


@pytest.mark.parametrize(
    ("wing", "code", "values", "printed"),
    [
        ("fixed", "77", {"avionics_weight": 520}, 7.433),
        ("rotary", "96", {"takeoff_weight": 36378, "combat_radius": 100}, 554.350),
        ("rotary", "24", {"takeoff_weight": 36378, "crew": 3, "rotor_weight": 4504.7}, 52.201),
        ("rotary", "22", CH_53D_ENGINE | {"engines": 2}, 28.503),
    ],
)
def test_the_range_limits_of_appendix_a_give_the_predictions_of_tables_7_4_and_7_6(wing, code, values, printed):
    assert system(wing, code, **values).hours == pytest.approx(printed, abs=0.001)


# The predicted columns of tables 7-3, 7-4, 7-5, 7-7 and 7-8, without 00, and then the whole aircraft.
COLUMNS = {
    "A-7E": """10.054 39.365 12.955 20.422 37.840 50.645 65.569 16.275 20.193 34.616 32.622 80.797 106.567 18.948 67.069
        52.956 38.278 154.050 89.667 1533.576 97.200 61.538 26.658 16.305 46.743 35.848 60.636 255.093 3017.173
        2969.561 1.203""",
    "RF-8G": """9.269 26.308 8.771 19.700 27.233 35.636 38.979 13.906 19.388 22.049 27.711 87.696 106.116 15.460 80.058
        22.927 22.445 71.440 701.169 121.674 27.149 38.442 89.792 38.453 7.433 169.673 2696.127 .946""",
    "S-3A": """10.341 59.646 15.736 23.528 69.353 36.734 32.129 31.530 24.808 22.917 51.893 56.486 187.158 66.392 17.301
        66.398 54.442 92.460 46.965 55.553 75.118 1134.577 146.098 124.915 30.969 19.710 27.280 1602.318 182.232 5.567
        159.600 657.263 2109.258 1.053""",
    "HH-46A": """4.974 27.327 18.019 15.683 6.410 17.554 57.794 14.545 24.638 140.455 15.832 18.267 21.914 78.215
        104.498 17.567 227.913 26.109 417.391 374.121 44.834 48.756 183.227 29.523 76.086 477.562 344.936 1942.371
        .913""",
    "SH-3A": """4.816 37.170 10.382 36.322 9.163 15.229 18.102 24.298 267.757 13.150 19.417 21.637 74.433 33.801 24.659
        310.825 131.679 19.758 124.171 121.761 41.173 38.634 168.233 486.570 27.963 31.690 17.849 118.522 118.538
        319.621 1848.547 .854""",
}


@pytest.mark.parametrize("name", COLUMNS)
def test_the_roll_ups_of_section_7(name):
    *systems, whole = map(float, COLUMNS[name].split())
    assert roll_up(systems) == pytest.approx(whole, abs=0.0005)


def test_the_whole_a_7e_of_table_7_3():
    assert predict(load_example("a-7e")).hours == pytest.approx(1.203, abs=0.001)


def test_a_system_without_a_result_leaves_only_a_bound():
    prediction = predict(replace(load_example("a-7e"), without=[24, 62, 69, 77, 93]))
    assert (prediction.hours, prediction.lacking, prediction.systems["61"].status) == (None, ["61"], "illegible")
    assert prediction.upper_bound == pytest.approx(1.203, abs=0.001)


def test_own_hours_complete_the_roll_up():
    prediction = predict(replace(load_example("a-7e"), without=[24, 62, 69, 77, 93], hours={61000: 10}))
    assert prediction.hours == pytest.approx(1 / (1 / 1.203 + 1 / 10), abs=0.001)


@pytest.mark.parametrize(("engine", "code"), [("", "20"), ("turboprop", "22"), ("turbojet", "23"), ("turbofan", "27")])
def test_only_one_engine_equation_counts(engine, code):
    assert {"00", "20", "22", "23", "27"} & set(predict(Aircraft(engine=engine)).systems) == {code}


def test_an_engine_system_needs_the_number_of_engines():
    assert system("rotary", "22", **CH_53D_ENGINE).missing == ("engines",)


def test_the_observed_range_is_that_of_one_engine():
    eight = system("rotary", "22", **CH_53D_ENGINE, engines=8)
    assert (eight.hours, eight.range_remark) == (pytest.approx(28.503 / 4, abs=0.001), "")


@pytest.mark.parametrize(
    ("wing", "code", "values", "status", "remark"),
    [
        # 5976.5 + 6.617 × 100 − 723.53 × loading, observed from 310.51 to 3568
        ("rotary", "76", {"ecs_weight": 100, "disc_loading": 10}, "refused", "negative"),
        ("rotary", "76", {"ecs_weight": 100, "disc_loading": 9.04}, "refused", "3 times below"),
        ("rotary", "76", {"ecs_weight": 100, "disc_loading": 9.02}, "predicted", "outside the observed 310.51 to 3568"),
        ("rotary", "76", {"ecs_weight": 800, "disc_loading": 0.8}, "predicted", "outside the observed"),
        ("rotary", "76", {"ecs_weight": 800, "disc_loading": 0.7}, "refused", "3 times above"),
        ("rotary", "96", {"takeoff_weight": 1e9, "combat_radius": 100}, "refused", "3 times above"),
        ("fixed", "77", {"avionics_weight": 1e9}, "refused", "3 times below"),
    ],
)
def test_results_beyond_the_observed_range(wing, code, values, status, remark):
    estimate = system(wing, code, **values)
    assert estimate.status == status
    assert remark in estimate.range_remark
    assert (estimate.hours is None) == (status == "refused")


def test_a_parameter_outside_the_reports_aircraft_is_named():
    assert system("fixed", "77", avionics_weight=520).extrapolated == ()
    assert system("fixed", "77", avionics_weight=519).extrapolated == ("avionics_weight",)


def test_scatter_is_one_standard_error_of_tables_2_3_and_2_7():
    spread = math.exp(0.72942)
    assert system("fixed", "77", avionics_weight=520).scatter == pytest.approx((7.433 / spread, 7.433 * spread), 1e-4)
    engines = system("rotary", "22", **CH_53D_ENGINE, engines=2)
    assert engines.scatter == pytest.approx((28.503 - 5.92555 / 2, 28.503 + 5.92555 / 2), 1e-4)


def test_the_other_reading_of_a_doubtful_equation():
    airframe = predict(load_example("a-7e")).systems["11"]
    assert airframe.other_reading == pytest.approx(10.054 * math.exp(-2 * 0.042445 * 0.704), 1e-3)


@pytest.mark.parametrize(
    ("wing", "values", "name", "expected"),
    [
        ("fixed", {"landing_weight": 25000, "sink_speed": 22}, "kinetic_energy", 121),  # the example of table A-6
        ("fixed", {"landing_weight": 25000, "sink_speed": 22, "kinetic_energy": 99}, "kinetic_energy", 99),
        ("fixed", {"engines": 2, "engine_thrust": 10000, "takeoff_weight": 50000}, "thrust_to_takeoff_weight", 0.4),
        ("fixed", {"engine_thrust": 10000, "engine_weight": 2000}, "thrust_to_engine_weight", 5),
        ("fixed", {"military_thrust": 10000, "design_weight": 40000}, "thrust_to_design_weight", 0.25),
        ("fixed", {"design_weight": 40000, "takeoff_weight": 50000}, "design_to_takeoff_weight", 0.8),
        ("rotary", {"engine_power": 2000, "engine_weight": 500}, "power_to_engine_weight", 4),
        ("rotary", {"engines": 2, "engine_power": 2000, "takeoff_weight": 20000}, "power_to_takeoff_weight", 0.2),
    ],
)
def test_parameters_that_follow_from_others(wing, values, name, expected):
    assert predict(Aircraft(wing, values)).values[name].number == pytest.approx(expected)


def test_given_values_come_before_those_of_the_case():
    from_case = {"crew": Value(2, "case"), "length": Value(100, "case")}
    aircraft = Aircraft(values={"crew": 5})
    assert predict(aircraft, from_case).values == {"crew": Value(5, "given"), "length": Value(100, "case")}
    assert list(predict(replace(aircraft, use_case=False), from_case).values) == ["crew"]


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.data(), st.sampled_from(["a-7e", "ch-53d"]))
def test_extreme_parameters_give_a_plausible_figure_or_none(data, name):
    aircraft = load_example(name)
    amounts = [each.name for each in PARAMETERS[aircraft.wing].values() if each.kind == "amount"]
    extremes = data.draw(st.dictionaries(st.sampled_from(amounts), st.sampled_from([1 / LARGEST, 1, 1e4, LARGEST])))
    prediction = predict(replace(aircraft, values=aircraft.values | extremes))
    assert all(each.hours is None or 0.1 < each.hours < 1e5 for each in prediction.systems.values())
    assert not {"inf", "nan"} & set(to_text(prediction_document(prediction)).lower().split())
