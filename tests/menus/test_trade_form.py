"""The trade in the app, and the menus of the rates of cost and of the factor on scheduled work."""

import pytest
from pytest import approx

from ram_tui import Case, estimate, like, of_kind, run, save, solve
from ram_tui.menus.prompt import Task
from ram_tui.menus.replay import run_on, screen
from tests.support.typist import ESCAPE, Typist

ORBITER = of_kind("orbiter").replace(dry_weight=165_000)
BOOSTER = of_kind("booster").replace(dry_weight=60_000)
TRADE = "11|10"


@pytest.fixture
def user(tmp_path):
    save(BOOSTER, tmp_path / "Booster.toml")
    return Typist(tmp_path, ORBITER, "Orbiter")


def outcome(user, keys):
    """The study that these keys run. The menu then shows it."""
    user.type(keys)
    assert isinstance(user.session.waiting, Task)
    study = user.session.waiting.work(lambda done, total: None)
    user.session.answer(study)
    return study


def shown(user):
    return " ".join(" ".join(screen(user.session.waiting)).split())


def test_files_and_what_ifs_give_the_trade_that_python_gives_and_the_case_stays(user, tmp_path):
    trade = outcome(user, f"{TRADE}|3|booster|2|1|Light: dry_weight=60 t|1")
    wanted = estimate({"Orbiter": ORBITER, "Booster": BOOSTER}, what_if="Light: dry_weight=60 t")
    assert trade.changes == wanted.changes
    for name in ("t.html", "t.xlsx", "t.csv", "t.txt"):
        user.type(f"|2|{name}" if name == "t.html" else f"2|{name}")
        run_on(user.session)
        assert (tmp_path / name).stat().st_size > 1000
    assert (user.case, user.workspace.unsaved) == (ORBITER, False)


def test_the_saved_case_is_the_baseline_and_shares_its_draws(user):
    user.workspace.edit({"mtbm_factor.tiles": 2})
    trade = outcome(user, f"{TRADE}|4|2|1|Half: scheduled_factor=0.5|1")
    both = user.case.replace(scheduled_factor=0.5)
    wanted = estimate({"Orbiter as saved": ORBITER}, what_if={"Orbiter now": user.case, "Half": both})
    assert trade.changes == wanted.changes
    assert any("part of each what-if" in warning for warning in trade.warnings)


def test_what_cannot_be_compared_is_refused(user, tmp_path):
    assert "nothing to compare" in user.type(f"{TRADE}|1")
    user.workspace.begin(BOOSTER, "New")
    assert "not been saved" in user.type("4")
    (tmp_path / "bad.toml").write_text("dry_weight = [")
    assert "bad.toml" in user.type("3|bad")
    assert "already" in user.type("booster|3|booster")
    assert "that is the open case" in user.type(f"{ESCAPE}|0|0|14|{TRADE}|3|new")


@pytest.mark.parametrize(
    ("bad", "why"), [("dry_wieght=3", "dry_weight?"), ("shifts=9", "shifts must"), ("faster", "NAME=VALUE")]
)
def test_a_bad_what_if_is_refused_at_once_and_the_others_can_be_changed_or_removed(user, bad, why):
    assert why in user.type(f"{TRADE}|2|1|A: shifts=1|2|1|B: shifts=2|7|{bad}")
    user.type(ESCAPE)
    assert "7 What-if A: shifts=1 8 What-if B: shifts=2 return" in shown(user)
    user.type("8|C: pad_days=3|7|none|7|")
    assert "7 What-if C: pad_days=3 return" in shown(user)


def test_seven_concepts_refuse_only_the_page(user, tmp_path):
    outcome(user, f"{TRADE}|" + "".join(f"2|1|pad_days={days}|" for days in range(2, 8)) + "1")
    assert "room for 6" in user.type("|3")
    user.type("2|all.csv")
    run_on(user.session)
    assert "pad_days=7" in (tmp_path / "all.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("case", "keys", "what_if"),
    [
        (ORBITER, "3|3||0.5", "Another heat shield: mtbm_factor.tiles=3 scheduled_factor.tiles=0.5"),
        (ORBITER, "4||", "No hydraulics: weight_share.hydraulics=0"),
        (Case(mode=1), "4||", "No hydraulics: active.hydraulics=0"),
        (ORBITER, "5||", "Half the inspections: scheduled_factor=0.5"),
        (ORBITER.replace(scheduled_factor=0.8), "5||", "Half the inspections: scheduled_factor=0.4"),
        (BOOSTER.replace(main_engines=9), "6|", "Engine-out: units_required.propulsion_main=8"),
        (ORBITER, "2|pad days|5", "pad_days=5"),
    ],
)
def test_a_question_becomes_a_what_if(tmp_path, case, keys, what_if):
    user = Typist(tmp_path, case)
    user.type(f"{TRADE}|2|{keys}")
    assert user.session.waiting.view().items[6].cells[1] == what_if


def test_a_question_invents_no_factor_and_needs_its_subsystem(user):
    assert "no what-if is added" in user.type(f"{TRADE}|2|3|||")
    user.workspace.begin(of_kind("capsule"), "Capsule")
    assert "Capsule has no main engines" in user.type("2|6")


@pytest.mark.parametrize(("keys", "way", "people"), [("", "shuttle", 300), ("2|1,000|3|aircraft|", "aircraft", 1000)])
def test_the_flights_of_a_workforce_are_the_solvers(user, keys, way, people):
    answer = outcome(user, f"{TRADE}|2|7|{keys}1")
    assert answer.changes == solve(like(ORBITER, way), "missions_per_year", f"manpower<={people}").changes
    assert f"{way.capitalize()}-like" in shown(user)
    assert user.case == ORBITER


def test_a_file_without_rates_takes_those_of_the_open_case(user):
    trade = outcome(user, f"{TRADE}|3|booster|5|1|150,000|0|1")
    figures = trade.concepts["Booster"].plain_runs["shuttle_like"]
    assert figures["cost_per_year"] == approx(150_000 * figures["manpower"])
    assert any("have none: Booster" in warning for warning in trade.warnings)


def test_a_rate_is_set_kept_and_unset(user):
    user.type("13|9|10")
    assert shown(user).count("not set") == 4  # Three rows, and the note.
    assert "Redo from start" in user.type("1|-1")
    user.type("0|2|5e6|2||3|100|4|6|none|0")
    names = ("person_cost", "vehicle_cost", "removal_cost.wing_group", "removal_cost.tiles")
    assert [user.case[name] for name in names] == [0, 5e6, 100, None]
    assert "100, some not set" in shown(user)
    user.type("1|none|2|NONE|3|auto")
    assert user.case == ORBITER


def test_the_1996_menu_shows_the_scheduled_hours_that_a_typed_value_replaces(user):
    hours = run(ORBITER)["scheduled_manhours.wing_group"]
    user.type("13|9|9|99|0.5|0|0|0|2|12")
    assert user.session.waiting.view().items[0].cells[2] == approx(hours)
    assert "multiplies these hours" in shown(user)
    user.type("1|40")
    assert user.session.waiting.view().items[0].cells[2] == 40
    assert user.workspace.results["scheduled_manhours.wing_group"] == 20
