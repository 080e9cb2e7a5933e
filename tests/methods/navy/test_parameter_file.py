from dataclasses import replace

import pytest

from ram_tui.errors import InputError
from ram_tui.methods.navy.aircraft import Aircraft, aircraft_text, load_example, read_aircraft


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_bytes(text.encode(encoding))
        return read_aircraft(tmp_path / "mine")

    return read_text


@pytest.mark.parametrize(
    "aircraft",
    [Aircraft(), Aircraft("rotary"), load_example("a-7e"), replace(load_example("ch-53d"), name='Größe "2" \\ [b] 🚁')],
)
def test_an_aircraft_reads_back_as_it_was_written(read, aircraft):
    assert read(aircraft_text(aircraft)) == aircraft


def test_a_line_of_the_template_can_be_filled_in(read):
    assert read(aircraft_text(Aircraft()).replace("# mach =", "mach = 1.5")).values == {"mach": 1.5}


def test_a_file_as_people_type_it(read):
    text = 'My design\r\nWING = Fixed\r\nEngine = "TurboFan"\r\nMach = .9\r\ntype_b = yes\r\nguns = "2"\r\n'
    text += 'without = [24000, "93"]\r\n[Hours]\r\n61000 = 92,5\r\n'
    expected = Aircraft("fixed", {"mach": 0.9, "type_b": 1, "guns": 2}, "turbofan", ["24", "93"], {"61": 92.5})
    assert read(text, "utf-16") == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "sets nothing"),
        ("wing_aera = 3", "Did you mean wing_area"),
        ("witout = [24]", "Did you mean without"),
        ("disc_area = 3", 'disc_area is a rotary-wing parameter.*wing = "rotary"'),
        ('wing = "delta"', 'wing must be fixed or rotary, not "delta"'),
        ('wing = "rotary"\nengine = "turbofan"', "engine must be turboshaft"),
        ("engine = 2", "number of engines is set by engines"),
        ("length = -1", "length must be at least 0"),
        ("length = 1e12", "at most 1e\\+09"),
        ("length = true", "length must be one number"),
        ("length = [1, 2]", "length must be one number"),
        ('length = "40 kg"', "length: expected a length such as ft, but kg is a mass"),
        ("engines = 0", "engines must be above 0"),
        ("guns = 1.5", "guns must be a whole number"),
        ("type_b = 2", "type_b must be true or false"),
        ('type_b = "A"', "type_b must be true or false"),
        ("without = [58]", '"58" is no fixed-wing system'),
        ("without = [0]", "00 is the whole aircraft"),
        ("hours = 3", "hours must be a table"),
        ("[hours]\nmach = 2", "mach must stand above the line"),
        ("[hours]\n61 = 0", "hours.61 must be above 0"),
        ("[hours]\n61 = 1\n61000 = 2", "61 is given twice"),
        ("[hours]\n27 = 30", "27 is not a system of this aircraft"),
        ("without = [61]\n[hours]\n61 = 30", "61 is not a system of this aircraft"),
    ],
)
def test_refusals_name_the_file_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=f"mine.toml: .*{message}"):
        read(text)
