"""The tables, against other places in the report."""

import pytest
from pytest import approx

from ram_tui.methods.estimates import roll_up
from ram_tui.methods.validate.cases import DIMENSIONS, NAVY, VALIDATION, WHOLE_AIRCRAFT
from ram_tui.model.records.aircraft import AIRCRAFT, span


@pytest.mark.parametrize("name", VALIDATION)
def test_the_systems_of_tables_22_and_23_add_up_to_the_aircraft(name):
    rows = {code: (*each.predicted, *each.observed) for code, each in VALIDATION[name].items()}
    whole = rows.pop(WHOLE_AIRCRAFT)
    summed = [roll_up(column) for column in zip(*rows.values(), strict=True)]
    assert summed[:3] == approx(whole[:3], rel=0.03)
    # The C-141B's observed totals are 9% below the sum of its rows.
    assert summed[3:] == approx(whole[3:], rel=0.1 if name == "C-141B" else 0.03)


@pytest.mark.parametrize(
    ("name", "code", "flying_hours", "actions", "manhours"),
    [
        ("F-16A", "42/44", 350_102, 13_672 + 10_501, 112_957 + 25_724),
        ("F-16A", "41/47", 350_102, 8_614 + 3_618, 44_539 + 15_535),
        ("F-16A", "49/96", 350_102, 578 + 46, 2_642 + 2_154),
        ("C-141B", "41/47", 572_817, 48_923 + 12_809, 264_346 + 61_812),
        ("C-141B", "51-72", 572_817, 128_871, 897_663),
        ("C-5A", "42/44", 109_290, 17_043 + 27_203, 91_017 + 88_938),
        ("T-38A", "51-72", 460_850, 31_944, 145_463),
    ],
)
def test_the_records_follow_from_the_raw_counts(name, code, flying_hours, actions, manhours):
    aircraft = AIRCRAFT[name]
    assert aircraft.mtbm[code] == approx(flying_hours / actions, abs=0.05)
    assert aircraft.manhours[code] == approx(manhours / actions, abs=0.05)


def test_our_lengths_and_spans_add_up_to_the_printed_sums():
    assert len(AIRCRAFT) == 36
    sums = {name: sum(pair) for name, pair in DIMENSIONS.items()}
    assert sums == approx({name: each.design["length_plus_span"] for name, each in AIRCRAFT.items()}, abs=1)


def test_navy_aircraft_have_flight_controls_alone():
    assert {name for name, each in AIRCRAFT.items() if list(each.mtbm) == ["14"]} == set(NAVY)


def test_a_range_leaves_out_doubtful_values_and_aircraft_without_the_record():
    assert span("dry_weight") == (6673, 320083, "T-38A", "C-5A", 36)
    assert span("actuators")[:2] == (9, 115)
    assert (span("kva").low, span("kva", "11").low) == (11, 16)
