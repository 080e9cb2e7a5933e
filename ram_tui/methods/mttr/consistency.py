"""Refusals of a set whose entries are each well formed, but contradict each other or leave a doubt."""

from collections import defaultdict
from collections.abc import Sequence
from math import fsum, isclose

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.methods.mttr.detailed import suspects_by_indication
from ram_tui.methods.mttr.early import ACCESS_ELEMENTS, ways_of
from ram_tui.methods.mttr.entries import Entry
from ram_tui.methods.mttr.equipment import ELEMENTS, SECONDARY_ISOLATION, WHOLE_REPAIR, Item, ItemSet, Policy

RATE_TOLERANCE = 0.005
"""How far rounded rates may miss their total."""

_SHARING_ACCESS = (Policy.GROUP, Policy.ITERATIVE)


def check_set(item_set: ItemSet, items: Sequence[tuple[Entry, Item]], has_resolution: bool, place: str) -> None:
    if not item_set.rate:
        raise InputError(f"{place}: every failure rate is 0, so there is nothing to average.")
    _check_items(item_set, items)
    if item_set.detailed:
        if item_set.ways or has_resolution:
            raise InputError(
                f"{place}: an indication or a whole repair time selects the detailed procedure, which takes no"
                f" {'ways' if item_set.ways else 'resolution'}. Give the items for each procedure a set of their own."
            )
        _check_repeated_items(items)
        for suspects in suspects_by_indication(item_set.items):
            if len(suspects) > 1 and (fault := _fault_of(suspects, item_set.concept.policy)):
                raise InputError(f"{place}, indication {quoted(suspects[0].indication)}: {fault}.")
    else:
        _check_policy(item_set, has_resolution, place)
        _check_ways(item_set, place)
        if item_set.concept.policy in _SHARING_ACCESS:
            _check_accesses(item_set, place)


def _check_items(item_set: ItemSet, items: Sequence[tuple[Entry, Item]]) -> None:
    seen = set()
    detailed = item_set.detailed
    for entry, item in items:
        if (item.name, item.indication) in seen:
            raise entry.error("name", f"{quoted(item.name)} is listed twice. Rename one, or give a quantity")
        seen.add((item.name, item.indication))
        if not item_set.ways and not item.time(*ELEMENTS, WHOLE_REPAIR).mean:
            raise entry.error(
                "times", "this item takes no time. Give its elements, such as interchange, or its minutes"
            )
        if SECONDARY_ISOLATION in item.times and not (detailed and item_set.concept.policy.one_by_one):
            raise entry.error(SECONDARY_ISOLATION, "this needs indications and an iterative policy")


def _check_repeated_items(items: Sequence[tuple[Entry, Item]]) -> None:
    """Refuse a blank for an item under several indications, since it could mean "none" or "as above"."""
    given: dict[str, set[str]] = defaultdict(set)
    for _, item in items:
        given[item.name].update(element for element in ELEMENTS if item.time(element).mean)
    for entry, item in items:
        if WHOLE_REPAIR not in item.times and (blank := given[item.name] - item.times.keys()):
            raise entry.error(min(blank), "this item has such a time under another indication. Repeat it, or write 0")


def _fault_of(suspects: Sequence[Item], policy: Policy) -> str:
    orders = [item.order for item in suspects]
    if any(orders) and (None in orders or len(set(orders)) < len(orders)):
        return "give each of its items a different order, or none of them any"
    whole = {WHOLE_REPAIR in item.times for item in suspects}
    if len(whole) > 1:
        return "give minutes for all of its items, or elements for all, since one's repair includes the others'"
    if True in whole:
        return ""
    if policy is Policy.SINGLE:
        return "it points to several items, so the policy must be group, iterative or iterative-reassembled"
    first_in: dict[str, Item] = {}
    for item in suspects if policy in _SHARING_ACCESS else ():
        first = first_in.setdefault(item.access, item)
        if any(not isclose(first.time(element).mean, item.time(element).mean) for element in ACCESS_ELEMENTS):
            return (
                f"{quoted(first.name)} and {quoted(item.name)} share an access, but differ in disassembly or"
                " reassembly. Give them the same times, or name a different access for each"
            )
    return ""


def _check_policy(item_set: ItemSet, has_resolution: bool, place: str) -> None:
    concept = item_set.concept
    if concept.policy is Policy.SINGLE and not isclose(concept.resolution, 1):
        raise InputError(f"{place}: a resolution above 1 needs the policy group, iterative or iterative-reassembled.")
    if concept.policy is not Policy.SINGLE and not has_resolution:
        raise InputError(
            f'{place}: the policy {concept.policy} needs a resolution, such as 1.5 or "90% to 1, 100% to 3",'
            " or else an indication for each item."
        )


def _check_ways(item_set: ItemSet, place: str) -> None:
    for element in dict.fromkeys(way.element for way in item_set.ways):
        if any(item.time(element).mean for item in item_set.items):
            raise InputError(f"{place}: {element} is given both for items and as ways. Keep one of the two.")
        covered = fsum(way.rate for way in ways_of(item_set, element))
        if not isclose(covered, item_set.rate, rel_tol=RATE_TOLERANCE):
            raise InputError(
                f"{place}: the ways of {element} cover a failure rate of {covered:g}, but the total is"
                f" {item_set.rate:g}. Failures that need no {element} are a way too, of 0 minutes."
            )
    if not any(way.rate and way.minutes for element in ELEMENTS for way in ways_of(item_set, element)):
        raise InputError(f"{place}: every time is 0.")


def _check_accesses(item_set: ItemSet, place: str) -> None:
    """Refuse a failure whose access differs between opening and closing."""
    names = []
    for element in ACCESS_ELEMENTS:
        ways = ways_of(item_set, element)
        if any(way.minutes for way in ways):
            names.append({way.access for way in ways})
    named = {item.access for item in item_set.items if item.access}
    if names and (names[0] != names[-1] or ("" in names[0] and (len(names[0]) > 1 or named))):
        raise InputError(
            f"{place}: name the access of every item, or of every way of disassembly and reassembly alike, or of none."
        )
