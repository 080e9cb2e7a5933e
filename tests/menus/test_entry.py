import pytest

from ram_tui.errors import InputError
from ram_tui.menus.asking import number_in, split


@pytest.mark.parametrize(
    ("line", "entries"),
    [
        ("", [""]),
        ("  two words ", ["two words"]),
        ('"a,b"', ["a,b"]),
        ('" kept "', [" kept "]),
        ('"open', ["open"]),
        ('6" pipe', ['6" pipe']),
        ("10,1,,2,,3", ["10", "1", "", "2", "", "3"]),
        (",", ["", ""]),
        ('"1", 2', ["1", "2"]),
    ],
)
def test_entries(line, entries):
    assert split(line, len(entries)) == entries


@pytest.mark.parametrize(("line", "count"), [("1,000", 1), ('a,"b"', 1), ('"a"b', 1), ("1", 2), ("1,2,", 2), ("", 6)])
def test_lines_that_are_asked_for_again(line, count):
    with pytest.raises(InputError):
        split(line, count)


@pytest.mark.parametrize(("entry", "value"), [("", 0), (" ", 0), ("165 000", 165000), ("1d3", 1000), ("-.5", -0.5)])
def test_numbers(entry, value):
    assert number_in(entry) == value


@pytest.mark.parametrize("entry", ["-", ".", "1e", "5x", "nan", "inf", "1e999", "1_000"])
def test_not_numbers(entry):
    with pytest.raises(InputError):
        number_in(entry)
