"""The quick reading of `ram run` must equal cyclopts'."""

import random

import pytest

from ram_tui.cli import run
from ram_tui.cli.parser import dispatch
from ram_tui.cli.plain_run import plain_run

PIECES = [
    *(["A.DAT"], ["my case.toml"], ["--corrected"], ["--recompute"], ["--format", "json"], ["--format", "xml"]),
    *(["--set", "length=80"], ["--set", "name.tiles=a, b"], ["--report", "all"], ["--report", "turn-time"]),
    *([f"--{flag}", f"out.{flag}"] for flag in ("dat", "cst", "asc", "case", "xlsx")),
    *(["--set"], ["--dat", "-"], ["--format=csv"], ["--turn-days", "3"], ["--"], [""], ["true"], ["None"], ["null"]),
]


def test_whatever_is_read_quickly_is_read_as_cyclopts_reads_it(monkeypatch):
    calls, dice, read_quickly = [], random.Random(1996), 0
    monkeypatch.setattr(run, "run_job", lambda *arguments, **options: calls.append((arguments, options)))
    for _ in range(400):
        words = [word for piece in dice.choices(PIECES, k=dice.randrange(5)) for word in piece]
        if job := plain_run(words):
            read_quickly += 1
            assert dispatch(["run", *words]) == 0, words
            assert calls.pop() == (job.args, job.keywords), words
    assert read_quickly > 100


@pytest.mark.parametrize("words", [["--help"], ["a", "b"], ["--report", "none"], ["--dat", "a", "--dat", "b"]])
def test_help_and_mistakes_are_left_to_cyclopts(words):
    assert plain_run(words) is None
