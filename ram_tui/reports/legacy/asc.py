"""The .ASC file: the inputs and every report, laid out for a printer of 1996."""

import textwrap
from datetime import datetime
from functools import partial
from pathlib import Path

from ram_tui.files.atomic import write_bytes
from ram_tui.model.results import Results
from ram_tui.reports.legacy import aggregated, maintainability, manpower, mtbm, reliability, spares, summary, turn_time
from ram_tui.reports.legacy.inputs import INPUT_PAGES
from ram_tui.reports.legacy.page import Sheet, basis, departs_from_1996
from ram_tui.reports.legacy.parts import in_asc
from ram_tui.reports.legacy.printer import Printer
from ram_tui.reports.text import encodable

ENCODING = "cp437"
_ORDER = (reliability, maintainability, manpower, spares, turn_time, summary, mtbm, aggregated)


def asc_text(results: Results, name: str, title: str = "", comment: str = "", now: datetime | None = None) -> str:
    """The file's text. Corrections, if any, are named under the comment, in lines that 1996 did not have."""
    sheet = Sheet(results, name, now, title=title, comment=comment)
    printer = Printer(clean=partial(encodable, encoding=ENCODING))
    said = textwrap.wrap(basis(results.case), 72) if departs_from_1996(results.case) else []
    heading = in_asc("<5>{$title}", "<5>{$comment}", *(f"<5>{line}" for line in said), "", "")
    reports = (part for module in _ORDER for page in module.REPORT.pages for part in page.parts)
    sheet.print(printer, "asc", [heading, *INPUT_PAGES, *reports])
    return "\r\n".join(printer.lines)


def write_asc(path: str | Path, results: Results, name: str, title: str = "", comment: str = "") -> None:
    """Save the .ASC file of the vehicle called `name`."""
    write_bytes(path, asc_text(results, name, title, comment).encode(ENCODING))
