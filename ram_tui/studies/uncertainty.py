"""The spread of results when inputs are uncertain."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ram_tui.caveats import by_importance
from ram_tui.errors import InputError
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.python_values import plain
from ram_tui.model.labels import amount_of, named, titled, with_unit
from ram_tui.model.refit.errors import NUMBERS_A_SAMPLE, draw_errors
from ram_tui.reports.document import Cell, Chart, Column, Document, Part, Series, Table
from ram_tui.studies.declaration import DISTRIBUTIONS, RESULTS, TARGET_HELP, Option, checked_by, declare
from ram_tui.studies.engine.batch import MODEL_ERROR, Batch, Columns, Floats, evaluate
from ram_tui.studies.engine.distributions import (
    REPLICATES,
    Distribution,
    check_sampling,
    distributions_of,
    inputs_table,
    standard_error,
    unit_points,
)
from ram_tui.studies.engine.names import require_one, result_names
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.study import (
    StudyOfCases,
    basis,
    column_of,
    drivers_to_watch,
    spread_sample,
    study_warnings,
    unanswered_tables,
)
from ram_tui.studies.engine.targets import Target, parse_target, target_label, target_words
from ram_tui.words import Label, capitalised, comparable_figures, counted, digits_apart, significant

if TYPE_CHECKING:
    from concurrent.futures import Executor

PERCENTILES = (5, 10, 50, 90, 95)

_BINS = 32
_TAIL = 1
_WITHOUT_ERROR = "Model error is left out: this is the spread from your inputs alone, and the model often errs by more."
_WITH_ERROR = "Model error is included, as measured on aircraft. A spacecraft may differ by more."
_NOT_THE_REFIT = "The model error is that of the refit. The 1996 equations miss by more, so this range is too narrow."


class Statistic(NamedTuple):
    """A mean, percentile or chance that was found by sampling."""

    value: float
    error: float | None
    """One standard error of sampling. None if too few samples have an answer."""


def _statistic(value: float, error: float) -> Statistic:
    return Statistic(float(value), float(error) if math.isfinite(error) else None)


@dataclass(frozen=True, repr=False)
class Uncertainty(StudyOfCases):
    """The results of many samples of uncertain inputs.

    `study["manpower"]` has one value for each sample, masked where there is no answer. Inputs read likewise.
    """

    case: Case
    _distributions: Sequence[Distribution]
    _columns: Columns
    _batch: Batch
    _targets: Sequence[Target]
    _charted: Sequence[str]
    _seed: int

    @property
    def unanswered(self) -> dict[str, int]:
        """Each reason why samples have no answer, and how many they are."""
        return self._batch.findings.counts

    def __getitem__(self, name: str) -> Any:
        return column_of(name, self._columns, self._batch)

    def _names(self) -> list[str]:
        return [*(one.name for one in self._distributions), *self._batch.values]

    def _values(self, name: str) -> Floats:
        if not isinstance(name, str) or name not in self._batch.values:
            raise InputError(f"This study did not compute {ascii(name)[:80]}. Ask for it with results=.")
        return self._batch.values[name]

    def _replicates(self, name: str) -> list[Floats]:
        values = self._values(name)
        shares = (values[replicate::REPLICATES] for replicate in range(REPLICATES))
        return [answered for share in shares if len(answered := share[~np.isnan(share)])]

    def mean(self, name: str) -> Statistic:
        """The mean of a result, over the samples that have an answer."""
        shares = self._replicates(name)
        return _statistic(np.concatenate(shares).mean(), standard_error(share.mean() for share in shares))

    def percentile(self, name: str, percent: float) -> Statistic:
        """A percentile of a result, over the samples that have an answer. It is always the value of one of them."""
        if not isinstance(percent := plain("percent", percent), int | float) or not 0 <= percent <= 100:
            raise InputError(f"A percentile must be one number from 0 to 100, not {ascii(percent)[:60]}.")
        shares = self._replicates(name)
        each = (_percentile(share, percent) for share in shares)
        return _statistic(_percentile(np.concatenate(shares), percent), standard_error(each))

    def chance(self, target: str) -> Statistic:
        """The share of all samples that meet a target. One without an answer does not."""
        return self._chance(parse_target(target))

    def _chance(self, target: Target) -> Statistic:
        met = target.met(self._values(target.name))
        return _statistic(met.mean(), standard_error(met[first::REPLICATES].mean() for first in range(REPLICATES)))

    def _report(self) -> Document:
        findings = self._batch.findings
        with_error = MODEL_ERROR in self._columns
        scope = _WITH_ERROR if with_error else _WITHOUT_ERROR
        how = (
            f"{basis(self.case, [one.name for one in self._distributions])} Scrambled Sobol' samples, seed"
            f" {self._seed}. Each ± is one standard error of sampling, from {REPLICATES} independent replicates."
        )
        method = Label(f"{scope} {how}", how)  # On a screen, the scope is said with the answer.
        parts: list[Part] = [method]
        if self._distributions:
            parts.append(inputs_table(self._distributions))
        parts += unanswered_tables(findings)
        if self._targets:
            parts.append(self._targets_table())
        parts += [self._spread_table(name) for name in self._batch.values]
        charts = [self._histogram(name) for name in self._charted]
        warnings = [_NOT_THE_REFIT] if with_error and not self.case["refit"] else []
        warnings += study_warnings(self.case, spread_sample(self._columns), findings)
        title = f"Uncertainty: {counted(findings.cases, 'sample')}"
        return Document(title, [*parts, *charts], by_importance(warnings), [self._answer(scope), charts[0]])

    def _answer(self, scope: str) -> str:
        """Each result's median and range, and the chance of each target."""
        among = " among the samples with an answer" if self.unanswered else ""
        lines = [f"Medians, and ranges from 10% to 90%{among}. {scope}"]
        for name in self._batch.values:
            values = self._values(name)[self._batch.answered]
            low, median, high = (
                it.words for it in comparable_figures(*(_percentile(values, percent) for percent in (10, 50, 90)))
            )
            lines.append(f"  {capitalised(amount_of(name, median))} ({low} to {high})")
        for target in self._targets:
            lines.append(f"  Chance of {target_words(target)}: {significant(100 * self._chance(target).value)}%")
        return "\n".join(lines)

    def _spread_table(self, name: str) -> Table:
        found = {"Mean": self.mean(name), **{f"{it}th percentile": self.percentile(name, it) for it in PERCENTILES}}
        digits = digits_apart(statistic.value for statistic in found.values())
        columns = [Column("Statistic"), Column("Value", digits=digits), Column("±", digits=2)]
        rows: list[list[Cell]] = [[label, *statistic] for label, statistic in found.items()]
        if not self.unanswered:
            return Table(with_unit(name), columns, rows)
        values = self._values(name)
        for stand_in, heading in ((-math.inf, "If those are lowest"), (math.inf, "If highest")):
            filled = np.where(np.isnan(values), stand_in, values)
            columns.append(Column(heading, digits=digits))
            for row, bound in zip(rows, [math.inf, *(_percentile(filled, p) for p in PERCENTILES)], strict=True):
                row.append(bound if math.isfinite(bound) else "unknown")
        note = f"The value leaves out the {counted(self._batch.findings.unanswered, 'sample')} without an answer."
        return Table(with_unit(name), columns, rows, notes=[note])

    def _targets_table(self) -> Table:
        findings = self._batch.findings
        columns = [Column("Target"), Column("Chance", "%", digits=4), Column("±", "%", digits=2)]
        rows: list[list[Cell]] = []
        notes = []
        for target in self._targets:
            chance, error = self._chance(target)
            rows.append([target_label("{}", target), 100 * chance, 100 * (error or 0)])
            if findings.reasons:
                rows[-1].append(100 * (chance + findings.unanswered / findings.cases))
            elif chance in (0, 1):
                notes.append(
                    f"No sample {'misses' if chance else 'meets'} {target_words(target)}. With 95% confidence, the"
                    f" chance of that is below {300 / findings.cases:.2g}%."
                )
        if findings.reasons:
            columns.append(Column("At most", "%", digits=4))
            notes.append('A sample without an answer counts as a miss under "Chance", and as a hit under "At most".')
        return Table("Chance of meeting each target", columns, rows, notes=notes)

    def _histogram(self, name: str) -> Chart:
        values = self._values(name)[self._batch.answered]
        low, high = _percentile(values, _TAIL), _percentile(values, 100 - _TAIL)
        title = "Histogram of {}"
        if 0 < 3 * (high - low) < np.ptp(values):
            # A few far values would squeeze all the others into one bar.
            inside = values[(values >= low) & (values <= high)]
            title += f", without the {len(values) - len(inside):,} farthest samples"
            title += f" (all run from {significant(values.min())} to {significant(values.max())})"
            values = inside
        low, high = float(values.min()), float(values.max())
        if (values % 1 == 0).all():
            width = float(max(math.ceil((high - low + 1) / _BINS), 1))
            low -= 0.5
        else:
            width = (high - low) / _BINS
        counts = np.bincount(np.minimum((values - low) // (width or 1), _BINS - 1).astype(int))
        centres = low + width * (np.arange(len(counts)) + 0.5)
        bars = Series(named(name), centres.tolist(), (100 * counts / self._batch.findings.cases).tolist(), "bars")
        return Chart(titled(title, name), with_unit(name), "% of samples", [bars])


def _percentile(values: Floats, percent: float) -> float:
    return float(np.percentile(values, percent, method="inverted_cdf"))


@declare(
    "UNCERTAINTY: THE SPREAD OF THE RESULTS",
    words="monte carlo risk probability confidence margin error",
    inputs=DISTRIBUTIONS,
    targets=Option(
        "Targets",
        read=checked_by(parse_target),
        flag="target",
        help=f"Show the chance of meeting this target. {TARGET_HELP}",
    ),
    results=RESULTS,
    samples=Option("Samples"),
    seed=Option("Seed"),
    model_error=Option("Add the model's own error"),
)
def uncertainty(
    case: Case,
    inputs: Mapping[str, Any],
    *,
    results: str | Iterable[str] = (),
    targets: str | Iterable[str] = (),
    samples: int = 16_384,
    seed: int = 0,
    model_error: bool = False,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Uncertainty:
    """Give inputs distributions, and see percentiles, a histogram and the chance of meeting targets.

    Args:
        case: One vehicle.
        inputs: For each uncertain input, its distribution in that input's unit, such as "normal:165000,8000" or
            ("uniform", 10, 30). It may be empty if `model_error` is set.
        results: The names of the results to report. By default the five headline results.
        targets: Targets whose chance to report, as texts such as "manpower<=150".
        samples: How many samples to take. A power of 2 is the most accurate.
        seed: The same seed gives the same samples.
        model_error: Add the error that the model makes on real aircraft, as the estimate does.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The samples. `study["manpower"]` has one value for each. `mean`, `percentile` and `chance` give statistics of
        them, each with its sampling error.

    >>> uncertainty(Case(), {"pad_manpower": "uniform:0,10"}).chance("manpower<=138").value
    0.5
    """
    require_one(case)
    distributions = distributions_of(inputs.items()) if inputs or not model_error else []
    goals = [parse_target(text) for text in ([targets] if isinstance(targets, str) else targets)]
    chosen = result_names(results)
    charted = result_names([*chosen, *(goal.name for goal in goals)])
    names = result_names([*(chosen or HEADLINES), *charted])
    check_sampling(samples, seed, 2 * len(distributions) + len(names) + (NUMBERS_A_SAMPLE if model_error else 0))
    points = unit_points(samples, len(distributions), seed) if distributions else np.empty(0)
    columns = {one.name: one.quantiles(chances) for one, chances in zip(distributions, points, strict=True)}
    del points
    if model_error:
        columns[MODEL_ERROR] = draw_errors(samples, seed)
    batch = evaluate(case, columns, names, Runner(executor, progress), drivers_to_watch(case, spread_sample(columns)))
    batch.findings.require_an_answer()
    moving = [name for name in names if np.ptp(batch.values[name][batch.answered])]
    return Uncertainty(case, distributions, columns, batch, goals, charted or moving[:1] or names[:1], seed)
