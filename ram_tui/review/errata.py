"""What the errata do to one vehicle: each on its own, and all together."""

from collections.abc import Iterator
from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.equations.parametric import HEADLINES, SUMMARY
from ram_tui.model.inputs.basis import BASES, basis_name, corrections_used, has_every_correction
from ram_tui.model.inputs.case import Case
from ram_tui.model.labels import with_unit
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Document, Number, Table
from ram_tui.reports.legacy import basis
from ram_tui.review.errata_entries import ENTRIES, has_switch, title
from ram_tui.review.extrapolation import LOST_EQUATIONS
from ram_tui.review.movements import SLIGHT, WORDS, Movement, largest
from ram_tui.words import Label, capitalised, comparable_figures

RELEASED = "with the frozen tables released"


class Effect(NamedTuple):
    """How one correction moves the results. For an erratum without a switch, its stand-in is tried instead."""

    moved: list[Movement]
    """The headline results that move, the furthest first. If none does, one other result that moves, if any."""
    refusal: str = ""
    """Why the case has no answer, on one side of the switch."""

    @property
    def size(self) -> float:
        return self.moved[0].size if self.moved else 0.0

    def words(self, most: int = len(HEADLINES)) -> str:
        if self.size < SLIGHT:
            return "no answer" if self.refusal else "under 0.01%" if self.size else "none"
        return ", ".join(str(movement) for movement in self.moved[:most] if movement.size >= SLIGHT)


def effect(results: Results, name: str) -> Effect:
    """What one correction does to a vehicle, whether it is on or off now. The other switches stay as they are."""
    case = results.case
    if case["refit"]:
        return Effect([])
    if not has_switch(name):
        substitutes = LOST_EQUATIONS[name].substitutes if name in LOST_EQUATIONS else {}
        return _between(results, Results(Evaluation(case, substitutes)))
    is_on = case[f"corrected.{name}"]
    try:
        other = run(case.replace({f"corrected.{name}": 1 - is_on}))
    except InputError as error:
        return Effect([], str(error))
    return _between(other, results) if is_on else _between(results, other)


def _between(before: Results, after: Results) -> Effect:
    movements = [Movement(name, before[name], after[name]) for name in HEADLINES]
    if not largest(movements).size:
        has_tank = before["tank_reliability"] < 1
        others = (
            Movement(name, before[name], after[name]) for name in WORDS if has_tank or not name.startswith("stack_")
        )
        movements = [movement for movement in others if movement.size][:1]
    return Effect(sorted((movement for movement in movements if movement.size), key=lambda movement: -movement.size))


def _answer(case: Case) -> Results | str:
    """The results of a case, or why it has none."""
    try:
        return run(case)
    except InputError as error:
        return str(error)


def released(results: Results) -> Results | None:
    """The same vehicle with nothing frozen. None if no table is frozen, or if it then has no answer."""
    tables = frozen.tables_of(results.case)
    answer = _answer(frozen.release(results.case, tables)) if tables else None
    return answer if isinstance(answer, Results) else None


def state(case: Case, name: str) -> str:
    if not has_switch(name):
        return "no switch"
    return "corrected" if name in corrections_used(case) else "as listed"


def _titled(name: str) -> Label:
    return Label(name, capitalised(title(name)), name)


def side_by_side(results: Results) -> Document:
    """The results as listed and with every correction, and those of the case if it has only some."""
    parts = [basis(results.case), *_both_answers(results, "Both answers", explained=True)]
    if thawed := released(results):
        parts += _both_answers(thawed, f"Both answers, {RELEASED}", explained=False)
    return Document("As listed and corrected", parts)


def _both_answers(results: Results, heading: str, *, explained: bool) -> Iterator[Table | str]:
    own = basis_name(results.case)
    listed, corrected = (
        results if own == name else _answer(results.case.replace(BASES[name])) for name in ("as listed", "corrected")
    )
    answers = {
        "As listed": listed,
        **({"This case": results} if own not in ("as listed", "corrected") else {}),
        "Corrected": corrected,
    }

    def cell(answer: Results | str, name: str) -> Cell:
        if isinstance(answer, str):
            return None
        figure = comparable_figures(answer[name], *(it[name] for it in answers.values() if isinstance(it, Results)))[0]
        return Number(figure, name) if explained and answer is results else figure

    def change(name: str) -> Cell:
        if isinstance(listed, str) or isinstance(corrected, str):
            return None
        return Movement(name, listed[name], corrected[name]).cell

    rows = [[with_unit(name), *(cell(it, name) for it in answers.values()), change(name)] for name in SUMMARY]
    yield Table(heading, [Column("Result"), *map(Column, answers), Column("Change", "%")], rows)
    yield from (f"{side}, there is no answer: {why}" for side, why in answers.items() if isinstance(why, str))


def errata_document(results: Results) -> Document:
    """Every erratum with its effect on this vehicle, then both answers."""
    effects = {name: effect(results, name) for name in ENTRIES}
    rows: list[list[Cell]] = [
        [str(number), _titled(name), state(results.case, name), found.words(1)]
        for number, (name, found) in enumerate(effects.items(), 1)
    ]
    note = (
        "The effect is the headline result that moves most if only this slip is corrected. If none moves, another"
        " result is named. A slip with no switch cannot be corrected, so its effect is that of a stand-in equation."
    )
    if results.case["refit"]:
        note = (
            "The refit already corrects the slips and replaces the wrong equations, so no erratum has an effect on it."
        )
    parts = [Table("The errata", [*map(Column, ("No.", "Erratum", "State", "Effect"))], rows, notes=[note])]
    if thawed := released(results):
        pairs = {name: (effects[name], effect(thawed, name)) for name in ENTRIES}
        rows = [
            [_titled(name), held.words(1), free.words(1)]
            for name, (held, free) in pairs.items()
            if free.size > 2 * held.size
        ]
        if rows:
            note = f"These effects more than double {RELEASED}."
            parts.append(
                Table("What freezing hides", [*map(Column, ("Erratum", "Frozen", "Released"))], rows, notes=[note])
            )
    first, *answers = side_by_side(results).parts
    return Document("Errata of the 1996 program", [first, *parts, *answers])


def paragraphs(name: str) -> dict[str, str]:
    """The text of an entry, under its headings."""
    entry = ENTRIES[name]
    return {"As listed": entry.listed, "Meant": entry.meant, f"Evidence ({entry.strength})": entry.evidence}


def remedy(name: str) -> str:
    if has_switch(name):
        return f"The switch is `corrected.{name}`."
    if name in LOST_EQUATIONS:
        return f"It has no switch. The effect is measured with a stand-in: {LOST_EQUATIONS[name].stand_in}."
    return "It has no switch."


def fully_corrected(results: Results) -> Results | None:
    """The same vehicle with every correction, or None if it then has no answer."""
    answer = _answer(results.case.replace(corrected=1))
    return answer if isinstance(answer, Results) else None


def entry_document(results: Results, name: str) -> Document:
    """One erratum in full, with its effect on this vehicle."""
    thawed = released(results)
    settings = {"As the case stands": results, RELEASED.capitalize(): thawed}
    if not has_every_correction(results.case):
        settings[f"{'Released, with' if thawed else 'With'} every other correction"] = fully_corrected(
            thawed or results
        )
    effects = {words: effect(answer, name) for words, answer in settings.items() if answer}
    rows = [[words, found.words()] for words, found in effects.items()]
    notes = [*dict.fromkeys(found.refusal for found in effects.values() if found.refusal), remedy(name)]
    if has_switch(name):
        notes[-1] += f" This case is {state(results.case, name)}."
    table = Table("Effect on this vehicle", [Column("Setting"), Column("Effect")], rows, notes=notes)
    return Document(f"{name}: {title(name)}", [*(f"{head}: {text}" for head, text in paragraphs(name).items()), table])
