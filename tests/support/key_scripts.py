"""Typing a key script into our menus, and comparing screens and files with the 1996 program's."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ram_tui.menus import main
from ram_tui.menus.filing import PROCEED
from ram_tui.menus.prompt import Prompt
from ram_tui.menus.replay import keys_in, screen, turns
from ram_tui.menus.session import Session
from ram_tui.workspace import Workspace
from tests.support import printouts

RECORDED = Path(__file__).parents[1] / "recorded" / "keys"
SCRIPTS = sorted(path.stem for path in RECORDED.glob("*.keys"))
"""NAME.keys is typed. NAME.screens and the folder NAME hold what the 1996 program then showed and wrote."""

CLOCK = re.compile(r"(DATE|TIME): \d\d[-:]\d\d[-:]\d+")
_TOKEN = re.compile(r"-?\d*\.?\d+(?:E[-+]\d+)?|[A-Za-z]+")
_ROW = re.compile(r" *(\d+ |Average|TOT=|TOTAL WGT|Total|OVERALL|Direct manhrs|Manpower reqd|.*(  +[\d.E+-]+){3}$)")
_AT_A_FIXED_PLACE = ("ENTER VEHICLE/FILE NAME", "ENTER NEW NAME", "ENTER RETURN .... ", PROCEED)


class Shown(NamedTuple):
    question: str
    lines: list[str]
    is_report: bool
    title: str


def keys_of(script: str) -> list[str]:
    return [key.text for key in keys_in((RECORDED / f"{script}.keys").read_text())]


def our_screens(keys: Sequence[str], folder: Path) -> list[Shown]:
    session = Session(main.start(Workspace(folder)))
    prompts = (turn.prompt for turn in turns(session, keys_in("".join(f"{key}\n" for key in keys))) if turn.prompt)
    return [shown_at(prompt) for prompt in prompts]


def shown_at(prompt: Prompt) -> Shown:
    view = prompt.view()
    return Shown(prompt.question, screen(replace(prompt, view=lambda: view)), view.lines is not None, view.title)


def screens_in(text: str) -> list[list[str]]:
    """The screens of a file that `--screens` wrote, without their answers."""
    screens = re.split(r"^=== screen \d+\n", text, flags=re.MULTILINE)[1:]
    return [[line for line in each.splitlines() if not line.startswith(">>> ")] for each in screens]


def files_in(folder: Path) -> dict[str, str]:
    return {path.name: path.read_bytes().decode("cp437") for path in folder.glob("*")}


def steps_differing(ours: Sequence[Shown], theirs: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first prompt at which the two programs ask different questions."""
    for number, (our, their) in enumerate(zip_longest(ours, theirs), 1):
        # With a typed reliability, the tank's question ends differently.
        question = our and re.sub("(?<=OR RETURN TO )KEEP.*", "USE COMPUTED", our.question)
        if not (our and their and _asks(their, question)):
            yield f"screen {number}: we ask {question!r}, and it shows {their and their[-1]!r}"
            return


def _asks(lines: Sequence[str], question: str) -> bool:
    """A question at a fixed place may be printed over older text."""
    if any(line.strip() == f"{question}?" for line in lines):
        return True
    return question in _AT_A_FIXED_PLACE and any(f"{question}?" in line for line in lines)


def screens_differing(
    ours: Sequence[Shown], theirs: Sequence[Sequence[str]], stale: Collection[int] = ()
) -> Iterator[str]:
    """Reports must agree line by line. An input screen must have the 1996 rows, in order, with their numbers."""
    for number, (our, their) in enumerate(zip(ours, theirs, strict=False), 1):
        if number in stale:
            continue
        found = _lines_differing(_report(our.lines), _report(their)) if our.is_report else _rows_missing(our, their)
        yield from (f"screen {number}: {difference}" for difference in found)


def _report(lines: Sequence[str]) -> str:
    """Without blank lines, and without the pauses that stay on a screen that scrolls."""
    return "\n".join(line for line in lines if line.strip() and not line.startswith(("Enter return...?", "Redo from")))


def _lines_differing(ours: str, theirs: str) -> list[str]:
    pairs = printouts.differences(CLOCK.sub("", ours), CLOCK.sub("", theirs))
    return [f"ours {our!r}, its {their!r}" for our, their in pairs]


def _rows_missing(our: Shown, their: Sequence[str]) -> Iterator[str]:
    """What stands above an answered question is left from an earlier screen."""
    questions = [place for place, line in enumerate(their) if "?" in line]
    drawn = questions[-2] + 1 if len(questions) > 1 else 0
    tokens, start = _TOKEN.findall("\n".join(our.lines)), 0
    for line in filter(_ROW.match, their[drawn:]):
        wanted = _TOKEN.findall(line)
        places = range(start, len(tokens) - len(wanted) + 1)
        found = next((place for place in places if all(map(_same, tokens[place : place + len(wanted)], wanted))), None)
        if found is None:
            yield f"we lack the row {line!r}"
            return
        start = found + len(wanted)


def _same(our: str, their: str) -> bool:
    if our[-1].isdigit() and their[-1].isdigit():
        return math.isclose(float(our), float(their), rel_tol=1.01e-6, abs_tol=1e-12)
    return our == their


def files_differing(ours: Mapping[str, str], theirs: Mapping[str, str]) -> Iterator[str]:
    if set(ours) != set(theirs):
        yield f"we write {sorted(ours)}, and it writes {sorted(theirs)}"
    for name in sorted(set(ours) & set(theirs)):
        yield from (f"{name}: {difference}" for difference in _lines_differing(ours[name], _unspoilt(theirs[name])))


def _unspoilt(text: str) -> str:
    """Viewing its summary gives a tank that was never computed 1 action, which it then saves."""
    return text.replace("\r\n1,0,0,0,1\r\n", "\r\n1,0,0,0,0\r\n")
