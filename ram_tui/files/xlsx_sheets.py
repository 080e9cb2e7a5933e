"""The worksheets of an .xlsx workbook as rows of text, so that they are read just as a CSV file is."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.sheet_layout import ROWS_SEARCHED, Record
from ram_tui.files.table import count_expected, plain_letters, starts_as_number
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.model.inputs.units import is_unit
from ram_tui.notes import tell
from ram_tui.words import listed

MAX_UNPACKED = 64 * MEGABYTE
MAX_CELLS = 2_000_000

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')
"""Text in a number format: in quotes, after a backslash, or as a currency, which is how `[$kg]` comes about."""
_PLACEHOLDERS = re.compile(r"General|[0#?][0#?.,/ ]*(?:E[-+][0#]+)?|[@.]", re.IGNORECASE)
_MULTIPLES = ("k", "K", "M", "MM")
"""After a number that is shown in thousands or millions, these say so, and are no kelvins or metres."""
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL_NAMESPACES = {
    b"spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"officeDocument/relationships": b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def worksheet_rows(data: bytes, name: str, expect: Collection[str], title: str | None) -> tuple[str, list[Record]]:
    """The title and the rows of one worksheet: the named one, or else one that has the expected columns."""
    from openpyxl import load_workbook

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            raise InputError(f"{name} unpacks to more than the limit of {MAX_UNPACKED // MEGABYTE} MB. Save it as CSV.")
        settings = archive.read("xl/workbook.xml")
        if _STRICT in settings:
            data = _from_strict(archive)
        with (
            _without_openpyxl_warnings(),
            closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)) as values,
            closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as formulas,
        ):
            chosen = _named(values, title, name) if title else _likeliest(values, expect, name)
            rows = _rows(chosen, formulas[chosen.title], name, is_calculated=not _NOT_CALCULATED.search(settings))
            # In the mode that reads large workbooks quickly, openpyxl does not give the merged cells.
            return chosen.title, _with_merges_filled(rows, _MERGED.findall(archive.read(chosen._worksheet_path)), name)
    except (InputError, Warning):  # A program may have made errors of our own warnings.
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise.
        raise InputError(f"{name} is a damaged workbook. Save it again, as .xlsx or CSV.") from None


@contextmanager
def _without_openpyxl_warnings() -> Iterator[None]:
    """Its warnings are about styles and charts that it drops. Our own must still reach a Python program."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")
        yield


def sheet_titles(path: Path) -> list[str]:
    """The titles of a workbook's visible sheets. Any other file has none, and its reader says what is wrong."""
    from openpyxl import load_workbook

    with suppress(Exception), _without_openpyxl_warnings(), zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) <= MAX_UNPACKED:
            with closing(load_workbook(path, read_only=True, keep_links=False)) as workbook:
                return [sheet.title for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    return []


def _from_strict(archive: zipfile.ZipFile) -> bytes:
    """A Strict Open XML workbook as a usual one. For its cells, the two differ only in their namespaces."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as usual:
        for member in archive.namelist():
            content = archive.read(member)
            for ending, namespace in _USUAL_NAMESPACES.items():
                content = content.replace(_STRICT + ending, namespace)
            usual.writestr(member, content)
    return stream.getvalue()


def _named(workbook: Any, title: str, name: str) -> Any:
    for sheet in workbook.worksheets:
        if sheet.title.casefold() == title.strip().casefold():
            return sheet
    titles = [quoted(sheet.title) for sheet in workbook.worksheets]
    raise InputError(f"{name} has no sheet {quoted(title)}. It has {listed(titles, 20)}.")


def _likeliest(workbook: Any, expect: Collection[str], name: str) -> Any:
    """The sheet that has the expected columns. If several do, the one that was open when the workbook was saved."""
    scores = {}
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # Some programs state a wrong size, which would cut the table short.
        top = [[str(cell) for cell in row if cell is not None] for row in islice(sheet.values, ROWS_SEARCHED)]
        if any(top):
            best = max(count_expected(row, expect) for row in top)
            scores[sheet] = (best > 0, sheet.sheet_state == "visible", best > 1, sheet is workbook.active, best)
    if not scores:
        raise InputError(f"{name} is empty.")
    chosen = max(scores, key=scores.__getitem__)
    if others := [quoted(sheet.title) for sheet in scores if sheet is not chosen]:
        tell(f"{name}: the sheet {quoted(chosen.title)} is read, and not {listed(others)}.", doubt=True)
    return chosen


def _rows(values: Any, formulas: Any, name: str, *, is_calculated: bool) -> list[Record]:
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows, count, unknown = [], 0, set[str]()
    for line, (cells, written) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        if (count := count + max(len(cells), 1)) > MAX_CELLS:
            raise _too_large(name)
        for cell, formula in zip(cells, written, strict=True):
            if formula.data_type == "f" and _has_no_result(cell, is_calculated):
                raise InputError(
                    f"{name}, sheet {quoted(values.title)}, cell {printable(formula.coordinate)}: this formula has no"
                    " stored result. Open the workbook in a spreadsheet, recalculate it, and save it again."
                )
        if any(texts := [_text(cell, unknown) for cell in cells]):
            rows.append((line, texts))
    if unknown:
        words = listed([*map(quoted, sorted(unknown))], 5)
        tell(f"{name}: cells are formatted with {words}, which RAM does not read as a unit.", doubt=True)
    widest = max((len(texts) for _, texts in rows), default=0)
    if widest * len(rows) > MAX_CELLS:
        raise _too_large(name)
    return [(line, texts + [""] * (widest - len(texts))) for line, texts in rows]


def _too_large(name: str) -> InputError:
    return InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells in a sheet. Save it as CSV.")


def _has_no_result(cell: Any, is_calculated: bool) -> bool:
    """Whether a formula was never worked out. A program that cannot do so stores 0, and asks for a recalculation."""
    if cell.value is None:
        return bool(cell.data_type != "str")
    return not is_calculated and cell.value in (0, time(0), timedelta(0)) and cell.value is not False


def _with_merges_filled(rows: list[Record], merges: list[bytes], name: str) -> list[Record]:
    """The rows with a merged value in each cell that it covers, in those rows and columns that hold anything else."""
    from openpyxl.utils import range_boundaries

    lines = [line for line, _ in rows]
    used = sorted({position for _, texts in rows for position, text in enumerate(texts) if text}) if merges else []
    filled = 0
    for merge in merges:
        left, top, right, bottom = range_boundaries(merge.decode())
        covered = rows[bisect_left(lines, top) : bisect_right(lines, bottom)]
        positions = used[bisect_left(used, left - 1) : bisect_left(used, right)]
        if not covered or covered[0][0] != top or left - 1 not in positions or not (text := covered[0][1][left - 1]):
            continue
        if (filled := filled + len(covered) * len(positions)) > MAX_CELLS:
            raise _too_large(name)
        is_value = is_unit(text) or (starts_as_number(text) and len(text.split()) <= 2)
        if not is_value and not any(covered[0][1][: left - 1]) and not any(covered[0][1][right:]):
            continue  # It is a title.
        for _, texts in covered:
            for position in positions:
                texts[position] = text
    return rows


def _text(cell: Any, unknown: set[str]) -> str:
    """A number keeps every digit, and the percent sign or the unit with which the spreadsheet shows it.

    Other words that are shown beside it are added to `unknown`.
    """
    if isinstance(cell.value, timedelta | time | datetime) and re.search(r"\[(?:h+|m+|s+)\]", cell.number_format, re.I):
        from openpyxl.utils.datetime import to_excel

        hours = float(f"{to_excel(cell.value) * 24:.15g}")
        return f"{_digits(hours)} h"
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value).replace("\xa0", " ").replace("_x000D_", " ").strip()
    shown_as = (cell.number_format or "").partition(";")[0]
    if "%" in (digits := _LITERAL.sub("", shown_as)):
        return f"{cell.value * 100:.15g}%"
    beside = "".join(map("".join, _LITERAL.findall(shown_as))) + _PLACEHOLDERS.sub("", digits)
    unit = plain_letters(beside).strip(" ()")
    # Each comma after the digits shows a thousandth of the stored number, and the unit is that of what is shown.
    commas = found[1] if (found := re.search(r"[0#](,+)(?![0#,])", digits)) else ""
    if commas and unit in _MULTIPLES:
        return _digits(cell.value)
    if is_unit(unit):
        return f"{_digits(cell.value / 1000 ** len(commas))} {unit}"
    if re.search(r"[^\W\d]{2}", unit):
        unknown.add(unit)
    return _digits(cell.value)


def _digits(value: float) -> str:
    """A number as text. One such as 1.234 gets another 0, so that its point cannot pass for a thousands mark."""
    number = repr(value).removesuffix(".0")
    return f"{number}0" if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", number) else number
