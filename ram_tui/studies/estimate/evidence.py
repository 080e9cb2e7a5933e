"""What the work of an estimate rests on: fitted equations, borrowed ones, the shuttle's records or typed values."""

from ram_tui.model.equations.maintenance import on_shuttle_schedule
from ram_tui.model.inputs.fields import is_typed
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.refit.coefficients import LAWS
from ram_tui.model.refit.systems import SYSTEM_OF
from ram_tui.model.results import Results, evaluation_of

EVIDENCE = {
    "fitted": "Equations fitted to 27 aircraft",
    "borrowed": "Borrowed, untested equations",
    "shuttle": "The shuttle's records",
    "typed": "Typed values",
}
"""A borrowed equation takes its level from two aircraft or from the 1996 program, because the records allow no fit."""

_TYPED_BY = {"mtbm": ("base_mtbm", "specified_reliability", "mission_mtbm"), "manhours": ("base_manhours",)}


def evidence_shares(results: Results) -> dict[str, float]:
    """The share of one vehicle's manhours, with phase inspections, that rests on each kind of evidence.

    Unscheduled work is the product of two figures, so half of it counts for the source of the MTBM and half for that
    of the manhours per action. Scheduled work that is a share of the unscheduled counts as that does.
    """
    case, hours = results.case, dict.fromkeys(EVIDENCE, 0.0)
    unscheduled, scheduled = results["unscheduled_manhours"], results["scheduled_manhours"] * results["active"]
    has_own_schedule = evaluation_of(results)(on_shuttle_schedule) * (case["scheduled_method"] == "equations")
    for position, key in enumerate(SUBSYSTEMS.keys):
        predicted = unscheduled[position]
        if is_typed(case[f"scheduled_manhours.{key}"]):
            hours["typed"] += scheduled[position]
        elif has_own_schedule[position]:
            hours["typed" if is_typed(case[f"shuttle_scheduled_manhours.{key}"]) else "shuttle"] += scheduled[position]
        else:
            predicted += scheduled[position]
        for measure in _TYPED_BY:
            hours[_source(results, key, measure)] += predicted / 2
    hours["typed" if is_typed(case["inspection_hours"]) else "borrowed"] += results["inspection_manhours"]
    whole = sum(hours.values())
    return {kind: float(part / whole) if whole else 0.0 for kind, part in hours.items()}


def _source(results: Results, key: str, measure: str) -> str:
    """The kind of evidence behind a subsystem's MTBM, or behind its manhours per action."""
    case = results.case
    if any(is_typed(case[f"{name}.{key}"]) for name in _TYPED_BY[measure]):
        return "typed"
    if case[f"source.{key}"] != "aircraft":
        return "typed" if is_typed(case[f"shuttle_{measure}.{key}"]) else "shuttle"
    *_, origin = LAWS[measure][SYSTEM_OF[key]]
    return "fitted" if origin == "fit" else "borrowed"
