"""The page that explains one number, or one whole table."""

import math
from collections.abc import Iterator

from ram_tui.model.expressions import Input
from ram_tui.model.quantities import Quantity
from ram_tui.model.results import Results, lookup
from ram_tui.model.weights import active
from ram_tui.reports.cells import shown
from ram_tui.reports.document import Document, Table
from ram_tui.reports.explain import tables
from ram_tui.reports.explain.derivation import Derivation, derivation_of
from ram_tui.reports.explain.formula import Aggregate, Leaf, Operand, leaves
from ram_tui.reports.explain.steps import Step
from ram_tui.reports.explain.tables import MARK
from ram_tui.reports.explain.wording import Wording, amount, counted, label_of, listed

Part = Table | str

_NAMED_IN_A_LINE = 4


def explain(results: Results, name: str) -> Document:
    """How the number or table `results[name]` came about. Each `Number` on the page can be explained in its turn."""
    derivation = derivation_of(results)
    node, member = lookup(name)
    if node.axis is not None and member is None:
        whole = Operand(node, None, 0)
        table = tables.whole_table(derivation, node, node.axis)
        parts: list[Part] = [_lines(_sentence(label_of(whole)), _about(whole)), table]
        if any(str(row[-1]).endswith(MARK) for row in table.rows):
            parts.append(f"{MARK} rests on an unconfirmed reading of the scanned listing.")
        return Document(f"{whole.name}, for each {node.axis.noun}", parts)
    subject = derivation.operand(node, member)
    value = derivation.reported(subject)
    title = (
        f"{subject.name} = {amount(value, subject.unit)}" if math.isfinite(value) else f"{subject.name} has no value"
    )
    return Document(title, [part for part in _parts(derivation, subject) if part])


def _parts(derivation: Derivation, subject: Operand) -> Iterator[Part]:
    wording = Wording(derivation, subject.node.axis, subject.member)
    heading = label_of(subject)
    if subject.node.axis is not None and subject.member is not None:
        heading += f", for {tables.member_label(derivation, subject.node.axis, subject.member)}"
    if derivation.is_blanked(subject):
        yield _sentence(heading)
        yield f"The subsystem is deleted. Reports show {shown(derivation.reported(subject))} for it."
        yield tables.operand_table(wording, [derivation.operand(active, subject.member)])
        return
    step = derivation.step(subject)
    yield _lines(_sentence(heading), *dict.fromkeys(map(_about, step.chain)))
    if isinstance(step.formula, Operand) and step.formula.name == subject.name:
        yield _lines(_input(derivation, step.formula), _because(wording, step))
    else:
        yield from _arithmetic(wording, step)
    if derivation.errata(step):
        yield tables.errata_table(derivation, step)
    yield from _readings(derivation, step)
    yield _beneath(derivation, step)


def _lines(*lines: str) -> str:
    return "\n".join(filter(None, lines))


def _sentence(words: str) -> str:
    return words if words.endswith(".") else f"{words}."


def _about(operand: Operand) -> str:
    node = operand.node
    return node.about if isinstance(node, Quantity) else node.field.help if isinstance(node, Input) else ""


def _input(derivation: Derivation, operand: Operand) -> str:
    assert isinstance(operand.node, Input)
    field, member = operand.node.field, operand.member
    allowed = field.allowed_for(field.axis.keys[member] if field.axis and member is not None else None)
    default = field.defaults() if member is None else field.defaults()[member]
    otherwise = "Once released, it is computed" if default is None else f"Its default is {shown(default)}"
    return f"This is an input. Source: {_sentence(derivation.source(operand))}\n{otherwise}; it may be {allowed}."


def _because(wording: Wording, step: Step) -> str:
    reasons = wording.reasons(step.trace.tests)
    return f"This applies because {'; '.join(reasons)}." if reasons else ""


def step_leaves(step: Step) -> list[Leaf]:
    """The operands and sums of the equation that is shown, once each."""
    found = list(leaves(step.arithmetic[0]))
    for bound in step.trace.bounds:
        found += leaves(bound.before) if bound.acted and not step.replaced else ()
    return list({leaf[:2] if isinstance(leaf, Operand) else leaf[:3]: leaf for leaf in found}.values())


def _arithmetic(wording: Wording, step: Step) -> Iterator[Part]:
    yield _lines(_introduction(wording, step), wording.equation(step))
    found = step_leaves(step)
    sums = [leaf for leaf in found if isinstance(leaf, Aggregate)]
    counts = [f"count is the number of members: {tables.members_of(it)}." for it in sums if it.is_count]
    unused = "" if math.isfinite(step.subject.value) else "No result of this case uses this step."
    yield _lines(*wording.limits(step), _because(wording, step), *wording.functions(step), *counts, unused)
    if named := [leaf for leaf in found if isinstance(leaf, Operand)]:
        yield tables.operand_table(wording, named)
    yield from (tables.aggregate_table(wording, it) for it in sums if not it.is_count)


def _introduction(wording: Wording, step: Step) -> str:
    last = step.chain[-1]
    taken = f"It is {wording.spell(last)} ({label_of(last)})." if len(step.chain) > 1 else ""
    if step.trace.lines:
        return _lines(taken, "A regression on aircraft data (equation 1 of the manual):")
    if step.equation:
        return _lines(taken, f"Equation {step.equation} of the manual:")
    return _lines(taken, "" if step_leaves(step) else "A constant of the model:")


def _readings(derivation: Derivation, step: Step) -> Iterator[str]:
    yield _lines(*(f"{'' if it.confirmed else f'{MARK} '}{it.sentence}" for it in derivation.readings(step)))


def _beneath(derivation: Derivation, step: Step) -> str:
    lines = []
    own = derivation.readings(step)
    if doubts := [reading.name for reading in derivation.doubts(step.subject) if reading not in own]:
        readings = counted(len(doubts), "unconfirmed reading")
        lines.append(
            f"{MARK} Further down, this number rests on {readings} of the scanned listing{_few(doubts)}."
            " `ram explain --readings` gives the effect of each."
        )
    errata = sorted(derivation.beneath(step.subject).errata - set(derivation.errata(step)))
    for state, words in ((0, "computed as listed"), (1, "corrected")):
        if names := [name for name in errata if derivation.at.case[f"corrected.{name}"] == state]:
            slips = f"{counted(len(names), 'slip')} of the 1996 program {'is' if len(names) == 1 else 'are'}"
            lines.append(f"Further down, {slips} {words}{_few(names) or ' (see `ram errata`)'}.")
    return _lines(*lines)


def _few(names: list[str]) -> str:
    return f": {listed(names)}" if len(names) <= _NAMED_IN_A_LINE else ""
