import json
import math
from statistics import median

import pytest
from pytest import approx

from ram_tui import run
from ram_tui.files.store import read_case
from ram_tui.methods.validate.cases import case_of
from ram_tui.methods.validate.systems import (
    Pair,
    error_of,
    pairs,
    predicted,
    results_of,
    stopped_in_1996,
    without_a_model,
)
from ram_tui.model.records.aircraft import AIRCRAFT
from tests.support.legacy_files import LEGACY, ROOT

IN_1996 = json.loads((ROOT / "tests/recorded/methods/aircraft_in_1996.json").read_text())
"""The 1996 program's variables, in double precision, after it loaded each file."""

FILES = [("F-16A", "F16A"), ("C-141B", "C141B")]


@pytest.mark.parametrize(("name", "file"), FILES)
def test_the_shipped_file_is_the_aircraft_and_the_1996_program_agrees(name, file):
    theirs = IN_1996[file]
    for results in (run(read_case(LEGACY / file).case), results_of(name, 2, False)):
        active = results["active"] > 0
        assert results["dry_weight"] == theirs["X1"] == AIRCRAFT[name].design["dry_weight"]
        for ours, variable in (("mtbm", "FMA()"), ("manhours_per_action", "MHMA()")):
            wanted = [value for value, used in zip(theirs[variable], active, strict=True) if used]
            assert results[ours][active] == approx(wanted, rel=1e-6)


@pytest.mark.parametrize(("name", "file"), FILES)
def test_the_whole_aircraft_gives_the_1996_programs_actions_in_a_sortie(name, file):
    """This holds only if gear and engines are converted rightly, and nothing is adjusted for space."""
    sortie = AIRCRAFT[name].design["sortie_hours"]
    assert sortie / predicted(name, 2, False)["all"].mtbm == approx(IN_1996[file]["TMA"], rel=1e-6)


def test_the_corrected_hydraulics_of_the_f_16a():
    by_hand = 1242.95 + 0.6811 * 80 - 15.61 * math.log(20) - 125.45 * math.log(14447) + 2.713 * 11
    assert predicted("F-16A", 2, True)["45"].mtbm == approx(by_hand)


def test_each_mode_is_given_more():
    wheels, weights = zip(
        *(
            (it["wheels"], it["avionics_weight"])
            for it in map(run, (case_of(AIRCRAFT["C-5A"], mode) for mode in range(3)))
        ),
        strict=True,
    )
    assert wheels == (9, 9, 28)  # 2.189572 + 21.327 - 14.212, then as printed.
    assert weights[1:] == approx((4015, 4015))
    assert weights[0] != approx(4015, rel=0.05)


def test_the_1996_program_stops_on_the_c_141b_alone_of_the_two():
    assert [stopped_in_1996(name, 2) for name, _ in FILES] == [False, True]


def test_errors_are_factors_in_either_direction():
    compared = [Pair("a", 10, 5), Pair("b", 10, 30), Pair("c", 10, 11), Pair("d", 10, -1), Pair("e", 10, 10)]
    assert error_of(compared) == (1, 2, 3, compared[3])


def test_the_yardstick_never_sees_the_record_that_it_predicts():
    compared = [Pair("a", 1, 0), Pair("b", 2, 0), Pair("c", 9, 0)]
    assert [pair.predicted for pair in without_a_model(compared)] == [5.5, 5, 1.5]


def test_the_causes_that_we_name_are_true():
    """Corrections cure the misses that we say they cure, and leave the others."""

    def bias(code, measure):
        return [error_of(pairs(code, measure, 2, corrected)).bias for corrected in (False, True)]

    for code, measure in (("45", "mtbm"), ("49/96", "manhours")):
        listed, corrected = bias(code, measure)
        assert listed > 30 > 1 > corrected > 1 / 3
    for code, measure in (("23", "mtbm"), ("42/44", "manhours"), ("51-72", "manhours")):
        assert min(bias(code, measure)) > 3
    fleet = [results_of(name, 2, True) for name in AIRCRAFT]
    assert 10 < median(each["lighting_manhours"] for each in fleet) < 100
    assert median(each["hf_radio_manhours"] for each in fleet) > 1000
