"""The guide's walk through a scenario does what it says."""

import re
from pathlib import Path

from ram_tui.tui.controller import Controller
from ram_tui.tui.function_keys import COMMANDS

GUIDE = (Path(__file__).parents[2] / "docs" / "reference" / "app.md").read_text(encoding="utf-8")
NAMED = {"⏎": "\n", "Esc": "<escape>", "↓": "<down>"}


def section(title):
    return GUIDE.partition(f"## {title}\n")[2].partition("\n## ")[0]


def test_each_step_shows_what_is_printed_in_bold(user):
    user.controller = Controller(user.workspace, COMMANDS)
    for keys, seen in re.findall(r"^\| .+? \| (.+?) \| (.+) \|$", section("A first vehicle"), re.MULTILINE)[1:]:
        typed = (f"{key[1:-1]}\n" if key[0] == "`" else NAMED.get(key, f"<{key.lower()}>") for key in keys.split())
        screen = user.type("".join(typed))
        for words in re.findall(r"\*\*(.+?)\*\*", seen):
            assert words in screen
    assert user.controller.finished


def test_every_key_is_listed():
    assert [key for command in COMMANDS for key in command.keys if key.title() not in section("Keys")] == []
