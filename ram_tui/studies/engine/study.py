"""The base classes of every study's outcome, and the parts of a report that studies share."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from ram_tui.errors import InputError, suggestion
from ram_tui.files.values import COMPUTED
from ram_tui.model import frozen
from ram_tui.model.inputs.basis import corrections_used, staffing_sentence
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.errata import ERRATA
from ram_tui.reports.document import Column, Document, Table
from ram_tui.reports.frames import Frame, frame
from ram_tui.reports.text import to_text
from ram_tui.studies.engine.batch import KEEP, LABEL, NO_ANSWER, Batch, Columns, Findings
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
        return tuple(map(str, self._document.warnings))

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
        return frame(columns, *[LABEL] * (LABEL in columns))


def _as_in_pandas(column: Any) -> Any:
    """An input that a case leaves as it is becomes NaN, and a released override the word that releases it."""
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
