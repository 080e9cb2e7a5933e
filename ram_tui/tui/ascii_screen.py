"""The screen in ASCII, for a terminal that cannot show Unicode."""

import codecs
import re
import unicodedata
from functools import cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from ram_tui.reports.text import encodable

_SCREEN_SIGNS = {
    **dict.fromkeys(map(chr, range(0x2500, 0x2580)), "+"),  # The corners and joints of frames
    **dict.fromkeys("─━", "-"),
    **dict.fromkeys("│┃║▕", "|"),
    **dict.fromkeys("“”", '"'),
    **dict(zip("═▀▲▼↑↓►✗\u2019", "=#^v^v>X'", strict=True)),
    "←": "<-",
}
_IN_ONE_CELL = {"…": "~", "←": "<", "→": ">"}
"""For a line that has no room to spare. Other signs would mislead if they were cut: 10² is not 102."""
_SIGN_OR_SPARE_ROOM = re.compile(r"(?<= ) +|(?<=═)═+|(?P<sign>[^\x00-\x7f])")


def needs_ascii(encoding: str, terminal_type: str) -> bool:
    """Whether to draw in ASCII. `terminal_type` is TERM: DEC's terminals, and serial consoles, predate Unicode."""
    return codecs.lookup(encoding).name != "utf-8" or re.match(r"vt\d", terminal_type) is not None


class AsciiScreen(LineFilter):
    """Replaces each sign by ASCII, and keeps the width of the line. Letters that `encoding` has stay as they are."""

    def __init__(self, encoding: str) -> None:
        super().__init__()
        self._encoding = "ascii" if codecs.lookup(encoding).name == "utf-8" else encoding

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        """Put a line into ASCII. A stand-in wider than its sign, such as <=, takes its room from later blanks."""
        owed = 0

        def widely(found: re.Match[str]) -> str:
            nonlocal owed
            if not found["sign"]:
                paid = min(owed, len(found[0]))
                owed -= paid
                return found[0][paid:].replace("═", "=")
            stand_in = _stand_in(found[0], self._encoding)
            owed += cell_len(stand_in) - cell_len(found[0])
            return stand_in

        texts = [_SIGN_OR_SPARE_ROOM.sub(widely, segment.text) for segment in segments]
        if owed:
            texts = ["".join(map(self._narrowly, segment.text)) for segment in segments]
        return [segment._replace(text=text) for segment, text in zip(segments, texts, strict=True)]

    def _narrowly(self, character: str) -> str:
        stand_in = _stand_in(character, self._encoding)
        return stand_in if cell_len(stand_in) == cell_len(character) else _IN_ONE_CELL.get(character, "?")


@cache
def _stand_in(character: str, encoding: str) -> str:
    """The ASCII text for a character, at least as wide as it."""
    width = cell_len(character)
    if unicodedata.category(character) == "Zs" or not width:
        return " " * width
    stand_in = _SCREEN_SIGNS.get(character) or encodable(character, encoding if character.isalpha() else "ascii")
    return stand_in + "?" * (width - cell_len(stand_in))
