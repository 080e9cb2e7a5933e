"""Which cases a sweep runs: every combination of some axes, of which the last changes fastest."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import input_measure
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case, refusal
from ram_tui.model.inputs.fields import Choice
from ram_tui.model.inputs.typed_numbers import number_and_unit
from ram_tui.model.inputs.units import without_units
from ram_tui.studies.engine.batch import LABEL, Columns, as_column
from ram_tui.studies.engine.names import allowed, input_name, input_names
from ram_tui.studies.engine.runner import CHUNK
from ram_tui.studies.engine.typed_lists import refuse_thousands, typed_values, words_in

MAX_CASES = 100_000_000

_LISTED_STEPS = 2_000


class Steps(NamedTuple):
    """Evenly spaced values of one input. They are made as they are needed."""

    name: str
    start: float
    stop: float
    size: int

    @property
    def names(self) -> list[str]:
        return [self.name]

    def at(self, positions: NDArray[np.int64]) -> Columns:
        values = self.start + (self.stop - self.start) * positions / max(self.size - 1, 1)
        return {self.name: np.where(positions == max(self.size - 1, 1), self.stop, values)}


class Listed(NamedTuple):
    """Given values of one input, or of several that change together."""

    columns: Columns

    @property
    def names(self) -> list[str]:
        return list(self.columns)

    @property
    def size(self) -> int:
        return len(next(iter(self.columns.values())))

    def at(self, positions: NDArray[np.int64]) -> Columns:
        return {name: values[positions] for name, values in self.columns.items()}


Axis = Steps | Listed


class Plan:
    def __init__(self, axes: Sequence[Axis]) -> None:
        self.axes = axes
        self.names = [name for axis in axes for name in axis.names]
        self.inputs = input_names(name for name in self.names if name != LABEL)
        self.size = math.prod(axis.size for axis in axes)
        if not self.inputs:
            raise InputError("A sweep needs an input to vary, or a list of cases.")
        if self.size > MAX_CASES:
            size = f"{self.size:,}" if self.size < 10**24 else f"about 1E+{math.log10(self.size):.0f}"
            raise InputError(f"This sweep has {size} cases, and the limit is {MAX_CASES:,}.")

    def at(self, cases: NDArray[np.int64]) -> Columns:
        """The inputs of the cases with these numbers, from 0."""
        columns: dict[str, NDArray[Any]] = {}
        stride = self.size
        for axis in self.axes:
            stride //= axis.size
            columns |= axis.at(cases // stride % axis.size if len(self.axes) > 1 else cases)
        return columns

    def part(self, span: range) -> tuple["Plan", range]:
        """The same cases in a form that is small enough to send to a worker."""
        if any(isinstance(axis, Listed) and axis.size > CHUNK for axis in self.axes):
            return Plan([Listed(self.at(np.arange(span.start, span.stop)))]), range(len(span))
        return self, span


def split_setting(text: str, example: str) -> tuple[str, str]:
    name, equals, rest = text.partition("=")
    if not equals:
        raise InputError(f"Write the input, an equals sign and its values, as in {example}, not {quoted(text)}.")
    return input_name(name), rest


def axis_of(name: str, values: str | Iterable[Any]) -> Axis:
    """One input's values: a sequence, or as typed, START:STOP:COUNT or A,B,C."""
    name = input_name(name)
    if not isinstance(values, str):
        return Listed({name: given_column(name, values)})
    if ":" in values:
        return _steps(name, values)
    return Listed({name: typed_list(name, values)})


def typed_list(name: str, text: str) -> NDArray[Any]:
    refuse_thousands(name, text)
    return as_column([checked(name, value) for value in typed_values(name, words_in(text))])


def checked(name: str, value: Any) -> Any:
    """A value of the right kind. A number out of range passes: its case is marked as having no answer."""
    if not fields.is_given(value) and fields.lookup(name)[0].is_override:
        return None  # As a number in a column, a default that the model may replace would count as typed.
    if type(value) is not float and not isinstance(allowed(name), Choice):
        value = without_units(name, value, input_measure(name))
    if isinstance(value, int | float | np.number | np.bool_) and not isinstance(allowed(name), Choice):
        if -1e300 < value < 1e300:
            return float(value)
        raise InputError(f"{name}: every value must be a finite number below 1E+300.")
    field, member = fields.lookup(name)
    if not (value is None or isinstance(value, str)):
        raise refusal(name, field, field.allowed_for(member), value)
    accepted = Case({name: value})[name]
    accepted = accepted[0] if isinstance(accepted, tuple) else accepted
    return accepted if fields.is_given(accepted) else None


def given_column(name: str, values: Any) -> NDArray[Any]:
    """One input's values from Python, each checked."""
    if hasattr(type(values), "magnitude"):
        values = without_units(name, values, input_measure(name))
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    if isinstance(values, Sequence) and len(values) > MAX_CASES:
        raise InputError(f"{name} has {len(values):,} values, and the limit is {MAX_CASES:,} cases.")
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf" and values.ndim == 1 and values.size:
        column = values.astype(float, copy=False)
        checked(name, np.abs(column).max())
        return column
    column = as_column([checked(name, value) for value in values])
    if not len(column):
        raise InputError(f"{name} has no values to take.")
    return column


def _steps(name: str, text: str) -> Axis:
    if isinstance(options := allowed(name), Choice):
        raise InputError(f"{name} is a choice, so list its values: {','.join(options.options)}.")
    try:
        first, last, size = text.split(":")
        count, unit = number_and_unit(size)
        for word in (first, last):
            number_and_unit(word)
    except ValueError:
        hint = " Write numbers with a decimal point and no thousands separator." * ("," in text)
        raise InputError(f"{name}: a range is START:STOP:COUNT, as in 100:300:5, not {quoted(text)}.{hint}") from None
    start, stop = typed_values(name, [first, f"{last} {unit}"])
    if count < 1 or count % 1:
        raise InputError(f"{name}: the COUNT of START:STOP:COUNT is how many values, a whole number from 1.")
    steps = Steps(name, checked(name, start), checked(name, stop), int(count))
    if count > _LISTED_STEPS:
        return steps
    # These are few enough to be read, so 0.3 is not left as 0.30000000000000004.
    exact = steps.at(np.arange(steps.size))[name].tolist()
    return Listed({name: np.array([float(f"{value:.15g}") for value in exact])})
