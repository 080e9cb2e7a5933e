"""Putting lines on the screen: the colours of each role of text, the widget, and ASCII for older terminals."""

import codecs
import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.geometry import Region
from textual.strip import Strip
from textual.theme import Theme
from textual.widget import Widget

from ram_tui.reports.text import encodable
from ram_tui.tui.lines import Line, fit

# The sixteen colours of a DOS screen, as far as they are used. Its light blue is lifted, to be read on black.
_BLUE, _CYAN, _GREY, _DARK_GREY = "#0000aa", "#00aaaa", "#aaaaaa", "#555555"
_LIGHT_BLUE, _GREEN, _LIGHT_CYAN, _RED = "#9999ff", "#55ff55", "#55ffff", "#ff5555"
_MAGENTA, _YELLOW, _WHITE, _BLACK = "#ff55ff", "#ffff55", "#ffffff", "#000000"

_PAPER, _INK, _BAND, _NAVY = "#fcfcf8", "#1c1c1c", "#dfe7f5", "#12408c"

# fmt: off
_ROLES = {
    # role           DOS                                light                          no colour
    "text":         (_GREY,                             _INK,                          ""),
    "faint":        ("#808080",                         "#666666",                     ""),
    "frame":        (_CYAN,                             "#6b87b3",                     ""),
    "title":        (f"bold {_GREEN}",                  f"bold {_NAVY}",               "bold"),
    "heading":      (_GREEN,                            "#14632e",                     "bold"),
    "key":          (_YELLOW,                           "bold #8a4b00",                "bold"),
    "plain":        (_LIGHT_CYAN,                       _INK,                          ""),
    "value":        (_WHITE,                            _NAVY,                         ""),
    "shuttle":      (_RED,                              "#b3261e",                     ""),
    "specified":    (_MAGENTA,                          "#8e24aa",                     ""),
    "deleted":      ("#808080",                         "#777777",                     "dim"),
    "total":        (f"bold {_YELLOW}",                 f"bold {_INK}",                "bold"),
    "mark":         (f"bold {_YELLOW}",                 "bold #8a4b00",                "bold"),
    "note":         (_YELLOW,                           "#6b4e00",                     ""),
    "name":         (f"bold {_MAGENTA}",                "bold #8e24aa",                "bold"),
    "bar":          (_CYAN,                             "#5b8bd6",                     ""),
    "other bar":    (_MAGENTA,                          "#c2691d",                     ""),
    "chosen row":   (f"{_WHITE} on {_BLUE}",            f"{_INK} on {_BAND}",          "bold"),
    "cursor":       (f"{_BLACK} on {_LIGHT_CYAN}",      f"{_WHITE} on {_NAVY}",        "reverse"),
    "question":     (f"bold {_GREEN}",                  f"bold {_NAVY}",               "bold"),
    "entry":        (f"bold {_WHITE}",                  f"bold {_INK}",                "bold"),
    "cell entry":   (f"{_BLACK} on {_GREY}",            f"{_INK} on #ffe9a8",          "underline"),
    "caret":        (f"{_BLACK} on {_YELLOW}",          f"{_WHITE} on {_INK}",         "reverse"),
    "help":         (_LIGHT_BLUE,                       "#44546e",                     ""),
    "info":         (_GREEN,                            "#14632e",                     ""),
    "warning":      (_YELLOW,                           "#8a4b00",                     "bold"),
    "error":        (f"bold {_WHITE} on #aa0000",       f"bold {_WHITE} on #b3261e",   "bold reverse"),
    "band":         (f"{_GREY} on {_BLUE}",             f"#44546e on {_BAND}",         ""),
    "band value":   (f"bold {_WHITE} on {_BLUE}",       f"bold {_INK} on {_BAND}",     "bold"),
    "band better":  (f"{_GREEN} on {_BLUE}",            f"#14632e on {_BAND}",         ""),
    "band worse":   (f"#ff7777 on {_BLUE}",             f"#b3261e on {_BAND}",         ""),
    "band warning": (f"{_YELLOW} on {_BLUE}",           f"#8a4b00 on {_BAND}",         ""),
    "badge":        (f"{_BLACK} on {_CYAN}",            f"{_WHITE} on {_NAVY}",        "reverse"),
    "key name":     (f"bold {_WHITE}",                  f"bold {_INK}",                "bold"),
    "key label":    (f"{_BLACK} on {_CYAN}",            f"{_INK} on {_BAND}",          "reverse"),
}
# fmt: on

DOS, LIGHT, NO_COLOUR = "dos", "light", "no-colour"

THEMES = (
    Theme(DOS, _GREEN, _CYAN, foreground=_GREY, background=_BLACK, surface=_BLACK, panel=_DARK_GREY),
    Theme(LIGHT, _NAVY, "#44546e", foreground=_INK, background=_PAPER, surface=_PAPER, panel=_BAND, dark=False),
)

_GROUNDS = {DOS: f"on {_BLACK}", LIGHT: f"on {_PAPER}", NO_COLOUR: "default on default"}

PALETTES = {
    name: {role: Style.parse(f"{ground} {styles[index]}") for role, styles in _ROLES.items()}
    for index, (name, ground) in enumerate(_GROUNDS.items())
}

SERIES = {
    DOS: (_LIGHT_CYAN, _YELLOW, _MAGENTA, _GREEN, _RED, _WHITE),
    LIGHT: (_NAVY, "#c2691d", "#8e24aa", "#14632e", "#b3261e", _INK),
    NO_COLOUR: ("default",),
}
"""The colours of a plot's series."""


class Display(Widget):
    DEFAULT_CSS = "Display { width: 100%; height: 100%; }"
    ALLOW_SELECT = False

    def __init__(self, palette: Mapping[str, Style]) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self._palette = palette

    def show(self, lines: list[Line], palette: Mapping[str, Style]) -> None:
        """Repaint the lines that have changed."""
        old, self.lines = self.lines, lines
        if palette is not self._palette or len(old) != len(lines):
            self._palette = palette
            self.refresh()
        elif changed := [Region(0, y, self.size.width, 1) for y, line in enumerate(lines) if line != old[y]]:
            self.refresh(*changed)

    def render_line(self, y: int) -> Strip:
        line = fit(self.lines[y] if y < len(self.lines) else [], self.size.width)
        return Strip([Segment(span.text, self._palette[span.role]) for span in line if span.text]).simplify()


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

        def at_full_width(found: re.Match[str]) -> str:
            nonlocal owed
            if not found["sign"]:
                paid = min(owed, len(found[0]))
                owed -= paid
                return found[0][paid:].replace("═", "=")
            stand_in = _stand_in(found[0], self._encoding)
            owed += cell_len(stand_in) - cell_len(found[0])
            return stand_in

        texts = [_SIGN_OR_SPARE_ROOM.sub(at_full_width, segment.text) for segment in segments]
        if owed:
            texts = ["".join(map(self._in_one_cell, segment.text)) for segment in segments]
        return [segment._replace(text=text) for segment, text in zip(segments, texts, strict=True)]

    def _in_one_cell(self, character: str) -> str:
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
