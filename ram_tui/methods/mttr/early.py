"""The early procedure (sections 2.4.2 and 5.2): average each element, then allow for ambiguous isolation."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import fsum

from ram_tui.methods.mttr.equipment import ELEMENTS, Concept, ItemSet, Policy, Way, average

ACCESS_ELEMENTS = ("disassembly", "reassembly")


@dataclass(frozen=True)
class Averages:
    """What the submodels need to know of a set."""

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
    """The ways that are listed for an element; failing those, each item is a way of its own."""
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
