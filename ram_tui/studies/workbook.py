"""One workbook for a design review: the answer, what it rests on, and every report."""

from collections.abc import Iterator
from pathlib import Path

from ram_tui.model.results import Results
from ram_tui.reports.document import Document
from ram_tui.reports.legacy import REPORTS
from ram_tui.reports.xlsx import write_xlsx
from ram_tui.studies.cautions import cautions


def write_workbook(path: str | Path, results: Results, name: str) -> None:
    write_xlsx(path, _sheets(results, name))


def _sheets(results: Results, name: str) -> Iterator[Document]:
    yield from (report.document(results, name) for report in REPORTS)
    yield cautions(results).document()
