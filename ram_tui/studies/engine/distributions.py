"""The distributions of uncertain inputs: reading them, and sampling from them."""

import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.files.values import show_value
from ram_tui.model.inputs.fields import Choice, Range
from ram_tui.model.inputs.typed_numbers import number_and_unit
from ram_tui.model.labels import named, unit_words
from ram_tui.reports.document import Column, Table
from ram_tui.studies.engine.batch import Floats, as_column
from ram_tui.studies.engine.names import allowed, input_name, input_names
from ram_tui.studies.engine.plans import (
    check_value,
    refuse_thousands,
    split_setting,
    typed_list,
    typed_values,
    words_in,
)
from ram_tui.words import Label, value_words

FORMS = {
    "uniform": "LOW,HIGH",
    "triangular": "LOW,MODE,HIGH",
    "normal": "MEAN,SD",
    "lognormal": "MEAN,SD",
    "choice": "A,B,C",
}
EXAMPLE = "launch_factor=uniform:10,30"
REPLICATES = 16
"""Independent scramblings of the Sobol' sequence. Their scatter gives the sampling error."""
MAX_NUMBERS = 25_000_000
MAX_INPUTS = 1_000

_WRITTEN = re.compile(r"([a-z-]+)\s*(?:\((.*)\)|[:\s](.*))", re.IGNORECASE)
_EDGE = 2.0**-31


class Distribution(NamedTuple):
    name: str
    """The input."""
    kind: str
    parameters: tuple[Any, ...]

    def quantiles(self, chances: Floats) -> NDArray[Any]:
        """The input's values at these chances.

        An input that takes whole numbers is rounded, and uniform then gives each the same chance.
        """
        if self.kind == "choice":
            return as_column(self.parameters).take((chances * len(self.parameters)).astype(np.int64))
        limits = allowed(self.name)
        whole = isinstance(limits, Range) and limits.whole
        if whole and self.kind == "uniform":
            low, high = math.ceil(self.parameters[0]), math.floor(self.parameters[1])
            counts: Floats = np.floor(float(low) + chances * float(high - low + 1))
            return counts
        with np.errstate(all="ignore"):
            values: Floats = self._continuous(chances)
        return np.rint(values) if whole else values

    def _continuous(self, chances: Floats) -> Any:
        from scipy import stats

        first, last = self.parameters[0], self.parameters[-1]
        if self.kind == "uniform":
            return first + chances * (last - first)
        if self.kind == "triangular":
            return stats.triang.ppf(chances, (self.parameters[1] - first) / (last - first), first, last - first)
        scores = stats.norm.ppf(chances)
        if self.kind == "normal":
            return first + last * scores
        log_variance = np.log1p(np.square(last / first))
        return first * np.exp(np.sqrt(log_variance) * scores - log_variance / 2)

    @property
    def words(self) -> str:
        """The distribution as a screen shows it, such as "normal: mean 165,000, SD 8,000"."""
        values = [show_value(value) if value is None else value_words(self.name, value) for value in self.parameters]
        if self.kind == "choice":
            return f"one of {' or '.join(values)}"
        names = FORMS[self.kind].lower().replace("sd", "SD").split(",")
        return f"{self.kind}: {', '.join(map(' '.join, zip(names, values, strict=True)))}"

    def __str__(self) -> str:
        return f"{self.kind}({', '.join(map(show_value, self.parameters))})"


def distribution_of(name: str, given: Any) -> Distribution:
    """Read a distribution: `normal:165000,8000`, `normal(165000, 8000)` or ("normal", 165000, 8000)."""
    name = input_name(name)
    if isinstance(given, tuple | list) and given:
        kind, values = _kind(name, str(given[0])), [check_value(name, value) for value in given[1:]]
    elif isinstance(given, str) and (found := _WRITTEN.fullmatch(given.strip())):
        kind = _kind(name, found[1])
        values = _typed_parameters(name, kind, found[2] or found[3] or "")
    else:
        raise InputError(f"{name}: expected a distribution, as in uniform:10,30, not {quoted(str(given))}. {_forms()}")
    if kind == "choice" and not values:
        raise InputError(f"{name}: choice needs values to choose from.")
    if kind != "choice":
        _check_parameters(name, kind, values)
    return Distribution(name, kind, tuple(values))


def distributions_of(inputs: Iterable[tuple[str, Any]]) -> list[Distribution]:
    found = [distribution_of(name, given) for name, given in inputs]
    input_names(one.name for one in found)
    if not 0 < len(found) <= MAX_INPUTS:
        raise InputError(f"Give from 1 to {MAX_INPUTS:,} inputs a distribution, not {len(found):,}.")
    return found


def typed_distributions(texts: Iterable[str]) -> dict[str, str]:
    """The inputs of a study from texts such as `launch_factor=uniform:10,30`."""
    pairs = [split_setting(text, EXAMPLE) for text in texts]
    if not pairs:
        raise InputError(f"Give an input a distribution, as in --vary {EXAMPLE}. {_forms()}")
    distributions_of(pairs)
    return dict(pairs)


def _forms() -> str:
    return f"There are: {'; '.join(f'{kind}:{form}' for kind, form in FORMS.items())}."


def _kind(name: str, word: str) -> str:
    kind = word.lower().replace("-", "")
    if kind not in FORMS:
        raise InputError(f"{name}: there is no distribution called {quoted(word)}.{suggestion(kind, FORMS)} {_forms()}")
    if kind != "choice" and isinstance(options := allowed(name), Choice):
        raise InputError(f"{name} is a choice, so list its values, as in choice:{','.join(options.options)}.")
    return kind


def _typed_parameters(name: str, kind: str, text: str) -> list[Any]:
    if kind == "choice":
        return list(typed_list(name, text).tolist())
    refuse_thousands(name, text, wanted=FORMS[kind].count(",") + 1, mean_and_sd=FORMS[kind] == "MEAN,SD")
    words = words_in(text, ",:")
    try:
        for word in words:
            number_and_unit(word)
    except InputError as error:
        raise InputError(f"{name}: {kind} takes {FORMS[kind]}: {error}.") from None
    return [check_value(name, number) for number in typed_values(name, words)]


def _check_parameters(name: str, kind: str, values: list[Any]) -> None:
    form = FORMS[kind]
    if len(values) != len(form.split(",")) or not all(isinstance(value, float) for value in values):
        raise InputError(f"{name}: {kind} takes the numbers {form}.")
    if form == "MEAN,SD":
        if kind == "lognormal" and min(values) <= 0:
            raise InputError(f"{name}: the MEAN and SD of lognormal must be above 0.")
        if values[1] <= 0:
            raise InputError(f"{name}: the SD of {kind} must be above 0.")
    elif values != sorted(values) or values[0] == values[-1]:
        raise InputError(f"{name}: {kind} takes {form} in rising order, with HIGH above LOW.")


def check_seed(seed: int) -> None:
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0, not {seed!a}.")


def check_sampling(samples: int, seed: int, numbers_each: int) -> None:
    """Refuse a sample that is too small to have an error, or too large to hold."""
    check_seed(seed)
    if not isinstance(samples, int | np.integer) or samples < 4 * REPLICATES:
        raise InputError(f"The number of samples must be a whole number from {4 * REPLICATES}, not {samples!a}.")
    if samples * numbers_each > MAX_NUMBERS:
        raise InputError(
            f"{samples:,} samples would hold {samples * numbers_each:,} numbers in memory, and the limit is"
            f" {MAX_NUMBERS:,}: this study can take {MAX_NUMBERS // numbers_each:,} samples."
        )


def unit_points(samples: int, dimensions: int, seed: int) -> Floats:
    """Points inside the unit cube, one row for each dimension. Point i belongs to replicate i % REPLICATES."""
    from scipy.stats import qmc

    points = np.empty((dimensions, samples))
    for replicate, stream in enumerate(np.random.default_rng(seed).spawn(REPLICATES)):
        share = points[:, replicate::REPLICATES]
        count = share.shape[1]
        share[:] = qmc.Sobol(dimensions, rng=stream).random_base2(math.ceil(math.log2(count)))[:count].T
    # The sequence has 30 bits, and may hit 0, where a normal distribution has no value.
    points += _EDGE
    return points


def standard_error(estimates: Iterable[Any]) -> Any:
    """The standard error of the mean of independent estimates, or NaN if there are too few."""
    stacked = np.array(list(estimates))
    with np.errstate(all="ignore"):
        return stacked.std(axis=0, ddof=1) / math.sqrt(len(stacked)) if len(stacked) > 1 else math.nan


def inputs_table(distributions: Iterable[Distribution]) -> Table:
    rows = [[named(one.name), unit_words(one.name), Label(str(one), one.words)] for one in distributions]
    columns = [Column("Input"), Column("Unit"), Column("Distribution")]
    notes = ["They are independent of one another."] if len(rows) > 1 else []
    return Table("Uncertain inputs", columns, rows, notes=notes)
