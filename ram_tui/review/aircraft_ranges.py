"""The drivers of the regressions, the span of the 1992 aircraft for each, and regressions with a driver changed."""

from typing import NamedTuple

from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.expressions import Apply, Expr, Member, Where
from ram_tui.model.machinery.notation import given
from ram_tui.model.records.aircraft import span
from ram_tui.model.regressions import drivers as v
from ram_tui.model.regressions.form import Linear


class Driver(NamedTuple):
    words: str
    unit: str
    name: str
    """The result or input that has its value."""
    low: float
    high: float

    def beyond(self, value: float) -> float:
        """How far a value is outside the data, or 0."""
        return max(self.low - value, value - self.high, 0)


def _driver(words: str, name: str, unit: str = "", like: str = "") -> Driver:
    """A driver with its span. `like` is the report's variable, if that has another name or only a similar one."""
    return Driver(words, unit, name, *span(like or name)[:2])


DRY_WEIGHT = _driver("dry weight", "dry_weight", "lb")
_ENGINES = {
    "propulsion_main": ("main", v.MAIN),
    "propulsion_rcs": ("RCS", v.ENGINES["propulsion_rcs"]),
    "propulsion_oms": ("OMS", v.ENGINES["propulsion_oms"]),
    "propulsion_mps": ("MPS", v.MPS),
}

DRIVERS: dict[Expr, Driver] = {
    v.dry_weight: DRY_WEIGHT,
    given.dry_weight: DRY_WEIGHT,
    v.length_span: _driver("length plus span", "length_plus_span", "ft"),
    given.length: _driver("length alone", "length", "ft", like="length_plus_span"),
    given.main_engines: _driver("main engines", "main_engines"),
    given.rcs_engines: _driver("RCS engines", "rcs_engines", like="main_engines"),
    given.oms_engines: _driver("OMS engines", "oms_engines", like="main_engines"),
    v.fuselage_area: _driver("fuselage area", "fuselage_area", "ft2"),
    v.volume: _driver("fuselage volume", "fuselage_volume", "ft3"),
    v.wetted_area: _driver("wetted area", "wetted_area", "ft2"),
    v.wheels: _driver("wheels", "wheels"),
    v.actuators: _driver("actuators", "actuators"),
    v.surfaces: _driver("control surfaces", "control_surfaces"),
    v.kva: _driver("electrical power", "kva", "kVA"),
    v.hydraulic_systems: _driver("hydraulic systems", "hydraulic_systems"),
    v.fuel_tanks: _driver("fuel tanks", "fuel_tanks"),
    v.oxidizer_tanks: _driver("oxidizer tanks", "oxidizer_tanks", like="fuel_tanks"),
    v.avionics_systems: _driver("avionics systems", "avionics_systems"),
    v.avionics_types: _driver("avionics types", "avionics_types"),
    v.cooling: _driver("cooling", "cooling", "kBTU/h"),
    v.avionics_weight: _driver("avionics weight", "avionics_weight", "lb"),
    **{
        engine.unit_weight: _driver(f"{kind} unit weight", f"unit_weight.{key}", "lb", like="engine_weight")
        for key, (kind, engine) in _ENGINES.items()
    },
    **{
        engine.whole_weight: _driver(f"{kind} total weight", f"weight.{key}", "lb", like="engine_weight")
        for key, (kind, engine) in _ENGINES.items()
    },
}


class Terms:
    """Finds the drivers in the terms of one case's regressions, and rewrites them."""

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
