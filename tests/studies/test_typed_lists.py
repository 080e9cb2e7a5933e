"""Lists, ranges and distributions as people type them."""

import re

import numpy as np
import pytest
from pytest import approx

from ram_tui.errors import InputError
from ram_tui.studies.engine.distributions import distribution_of
from ram_tui.studies.engine.plans import axis_of

LB = 0.45359237


def values(name, text):
    if text[0].isalpha() and ":" in text:
        return list(distribution_of(name, text).parameters)
    axis = axis_of(name, text)
    return axis.at(np.arange(axis.size))[name].tolist()


@pytest.mark.parametrize(
    ("name", "text", "meant"),
    [
        ("dry_weight", "162,500,187,500", "162500,187500"),
        ("dry_weight", "162,500", "162500"),
        ("dry_weight", "125,250,375,500", "125250,375500"),
        ("dry_weight", "162,500, 187,500", "162500,187500"),
        ("dry_weight", "162,500\t187,500", "162500,187500"),
        ("dry_weight", "90000,162,500", "90000,162500"),
        ("dry_weight", "950,500,1,200,500", "950500,1200500"),
        ("dry_weight", "100,000,200,000", "100000,200000"),
        ("dry_weight", "75,500 kg", "75500 kg"),
        ("dry_weight", "normal:162,500", "162500"),
        ("dry_weight", "normal:162,500,8,125", "162500,8125"),
        ("dry_weight", "uniform:162,500,187,500", "162500,187500"),
        ("dry_weight", "uniform:162,500:187,500", "162500,187500"),
        ("dry_weight", "choice:162,500,187,500", "162500,187500"),
        ("weight.wing_group", "12,500,15,750", "12500,15750"),
        ("weight.wing_group", "55,250", "55250"),
        ("weight.wing_group", "900,1,100", "900,1100"),
        ("weight.wing_group", "normal:16,250", "16250"),
        ("wetted_area", "10,500,12,500", "10500,12500"),
        ("shuttle_mtbm.tiles", "1,250,1,750", "1250,1750"),
        ("growth_mission", "10,1,000", "10,1000"),
    ],
)
def test_thousands_marks_are_refused_with_both_ways_to_write_it(name, text, meant):
    with pytest.raises(InputError) as refusal:
        values(name, text)
    one, several, count = re.search(
        r"Write (.*) if they mark thousands, or (.*) for (\d+)", str(refusal.value)
    ).groups()
    assert one == meant
    assert len(values(name, one)) == meant.count(",") + 1
    assert len(values(name, several)) == int(count) == len(re.findall("[0-9]+", text))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("crews", "1,2,4"),
        ("length", "100,150,200"),
        ("length", "70,100"),
        ("dry_weight", "162500,187500"),
        ("dry_weight", "162, 500"),
        ("dry_weight", "normal:165000,500"),
        ("weight.wing_group", "100,200,300,400"),
        ("weight.wing_group", "normal:500,100"),
        ("shuttle_mtbm.tiles", "1,10,100,1000"),
        ("shuttle_mtbm.tiles", "400,200,100"),
        ("shuttle_mtbm.tiles", "uniform:10,500"),
        ("mission_end", "72,168,24"),
        ("missions_per_year", "12,50,100,24"),
        ("growth_mission", "1,100"),
        ("launch_factor", "triangular:5,20,100"),
        ("depot_days", "30\t120\t"),
    ],
)
def test_plain_lists_keep_working(name, text):
    assert values(name, text) == [float(word) for word in re.findall("[0-9]+", text)]


@pytest.mark.parametrize(
    "text",
    ["70,85,100 t", "70 t, 85000 kg, 100 t", "70:100:3 t", "70 t:100 t:3", "70:100 t:3", "triangular:70,85,100 t"],
)
def test_a_last_unit_is_that_of_all(text):
    assert values("dry_weight", text) == approx([70_000 / LB, 85_000 / LB, 100_000 / LB])


def test_a_word_may_stand_among_values_with_units():
    assert values("removal_rate.tiles", "10,20%,auto") == [0.1, 0.2, None]


@pytest.mark.parametrize("text", ["70 t,85", "70 t:85:3", "normal:75000 kg,3000"])
def test_a_bare_number_after_a_unit_is_not_taken_for_pounds(text):
    with pytest.raises(InputError, match="dry_weight: give each value its unit"):
        values("dry_weight", text)
