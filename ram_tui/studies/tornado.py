"""A tornado chart: every input moved alone, down and up, and ranked by its effect on one result."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ram_tui.caveats import Caveat, Kind, by_importance
from ram_tui.errors import InputError
from ram_tui.files.values import show_value
from ram_tui.model import frozen, results
from ram_tui.model.driver import run, survey
from ram_tui.model.inputs.case import Case, edit
from ram_tui.model.inputs.fields import FIELDS, Choice, Field, Range, is_given, lookup
from ram_tui.model.inputs.units import PERCENT
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import amount_of, named, titled, with_unit
from ram_tui.model.machinery.graph import inputs_under
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Chart, Column, Document, Part, Series, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.review.warnings import answer_warnings
from ram_tui.studies.declaration import RESULT, Option, declare
from ram_tui.studies.engine.batch import NO_ANSWER, Findings, as_column, compute
from ram_tui.studies.engine.names import allowed, nominal, require_one, result_name
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.study import Study, basis
from ram_tui.words import (
    Figure,
    Label,
    comparable_figures,
    counted,
    digits_apart,
    listed,
    value_words,
    words_of,
)

if TYPE_CHECKING:
    from concurrent.futures import Executor


_ROUNDING = 1e-10
_EXPECTED = (
    Kind.SHARES_OFF,
    Kind.IDLE_DELETION,
    Kind.IDLE_WEIGHTS,
    Kind.IDLE_UNITS,
    Kind.IDLE_SECONDARY,
    Kind.IDLE_MODE_2,
)
"""Warnings that are not passed on, because moving every input alone is bound to bring them on."""
_LEFT_OUT = ("corrected", "refit", "staffing", "aircraft_schedule", "uncertain_growth", "loaded_on_vehicle_share")
"""These choose the equations or the way of operating. They are not properties of the vehicle."""
_YEARS_A_PERCENT = 0.5
_HALVINGS = 5
_COUNTS = ("shifts", "crews", "crew_size", "passengers", "pad_manpower", "inspection_crew", "growth_mission")
"""Inputs that count things. They take fractions, but are moved by one."""


class Move(NamedTuple):
    name: str
    present: Any
    value: Any


class MoveResult(NamedTuple):
    move: Move
    result: float | None
    reason: str = ""
    """Why there is no result."""


class Swing(NamedTuple):
    """One input's lower and higher value, and the result at each. A side that cannot move holds the present ones."""

    name: str
    low: float
    high: float
    at_low: float
    at_high: float


class Change(NamedTuple):
    """A count moved by one, or a switch or choice set otherwise."""

    name: str
    value: Any
    result: float


@dataclass(frozen=True, repr=False)
class Sensitivity(Study):
    """How one result moves when each input is moved alone. `base` is its value in the case as it is."""

    case: Case
    result: str
    base: float
    swings: Sequence[Swing]
    """The continuous inputs that move the result, widest swing first."""
    changes: Sequence[Change]
    """The counts, switches and choices that move it, largest change first."""
    _tried: Sequence[MoveResult]
    _at_zero: Sequence[str]
    _findings: Findings
    _percent: float
    _top: int

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each move tried, largest change of the result first."""
        moves = [outcome.move for outcome in self._tried]
        results = np.array([outcome.result for outcome in self._tried], dtype=float)
        columns = {
            "input": [move.name for move in moves],
            "now": [move.present for move in moves],
            "set_to": [move.value for move in moves],
            self.result: results,
            "change": results - self.base,
            NO_ANSWER: [outcome.reason for outcome in self._tried],
        }
        return frame(columns).sort_values("change", key=abs, ascending=False, kind="stable", ignore_index=True)

    def _report(self) -> Document:
        tried = len({outcome.move.name for outcome in self._tried})
        moving = len({entry[0] for entry in (*self.swings, *self.changes)})
        method = (
            f"{basis(self.case)} The case now gives {amount_of(self.result, self.base)}, which depends on {moving:,} of"
            f" the {counted(tried, 'input')} tried. Each was moved alone by {self._percent:g}% either way, as far as"
            " its range and the other inputs allow. A reliability or fill rate moves by that share of its distance"
            " from 1, and the times of leaving orbit and of landing by that share of the reentry. The technology year"
            f" moves by {self._percent * _YEARS_A_PERCENT:g} years."
        )
        parts: list[Part] = [method]
        if self.swings:
            parts += self._tornado()
        if self.changes:
            parts.append(self._changes_table())
        if failed := [outcome for outcome in self._tried if outcome.reason]:
            parts.append(self._failures_table(failed))
        if self._at_zero:
            parts.append(f"Inputs at 0 were not moved: {listed(self._at_zero, 6)}. Sweep them instead.")
        opening: list[Part] = [self._answer(), *(part for part in parts if isinstance(part, Chart))]
        return Document(titled("Sensitivity of {}", self.result), parts, self._warnings(), opening)

    def _answer(self) -> str:
        """The input that moves the result most, and the count or choice that does."""
        sentences = []
        if self.swings:
            name, low, high, at_low, at_high = self.swings[0]
            now, first, last = (it.words for it in comparable_figures(self.base, at_low, at_high))
            sentences.append(
                f'The widest swing is in "{named(name).words}": {value_words(name, low, 4)} to'
                f" {value_words(name, high, 4)} gives {amount_of(self.result, f'{first} to {last}')},"
                f" against {now} now."
            )
        if self.changes:
            name, value, result = self.changes[0]
            gives = amount_of(self.result, comparable_figures(result, self.base)[0].words)
            sentences.append(
                f'Of the counts, switches and choices, "{named(name).words}" matters most: setting it to'
                f" {value_words(name, value)} gives {gives}."
            )
        return " ".join(sentences) or f"No input that was tried moves {words_of(self.result)}."

    def _warnings(self) -> list[Caveat]:
        own = answer_warnings(run(self.case))
        # The usual warning would name every input that frozen tables do not follow, and here those are dozens.
        stale = []
        if frozen.not_following(self.case, _moved_fields(self.case, self.result)):
            stale = [Caveat(Kind.STALE_TABLES, [table.label.lower() for table in frozen.tables_of(self.case)])]
        return by_importance([*own, *stale, *_new_warnings(self._findings, own)])

    def _tornado(self) -> list[Table | Chart]:
        # Inputs with the same effect share a bar, such as a subsystem's MTBM and the factor on it.
        alike: dict[str, list[Swing]] = {}
        for swing in self.swings:
            effect = f"{swing.at_low:.12g} {swing.at_high:.12g} {swing.name.partition('.')[2]}"
            alike.setdefault(effect, []).append(swing)
        shown = list(alike.values())[: self._top or None]
        leaders = [group[0] for group in shown]
        names = [named(swing.name) for swing in leaders]
        series = [
            Series("input lower", names, [swing.at_low for swing in leaders], "bars"),
            Series("input higher", names, [swing.at_high for swing in leaders], "bars"),
        ]
        digits = digits_apart(value for one in series for value in one.y)
        columns = [*map(Column, ("Input", "Low", "High")), Column("At low", digits=digits)]
        columns += [Column("At high", digits=digits), Column("Swing")]
        notes = [_same_effect_note(first.name, [swing.name for swing in rest]) for first, *rest in shown if rest]
        rows: list[list[Cell]] = [
            [
                named(it.name),
                _input_figure(it.name, it.low),
                _input_figure(it.name, it.high),
                it.at_low,
                it.at_high,
                _width(it, self.base),
            ]
            for it in leaders
        ]
        return [
            Chart(titled("Tornado of {}", self.result), "Input", with_unit(self.result), series, baseline=self.base),
            Table(f"Widest swings{_shown_of(len(shown), len(alike))}", columns, rows, notes=notes),
        ]

    def _changes_table(self) -> Table:
        shown = self.changes[: self._top or None]
        columns = [Column("Input"), Column("Set to"), Column("Result"), Column("Change")]
        rows: list[list[Cell]] = [
            [named(name), value, comparable_figures(result, self.base)[0], result - self.base]
            for name, value, result in shown
        ]
        return Table(f"Counts, switches and choices{_shown_of(len(shown), len(self.changes))}", columns, rows)

    def _failures_table(self, failed: Sequence[MoveResult]) -> Table:
        rows: list[list[Cell]] = []
        for _, group in groupby(failed, lambda outcome: outcome.move.name.partition(".")[0]):
            alike = list(group)
            for (name, _, value), _, reason in alike[:1] if self._top else alike:
                more = f" and {len(alike) - 1} like it" if self._top and len(alike) > 1 else ""
                words = f"{named(name).words} set to {value_words(name, value, 4)}"
                rows.append([Label(f"{name}={show_value(value)}{more}", words + more, name), reason])
        return Table("Moves without an answer", [Column("Move"), Column("Reason")], rows)


def _input_figure(name: str, value: float) -> Figure:
    return Figure(value, value_words(name, value, 4))


def _same_effect_note(name: str, others: Sequence[str]) -> Label:
    words = listed([words_of(other.partition(".")[0]) for other in others], 4)
    return Label(
        f"The same as {name}: {listed(others, 4)}.", f'The bar of "{named(name).words}" is also that of: {words}.'
    )


def _shown_of(shown: int, count: int) -> str:
    return f": {shown} of {count:,}" if shown < count else ""


def _width(swing: Swing, base: float) -> float:
    return max(swing.at_low, swing.at_high, base) - min(swing.at_low, swing.at_high, base)


@declare(
    "SENSITIVITY: A TORNADO OF ALL INPUTS",
    words="drivers importance ranking levers what matters",
    result=RESULT,
    percent=Option("Step in percent", Range(0, 100, open_low=True, open_high=True), PERCENT),
    top=Option("Inputs to list"),
)
def sensitivity(
    case: Case,
    result: str = "mission_reliability",
    *,
    percent: float = 10.0,
    top: int = 15,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Sensitivity:
    """Move each input down and up on its own, and rank the inputs by their effect on a result.

    Args:
        case: One vehicle.
        result: The name of the result to explain.
        percent: How far the tornado moves each input either way, in percent of its value.
        top: How many inputs the tornado lists, or 0 for all that have an effect.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The ranking. `base` is the result of the case itself. `swings` and `changes` hold the effect of every input in
        the result's unit, whatever `top` is.
    """
    require_one(case)
    result = result_name(result)
    if top < 0:
        raise InputError(f"The number of inputs to list must be from 1, or 0 for all, not {top}.")
    base = run(case)
    present = [
        {name: value for name in _inputs_to_move(base, lookup(field)[0]) if (value := nominal(base, name)) is not None}
        for field in _moved_fields(case, result)
    ]
    reentry = case["mission_end"] - case["orbit_end"]
    wanted = [[move for name in field for move in moves(name, field[name], percent, reentry)] for field in present]
    jobs = [partial(try_moves, case, field, result) for field in wanted if field]
    outcomes, findings = list[MoveResult](), Findings()
    for some, found in Runner(executor, progress).map(jobs, len(jobs)):
        outcomes += some
        findings.extend(found)
    at_zero = [name for field in present for name, value in field.items() if value == 0 and not is_stepped(name)]
    swings, changes = _ranked(outcomes, base[result])
    return Sensitivity(case, result, base[result], swings, changes, outcomes, at_zero, findings, percent, top)


def _moved_fields(case: Case, result: str) -> list[str]:
    """The inputs on which a result can depend."""
    drivers = inputs_under(results.lookup(result)[0], case=case).difference(_LEFT_OUT)
    names = [name for name in FIELDS if name in drivers]
    return [*names, "mission_length"] if drivers & {"orbit_end", "mission_end"} else names


def _new_warnings(findings: Findings, known: Sequence[Caveat]) -> list[Caveat]:
    """The warnings that the moves bring on and the case itself does not have."""
    old = {(warning.kind, warning.subject) for warning in known}
    return [it for it in findings.warnings() if it.kind not in _EXPECTED and (it.kind, it.subject) not in old]


def _ranked(outcomes: Sequence[MoveResult], base: float) -> tuple[list[Swing], list[Change]]:
    noise = _ROUNDING * abs(base)
    swings: dict[str, Swing] = {}
    changes = []
    for (name, present, value), result, _ in outcomes:
        if result is None:
            continue
        result = result if abs(result - base) > noise else base
        if is_stepped(name):
            if result != base:
                changes.append(Change(name, value, result))
            continue
        swing = swings.get(name, Swing(name, present, present, base, base))
        swings[name] = (
            swing._replace(low=value, at_low=result) if value < present else swing._replace(high=value, at_high=result)
        )
    # Equal effects differ in their last digits. Rounded, they stay in the order of the table of fields.
    moving = sorted(
        (swing for swing in swings.values() if _width(swing, base)), key=lambda one: -float(f"{_width(one, base):.8g}")
    )
    return moving, sorted(changes, key=lambda change: -abs(change.result - base))


def _inputs_to_move(base: Results, field: Field) -> list[str]:
    """The names under which a field is moved: its own, or one for each of its members but the deleted subsystems."""
    if field.axis is None:
        return [field.name]
    keys = field.axis.keys
    if field.axis is SUBSYSTEMS and field.name != "active":
        keys = tuple(key for key in keys if base[f"active.{key}"])
    names = [f"{field.name}.{key}" for key in keys]
    if _counts_only_if_typed(base.case, field):
        return [name for name in names if is_given(base.case[name])]
    return names


def _counts_only_if_typed(case: Case, field: Field) -> bool:
    """Whether typing an input would change the equations that are used, which is no small move."""
    if field.name == "crews":
        return bool(case["staffing"] == "team")
    if field.name == "shuttle_scheduled_manhours":
        return bool(case["aircraft_schedule"])
    return field.name == "specified_reliability"


def is_stepped(name: str) -> bool:
    """Whether an input is a count, a switch or a choice."""
    limits = allowed(name)
    return isinstance(limits, Choice) or limits.whole or name.partition(".")[0] in _COUNTS


def moves(name: str, present: Any, percent: float, reentry_hours: float | None = None) -> Iterator[Move]:
    """The moves of one input. The two ends of the reentry move by a share of `reentry_hours`, if that is given."""
    limits = allowed(name)
    if isinstance(limits, Choice):
        yield from (Move(name, present, option) for option in limits.options if option != present)
    elif is_stepped(name):
        yield from (Move(name, present, value) for value in (present - 1.0, present + 1.0) if limits.holds(value))
    elif limits.holds(present):
        step = _step(name, present, percent, reentry_hours)
        for value in (_within(limits, present, present - step), _within(limits, present, present + step)):
            if value != present:
                yield Move(name, present, value)


def _step(name: str, present: float, percent: float, reentry_hours: float | None) -> float:
    stem = name.partition(".")[0]
    if stem == "technology_year":
        return percent * _YEARS_A_PERCENT
    if stem in ("orbit_end", "mission_end") and reentry_hours is not None:
        return reentry_hours * percent / 100
    # For a chance near 1, it is the chance of failing that is known to some percent.
    near_one = stem.endswith("_reliability") or stem == "fill_rate"
    return (min(present, 1 - present) if near_one else abs(present)) * percent / 100


def _within(limits: Range, present: float, value: float) -> float:
    clipped = float(min(max(value, limits.low), limits.high))
    return clipped if limits.holds(clipped) else (present + clipped) / 2


def try_moves(case: Case, wanted: Sequence[Move], result: str) -> tuple[list[MoveResult], Findings]:
    """The result of each move of one field. A move without an answer is halved a few times, to find one that has."""
    outcomes, findings = _try(case, wanted, result)
    for _ in range(_HALVINGS):
        failed = [row for row, one in enumerate(outcomes) if one.reason and not is_stepped(one.move.name)]
        if not failed:
            break
        shorter = [
            Move(name, present, (present + value) / 2)
            for name, present, value in (outcomes[row].move for row in failed)
        ]
        again, more = _try(case, shorter, result)
        for kind, (count, keys) in more.warned.items():
            findings.warn(kind, count, keys)
        for row, outcome in zip(failed, again, strict=True):
            outcomes[row] = outcome
    return outcomes, findings


def _try(case: Case, wanted: Sequence[Move], result: str) -> tuple[list[MoveResult], Findings]:
    findings = Findings()
    if isinstance(wanted[0].value, str):
        values, reasons = [], []
        for move in wanted:
            batch = compute(case, {move.name: as_column([move.value])}, [result])
            findings.extend(Findings(1, warned=batch.findings.warned))
            values.append(float(batch.values[result][0]))
            reasons += batch.reasons()
    else:
        findings.cases = len(wanted)
        values, reasons = _try_numbers(case, wanted, result, findings)
    outcomes = zip(wanted, values, reasons, strict=True)
    return [MoveResult(move, None if reason else value, reason) for move, value, reason in outcomes], findings


def _try_numbers(case: Case, wanted: Sequence[Move], result: str, findings: Findings) -> tuple[list[float], list[str]]:
    """One batch with a case for each move. In the other cases an override is NaN, so that it stays computed."""
    columns = {
        move.name: np.full(len(wanted), case[move.name] if is_given(case[move.name]) else math.nan, float)
        for move in wanted
    }
    for row, move in enumerate(wanted):
        columns[move.name][row] = move.value
    try:
        found = survey(edit(case, columns, check_arrays=False), {}, [result])
    except InputError as error:
        return [math.nan] * len(wanted), [str(error)] * len(wanted)
    findings.note_warnings(found.symptoms, found.reason_of < 0)
    return found.values[result].tolist(), [[*found.reasons, ""][position] for position in found.reason_of]
