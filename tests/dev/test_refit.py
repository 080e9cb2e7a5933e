"""The refit's generated files are those of the records, and its fit does what it says."""

import re

import numpy as np
from pytest import approx

from dev.refit.__main__ import files, records
from dev.refit.fitting import FORMS, Records, fit, laws_of, trial
from ram_tui.model.refit.left_out import COVERAGE, COVERAGE_OF_PAIRS

NUMBER = re.compile(r"(?<![\w-])-?\d+\.?\d*(?:e-?\d+)?")


def test_the_coefficients_and_misses_are_current():
    """A last digit may differ with the machine's linear algebra."""
    for path, text in files().items():
        stored = path.read_text(encoding="utf-8")
        assert NUMBER.sub("", stored).split() == NUMBER.sub("", text).split(), "Run: python -m dev.refit"
        then, now = ([*map(float, NUMBER.findall(each))] for each in (stored, text))
        assert then == approx(now, rel=2e-3, abs=1e-5), "Run: python -m dev.refit"


def test_the_fit_finds_a_law_that_is_there():
    rows = [
        (f"X-{number}", system, weight, level * (weight / 50_000) ** -0.4)
        for number, weight in enumerate((8e3, 3e4, 9e4, 3e5))
        for system, level in (("gear", 5), ("engine", 20))
    ]
    laws, _ = laws_of(fit(Records.of(rows), FORMS[0]))
    assert (*laws["gear"], *laws["engine"]) == approx((5, -0.4, 20, -0.4))


def test_a_family_has_no_part_in_its_own_prediction():
    mtbms = records("mtbm")
    few = mtbms.only(np.isin(mtbms.family, ["F-4", "F-16", "C-130", "C-5", "B-52", "A-10"]))
    own = few.family == "F-4"
    assert len(set(few.aircraft[own])) == 3
    moved = trial(few._replace(logs=few.logs + 3 * own)).misses - trial(few).misses
    assert moved[own] == approx(3)


def test_a_wrong_weight_moves_each_miss_by_the_law_s_slope():
    rows = [(f"X-{number}", "gear", weight, weight**-0.4) for number, weight in enumerate((8e3, 3e4, 9e4, 3e5))]
    exact = trial(Records.of(rows))
    assert exact.misses == approx(0, abs=1e-6)
    assert np.exp(exact.with_wrong_weight(10).misses) == approx(10**0.4)


def test_the_range_holds_about_80_percent_but_not_if_systems_err_independently():
    *together, apart = (held / count for held, count in COVERAGE.values())
    assert together == approx([0.8] * 4, abs=0.05)
    assert apart < 0.6


def test_the_range_of_a_difference_holds_about_80_percent_but_not_if_two_aircraft_share_their_error():
    separate, shared = (held / count for held, count in COVERAGE_OF_PAIRS.values())
    assert separate == approx(0.8, abs=0.05)
    assert shared < 0.4
