"""A list of cases in a CSV file: a column for each input, and a row for each case."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.sheet import Row, read_sheet
from ram_tui.files.text import MEGABYTE
from ram_tui.files.values import parse_value
from ram_tui.model import fields
from ram_tui.model.parametric import SUMMARY
from ram_tui.studies.engine.batch import KEEP, LABEL, NO_ANSWER, as_column
from ram_tui.studies.engine.names import input_name
from ram_tui.studies.engine.plans import Listed, checked

MAX_BYTES = 16 * MEGABYTE

_LABELS = (LABEL, "name", "label")
_REMARKS = ("note", "remark", "comment", "description")


def read_cases(path: str | Path) -> Listed:
    """An empty cell keeps the input as it is. Remarks are passed over, and so are the results in a sweep's own file."""
    sheet = read_sheet(path, expect=[*fields.FIELDS, *fields.names(), *_LABELS], limit=MAX_BYTES)
    label = next((column for column in sheet.columns if column in _LABELS), None)
    columns: dict[str, Any] = {LABEL: np.array([row.text(label) for row in sheet.rows], object)} if label else {}
    own_file = NO_ANSWER in sheet.columns and SUMMARY[0] in sheet.columns
    for column in sheet.columns[: sheet.columns.index(SUMMARY[0])] if own_file else sheet.columns:
        if column == label or column.removesuffix("s") in _REMARKS:
            continue
        try:
            name = input_name(column)
        except InputError as error:
            raise InputError(f"{sheet.name}: each column must name an input. {error}") from None
        columns[name] = as_column([_cell(row, name) for row in sheet.rows])
    if not sheet.rows or not columns.keys() - {LABEL}:
        raise InputError(f"{sheet.name} has no cases: it needs a row of input names, then a row for each case.")
    return Listed(columns)


def _cell(row: Row, name: str) -> Any:
    text = row.text(name)
    try:
        if not text:
            return KEEP
        if text[0].isalpha():
            return _word(name, text)
    except InputError as error:
        raise row.error(name, str(error)) from None
    number = row.number(name)
    try:
        return checked(name, number)
    except InputError as error:
        raise row.error(name, str(error)) from None


@cache
def _word(name: str, text: str) -> Any:
    return checked(name, parse_value(name, text))
