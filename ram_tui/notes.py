"""Notes on how input was read: a converted unit, a guessed encoding, a column that was passed over.

A reader says so where it happens. The front end that is listening shows it: the command line on stderr, the app under
its question. In a Python program nobody listens, and a doubt becomes a warning.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ram_tui.errors import warn_user


class Note(NamedTuple):
    text: str
    doubt: bool
    """Whether the user may have meant something else."""


_listener: ContextVar[tuple[list[Note], Callable[[Note], object] | None] | None] = ContextVar("notes", default=None)


def tell(text: str, *, doubt: bool = False) -> None:
    """Hand a note to the front end that is listening. With `doubt`, the user may have meant something else."""
    if listener := _listener.get():
        heard, show = listener
        if (note := Note(text, doubt)) not in heard:
            heard.append(note)
            if show:
                show(note)
    elif doubt:
        warn_user(text)


@contextmanager
def listening(show: Callable[[Note], object] | None = None) -> Iterator[None]:
    """Hand each note of this thread to `show`, once. With no `show`, the notes are dropped."""
    token = _listener.set(([], show))
    try:
        yield
    finally:
        _listener.reset(token)


def doubts() -> list[str]:
    """The notes of doubt that have been made since the present `listening` began."""
    listener = _listener.get()
    return [note.text for note in listener[0] if note.doubt] if listener else []
