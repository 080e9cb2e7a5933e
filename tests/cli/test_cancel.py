"""Ctrl+C ends a command quietly."""

import os
import signal
import sys
from subprocess import PIPE, Popen

import pytest

from ram_tui.cli import main
from ram_tui.cli import run as run_command


@pytest.mark.skipif(sys.platform == "win32", reason="It has no process groups.")
@pytest.mark.parametrize("workers", ["--workers 1", "--workers 2", "--workers=2"])
def test_a_cancelled_sweep_says_nothing_and_leaves_its_file_as_it_was(tmp_path, workers):
    (tmp_path / "a.csv").write_text("before")
    # A test run in the background ignores the signal, and so would its children.
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "from ram_tui.__main__ import launch; sys.exit(launch())"
    )
    line = f"sweep --vary dry_weight=1e5:3e5:100000 --csv a.csv --par /dev/stdout {workers}"
    command = [sys.executable, "-c", script, *line.split()]
    with Popen(command, cwd=tmp_path, stdout=PIPE, stderr=PIPE, start_new_session=True) as process:
        assert process.stdout.readline()  # It has begun, and cannot finish while the rest is unread.
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", 130)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.csv": "before"}


@pytest.mark.parametrize("line", ["run --format json", "run --format=json"])
def test_a_cancelled_run(monkeypatch, line):
    def interrupt(case):
        raise KeyboardInterrupt

    monkeypatch.setattr(run_command, "run", interrupt)
    assert main(line.split()) == 130
