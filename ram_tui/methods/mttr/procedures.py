"""The report's two ways to the repair time of a set of items.

The early procedure (sections 2.4.2 and 5.2) averages each element, and then allows for ambiguous isolation. The
detailed procedure (sections 2.3.2 and 5.1) follows each repair from its fault indication to its end.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import fsum

from ram_tui.methods.mttr.equipment import (
    ELEMENTS,
    SECONDARY_ISOLATION,
    WHOLE_REPAIR,
    Concept,
    Duration,
    Item,
    ItemSet,
    Policy,
    Way,
    average,
)

ACCESS_ELEMENTS = ("disassembly", "reassembly")


@dataclass(frozen=True)
class Averages:
    """The averages over a set of items from which the early procedure works."""

    once: Mapping[str, float]
    """The mean minutes of doing each element once."""
    resolution: float
    accesses: float
    """A: the mean number of accesses in an isolated group."""
    all_accesses: Mapping[str, float]
    """D' and R': the mean minutes to open, and to close, all of them."""


def mean_group_size(levels: Sequence[tuple[float, float]]) -> float:
    """The report's S: how many items a fault is isolated to, on average.

    It comes from rising pairs of a cumulative percentage and the most items that it is isolated to (5.2.5.1).
    """
    return fsum(
        (percent - last_percent) / 100 * (last_count + count + 1) / 2
        for (last_percent, last_count), (percent, count) in zip([(0.0, 0.0), *levels], levels, strict=False)
    )


def ways_of(item_set: ItemSet, element: str) -> list[Way]:
    """The ways of doing an element. If none are listed, each item counts as one way."""
    listed = [way for way in item_set.ways if way.element == element]
    return listed or [Way(element, item.rate, item.time(element).mean, item.access) for item in item_set.items]


def averages(item_set: ItemSet) -> Averages:
    resolution = item_set.concept.resolution
    ways = {element: ways_of(item_set, element) for element in ELEMENTS}
    once = {key: average((way.rate, way.minutes) for way in each) if each else 0.0 for key, each in ways.items()}
    opened = {element: _accesses_opened(ways[element], resolution) for element in ACCESS_ELEMENTS}
    return Averages(
        once,
        resolution,
        accesses=max(1.0, *(fsum(chance for chance, _ in each) for each in opened.values())),
        all_accesses={key: fsum(chance * minutes for chance, minutes in each) for key, each in opened.items()},
    )


def _accesses_opened(ways: Sequence[Way], resolution: float) -> list[tuple[float, float]]:
    """For each access, the chance that an isolated group has an item in it, and its mean minutes (5.2.5.2)."""
    by_access = defaultdict(list)
    for way in ways:
        if way.rate > 0:
            by_access[way.access].append((way.rate, way.minutes))
    total = fsum(way.rate for way in ways)
    return [
        (1 - (1 - fsum(rate for rate, _ in pairs) / total) ** resolution, average(pairs))
        for pairs in by_access.values()
    ]


def pooled(sets: Sequence[ItemSet]) -> Averages:
    """The averages of several sets taken as one: the quicker and rougher approach 2 of sample G-2."""
    parts = [(item_set.rate, averages(item_set)) for item_set in sets]
    return Averages(
        {key: average((rate, part.once[key]) for rate, part in parts) for key in ELEMENTS},
        average((rate, part.resolution) for rate, part in parts),
        average((rate, part.accesses) for rate, part in parts),
        {key: average((rate, part.all_accesses[key]) for rate, part in parts) for key in ACCESS_ELEMENTS},
    )


def element_minutes(means: Averages, concept: Concept) -> dict[str, float]:
    """Each element's part of the MTTR (2.4.2.3). One access is the special case of several, with A = 1."""
    repeats = dict.fromkeys(ELEMENTS, 1.0)
    repeats["interchange"] = means.resolution
    if concept.policy.one_by_one:
        openings = means.resolution if concept.policy is Policy.REASSEMBLED else (means.accesses + 1) / 2
        repeats |= dict.fromkeys(ACCESS_ELEMENTS, openings)
        repeats["checkout"] = means.resolution if concept.checkout_each_try else 1.0
        repeats["spare_retrieval"] = means.resolution if concept.spare_each_try else 1.0
    minutes = {element: repeats[element] * means.once[element] for element in ELEMENTS}
    if concept.policy is Policy.GROUP:
        minutes |= means.all_accesses
    return minutes


@dataclass(frozen=True)
class Repair:
    """One cell of the maintenance correlation matrix: this item has failed, and gives this indication."""

    item: Item
    replaced: int
    """K: how many items are replaced, the sound ones included."""
    times: Mapping[str, Duration]

    @property
    def duration(self) -> Duration:
        return sum(self.times.values(), Duration())


def suspects_by_indication(items: Sequence[Item]) -> list[list[Item]]:
    """The items that each indication points to, in the order given or else with the likeliest first (5.1.5)."""
    groups: dict[str | int, list[Item]] = defaultdict(list)
    for index, item in enumerate(items):
        groups[item.indication or index].append(item)
    return [sorted(group, key=lambda item: (item.order or 0, -item.rate)) for group in groups.values()]


def repairs(item_set: ItemSet) -> list[Repair]:
    """Every repair of the detailed procedure: one for each item under each indication."""
    return [
        repair for suspects in suspects_by_indication(item_set.items) for repair in _repairs(suspects, item_set.concept)
    ]


def _repairs(suspects: Sequence[Item], concept: Concept) -> Iterator[Repair]:
    """The repairs that follow one indication.

    These are the special cases of 2.3.2.5. Whatever is not repeated takes the time of the item that has failed.
    """
    so_far = list(_work_so_far(suspects, concept))
    for position, item in enumerate(suspects, 1):
        replaced = len(suspects) if concept.policy is Policy.GROUP else position
        times = {**item.times, **so_far[replaced - 1]}
        yield Repair(item, replaced, item.times if WHOLE_REPAIR in item.times else times)


def _work_so_far(suspects: Sequence[Item], concept: Concept) -> Iterator[dict[str, Duration]]:
    """After each replacement in turn, the time spent on the elements that are repeated."""
    repeated = ["interchange", "alignment"]
    if concept.policy.one_by_one and concept.checkout_each_try:
        repeated.append("checkout")
    if concept.policy.one_by_one and concept.spare_each_try:
        repeated.append("spare_retrieval")
    spent = dict.fromkeys([*repeated, *ACCESS_ELEMENTS, SECONDARY_ISOLATION], Duration())
    opened: set[str] = set()
    for item in suspects:
        elements = list(repeated)
        if opened and concept.policy.one_by_one:
            elements.append(SECONDARY_ISOLATION)
        if concept.policy is Policy.REASSEMBLED or item.access not in opened:
            elements += ACCESS_ELEMENTS
        opened.add(item.access)
        spent = spent | {element: spent[element] + item.time(element) for element in elements}
        yield spent
