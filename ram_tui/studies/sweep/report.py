"""A finished sweep, with its report, its charts and its JSON."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.values import COMPUTED, show_value
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import Case
from ram_tui.model.labels import amount_of, named, titled, unit_words, with_unit
from ram_tui.reports.document import Cell, Chart, Column, Document, Part, Series, Table
from ram_tui.reports.notebook import Frame
from ram_tui.studies.engine.batch import LABEL, Batch, Columns, Findings, Floats
from ram_tui.studies.engine.names import column
from ram_tui.studies.engine.plans import Plan
from ram_tui.studies.engine.study import StudyOfCases, basis, column_of, spread_over, study_warnings, unanswered_tables
from ram_tui.studies.sweep.jumps import Jumps, jumps_in
from ram_tui.words import (
    TYPED,
    Figure,
    Label,
    comparable_figures,
    counted,
    digits_apart,
    screen_text,
    value_words,
    words_of,
)

_LISTED_CASES = 100
_LINES = 6
_BARS = 40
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
class Sweep(StudyOfCases):
    """The results of a grid or a list of cases.

    `sweep["manpower"]` has one value for each case, masked where there is no answer. Varied inputs read likewise.
    """

    case: Case
    _plan: Plan
    _extents: dict[str, Extent]
    _findings: Findings
    _stride: int
    _kept: Batch
    _chosen: Sequence[str]
    _notes: Sequence[str]
    """Warnings on what its files could not hold."""
    _index: Any = None
    """The pandas index of the cases, if they came with one."""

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
        return self._findings.counts

    def __getitem__(self, name: str) -> Any:
        if self._stride > 1:
            raise InputError("This sweep did not keep its cases: it ran with keep=False.")
        inputs = self._plan.at(np.arange(self.cases)) if isinstance(name, str) and name in self._plan.names else {}
        return column_of(name, inputs, self._kept)

    def _names(self) -> list[str]:
        return [*self._plan.names, *self._extents]

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each case. Cases that came from pandas keep their index."""
        table = super().to_frame()
        if self._index is not None:
            table.index = self._index.repeat(self.cases // len(self._index))
        return table

    @cached_property
    def _jumps(self) -> Jumps:
        return jumps_in(self.case, self._plan, self._chosen or HEADLINES)

    def _report(self) -> Document:
        return document(self)


def plotted_stride(plan: Plan) -> int:
    """The step between plotted cases. It shares no factor with the grid, so that it meets every value."""
    stride = math.ceil(plan.size / _PLOTTED)
    while math.gcd(stride, plan.size) > 1:
        stride += 1
    return stride


def document(study: Sweep, *, every_case: bool = False) -> Document:
    plan, findings = study._plan, study._findings
    if len(plan.inputs) < 4:
        title = titled(f"Sweep of {', '.join('{}' for _ in plan.inputs)}: {counted(plan.size)}", *plan.inputs)
    else:
        title = titled(f"Sweep of {counted(len(plan.inputs), 'input')}: {counted(plan.size)}")
    summary = Table(
        "Summary",
        [Column("Result"), Column("Unit"), Column("Min"), Column("Mean"), Column("Max")],
        [
            [named(name), unit_words(name), *comparable_figures(*extent.values())]
            for name, extent in study.summary.items()
        ],
        notes=[f"Over the {counted(plan.size - findings.unanswered)} with an answer."] if findings.reasons else [],
    )
    parts: list[Part] = [basis(study.case, plan.inputs), summary, *unanswered_tables(findings)]
    if every_case:
        parts += [*charts(study), _cases(study, list(study.summary))]
    else:
        if plan.size <= _LISTED_CASES:
            parts.append(_cases(study, study._chosen or HEADLINES))
        moving = [name for name in HEADLINES if study._extents[name].min < study._extents[name].max]
        parts += charts(study, study._chosen or moving[:1] or HEADLINES[:1])
    parts += study._jumps.tables(every_one=every_case)
    opening: list[Part] = [_ranges(study), next(part for part in parts if isinstance(part, Chart))]
    return Document(title, parts, _warnings(study), opening)


def _ranges(study: Sweep) -> str:
    """The answer in a sentence: how far each chosen result, or else each headline, runs."""
    amounts = []
    for name in study._chosen or HEADLINES:
        ends = comparable_figures(study._extents[name].min, study._extents[name].max)
        amounts.append(amount_of(name, " to ".join(dict.fromkeys(end.words for end in ends))))
    answered = study.cases - study._findings.unanswered
    if answered == study.cases:
        return f"These cases give {'; '.join(amounts)}."
    return f"The {counted(answered)} with an answer {'gives' if answered == 1 else 'give'} {'; '.join(amounts)}."


def _warnings(study: Sweep) -> list[str]:
    few = study._plan.at(spread_over(study.cases))
    return [*study_warnings(study.case, few, study._findings, study._jumps.warnings()), *study._notes]


def data(study: Sweep) -> dict[str, Any]:
    """The JSON of `ram sweep`."""
    findings = study._findings
    return {
        "cases": study.cases,
        "summary": study.summary,
        "varied": study._plan.inputs,
        "basis": basis(study.case, study._plan.inputs),
        "answered": study.cases - findings.unanswered,
        "unanswered": [
            {"reason": reason, "cases": count, "first_case": first}
            for reason, (count, first) in findings.reasons.items()
        ],
        "jumps": [jump._asdict() for jump in study._jumps.found],
    }


def _cases(study: Sweep, names: Sequence[str]) -> Table:
    headings = list(dict.fromkeys([*study._plan.names, *names]))
    columns = [column(name) for name in headings]
    cells: list[list[Cell]] = [study[name].tolist() for name in headings]
    for place, name in enumerate(headings):
        if name in study._plan.names:
            cells[place] = [COMPUTED if value is None else value for value in cells[place]]
        if study.cases <= _LISTED_CASES:  # Longer lists are for workbooks alone.
            cells[place] = _figures(name, cells[place], is_input=name in study._plan.names)
    if study.unanswered:
        columns.append(Column("No answer"))
        cells.append(list(study._kept.reasons()))
    return Table("Cases", columns, list(zip(*cells, strict=True)))


def _figures(name: str, cells: Sequence[Cell], *, is_input: bool) -> list[Cell]:
    """A column's numbers: an input's as they were typed, and a result's with the digits that show it moving."""
    digits = TYPED if is_input else digits_apart(cell for cell in cells if isinstance(cell, float))
    return [Figure(cell, value_words(name, cell, digits)) if isinstance(cell, float) else cell for cell in cells]


def charts(study: Sweep, names: Sequence[str] = ()) -> list[Chart]:
    """A chart for each of these results. By default they are the chosen results, or else the headlines."""
    plan = study._plan
    stride = plotted_stride(plan)
    numbers = np.arange(0, plan.size, stride)
    columns = plan.at(numbers)
    sampled = f", 1 case in {stride:,}" if stride > 1 else ""
    return [
        _chart(plan, numbers, columns, name, study._kept.values[name][:: stride // study._stride], sampled)
        for name in names or study._chosen or HEADLINES
    ]


def _chart(plan: Plan, numbers: Any, columns: Columns, name: str, values: Floats, sampled: str) -> Chart:
    single = [axis for axis in plan.axes if len(axis.names) == 1 and columns[axis.names[0]].dtype == float]
    if not single:
        if plan.size > _BARS:
            points = Series(named(name), (numbers + 1.0).tolist(), values.tolist(), "points")
            return Chart(titled(f"{{}} of each case{sampled}", name), "case", with_unit(name), [points])
        bars = Series(named(name), _labels(columns, plan.names), values.tolist(), "bars")
        return Chart(titled("{} of each case", name), "case", with_unit(name), [bars])
    across = max(single, key=lambda axis: axis.size)
    [x_name] = across.names
    x, series = columns[x_name], []
    if plan.size // across.size <= _LINES:
        labels = _labels(columns, [other for other in plan.names if other != x_name]) or [named(name)] * len(x)
        for label in dict.fromkeys(labels):
            rows = np.flatnonzero([other == label for other in labels])
            rows = rows[np.argsort(x[rows], kind="stable")]
            series.append(Series(label, x[rows].tolist(), values[rows].tolist()))
    else:
        series.append(Series(named(name), x.tolist(), values.tolist(), "points"))
    wide = x.min() > 0 and math.log10(x.max()) - math.log10(x.min()) > 2 and np.median(x) < x.max() / 8
    title = titled(f"{{}} against {{}}{sampled}", name, x_name)
    return Chart(title, with_unit(x_name), with_unit(name), series, log_x=bool(wide))


def _labels(columns: Columns, names: Sequence[str]) -> list[Label]:
    """A label for each case: its name, if each has one of its own, or else its values of these inputs."""
    if LABEL in names and len(set(columns[LABEL].tolist())) == len(columns[LABEL]):
        names = [LABEL]
    settings = [[_setting(name, value) for value in columns[name].tolist()] for name in names]
    return [Label(", ".join(row), ", ".join(map(screen_text, row))) for row in zip(*settings, strict=True)]


def _setting(name: str, value: Any) -> str:
    if name == LABEL:
        return str(value)
    text = show_value(value) or "as is"
    return Label(
        f"{name}={text}", amount_of(name, value, TYPED) if isinstance(value, float) else f"{words_of(name)} {text}"
    )
