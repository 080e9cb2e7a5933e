"""The whole screen, as lines: the strip, the framed page, the question and the keys."""

from collections.abc import Sequence

from rich.cells import cell_len

from ram_tui.files.text import printable
from ram_tui.tui import footer
from ram_tui.tui.desk import Desk
from ram_tui.tui.drivers import drivers
from ram_tui.tui.lines import Line, Span, Spot, fit, paragraph, shorten, spread, width_of
from ram_tui.tui.page import MARKS, Shape
from ram_tui.tui.pane import Pane
from ram_tui.tui.strip import Notices, strip

Edge = tuple[Line, Line]
"""What stands at the left and at the right of the top or the bottom of a frame."""

SMALLEST = (40, 14)
STRIP_HEIGHT = 4

_EDGES = 5
"""The columns of the frame and of the gutter inside it."""
_PAGE, _DOCUMENT, _PANEL = 80, 124, 40
"""The width that a menu and a document get before the side panel gets any, and the least that the panel takes."""


def frame(desk: Desk, notices: Notices | None, width: int, height: int) -> list[Line]:
    if width < SMALLEST[0] or height < SMALLEST[1]:
        return paragraph(f"RAM needs a window of {SMALLEST[0]} by {SMALLEST[1]} or more. Nothing is lost.", width)
    pane = desk.pane
    pane.settle()
    spare = width - (_DOCUMENT if pane.view.document else _PAGE)
    side = min(spare, max(width * 2 // 5, _PANEL), 64) if spare >= _PANEL and not desk.zoomed else 0
    pane.reshape(Shape(width - side - _EDGES, tight=height < footer.TALL))
    below = footer.remarks(desk, width, (height - STRIP_HEIGHT) // 3)
    inside = height - STRIP_HEIGHT - len(below) - len(footer.foot(desk, width, height, in_cell=False)) - 2
    notes = _notes(pane, inside)
    if desk.messages and len(pane.page.lines) < inside:
        # For the moment of a message, a menu that could be seen whole matters more than its last notes.
        notes = notes[: inside - len(pane.page.lines)]
    pane.resize(max(inside - len(notes), 1))
    in_cell = _edits_in_cell(pane) and not desk.job
    if desk.zoomed:
        box = _box(_title(desk, width), [*_filled((), pane.height), *notes], width)
    else:
        rows = [*_page(pane, in_cell), *notes]
        box = _box(_title(desk, width - side), rows, width - side, _status(pane), _thumb(pane))
    if side:
        panel = [[Span(" "), *line] for line in drivers(desk.workspace.results, side - 4, inside)]
        beside = _box(([Span(" WHAT DRIVES THE RESULTS ", "title")], ()), _filled(panel, len(box) - 2), side)
        box = [[*left, *right] for left, right in zip(box, beside, strict=True)]
    return [*strip(desk.workspace, notices, width), *box, *below, *footer.foot(desk, width, height, in_cell=in_cell)]


def _box(title: Edge, rows: Sequence[Line], width: int, status: Edge = ((), ()), thumb: range = range(0)) -> list[Line]:
    def edge(corners: str, ends: Edge) -> Line:
        middle = spread(*ends, width - 4, Span("═", "frame"))
        return [Span(f"{corners[0]}═", "frame"), *middle, Span(f"═{corners[1]}", "frame")]

    sides = [Span("█" if index in thumb else "║", "frame") for index in range(len(rows))]
    inside = [[Span("║", "frame"), *fit(row, width - 2), side] for row, side in zip(rows, sides, strict=True)]
    return [edge("╔╗", title), *inside, edge("╚╝", status)]


def _title(desk: Desk, width: int) -> Edge:
    name = [Span(f" {shorten(printable(desk.workspace.name), width // 4)} ", "name")]
    if desk.workspace.unsaved:
        name.append(Span("unsaved ", "note"))
    title = (desk.zoomed and desk.zoomed.title) or desk.pane.view.title
    return [Span(f" {printable(title)} ", "title")], name


def _status(pane: Pane) -> Edge:
    legend = [Span(f" {sign} {word} ", "mark") for word, sign in MARKS.items() if sign in pane.page.marks]
    if pane.stale:
        legend.append(Span(" made before the last change ", "error"))
    elif pane.stop and not pane.stop.field:
        legend.append(Span(f" {pane.stop.result} ", "help"))
    lines = pane.window()[1]
    above, below = lines.start, len(pane.page.lines) - lines.stop
    more = [Span(f" ▲ {above} more ", "text", "pageup")] if above else []
    return legend, [*more, Span(f" ▼ {below} more ", "text", "pagedown")] if below else more


def _thumb(pane: Pane) -> range:
    """The part of the right edge that stands for the lines in sight."""
    lines, total = pane.window()[1], len(pane.page.lines)
    if len(lines) == total:
        return range(0)
    size = max(pane.height * len(lines) // total, 1)
    start = round((pane.height - size) * lines.start / (total - len(lines)))
    return range(start, start + size)


def _notes(pane: Pane, room: int) -> list[Line]:
    lines: list[Line] = [[Span("  "), *line] for line in pane.page.pinned]
    gap: list[Line] = [[]] if lines and len(pane.page.lines) + len(lines) < room else []
    return [*gap, *lines][: room - 1]


def _edits_in_cell(pane: Pane) -> bool:
    stop = pane.stop
    in_sight = pane.cursor is not None and pane.cursor.row in pane.visible_rows()
    return bool(in_sight and stop and list(pane.prompt.fields) == [stop.field])


def _page(pane: Pane, in_cell: bool) -> list[Line]:
    headings, visible = pane.window()
    owners = {line: index for index, row in enumerate(pane.page.rows) for line in row.lines if line in visible}
    on_1996_page = (pane.page.shown_in_1996 or ()) if pane.view.items else ()
    drawn: list[Line] = [[Span("  "), *line] for line in headings]
    for number in visible:
        line = fit(pane.page.lines[number], pane.page.width + 1)
        gutter = Span("▏ " if number in on_1996_page else "  ", "frame")
        if number in owners:
            line = [span if span.target else span._replace(target=Spot(owners[number])) for span in line]
        if pane.cursor and pane.row and number in pane.row.lines:
            first = number == pane.row.lines.start
            gutter = Span("► " if first else "  ", "key" if pane.armed else "faint")
            line = _with_entry(pane, line, number) if in_cell and first else _with_cursor(pane, line, number)
        drawn.append([gutter, *line])
    return _filled(drawn, pane.height)


def _filled(lines: Sequence[Line], height: int) -> list[Line]:
    return [*lines, *[()] * height][:height]


def _cell_position(pane: Pane, number: int) -> int | None:
    spans = pane.page.lines[number]
    return next((index for index, span in enumerate(spans) if span.target == pane.cursor), None)


def _with_cursor(pane: Pane, line: list[Span], number: int) -> list[Span]:
    on_number = pane.armed or not (pane.row and pane.row.key)
    if not (on_number or pane.entry.text or pane.prompt.fields):
        return line
    if pane.meaning == "Choose" and pane.row and len(pane.row.stops) < 2:
        return [span._replace(role="cursor") for span in line]
    cell = _cell_position(pane, number) if on_number else None
    return [span._replace(role="cursor" if index == cell else "chosen row") for index, span in enumerate(line)]


def _with_entry(pane: Pane, line: list[Span], number: int) -> list[Span]:
    cell = _cell_position(pane, number) or 0
    line = [span._replace(role="chosen row") for span in line]
    before, width = line[:cell], width_of(line)
    size = min(max(width_of(line[cell : cell + 1]) + 1, cell_len(pane.entry.text) + 1), width - 8)
    start = min(width_of(before), width - size)
    entry = [*fit(before, start), *pane.entry.spans(size, "cell entry")]
    rest = [span for index, span in enumerate(line) if width_of(line[:index]) >= start + size]
    return [*fit(entry, width - width_of(rest), Span(" ", "chosen row")), *rest]
