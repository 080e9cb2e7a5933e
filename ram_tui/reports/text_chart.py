"""Charts and their axes, drawn in characters."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, pairwise

from ram_tui.files.text import printable
from ram_tui.reports.cells import (
    are_whole,
    bar_digits,
    bar_edges,
    format_cell,
    has_labels,
    is_tornado,
    labelled_values,
    points,
)
from ram_tui.reports.document import Chart
from ram_tui.reports.text_layout import length, pad, wrap

# Beyond these sizes, the arithmetic of round steps would overflow.
_TINY, _HUGE = 1e-300, 1e300


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    log: bool
    ticks: list[float]

    def share(self, value: float) -> float:
        """How far along the axis `value` lies, from 0 to 1."""
        scale = math.log if self.log else float
        return (scale(min(max(value, self.low), self.high)) - scale(self.low)) / (scale(self.high) - scale(self.low))

    def labels(self) -> list[str]:
        """The ticks as text, with as many digits as it takes to tell them apart.

        Thousands are marked from five digits on, so that an axis of years reads as one.
        """
        marks = "," if any(abs(tick) >= 10_000 for tick in self.ticks) else ""
        for digits in (9, 12, 15):
            labels = [f"{tick + 0:{marks}.{digits}g}" for tick in self.ticks]
            if len(set(labels)) == len(labels):
                break
        return labels


def fit_axis(values: Collection[float], *, log: bool, steps: int) -> Axis:
    """An axis that holds the values and ends on round numbers, with about `steps` steps between them."""
    low, high = (min(max(end, _TINY if log else -_HUGE), _HUGE) for end in (min(values), max(values)))
    if log and high / low >= 5:
        first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
        stride = math.ceil((last - first) / (steps + 1))
        return Axis(10.0**first, 10.0**last, log, [10.0**power for power in range(first, last + 1, stride)])
    if high - low <= max(abs(high) * 1e-12, _TINY):
        margin = abs(high) / 10 if abs(high) > _TINY or log else 1.0
        low, high = low - margin, high + margin
    rough = max((high - low) / steps, 1 if are_whole(values) else 0)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.999)
    ticks = [step * count for count in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
    if log and ticks[0] <= 0:
        return Axis(low, ticks[-1], log, ticks[1:])
    return Axis(ticks[0], ticks[-1], log, ticks)


def ruler(axis: Axis, width: int, margin: int) -> list[str]:
    """The line under a plot that starts after `margin` columns, and the numbers under it that have room."""
    line, numbers = ["─"] * width, ""
    for tick, label in zip(axis.ticks, axis.labels(), strict=True):
        place = round(axis.share(tick) * (width - 1))
        start = max(min(margin + place - len(label) // 2, margin + width - len(label)), 0)
        if not numbers or start > len(numbers):
            line[place] = "┬"
            numbers = numbers.ljust(start) + label
    return ["└".rjust(margin) + "".join(line), numbers]


HEIGHT = 16
"""The rows of a plot, without its captions."""
_NARROWEST_PLOT = 12
_FILLS = "█░▓▒"
_MARKERS = "ox+#@%"
_EIGHTHS = " ▁▂▃▄▅▆▇█"
# A Braille character is two dots wide and four high, so a line drawn in it is that much finer.
_FINE_LINE = "⠒"
_NO_DOTS = 0x2800
_DOTS_FROM_BELOW = ((0x40, 0x04, 0x02, 0x01), (0x80, 0x20, 0x10, 0x08))

_Point = tuple[float, float]


def chart_lines(chart: Chart, width: int, height: int = HEIGHT) -> list[str]:
    """A chart with its title. `height` is that of a plot; horizontal bars take the lines that they need."""
    title = wrap(chart.title, width) if chart.title else []
    drawing = _labelled_bars(chart, width) if has_labels(chart) else _plot(chart, width, height)
    return title + [line.rstrip() for line in drawing or ["Nothing to draw."]]


def _legend(chart: Chart, symbols: Sequence[str], width: int) -> list[str]:
    lines: list[str] = []
    for series, symbol in zip(chart.series, symbols, strict=True):
        entry = f"{symbol} {printable(series.label)}"
        if lines and length(lines[-1] + entry) + 3 <= width:
            lines[-1] += f"   {entry}"
        else:
            lines += wrap(entry, width)
    return lines if len(chart.series) > 1 else []


def _caption(label: str, log: bool, width: int, margin: int = 0) -> list[str]:
    """An axis's name, centred under the plot if a margin is given."""
    text = f"{label} (log scale)".strip() if log else label
    lines = wrap(text, width) if text else []
    return [line.center(width - margin).rjust(width) for line in lines] if margin else lines


def _labelled_bars(chart: Chart, width: int) -> list[str]:
    rows = labelled_values(chart)
    values = [value for _, row in rows for value in row if value is not None and (value > 0 or not chart.log_y)]
    if not values:
        return []
    fills = [fill for fill, _ in zip(cycle(_FILLS), chart.series, strict=False)]
    # Each line has a label and its bars: both of a tornado's, or else one.
    if is_tornado(chart):
        lines = [(label, list(zip(row, fills, strict=True))) for label, row in rows]
    else:
        lines = [
            ("" if i else label, [bar]) for label, row in rows for i, bar in enumerate(zip(row, fills, strict=True))
        ]
    digits = bar_digits(chart)
    figures = [[format_cell(value, digits) for value, _ in bars] for _, bars in lines]
    figure_width = max(len(figure) for row in figures for figure in row)
    labels = [wrap(printable(label), width * 2 // 5, split_words=False) for label, _ in lines]
    margin = max(length(piece) for pieces in labels for piece in pieces) + 2
    room = max(width - margin - (figure_width + 2) * len(figures[0]), _NARROWEST_PLOT)
    start = min(values) / 2 if chart.log_y and chart.baseline <= 0 else chart.baseline
    axis = fit_axis([start, *values], log=chart.log_y, steps=max(room // 9, 2))
    origin = axis.low if chart.log_y and chart.baseline <= 0 else start
    drawn = []
    if len(figures[0]) > 1:
        drawn.append(" " * (margin + room) + "".join(fill.rjust(figure_width + 2) for fill in fills))
    for (_, bars), pieces, row in zip(lines, labels, figures, strict=True):
        numbers = "".join(figure.rjust(figure_width + 2) for figure in row)
        drawn.append(pad(pieces[0], margin) + _bar(bars, axis, origin, room) + numbers)
        drawn += [pad(piece, margin) + _bar([], axis, origin, room) for piece in pieces[1:]]
    caption = _caption(chart.y_label, chart.log_y, margin + room, margin)
    return [
        *drawn,
        *(line.replace("└", " ") for line in ruler(axis, room, margin)),
        *caption,
        *_legend(chart, fills, width),
    ]


def _bar(bars: Sequence[tuple[float | None, str]], axis: Axis, origin: float, room: int) -> str:
    cells = [" "] * room
    start = round(axis.share(origin) * (room - 1))
    ends = [(round(axis.share(value) * (room - 1)), fill) for value, fill in bars if value is not None]
    # The shorter bar goes on top, so that both show when they point the same way.
    for end, fill in sorted(ends, key=lambda bar: -abs(bar[0] - start)):
        left, right = sorted((start, end))
        cells[left : right + 1] = fill * (right + 1 - left)
    cells[start] = "│"
    return "".join(cells)


class _Canvas:
    """Rows of characters, the lowest first. The ends of the axes lie in the middle of the outer characters."""

    def __init__(self, x_axis: Axis, y_axis: Axis, width: int, height: int) -> None:
        self.x_axis, self.y_axis = x_axis, y_axis
        self.width, self.height = width, height
        self.rows = [[" "] * width for _ in range(height)]

    def place(self, point: _Point) -> _Point:
        x, y = point
        return self.x_axis.share(x) * (self.width - 1) + 0.5, self.y_axis.share(y) * (self.height - 1) + 0.5

    def mark(self, place: _Point, symbol: str) -> None:
        x, y = place
        if symbol == _FINE_LINE:
            dots = ord(self.rows[int(y)][int(x)]) - _NO_DOTS
            dot = _DOTS_FROM_BELOW[int(x % 1 * 2)][int(y % 1 * 4)]
            symbol = chr(_NO_DOTS + (dot | dots if 0 <= dots < 256 else dot))
        self.rows[int(y)][int(x)] = symbol

    def line(self, series: Sequence[_Point | None], symbol: str) -> None:
        across, up = (2, 4) if symbol == _FINE_LINE else (1, 1)
        for start, end in pairwise([*series, None]):
            if start:
                (x0, y0), (x1, y1) = self.place(start), self.place(end or start)
                steps = int(max(abs(x1 - x0) * across, abs(y1 - y0) * up)) + 1
                for step in range(steps):
                    self.mark((x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps), symbol)

    def bars(self, series: Sequence[_Point], fill: str) -> None:
        edges = bar_edges(x for x, _ in series)
        base = int(self.place((self.x_axis.low, 0))[1])
        for x, y in sorted(series, key=lambda point: abs(point[1])):
            (left, top), (right, _) = (self.place((edge, y)) for edge in edges[x])
            for row, symbol in _stack(base, top, fill) if y else ():
                for column in range(int(left), int(right)) or [int(left)]:
                    self.rows[row][column] = symbol


def _stack(base: int, top: float, fill: str) -> Iterator[tuple[int, str]]:
    """The characters of an upright bar, by row."""
    for row in range(min(base, int(top)), max(base, int(top)) + 1):
        yield row, fill
    if fill == _FILLS[0] and top >= base:
        # In the row of the base, a bar starts from the foot of the character, so that a small count looks small.
        eighths = round((top % 1 - 0.5) * 16 if int(top) == base else top % 1 * 8)
        yield int(top), _EIGHTHS[max(eighths, int(top) == base)]


def _symbols(chart: Chart) -> list[str]:
    fills, markers = cycle(_FILLS), cycle(_MARKERS)
    kinds = [series.kind for series in chart.series]
    fine = kinds.index("line") if "line" in kinds else None
    return [
        next(fills) if kind == "bars" else _FINE_LINE if i == fine else next(markers) for i, kind in enumerate(kinds)
    ]


def _plot(chart: Chart, width: int, height: int) -> list[str]:
    series = [points(chart, one) for one in chart.series]
    xs, ys = _extent(chart, series)
    if not xs:
        return []
    y_axis = fit_axis(ys, log=chart.log_y, steps=max(height // 3, 2))
    margin = max(map(len, y_axis.labels())) + 2
    room = max(width - margin, _NARROWEST_PLOT)
    if are_whole(ys) and not chart.log_y and all(one.kind == "points" for one in chart.series):
        height = min(height, round(y_axis.high - y_axis.low))  # Rows between whole numbers would stay empty.
    # A whole number of rows for each step puts every tick exactly on its row.
    steps = max(len(y_axis.ticks) - 1, 1)
    x_axis = fit_axis(xs, log=chart.log_x, steps=max(room // 9, 2))
    canvas = _Canvas(x_axis, y_axis, room, steps * max(height // steps, 1) + 1)
    symbols = _symbols(chart)
    for kind in ("bars", "line", "points"):
        for one, data, symbol in zip(chart.series, series, symbols, strict=True):
            if one.kind == kind:
                _draw(canvas, kind, data, symbol)
    ticks = {
        int(canvas.place((x_axis.low, tick))[1]): text for tick, text in zip(y_axis.ticks, y_axis.labels(), strict=True)
    }
    rows = [(f"{ticks[i]} ┤" if i in ticks else "│").rjust(margin) + "".join(row) for i, row in enumerate(canvas.rows)]
    left_out = sum(data.count(None) for data in series)
    return [
        *_caption(chart.y_label, chart.log_y, width),
        *reversed(rows),
        *ruler(x_axis, room, margin),
        *_caption(chart.x_label, chart.log_x, width, margin),
        *_legend(chart, symbols, width),
        *(wrap(f"Points that are undefined or cannot be drawn on a log scale: {left_out}", width) if left_out else []),
    ]


def _extent(chart: Chart, series: Sequence[Sequence[_Point | None]]) -> tuple[list[float], list[float]]:
    """The values that the two axes must hold."""
    xs: list[float] = []
    ys: list[float] = []
    for one, data in zip(chart.series, series, strict=True):
        if drawn := list(filter(None, data)):
            xs += [x for x, _ in drawn]
            ys += [y for _, y in drawn]
            if one.kind == "bars":
                edges = bar_edges(x for x, _ in drawn).values()
                xs += [edge for pair in edges for edge in pair if edge > 0 or not chart.log_x]
                ys += [] if chart.log_y else [0.0]
    return xs, ys


def _draw(canvas: _Canvas, kind: str, data: Sequence[_Point | None], symbol: str) -> None:
    if kind == "bars":
        canvas.bars(list(filter(None, data)), symbol)
    elif kind == "line":
        canvas.line(data, symbol)
    else:
        for point in filter(None, data):
            canvas.mark(canvas.place(point), symbol)
