"""What keys and clicks do."""

import random
import threading

import pytest
from rich.cells import cell_len

from ram_tui import Case, InputError, run, save
from ram_tui.files.store import read_case
from ram_tui.files.values import format_number
from ram_tui.menus import asking
from ram_tui.menus.prompt import Message, Prompt, Task, View
from ram_tui.model import frozen
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.reports.document import Chart, Column, Document, Number, Series, Table
from ram_tui.tui.answer_line import LONGEST
from ram_tui.tui.commands import COMMANDS
from ram_tui.tui.controller import MOVES

PRIMARY, HOURS = "2\n3\n", "2\n8\n"


def test_an_edit_moves_the_strip_and_undo_moves_it_back(user):
    before, after = (run(Case(dry_weight=weight))["mission_reliability"] for weight in (10_000, 165_000))
    strip = user.type(PRIMARY + "1\n165000\n").splitlines()[1]
    assert f"{after:.3f} ▼{(1 - after / before) * 100:.1f}%" in strip
    assert f"{before:.3f} ▲" in user.type("<ctrl+z>")
    assert "10000" in user.line("DRY WGT")
    user.type("<ctrl+y>")
    assert "165000" in user.line("DRY WGT")


def test_a_bare_enter_means_the_row_only_just_after_a_move(user):
    assert "INPUT PARAMETER MENU ═" in user.type("<down><down>\n")
    user.type("3\n<down>\n20000\n")
    assert user.workspace.case["dry_weight"] == 20_000
    assert "►" in user.line("DRY WGT")
    assert "INPUT PARAMETER MENU ═" in user.type("\n\n")
    assert "MAIN MENU ═" in user.type("\n")


def test_a_typed_number_beats_the_cursor(user):
    assert "SCREEN DISPLAY (OUTPUT) MENU ═" in user.type("<down>4\n")


def test_the_cursor_never_answers_a_question_for_a_value(user):
    user.type("2\n6\n5\n99\n<down><down>\n")
    assert user.workspace.case["crews"] == Case()["crews"]


def test_a_value_is_typed_in_its_cell_with_unit_range_and_help(user):
    screen = user.type(PRIMARY + "1\n4321")
    assert "4321" in user.line("DRY WGT")
    assert "now 10000; above 1 and at most 100000000 lb. Weight without" in screen


@pytest.mark.parametrize(
    "entry", ["-5\n", "heavy\n<escape>", "123<escape>", "9" * (LONGEST + 50) + "\n<escape>"], ids=len
)
def test_a_bad_or_abandoned_entry_leaves_the_old_value(user, entry):
    user.type(PRIMARY + "1\n" + entry)
    assert user.workspace.case == Case()
    assert "10000" in user.line("DRY WGT")


def test_a_refusal_is_explained(user):
    assert "✗ dry_weight must be above 1" in user.type(PRIMARY + "1\n-5\n")


def test_the_line_can_be_edited_and_outlasts_the_help(user):
    user.type(PRIMARY + "1\n1650x<backspace><home><right><delete>7<end><f1><escape>00\n")
    assert user.workspace.case["dry_weight"] == 175_000


def test_one_cell_is_edited_marked_and_released(user):
    user.type(HOURS + "<down><down><right><right>\n5\n")
    assert user.workspace.case.changes() == {"pad_hours.tail_group": 5}
    assert " 5*" in user.line("TAIL GROUP")
    assert "* typed" in user.screen
    user.type("<f4>")
    assert user.workspace.case == Case()


def test_frozen_values_are_marked_and_released_singly_or_together(user):
    user.workspace.apply(frozen.freeze(Case(), frozen.TABLES[1]), "freeze")
    assert "# frozen" in user.type("2\n6\n3\n<down>")
    user.type("<delete>")
    assert user.workspace.case["removal_rate.wing_group"] is None
    assert user.workspace.case["removal_rate.tail_group"] is not None
    user.type("<down><f8>")
    assert user.workspace.case["removal_rate.tail_group"] is None


def test_a_share_that_is_shown_in_percent_is_typed_in_percent(user):
    assert "from 0 to 1" not in user.type("2\n4\n\n<down><f2>")
    user.type("0.5\n")
    assert user.workspace.case["weight_share.wing_group"] == 0.005


def test_a_report_follows_an_undo_and_a_fixed_document_says_that_it_cannot(user):
    user.workspace.edit({"dry_weight": 20_000})
    user.type("4\n6\n")
    assert format_number(run(Case())["total_actions"]) in user.type("<ctrl+z>")
    assert "made before" not in user.screen
    table = Table("", [Column("")], [[Number(user.workspace.results["manpower"], "manpower")]])
    user.controller.open(asking.show(Document("STUDY", [table])))
    assert "made before the last change" in user.type("<ctrl+y>")
    assert "EXPLAIN" not in user.type("<down><f3>")
    assert "EXPLAIN manpower" in user.type("<ctrl+z><f3>")


def test_a_table_has_every_subsystem_and_keeps_its_headings(user):
    seen = user.type("2\n1\n")
    for _ in SUBSYSTEMS.keys:
        seen += (screen := user.type("<down>"))
        assert "OPTION" in screen.splitlines()[5]
    assert all(label in seen for label in SUBSYSTEMS.labels)


def test_the_second_page_starts_where_it_did_in_1996(user):
    assert "13.10" not in user.type("2\n1\n")
    assert "13.10" in user.type("\n")


def test_enter_alone_shows_every_row_of_a_report(user):
    seen = user.type("4\n1\n") + user.type("\n")
    active = [label for label, on in zip(SUBSYSTEMS.labels, user.workspace.results["active"], strict=True) if on]
    assert [label for label in active if label not in seen] == []


def test_explain_steps_down_and_back(user):
    report = user.type("4\n1\n<down><down><right>")
    assert "EXPLAIN ground_mtbm.tail_group" in user.type("<f3>")
    deeper = user.type("<down>\n").splitlines()[4]
    assert "EXPLAIN" in deeper
    assert "ground_mtbm.tail_group" not in deeper
    assert "EXPLAIN ground_mtbm.tail_group" in user.type("<escape>")
    assert user.type("<escape>") == report
    assert "page 2" in user.type("<down>\n<down>\n")


def test_clicks(user):
    user.click("INPUT PARAMETER MENU")
    user.click("PRIMARY SYSTEM PARAMETERS")
    assert "main_engines" in user.click("NBR MAIN ENGINES")
    assert "ENTER NEW VALUE" in user.click("NBR MAIN ENGINES")
    assert "ENTER NEW VALUE" not in user.click("Keep")
    assert "EXPLAIN fleet_size" in user.click("Fleet size")
    user.type("<ctrl+p>reliability report\n")
    figure = format_number(user.workspace.results["mission_mtbm.tail_group"])
    user.click(figure)
    assert "EXPLAIN mission_mtbm.tail_group" in user.click(figure)


def test_the_palette_finds_inputs_reports_and_commands(user):
    user.type("<ctrl+p>mtbm factor tiles\n3\n")
    assert user.workspace.case.changes() == {"mtbm_factor.tiles": 3}
    assert "SPARES" in user.type("<ctrl+p>spares req\n").splitlines()[4]
    user.type("<escape><ctrl+p>undo\n")
    assert user.workspace.case == Case()
    assert "Nothing matches" in user.type("<ctrl+p>zzzz")
    assert "MAIN MENU ═" in user.type("<escape>")


def test_the_picker_walks_into_a_folder(user, tmp_path):
    (tmp_path / "old [b]").mkdir()
    save(Case(dry_weight=54_321), tmp_path / "old [b]" / "x, y.toml")
    (tmp_path / "old [b]" / "notes.txt").touch()
    assert "notes.txt" not in user.type("1\n<tab>old\n")
    assert "DATA SUCCESSFULLY READ" in user.type("\n")
    assert user.workspace.case["dry_weight"] == 54_321


def test_quitting_asks_only_about_unsaved_work(user, tmp_path):
    assert "DO YOU WISH TO SAVE" in user.type(PRIMARY + "1\n20000\n<ctrl+q>")
    assert "DRY WGT" in user.type("<escape>")
    assert not user.controller.finished
    user.type("<ctrl+q>Y\n\n")
    assert user.controller.finished
    assert read_case(tmp_path / "ORB.DAT").case["dry_weight"] == 20_000


@pytest.mark.parametrize("end", ["\r", "\n", "\r\n"])
def test_pasted_lines_may_end_in_any_way(user, end):
    user.controller.paste(end.join(["2", "3", "1", "20000", "", "", "", ""]))
    assert user.workspace.case["dry_weight"] == 20_000
    assert "MAIN MENU ═" in user.screen


@pytest.mark.parametrize("name", ["[bold]x[/]", "[/red]", "\x1b[2J\x1b]0;x\x07", "宇宙船" * 30, "a\u202eb"], ids=ascii)
def test_names_stay_text(user, name):
    user.workspace.name = name
    user.workspace.edit({"name.wing_group": name})
    user.size = (130, 30)
    for keys in ("", "2\n1\n", "<escape><escape>4\n1\n", "<ctrl+p>name wing"):
        screen = user.type(keys)
        assert screen.replace("\n", "").isprintable()
        assert max(map(cell_len, screen.splitlines())) == 130
        assert (name if name.isprintable() else ascii(name)[1:-1])[:8] in screen


def test_keys_that_are_typed_ahead_for_a_plot_do_not_reach_its_page(user):
    user.controller.open(asking.show(Document("STUDY", [Chart("", "x", "y", [Series("", [1, 2], [3, 4])])])))
    user.type("<f6>+<left>")
    assert user.controller.steering == ["zoom_in", "pan_left"]
    assert "STUDY" in user.type("<escape>")
    assert "MAIN MENU ═" in user.type("\n")


def task_of(user, work):
    def dialogue():
        result = yield Task("Counting", work)
        line = yield Prompt("NEXT", lambda: View("AFTER"), "text")
        yield Message(f"{result} then {line}")

    user.controller.open(dialogue())


def test_keys_wait_for_a_task(user):
    halfway, go_on = threading.Event(), threading.Event()
    task_of(user, lambda progress: (progress(1, 2), halfway.set(), go_on.wait(60), "done")[-1])
    halfway.wait(60)
    assert "50%" in user.type("abc\n")
    go_on.set()
    assert "done then abc" in user.wait_for_task()


def test_escape_cancels_a_task_and_the_keys_meant_for_it(user):
    go_on = threading.Event()
    task_of(user, lambda progress: (go_on.wait(60), progress(1, 2)))
    user.type("2\n<escape>")
    go_on.set()
    assert "Cancelled" in user.wait_for_task()
    assert "MAIN MENU ═" in user.screen


def test_a_second_escape_stops_waiting(user):
    go_on = threading.Event()
    task_of(user, lambda progress: go_on.wait(60))
    assert "Cancelled" in user.type("<escape><escape>")
    go_on.set()
    assert "MAIN MENU ═" in user.wait_for_task()


def fail(error):
    raise error


def test_a_refused_task_is_explained(user):
    task_of(user, lambda progress: fail(InputError("Too many cases.")))
    assert "Too many cases." in user.wait_for_task()


def test_a_fault_keeps_the_open_case(user):
    user.type(PRIMARY + "1\n20000\n")
    task_of(user, lambda progress: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        user.wait_for_task()
    user.controller.faults.clear()
    assert "the open case is kept" in user.screen
    assert user.workspace.case["dry_weight"] == 20_000


def test_any_keys_in_any_window_fill_it_exactly(user):
    chance = random.Random(1996)
    keys = [f"<{key}>" for key in (*MOVES, *MOVES, "escape", *(command.keys[0] for command in COMMANDS))]
    keys = [key for key in keys if key not in ("<ctrl+q>", "<f5>")] + ["\n"] * 6 + ["2\n", "4\n", "6\n", "3\n"] * 3
    for _ in range(150):
        width, height = user.size = chance.choice([user.size] * 5 + [(80, 25), (40, 14), (61, 20), (200, 60)])
        lines = user.type(chance.choice(keys)).split("\n")
        assert len(lines) == height
        assert max(map(cell_len, lines)) == width
