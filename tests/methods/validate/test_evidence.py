"""The evidence on real vehicles: it reproduces, it fails on a wrong input, and the pages state no other."""

import re

import pytest
from pytest import approx

from ram_tui.cli import main
from ram_tui.methods.validate.documents import overview
from ram_tui.model import evidence
from ram_tui.model.records.aircraft import AIRCRAFT, LARGE, family_of
from ram_tui.model.records.rockets import ROCKETS
from ram_tui.reports.document import Table
from ram_tui.studies.brief.page import trust_lines
from tests.support.legacy_files import ROOT

FIGURE = re.compile(r"\d+(?:[,.]\d+)*")


@pytest.fixture(scope="module")
def tables():
    return {part.title: part for part in overview().parts if isinstance(part, Table)}


@pytest.fixture(scope="module")
def controls(tables):
    rows = tables["Each agreement when an input is wrong by a factor of ten"].rows
    return {(agreement, wrong): figures for agreement, wrong, *figures in rows}


@pytest.fixture
def printed(capsys):
    assert main(["method", "validate"]) == 0
    return capsys.readouterr().out


def test_the_aircraft_figures_are_those_of_an_independent_audit(tables):
    table = tables["The refit on aircraft that it has not seen"]
    rows = {label: figures for label, *figures in table.rows}
    assert len(LARGE) == 5
    assert rows["Large aircraft: MTBM"][0] == approx(1.73, abs=0.005)
    assert "only 2 of the 5" in table.notes[1]
    refit, _, held, count = rows["B-1B: MTBM"]
    assert (refit, held, count) == (approx(1.43, abs=0.005), 7, 8)
    assert "B-1" not in map(family_of, AIRCRAFT)
    on_the_orbiter = tables["The orbiter: maintenance actions of one flight"].notes[1]
    assert "range for 5 of these 11" in on_the_orbiter
    assert "187 times" in on_the_orbiter


def test_the_rockets_turn_as_in_a_separate_prototype():
    turns = [evidence.rocket_turn(rocket, "shuttle") for rocket in ROCKETS]
    assert turns == approx([35, 48, 78, 78, 49, 300], rel=0.07)
    assert [evidence.rocket_turn(rocket, "aircraft") for rocket in evidence.ORBITAL] == approx([30, 280], rel=0.1)


def test_the_aircraft_like_turn_of_a_short_mission_is_the_least_possible():
    """It is one workday of the 21 in a month and one day on the pad, whatever the weight, so it is no evidence."""
    for rocket in evidence.SHORT_MISSIONS:
        turns = [evidence.rocket_turn(rocket, "aircraft", "dry_weight", by) for by in (0.1, 1, 10)]
        assert turns == approx([30.44 / 21 + 1] * 3)


def test_a_guess_of_one_month_beats_the_short_missions_and_the_table_says_so(tables):
    _, count, ram, guess, better = tables["Real rockets: the shuttle-like turn beside a guess of one month"].rows[0]
    # Of the usual gaps 22, 25, 84 and 37 days, the two middle misses are those of 22 and 25.
    assert guess == approx((30.44 / 22 + 30.44 / 25) / 2)
    assert (count, ram > guess, better) == (4, True, "The guess")


def test_the_guess_with_no_model_never_sees_the_family_that_it_predicts(monkeypatch):
    before = evidence.miss_without_a_model("mtbm", ["F-4C"])
    for name in ("F-4D", "F-4E"):
        monkeypatch.setitem(AIRCRAFT, name, AIRCRAFT[name]._replace(mtbm=dict.fromkeys(AIRCRAFT[name].mtbm, 1e6)))
    assert evidence.miss_without_a_model("mtbm", ["F-4C"]) == before
    assert evidence.miss_without_a_model("mtbm", ["F-4D"]) > 1000


@pytest.mark.parametrize(
    "agreement",
    [
        ("All aircraft: MTBM miss", "Weight"),
        ("B-1B: MTBM miss", "Weight"),
        ("Short missions: turn miss", "Team"),
        ("Aborts, aircraft-like: miss", "MTBMs"),
        ("Aborts, shuttle-like: miss", "MTBMs"),
    ],
    ids=str,
)
def test_an_agreement_within_a_factor_of_2_fails_when_its_input_is_wrong_by_ten(controls, agreement):
    true, tenth, tenfold = controls[agreement]
    assert true < 2 < min(tenth, tenfold)


def test_the_range_no_longer_holds_most_aircraft_when_the_weight_is_wrong_by_ten(controls):
    true, tenth, tenfold = (held / 27 for held in controls["Aircraft with manhours in range", "Weight"])
    assert true == approx(0.8, abs=0.05)
    assert max(tenth, tenfold) < 0.65


def test_the_rockets_do_not_test_the_weight_as_the_pages_say(controls):
    true, tenth, tenfold = controls["Short missions: turn miss", "Weight"]
    assert tenth <= true < 2 < tenfold


def test_the_shuttle_s_turn_is_shown_as_a_calibration_only(tables, printed):
    manhours, days, shifts, team = (
        row[1] for row in tables["The orbiter: turn time is a calibration, not a test"].rows
    )
    assert (days, team) == (76, round(manhours / (76 * 8 * shifts)))
    assert "108" not in FIGURE.findall(printed)


def _is_printed(row, printed):
    """Whether a printed line starts with the row's label, and has its figures in the same order."""
    label, *cells = (cell.strip() for cell in row.strip("|").split("|"))
    for line in printed.splitlines():
        remaining = iter(line.removeprefix(label).split())
        if line.startswith(label) and all(cell in remaining for cell in cells if cell):
            return True
    return False


def test_the_command_prints_every_figure_of_the_trust_page(printed):
    page = (ROOT / "docs/trust.md").read_text(encoding="utf-8")
    assert set(FIGURE.findall(page)) - set(FIGURE.findall(printed)) == set()
    rows = [line for line in page.splitlines() if re.match(r"\|.*\| [\d,.]+ \|", line)]
    assert len(rows) > 30
    assert [row for row in rows if not _is_printed(row, printed)] == []
    assert not _is_printed("| X-15 | 22 | 1.9 |", printed)


def test_the_brief_gives_the_figures_of_the_tables(tables):
    lines = trust_lines()
    short, orbital = tables["Real rockets: the shuttle-like turn beside a guess of one month"].rows
    assert FIGURE.findall(lines["Tested on aircraft"]) == ["22", "27", "2", "5", "100,000"]
    expected = [f"{short[2]:.1f}", f"{orbital[2]:.0f}", f"{short[3]:.1f}", "23"]
    assert FIGURE.findall(lines["Set beside rockets"]) == expected
