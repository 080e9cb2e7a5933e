"""The distributions that one repair may follow. Times are hours, and positive."""

import math
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr, ndtri

Floats = NDArray[np.float64]

PERCENTILES = (0.5, 0.9, 0.95, 0.99)
"""The ones that every table shows."""

SHORTEST_HOURS = 1e-6
LONGEST_HOURS = 1e6


@dataclass(frozen=True)
class Lognormal:
    """`mu` and `sigma` are the mean and standard deviation of the logarithm of the time."""

    mu: float
    sigma: float
    name: ClassVar[str] = "lognormal"

    @classmethod
    def with_moments(cls, mean: float, variance: float) -> Self:
        """Dietz, equations 3.14 and 3.15."""
        log_variance = math.log1p(variance / mean / mean)
        return cls(math.log(mean) - log_variance / 2, math.sqrt(log_variance))

    @property
    def mean(self) -> float:
        return math.exp(self.mu + self.sigma**2 / 2)

    @property
    def variance(self) -> float:
        return self.mean**2 * math.expm1(self.sigma**2)

    @property
    def parameters(self) -> str:
        return f"mu {self.mu:.4g}, sigma {self.sigma:.4g}"

    def cdf(self, hours: ArrayLike) -> Floats:
        """Dietz, equation 3.22."""
        return np.asarray(ndtr((np.log(hours) - self.mu) / self.sigma))

    def log_density(self, hours: Floats) -> Floats:
        score = (np.log(hours) - self.mu) / self.sigma
        return np.asarray(-(score**2) / 2 - np.log(hours * self.sigma * math.sqrt(math.tau)))

    def quantile(self, chance: ArrayLike) -> Floats:
        return np.asarray(np.exp(self.mu + self.sigma * ndtri(chance)))


@dataclass(frozen=True)
class Exponential:
    mean: float
    name: ClassVar[str] = "exponential"

    @property
    def variance(self) -> float:
        return self.mean**2

    @property
    def parameters(self) -> str:
        return f"mean {self.mean:.4g}"

    def cdf(self, hours: ArrayLike) -> Floats:
        """Dietz, equation 3.20."""
        return np.asarray(-np.expm1(-np.asarray(hours) / self.mean))

    def log_density(self, hours: Floats) -> Floats:
        return -hours / self.mean - math.log(self.mean)

    def quantile(self, chance: ArrayLike) -> Floats:
        return np.asarray(-self.mean * np.log1p(-np.asarray(chance)))


@dataclass(frozen=True)
class Weibull:
    shape: float
    scale: float
    name: ClassVar[str] = "Weibull"

    @property
    def mean(self) -> float:
        return self.scale * math.gamma(1 + 1 / self.shape)

    @property
    def variance(self) -> float:
        return max(self.scale**2 * math.gamma(1 + 2 / self.shape) - self.mean**2, 0.0)

    @property
    def parameters(self) -> str:
        return f"shape {self.shape:.4g}, scale {self.scale:.4g}"

    def cdf(self, hours: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):  # Far past the scale the power is infinite, and the chance rightly 1.
            return np.asarray(-np.expm1(-((np.asarray(hours) / self.scale) ** self.shape)))

    def log_density(self, hours: Floats) -> Floats:
        log_power = self.shape * np.log(hours / self.scale)
        return np.asarray(np.log(self.shape / hours) + log_power - np.exp(np.minimum(log_power, 600.0)))

    def quantile(self, chance: ArrayLike) -> Floats:
        return np.asarray(self.scale * (-np.log1p(-np.asarray(chance))) ** (1 / self.shape))


Distribution = Lognormal | Exponential | Weibull
