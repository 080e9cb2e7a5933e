"""Lists that narrow as the user types: the command palette and the file picker."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ram_tui.files.text import printable
from ram_tui.menus.prompt import Dialogue, Item, Message, Prompt, View
from ram_tui.reports.text_layout import shorten

UNSEEN = "\0"
"""Starts the key of a row that is chosen by the cursor alone."""

_MOST_SHOWN = 80


class Choice(NamedTuple):
    name: str
    about: str
    words: str = ""
    """Other words that it is found by."""


@dataclass
class Query:
    words: str = ""


@dataclass(frozen=True)
class Search(Prompt):
    """A prompt whose view depends on what has been typed so far. Its answer is the key of the cursor's row."""

    query: Query = field(default_factory=Query)


def matches(choices: Sequence[Choice], words: str) -> list[int]:
    """The positions of the choices that hold every word: first those whose name is, or starts with, the words."""
    wanted = _plain(words)
    ranked = []
    for position, choice in enumerate(choices):
        name = _plain(choice.name)
        if all(word in name for word in wanted.split()):
            ranked.append((0 if name == wanted else 1 if name.startswith(wanted) else 2, position))
        elif all(
            word in name or word in _plain(choice.about) or word in _plain(choice.words) for word in wanted.split()
        ):
            ranked.append((3, position))
    return [position for _, position in sorted(ranked)]


@lru_cache(maxsize=8192)
def _plain(text: str) -> str:
    return " ".join(text.casefold().replace("_", " ").replace(".", " ").split())


def find(title: str, question: str, choices: Sequence[Choice], notes: Sequence[str] = ()) -> Dialogue[int]:
    """The position of the choice that the user takes."""
    query = Query()

    def view() -> View:
        found = matches(choices, query.words)
        rows = [Item(f"{UNSEEN}{n}", [choices[n].name, shorten(choices[n].about, 160)]) for n in found[:_MOST_SHOWN]]
        more = [f"{len(found) - len(rows)} more: type to narrow the list."] if len(found) > len(rows) else []
        return View(title, items=rows, notes=[*notes, *more] if rows else [*notes, "Nothing matches."])

    while not (key := (yield Search(question, view, query=query))):
        query.words = ""
    return int(key.removeprefix(UNSEEN))


def pick_file(folder: Path, suffixes: Sequence[str], chosen: Callable[[Path], object]) -> Dialogue[None]:
    """Walk through folders to a file with one of these suffixes."""
    folder = folder.absolute()
    while True:
        try:
            entries = _entries(folder, suffixes)
        except OSError as error:
            yield Message(f"Cannot read {folder}: {(error.strerror or str(error)).lower()}.", "error")
            entries = []
        entries.append((folder.parent, Choice("../", "the folder above")))
        title = f"CHOOSE A FILE IN {printable(folder.name or str(folder))}"
        position = yield from find(title, "PART OF A NAME", [choice for _, choice in entries])
        path, choice = entries[position]
        if not choice.name.endswith("/"):
            chosen(path)
            return
        folder = path


def _entries(folder: Path, suffixes: Sequence[str]) -> list[tuple[Path, Choice]]:
    """The files, and then the folders."""
    endings = tuple(f".{suffix.lstrip('.').casefold()}" for suffix in suffixes)
    paths = [folder / name for name in sorted(os.listdir(folder), key=str.casefold) if not name.startswith(".")]
    files = [path for path in paths if path.name.casefold().endswith(endings) and os.path.isfile(path)]
    return [
        *((path, Choice(path.name, f"{path.stat().st_size:,} bytes")) for path in files),
        *((path, Choice(f"{path.name}/", "folder")) for path in paths if os.path.isdir(path)),
    ]
