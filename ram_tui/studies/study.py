"""What the results of all studies have in common."""

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np

from ram_tui.errors import InputError, suggestion
from ram_tui.model import frozen
from ram_tui.model.case import Case
from ram_tui.reports.document import Column, Document, Table
from ram_tui.reports.text import to_text
from ram_tui.studies.batch import NO_ANSWER, Batch, Columns, Findings
from ram_tui.words import counted

_REASONS_SHOWN = 12


class Study:
    """Printing a study gives the report that its command prints."""

    def _document(self) -> Document:
        raise NotImplementedError

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(self._document().warnings)

    def __str__(self) -> str:
        return to_text(self._document())

    def __repr__(self) -> str:
        return f"<{self._document().title}>"


def column_of(name: str, inputs: Columns, batch: Batch) -> Any:
    """One value for each case: of a varied input, of a result (masked where it has none), or the reason for that."""
    if name in inputs:
        return inputs[name]
    if name == NO_ANSWER:
        return batch.reasons()
    if name not in batch.values:
        hint = suggestion(name, [*inputs, *batch.values]) or " Ask for it with results=."
        raise InputError(f"This study has no column {name[:80]!a}.{hint}")
    return np.ma.masked_invalid(batch.values[name])


def varies_corrections(varied: Iterable[str]) -> bool:
    return any(name.partition(".")[0] == "corrected" for name in varied)


def basis(case: Case, varied: Collection[str] = ()) -> str:
    """Whether a study ran as listed or corrected, and which frozen tables would have followed what it varied."""
    return " ".join(filter(None, [_corrections(case, varied), frozen.note_on_change(case, varied)]))


def _corrections(case: Case, varied: Iterable[str]) -> str:
    switches = case["corrected"]
    count = round(sum(switches))
    if varies_corrections(varied):
        return "The corrections to the 1996 program are among the inputs varied."
    if not count:
        return "Computed as listed in 1996, without corrections."
    return f"Computed with {'all' if count == len(switches) else f'{count} of the'} {len(switches)} corrections."


def unanswered_tables(findings: Findings) -> list[Table]:
    """A table of the reasons why cases have no answer, if any has none."""
    ranked = sorted(findings.reasons.items(), key=lambda entry: -entry[1][0])
    rows: list[list[str | float | None]] = [[reason, *numbers] for reason, numbers in ranked[:_REASONS_SHOWN]]
    if rest := ranked[_REASONS_SHOWN:]:
        rows.append([counted(len(rest), "other reason"), sum(count for _, (count, _) in rest), None])
    columns = [Column("Reason"), Column("Cases", digits=10), Column("First case", digits=10)]
    return [Table("Cases without an answer", columns, rows)] if rows else []


def case_warnings(findings: Findings) -> list[str]:
    if not findings.reasons:
        return findings.warnings()
    commonest = max(findings.reasons, key=lambda reason: findings.reasons[reason][0])
    lead = "The commonest reason: " if len(findings.reasons) > 1 else ""
    return [
        f"No answer in {findings.unanswered:,} of {counted(findings.cases)}. {lead}{commonest}",
        *findings.warnings(),
    ]
