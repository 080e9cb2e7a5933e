"""A trade: several concepts and what-ifs side by side, with a range on each difference."""

import math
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
from ram_tui.review.contributions import contributor_words
from ram_tui.studies.engine.study import Study
from ram_tui.studies.estimate import assumptions, cost
from ram_tui.studies.estimate.differences import NO_CHANGE, TOO_CLOSE, WORK, Change, Difference
from ram_tui.studies.estimate.study import PERCENTILES, SHOWN, WAYS, Estimate, Ranges
from ram_tui.words import Figure, capitalised, listed, screen_text, significant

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
"""The results that the report compares. A verdict speaks of the first that changes."""
_SUBJECTS = {
    "turn_time_days": "The turn in workdays",
    "mission_reliability": "The reliability",
    "manpower": "The number of people",
    "fleet_size": "The fleet",
    "total_spares": "The number of spares",
    "cost_per_flight": "The cost of a flight",
    "cost_per_year": "The cost of a year",
}
_WATCHED = {"turn_time_days": "turn time", "mission_reliability": "reliability", "cost_per_flight": "cost"}
"""A verdict also names these, if they clearly go another way."""
_CAUSES_SHOWN = 3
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
        return {
            name: {
                way: {
                    result: {at: getattr(change, at) for at in PERCENTILES}
                    for result, change in self._changes_of(name, way).items()
                }
                for way in WAYS
            }
            for name in self._later
        }

    @cached_property
    def verdicts(self) -> dict[str, dict[str, str]]:
        """For each concept after the first and each way of operating, how it compares with the first, in words."""
        return {name: {way: self._verdict(name, way) for way in WAYS} for name in self._later}

    @cached_property
    def easiest(self) -> dict[str, str]:
        """For each way of operating, a sentence on which vehicle is easiest. It is empty if there is only one."""
        vehicles = [name for name in self.concepts if name not in self._what_ifs]
        return {way: self._easiest(vehicles, way) for way in WAYS} if len(vehicles) > 1 else {}

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each concept, way of operating and result.

        It has p10, p50, p90 and plain_run, and the same four of the change from the first concept, as in change_p10.
        """
        return frame(self._records(), "concept", "operated", "result")

    @property
    def _first(self) -> str:
        return next(iter(self.concepts))

    @property
    def _later(self) -> list[str]:
        return list(self.concepts)[1:]

    def _difference(self, name: str, way: str, base: str | None = None) -> Difference:
        """A concept against the first, or against another. Two equal cases are one vehicle."""
        before, after = self.concepts[base or self._first], self.concepts[name]
        return Difference(before, after, way, same_vehicle=name in self._what_ifs or before.case == after.case)

    def _changes_of(self, name: str, way: str) -> dict[str, Change]:
        """The change in each result that both concepts have. Costs count only if both rest on the same rates."""
        difference, (first, other) = self._difference(name, way), (self.concepts[it] for it in (self._first, name))
        comparable = first.cost and other.cost and not self._rates_differ(name)
        results = [result for result in other._ranges(way) if comparable or result not in COSTS]
        return {result: difference.change(result) for result in results}

    def _rates_differ(self, name: str) -> bool:
        """Whether a concept sets a rate that the first does not, or the other way round."""
        return cost.rates_differ(*(self.concepts[it]._runs["aircraft_like"] for it in (self._first, name)))

    def _verdict(self, name: str, way: str) -> str:
        difference, changes = self._difference(name, way), self._changes_of(name, way)
        changed = next((result for result in COMPARED if result in changes and any(changes[result])), None)
        if changed is None:
            return "No change in the main results."
        if changed == WORK:
            verdict = difference.verdict(WORK)
            lead = TOO_CLOSE if verdict == TOO_CLOSE else verdict.replace("better", "easier").replace("worse", "harder")
            where = [self._words(key, name) for key, _ in self._main_causes(difference, WORK)]
            mostly = f" It differs most in {_and(where)}." if where else ""
            others = self._exceptions(name, way, WORK)
            return f"{capitalised(lead)}: {_work_words(difference.ratio(WORK))}.{others}{mostly}"
        before, after = (figure_of(changed, self.concepts[it]._runs[way][changed]).words for it in (self._first, name))
        move = f"goes from {before} to {after}" if before != after else f"stays near {before}"
        others = self._exceptions(name, way, changed)
        return f"The same work. {_SUBJECTS[changed]} {move}, which is {difference.verdict(changed)}.{others}"

    def _exceptions(self, name: str, way: str, judged: str) -> str:
        """Sentences on the results that are clearly better or worse, unless the `judged` result is so too."""
        difference, changes = self._difference(name, way), self._changes_of(name, way)
        verdicts = {words: difference.verdict(result) for result, words in _WATCHED.items() if result in changes}
        sentences = []
        for verdict in ("worse", "better"):
            results = [words for words in verdicts if verdicts[words] == verdict]
            if results and verdict != difference.verdict(judged):
                sentences.append(f" But it is {verdict} in {_and(results)}.")
        return "".join(sentences)

    def _easiest(self, vehicles: list[str], way: str) -> str:
        leader, *others = sorted(vehicles, key=lambda name: self.concepts[name]._runs[way][WORK])
        against = {name: self._difference(leader, way, base=name) for name in others}
        close = [name for name, difference in against.items() if difference.verdict(WORK) != "better"]
        if not close:
            easiest = "the easiest" if len(others) > 1 else "easier"
            margin = _more_or_less(against[others[0]].ratio(WORK).plain_run, " work")
            return f"{WAYS[way]}, {leader} is {easiest} to operate. Against {others[0]}, it needs {margin} a flight."
        beaten = [name for name in others if name not in close]
        clear = f" But {leader} is easier to operate than {_and(beaten)}." if beaten else ""
        return f"{WAYS[way]}, it is too close to call between {_and([leader, *close])}.{clear}"

    def _best_what_if(self, way: str) -> str:
        """A sentence on the what-if that leaves the least work."""
        ratios = {name: self._difference(name, way).ratio(WORK) for name in self._later}
        best = min(ratios, key=lambda name: ratios[name].plain_run)
        if not ratios[best].plain_run < 1:
            return f"{WAYS[way]}, no what-if needs less work than {self._first}."
        most = " saves the most: it" if len(ratios) > 1 else ""
        return f"{WAYS[way]}, {best}{most} needs {_work_words(ratios[best])}."

    def _main_causes(self, difference: Difference, result: str) -> list[tuple[str, float]]:
        """The few subsystems that change most. One that changes a tenth as much as the first is left out."""
        causes = difference.causes(result)[:_CAUSES_SHOWN]
        return [(key, step) for key, step in causes if abs(step) >= abs(causes[0][1]) / 10]

    def _words(self, key: str, name: str) -> str:
        return contributor_words(key, self.concepts[name].case)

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
        return notes

    def _records(self) -> list[dict[str, Any]]:
        records = []
        for name, estimate in self.concepts.items():
            changes = {way: self._changes_of(name, way) if name != self._first else {} for way in WAYS}
            for record in estimate._records():
                change = changes[record["operated"]].get(record["result"])
                steps = {f"change_{at}": getattr(change, at, None) for at in (*PERCENTILES, "plain_run")}
                records.append({"concept": name, **record, **steps})
        return records

    def _data(self) -> dict[str, Any]:
        """The JSON of `ram estimate` with several concepts."""
        concepts = []
        for name, estimate in self.concepts.items():
            concept = {"name": name, **estimate._data(), "warnings": list(estimate.warnings)}
            if name != self._first:
                concept |= {"change": self.changes[name], "verdict": self.verdicts[name]}
                concept["shares_error"] = self._difference(name, "aircraft_like").same_vehicle
            concepts.append(concept)
        return {"concepts": concepts, "easiest": self.easiest, "notes": self._notes}

    def _report(self) -> Document:
        first = self.concepts[self._first]
        parts: list[Part] = [" ".join(self.easiest.values())] if self.easiest else []
        parts += [self._verdict_table(), *map(self._figures_table, WAYS), " ".join(self._notes)]
        parts += self._cost_parts()
        parts += [table for name in self._later for way in WAYS for table in self._change_tables(name, way)]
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
            [name, WAYS[way], capitalised(self._words(key, name)), step]
            for name in self._later
            for way in WAYS
            for key, step in self._difference(name, way).causes(WORK)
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
        difference, changes = self._difference(name, way), self._changes_of(name, way)
        rows: list[list[Cell]] = [
            [label, *(_signed(result, getattr(changes[result], at)) for at in ("plain_run", "p10", "p90")), verdict]
            for result, label in COMPARED.items()
            if result in changes and (verdict := difference.verdict(result)) != NO_CHANGE
        ]
        notes = [
            f"{what}: {', '.join(f'{self._words(key, name)} {_signed(result, step).words}' for key, step in causes)}."
            for result, what in ((WORK, "Manhours by subsystem"), ("mission_reliability", "Chance of an abort"))
            if (causes := self._main_causes(difference, result))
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
        for name in self._later:
            if self._rates_differ(name):
                yield f"The costs of {name} and {self._first} are not compared, because they do not set the same rates."
            elif not any(any(change) for way in WAYS for change in self._changes_of(name, way).values()):
                yield f"{name} changes no result of the estimate: its figures are those of {self._first}."


def _and(names: list[str]) -> str:
    """Some names in a sentence, the last after "and"."""
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def figure_of(result: str, value: float) -> Figure:
    return cost.money(value) if result in COSTS else Figure(value, significant(value))


def _signed(result: str, step: float) -> Figure:
    words = figure_of(result, step).words
    return Figure(step, f"+{words}" if step > 0 else words)


def _percent(ratio: float) -> str:
    """How far a ratio is from 1, in percent. Only a ratio of 0 is 100% less."""
    percent = 100 * abs(ratio - 1)
    return f"{percent:.4g}%" if 99.5 <= percent <= 100 else f"{float(f'{percent:.2g}'):g}%"


def _more_or_less(ratio: float, noun: str = "") -> str:
    """A ratio in words, such as "38% less work" or "3.1 times the work"."""
    if ratio >= 2:
        return f"{significant(ratio, 2)} times {f'the{noun}' if noun else 'as much'}"
    if ratio == 1:
        return f"the same{noun}"
    return f"{_percent(ratio)} {'less' if ratio < 1 else 'more'}{noun}"


def _work_words(ratio: Change) -> str:
    """The ratio of two concepts' work, and its range, such as "38% less work (12% to 60% less)"."""
    if not all(map(math.isfinite, ratio)):
        return "it needs work where there was none"
    words, low, high = _more_or_less(ratio.plain_run, " work"), _more_or_less(ratio.p10), _more_or_less(ratio.p90)
    if low == high:
        return words
    if ratio.p90 < 1:
        return f"{words} ({_percent(ratio.p90)} to {low})"
    if ratio.p10 > 1 and ratio.p90 < 2:
        return f"{words} ({_percent(ratio.p10)} to {high})"
    if ratio.p10 >= 2:
        return f"{words} ({significant(ratio.p10, 2)} to {high})"
    return f"{words} ({low} to {high})"
