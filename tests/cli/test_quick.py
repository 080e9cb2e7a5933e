"""The quick reading of a command line must equal cyclopts'."""

import random
from importlib import import_module

import pytest

from ram_tui.cli.parser import dispatch
from ram_tui.cli.quick import quick_job

SHARED = [
    *(["A.DAT"], ["my case.toml"], ["--corrected"], ["--recompute"], ["--format", "json"], ["--format", "csv"]),
    *(["--set", "length=80"], ["--set", "name.tiles=a, b"], ["--xlsx", "out.xlsx"], ["--format", "xml"]),
    *(["--set"], ["--xlsx", "-"], ["--format=json"], ["--"], [""], ["true"], ["None"], ["null"]),
]
OWN = {
    "run": [
        *(["--report", "all"], ["--report", "turn-time"], ["--turn-days", "3"], ["--vary", "shifts=1,2"]),
        *([f"--{flag}", f"out.{flag}"] for flag in ("dat", "cst", "asc", "case")),
    ],
    "sweep": [
        *(
            ["--vary", "dry_weight=1e5:2e5:3"],
            ["--vary", "shifts=1, 2"],
            ["--vary", '["shifts=1"]'],
            ["--vary", "None"],
        ),
        *(["--result", "manpower"], ["--result", "null"], ["--report", "all"], ["--scheduler", "nowhere"]),
        *(["--workers", count] for count in ("2", "16", "02", "0", "2.5")),
        *([f"--{flag}", f"out.{flag}"] for flag in ("cases", "par", "csv", "plot")),
    ],
}


@pytest.mark.parametrize("command", OWN)
def test_whatever_is_read_quickly_is_read_as_cyclopts_reads_it(monkeypatch, command):
    calls, dice, read_quickly = [], random.Random(1996), 0
    monkeypatch.setattr(import_module(f"ram_tui.cli.{command}"), f"{command}_job", lambda **given: calls.append(given))
    for _ in range(400):
        pieces = dice.choices(SHARED + OWN[command], k=dice.randrange(5))
        words = [command, *(word for piece in pieces for word in piece)]
        if job := quick_job(words):
            read_quickly += 1
            assert dispatch(words) == 0, words
            assert calls.pop() == job.keywords, words
    assert read_quickly > 100


@pytest.mark.parametrize(
    "line",
    [
        *("", "crews", "run --help", "run a b", "run --report none", "run --dat a --dat b"),
        *("sweep -h", "sweep --vary", "sweep --workers two", "sweep --format csv", "sweep --vary shifts=1 2 3"),
    ],
)
def test_help_mistakes_and_other_commands_are_left_to_cyclopts(line):
    assert quick_job(line.split()) is None
