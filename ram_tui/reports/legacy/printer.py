"""Lines laid out as the 1996 program printed them."""

import re
from collections.abc import Callable, Iterable

from ram_tui.files.numbers import format_number
from ram_tui.files.text import printable
from ram_tui.reports.document import Cell, Number

_TOKEN = re.compile(r"<(\d+)>|\{([^}]+)\}|([#~])|(\f)|([^<{#~\f]+)")


class Printer:
    """Collects printed lines. With a `width`, as on the screen, an item that does not fit starts a new line.

    `clean` is applied to every text before it is measured.
    """

    def __init__(self, width: int | None = None, clean: Callable[[str], str] = str) -> None:
        self.lines = [""]
        """The last is the one being written."""
        self._width, self._clean, self._column = width, clean, 0

    def print(self, picture: str, lookup: Callable[[str], Cell], cells: Iterable[Cell] = ()) -> None:
        """Print one line. A picture that starts with `+` continues the last. After a form feed, the line stays open."""
        waiting = (cell for cell in cells if cell is not None)
        if picture.startswith("+"):
            picture = picture[1:]
            self.lines.pop()
            self._column = len(self.lines[-1])
        for column, name, slot, feed, words in _TOKEN.findall(picture):
            if column:
                self._move_to(int(column) - 1)
            elif feed:
                self.lines[-1] += feed
            elif slot == "~":
                next(waiting)
            else:
                self._put(next(waiting) if slot else lookup(name) if name else words)
        if not picture.endswith("\f"):
            self._new_line()

    def _new_line(self) -> None:
        self.lines.append("")
        self._column = 0

    def _move_to(self, column: int) -> None:
        if self._column > column:
            self._new_line()
        self.lines[-1] += " " * (column - self._column)
        self._column = column

    def _put(self, cell: Cell) -> None:
        if isinstance(cell, Number):
            text = f"{'' if cell.value < 0 else ' '}{format_number(cell.value)} "
        else:
            text = self._clean(printable(str(cell)))
        step = self._width or len(text) or 1
        for start in range(0, len(text), step):
            piece = text[start : start + step]
            if self._width and self._column + len(piece) > self._width:
                self._new_line()
            self.lines[-1] += piece
            self._column += len(piece)
