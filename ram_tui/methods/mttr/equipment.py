"""What a prediction starts from: replaceable items, their times, and the maintenance concept."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from math import fsum

ELEMENTS = (
    "preparation",
    "isolation",
    "spare_retrieval",
    "disassembly",
    "interchange",
    "reassembly",
    "alignment",
    "checkout",
    "startup",
)
"""The nine elements of a repair (Table 4)."""
SECONDARY_ISOLATION = "secondary_isolation"
"""Further diagnosis before an item is tried, when an earlier try did not cure the fault (Table 3)."""
WHOLE_REPAIR = "minutes"
"""A repair time that is given as one figure, not by element."""
TIMES = (*ELEMENTS, SECONDARY_ISOLATION, WHOLE_REPAIR)


class Policy(StrEnum):
    """What is done when fault isolation points to several items."""

    SINGLE = "single"
    GROUP = "group"
    ITERATIVE = "iterative"
    REASSEMBLED = "iterative-reassembled"

    @property
    def one_by_one(self) -> bool:
        return self in (Policy.ITERATIVE, Policy.REASSEMBLED)


@dataclass(frozen=True)
class Duration:
    """Minutes, with their variance, or None if that is not known. Durations add as independent times."""

    mean: float = 0.0
    variance: float | None = 0.0

    def __add__(self, other: "Duration") -> "Duration":
        if self.variance is None or other.variance is None:
            return Duration(self.mean + other.mean, None)
        return Duration(self.mean + other.mean, self.variance + other.variance)


@dataclass(frozen=True)
class Item:
    """A replaceable item, or the part of its failure rate that causes one fault indication."""

    name: str
    rate: float
    times: Mapping[str, Duration] = field(default_factory=dict)
    access: str = ""
    indication: str = ""
    order: float | None = None

    def time(self, *elements: str) -> Duration:
        return sum((self.times[element] for element in elements if element in self.times), Duration())


@dataclass(frozen=True)
class Way:
    """One way of doing an element, and the rate of the failures that are repaired that way (the report's sheet B)."""

    element: str
    rate: float
    minutes: float
    access: str = ""


@dataclass(frozen=True)
class Concept:
    """How a set of items is maintained."""

    policy: Policy = Policy.SINGLE
    resolution: float = 1.0
    """S: the mean size of an isolated group, or the mean number of tries. Only the early procedure uses it."""
    checkout_each_try: bool = True
    spare_each_try: bool = True
    crew: float = 1.0
    false_alarms: float = 0.0
    """F1: alarms that end after fault isolation, for each real failure."""
    false_removals: float = 0.0
    """F2: replacements of a sound item, for each real failure."""


@dataclass(frozen=True)
class ItemSet:
    """Items whose faults are isolated independently of the other sets."""

    name: str
    items: Sequence[Item]
    ways: Sequence[Way] = ()
    concept: Concept = Concept()

    @property
    def detailed(self) -> bool:
        return any(item.indication or WHOLE_REPAIR in item.times for item in self.items)

    @property
    def rate(self) -> float:
        if self.items:
            return fsum(item.rate for item in self.items)
        return fsum(way.rate for way in self.ways if way.element == self.ways[0].element)


@dataclass(frozen=True)
class Step:
    """One line of a time line analysis."""

    owner: str
    element: str
    action: str
    quantity: float
    minutes_each: float
    doubt: str = ""

    @property
    def minutes(self) -> float:
        return self.quantity * self.minutes_each


@dataclass(frozen=True)
class Equipment:
    """All that an item list says."""

    title: str
    sets: Sequence[ItemSet]
    steps: Sequence[Step] = ()
    """How the times that use time standards were built up."""


def average(rates_and_values: Iterable[tuple[float, float]]) -> float:
    """The mean weighted by failure rate, on which every equation of the report rests."""
    pairs = list(rates_and_values)
    return fsum(rate * value for rate, value in pairs) / fsum(rate for rate, _ in pairs)
