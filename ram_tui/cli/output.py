"""How every command shows its result."""

import json
import os
import shutil
import sys
from pathlib import Path
from typing import Literal, TextIO

from ram_tui.cli.said import remember, said
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.reports.csv import to_csv
from ram_tui.reports.document import Chart, Document
from ram_tui.reports.json import to_data
from ram_tui.reports.text import WIDTH, encodable, to_text

Format = Literal["text", "json", "csv"]

_WIDEST = 132
_KINDS = (".dat", ".toml", ".cst", ".par", ".asc", ".xlsx")


def show(document: Document, format: Format = "text", *, plot: Path | None = None, xlsx: Path | None = None) -> None:
    """Print a document, send its warnings to stderr, and write the files that were asked for.

    The files are written even if the reader of stdout has gone, and a file that fails does not cost the printed result.
    """
    whole = document.after(said())
    try:
        print_text(_formatted(whole, format))
    finally:
        for warning in document.warnings:
            warn(warning)
        if xlsx:
            from ram_tui.reports.xlsx import write_xlsx

            refuse_other_kind("--xlsx", xlsx, ".xlsx")
            write_xlsx(xlsx, [whole])
        if plot:
            from ram_tui.reports.image import write_image

            write_image(plot, [part for part in document.parts if isinstance(part, Chart)])


def refuse_other_kind(flag: str, path: Path, suffix: str) -> None:
    """A flag that was taken to name the input, or that swallowed it, must not cost that file."""
    if path.suffix.lower() in set(_KINDS) - {suffix} and os.path.isfile(path):
        raise InputError(
            f"{flag} writes a {suffix} file, and would overwrite {printable(str(path))}. Choose another name."
        )


def same_file(first: Path, second: Path) -> bool:
    return os.path.isfile(first) and os.path.isfile(second) and first.samefile(second)


def print_text(text: str) -> None:
    """Print text as it is, as far as stdout's encoding allows."""
    _write(sys.stdout, text)


def warn(message: str) -> None:
    """Print one line on stderr."""
    remember(message)
    _write(sys.stderr, f"ram: warning: {printable(message)}\n")


def _formatted(document: Document, format: Format) -> str:
    if format == "json":
        return json.dumps(to_data(document), indent=2, allow_nan=False) + "\n"
    if format == "csv":
        return to_csv([document])
    return to_text(document, min(shutil.get_terminal_size().columns, _WIDEST) if sys.stdout.isatty() else WIDTH)


def _write(stream: TextIO, text: str) -> None:
    stream.write(encodable(text, stream.encoding or "utf-8"))
    stream.flush()
