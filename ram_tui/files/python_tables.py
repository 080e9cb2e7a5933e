"""The cells of a table as Python holds it: a DataFrame, a dict of columns or a list of rows."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ram_tui.errors import InputError, quoted, suggestion
from ram_tui.files.table import Cells, column_name, count_expected
from ram_tui.model.inputs.python_values import (
    aligned,
    all_of,
    as_dict,
    described,
    has_keys,
    is_input_column,
    is_pandas,
    plain,
)
from ram_tui.notes import tell

_SAVED_INDEX = re.compile(r"Unnamed: 0(\.[0-9]+)?")
"""What `pandas.read_csv` calls the index that `to_csv` has saved."""
_ROW_NUMBERS = re.compile(r"(^|_)(id|index|no|number|row|run|concept)$")
"""An index of numbers with such a name was not meant as an input."""


def python_cells(given: Any, name: str, expect: Collection[str]) -> Cells:
    """The cells of a table in any form that `DataFrame.to_dict` gives, or of the DataFrame itself."""
    labels: Sequence[Any] | None = None
    if not has_keys(given):
        columns = _columns_of_rows(given, name)
    else:
        columns = aligned(as_dict(given, name))
        if any(isinstance(cells, Mapping) for cells in columns.values()):
            columns, labels = _columns_of_labelled_cells(columns, name)
        elif (index := pandas_index(given)) is not None:
            levels, labels = _read_index(index, list(columns), name, expect)
            columns = levels | columns
    if odd := [heading for heading in columns if not isinstance(heading, str)]:
        raise InputError(f"Each column of {name} must have the name of an input, not {described(odd[0])}.")
    for heading in list(filter(_SAVED_INDEX.fullmatch, columns)):
        labels = _cells(heading, columns.pop(heading))
    cells = [_cells(heading, column) for heading, column in columns.items()]
    if len(set(map(len, cells))) > 1:
        lengths = ", ".join(f"{heading} has {len(column):,}" for heading, column in zip(columns, cells, strict=True))
        raise InputError(f"{name} needs equally many values in each column, but {lengths}.")
    if labels is not None and all(isinstance(it, int | float) and it == number for number, it in enumerate(labels)):
        labels = None
    return Cells(list(columns), cells, None if labels is None else list(labels))


def pandas_index(given: Any) -> Any:
    """The index of a DataFrame, or of the first Series in a dict of columns. None if there is neither."""
    if is_pandas(given, "DataFrame"):
        return given.index
    columns = given.values() if isinstance(given, Mapping) else ()
    return next((cells.index for cells in columns if is_pandas(cells, "Series")), None)


def _read_index(index: Any, headings: list[Any], name: str, expect: Collection[str]) -> tuple[dict[str, Any], Any]:
    """The levels of an index that are named as columns are, and the labels that the other levels give the rows."""
    columns, others = {}, []
    for level, heading in enumerate(index.names):
        values = index.get_level_values(level)
        is_candidate = isinstance(heading, str) and heading not in headings
        if is_candidate and count_expected([heading], expect):
            columns[heading] = values
            continue
        others.append(values.tolist())
        if is_candidate and values.dtype.kind in "iuf" and not _ROW_NUMBERS.search(column_name(heading)):
            tell(f"{name}: the index {quoted(heading)} only names the rows.{_near_miss(heading, expect)}", doubt=True)
    return columns, list(zip(*others, strict=True)) if len(others) > 1 else next(iter(others), None)


def _near_miss(heading: str, expect: Collection[str]) -> str:
    """A suggestion among the expected names of about the same length, which a misspelling would have."""
    return suggestion(column_name(heading), [name for name in expect if abs(len(name) - len(heading)) <= 1])


def _columns_of_rows(given: Any, name: str) -> dict[Any, Any]:
    if not np.iterable(given):
        raise _refusal(name, described(given))
    rows = []
    for row in all_of(name, given):
        if not has_keys(row):
            raise _refusal(name, f"a list that holds {described(row)}")
        rows.append(as_dict(row, f"A row of {name}"))
    headings = dict.fromkeys(heading for row in rows for heading in row)
    return {heading: _with_gaps([row.get(heading) for row in rows]) for heading in headings}


def _columns_of_labelled_cells(columns: Mapping[Any, Any], name: str) -> tuple[dict[Any, Any], list[Any]]:
    for heading, cells in columns.items():
        if not isinstance(cells, Mapping):
            raise InputError(f"{name} has a dict for some columns, so {heading} needs one too, not {described(cells)}.")
    labels = list(dict.fromkeys(label for cells in columns.values() for label in cells))
    return {heading: _with_gaps([*map(cells.get, labels)]) for heading, cells in columns.items()}, labels


def _with_gaps(cells: Any) -> list[Any]:
    """NaN in place of None. Only in a plain list of values does None stay, since there it is not left by pandas."""
    return [math.nan if cell is None else cell for cell in cells]


def _cells(heading: str, column: Any) -> Any:
    """A column as a list of plain values, an array of numbers or a Pint array."""
    if not is_input_column(heading) and isinstance(column, list):
        return column  # Names and remarks may be anything that can be printed.
    if isinstance(column, list) and set(map(type, column)) <= {int, float}:
        with suppress(OverflowError):
            return np.array(column, dtype=float)
    cells = plain(heading, column)
    if isinstance(cells, list | set):
        return _with_gaps(cells) if is_pandas(column, "Series", "Index") else list(cells)
    dimensions = np.ndim(getattr(cells, "magnitude", cells))
    if dimensions > 1:
        raise InputError(f"{heading} takes a flat list of values, with one for each row.")
    return cells if dimensions else [cells]


def _refusal(name: str, what: str) -> InputError:
    return InputError(
        f"{name} must be a DataFrame, a dict with a list for each column, a list with a dict for each row, or the name"
        f" of a file, not {what}."
    )
