"""Saving a case file over an older one, whose comments and order it keeps."""

import os
from collections import Counter
from collections.abc import MutableMapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.atomic import write_text
from ram_tui.files.text import MEGABYTE, printable, read_text
from ram_tui.files.toml import comments, standard_toml
from ram_tui.files.toml_case import ORIGINS, RELEASED_REMARK, contents, dumps, literal, loads, split_origin
from ram_tui.files.values import parse_value
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS
from ram_tui.notes import listening


def write_case(path: str | Path, case: Case) -> None:
    """Save a case as TOML, whatever the path's suffix."""
    old = ""
    if os.path.isfile(path):
        with suppress(InputError):
            old = read_text(path, limit=MEGABYTE)
    write_text(path, resaved(old, case))


def resaved(old: str, case: Case) -> str:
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
    return text.rstrip("\n") + "\n" + "\n" * bool(lines) + "".join(lines)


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
    """What a value stands for, so that "75000 kg" stays as it is written while it holds."""
    return parse_value(split_origin(name)[1], str(written)) if isinstance(written, str) else written


def _all_are(value: Any, name: str, members: tuple[str, ...], wanted: dict[str, Any]) -> bool:
    return all(wanted.get(f"{name}.{member}") == value for member in members)
