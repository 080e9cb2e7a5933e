"""The Textual app: it hands every key and click to the controller in order, and then draws the screen."""

import os
import sys
import unicodedata
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from textual import events
from textual.app import App, ComposeResult
from textual.driver import Driver
from textual.filter import LineFilter
from textual.message import Message as Event
from textual.timer import Timer

from ram_tui.menus.navigation import in_app
from ram_tui.menus.prompt import Message, View
from ram_tui.model.results import Results
from ram_tui.tui.background import IdleTimeThread
from ram_tui.tui.commands import COMMANDS
from ram_tui.tui.controller import Controller
from ram_tui.tui.display import NO_COLOUR, PALETTES, SERIES, THEMES, AsciiScreen, Display, needs_ascii
from ram_tui.tui.keyboard import Keyboard
from ram_tui.tui.lines import target_at
from ram_tui.tui.live_results import StripWarnings, check
from ram_tui.tui.screen_layout import STRIP_HEIGHT, screen_lines
from ram_tui.tui.unsaved_work import Autosave
from ram_tui.workspace import Workspace

if TYPE_CHECKING:
    from ram_tui.tui.plot import Plot

_QUIET_SECONDS = 0.15
"""How long the keys must rest before the warnings, and the slow part of a page, are worked out."""
_KEY_SECONDS = 0.05
"""How long a key has the processor to itself."""
_WHEEL_LINES = 3


class Woken(Event):
    """A message that another thread has something to show."""

    def __init__(self, warning: str = "") -> None:
        super().__init__()
        self.warning = warning


class Completed(Event):
    """A message that the slow part of a view has been computed, or has failed."""

    def __init__(self, view: View, error: Exception | None = None) -> None:
        super().__init__()
        self.view, self.error = view, error


class RamApp(App[None], inherit_bindings=False):
    TITLE = "RAM"
    ENABLE_COMMAND_PALETTE = False
    CSS = "Screen { layers: page plot legend; overflow: hidden; }"

    def __init__(self, workspace: Workspace, state: Path, *, ask_name: bool = True, notes: Sequence[str] = ()) -> None:
        """Start on a workspace. `state` is the folder for unsaved work; `notes` are warnings for the first screen."""
        super().__init__(ansi_color=True if "NO_COLOR" in os.environ else None)
        self.controller = Controller(workspace, COMMANDS, ask_name=ask_name)
        self.controller.wake = lambda: self.post_message(Woken())
        self.controller.messages += [Message(in_app(note), "warning") for note in notes]
        self.autosave = Autosave(state, self.controller, lambda warning: self.post_message(Woken(warning)))
        self.checked: StripWarnings | None = None
        self.view = Display(PALETTES[self._look])
        self.plot: Plot | None = None
        self._checker = IdleTimeThread()
        self._timer: Timer | None = None
        self._draw_due = False
        self._for_terminal: list[LineFilter] = []
        for theme in THEMES:
            self.register_theme(theme)
        self.theme = self.controller.theme

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            from textual.drivers import win32, windows_driver

            win32.XTermParser = Keyboard  # type: ignore[attr-defined,assignment]  # It offers no other way in.
            return windows_driver.WindowsDriver
        from ram_tui.tui.posix_terminal import PosixTerminal

        return PosixTerminal

    def suit_terminal(self, encoding: str, terminal_type: str) -> None:
        """Draw in ASCII if this terminal needs it."""
        self._for_terminal = [AsciiScreen(encoding)] if needs_ascii(encoding, terminal_type) else []

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._for_terminal]

    @property
    def _look(self) -> str:
        return NO_COLOUR if self.no_color else self.controller.theme

    @property
    def settled(self) -> bool:
        """Whether the screen has caught up with every key, task and warning."""
        fresh = self.checked is not None and self.checked.results is self.controller.workspace.results
        return fresh and not (self._draw_due or self.controller.job or self.controller.viewport.view.complete)

    def compose(self) -> ComposeResult:
        yield self.view

    def on_mount(self) -> None:
        self._draw()

    async def on_event(self, event: events.Event) -> None:
        """Input stops here. Passed on to widgets, it would wait in their queues and could overtake other input."""
        if isinstance(event, events.Key | events.Paste | events.MouseDown):
            self._checker.hold(_KEY_SECONDS)
        if isinstance(event, Driver.SignalResume) or (isinstance(event, events.Key) and event.key == "ctrl+l"):
            self.screen.refresh()  # All of it, since something else has written there.
        elif isinstance(event, events.Key):
            is_text = event.character and unicodedata.category(event.character[0]) != "Cc"
            self.controller.press(event.key, event.character if is_text else None)
        elif isinstance(event, events.Paste):
            self.controller.paste(event.text)
        elif isinstance(event, events.MouseEvent) and not (self.plot and self.plot.region.contains(event.x, event.y)):
            if not self._mouse(event):
                return
        else:
            await super().on_event(event)
            return
        self._redraw()

    def _mouse(self, event: events.MouseEvent) -> bool:
        if isinstance(event, events.MouseScrollDown | events.MouseScrollUp):
            self.controller.viewport.scroll(
                _WHEEL_LINES if isinstance(event, events.MouseScrollDown) else -_WHEEL_LINES
            )
            return True
        if isinstance(event, events.MouseDown) and event.button == 1 and not event.is_forwarded:
            if self._draw_due:
                self._draw()
            if event.y < len(self.view.lines):
                self.controller.click(target_at(self.view.lines[event.y], event.x))
            return True
        return False

    def on_resize(self) -> None:
        self._redraw()

    def on_woken(self, event: Woken) -> None:
        if event.warning:
            self.controller.say(Message(event.warning, "warning"))
        self.controller.collect()
        self._redraw()

    def on_completed(self, event: Completed) -> None:
        if event.view is self.controller.viewport.view:
            self.controller.completed(event.error)
        self._redraw()

    def _redraw(self) -> None:
        """Draw once the keys that are already waiting have been dealt with."""
        if not self._draw_due:
            self._draw_due = True
            self.call_later(self._draw)

    def _draw(self) -> None:
        self._draw_due = False
        self.autosave.keep()
        if self.controller.finished:
            self.exit()
            return
        if self.theme != self.controller.theme:
            self.theme = self.controller.theme
            self.autosave.keep_theme()
        self.view.show(
            self.controller.draw_or_restart(partial(screen_lines, self.controller, self.checked, *self.size)),
            PALETTES[self._look],
        )
        self._place_plot()
        if self._timer:
            self._timer.stop()
        if not self.settled:
            self._timer = self.set_timer(_QUIET_SECONDS, self._redraw if self.controller.job else self._catch_up)

    def _catch_up(self) -> None:
        self._checker.submit(
            partial(self._find_the_rest, self.controller.workspace.results, self.controller.viewport.view)
        )

    def _find_the_rest(self, results: Results, view: View) -> None:
        if not (self.checked and self.checked.results is results):
            self.checked = check(results)
            self.post_message(Woken())
        if view.complete:
            try:
                view.complete()
            except Exception as error:
                self.post_message(Completed(view, error))
            else:
                self.post_message(Completed(view))

    def _place_plot(self) -> None:
        if self.plot and self.plot.chart is not self.controller.zoomed:
            self.plot.remove()
            self.plot = None
        if self.controller.zoomed and not self.plot:
            from ram_tui.tui.plot import Plot

            self.plot = Plot(self.controller.zoomed, SERIES[self._look])
            self.mount(self.plot)
        steering, self.controller.steering = self.controller.steering, []
        if self.plot:
            self.plot.call_after_refresh(self.plot.steer, steering)
            self.plot.styles.offset = (1, STRIP_HEIGHT + 1)
            self.plot.styles.width, self.plot.styles.height = self.size.width - 2, self.controller.viewport.height
