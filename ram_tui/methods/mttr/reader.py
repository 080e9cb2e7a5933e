"""Reads a list of replaceable items as an `Equipment`, and refuses entries that contradict each other."""

from collections import defaultdict
from collections.abc import Sequence
from math import fsum, isclose
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import find, printable, quoted
from ram_tui.files.toml import read_toml
from ram_tui.methods.mttr.entries import SETTINGS, Entry, csv_entries, field_name, toml_entries
from ram_tui.methods.mttr.equipment import (
    ELEMENTS,
    SECONDARY_ISOLATION,
    TIMES,
    WHOLE_REPAIR,
    Concept,
    Duration,
    Equipment,
    Item,
    ItemSet,
    Policy,
    Step,
    Way,
)
from ram_tui.methods.mttr.procedures import ACCESS_ELEMENTS, suspects_by_indication, ways_of
from ram_tui.methods.mttr.standards import OWN_TIME, read_resolution, read_steps

_WAY_FIELDS = {"set", "name", "element", "access", "rate", WHOLE_REPAIR, *SETTINGS}
_MOST_OF_A_SETTING = 1e6
_RATE_TOLERANCE = 0.005
"""How far rounded rates may miss their total."""
_SHARING_ACCESS = (Policy.GROUP, Policy.ITERATIVE)


def read_equipment(path: str | Path, encoding: str | None = None, worksheet: str | None = None) -> Equipment:
    """Read an item list. A file whose name does not end in .toml is read as CSV or a workbook."""
    path = find(path, (".toml", ".csv", ".xlsx"))
    name = printable(str(path))
    if path.suffix.casefold() != ".toml":
        return build(csv_entries(path, encoding, worksheet), path.stem, name)
    data = read_toml(path)
    return build(toml_entries(data, name), str(data.get("title", path.stem)), name)


def build(entries: Sequence[Entry], title: str, name: str) -> Equipment:
    """The equipment that the entries of the file `name` describe."""
    if not entries:
        raise InputError(f"{name} lists no items. `ram method mttr --template starter` prints a list to start from.")
    by_set = defaultdict(list)
    for entry in entries:
        by_set[entry.text("set").casefold()].append(entry)
    if "" in by_set and len(by_set) > 1:
        raise by_set[""][0].error("set", "missing. When one item names its set, all must")
    steps: list[Step] = []
    sets = [_SetReader(steps).read(members, name) for members in by_set.values()]
    return Equipment(printable(title), sets, steps)


class _SetReader:
    """Reads the entries of one set. It adds to `steps` the times that are built from the standards."""

    def __init__(self, steps: list[Step]) -> None:
        self._steps = steps
        self._spellings: dict[tuple[str, str], str] = {}

    def read(self, entries: Sequence[Entry], file: str) -> ItemSet:
        name = self._name(entries[0], "set")
        items = [(entry, self._item(entry)) for entry in entries if "element" not in entry.values]
        ways = [self._way(entry) for entry in entries if "element" in entry.values]
        settings = _settings(entries)
        item_set = ItemSet(name, [item for _, item in items], ways, Concept(**settings))
        _check_set(item_set, items, "resolution" in settings, f"{file}, set {quoted(name)}" if name else file)
        return item_set

    def _name(self, entry: Entry, field: str) -> str:
        """A name as it was first spelt. Names that differ only in letter case are the same name."""
        text = printable(entry.text(field))
        return self._spellings.setdefault((field, text.casefold()), text)

    def _item(self, entry: Entry) -> Item:
        if not (name := self._name(entry, "name")):
            raise entry.error("name", "missing")
        if name.casefold().rstrip(":") in ("total", "totals", "subtotal", "sum"):
            raise entry.error("name", "a row of totals would be counted as an item. Remove it")
        quantity = entry.number("quantity", least=1) if "quantity" in entry.values else 1
        times = {field: time for field in TIMES if (time := self._duration(entry, field, name)) is not None}
        if WHOLE_REPAIR in times and len(times) > 1:
            raise entry.error(WHOLE_REPAIR, "this is the whole repair. Give either it or the elements, not both")
        order = entry.number("order", least=1) if "order" in entry.values else None
        access, indication = self._name(entry, "access"), self._name(entry, "indication")
        if order and not indication:
            raise entry.error("order", "an order of replacement needs an indication")
        return Item(name, entry.number("rate") * quantity, times, access, indication, order)

    def _way(self, entry: Entry) -> Way:
        element = field_name(entry.text("element"))
        if element not in ELEMENTS:
            hint = suggestion(element, ELEMENTS) or f" The elements are {', '.join(ELEMENTS)}."
            raise entry.error("element", f"unknown element {quoted(entry.text('element'))}.{hint}")
        if strays := entry.values.keys() - _WAY_FIELDS:
            raise entry.error(min(strays), "a way of doing an element has only a name, rate, minutes and access")
        if WHOLE_REPAIR not in entry.values:
            raise entry.error(WHOLE_REPAIR, "missing")
        minutes = self._minutes(entry, WHOLE_REPAIR, self._name(entry, "name"), element)
        return Way(element, entry.number("rate"), minutes, self._name(entry, "access"))

    def _duration(self, entry: Entry, field: str, owner: str) -> Duration | None:
        deviation, variance = f"{field}_sd", f"{field}_variance"
        spreads = [spread for spread in (deviation, variance) if spread in entry.values]
        if field not in entry.values:
            if spreads:
                raise entry.error(spreads[0], f"there is no {field} time for it to belong to")
            return None
        minutes = self._minutes(entry, field, owner, field)
        if len(spreads) > 1:
            raise entry.error(variance, "give the standard deviation or the variance, not both")
        if deviation in spreads:
            return Duration(minutes, entry.number(deviation) ** 2)
        if variance in spreads:
            terms = entry.values[variance]
            parts = terms.split(" + ") if isinstance(terms, str) else [terms]
            return Duration(minutes, fsum(Entry(entry.place, {variance: part}).number(variance) for part in parts))
        return Duration(minutes, None if minutes else 0.0)

    def _minutes(self, entry: Entry, field: str, owner: str, element: str) -> float:
        value = entry.values[field]
        if not isinstance(value, str):
            return entry.number(field)
        try:
            steps = read_steps(value, owner, element)
        except InputError as error:
            raise entry.error(field, str(error)) from None
        if any(step.action != OWN_TIME for step in steps):
            self._steps += steps
        return entry.within(field, sum(step.minutes for step in steps))


def _settings(entries: Sequence[Entry]) -> dict[str, Any]:
    """The settings of a set, on whichever of its entries they are written."""
    settings: dict[str, Any] = {}
    for entry in entries:
        for field in (field for field in SETTINGS if field in entry.values):
            value = _setting(entry, field)
            if settings.setdefault(field, value) != value:
                raise entry.error(field, "differs from another item's in the same set. Give them different sets")
    return settings


def _setting(entry: Entry, field: str) -> Policy | bool | float:
    text = entry.text(field)
    if field == "policy":
        try:
            return Policy(field_name(text).replace("_", "-"))
        except ValueError:
            raise entry.error(field, f"expected one of {', '.join(Policy)}, found {quoted(text)}") from None
    if field.endswith("_each_try"):
        return entry.truth(field)
    if field == "resolution" and "%" in text:
        try:
            return read_resolution(text)
        except InputError as error:
            raise entry.error(field, str(error)) from None
    return entry.number(field, least=0 if field.startswith("false_") else 1, most=_MOST_OF_A_SETTING)


def _check_set(item_set: ItemSet, items: Sequence[tuple[Entry, Item]], has_resolution: bool, place: str) -> None:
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
            if len(suspects) > 1 and (problem := _problem_of_indication(suspects, item_set.concept.policy)):
                raise InputError(f"{place}, indication {quoted(suspects[0].indication)}: {problem}.")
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


def _problem_of_indication(suspects: Sequence[Item], policy: Policy) -> str:
    """What is wrong with the items that one indication points to, if anything is."""
    orders = [item.order for item in suspects]
    if any(orders) and (None in orders or len(set(orders)) < len(orders)):
        return "give each of its items a different order, or none of them any"
    whole = {WHOLE_REPAIR in item.times for item in suspects}
    if len(whole) > 1:
        return "give minutes for all of its items, or elements for all of them, and not a mixture"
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
        if not isclose(covered, item_set.rate, rel_tol=_RATE_TOLERANCE):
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
            f"{place}: name the access of every item, or of none. If disassembly and reassembly are given as ways,"
            " both must name the same accesses."
        )
