"""The front end without a terminal: it types lines into the menus, and gives each screen as text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.menus.asking import RETURN_KEY
from ram_tui.menus.navigation import in_app
from ram_tui.menus.prompt import Item, Message, Prompt, Task, View
from ram_tui.menus.session import Session
from ram_tui.reports.cells import format_cell
from ram_tui.reports.text import to_text


class Key(NamedTuple):
    line_number: int
    text: str


def keys_in(text: str) -> list[Key]:
    """The keys of a script: one line for each press of Enter. Lines that start with # are skipped."""
    lines = text.removesuffix("\n").split("\n") if text else []
    return [Key(number, line) for number, line in enumerate(lines, 1) if not line.startswith("#")]


def run_on(session: Session) -> list[Message]:
    """Do the tasks and answer the questions that need no key. Returns all that was said since the last key."""
    said = list(session.messages)
    while (waiting := session.waiting) is not None:
        if isinstance(waiting, Task):
            _do(session, waiting)
        elif waiting.unattended is not None:
            said.append(Message(f"{waiting.question}? Taken as {waiting.unattended}.", "warning"))
            session.answer(waiting.unattended)
        else:
            break
        said += session.messages
    return said


def _do(session: Session, task: Task) -> None:
    try:
        result = task.work(lambda done, total: None)
    except InputError as error:
        session.fail(error)
    else:
        session.answer(result)


def screen(prompt: Prompt, messages: Iterable[Message] = ()) -> list[str]:
    view = prompt.view()
    if view.complete:
        view.complete()
        view = prompt.view()
    body = _body(view) if view.lines is None else view.lines
    return [printable(line).rstrip() for line in (*body, *(said.text for said in messages), f"{prompt.question}?")]


def _body(view: View) -> Iterator[str]:
    yield from (view.title, "", *view.notes)
    if view.document:
        yield from to_text(view.document).splitlines()
        yield from map(in_app, view.document.warnings)
    if view.items:
        items = view.items if view.page is None else [view.items[position] for position in view.page]
        yield from _aligned([["NBR", *view.headings], *map(_texts, items)])
    yield ""


def _texts(item: Item) -> list[str]:
    return ["return" if item.key == RETURN_KEY else item.key, *map(format_cell, item.cells)]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    return ("  ".join(map(str.ljust, row, widths)) for row in rows)


class Turn(NamedTuple):
    """One prompt, and the line that answers it. The last turn has no key, and no prompt if the session has ended."""

    messages: list[Message]
    prompt: Prompt | None
    key: Key | None


def turns(session: Session, keys: Iterable[Key]) -> Iterator[Turn]:
    """Type the keys, and give each prompt with its answer.

    Each key is typed when the next turn is asked for, so a turn's prompt still shows what the user saw.
    """
    remaining = iter(keys)
    while True:
        messages = run_on(session)
        prompt = session.waiting if isinstance(session.waiting, Prompt) else None
        key = next(remaining, None) if prompt else None
        yield Turn(messages, prompt, key)
        if key is None:
            return
        session.answer(key.text)
