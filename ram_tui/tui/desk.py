"""The one path that every key and click takes.

Each is dealt with in full before the next, and none waits for the screen. So a paste at any speed lands where the same
keys would if they were typed slowly.
"""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from ram_tui.errors import InputError
from ram_tui.files.recovery import Orphan
from ram_tui.menus import editing, main
from ram_tui.menus.prompt import Back, Dialogue, Message, Prompt, Task, View
from ram_tui.menus.session import Session
from ram_tui.reports.document import Chart
from ram_tui.tui import overlays
from ram_tui.tui.background import Job
from ram_tui.tui.colours import DOS
from ram_tui.tui.commands import COMMANDS
from ram_tui.tui.entry import LONGEST
from ram_tui.tui.finders import Search
from ram_tui.tui.lines import Explain, Spot
from ram_tui.tui.page import Banner, Row, Stop
from ram_tui.tui.pane import Pane
from ram_tui.workspace import Workspace

T = TypeVar("T")

MOVES = ("up", "down", "left", "right", "pageup", "pagedown", "home", "end")
STEERING = {"+": "zoom_in", "=": "zoom_in", "-": "zoom_out", "r": "reset_scales"} | {
    way: f"pan_{way}" for way in MOVES[:4]
}
CANCEL = ("escape", "ctrl+c")


class Desk:
    """The running menus, and what the user is doing with them."""

    def __init__(self, workspace: Workspace, *, ask_name: bool = True) -> None:
        self.workspace: Workspace = workspace
        self.orphans: list[Orphan] = []
        """Unsaved cases that earlier runs left behind."""
        self.recovered: list[Orphan] = []
        self.messages: list[Message] = []
        self.last_said: list[Message] = []
        """The messages that the key at hand has cleared away."""
        self.faults: list[Exception] = []
        """Errors of the program's own, which the app has outlived."""
        self.theme = DOS
        self.zoomed: Chart | None = None
        self.steering: list[str] = []
        """What the keys have asked of that plot since it was last drawn."""
        self.finished = False
        self.job: Job | None = None
        self.wake: Callable[[], object] = lambda: None
        """Called from a task's thread when it ends. The front end then calls `collect`."""
        self.typed_ahead: deque[Callable[[], None]] = deque()
        self._after_return = False
        self._beneath: list[Pane] = []
        self._chosen: dict[str, str] = {}
        self._then: Callable[[], None] | None = None
        self._session = Session(main.start(workspace, ask_name))
        prompt = self._session.waiting
        assert isinstance(prompt, Prompt)
        self.pane: Pane = Pane(prompt, workspace, None, partial(Banner.of, prompt.view) if ask_name else None)
        self.messages += self._session.messages

    # What the front end calls

    def press(self, key: str, character: str | None = None) -> None:
        """One key, by Textual's name for it. `character` is given if it is to be typed."""
        # A line may end in CR, LF or both. The terminal turns CR into LF until the app has started.
        after_return, self._after_return = self._after_return, key == "enter"
        if key == "ctrl+j" and after_return:
            return
        if self.job and key in (*CANCEL, "ctrl+q"):
            self._cancel(self.job)
        else:
            self._in_turn(partial(self._press, "enter" if key == "ctrl+j" else key, character))

    def paste(self, text: str) -> None:
        for character in text:
            self.press({"\r": "enter", "\n": "ctrl+j"}.get(character, ""), " " if character == "\t" else character)

    def click(self, target: Spot | Explain | str | None) -> None:
        if isinstance(target, str):
            self.press(target)
        elif target is not None and not self.job:
            self._in_turn(partial(self._click, target))

    def collect(self) -> None:
        """Hand an ended task's result to its menu, and then the keys that were typed meanwhile."""
        if (job := self.job) and job.ended:
            self.job = None
            self._in_turn(partial(self._end_task, job.result, job.error))
        while self.typed_ahead and not self.job:
            self._in_turn(self.typed_ahead.popleft())

    def completed(self, error: Exception | None) -> None:
        """Show the slow part of this page."""
        if error:
            self._outlive(error)
        else:
            self.outliving(lambda: self.pane.refresh())

    def outliving(self, draw: Callable[[], T]) -> T:
        """Draw this page or, if that fails, the main menu."""
        try:
            return draw()
        except Exception as error:
            self._outlive(error)
            return draw()

    # What commands call

    def then(self, action: Callable[[], None]) -> None:
        """Do this once the running dialogue has ended, at the prompt beneath it."""
        self._then = action

    def say(self, message: Message) -> None:
        self.messages.append(message)

    def open(self, dialogue: Dialogue[None], *, in_place: bool = False) -> None:
        """Run a dialogue on top of this prompt. `in_place` keeps the present page under its first question."""
        self._beneath.append(self.pane)
        self._session.open(dialogue)
        self._arrive(self.pane.viewer if in_place else None)

    def answer(self, line: str) -> None:
        self._chosen[self.pane.view.title] = line
        self._session.answer(line)
        self._arrive()

    def restart(self) -> None:
        """Go to the main menu, leaving all others."""
        self._beneath.clear()
        self._session = Session(main.start(self.workspace, ask_name=False))
        self._arrive()

    def edit(self, row: Row, stop: Stop) -> None:
        if stop.converted and row.key and self.pane.takes_keys:
            self.answer(row.key)
        else:
            self.open(editing.edit_field(self.workspace, stop.field), in_place=not stop.converted)

    def explain(self, stop: Stop) -> None:
        if self.pane.stale:
            self.say(Message("This page is from before the last change. Open it again to explain it.", "warning"))
        else:
            self.open(overlays.derivation(self.workspace, stop.result))

    # The path

    def _in_turn(self, action: Callable[[], None]) -> None:
        if self.job:
            self.typed_ahead.append(action)
        elif not self.finished:
            try:
                action()
            except Exception as error:
                self._outlive(error)

    def _outlive(self, error: Exception) -> None:
        """A fault in one screen must not cost the open case."""
        self.job = self.zoomed = self._then = None
        self.restart()
        if isinstance(error, InputError):
            self.say(Message(str(error), "error"))
        else:
            self.faults.append(error)
            self.say(Message(f"RAM has a fault here, and the open case is kept. Please report: {error!r}", "error"))

    def _press(self, key: str, character: str | None) -> None:
        pane, typed = self.pane, self.pane.entry.text
        if self.zoomed and self._press_on_plot(key, character):
            return
        if key == "enter":
            self._enter()
        elif key in CANCEL:
            self._escape()
        elif character == " " and not typed and pane.prompt.kind == "continue":
            pane.move("pagedown")
        elif character is not None:
            pane.entry.insert(character)
        elif pane.entry.edit(key):
            pass
        elif key in MOVES:
            self.messages = []
            pane.move(key)
        elif command := next((command for command in COMMANDS if key in command.keys), None):
            self.last_said, self.messages = self.messages, []
            command.run(self)
        if pane is self.pane and pane.entry.text != typed and key != "enter":
            self._follow_typing()

    def _press_on_plot(self, key: str, character: str | None) -> bool:
        """Steer the plot, go to another, or go back to the page. Says whether that is all that the key means."""
        if character is None and key.startswith(("left_", "right_", "caps_")):
            return True  # Some terminals report Shift itself, as on the way to "+".
        if action := STEERING.get((character or key).lower()):
            self.steering.append(action)
            return True
        step = {"pagedown": 1, "pageup": -1}.get(key)
        self.zoomed = self.pane.plot(self.zoomed, step) if step else None
        return bool(step) or key in ("enter", "f6", *CANCEL)

    def _follow_typing(self) -> None:
        pane = self.pane
        if isinstance(pane.prompt, Search):
            pane.prompt.query.words = pane.entry.text
            pane.outdate()
        elif pane.takes_keys:
            pane.point(pane.find_key(pane.entry.text) or pane.cursor)
        else:
            pane.armed = False

    def _enter(self) -> None:
        pane, self.messages = self.pane, []
        pane.settle()
        row, stop = pane.row, pane.stop
        if isinstance(pane.prompt, Search):
            self.answer(row.key if row else "")
        elif len(pane.entry.text) > LONGEST:
            pane.entry.take()
            self.say(Message(f"An answer can have at most {LONGEST} characters. Nothing was changed.", "error"))
        elif pane.entry.text or not (row and pane.meaning):
            self.answer(pane.entry.take())
        elif pane.meaning == "Choose":
            self.answer(row.key)
        elif stop and pane.meaning == "Edit":
            self.edit(row, stop)
        elif stop:
            self.explain(stop)

    def _escape(self) -> None:
        self.messages = []
        if self.pane.entry.take() and self.pane.takes_keys and not isinstance(self.pane.prompt, Search):
            return
        self._session.fail(Back())
        self._arrive()

    def _click(self, target: Spot | Explain) -> None:
        pane, self.messages, self.zoomed = self.pane, [], None
        if isinstance(target, Explain):
            self.open(overlays.derivation(self.workspace, target.result))
        elif target.row < len(pane.page.rows) and not pane.prompt.fields:
            row = pane.page.rows[target.row]
            again = pane.armed and pane.cursor == target
            pane.on_cell = len(row.stops) > 1
            pane.point(target, armed=True)
            # A row that only leads somewhere acts at once. One that holds a value waits for a second click.
            if again and pane.stop and pane.stop.result and not pane.meaning:
                self.explain(pane.stop)
            elif pane.meaning and (again or not row.stops):
                pane.entry.take()
                self._enter()

    def _arrive(self, viewer: Callable[[], View] | None = None) -> None:
        """Take up whatever the menus now wait for."""
        waiting, last = self._session.waiting, self.pane
        self.messages += self._session.messages
        if waiting is None:
            self.finished = True
        elif isinstance(waiting, Task):
            self.job = Job(waiting, lambda: self.wake())
        elif depth := next((n for n, pane in enumerate(self._beneath, 1) if pane.prompt is waiting), 0):
            self.pane = self._beneath[depth - 1]
            del self._beneath[depth - 1 :]
            self.pane.refresh()
            self.pane.armed = False
        else:
            self.pane = Pane(waiting, self.workspace, last, viewer)
            self.pane.follow(last, self._chosen.get(self.pane.view.title, ""))
        if action := self._then:
            self._then = None
            action()

    def _cancel(self, job: Job) -> None:
        """Ask a task to stop. Asked again, stop waiting for it."""
        if self.typed_ahead:
            self.typed_ahead.clear()
            self.say(Message("The keys typed ahead were meant for its result, and are dropped.", "warning"))
        if job.cancelled:
            self.job = None
            self._in_turn(partial(self._end_task, None, Back()))
        job.cancelled = True

    def _end_task(self, result: object, error: Exception | None) -> None:
        if error is None:
            self._session.answer(result)
        elif isinstance(error, Back | InputError):
            if isinstance(error, Back):
                self.messages.insert(0, Message("Cancelled.", "warning"))
            self._session.fail(error)
        else:
            raise error
        self._arrive()
