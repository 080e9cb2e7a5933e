"""Computing many variations of one case, among which some may have no answer."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.caveats import Caveat, Kind
from ram_tui.errors import InputError
from ram_tui.model.checks import Symptoms
from ram_tui.model.driver import survey
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Range
from ram_tui.review.aircraft_ranges import Driver
from ram_tui.studies.engine.names import allowed
from ram_tui.studies.engine.runner import CHUNK, HERE, Runner, chunks

Floats = NDArray[np.float64]
Columns = Mapping[str, NDArray[Any]]
"""For each input, its value in each case. A column of objects may also hold a choice's words, None and KEEP."""

KEEP = ""
"""In a column: this case leaves the input as it is."""
LABEL = "case"
"""The column that names each case. It is no input."""
MODEL_ERROR = "model_error"
"""The column that gives each case a row of `draw_errors`. It is no input either."""
NO_ANSWER = "no_answer"
"""The column that says why a case has no results."""

_FEW_INPUTS = 2
"""With more inputs varied, each case takes up to twice the memory, so a chunk is computed in halves."""


@dataclass
class Findings:
    """How many of a study's cases have no answer, and how many carry each of the model's warnings."""

    cases: int = 0
    reasons: dict[str, tuple[int, int]] = field(default_factory=dict)
    """For each reason for having no answer: how many cases, and the number of the first, from 1."""
    warned: dict[Kind, tuple[int, tuple[str, ...]]] = field(default_factory=dict)
    """For each kind of warning on the inputs: how many cases, and its subjects."""
    outside: dict[Driver, tuple[int, float]] = field(default_factory=dict)
    """For each driver that leaves the aircraft data: in how many cases, and its furthest value."""

    @property
    def counts(self) -> dict[str, int]:
        """For each reason for having no answer, how many cases."""
        return {reason: count for reason, (count, _) in self.reasons.items()}

    @property
    def unanswered(self) -> int:
        return sum(self.counts.values())

    def extend(self, later: "Findings") -> None:
        for reason, (count, first) in later.reasons.items():
            before, first = self.reasons.get(reason, (0, self.cases + first))
            self.reasons[reason] = before + count, first
        for kind, (count, keys) in later.warned.items():
            self.warn(kind, count, keys)
        for driver, (count, value) in later.outside.items():
            self._count_outside(driver, count, value)
        self.cases += later.cases

    def warn(self, kind: Kind, count: int, keys: Iterable[str]) -> None:
        before, known = self.warned.get(kind, (0, ()))
        self.warned[kind] = before + count, tuple(dict.fromkeys([*known, *keys]))

    def note_warnings(self, symptoms: Symptoms, answered: NDArray[np.bool_]) -> None:
        """Count the warnings of a survey, in the cases that have an answer."""
        for kind, members in symptoms.items():
            holds = {key: cases & answered for key, cases in members.items()}
            if keys := [key for key, cases in holds.items() if cases.any()]:
                self.warn(kind, int(np.count_nonzero(np.logical_or.reduce(list(holds.values())))), keys)

    def note_driver(self, driver: Driver, values: Floats) -> None:
        if count := np.count_nonzero(values < driver.low) + np.count_nonzero(values > driver.high):
            self._count_outside(driver, int(count), float(max(np.nanmin(values), np.nanmax(values), key=driver.beyond)))

    def _count_outside(self, driver: Driver, count: int, value: float) -> None:
        before, furthest = self.outside.get(driver, (0, value))
        self.outside[driver] = before + count, max(furthest, value, key=driver.beyond)

    def require_an_answer(self) -> None:
        if self.cases == self.unanswered:
            raise InputError(f"No case has an answer. {next(iter(self.reasons))}")

    def warnings(self) -> list[Caveat]:
        return [Caveat(kind, keys, cases=(count, self.cases)) for kind, (count, keys) in self.warned.items()]


class Batch(NamedTuple):
    """The results of some cases."""

    values: dict[str, Floats]
    """NaN where a case has no answer."""
    reason_of: NDArray[np.int32]
    """For each case, a position among the reasons of the findings, or -1 if it has an answer."""
    findings: Findings

    @property
    def answered(self) -> NDArray[np.bool_]:
        return self.reason_of < 0

    def reasons(self) -> list[str]:
        """For each case, why it has no answer, or an empty text."""
        known = [*self.findings.reasons, ""]
        return [known[position] for position in self.reason_of.tolist()]


def size_of(columns: Columns) -> int:
    """How many cases there are."""
    return len(next(iter(columns.values())))


def rows_of(columns: Columns, rows: Any) -> Columns:
    return {name: values[rows] for name, values in columns.items()}


def as_column(values: Sequence[Any]) -> NDArray[Any]:
    numeric = all(isinstance(value, float) for value in values)
    return np.array(values, dtype=float if numeric else object)


def compute(case: Case, columns: Columns, names: Sequence[str], watched: Sequence[Driver] = ()) -> Batch:
    """The named results of one chunk of cases. The findings count those in which a `watched` driver leaves the data."""
    size = size_of(columns)
    values = {name: np.full(size, np.nan) for name in names}
    reason_of, reasons, findings = np.full(size, -1, np.int32), dict[str, int](), Findings(size)
    wanted = [*dict.fromkeys([*names, *(driver.name for driver in watched)])]
    for rows, changes in groups(columns):
        try:
            found = survey(case, changes, wanted, columns[MODEL_ERROR][rows] if MODEL_ERROR in columns else None)
        except InputError as error:
            reason_of[rows] = reasons.setdefault(str(error), len(reasons))
            continue
        for name in names:
            values[name][rows] = found.values[name]
        if found.reasons:
            positions = [reasons.setdefault(reason, len(reasons)) for reason in found.reasons]
            reason_of[rows] = np.array([*positions, -1])[found.reason_of]
        findings.note_warnings(found.symptoms, reason_of[rows] < 0)
        for driver in watched:
            findings.note_driver(driver, np.broadcast_to(found.values[driver.name], reason_of[rows].shape))
    for reason, position in reasons.items():
        marked = reason_of == position
        findings.reasons[reason] = int(np.count_nonzero(marked)), int(np.argmax(marked)) + 1
    return Batch(values, reason_of, findings)


def groups(columns: Columns) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Split cases into groups that the model can compute at once, since they differ in numbers alone.

    Each group is given as its rows, and the changes that make a batch of it.
    """
    # A value for all subsystems goes first, so that one subsystem's own value holds.
    names = sorted((name for name in columns if name not in (LABEL, MODEL_ERROR)), key=lambda name: "." in name)
    inputs = {name: columns[name] for name in names}
    keys = [
        [0.0 if isinstance(value, float) else value for value in values.tolist()]
        for values in inputs.values()
        if values.dtype == object
    ]
    if "mode" in inputs and "dry_weight" in inputs:
        # Whether a dry weight can be set depends on the mode.
        keys.append(inputs["mode"].tolist())
    groups: dict[tuple[Any, ...], list[int]] = {}
    for row, key in enumerate(zip(*keys, strict=True)):
        groups.setdefault(key, []).append(row)
    selections: list[Any] = [np.array(rows) for rows in groups.values()] or [slice(None)]
    if sum(map(_varies, inputs.values())) > _FEW_INPUTS:
        selections = [half for rows in selections for half in _halves(rows, size_of(inputs))]
    for rows in selections:
        changes = {name: _collapse(name, values[rows]) for name, values in inputs.items()}
        yield rows, {name: value for name, value in changes.items() if not (isinstance(value, str) and value == KEEP)}


def _varies(values: NDArray[Any]) -> bool:
    return bool((values != values[0]).any())


def _halves(rows: Any, size: int) -> list[Any]:
    half = CHUNK // 2
    if isinstance(rows, slice):
        return [slice(start, start + half) for start in range(0, size, half)]
    return [rows[start : start + half] for start in range(0, len(rows), half)]


def _collapse(name: str, values: NDArray[Any]) -> Any:
    """A column, or its one value if all are equal, so that the model computes what follows from it only once."""
    first = values[0]
    if not isinstance(first, float):
        return first
    values, limits = values.astype(float, copy=False), allowed(name)
    if isinstance(limits, Range) and limits.holds(first) and not _varies(values):
        return float(first)
    return values


def joined(batches: Iterable[Batch], size: int) -> Batch:
    """Consecutive batches as one."""
    values: dict[str, Floats] = {}
    reason_of, findings = np.empty(size, np.int32), Findings()
    for batch in batches:
        rows = slice(findings.cases, findings.cases + batch.findings.cases)
        findings.extend(batch.findings)
        values = values or {name: np.empty(size) for name in batch.values}
        for name, numbers in batch.values.items():
            values[name][rows] = numbers
        positions = {reason: position for position, reason in enumerate(findings.reasons)}
        reason_of[rows] = np.array([*map(positions.get, batch.findings.reasons), -1])[batch.reason_of]
    return Batch(values, reason_of, findings)


def evaluate(
    case: Case, columns: Columns, names: Sequence[str], runner: Runner = HERE, watched: Sequence[Driver] = ()
) -> Batch:
    """The named results of any number of cases, held in memory."""
    size = size_of(columns)
    spans = list(chunks(size))
    jobs = (partial(compute, case, rows_of(columns, slice(span.start, span.stop)), names, watched) for span in spans)
    return joined(runner.map(jobs, len(spans)), size)
