"""Asking for the files that the methods read and write."""

import os
from functools import partial
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files.atomic import write_text
from ram_tui.files.text import find, printable
from ram_tui.menus import asking, filing
from ram_tui.menus.prompt import Back, Dialogue, Message, Prompt
from ram_tui.workspace import Workspace


def ask_file(workspace: Workspace, title: str, suffixes: tuple[str, ...], *notes: str) -> Dialogue[Path]:
    """A file that exists. An empty line goes back."""
    view = partial(filing.listing, workspace, title, suffixes, *notes)
    prompt = Prompt("ENTER FILE NAME OR PATH", view, "text", suffixes=suffixes)
    path = yield from asking.ask(
        prompt, lambda line: find(filing.typed_path(workspace, line), suffixes) if line.strip() else None
    )
    if path is None:
        raise Back
    return path


def ask_new_file(workspace: Workspace, title: str, suffixes: tuple[str, ...], default: str) -> Dialogue[Path]:
    """A name without a suffix takes the first. The user is asked before any file is overwritten."""
    view = partial(filing.listing, workspace, title, suffixes)

    def read(line: str) -> Path:
        path = filing.typed_path(workspace, line)
        if os.path.isdir(path):
            raise InputError("that is a folder")
        if path.suffix and path.suffix.lower() not in suffixes:
            raise InputError(f"the name must end in {' or '.join(suffixes)}")
        return path if path.suffix else path.with_name(path.name + suffixes[0])

    while True:
        path = yield from asking.with_default(Prompt("ENTER FILE NAME OR PATH", view, "text"), read, default)
        question = f"{printable(path.name)} exists. Overwrite it"
        if not os.path.exists(path) or (yield from asking.confirm(question, view)):
            return path


def write(path: Path, text: str) -> Dialogue[None]:
    write_text(path, text)
    yield Message(f"Saved as {printable(path.name)}.")
