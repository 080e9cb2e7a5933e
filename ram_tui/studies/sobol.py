"""Sobol' indices: each uncertain input's share of the variance of a result."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.inputs.case import Case
from ram_tui.model.labels import named, titled
from ram_tui.reports.document import Chart, Column, Document, Series, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.studies.declaration import DISTRIBUTIONS, RESULT, Option, declare
from ram_tui.studies.engine.batch import Batch, Columns, Findings, Floats, compute, joined, rows_of
from ram_tui.studies.engine.distributions import (
    REPLICATES,
    Distribution,
    check_sampling,
    distributions_of,
    inputs_table,
    standard_error,
    unit_points,
)
from ram_tui.studies.engine.names import require_one, result_name
from ram_tui.studies.engine.runner import CHUNK, Progress, Runner, chunks
from ram_tui.studies.engine.study import (
    Study,
    basis,
    drivers_to_watch,
    spread_sample,
    study_warnings,
    unanswered_tables,
)
from ram_tui.words import counted, words_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

MAX_INPUTS = 100

_ROUNDING = 1e-12


class Indices(NamedTuple):
    first_order: float
    first_order_error: float
    total: float
    total_error: float


@dataclass(frozen=True, repr=False)
class Sobol(Study):
    """The Sobol' indices of one result: how much of its variance each uncertain input accounts for."""

    case: Case
    result: str
    indices: dict[str, Indices]
    """For each input, largest total first. Each error is one standard error of sampling."""
    _distributions: Sequence[Distribution]
    _findings: Findings
    _samples: int
    _complete: int
    _seed: int
    _few: Columns

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each input: its indices and their errors, largest total first."""
        return frame([{"input": name, **row._asdict()} for name, row in self.indices.items()], "input")

    def _report(self) -> Document:
        names, rows = [*map(named, self.indices)], list(self.indices.values())
        error = Column("±", digits=2)
        table = Table(
            "Share of the variance",
            [Column("Input"), Column("First order"), error, Column("Total", bar=True), error],
            [[name, *row] for name, row in zip(names, rows, strict=True)],
            notes=[
                "First order is the input's share alone. Total adds its interactions with the others. Each ± is one"
                " standard error of sampling. That error can put an index below 0 or above 1."
            ],
        )
        series = [
            Series("first order", names, [row.first_order for row in rows], "bars"),
            Series("total", names, [row.total for row in rows], "bars"),
        ]
        method = (
            f"{basis(self.case, names)} It ran {counted(self._findings.cases)} for {counted(self._samples, 'sample')},"
            f" with seed {self._seed}."
        )
        warnings = study_warnings(self.case, self._few, self._findings)
        if self._complete < self._samples:
            warnings.append(
                f"The indices rest on the {self._complete:,} of {self._samples:,} samples whose cases all have an"
                " answer, so they are biased. Narrow the distributions until every case has one."
            )
        chart = Chart(titled("Sobol' indices of {}", self.result), "Input", "Share of the variance", series)
        parts: list[Table | Chart | str] = [method, inputs_table(self._distributions)]
        answer = f"The largest share of the variance of {words_of(self.result)} is due to {words_of(names[0])}: "
        if rows[0].total - rows[0].first_order > 0.01:
            answer += f"{rows[0].first_order:z.0%} alone, and {rows[0].total:.0%} with its interactions."
        else:
            answer += f"about {min(rows[0].total, 1):.0%}."
        parts += [*unanswered_tables(self._findings), table, chart]
        return Document(chart.title, parts, warnings, [answer, chart])


def indices(first: Floats, second: Floats, crossed: Floats, centre: float, variance: float | None = None) -> Floats:
    """First-order and total indices, by formulas (b) and (f) in table 2 of Saltelli and others (2010).

    `crossed` has a row for each input: the results of the first sample with that input taken from the second.
    SciPy has the same formulas, but for complete samples of 2^n cases only.
    """
    variance = variance or float(np.var([first, second]))
    moved = crossed - first
    return np.array([((second - centre) * moved).mean(axis=1) / variance, (moved**2).mean(axis=1) / 2 / variance])


@declare(
    "SOBOL INDICES: SHARES OF THE VARIANCE",
    words="global sensitivity uncertainty",
    inputs=DISTRIBUTIONS,
    result=RESULT,
    samples=Option("Samples"),
    seed=Option("Seed"),
)
def sobol(
    case: Case,
    inputs: Mapping[str, Any],
    *,
    result: str = "mission_reliability",
    samples: int = 8_192,
    seed: int = 0,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Sobol:
    """Give inputs distributions, and find the share of a result's variance that each one causes.

    It runs samples × (inputs + 2) cases.

    Args:
        case: One vehicle.
        inputs: For each uncertain input, its distribution, as `uncertainty` takes it.
        result: The name of the result to explain.
        samples: How many samples to take for Sobol' indices. A power of 2 is the most accurate.
        seed: The same seed gives the same samples.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The Sobol' indices. For each input, `indices` has its share of the variance as a fraction: alone, and in total
        with its interactions.
    """
    require_one(case)
    distributions, result = distributions_of(inputs.items()), result_name(result)
    count = len(distributions)
    if count > MAX_INPUTS:
        raise InputError(
            f"Sobol' indices take at most {MAX_INPUTS} inputs, not {count}. Use a tornado chart to pick them."
        )
    check_sampling(samples, seed, 6 * count + 4)
    points = unit_points(samples, 2 * count, seed).reshape(2, count, samples)
    first, second = (
        {one.name: one.quantiles(chances) for one, chances in zip(distributions, half, strict=True)} for half in points
    )
    del points
    few = spread_sample(first)
    watched = drivers_to_watch(case, few)
    jobs = (partial(compute, case, columns, [result], watched) for columns in _design(first, second, samples))
    total = (count + 2) * math.ceil(samples / CHUNK)
    batch = joined(Runner(executor, progress).map(jobs, total), (count + 2) * samples)
    batch.findings.require_an_answer()
    shares, complete = _estimates(batch, result, samples)
    ranked = sorted(zip(first, shares, strict=True), key=lambda entry: -entry[1].total)
    return Sobol(case, result, dict(ranked), distributions, batch.findings, samples, complete, seed, few)


def _design(first: Columns, second: Columns, samples: int) -> Iterator[Columns]:
    for columns in (first, second, *({**first, name: second[name]} for name in first)):
        for span in chunks(samples):
            yield rows_of(columns, slice(span.start, span.stop))


def _estimates(batch: Batch, result: str, samples: int) -> tuple[list[Indices], int]:
    values = batch.values[result].reshape(-1, samples)
    complete = ~np.isnan(values).any(axis=0)
    replicate = (np.arange(samples) % REPLICATES)[complete]
    if len(np.unique(replicate)) < REPLICATES:
        reason = next(iter(batch.findings.reasons))
        raise InputError(f"Only {complete.sum():,} of {samples:,} samples have an answer in all their cases. {reason}")
    values = values[:, complete]
    values /= np.abs(values).max() or 1
    if np.ptp(values[:2]) <= _ROUNDING:
        raise InputError(f"{result} does not change with these inputs. Choose another result, or other inputs.")
    centre, variance = float(values[:2].mean()), float(values[:2].var())
    shares = (values[:, replicate == number] for number in range(REPLICATES))
    errors = standard_error(indices(share[0], share[1], share[2:], centre, variance) for share in shares)
    pooled = indices(values[0], values[1], values[2:], centre)
    rows = np.array([pooled[0], errors[0], pooled[1], errors[1]]).T.tolist()
    return [Indices(*row) for row in rows], int(complete.sum())
