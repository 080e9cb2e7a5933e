"""Maximum-likelihood fits to recorded repair times, each with an Anderson-Darling test.

The parameters come from the same times that are tested, so the usual tables do not hold: the statistic's distribution
is simulated. Logs often round to the half hour, and a test that took such times as exact would reject the right
distribution, so rounded times are fitted and tested as intervals. Of a repair that is unfinished (censored), it is
known only that it takes longer than its time so far.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, minimize
from scipy.special import log_ndtr, softmax

from ram_tui.errors import InputError
from ram_tui.methods.estimates import MeanRepair
from ram_tui.studies.repairs import (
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
_FEWEST_MIDDLES = 20
"""Fewer times may all be odd multiples of their step by chance."""
_ROUNDING_STEPS = (24, 8, 4, 2, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 10, 1 / 12, 1 / 20, 1 / 60, 1 / 100)
_TINY = 1e-15


@dataclass(frozen=True)
class Candidate:
    """One fitted distribution, with the result of its test."""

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
    """Recorded repair times, and the distributions that were fitted to them."""

    source: str
    hours: Floats
    """The times of the finished repairs, shortest first. A repair in a class of times stands at its middle."""
    unfinished: Floats
    """How long each of the others had taken so far, shortest first."""
    rounding: float | None
    """The step, in hours, to which they were recorded; None if they are taken as exact, or come in classes."""
    bounds: Floats | None
    """The ends of the classes, if the times come in classes."""
    candidates: list[Candidate]
    """Those that pass the test first, and then by AIC."""
    unit_assumed: bool = False
    """Whether the file names no unit, so that its times are taken as hours."""

    @property
    def best(self) -> Candidate:
        return self.candidates[0]

    @property
    def repairs(self) -> int:
        return len(self.hours) + len(self.unfinished)

    @property
    def mean_hours(self) -> float:
        """The mean of the recorded times. With unfinished repairs that would be too short, so it is the best fit's."""
        return self.best.distribution.mean if len(self.unfinished) else float(self.hours.mean())


@dataclass(frozen=True)
class _Family:
    """A kind of distribution, whose parameters are written so that any real numbers are valid."""

    build: Callable[[Floats], Distribution]
    estimate: Callable[[Floats], Floats]
    """The maximum-likelihood parameters for exact times."""
    log_survival: Callable[[Floats, Floats], Floats]
    """From the parameters and some times, the logarithm of the chance that a repair takes longer."""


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
        lambda values, hours: log_ndtr((values[0] - np.log(hours)) / math.exp(values[1])),
    ),
    _Family(
        lambda values: Weibull(math.exp(values[0]), math.exp(values[1])),
        _estimate_weibull,
        lambda values, hours: -np.exp(np.minimum(math.exp(values[0]) * (np.log(hours) - values[1]), 600.0)),
    ),
    _Family(
        lambda values: Exponential(math.exp(values[0])),
        lambda hours: np.log([hours.mean()]),
        lambda values, hours: -hours / math.exp(values[0]),
    ),
)


def fit_times(
    times: ArrayLike,
    source: str,
    progress: Callable[[int, int], None] | None = None,
    *,
    unfinished: ArrayLike = (),
    bounds: ArrayLike | None = None,
) -> Fit:
    """Fit and test the lognormal, Weibull and exponential distributions. The same times give the same result.

    With `bounds`, each of `times` stands for the class between the two bounds on either side of it.
    """
    hours, so_far = np.sort(np.asarray(times, dtype=float)), np.sort(np.asarray(unfinished, dtype=float))
    _check(hours, so_far, source)
    rounding, classes = (
        (None, np.unique(np.asarray(bounds, dtype=float))) if bounds is not None else _rounding_or_classes(hours)
    )
    fit = Fit(source, hours, so_far, rounding, classes, [])
    candidates = []
    for family in _FAMILIES:
        random = np.random.default_rng(1985)
        if rounding is None and classes is None and not len(so_far):
            candidates.append(_fit_exact(family, hours, random))
        else:
            candidates.append(_fit_inexact(family, fit, random))
        if progress:
            progress(len(candidates), len(_FAMILIES))
    return replace(fit, candidates=sorted(candidates, key=lambda each: (each.is_rejected, each.aic)))


def mean_of_fit(fit: Fit, file: PurePath) -> MeanRepair:
    """The mean repair time of a log, with words that say where it came from."""
    source = f"{fit.repairs:,} repair times in {file.name[:60]}"
    if len(fit.unfinished):
        source = f"the {fit.best.distribution.name} fitted to {source}"
    return MeanRepair(fit.mean_hours, f"Mean of {source}")


def _check(hours: Floats, unfinished: Floats, source: str) -> None:
    if len(hours) < FEWEST_TIMES:
        times = "finished repairs" if len(unfinished) else "repair times"
        raise InputError(f"{source}: a fit needs at least {FEWEST_TIMES} {times}, and there are {len(hours)}.")
    if not all(np.all((times >= SHORTEST_HOURS) & (times <= LONGEST_HOURS)) for times in (hours, unfinished)):
        raise InputError(f"{source}: every repair time must be from {SHORTEST_HOURS:g} to {LONGEST_HOURS:g} hours.")
    if len(np.unique(hours)) < FEWEST_DIFFERENT_TIMES or hours[-1] < 1.01 * hours[0]:
        raise InputError(
            f"{source}: the times are too alike to show a shape. A fit needs at least {FEWEST_DIFFERENT_TIMES} "
            "different values, spread over more than 1%."
        )


def _rounding_or_classes(hours: Floats) -> tuple[float | None, Floats | None]:
    """Find the step to which times were rounded, or else the bounds of their classes.

    Times such as 0.5, 1.5 and 2.5, all odd multiples of one step, are taken as the middles of classes.
    """
    step = _rounding(hours)
    if step and len(hours) >= _FEWEST_MIDDLES and np.all((multiples := np.unique(np.round(hours / step))) % 2):
        return None, np.union1d(multiples - 1, multiples + 1) * step
    return step, None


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


def intervals(fit: Fit, hours: Floats) -> tuple[Floats, Floats]:
    """The shortest and the longest that repairs recorded with these times can have taken."""
    if fit.bounds is not None:
        above = np.searchsorted(fit.bounds, hours)
        return fit.bounds[above - 1], fit.bounds[above]
    if step := fit.rounding:
        multiples = np.round(hours / step)
        # One step stands for anything shorter too, since no repair is logged as 0.
        return np.where(multiples > 1, (multiples - 0.5) * step, 0.0), (multiples + 0.5) * step
    return hours, hours


def _fit_inexact(family: _Family, fit: Fit, random: np.random.Generator) -> Candidate:
    """The fit where times are rounded or in classes, or some repairs are unfinished."""
    times, counts = np.unique(fit.hours, return_counts=True)
    times_so_far, counts_so_far = np.unique(fit.unfinished, return_counts=True)
    lower, upper = intervals(fit, times)
    exact = np.array_equal(lower, upper)

    def misfit(values: Floats) -> float:
        """Minus the log-likelihood, for one repair."""
        if exact:
            finished = family.build(values).log_density(times)
        else:
            begun, ended = family.log_survival(values, np.maximum(lower, 1e-300)), family.log_survival(values, upper)
            finished = begun + np.log(np.maximum(-np.expm1(ended - begun), 1e-300))
        return -float(counts @ finished + counts_so_far @ family.log_survival(values, times_so_far)) / fit.repairs

    try:
        start, options = family.estimate(np.r_[fit.hours, fit.unfinished]), {"xatol": 1e-8, "maxiter": 2000}
        found = minimize(misfit, start, method="Nelder-Mead", options=options)
        fitted = family.build(found.x)
        if not (found.success and math.isfinite(fitted.variance)):
            raise OverflowError
    except OverflowError:
        raise InputError(f"{fit.source}: too few of the repairs are finished to tell how long they take.") from None
    observed, *simulated = _anderson_darling(
        fit.hours, fit.unfinished, _cell_ends(fitted, fit), family.log_survival, found.x, SIMULATED_SAMPLES, random
    )
    aic = 2 * len(found.x) + 2 * fit.repairs * float(found.fun)
    return Candidate(fitted, aic, float(observed), _p_value(observed, simulated))


def _cell_ends(fitted: Distribution, fit: Fit) -> Floats:
    """Cells of about equal chance, which split no interval, as far as any repair was followed."""
    reach = fitted.cdf(max(fit.hours[-1], fit.unfinished[-1])) if len(fit.unfinished) else 1.0
    ends = fitted.quantile(reach * np.arange(1, _MOST_CELLS) / _MOST_CELLS)
    if fit.bounds is not None:
        bounds = fit.bounds[fit.bounds > 0]
        ends = bounds[np.minimum(np.searchsorted(bounds, ends), len(bounds) - 1)]
    elif fit.rounding:
        ends = (np.floor(np.maximum(ends / fit.rounding, 1)) + 0.5) * fit.rounding
    return np.unique(ends)


def share_done(finished: Floats, unfinished: Floats) -> tuple[Floats, Floats]:
    """Each different finished time, and Kaplan and Meier's share of repairs done by then. Both inputs are sorted."""
    times, counts = np.unique(finished, return_counts=True)
    if not len(unfinished):
        return times, np.cumsum(counts) / len(finished)
    under_way = len(finished) + len(unfinished) - np.searchsorted(finished, times) - np.searchsorted(unfinished, times)
    return times, 1 - np.cumprod(1 - counts / under_way)


def _anderson_darling(
    finished: Floats,
    unfinished: Floats,
    ends: Floats,
    log_survival: Callable[[Floats, Floats], Floats],
    fitted: Floats,
    samples: int,
    random: np.random.Generator,
) -> Floats:
    """The test statistic of the recorded times, and then those of `samples` simulated logs.

    Repairs are counted in cells of time, as in a life table, and some may leave the count unfinished.
    The cells end at `ends`. `log_survival(parameters, hours)` is the distribution, and `fitted` its parameters. The
    statistic sums the squared gap between the share done and the fit, over its variance. With no unfinished repairs
    that is the usual sum over cells.
    """

    def hazards(parameters: Floats) -> Floats:
        """The chance that a repair which reaches a cell ends in it."""
        return np.clip(-np.expm1(np.diff(log_survival(parameters, ends), prepend=0.0)), _TINY, 1 - _TINY)

    hazard, total = hazards(fitted), len(finished) + len(unfinished)
    left = np.cumprod(1 - hazard)
    done, under_way, leaving = _count_cells(finished, unfinished, ends)
    simulated_done, simulated_under_way = _simulate_cells(total, hazard, leaving, samples, random)
    done, under_way = np.vstack([done, simulated_done]), np.vstack([under_way, simulated_under_way])
    gaps = left - np.cumprod(1 - done / np.maximum(under_way, _TINY), axis=1)

    # A fresh fit to each simulated log would close part of its gaps. That part is taken off here, to first order.
    expected = np.maximum(total * left / (1 - hazard) * np.cumprod(1 - leaving), _TINY)
    slopes = np.array([hazards(fitted + 1e-6 * unit) - hazard for unit in np.eye(len(fitted))]) / 1e-6
    scores = slopes / (hazard * (1 - hazard))
    steps = (done - under_way * hazard)[1:] @ scores.T @ np.linalg.pinv((scores * expected) @ slopes.T)
    gaps[1:] -= steps @ (left * np.cumsum(slopes / (1 - hazard), axis=1))

    variances = left**2 * np.cumsum(hazard / (1 - hazard) / expected)  # Greenwood's formula
    chances = -np.diff(left, prepend=1.0, append=left[-1] if len(unfinished) else 0.0)
    return np.asarray(gaps**2 @ ((chances[:-1] + chances[1:]) / 2 / np.maximum(variances, _TINY**2)))


def _count_cells(finished: Floats, unfinished: Floats, ends: Floats) -> tuple[Floats, Floats, Floats]:
    """For each cell: the repairs done in it, those under way in it, and the share that left as it began.

    A repair that leaves within a cell counts there for the part of the cell that it stayed.
    """
    cells = len(ends)
    done = np.bincount(np.searchsorted(ends, finished), minlength=cells + 1)[:cells].astype(float)
    stayed, whole = np.modf(np.interp(unfinished, np.r_[0, ends], np.arange(cells + 1)))
    cell = whole.astype(int)
    gone = (np.bincount(cell, 1 - stayed, cells + 2) + np.bincount(cell + 1, stayed, cells + 2))[:cells]
    under_way = len(finished) + len(unfinished) - np.cumsum(gone) - (np.cumsum(done) - done)
    return done, under_way, np.clip(gone / np.maximum(under_way + gone, _TINY), 0, 1)


def _simulate_cells(
    total: int, hazard: Floats, leaving: Floats, samples: int, random: np.random.Generator
) -> tuple[Floats, Floats]:
    """The repairs done and under way in each cell, for logs from which repairs leave as they did from the real one."""
    done, under_way = np.empty((2, samples, len(hazard)))
    remaining = np.full(samples, total)
    for cell, (ends_here, leaves) in enumerate(zip(hazard, leaving, strict=True)):
        remaining -= random.binomial(remaining, leaves)
        ended = random.binomial(remaining, ends_here)
        under_way[:, cell], done[:, cell] = remaining, ended
        remaining -= ended
    return done, under_way
