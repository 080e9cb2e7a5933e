"""Documents as data that `json` can write."""

from typing import Any

from ram_tui.reports.cells import as_data
from ram_tui.reports.document import Chart, Document, Table


def to_data(document: Document) -> dict[str, Any]:
    """A document as plain data. Numbers keep every digit, and an undefined one becomes None."""
    return {
        "title": document.title,
        "parts": [_part(part) for part in document.parts],
        "warnings": list(document.warnings),
    }


def _part(part: Table | Chart | str) -> dict[str, Any]:
    if isinstance(part, str):
        return {"type": "text", "text": part}
    if isinstance(part, Table):
        return {
            "type": "table",
            "title": part.title,
            "columns": [{"heading": column.heading, "unit": column.unit} for column in part.columns],
            "rows": [list(map(as_data, row)) for row in part.rows],
            "totals": [list(map(as_data, row)) for row in part.totals],
            "notes": list(part.notes),
        }
    return {
        "type": "chart",
        "title": part.title,
        "x_label": part.x_label,
        "y_label": part.y_label,
        "log_x": part.log_x,
        "log_y": part.log_y,
        "baseline": as_data(part.baseline),
        "series": [
            {"label": one.label, "kind": one.kind, "x": list(map(as_data, one.x)), "y": list(map(as_data, one.y))}
            for one in part.series
        ],
    }
