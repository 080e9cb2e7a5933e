"""The form for a new vehicle, or for the open one."""

from pathlib import Path

import pytest
from pytest import approx

from ram_tui import Case, like, load, of_kind, run
from ram_tui.menus import draft
from ram_tui.menus.prompt import Back
from ram_tui.menus.replay import run_on
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.kinds import CABIN, KINDS, share_when_added
from ram_tui.model.operations import way_of
from tests.support.typist import ESCAPE, Typist

ACTIVE = run(Case())["active"]
TO_THE_SUBSYSTEMS = "15" + "|" * 13


@pytest.fixture
def user(tmp_path):
    return Typist(tmp_path)


def estimated(user, keys):
    """Type keys that finish the form, and go from its estimate back to the main menu."""
    user.type(keys)
    assert user.session.waiting.label == "Estimate"
    user.session.fail(Back())
    assert user.title == "MAIN MENU"
    return user.workspace.results


def test_each_answer_reaches_its_input_and_the_case_can_be_saved(user, tmp_path):
    estimated(user, "15|Heron|Large|180,000|150|90|7|0|2025|5 days|24|2|3|4||")
    assert user.case == like(Case(
        weight_distribution="large", dry_weight=180_000, length=150, wing_span=90, main_engines=7, crew_size=0,
        passengers=0, technology_year=2025, mission_end=120, orbit_end=119, missions_per_year=24, shifts=2,
        integration_days=3, pad_days=4,
    ), "aircraft")  # fmt: skip
    user.type("14")
    assert load(tmp_path / "HERON.toml") == user.case


def test_the_others_take_over_the_weight_of_what_is_ticked_off(user):
    results = estimated(user, f"{TO_THE_SUBSYSTEMS}|6, 1 2|2||")
    assert [results[f"active.{key}"] for key in ("tiles", "wing_group", "tail_group")] == [0, 0, 1]
    # The shuttle's shares: tiles 13.3%, wing 10% and body 27.7%.
    assert results["weight.body_group"] == approx(10_000 * 0.277 / (1 - 0.133 - 0.1))
    assert results["total_weight"] == approx(10_000)


@pytest.mark.parametrize(
    ("keys", "why"),
    [
        ("15|TEMP1", "TEMP1"),
        ("15||rocket", "booster, capsule, spaceplane, suborbital, shuttle, large"),
        ("15|||-5", "dry_weight must be"),
        ("15|||||||||10001", "mission_length must be"),
        (f"{TO_THE_SUBSYSTEMS}|35", "from 1 to 34"),
        (
            f"{TO_THE_SUBSYSTEMS}|{' '.join(str(n) for n in range(1, 35) if ACTIVE[n - 1])}",
            "no other",
        ),
    ],
)
def test_a_bad_answer_is_explained_and_asked_for_again(user, keys, why):
    good, _, bad = keys.rpartition("|")
    user.type(good)
    question = user.question
    assert why in user.type(bad)
    assert user.question == question


def test_escape_changes_nothing_and_loses_no_answer(user):
    user.type(f"15|Heron||50000|{ESCAPE}|{ESCAPE}")
    assert (user.title, user.case, user.workspace.name) == ("MAIN MENU", Case(), "SHIP")
    assert estimated(user, "15|10|30|")["dry_weight"] == 50_000
    assert (user.workspace.name, user.case["missions_per_year"]) == ("Heron", 30)


def test_unsaved_work_is_replaced_only_on_a_yes_and_undo_brings_it_back(user):
    user.type(f"2|3|1|20000||||15|Heron|{ESCAPE}||N")
    assert (user.title, user.case["dry_weight"]) == ("MAIN MENU", 20_000)
    estimated(user, "15||Y")
    user.workspace.undo()
    assert (user.workspace.name, user.case) == ("SHIP", Case(dry_weight=20_000))


def test_it_does_not_overwrite_the_former_vehicles_file_unasked(user):
    user.type("14")
    estimated(user, f"15|SHIP|{ESCAPE}|")
    user.type("14")
    assert "Overwrite" in user.question


def test_a_new_vehicle_has_a_team_on_three_shifts_and_ends_on_its_estimate(user):
    user.type(f"15|Heron|{ESCAPE}|")
    run_on(user.session)
    assert user.title.startswith("Estimate")
    assert (user.case["staffing"], user.case["shifts"], way_of(user.case)) == ("team", 3, "aircraft")


@pytest.mark.parametrize(("typed", "hours"), [("10 min", 1 / 6), ("1.5", 1.5), ("10 days", 240), ("10,000", 10_000)])
def test_the_mission_can_have_any_length(user, typed, hours):
    estimated(user, f"15|||||||||{typed}|{ESCAPE}|")
    assert user.case["mission_end"] == approx(hours)
    assert 0 < user.case["mission_end"] - user.case["orbit_end"] <= 1


CHANGED_IN_THE_MENUS = {
    "fill_rate": 0.8,
    "boost_end": 0.2,
    "pad_time": 5,
    "units_required.propulsion_main": 2,
    "passengers": 4,
    "staffing": "workload",
    "refit": 0,
}


def test_opened_again_it_changes_only_what_is_answered(user):
    estimated(user, f"15|Heron||50000|{ESCAPE}|14|6||")
    user.workspace.edit(CHANGED_IN_THE_MENUS | {"dry_weight": 60_000})
    user.type("14")
    before = user.case
    estimated(user, "15|")
    assert (user.case, user.workspace.unsaved) == (before, False)
    estimated(user, "15|10|30|9|240|")
    assert user.case == before.replace(missions_per_year=30, mission_end=240, orbit_end=239)
    assert user.type("14") == "Saved as HERON.toml."
    user.workspace.undo()
    assert user.case == before


@pytest.mark.filterwarnings("ignore:.*differ from the mission profile")
@pytest.mark.parametrize("name", ["PRECON", "VARIABLE", "F16A"])
def test_keeping_every_answer_leaves_a_1996_file_as_it_is(tmp_path, name):
    case = load(Path(__file__).parents[2] / "legacy_inputs" / f"{name}.DAT")
    user = Typist(tmp_path, case)
    estimated(user, "15" + "|" * 15)
    assert (user.case, user.workspace.name, user.workspace.unsaved) == (case, "SHIP", False)


def test_another_name_at_the_first_question_starts_from_the_defaults(tmp_path):
    user = Typist(tmp_path, Case(CHANGED_IN_THE_MENUS))
    estimated(user, f"15|Heron|{ESCAPE}|")
    assert user.case == like(Case(passengers=0), "aircraft")


def test_a_new_name_in_the_rows_keeps_the_vehicle_and_is_undone_with_the_rest(user):
    estimated(user, f"15|Heron||50000|{ESCAPE}|")
    before = user.case
    estimated(user, "15|1|Egret|10|30|")
    assert (user.workspace.name, user.case) == ("Egret", before.replace(missions_per_year=30))
    user.workspace.undo()
    assert (user.workspace.name, user.case) == ("Heron", before)


def test_an_unfinished_answer_gives_way_to_a_later_change_in_the_menus(user):
    estimated(user, f"15|Heron|{ESCAPE}|")
    user.type(f"15|3|50000|10|30|{ESCAPE}")
    user.workspace.edit({"dry_weight": 60_000, "fill_rate": 0.8})
    estimated(user, "15|")
    assert [user.case[name] for name in ("dry_weight", "missions_per_year", "fill_rate")] == [60_000, 30, 0.8]


def test_ticks_can_be_taken_back_later_and_outlast_a_change_of_kind(user):
    estimated(user, f"{TO_THE_SUBSYSTEMS}|6 1||")
    results = estimated(user, "15|14|1||")
    # The shuttle's shares: tiles 13.3% and wing 10%.
    assert (results["active.tiles"], results["weight_share.wing_group"]) == (0, approx(0.1 / (1 - 0.133)))
    large = run(Case(weight_distribution="large"))
    results = estimated(user, "15|2|large|")
    assert results["active.tiles"] == 0
    assert results["weight.tanks_lox"] == approx(large["weight.tanks_lox"] / (1 - large["weight_share.tiles"]))


@pytest.mark.parametrize(("typed", "engines", "needed"), [(3, 9, 9), (2, 9, 2), (2, 1, 1)])
def test_the_redundancy_follows_the_engines_and_keeps_an_engine_out(tmp_path, typed, engines, needed):
    user = Typist(tmp_path, Case({"units.propulsion_main": 3, "units_required.propulsion_main": typed}))
    said = user.type(f"15||{ESCAPE}|6|{engines}")
    assert ("Only 2 of the 9" in said) == (needed < engines)
    results = estimated(user, "")
    assert (results["units.propulsion_main"], results["units_required.propulsion_main"]) == (engines, needed)


def test_values_that_cannot_follow_an_answer_are_named(tmp_path):
    user = Typist(tmp_path, Case({"orbit_hours.electrical": 5}))
    assert "Typed operating hours do not follow" in user.type(f"15||{ESCAPE}|9|240")
    user = Typist(tmp_path, Case(mode=1))
    assert "Main menu 2, 4" in user.type(f"15||{ESCAPE}|3|50000")


@pytest.mark.parametrize(("typed", "shifts"), [("", 3), ("1", 1)])
def test_one_shift_counts_for_the_estimate_only_if_it_is_typed(tmp_path, typed, shifts):
    user = Typist(tmp_path, Case(dry_weight=50_000))
    estimated(user, f"15||{ESCAPE}|11|{typed}|")
    assert like(user.case, "aircraft")["shifts"] == shifts


def row(user, number):
    return user.session.waiting.view().items[number - 1].cells[1]


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_gives_the_case_that_python_gives_and_is_shown_again_from_its_file(user, tmp_path, kind):
    assert KINDS[kind].source in user.type(f"15|Heron|{kind.upper()}|60000|{ESCAPE}")
    estimated(user, "")
    assert user.case == like(of_kind(kind).replace(dry_weight=60_000, passengers=0), "aircraft")
    for ticks in ("", "6 1 31"):
        estimated(user, f"15|14|{ticks}|" + ("|" if ticks else ""))
        user.type("14")
        later = Typist(tmp_path, load(tmp_path / "HERON.toml"))
        later.type(f"15||{ESCAPE}")
        assert row(later, 2) == kind


def test_a_kinds_mission_and_crew_are_defaults_that_go_with_the_kind(user):
    user.type(f"15|Heron|booster|{ESCAPE}")
    assert (row(user, 7), row(user, 9)) == ("0", "10 min")
    estimated(user, "")
    estimated(user, "15|2|orbiter|")
    assert user.case == like(of_kind("orbiter").replace(passengers=0), "aircraft")


@pytest.mark.parametrize(("crew", "hours", "finished_first"), [(2, 72, False), (4, 30, False), (4, 30, True)])
def test_a_change_of_kind_keeps_the_answers_even_those_that_equal_a_default(user, crew, hours, finished_first):
    user.type(f"15|Heron||50000||||{crew}||{hours}|{ESCAPE}|14|9|")
    if finished_first:
        estimated(user, "")
        user.type("15")
    results = estimated(user, "2|booster|2|suborbital|")
    assert [user.case[name] for name in ("dry_weight", "crew_size", "mission_length")] == [50_000, crew, hours]
    assert (results["active.landing_gear"], results["active.tiles"], results["active.wing_group"]) == (0, 0, 1)


@pytest.mark.parametrize("kind", [*KINDS, "shuttle", "large", "small", "aircraft"])
def test_any_subsystem_can_be_ticked_on_and_off_again(user, kind):
    before = estimated(user, f"15|Heron|{kind}|{ESCAPE}|")
    absent = {number: key for number, key in enumerate(SUBSYSTEMS.keys, 1) if not before[f"active.{key}"]}
    numbers = " ".join(map(str, absent))
    assert "our assumption" in user.type(f"15|14|{numbers}")
    results = estimated(user, "|")
    assert results["active"].all()
    assert [results[f"weight_share.{key}"] for key in absent.values()] == approx(
        [*map(share_when_added, absent.values())]
    )
    assert results["total_weight"] == approx(10_000)
    shares = estimated(user, f"15|14|{numbers}||")["weight_share"]
    assert shares == approx(before["weight_share"] / before["weight_share"].sum())


@pytest.mark.parametrize("keys", ["c", "14|C|"])
def test_one_key_drops_the_cabin_only_if_nobody_is_aboard(user, keys):
    user.type(f"15|Heron|spaceplane|{ESCAPE}")
    assert "Redo from start" in user.type("C")
    user.type("7|0")
    assert "Type C" in user.session.waiting.view().notes[0]
    user.type(keys)
    assert not any(run(draft.unfinished(user.workspace).case)[f"active.{key}"] for key in CABIN)
    assert "Type C" not in user.session.waiting.view().notes[0]


def test_an_unfinished_kind_and_tick_outlast_a_change_in_the_menus(user):
    estimated(user, f"15|Heron|{ESCAPE}|")
    user.type(f"15|2|booster|14|1||{ESCAPE}")
    user.workspace.edit({"fill_rate": 0.8})
    results = estimated(user, "15|")
    assert (results["active.wing_group"], results["active.tail_group"], user.case["fill_rate"]) == (1, 0, 0.8)
