"""Maximum-likelihood fits to recorded repair times, each with an Anderson-Darling test.

The parameters come from the same times that are tested, so the usual tables do not hold: the statistic's distribution
is simulated. Logs often round to the half hour, and a test that took such times as exact would reject the right
distribution, so rounded times are fitted and tested as intervals.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, minimize
from scipy.special import softmax

from ram_tui.errors import InputError
from ram_tui.studies.repairs.distributions import (
    LONGEST_HOURS,
    SHORTEST_HOURS,
    Distribution,
    Exponential,
    Floats,
    Lognormal,
    Weibull,
)

FEWEST_TIMES = 8
FEWEST_DIFFERENT_TIMES = 4
SIGNIFICANCE = 0.05
SIMULATED_SAMPLES = 1999

_LARGEST_SIMULATED_SAMPLE = 500
"""The statistic's distribution has settled by this size."""
_MOST_CELLS = 200
_ROUNDING_STEPS = (24, 8, 4, 2, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 10, 1 / 12, 1 / 20, 1 / 60, 1 / 100)
_TINY = 1e-15


@dataclass(frozen=True)
class Candidate:
    distribution: Distribution
    aic: float
    """Akaike's information criterion: the lower, the better."""
    statistic: float
    p_value: float

    @property
    def is_rejected(self) -> bool:
        return self.p_value <= SIGNIFICANCE


@dataclass(frozen=True)
class Fit:
    source: str
    hours: Floats
    """The recorded times, shortest first."""
    rounding: float | None
    """The step, in hours, to which they were recorded; None if they are taken as exact."""
    candidates: list[Candidate]
    """Those that pass the test first, and then by AIC."""
    unit_assumed: bool = False
    """Whether the file names no unit, so that its times are taken as hours."""

    @property
    def best(self) -> Candidate:
        return self.candidates[0]

    @property
    def mean_hours(self) -> float:
        """The mean of the recorded times, which does not depend on the choice of distribution."""
        return float(self.hours.mean())


@dataclass(frozen=True)
class _Family:
    """A kind of distribution, whose parameters are written so that any real numbers are valid."""

    build: Callable[[Floats], Distribution]
    estimate: Callable[[Floats], Floats]
    """The maximum-likelihood parameters for exact times."""


def _estimate_weibull(hours: Floats) -> Floats:
    logs = np.log(hours)
    centred = logs - logs.mean()
    log_shape = brentq(lambda guess: softmax(math.exp(guess) * centred) @ centred - math.exp(-guess), -10, 30)
    shape = math.exp(log_shape)
    return np.array([log_shape, logs.max() + math.log(np.exp(shape * (logs - logs.max())).mean()) / shape])


_FAMILIES = (
    _Family(
        lambda values: Lognormal(float(values[0]), math.exp(values[1])),
        lambda hours: np.array([np.log(hours).mean(), np.log(np.log(hours).std())]),
    ),
    _Family(lambda values: Weibull(math.exp(values[0]), math.exp(values[1])), _estimate_weibull),
    _Family(lambda values: Exponential(math.exp(values[0])), lambda hours: np.log([hours.mean()])),
)


def fit_times(times: ArrayLike, source: str, progress: Callable[[int, int], None] | None = None) -> Fit:
    """Fit and test the lognormal, Weibull and exponential distributions. The same times give the same result."""
    hours = np.sort(np.asarray(times, dtype=float))
    _check(hours, source)
    rounding = _rounding(hours)
    candidates = []
    for family in _FAMILIES:
        random = np.random.default_rng(1985)
        if rounding is None:
            candidates.append(_fit_exact(family, hours, random))
        else:
            candidates.append(_fit_rounded(family, hours, rounding, random))
        if progress:
            progress(len(candidates), len(_FAMILIES))
    return Fit(source, hours, rounding, sorted(candidates, key=lambda each: (each.is_rejected, each.aic)))


def _check(hours: Floats, source: str) -> None:
    if len(hours) < FEWEST_TIMES:
        raise InputError(f"{source}: a fit needs at least {FEWEST_TIMES} repair times, and there are {len(hours)}.")
    if not np.all((hours >= SHORTEST_HOURS) & (hours <= LONGEST_HOURS)):
        raise InputError(f"{source}: every repair time must be from {SHORTEST_HOURS:g} to {LONGEST_HOURS:g} hours.")
    if len(np.unique(hours)) < FEWEST_DIFFERENT_TIMES or hours[-1] < 1.01 * hours[0]:
        raise InputError(
            f"{source}: the times are too alike to show a shape. A fit needs at least {FEWEST_DIFFERENT_TIMES} "
            "different values, spread over more than 1%."
        )


def _rounding(hours: Floats) -> float | None:
    """The coarsest usual step of which every time is a multiple, if a fifth or more of the times are repeats."""
    different = np.unique(hours)
    if len(different) > 0.8 * len(hours):
        return None
    for step in _ROUNDING_STEPS:
        multiples = np.maximum(np.round(different / step), 1)
        slack = 0.0034 if step >= 1 / 12 else 0.0004  # 20 minutes may be typed as 0.33, and one minute as 0.017.
        if np.all(np.abs(different - multiples * step) <= slack) and np.ptp(multiples) >= FEWEST_DIFFERENT_TIMES - 1:
            return step
    return None


def _p_value(statistic: float, simulated: ArrayLike) -> float:
    return (1 + int(np.sum(np.asarray(simulated) >= statistic))) / (1 + SIMULATED_SAMPLES)


def _fit_exact(family: _Family, hours: Floats, random: np.random.Generator) -> Candidate:
    def statistic(times: Floats) -> float:
        chances = np.clip(family.build(family.estimate(times)).cdf(times), _TINY, 1 - _TINY)
        weights = np.arange(1, 2 * len(times), 2)
        return float(-len(times) - np.mean(weights * (np.log(chances) + np.log1p(-chances[::-1]))))

    values = family.estimate(hours)
    fitted = family.build(values)
    size = min(len(hours), _LARGEST_SIMULATED_SAMPLE)
    samples = fitted.quantile(np.sort(random.random((SIMULATED_SAMPLES, size))))
    observed = statistic(hours)
    aic = 2 * len(values) - 2 * float(fitted.log_density(hours).sum())
    return Candidate(fitted, aic, observed, _p_value(observed, [statistic(sample) for sample in samples]))


def _fit_rounded(family: _Family, hours: Floats, step: float, random: np.random.Generator) -> Candidate:
    """A time stands for all that round to it, and one step for anything shorter too, since no repair is logged as 0."""
    multiples, counts = np.unique(np.round(hours / step), return_counts=True)
    lower = np.where(multiples > 1, (multiples - 0.5) * step, _TINY)
    upper = (multiples + 0.5) * step

    def misfit(values: Floats) -> float:
        """Minus the log-likelihood. In the far tail a difference of chances rounds to 0, so the density stands in."""
        trial = family.build(values)
        chances = trial.cdf(upper) - trial.cdf(lower)
        in_tail = trial.log_density(multiples * step) + math.log(step)
        return float(-counts @ np.where(chances > 1e-10, np.log(np.maximum(chances, _TINY)), in_tail))

    found = minimize(misfit, family.estimate(hours), method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-7})
    statistic, p_value = _test_rounded(family, found.x, hours, step, random)
    return Candidate(family.build(found.x), 2 * len(found.x) + 2 * float(found.fun), statistic, p_value)


def _test_rounded(
    family: _Family, values: Floats, hours: Floats, step: float, random: np.random.Generator
) -> tuple[float, float]:
    """The Anderson-Darling sum over cells that end where the rounding changes, and its p-value."""
    fitted = family.build(values)
    near_edges = np.maximum(fitted.quantile(np.arange(1, _MOST_CELLS) / _MOST_CELLS) / step, 1)
    edges = (np.unique(np.floor(near_edges)) + 0.5) * step

    def cell_chances(trial: Floats) -> Floats:
        return np.maximum(np.diff(family.build(trial).cdf(edges), prepend=0.0, append=1.0), _TINY)

    chances = cell_chances(values)
    chances /= chances.sum()
    observed = np.bincount(np.searchsorted(edges, hours), minlength=len(chances))
    counts = np.vstack([observed, random.multinomial(len(hours), chances, SIMULATED_SAMPLES)])
    residuals = counts / len(hours) - chances

    # Fitting a simulated sample afresh would take up part of its residuals: to first order, this part.
    slopes = np.array([cell_chances(values + 1e-7 * unit) - chances for unit in np.eye(len(values))]) / 1e-7
    weighted = slopes / chances
    residuals[1:] -= residuals[1:] @ weighted.T @ np.linalg.pinv(weighted @ slopes.T) @ slopes

    below = np.clip(np.cumsum(chances)[:-1], _TINY, 1 - _TINY)
    weights = (chances[:-1] + chances[1:]) / 2 / (below * (1 - below))
    statistics = len(hours) * np.cumsum(residuals, axis=1)[:, :-1] ** 2 @ weights
    return float(statistics[0]), _p_value(statistics[0], statistics[1:])
