"""How far a number can be trusted: the errata and the doubtful readings in its step and under it."""

import math

from ram_tui.model.regressions.readings import Reading
from ram_tui.review.explain.derivation import Derivation
from ram_tui.review.explain.reasons import erratum_label
from ram_tui.review.explain.steps import Step
from ram_tui.review.explain.tables import MARK
from ram_tui.review.explain.wording import amount, beside, listed
from ram_tui.words import counted

LEGEND = f"{MARK} marks a number that rests on an unconfirmed reading of the scanned listing."

_NAMED_IN_A_LINE = 4


def _outcome(derivation: Derivation, step: Step, change: str | Reading) -> str:
    value = derivation.reported(step.subject, change)
    if value == step.subject.value:
        return "this number is the same"
    if not math.isfinite(value):
        return "this step has no value"
    return f"this number is {amount(beside(value, step.subject.value), step.subject.unit)}"


def own_errata(derivation: Derivation, step: Step) -> list[str]:
    sentences = []
    for erratum in derivation.errata(step):
        state, other = (
            ("corrected", "As listed") if derivation.is_corrected(erratum) else ("not corrected", "Corrected")
        )
        outcome = _outcome(derivation, step, erratum)
        sentences.append(f"Erratum {erratum} is {state}: {erratum_label(erratum)}. {other}, {outcome}.")
    return sentences


def own_readings(derivation: Derivation, step: Step) -> list[str]:
    sentences, doubts = [], derivation.doubts(step.subject)
    for reading in derivation.readings(step):
        support = f"supported by {listed(list(reading.support))}" if reading.confirmed else "which nothing confirms"
        sentences.append(
            f"{f'{MARK} ' * (reading in doubts)}The scanned listing has {reading.doubt} where we read {reading.chosen},"
            f" {support}. With {reading.alternative}, {_outcome(derivation, step, reading)}."
        )
    return sentences


def beneath(derivation: Derivation, step: Step) -> list[str]:
    """Sentences on what lies further down: one for the readings, and one for the errata in each state."""
    own = derivation.readings(step)
    doubts = [reading for reading in derivation.doubts(step.subject) if reading not in own]
    sentences = [_doubts_beneath(derivation, step, doubts)] if doubts else []
    errata = sorted(derivation.beneath(step.subject).errata - set(derivation.errata(step)))
    for state, words in ((False, "not corrected"), (True, "corrected")):
        if names := [name for name in errata if derivation.is_corrected(name) == state]:
            slips = f"{counted(len(names), 'slip')} of the 1996 program {'is' if len(names) == 1 else 'are'}"
            which = f": {listed(names)}" if len(names) <= _NAMED_IN_A_LINE else " (see `ram errata`)"
            sentences.append(f"Further down, {slips} {words}{which}.")
    return sentences


def _doubts_beneath(derivation: Derivation, step: Step, doubts: list[Reading]) -> str:
    def shift(reading: Reading) -> float:
        moved = abs(derivation.reported(step.subject, reading) - step.subject.value)
        return moved if math.isfinite(moved) else math.inf

    rests = f"{MARK} Further down, it rests on {counted(len(doubts), 'unconfirmed reading')} of the scanned listing."
    worst = max(doubts, key=shift)
    if not shift(worst):
        return f"{rests} No single alternative changes it."
    which = "the alternative that moves it most" if len(doubts) > 1 else "the alternative"
    return f"{rests} With {which} ({worst.alternative} in {worst.subject}), {_outcome(derivation, step, worst)}."
