"""The columns and steps that the method's tables share."""

import math

from ram_tui.reports.document import Column
from ram_tui.studies.repairs import PERCENTILES, Distribution


def percentile_columns(unit: str = "h") -> list[Column]:
    return [Column(f"{chance:.0%}", unit, digits=4) for chance in PERCENTILES]


def summary_columns() -> list[Column]:
    return [Column("Mean", "h", digits=4), Column("Std dev", "h", digits=4), *percentile_columns()]


def summary(time: Distribution) -> list[float]:
    """The cells under `summary_columns`."""
    return [time.mean, math.sqrt(time.variance), *time.quantile(PERCENTILES).tolist()]


def round_step(at_least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is `at_least`."""
    exponent = math.floor(math.log10(at_least))
    return next(step for factor in (1, 2, 5, 10, 20) if (step := float(f"{factor}e{exponent}")) >= at_least)
