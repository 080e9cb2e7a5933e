"""The walks through the app in the docs do what they say."""

import re
from pathlib import Path

import pytest

from ram_tui.tui.commands import COMMANDS
from ram_tui.tui.controller import Controller

DOCS = Path(__file__).parents[2] / "docs"
NAMED = {"⏎": "\n", "Esc": "<escape>", "↓": "<down>"}


def section(page, title):
    return (DOCS / page).read_text(encoding="utf-8").partition(f"## {title}\n")[2].partition("\n## ")[0]


@pytest.mark.parametrize(
    ("page", "title", "saved"),
    [
        ("first-estimate.md", "In the app", {"KESTREL-brief.html", "KESTREL.toml"}),
        ("1996-study.md", "4. Record a sweep, and plot it", {"SHIP.PAR", "SHIP-PAR.png", "SHIP.CST"}),
        ("trade.md", "In the app", {"BOOSTER.toml", "ORBITER.toml", "ORBITER-trade.html"}),
        ("reference/app.md", "A vehicle in the 1996 menus", {"ORBITER.toml"}),
    ],
)
def test_each_step_shows_what_is_printed_in_bold(user, tmp_path, page, title, saved):
    wake, user.controller = user.controller.wake, Controller(user.workspace, COMMANDS)
    user.controller.wake = wake
    for keys, seen in re.findall(r"^\| .+? \| (.+?) \| (.+) \|$", section(page, title), re.MULTILINE)[1:]:
        typed = (f"{key[1:-1]}\n" if key[0] == "`" else NAMED.get(key, f"<{key.lower()}>") for key in keys.split())
        user.type("".join(typed))
        while user.controller.job:
            user.wait_for_task()
        for words in re.findall(r"\*\*(.+?)\*\*", seen):
            assert words in user.screen
    assert {path.name for path in tmp_path.iterdir()} == saved


def test_every_key_is_listed():
    listed = section("reference/app.md", "Keys")
    assert [key for command in COMMANDS for key in command.keys if key.title() not in listed] == []
