"""The widget that puts lines on the screen."""

from collections.abc import Mapping

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from ram_tui.tui.lines import Line, fit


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
