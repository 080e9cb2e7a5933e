"""The values that Python users pass (pandas, NumPy, Decimal, generators), reduced to the few that the model knows.

pandas is never imported here: if nobody else has imported it, no value can be one of its objects.
"""

import math
import sys
from collections import Counter
from collections.abc import Iterable, Mapping, Set, Sized
from datetime import timedelta
from itertools import islice
from numbers import Number
from typing import Any

import numpy as np

from ram_tui.errors import InputError, warn_user
from ram_tui.model.inputs.fields import FIELDS, Untyped

MAX_VALUES = 100_000_000
MAX_GENERATED = 10_000_000
"""The most values taken from a generator, which may never end."""
MAX_NESTING = 4

CASE_LABELS = ("case", "name", "label")
REMARKS = ("note", "remark", "comment", "description")
"""With or without an s. A table of cases may have such columns beside its inputs."""

_PLAIN = (float, int, str, bool, type(None), Untyped)


def is_pandas(value: object, *kinds: str) -> bool:
    """Whether a value is of one of the named pandas classes, such as "Series"."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, tuple(getattr(pandas, kind) for kind in kinds))


def described(value: object) -> str:
    """A value for an error message: itself if it is a number or text, else its type."""
    if isinstance(value, type):
        return f"the class {value.__name__}"
    if isinstance(value, str | Number | None):
        return ascii(value)[:60] if not isinstance(value, int) or abs(value) < 1e60 else "a number so large"
    kind = type(value).__name__
    return f"{'an' if kind[0] in 'aeiouAEIOU' or kind == 'ndarray' else 'a'} {kind}"


def is_missing(value: object) -> bool:
    """Whether a plain value is an empty cell, as pandas has them."""
    return value is None or (isinstance(value, float) and math.isnan(value))


def plain(name: str, value: Any, depth: int = 0) -> Any:
    """A value as a float, int, text or None, a new array of floats, or a list, set or dict of such.

    What is missing or masked becomes NaN. A Pint quantity stays as it is, and a span of time becomes text with its
    unit. `name` is for the error message.
    """
    if type(value) in _PLAIN or hasattr(value, "m_as"):
        return value
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, timedelta):
        return f"{value / timedelta(hours=1)!r} h"
    if depth > MAX_NESTING:
        raise InputError(f"{name} takes a value or a flat list of values, not lists within lists.")
    if isinstance(value, Mapping) or is_pandas(value, "DataFrame"):
        return {key: plain(name, entry, depth + 1) for key, entry in as_dict(value, name).items()}
    if isinstance(value, np.generic | np.ndarray) or (hasattr(type(value), "__array__") and not _has_own_dtype(value)):
        return _from_array(name, value, depth)
    if isinstance(value, range):
        return _from_array(name, np.array(all_of(name, value)), depth)
    if isinstance(value, Iterable) and not isinstance(value, bytes | bytearray):
        items = [plain(name, item, depth + 1) for item in all_of(name, value)]
        unordered = isinstance(value, set | frozenset) and all(type(item) in _PLAIN for item in items)
        return set(items) if unordered else items
    return _number(name, value)


def _number(name: str, value: Any) -> float:
    pandas = sys.modules.get("pandas")
    if pandas is not None and value is pandas.NA:
        return math.nan
    try:
        if hasattr(value, "__float__"):
            return float(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} cannot take {described(value)}. Pass a number, text, or a list or array of them.")


def _has_own_dtype(value: Any) -> bool:
    """Whether it is a pandas column with NA, categories or units, which turning it into an array would lose."""
    return type(value).__module__.startswith("pandas") and not isinstance(value.dtype, np.dtype)


def _from_array(name: str, value: Any, depth: int) -> Any:
    if isinstance(value, np.ndarray) and (hasattr(value, "unit") or hasattr(value, "units")):
        raise InputError(f"{name} cannot take the unit of {described(value)}. Pass plain numbers, or a Pint quantity.")
    array = np.asanyarray(value)
    if array.dtype.kind == "m" and np.datetime_data(array.dtype)[0] not in ("generic", "Y", "M"):
        return plain(name, array.astype("timedelta64[us]").tolist(), depth + 1)
    if array.dtype.kind in "OUT":
        return plain(name, array.tolist(), depth + 1)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} cannot take values of type {array.dtype}. Pass real numbers, or text.")
    with np.errstate(over="ignore"):
        numbers = np.array(array, dtype=float)
    if type(array) is not np.ndarray:
        numbers[np.ma.getmaskarray(array)] = np.nan
    return numbers if numbers.ndim else float(numbers)


def all_of(name: str, values: Iterable[Any]) -> Iterable[Any]:
    """The items of a collection or a generator, unless they are too many."""
    if isinstance(values, Sized):
        # The length of a range may be too large for len().
        if values[MAX_VALUES:] if isinstance(values, range) else len(values) > MAX_VALUES:
            raise InputError(f"{name} has too many values: the limit is {MAX_VALUES:,} cases.")
        return values
    taken = list(islice(values, MAX_GENERATED + 1))
    if len(taken) > MAX_GENERATED:
        raise InputError(f"{name}: a generator may give at most {MAX_GENERATED:,} values. Pass an array for more.")
    return taken


def has_keys(value: object) -> bool:
    """Whether a value reads as a dict does, as a Series and a DataFrame do."""
    return hasattr(type(value), "keys")


def as_dict(given: Any, name: str) -> dict[Any, Any]:
    """The entries of a mapping or a Series, or the columns of a DataFrame, as they are."""
    if not has_keys(given):
        if given is None or (isinstance(given, list | tuple | Set) and not given):
            return {}
        raise InputError(f"{name} must be a dict from the names of inputs to their values, not {described(given)}.")
    keys = list(given.keys())
    if len(set(keys)) < len(keys):
        [(twice, _)] = Counter(keys).most_common(1)
        raise InputError(f"{name} has {described(twice)} more than once. Keep one of them.")
    return {key: given[key] for key in keys}


def with_indexed_inputs(given: Any) -> Any:
    """A DataFrame with a column for each input that `set_index` has moved to its index. Anything else is unchanged."""
    if not is_pandas(given, "DataFrame"):
        return given
    levels = [name for name in given.index.names if isinstance(name, str) and name not in given.columns]
    inputs = [name for name in levels if name.partition(".")[0] in FIELDS and is_input_column(name)]
    return given.assign(**{name: given.index.get_level_values(name) for name in inputs})


def is_input_column(heading: object) -> bool:
    """Whether a column of a table of cases holds an input, rather than the cases' names or remarks on them."""
    word = str(heading).strip().lower()
    return word not in CASE_LABELS and word.removesuffix("s") not in REMARKS


def aligned(columns: Mapping[str, Any]) -> dict[str, Any]:
    """The same columns of a batch, with each Series in the order of the first one, as pandas would pair them."""
    found = dict(columns)
    series = [(name, value) for name, value in columns.items() if is_pandas(value, "Series")]
    for name, value in series[1:]:
        first, index = series[0][0], series[0][1].index
        if len(value) != len(index) or value.index.equals(index):
            continue
        if index.is_unique and value.index.is_unique and index.isin(value.index).all():
            found[name] = value.reindex(index)
        else:
            warn_user(
                f"The Series for {first} and {name} have different labels, so their values are paired by position."
                " If that is meant, pass .to_numpy()."
            )
    return found
