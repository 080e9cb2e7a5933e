"""Doubts about the 1996 regressions of one vehicle: values outside the data, floors and caps, wrong equations."""

from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

import numpy as np

from ram_tui.caveats import Caveat, Kind
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.labels import named
from ram_tui.model.machinery import expressions
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Constant, Data, Expr, Member, Reduce, Where
from ram_tui.model.machinery.notation import QUANTITIES, Quantity, log, mean_of, where
from ram_tui.model.refit.equations import Fitted
from ram_tui.model.regressions import drivers, manhours, mtbm, removal
from ram_tui.model.regressions.form import Limited, Linear, Regression
from ram_tui.model.results import Results, evaluation_of
from ram_tui.reports.document import Cell, Column, Document, Number, Table
from ram_tui.review.aircraft_ranges import DRIVERS, Driver, Terms
from ram_tui.review.movements import WORDS, Movement, Substitutes, headline_movements, largest
from ram_tui.words import Figure, Label, capitalised, comparable_figures, counted, rounded, words_of

Members = frozenset[int]
_WHOLE: Members = frozenset([-1])
"""Stands for the one value of a node without an axis."""


class InUse(NamedTuple):
    lines: list[Expr]
    """The shared nodes that hold the regressions' lines, and the refit's equations."""
    limited: list[tuple[Quantity, int | None]]
    """The quantities, or members of them, that are held between a floor and a cap."""


def in_use(at: Evaluation) -> InUse:
    """The regressions that the results of a .PAR record reach. Subsystems are walked together, for speed."""
    reached: defaultdict[Expr, set[int]] = defaultdict(set)
    waiting: list[tuple[Expr, Members]] = [(QUANTITIES[name], _WHOLE) for name in SUMMARY]
    while waiting:
        node, members = waiting.pop()
        if node.parts and members and (fresh := (members if node.axis else _WHOLE) - reached[node]):
            reached[node] |= fresh
            waiting += _onward(at, node, fresh)
    limited = [
        (quantity, member if quantity.axis else None)
        for quantity in QUANTITIES.values()
        if isinstance(quantity.expr, Limited)
        for member in sorted(reached.get(quantity, ()))
    ]
    return InUse([node for node in reached if isinstance(node.parts[0], Linear) or isinstance(node, Fitted)], limited)


def _holding(at: Evaluation, condition: Expr, members: Members) -> Members:
    holds = at(condition)
    if condition.axis is None:
        return members if holds else frozenset()
    return members.intersection(np.flatnonzero(holds).tolist())


def _onward(at: Evaluation, node: Expr, members: Members) -> list[tuple[Expr, Members]]:
    if isinstance(node, Where):
        condition, then, otherwise = node.parts
        chosen = _holding(at, condition, members)
        return [(then, chosen), (otherwise, members - chosen)]
    if isinstance(node, expressions.Table):
        return [(node.parts[member], frozenset([member])) for member in members]
    if isinstance(node, Member):
        return [(node.parts[0], frozenset([node.index]))]
    if isinstance(node, Reduce):
        term, among = node.parts
        return [(term, _holding(at, among, frozenset(range(len(node.over)))))]
    return [(node.raw, members)] if isinstance(node, Limited) else [(part, members) for part in node.parts]


NAMED_IN_THE_LINE = 2
REACH = 2
"""To measure a floor or cap, the regression's own value is tried in its place, but only within this factor of it."""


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
    "Uses counts the regressions that take the driver. The last two columns show what moves most if they are given"
    " the nearest value within the data instead.",
)
HELD = Section(
    "regression is at a floor or cap",
    "regressions are at a floor or cap",
    "Floors and caps in place of a regression",
    [Column("Quantity"), Column("Raw"), Column("Used")],
    "Raw is what the regression gives. The last two columns show what moves most if that is used instead, kept between"
    " half and twice the value used now. `ram explain` takes these names.",
)
WRONG = Section(
    "equation is known to be wrong",
    "equations are known to be wrong",
    "Equations that are wrong as listed, and cannot be corrected",
    [Column("Erratum"), Column("Stand-in")],
    "The last two columns show what moves most if the stand-in replaces the equation. The errata give the evidence.",
)

_EFFECT = [Column("Moves most"), Column("By", "%")]
_ABOUT = (
    "An effect is the largest change in mission reliability, manhours, manpower, turn time or fleet size. A result"
    " that halves ranks the same as one that doubles. The effect shows how much the results depend on a doubtful"
    " number. It is not an error estimate, and not a better answer.",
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
    """Warn if a change takes drivers out of the aircraft data, or further out. The changed inputs are named first."""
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
    named_drivers = [
        f"{it.words} is {f'{rounded(moved[it], 4)} {it.unit}'.rstrip()} (the data: {it.low:,g} to {it.high:,g})"
        for it in furthest[:NAMED_IN_THE_LINE]
    ]
    more = [f"and {counted(rest, 'other value')} that it moves"] if (rest := len(moved) - len(named_drivers)) else []
    return [f"This answer lies outside the 36 aircraft of the 1992 report: {', '.join([*named_drivers, *more])}."]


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
        figure = comparable_figures(value, low if value < low else high)[0]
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


ENGINE_COEFFICIENT = 41
"""The median of the coefficients that give each 1992 aircraft its observed engine MTBM."""


class LostEquation(NamedTuple):
    """Regressions that are plainly wrong as listed, and whose right form is lost, so that no switch corrects them.

    The stand-in serves only to show how much the results depend on them.
    """

    regressions: tuple[Regression, ...]
    stand_in: str
    substitutes: Substitutes


def _hf_radio(hf_radio: Regression, *other_radios: Regression) -> LostEquation:
    return LostEquation((hf_radio,), "the mean of the other four radios", {hf_radio: mean_of(*other_radios)})


LOST_EQUATIONS = {
    "engine_coefficient": LostEquation(
        tuple(mtbm.engines.values()),
        f"a coefficient of {ENGINE_COEFFICIENT}",
        {
            it.limited.raw: it.line - (ENGINE_COEFFICIENT - 1) * log(drivers.ENGINES[key].unit_weight)
            for key, it in mtbm.engines.items()
        },
    ),
    "hf_radio_manhours": _hf_radio(
        manhours.hf_radio, manhours.vhf_radio, manhours.uhf_radio, manhours.interphone, manhours.emergency_radio
    ),
    "hf_radio_removals": _hf_radio(
        removal.hf_radio, removal.vhf_radio, removal.uhf_radio, removal.interphone, removal.emergency_radio
    ),
}
"""By the name of its erratum."""
