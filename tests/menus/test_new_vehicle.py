"""The form for a new vehicle."""

import pytest
from pytest import approx

from ram_tui import Case, load, run
from ram_tui.menus.replay import run_on
from tests.support.typist import ESCAPE, Typist

ACTIVE = run(Case())["active"]
TO_THE_SUBSYSTEMS = "15" + "|" * 13


@pytest.fixture
def user(tmp_path):
    return Typist(tmp_path)


def estimated(user, keys):
    user.type(keys)
    run_on(user.session)
    assert user.title.startswith("Estimate")
    return user.workspace.results


def test_each_answer_reaches_its_input_and_the_case_can_be_saved(user, tmp_path):
    estimated(user, "15|Heron|Large|180,000|150|90|7|0|2025|5 days|24|2|3|4||")
    assert user.case == Case(
        weight_distribution="large", dry_weight=180_000, length=150, wing_span=90, main_engines=7, crew_size=0,
        passengers=0, technology_year=2025, mission_end=120, orbit_end=119, missions_per_year=24, shifts=2,
        integration_days=3, pad_days=4, refit=1, staffing="workload",
    )  # fmt: skip
    user.type("||14")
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
        ("15||rocket", "large, shuttle, small or aircraft"),
        ("15|||-5", "dry_weight must be"),
        ("15|||||||||1.5", "2 h or more"),
        (f"{TO_THE_SUBSYSTEMS}|35", "from 1 to 34"),
        (f"{TO_THE_SUBSYSTEMS}|14", "no batteries"),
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
    user.type("||14")
    assert "Overwrite" in user.question
