"""The one integral of equation 9 that has no closed form: the hours that a unit survives in orbit.

A unit that enters orbit at time t2 is still working at time t with probability exp(-rate * u(t)), where
u(t) = (t^shape - t2^shape) / divisor. Both rules below turn its integral into sum(weight * exp(-rate * u)). The points
u and the weights depend on the profile alone, so for a large batch the sum is a power series in the rate whose
coefficients are found once for each profile.
"""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from ram_tui.model.machinery.expressions import Value
from ram_tui.model.machinery.notation import whole_part

Array = NDArray[np.float64]
Rule = Callable[[Array], tuple[Array, Array]]
"""From the lengths of some orbits to the points (hours after insertion) and weights: one row for each orbit."""

_SERIES_FROM = 64  # Cases. Fewer are summed point by point.
_SERIES_REACH = 24.0  # The largest rate * half the span of u for which the series is used.
_BLOCK = 1 << 15  # Points handled at a time, so that they stay in the cache.


def simpson(hours: Array) -> tuple[Array, Array]:
    """The 1996 rule: a step for each whole half hour, even when that is an odd number, or none."""
    steps = whole_part(hours / 0.5)[:, None]
    position = np.arange(steps.max() + 1)
    pattern = np.where(position % 2 == 1, 4.0, 2.0)
    pattern[0] = 1
    width = hours[:, None] / np.maximum(steps, 1)
    weights = np.where(position < steps, pattern, position == steps) * (width * (steps > 0) / 3)
    return np.minimum(position, steps) * width, weights


@cache
def _graded_gauss() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(14)
    edges = np.concatenate([[0], 2.0 ** np.arange(-30, -3), np.arange(1, 9) / 8])
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()


def gauss(hours: Array) -> tuple[Array, Array]:
    """The integral itself: Gauss-Legendre panels that halve towards insertion, where survival falls fastest."""
    points, weights = _graded_gauss()
    return hours[:, None] * points, hours[:, None] * weights


def hours_in_orbit(rule: Rule, rate: Value, start: Value, hours: Value, shape: Value, divisor: Value) -> Value:
    """The mean hours in orbit before a failure, for a unit that works at insertion."""
    size = np.broadcast(rate, start, hours, shape, divisor).shape
    # Cases without an answer come through here too, and must not cost more than a valid one.
    hours = np.where((hours > 0) & (hours <= 10_000), hours, 0.0)
    if not hours.any():
        return np.float64(0)
    rates = np.broadcast_to(rate / divisor, size).ravel()
    profile = np.array(np.broadcast_arrays(start, hours, shape)).reshape(3, -1)
    if rates.size < _SERIES_FROM:
        return _direct(rule, rates, profile).reshape(size)[()]
    return _by_series(rule, rates, profile)


def _blocks(rule: Rule, profile: Array, count: int) -> list[slice]:
    points = rule(profile[1].max(keepdims=True))[0].size
    step = max(1, _BLOCK // points)
    return [slice(first, first + step) for first in range(0, count, step)]


def _points(rule: Rule, profile: Array) -> tuple[Array, Array]:
    start, hours, shape = profile
    offsets, weights = rule(hours)
    return (start[:, None] + offsets) ** shape[:, None] - (start**shape)[:, None], weights


def _direct(rule: Rule, rates: Array, profile: Array) -> Array:
    """The sum, term by term. `profile` has a column for each rate, or one for all."""
    sums = np.empty_like(rates)
    for block in _blocks(rule, profile, rates.size):
        u, weights = _points(rule, profile[:, block] if profile.shape[1] > 1 else profile)
        sums[block] = (weights * np.exp(-rates[block, None] * u)).sum(axis=1)
    return sums


class _Series:
    """sum(weight * exp(-rate * u)) = exp(-x) * sum(coefficient[k] * x^k), where x = rate * half the span of u."""

    def __init__(self, rule: Rule, profile: Array) -> None:
        self._rule = rule
        keys = np.ascontiguousarray(profile.T).view("V24").ravel()
        _, first, self._which = np.unique(keys, return_index=True, return_inverse=True)
        self._profile = profile[:, first]
        start, hours, shape = self._profile
        self._half_span = ((start + hours) ** shape - start**shape) / 2
        self.half_span = self._half_span[self._which]
        self._coefficients: Array = np.empty((0, 0))

    def coefficients(self, terms: int) -> Array:
        if terms > len(self._coefficients):
            # Some to spare: the next subsystem with this profile may need more.
            self._coefficients = self._expand(terms + terms // 2)[:, self._which]
        return self._coefficients[:terms]

    def _expand(self, terms: int) -> Array:
        moments = np.empty((terms, self._profile.shape[1]))
        for block in _blocks(self._rule, self._profile, moments.shape[1]):
            u, weights = _points(self._rule, self._profile[:, block])
            half_span = self._half_span[block, None]
            centred = 1 - u / np.where(half_span > 0, half_span, 1)
            for power in range(terms):
                moments[power, block] = np.einsum("ij->i", weights)
                weights *= centred
        factorials: Array = np.cumprod(np.maximum(np.arange(terms, dtype=float), 1))
        return moments / factorials[:, None]


@lru_cache(maxsize=4)
def _series(rule: Rule, profile: bytes) -> _Series:
    """The series for one profile. It is cached, since most subsystems share one."""
    return _Series(rule, np.frombuffer(profile).reshape(3, -1))


def _terms_needed(reach: float) -> int:
    """Terms after which what is left of exp(reach), over exp(reach), is under 1e-16."""
    terms, size = 1, np.exp(-reach)
    while terms < reach or size > 1e-16:
        size *= reach / terms
        terms += 1
    return terms


def _by_series(rule: Rule, rates: Array, profile: Array) -> Array:
    series = _series(rule, profile.tobytes())
    x = rates * series.half_span
    beyond = ~((x >= 0) & (x <= _SERIES_REACH))
    x[beyond] = 0
    sums: Array = np.zeros_like(x)
    for coefficient in series.coefficients(_terms_needed(float(x.max())))[::-1]:
        sums *= x
        sums += coefficient
    sums *= np.exp(-x)
    if beyond.any():
        sums[beyond] = _direct(rule, rates[beyond], profile[:, beyond] if profile.shape[1] > 1 else profile)
    return sums
