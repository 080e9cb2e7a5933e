"""Repair times drawn at random, for `ram method repair-times` and the fleet simulation. Times are hours, above 0."""

import math
from dataclasses import dataclass
from typing import ClassVar, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ram_tui.errors import InputError, suggestion
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.results import Results

Floats = NDArray[np.float64]

PERCENTILES = (0.5, 0.9, 0.95, 0.99)
"""The percentiles that every table shows."""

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
        from scipy.special import ndtr  # Only now: SciPy is slow to import.

        return np.asarray(ndtr((np.log(hours) - self.mu) / self.sigma))

    def log_density(self, hours: Floats) -> Floats:
        score = (np.log(hours) - self.mu) / self.sigma
        return np.asarray(-(score**2) / 2 - np.log(hours * self.sigma * math.sqrt(math.tau)))

    def quantile(self, chance: ArrayLike) -> Floats:
        from scipy.special import ndtri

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


ELECTRONICS_VARIATION = 0.864
"""RADC-TR-78-169, table 19: the weighted mean coefficient of variation of 14 maintainability tests."""

FIGHTER_VARIANCE_PER_HOUR = 0.29
"""Every variance in the data of Dietz's thesis is this many hours times its mean, though it does not say so."""
FIGHTER_MEAN_HOURS = (0.37, 3.31)

VARIATION_RANGE = (0.01, 3.0)

PRESETS = ("electronics", "fighter", "exponential")


@dataclass(frozen=True)
class Spread:
    """How widely repair times scatter about RAM's mean. No report predicts this, so the analyst assumes it."""

    kind: Literal["lognormal", "fighter", "exponential"] = "lognormal"
    variation: float = ELECTRONICS_VARIATION
    """The standard deviation over the mean, for the kind `lognormal`."""

    @classmethod
    def parse(cls, text: str) -> Self:
        """One of `PRESETS`, or a coefficient of variation."""
        word = text.strip().lower()
        if word == "electronics":
            return cls()
        if word in ("fighter", "exponential"):
            return cls("fighter" if word == "fighter" else "exponential")
        try:
            variation = float(word)
        except ValueError:
            variation = math.nan
        low, high = VARIATION_RANGE
        if not low <= variation <= high:
            raise InputError(
                f"The spread is {text[:40]!r}. It must be {', '.join(PRESETS)}, or a coefficient of variation "
                f"(standard deviation over mean) from {low:g} to {high:g}.{suggestion(word, PRESETS)}"
            )
        return cls("lognormal", variation)

    @property
    def brief(self) -> str:
        if self.kind == "fighter":
            return f"lognormal repairs, variance {FIGHTER_VARIANCE_PER_HOUR} h × mean"
        return "exponential repairs" if self.kind == "exponential" else f"lognormal repairs, CV {self.variation:g}"

    def __str__(self) -> str:
        if self.kind == "fighter":
            return f"{self.brief} (Dietz's fighter data)"
        return self.brief + (" (electronics tests, RADC-TR-78-169)" if self == Spread() else "")

    def about(self, mean_hours: float) -> Lognormal | Exponential:
        """The distribution of one repair that has this spread and a positive mean."""
        if self.kind == "exponential":
            return Exponential(mean_hours)
        if self.kind == "fighter":
            return Lognormal.with_moments(mean_hours, FIGHTER_VARIANCE_PER_HOUR * mean_hours)
        return Lognormal.with_moments(mean_hours, (self.variation * mean_hours) ** 2)


LARGEST_MEAN = 1e12
"""The limit on the mean actions in a mission, and on the mean hours of a repair."""
NEGLIGIBLE_HOURS = 1e-20

MOST_DRAWN_SINGLY = 200
"""Past this many actions a mission, a subsystem's total is one lognormal draw with the same mean and variance."""


@dataclass(frozen=True)
class Work:
    """One subsystem's on-vehicle work in a mission, as RAM computes it."""

    name: str
    actions: float
    repair_hours: float
    scheduled_hours: float
    crews: float

    @property
    def has_repairs(self) -> bool:
        return self.actions > 0 and self.repair_hours > NEGLIGIBLE_HOURS

    def check(self) -> None:
        if not (0 <= self.actions <= LARGEST_MEAN and 0 <= self.repair_hours <= LARGEST_MEAN):
            raise InputError(
                f"{self.name}: RAM gives {self.actions:.4g} actions a mission of {self.repair_hours:.4g} hours each, "
                f"which cannot be simulated. Each must be from 0 to {LARGEST_MEAN:g}."
            )


def subsystem_work(results: Results) -> list[Work]:
    """RAM's means for one case. A deleted subsystem has no work."""
    columns = (results[name].tolist() for name in ("actions", "repair_time", "scheduled_time", "crews"))
    return [Work(*values) for values in zip(subsystem_names(results.case), *columns, strict=True)]


def draw_repairs(
    work: Work, spread: Spread, missions: int, random: np.random.Generator
) -> tuple[NDArray[np.int64], Floats]:
    """For each mission, a Poisson number of repairs, and the hours that one crew would need for them all."""
    counts = random.poisson(work.actions, missions)
    if not work.has_repairs:
        return counts, np.zeros(missions)
    repair = spread.about(work.repair_hours)
    if isinstance(repair, Exponential):
        return counts, random.gamma(counts, repair.mean)
    if work.actions > MOST_DRAWN_SINGLY:
        return counts, _lognormal_sums(repair, counts, random)
    repairs = random.lognormal(repair.mu, repair.sigma, counts.sum())
    return counts, np.bincount(np.repeat(np.arange(missions), counts), repairs, missions).astype(float)


def _lognormal_sums(repair: Lognormal, counts: np.ndarray, random: np.random.Generator) -> Floats:
    log_variance = np.log1p(math.expm1(repair.sigma**2) / np.maximum(counts, 1))
    return np.asarray(counts * repair.mean * random.lognormal(-log_variance / 2, np.sqrt(log_variance)))
