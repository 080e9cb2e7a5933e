"""The check of every argument of the Python API, made from the annotations of its functions.

An ordinary Python value either becomes what the function expects, or raises an InputError that says what to pass.
A study's declaration then checks its limits and choices, and the function itself checks names.
"""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import wraps
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.python_values import as_dict, described, has_keys, is_pandas, plain
from ram_tui.model.inputs.typed_numbers import number_and_unit
from ram_tui.model.inputs.units import Measured

Reader = Callable[[str, Any], Any]
"""Takes an argument's name and value, and gives the value to use."""


def _refusal(name: str, wanted: str, value: object) -> InputError:
    return InputError(f"{name} must be {wanted}, not {described(value)}.")


def _case(name: str, value: Any) -> Case:
    if isinstance(value, Case):
        return value
    if isinstance(value, str | os.PathLike):
        advice = f"For the vehicle in a file, pass load({str(value)[:200]!r})."
    elif isinstance(getattr(value, "case", None), Case):
        advice = "Pass its .case."
    elif isinstance(value, list | tuple):
        advice = "Pass one at a time, or one Case with lists of numbers, which is a batch."
    elif has_keys(value):
        advice = "Put Case(...) around it."
    else:
        advice = "Make one with Case(dry_weight=165_000) or load(path)."
    raise InputError(f"{_refusal(name, 'a Case', value)} {advice}")


def _concepts(name: str, value: Any) -> Any:
    """One case, or several in a list or in a dict by name."""
    if isinstance(value, list | tuple) and value:
        return [_case(f"Each of {name}", each) for each in value]
    if isinstance(value, dict) and any(isinstance(each, Case) for each in value.values()):
        return {key: _case(f"Each of {name}", each) for key, each in value.items()}
    return _case(name, value)


def _number(name: str, value: Any) -> float:
    number = plain(name, value)
    if not isinstance(number, int | float) or abs(number) > 1e300:
        raise _refusal(name, "one number", value)
    return number


def _whole_number(name: str, value: Any) -> int:
    if not isinstance(value, int) and _number(name, value) % 1 != 0:
        raise _refusal(name, "a whole number", value)
    return int(value)


def _flag(name: str, value: Any) -> bool:
    if not isinstance(flag := plain(name, value), int | float | None) or flag not in (0, 1, None):
        raise _refusal(name, "True or False", value)
    return bool(flag)


def _text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise _refusal(name, "text", value)
    return str.__str__(value)


def _texts(name: str, value: Any) -> str | list[str]:
    if isinstance(value, str):
        return _text(name, value)
    texts = [] if value is None else list(value) if isinstance(value, Mapping) else plain(name, value)
    if not isinstance(texts, list | set | np.ndarray):
        raise _refusal(name, "text, or a list of texts", value)
    return [_text(f"Each of {name}", text) for text in texts]


def _quantity(name: str, value: Any) -> Any:
    """One number, or one with a unit, which the function converts."""
    if isinstance(value, str):
        with suppress(InputError):
            if number_and_unit(value)[1]:
                return value
    elif hasattr(value, "m_as"):
        _number(name, value.magnitude)
        return value
    return _number(name, value)


def _pair(name: str, value: Any) -> tuple[Any, Any]:
    ends = list(value) if hasattr(value, "m_as") and np.ndim(value.magnitude) else plain(name, value)
    if not isinstance(ends, list | np.ndarray) or len(ends) != 2:
        raise _refusal(name, "two numbers, as in (1996, 2030)", value)
    return _quantity(f"Each end of {name}", ends[0]), _quantity(f"Each end of {name}", ends[1])


def _path(name: str, value: Any) -> str | Path:
    if not isinstance(value, str | os.PathLike):
        raise _refusal(name, "the name of a file, as text or a Path", value)
    return value if isinstance(value, str | Path) else os.fsdecode(value)


def _by_input(name: str, value: Any) -> dict[str, Any]:
    """The values to vary, or the distribution, of each input."""
    if is_pandas(value, "DataFrame"):
        raise InputError(
            f"{name} must be a dict by input, not a DataFrame. For a table with a row for each case, use"
            " sweep(case, cases=table)."
        )
    entries = {_text(f"Each key of {name}", key): plain(key, entry) for key, entry in as_dict(value, name).items()}
    for key, entry in entries.items():
        if isinstance(entry, dict):
            raise InputError(
                f"{name} takes a list or text for {key[:80]}, not a dict. Name one subsystem after a dot, as in"
                " crews.tiles. For a table with a row for each case, use sweep(case, cases=table)."
            )
    return entries


def _executor(name: str, value: Any) -> Any:
    if not hasattr(value, "submit") or isinstance(value, type):
        raise _refusal(name, "an executor, such as concurrent.futures.ProcessPoolExecutor()", value)
    return value


def _function(name: str, value: Any) -> Any:
    if value is not False and not callable(value):
        raise _refusal(name, "a function of (done, total)", value)
    return value


def _optional(read: Reader) -> Reader:
    return lambda name, value: None if value is None else read(name, value)


_READERS: dict[object, Reader] = {
    Case: _case,
    Case | Sequence[Case] | Mapping[str, Case]: _concepts,
    float: _number,
    Measured: _quantity,
    int: _whole_number,
    bool: _flag,
    str: _text,
    str | float: lambda name, value: (_text if isinstance(value, str) else _number)(name, value),
    str | Iterable[str]: _texts,
    str | Path: _path,
    tuple[float, float]: _pair,
    Mapping[str, Any]: _by_input,
    "Executor | None": _optional(_executor),
    Callable[[int, int], None]: _function,
    object: lambda name, value: value,  # The function reads it itself.
}


def _reader(annotation: Any) -> Reader:
    """The function that checks one kind of argument. A kind with none raises KeyError, so none goes unchecked."""
    if get_origin(annotation) is Literal:
        return _text
    if get_origin(annotation) in (Union, UnionType) and NoneType in (kinds := get_args(annotation)):
        return _optional(_reader(Union[tuple(kind for kind in kinds if kind is not NoneType)]))  # noqa: UP007
    return _READERS[annotation]


def checked(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function of the Python API, with each argument read by the reader of its annotation."""
    parameters = inspect.signature(function).parameters
    readers = {name: _reader(parameter.annotation) for name, parameter in parameters.items()}
    positional = [name for name, parameter in parameters.items() if parameter.kind is not parameter.KEYWORD_ONLY]

    @wraps(function)
    def public(*values: Any, **named: Any) -> Any:
        # Arguments that the function does not have pass unread, for Python's own TypeError.
        read = [readers[name](name, value) for name, value in zip(positional, values, strict=False)]
        named = {name: readers[name](name, value) if name in readers else value for name, value in named.items()}
        return function(*read, *values[len(read) :], **named)

    public.__module__ = "ram_tui"  # Where pickle finds it, for a pool of processes.
    return public
