import pytest

from ram_tui import Case, InputError, run
from ram_tui.model import frozen
from ram_tui.reports.document import Table
from ram_tui.reports.text import to_text
from ram_tui.review.explain.derivation import derivation_of
from ram_tui.review.readings import WATCHED, effects, readings_document

DEFAULT = run(Case())


def test_an_effect_is_that_of_typing_the_alternative_s_value():
    by_hand = DEFAULT["base_manhours.surface_actuators"] + 2 * 0.0169 * 70
    typed = run(Case({"base_manhours.surface_actuators": by_hand}))
    effect = next(it for it in effects(DEFAULT) if it.reading.name == "controls_manhours: -0.0169, or +0.0169")
    assert effect.changes == pytest.approx({name: 100 * (typed[name] / DEFAULT[name] - 1) for name in WATCHED})
    assert effect.changes["turn_time_days"] > 0


@pytest.mark.parametrize(
    "case", [Case(), Case(dry_weight=165_000, length=122, wing_span=78, corrected=1), Case(aggregate_avionics=1)]
)
def test_every_unconfirmed_reading_that_moves_a_result_marks_it(case):
    results = run(case)
    derivation = derivation_of(results)
    moving = [(it.reading, name) for it in effects(results) for name, change in it.changes.items() if change]
    assert len(moving) > 50
    for reading, name in moving:
        assert reading.confirmed or reading in derivation.doubts(derivation.descend(name, 1)[0])


def test_frozen_tables_leave_their_readings_without_effect():
    found = effects(run(frozen.freeze(Case(), frozen.TABLES[1])))
    assert {effect.largest for effect in found if "removal_rate" in effect.reading.name} == {0}


def test_the_document_ranks_the_effects_in_80_columns():
    document = readings_document(DEFAULT)
    for table in (part for part in document.parts if isinstance(part, Table)):
        largest = [max(map(abs, row[1:])) for row in table.rows]
        assert largest == sorted(largest, reverse=True)
    text = to_text(document, 80)
    assert text.count("\n---") == 2
    assert "None of them moves mission reliability" in text


def test_refusals():
    with pytest.raises(InputError, match=r"spares\.wing_group"):
        effects(DEFAULT, ["spares"])
    with pytest.raises(InputError, match="no value"):
        effects(DEFAULT, ["specified_mtbm.wing_group"])
    with pytest.raises(InputError, match="batch"):
        effects(run(Case(length=[60, 70])))
