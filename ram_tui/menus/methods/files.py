"""Asking for the files that the methods read and write."""

import os
from functools import partial
from pathlib import Path

from ram_tui.errors import InputError
from ram_tui.files import sheet
from ram_tui.files.saving import require_writable, write_text
from ram_tui.files.text import ENCODINGS, code_page_is_guessed, decode, encoding_named, find, printable, read_bytes
from ram_tui.menus import asking, filing
from ram_tui.menus.prompt import Back, Dialogue, Message, Prompt, View
from ram_tui.reports.csv import for_excel
from ram_tui.workspace import Workspace


def ask_file(workspace: Workspace, title: str, suffixes: tuple[str, ...], *notes: str) -> Dialogue[Path]:
    """Ask for a file that exists. An empty line goes back."""
    view = partial(filing.listing, workspace, title, suffixes, *notes)
    prompt = Prompt("ENTER FILE NAME OR PATH", view, "text", suffixes=suffixes)
    path = yield from asking.ask(
        prompt, lambda line: find(filing.typed_path(workspace, line), suffixes) if line.strip() else None
    )
    if path is None:
        raise Back
    return path


def ask_encoding(path: Path) -> Dialogue[str | None]:
    """Ask for the encoding of a CSV file that is not Unicode. For any other file, nothing is asked."""
    try:
        data = read_bytes(path, sheet.MAX_BYTES) if path.is_file() else b""
        if not code_page_is_guessed(data) or path.suffix.lower() == ".toml":
            return None
        guess = f"{printable(path.name)}: {sheet.guessed_spelling(decode(data, path.name))}"
    except InputError:
        return None  # It is a workbook, or its reader will say what is wrong.
    view = View("ENCODING", notes=[guess, f"An empty line keeps that. {ENCODINGS}"])
    prompt = Prompt("ENCODING", lambda: view, "text", unattended="")
    return (yield from asking.ask(prompt, lambda line: encoding_named(line) if line.strip() else None))


def ask_new_file(workspace: Workspace, title: str, suffixes: tuple[str, ...], default: str) -> Dialogue[Path]:
    """Ask where to write, and before overwriting. A name without a suffix takes the first."""
    view = partial(filing.listing, workspace, title, suffixes)

    def read(line: str) -> Path:
        path = filing.typed_path(workspace, line)
        if os.path.isdir(path):
            raise InputError("that is a folder")
        if path.suffix and path.suffix.lower() not in suffixes:
            raise InputError(f"the name must end in {' or '.join(suffixes)}")
        path = path if path.suffix else path.with_name(path.name + suffixes[0])
        require_writable(path)
        return path

    while True:
        path = yield from asking.with_default(Prompt("ENTER FILE NAME OR PATH", view, "text"), read, default)
        question = f"{printable(path.name)} exists. Overwrite it"
        if not os.path.exists(path) or (yield from asking.confirm(question, view)):
            return path


def write(path: Path, text: str) -> Dialogue[None]:
    write_text(path, for_excel(text) if path.suffix.lower() == ".csv" else text)
    yield Message(f"Saved as {printable(path.name)}.")
