"""A list of cases, from a file or from Python: a table with a column for each input, and a row for each case."""

from collections.abc import Mapping
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError, printable, quoted
from ram_tui.files.python_tables import pandas_index
from ram_tui.files.sheet import read_sheet
from ram_tui.files.subsystem_columns import has_input, share_named
from ram_tui.files.subsystem_table import is_subsystem_table
from ram_tui.files.table import InputTable, Row, cell_text, column_name, name_and_unit
from ram_tui.files.text import MEGABYTE
from ram_tui.files.values import converted, input_measure, parse_value
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.python_values import CASE_LABELS, is_input_column, is_pandas
from ram_tui.model.inputs.subsystem_names import SubsystemNames
from ram_tui.model.inputs.typed_numbers import split_unit
from ram_tui.model.inputs.units import Measure, convert, without_units
from ram_tui.model.labels import unit_of
from ram_tui.notes import tell
from ram_tui.studies.engine.batch import KEEP, LABEL, NO_ANSWER, as_column
from ram_tui.studies.engine.names import input_name
from ram_tui.studies.engine.plans import Listed, check_value, given_column
from ram_tui.words import words_of

MAX_BYTES = 16 * MEGABYTE
_SUBSYSTEMS = (
    "A table of subsystems, such as a mass statement, is read by --subsystems, or by with_subsystems in Python."
)


class CaseList(NamedTuple):
    columns: dict[str, Any]
    """The values of each input, after the names of the cases if they have any."""
    pandas_index: Any
    """The labels of the rows, if they came from pandas, so that the results can be joined to them."""

    @property
    def axis(self) -> Listed:
        return Listed(self.columns)


class Meaning(NamedTuple):
    name: str
    """An input, or LABEL."""
    unit: str = ""
    """That of the heading, if it is not the model's own."""


def read_cases(source: Any, encoding: str | None = None, worksheet: str | None = None) -> CaseList:
    """Read a list of cases from anything that `read_sheet` takes. An empty cell keeps the input as it is."""
    _refuse_other_shapes(source)
    if is_pandas(source, "Series"):
        source = source.to_frame() if _is_one_column(source) else source.to_frame().T
    expect = [*_spellings(), *CASE_LABELS]
    options: dict[str, Any] = {"name": "cases", "encoding": encoding, "worksheet": worksheet}
    table = read_sheet(source, expect=expect, limit=MAX_BYTES, **options)
    try:
        meanings = _meanings(table)
    except InputError:
        if is_subsystem_table(source, **options):
            raise InputError(f"{table.name} has a row for each subsystem, not for each case. {_SUBSYSTEMS}") from None
        raise
    if not table.positions or not {meaning.name for meaning in meanings.values()} - {LABEL}:
        raise InputError(f"{table.name} has no cases: it needs a row of input names, then a row for each case.")
    labels, columns = table.labels, {}
    for column, (name, unit) in meanings.items():
        if name == LABEL:
            labels = [cell_text(cell) for cell in table.cells(column)]
        else:
            columns[name] = _values(table, column, name, unit)
    if labels is not None:
        if share_named(labels, SubsystemNames(Case())) > 0.5 and has_input(columns):
            tell(
                f"{table.name}: each row is run as a case, though it is named as a subsystem. {_SUBSYSTEMS}", doubt=True
            )
        columns = {LABEL: np.array(labels, object), **columns}
    index = pandas_index(source)
    return CaseList(columns, None if index is None else index[table.positions.start : table.positions.stop])


def _refuse_other_shapes(source: Any) -> None:
    """Refuse Python values that would pass for a table of cases, but mean something else."""
    if isinstance(source, Case) or (isinstance(source, list | tuple) and any(isinstance(it, Case) for it in source)):
        raise InputError("cases must be a table, not Case objects. Pass a list with the .changes() of each.")
    for name, cells in source.items() if isinstance(source, Mapping) else ():
        keys = islice(cells, 100) if isinstance(cells, Mapping) and name != "name" else ()
        if member := next((key for key in keys if f"{name}.{key}" in Case()), None):
            raise InputError(f"The keys under {name} in cases name the cases. For a subsystem, write {name}.{member}.")


def _is_one_column(series: Any) -> bool:
    """Whether a Series is a column of a table, and so named after an input, rather than one of its rows."""

    def is_input(label: object) -> bool:
        return isinstance(label, str) and name_and_unit(label, _spellings())[0] in _spellings()

    return is_input(series.name) and not any(map(is_input, series.index[:100]))


def _meanings(table: InputTable) -> dict[str, Meaning]:
    """The columns that are read. The user is told of the others: remarks, and the results in a sweep's own file."""
    stems = [name_and_unit(heading, _spellings())[0] for heading in table.headings.values()]
    names = [_spellings().get(stem, stem) for stem in stems]
    own_file = SUMMARY[0] in names and (NO_ANSWER in names or len({*SUMMARY} - {*names}) < len(SUMMARY) / 2)
    label = next((column for column in table.columns if column in CASE_LABELS), None)
    meanings: dict[str, Meaning] = {}
    for column in table.columns[: names.index(SUMMARY[0])] if own_file else table.columns:
        if column == label:
            meanings[column] = Meaning(LABEL)
        elif is_input_column(column):
            meaning = _meaning(table.headings[column], table.name)
            if twin := next((other for other in meanings if meanings[other].name == meaning.name), None):
                first, second = quoted(table.headings[twin]), quoted(table.headings[column])
                raise InputError(f"{table.name}: the columns {first} and {second} are both {meaning.name}.")
            meanings[column] = meaning
    table.use(*meanings)
    return meanings


@cache
def _spellings() -> dict[str, str]:
    """Each input under its name and its plain words, and the results that a sweep's own file has."""
    names = [*SUMMARY, *fields.FIELDS, *fields.names()]
    return {column_name(words_of(name)): name for name in names} | {name: name for name in names}


def _meaning(heading: str, source: str) -> Meaning:
    stem, unit = name_and_unit(heading, _spellings())
    try:
        name = input_name(_spellings().get(stem) or stem or heading)
    except InputError as error:
        raise InputError(f"{source}: each column must name an input. {error}") from None
    if unit in ("", unit_of(name)):
        return Meaning(name)
    try:
        convert(1.0, unit, input_measure(name))
    except InputError as error:
        raise InputError(f"{source}, column {quoted(heading)}: {printable(str(error))}.") from None
    return Meaning(name, unit)


def _values(table: InputTable, column: str, name: str, unit: str) -> Any:
    """One input's values, converted. `unit` is that of the column's heading, if it has one."""
    cells, measure = table.cells(column), input_measure(name)
    if hasattr(cells, "magnitude"):
        return given_column(name, without_units(name, cells, measure))
    if isinstance(cells, np.ndarray) and np.isfinite(cells).all():
        return given_column(name, convert(cells, unit, measure) if unit else cells)
    values = as_column([_value(row, column, name, measure, unit) for row in table.rows])
    _show_conversion(table, column, name, unit)
    return values


def _value(row: Row, column: str, name: str, measure: Measure, unit: str) -> Any:
    cell = row.cell(column)
    if not fields.is_given(cell) and fields.lookup(name)[0].is_override:
        return None
    if not (text := row.text(column)):
        return KEEP
    is_word = isinstance(cell, str) and text[0].isalpha()
    number = None if is_word else row.quantity(column, measure, unit)
    try:
        return _word(name, text) if is_word else check_value(name, number)
    except InputError as error:
        raise row.error(column, str(error)) from None


@cache
def _word(name: str, text: str) -> Any:
    return check_value(name, parse_value(name, text))


def _show_conversion(table: InputTable, column: str, name: str, heading_unit: str) -> None:
    """Tell the user how a column was converted, by its first cell in each unit."""
    first: dict[str, Row] = {}
    for row in table.rows:
        if isinstance(row.cell(column), str) and (text := row.text(column)) and not text[0].isalpha():
            first.setdefault(split_unit(text)[1] or heading_unit, row)
    for unit, row in first.items():
        converted([row.number_and_unit(column)[0]], unit, input_measure(name), f"{name}, as on line {row.line}")
