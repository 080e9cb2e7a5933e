from math import log

import pytest
from pytest import approx

from ram_tui import Case, run
from ram_tui.model import frozen
from ram_tui.model.equations.parametric import HEADLINES, SUMMARY
from ram_tui.model.machinery.notation import Quantity
from ram_tui.model.results import evaluation_of, lookup
from ram_tui.reports.document import Number, Table
from ram_tui.reports.text import to_text
from ram_tui.review.explain.derivation import derivation_of
from ram_tui.review.extrapolation import HELD, OUTSIDE, WRONG, cautions, in_use
from ram_tui.review.movements import Movement

ORBITER = Case(dry_weight=165_000, length=122, wing_span=78)


def all_frozen(case):
    for table in frozen.TABLES:
        case = frozen.freeze(case, table)
    return case


def found(case, section):
    return {caution.doubt.cells[0]: caution for caution in cautions(run(case)).within(section)}


@pytest.mark.parametrize(
    "changes",
    [{}, {"aggregate_avionics": 1, "weight_distribution": "aircraft"}, {"mode": 2, "kva": 900, "active.tanks_lox": 0}],
)
def test_the_regressions_in_use_are_those_that_explain_steps_down_to(changes):
    results = run(ORBITER.replace({"source.hydraulics": "shuttle", "removal_rate.landing_gear": 0.3, **changes}))
    derivation, lines, seen = derivation_of(results), set(), set()
    waiting = [derivation.operand(*lookup(name)) for name in SUMMARY]
    while waiting:
        operand = waiting.pop()
        if isinstance(operand.node, Quantity) and operand[:2] not in seen:
            seen.add(operand[:2])
            step = derivation.step(operand)
            lines.update(step.trace.lines)
            waiting += step.operands
    assert {line.parts[0] for line in in_use(evaluation_of(results)).lines} == lines


def test_a_driver_is_outside_only_past_the_extreme_aircraft():
    assert "dry weight (lb)" not in found(Case(dry_weight=320_083), OUTSIDE)  # The C-5A.
    assert "dry weight (lb)" not in found(Case(dry_weight=6673), OUTSIDE)  # The T-38A.
    assert found(Case(dry_weight=320_084), OUTSIDE)["dry weight (lb)"].doubt.words == "dry weight over 320,083 lb"
    assert found(Case(dry_weight=6672), OUTSIDE)["dry weight (lb)"].doubt.words == "dry weight under 6,673 lb"


def test_length_alone_is_a_driver_only_as_listed():
    assert "length alone (ft)" in found(Case(length=50), OUTSIDE)
    assert "length alone (ft)" not in found(Case({"length": 50, "corrected.length_plus_span": 1}), OUTSIDE)


def test_a_driver_counts_only_while_an_equation_that_takes_it_is_in_use():
    case = Case(mode=2, wheels=40)
    assert "wheels" in found(case, OUTSIDE)
    assert "wheels" in found(all_frozen(case), OUTSIDE)
    assert "wheels" in found(case.replace({"source.landing_gear": "shuttle"}), OUTSIDE)  # Its off-vehicle share.
    assert "wheels" not in found(all_frozen(case.replace({"source.landing_gear": "shuttle"})), OUTSIDE)
    assert "wheels" not in found(case.replace({"active.landing_gear": 0, "active.life_support": 0}), OUTSIDE)


def furthest(before, after):
    name = max(HEADLINES, key=lambda name: abs(log(after[name] / before[name])))
    return name, approx(before[name]), approx(after[name])


def test_a_drivers_effect_is_that_of_typing_the_edge_of_the_data():
    case = ORBITER.replace(mode=2, kva=900)
    assert found(case, OUTSIDE)["electrical power (kVA)"].effect == furthest(run(case), run(case.replace(kva=484)))


def test_a_floors_effect_is_that_of_typing_the_raw_value_within_a_factor_of_two():
    held, default = found(Case(), HELD), run(Case())
    hydraulics = held["hydraulic_manhours"]  # By hand: .05773 + .017288 * 70 + 2.59 * ln 8 - .0727 * 100.
    assert hydraulics.doubt.cells[1:] == (approx(-0.61636, abs=1e-5), Number(3.3, "hydraulic_manhours"))
    assert hydraulics.effect == furthest(default, run(Case({"base_manhours.hydraulics": 3.3 / 2})))
    crew = held["aircraft_crew_size.hydraulics"]
    assert crew.doubt.words.startswith("the cap")
    assert crew.effect == furthest(default, run(Case({"repair_crew_size.hydraulics": crew.doubt.cells[1]})))


def test_a_limit_that_the_listing_fails_to_apply_counts_only_once_corrected():
    assert "hf_radio_removal_rate" not in found(ORBITER, HELD)
    assert "hf_radio_removal_rate" in found(ORBITER.replace({"corrected.hanging_caps": 1}), HELD)


def test_the_wrong_equations_are_flagged_while_in_use():
    assert found(Case(), WRONG).keys() == {"engine_coefficient", "hf_radio_manhours", "hf_radio_removals"}
    assert found(Case(aggregate_avionics=1), WRONG).keys() == {"engine_coefficient"}


def test_the_line_counts_all_and_names_the_two_largest():
    result = cautions(run(ORBITER))
    sizes = [abs(log(caution.effect.after / caution.effect.before)) for caution in result.ranked]
    assert sizes == approx(sorted(sizes, reverse=True), abs=1e-11)
    assert [caution.doubt.words in result.line for caution in result.ranked[:3]] == [True, True, False]
    assert f"{len(result.within(HELD))} regressions are at a floor or cap" in result.line
    assert len(result.line) < 300
    rows = [row for part in result.document().parts if isinstance(part, Table) for row in part.rows]
    assert len(rows) == len(sizes)


def test_shuttle_values_and_frozen_tables_leave_nothing_to_say():
    result = cautions(run(all_frozen(Case(dry_weight=900_000, source="shuttle"))))
    assert result.line is None
    assert "No driver in use" in to_text(result.document())


@pytest.mark.parametrize("changes", [{"dry_weight": 2}, {"dry_weight": 1e8, "length": 1e4}, {"mode": 2, "wheels": 0}])
def test_extreme_vehicles_get_words_and_no_nan(changes):
    results = run(Case(changes))
    document = cautions(results).document()
    assert not {"nan", "inf", "+inf%", "n/a"} & set(to_text(document).split())
    cells = [cell for part in document.parts if isinstance(part, Table) for row in part.rows for cell in row]
    assert all(results[cell.result] == cell.value for cell in cells if isinstance(cell, Number))


@pytest.mark.parametrize(
    ("before", "after", "words"),
    [(10, 8.8, "-12%"), (-10, -5, "+50%"), (1e4, 3, "-99.97%"), (2, 50, "+2,400%"), (0, 3, "from 0 to 3")],
)
def test_a_shift_in_words(before, after, words):
    assert str(Movement("manpower", before, after)) == f"manpower {words}"
