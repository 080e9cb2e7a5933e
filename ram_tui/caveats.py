"""A warning as a value, and its wording for each front end. `review.warnings` finds those of a vehicle."""

from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum, auto
from typing import NamedTuple, TypeVar

from ram_tui.words import apart, counted, digits_apart, listed, member_words, significant, words_of

Said = TypeVar("Said", bound=str)
Share = tuple[int, int]
"""In how many of how many cases a warning holds."""
LARGE_GROWTH = 10
"""Technology growth that multiplies an MTBM by more than this is worth a warning."""


class Kind(IntEnum):
    """The kinds of warning, most important first."""

    TOO_FEW_UNITS = auto()
    NO_UNITS_NEEDED = auto()
    FRACTIONAL_UNITS = auto()
    LONG_REENTRY = auto()
    FEW_CREWS = auto()
    CREWS_SET_THE_TURN = auto()
    SHORT_OF_SPARES = auto()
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
    TURN_FOLLOWS_FLIGHTS = auto()
    LARGE_GROWTH = auto()
    LONG_MISSION = auto()
    OUTSIDE_DATA = auto()
    DOUBTFUL_EQUATIONS = auto()


class Caveat(str):
    """A warning: its kind, what it is about and its numbers.

    As a string it is the sentence of the command line, Python and files. `in_app` and `short` are the app's.
    """

    kind: Kind
    subject: tuple[str, ...]
    numbers: tuple[float, ...]
    cases: Share | None
    vehicle: str
    """Its name, where a page shows several."""

    def __new__(
        cls,
        kind: Kind,
        subject: Sequence[str] = (),
        numbers: Sequence[float] = (),
        cases: Share | None = None,
        vehicle: str = "",
    ) -> "Caveat":
        text = f"{_statement(kind, subject, numbers, cases, vehicle)} {_WORDINGS[kind].remedy}".rstrip()
        caveat = super().__new__(cls, text)
        caveat.kind, caveat.subject, caveat.numbers = kind, tuple(subject), tuple(numbers)
        caveat.cases, caveat.vehicle = cases, vehicle
        return caveat

    def __getnewargs__(self) -> tuple[object, ...]:  # type: ignore[override]
        return self.kind, self.subject, self.numbers, self.cases, self.vehicle

    def of(self, vehicle: str) -> "Caveat":
        """The same warning, under the name of its vehicle."""
        return Caveat(self.kind, self.subject, self.numbers, self.cases, vehicle)

    @property
    def _in_words(self) -> Sequence[str]:
        return [*map(words_of, self.subject)] if self.kind in _ON_INPUTS else self.subject

    @property
    def fact(self) -> str:
        """The sentence without a remedy, for a report that any front end may show."""
        return _statement(self.kind, self._in_words, self.numbers, self.cases, self.vehicle)

    @property
    def in_app(self) -> str:
        """The sentence with a remedy that names a menu, not a flag."""
        wording = _WORDINGS[self.kind]
        return f"{self.fact} {wording.app_remedy or wording.remedy}".rstrip()

    @property
    def short(self) -> str:
        """One sentence for the app's strip: what to do about it, in a line of 78 characters."""
        return _filled(_WORDINGS[self.kind].short, self._in_words, self.numbers)


def in_app(warning: str) -> str:
    """Any warning as the app words it. Notes on files are plain strings."""
    return warning.in_app if isinstance(warning, Caveat) else warning


def by_importance(warnings: Iterable[Said]) -> list[Said]:
    """Warnings in the order of their kinds. A study's plain sentences on its answer follow that of too few crews."""
    return sorted(warnings, key=lambda warning: warning.kind if isinstance(warning, Caveat) else Kind.FEW_CREWS + 0.5)


def with_earlier(earlier: Sequence[str], own: Sequence[str]) -> list[str]:
    """The warnings on opening a case, then a page's own, once each. Those up to too few crews lead both."""
    every = dict.fromkeys([*earlier, *own])
    return sorted(every, key=lambda warning: not (isinstance(warning, Caveat) and warning.kind <= Kind.FEW_CREWS))


Template = str | Callable[[Sequence[str], Sequence[float]], str]
"""In a string, {0} is the first subject, {all} the first few, {subsystems} those in words, and {n[0]} a number."""


class _Wording(NamedTuple):
    long: Template
    short: Template
    remedy: str = ""
    app_remedy: str = ""


_ON_INPUTS = (Kind.IDLE_SECONDARY, Kind.IDLE_SETTING, Kind.FROZEN)
"""These are about inputs. The command line repeats the names that were typed, and the app has words for them."""
_TRIED_ON_A_FEW = {Kind.FEW_CREWS: "first such case", Kind.SLIPS: "worst case"}
"""These take another run of each case, so a study tries only some of its cases, and gives the numbers of one."""


def _filled(template: Template, subject: Sequence[str], numbers: Sequence[float]) -> str:
    if not isinstance(template, str):
        return template(subject, numbers)
    subsystems = listed([*map(member_words, subject)])
    return template.format(*subject, all=listed(subject), subsystems=subsystems, n=[*map(significant, numbers)])


def _statement(kind: Kind, subject: Sequence[str], numbers: Sequence[float], cases: Share | None, vehicle: str) -> str:
    text = _filled(_WORDINGS[kind].long, subject, numbers)
    if cases and kind in _TRIED_ON_A_FEW:
        text = f"In {cases[0]:,} of {counted(cases[1])} tried: {text[:-1]} in the {_TRIED_ON_A_FEW[kind]}."
    elif cases:
        text = f"In {cases[0]:,} of {counted(cases[1])}: {text}"
    return f"{vehicle}: {text}" if vehicle else text


def _floor(subsystem: str, equation: str, hours: float) -> _Wording:
    return _Wording(
        f"The {subsystem} MTBM is not positive as listed, and the 1996 program stops here."
        f" The floor of {hours} h that it states for {equation} is applied.",
        f"The {subsystem} MTBM fails as listed: use the refit (menu 13, 1).",
    )


def _slips(results: Sequence[str], numbers: Sequence[float]) -> str:
    """The sentence on the corrections. The numbers are each result as it is and as corrected."""
    pairs = zip(results, map(significant, numbers[::2]), map(significant, numbers[1::2]), strict=True)
    moves = [f"{result} from {before} to {after}" for result, before, after in pairs]
    return f"Correcting the slips of the 1996 program moves {' and '.join(moves[:2])}."


def _frozen(subject: Sequence[str], numbers: Sequence[float]) -> str:
    """The sentence on frozen tables. The number says how many of the subjects are inputs; the rest are tables."""
    inputs, tables = subject[: int(numbers[0])], subject[int(numbers[0]) :]
    return f"These tables are frozen, and do not follow {', '.join(inputs) or 'the inputs'}: {', '.join(tables)}."


def _outside(names: Sequence[str], numbers: Sequence[float]) -> str:
    """The sentence on values outside the data. The numbers are the first value, and the ends of its data."""
    value, low, high = numbers
    figure = significant(value, digits_apart([value, low if value < low else high]))
    first = f"{names[0]} {figure}, against {significant(low)} to {significant(high)}"
    if len(names) == 1:
        return f"One value is outside the aircraft data: {first}."
    return f"{len(names)} values are outside the aircraft data, such as {first}."


def _doubts(outside: Sequence[str], numbers: Sequence[float]) -> str:
    """The sentence on the 1996 equations. The numbers count those at a floor or cap, and those known to be wrong."""
    held, wrong = map(round, numbers)
    values = f"{outside[0]} and {counted(len(outside) - 1, 'other value')}" if outside[1:] else "".join(outside)
    facts = [
        f"{counted(held, 'equation')} at a floor or cap" * bool(held),
        f"{wrong if held else counted(wrong, 'equation')} known to be wrong" * bool(wrong),
        f"{values} outside the aircraft data" * bool(outside),
    ]
    return f"In doubt: {', '.join(filter(None, facts))}."


def _short_doubts(outside: Sequence[str], numbers: Sequence[float]) -> str:
    if any(numbers):
        return "Some 1996 equations fail for this vehicle: use the refit (menu 13, 1)."
    return _WIDER_MARGIN.format(*outside)


_WIDER_MARGIN = "The aircraft data do not cover its {0}: allow a wider margin."
_RELEASE_THEM = "Frozen tables do not follow the inputs: release them in menu 3."
_RELEASE = "--recompute releases them.", "The compute menu releases them."
_CORRECT = "Use --corrected or --refit.", "Main menu 13, 1 switches the corrections."
_WORDINGS = {
    Kind.TOO_FEW_UNITS: _Wording(
        "More units must work than there are in {subsystems}, so the reliability is 0, as in the 1996 program.",
        "More units must work than there are: mend the redundancy in menu 2, 9.",
        "Lower units_required.",
        "Mend it in main menu 2, 9.",
    ),
    Kind.NO_UNITS_NEEDED: _Wording(
        "No unit need work in {subsystems}, so the reliability is too high, as in the 1996 program.",
        "No unit of a subsystem need work: mend the redundancy in menu 2, 9.",
        "Set units_required to 1 or more.",
        "Mend it in main menu 2, 9.",
    ),
    Kind.FRACTIONAL_UNITS: _Wording(
        "The number of units of {subsystems} is not whole. It is used as it stands, as in the 1996 program.",
        "A number of engines or units is not whole: mend it in menu 2, 3 or 2, 9.",
        "Set a whole number of engines or units.",
        "Mend it in main menu 2, 3 for engines, or else 2, 9.",
    ),
    Kind.FEW_CREWS: _Wording(
        "Too few crews hold up the turn: one team for all the work would cut it from {n[0]} to {n[1]} days.",
        "Too few crews: set staffing to team (menu 13, 1) for a {n[1]}-day turn.",
        "Set staffing=team.",
        "Set staffing to team, with Ctrl+P or in main menu 13, 1.",
    ),
    Kind.LONG_REENTRY: _Wording(
        "The vehicle re-enters for many hours, because its orbit ends long before it lands. That lowers its reliability"
        " and adds work.",
        "Reentry lasts many hours: set the mission length with Ctrl+P.",
        "Set mission_length, which moves the end of the orbit too, in place of mission_end.",
        "Set the mission length with Ctrl+P, which moves the end of the orbit too.",
    ),
    Kind.CREWS_SET_THE_TURN: _Wording(
        "The crews that are typed for {subsystems} set the turn time: they need longer than the rest of the team.",
        "Typed crews set the turn time: they need longer than the team.",
        "Type more crews there, or set crews=auto.",
        "Type more crews there, or type auto.",
    ),
    Kind.SHORT_OF_SPARES: _Wording(
        "Waits for spares may keep this fleet from the planned rate, even with one more vehicle. After about {n[0]}% of"
        " landings a spare would come too late for the next launch, most often for {subsystems}.",
        "Spares may hold up the launches: raise the fill rate, or simulate (menu 11).",
        "Raise fill_rate or lower depot_days, and check with `ram simulate --like`.",
        "Raise the fill rate or shorten the depot time, and check with the simulation in main menu 11.",
    ),
    Kind.TURN_FOLLOWS_FLIGHTS: _Wording(
        "With crews matched to the workload, the turn time follows the flight rate, and hardly the vehicle's work.",
        "This turn follows the flight rate: set staffing to team (menu 13, 1).",
        "Set staffing=team to compare designs.",
        "To compare designs, set staffing to team in main menu 13, 1.",
    ),
    Kind.LARGE_GROWTH: _Wording(
        f"Technology growth multiplies the MTBM by more than {LARGE_GROWTH} for {{subsystems}}. The aircraft records"
        " show no such growth.",
        f"Growth multiplies some MTBMs by over {LARGE_GROWTH}: check the technology year.",
        "Check technology_year and technology_growth.",
        "Check the technology year and the growth rates.",
    ),
    Kind.LONG_MISSION: _Wording(
        "The mission is longer than any in the shuttle's records, of which the longest took 399 hours. Its failures and"
        " phase inspections are extrapolated.",
        "The mission is longer than any on record: allow a wider margin.",
    ),
    Kind.ELECTRICAL_FLOOR: _floor("electrical", "lighting", 2.8),
    Kind.ESCAPE_FLOOR: _floor("escape system's", "emergency equipment", 3.7),
    Kind.NEGATIVE_MANHOURS: _Wording(
        "Manhours per action are negative for {subsystems}, as in the 1996 program, so manhours and turn time are"
        " too low.",
        "Some manhours are negative: switch on the corrections (menu 13, 1).",
        *_CORRECT,
    ),
    Kind.ABORT_RATES_REPLACED: _Wording(
        "The frozen abort rates of the six recovery and auxiliary subsystems are replaced by 0.004678, as in the 1996"
        " program, because off-vehicle shares are recomputed. corrected.typed_abort_rates keeps them.",
        "Six typed abort rates are replaced: the corrections keep them (menu 13, 1).",
    ),
    Kind.NO_FROZEN_MTBMS: _Wording(
        "The inherent fraction is 0 for {subsystems}, which freezes the mission and ground MTBMs, but the case holds"
        " none (a .DAT cannot). They are computed with the default fraction.",
        "An inherent fraction of 0 has no MTBMs to freeze: retype it (menu 2, 6, 7).",
    ),
    Kind.SHARES_OFF: _Wording(
        "The weight shares do not sum to 100%, so the subsystem weights do not add up to the dry weight.",
        "The weight shares do not sum to 100%: mend them in menu 2, 4.",
    ),
    Kind.IDLE_DELETION: _Wording(
        "In mode 0 only a weight share of 0 deletes a subsystem: `active` has no effect on {subsystems}.",
        "In mode 0 a subsystem is deleted by a weight share of 0 (menu 2, 4).",
    ),
    Kind.IDLE_WEIGHTS: _Wording(
        "Typed weights and the weight factor have no effect in mode 0. Set mode to 1.",
        "Typed weights have no effect in mode 0: set the mode to 1 (menu 2, 3).",
    ),
    Kind.IDLE_UNITS: _Wording(
        "Only engines, power and avionics can need several units: units_required has no effect on {subsystems}.",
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
        lambda names, _: f"Setting {' or '.join(names)} changes no result of this case.",
        "The last setting changes no result: check that it is the one you meant.",
    ),
    Kind.FROZEN: _Wording(_frozen, _RELEASE_THEM, *_RELEASE),
    Kind.STALE_TABLES: _Wording(
        lambda tables, _: _frozen(tables, [0]),
        _RELEASE_THEM,
        *_RELEASE,
    ),
    Kind.NO_ANSWER_IF_CORRECTED: _Wording(
        "Correcting the slips of the 1996 program leaves this case without an answer: {0}",
        "With the corrections, this case has no answer: F5 says why.",
    ),
    Kind.SLIPS: _Wording(_slips, "Correct the 1996 slips (menu 13, 1): {0} would be {n[1]}.", *_CORRECT),
    Kind.JUMPS: _Wording(
        lambda words, n: (
            f"The 1996 equations jump {counted(round(n[0]), 'time')} in this sweep. The largest is at"
            f" {words[0]}, where {words[1]} moves {words[2]} from {' to '.join(it.words for it in apart(*n[1:]))}."
        ),
        "The 1996 equations jump in this sweep: use the refit (menu 13, 1).",
        "--refit has no jumps.",
        "The refit (main menu 13, 1) has no jumps.",
    ),
    Kind.OUTSIDE_DATA: _Wording(_outside, _WIDER_MARGIN),
    Kind.DOUBTFUL_EQUATIONS: _Wording(_doubts, _short_doubts, "See `ram errata --warnings`.", "See main menu 13, 4."),
}
