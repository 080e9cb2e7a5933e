"""Where the regressions are out of their depth: drivers outside the aircraft data, and floors and caps that act."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ram_tui.model.evaluation import Evaluation
from ram_tui.model.expressions import Apply, Constant, Data, Expr, Member, Where
from ram_tui.model.quantities import Quantity
from ram_tui.model.regressions.form import Limited, Linear
from ram_tui.model.results import Results, evaluation_of
from ram_tui.reports.document import Column, Document, Number, Table
from ram_tui.studies.data_ranges import DRIVERS, Driver
from ram_tui.studies.effects import WORDS, Shift, headline_shifts, largest, rounded
from ram_tui.studies.in_use import in_use

NAMED_IN_THE_LINE = 2
REACH = 2
"""A floor or cap is tried at the regression's own value, but at no less than half and no more than twice its own."""


class Outside(NamedTuple):
    """A driver beyond the aircraft data. Its effect is that of giving the regressions the nearest value in the data."""

    driver: Driver
    value: float
    equations: int
    effect: Shift

    def __str__(self) -> str:
        driver = self.driver
        side, edge = ("under", driver.low) if self.value < driver.low else ("over", driver.high)
        return f"{driver.words} {side} {rounded(edge)} {driver.unit}".rstrip()


class Held(NamedTuple):
    """A floor or cap in place of a regression. Its effect is that of `tried` in place of `value`."""

    name: str
    label: str
    kind: str
    regression: float
    value: float
    tried: float
    effect: Shift

    def __str__(self) -> str:
        return f"the {self.kind} on {self.name}"


class Cautions(NamedTuple):
    outside: list[Outside]
    held: list[Held]
    """Both with the largest effect first."""

    @property
    def line(self) -> str | None:
        """How many there are, and those that matter most."""
        found: list[Outside | Held] = [*self.outside, *self.held]
        if not found:
            return None
        counts = [
            _counted(len(self.outside), "driver is", "drivers are", "outside the aircraft data"),
            _counted(len(self.held), "regression is", "regressions are", "at a floor or cap"),
        ]
        ranked = sorted((one for one in found if one.effect.size), key=lambda one: -one.effect.size)
        worst = ", ".join(f"{one} ({one.effect})" for one in ranked[:NAMED_IN_THE_LINE])
        effects = f"Largest effect: {worst}." if worst else "No headline result depends on it."
        return f"{' and '.join(filter(None, counts))}. {effects}"

    def document(self) -> Document:
        parts: list[Table | str] = [
            self.line or "Every driver in use is within the aircraft data, and no floor or cap replaces a regression."
        ]
        parts += [_outside_table(self.outside)] if self.outside else []
        parts += [_held_table(self.held)] if self.held else []
        return Document("Out of range", [*parts, _ABOUT_THE_DATA])


def _counted(count: int, one: str, many: str, what: str) -> str:
    return f"{count} {one if count == 1 else many} {what}" if count else ""


def cautions(results: Results) -> Cautions:
    """What is doubtful in the regressions behind one vehicle's results, ranked by its effect on the headlines."""
    at = evaluation_of(results)
    used = in_use(at)
    held = (one for quantity, member in used.limited if (one := _held(at, quantity, member)))
    return Cautions(
        sorted(_outside(at, used.lines), key=lambda one: (-one.effect.size, one.driver.words)),
        sorted(held, key=lambda one: -one.effect.size),
    )


def _held(at: Evaluation, quantity: Quantity, member: int | None) -> Held | None:
    limited = quantity.expr
    assert isinstance(limited, Limited)
    value = float(at(quantity, member))
    if not (limited.floor or limited.cap) or (raw := float(at(limited.raw, member))) == value:
        return None
    tried = min(max(raw, value / REACH), value * REACH)
    if not quantity.unit and value <= 1:  # A share stays one.
        tried = min(tried, 1)
    name = quantity.name
    substitute: Expr = Constant(tried)
    if quantity.axis and member is not None:
        name, numbers = f"{name}.{quantity.axis.keys[member]}", at(quantity).tolist()
        numbers[member] = tried
        substitute = Data(name, quantity.axis, numbers)
    kind = "floor" if limited.floor and raw < limited.floor.at else "cap"
    effect = largest(headline_shifts(at, {quantity: substitute} if tried != value else {}))
    return Held(name, quantity.label, kind, raw, value, tried, effect)


def _outside(at: Evaluation, lines: list[Expr]) -> Iterator[Outside]:
    beyond = {node: float(at(node)) for node, it in DRIVERS.items() if not it.low <= at(node) <= it.high}
    terms = _Terms(at)
    found: defaultdict[tuple[Driver, float], dict[Expr, Expr]] = defaultdict(dict)
    for line in lines if beyond else ():
        for node in terms.drivers(line) & beyond.keys():
            driver, value = DRIVERS[node], beyond[node]
            edge = Constant(min(max(value, driver.low), driver.high))
            found[driver, value][line] = terms.rewritten(line, node, edge)
    for (driver, value), substitutes in found.items():
        yield Outside(driver, value, len(substitutes), largest(headline_shifts(at, substitutes)))


class _Terms:
    """Looks into the terms of a regression as far as the drivers."""

    def __init__(self, at: Evaluation) -> None:
        self._at = at
        self._drivers: dict[Expr, frozenset[Expr]] = {node: frozenset([node]) for node in DRIVERS}

    def _parts(self, node: Expr) -> tuple[Expr, ...]:
        if isinstance(node, Where):
            return (node.parts[1 if self._at(node.parts[0]) else 2],)
        return () if isinstance(node, Member) else node.parts

    def drivers(self, node: Expr) -> frozenset[Expr]:
        if node not in self._drivers:
            self._drivers[node] = frozenset[Expr]().union(*map(self.drivers, self._parts(node)))
        return self._drivers[node]

    def rewritten(self, node: Expr, driver: Expr, value: Expr) -> Expr:
        """The same equation with another value for one driver."""
        if node is driver or driver not in self.drivers(node):
            return value if node is driver else node
        parts = [self.rewritten(part, driver, value) for part in self._parts(node)]
        if isinstance(node, Linear):
            terms = (term._replace(driver=part) for term, part in zip(node.terms, parts, strict=True))
            return Linear(float(node.intercept), tuple(terms))
        return Apply(node.symbol, node.function, *parts) if isinstance(node, Apply) else parts[0]


_EFFECT = [Column("Moves most"), Column("By", "%", digits=3)]

_ABOUT_THE_DATA = (
    "The data behind the 1996 equations were never printed. Those of the 36 aircraft of the 1992 report (Ebeling and"
    " Beasley, NASA-CR-190626, appendix G) stand in for them. Each equation was fitted to fewer aircraft, so a driver"
    " within these ranges may still be outside an equation's own data. An effect shows how much the results lean on the"
    " doubtful number. It is not an error estimate, and not a better answer."
)


def _effect_cells(effect: Shift) -> tuple[str | None, float | str | None]:
    if not effect.size:
        return "no headline", None
    return WORDS[effect.name], str(effect) if effect.percent is None else effect.percent


def _outside_table(outside: list[Outside]) -> Table:
    columns = [
        *map(Column, ("Driver", "Unit")),
        Column("Value", digits=5),
        *map(Column, ("Data from", "To", "Equations")),
    ]
    rows = [
        (driver.words, driver.unit, Number(value, driver.name), driver.low, driver.high, count, *_effect_cells(effect))
        for driver, value, count, effect in outside
    ]
    note = "Effect: the largest change in a headline result if these equations took the nearest value in the data."
    return Table("Drivers outside the aircraft data", [*columns, *_EFFECT], rows, notes=[note])


def _held_table(held: list[Held]) -> Table:
    numbers = [Column(heading, digits=3) for heading in ("Regression", "Used", "Tried")]
    rows = [
        (one.name, one.kind, one.regression, Number(one.value, one.name), one.tried, *_effect_cells(one.effect))
        for one in held
    ]
    note = (
        "Effect: the largest change in a headline result with the value tried, which is the regression's own, kept"
        " between half and twice the value used. `ram explain` takes these names."
    )
    columns = [Column("Quantity"), Column("Limit"), *numbers, *_EFFECT]
    return Table("Floors and caps in place of a regression", columns, rows, notes=[note])
