"""The values that a study gives its inputs, as typed or passed from Python, and the grid of cases that they make.

A sweep runs every combination of its axes, of which the last changes fastest. The values in a typed list share a unit,
and the commas between them must not be thousands marks.
"""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.errors import InputError
from ram_tui.files.text import printable, quoted
from ram_tui.files.values import converted, input_measure, parse_value, with_shared_unit
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case, refusal
from ram_tui.model.inputs.fields import Choice, Range
from ram_tui.model.inputs.typed_numbers import number_and_unit, split_unit
from ram_tui.model.inputs.units import convert, without_units
from ram_tui.studies.engine.batch import LABEL, Columns, as_column, size_of
from ram_tui.studies.engine.names import allowed, input_name, input_names
from ram_tui.studies.engine.runner import CHUNK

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
        return size_of(self.columns)

    def at(self, positions: NDArray[np.int64]) -> Columns:
        return {name: values[positions] for name, values in self.columns.items()}


Axis = Steps | Listed


class Plan:
    """The cases of a sweep: every combination of the values on its axes."""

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
    return as_column([check_value(name, value) for value in typed_values(name, words_in(text))])


def check_value(name: str, value: Any) -> Any:
    """Check that a value is of the input's kind. A number out of range passes, and its case will have no answer."""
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
        check_value(name, np.abs(column).max())
        return column
    column = as_column([check_value(name, value) for value in values])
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
        hint = " Write numbers with a decimal point and no thousands separator." if "," in text else ""
        raise InputError(f"{name}: a range is START:STOP:COUNT, as in 100:300:5, not {quoted(text)}.{hint}") from None
    start, stop = typed_values(name, [first, f"{last} {unit}"])
    if count < 1 or count % 1:
        raise InputError(f"{name}: the COUNT of START:STOP:COUNT is how many values, a whole number from 1.")
    steps = Steps(name, check_value(name, start), check_value(name, stop), int(count))
    if count > _LISTED_STEPS:
        return steps
    # These are few enough to be read, so 0.3 is not left as 0.30000000000000004.
    exact = steps.at(np.arange(steps.size))[name].tolist()
    return Listed({name: np.array([float(f"{value:.15g}") for value in exact])})


_HEAD = re.compile(r"\s*[-+−]?[1-9][0-9]{0,2}")
_GROUP = re.compile(r"[0-9]{3}(?![0-9]).*")
_RUNS_TO_THOUSANDS = ("lb", "ft2", "ft3", "h")
_LEAST = {"dry_weight": 1000, "held_dry_weight": 1000, "technology_year": 1000, "wetted_area": 100}
"""The least plausible values of some inputs. A smaller one is taken for a piece of a number."""
_LEAP = 10


def words_in(text: str, separators: str = ",") -> list[str]:
    """The values in a typed list. Cells that are pasted from a spreadsheet have tabs between them."""
    return re.split(f"[\t{separators}]", text.strip().removesuffix(","))


def typed_values(name: str, words: Sequence[str]) -> list[Any]:
    """What each word means for an input. A unit after the last number is that of all."""
    if not isinstance(allowed(name), Range):
        return [parse_value(name, word) for word in words]
    places = [place for place, word in enumerate(words) if _is_number(word)]
    values = {place: parse_value(name, word) for place, word in enumerate(words) if not _is_number(word)}
    try:
        numbers = dict(zip(places, map(number_and_unit, with_shared_unit([words[at] for at in places])), strict=True))
        for unit in dict.fromkeys(unit for _, unit in numbers.values()):
            alike = {place: number for place, (number, own) in numbers.items() if own == unit}
            values |= zip(alike, converted(list(alike.values()), unit, input_measure(name), name), strict=True)
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None
    return [values[place] for place in range(len(words))]


def _is_number(word: str) -> bool:
    try:
        number_and_unit(word)
    except InputError:
        return False
    return True


def refuse_thousands(name: str, text: str, *, wanted: int | None = None, mean_and_sd: bool = False) -> None:
    """Refuse a list whose commas seem to mark thousands. `wanted` is how many numbers a distribution takes."""
    parts = re.split("[\t:]", text.strip().removesuffix(","))
    separate = [word for part in parts for word in part.split(",")]
    joined = [word for part in parts for word in _join_thousands(part.split(","))]
    if len(joined) == len(separate) or not isinstance(limits := allowed(name), Range):
        return
    listing, grouped = _numbers(name, separate), _numbers(name, joined)
    least = _LEAST.get(name, 0)
    # The SD of a distribution need not be a possible value.
    possible = bool(grouped) and all(limits.holds(x) and x >= least for x in grouped[: 1 if mean_and_sd else None])
    if re.search(r"[0-9],0[0-9]{2}(?![0-9])", text):
        likely = True
    elif not (possible and listing):
        likely = False
    elif listing[0] < least or (min(listing) < least and not mean_and_sd):
        likely = True
    elif wanted:
        wide = mean_and_sd and listing[-1] > listing[0] and input_measure(name).unit in _RUNS_TO_THOUSANDS
        likely = len(listing) != wanted or wide
    else:
        likely = ", " in text or "\t" in text or _is_disorderly(name, text, listing, grouped)
    if likely:
        one, several = ",".join(map(str.strip, joined)), ",".join(map(_with_point, separate))
        raise InputError(
            f"{name}: the commas in {quoted(text.strip())} may mark thousands, but here they separate values. Write"
            f" {printable(one[:200])} if they mark thousands, or {printable(several[:200])} for {len(separate)} values."
        )


def _join_thousands(words: Sequence[str]) -> list[str]:
    """Read the commas as thousands marks where they can be: 162,500,187,500 is two numbers, and 1,200,500 is one."""
    runs: list[list[str]] = []
    for word in words:
        if runs and _GROUP.fullmatch(word) and _HEAD.fullmatch(runs[-1][0]) and runs[-1][-1].strip("+-− ").isdigit():
            runs[-1].append(word)
        else:
            runs.append([word])
    numbers = []
    for run in runs:
        first = 3 if len(run) % 2 and len(run[0].strip()) < 3 else 2
        numbers.append("".join(run[:first]))
        for start in range(first, len(run), 2):
            rest = "".join(run[start : start + 2])
            numbers.append(numbers.pop() + rest if rest.startswith("0") else rest)
    return numbers


def _numbers(name: str, words: Sequence[str]) -> list[float]:
    """The numbers among the words, in the model's unit. A unit that will not do is refused later."""
    numbers, shared = [], split_unit(words[-1])[1]
    for word in words:
        with suppress(InputError):
            number, unit = number_and_unit(word)
            numbers.append(convert(number, unit or shared, input_measure(name)) if unit or shared else number)
    return numbers


def _is_disorderly(name: str, text: str, listing: Sequence[float], grouped: Sequence[float]) -> bool:
    """Whether numbers make an unlikely list.

    People list values in order and in moderate steps, and whoever writes 1500 does not write 2,500.
    """
    if input_measure(name).unit not in _RUNS_TO_THOUSANDS or re.search(r"(?<![0-9.])[0-9]{4}", text):
        return False
    if min(*listing, *grouped) <= 0 or max(grouped) / min(grouped) >= max(listing) / min(listing):
        return False
    if len(grouped) == 1 and listing[0] < 100 and input_measure(name).unit != "h":
        return True  # 50,250 lb is as likely as 50 lb and 250 lb.
    steps = [after / before for before, after in pairwise(listing)]
    return max(steps) > _LEAP or min(steps) <= 1 <= max(steps)


def _with_point(word: str) -> str:
    return re.sub(r"^([-+−]?)0*([0-9]+)(?![0-9.eE])", r"\1\2.0", word.strip())
