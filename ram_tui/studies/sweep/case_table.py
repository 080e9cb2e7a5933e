"""A sweep's list of cases as Python holds it: a DataFrame, a dict of columns or a list of rows."""

from collections.abc import Mapping
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.values import input_measure, parse_value
from ram_tui.model.case import Case
from ram_tui.model.python_values import (
    CASE_LABELS,
    aligned,
    all_of,
    as_dict,
    described,
    has_keys,
    is_input_column,
    is_missing,
    is_pandas,
    plain,
)
from ram_tui.model.units import convert, split_unit
from ram_tui.studies.engine.batch import KEEP, LABEL, as_column
from ram_tui.studies.engine.plans import Listed, checked, listed_cases
from ram_tui.studies.sweep.case_list import column_meanings
from ram_tui.words import counted, listed


class CaseTable(NamedTuple):
    cases: Listed
    pandas_index: Any
    """The labels of the rows, if they came from pandas, so that the results can be joined to them."""
    notes: list[str]


def case_table(given: Any) -> CaseTable:
    """Read the `cases` of a sweep. As in a file of cases, an empty cell of a table keeps the input as it is."""
    if is_pandas(given, "DataFrame"):
        index = given.index
        table = _from_cells({name: plain(name, cells) for name, cells in as_dict(given, "cases").items()}, list(index))
        return table._replace(pandas_index=index)
    if is_pandas(given, "Series"):
        return case_table(given.to_frame() if _is_one_column(given) else given.to_frame().T)
    if isinstance(given, Case) or not (has_keys(given) or np.iterable(given)):
        raise _refusal(described(given))
    if not has_keys(given):
        return _from_rows(list(all_of("cases", given)))
    columns = aligned(as_dict(given, "cases"))
    if any(isinstance(cells, Mapping) for cells in columns.values()):
        return _from_labelled_cells(columns)
    inputs = {name: plain(name, cells) for name, cells in columns.items() if is_input_column(name)}
    cases = listed_cases(inputs)
    if (labels := _label_column(columns)) is not None:
        cases = _labelled(cases, plain(LABEL, labels))
    return CaseTable(cases, next((it.index for it in columns.values() if is_pandas(it, "Series")), None), [])


def _refusal(what: str) -> InputError:
    return InputError(
        f"cases must be a DataFrame, a dict with a list for each input, a list with a dict for each case, or the name"
        f" of a file, not {what}."
    )


def _is_one_column(series: Any) -> bool:
    """Whether a Series is a column of a table, and so named after an input, rather than one of its rows."""
    return series.name in Case() and not any(label in Case() for label in series.index[:100])


def _from_rows(rows: list[Any]) -> CaseTable:
    """Read cases from one dict for each case, as `DataFrame.to_dict("records")` gives."""
    for row in rows:
        if isinstance(row, Case):
            raise _refusal("a list of Case objects. For each, pass its .changes()")
        if not has_keys(row):
            raise _refusal(f"a list that holds {described(row)}")
    rows = [as_dict(row, "A case") for row in rows]
    names = dict.fromkeys(name for row in rows for name in row)
    return _from_cells({name: plain(name, [row.get(name) for row in rows]) for name in names}, list(range(len(rows))))


def _from_labelled_cells(columns: Mapping[str, Any]) -> CaseTable:
    """Read cases from one dict for each input, whose keys name the cases, as `DataFrame.to_dict()` gives."""
    for name, cells in columns.items():
        if not isinstance(cells, Mapping):
            raise InputError(f"cases has a dict for some inputs, so {name} needs one too, not {described(cells)}.")
        if name != "name" and (member := next((it for it in islice(cells, 100) if f"{name}.{it}" in Case()), None)):
            raise InputError(f"The keys under {name} in cases name the cases. For a subsystem, write {name}.{member}.")
    labels = list(dict.fromkeys(label for cells in columns.values() for label in cells))
    return _from_cells({name: plain(name, [*map(cells.get, labels)]) for name, cells in columns.items()}, labels)


def _from_cells(columns: Mapping[Any, Any], index: list[Any]) -> CaseTable:
    """Read cases from equally long columns. They are named by a column of names, or else by the index."""
    if odd := [heading for heading in columns if not isinstance(heading, str)]:
        raise InputError(f"Each column of cases must have the name of an input, not {described(odd[0])}.")
    meanings = column_meanings(list(columns), "cases")
    given = {name: (columns[heading], unit) for heading, (name, unit) in meanings.items()}
    named = LABEL in given or index != list(range(len(index)))
    labels, _ = given.pop(LABEL, (index, ""))
    if not given or not index:
        raise InputError("cases is empty: it needs a column for each input, and a row for each case.")
    read = {name: _column(name, cells, unit, labels) for name, (cells, unit) in given.items()}
    empty = {name: count for name, cells in read.items() if (count := cells.tolist().count(KEEP))}
    where = listed([f"{name} ({counted(count)})" for name, count in empty.items()], 5)
    notes = [f"Where its cell is empty, an input keeps the value that the sweep starts from: {where}."] * bool(empty)
    return CaseTable(_labelled(Listed(read), labels) if named else Listed(read), None, notes)


def _column(name: str, cells: Any, unit: str, labels: Any) -> Any:
    """One input's values, converted. `unit` is that of the column's heading, if it has one."""
    if isinstance(cells, np.ndarray) and np.isfinite(cells).all():
        return listed_cases({name: convert(cells, unit, input_measure(name)) if unit else cells}).columns[name]
    return as_column([_cell(name, cell, unit, label) for cell, label in zip(cells, labels, strict=True)])


def _cell(name: str, cell: Any, unit: str, label: Any) -> Any:
    if is_missing(cell) or (isinstance(cell, str) and not cell.strip()):
        return KEEP
    try:
        if isinstance(cell, str):
            has_own_unit = split_unit(cell)[1] or cell.strip()[0].isalpha()
            return checked(name, parse_value(name, cell if has_own_unit else f"{cell} {unit}".strip()))
        value = checked(name, cell)
        return convert(value, unit, input_measure(name)) if unit and isinstance(cell, int | float) else value
    except InputError as error:
        raise InputError(f"In the row {_words(label)[:60]!a} of cases: {error}") from None


def _label_column(columns: Mapping[Any, Any]) -> Any:
    return next((cells for heading, cells in columns.items() if str(heading).strip().lower() in CASE_LABELS), None)


def _labelled(cases: Listed, labels: Any) -> Listed:
    if not isinstance(labels, list | np.ndarray) or len(labels) != cases.size:
        raise InputError(f"cases needs a list of names, one for each of its {counted(cases.size)}.")
    return Listed({LABEL: np.array([*map(_words, labels)], object), **cases.columns})


def _words(label: Any) -> str:
    if isinstance(label, tuple):
        return ", ".join(map(_words, label))
    return "" if is_missing(label) else f"{label:.12g}" if isinstance(label, float) else str(label)
