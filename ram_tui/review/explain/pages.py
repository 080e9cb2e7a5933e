"""The explanation of one number, or of one whole table: as a page for people, and as data for programs."""

import math
from collections.abc import Iterator
from typing import Any

from ram_tui.model.equations.weights import active
from ram_tui.model.labels import unit_words
from ram_tui.model.machinery.expressions import Input
from ram_tui.model.machinery.notation import Quantity
from ram_tui.model.refit.equations import Fitted
from ram_tui.model.results import Results
from ram_tui.reports.cells import as_data
from ram_tui.reports.document import Document, Table
from ram_tui.review.explain import tables
from ram_tui.review.explain.derivation import Derivation, derivation_of
from ram_tui.review.explain.formula import Aggregate, Literal, Operand, figure, operands, screen_figure, with_values
from ram_tui.review.explain.steps import Step
from ram_tui.review.explain.wording import Wording, amount, label_of
from ram_tui.words import TYPED, Label, capitalised, screen_text, words_of

Part = Table | str


def explain(results: Results, name: str, depth: int = 1) -> Document:
    """How the number or table `results[name]` came about. Each `Number` on the page can be explained in its turn.

    With a `depth` above 1, the pages of those numbers follow, down to so many levels in all.
    """
    derivation = derivation_of(results)
    first, *deeper = derivation.descend(name, depth)
    parts = list(_whole(derivation, first) if first.is_table else _parts(derivation, first))
    if not first.is_table and not derivation.is_blanked(first):
        parts.append(_lines(*tables.beneath(derivation, derivation.step(first))))
    for subject in deeper:
        title = _title(derivation, subject)
        parts += [_lines(title, "-" * min(len(screen_text(title)), 80)), *_parts(derivation, subject)]
    opening = tables.largest_parts(results, first.name)
    return Document(_title(derivation, first), [part for part in parts if part], opening=opening)


def _title(derivation: Derivation, subject: Operand) -> str:
    name, words = subject.name, capitalised(words_of(subject.name))
    if subject.is_table and subject.node.axis:
        each = f", for each {subject.node.axis.noun}"
        return Label(name + each, words + each)
    if not math.isfinite(value := derivation.reported(subject)):
        return Label(f"{name} has no value", f"{words} has no value")
    plain = amount(screen_figure(value, name=name), unit_words(name).words)
    return Label(f"{name} = {amount(figure(value), subject.unit)}", f"{words} = {plain}")


def _whole(derivation: Derivation, subject: Operand) -> Iterator[Part]:
    yield _lines(_sentence(label_of(subject)), _about(subject))
    table = tables.whole_table(derivation, subject)
    yield table
    if any(str(row[-1]).endswith(tables.MARK) for row in table.rows):
        yield tables.LEGEND


def _parts(derivation: Derivation, subject: Operand) -> Iterator[Part]:
    wording = Wording(derivation, subject.node.axis, subject.member)
    heading = label_of(subject)
    if subject.node.axis is not None and subject.member is not None:
        heading += f", for {tables.member_label(derivation, subject.node.axis, subject.member)}"
    if derivation.is_blanked(subject):
        yield _sentence(heading)
        yield f"The subsystem is deleted. Reports show {screen_figure(derivation.reported(subject))} for it."
        yield tables.operand_table(wording, [derivation.operand(active, subject.member)])
        return
    step = derivation.step(subject)
    yield _lines(_sentence(heading), _about(subject), _about_the_arithmetic(step))
    if step.is_input:
        yield _lines(_input(derivation, step), _because(wording, step))
    else:
        yield from _arithmetic(wording, step)
    yield _lines(*tables.own_errata(derivation, step), *tables.own_readings(derivation, step))


def _lines(*lines: str) -> str:
    kept = [line for line in lines if line]
    return Label("\n".join(kept), "\n".join(map(screen_text, kept)))


def _sentence(words: str) -> str:
    return words if words.endswith(".") else f"{words}."


def _about(operand: Operand) -> str:
    node = operand.node
    return node.about if isinstance(node, Quantity) else node.field.help if isinstance(node, Input) else ""


def _about_the_arithmetic(step: Step) -> str:
    """The description of the quantity that does the arithmetic, where the subject only takes over its value.

    The description of a table of equations is about its exceptions, so it is left out for a member with an equation.
    """
    is_member_of_table = step.trace.picked_from_table and not isinstance(step.formula, Literal)
    is_member_of_table &= not isinstance(step.chain[-1].node, Fitted)
    return "" if len(step.chain) == 1 or is_member_of_table else _about(step.chain[-1])


def _input(derivation: Derivation, step: Step) -> str:
    operand = step.formula
    assert isinstance(operand, Operand)
    assert isinstance(operand.node, Input)
    field, member = operand.node.field, operand.member
    allowed = field.allowed_for(field.axis.keys[member] if field.axis and member is not None else None)
    default = field.defaults() if member is None else field.defaults()[member]
    otherwise = (
        "If it is set to auto, the model computes it."
        if default is None
        else f"The default is {screen_figure(default, TYPED, field.name)}."
    )
    return f"This is an input. Source: {_sentence(derivation.source(operand))}\n{otherwise} It may be {allowed}."


def _because(wording: Wording, step: Step) -> str:
    reasons = wording.reasons(step.trace.tests)
    return f"This branch is taken because {'; '.join(reasons)}." if reasons else ""


def _arithmetic(wording: Wording, step: Step) -> Iterator[Part]:
    yield _lines(_introduction(wording, step), wording.equation(step))
    sums = [leaf for leaf in step.leaves if isinstance(leaf, Aggregate)]
    plain = [it for it in sums if it.is_count or not it.rows]
    counts = [f"{wording.spell(it)} is taken over {tables.members_of(it)}." for it in plain]
    unused = (
        "" if math.isfinite(step.subject.value) else "This number has no value in this case, which does not use it."
    )
    yield _lines(*wording.limits(step), _because(wording, step), *wording.functions(step), *counts, unused)
    if named := [leaf for leaf in step.leaves if isinstance(leaf, Operand)]:
        yield tables.operand_table(wording, named)
    yield from (tables.aggregate_table(wording, it) for it in sums if it not in plain)


def _introduction(wording: Wording, step: Step) -> str:
    last = step.chain[-1]
    is_taken_over = len(step.chain) > 1 and not isinstance(step.formula, Operand)
    taken = f"It is {wording.spell(last)}. {_sentence(label_of(last))}" if is_taken_over else ""
    if step.trace.lines:
        return _lines(taken, "A regression on aircraft data (equation 1 of the manual):")
    if step.equation:
        return _lines(taken, f"Equation {step.equation} of the manual:")
    return _lines(taken, "" if step.leaves else "Here it is a fixed value:")


def explanation_data(results: Results, name: str, depth: int = 1) -> dict[str, Any]:
    """One entry in `steps` for the number, or for each of a table, then one for each number under it."""
    derivation = derivation_of(results)
    first = derivation.descend(name, 1)[0]
    subjects = derivation.descend(name, depth + 1)[1:] if first.is_table else derivation.descend(name, depth)
    return {"result": first.name, "steps": [_step(derivation, subject) for subject in subjects]}


def _step(derivation: Derivation, subject: Operand) -> dict[str, Any]:
    entry = {"result": subject.name, "label": label_of(subject), "value": as_data(derivation.reported(subject))}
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
            {"kind": bound.kind, "at": bound.limit.at, "before": as_data(bound.value), "applied": bound.acted}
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
        "value": as_data(operand.value),
        "unit": operand.unit,
        "source": derivation.source(operand),
    }


def _sum(wording: Wording, aggregate: Aggregate) -> dict[str, Any]:
    members = []
    for row in tables.ranked(aggregate):
        inner = wording.within(aggregate, row.member)
        members.append(
            {
                "member": aggregate.axis.keys[row.member],
                "formula": inner.names(row.formula),
                "value": as_data(row.value),
                "operands": [_operand(inner, operand) for operand in operands(row.formula)],
            }
        )
    return {"name": wording.spell(aggregate), "value": as_data(aggregate.value), "members": members}
