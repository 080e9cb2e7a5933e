"""The base classes of every study's outcome, and the sentences, tables and warnings that their reports share."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ram_tui.caveats import Caveat, Kind, by_importance, in_python
from ram_tui.errors import InputError, suggestion
from ram_tui.files.values import COMPUTED
from ram_tui.model import frozen
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.basis import corrections_used, has_every_correction, staffing_sentence
from ram_tui.model.inputs.case import Case, edit
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Expr
from ram_tui.reports.document import Column, Document, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.reports.text import to_text
from ram_tui.review.aircraft_ranges import DRIVERS, Driver
from ram_tui.review.extrapolation import drivers_in_use
from ram_tui.review.movements import Movement
from ram_tui.review.warnings import CORRECTIONS_MOVE, crews_warning, slips_warning
from ram_tui.studies.engine.batch import (
    KEEP,
    LABEL,
    MODEL_ERROR,
    NO_ANSWER,
    Batch,
    Columns,
    Findings,
    compute,
    groups,
    rows_of,
    size_of,
)
from ram_tui.words import counted

_REASONS_SHOWN = 12


class Study:
    """The outcome of a study. Printing it gives its command's report, which Jupyter shows as tables and charts."""

    def _report(self) -> Document:
        raise NotImplementedError

    @cached_property
    def _document(self) -> Document:
        return self._report()

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(in_python, self._document.warnings))

    def to_frame(self) -> Frame:
        """The study's numbers as a pandas DataFrame."""
        raise NotImplementedError

    def __str__(self) -> str:
        return to_text(self._document)

    def __repr__(self) -> str:
        return f"<{self._document.title}>"

    def _in_a_notebook(self) -> Document:
        return self._document

    def _repr_html_(self) -> str:
        from ram_tui.reports.notebook import to_notebook

        return to_notebook(self._in_a_notebook())


class StudyOfCases(Study):
    """A study that keeps each case or sample, and so reads as a table: `study[name]` is one of its columns."""

    def _names(self) -> list[str]:
        """The varied inputs, then the results."""
        raise NotImplementedError

    def __getitem__(self, name: str) -> Any:
        raise NotImplementedError

    def keys(self) -> list[str]:
        """The names of the columns."""
        return list(dict.fromkeys([*self._names(), NO_ANSWER]))

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each case or sample: the varied inputs, the results and `no_answer`.

        A row without an answer has NaN for its results, and the reason under `no_answer`.
        """
        columns = {name: self[name] if name == LABEL else _as_in_pandas(self[name]) for name in self}
        return frame(columns, LABEL) if LABEL in columns else frame(columns)


def _as_in_pandas(column: Any) -> Any:
    """A column with NaN where a case leaves the input as it is, and "auto" where that is computed."""
    if isinstance(column, list) or column.dtype != object:
        return column
    return [COMPUTED if value is None else np.nan if value == KEEP else value for value in column.tolist()]


def column_of(name: str, inputs: Columns, batch: Batch) -> Any:
    """One value for each case: of a varied input, of a result (masked where it has none), or the reason for that."""
    if not isinstance(name, str):
        raise InputError('A study gives one column by its name, as in study["manpower"]. to_frame() gives them all.')
    if name in inputs:
        return inputs[name].copy()
    if name == NO_ANSWER:
        return batch.reasons()
    if name not in batch.values:
        hint = suggestion(name, [*inputs, *batch.values]) or " Ask for it with results=."
        raise InputError(f"This study has no column {name[:80]!a}.{hint}")
    return np.ma.masked_invalid(batch.values[name])


def varies_basis(varied: Iterable[str]) -> bool:
    return any(name.partition(".")[0] in ("corrected", "refit") for name in varied)


def basis(case: Case, varied: Collection[str] = ()) -> str:
    """The sentences that state a study's equations and staffing, and any frozen tables that ignore what it varied."""
    used = len(corrections_used(case))
    if varies_basis(varied):
        equations = "The corrections to the 1996 program are among the inputs varied."
    elif case["refit"]:
        equations = "Computed with the refit."
    elif used:
        equations = f"Computed with {'all' if used == len(ERRATA) else f'{used} of the'} {len(ERRATA)} corrections."
    else:
        equations = "Computed as listed in 1996, without corrections."
    staffing = "" if "staffing" in varied else staffing_sentence(case)
    return " ".join([equations + staffing, *(warning.fact for warning in frozen.not_following(case, varied))])


def unanswered_tables(findings: Findings) -> list[Table]:
    """A table of the reasons why cases have no answer, if any has none."""
    ranked = sorted(findings.reasons.items(), key=lambda entry: -entry[1][0])
    rows: list[list[str | float | None]] = [[reason, *numbers] for reason, numbers in ranked[:_REASONS_SHOWN]]
    if rest := ranked[_REASONS_SHOWN:]:
        rows.append([counted(len(rest), "other reason"), sum(count for _, (count, _) in rest), None])
    columns = [Column("Reason"), Column("Cases", digits=10), Column("First case", digits=10)]
    return [Table("Cases without an answer", columns, rows)] if rows else []


_FEW = 16


def spread_over(size: int, count: int = _FEW) -> NDArray[np.int64]:
    """The numbers of a few cases, evenly spread from the first to the last."""
    return np.linspace(0, size - 1, min(size, count)).round().astype(np.int64)


def spread_sample(columns: Columns) -> Columns:
    return rows_of(columns, spread_over(size_of(columns)))


def drivers_to_watch(case: Case, few: Columns) -> list[Driver]:
    """The drivers to check against the aircraft data: those that the equations of the first or the last case use."""
    used = set[Expr]()
    for row in (0, -1):
        for _, changes in groups(rows_of(few, [row])):
            with suppress(InputError):
                used |= drivers_in_use(Evaluation(edit(case, changes)))
    used = used or set(drivers_in_use(Evaluation(case)))
    return list(dict.fromkeys(driver for node, driver in DRIVERS.items() if node in used))


def study_warnings(case: Case, few: Columns, findings: Findings, more: Iterable[Caveat] = ()) -> list[str]:
    """A study's warnings, the most important first. Other bases and staffing are tried on the `few` cases alone."""
    varied = [name for name in few if name not in (LABEL, MODEL_ERROR)]
    found = [*findings.warnings(), *frozen.not_following(case, varied), *_alternatives_warnings(case, few), *more]
    return by_importance([*_unanswered_warning(findings), *found, *_outside_data_warning(findings, varied)])


def _unanswered_warning(findings: Findings) -> list[str]:
    if not findings.reasons:
        return []
    commonest = max(findings.reasons, key=lambda reason: findings.reasons[reason][0])
    lead = "The commonest reason: " if len(findings.reasons) > 1 else ""
    return [f"No answer in {findings.unanswered:,} of {counted(findings.cases)}. {lead}{commonest}"]


def _outside_data_warning(findings: Findings, varied: Collection[str]) -> list[Caveat]:
    """A warning on values outside the aircraft data. It names one that was varied, or else the furthest out."""
    ranked = sorted(
        findings.outside,
        key=lambda it: (it.name not in varied, -it.beyond(findings.outside[it][1]) / (it.high - it.low)),
    )
    if not ranked:
        return []
    count, furthest = findings.outside[ranked[0]]
    numbers = furthest, ranked[0].low, ranked[0].high
    return [Caveat(Kind.OUTSIDE_DATA, [driver.words for driver in ranked], numbers, (count, findings.cases))]


def _alternatives_warnings(case: Case, few: Columns) -> list[Caveat]:
    """Warn if a team, or the corrections, would change the results of these few cases much."""
    try_crews = case["staffing"] == "assigned" and "staffing" not in few
    try_corrections = not has_every_correction(case) and not varies_basis(few)
    if not (try_crews or try_corrections):
        return []
    ours, found = compute(case, few, HEADLINES), []
    if try_crews:
        matched = compute(case.replace(staffing="team"), few, ["turn_time_days"])
        found += crews_warning(ours.values["turn_time_days"], matched.values["turn_time_days"])
    if try_corrections:
        corrected = compute(case.replace(corrected=1), few, HEADLINES)
        rows = [
            [Movement(name, float(ours.values[name][row]), float(corrected.values[name][row])) for name in HEADLINES]
            for row in np.flatnonzero(ours.answered & corrected.answered)
        ]
        if moved := [row for row in rows if any(it.size > CORRECTIONS_MOVE for it in row)]:
            furthest = max(moved, key=lambda row: max(it.factor for it in row))
            found += slips_warning(furthest, (len(moved), len(rows)))
    return found
