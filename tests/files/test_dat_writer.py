import json

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from dev.comparison.differential import differences
from dev.comparison.vehicles import draw
from ram_tui import Case, InputError, load, run, save
from ram_tui.files.dat_writer import dat_bytes
from ram_tui.files.layouts import DAT
from ram_tui.files.store import parse_case
from ram_tui.files.text import decode
from ram_tui.model import frozen
from ram_tui.model.inputs.fields import FIELDS, Choice, Range
from tests.support.legacy_files import RECORDED, TYPED

ORBITER = Case(dry_weight=165_000, length=122, wing_span=78)


def reread(data):
    return parse_case(decode(data, "A.DAT"), "A.DAT")[0]


UNNAMED = reread(dat_bytes(Case(), "")[0])


def test_the_file_is_the_originals_byte_for_byte(tmp_path):
    for case in (ORBITER, load(RECORDED / "ORBITER.DAT")):
        assert save(case, tmp_path / "a.dat") == []
        assert (tmp_path / "a.dat").read_bytes() == (RECORDED / "ORBITER.DAT").read_bytes()


def test_the_original_reaches_our_results_from_our_file():
    """`ours.json` is what it computed from OURS.DAT, which holds seven digits."""
    values = json.loads((RECORDED / "ours.json").read_text())["values"]
    del values["scheduled_share"]  # Loading takes it anew, over other hours.
    for case, tolerance in ((Case(TYPED), 2e-6), (reread(dat_bytes(Case(TYPED), "")[0]), 1e-9)):
        assert [found for found in differences(run(case), values) if found[0] > tolerance] == []


def test_a_frozen_table_is_not_reported_as_rounded():
    assert dat_bytes(frozen.freeze(ORBITER, frozen.TABLES[0]), "")[1] == []


@pytest.mark.parametrize("seed", range(12))
def test_save_then_load_keeps_the_results_and_a_second_round_changes_nothing(seed):
    inputs = draw(seed).inputs
    case = Case({name: value for name, value in inputs.items() if "_mtbm." not in name}, shifts=1)
    first = reread(dat_bytes(case, "")[0])
    data, losses = dat_bytes(first, "")
    assert reread(data) == first
    assert losses == []
    for name in ("mission_reliability", "total_actions", "total_manhours", "turn_time_days", "tank_reliability"):
        assert run(first)[name] == pytest.approx(run(case)[name], rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"corrected.k_of_n": 1}, "corrections"),
        ({"refit": 1}, "cannot hold the refit"),
        ({"staffing": "workload"}, "staffing=workload, only the crews"),
        ({"site_bays": 2}, "site of the simulation"),
        ({"site_spares.tiles": 2, "site_pooling": "all"}, "site of the simulation"),
        ({"shifts": 2}, "shifts"),
        ({"shuttle_scheduled_manhours.tiles": 5}, "shuttle's scheduled"),
        ({"scheduled_method": "weight"}, "method"),
        ({"scheduled_method": "percent"}, "method"),
        ({"baseline_weight.tiles": 5}, "baseline"),
        ({"mode": 1, "weight_factor": 2}, "weight factor"),
        ({"mission_mtbm.tiles": 5}, "frozen mission and ground MTBMs"),
        ({"base_mtbm_origin.tiles": "A test"}, "came from"),
        ({"base_mtbm.tiles": 5}, "base_mtbm.tiles as part of mtbm_factor"),
        ({"shuttle_manhours.tiles": 0, "base_manhours.tiles": 5}, "results change"),
        ({"dry_weight": 12345.678}, "rounded: dry_weight"),
        ({"wheels": 9}, "typed ones: wheels"),
        ({"weight.tiles": 9}, "typed ones: weight.tiles"),
        ({"mode": 1, "weight.tiles": 9, "active.tiles": 0}, "typed ones: weight.tiles"),
        ({"weight_distribution": "aircraft"}, "fixed shares"),
        ({"name.tiles": 'A "B"\nč漢'}, "as \"A 'B' c?\""),
        ({"name.tiles": "1.00 WING GROUP", "name.wing_group": "4.10 IEP-TILES"}, "(RENAMED)"),
    ],
)
def test_what_the_file_cannot_hold_is_said_once(changes, words):
    (sentence,) = dat_bytes(Case(changes), "")[1]
    assert words in sentence


def test_the_file_of_a_refit_case_has_none_of_the_refits_values():
    assert dat_bytes(ORBITER.replace(refit=1), "")[0] == (RECORDED / "ORBITER.DAT").read_bytes()


def test_crews_matched_to_the_workload_are_saved_as_assigned_ones():
    case = ORBITER.replace(staffing="workload")
    again = reread(dat_bytes(case, "")[0])
    assert again["staffing"] == "assigned"
    assert run(again)["turn_time_days"] == pytest.approx(run(case)["turn_time_days"], rel=1e-5)


def _other_value(field):
    if isinstance(field.allowed, Choice):
        return field.allowed.options[-1]
    return max(field.allowed.low, 1) + (field.allowed.high > 2) if isinstance(field.allowed, Range) else "Text"


def test_no_input_without_a_slot_is_dropped_in_silence():
    """A new input must get a slot, or a sentence in `NO_PLACE`."""
    slots = {slot.name.partition(".")[0] for row in DAT.rows for slot in row}
    kept_in_other_slots = {"held_dry_weight", "deleted_weight", "tank_included", "booster_included", "mission_length"}
    set_by_loading = {"loaded_on_vehicle_share", "loaded_unit_shortage", "scheduled_method"}
    for name in sorted(FIELDS.keys() - slots - kept_in_other_slots - set_by_loading):
        assert dat_bytes(Case({name: _other_value(FIELDS[name])}), "")[1], name


@settings(max_examples=15, derandomize=True, deadline=None, database=None)
@given(st.text(st.sampled_from('Az1 ,;"\t\r\n\x00\x1a\x1b\xa0=éß░č漢'), max_size=200))
@example('",1,1\r\n"\x1a\x1b[2J')
@example("Tuiles, côté; ventral\t")
@example("")
@example("12")
def test_no_name_corrupts_the_file(name):
    data, losses = dat_bytes(Case({"name.wing_group": name}), "")
    assert data.count(b"\n") == data.count(b"\r") == 229
    assert data.splitlines()[2].count(b'"') == 2
    case = reread(data)
    assert bool(losses) == (case["name.wing_group"] != name)
    assert case.replace(name=None) == UNNAMED


@pytest.mark.parametrize(
    ("case", "name", "message"),
    [
        (Case(dry_weight=[1e4, 2e4]), "a.dat", "batch of 2 cases cannot be saved"),
        (Case(dry_weight=[1e4, 2e4]), "a.toml", "batch of 2 cases cannot be saved"),
        (Case(fill_rate=0.999_999_99), "a.dat", "Save a .toml case.*fill_rate"),
        (Case(), "a.txt", "must end in .DAT or .toml"),
    ],
)
def test_a_save_that_is_refused_leaves_the_old_file(case, name, message, tmp_path):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=message):
        save(case, tmp_path / name)
    assert (tmp_path / name).read_text() == "old"
