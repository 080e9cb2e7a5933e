"""An item list as flat entries, one for each item or way, whether it was written as TOML or as CSV."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError, suggestion
from ram_tui.files.sheet import read_sheet
from ram_tui.files.table import column_name, split_heading
from ram_tui.files.text import printable, quoted
from ram_tui.files.toml import MAX_BYTES
from ram_tui.methods.mttr.equipment import TIMES
from ram_tui.methods.mttr.standards import LARGEST, MINUTES, read_number
from ram_tui.model.inputs.units import FRACTION, PLAIN, Measure
from ram_tui.notes import tell

MOST_ENTRIES = 20_000
SMALLEST = 1e-9

SPREADS = tuple(f"{time}_{spread}" for time in TIMES for spread in ("sd", "variance"))
SETTINGS = ("policy", "resolution", "checkout_each_try", "spare_each_try", "crew", "false_alarms", "false_removals")
FIELDS = (
    *("set", "name", "element", "indication", "order", "access", "rate", "quantity"),
    *TIMES,
    *SPREADS,
    *SETTINGS,
)
_TEXTS = ("set", "name", "element", "indication", "access", "policy")
_OTHER_NAMES = {
    "item": "name",
    "failure_rate": "rate",
    "qty": "quantity",
    "fault_isolation": "isolation",
    "check_out": "checkout",
    "start_up": "startup",
}
_FREE_TEXT = re.compile(r"(?:note|remark|comment|description|part_number)s?")
_OTHER_UNIT = re.compile(r"mtbf.*|.*_(?:h|hrs?|hours?|s|secs?|seconds)")
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}

Value = str | float


@dataclass(frozen=True)
class Entry:
    """One item or way as it was written, with its place in the file for error messages."""

    place: str
    values: Mapping[str, Value]
    """Only the fields that are filled in."""

    def error(self, field: str, why: str) -> InputError:
        return InputError(printable(f"{self.place}, {field}: {why}{'' if why.endswith(('.', '?')) else '.'}"))

    def text(self, field: str) -> str:
        value = self.values.get(field, "")
        return " ".join(value.split()) if isinstance(value, str) else f"{value:.15g}"

    def number(self, field: str, *, least: float = 0, most: float = LARGEST) -> float:
        if field not in self.values:
            raise self.error(field, "missing")
        value = self.values[field]
        try:
            number = read_number(value, _measure(field), field) if isinstance(value, str) else value
        except InputError as error:
            raise self.error(field, str(error)) from None
        return self.within(field, number, least=least, most=most)

    def within(self, field: str, number: float, *, least: float = 0, most: float = LARGEST) -> float:
        if not least <= number <= most:
            raise self.error(field, f"must be at least {least:g}" if number < least else f"must be at most {most:g}")
        if 0 < number < SMALLEST:
            raise self.error(field, f"must be 0 or at least {SMALLEST:g}")
        return number

    def truth(self, field: str) -> bool:
        if (truth := _TRUTH.get(self.text(field).casefold())) is None:
            raise self.error(field, f"expected true or false, found {quoted(self.text(field))}")
        return truth


def _measure(field: str) -> Measure:
    if field.endswith("_sd"):
        return MINUTES
    return FRACTION if field.startswith("false_") else PLAIN


def field_name(heading: str) -> str:
    """The field that a heading means: `Fault isolation (min)` is `isolation`. Only a default unit is dropped."""
    name = re.sub(r"_min(?:s|utes)?$|(?<=rate)_(?:fpmh|per_million_h(?:rs?|ours)?)$", "", column_name(heading))
    return _OTHER_NAMES.get(name, name)


def csv_entries(path: Path, encoding: str | None = None, worksheet: str | None = None) -> list[Entry]:
    sheet = read_sheet(path, expect=(*FIELDS, *_OTHER_NAMES), limit=MAX_BYTES, encoding=encoding, worksheet=worksheet)
    _check_count(len(sheet.rows), sheet.name)
    written = {column: _name_and_unit(column, heading) for column, heading in sheet.headings.items()}
    by_name = {name: column for column, (name, _) in written.items()}
    names = _fields([name for name, _ in written.values()], FIELDS, f"{sheet.name}, column names")
    if len(by_name) < len(written):
        raise InputError(f"{sheet.name}, column names: one time has two columns, in different units.")
    columns = {field: by_name[name] for field, name in names.items()}
    sheet.use(*columns.values())
    entries = []
    for row in sheet.rows:
        values: dict[str, Value] = {}
        for field, column in columns.items():
            if text := row.text(column):
                numeric = field not in _TEXTS and re.fullmatch(r"[0-9.,'\u2019\s]+", text)
                if unit := written[column][1]:
                    values[field] = row.quantity(column, MINUTES, unit) or 0.0
                else:
                    values[field] = (row.number(column) or 0.0) if numeric else text
        entries.append(Entry(f"{sheet.name}, line {row.line}", values))
    for name, unit in written.values():
        if unit:
            tell(f"{sheet.name}: {name} is converted from {printable(unit)} to minutes.")
    return entries


def _name_and_unit(column: str, heading: str) -> tuple[str, str]:
    """A column's name, and its unit if it is a time that is not in minutes."""
    stem, unit = split_heading(heading)
    is_time = field_name(stem).removesuffix("_sd") in TIMES
    return (column_name(stem), unit) if unit and is_time and field_name(column) not in FIELDS else (column, "")


def toml_entries(data: Mapping[str, Any], name: str) -> list[Entry]:
    """The entries of a TOML item list.

    Each entry takes the settings that it lacks from its [[set]], and those from the top of the file.
    """
    top = _table(data, ("title", "set", "item", "way", *SETTINGS), name)
    defaults = _values(top, SETTINGS, name)
    sets: dict[str, dict[str, Value]] = {}
    members = list(_members(top, name, {}))
    for place, table in _tables(top, "set", name):
        table = _table(table, ("name", "item", "way", *SETTINGS), place)
        settings = _values(table, ("name", *SETTINGS), place)
        if not (set_name := Entry(place, settings).text("name")) or set_name.casefold() in sets:
            raise InputError(f"{place}: each set needs a name of its own.")
        sets[set_name.casefold()] = {key: value for key, value in settings.items() if key != "name"}
        members += _members(table, place, {"set": set_name})
    _check_count(len(members), name)
    if unused := sets.keys() - {member.text("set").casefold() for member in members}:
        raise InputError(f"{name}: no item belongs to the set {quoted(min(unused))}. Give each item its set.")
    return [
        Entry(member.place, {**defaults, **sets.get(member.text("set").casefold(), {}), **member.values})
        for member in members
    ]


def _members(parent: Mapping[str, Any], parent_place: str, inherited: Mapping[str, Value]) -> Iterator[Entry]:
    for kind in ("item", "way"):
        for place, table in _tables(parent, kind, parent_place):
            known = [field for field in FIELDS if field not in inherited and (kind == "way" or field != "element")]
            entry = Entry(place, {**inherited, **_values(_table(table, known, place), known, place)})
            if kind == "way" and "element" not in entry.values:
                raise entry.error("element", "missing")
            yield entry


def _tables(parent: Mapping[str, Any], kind: str, place: str) -> Iterator[tuple[str, Mapping[str, Any]]]:
    tables = parent.get(kind, [])
    for number, table in enumerate(tables if isinstance(tables, list) else [tables], 1):
        if not isinstance(table, dict):
            raise InputError(f"{place}: write each {kind} as a table, under [[{kind}]].")
        name = f" ({quoted(table['name'])})" if isinstance(table.get("name"), str) else ""
        yield f"{place}, {kind} {number}{name}", table


def _table(table: Mapping[str, Any], known: Collection[str], place: str) -> dict[str, Any]:
    return {field: table[key] for field, key in _fields(table, known, place).items()}


def _fields(headings: Collection[str], known: Collection[str], place: str) -> dict[str, str]:
    """The heading under which each field is written. Free text is passed over."""
    fields: dict[str, str] = {}
    for heading in (heading for heading in headings if not _FREE_TEXT.fullmatch(heading)):
        field = next((each for each in (heading, field_name(heading), heading[:-1]) if each in known), None)
        if field is None or (field == heading[:-1] and not heading.endswith("s")):
            listed = ", ".join(each for each in known if each not in SPREADS)
            hint = suggestion(heading, known) or f" The fields here are {listed}; free text goes under note."
            if _OTHER_UNIT.fullmatch(column_name(heading)):
                hint = " Times must be in minutes or have a unit, and the rate in failures per million hours."
            raise InputError(f"{place}: unknown field {quoted(heading)}.{hint}")
        if fields.setdefault(field, heading) != heading:
            raise InputError(f"{place}: {quoted(fields[field])} and {quoted(heading)} are the same field.")
    return fields


def _values(table: Mapping[str, Any], fields: Collection[str], place: str) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for field in (field for field in table if field in fields):
        value = table[field]
        if isinstance(value, list) and field in TIMES and all(type(step) in (str, int, float) for step in value):
            value = " + ".join(map(str, value))
        if isinstance(value, bool):
            value = str(value).lower()
        if not isinstance(value, str | int | float):
            raise InputError(f"{place}, {field}: expected one number, or text in quotes.")
        if str(value).strip():
            values[field] = value if isinstance(value, str) else float(value)
    return values


def _check_count(count: int, name: str) -> None:
    if count > MOST_ENTRIES:
        raise InputError(f"{name} has more than the limit of {MOST_ENTRIES} items and ways.")
