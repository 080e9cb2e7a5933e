"""The detailed procedure (sections 2.3.2 and 5.1): follow each repair from its fault indication to its end."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ram_tui.methods.mttr.equipment import (
    SECONDARY_ISOLATION,
    WHOLE_REPAIR,
    Concept,
    Duration,
    Item,
    ItemSet,
    Policy,
)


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
    if concept.policy.one_by_one:
        repeated += ["checkout"] * concept.checkout_each_try + ["spare_retrieval"] * concept.spare_each_try
    spent = dict.fromkeys([*repeated, "disassembly", "reassembly", SECONDARY_ISOLATION], Duration())
    opened: set[str] = set()
    for item in suspects:
        elements = list(repeated)
        if opened and concept.policy.one_by_one:
            elements.append(SECONDARY_ISOLATION)
        if concept.policy is Policy.REASSEMBLED or item.access not in opened:
            elements += ["disassembly", "reassembly"]
        opened.add(item.access)
        spent = spent | {element: spent[element] + item.time(element) for element in elements}
        yield spent
