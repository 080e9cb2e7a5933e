"""The TOML case file, which holds everything in a case and lists only what differs from the default vehicle."""

import re
from collections.abc import Iterator
from typing import Any

from ram_tui.errors import InputError, suggestion
from ram_tui.files.cst import require_one
from ram_tui.files.text import line_at, printable, quoted
from ram_tui.files.toml import parse_toml
from ram_tui.files.values import parse_value
from ram_tui.model import fields
from ram_tui.model.case import Case, refusal, restore
from ram_tui.model.fields import Text
from ram_tui.model.ranges import FLAG

FORMAT = 1


def dumps(case: Case) -> str:
    """The text of a case file."""
    require_one(case)
    tables: dict[str, list[str]] = {"": [f"format = {FORMAT}"]}
    for name, value in case.changes().items():
        table, _, key = name.rpartition(".")
        idle = name == "dry_weight" and case["mode"] and None not in case["weight"]
        remark = "  # Not used in modes 1 and 2 while every weight is given." if idle else ""
        tables.setdefault(table, [f"[{table}]"]).append(f"{key} = {literal(value)}{remark}")
    return "\n\n".join("\n".join(lines) for lines in tables.values()) + "\n"


def literal(value: str | float) -> str:
    """A value in TOML, with every digit."""
    if isinstance(value, str):
        return f'"{"".join(map(_escaped, value))}"'
    return str(int(value)) if value % 1 == 0 and abs(value) < 1e15 else repr(float(value))


def _escaped(character: str) -> str:
    if character in '"\\':
        return "\\" + character
    if "\ud800" <= character <= "\udfff":
        return "\ufffd"  # Half a character, as an undecodable command line gives. TOML has no way to write it.
    if character.isprintable():
        return character
    return f"\\u{ord(character):04X}" if character <= "\uffff" else f"\\U{ord(character):08X}"


def loads(text: str, name: str) -> Case:
    """The case in the text of a case file, which messages call `name`."""
    name = printable(name)
    if declared := re.match(r"\s*+format *= *([0-9]+)[ \t]*[#\n]", text):
        _check_format(declared[1], name)  # A newer file may not even be TOML that we can parse.
    data = parse_toml(text, name)
    if not data:
        raise InputError(f"{name} is empty. A case file starts with format = {FORMAT}.")
    _check_format(data.pop("format", FORMAT), name)
    case, seen = Case(), set()
    # A value for all subsystems comes before those for one, wherever it stands.
    for key, value in sorted(entries(data), key=lambda entry: "." in entry[0]):
        try:
            if key.partition(".")[0] not in fields.FIELDS and suggestion(key, ["format"]):
                raise InputError(f"There is no input called {quoted(key)}. Did you mean format?")
            if (known := fields.lookup(key)[0].name + key.strip().partition(".")[2]) in seen:
                raise InputError(f"{quoted(key)} is given twice.")
            seen.add(known)
            case = restore(case, {key: _value(key, value)})
        except InputError as error:
            raise InputError(f"{name}{_place(text, key)}: {error}{_misfiled(key)}") from None
    return case


def entries(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value of nested tables, under its dotted name."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from entries(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _check_format(number: Any, name: str) -> None:
    text = str(number).strip()
    if re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", text) and float(text) > FORMAT:
        raise InputError(f"{name} has format {text}, from a newer RAM. This one reads format {FORMAT}: upgrade it.")
    if text not in (str(FORMAT), f"{FORMAT}.0"):
        raise InputError(f"{name}: expected format = {FORMAT}, found {quoted(text)}.")


def _value(key: str, value: Any) -> Any:
    field, member = fields.lookup(key)
    if isinstance(value, list):
        raise InputError(f"{printable(key)} takes one value, not a list: a case file holds one vehicle.")
    if isinstance(value, str):
        return value if isinstance(field.allowed, Text) else parse_value(key, value)
    if isinstance(value, bool) and field.allowed != FLAG:
        raise refusal(key, field, field.allowed_for(member), str(value).lower())
    return float(value) if isinstance(value, int) else value


def _misfiled(key: str) -> str:
    """A hint for an input that was added at the end of a file, where it falls into the last table."""
    table, _, last = key.rpartition(".")
    if table and last in fields.FIELDS and fields.FIELDS[last].axis is None:
        return f" If you mean the input {last}, put it above the first [table]."
    return ""


def _place(text: str, key: str) -> str:
    """The line of a key, since tomllib keeps none: where its parts are found one after another."""
    position = 0
    for part in key.split(".")[:4]:
        pattern = rf"""^[^#\n]*?(?<![\w-])({re.escape(part[:200])})["']?[ \t]*[=.\]]"""
        found = re.compile(pattern, re.I | re.M).search(text, text.rfind("\n", 0, position) + 1)
        if not found:
            return ""
        position = found.start(1)
    return f", line {line_at(text, position)}"
