"""Running the model.

The steps of the 1996 DRIVER are the modules of `equations/`. Each uses the quantities of those before it: weights,
secondary, the regressions or the refit, growth, profile, space, mtbms, reliability, maintenance, manpower, spares,
turnaround, boosters, groups and parametric. We add team and cost.

Asking for a result evaluates the steps that it needs.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# Importing a module declares its results, and every list of results has them in that order.
# isort: off
from ram_tui.model.equations import boosters, reliability, spares, turnaround, groups, rollups, cost  # noqa: F401

# isort: on
from ram_tui.caveats import Kind
from ram_tui.errors import InputError
from ram_tui.model import checks
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case, batch_size, edit, repeated
from ram_tui.model.inputs.fields import Range
from ram_tui.model.machinery.evaluation import Evaluation, pieces
from ram_tui.model.machinery.expressions import Value
from ram_tui.model.machinery.graph import used_once
from ram_tui.model.machinery.notation import QUANTITIES, Quantity
from ram_tui.model.results import Results, lookup, require_member, shown

Wanted = Sequence[tuple[Any, int | None]]
"""Quantities or inputs, each with the position of one member, or None for all."""

_LARGE_SURVEY = 1000  # Cases. From here on, memory costs more than finding out what need not be kept.

PUBLIC = [quantity for quantity in QUANTITIES.values() if quantity.public]
_RESULTS: Wanted = [(quantity, None) for quantity in PUBLIC]


def run(case: Case) -> Results:
    """Compute every result of a case, or of a batch. Raises InputError if any case has no answer."""
    evaluation = Evaluation(case)
    for first, piece in pieces(evaluation):
        for reason, cases in _problems(piece, _RESULTS):
            place = f"Case {first + np.argmax(cases) + 1} of the batch: " if batch_size(case) else ""
            raise InputError(place + reason)
    return Results(evaluation)


def _problems(evaluation: Evaluation, wanted: Wanted) -> Iterator[tuple[str, Value]]:
    """Each reason why cases have no answer, and the cases to which it applies."""
    for check in checks.REFUSALS:
        yield from ((check.message.format(key), cases) for key, cases in checks.findings(check.condition, evaluation))
    for node, member in _not_finite(evaluation, wanted):
        lost = ~np.isfinite(shown(evaluation, node, member))
        if lost.any():
            yield _beyond_arithmetic(evaluation.case, node), lost.any(axis=0) if node.axis and member is None else lost


def _not_finite(evaluation: Evaluation, wanted: Wanted) -> Wanted:
    """The quantities that may have a NaN or an infinity, if only in a deleted subsystem. Either spoils a sum."""
    with np.errstate(all="ignore"):
        values = (evaluation(*one) if evaluation.by_member else one[0].value(evaluation) for one in wanted)
        sizes = (np.add.reduce(value, None) if type(value) is np.ndarray else value for value in values)
        return [one for one, size in zip(wanted, sizes, strict=True) if not math.isfinite(size)]


def _beyond_arithmetic(case: Case, quantity: Quantity) -> str:
    changed = list(dict.fromkeys(name.partition(".")[0] for name in case.changes()))
    inputs = ", ".join(changed[:8]) + (" and others" if len(changed) > 8 else "")
    return f"{quantity.name} ({quantity.label}) has no finite value: together, the values of {inputs} are too extreme."


class Survey(NamedTuple):
    """Some results of a batch in which cases may have no answer."""

    values: dict[str, NDArray[np.float64]]
    """One number for each case: NaN where it has no answer."""
    reason_of: NDArray[np.int16]
    """For each case, a position in `reasons`, or -1 if it has an answer."""
    reasons: list[str]
    symptoms: checks.Symptoms


def survey(
    case: Case, varied: Mapping[str, Any], names: Sequence[str] = SUMMARY, errors: NDArray[np.float64] | None = None
) -> Survey:
    """Compute the named results alone, for equally long arrays of inputs. A case without an answer is marked.

    `errors` gives each case an error of the model's own: a row of `draw_errors`.
    """
    batch, substitutes = edit(case, varied, check_arrays=False), {}
    if errors is not None:
        from ram_tui.model.refit.errors import with_errors

        batch, substitutes = repeated(batch, len(errors)), with_errors(errors)
    size = batch_size(batch) or 1
    wanted = [lookup(name) for name in names]
    for name, (node, member) in zip(names, wanted, strict=True):
        require_member(name, node, member)
    roots = [node for node, _ in wanted] + [it.condition for it in checks.REFUSALS]
    roots += [it.condition for it in checks.SYMPTOMS]
    evaluation = Evaluation(batch, substitutes, used_once(*roots) if size >= _LARGE_SURVEY else frozenset())
    reason_of, reasons = np.full(size, -1, np.int16), list[str]()
    for reason, cases in (*_out_of_range(varied), *_problems(evaluation, wanted)):
        fresh = cases & (reason_of < 0)
        if fresh.any():
            reason_of[fresh] = len(reasons)
            reasons.append(reason)
    values = {
        name: np.where(reason_of < 0, shown(evaluation, node, member), np.nan)
        for name, (node, member) in zip(names, wanted, strict=True)
    }
    symptoms = checks.symptoms(evaluation)
    if not set(cost.COSTS).isdisjoint(names) and (missing := cost.rates_without_a_value(batch)):
        symptoms[Kind.RATES_NOT_SET] = dict.fromkeys(missing, np.True_)
    evaluation.close()
    return Survey(values, reason_of, reasons, symptoms)


def _out_of_range(varied: Mapping[str, Any]) -> Iterator[tuple[str, Value]]:
    for name, values in varied.items():
        field, member = fields.lookup(name)
        ranges = [field.allowed_for(member)] if member else [field.allowed, *field.exceptions.values()]
        for allowed in ranges:
            if isinstance(allowed, Range) and np.ndim(values):
                with np.errstate(invalid="ignore"):
                    yield f"{name} must be {allowed}.", ~allowed.holds(np.asarray(values, dtype=float))
