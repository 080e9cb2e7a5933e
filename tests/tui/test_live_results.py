import re

import pytest

from ram_tui import Case, like, run
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.tui.live_results import HEADLINES, check, movement, strip
from ram_tui.workspace import Workspace
from tests.support.app_user import text_of


@pytest.mark.parametrize(
    ("before", "now", "shown"),
    [
        (5, 5, "="),
        (200, 210, "▲5%"),
        (200, 50, "▼75%"),
        (2, 7, "▲250%"),
        (2, 64, "▲×32"),
        (1000, 1, "▼>99%"),
        (1, 1.000001, "▲<0.01%"),
        (0, 3, "▲3"),
        (1000, 1000.3, "▲0.03%"),
    ],
)
def test_movement(before, now, shown):
    assert movement(before, now) == shown


def test_a_count_moves_by_its_difference():
    assert movement(15, 12, counted=True) == "▼3"


def lines(workspace, width=80):
    return [line.strip() for line in text_of(strip(workspace, check(workspace.results), width)).splitlines()]


@pytest.mark.parametrize(
    ("changes", "basis"),
    [
        ({}, "as listed"),
        ({"corrected.k_of_n": 1}, f"corrected: 1 of {len(ERRATA)}"),
        ({"corrected": 1}, "corrected"),
        ({"refit": 1}, "refit"),
    ],
)
@pytest.mark.parametrize("staffing", ["assigned", "workload", "team"])
def test_the_basis_and_the_staffing_are_stated_whole(tmp_path, changes, basis, staffing):
    line = lines(Workspace(tmp_path, Case(changes, staffing=staffing)))[2]
    assert line.split("  ")[0] == basis
    assert ("Crews follow the workload." in line) == (staffing == "workload")
    assert ("One team works on each vehicle." in line) == (staffing == "team")
    assert "…" not in line


@pytest.mark.parametrize("way", ["aircraft", "shuttle"])
def test_a_column_of_the_estimate_is_named_and_its_manhours_count_the_inspections(tmp_path, way):
    case = like(Case(mission_length=4800), way)
    labels, figures, basis, _ = lines(Workspace(tmp_path, case))
    assert "Turn, workdays" in labels
    assert re.fullmatch(rf"refit, {way}-like  A turn is [\d.,]+ calendar days\. +F5: .*", basis)
    assert float(figures.split()[1].replace(",", "")) == pytest.approx(run(case)["all_manhours"], rel=0.005)
    assert "-like" not in lines(Workspace(tmp_path, case.replace(refit=0)))[2]


def test_the_figures_have_three_digits_a_leading_zero_and_thousands_marks(tmp_path):
    # The restored 1996 program gives .4465 and 303411.5 h at 200,000 lb.
    assert lines(Workspace(tmp_path, Case(dry_weight=200_000)))[1].split()[:2] == ["0.446", "303,000"]


def test_an_edit_too_small_for_the_digits_still_shows(tmp_path):
    workspace = Workspace(tmp_path, Case(dry_weight=200_000))
    workspace.edit({"dry_weight": 200_001})
    assert lines(workspace)[1].split()[:4] == ["0.446", "▼<0.01%", "303,000", "▲<0.01%"]


@pytest.mark.parametrize("factor", [1, 5, 50, 5000, 5e5])
def test_no_figure_is_cut_short(tmp_path, factor):
    workspace = Workspace(tmp_path, Case(dry_weight=200_000, manhours_factor=factor))
    workspace.edit({"dry_weight": 200_030})
    words = lines(workspace)[1].split()
    assert "…" not in "".join(words)
    for headline, figure in zip(HEADLINES, words[::2], strict=True):
        shown = float(figure.replace(",", "").replace("M", "e6"))
        assert shown == pytest.approx(workspace.results[headline.result], rel=0.05)


def test_following_each_sentence_leads_to_a_vehicle_without_warnings(tmp_path):
    workspace = Workspace(tmp_path, Case(dry_weight=165_000))
    *_, basis, sentence = lines(workspace)
    assert basis.endswith("F5: 3 warnings")
    workspace.edit({"staffing": "team"})
    days = workspace.results["turn_time_days"]
    assert sentence == f"Too few crews: set staffing to team (menu 13, 1) for a {days:.3g}-day turn."
    sentence = lines(workspace)[3]
    workspace.edit({"corrected": 1})
    manhours = round(workspace.results["total_manhours"], -2)
    assert sentence == f"Correct the 1996 slips (menu 13, 1): manhours would be {manhours:,.0f}."
    assert "use the refit (menu 13, 1)." in lines(workspace)[3]
    workspace.edit({"refit": 1})
    assert lines(workspace)[3] == "No warnings."


@pytest.mark.parametrize("width", [80, 100, 120, 160, 240])
@pytest.mark.parametrize(
    "changes", [{}, {"staffing": "workload"}, {"staffing": "workload", "refit": 1, "dry_weight": 9e5}]
)
def test_the_warning_is_one_whole_sentence_without_names_to_type(tmp_path, width, changes):
    assert re.fullmatch(r"[A-Z][^_…]+\.", lines(Workspace(tmp_path, Case(changes)), width)[3])


def test_a_check_that_fails_is_not_taken_for_a_clean_one(tmp_path, monkeypatch):
    monkeypatch.setattr("ram_tui.tui.live_results.warnings_of", lambda results: 1 / 0)
    assert "could not be checked" in lines(Workspace(tmp_path))[3]


def test_after_the_form_the_strip_and_the_estimate_show_the_same_figures(user):
    user.size = (100, 40)
    user.type("<ctrl+n>Heron\n\n180000\n<escape>9\n30 days\n\n")
    screen = user.wait_for_task().splitlines()
    in_the_strip = [word for word in screen[1].split() if word[0].isdigit()]
    labels = ("Mission reliability", "Manhours a flight", "People", "Turn, workdays", "Fleet size")
    rows = [next(line for line in screen[4:] if label in line).partition(label)[2] for label in labels]
    assert in_the_strip == [row.split()[0] for row in rows]
