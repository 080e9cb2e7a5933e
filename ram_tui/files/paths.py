"""Paths as people type them, or as a file manager drops them into a terminal: quoted, escaped or with wildcards."""

import glob
import os
import re
import shlex
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path


def dropped_path(text: str, folder: Path) -> Path:
    """The path in `text`, which may be quoted, have escaped blanks or be a file: address. It is taken from `folder`.

    A file that has just this name, quotes and all, comes first.
    """
    text = text.strip()
    if not os.path.lexists(folder / text):
        text = _unquoted(text)
    return folder / os.path.expanduser(text)


def _unquoted(text: str) -> str:
    if powershell := re.fullmatch(r"& '(.*)'", text):
        return powershell[1].replace("''", "'")
    # On Windows a backslash parts folders. Elsewhere a shell would read it, and the quotes, as an escape.
    if os.sep == "/" and (text.startswith(("'", '"')) or re.search(r"\\\W", text)):
        with suppress(ValueError):
            [text] = shlex.split(text)
            return _local(text)
    return _local(text[1:-1] if re.fullmatch("'.*'", text) else text.strip('"'))


def _local(text: str) -> str:
    if address := re.fullmatch(r"file://(?:localhost)?(/.*)", text, re.IGNORECASE):
        from urllib.request import url2pathname

        return url2pathname("/" + address[1].lstrip("/"))
    return text


def with_wildcards_expanded(paths: Iterable[Path]) -> list[Path]:
    """Replace each path that has * or ? with its matches, in any letter case. One that matches nothing stays.

    PowerShell and cmd leave wildcards to the program.
    """
    return [found for path in paths for found in _matches(path) or [path]]


def has_wildcards(name: str | Path) -> bool:
    return "*" in str(name) or "?" in str(name)


def _matches(path: Path) -> list[Path]:
    if not has_wildcards(path) or os.path.lexists(path) or "\x00" in str(path):
        return []
    pattern = os.path.join(*map(_pattern, path.parts))
    return sorted(map(Path, glob.glob(pattern, recursive=True)), key=lambda found: (str(found).casefold(), found))


def _pattern(part: str) -> str:
    """Brackets are ordinary letters, as in "Orbiter [old]"."""
    if not has_wildcards(part):
        return glob.escape(part)
    return "".join(f"[{one.lower()}{one.upper()}]" if one.isalpha() or one == "[" else one for one in part)
