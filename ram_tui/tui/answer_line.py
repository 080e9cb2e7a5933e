"""The line that the user is typing."""

from dataclasses import dataclass

from rich.cells import cell_len

from ram_tui.files.text import printable, quoted
from ram_tui.menus.prompt import Message
from ram_tui.tui.lines import Span, fit

LONGEST = 4096
"""A path can be this long; no other answer comes near it."""
_KEYPAD_WITHOUT_NUM_LOCK = ("insert", "keypad_5", "delete")


@dataclass
class Entry:
    text: str = ""
    caret: int = 0
    idle_key: str = ""
    """The last key that did nothing while this line was typed. It may have been meant as a digit or a point."""

    @property
    def warnings(self) -> list[Message]:
        if not (self.idle_key and self.text):
            return []
        name = self.idle_key.replace("_", " ").title()
        hint = " Is Num Lock off?" if self.idle_key in _KEYPAD_WITHOUT_NUM_LOCK else ""
        return [Message(f"The key {name} typed nothing, so the answer is {quoted(self.text)}.{hint}", "warning")]

    def pass_over(self, key: str) -> None:
        if self.text:
            self.idle_key = key

    def insert(self, text: str) -> None:
        # One character over the limit is kept, so that the line is refused whole and not taken cut short.
        text = text[: LONGEST + 1 - len(self.text)]
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def take(self) -> str:
        text, self.text, self.caret, self.idle_key = self.text, "", 0, ""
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
        elif key == "delete" and self.caret == len(self.text):
            self.pass_over(key)
        else:
            self.caret, end = cuts[key]
            self.text, self.idle_key = self.text[: self.caret] + self.text[end:], ""
        return True

    def spans(self, width: int, role: str, hint: str = "") -> list[Span]:
        """The part of the line round the caret. An empty line shows the hint."""
        if not self.text:
            return fit([Span(" ", "caret"), Span(hint, "faint" if role == "entry" else role)], width, Span(" ", role))
        before = visible(self.text[max(self.caret - width, 0) : self.caret])
        under = visible(self.text[self.caret : self.caret + 1]) or " "
        while before and cell_len(before + under) > width:
            before = before[1:]
        after = visible(self.text[self.caret + 1 : self.caret + 1 + width])
        return fit([Span(before, role), Span(under, "caret"), Span(after, role)], width, Span(" ", role))


def visible(typed: str) -> str:
    """Typed text as the screen shows it. An arrow stands for the tab between two cells of a spreadsheet."""
    return printable(typed.replace("\t", "→"))
