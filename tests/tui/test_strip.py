import pytest

from ram_tui import Case
from ram_tui.model.errata import ERRATA
from ram_tui.tui.strip import basis, movement, notices_of, strip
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


def test_the_misplaced_decimal_point_is_announced_until_it_is_corrected(tmp_path):
    def shown(case):
        workspace = Workspace(tmp_path, case)
        return text_of(strip(workspace, notices_of(workspace.results), 80))

    assert "as listed  Corrections move" in shown(Case(dry_weight=165_000))
    assert "Corrections move" not in shown(Case(dry_weight=165_000, corrected=1))
