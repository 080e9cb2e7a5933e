"""The installed command, in a real pseudo-terminal."""

import re
import signal
import sys
from pathlib import Path

import pytest

from ram_tui import Case, save
from ram_tui.cli import main
from ram_tui.files.recovery import Journal, state_folder
from tests.support import key_scripts as scripts
from tests.support.app_user import lines_for_the_app

if sys.platform == "win32":
    pytest.skip("Windows has no pseudo-terminals.", allow_module_level=True)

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


def test_a_request_to_stop_restores_the_terminal_and_keeps_the_work(tmp_path):
    (tmp_path / "orb.toml").write_text("format = 1\ndry_weight = 20000\n")
    with Terminal([RAM, "orb.toml"], tmp_path, {}) as terminal:
        terminal.type("2\r3\r5\r7\r")
        terminal.wait_until(lambda: "orb unsaved" in terminal.text and "Checking" not in terminal.text)
        terminal.process.terminate()
        terminal.wait_until(lambda: b"\x1b[?1049l" in terminal.output)
        assert terminal.wait_for_exit() == 128 + signal.SIGTERM
    (kept,) = Journal(state_folder()).orphans()
    assert kept.case().changes() == {"dry_weight": 20_000, "main_engines": 7}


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
