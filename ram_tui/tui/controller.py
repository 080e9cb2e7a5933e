"""The controller, which takes every key and click and passes it to the menus or the viewport.

Each is dealt with in full before the next, and none waits for the screen. So a paste at any speed lands where the same
keys would if they were typed slowly.
"""

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from ram_tui.errors import InputError
from ram_tui.files.recovery import Orphan
from ram_tui.menus import asking, editing, main
from ram_tui.menus.prompt import Back, Dialogue, Message, Prompt, Task, View
from ram_tui.menus.session import Session
from ram_tui.reports.document import Chart
from ram_tui.tui import popups
from ram_tui.tui.answer_line import LONGEST
from ram_tui.tui.background import Job
from ram_tui.tui.display import DOS
from ram_tui.tui.lines import Explain, Spot
from ram_tui.tui.page_layout import Banner, Row, Stop
from ram_tui.tui.search_lists import Search
from ram_tui.tui.viewport import Viewport
from ram_tui.workspace import Workspace

T = TypeVar("T")

MOVES = ("up", "down", "left", "right", "pageup", "pagedown", "home", "end")
STEERING = {"+": "zoom_in", "=": "zoom_in", "-": "zoom_out", "r": "reset_scales"} | {
    way: f"pan_{way}" for way in MOVES[:4]
}
CANCEL = ("escape", "ctrl+c")


class Command(NamedTuple):
    """A function key or Ctrl key: its label, its help and what it does."""

    keys: tuple[str, ...]
    label: str
    help: str
    run: Callable[["Controller"], None]
    offered: Callable[["Controller"], object] = lambda controller: True
    """Whether it is worth a place in the key bar."""
    words: str = ""
    """Other words that the palette finds it by."""

    @property
    def shown(self) -> str:
        return self.keys[0].replace("ctrl+", "^").title()


class Controller:
    """The running menus, and what the user is doing with them."""

    def __init__(self, workspace: Workspace, commands: Sequence[Command], *, ask_name: bool = True) -> None:
        self.commands = commands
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
        self._beneath: list[Viewport] = []
        self._chosen: dict[str, str] = {}
        self._then: Callable[[], None] | None = None
        self._session = Session(main.start(workspace, ask_name))
        prompt = self._session.waiting
        assert isinstance(prompt, Prompt)
        self.viewport: Viewport = Viewport(
            prompt, workspace, None, partial(Banner.of, prompt.view) if ask_name else None
        )
        self.messages += self._session.messages

    # What the front end calls

    def press(self, key: str, character: str | None = None) -> None:
        """Handle one key, by Textual's name for it. `character` is given if it is to be typed."""
        # A line may end in CR, LF or both. The terminal turns CR into LF until the app has started.
        after_return, self._after_return = self._after_return, key == "enter"
        if key == "ctrl+j" and after_return:
            return
        if self.job and key in (*CANCEL, "ctrl+q"):
            self._cancel(self.job)
        else:
            self._in_turn(partial(self._press, "enter" if key == "ctrl+j" else key, character))

    def paste(self, text: str) -> None:
        """Take pasted text as so many keys, unless it is a table and the page lists the subsystems."""
        viewport = self.viewport
        fields = viewport.view.subsystem_fields
        is_free = not (self.job or viewport.entry.text or viewport.prompt.fields)
        if fields is not None and is_free and asking.is_table(text):
            from ram_tui.menus.subsystem_table import from_paste

            self.messages = []
            self._in_turn(partial(self.open, from_paste(self.workspace, text, fields)))
            return
        for character in text:
            self.press({"\r": "enter", "\n": "ctrl+j"}.get(character, ""), character)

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
            self._report_fault(error)
        else:
            self.draw_or_restart(lambda: self.viewport.refresh())

    def draw_or_restart(self, draw: Callable[[], T]) -> T:
        """Draw this page or, if that fails, the main menu."""
        try:
            return draw()
        except Exception as error:
            self._report_fault(error)
            return draw()

    # What commands call

    def then(self, action: Callable[[], None]) -> None:
        """Do this once the running dialogue has ended, at the prompt beneath it."""
        self._then = action

    def say(self, message: Message) -> None:
        self.messages.append(message)

    def open(self, dialogue: Dialogue[None], *, in_place: bool = False) -> None:
        """Run a dialogue on top of this prompt. `in_place` keeps the present page under its first question."""
        self._beneath.append(self.viewport)
        self._session.open(dialogue)
        self._arrive(self.viewport.viewer if in_place else None)

    def answer(self, line: str) -> None:
        self._chosen[self.viewport.view.title] = line
        self._session.answer(line)
        self._arrive()

    @property
    def at_the_start(self) -> bool:
        """Whether the opening screen or the main menu is shown."""
        return isinstance(self.viewport.view, Banner) or self.viewport.view.title == main.TITLE

    def restart(self) -> None:
        """Go to the main menu, leaving all others."""
        self._beneath.clear()
        self._session = Session(main.start(self.workspace, ask_name=False))
        self._arrive()

    def edit(self, row: Row, stop: Stop) -> None:
        if stop.converted and row.key and self.viewport.takes_keys:
            self.answer(row.key)
        else:
            self.open(editing.edit_field(self.workspace, stop.field), in_place=not stop.converted)

    def explain(self, stop: Stop) -> None:
        if self.viewport.stale:
            self.say(Message("This page is from before the last change. Open it again to explain it.", "warning"))
        else:
            self.open(popups.derivation(self.workspace, stop.result))

    # How a key reaches the menus

    def _in_turn(self, action: Callable[[], None]) -> None:
        if self.job:
            self.typed_ahead.append(action)
        elif not self.finished:
            try:
                action()
            except Exception as error:
                self._report_fault(error)

    def _report_fault(self, error: Exception) -> None:
        """Report a fault in one screen, and keep the open case."""
        self.job = self.zoomed = self._then = None
        self.restart()
        if isinstance(error, InputError):
            self.say(Message(str(error), "error"))
        else:
            self.faults.append(error)
            self.say(Message(f"RAM has a fault here, and the open case is kept. Please report: {error!r}", "error"))

    def _press(self, key: str, character: str | None) -> None:
        viewport, typed = self.viewport, self.viewport.entry.text
        if self.zoomed and self._press_on_plot(key, character):
            return
        if key == "enter":
            self._enter()
        elif key in CANCEL:
            self._escape()
        elif character == " " and not typed and viewport.prompt.kind == "continue":
            viewport.move("pagedown")
        elif character is not None:
            viewport.entry.insert(character)
        elif key == "tab" and typed and not viewport.prompt.suffixes:
            viewport.entry.insert("\t")  # Some terminals paste as if it were typed.
        elif viewport.entry.edit(key):
            pass
        elif key in MOVES:
            self.messages = []
            viewport.move(key)
        elif command := next((command for command in self.commands if key in command.keys), None):
            self.last_said, self.messages = self.messages, []
            command.run(self)
        else:
            viewport.entry.pass_over(key)
        if viewport is self.viewport and viewport.entry.text != typed and key != "enter":
            self._follow_typing()

    def _press_on_plot(self, key: str, character: str | None) -> bool:
        """Steer the plot, go to another, or go back to the page. Says whether that is all that the key means."""
        if action := STEERING.get((character or key).lower()):
            self.steering.append(action)
            return True
        step = {"pagedown": 1, "pageup": -1}.get(key)
        self.zoomed = self.viewport.plot(self.zoomed, step) if step else None
        return bool(step) or key in ("enter", "f6", *CANCEL)

    def _follow_typing(self) -> None:
        viewport = self.viewport
        if isinstance(viewport.prompt, Search):
            viewport.prompt.query.words = viewport.entry.text
            viewport.outdate()
        elif viewport.takes_keys:
            viewport.point(viewport.find_key(viewport.entry.text) or viewport.cursor)
        else:
            viewport.armed = False

    def _enter(self) -> None:
        viewport, self.messages = self.viewport, []
        viewport.settle()
        row, stop = viewport.row, viewport.stop
        if isinstance(viewport.prompt, Search):
            self.answer(row.key if row else "")
        elif len(viewport.entry.text) > LONGEST:
            viewport.entry.take()
            self.say(Message(f"An answer can have at most {LONGEST} characters. Nothing was changed.", "error"))
        elif viewport.entry.text or not (row and viewport.meaning):
            self.messages += viewport.entry.warnings
            self.answer(viewport.entry.take())
        elif viewport.meaning == "Choose":
            self.answer(row.key)
        elif stop and viewport.meaning == "Edit":
            self.edit(row, stop)
        elif stop:
            self.explain(stop)

    def _escape(self) -> None:
        self.messages = []
        if self.viewport.entry.take() and self.viewport.takes_keys and not isinstance(self.viewport.prompt, Search):
            return
        self._session.fail(Back())
        self._arrive()

    def _click(self, target: Spot | Explain) -> None:
        viewport, self.messages, self.zoomed = self.viewport, [], None
        if isinstance(target, Explain):
            self.open(popups.derivation(self.workspace, target.result))
        elif target.row < len(viewport.page.rows) and not viewport.prompt.fields:
            row = viewport.page.rows[target.row]
            again = viewport.armed and viewport.cursor == target
            viewport.on_cell = len(row.stops) > 1
            viewport.point(target, armed=True)
            # A row that only leads somewhere acts at once. One that holds a value waits for a second click.
            if again and viewport.stop and viewport.stop.result and not viewport.meaning:
                self.explain(viewport.stop)
            elif viewport.meaning and (again or not row.stops):
                viewport.entry.take()
                self._enter()

    def _arrive(self, viewer: Callable[[], View] | None = None) -> None:
        """Show the prompt, or start the task, that the menus now wait for."""
        waiting, last = self._session.waiting, self.viewport
        self.messages += self._session.messages
        if waiting is None:
            self.finished = True
        elif isinstance(waiting, Task):
            self.job = Job(waiting, lambda: self.wake())
        elif depth := next((n for n, viewport in enumerate(self._beneath, 1) if viewport.prompt is waiting), 0):
            self.viewport = self._beneath[depth - 1]
            del self._beneath[depth - 1 :]
            self.viewport.refresh()
            self.viewport.armed = False
        else:
            self.viewport = Viewport(waiting, self.workspace, last, viewer)
            self.viewport.follow(last, self._chosen.get(self.viewport.view.title, ""))
        if action := self._then:
            self._then = None
            action()

    def _cancel(self, job: Job) -> None:
        """Ask a task to stop. Asked again, stop waiting for it."""
        if self.typed_ahead:
            self.typed_ahead.clear()
            self.say(Message("The keys typed ahead are dropped, since the task was cancelled.", "warning"))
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
