"""The whole screen, as lines: the strip, the framed page, the question and the keys."""

from collections.abc import Sequence

from rich.cells import cell_len

from ram_tui.files.text import printable
from ram_tui.reports.text_layout import shorten
from ram_tui.tui import footer
from ram_tui.tui.controller import Controller
from ram_tui.tui.lines import Line, Span, Spot, fit, paragraph, spread, width_of
from ram_tui.tui.live_results import StripWarnings, panel_lines, strip
from ram_tui.tui.page_layout import MARKS, Shape
from ram_tui.tui.viewport import Viewport
from ram_tui.words import screen_text

Edge = tuple[Line, Line]
"""What stands at the left and at the right of the top or the bottom of a frame."""

SMALLEST = (40, 14)
STRIP_HEIGHT = 4

_EDGES = 5
"""The columns of the frame and of the gutter inside it."""
_PAGE, _DOCUMENT, _PANEL = 80, 124, 40
"""The width that a menu and a document get before the side panel gets any, and the least that the panel takes."""


def screen_lines(controller: Controller, checked: StripWarnings | None, width: int, height: int) -> list[Line]:
    if width < SMALLEST[0] or height < SMALLEST[1]:
        return paragraph(f"RAM needs a window of {SMALLEST[0]} by {SMALLEST[1]} or more. Nothing is lost.", width)
    viewport = controller.viewport
    viewport.settle()
    spare = width - (_DOCUMENT if viewport.view.document else _PAGE)
    side = min(spare, max(width * 2 // 5, _PANEL), 64) if spare >= _PANEL and not controller.zoomed else 0
    viewport.reshape(Shape(width - side - _EDGES, tight=height < footer.TALL))
    below = footer.remarks(controller, width, (height - STRIP_HEIGHT) // 3)
    inside = height - STRIP_HEIGHT - len(below) - len(footer.foot(controller, width, height, in_cell=False)) - 2
    notes = _notes(viewport, inside)
    if controller.messages and len(viewport.page.lines) < inside:
        # For the moment of a message, a menu that could be seen whole matters more than its last notes.
        notes = notes[: inside - len(viewport.page.lines)]
    viewport.resize(max(inside - len(notes), 1))
    in_cell = _edits_in_cell(viewport) and not controller.job
    if controller.zoomed:
        box = _box(_title(controller, width), [*_filled((), viewport.height), *notes], width)
    else:
        rows = [*_page(viewport, in_cell), *notes]
        box = _box(_title(controller, width - side), rows, width - side, _status(viewport), _thumb(viewport))
    if side:
        panel = [[Span(" "), *line] for line in panel_lines(controller.workspace.results, side - 4, inside)]
        beside = _box(([Span(" WHAT DRIVES THE RESULTS ", "title")], ()), _filled(panel, len(box) - 2), side)
        box = [[*left, *right] for left, right in zip(box, beside, strict=True)]
    return [
        *strip(controller.workspace, checked, width),
        *box,
        *below,
        *footer.foot(controller, width, height, in_cell=in_cell),
    ]


def _box(title: Edge, rows: Sequence[Line], width: int, status: Edge = ((), ()), thumb: range = range(0)) -> list[Line]:
    def edge(corners: str, ends: Edge) -> Line:
        middle = spread(*ends, width - 4, Span("═", "frame"))
        return [Span(f"{corners[0]}═", "frame"), *middle, Span(f"═{corners[1]}", "frame")]

    sides = [Span("█" if index in thumb else "║", "frame") for index in range(len(rows))]
    inside = [[Span("║", "frame"), *fit(row, width - 2), side] for row, side in zip(rows, sides, strict=True)]
    return [edge("╔╗", title), *inside, edge("╚╝", status)]


def _title(controller: Controller, width: int) -> Edge:
    name = [Span(f" {shorten(printable(controller.workspace.name), width // 4)} ", "name")]
    if controller.workspace.unsaved:
        name.append(Span("unsaved ", "note"))
    title = (controller.zoomed and controller.zoomed.title) or controller.viewport.view.title
    return [Span(f" {printable(screen_text(title))} ", "title")], name


def _status(viewport: Viewport) -> Edge:
    legend = [Span(f" {sign} {word} ", "mark") for word, sign in MARKS.items() if sign in viewport.page.marks]
    if viewport.stale:
        legend.append(Span(" made before the last change ", "error"))
    elif viewport.stop and not viewport.stop.field:
        legend.append(Span(f" {viewport.stop.result} ", "help"))
    lines = viewport.window()[1]
    above, below = lines.start, len(viewport.page.lines) - lines.stop
    more = [Span(f" ▲ {above} more ", "text", "pageup")] if above else []
    return legend, [*more, Span(f" ▼ {below} more ", "text", "pagedown")] if below else more


def _thumb(viewport: Viewport) -> range:
    """The thumb of the scroll bar: the rows of the right edge that stand for the lines in sight."""
    lines, total = viewport.window()[1], len(viewport.page.lines)
    if len(lines) == total:
        return range(0)
    size = max(viewport.height * len(lines) // total, 1)
    start = round((viewport.height - size) * lines.start / (total - len(lines)))
    return range(start, start + size)


def _notes(viewport: Viewport, room: int) -> list[Line]:
    lines: list[Line] = [[Span("  "), *line] for line in viewport.page.pinned]
    gap: list[Line] = [[]] if lines and len(viewport.page.lines) + len(lines) < room else []
    return [*gap, *lines][: room - 1]


def _edits_in_cell(viewport: Viewport) -> bool:
    stop = viewport.stop
    in_sight = viewport.cursor is not None and viewport.cursor.row in viewport.visible_rows()
    return bool(in_sight and stop and list(viewport.prompt.fields) == [stop.field])


def _page(viewport: Viewport, in_cell: bool) -> list[Line]:
    headings, visible = viewport.window()
    owners = {line: index for index, row in enumerate(viewport.page.rows) for line in row.lines if line in visible}
    on_1996_page = (viewport.page.shown_in_1996 or ()) if viewport.view.items else ()
    drawn: list[Line] = [[Span("  "), *line] for line in headings]
    for number in visible:
        line = fit(viewport.page.lines[number], viewport.page.width + 1)
        gutter = Span("▏ " if number in on_1996_page else "  ", "frame")
        if number in owners:
            line = [span if span.target else span._replace(target=Spot(owners[number])) for span in line]
        if viewport.cursor and viewport.row and number in viewport.row.lines:
            first = number == viewport.row.lines.start
            gutter = Span("► " if first else "  ", "key" if viewport.armed else "faint")
            line = _with_entry(viewport, line, number) if in_cell and first else _with_cursor(viewport, line, number)
        drawn.append([gutter, *line])
    return _filled(drawn, viewport.height)


def _filled(lines: Sequence[Line], height: int) -> list[Line]:
    return [*lines, *[()] * height][:height]


def _cell_position(viewport: Viewport, number: int) -> int | None:
    spans = viewport.page.lines[number]
    return next((index for index, span in enumerate(spans) if span.target == viewport.cursor), None)


def _with_cursor(viewport: Viewport, line: list[Span], number: int) -> list[Span]:
    on_number = viewport.armed or not (viewport.row and viewport.row.key)
    if not (on_number or viewport.entry.text or viewport.prompt.fields):
        return line
    if viewport.meaning == "Choose" and viewport.row and len(viewport.row.stops) < 2:
        return [span._replace(role="cursor") for span in line]
    cell = _cell_position(viewport, number) if on_number else None
    return [span._replace(role="cursor" if index == cell else "chosen row") for index, span in enumerate(line)]


def _with_entry(viewport: Viewport, line: list[Span], number: int) -> list[Span]:
    cell = _cell_position(viewport, number) or 0
    line = [span._replace(role="chosen row") for span in line]
    before, width = line[:cell], width_of(line)
    size = min(max(width_of(line[cell : cell + 1]) + 1, cell_len(viewport.entry.text) + 1), width - 8)
    start = min(width_of(before), width - size)
    entry = [*fit(before, start), *viewport.entry.spans(size, "cell entry")]
    rest = [span for index, span in enumerate(line) if width_of(line[:index]) >= start + size]
    return [*fit(entry, width - width_of(rest), Span(" ", "chosen row")), *rest]
