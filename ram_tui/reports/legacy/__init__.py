"""The eight reports of the 1996 program. Each page gives a document, its 1996 screens and its part of the .ASC file."""

from ram_tui.reports.legacy import aggregated, maintainability, manpower, mtbm, reliability, spares, summary, turn_time
from ram_tui.reports.legacy.asc import write_asc
from ram_tui.reports.legacy.page import Page, Report, Screen, basis

__all__ = ["REPORTS", "Page", "Report", "Screen", "basis", "write_asc"]

REPORTS: tuple[Report, ...] = tuple(
    module.REPORT for module in (reliability, maintainability, manpower, spares, turn_time, summary, aggregated, mtbm)
)
"""In the order of the output menu."""
