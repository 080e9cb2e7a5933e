"""A warning as a value, and its wording for each front end. `review.warnings` finds those of a vehicle."""

from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from ram_tui.words import counted, listed, significant

Share = tuple[int, int]
"""In how many of how many cases a warning holds."""


class Kind(IntEnum):
    """The kinds of warning, most important first."""

    FEW_CREWS = auto()
    ELECTRICAL_FLOOR = auto()
    ESCAPE_FLOOR = auto()
    NEGATIVE_MANHOURS = auto()
    ABORT_RATES_REPLACED = auto()
    NO_FROZEN_MTBMS = auto()
    SHARES_OFF = auto()
    IDLE_DELETION = auto()
    IDLE_WEIGHTS = auto()
    IDLE_UNITS = auto()
    IDLE_SECONDARY = auto()
    IDLE_MODE_2 = auto()
    IDLE_SETTING = auto()
    FROZEN = auto()
    STALE_TABLES = auto()
    NO_ANSWER_IF_CORRECTED = auto()
    SLIPS = auto()
    JUMPS = auto()
    OUTSIDE_DATA = auto()
    DOUBTFUL_EQUATIONS = auto()


_TRIED_ON_A_FEW = (Kind.FEW_CREWS, Kind.SLIPS)
"""These take another run of each case, so a study tries only some of its cases."""


class Caveat(str):
    """A warning: its kind, what it is about and its numbers.

    As a string it is the sentence of the command line, Python and files. `in_app` and `short` are the app's.
    """

    kind: Kind
    subject: tuple[str, ...]
    numbers: tuple[float, ...]
    cases: Share | None

    def __new__(
        cls,
        kind: Kind,
        subject: Sequence[str] = (),
        numbers: Sequence[float] = (),
        cases: Share | None = None,
    ) -> "Caveat":
        wording = _WORDINGS[kind]
        caveat = super().__new__(cls, _sentence(kind, wording.long, subject, numbers, cases, wording.remedy))
        caveat.kind, caveat.subject, caveat.numbers, caveat.cases = kind, tuple(subject), tuple(numbers), cases
        return caveat

    def __getnewargs__(self) -> tuple[object, ...]:  # type: ignore[override]
        return self.kind, self.subject, self.numbers, self.cases

    @property
    def in_app(self) -> str:
        wording = _WORDINGS[self.kind]
        remedy = wording.app_remedy or wording.remedy
        return _sentence(self.kind, wording.long, self.subject, self.numbers, self.cases, remedy)

    @property
    def fact(self) -> str:
        """The sentence without a remedy, for a report that any front end may show."""
        return _sentence(self.kind, _WORDINGS[self.kind].long, self.subject, self.numbers, self.cases, "")

    @property
    def short(self) -> str:
        """One sentence for a line of 76 characters."""
        return _sentence(self.kind, _WORDINGS[self.kind].short, self.subject, self.numbers, None, "")


def in_app(warning: str) -> str:
    """Any warning as the app words it. Notes on files are plain strings."""
    return warning.in_app if isinstance(warning, Caveat) else warning


def with_earlier(earlier: Sequence[str], own: Sequence[str]) -> list[str]:
    """The warnings on opening a case, then a page's own, once each. That of too few crews leads both."""
    every = dict.fromkeys([*earlier, *own])
    return sorted(every, key=lambda warning: not (isinstance(warning, Caveat) and warning.kind is Kind.FEW_CREWS))


Template = str | Callable[[Sequence[str], Sequence[float]], str]
"""In a string, {0} is the first subject, {all} the first few, and {n[0]} the first number."""


class _Wording(NamedTuple):
    long: Template
    short: Template
    remedy: str = ""
    app_remedy: str = ""


def _sentence(
    kind: Kind, template: Template, subject: Sequence[str], numbers: Sequence[float], cases: Share | None, remedy: str
) -> str:
    if isinstance(template, str):
        text = template.format(*subject, all=listed(subject), n=[*map(significant, numbers)])
    else:
        text = template(subject, numbers)
    among = f"In {cases[0]:,} of {counted(cases[1])}{' tried' * (kind in _TRIED_ON_A_FEW)}: " if cases else ""
    return f"{among}{text} {remedy}".rstrip()


def _floor(subsystem: str, equation: str, hours: float) -> _Wording:
    return _Wording(
        f"The {subsystem} MTBM is not positive as listed, and the 1996 program stops here."
        f" The floor of {hours} h that it states for {equation} is applied.",
        f"The {subsystem} MTBM fails as listed: use the refit (menu 13, 1).",
    )


def _slips(results: Sequence[str], numbers: Sequence[float]) -> str:
    """The numbers are each result as it is and as corrected."""
    pairs = zip(results, map(significant, numbers[::2]), map(significant, numbers[1::2]), strict=True)
    moves = [f"{result} from {before} to {after}" for result, before, after in pairs]
    return f"Correcting the slips of the 1996 program moves {' and '.join(moves[:2])}."


def _frozen(subject: Sequence[str], numbers: Sequence[float]) -> str:
    """So many of the subjects are inputs, and the rest are tables."""
    inputs, tables = subject[: int(numbers[0])], subject[int(numbers[0]) :]
    return f"These tables are frozen, and do not follow {', '.join(inputs) or 'the inputs'}: {', '.join(tables)}."


def _doubts(outside: Sequence[str], numbers: Sequence[float]) -> str:
    """The numbers are the equations at a floor or cap, those known to be wrong, and the largest effect in percent."""
    held, wrong, effect = map(round, numbers)
    facts = [
        f"{listed(outside, 2)} {'is' if len(outside) == 1 else 'are'} outside the aircraft data" * bool(outside),
        f"{counted(held, 'equation')} at a floor or cap" * bool(held),
        f"{counted(wrong, 'equation')} known to be wrong" * bool(wrong),
    ]
    largest = f" One of these alone moves a result by {effect:,}%." * bool(effect)
    return f"In doubt: {'; '.join(filter(None, facts))}.{largest}"


def _short_doubts(outside: Sequence[str], numbers: Sequence[float]) -> str:
    if numbers[0] or numbers[1]:
        return "The 1996 equations are unsound for this vehicle: use the refit (menu 13, 1)."
    return f"The {outside[0]} is outside the aircraft data: allow a wider margin."


_RELEASE = "--recompute releases them.", "The compute menu releases them."
_CORRECT = "--corrected mends them, and `ram estimate` gives a range.", "Main menu 13, 1 switches the corrections."
_WORDINGS = {
    Kind.FEW_CREWS: _Wording(
        "Too few crews hold up the turn: matched to the workload, they cut it from {n[0]} to {n[1]} days.",
        "Too few crews: set staffing to workload (^P) for a turn of {n[1]} days.",
        "Set staffing=workload.",
        "Set staffing to workload, with Ctrl+P or in main menu 13, 1.",
    ),
    Kind.ELECTRICAL_FLOOR: _floor("electrical", "lighting", 2.8),
    Kind.ESCAPE_FLOOR: _floor("escape system's", "emergency equipment", 3.7),
    Kind.NEGATIVE_MANHOURS: _Wording(
        "Manhours per action are negative for {all}, as in the 1996 program, which makes manhours and turn time too"
        " low. The corrections restore their floors.",
        "Some manhours are negative: switch on the corrections (menu 13, 1).",
    ),
    Kind.ABORT_RATES_REPLACED: _Wording(
        "The frozen abort rates of the six recovery and auxiliary subsystems are replaced by 0.004678, as in the 1996"
        " program, because off-vehicle shares are recomputed. corrected.typed_abort_rates keeps them.",
        "Six typed abort rates are replaced: the corrections keep them (menu 13, 1).",
    ),
    Kind.NO_FROZEN_MTBMS: _Wording(
        "The inherent fraction is 0 for {all}, which freezes the mission and ground MTBMs, but the case holds none"
        " (a .DAT cannot). They are computed with the default fraction.",
        "An inherent fraction of 0 has no MTBMs to freeze: type it again (2, 6, 7).",
    ),
    Kind.SHARES_OFF: _Wording(
        "The weight shares do not sum to 100%, so the subsystem weights do not add up to the dry weight.",
        "The weight shares do not sum to 100%: mend them in menu 2, 4.",
    ),
    Kind.IDLE_DELETION: _Wording(
        "In mode 0 only a weight share of 0 deletes a subsystem: `active` has no effect on {all}.",
        "In mode 0 a subsystem is deleted by a weight share of 0 (menu 2, 4).",
    ),
    Kind.IDLE_WEIGHTS: _Wording(
        "Typed weights and the weight factor have no effect in mode 0. Set mode to 1.",
        "Typed weights have no effect in mode 0: set the mode to 1 (menu 2, 3).",
    ),
    Kind.IDLE_UNITS: _Wording(
        "Only engines, power and avionics can need several units: units_required has no effect on {all}.",
        "Only engines, power and avionics can need several units: see menu 2, 9.",
    ),
    Kind.IDLE_SECONDARY: _Wording(
        "The typed {all} counts in mode 2 only.", "Typed secondary variables count in mode 2 only: set it in menu 2, 3."
    ),
    Kind.IDLE_MODE_2: _Wording(
        "The refit takes the weights alone, so the secondary variables of mode 2 have no effect.",
        "The refit ignores the secondary variables: only the weights count.",
    ),
    Kind.IDLE_SETTING: _Wording(
        lambda names, _: f"Setting {' or '.join(names)} changes no result of this case.", "{0} changes no result."
    ),
    Kind.FROZEN: _Wording(_frozen, "Frozen tables do not follow {0}: menu 3 releases them.", *_RELEASE),
    Kind.STALE_TABLES: _Wording(
        lambda tables, _: _frozen(tables, [0]),
        "Frozen tables do not follow the inputs: menu 3 releases them.",
        *_RELEASE,
    ),
    Kind.NO_ANSWER_IF_CORRECTED: _Wording(
        "Correcting the slips of the 1996 program leaves this case without an answer: {0}",
        "With the corrections, this case has no answer: F5 says why.",
    ),
    Kind.SLIPS: _Wording(_slips, "Corrected (menu 13, 1), the {0} is {n[1]}, not {n[0]}.", *_CORRECT),
    Kind.JUMPS: _Wording(
        lambda words, n: (
            f"The 1996 equations jump {counted(round(n[0]), 'time')} in this sweep. The largest is at"
            f" {words[0]}, where {words[1]} moves {words[2]} from {significant(n[1])} to {significant(n[2])}."
        ),
        "The 1996 equations jump in this sweep: use the refit (menu 13, 1).",
        "--refit has no jumps.",
        "The refit (main menu 13, 1) has no jumps.",
    ),
    Kind.OUTSIDE_DATA: _Wording(
        lambda words, n: (
            f"{words[0].capitalize()} is outside the aircraft data: it reaches {significant(n[0])}, and"
            f" they run from {significant(n[1])} to {significant(n[2])}."
            + f" So {'is' if len(words) == 2 else 'are'} {listed(words[1:])}."
            * (len(words) > 1)
        ),
        "The {0} is outside the aircraft data: allow a wider margin.",
    ),
    Kind.DOUBTFUL_EQUATIONS: _Wording(
        _doubts, _short_doubts, "`ram errata --warnings` has the detail.", "Main menu 13, 4 has the detail."
    ),
}
