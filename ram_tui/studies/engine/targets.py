"""A value that a result should reach: reading it, saying it in words, and finding where the result crosses it.

A result may turn back, move in steps or have no answer. A search therefore scans the whole range first, and assumes no
bracket or slope. It then narrows one crossing by finer scans, each of which is one batch.
"""

import re
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_quantity
from ram_tui.model.labels import amount_of, measure_of
from ram_tui.studies.engine.batch import Batch, Floats
from ram_tui.studies.engine.names import result_name
from ram_tui.words import PLAIN, Figure, Label, capitalised, significant, value_words

_TARGET = re.compile(r"([^<>=≤≥]+)(<=|>=|=<|=>|==|[<>=≤≥])([^<>=]+)")
_BETTER_HIGH = ("reliability", "mtbm", "missions_per_vehicle")


class Target(NamedTuple):
    name: str
    value: float
    at_least: bool
    strict: bool = False

    def margin(self, values: Any) -> Any:
        """How far values are on the right side of the target."""
        return values - self.value if self.at_least else self.value - values

    def met(self, values: Any) -> Any:
        """Whether each value meets the target. A case without an answer does not."""
        return self.margin(values) > 0 if self.strict else self.margin(values) >= 0

    def __str__(self) -> str:
        return f"{self.name} {'>' if self.at_least else '<'}{'' if self.strict else '='} {self.value:.12g}"


def better_high(name: str) -> bool:
    return any(word in name.partition(".")[0] for word in _BETTER_HIGH)


def parse_target(text: str) -> Target:
    """`NAME>=VALUE`, `NAME<=VALUE`, or `NAME=VALUE` for that value or better."""
    found = _TARGET.fullmatch(text.strip()) if isinstance(text, str) else None
    if not found:
        raise InputError(
            f"A target is a result and a value, as in mission_reliability=0.99, not {quoted(str(text))}."
            " In a shell, put quotes around one that has < or >."
        )
    name, sign = result_name(found[1]), found[2]
    try:
        value = parse_quantity(found[3], measure_of(name), name)
    except InputError as error:
        raise InputError(f"The target for {name}: {error}.") from None
    stem = name.partition(".")[0]
    if "reliability" in stem and not 0 <= value <= 1:
        raise InputError(f"The target for {name} must be from 0 to 1, not {value:.12g}.")
    if not sign.strip("="):
        return Target(name, value, better_high(name))
    return Target(name, value, ">" in sign or sign == "≥", strict=sign in "<>")


_EVERY_DIGIT = 17


def target_words(target: Target) -> str:
    """A target in words, such as "turn time at most 60 days"."""
    below, above = ("under", "over") if target.strict else ("at most", "at least")
    side = above if target.at_least else below
    return amount_of(target.name, f"{side} {value_words(target.name, target.value, 12)}")


def target_label(template: str, target: Target) -> Label:
    """Put a target in the {} of a template. Files show it as it is typed, and screens show it in words."""
    return Label(template.format(target), capitalised(template.format(target_words(target))))


def round_near(target: Target, value: float, digits: int = PLAIN) -> Figure:
    """Round a result to `digits`, or to more if rounding would carry it across the target."""
    while digits < _EVERY_DIGIT and target.met(float(f"{value:.{digits}g}")) != target.met(value):
        digits += 1
    return Figure(value, significant(value, digits))


Probe = Callable[[Floats], Batch]
"""Computes the target's result at some values of the unknown."""

_DIVISIONS = 128
_ROUNDS = 6
_PRECISION = 1e-12


class Edge(NamedTuple):
    """Two close values of the unknown, of which only the first meets the target."""

    inside: float
    outside: float


def edges_of(points: Floats, values: Floats, target: Target) -> list[Edge]:
    """Every place where the target starts or stops being met, in rising order."""
    met = target.met(values)
    pairs = ((float(points[i]), float(points[i + 1]), met[i]) for i in np.flatnonzero(met[1:] != met[:-1]))
    return [Edge(left, right) if left_meets else Edge(right, left) for left, right, left_meets in pairs]


def narrow(probe: Probe, target: Target, edge: Edge) -> Edge:
    for _ in range(_ROUNDS):
        if abs(edge.inside - edge.outside) <= _PRECISION * abs(edge.inside):
            break
        points = np.linspace(edge.outside, edge.inside, _DIVISIONS + 1)
        met = target.met(probe(points).values[target.name])
        met[0], met[-1] = False, True
        first = int(np.argmax(met))
        edge = Edge(float(points[first]), float(points[first - 1]))
    return edge


def around_best(probe: Probe, target: Target, points: Floats, values: Floats) -> Floats:
    """More and more closely spaced points around the best of a scan, where a narrow peak may hide."""
    found = []
    for _ in range(3):
        best = int(np.nanargmax(target.margin(values)))
        near = points[[max(best - 1, 0), best, min(best + 1, len(points) - 1)]]
        points = np.union1d(np.linspace(near[0], near[2], _DIVISIONS + 1), near)
        values = probe(points).values[target.name]
        found.append(points)
        if np.isnan(values).all():
            break
    return np.concatenate(found)


def round_toward(value: float, digits: int, *, up: bool) -> float:
    return float(Context(digits, ROUND_CEILING if up else ROUND_FLOOR).create_decimal(repr(value)))


def typeable_values(edge: Edge) -> list[float]:
    """Values at an edge that should meet the target, fewest digits first. Each needs confirming."""
    inward = [round_toward(edge.inside, digits, up=edge.inside > edge.outside) for digits in (7, 9, 11)]
    return [float(f"{edge.inside:.7g}"), *inward, edge.inside]
