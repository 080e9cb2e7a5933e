import pytest

from ram_tui import Case, InputError, run
from ram_tui.cli.check import examine
from ram_tui.files.cst import write_cst
from tests.support.legacy_files import RECORDED, lines_of

ORBITER = run(Case(dry_weight=165_000, length=122, wing_span=78, shifts=2))


def test_the_file_is_the_originals_byte_for_byte(tmp_path):
    write_cst(tmp_path / "A.CST", ORBITER, "ORBITER", 30)
    assert (tmp_path / "A.CST").read_bytes() == (RECORDED / "ORBITER.CST").read_bytes()


def test_the_turn_time_is_the_turnaround_unless_given(tmp_path):
    """The original's .PAR has 2120.044 days on the ground, and the flight takes three."""
    write_cst(tmp_path / "A.CST", ORBITER, 'A:\\"B"\n')
    lines = (tmp_path / "A.CST").read_text().splitlines()
    assert (lines[0], lines[35].split(",")[1]) == ("\"A:\\'B'\"", "2123.044")


@pytest.mark.parametrize("days", [-1, float("nan"), float("inf")])
def test_a_turn_time_that_cannot_be_right(days, tmp_path):
    with pytest.raises(InputError, match="turn time for the cost model must be"):
        write_cst(tmp_path / "A.CST", ORBITER, "A", days)


def test_each_lost_or_doubled_line_of_values_is_refused(tmp_path):
    lines, path = lines_of("ORBITER.CST"), tmp_path / "A.CST"
    for index in range(1, len(lines)):
        for damaged in (lines[:index] + lines[index + 1 :], lines[: index + 1] + lines[index:]):
            path.write_text("\n".join(damaged))
            assert examine(path).line.startswith(f"{path}: refused, cost model file (.CST). Line ")
