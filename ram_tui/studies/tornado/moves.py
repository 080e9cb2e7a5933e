"""Moving each input alone, down and up, from its present value."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.driver import survey
from ram_tui.model.inputs.case import Case, edit
from ram_tui.model.inputs.fields import Choice, Field, is_given
from ram_tui.model.inputs.ranges import Range
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.results import Results
from ram_tui.studies.engine.batch import Findings, as_column, compute
from ram_tui.studies.engine.names import allowed

_YEARS_A_PERCENT = 0.5
_HALVINGS = 5
_COUNTS = ("shifts", "crews", "crew_size", "passengers", "pad_manpower", "inspection_crew", "growth_mission")
"""Inputs that count things. They take fractions, but are moved by one."""


class Move(NamedTuple):
    name: str
    present: Any
    value: Any


class Outcome(NamedTuple):
    move: Move
    result: float | None
    reason: str = ""
    """Why there is no result."""


def single_inputs(base: Results, field: Field) -> list[str]:
    """A field's names, without those of deleted subsystems."""
    if field.name == "specified_reliability":
        # To specify one where none is would change how its MTBMs are derived, which is no small move.
        return [name for key in SUBSYSTEMS.keys if base.case[name := f"{field.name}.{key}"] is not None]
    if field.name == "crews" and base.case["staffing"] == "team":
        # Crews that are not typed are only shares of the team. Typing one would set a limit where there is none.
        return [
            name for key in SUBSYSTEMS.keys if base[f"active.{key}"] and is_given(base.case[name := f"crews.{key}"])
        ]
    if field.axis is None:
        return [field.name]
    counts = base["active"] if field.axis is SUBSYSTEMS and field.name != "active" else [1] * len(field.axis)
    return [f"{field.name}.{key}" for key, active in zip(field.axis.keys, counts, strict=True) if active]


def is_stepped(name: str) -> bool:
    """Whether an input is a count, a switch or a choice."""
    limits = allowed(name)
    return isinstance(limits, Choice) or limits.whole or name.partition(".")[0] in _COUNTS


def moves(name: str, present: Any, percent: float) -> Iterator[Move]:
    limits = allowed(name)
    if isinstance(limits, Choice):
        yield from (Move(name, present, option) for option in limits.options if option != present)
    elif is_stepped(name):
        yield from (Move(name, present, value) for value in (present - 1.0, present + 1.0) if limits.holds(value))
    elif limits.holds(present):
        step = _step(name, present, percent)
        for value in (_within(limits, present, present - step), _within(limits, present, present + step)):
            if value != present:
                yield Move(name, present, value)


def _step(name: str, present: float, percent: float) -> float:
    stem = name.partition(".")[0]
    if stem == "technology_year":
        return percent * _YEARS_A_PERCENT
    # For a chance near 1, it is the chance of failing that is known to some percent.
    near_one = stem.endswith("_reliability") or stem == "fill_rate"
    return (min(present, 1 - present) if near_one else abs(present)) * percent / 100


def _within(limits: Range, present: float, value: float) -> float:
    clipped = float(min(max(value, limits.low), limits.high))
    return clipped if limits.holds(clipped) else (present + clipped) / 2


def try_moves(case: Case, wanted: Sequence[Move], result: str) -> tuple[list[Outcome], Findings]:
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


def _try(case: Case, wanted: Sequence[Move], result: str) -> tuple[list[Outcome], Findings]:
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
    return [Outcome(move, None if reason else value, reason) for move, value, reason in outcomes], findings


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
