"""What a vehicle will need: the refit, run for many draws of its own error, for two ways of operating."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ram_tui.caveats import Caveat, Kind, with_earlier
from ram_tui.model.driver import run
from ram_tui.model.equations.cost import COSTS, PARTS, has_rates
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import is_typed
from ram_tui.model.labels import label_of
from ram_tui.model.operations import Prepared, operate
from ram_tui.model.refit.errors import draw_errors
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Chart, Column, Document, Part, Series, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.review.contributions import contributions, contributor_words, typed_crews_set_the_turn
from ram_tui.review.warnings import by_importance, input_warnings, outside_data, short_of_spares
from ram_tui.studies.engine.batch import MODEL_ERROR, Batch, Floats, evaluate
from ram_tui.studies.engine.distributions import check_seed
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate import assumptions, cost
from ram_tui.studies.estimate.assumptions import EVIDENCE, evidence_shares
from ram_tui.words import Figure, Label, capitalised, significant, words_of

WAYS = {"aircraft_like": "Aircraft-like", "shuttle_like": "Shuttle-like"}
SAMPLES = 4_096
PERCENTILES = {"p10": 10, "p50": 50, "p90": 90}
RESULTS = (*SUMMARY, "all_manhours", "calendar_turn_days")
"""Those that get a range."""
SHOWN = {
    "mission_reliability": "Mission reliability",
    "all_manhours": "Manhours a flight",
    "manpower": "People",
    "turn_time_days": Label("Turn time (days)", "Turn, workdays"),
    "calendar_turn_days": "Turn, calendar days",
    "fleet_size": "Fleet size",
    "total_spares": "Spares",
}
"""The rows of the report."""
DRIVERS = 5
_UNITS = "The manhours include phase inspections. A month has 21 workdays."
_PLAIN_RUNS = (
    "Each figure is a plain run of the case that is like an aircraft, or like the shuttle. Any other study can take"
    " that case (--like on the command line)."
)
Ranges = dict[str, dict[str, float]]


@dataclass(frozen=True, repr=False)
class Estimate(Study):
    """What a vehicle will need, operated like an aircraft and like the shuttle.

    Attributes:
        aircraft_like: For each main result, the `p10`, `p50` and `p90` of the draws of the model's error.
        shuttle_like: The same, on the shuttle's records.
    """

    aircraft_like: Ranges
    shuttle_like: Ranges
    _start: Prepared
    _runs: Mapping[str, Results]
    """For each way of operating, the run without error."""
    _draws: Mapping[str, Batch]
    _seed: int

    @property
    def case(self) -> Case:
        """The case as it was estimated: on the refit, with a team, and with its frozen tables released."""
        return self._start.case

    @property
    def plain_runs(self) -> dict[str, dict[str, float]]:
        """For each way of operating, each main result without error. These are the figures that the report shows."""
        return {way: {name: results[name] for name in self._ranges(way)} for way, results in self._runs.items()}

    @cached_property
    def evidence(self) -> dict[str, dict[str, float]]:
        """For each way of operating, the shares of the work that are `fitted`, `borrowed`, `shuttle` and `typed`."""
        return {way: evidence_shares(results) for way, results in self._runs.items()}

    @cached_property
    def drivers(self) -> dict[str, dict[str, list[dict[str, Any]]]]:
        """For each way of operating and each main result, the five subsystems with the largest share in it.

        Where they count, `phase_inspections` rank among the subsystems.
        """
        return {
            way: {
                name: [{"subsystem": it.key, "share": it.share} for it in contributions(results, name)[:DRIVERS]]
                for name in (*SHOWN, "total_manhours")
            }
            for way, results in self._runs.items()
        }

    @cached_property
    def cost(self) -> dict[str, Any] | None:
        """What the cost of a year is made of, or None if no rate is set. The totals are among the other results.

        For each way of operating, `people`, `fleet` and `removals` each have `plain_run`, `p10`, `p50` and `p90`.
        `rates_not_set` names the rates that count as 0.
        """
        if not has_rates(self.case):
            return None
        parts = {
            way: {word: {"plain_run": results[name], **self._percentiles(way, name)} for name, word in PARTS.items()}
            for way, results in self._runs.items()
        }
        return {**parts, "rates_not_set": cost.rates_not_set(self._runs["aircraft_like"])}

    @cached_property
    def _choices(self) -> list[assumptions.Choice]:
        return assumptions.choices(self._runs)

    @property
    def assumptions(self) -> list[str]:
        """Sentences on the basis, the choices and their effects, the other assumptions, and the range's limits."""
        choices = [
            f"{choice.assumed} {choice.alternative}: "
            + "; ".join(f"{WAYS[way].lower()} {effect}" for way, effect in choice.effects.items())
            + "."
            for choice in self._choices
        ]
        return [
            assumptions.basis_sentence(self._start),
            *choices,
            assumptions.GOAL_AND_EXPERIENCE,
            assumptions.reliability_sentence(self.case),
            *self._on_the_shortest_turn,
            *assumptions.growth_sentences(self.case),
            *assumptions.standing(self._start, self._runs["aircraft_like"]),
            assumptions.LEFT_OUT,
            *([f"{cost.SCOPE} {cost.not_set_sentence(self._runs['aircraft_like'])}".strip()] if self.cost else []),
        ]

    @property
    def _on_the_shortest_turn(self) -> list[str]:
        return assumptions.shortest_turn_sentences({WAYS[way]: results for way, results in self._runs.items()})

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each way of operating and each result: p10, p50, p90 and plain_run."""
        return frame(self._records(), "operated", "result")

    def _records(self) -> list[dict[str, Any]]:
        return [
            {"operated": way, "result": name, **percentiles, "plain_run": self._runs[way][name]}
            for way in WAYS
            for name, percentiles in self._ranges(way).items()
        ]

    def _ranges(self, way: str) -> Ranges:
        ranges: Ranges = getattr(self, way)
        return ranges

    def _data(self) -> dict[str, Any]:
        """The JSON of `ram estimate`."""
        return {
            **{way: self._ranges(way) for way in WAYS},
            "plain_runs": self.plain_runs,
            "assumptions": self.assumptions,
            "drivers": self.drivers,
            "evidence": self.evidence,
            **({"cost": self.cost} if self.cost else {}),
            "seed": self._seed,
        }

    def _report(self) -> Document:
        results = self._runs["aircraft_like"]
        title = (
            f"Estimate: {significant(results['dry_weight'], 4)} lb,"
            f" {significant(results['missions_per_year'])} flights a year"
        )
        cost_parts: list[Part] = [self._cost_table(), cost.SCOPE] if self.cost else []
        parts: list[Part] = [
            self._results_table(),
            *cost_parts,
            f"{assumptions.GOAL_AND_EXPERIENCE} {assumptions.reliability_sentence(self.case)}",
            " ".join([assumptions.LEFT_OUT, *assumptions.growth_sentences(self.case)]),
            self._choices_table(),
            self._drivers_table(),
            self._evidence_table(),
            f"{assumptions.basis_sentence(self._start)} {_PLAIN_RUNS}",
        ]
        return Document(title, parts, self._warnings())

    def _in_full(self) -> Document:
        """Every result, assumption and share, for a workbook."""
        columns = [Column(heading) for way in WAYS.values() for heading in (way, "10%", "50%", "90%")]
        results: list[list[Cell]] = [
            [label_of(name), *(value for way in WAYS for value in self._figures(way, name, list(PERCENTILES)))]
            for name in self.aircraft_like
        ]
        drivers: list[list[Cell]] = [
            [WAYS[way], capitalised(words_of(name)), capitalised(self._words(it["subsystem"])), 100 * it["share"]]
            for way, rankings in self.drivers.items()
            for name, ranked in rankings.items()
            for it in ranked
        ]
        driver_columns = [*map(Column, ("Operated", "Result", "Subsystem")), Column("Share", "%")]
        parts: list[Part] = [
            Table("", [Column(""), *columns], results),
            *([self._cost_table()] if self.cost else []),
            *self.assumptions,
            Table("Drivers", driver_columns, drivers),
            self._evidence_table(),
        ]
        return replace(self._document, parts=parts)

    def _in_a_notebook(self) -> Document:
        """The report, with a chart of what drives the work."""
        work = {way: self.drivers[way]["all_manhours"] for way in WAYS}
        series = [
            Series(WAYS[way], [self._words(it["subsystem"]) for it in top], [100 * it["share"] for it in top], "bars")
            for way, top in work.items()
        ]
        title = "The five subsystems with the most work, for each way of operating"
        chart = Chart(title, "Subsystem", "Share of the manhours (%)", series)
        return replace(self._document, parts=[*self._document.parts, chart])

    def _figures(self, way: str, name: str, percentiles: Sequence[str] = ("p10", "p90")) -> list[float]:
        """A result of the plain run, and then some percentiles of its draws."""
        drawn = self._percentiles(way, name)
        return [self._runs[way][name], *(drawn[at] for at in percentiles)]

    def _percentiles(self, way: str, name: str) -> dict[str, float]:
        batch = self._draws[way]
        return percentiles_of(batch.values[name][batch.answered])

    def _cost_table(self) -> Table:
        results = self._runs["aircraft_like"]
        columns = [Column(heading) for way in WAYS.values() for heading in (way, "10%", "90%")]
        rows: list[list[Cell]] = [
            [label, *(cost.money(value) for way in WAYS for value in self._figures(way, name))]
            for name, label in cost.shown_rows(results).items()
        ]
        not_set = cost.not_set_sentence(results)
        return Table(cost.TITLE, [Column(""), *columns], rows, notes=[not_set] if not_set else [])

    def _results_table(self) -> Table:
        columns = [Column(heading) for way in WAYS.values() for heading in (way, "10%", "90%")]
        rows: list[list[Cell]] = [
            [label, *(value for way in WAYS for value in self._figures(way, name))] for name, label in SHOWN.items()
        ]
        return Table("", [Column(""), *columns], rows, notes=[_UNITS, *self._on_the_shortest_turn])

    def _choices_table(self) -> Table:
        rows = [[f"{it.assumed} {it.alternative}:", *it.effects.values()] for it in self._choices]
        return Table("", [Column("Assumption and alternative"), *map(Column, WAYS.values())], rows)

    def _drivers_table(self) -> Table:
        """People follow the work, and the fleet follows the turn, so they have no rows of their own."""
        rankings = {"all_manhours": "Work and turn", "mission_reliability": "Aborts", "total_spares": "Spares"}
        if any(typed_crews_set_the_turn(results) for results in self._runs.values()):
            rankings |= {"all_manhours": "Work", "turn_time_days": "Turn"}
        rows = [[label, *(self._driver_list(way, name) for way in WAYS)] for name, label in rankings.items()]
        return Table("", [Column("Drivers of"), *map(Column, WAYS.values())], rows)

    def _driver_list(self, way: str, name: str) -> str:
        return ", ".join(f"{self._words(it['subsystem'])} {it['share']:.0%}" for it in self.drivers[way][name])

    def _evidence_table(self) -> Table:
        rows: list[list[Cell]] = [
            [label, *(Figure(100 * self.evidence[way][kind], f"{self.evidence[way][kind]:.0%}") for way in WAYS)]
            for kind, label in EVIDENCE.items()
        ]
        return Table("", [Column("The work rests on"), *map(Column, WAYS.values())], rows)

    def _words(self, key: str) -> str:
        return contributor_words(key, self.case)

    def _warnings(self) -> list[str]:
        found = []
        for results in self._runs.values():
            found += [*input_warnings(results), *outside_data(results), *short_of_spares(results)]
        warnings = with_earlier(self._start.warnings, by_importance(self._without_assumed_growth(found)))
        if unanswered := sum(batch.findings.unanswered for batch in self._draws.values()):
            warnings.append(f"The range leaves out {unanswered:,} draws that have no answer.")
        return warnings

    def _without_assumed_growth(self, warnings: Sequence[Caveat]) -> list[Caveat]:
        """Growth that the estimate draws is one of its assumptions. Only growth that counts in full gets a warning."""
        kept = [it for it in warnings if it.kind is not Kind.LARGE_GROWTH]
        growing = dict.fromkeys(key for it in warnings if it.kind is Kind.LARGE_GROWTH for key in it.subject)
        if self.case["uncertain_growth"]:
            growing = dict.fromkeys(key for key in growing if is_typed(self.case[f"technology_growth.{key}"]))
        return [*kept, Caveat(Kind.LARGE_GROWTH, list(growing))] if growing else kept


def estimates_of(starts: Sequence[Prepared], seed: int, runner: Runner) -> list[Estimate]:
    """The estimate of each vehicle. All take the same draws, so each is the same alone and in company."""
    check_seed(seed)
    errors, estimates = {MODEL_ERROR: draw_errors(SAMPLES, seed)}, list[Estimate]()
    for start in starts:
        runs = {way: run(operate(start.case, way.removesuffix("_like"))) for way in WAYS}
        ranged, parts = ((*RESULTS, *COSTS), PARTS) if has_rates(start.case) else (RESULTS, {})
        draws, ranges = {}, []
        for done, (way, results) in enumerate(runs.items(), len(WAYS) * len(estimates)):
            stage = runner.stage(done, len(WAYS) * len(starts))
            draws[way] = batch = evaluate(results.case, errors, [*ranged, *parts], stage)
            batch.findings.require_an_answer()
            ranges.append({name: percentiles_of(batch.values[name][batch.answered]) for name in ranged})
        estimates.append(Estimate(ranges[0], ranges[1], start, runs, draws, seed))
    return estimates


def percentiles_of(values: Floats) -> dict[str, float]:
    """The p10, p50 and p90 of some draws. Each is the value of one draw, so a count stays whole."""
    ordered = np.sort(values)
    return {name: float(ordered[len(ordered) * percent // 100]) for name, percent in PERCENTILES.items()}
