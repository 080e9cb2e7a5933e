"""Wildcards in file names, which PowerShell and cmd leave to the program."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path


def with_wildcards_expanded(paths: Iterable[Path]) -> list[Path]:
    """Each path with * or ? gives way to what it matches, in any letter case. One that matches nothing stays."""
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
