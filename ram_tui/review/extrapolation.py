"""Doubts about the 1996 regressions for one vehicle: values outside the data, floors and caps, wrong equations."""

from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

from ram_tui.caveats import Caveat, Kind
from ram_tui.model.labels import named
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Constant, Data, Expr
from ram_tui.model.machinery.notation import Quantity, where
from ram_tui.model.regressions.form import Limited
from ram_tui.model.results import Results, evaluation_of
from ram_tui.reports.document import Cell, Column, Document, Number, Table
from ram_tui.review.aircraft_ranges import DRIVERS, Driver, Terms
from ram_tui.review.equations_in_use import in_use
from ram_tui.review.lost_equations import LOST_EQUATIONS
from ram_tui.review.movements import WORDS, Movement, Substitutes, headline_movements, largest
from ram_tui.words import Figure, Label, apart, capitalised, counted, rounded, words_of

NAMED_IN_THE_LINE = 2
REACH = 2
"""A floor or cap is tried at the regression's own value, but at no less than half and no more than twice its own."""


class Section(NamedTuple):
    """One kind of doubt: how it is counted in the summary, and listed in the detail."""

    one: str
    many: str
    title: str
    columns: list[Column]
    note: str


OUTSIDE = Section(
    "driver is outside the 1992 aircraft data",
    "drivers are outside the 1992 aircraft data",
    "Drivers outside the 36 aircraft of the 1992 report",
    [Column("Driver"), Column("Value"), Column("Least"), Column("Most"), Column("Uses")],
    "Uses: the regressions in use that take the driver. Effect: that of giving them the nearest value in the data.",
)
HELD = Section(
    "regression is at a floor or cap",
    "regressions are at a floor or cap",
    "Floors and caps in place of a regression",
    [Column("Quantity"), Column("Raw"), Column("Used")],
    "Effect: that of the raw value, kept between half and twice the value used. `ram explain` takes these names.",
)
WRONG = Section(
    "equation is known to be wrong",
    "equations are known to be wrong",
    "Equations that are wrong as listed, and cannot be corrected",
    [Column("Erratum"), Column("Stand-in")],
    "Effect: that of the stand-in. The errata give the evidence.",
)

_EFFECT = [Column("Moves most"), Column("By", "%")]
_ABOUT = (
    "An effect is the largest change in mission reliability, manhours, manpower, turn time or fleet size; halving"
    " ranks with doubling. It shows how much the results lean on a doubtful number."
    " It is not an error estimate, and not a better answer.",
    "The data behind the 1996 equations are not printed. Those of the 36 aircraft of the 1992 report (Ebeling and"
    " Beasley, NASA-CR-190626, appendix G) stand in for them. Each equation was fitted to fewer aircraft, and not all"
    " the same ones, so a driver within these ranges may still be outside an equation's own data.",
)


class Doubt(NamedTuple):
    section: Section
    words: str
    cells: tuple[Cell, ...]
    trial: Substitutes
    """The equations that are tried in its place, to measure its effect."""
    subject: str = ""
    """The driver, if the doubt is about one."""


class Caution(NamedTuple):
    doubt: Doubt
    effect: Movement


class Cautions(NamedTuple):
    ranked: list[Caution]
    """The largest effect first."""

    def within(self, section: Section) -> list[Caution]:
        return [caution for caution in self.ranked if caution.doubt.section is section]

    @property
    def line(self) -> str | None:
        """A summary: how many doubts there are, and the two that matter most."""
        if not self.ranked:
            return None
        counts = [(len(self.within(section)), section) for section in (OUTSIDE, HELD, WRONG)]
        kinds = [f"{count} {section.one if count == 1 else section.many}" for count, section in counts if count]
        worst = [f"{doubt.words} ({effect})" for doubt, effect in self.ranked[:NAMED_IN_THE_LINE] if effect.size]
        effects = f"Largest effect: {', then '.join(worst)}." if worst else "No headline result moves."
        return f"{', '.join(kinds)}. {effects}"

    def warnings(self) -> list[Caveat]:
        outside = [caution.doubt.subject for caution in self.within(OUTSIDE)]
        numbers = [len(self.within(HELD)), len(self.within(WRONG))]
        return [Caveat(Kind.DOUBTFUL_EQUATIONS, outside, numbers)] if self.ranked else []

    def document(self) -> Document:
        tables = [
            Table(section.title, [*section.columns, *_EFFECT], [*map(_row, found)], notes=[section.note])
            for section in (WRONG, OUTSIDE, HELD)
            if (found := self.within(section))
        ]
        line = self.line or "No driver in use is outside the aircraft data, and no floor or cap replaces a regression."
        return Document("Out of range", [line, *tables, *_ABOUT])


def _row(caution: Caution) -> tuple[Cell, ...]:
    doubt, effect = caution
    if not effect.size:
        return (*doubt.cells, "nothing", None)
    if effect.percent is None:
        return (*doubt.cells, str(effect), None)
    return (*doubt.cells, WORDS[effect.name], round(effect.percent, 2) or Figure(0, "<0.01"))


def cautions(results: Results) -> Cautions:
    """What is doubtful in the regressions behind one vehicle's results, ranked by its effect on the headlines."""
    at = evaluation_of(results)
    used = in_use(at)
    held = [doubt for quantity, member in used.limited if (doubt := _held(at, quantity, member))]
    doubts = [*_wrong(used.lines), *_outside(at, used.lines), *held]
    effects = map(largest, headline_movements(results.case, [doubt.trial for doubt in doubts]))
    return Cautions(sorted(map(Caution, doubts, effects), key=lambda caution: -caution.effect.factor))


def drivers_in_use(at: Evaluation) -> frozenset[Expr]:
    return frozenset[Expr]().union(*map(Terms(at).drivers, in_use(at).lines))


def moved_outside(before: Results, after: Results, changed: Container[str]) -> list[str]:
    """A warning, if a change takes drivers in use out of the aircraft data, or further out. Those changed lead."""
    at, was = evaluation_of(after), evaluation_of(before)
    used = drivers_in_use(at)
    moved = {
        driver: float(at(node))
        for node, driver in DRIVERS.items()
        if node in used and driver.beyond(float(at(node))) > driver.beyond(float(was(node)))
    }
    if not moved:
        return []
    furthest = sorted(moved, key=lambda it: (it.name not in changed, -it.beyond(moved[it]) / (it.high - it.low)))
    said = [
        f"{it.words} is {f'{rounded(moved[it], 4)} {it.unit}'.rstrip()} (the data: {it.low:,g} to {it.high:,g})"
        for it in furthest[:NAMED_IN_THE_LINE]
    ]
    more = [f"and {counted(rest, 'other value')} that it moves"] if (rest := len(moved) - len(said)) else []
    return [f"This answer lies outside the 36 aircraft of the 1992 report: {', '.join([*said, *more])}."]


def _wrong(lines: list[Expr]) -> Iterator[Doubt]:
    for name, lost in LOST_EQUATIONS.items():
        if any(regression.limited.raw in lines for regression in lost.regressions):
            yield Doubt(WRONG, f"the wrong {words_of(name)}", (named(name), lost.stand_in), lost.substitutes)


def _outside(at: Evaluation, lines: list[Expr]) -> Iterator[Doubt]:
    terms = Terms(at)
    trials: defaultdict[tuple[Driver, float], dict[Expr, Expr]] = defaultdict(dict)
    for node, driver in DRIVERS.items():
        value = float(at(node))
        nearest = min(max(value, driver.low), driver.high)
        for line in lines if nearest != value else ():
            if node in terms.drivers(line):
                trials[driver, value][line] = terms.rewritten(line, node, Constant(nearest))
    for ((words, unit, name, low, high), value), trial in trials.items():
        side = f"under {rounded(low)}" if value < low else f"over {rounded(high)}"
        label = f"{words} ({unit})" if unit else words
        figure = apart(value, low if value < low else high)[0]
        cells = (Label(label, capitalised(label)), Number(figure, name), low, high, len(trial))
        yield Doubt(OUTSIDE, f"{words} {side} {unit}".rstrip(), cells, trial, words)


def _held(at: Evaluation, quantity: Quantity, member: int | None) -> Doubt | None:
    limited = quantity.expr
    assert isinstance(limited, Limited)
    value = float(at(quantity, member))
    if not (limited.floor or limited.cap) or (raw := float(at(limited.raw, member))) == value:
        return None
    tried = min(max(raw, value / REACH), value * REACH)
    if not quantity.unit and value <= 1:  # A share stays a share.
        tried = min(tried, 1)
    name = quantity.name
    other: Expr = Constant(tried)
    if quantity.axis and member is not None:
        name = f"{name}.{quantity.axis.keys[member]}"
        is_member = Data(name, quantity.axis, [place == member for place in range(len(quantity.axis))])
        other = where(is_member, tried, limited)
    kind = "floor" if limited.floor and raw < limited.floor.at else "cap"
    return Doubt(HELD, f"the {kind} on {words_of(name)}", (named(name), raw, Number(value, name)), {quantity: other})
