"""An explanation as data that `json` can write."""

from typing import Any

from ram_tui.model.results import Results
from ram_tui.reports.cells import plain
from ram_tui.review.explain.derivation import Derivation, derivation_of
from ram_tui.review.explain.formula import Aggregate, Operand, operands, with_values
from ram_tui.review.explain.tables import ranked
from ram_tui.review.explain.wording import Wording, label_of


def explanation_data(results: Results, name: str, depth: int = 1) -> dict[str, Any]:
    """One entry in `steps` for the number, or for each of a table, then one for each number under it."""
    derivation = derivation_of(results)
    first = derivation.descend(name, 1)[0]
    subjects = derivation.descend(name, depth + 1)[1:] if first.is_table else derivation.descend(name, depth)
    return {"result": first.name, "steps": [_step(derivation, subject) for subject in subjects]}


def _step(derivation: Derivation, subject: Operand) -> dict[str, Any]:
    entry = {"result": subject.name, "label": label_of(subject), "value": plain(derivation.reported(subject))}
    if derivation.is_blanked(subject):
        return {**entry, "unit": subject.unit, "source": "deleted"}
    step, wording = derivation.step(subject), Wording(derivation, subject.node.axis, subject.member)
    formula, value = step.arithmetic
    return {
        **entry,
        "unit": subject.unit,
        "source": derivation.source(subject),
        "equation": step.equation,
        "formula": wording.names(formula),
        "with_values": with_values(formula, value),
        "because": wording.reasons(step.trace.tests),
        "operands": [_operand(wording, leaf) for leaf in step.leaves if isinstance(leaf, Operand)],
        "sums": [_sum(wording, leaf) for leaf in step.leaves if isinstance(leaf, Aggregate)],
        "limits": [
            {"kind": bound.kind, "at": bound.limit.at, "before": plain(bound.value), "applied": bound.acted}
            for bound in step.trace.bounds
            if bound.passed
        ],
        "errata": [{"name": name, "corrected": derivation.is_corrected(name)} for name in derivation.errata(step)],
        "unconfirmed_readings": [reading.name for reading in derivation.doubts(subject)],
    }


def _operand(wording: Wording, operand: Operand) -> dict[str, Any]:
    derivation = wording.derivation
    return {
        "name": wording.spell(operand),
        "result": operand.name if derivation.has_page(operand) else None,
        "value": plain(operand.value),
        "unit": operand.unit,
        "source": derivation.source(operand),
    }


def _sum(wording: Wording, aggregate: Aggregate) -> dict[str, Any]:
    members = []
    for row in ranked(aggregate):
        inner = wording.within(aggregate, row.member)
        members.append(
            {
                "member": aggregate.axis.keys[row.member],
                "formula": inner.names(row.formula),
                "value": plain(row.value),
                "operands": [_operand(inner, operand) for operand in operands(row.formula)],
            }
        )
    return {"name": wording.spell(aggregate), "value": plain(aggregate.value), "members": members}
