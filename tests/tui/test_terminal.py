"""The installed command, in a real pseudo-terminal."""

import os
import re
import shutil
import signal
import sys
import time
from pathlib import Path

import pytest

from ram_tui import Case, save
from ram_tui.cli import main
from ram_tui.files.recovery import Journal, state_folder
from tests.support import key_scripts as scripts
from tests.support.app_user import lines_for_the_app
from tests.support.escape_codes import ZERO_PIXELS, escape_codes
from tests.support.terminal import RAM, Terminal


def test_without_a_terminal_it_points_to_ram_run(capsys):
    assert main([]) == 1
    assert "`ram run`" in capsys.readouterr().err


def test_a_file_that_is_missing_is_named(capsys, tmp_path):
    assert main([str(tmp_path / "lost.dat")]) == 1
    assert "lost.dat" in capsys.readouterr().err


def test_a_dat_that_is_opened_at_the_start_is_said_to_be_frozen(tmp_path):
    save(Case(), tmp_path / "orb.dat")
    with Terminal([RAM, "orb.dat"], tmp_path, {}) as terminal:
        terminal.wait_for("MAIN MENU")
        terminal.wait_for("Frozen until the compute menu releases them")


def test_a_script_pasted_at_full_speed_writes_the_1996_files(tmp_path, tmp_path_factory):
    """A third arrives before the app has started, a third as a bracketed paste, and the rest as plain keys."""
    lines = [f"{line}\r" for line in lines_for_the_app("files", tmp_path_factory.mktemp("trial"))]
    third = len(lines) // 3
    with Terminal([RAM], tmp_path, {}) as terminal:
        terminal.type("".join(lines[:third]))
        terminal.wait_for("Reliability")
        terminal.type(f"\x1b[200~{''.join(lines[third:-third])}\x1b[201~{''.join(lines[-third:])}")
        assert terminal.wait_for_exit() == 0
    assert list(scripts.files_differing(scripts.files_in(tmp_path), scripts.files_in(scripts.RECORDED / "files"))) == []
    assert Journal(state_folder()).orphans() == []


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "orb.toml").write_text("format = 1\ndry_weight = 20000\n")
    return tmp_path


def kept_changes():
    (kept,) = Journal(state_folder()).orphans()
    return kept.case().changes()


def wait_for_value(terminal, label, value):
    terminal.wait_until(lambda: re.search(rf"{re.escape(label)} +{re.escape(value)}\s", terminal.text))


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGQUIT", "SIGINT"])
def test_a_request_to_stop_restores_the_terminal_and_keeps_the_work(folder, name):
    with Terminal([RAM, "orb.toml"], folder, {}) as terminal:
        terminal.type("2\r3\r5\r7\r")
        terminal.wait_for("orb unsaved")
        assert not terminal.is_restored
        terminal.process.send_signal(getattr(signal, name))
        terminal.wait_until(lambda: terminal.is_restored)
        assert terminal.wait_for_exit() == 128 + getattr(signal, name)
    assert kept_changes() == {"dry_weight": 20_000, "main_engines": 7}


@pytest.mark.parametrize(
    ("keys", "page"), [("2\r3\r", "PRIMARY"), ("12\r1\r2\r\x1b[17~", "Zoom")], ids=["menu", "plot"]
)
def test_no_escape_sequence_ends_the_app(folder, keys, page):
    codes = list(escape_codes(20, 1500))
    # The mouse and the terminal's reports come first, since a key would leave the page. No code here is Enter or F10.
    codes.sort(key=lambda code: not re.fullmatch(r"\x1b\[(<\d+;\d+;\d+[Mm]|[\d;]+t|\?\d+;\d+\$y)", code))
    with Terminal([RAM, "orb.toml"], folder, {}) as terminal:
        terminal.type("2\r3\r5\r7\r\x1b\x1b" + keys)
        terminal.wait_for(page)
        terminal.type(ZERO_PIXELS + "".join(codes) + "\x1b[I\x1b\x10still here")
        terminal.wait_until(lambda: "still here" in terminal.text or terminal.process.poll() is not None)
        assert terminal.process.poll() is None
        assert b"has a fault" not in terminal.output
        terminal.process.terminate()
        terminal.wait_until(lambda: terminal.is_restored)
        assert terminal.wait_for_exit() == 128 + signal.SIGTERM
    assert kept_changes()["main_engines"] == 7


CRASH = """
import sys
from ram_tui.__main__ import launch
from ram_tui.tui import controller, keyboard

def break_on_a_bang(owner, name):
    method = getattr(owner, name)
    setattr(owner, name, lambda self, *given: 1 / 0 if "!" in given else method(self, *given))

break_on_a_bang({})
sys.exit(launch())
"""


@pytest.mark.parametrize("place", ["keyboard.Keyboard, 'feed'", "controller.Controller, 'press'"])
def test_a_crash_in_either_thread_is_a_failure_and_keeps_the_work(folder, place):
    with Terminal([sys.executable, "-c", CRASH.format(place), "orb.toml"], folder, {}) as terminal:
        terminal.type("2\r3\r5\r7\r")
        terminal.wait_for("orb unsaved")
        terminal.type("!")
        terminal.wait_until(lambda: b"F7 recovers the unsaved work" in terminal.output)
        assert terminal.wait_for_exit() == 1
        assert terminal.is_restored
        assert b"ZeroDivisionError" in terminal.output
    assert kept_changes() == {"dry_weight": 20_000, "main_engines": 7}


def test_no_key_vanishes_from_a_number(folder):
    with Terminal([RAM, "orb.toml"], folder, {}) as terminal:
        terminal.wait_for("MAIN MENU")
        terminal.type("2\r3\r1\r150000\x1b[57409u5\x1b[57414u")
        wait_for_value(terminal, "DRY WGT (LBS)", "150000.5")
        terminal.type("1\r1600000e\x1b[57412u1\r")
        wait_for_value(terminal, "DRY WGT (LBS)", "160000")
        terminal.type("1\r17000\x1b[3~5\r")
        terminal.wait_for('The key Delete typed nothing, so the answer is "170005". Is Num Lock off?')
        terminal.type(b"1\r18000\x1b[1;2;3z\xff5\r")
        terminal.wait_for("18000\ufffd\ufffd5")
        terminal.process.terminate()
        terminal.wait_for_exit()
    assert kept_changes() == {"dry_weight": 170_005}


def test_two_cells_of_a_spreadsheet_answer_a_question_for_two_values(folder):
    with Terminal([RAM, "orb.toml"], folder, {}) as terminal:
        terminal.wait_for("MAIN MENU")
        terminal.type("2\r3\r2\r\x1b[200~160\t95\r\n\x1b[201~")
        terminal.wait_until(lambda: re.search(r"LENGTH.* 160\s.*SPAN.* 95\s", terminal.text, re.DOTALL))
        terminal.type("2\r170\t85")
        terminal.wait_for("170→85")
        terminal.type("\r1\r160\t950\r\x1b5\r7\r")
        wait_for_value(terminal, "MAIN ENGINES", "7")
        terminal.process.terminate()
        terminal.wait_for_exit()
    assert kept_changes() == {"dry_weight": 20_000, "length": 170, "wing_span": 85, "main_engines": 7}


@pytest.mark.parametrize("pause", [0, 0.04])
def test_escape_and_the_next_key_both_count_at_any_speed(folder, pause):
    with Terminal([RAM, "orb.toml"], folder, {}) as terminal:
        terminal.type("2\r7\r")
        terminal.wait_for("MISSION PROFILE")
        terminal.type("\x1b")
        time.sleep(pause)
        terminal.type("3\r1\r9\x1b5\r7\r")
        wait_for_value(terminal, "MAIN ENGINES", "7")
        terminal.type("\x1b\x1b")
        terminal.wait_for("MAIN MENU")


def test_the_screen_is_drawn_again_on_ctrl_l_and_after_a_stop(folder):
    with Terminal([RAM, "orb.toml"], folder, {}) as terminal:
        terminal.type("2\r3\r1\r123")
        terminal.wait_until(lambda: "? 123" in terminal.text and "Checking" not in terminal.text)
        whole = terminal.text
        terminal.wipe()
        terminal.type("\x0c")
        terminal.wait_until(lambda: terminal.text == whole)
        for stop in (signal.SIGTSTP, signal.SIGSTOP):
            terminal.process.send_signal(stop)
            os.waitpid(terminal.process.pid, os.WUNTRACED)
            terminal.wait_until(lambda: terminal.is_restored or stop == signal.SIGSTOP)  # noqa: B023
            terminal.wipe()
            terminal.process.send_signal(signal.SIGCONT)
            terminal.wait_until(lambda: terminal.text == whole)
        terminal.type("456\r")
        wait_for_value(terminal, "DRY WGT (LBS)", "123456")
        terminal.process.terminate()
        terminal.wait_until(lambda: terminal.is_restored)


@pytest.mark.skipif(not shutil.which("bash"), reason="This needs bash.")
def test_in_a_shell_it_waits_for_fg_and_obeys_kill(folder):
    def suspend():
        terminal.wipe()
        os.kill(terminal.foreground_job, signal.SIGTSTP)
        terminal.wait_for("Stopped")

    variables = {"LC_MESSAGES": "C", "HISTFILE": os.devnull}
    with Terminal(["bash", "--norc", "-ib"], folder, variables, job_control=True) as terminal:
        terminal.type(f"'{RAM}' orb.toml &\r")
        terminal.wait_for("Stopped")
        terminal.type("fg\r")
        terminal.wait_for("MAIN MENU")
        suspend()
        terminal.wipe()
        terminal.type("bg\r")
        terminal.wait_for("Stopped")
        assert "MAIN MENU" not in terminal.text
        terminal.type("fg\r")
        terminal.wait_for("MAIN MENU")
        terminal.type("2\r3\r5\r7\r")
        terminal.wait_for("orb unsaved")
        suspend()
        terminal.type("kill %1\r")
        terminal.wait_for("Exit 143")
    assert kept_changes() == {"dry_weight": 20_000, "main_engines": 7}


@pytest.mark.parametrize(
    "variables", [{"PYTHONIOENCODING": "latin-1"}, {"PYTHONIOENCODING": "ascii"}, {"TERM": "vt220"}], ids=str
)
def test_a_terminal_without_unicode_gets_ascii(folder, variables):
    with Terminal([RAM, "orb.toml"], folder, variables) as terminal:
        terminal.type("2\r3\r5\r7\r")
        terminal.wait_for("orb unsaved =+")
        terminal.wait_until(lambda: re.search(r"^\|.*MAIN ENGINES +7 +[|#]$", terminal.text, re.MULTILINE))
        terminal.type("\x1b\x1b12\r1\r2\r\x1b[17~")
        terminal.wait_for("Zoom")
        terminal.wait_for("against")
        terminal.process.terminate()
        terminal.wait_until(lambda: terminal.is_restored)
    assert terminal.output.isascii()


def test_a_latin_1_terminal_types_and_shows_its_own_letters(tmp_path):
    with Terminal([RAM], tmp_path, {"PYTHONIOENCODING": "latin-1"}) as terminal:
        terminal.type("Hermès\r".encode("latin-1"))
        terminal.wait_for("MAIN MENU")
        assert "hermès" in terminal.output.decode("latin-1").lower()


def test_work_outlasts_a_closed_terminal_and_then_a_kill(tmp_path):
    with Terminal([RAM], tmp_path, {}) as terminal:
        terminal.type("[b]ORB\r2\r3\r1\r123456\r")
        terminal.wait_for("unsaved")
        terminal.close()
        terminal.wait_for_exit()
    (first,) = Journal(state_folder()).orphans()

    with Terminal([RAM], tmp_path, {"NO_COLOR": "1"}) as terminal:
        terminal.wait_for("Unsaved work on [b]ORB")
        terminal.type("\x1b[18~1\r2\r3\r5\r7\r")
        terminal.wait_until(lambda: re.search(r"DRY WGT \(LBS\) +123456.*MAIN ENGINES +7", terminal.text, re.DOTALL))
        terminal.resize(130, 40)
        terminal.process.send_signal(signal.SIGWINCH)
        terminal.wait_for("WHAT DRIVES THE RESULTS")
        assert not re.search(rb"\x1b\[(\d+;)*([34][0-8]|9\d|10\d)(;\d+)*m", terminal.output)
        terminal.wait_until(lambda: "main_engines" in "".join(map(Path.read_text, first.path.parent.glob("*.json"))))
        terminal.wait_until(lambda: not first.path.exists())
    (second,) = Journal(state_folder()).orphans()
    assert second.case().changes() == {"dry_weight": 123456, "main_engines": 7}
