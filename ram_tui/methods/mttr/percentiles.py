"""The report's two ways to a percentile ("maximum") repair time (section 2.5.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log1p, sqrt
from statistics import NormalDist

import numpy as np

DEMONSTRATED_VARIATION = 0.864
"""Standard deviation over mean in 14 demonstration tests, weighted by sample size (Table 19)."""
DEMONSTRATED_RANGE = (0.42, 1.63)


def lognormal_percentile(mttr: float, variation: float, percent: float) -> float:
    """The approximation of 2.5.2.1, for a standard deviation of `variation` times the mean."""
    log_variance = log1p(variation**2)
    return mttr * exp(NormalDist().inv_cdf(percent / 100) * sqrt(log_variance) - log_variance / 2)


@dataclass(frozen=True)
class Mixture:
    """Repair types with normal times, each as likely as its failure rate makes it (2.5.2.2)."""

    rates: Sequence[float]
    means: Sequence[float]
    variances: Sequence[float]

    @property
    def variation(self) -> float:
        """The standard deviation over the mean, by equation 3."""
        means = np.array(self.means)
        mean = np.average(means, weights=self.rates)
        return float(np.sqrt(np.average((means - mean) ** 2 + self.variances, weights=self.rates)) / mean)

    def share_done_by(self, minutes: float) -> float:
        from scipy.special import ndtr

        margin, deviation = minutes - np.array(self.means), np.sqrt(self.variances)
        fixed = deviation == 0
        done = np.where(fixed, margin >= 0, ndtr(margin / np.where(fixed, 1, deviation)))
        return float(np.average(done, weights=self.rates))

    def percentile(self, percent: float) -> float:
        """The least time by which that share is done, and no less than zero.

        Fixed times put steps and flats in the distribution, on which a root finder may stop anywhere; halving does not.
        """
        wanted = percent / 100 * (1 - 1e-14)
        if self.share_done_by(0) >= wanted:
            return 0.0
        low, high = 0.0, max(self.means) + 10 * sqrt(max(self.variances))
        for _ in range(80):
            middle = (low + high) / 2
            low, high = (low, middle) if self.share_done_by(middle) >= wanted else (middle, high)
        return high
