import pytest

from ram_tui import Case, run
from ram_tui.model.errata import ERRATA
from ram_tui.review.extrapolation import cautions
from ram_tui.tui.results_strip import basis, check, movement, strip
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
        (1, 1.000001, "▲<.01%"),
        (0, 3, "▲3"),
    ],
)
def test_movement(before, now, shown):
    assert movement(before, now) == shown


def test_a_count_moves_by_its_difference():
    assert movement(15, 12, counted=True) == "▼3"


def test_basis():
    cases = [Case(), Case({"corrected.k_of_n": 1}), Case(corrected=1)]
    assert list(map(basis, cases)) == ["as listed", f"corrected: 1 of {len(ERRATA)}", "corrected"]


@pytest.fixture(scope="module")
def orbiter(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("strip"), Case(dry_weight=165_000))
    checked = check(workspace.results)
    return lambda width: text_of(strip(workspace, checked, width)).splitlines()


def test_the_misplaced_decimal_point_is_announced_until_it_is_corrected(orbiter, tmp_path):
    corrected = Workspace(tmp_path, Case(dry_weight=165_000, corrected=1))
    manhours = f"{corrected.results['total_manhours']:,.0f}"
    assert f"as listed  If corrected: manhours {manhours}, manpower" in orbiter(80)[2]
    assert f" to {manhours}, manpower from" in orbiter(200)[2]
    assert text_of(strip(corrected, check(corrected.results), 80)).splitlines()[2].strip() == "corrected"


@pytest.mark.parametrize("width", [80, 100, 120, 160, 240])
def test_the_checked_are_whole_sentences_that_name_the_largest_doubt(orbiter, width):
    doubt, effect = cautions(run(Case(dry_weight=165_000))).ranked[0]
    *_, alert, caution = orbiter(width)
    assert alert.rstrip().endswith(".")
    assert "…" not in alert + caution
    assert f"{doubt.words} ({effect})" in caution
