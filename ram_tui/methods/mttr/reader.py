"""From a TOML or CSV list of replaceable items to an `Equipment`."""

from collections import defaultdict
from collections.abc import Sequence
from math import fsum
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import find, printable, quoted
from ram_tui.files.toml import read_toml
from ram_tui.methods.mttr.consistency import check_set
from ram_tui.methods.mttr.entries import SETTINGS, TIMES, Entry, csv_entries, field_name, toml_entries
from ram_tui.methods.mttr.equipment import (
    ELEMENTS,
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
from ram_tui.methods.mttr.notation import OWN_TIME, read_resolution, read_steps

_WAY_FIELDS = {"set", "name", "element", "access", "rate", WHOLE_REPAIR, *SETTINGS}
_MOST_OF_A_SETTING = 1e6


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
    def __init__(self, steps: list[Step]) -> None:
        self._steps = steps
        self._spellings: dict[tuple[str, str], str] = {}

    def read(self, entries: Sequence[Entry], file: str) -> ItemSet:
        name = self._name(entries[0], "set")
        items = [(entry, self._item(entry)) for entry in entries if "element" not in entry.values]
        ways = [self._way(entry) for entry in entries if "element" in entry.values]
        settings = _settings(entries)
        item_set = ItemSet(name, [item for _, item in items], ways, Concept(**settings))
        check_set(item_set, items, "resolution" in settings, f"{file}, set {quoted(name)}" if name else file)
        return item_set

    def _name(self, entry: Entry, field: str) -> str:
        """The spelling of a name as it first stood: names that differ only in letter case are one."""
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
