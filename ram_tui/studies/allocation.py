"""Sharing a mission reliability target among the subsystems (section 6.3.4 of Ebeling, NASA-CR-203254)."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_quantity
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.units import FRACTION, Measured, without_units
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_labels, subsystem_words
from ram_tui.reports.document import Cell, Chart, Column, Series, Table
from ram_tui.review.results import Results, run
from ram_tui.studies.declaration import HOLD, Option, declare
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.batch import Batch, Floats, evaluate
from ram_tui.studies.engine.names import allowed_range, require_one, subsystems_of
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.targets import Target, edges_of, narrow, round_near, round_toward, target_words
from ram_tui.words import capitalised, comparable_figures, significant

if TYPE_CHECKING:
    from concurrent.futures import Executor

By = Literal["mtbm", "reliability"]
Share = Literal["proportional", "worst-first"]

MAX_GAIN = 1e6
"""No subsystem's critical failure rate is cut, or raised, by more than this factor."""

_RESULT = "mission_reliability"
_STEPS_A_DECADE = 64
_CHARTED = 12
_WANTED = "The mission reliability to reach must be above 0 and below 1"
_WORDS = {"mtbm": "MTBM factors", "reliability": "specified reliabilities"}


def parse_reliability(text: str) -> float:
    """A reliability to reach, typed as a bare number or as the mission_reliability=VALUE of the other studies."""
    try:
        return _check_target(parse_quantity(re.sub(rf"(?i)^\s*{_RESULT}\s*>?=", "", text), FRACTION, _RESULT))
    except InputError:
        raise InputError(f"{_WANTED}, as in 0.95, not {quoted(text)}.") from None


@declare(
    "ALLOCATION: SUBSYSTEM RELIABILITIES FOR A TARGET",
    words="apportion budget requirements goal",
    varies_inputs=True,
    target=Option("Mission reliability", kind=str, read=parse_reliability, example="0.95"),
    hold=HOLD,
    by=Option("Allocate by"),
    share=Option("Share"),
)
def allocate(
    case: Case,
    target: Measured,
    *,
    hold: str | Iterable[str] = (),
    by: By = "mtbm",
    share: Share = "proportional",
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Answer:
    """Find how reliable each subsystem must be for the mission to reach a reliability target.

    Args:
        case: One vehicle.
        target: The mission reliability to reach, between 0 and 1, such as 0.95.
        hold: The subsystems or groups that stay as they are.
        by: What the answer sets. With mtbm it sets each subsystem's MTBM factor. With reliability it specifies each
            subsystem's reliability.
        share: How the improvement is shared. With proportional, every critical failure rate is cut by the same factor.
            With worst-first, the least reliable units are raised to a common level.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The answer. `reached` says whether it meets the target, `changes` has the inputs to set, `case` is the case with
        them, and `results` are those of a plain run of that case.

    >>> round(allocate(Case(), 0.95, hold=["tiles"]).results["mission_reliability"], 5)
    0.95
    """
    require_one(case)
    target = _check_target(without_units("target", target, FRACTION))
    allocator = _Allocator(run(case), Target(_RESULT, target, True), subsystems_of(hold), by, share)
    return allocator.answer(Runner(executor, progress))


def _check_target(target: float) -> float:
    if not 0 < target < 1:
        raise InputError(f"{_WANTED}.")
    return target


class _Allocator:
    """An allocation. It searches for the gain: the factor by which the worst unit's critical failure rate is cut."""

    def __init__(self, base: Results, target: Target, held: Sequence[str], by: By, share: Share) -> None:
        self.base, self.target, self.by, self.share = base, target, by, share
        self.active = [key for key in SUBSYSTEMS.keys if base[f"active.{key}"]]
        self.held = [key for key in self.active if key in held]
        units = {key: base[f"unit_reliability.{key}"] for key in self.active if key not in held}
        self.hazards = {key: -np.log(max(unit, 1e-300)) for key, unit in units.items() if unit < 1}
        if not self.hazards:
            raise InputError("Every subsystem that can fail is held, so there is nothing to allocate.")

    def _inputs_for(self, gains: Floats) -> dict[str, Floats]:
        case, worst, columns = self.base.case, max(self.hazards.values()), {}
        for key, hazard in self.hazards.items():
            gain = gains if self.share == "proportional" else np.maximum(gains * hazard / worst, 1)
            if (gain == 1).all():
                continue
            # Once a reliability is specified, the MTBM factor has no effect on it.
            if self.by == "reliability" or case[f"specified_reliability.{key}"] is not None:
                name, values = f"specified_reliability.{key}", np.clip(np.exp(-hazard / gain), 1e-300, 1 - 1e-15)
            else:
                name = f"mtbm_factor.{key}"
                values = np.clip(case[name] * gain, 1e-300, allowed_range(name).high)
            columns[name] = values
        return columns

    def _plain_run(self, gain: float, digits: int = 17) -> tuple[dict[str, float], Results]:
        changes = {
            name: _rounded_up(name, values[0], digits) for name, values in self._inputs_for(np.array([gain])).items()
        }
        return changes, run(self.base.case.replace(changes))

    def answer(self, runner: Runner) -> Answer:
        probes = 0

        def probe(gains: Floats) -> Batch:
            nonlocal probes
            probes += 1
            return evaluate(self.base.case, self._inputs_for(gains), [_RESULT], runner.stage(probes, 8))

        decades = round(np.log10(MAX_GAIN))
        lowest = -decades if self.share == "proportional" else 0
        gains = 10 ** (np.arange(lowest * _STEPS_A_DECADE, decades * _STEPS_A_DECADE + 1) / _STEPS_A_DECADE)
        batch = probe(gains)
        batch.findings.require_an_answer()
        values = batch.values[_RESULT]
        edges = edges_of(gains, values, self.target)
        if self.target.met(self.base[_RESULT]) and (self.share == "worst-first" or not edges):
            return self._answer({}, self.base, f"The case meets the target of {target_words(self.target)} already.")
        if not edges:
            # The least gain that comes within rounding of the best, since more is effort for nothing.
            gain = float(gains[np.argmax(values >= np.nanmax(values) - 1e-8)])
            changes, results = self._plain_run(gain)
            reached = self.target.met(results[_RESULT])
            return self._answer(
                changes, results, self._success_message(gain, changes) if reached else self._failure_message(results)
            )
        gain = narrow(probe, self.target, min(edges, key=lambda edge: abs(np.log(edge.inside)))).inside
        for digits in (7, 11, 17):
            changes, results = self._plain_run(gain, digits)
            if self.target.met(results[_RESULT]):
                break
        return self._answer(changes, results, self._success_message(gain, changes))

    def _success_message(self, gain: float, changes: dict[str, float]) -> str:
        target, factor = target_words(self.target), comparable_figures(max(gain, 1 / gain), 1)[0].words
        if self.share == "worst-first":
            level = significant(np.exp(-max(self.hazards.values()) / gain), 4)
            return f"{capitalised(target)} is met by raising the {len(changes)} least reliable units to {level} each."
        if gain < 1 and self.target.met(self.base[_RESULT]):
            return (
                f"The case meets the target of {target} already. It still does if the critical failure rates of"
                f" {len(changes)} subsystems are all {factor} times as high."
            )
        return (
            f"{capitalised(target)} is met by dividing the critical failure rates of {len(changes)} subsystems"
            f" by {factor}."
        )

    def _failure_message(self, best: Results) -> str:
        reliabilities = {key: best[f"reliability.{key}"] for key in self.active}
        target, most = capitalised(target_words(self.target)), round_near(self.target, best[_RESULT]).words
        opening = f"{target} is out of reach: the best is {most}."
        ceiling = float(np.prod([reliabilities[key] for key in self.held]))
        if not self.target.met(ceiling):
            worst = sorted(self.held, key=lambda key: reliabilities[key])[:3]
            named = ", ".join(f"{subsystem_words(key, best.case)} ({significant(reliabilities[key])})" for key in worst)
            alone = round_near(self.target, ceiling).words
            return f"{opening} The held subsystems alone give {alone}. The least reliable: {named}."
        if any(best.case[f"specified_reliability.{key}"] is not None for key in self.hazards):
            return (
                f"{opening} A specified reliability can be no better than one critical failure in a million hours."
                " MTBM factors can go further, if no reliabilities are specified."
            )
        return f"{opening} No failure rate is cut more than {MAX_GAIN:,.0f}-fold, or past the range of its factor."

    def _answer(self, changes: dict[str, float], results: Results, message: str) -> Answer:
        reached = bool(self.target.met(results[_RESULT]))
        title = f"Reliability allocation by {_WORDS[self.by]}"
        return Answer(reached, changes, results, message, title, self.base, self.target, self._parts(changes, results))

    def _parts(self, changes: dict[str, float], results: Results) -> list[Table | Chart]:
        labels = subsystem_labels(results.case)
        ranked = sorted(self.active, key=lambda key: self.base[f"reliability.{key}"])
        inputs = {name.partition(".")[2]: value for name, value in changes.items()}
        rows: list[list[Cell]] = [
            [
                labels[key],
                inputs.get(key, "held" if key in self.held else "as it is"),
                self.base[f"reliability.{key}"],
                *(results[f"{name}.{key}"] for name in ("reliability", "mission_mtbm", "critical_mtbm")),
            ]
            for key in ranked
        ]
        columns = [
            Column("Subsystem"),
            Column("MTBM factor" if self.by == "mtbm" else "Unit reliability", digits=4),
            Column("Reliability now"),
            Column("Allocated"),
            Column("Mission MTBM", "h"),
            Column("Critical MTBM", "h"),
        ]
        notes = []
        specified = [key for key in inputs if f"specified_reliability.{key}" in changes]
        if specified and self.by == "mtbm":
            names = ", ".join(subsystem_words(key, results.case) for key in specified)
            notes.append(f"In place of a factor, the specified reliability is changed for: {names}.")
        if changes:
            notes.append("The table is rounded. Applying or saving the answer keeps every digit.")
        total: list[Cell] = ["Vehicle", None, *(round_near(self.target, it[_RESULT]) for it in (self.base, results))]
        total += [results["vehicle_mission_mtbm"], results["vehicle_critical_mtbm"]]
        worst = ranked[:_CHARTED]
        series = [
            Series(
                when, [labels[key] for key in worst], [100 * (1 - one[f"reliability.{key}"]) for key in worst], "bars"
            )
            for when, one in (("now", self.base), ("allocated", results))
        ]
        chart = Chart("The least reliable subsystems", "Subsystem", "Chance of a critical failure (%)", series)
        return [Table("Allocation", columns, rows, [total], notes), chart]


def _rounded_up(name: str, value: float, digits: int) -> float:
    """An input rounded up to so many digits, so that it can be typed. A reliability keeps them after its nines."""
    if name.startswith("specified"):
        digits += int(-np.log10(1 - value))
    short = round_toward(float(value), digits, up=True)
    return short if allowed_range(name).holds(short) else float(value)
