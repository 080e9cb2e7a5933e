"""Values of an input file with which there is no answer. The 1996 program saves whatever was typed."""

from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.positional import Fault, Stored, shown
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.results import Results
from ram_tui.words import counted


class NeedsMending(InputError):  # noqa: N818
    """The error for a file whose lines are in place but whose values have no answer. `case` has stand-ins."""

    def __init__(self, case: Case, stored: Stored) -> None:
        self.case, self.notes = case, stored.notes
        self.faults = sorted(stored.faults, key=lambda fault: fault.line)
        first, *others = self.faults
        more = f" That is the first of {counted(len(self.faults), 'such value')}." * bool(others)
        super().__init__(f"{stored.error(first.name, first.why)}{more} The app opens this file, for you to mend it.")

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.args


def answer(stored: Stored, case: Case) -> Results:
    """The results. If there are none, the inputs to blame become faults, and the default vehicle's stand in."""
    try:
        return run(case)
    except InputError:
        pass
    # From the default vehicle, take on every change that leaves an answer. One may need a later one, so try again.
    kept, waiting = Case(), case.changes()
    while True:
        refused: dict[str, str] = {}
        kept = _with_what_answers(kept, list(waiting.items()), refused)
        if len(refused) == len(waiting):
            break
        waiting = {name: waiting[name] for name in refused}
    for name, reason in refused.items():
        found = shown(stored.values.get(name, waiting[name]))
        stored.faults.append(Fault(name, stored.lines.get(name, 0), found, f"found {found}, but {_lowered(reason)}"))
    return run(kept)


def _with_what_answers(case: Case, changes: list[tuple[str, Any]], refused: dict[str, str]) -> Case:
    """The case with those changes that leave an answer. Halving them finds the few to blame in a few runs."""
    try:
        return run(restore(case, dict(changes))).case
    except InputError as error:
        if len(changes) == 1:
            refused[changes[0][0]] = str(error)
            return case
    half = len(changes) // 2
    return _with_what_answers(_with_what_answers(case, changes[:half], refused), changes[half:], refused)


def _lowered(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:]
