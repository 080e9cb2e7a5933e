"""The usual spellings of `ram run` and `ram sweep`, read without cyclopts.

Importing cyclopts would take a quarter of the time of `ram run`, and of the part of a sweep that workers cannot share.
Anything else, help and mistakes included, is left to cyclopts, and a test holds that the two read the same words alike.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, get_args

Job = Callable[[], None]
Given = Mapping[str, Sequence[Any]]
"""The values after each flag."""

_SWITCHES = ("--corrected", "--recompute")
_REPEATED = ("--set", "--report", "--vary", "--result")
_FILE = "FILE"


def quick_job(words: Sequence[str]) -> Job | None:
    """The job that this command line asks for, or None if it is not of the usual kind."""
    reader = {"run": _run, "sweep": _sweep}.get(words[0]) if words else None
    return reader(words[1:]) if reader else None


def _run(words: Sequence[str]) -> Job | None:
    from ram_tui.cli.output import Format
    from ram_tui.cli.run_job import SUFFIXES, ReportName, run_job

    patterns = {"--report": "|".join(get_args(ReportName)), "--format": "|".join(get_args(Format))}
    given = _read(words, [f"--{flag}" for flag in SUFFIXES], patterns)
    if given is None:
        return None
    return partial(
        run_job,
        **_shared(given),
        report=tuple(given.get("--report", ())),
        paths={flag: _path(given, f"--{flag}") for flag in SUFFIXES},
        turn_days=None,
    )


def _sweep(words: Sequence[str]) -> Job | None:
    paths = ("--cases", "--par", "--csv", "--xlsx", "--plot")
    given = _read(words, ["--vary", "--result", *paths], {"--format": "text|json", "--workers": "[1-9][0-9]{0,3}"})
    if given is None:
        return None
    from ram_tui.cli.sweep_job import sweep_job

    files: dict[str, Any] = {flag.removeprefix("--"): _path(given, flag) for flag in paths}
    return partial(
        sweep_job,
        **_shared(given),
        **files,
        vary=given.get("--vary", ()),
        result=given.get("--result", ()),
        workers=int(given.get("--workers", [1])[0]),
        scheduler=None,
    )


def _read(words: Sequence[str], free: Collection[str], patterns: Mapping[str, str]) -> Given | None:
    """A command's own flags take any word if they are `free`, or else one that fits their pattern."""
    flags = {*_SWITCHES, "--set", *free, *patterns}
    given: dict[str, list[str]] = {}
    rest = iter(words)
    for word in rest:
        flag = word if word in flags else _FILE
        value = "on" if flag in _SWITCHES else word if flag == _FILE else next(rest, "")
        if not re.fullmatch(patterns.get(flag, r"[^-\[{\s].*"), value) or (flag in given and flag not in _REPEATED):
            return None
        given.setdefault(flag, []).append(value)
    return given


def _shared(given: Given) -> dict[str, Any]:
    return {
        "file": _path(given, _FILE),
        "settings": tuple(given.get("--set", ())),
        "corrected": "--corrected" in given,
        "recompute": "--recompute" in given,
        "format": given.get("--format", ["text"])[0],
    }


def _path(given: Given, flag: str) -> Path | None:
    return Path(given[flag][0]) if flag in given else None
