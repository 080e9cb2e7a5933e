"""What replications measure, and the means, percentiles and standard errors that come of it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

PARTS = {
    "working": "Working",
    "crews": "Waiting for crews",
    "bay": "Waiting for a bay",
    "spare": "Waiting for a spare",
    "integration": "Integration",
    "pad_wait": "Waiting for a pad",
    "pad": "On the pad",
}
"""Where the days of a turn go. As in RAM's turn time, the first four are workdays."""
_ROWS = {
    "flights_per_year": ("flights", "years"),
    "chance_of_rate": ("on_schedule", "years"),
    "turn_time_days": ("turn", "turns"),
    "landing_to_launch_days": ("on_ground", "turns"),
    **{f"days_{part}": (part, "turns") for part in PARTS},
}
PERCENTILES = {"p10": 0.1, "p50": 0.5, "p90": 0.9}
BATCHES = 20
"""Replications are added up in at most so many batches, and the scatter between those gives the errors."""
LEAST_DRIFT = 0.005
"""A turn time that moves by less than this share of itself has settled, however clearly it moves."""


class Sampled(NamedTuple):
    """A figure that the replications give, with its sampling error."""

    mean: float
    error: float
    """The standard error. It is NaN after a single replication, and for a figure that has not settled."""

    def without_error(self) -> "Sampled":
        return Sampled(self.mean, math.nan)

    def times(self, factor: float) -> "Sampled":
        return Sampled(self.mean * factor, self.error * abs(factor))

    def exceeds(self, value: float, errors: float = 2) -> bool:
        """Whether the mean is above a value by more than so many standard errors, or at all if it has no error."""
        return self.mean > value and not self.mean - value <= errors * self.error

    def falls_short(self, value: float, errors: float = 2) -> bool:
        return self.times(-1).exceeds(-value, errors)


class Record:
    """What one or more replications have counted. Its size does not follow their length."""

    def __init__(self) -> None:
        self.sums: Any = Counter()
        self.values: dict[str, Counter[float]] = defaultdict(Counter)
        """How often each value was seen, to four digits."""
        self.timeline: list[tuple[float, int, str]] = []
        """The day, a vehicle's number, and what it was doing."""

    def observe(self, name: str, value: float) -> None:
        self.sums[name] += value
        self.values[name][value if isinstance(value, int) else float(f"{value:.4g}")] += 1

    def add(self, other: "Record") -> None:
        self.sums.update(other.sums)
        self.timeline += other.timeline
        for name, values in other.values.items():
            self.values[name].update(values)


class Tally:
    """The replications of one site."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self.count = 0
        self.batches: list[Record] = []
        self.rows: dict[str, list[float]] = {name: [] for name in _ROWS}
        """The main figures of each replication."""
        for record in records:
            self.add(record)

    def add(self, record: Record) -> None:
        for name, (amount, per) in _ROWS.items():
            self.rows[name].append(record.sums[amount] / record.sums[per] if record.sums[per] else math.nan)
        if self.count < BATCHES:
            self.batches.append(Record())
        self.batches[self.count % BATCHES].add(record)
        self.count += 1

    @property
    def flights(self) -> Sampled:
        return self.figure("flights", "years")

    @property
    def chance(self) -> Sampled:
        """The share of years that end on schedule."""
        return self.figure("on_schedule", "years")

    def gain_over(self, base: "Tally") -> Sampled:
        """How many more flights a year there are than in the same replications of `base`."""
        gains = np.subtract(self.rows["flights_per_year"], base.rows["flights_per_year"][: self.count])
        mean = float(gains.mean())
        return Sampled(mean, _error((gains - mean).tolist(), mean))

    def figure(self, amount: str, per: str) -> Sampled:
        """One sum over another. Its mean is NaN if nothing was counted."""
        mean, deviations = self._ratio(amount, per)
        return Sampled(mean, _error(deviations.tolist(), mean))

    def _ratio(self, amount: str, per: str) -> tuple[float, NDArray[np.float64]]:
        """One sum over another, and how far each batch lies from that."""
        amounts, pers = (np.array([batch.sums[name] for batch in self.batches], float) for name in (amount, per))
        if not pers.any():
            return math.nan, pers * math.nan
        mean = float(amounts.sum() / pers.sum())
        return mean, (amounts - mean * pers) / pers.mean()

    def drift(self) -> float:
        """How many days longer a turn is in the later half of the years than in the earlier, or 0 if not clearly so."""
        (earlier, before), (later, after) = (self._ratio(f"{it}.turn", f"{it}.turns") for it in ("earlier", "later"))
        if (batches := len(self.batches)) < 2:
            return 0
        # With few batches the error is itself unsure, so the drift must exceed it by more.
        sampling = (3 + 12 / (batches - 1)) * _error((after - before).tolist(), later)
        return later - earlier if abs(later - earlier) > max(sampling, LEAST_DRIFT * earlier) else 0

    def spread(self, name: str, per: str) -> dict[str, Sampled]:
        """The mean of what was observed, and its percentiles."""
        each = [batch.values[name] for batch in self.batches if batch.values[name]]
        together = sum(each, Counter[float]())
        found = {"mean": self.figure(name, per)}
        for key, share in PERCENTILES.items():
            value = _percentile(together, share)
            found[key] = Sampled(value, _error([_percentile(one, share) - value for one in each], value))
        return found


def _error(deviations: Sequence[float], of: float) -> float:
    """The standard error of the figure `of`, from the deviations of its batches. Mere rounding gives 0."""
    if (count := len(deviations)) < 2:
        return math.nan
    error = math.sqrt(sum(one**2 for one in deviations) / (count * (count - 1)))
    return 0.0 if error <= 1e-9 * abs(of) else error


def _percentile(seen: Counter[float], share: float) -> float:
    if not seen:
        return math.nan
    values = sorted(seen)
    return float(values[int(np.searchsorted(np.cumsum([seen[value] for value in values]), share * seen.total()))])
