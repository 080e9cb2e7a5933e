"""The coefficients against the figures that the report prints outside its tables of equations."""

import math
from dataclasses import replace

import pytest

from ram_tui.methods.navy.aircraft import load_example
from ram_tui.methods.navy.equations import equations, factors
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS
from ram_tui.methods.navy.prediction import predict

# The constant, then the terms in order: the baseline columns of tables 7-1 and 7-2, and the last of table 6-7.
PRINTED_AGAIN = {
    "fixed 11": "3.90037 .045925 -.047705 -.00021737 -.00028539 -.00044285 .000022795 -.0080609 1.00835 .042445",
    "fixed 13": "3.74917 -.034022 .057675 -.022654 -.00024390 -.0018810 .000036539 -.12237 -.34138 .010543",
    "fixed 27": "-27.07110 .074634 29.39066 .20384 8.29340",
    "fixed 41": "4.27794 .20048 -.0002372 -.000069055 .0014571 -.00046927 -.54877 .00000073377 .000071702 -.37055",
    "rotary 11": "4.72218 -.050565 -.038548 -47.96398 -.00040014 .000021651 .097494",
    "rotary 13": "3.21700 -.020672 -.23710 .043456 .052188 .021140",
    "rotary 22": "-430.03961 .0032996 -.038649 .22618 .61042",
    "rotary 41": "7.68804 .00014056 -.026245 .00069758 -.023598",
    "rotary 63": "2.74886 .052142 .00026948 .0011000 .00043734",
}

# The predicted columns of tables 7-3 and 7-6.
PREDICTED = {
    "a-7e": """00 1.042 11 10.054 12 39.365 13 12.955 14 20.422 27 37.840 29 50.645 41 65.569 42 16.275 44 20.193
        45 34.616 46 32.622 47 80.797 49 106.567 51 18.948 56 67.069 57 52.956 63 38.278 64 154.050 65 89.667
        66 1533.576 67 97.200 71 61.538 72 26.658 73 16.305 74 46.743 75 35.848 76 60.636 91 255.093 96 3017.173
        97 2969.561""",
    "ch-53d": """00 .791 11 4.473 12 22.304 13 12.731 14 10.248 15 6.035 22 28.503 24 52.201 26 11.781 29 10.734
        41 413.588 42 11.459 44 14.873 45 41.334 46 48.991 49 126.823 51 21.157 56 73.198 57 16.159 61 54.118
        62 63.503 63 62.055 64 65.337 65 68.764 67 452.591 71 25.932 72 107.900 75 1152.971 76 752.639 91 784.813
        96 554.350""",
}


@pytest.mark.parametrize(("wing", "count", "illegible"), [("fixed", 40, ["61"]), ("rotary", 35, ["46"])])
def test_all_75_equations_are_listed_and_two_are_left_out(wing, count, illegible):
    assert len(equations(wing)) == count
    assert [code for code, equation in equations(wing).items() if equation.illegible] == illegible
    assert [code for code, equation in equations(wing).items() if not equation.terms] == illegible


@pytest.mark.parametrize("wing", PARAMETERS)
def test_the_parameters_are_those_that_the_equations_take(wing):
    taken = {name for equation in equations(wing).values() for name in equation.needs}
    taken |= {name for derivation in DERIVATIONS[wing].values() for name in derivation.inputs}
    assert taken == set(PARAMETERS[wing])


@pytest.mark.parametrize("which", PRINTED_AGAIN)
def test_second_printing(which):
    wing, code = which.split()
    equation = equations(wing)[code]
    terms = equation.terms | equation.other_reading if which == "fixed 13" else equation.terms
    assert [equation.constant, *terms.values()] == [float(word) for word in PRINTED_AGAIN[which].split()]


def test_rotary_hydraulics_round_to_table_6_7():
    rounded = [round(coefficient, 5) for coefficient in equations("rotary")["45"].terms.values()]
    assert rounded == [16.62264, 0.00310, -0.03029, 2.35658, 0.01264]


@pytest.mark.parametrize(("name", "tolerance"), [("a-7e", 0.01), ("ch-53d", 0.003)])
def test_one_set_of_parameters_gives_all_of_an_aircrafts_printed_predictions(name, tolerance):
    """Some of the parameters are fitted to these figures, but fewer than there are figures."""
    words = PREDICTED[name].split()
    prediction = predict(load_example(name))
    found = {"00": prediction.check.hours} | {code: each.hours for code, each in prediction.systems.items()}
    assert found == pytest.approx(dict(zip(words[::2], map(float, words[1::2]), strict=True)), rel=tolerance)


@pytest.mark.parametrize(
    ("name", "code", "change", "printed"),
    [
        ("a-7e", "47", {"type_b": -0.76606, "shortest_mission*type_b": -0.51469}, 80.797),
        ("ch-53d", "00", {"total_fuel": 0.61999e-5}, 0.791),
        ("ch-53d", "41", {"vertical_climb_rate": 0, "disc_loading": 0.69758e-3}, 413.588),
        ("ch-53d", "45", {"disc_area": 0.030294}, 41.334),
        ("ch-53d", "67", {"disc_loading": -0.23091}, 452.591),
        ("ch-53d", "67", {"disc_loading": -0.0023091}, 452.591),
    ],
)
def test_the_rejected_readings_miss_the_printed_predictions(name, code, change, printed):
    aircraft = load_example(name)
    equation = equations(aircraft.wing)[code]
    rejected = replace(equation, terms=equation.terms | change)
    numbers = {name: value.number for name, value in predict(aircraft).values.items()}
    assert equation.doubt
    assert not math.isclose(rejected.hours(rejected.total(numbers)), printed, rel_tol=0.15)


@pytest.mark.parametrize("name", PREDICTED)
def test_a_restored_minus_sign_that_the_example_cannot_test_is_disclosed(name):
    """The scan drops the sign of a negative coefficient above -1, and a parameter of 0 says nothing of it."""
    prediction = predict(load_example(name))
    untested = [
        (system.equation, term)
        for system in prediction.systems.values()
        for term, coefficient in system.equation.terms.items()
        if -1 < coefficient < 0 and any(prediction.values[each].number == 0 for each in factors(term))
    ]
    assert untested
    assert [equation.code for equation, term in untested if term not in equation.note] == []
