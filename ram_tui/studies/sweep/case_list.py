"""A list of cases in a CSV file or a workbook: a column for each input, and a row for each case."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.sheet import NO_UNIT, Row, read_sheet, tell_passed_over
from ram_tui.files.sheet_layout import column_name, plain_letters, split_heading
from ram_tui.files.text import MEGABYTE, printable, quoted
from ram_tui.files.values import converted, input_measure, parse_value
from ram_tui.model import fields
from ram_tui.model.labels import unit_of
from ram_tui.model.parametric import SUMMARY
from ram_tui.model.python_values import CASE_LABELS, REMARKS
from ram_tui.model.units import Measure, convert, is_unit, split_unit
from ram_tui.studies.engine.batch import KEEP, LABEL, NO_ANSWER, as_column
from ram_tui.studies.engine.names import input_name
from ram_tui.studies.engine.plans import Listed, checked
from ram_tui.words import words_of

MAX_BYTES = 16 * MEGABYTE


class Meaning(NamedTuple):
    name: str
    """An input, or LABEL."""
    unit: str = ""
    """That of the heading, if it is not the model's own."""


def read_cases(path: str | Path, encoding: str | None = None, worksheet: str | None = None) -> Listed:
    """Read a file of cases. An empty cell keeps the input as it is."""
    sheet = read_sheet(
        path, expect=[*_spellings(), *CASE_LABELS], limit=MAX_BYTES, encoding=encoding, worksheet=worksheet
    )
    meanings = column_meanings(list(sheet.headings.values()), sheet.name)
    if not sheet.rows or not {meaning.name for meaning in meanings.values()} - {LABEL}:
        raise InputError(f"{sheet.name} has no cases: it needs a row of input names, then a row for each case.")
    columns: dict[str, Any] = {}
    for column, heading in sheet.headings.items():
        name, unit = meanings.get(heading, Meaning(""))
        if name == LABEL:
            columns = {LABEL: np.array([row.text(column) for row in sheet.rows], object), **columns}
        elif name:
            measure = input_measure(name)
            columns[name] = as_column([_cell(row, column, name, measure, unit) for row in sheet.rows])
            _show_conversion(sheet.rows, column, name, unit)
    return Listed(columns)


def column_meanings(headings: Sequence[str], source: str) -> dict[str, Meaning]:
    """The headings that are read. The user is told of the others: remarks, and the results in a sweep's own file."""
    names = [_spellings().get(name := column_name(split_heading(heading)[0]), name) for heading in headings]
    own_file = SUMMARY[0] in names and (NO_ANSWER in names or len({*SUMMARY} - {*names}) < len(SUMMARY) / 2)
    label = next((heading for heading in headings if column_name(heading) in CASE_LABELS), None)
    meanings: dict[str, Meaning] = {}
    for heading in headings[: names.index(SUMMARY[0])] if own_file else headings:
        if column_name(heading).removesuffix("s") not in REMARKS:
            meaning = Meaning(LABEL) if heading == label else _meaning(heading, source)
            if twin := next((other for other in meanings if meanings[other].name == meaning.name), None):
                raise InputError(f"{source}: the columns {quoted(twin)} and {quoted(heading)} are both {meaning.name}.")
            meanings[heading] = meaning
    tell_passed_over(source, [heading for heading in headings if heading not in meanings])
    return meanings


@cache
def _spellings() -> dict[str, str]:
    """Each input under its name and its plain words, and the results that a sweep's own file has."""
    names = [*SUMMARY, *fields.FIELDS, *fields.names()]
    return {column_name(words_of(name)): name for name in names} | {name: name for name in names}


def _meaning(heading: str, source: str) -> Meaning:
    plain = plain_letters(heading)
    stem, unit = (plain, "") if column_name(plain) in _spellings() and "%" not in plain else _split(plain)
    try:
        name = input_name(_spellings().get(column_name(stem)) or column_name(stem) or stem)
    except InputError as error:
        raise InputError(f"{source}: each column must name an input. {error}") from None
    if unit.casefold() in NO_UNIT or unit == unit_of(name):
        return Meaning(name)
    try:
        convert(1.0, unit, input_measure(name))
    except InputError as error:
        raise InputError(f"{source}, column {quoted(heading)}: {printable(str(error))}.") from None
    return Meaning(name, unit)


def _split(heading: str) -> tuple[str, str]:
    """A heading's input and unit. The unit may also be the last word, as in dry_weight_kg and Fill rate %."""
    stem, _, last = heading.replace("%", " %").replace("_", " ").strip().rpartition(" ")
    if not split_heading(heading)[1] and column_name(stem) in _spellings() and is_unit(last):
        return stem, last
    return split_heading(heading)


def _cell(row: Row, column: str, name: str, measure: Measure, unit: str) -> Any:
    if not (text := row.text(column)):
        return KEEP
    number = None if text[0].isalpha() else row.quantity(column, measure, unit)
    try:
        return _word(name, text) if number is None else checked(name, number)
    except InputError as error:
        raise row.error(column, str(error)) from None


@cache
def _word(name: str, text: str) -> Any:
    return checked(name, parse_value(name, text))


def _show_conversion(rows: Sequence[Row], column: str, name: str, heading_unit: str) -> None:
    """Tell the user how a column was converted, by its first cell in each unit."""
    first: dict[str, Row] = {}
    for row in rows:
        if (text := row.text(column)) and not text[0].isalpha():
            first.setdefault(split_unit(text)[1] or heading_unit, row)
    for unit, row in first.items():
        if unit and (number := row.quantity(column, Measure(unit), unit)) is not None:
            converted([number], unit, input_measure(name), f"{name}, as on line {row.line}")
