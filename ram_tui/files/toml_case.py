"""The TOML case file, which holds everything in a case and lists only what differs from the default vehicle.

Saving over an older file keeps its comments and its order.
"""

import os
import re
from collections import Counter
from collections.abc import Iterator, MutableMapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError, suggestion
from ram_tui.files.cst import require_one
from ram_tui.files.saving import write_text
from ram_tui.files.text import MEGABYTE, line_at, printable, quoted, read_text
from ram_tui.files.toml import comments, parse_toml, standard_toml
from ram_tui.files.unrecorded import with_record
from ram_tui.files.values import parse_value
from ram_tui.model import frozen
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case, refusal, restore
from ram_tui.model.inputs.fields import FIELDS, FLAG, Choice, Frozen, FrozenChoice, Text, TypedOrFrozen
from ram_tui.notes import listening

FORMAT = 2
"""The newest format. It adds the tables in ORIGINS to format 1, and every value outside them was typed."""
ORIGINS = {"frozen": Frozen, "typed_or_frozen": TypedOrFrozen}
RELEASED_REMARK = "# An estimate releases these. Move a value that you type to the table without the prefix."


def dumps(case: Case) -> str:
    """The text of a case file."""
    tables: dict[str, list[str]] = {"": []}
    for name, value in contents(case).items():
        table, _, key = name.rpartition(".")
        idle = name == "dry_weight" and case["mode"] and None not in case["weight"]
        remark = "  # Not used in modes 1 and 2 while every weight is given." if idle else ""
        heading = f"[{table}]  {RELEASED_REMARK}" if split_origin(name)[0] else f"[{table}]"
        tables.setdefault(table, [heading]).append(f"{key} = {literal(value)}{remark}")
    return "\n\n".join("\n".join(lines) for lines in tables.values()) + "\n"


def contents(case: Case) -> dict[str, Any]:
    """Each value of a case's file under its dotted key, in the oldest format that gives the same case back."""
    require_one(case)
    changes, held = case.changes(), frozen.frozen_values(case)
    unmarked = {name: str(value) if isinstance(value, str) else float(value) for name, value in held.items()}
    if with_record(restore(case, unmarked)) == case:
        return {"format": 1, **changes}
    typed = {name: value for name, value in changes.items() if name not in held}
    doubtful = {f"typed_or_frozen.{name}": it for name, it in held.items() if isinstance(it, TypedOrFrozen)}
    certain = {f"frozen.{name}": it for name, it in held.items() if not isinstance(it, TypedOrFrozen)}
    return {"format": FORMAT, **typed, **doubtful, **certain}


def split_origin(key: str) -> tuple[str, str]:
    """The name in ORIGINS that a key starts with, if any, and the name of its input."""
    origin, dot, name = key.partition(".")
    return (origin.lower(), name) if dot and origin.lower() in ORIGINS else ("", key)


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
        raise InputError(f"{name} is empty. A case file starts with format = 1.")
    # RAM always writes the format. A file without one was written by hand, so its values were typed.
    number = _check_format(data.pop("format", FORMAT), name)
    case, seen, has_record = Case(), set(), number > 1
    # A value for all subsystems comes before those for one, wherever it stands.
    for key, value in sorted(entries(data), key=lambda entry: "." in split_origin(entry[0])[1]):
        origin, input_name = split_origin(key)
        try:
            if input_name.partition(".")[0] not in fields.FIELDS and suggestion(key, ["format"]):
                raise InputError(f"There is no input called {quoted(key)}. Did you mean format?")
            if (known := fields.lookup(input_name)[0].name + input_name.strip().partition(".")[2]) in seen:
                raise InputError(f"{quoted(input_name)} is given twice.")
            seen.add(known)
            case = restore(case, {input_name: _value(input_name, value)})
            if origin:
                case, has_record = _marked(case, input_name, origin), True
        except InputError as error:
            raise InputError(f"{name}{_place(text, key)}: {error}{_misfiled(key)}") from None
    return case if has_record else with_record(case)


def _marked(case: Case, name: str, origin: str) -> Case:
    """The case with an input marked as the table that it stood in says."""
    field, member = fields.lookup(name)
    if field.name not in fields.FREEZABLE:
        raise InputError(f"{field.name} cannot be frozen, so it does not belong under [{origin}].")
    given = [(name, case[name])] if member else frozen.entries(case, field.name)
    mark = FrozenChoice if isinstance(field.allowed, Choice) else ORIGINS[origin]
    return restore(case, {one: mark(value) for one, value in given if value is not None})


def entries(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value of nested tables, under its dotted name."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from entries(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _check_format(number: Any, name: str) -> int:
    text = str(number).strip()
    if re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", text) and float(text) > FORMAT:
        raise InputError(
            f"{name} has format {text}, from a newer RAM. This one reads formats up to {FORMAT}: upgrade it."
        )
    for known in range(1, FORMAT + 1):
        if text in (str(known), f"{known}.0"):
            return known
    raise InputError(f"{name}: expected format = 1 or {FORMAT}, found {quoted(text)}.")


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
    if table and table not in ORIGINS and last in fields.FIELDS and fields.FIELDS[last].axis is None:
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


def write_case(path: str | Path, case: Case) -> None:
    """Save a case as TOML, whatever the path's suffix."""
    old = ""
    if os.path.isfile(path):
        with suppress(InputError):
            old = read_text(path, limit=MEGABYTE)
    write_text(path, text_to_save(old, case))


def text_to_save(old: str, case: Case) -> str:
    """The text for a case, with every comment of the `old` text."""
    text = dumps(case)
    if not old.strip():
        return text
    with suppress(InputError), listening():
        loads(old, "")
        old = standard_toml(old)
        edited = _edited(old, case)
        if edited and loads(edited, "") == case:
            text = edited
    # What stood beside a value that has gone is kept at the end.
    orphans = Counter(comments(old)) - Counter(comments(text))
    del orphans[RELEASED_REMARK]
    lines = [printable(comment.expandtabs()) + "\n" for comment in orphans.elements()]
    text = text.rstrip("\n") + "\n"
    return f"{text}\n{''.join(lines)}" if lines else text


def _edited(old: str, case: Case) -> str | None:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    wanted = contents(case)
    try:
        document = tomlkit.parse(old)
        _update(document, "", wanted)
        for name, value in wanted.items():
            *stems, key = name.split(".")
            table: Any = document
            for stem in stems:
                spelling = next((known for known in table if known.lower() == stem), stem)
                if spelling not in table:
                    table[spelling] = tomlkit.table()
                    if stem not in ORIGINS and split_origin(name)[0]:
                        table[spelling].comment(RELEASED_REMARK)
                table = table[spelling]
            table[key] = tomlkit.value(literal(value))
        return tomlkit.dumps(document)
    except (TOMLKitError, TypeError, KeyError):
        return None


def _update(table: MutableMapping[str, Any], prefix: str, wanted: dict[str, Any]) -> None:
    """Give each key its value and take it off `wanted`. Remove the keys that are not wanted."""
    import tomlkit

    for key, present in list(table.items()):
        name = prefix + key.lower()
        if isinstance(present, MutableMapping):
            _update(present, f"{name}.", wanted)
            if not present:
                del table[key]
        elif name in wanted:
            if _meant(name, present) != (value := wanted.pop(name)):
                table[key] = tomlkit.value(literal(value))
        elif (
            name in FIELDS and (axis := FIELDS[name].axis) and _all_are(_meant(name, present), name, axis.keys, wanted)
        ):
            for member in axis.keys:
                del wanted[f"{name}.{member}"]
        else:
            del table[key]


def _meant(name: str, written: Any) -> Any:
    """The value that a written one stands for. If that is unchanged, a text such as "75000 kg" is left as it is."""
    return parse_value(split_origin(name)[1], str(written)) if isinstance(written, str) else written


def _all_are(value: Any, name: str, members: tuple[str, ...], wanted: dict[str, Any]) -> bool:
    return all(wanted.get(f"{name}.{member}") == value for member in members)
