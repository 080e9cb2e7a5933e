"""The worksheets of an .xlsx workbook as rows of text, so that they are read just as a CSV file is."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection
from contextlib import closing
from itertools import islice
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.sheet_layout import ROWS_SEARCHED, Record, hits
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.model.units import is_unit
from ram_tui.notes import tell
from ram_tui.words import listed

MAX_UNPACKED = 64 * MEGABYTE
MAX_CELLS = 2_000_000

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def worksheet_rows(data: bytes, name: str, expect: Collection[str], title: str | None) -> tuple[str, list[Record]]:
    """The title and the rows of one worksheet: the named one, or else one that has the expected columns."""
    from openpyxl import load_workbook

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED:
            raise InputError(f"{name} unpacks to more than the limit of {MAX_UNPACKED // MEGABYTE} MB. Save it as CSV.")
        with (
            warnings.catch_warnings(action="ignore"),  # They are about styles and charts that openpyxl drops.
            closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)) as values,
            closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as formulas,
        ):
            chosen = _named(values, title, name) if title else _likeliest(values, expect, name)
            return chosen.title, _rows(chosen, formulas[chosen.title], name)
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise.
        raise InputError(f"{name} is a damaged workbook. Save it again, as .xlsx or CSV.") from None


def _named(workbook: Any, title: str, name: str) -> Any:
    for sheet in workbook.worksheets:
        if sheet.title.casefold() == title.strip().casefold():
            return sheet
    titles = [quoted(sheet.title) for sheet in workbook.worksheets]
    raise InputError(f"{name} has no sheet {quoted(title)}. It has {listed(titles, 20)}.")


def _likeliest(workbook: Any, expect: Collection[str], name: str) -> Any:
    """Of several that could be meant, the one that was open when the workbook was saved."""
    scores = {}
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # Some programs state a wrong size, which would cut the table short.
        top = [[str(cell) for cell in row if cell is not None] for row in islice(sheet.values, ROWS_SEARCHED)]
        if any(top):
            best = max(hits(row, expect) for row in top)
            scores[sheet] = (best > 0, sheet.sheet_state == "visible", best > 1, sheet is workbook.active, best)
    if not scores:
        raise InputError(f"{name} is empty.")
    chosen = max(scores, key=scores.__getitem__)
    if others := [quoted(sheet.title) for sheet in scores if sheet is not chosen]:
        tell(f"{name}: the sheet {quoted(chosen.title)} is read, and not {listed(others)}.", doubt=True)
    return chosen


def _rows(values: Any, formulas: Any, name: str) -> list[Record]:
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows, count = [], 0
    for line, (cells, written) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        if (count := count + max(len(cells), 1)) > MAX_CELLS:
            raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells in a sheet. Save it as CSV.")
        for cell, formula in zip(cells, written, strict=True):
            if cell.value is None and formula.data_type == "f" and cell.data_type != "str":
                raise InputError(
                    f"{name}, sheet {quoted(values.title)}, cell {printable(formula.coordinate)}: this formula has no"
                    " stored result. Open the workbook in a spreadsheet, and save it again."
                )
        if any(texts := [_text(cell) for cell in cells]):
            rows.append((line, texts))
    widest = max((len(texts) for _, texts in rows), default=0)
    if widest * len(rows) > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells in a sheet. Save it as CSV.")
    return [(line, texts + [""] * (widest - len(texts))) for line, texts in rows]


def _text(cell: Any) -> str:
    """A number keeps every digit, and the percent sign or the unit with which the spreadsheet shows it."""
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value).replace("\xa0", " ").strip()
    shown_as = (cell.number_format or "").partition(";")[0]
    if "%" in (digits := _LITERAL.sub("", shown_as)):
        return f"{cell.value * 100:.15g}%"
    # A comma after the digits shows thousands, so the unit beside it is not that of the stored number.
    unit = "" if re.search(r"[0#],(?![0#])", digits) else "".join(map("".join, _LITERAL.findall(shown_as))).strip()
    number = repr(cell.value).removesuffix(".0")
    number += "0" * bool(re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", number))  # Its point is no thousands mark.
    return f"{number} {unit}" if unit and is_unit(unit) else number
