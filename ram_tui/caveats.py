"""A warning as a value, and its wording. `review.warnings` finds those of a vehicle.

A warning states a fact and names its remedies. Each front end says how to reach a remedy: the command line by a flag,
Python by an argument, and the app by a menu path, which it reads from the menus.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import IntEnum, auto
from itertools import groupby
from typing import NamedTuple, TypeVar

from ram_tui.words import (
    capitalised,
    comparable_figures,
    counted,
    digits_apart,
    listed,
    member_words,
    significant,
    words_of,
)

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
    WEIGHTS_LEFT_OUT = auto()
    LONG_REENTRY = auto()
    FEW_CREWS = auto()
    CREWS_SET_THE_TURN = auto()
    SHORT_OF_SPARES = auto()
    RATES_NOT_SET = auto()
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


class Remedy(NamedTuple):
    """What to do about a warning."""

    advice: str
    name: str
    """The input to change, or a job in `_JOBS`. {0} stands for the first subsystem that the warning is about."""
    value: str = ""
    """The value to give that input, if one value is right."""


class _Job(NamedTuple):
    on_command_line: str
    in_python: str


_JOBS = {
    "corrected": _Job("--corrected", "case.replace(corrected=1)"),
    "refit": _Job("--refit", "case.replace(refit=1)"),
    "recompute": _Job("--recompute", "set each table to None with case.replace"),
    "subsystems": _Job("--subsystems SHEET", "with_subsystems(case, table)"),
    "simulate": _Job("`ram simulate --like`", "simulate(like(case, ...))"),
    "warnings": _Job("`ram errata --warnings`", "run the command `ram errata --warnings`"),
}
"""The remedies that are reached in another way than by setting an input."""


def _on_command_line(name: str, value: str) -> str:
    return _JOBS[name].on_command_line if name in _JOBS else f"--set {name}={value or '...'}"


def _in_python(name: str, value: str) -> str:
    if name in _JOBS:
        return _JOBS[name].in_python
    literal = f'"{value}"' if value.isalpha() else value or "..."
    return f'case.replace({{"{name}": {literal}}})' if "." in name else f"case.replace({name}={literal})"


class Caveat(str):
    """A warning: its kind, what it is about and its numbers. As a string it is what the command line and files say."""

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
        text = _statement(kind, subject, numbers, cases, vehicle) + _advice(kind, subject, _on_command_line)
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
    def _subject_in_words(self) -> Sequence[str]:
        return [*map(words_of, self.subject)] if self.kind in _ABOUT_INPUTS else self.subject

    @property
    def fact(self) -> str:
        """The warning without its remedies, for a report that any front end may show."""
        return _statement(self.kind, self._subject_in_words, self.numbers, self.cases, self.vehicle)

    def in_app(self, paths: Mapping[str, str]) -> str:
        """The warning as the app words it. `paths` has the menu path to each remedy."""
        return self.fact + _advice(self.kind, self.subject, lambda name, _: f"main menu {paths[name.split('.')[0]]}")

    def in_one_line(self, paths: Mapping[str, str]) -> str:
        """The warning and what to do about it, in the 78 characters of the app's strip."""
        short = _WORDINGS[self.kind].short
        template = short if isinstance(short, str) else short(self.subject, self.numbers)
        return _filled(template, self._subject_in_words, self.numbers, menu=paths)


def in_python(warning: str) -> str:
    """Any warning as a plain string for a Python program, with arguments in place of flags."""
    if not isinstance(warning, Caveat):
        return warning
    statement = _statement(warning.kind, warning.subject, warning.numbers, warning.cases, warning.vehicle)
    return statement + _advice(warning.kind, warning.subject, _in_python)


def by_importance(warnings: Iterable[Said]) -> list[Said]:
    """Sort warnings by their kinds. A plain sentence, such as a study's on its answer, follows the urgent ones."""
    return sorted(warnings, key=lambda warning: warning.kind if isinstance(warning, Caveat) else _LAST_URGENT + 0.5)


def with_earlier(earlier: Sequence[str], own: Sequence[str]) -> list[str]:
    """Merge the warnings on opening a case with a page's own, each once, and with the urgent ones first."""
    every = dict.fromkeys([*earlier, *own])
    return sorted(every, key=lambda warning: not (isinstance(warning, Caveat) and warning.kind <= _LAST_URGENT))


Template = str | Callable[[Sequence[str], Sequence[float]], str]
"""In a string, {0} is the first subject, {all} the first few, {subsystems} those in words, and {n[0]} a number."""


class _Wording(NamedTuple):
    long: Template
    short: Template
    """For the app's strip. {menu[name]} is the menu path to a remedy. A function here chooses the string to fill in."""
    remedies: Sequence[Remedy] = ()


_LAST_URGENT = Kind.FEW_CREWS
"""The kinds up to this one lead any list of warnings."""
_ABOUT_INPUTS = (Kind.IDLE_SECONDARY, Kind.IDLE_SETTING, Kind.FROZEN)
"""The subjects of these are inputs. The command line repeats the names that were typed, and the app spells them out."""
_TRIED_ON_A_FEW = {Kind.FEW_CREWS: "first such case", Kind.SLIPS: "worst case"}
"""These take another run of each case, so a study tries only some of its cases, and gives the numbers of one."""


def _filled(template: Template, subject: Sequence[str], numbers: Sequence[float], **more: object) -> str:
    if not isinstance(template, str):
        return template(subject, numbers)
    subsystems, figures = listed([*map(member_words, subject)]), [*map(significant, numbers)]
    return template.format(*subject, all=listed(subject), subsystems=subsystems, n=figures, **more)


def _statement(kind: Kind, subject: Sequence[str], numbers: Sequence[float], cases: Share | None, vehicle: str) -> str:
    text = _filled(_WORDINGS[kind].long, subject, numbers)
    if cases and kind in _TRIED_ON_A_FEW:
        text = f"In {cases[0]:,} of {counted(cases[1])} tried: {text[:-1]} in the {_TRIED_ON_A_FEW[kind]}."
    elif cases:
        text = f"In {cases[0]:,} of {counted(cases[1])}: {text}"
    return f"{vehicle}: {text}" if vehicle else text


def _advice(kind: Kind, subject: Sequence[str], way_to: Callable[[str, str], str]) -> str:
    """The sentence of remedies that follows a statement. `way_to` says how to reach one, from its name and value."""
    subsystem = subject[0] if subject else "SUBSYSTEM"
    by_way = groupby(_WORDINGS[kind].remedies, lambda remedy: way_to(remedy.name.format(subsystem), remedy.value))
    clauses = [f"{' or '.join(remedy.advice for remedy in remedies)} ({way})" for way, remedies in by_way]
    return f" {capitalised(', or '.join(clauses))}." if clauses else ""


def _floor(subsystem: str, equation: str, hours: float) -> _Wording:
    return _Wording(
        f"The 1996 equation for the {subsystem} MTBM gives no positive value, and the 1996 program stops here."
        f" RAM uses the floor of {hours} h that the program states for {equation}.",
        f"The 1996 {subsystem} MTBM fails: use the refit (menu {{menu[refit]}}).",
        [_USE_THE_REFIT],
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


def _jumps(subject: Sequence[str], numbers: Sequence[float]) -> str:
    """The sentence on jumps in a sweep. The numbers are their count, and the result on each side of the largest."""
    (place, cause, result), (count, *sides) = subject, numbers
    before, after = (figure.words for figure in comparable_figures(*sides))
    return (
        f"The 1996 equations jump {counted(round(count), 'time')} in this sweep. The largest is at {place},"
        f" where {cause} moves {result} from {before} to {after}."
    )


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
    facts = []
    if held:
        facts.append(f"{counted(held, 'equation')} at a floor or cap")
    if wrong:
        facts.append(f"{counted(wrong, 'equation')} known to be wrong")
    if outside:
        others = f" and {counted(len(outside) - 1, 'other value')}" if outside[1:] else ""
        facts.append(f"{outside[0]}{others} outside the aircraft data")
    return f"These results rest on {', '.join(facts)}."


def _short_doubts(outside: Sequence[str], numbers: Sequence[float]) -> str:
    if any(numbers):
        return "Some 1996 equations fail for this vehicle: use the refit (menu {menu[refit]})."
    return _WIDER_MARGIN


_WIDER_MARGIN = "The aircraft data do not cover its {0}: allow a wider margin."
_RELEASE_THEM = "Frozen tables do not follow the inputs: release them in menu {menu[recompute]}."
_RELEASE = [Remedy("release them", "recompute")]
_USE_THE_REFIT = Remedy("use the refit", "refit")
_CORRECT = [Remedy("switch on the corrections", "corrected"), _USE_THE_REFIT]
_WORDINGS = {
    Kind.TOO_FEW_UNITS: _Wording(
        "More units must work than there are in {subsystems}, so the reliability is 0, as in the 1996 program.",
        "More units must work than there are: change the redundancy in menu {menu[units]}.",
        [Remedy("lower the number that must work", "units_required.{0}")],
    ),
    Kind.NO_UNITS_NEEDED: _Wording(
        "No unit has to work in {subsystems}, so the reliability is too high, as in the 1996 program.",
        "No unit of a subsystem has to work: change the redundancy in menu {menu[units]}.",
        [Remedy("require at least one", "units_required.{0}", "1")],
    ),
    Kind.FRACTIONAL_UNITS: _Wording(
        "The number of units of {subsystems} is not whole. It is used as it stands, as in the 1996 program.",
        "A number of engines or units is not whole: see menu {menu[main_engines]} or {menu[units]}.",
        [Remedy("give a whole number of units", "units.{0}"), Remedy("of engines", "main_engines")],
    ),
    Kind.FEW_CREWS: _Wording(
        "Too few crews hold up the turn: one team for all the work would cut it from {n[0]} to {n[1]} days.",
        "Too few crews: set staffing to team (menu {menu[staffing]}) for a {n[1]}-day turn.",
        [Remedy("use a team", "staffing", "team")],
    ),
    Kind.WEIGHTS_LEFT_OUT: _Wording(
        lambda keys, _: (
            "Some weights are typed, but not those of these subsystems, which add their shares of dry_weight to the"
            f" total: {listed([*map(member_words, keys)], len(keys))}."
        ),
        "Some subsystems have no typed weight: type or delete them (menu {menu[weight]} or {menu[active]}).",
        [
            Remedy("give each a weight", "weight.{0}"),
            Remedy("delete it", "active.{0}", "0"),
            Remedy("read the weights as a table, which deletes the rest", "subsystems"),
        ],
    ),
    Kind.LONG_REENTRY: _Wording(
        "The vehicle re-enters for many hours, because its orbit ends long before it lands. That lowers its reliability"
        " and adds work.",
        "Reentry lasts many hours: set the mission length in menu {menu[mission_length]}.",
        [Remedy("set the mission length, which moves the end of the orbit as well as the landing", "mission_length")],
    ),
    Kind.CREWS_SET_THE_TURN: _Wording(
        "The crews that are typed for {subsystems} set the turn time: they need longer than the rest of the team.",
        "Typed crews set the turn time: give them more in menu {menu[crews]}.",
        [Remedy("give that subsystem more crews", "crews.{0}")],
    ),
    Kind.SHORT_OF_SPARES: _Wording(
        "Waits for spares may keep this fleet from the planned rate, even with one more vehicle. After about {n[0]}% of"
        " landings a spare would come too late for the next launch, most often for {subsystems}.",
        "Spares may hold up the launches: raise the fill rate, or simulate (menu {menu[simulate]}).",
        [
            Remedy("raise the fill rate", "fill_rate"),
            Remedy("shorten the time in the depot", "depot_days"),
            Remedy("check with the simulation", "simulate"),
        ],
    ),
    Kind.TURN_FOLLOWS_FLIGHTS: _Wording(
        "With crews matched to the workload, the turn time follows the flight rate. It hardly depends on how much work"
        " the vehicle needs.",
        "The turn time follows the flight rate: set staffing to team (menu {menu[staffing]}).",
        [Remedy("to compare designs, use a team", "staffing", "team")],
    ),
    Kind.LARGE_GROWTH: _Wording(
        f"Technology growth multiplies the MTBM by more than {LARGE_GROWTH} for {{subsystems}}. The aircraft records"
        " show no such growth.",
        f"Growth multiplies some MTBMs by over {LARGE_GROWTH}: check the technology year.",
        [Remedy("check the technology year", "technology_year"), Remedy("the growth rates", "technology_growth.{0}")],
    ),
    Kind.LONG_MISSION: _Wording(
        "The mission is longer than any in the shuttle's records, of which the longest took 399 hours. Its failures and"
        " phase inspections are extrapolated.",
        "The mission is longer than any on record: allow a wider margin.",
    ),
    Kind.RATES_NOT_SET: _Wording(
        "RAM has no prices of its own. These cost rates are not set, so they count as 0: {all}.",
        "A cost rate is not set: set it, or it counts as 0.",
    ),
    Kind.ELECTRICAL_FLOOR: _floor("electrical", "lighting", 2.8),
    Kind.ESCAPE_FLOOR: _floor("escape system's", "emergency equipment", 3.7),
    Kind.NEGATIVE_MANHOURS: _Wording(
        "Manhours per action are negative for {subsystems}, as in the 1996 program, so manhours and turn time are"
        " too low.",
        "Some manhours are negative: switch on the corrections (menu {menu[corrected]}).",
        _CORRECT,
    ),
    Kind.ABORT_RATES_REPLACED: _Wording(
        "The frozen abort rates of the six recovery and auxiliary subsystems are replaced by 0.004678. The 1996 program"
        " does so whenever it recomputes the off-vehicle shares.",
        "Six typed abort rates are replaced: the corrections keep them (menu {menu[corrected]}).",
        [Remedy("to keep them, correct that slip", "corrected.typed_abort_rates", "1")],
    ),
    Kind.NO_FROZEN_MTBMS: _Wording(
        "The inherent fraction is 0 for {subsystems}. That should freeze the mission and ground MTBMs, but the case has"
        " no values for them, since a .DAT cannot hold any. They are computed with the default fraction.",
        "An inherent fraction of 0 has no MTBMs to freeze: retype it (menu {menu[inherent_fraction]}).",
    ),
    Kind.SHARES_OFF: _Wording(
        "The weight shares do not sum to 100%, so the subsystem weights do not add up to the dry weight.",
        "The weight shares do not sum to 100%: change them in menu {menu[weight_share]}.",
    ),
    Kind.IDLE_DELETION: _Wording(
        "In mode 0 only a weight share of 0 deletes a subsystem: `active` has no effect on {subsystems}.",
        "In mode 0 a subsystem is deleted by a weight share of 0 (menu {menu[weight_share]}).",
    ),
    Kind.IDLE_WEIGHTS: _Wording(
        "Typed weights and the weight factor have no effect in mode 0.",
        "Typed weights have no effect in mode 0: set the mode to 1 (menu {menu[mode]}).",
        [Remedy("change to mode 1", "mode", "1")],
    ),
    Kind.IDLE_UNITS: _Wording(
        "Only engines, power and avionics can need several units: units_required has no effect on {subsystems}.",
        "Only engines, power and avionics can need several units: see menu {menu[units]}.",
    ),
    Kind.IDLE_SECONDARY: _Wording(
        "What is typed for {all} counts in mode 2 only.",
        "Typed secondary variables count in mode 2 only: set it in menu {menu[mode]}.",
    ),
    Kind.IDLE_MODE_2: _Wording(
        "The refit takes the weights alone, so the secondary variables of mode 2 have no effect.",
        "The refit ignores the secondary variables: only the weights count.",
    ),
    Kind.IDLE_SETTING: _Wording(
        lambda names, _: f"Setting {' or '.join(names)} changes no result of this case.",
        "The last setting changes no result: check that it is the one you meant.",
    ),
    Kind.FROZEN: _Wording(_frozen, _RELEASE_THEM, _RELEASE),
    Kind.STALE_TABLES: _Wording(lambda tables, _: _frozen(tables, [0]), _RELEASE_THEM, _RELEASE),
    Kind.NO_ANSWER_IF_CORRECTED: _Wording(
        "Correcting the slips of the 1996 program leaves this case without an answer: {0}",
        "With the corrections, this case has no answer: menu {menu[warnings]} says why.",
    ),
    Kind.SLIPS: _Wording(_slips, "Correct the 1996 slips (menu {menu[corrected]}): {0} would be {n[1]}.", _CORRECT),
    Kind.JUMPS: _Wording(
        _jumps,
        "The 1996 equations jump in this sweep: use the refit (menu {menu[refit]}).",
        [Remedy("use the refit, which has no jumps", "refit")],
    ),
    Kind.OUTSIDE_DATA: _Wording(_outside, _WIDER_MARGIN),
    Kind.DOUBTFUL_EQUATIONS: _Wording(_doubts, _short_doubts, [Remedy("see the list", "warnings")]),
}
