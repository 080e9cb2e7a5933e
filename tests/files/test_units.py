"""Values with units. The expected ones follow from the definitions: a pound is 0.45359237 kg, and a foot 0.3048 m."""

import subprocess
import sys

import pytest
from pytest import approx

from ram_tui.errors import InputError
from ram_tui.files.values import parse_quantity, parse_value
from ram_tui.methods.navy.parameters import PARAMETERS
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.model.inputs.units import UNITS, Measure, convert
from ram_tui.model.labels import measure_of
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.notes import listening

LB, FT, BTU = 0.45359237, 0.3048, 1055.056


@pytest.mark.parametrize(
    ("name", "texts", "expected"),
    [
        ("dry_weight", "75000 kg|75000kg|75 000 KG|7.5e4 kilograms|75 t|75 tonnes|75 mT|75 Mg", 75000 / LB),
        ("dry_weight", "165000 lb|165000 LBS|165 klb|165000 lbf|82.5 short_ton|1.65E5 pounds", 165000),
        ("length", "37 m|37 M|37 metres|3700 cm|.037 km", 37 / FT),
        ("length", "122 ft|122 FT.|122'|122 feet|1464 in", 122),
        ("wetted_area", "100 m2|100 m²|100 m^2|100 m**2|100 sq m|100 square metres", 100 / FT**2),
        ("fuselage_volume", "100 m3|100 cubic meters|100000 L", 100 / FT**3),
        ("mission_end", "5 days|5d|120 hrs|7200 mins|432000 s", 120),
        ("pad_days", "36 h|1.5 days", 1.5),
        ("fill_rate", "95%|95 %|95 percent", 0.95),
        ("technology_growth.tiles", "5%|5 %/yr|5% per year", 0.05),
        ("missions_per_year", "2/month|2 flights per month|24 1/year|24 missions", 24),
        ("hours_per_month", "40 h/week", 40 * 365.25 / 7 / 12),
        ("shuttle_manhours.tiles", "90 min|1.5 man-hours", 1.5),
        ("cooling", "30 kW", 30 * 3600 / BTU),
        ("cooling", "40000 BTU/hr", 40),
        ("crew_size", "5 people", 5),
        ("mission_mtbm.tiles", "1000 FH|1000 fh|1000 flight hours|1000 flight-hrs|1 khr", 1000),
        ("scheduled_manhours.tiles", "500 mhrs|500 MHR|500 MMH|500 man hrs|500 labor-hours", 500),
        ("cooling", "2 MMBtu/h|2 mmbtu/hr|2000 MBH|2000 kBtu/h|2e6 Btuh", 2000),
    ],
)
def test_a_unit_is_converted(name, texts, expected):
    for text in texts.split("|"):
        assert parse_value(name, text) == approx(expected, rel=1e-12), text


def test_round_numbers_stay_round():
    assert (parse_value("length", "30.48 m"), parse_value("fill_rate", "99.9%")) == (100, 0.999)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("dry_weight", "37 m", "dry_weight: expected a mass such as lb, but m is a length"),
        ("length", "3 kg", "expected a length such as ft, but kg is a mass"),
        ("mission_end", "90 m", "but m is a length"),
        ("wetted_area", "90 m", "expected an area"),
        ("dry_weight", "75 tons", "more than one meaning"),
        ("dry_weight", "75,000 kg", "no thousands separator"),
        ("fill_rate", "5 deg", "expected a fraction or a percentage, but deg is an angle"),
        ("fill_rate", "1 pi", "expected a fraction"),
        ("crews", "50%", "no unit"),
        ("technology_year", "2000 days", "a year of the calendar"),
        ("hours_per_month", "20 days", "8, 16 or 24 hours"),
        ("tank_mttr", "1 week", "8, 16 or 24 hours"),
        ("shuttle_mtbm.landing_gear", "5 days", "a number of missions"),
        ("length", "5 ft 6 in", "no unit that RAM knows"),
        ("length", "9 m**9**9**9", "no unit that RAM knows"),
        ("mission_end", "72 hs", "expected a time such as h, but 'hs' is no unit that RAM knows"),
        ("mission_end", "72 ph", "no unit that RAM knows"),
        ("dry_weight", "75 mlb", "no unit that RAM knows"),
        ("dry_weight", "75 MG", "no unit that RAM knows"),
        ("length", "75 pm", "no unit that RAM knows"),
        ("cooling", "40 MBtu/h", "kBtu for a thousand Btu, or MMBtu for a million"),
        ("mission_end", "10d2", "Write an exponent with e"),
        ("mission_end", "10d2 h", "Write an exponent with e"),
        ("mission_end", "1:30", "Write a time with its unit"),
        ("length", "1e308 km", "too large"),
        ("length", "15\ufffd5 m", "must be"),
    ],
)
def test_a_unit_that_will_not_do_is_named(name, text, message):
    with pytest.raises(InputError, match=message):
        parse_value(name, text)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("turbine_temperature", "1000 °C", 1832),
        ("engine_thrust", "100 kN", 1e5 / 9.80665 / LB),
        ("combat_radius", "926 km", 500),
        ("wing_loading", "400 kg/m2", 400 / LB * FT**2),
    ],
)
def test_the_navy_parameters_take_units(name, text, expected):
    assert PARAMETERS["fixed"][name].checked(text) == approx(expected)


def test_every_declared_unit_is_understood_and_refuses_another_kind():
    navy = [one.measure for kind in PARAMETERS.values() for one in kind.values() if one.kind != "flag"]
    for measure in {*map(measure_of, (*QUANTITIES, *FIELDS)), *navy}:
        assert not measure.unit or parse_quantity("3 " + measure.unit.removeprefix("1000 "), measure) in (3, 0.003)
        with pytest.raises(InputError, match="expected"):
            convert(1.0, "psi s", measure)


def test_each_listed_spelling_has_one_meaning_that_pint_knows():
    spellings = [word for units in UNITS.values() for words in units.values() for word in words.split()]
    assert len(set(spellings)) == len(spellings)
    for word in spellings:
        with pytest.raises(InputError, match=r"expected a unit such as ft4, but .* is an? "):
            convert(1.0, word, Measure("ft4"))


def test_only_a_conversion_is_told():
    heard = []
    with listening(heard.append):
        for text in ("37 m", "122 ft", "122"):
            parse_value("length", text)
    assert [note.text for note in heard] == ["length: 37 m is 121.3911 ft."]


def test_pint_is_not_loaded_until_units_differ():
    program = (
        "import sys; from ram_tui.cli import main;"
        "main(['run', '--set', 'length=122 ft', '--set', 'fill_rate=95%']); assert 'pint' not in sys.modules;"
        "assert 'openpyxl' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True, capture_output=True)
