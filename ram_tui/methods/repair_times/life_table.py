"""Repairs counted in cells of time, where some may leave the count unfinished: the share done, and a test of a fit."""

from collections.abc import Callable

import numpy as np

from ram_tui.studies.repairs import Floats

_TINY = 1e-15


def share_done(finished: Floats, unfinished: Floats) -> tuple[Floats, Floats]:
    """Each different finished time, and Kaplan and Meier's share of repairs done by then. Both inputs are sorted."""
    times, counts = np.unique(finished, return_counts=True)
    if not len(unfinished):
        return times, np.cumsum(counts) / len(finished)
    under_way = len(finished) + len(unfinished) - np.searchsorted(finished, times) - np.searchsorted(unfinished, times)
    return times, 1 - np.cumprod(1 - counts / under_way)


def anderson_darling(
    finished: Floats,
    unfinished: Floats,
    ends: Floats,
    log_survival: Callable[[Floats, Floats], Floats],
    fitted: Floats,
    samples: int,
    random: np.random.Generator,
) -> Floats:
    """The statistic of the recorded times, and then those of `samples` simulated logs.

    The cells end at `ends`. `log_survival(parameters, hours)` is the distribution, and `fitted` its parameters. The
    statistic sums the squared gap between the share done and the fit, over its variance. With no unfinished repairs
    that is the usual sum over cells.
    """

    def hazards(parameters: Floats) -> Floats:
        """The chance that a repair which reaches a cell ends in it."""
        return np.clip(-np.expm1(np.diff(log_survival(parameters, ends), prepend=0.0)), _TINY, 1 - _TINY)

    hazard, total = hazards(fitted), len(finished) + len(unfinished)
    left = np.cumprod(1 - hazard)
    done, under_way, leaving = _counted(finished, unfinished, ends)
    simulated_done, simulated_under_way = _simulated(total, hazard, leaving, samples, random)
    done, under_way = np.vstack([done, simulated_done]), np.vstack([under_way, simulated_under_way])
    gaps = left - np.cumprod(1 - done / np.maximum(under_way, _TINY), axis=1)

    # Fitting a simulated log afresh would close part of its gaps: to first order, this part.
    expected = np.maximum(total * left / (1 - hazard) * np.cumprod(1 - leaving), _TINY)
    slopes = np.array([hazards(fitted + 1e-6 * unit) - hazard for unit in np.eye(len(fitted))]) / 1e-6
    scores = slopes / (hazard * (1 - hazard))
    steps = (done - under_way * hazard)[1:] @ scores.T @ np.linalg.pinv((scores * expected) @ slopes.T)
    gaps[1:] -= steps @ (left * np.cumsum(slopes / (1 - hazard), axis=1))

    variances = left**2 * np.cumsum(hazard / (1 - hazard) / expected)  # Greenwood's formula
    chances = -np.diff(left, prepend=1.0, append=left[-1] if len(unfinished) else 0.0)
    return np.asarray(gaps**2 @ ((chances[:-1] + chances[1:]) / 2 / np.maximum(variances, _TINY**2)))


def _counted(finished: Floats, unfinished: Floats, ends: Floats) -> tuple[Floats, Floats, Floats]:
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


def _simulated(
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
