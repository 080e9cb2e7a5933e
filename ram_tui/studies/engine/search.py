"""Finding where a result crosses a target, when it may turn back, move in steps or have no answer.

A scan of the whole range comes first, so no bracket or slope is assumed. One crossing is then narrowed by finer scans,
each of which is one batch.
"""

from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import NamedTuple

import numpy as np

from ram_tui.studies.engine.batch import Batch, Floats
from ram_tui.studies.engine.targets import Target

Probe = Callable[[Floats], Batch]
"""Computes the target's result at some values of the unknown."""

_DIVISIONS = 128
_ROUNDS = 6
_PRECISION = 1e-12


class Edge(NamedTuple):
    """Two close values of the unknown, of which only the first meets the target."""

    inside: float
    outside: float


def edges(points: Floats, values: Floats, target: Target) -> list[Edge]:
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


def rounded(value: float, digits: int, *, up: bool) -> float:
    return float(Context(digits, ROUND_CEILING if up else ROUND_FLOOR).create_decimal(repr(value)))


def typeable(edge: Edge) -> list[float]:
    """Values at an edge that should meet the target, fewest digits first. Each needs confirming."""
    inward = [rounded(edge.inside, digits, up=edge.inside > edge.outside) for digits in (7, 9, 11)]
    return [float(f"{edge.inside:.7g}"), *inward, edge.inside]
