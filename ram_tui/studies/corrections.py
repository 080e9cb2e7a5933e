"""One line that says when the corrections would change the answer."""

from ram_tui.model.case import Case
from ram_tui.model.driver import survey
from ram_tui.model.parametric import HEADLINES
from ram_tui.model.results import Results
from ram_tui.studies.effects import WORDS, Shift
from ram_tui.words import rounded

THRESHOLD = 0.10
"""A headline result that the corrections move by more than this share of itself is worth a warning."""


def alert(results: Results, remedy: str = "--corrected") -> str | None:
    """Which headlines of one vehicle would move by over 10% with every correction on, the furthest first.

    `remedy` says how the user switches the corrections on. It may be empty.
    """
    if all(results.case["corrected"]):
        return None
    doing = correcting(results.case) + (f" ({remedy})" if remedy else "")
    answer = survey(results.case, {"corrected": 1}, HEADLINES)
    if answer.reasons:
        return f"{doing} leaves this case without an answer: {answer.reasons[0]}"
    shifts = [Shift(name, results[name], float(answer.values[name][0])) for name in HEADLINES]
    moved = sorted((shift for shift in shifts if shift.size > THRESHOLD), key=lambda shift: -shift.size)
    return f"{doing} moves {', '.join(map(from_to, moved))}." if moved else None


def warnings_on(results: Results) -> list[str]:
    """The model's own, and whether the corrections would move these results far."""
    return [*results.warnings, *filter(None, [alert(results, "")])]


def correcting(case: Case) -> str:
    return f"Correcting the {'other ' * any(case['corrected'])}slips of the 1996 program"


def from_to(shift: Shift) -> str:
    unit = " days" if shift.name == "turn_time_days" else ""
    return f"{WORDS[shift.name]} from {rounded(shift.before)} to {rounded(shift.after)}{unit}"
