"""Comparing our report screens and .ASC text with the 1996 program's."""

import math
import re
from datetime import datetime
from itertools import zip_longest
from pathlib import Path

from ram_tui.reports.legacy import REPORTS
from ram_tui.reports.legacy.asc import asc_text

RECORDED = Path(__file__).parents[1] / "recorded" / "reports"
NAME, TITLE, COMMENT = "CASE", "A title", "A comment"
ITS_CLOCK = datetime(1997, 1, 3, 7, 43, 10)
NEXT_SCREEN = "\n===\n"

_NUMBER = re.compile(r"-?\d*\.?\d+(?:E[-+]\d+)?")
_SHARE = re.compile(r"CURRENT SCHEDULED MAINTENANCE PERCENT.*\n.*\n")
# Words by which to know the program's explanatory sentences. Ours are worded anew, with the same numbers.
_SENTENCE = re.compile(
    "for a single|based upon red|Note|NOTE|note:|Mission MA's|computed from|available hrs|posn manning|upon a weighted"
    "|dj MTBM includes|resulting in a|probability of|FRACTION OFF V|performed off|separates MTBM"
)


def our_screens(results):
    screens = (
        screen for report in REPORTS for page in report.pages for screen in page.screens(results, NAME, ITS_CLOCK)
    )
    return NEXT_SCREEN.join("\n".join([*screen.lines, f"{screen.question}?"]) for screen in screens) + "\n"


def our_asc(results):
    return asc_text(results, NAME, TITLE, COMMENT, ITS_CLOCK)


def differences(ours, theirs):
    """The pairs of lines that differ in any character, but for a sentence's words or a number's last digit."""
    pairs = zip_longest(ours.split("\n"), theirs.split("\n"), fillvalue="(no line)")
    return [(our, their) for our, their in pairs if our != their and not _alike(our, their)]


def _alike(our, their):
    numbers = _NUMBER.findall(our), _NUMBER.findall(their)
    if _SENTENCE.search(their):
        return numbers[0] == numbers[1]
    same_words = _NUMBER.sub("#", our).split() == _NUMBER.sub("#", their).split()
    # The program takes 1 - (1 - R), which leaves a reliability near 0 an absolute error of some 1e-16.
    close = all(
        math.isclose(float(a), float(b), rel_tol=1.01e-6, abs_tol=1e-14) for a, b in zip(*numbers, strict=False)
    )
    return same_words and close and numbers[0] != numbers[1]


def asc_differences(results, inputs, theirs):
    """Unless it is typed, the scheduled share that the program prints is left from its start or from loading."""
    texts = our_asc(results), theirs
    usual = inputs.get("scheduled_method") == "equations" and "name.tail_group" not in inputs
    return differences(*(text if usual or "scheduled_share" in inputs else _SHARE.sub("", text) for text in texts))
