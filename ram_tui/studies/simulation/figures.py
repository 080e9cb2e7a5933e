"""What replications measure, and the means, percentiles and standard errors that come of it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

PERCENTILES = {"p10": 0.1, "p50": 0.5, "p90": 0.9}
BATCHES = 20
"""Replications are added up in at most so many batches, and the scatter between those gives the errors."""


class Figure(NamedTuple):
    mean: float
    error: float
    """The standard error. It is NaN after a single replication, as the mean is where nothing was counted."""

    def times(self, factor: float) -> "Figure":
        return Figure(self.mean * factor, self.error * abs(factor))

    def is_clearly_positive(self) -> bool:
        """By more than two standard errors, if there is one."""
        return self.mean > 0 and not self.mean <= 2 * self.error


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

    def __init__(self, records: Iterable[Record], kept: Mapping[str, tuple[str, str]]) -> None:
        """`kept` names the ratios of sums that each replication leaves in `rows`."""
        self.batches: list[Record] = []
        self.rows: dict[str, list[float]] = {name: [] for name in kept}
        for number, record in enumerate(records):
            for name, (amount, per) in kept.items():
                self.rows[name].append(record.sums[amount] / record.sums[per] if record.sums[per] else math.nan)
            if number < BATCHES:
                self.batches.append(Record())
            self.batches[number % BATCHES].add(record)

    def _sums(self, name: str) -> np.ndarray:
        return np.array([batch.sums[name] for batch in self.batches], float)

    def figure(self, amount: str, per: str, less: "Tally | None" = None) -> Figure:
        """One sum over another. With `less`, how much more that is than there, on the same random numbers."""
        amounts, pers = self._sums(amount) - (less._sums(amount) if less else 0), self._sums(per)
        if not pers.any():
            return Figure(math.nan, math.nan)
        mean = float(amounts.sum() / pers.sum())
        return Figure(mean, _error(((amounts - mean * pers) / pers.mean()).tolist(), mean))

    def spread(self, name: str, per: str) -> dict[str, Figure]:
        """The mean of what was observed, and its percentiles."""
        each = [batch.values[name] for batch in self.batches if batch.values[name]]
        together = sum(each, Counter[float]())
        found = {"mean": self.figure(name, per)}
        for key, share in PERCENTILES.items():
            value = _percentile(together, share)
            found[key] = Figure(value, _error([_percentile(one, share) - value for one in each], value))
        return found


def _error(deviations: Sequence[float], of: float) -> float:
    """What is only rounding is given as 0."""
    if (count := len(deviations)) < 2:
        return math.nan
    error = math.sqrt(sum(one**2 for one in deviations) / (count * (count - 1)))
    return error if error > 1e-9 * abs(of) else 0.0


def _percentile(seen: Counter[float], share: float) -> float:
    if not seen:
        return math.nan
    values = sorted(seen)
    return float(values[int(np.searchsorted(np.cumsum([seen[value] for value in values]), share * seen.total()))])
