"""docs/simulation.md shows what its command prints."""

import shlex
from pathlib import Path

from ram_tui.cli import main

PAGE = (Path(__file__).parents[3] / "docs" / "simulation.md").read_text(encoding="utf-8")


def block(language):
    return PAGE.partition(f"```{language}\n")[2].partition("```")[0]


def test_the_example_is_real_output(capsys):
    assert main(shlex.split(block("sh"))[1:]) == 0
    assert capsys.readouterr().out.startswith(block("text"))
    assert "The best addition" in block("text")
