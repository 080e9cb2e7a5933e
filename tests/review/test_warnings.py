"""The warnings on one vehicle: when each is given, and how it is worded."""

import pickle
import re

import pytest

from ram_tui import Case, run
from ram_tui.caveats import Caveat, Kind, in_python
from ram_tui.menus.navigation import paths
from ram_tui.review.aircraft_ranges import DRIVERS
from ram_tui.review.warnings import warnings_of

ORBITER = Case(dry_weight=165_000, length=122, wing_span=78)


def of_kind(case, kind):
    return [warning for warning in warnings_of(run(case)) if warning.kind is kind]


def test_the_slips_name_the_headlines_that_move_by_over_a_tenth_the_furthest_first():
    mended = run(ORBITER.replace(corrected=1))
    [warning] = of_kind(ORBITER, Kind.SLIPS)
    moves = dict(zip(warning.subject, zip(warning.numbers[::2], warning.numbers[1::2], strict=True), strict=True))
    assert moves["turn time"] == (pytest.approx(4239, abs=0.5), pytest.approx(mended["turn_time_days"]))
    assert warning.subject.index("manhours") < warning.subject.index("reliability")
    assert f" to {round(mended['total_manhours'], -2):,.0f} and " in warning
    assert "--corrected" in warning


def test_the_slips_leave_out_smaller_changes():
    listed, mended = run(Case()), run(Case(corrected=1))
    assert 0.9 < mended["total_manhours"] / listed["total_manhours"] < 1
    [warning] = of_kind(Case(), Kind.SLIPS)
    assert warning.fact.endswith(f"moves reliability from 0.505 to {mended['mission_reliability']:.3f}.")


def test_the_slips_are_silent_when_nothing_is_left_that_matters():
    assert not of_kind(ORBITER.replace(corrected=1), Kind.SLIPS)
    assert not of_kind(ORBITER.replace(refit=1), Kind.SLIPS)
    assert not of_kind(ORBITER.replace({"corrected": 1, "corrected.gnc_average": 0}), Kind.SLIPS)
    assert of_kind(ORBITER.replace({"corrected": 1, "corrected.personnel_manhours": 0}), Kind.SLIPS)


@pytest.mark.parametrize(("share", "warned"), [(0.249, False), (0.251, True)])
def test_too_few_crews_means_a_cut_of_over_a_quarter(share, warned):
    # Days on the pad lengthen both turns alike, so they set the share that the crews would save.
    now, matched = (run(Case(pad_days=0, staffing=how))["turn_time_days"] for how in ("assigned", "team"))
    assert bool(of_kind(Case(pad_days=(now - matched) / share - now), Kind.FEW_CREWS)) == warned


def test_crews_that_are_all_typed_or_matched_are_not_too_few():
    assert not of_kind(ORBITER.replace(staffing="workload"), Kind.FEW_CREWS)
    assert not of_kind(ORBITER.replace(crews=2), Kind.FEW_CREWS)


def test_a_batch_counts_its_cases():
    warning = run(Case(pad_days=[1, 1, 5000])).warnings[0]
    assert warning.startswith("In 2 of 3 cases tried: Too few crews")


def test_a_value_just_outside_the_data_is_not_rounded_into_them():
    [warning] = of_kind(Case(refit=1, dry_weight=320_100.5), Kind.OUTSIDE_DATA)  # The C-5A weighs 320,083 lb.
    assert "dry weight 320,100, against 6,673 to 320,083." in warning


LONGEST = max((driver.words for driver in DRIVERS.values()), key=len)
EXAMPLES = {
    Kind.FEW_CREWS: (["turn_time_days"], [1_234_567.8, 12_345.6]),
    Kind.SHORT_OF_SPARES: (["tiles"], [40]),
    Kind.IDLE_SECONDARY: (["hydraulic_systems"], []),
    Kind.IDLE_SETTING: (["off_vehicle_fraction.personnel_provisions"], []),
    Kind.FROZEN: (["dry_weight", "removal rates"], [1]),
    Kind.STALE_TABLES: (["removal rates"], []),
    Kind.NO_ANSWER_IF_CORRECTED: (["It is too large."], []),
    Kind.SLIPS: (["reliability"], [0.5, 12_345_678.9]),
    Kind.JUMPS: (["dry weight 214,500", "the floor", "turn time"], [2, 0.9061, 0.9064]),
    Kind.OUTSIDE_DATA: ([LONGEST, "wheels"], [1, 2, 3]),
    Kind.DOUBTFUL_EQUATIONS: ([LONGEST], [0, 0]),
}


@pytest.mark.parametrize("kind", Kind)
def test_each_kind_has_words_for_every_front_end(kind):
    warning = Caveat(kind, *EXAMPLES.get(kind, (["personnel_provisions", "tiles"], [])))
    short = warning.in_one_line(paths())
    assert len(short) <= 78
    assert re.fullmatch(r"[A-Z][^_]+[:(][^_]+\.", short), "a fact and what to do, in plain words"
    assert "\n" not in warning
    assert not re.search("--|`ram ", warning.in_app(paths()))
    assert "--set" not in in_python(warning)
    copy = pickle.loads(pickle.dumps(warning.of("A")))
    assert (copy, copy.kind, copy.numbers) == (f"A: {warning}", kind, warning.numbers)
