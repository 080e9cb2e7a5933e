"""How widely repair times scatter about RAM's mean. No report predicts this, so the analyst assumes it."""

import math
from dataclasses import dataclass
from typing import Literal, Self

from ram_tui.errors import InputError, suggestion
from ram_tui.studies.repairs.distributions import Exponential, Lognormal

ELECTRONICS_VARIATION = 0.864
"""RADC-TR-78-169, table 19: the weighted mean coefficient of variation of 14 maintainability tests."""

FIGHTER_VARIANCE_PER_HOUR = 0.29
"""Every variance in the thesis's data is this many hours times its mean, though the thesis does not say so."""
FIGHTER_MEAN_HOURS = (0.37, 3.31)

VARIATION_RANGE = (0.01, 3.0)

PRESETS = ("electronics", "fighter", "exponential")


@dataclass(frozen=True)
class Spread:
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
