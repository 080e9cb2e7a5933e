"""The one way in which a command checks its output files, shows its result and writes it."""

import io
import json
import os
import shutil
import stat
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, TextIO

from cyclopts import Group, Parameter

from ram_tui.files.saving import Destination, check_destinations
from ram_tui.files.text import printable
from ram_tui.notes import doubts
from ram_tui.reports.csv import BYTE_ORDER_MARK, for_excel, to_csv
from ram_tui.reports.document import Chart, Document
from ram_tui.reports.json import to_data
from ram_tui.reports.text import WIDTH, encodable, to_text

Format = Literal["text", "json", "csv"]
Shown = Annotated[Format, Parameter(help="How to print the result.")]
_WIDEST = 132


@Parameter(name="*", group=Group.create_ordered("Output"))
@dataclass(frozen=True, kw_only=True)
class Output:
    format: Shown = "text"
    plot: Annotated[Path | None, Parameter(help="Save the charts as PNG or SVG.")] = None
    xlsx: Annotated[Path | None, Parameter(help="Save the tables and charts as a workbook.")] = None

    def check(self, *inputs: Path | None, also: Iterable[Destination] = ()) -> None:
        """Refuse, before the work starts, a file that could not be written or that would destroy another."""
        if self.plot:
            from ram_tui.reports.image import check_image

            check_image(self.plot)
        own = Destination("--xlsx", self.xlsx, ".xlsx"), Destination("--plot", self.plot, ".png")
        check_destinations([*also, *own], inputs)

    def show(
        self,
        document: Document,
        on_opening: Sequence[str] = (),
        *,
        data: Mapping[str, Any] | None = None,
        in_full: Document | None = None,
    ) -> None:
        """Print a result, send its warnings to stderr, and write the files that were asked for.

        `data` is its JSON, where that is not just the document, and `in_full` what the files hold, if that is more.
        The files are written even if the reader of stdout has gone. One that fails does not cost the printed result.
        """
        document = document.after(on_opening)
        try:
            print_result(document, self.format, data)
        finally:
            warn(*document.warnings)
            self._write((in_full.after(on_opening) if in_full else document).after(doubts()))

    def _write(self, document: Document) -> None:
        if self.xlsx:
            from ram_tui.reports.xlsx import write_xlsx

            write_xlsx(self.xlsx, [document])
        if self.plot:
            from ram_tui.reports.image import write_image

            write_image(self.plot, [part for part in document.parts if isinstance(part, Chart)])


AS_TEXT = Output()


def print_result(document: Document, format: Format, data: Mapping[str, Any] | None = None) -> None:
    if format == "json":
        whole = {**(to_data(document) if data is None else data), "warnings": [*doubts(), *document.warnings]}
        print_text(json.dumps(whole, indent=2, allow_nan=False) + "\n")
    elif format == "csv":
        print_csv(to_csv([document]))
    else:
        width = shutil.get_terminal_size().columns if sys.stdout.isatty() else WIDTH
        print_text(to_text(document, min(width, _WIDEST)))


def print_text(text: str) -> None:
    """Print text as it is, as far as stdout's encoding allows."""
    _write(sys.stdout, text)


def print_csv(text: str) -> None:
    """Print CSV, or its next rows. If they start a file, as after `> cases.csv`, Excel must be able to open it."""
    if not text.isascii() and isinstance(sys.stdout, io.TextIOWrapper) and _stdout_is_an_empty_file():
        sys.stdout.reconfigure(encoding="utf-8")
        sys.stdout.write(for_excel(text))
        sys.stdout.flush()
    else:
        print_text(text.removeprefix(BYTE_ORDER_MARK))


def _stdout_is_an_empty_file() -> bool:
    try:
        status = os.fstat(sys.stdout.fileno())
    except OSError:
        return False
    return stat.S_ISREG(status.st_mode) and not status.st_size


def warn(*messages: str) -> None:
    """Print each warning on one line of stderr."""
    for message in messages:
        _write(sys.stderr, f"ram: warning: {printable(message)}\n")


def _write(stream: TextIO, text: str) -> None:
    stream.write(encodable(text, stream.encoding or "utf-8"))
    stream.flush()
