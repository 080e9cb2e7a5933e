"""One prompt on the screen: its page, how far that is scrolled, the cursor, and what has been typed."""

from collections.abc import Callable, Sequence
from typing import Literal

from ram_tui.menus.prompt import Prompt, View
from ram_tui.reports.document import Chart
from ram_tui.tui.answer_line import Entry
from ram_tui.tui.lines import Line, Spot
from ram_tui.tui.page_layout import Page, Row, Shape, Stop, lay_out
from ram_tui.tui.search_lists import Search
from ram_tui.workspace import Workspace


class Derivation(Prompt):
    """The prompt under an explanation, where Enter on a number steps down to it."""


class Viewport:
    def __init__(
        self, prompt: Prompt, workspace: Workspace, like: "Viewport | None", viewer: Callable[[], View] | None = None
    ) -> None:
        """Show a prompt, at the size of the viewport that it is `like`."""
        self.prompt, self._workspace = prompt, workspace
        self.height: int = like.height if like else 15
        self.viewer = viewer or prompt.view
        self.entry = Entry()
        self.cursor: Spot | None = None
        self.armed = False
        """Whether the user has just moved the cursor. Only then does a bare Enter mean the cursor's row."""
        self.on_cell = False
        """Whether the user has picked one cell of that row."""
        self.view = self.viewer()
        self.page: Page = lay_out(self.view, workspace.case, like.page.shape if like else Shape(75, tight=True))
        self.top = 0
        self.stale = False
        """Whether the case has changed under a document that was made once, such as a study's result."""
        self._made_for = workspace.case
        self._in_sight = self._outdated = self._at_page = False

    def follow(self, last: "Viewport", chosen: str) -> None:
        """Set the scroll and the cursor: where the user was on the same page, or else where the 1996 page starts."""
        first = self.page.shown_in_1996
        if last.view.title == self.view.title and (last.view.page == self.view.page or self.prompt.fields):
            self._scroll_to(last.top)
            if last.row and len(last.page.rows) == len(self.page.rows):
                self.cursor = self._find(last.stop, last.row.position)
            self.point(self.cursor or self.find_key(chosen))
        elif first and self.view.page:
            self._at_page = self.view.page.start > 0
            self.resize(self.height)
        else:
            self.point(self.find_key(chosen))
        if self.prompt.fields:
            self.point(self.find_field(self.prompt.fields[0]))
        if isinstance(self.prompt, Search):
            self.outdate()

    def refresh(self) -> None:
        """Show the view again, after the case has changed."""
        document, self.view = self.view.document, self.viewer()
        if self.view.document is not document:
            self._made_for = self._workspace.case
        self.stale = document is not None and self._made_for != self._workspace.case
        self._lay_out(self.page.shape)

    def outdate(self) -> None:
        """Mark the search as out of date. It runs when the rows are next needed, not for each letter of a paste."""
        self._outdated = True

    def settle(self) -> None:
        if self._outdated:
            self._outdated, self.cursor, self.top = False, None, 0
            self.refresh()
            self.point(Spot(0) if self.page.rows else None, armed=True)

    @property
    def takes_keys(self) -> bool:
        """Whether the key of a row answers the question."""
        return not self.prompt.fields and self.prompt.kind == "choice"

    @property
    def meaning(self) -> Literal["", "Choose", "Edit", "Explain"]:
        """What Enter does with the cursor's row. Nothing, unless the user has just moved there."""
        if not (self.armed and self.row) or self.prompt.fields:
            return ""
        if self.row.key and self.takes_keys and not (self.on_cell and self.stop):
            return "Choose"
        if self.stop and self.stop.field and self.takes_keys:
            return "Edit"
        # Arrows also scroll a report, so there Enter goes on turning the pages.
        steps_down = self.takes_keys or isinstance(self.prompt, Derivation)
        return "Explain" if self.stop and self.stop.result and steps_down else ""

    def reshape(self, shape: Shape) -> None:
        if shape != self.page.shape:
            self._lay_out(shape)

    def resize(self, height: int) -> None:
        self.settle()
        self.height = height
        self._scroll_to(self.top)
        if self._at_page and self.page.shown_in_1996:
            # Room that a later page leaves goes to the rows before it, which a short window has not shown yet.
            self._scroll_to(self.page.shown_in_1996.start)
            while self.top and self._window(self.top - 1)[1].stop >= self.page.table_end:
                self.top -= 1
        if self._in_sight:
            self._reveal()

    def _lay_out(self, shape: Shape) -> None:
        stop, row = self.stop, self.row
        self.page, self.cursor = lay_out(self.view, self._workspace.case, shape), None
        if row:
            self.cursor = self._find(stop, row.position) or self.find_key(row.key)
        self.armed = self.armed and self.cursor is not None

    @property
    def row(self) -> Row | None:
        return self.page.rows[self.cursor.row] if self.cursor else None

    @property
    def stop(self) -> Stop | None:
        return self.row.stops[self.cursor.cell] if self.cursor and self.row and self.row.stops else None

    def _find(self, stop: Stop | None, position: int) -> Spot | None:
        rows = ((index, row) for index, row in enumerate(self.page.rows) if row.position == position)
        return next((Spot(index, row.stops.index(stop)) for index, row in rows if stop in row.stops), None)

    def find_key(self, key: str) -> Spot | None:
        key = key.strip().casefold()
        return next((Spot(index) for index, row in enumerate(self.page.rows) if key == row.key.casefold() != ""), None)

    def find_field(self, name: str) -> Spot | None:
        for index, row in enumerate(self.page.rows):
            for cell, stop in enumerate(row.stops):
                if stop.field == name:
                    return Spot(index, cell)
        return None

    def point(self, spot: Spot | None, *, armed: bool = False) -> None:
        """Put the cursor somewhere, and keep it in sight."""
        self.cursor, self.armed, self._in_sight = spot, armed and spot is not None, spot is not None
        self._at_page = self._at_page and spot is None
        self._reveal()

    def window(self) -> tuple[Sequence[Line], range]:
        """The headings that stay in place, and the lines under them."""
        return self._window(self.top)

    def _window(self, top: int) -> tuple[Sequence[Line], range]:
        headings = self.page.headings.get(top, ())
        if len(headings) > self.height // 2:
            headings = ()
        return headings, range(top, min(top + self.height - len(headings), len(self.page.lines)))

    def visible_rows(self) -> list[int]:
        lines = self.window()[1]
        return [index for index, row in enumerate(self.page.rows) if row.lines.start in lines]

    def plot(self, current: Chart | None = None, step: int = 0) -> Chart | None:
        """The plot to zoom: the one nearest to the lines in sight, or else the one so many after `current`."""
        plots, lines = self.page.plots, self.window()[1]
        if not plots:
            return None
        if current:
            position = next((n for n, (_, chart) in enumerate(plots) if chart is current), 0)
            return plots[(position + step) % len(plots)][1]
        return max(plots, key=lambda plot: min(lines.stop, plot[0].stop) - max(lines.start, plot[0].start))[1]

    def scroll(self, lines: int) -> None:
        self._in_sight = self._at_page = self.armed = False
        self._scroll_to(self.top + lines)

    def _scroll_to(self, top: int) -> None:
        last = max(len(self.page.lines) - self.height, 0)
        while self._window(last)[1].stop < len(self.page.lines):
            last += 1
        self.top = min(max(top, 0), last)

    def _reveal(self) -> None:
        if self.row:
            self.top = max(self.top, self.row.lines.start - self.height)
            while self.window()[1].stop < self.row.lines.stop:
                self.top += 1
            self._scroll_to(min(self.top, self.row.lines.start))

    def move(self, key: str) -> None:
        """Apply an arrow, page, Home or End key."""
        self.settle()
        if self.prompt.fields:
            self.scroll({"up": -1, "down": 1, "pageup": -self.height, "pagedown": self.height}.get(key, 0))
        elif key in ("up", "down"):
            self._step(1 if key == "down" else -1)
        elif key in ("left", "right"):
            self._sidestep(1 if key == "right" else -1)
        else:
            forward = key in ("pagedown", "end")
            distance = len(self.page.lines) if key in ("home", "end") else max(len(self.window()[1]) - 1, 1)
            top, armed = self.top, self.armed
            self.scroll(distance if forward else -distance)
            if armed and (rows := self.visible_rows()):
                at_end = self.top == top or key in ("home", "end")
                self._go(rows[-1] if forward and at_end else rows[0])

    def _step(self, direction: int) -> None:
        """Move the cursor to the next row if that is in sight or next to it. Text between the rows scrolls by."""
        rows, lines = self.visible_rows(), self.window()[1]
        if self.cursor and self.cursor.row in rows:
            target = self.cursor.row + direction
        elif rows:
            target = rows[0] if direction > 0 else rows[-1]
        else:
            target = -1
        if 0 <= target < len(self.page.rows):
            near = self.page.rows[target].lines
            if near.stop >= lines.start - 1 and near.start <= lines.stop + 1:
                self._go(target)
                return
        self.scroll(direction)
        self.armed = self.cursor is not None and self.cursor.row in self.visible_rows()

    def _sidestep(self, direction: int) -> None:
        if not (self.cursor and self.cursor.row in self.visible_rows()):
            self._step(1)
        elif self.row:
            cell = self.cursor.cell
            if self.on_cell or not self.row.key:  # Otherwise the cursor is on the row's key, and enters its first cell.
                cell += direction
            self.on_cell = cell >= 0 and bool(self.row.stops)
            self.point(Spot(self.cursor.row, max(min(cell, len(self.row.stops) - 1), 0)), armed=True)

    def _go(self, row: int) -> None:
        cell = min(self.cursor.cell if self.cursor else 0, len(self.page.rows[row].stops) - 1)
        self.point(Spot(row, max(cell, 0)), armed=True)
