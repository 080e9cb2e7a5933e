"""A trade: several concepts and what-ifs side by side, with a range on each difference."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ram_tui.caveats import Caveat
from ram_tui.files.values import settings_text
from ram_tui.model.equations.cost import COSTS
from ram_tui.model.labels import label_of
from ram_tui.model.refit.left_out import COVERAGE_OF_PAIRS
from ram_tui.reports.document import Cell, Column, Document, Part, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate import assumptions, cost
from ram_tui.studies.estimate.cost import figure_of
from ram_tui.studies.estimate.differences import NO_CHANGE, WORK, Difference
from ram_tui.studies.estimate.study import PERCENTILES, SHOWN, WAYS, Estimate, Ranges
from ram_tui.studies.estimate.verdicts import easiest, verdict
from ram_tui.words import Figure, capitalised, listed, screen_text

COMPARED = {
    WORK: SHOWN[WORK],
    "turn_time_days": screen_text(SHOWN["turn_time_days"]),
    "mission_reliability": SHOWN["mission_reliability"],
    "manpower": SHOWN["manpower"],
    "fleet_size": SHOWN["fleet_size"],
    "total_spares": SHOWN["total_spares"],
    "cost_per_flight": "Cost a flight",
    "cost_per_year": "Cost a year",
}
"""The results that the report compares."""
_WHAT_IF_RANGE = (
    "A what-if shares its vehicle's error, so both sides take the same draws. Its range takes the stated change as"
    " given: it does not say whether the change can be made."
)
_VEHICLES_RANGE = (
    "Two different vehicles do not share their error, so each takes its own draws. Made so, the 10% to 90% range held"
    " the difference in work for {} of {} pairs of aircraft that were left out of the fit. For a change to one vehicle,"
    " use a what-if, which has a far narrower range."
).format(*COVERAGE_OF_PAIRS["separate"])
_EASIER = "Easier to operate means less work a flight. It is too close to call if the range holds both less and more."
_SHORTEST_TURN = "Where the work fits into one workday, as for {}, the turn is the shortest that RAM can give."
_FLIGHTS_DIFFER = "The concepts differ in their flights a year, which move the people, the fleet and the spares."


@dataclass(frozen=True, repr=False)
class Trade(Study):
    """Several concepts side by side, each set against the first.

    Attributes:
        concepts: Each concept's name and its estimate, which is the same as it would be alone.
    """

    concepts: Mapping[str, Estimate]
    _what_ifs: Mapping[str, Mapping[str, Any]]
    """The concepts that are changes to the first one's vehicle, and the inputs that each sets."""

    @cached_property
    def changes(self) -> dict[str, dict[str, Ranges]]:
        """For each concept after the first and each way of operating, each result less the first concept's.

        Each has the `p10`, `p50` and `p90` of the draws of that difference.
        """

        def percentiles(difference: Difference) -> Ranges:
            return {name: {at: getattr(it, at) for at in PERCENTILES} for name, it in difference.changes.items()}

        return {name: {way: percentiles(each[way]) for way in WAYS} for name, each in self._differences.items()}

    @cached_property
    def verdicts(self) -> dict[str, dict[str, str]]:
        """For each concept after the first and each way of operating, how it compares with the first, in words."""
        return {name: {way: verdict(each[way]) for way in WAYS} for name, each in self._differences.items()}

    @cached_property
    def easiest(self) -> dict[str, str]:
        """For each way of operating, a sentence on which vehicle is easiest. It is empty if there is only one."""
        vehicles, sentences = [name for name in self.concepts if name not in self._what_ifs], {}
        for way in WAYS if len(vehicles) > 1 else ():
            work = {name: self.concepts[name]._runs[way][WORK] for name in vehicles}
            leader, *others = sorted(work, key=work.__getitem__)
            against = {other: self._difference(other, leader, way) for other in others}
            sentences[way] = f"{WAYS[way]}, {easiest(leader, against)}"
        return sentences

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each concept, way of operating and result.

        It has p10, p50, p90 and plain_run, and the same four of the change from the first concept, as in change_p10.
        """
        return frame(self._records(), "concept", "operated", "result")

    @property
    def _first(self) -> str:
        return next(iter(self.concepts))

    @cached_property
    def _differences(self) -> dict[str, dict[str, Difference]]:
        """Each concept after the first, set against the first in each way of operating."""
        first, *later = self.concepts
        return {name: {way: self._difference(first, name, way) for way in WAYS} for name in later}

    def _difference(self, base: str, other: str, way: str) -> Difference:
        """Two equal cases are one vehicle, as a what-if and its vehicle are."""
        before, after = self.concepts[base], self.concepts[other]
        return Difference(before, after, way, same_vehicle=other in self._what_ifs or before.case == after.case)

    @property
    def _notes(self) -> list[str]:
        """What the ranges of the differences mean, and how the concepts differ besides their design."""
        notes = [_EASIER]
        if self.easiest:
            notes.append(_VEHICLES_RANGE)
        if self._what_ifs:
            notes.append(_WHAT_IF_RANGE)
        if len({estimate.case["missions_per_year"] for estimate in self.concepts.values()}) > 1:
            notes.append(_FLIGHTS_DIFFER)
        if shortest := [name for name, estimate in self.concepts.items() if estimate._on_the_shortest_turn]:
            notes.append(_SHORTEST_TURN.format(listed(shortest, 2)))
        return notes

    def _records(self) -> list[dict[str, Any]]:
        records = []
        for name, estimate in self.concepts.items():
            changes = {way: self._differences[name][way].changes if name != self._first else {} for way in WAYS}
            for record in estimate._records():
                change = changes[record["operated"]].get(record["result"])
                steps = {f"change_{at}": getattr(change, at, None) for at in (*PERCENTILES, "plain_run")}
                records.append({"concept": name, **record, **steps})
        return records

    def _data(self) -> dict[str, Any]:
        """The JSON of `ram estimate` with several concepts."""
        concepts = []
        for name, estimate in self.concepts.items():
            concept = {"name": name, **estimate._data(), "warnings": list(estimate._document.warnings)}
            if name != self._first:
                concept |= {"change": self.changes[name], "verdict": self.verdicts[name]}
                concept["shares_error"] = self._differences[name]["aircraft_like"].same_vehicle
            concepts.append(concept)
        return {"concepts": concepts, "easiest": self.easiest, "notes": self._notes}

    def _report(self) -> Document:
        first = self.concepts[self._first]
        parts: list[Part] = [" ".join(self.easiest.values())] if self.easiest else []
        parts += [self._verdict_table(), *map(self._figures_table, WAYS), " ".join(self._notes)]
        parts += self._cost_parts()
        parts += [table for name in self._differences for way in WAYS for table in self._change_tables(name, way)]
        parts += map(self._ranges_table, WAYS)
        parts += [f"{assumptions.GOAL_AND_EXPERIENCE} {assumptions.reliability_sentence(first.case)}"]
        parts += [f"{assumptions.LEFT_OUT} The estimate of one concept alone lists what it assumes."]
        return Document(f"Trade: {listed(list(self.concepts), 4)}", parts, self._warnings())

    def _in_full(self) -> Document:
        """Every figure as a number, and every assumption, for a workbook."""
        figures = ("Plain run", "10%", "50%", "90%")
        columns = ["Concept", "Operated", "Result", *figures, *(f"Change, {it.lower()}" for it in figures)]
        keys = ("plain_run", *PERCENTILES)
        rows: list[list[Cell]] = [
            [it["concept"], WAYS[it["operated"]], label_of(it["result"])]
            + [it[prefix + key] for prefix in ("", "change_") for key in keys]
            for it in self._records()
        ]
        causes: list[list[Cell]] = [
            [name, WAYS[way], capitalised(words), step]
            for name, each in self._differences.items()
            for way in WAYS
            for words, step in each[way].causes(WORK)
        ]
        assumed: list[list[Cell]] = [[name, line] for name, it in self.concepts.items() for line in it.assumptions]
        cause_columns = [*map(Column, ("Concept", "Operated", "Subsystem", "Change in manhours a flight"))]
        parts: list[Part] = [
            *self.easiest.values(),
            self._verdict_table(),
            *self._notes,
            Table("Results", [*map(Column, columns)], rows),
            Table("Where the work differs", cause_columns, causes),
            *self._cost_parts(),
            Table("Assumptions", [Column("Concept"), Column("Assumption")], assumed),
        ]
        return replace(self._document, parts=parts)

    def _verdict_table(self) -> Table:
        rows = [[name, *verdicts.values()] for name, verdicts in self.verdicts.items()]
        notes = [
            f"{name} sets {settings_text(changes)}."
            for name, changes in self._what_ifs.items()
            if changes and not all(setting in name for setting in changes)
        ]
        return Table(f"Against {self._first}", [Column("Concept"), *map(Column, WAYS.values())], rows, notes=notes)

    @property
    def _tabled(self) -> dict[str, str]:
        """The results that have a column. The cost of a year is with the parts of the cost."""
        left_out = ["cost_per_year"] if any(estimate.cost for estimate in self.concepts.values()) else COSTS
        return {result: label for result, label in COMPARED.items() if result not in left_out}

    def _figures_table(self, way: str) -> Table:
        def cell(estimate: Estimate, result: str) -> Cell:
            return figure_of(result, estimate._runs[way][result]) if result in estimate._ranges(way) else None

        rows = [[name, *(cell(it, result) for result in self._tabled)] for name, it in self.concepts.items()]
        return Table(WAYS[way], [Column("Concept"), *map(Column, self._tabled.values())], rows)

    def _ranges_table(self, way: str) -> Table:
        def cell(estimate: Estimate, result: str, at: str) -> Cell:
            ranges = estimate._ranges(way)
            return figure_of(result, ranges[result][at]) if result in ranges else None

        rows = [
            [f"{name}, {PERCENTILES[at]}%", *(cell(estimate, result, at) for result in self._tabled)]
            for name, estimate in self.concepts.items()
            for at in ("p10", "p90")
        ]
        title = f"The range of each concept, {WAYS[way].lower()}"
        return Table(title, [Column("Concept"), *map(Column, self._tabled.values())], rows)

    def _change_tables(self, name: str, way: str) -> Iterator[Table]:
        """A table of the results that change, if any does."""
        difference = self._differences[name][way]
        changes = {result: difference.changes[result] for result in COMPARED if result in difference.changes}
        rows: list[list[Cell]] = [
            [COMPARED[result], *(_signed(result, step) for step in (it.plain_run, it.p10, it.p90)), outcome]
            for result, it in changes.items()
            if (outcome := difference.outcome(result)) != NO_CHANGE
        ]
        notes = [
            f"{what}: {', '.join(f'{words} {_signed(result, step).words}' for words, step in causes)}."
            for result, what in ((WORK, "Manhours by subsystem"), ("mission_reliability", "Chance of an abort"))
            if (causes := difference.main_causes(result))
        ]
        if rows:
            columns = [*map(Column, ("Result", "Change", "10%", "90%", "Verdict"))]
            yield Table(f"{name} less {self._first}, {WAYS[way].lower()}", columns, rows, notes=notes)

    def _cost_parts(self) -> list[Part]:
        tables: list[Part] = [
            replace(estimate._cost_table(), title=f"{cost.TITLE}: {name}")
            for name, estimate in self.concepts.items()
            if estimate.cost
        ]
        return [*tables, cost.SCOPE] if tables else []

    def _warnings(self) -> list[str]:
        """Those on the trade, and then each concept's. One that all have is given once."""
        warnings = list(self._warnings_on_the_trade())
        own = {name: estimate._document.warnings for name, estimate in self.concepts.items()}
        of_all = [it for it in own[self._first] if all(it in each for each in own.values())]
        warnings += of_all
        for name, each in own.items():
            said = own[self._first] if name in self._what_ifs else of_all
            warnings += [it.of(name) if isinstance(it, Caveat) else f"{name}: {it}" for it in each if it not in said]
        return warnings

    def _warnings_on_the_trade(self) -> Iterator[str]:
        for name, each in self._differences.items():
            if cost.rates_differ(*each["aircraft_like"].plain_runs):
                yield f"The costs of {name} and {self._first} are not compared, because they do not set the same rates."
            elif not any(any(change) for way in WAYS for change in each[way].changes.values()):
                yield f"{name} changes no result of the estimate: its figures are those of {self._first}."


def _signed(result: str, step: float) -> Figure:
    words = figure_of(result, step).words
    return Figure(step, f"+{words}" if step > 0 else words)
