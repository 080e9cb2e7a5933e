"""Runs menus for a front end."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ram_tui.errors import InputError
from ram_tui.menus.navigation import in_app
from ram_tui.menus.prompt import Back, Dialogue, Message, Progress, Prompt, Task
from ram_tui.notes import Note, listening


class Session:
    """A stack of running menus. `waiting` is what the top one waits for, or None once the last has ended."""

    def __init__(self, dialogue: Dialogue[None]) -> None:
        self.waiting: Prompt | Task | None = None
        self.messages: list[Message] = []
        """What the menus have said since the last answer."""
        self._stack: list[tuple[Dialogue[None], Prompt | Task | None]] = []
        self._from_task: list[Message] = []
        self.open(dialogue)

    def open(self, dialogue: Dialogue[None]) -> None:
        """Run a menu on top of the present prompt, which comes back when that menu ends."""
        self._stack.append((dialogue, self.waiting))
        self._resume(next)

    def answer(self, answer: object) -> None:
        """Give the typed line to a prompt, or its result to a task."""
        self._resume(lambda dialogue: dialogue.send(answer))

    def fail(self, error: InputError | Back) -> None:
        """Raise an error inside the menu: `Back` for Escape, or what a task raised."""
        self._resume(lambda dialogue: dialogue.throw(error))

    def _resume(self, move: Callable[[Dialogue[None]], Prompt | Task | Message]) -> None:
        self.messages, self._from_task = list(self._from_task), []
        dialogue, beneath = self._stack[-1]
        try:
            with listening(partial(_add_note, self.messages)):
                step = move(dialogue)
                while isinstance(step, Message):
                    self.messages.append(Message(in_app(step.text), step.level))
                    step = next(dialogue)
        except (StopIteration, Back, InputError) as ending:
            if isinstance(ending, InputError):
                self.messages.append(Message(str(ending), "error"))
            self._stack.pop()
            self.waiting = beneath
        else:
            self.waiting = _keeping_notes(step, self._from_task) if isinstance(step, Task) else step


def _add_note(messages: list[Message], note: Note) -> None:
    messages.append(Message(in_app(note.text), "warning" if note.doubt else "info"))


def _keeping_notes(task: Task, messages: list[Message]) -> Task:
    """The task, made to keep its notes for the next prompt, since it runs in a thread of its own."""

    def work(progress: Progress) -> object:
        with listening(partial(_add_note, messages)):
            return task.work(progress)

    return replace(task, work=work)
