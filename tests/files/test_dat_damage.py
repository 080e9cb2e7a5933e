"""A file read by position must never be misread: each change of its lines is refused, or leaves a valid file."""

import re

import pytest

from ram_tui import InputError
from ram_tui.files.store import parse_case
from tests.support.legacy_files import line_of, lines_of, parsed

LINES = lines_of("VARIABLE.DAT")
FILES = {
    "1996": LINES,
    "1992": lines_of("SAMPLE92"),
}


def refused_at(lines):
    with pytest.raises(InputError, match=r"^A\.DAT, line \d+.*expected.*found") as refusal:
        parsed(lines)
    return int(str(refusal.value).split()[2].strip(",:"))


@pytest.mark.parametrize("lines", FILES.values(), ids=FILES)
def test_each_lost_or_doubled_line_is_refused_near_its_place(lines):
    for index in range(len(lines)):
        # The six times of the profile look alike, so damage among them shows only at their end.
        assert 0 <= refused_at(lines[:index] + lines[index + 1 :]) - (index + 1) <= 5
        assert 0 <= refused_at(lines[: index + 1] + lines[index:]) - (index + 1) <= 6


@pytest.mark.parametrize("name", FILES)
def test_each_swap_of_neighbours_is_refused_or_noted(name):
    """The 1996 program can itself save the times of the profile out of order, so those open, with a note."""
    lines = FILES[name]
    for index in range(len(lines) - 1):
        swapped = [*lines[:index], lines[index + 1], lines[index], *lines[index + 2 :]]
        if swapped == lines:
            continue
        try:
            said = next(note for note in parsed(swapped)[1] if "profile is out of order" in note)
        except InputError as error:
            said = str(error)
        assert abs(int(re.search(r"line (\d+)", said)[1]) - (index + 1)) <= 2


def test_damage_to_an_earlier_layout_is_refused():
    lines = LINES[:167] + LINES[172:207] + LINES[212:]
    for index in range(160, len(lines)):
        assert 0 <= refused_at(lines[:index] + lines[index + 1 :]) - (index + 1) <= 5


def test_a_lost_or_moved_subsystem_is_not_taken_for_the_layout_with_33():
    for first in range(2, 167, 5):
        assert refused_at(LINES[:first] + LINES[first + 5 :]) == first + 1
    assert refused_at(LINES[:2] + LINES[7:12] + LINES[2:7] + LINES[12:]) == 3


def test_five_lost_parameters_are_not_taken_for_the_layout_with_20():
    for first in range(line_of("dry_weight") - 1, line_of("rcs_engines_copy") - 1):
        assert refused_at(LINES[:first] + LINES[first + 5 :]) == first + 1


def test_a_file_cut_anywhere_is_refused():
    text = "\n".join(LINES)
    for length in [*range(8, len(text), 61), *range(len(text) - 40, len(text))]:
        with pytest.raises(InputError, match=r"line \d+.*expected.*found"):
            parse_case(text[:length], "A.DAT")
    assert parse_case(text, "A.DAT") == parsed(LINES)


def test_an_unusual_last_value_without_a_line_end_is_pointed_out():
    case, notes = parse_case("\n".join(LINES).removesuffix("4.5") + "6", "A.DAT")
    assert case["booster_crew_size.structures"] == 6
    assert "cut short" in notes[0]


def test_two_files_joined_are_refused():
    assert refused_at(LINES + LINES) == 230
