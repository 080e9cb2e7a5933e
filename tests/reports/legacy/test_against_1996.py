"""The screens and the .ASC file, against what the restored 1996 program printed for the same vehicles."""

import json

import pytest

from ram_tui import Case, run
from tests.support.printouts import RECORDED, asc_differences, differences, our_screens

SEEDS = ("seed-0016", "seed-0018", "seed-0059", "seed-0253")


def recorded(seed, suffix):
    return (RECORDED / f"{seed}.{suffix}").read_bytes().decode()


@pytest.mark.parametrize("seed", SEEDS)
def test_every_screen_and_every_line_of_the_file(seed):
    inputs = json.loads(recorded(seed, "json"))
    results = run(Case(inputs))
    assert differences(our_screens(results), recorded(seed, "screens")) == []
    assert asc_differences(results, inputs, recorded(seed, "ASC")) == []


@pytest.mark.parametrize(
    "ours", ["TOTAL   1.234599", "TOTALS  1.234567", "TOTAL  1.234567", "TOTAL   1.234567 2", "TOTAL   1.234567\n"]
)
def test_the_comparison_sees_a_wrong_number_word_column_or_line(ours):
    assert differences(ours, "TOTAL   1.234567")
