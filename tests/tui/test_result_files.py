"""Looking at a .PAR or a .CST, in the app and from the command line."""

import copy
import shutil

import openpyxl
import pytest

from ram_tui.cli import main
from ram_tui.files import par
from ram_tui.reports.document import Table
from tests.support.legacy_files import RECORDED
from tests.support.terminal import RAM, Terminal

SWEEPS = RECORDED.parent / "sweeps"
RECORD_YEARS = "9\n\n4\n1\n0\n"
YEAR = "2\n3\n7\n{}\n\n\n\n3\n\n"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    shutil.copy(SWEEPS / "WEIGHT.PAR", tmp_path)
    shutil.copy(RECORDED / "ORBITER.CST", tmp_path)
    monkeypatch.chdir(tmp_path)


def save(user, name):
    user.type(f"s\n{name}\n")
    assert f"Saved {name}" in user.wait_for_task()


def rows_of(path):
    return [[cell for cell in row if cell is not None] for row in openpyxl.load_workbook(path).active.values]


def test_the_points_so_far_are_plotted_and_the_file_is_the_originals(user, tmp_path):
    user.type("9\n\n1\n1\n0\n3\n\n\n9\n" + RECORD_YEARS + "N\n" + YEAR.format(1996) + "p\n11\n\n" + YEAR.format(2010))
    assert "Spares against technology year" in user.type("\n" + YEAR.format(2003) + "<f6>")
    assert user.controller.zoomed.series[0].x == [1996, 2003, 2010]
    assert user.controller.zoomed.series[0].y == [par.read_par(SWEEPS / "AGAIN.PAR")[n].total_spares for n in (0, 2, 1)]
    assert (tmp_path / "ORB.PAR").read_bytes() == (SWEEPS / "AGAIN.PAR").read_bytes()


def test_kept_records_do_not_take_the_new_driver(user, tmp_path):
    """The weight of 10,000 lb is within tenfold of the years, so only the session can tell the two apart."""
    user.type(RECORD_YEARS + YEAR.format(1996) + "\n9\n9\n\n1\n1\n0\nY\n3\n\n")
    plots = [(chart.title, chart.series[0].x) for _, chart in user.controller.viewport.page.plots]
    assert plots == [
        ("Turn time against the driver, record 1", [1996]),
        ("Turn time against dry weight, record 2", [10_000]),
    ]


@pytest.mark.parametrize(
    ("name", "words"), [("weight.par", "against the driver"), ("orbiter.cst", "1.00 WING GROUP")], ids=["par", "cst"]
)
@pytest.mark.parametrize("keys", ["1\n{}\n", "1\n<tab>{}\n", "<ctrl+p>.par\n{}\n", "13\n10\n<tab>{}\n"])
def test_looking_changes_nothing(user, tmp_path, keys, name, words):
    workspace = user.workspace
    user.type(RECORD_YEARS + YEAR.format(2010) + "\n")
    case, recording = workspace.case, copy.deepcopy(workspace.recording)
    files = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert words in user.type(keys.format(name))
    save(user, "seen.xlsx")
    user.type("\n")
    assert (workspace.case, workspace.name, workspace.recording, workspace.unsaved) == (case, "ORB", recording, True)
    assert {path: path.read_bytes() for path in tmp_path.iterdir() if path.suffix != ".xlsx"} == files
    assert (workspace.undo(), workspace.undo()) == ("technology_year", None)


def test_a_long_file_is_listed_by_the_page_and_saved_whole(user, tmp_path):
    (tmp_path / "LONG.PAR").write_text("".join(f"{n},0,0,1,.5,1,1,1,1,1,{n + 7},1,1,1\n" for n in range(1001, 1251)))
    user.type("1\nlong.par\ng\n234\n")
    assert user.line("1234").split()[1:5] == ["1234", "234", "1", "1241"]
    assert len(user.controller.viewport.view.document.parts[-1].rows) == 50
    save(user, "long.xlsx")
    assert [row[0] for row in rows_of("long.xlsx") if len(row) == 14][1:] == list(range(1001, 1251))


def test_the_picture_is_of_the_chosen_result(user, tmp_path):
    user.type("1\nweight.par\np\n10\n")
    save(user, "fleet.svg")
    assert "Fleet size against the driver" in (tmp_path / "fleet.svg").read_text(encoding="utf-8")


def test_every_value_of_a_cst_is_shown_once_beside_its_line(user):
    user.type("1\norbiter.cst\n")
    shown = {}
    for table in (part for part in user.controller.viewport.view.document.parts if isinstance(part, Table)):
        for row in table.rows:
            shown.setdefault(row[-1], []).extend(row[1:2] if table.title == "Vehicle" else row[1:-1])
    _, *lines = (RECORDED / "ORBITER.CST").read_text().splitlines()
    assert shown == {1: ["ORBITER"]} | {n: [*map(float, line.split(","))] for n, line in enumerate(lines, 2)}


def test_a_vehicles_name_stays_text(user, tmp_path):
    path = tmp_path / "ORBITER.CST"
    path.write_bytes(path.read_bytes().replace(b"ORBITER", b"=[b]1\x1b[31m"))
    screen = user.type("1\norbiter.cst\n")
    assert "=[b]1" in screen
    assert "\x1b" not in screen
    save(user, "a.xlsx")
    assert all(cell.data_type != "f" for row in openpyxl.load_workbook("a.xlsx").active for cell in row)


@pytest.mark.parametrize(
    ("name", "number", "message"),
    [("WEIGHT.PAR", b"1957", "line 4, manhour_driven_manpower"), ("ORBITER.CST", b"21945", "line 7, weight.tiles")],
)
@pytest.mark.parametrize("damage", [b"19S7", b"nan", b"1e999", b"1_0"])
def test_a_damaged_file_is_refused_with_its_line(user, tmp_path, capsys, name, number, message, damage):
    path = tmp_path / name
    path.write_bytes(path.read_bytes().replace(number, damage))
    user.type(f"1\n{name}\n")
    assert message in user.controller.messages[0].text
    assert main([name]) == 1
    assert message in capsys.readouterr().err


def test_without_a_terminal_the_view_is_printed(tmp_path, capsys):
    assert main(["weight.Par"]) == main(["Orbiter.cst"]) == 0
    printed = capsys.readouterr().out
    assert "Turn time against the driver" in printed
    assert ["150000", "3", "1", "3773.417"] in [line.split()[:4] for line in printed.splitlines()]
    assert "4.10 IEP-TILES" in printed


def test_a_file_that_may_be_cut_or_has_no_records_says_so(tmp_path, capsys):
    whole = (tmp_path / "WEIGHT.PAR").read_bytes()
    (tmp_path / "CUT.PAR").write_bytes(whole[:-3])
    par.clear("NEW.PAR")
    assert main(["CUT.PAR"]) == main(["NEW.PAR"]) == 0
    printed = capsys.readouterr()
    assert "its last line has no line end" in printed.err
    assert "no records yet" in printed.out


def test_a_file_past_the_limit_is_refused(tmp_path, capsys):
    with open("HUGE.PAR", "wb") as stream:
        stream.truncate(par.MAX_BYTES + 1)
    assert main(["HUGE.PAR"]) == 1
    assert "larger than the limit of 32 MB" in capsys.readouterr().err


def test_the_command_opens_the_app_on_the_view(tmp_path):
    with Terminal([RAM, "weight.par"], tmp_path, {}) as terminal:
        terminal.wait_until(lambda: b"Turn time against the driver" in terminal.output)
        assert b"MAIN MENU" not in terminal.output
        terminal.type("\r")
        terminal.wait_until(lambda: b"MAIN MENU" in terminal.output)
