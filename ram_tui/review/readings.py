"""How far each doubtful reading of the scanned listing could move a vehicle's results."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import batch_size
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.regressions.readings import READINGS, Reading
from ram_tui.model.results import Results, lookup, require_member, shown
from ram_tui.reports.document import Cell, Column, Document, Table
from ram_tui.review.explain.wording import join_words
from ram_tui.words import words_of

WATCHED = dict(
    zip((*HEADLINES, "total_spares"), ("Reliab.", "Manhours", "People", "Turn time", "Fleet", "Spares"), strict=True)
)
"""The headline results, and the spares, which alone depend on the removal rates; each with a short heading."""

_NOISE = 1e-12
SMALLEST_SHOWN = 0.005  # Percent.


class Effect(NamedTuple):
    reading: Reading
    changes: Mapping[str, float]
    """Percent by which each result moves under the alternative. Not finite if it has no value, or moves from 0."""

    @property
    def largest(self) -> float:
        return max(abs(change) if math.isfinite(change) else math.inf for change in self.changes.values())


def effects(results: Results, names: Sequence[str] = tuple(WATCHED)) -> list[Effect]:
    """The effect of each reading's alternative, taken alone, in the order of `READINGS`."""
    if batch_size(results.case) is not None:
        raise InputError("The readings' effects are those on one vehicle, and these results are those of a batch.")
    wanted = {name: lookup(name) for name in names}
    for name, (node, member) in wanted.items():
        require_member(name, node, member)
        if not math.isfinite(results[name]):
            raise InputError(f"{name} has no value in this case, which does not use it.")
    found = []
    for reading in READINGS:
        other = Evaluation(results.case, reading.substitutes)
        found.append(Effect(reading, {it: _percent(results[it], float(shown(other, *wanted[it]))) for it in names}))
    return found


def _percent(ours: float, other: float) -> float:
    if math.isclose(ours, other, rel_tol=_NOISE):
        return 0.0
    return 100 * (other - ours) / abs(ours) if ours else math.inf


def readings_document(results: Results, name: str | None = None) -> Document:
    """The readings that can move this vehicle's headline results, or one named result, the largest effect first."""
    headings = WATCHED if name is None else {name: "Change"}
    ranked = sorted(effects(results, list(headings)), key=lambda effect: -effect.largest)
    introduction = (
        "The model follows a scan of the 1996 listing, in which some signs and decimal points are lost. Each row gives"
        " an equation, the number as we read it, the alternative, and how far the alternative alone would move"
        f" {'the results' if name is None else words_of(name)}."
    )
    unconfirmed = [effect for effect in ranked if not effect.reading.confirmed]
    confirmed = [effect for effect in ranked if effect.reading.confirmed]
    return Document(
        "Doubtful readings of the listing",
        [
            introduction,
            _table("Readings that nothing confirms", unconfirmed, headings),
            _table("Readings that other evidence supports", confirmed, headings),
            "Explain an equation by its name to see what the scan shows, and what supports the reading.",
        ],
    )


def _table(title: str, group: Sequence[Effect], headings: Mapping[str, str]) -> Table | str:
    moving = [effect for effect in group if effect.largest >= SMALLEST_SHOWN]
    rest = len(group) - len(moving)
    small = f"under {SMALLEST_SHOWN}%" if any(effect.largest for effect in group[len(moving) :]) else "none"
    if not moving:
        return f"{title}: {rest}. Their effect here is {small}."
    names = [name for name in headings if any(effect.changes[name] for effect in group)]
    rows: list[list[Cell]] = [[it.reading.name, *(round(it.changes[name], 2) for name in names)] for it in moving]
    notes = [f"The effect of the other {rest} is {small}."] if rest else []
    if unmoved := [name for name in headings if name not in names]:
        notes.append(f"None of them moves {join_words([*map(words_of, unmoved)], 'or')}.")
    return Table(title, [Column("Reading"), *(Column(headings[it], "%") for it in names)], rows, notes=notes)
