"""A user at the app: keys go in, and the text of the screen comes out."""

import asyncio
import re
import threading
from collections.abc import Iterator
from pathlib import Path

from textual import events
from textual.pilot import Pilot

from ram_tui.menus import main
from ram_tui.menus.replay import keys_in
from ram_tui.menus.session import Session
from ram_tui.tui.commands import COMMANDS
from ram_tui.tui.controller import Controller
from ram_tui.tui.lines import Line, target_at
from ram_tui.tui.screen_layout import screen_lines
from ram_tui.workspace import Workspace
from tests.support.key_scripts import RECORDED


def strokes(keys: str) -> Iterator[tuple[str, str | None]]:
    """Each key's name and character. <name> is the key of that name, and a line end is Enter."""
    for name, character in re.findall(r"<([a-z0-9+_]+)>|(.)", keys, flags=re.DOTALL):
        yield (name or "enter", None) if name or character == "\n" else (character, character)


def text_of(lines: list[Line]) -> str:
    return "\n".join("".join(span.text for span in line) for line in lines)


class User:
    """Drives the controller without Textual, which is quick."""

    def __init__(self, workspace: Workspace, size: tuple[int, int] = (80, 25)) -> None:
        self.workspace, self.size = workspace, size
        self.controller = Controller(workspace, COMMANDS, ask_name=False)
        self._woken = threading.Event()
        self.controller.wake = self._woken.set

    def type(self, keys: str) -> str:
        for stroke in strokes(keys):
            self.controller.press(*stroke)
        return self.screen

    def click(self, words: str) -> str:
        lines = screen_lines(self.controller, None, *self.size)
        row, text = next(pair for pair in enumerate(text_of(lines).splitlines()) if words in pair[1])
        self.controller.click(target_at(lines[row], text.index(words)))
        return self.screen

    def wait_for_task(self) -> str:
        assert self._woken.wait(60)
        self._woken.clear()
        self.controller.collect()
        return self.screen

    @property
    def screen(self) -> str:
        if self.controller.faults:
            raise self.controller.faults[0]
        return text_of(screen_lines(self.controller, None, *self.size))

    def line(self, words: str) -> str:
        return next(line for line in self.screen.splitlines() if words in line)


async def press(pilot: Pilot, keys: str) -> None:
    """Send keys to the real app with no pause between them, and wait until it has caught up."""
    for stroke in strokes(keys):
        pilot.app.post_message(events.Key(*stroke))
    await pilot.pause()
    async with asyncio.timeout(60):
        while not (pilot.app.settled or pilot.app.controller.finished):
            await pilot.pause(0.02)
    await pilot.pause()
    if pilot.app.controller.faults:
        raise pilot.app.controller.faults[0]


def lines_for_the_app(script: str, folder: Path) -> list[str]:
    """A recorded script, with an answer to each question that the 1996 program did not ask."""
    session, lines = Session(main.start(Workspace(folder))), []
    remaining = [key.text for key in keys_in((RECORDED / f"{script}.keys").read_text())]
    while session.waiting and (session.waiting.unattended or remaining):
        lines.append(session.waiting.unattended or remaining.pop(0))
        session.answer(lines[-1])
    return lines
