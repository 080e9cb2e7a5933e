"""Sweeps: a grid or a list of cases, summed up as it runs and streamed to files."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.case import Case
from ram_tui.review.aircraft_ranges import Driver
from ram_tui.studies.declaration import RESULTS, Option, declare
from ram_tui.studies.engine.batch import KEEP, LABEL, Batch, Columns, Findings, compute, joined
from ram_tui.studies.engine.names import require_one, result_names
from ram_tui.studies.engine.plans import Axis, Listed, Plan, axis_of
from ram_tui.studies.engine.runner import CHUNK, Progress, Runner, chunks
from ram_tui.studies.engine.study import drivers_to_watch, spread_over
from ram_tui.studies.sweep import files as sweep_files
from ram_tui.studies.sweep.report import Extent, Sweep, document, plotted_stride
from ram_tui.words import counted, listed

if TYPE_CHECKING:
    from concurrent.futures import Executor

MAX_KEPT = 25_000_000
"""The most numbers that a sweep keeps in memory."""


@declare(
    "SWEEP: A GRID OR A LIST OF CASES",
    words="parametric batch vary range what if trade curve jumps",
    varies_inputs=True,
    vary=Option(help="An input and its values, as NAME=START:STOP:COUNT or NAME=A,B,C."),
    cases=Option(
        "Cases from a file",
        kind=Path,
        help="A CSV file or workbook with a column for each input and a row for each case.",
    ),
    encoding=Option(),
    sheet=Option(),
    results=RESULTS,
    par=Option(kind=Path),
    csv=Option(kind=Path),
)
def sweep(
    case: Case,
    vary: Mapping[str, Any] | None = None,
    *,
    cases: object = None,
    encoding: str | None = None,
    sheet: str | None = None,
    results: str | Iterable[str] = (),
    csv: str | Path | None = None,
    par: str | Path | None = None,
    xlsx: str | Path | None = None,
    keep: bool = True,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run every combination of some inputs' values, or a list of cases, or both.

    Args:
        case: The vehicle that every case starts from.
        vary: For each input, a sequence of values in that input's unit, or the text "START:STOP:COUNT".
        cases: A table with a column for each input and a row for each case: a DataFrame, a dict of equally long
            sequences, a list of dicts, or the name of a file. Each row is run with every combination in `vary`.
        encoding: The encoding of a CSV file of cases that is not Unicode, such as cp1251, gbk or shift_jis.
        sheet: The sheet of a workbook of cases to read. By default, one that has the expected columns.
        results: The names of results to compute besides the eleven main ones. The report then shows these.
        csv: A CSV file in which to save the inputs and results of each case.
        par: A .PAR file in which to save a 1996 parametric record of each case.
        xlsx: A workbook in which to save the cases and the report.
        keep: If False, only the summary stays in memory, and the cases go to the files alone.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The sweep. `sweep["manpower"]` has one value for each case, `cases` is their number, and `to_frame()` gives them
        all as a table.

    >>> sweep(Case(), {"technology_year": [1996, 2005], "shifts": "1:3:3"}).cases
    6
    """
    axes: list[Axis] = [axis_of(name, values) for name, values in (vary or {}).items()]
    index = None
    if cases is not None:
        from ram_tui.studies.sweep.case_list import read_cases

        case_list = read_cases(cases, encoding, sheet)
        axes.insert(0, case_list.axis)
        index = case_list.pandas_index
    files = sweep_files.Files(csv, par, xlsx)
    return replace(run_sweep(case, Plan(axes), results, files, Runner(executor, progress), keep), _index=index)


def run_sweep(
    case: Case,
    plan: Plan,
    results: str | Iterable[str],
    files: sweep_files.Files,
    runner: Runner,
    keep: bool = False,
    earlier: Sequence[str] = (),
) -> Sweep:
    """Run a planned sweep, and write its files. `earlier` are the warnings on its inputs, for the workbook."""
    require_one(case)
    chosen = result_names(results)
    names = list(dict.fromkeys([*SUMMARY, *chosen]))
    files.check(plan.size, len(plan.names) + len(names))
    if keep and plan.size * len(names) > MAX_KEPT:
        raise InputError(
            f"This sweep would keep {plan.size * len(names):,} numbers in memory, and the limit is {MAX_KEPT:,}."
            " Run it with keep=False, and csv= if you need every case."
        )
    watched = drivers_to_watch(case, plan.at(spread_over(plan.size)))
    stride = 1 if keep or files.xlsx else plotted_stride(plan)
    instructions = _Instructions(case, names, watched, stride, files.wants_csv, bool(files.par))
    extents, findings = dict.fromkeys(names, Extent()), Findings()

    def kept(write: Callable[[bytes, bytes], None]) -> Iterator[Batch]:
        jobs = (partial(_do_chunk, instructions, span.start, *plan.part(span)) for span in chunks(plan.size))
        for chunk in runner.map(jobs, math.ceil(plan.size / CHUNK)):
            findings.extend(chunk.findings)
            extents.update({name: extents[name].merged(chunk.extents[name]) for name in names})
            write(chunk.csv, chunk.par)
            yield chunk.kept

    with files.writing(case, plan) as write:
        sample = joined(kept(write), math.ceil(plan.size / instructions.stride))
        findings.require_an_answer()
    notes = _empty_cells(plan) + (sweep_files.par_notes(plan, findings) if files.par else [])
    study = Sweep(case, plan, extents, findings, instructions.stride, sample, chosen, notes)
    if files.xlsx:
        from ram_tui.reports.xlsx import write_xlsx

        write_xlsx(files.xlsx, [document(study, every_case=True).after(earlier)])
    return study


def _empty_cells(plan: Plan) -> list[str]:
    """A warning, if a list of cases has empty cells."""
    counts = {
        name: values.tolist().count(KEEP)
        for axis in plan.axes
        if isinstance(axis, Listed)
        for name, values in axis.columns.items()
        if name != LABEL and values.dtype == object
    }
    where = [f"{name} ({counted(count)})" for name, count in counts.items() if count]
    if not where:
        return []
    return [f"Where its cell is empty, an input keeps the value that the sweep starts from: {listed(where, 5)}."]


class _Instructions(NamedTuple):
    """What a worker is sent with every chunk of cases."""

    case: Case
    names: Sequence[str]
    watched: Sequence[Driver]
    stride: int
    csv: bool
    par: bool


class _Chunk(NamedTuple):
    findings: Findings
    extents: dict[str, Extent]
    kept: Batch
    csv: bytes
    par: bytes


def _do_chunk(instructions: _Instructions, first: int, plan: Plan, span: range) -> _Chunk:
    """Compute one chunk of cases, and make its rows of the files. This runs in the worker."""
    columns: Columns = plan.at(np.arange(span.start, span.stop))
    driver = sweep_files.par_driver(plan) if instructions.par else None
    batch = compute(
        instructions.case,
        columns,
        [*instructions.names, driver] if driver else instructions.names,
        instructions.watched,
    )
    answered = batch.answered if batch.findings.reasons else slice(None)
    rows = slice(-first % instructions.stride, None, instructions.stride)
    reason_of = batch.reason_of[rows].copy()
    values = {name: batch.values[name][rows].copy() for name in instructions.names}
    return _Chunk(
        batch.findings,
        {name: Extent.of(batch.values[name][answered]) for name in instructions.names},
        Batch(values, reason_of, Findings(len(reason_of), batch.findings.reasons)),
        sweep_files.csv_rows(columns, batch, instructions.names, header=not first) if instructions.csv else b"",
        sweep_files.par_records(plan, columns, batch, header=not first) if instructions.par else b"",
    )
