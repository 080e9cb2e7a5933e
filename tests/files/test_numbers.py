from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ram_tui.errors import InputError
from ram_tui.files.values import format_number, parse_number


def test_numbers_are_spelt_as_in_the_files_of_the_original():
    printed = (Path(__file__).parents[1] / "recorded" / "printed_numbers.txt").read_text().split()
    assert len(printed) > 100
    assert [format_number(float(text) * (1 + 1e-9)) for text in printed] == printed


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (-0.5, "-.5"),
        (9_999_999, "9999999"),
        (9_999_999.6, "1E+07"),
        (0.99999996, "1"),
        (0.099999999, ".1"),
        (1e-7, ".0000001"),
        (1.5e-7, "1.5E-07"),
        (-12_345_678, "-1.234568E+07"),
    ],
)
def test_the_edges_of_seven_digits(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(("value", "text"), [(123_456, "123000"), (0.012345678, ".0123"), (0.9996, "1")])
def test_fewer_digits_round(value, text):
    assert format_number(value, 3) == text


@pytest.mark.parametrize("value", [float("nan"), float("inf")])
def test_an_undefined_number_is_never_written(value):
    with pytest.raises(InputError):
        format_number(value)


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(-1e300, 1e300, allow_subnormal=False))
def test_a_round_trip_keeps_seven_digits(value):
    assert parse_number(format_number(value)) == pytest.approx(value, rel=5.1e-7, abs=0)


@pytest.mark.parametrize(("text", "value"), [(" .5\t", 0.5), ("5.", 5), ("1D+03", 1e3), ("+2d-1", 0.2), ("−3", -3)])
def test_numbers_as_typed(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", ".", "nan", "-inf", "1_000", "1e999", "1,5", "1 2", "0x10", "1e", "5%", "١٢"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_with_a_decimal_comma_a_point_is_refused():
    assert parse_number("1,5E+02", decimal_comma=True) == 150
    with pytest.raises(InputError, match="decimal comma"):
        parse_number("1.500", decimal_comma=True)
