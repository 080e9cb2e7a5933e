"""The line that the user is typing."""

from dataclasses import dataclass

from rich.cells import cell_len

from ram_tui.files.text import printable
from ram_tui.tui.lines import Span, fit

LONGEST = 4096
"""A path can be this long; no other answer comes near it."""


@dataclass
class Entry:
    text: str = ""
    caret: int = 0

    def insert(self, text: str) -> None:
        # One character over the limit is kept, so that the line is refused whole and not taken cut short.
        text = text[: LONGEST + 1 - len(self.text)]
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def take(self) -> str:
        text, self.text, self.caret = self.text, "", 0
        return text

    def edit(self, key: str) -> bool:
        """Apply an editing key, and say whether it was one. On an empty line these keys belong to the page."""
        places = {"left": self.caret - 1, "right": self.caret + 1, "home": 0, "end": len(self.text)}
        cuts = {
            "backspace": (max(self.caret - 1, 0), self.caret),
            "delete": (self.caret, self.caret + 1),
            "ctrl+u": (0, self.caret),
            "ctrl+w": (self.text[: self.caret].rstrip().rfind(" ") + 1, self.caret),
        }
        if not self.text or (key not in places and key not in cuts):
            return False
        if key in places:
            self.caret = min(max(places[key], 0), len(self.text))
        else:
            self.caret, end = cuts[key]
            self.text = self.text[: self.caret] + self.text[end:]
        return True

    def spans(self, width: int, role: str, hint: str = "") -> list[Span]:
        """The part of the line round the caret. An empty line shows the hint."""
        if not self.text:
            return fit([Span(" ", "caret"), Span(hint, "faint" if role == "entry" else role)], width, Span(" ", role))
        before = printable(self.text[max(self.caret - width, 0) : self.caret])
        under = printable(self.text[self.caret : self.caret + 1]) or " "
        while before and cell_len(before + under) > width:
            before = before[1:]
        after = printable(self.text[self.caret + 1 : self.caret + 1 + width])
        return fit([Span(before, role), Span(under, "caret"), Span(after, role)], width, Span(" ", role))
