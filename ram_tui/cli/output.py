"""How every command shows its result."""

import json
import shutil
import sys
from pathlib import Path
from typing import Literal, TextIO

from ram_tui.files.text import printable
from ram_tui.reports.csv import to_csv
from ram_tui.reports.document import Chart, Document
from ram_tui.reports.image import write_image
from ram_tui.reports.json import to_data
from ram_tui.reports.text import WIDTH, encodable, to_text
from ram_tui.reports.xlsx import write_xlsx

Format = Literal["text", "json", "csv"]

_WIDEST = 132


def show(document: Document, format: Format = "text", *, plot: Path | None = None, xlsx: Path | None = None) -> None:
    """Print a document, send its warnings to stderr, and write the files that were asked for.

    The files are written even if the reader of stdout has gone, and a file that fails does not cost the printed result.
    """
    try:
        _write(sys.stdout, _formatted(document, format))
    finally:
        for warning in document.warnings:
            warn(warning)
        if xlsx:
            write_xlsx(xlsx, [document])
        if plot:
            write_image(plot, [part for part in document.parts if isinstance(part, Chart)])


def warn(message: str) -> None:
    """Print one line on stderr."""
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
