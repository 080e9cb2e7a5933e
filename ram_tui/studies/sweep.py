"""Sweeps: a grid or a list of cases, summed up as it runs and streamed to files."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.atomic import replacing
from ram_tui.model.case import Case
from ram_tui.model.parametric import SUMMARY
from ram_tui.reports.document import Document
from ram_tui.studies import sweep_files
from ram_tui.studies.batch import Batch, Columns, Findings, Floats, compute, joined
from ram_tui.studies.names import require_one, result_names
from ram_tui.studies.plans import Axis, Plan, axis_of, listed_cases
from ram_tui.studies.running import CHUNK, Progress, Runner, chunks
from ram_tui.studies.spot_check import spot_check, spots
from ram_tui.studies.study import Study, column_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

MAX_KEPT = 25_000_000
"""The most numbers that a sweep keeps in memory."""

_PLOTTED = 1_000


class Extent(NamedTuple):
    """The least, mean and greatest value of a result over some cases that have an answer."""

    min: float = math.inf
    mean: float = 0.0
    max: float = -math.inf
    cases: int = 0

    @classmethod
    def of(cls, values: Floats) -> "Extent":
        if not len(values):
            return cls()
        return cls(float(values.min()), float((values / len(values)).sum()), float(values.max()), len(values))

    def merged(self, other: "Extent") -> "Extent":
        if not other.cases:
            return self
        low, high, cases = min(self.min, other.min), max(self.max, other.max), self.cases + other.cases
        mean = self.mean * (self.cases / cases) + other.mean * (other.cases / cases)
        return Extent(low, min(max(mean, low), high), high, cases)


@dataclass(frozen=True, repr=False)
class Sweep(Study):
    """`sweep["manpower"]` has one value for each case, masked where there is no answer. Varied inputs read likewise."""

    case: Case
    _plan: Plan
    _extents: dict[str, Extent]
    _findings: Findings
    _stride: int
    _kept: Batch
    _chosen: Sequence[str]
    _notes: Sequence[str]
    """What the files could not hold."""
    _slips: Sequence[str]

    @property
    def cases(self) -> int:
        return self._plan.size

    @property
    def summary(self) -> dict[str, dict[str, float]]:
        """The min, mean and max of each result, over the cases that have an answer."""
        return {name: {"min": low, "mean": mean, "max": high} for name, (low, mean, high, _) in self._extents.items()}

    @property
    def unanswered(self) -> dict[str, int]:
        """Each reason why cases have no answer, and how many they are."""
        return {reason: count for reason, (count, _) in self._findings.reasons.items()}

    def __getitem__(self, name: str) -> Any:
        if self._stride > 1:
            raise InputError("This sweep did not keep its cases: it ran with keep=False.")
        inputs = self._plan.at(np.arange(self.cases)) if name in self._plan.names else {}
        return column_of(name, inputs, self._kept)

    def _document(self, *, every_case: bool = False) -> Document:
        from ram_tui.studies.sweep_report import document

        return document(self, every_case=every_case)


def sweep(
    case: Case,
    vary: Mapping[str, Any] | None = None,
    *,
    cases: Mapping[str, Iterable[Any]] | str | Path | None = None,
    results: str | Iterable[str] = (),
    csv: str | Path | None = None,
    par: str | Path | None = None,
    xlsx: str | Path | None = None,
    keep: bool = True,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run every combination of the values in `vary`, for each of the `cases`.

    `vary` maps an input to a sequence of values, or to "START:STOP:COUNT". `cases` maps inputs to equally long
    sequences, or names a CSV file. `results` adds to those of a .PAR record. With `keep=False` only the summary stays
    in memory, and the cases go to the files.

    >>> sweep(Case(), {"technology_year": [1996, 2005], "shifts": "1:3:3"}).cases
    6
    """
    axes: list[Axis] = [axis_of(name, values) for name, values in (vary or {}).items()]
    if isinstance(cases, str | Path):
        from ram_tui.studies.case_list import read_cases

        axes.insert(0, read_cases(cases))
    elif cases is not None:
        axes.insert(0, listed_cases(cases))
    return run_sweep(case, Plan(axes), results, sweep_files.Files(csv, par, xlsx), Runner(executor, progress), keep)


def run_sweep(
    case: Case,
    plan: Plan,
    results: str | Iterable[str],
    files: sweep_files.Files,
    runner: Runner,
    keep: bool = False,
    earlier: Sequence[str] = (),
) -> Sweep:
    """`earlier` are the warnings on opening the case, for the workbook."""
    require_one(case)
    chosen = result_names(results)
    names = list(dict.fromkeys([*SUMMARY, *chosen]))
    files.check(plan.size, len(plan.names) + len(names))
    if keep and plan.size * len(names) > MAX_KEPT:
        raise InputError(
            f"This sweep would keep {plan.size * len(names):,} numbers in memory, and the limit is {MAX_KEPT:,}."
            " Run it with keep=False, and csv= if you need every case."
        )
    order = _Order(case, names, 1 if keep or files.xlsx else plotted_stride(plan), bool(files.csv), bool(files.par))
    extents, findings, slips = dict.fromkeys(names, Extent()), Findings(), list[str]()

    def kept(csv: BinaryIO | None, par: BinaryIO | None) -> Iterator[Batch]:
        checked = plan.at(spots(plan.size))
        jobs = (
            partial(_do_chunk, order, span.start, *plan.part(span), None if span.start else checked)
            for span in chunks(plan.size)
        )
        for chunk in runner.map(jobs, math.ceil(plan.size / CHUNK)):
            findings.extend(chunk.findings)
            slips.extend(chunk.slips)
            extents.update({name: extents[name].merged(chunk.extents[name]) for name in names})
            sweep_files.write(csv, chunk.csv, files.csv)
            sweep_files.write(par, chunk.par, files.par)
            yield chunk.kept

    with ExitStack() as stack:
        csv, par = (stack.enter_context(replacing(path)) if path else None for path in (files.csv, files.par))
        sample = joined(kept(csv, par), math.ceil(plan.size / order.stride))
        findings.require_an_answer()
    notes = sweep_files.par_notes(plan, findings) if files.par else []
    study = Sweep(case, plan, extents, findings, order.stride, sample, chosen, notes, slips)
    if files.xlsx:
        from ram_tui.reports.xlsx import write_xlsx

        write_xlsx(files.xlsx, [study._document(every_case=True).after(earlier)])
    return study


def plotted_stride(plan: Plan) -> int:
    """Every how many cases one is plotted. It shares no factor with the grid, so that it meets every value."""
    stride = math.ceil(plan.size / _PLOTTED)
    while math.gcd(stride, plan.size) > 1:
        stride += 1
    return stride


class _Order(NamedTuple):
    """What is wanted of every chunk."""

    case: Case
    names: Sequence[str]
    stride: int
    csv: bool
    par: bool


class _Chunk(NamedTuple):
    findings: Findings
    extents: dict[str, Extent]
    kept: Batch
    csv: bytes
    par: bytes
    slips: Sequence[str]


def _do_chunk(order: _Order, first: int, plan: Plan, span: range, checked: Columns | None) -> _Chunk:
    """All that is done for each case happens here, in the worker. One chunk also carries the cases to spot-check."""
    columns: Columns = plan.at(np.arange(span.start, span.stop))
    driver = sweep_files.par_driver(plan) if order.par else None
    batch = compute(order.case, columns, [*order.names, driver] if driver else order.names)
    answered = batch.answered if batch.findings.reasons else slice(None)
    rows = slice(-first % order.stride, None, order.stride)
    reason_of = batch.reason_of[rows].copy()
    values = {name: batch.values[name][rows].copy() for name in order.names}
    return _Chunk(
        batch.findings,
        {name: Extent.of(batch.values[name][answered]) for name in order.names},
        Batch(values, reason_of, Findings(len(reason_of), batch.findings.reasons)),
        sweep_files.csv_rows(columns, batch, order.names, header=not first) if order.csv else b"",
        sweep_files.par_records(plan, columns, batch, header=not first) if order.par else b"",
        spot_check(order.case, checked) if checked else (),
    )
