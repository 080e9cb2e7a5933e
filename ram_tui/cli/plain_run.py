"""The usual spellings of `ram run`, read without cyclopts.

Scripts call `ram run` once for each vehicle, and importing cyclopts would take a quarter of its time. Anything else,
help and mistakes included, is left to cyclopts, and a test holds that the two read the same words alike.
"""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, get_args

from ram_tui.cli.output import Format
from ram_tui.cli.run_job import SUFFIXES, ReportName, run_job

_SWITCHES = ("--corrected", "--recompute")
_REPEATED = ("--set", "--report")
_CHOICES = {"--report": get_args(ReportName), "--format": get_args(Format)}
_VALUED = {*_REPEATED, *_CHOICES, *(f"--{flag}" for flag in SUFFIXES)}
_FILE = "FILE"


def plain_run(words: Sequence[str]) -> Callable[[], None] | None:
    """The job that these arguments ask for, or None if they are not of the usual kind."""
    given: dict[str, list[Any]] = {}
    rest = iter(words)
    for word in rest:
        flag = word if word in _SWITCHES or word in _VALUED else _FILE
        value = "on" if flag in _SWITCHES else word if flag == _FILE else next(rest, "")
        unusual = not value or value[0] in "-[{" or value not in _CHOICES.get(flag, [value])
        if unusual or (flag in given and flag not in _REPEATED):
            return None
        given.setdefault(flag, []).append(value)

    def path(flag: str) -> Path | None:
        return Path(given[flag][0]) if flag in given else None

    return partial(
        run_job,
        path(_FILE),
        tuple(given.get("--report", ())),
        given.get("--format", ["text"])[0],
        tuple(given.get("--set", ())),
        {flag: path(f"--{flag}") for flag in SUFFIXES},
        corrected="--corrected" in given,
        recompute="--recompute" in given,
        turn_days=None,
    )
