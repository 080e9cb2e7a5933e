"""What a vehicle will need: the refit, run for many draws of its own error, for two ways of operating."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.labels import label_of, subsystem_words
from ram_tui.model.operations import Prepared, operate, prepare
from ram_tui.model.parametric import SUMMARY
from ram_tui.model.refit.errors import draw_errors
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.reports.frames import Frame, frame
from ram_tui.review.contributions import contributions
from ram_tui.review.warnings import by_importance, input_warnings, outside_data
from ram_tui.studies.engine.batch import MODEL_ERROR, evaluate
from ram_tui.studies.engine.distributions import check_seed
from ram_tui.studies.engine.names import require_one
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate import assumptions
from ram_tui.words import capitalised, significant, words_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

WAYS = {"aircraft_like": "Aircraft-like", "shuttle_like": "Shuttle-like"}
SAMPLES = 4_096
PERCENTILES = {"p10": 10, "p50": 50, "p90": 90}
SHOWN = ("mission_reliability", "total_manhours", "manpower", "turn_time_days", "fleet_size", "total_spares")
DRIVERS = 5
_RANKINGS = {
    "mission_reliability": "Aborts",
    "total_manhours": "Work",
    "turn_time_days": "Turn",
    "total_spares": "Spares",
}
"""On one screen there is no room for people and fleet size, which follow work and turn time."""
_CHOICES_SHOWN = 2
Ranges = dict[str, dict[str, float]]


@dataclass(frozen=True, repr=False)
class Estimate(Study):
    """What a vehicle will need. `aircraft_like` and `shuttle_like` have each main result's p10, p50 and p90."""

    aircraft_like: Ranges
    shuttle_like: Ranges
    _start: Prepared
    _nominal: Mapping[str, Results]
    """For each way of operating, the run without error."""
    _seed: int
    _unanswered: int

    @property
    def case(self) -> Case:
        """The case as it was estimated: on the refit, with crews matched to the workload."""
        return self._start.case

    @cached_property
    def _choices(self) -> list[str]:
        return assumptions.ranked_choices(self._nominal)

    @property
    def assumptions(self) -> list[str]:
        """The basis, the choices that move the results most, the other assumptions, and what the range leaves out."""
        standing = assumptions.standing(self._start, self._nominal["aircraft_like"])
        return [assumptions.basis_sentence(self._start), *self._choices, *standing, assumptions.LEFT_OUT]

    @cached_property
    def drivers(self) -> dict[str, dict[str, list[dict[str, Any]]]]:
        """For each way of operating and each main result, the five subsystems with the largest share in it."""
        return {
            way: {
                name: [{"subsystem": it.key, "share": it.share} for it in contributions(results, name)[:DRIVERS]]
                for name in SHOWN
            }
            for way, results in self._nominal.items()
        }

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each way of operating and each result: its p10, p50 and p90."""
        rows = [{"operated": way, "result": name, **each} for way in WAYS for name, each in self._ranges(way).items()]
        return frame(rows, "operated", "result")

    def _ranges(self, way: str) -> Ranges:
        ranges: Ranges = getattr(self, way)
        return ranges

    def _data(self) -> dict[str, Any]:
        """The JSON of `ram estimate`."""
        ranges = {way: self._ranges(way) for way in WAYS}
        return {**ranges, "assumptions": self.assumptions, "drivers": self.drivers, "seed": self._seed}

    def _report(self) -> Document:
        """The report, which fits one screen of 80 by 25."""
        results = self._nominal["aircraft_like"]
        title = (
            f"Estimate: {significant(results['dry_weight'], 4)} lb,"
            f" {significant(results['missions_per_year'])} flights a year (medians)"
        )
        parts: list[Table | str] = [
            assumptions.basis_sentence(self._start),
            self._table(SHOWN),
            "\n".join([*self._choices[:_CHOICES_SHOWN], assumptions.CREWS_GROW]),
            "\n".join(self._driver_lines()),
            assumptions.LEFT_OUT,
        ]
        return Document(title, [part for part in parts if part], self._warnings())

    def _in_full(self) -> Document:
        """Every result, assumption and share, for a workbook."""
        rows: list[list[Cell]] = [
            [WAYS[way], capitalised(words_of(name)), capitalised(self._words(it["subsystem"])), 100 * it["share"]]
            for way, rankings in self.drivers.items()
            for name, ranked in rankings.items()
            for it in ranked
        ]
        columns = [*map(Column, ("Operated", "Result", "Subsystem")), Column("Share", "%", digits=3)]
        parts: list[Table | str] = [self._table(SUMMARY), *self.assumptions, Table("Drivers", columns, rows)]
        return replace(self._document, parts=parts)

    def _in_a_notebook(self) -> Document:
        """The ranges and every assumption, with a chart of what drives the work."""
        work = {way: self.drivers[way]["total_manhours"] for way in WAYS}
        series = [
            Series(WAYS[way], [self._words(it["subsystem"]) for it in top], [100 * it["share"] for it in top], "bars")
            for way, top in work.items()
        ]
        title = "The five subsystems with the most work, for each way of operating"
        chart = Chart(title, "Subsystem", "Share of the manhours (%)", series)
        return replace(self._document, parts=[self._table(SHOWN), chart, *self.assumptions])

    def _table(self, names: tuple[str, ...]) -> Table:
        columns = [Column(heading, digits=3) for way in WAYS.values() for heading in (way, "10%", "90%")]
        rows: list[list[Cell]] = [
            [label_of(name), *(self._ranges(way)[name][at] for way in WAYS for at in ("p50", "p10", "p90"))]
            for name in names
        ]
        return Table("", [Column(""), *columns], rows)

    def _words(self, key: str) -> str:
        return subsystem_words(key, self.case)

    def _driver_lines(self) -> Iterator[str]:
        yield "What drives them (people follow the work, and the fleet follows the turn):"
        for name, label in _RANKINGS.items():
            for way, words in WAYS.items():
                names = ", ".join(self._words(it["subsystem"]) for it in self.drivers[way][name])
                yield f"{label * (way == 'aircraft_like'):<7}{words.removesuffix('-like').lower() + ':':<10}{names}"

    def _warnings(self) -> list[str]:
        found = [it for results in self._nominal.values() for it in (*input_warnings(results), *outside_data(results))]
        kept = self._start.warnings
        lost = [f"The range leaves out {self._unanswered:,} draws that have no answer."] * bool(self._unanswered)
        return [*dict.fromkeys(by_importance(found)), *kept, *lost]


def estimate(
    case: Case, *, seed: int = 0, executor: "Executor | None" = None, progress: Progress | None = None
) -> Estimate:
    """What a vehicle will need, operated like an aircraft and like the shuttle, with the model's own error as a range.

    It takes the refit and workload staffing, and releases frozen tables. Typed values stay, and have no error.

    >>> fleet = estimate(Case(dry_weight=165_000)).shuttle_like["fleet_size"]
    >>> fleet["p10"] <= fleet["p50"] <= fleet["p90"]
    True
    """
    require_one(case)
    return estimate_from(prepare(case), seed, Runner(executor, progress))


def estimate_from(start: Prepared, seed: int, runner: Runner) -> Estimate:
    check_seed(seed)
    nominal = {way: run(operate(start.case, way.removesuffix("_like"))) for way in WAYS}
    errors, ranges, unanswered = {MODEL_ERROR: draw_errors(SAMPLES, seed)}, [], 0
    for done, results in enumerate(nominal.values()):
        batch = evaluate(results.case, errors, SUMMARY, runner.stage(done, len(WAYS)))
        batch.findings.require_an_answer()
        unanswered += batch.findings.unanswered
        ranges.append({name: _percentiles(values[batch.answered]) for name, values in batch.values.items()})
    return Estimate(ranges[0], ranges[1], start, nominal, seed, unanswered)


def _percentiles(values: np.ndarray) -> dict[str, float]:
    """The p10, p50 and p90 of the draws. Each is the value of one draw, so a count stays whole."""
    ordered = np.sort(values)
    return {name: float(ordered[len(ordered) * percent // 100]) for name, percent in PERCENTILES.items()}
