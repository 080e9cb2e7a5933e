"""Charts as a PNG or SVG picture."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ram_tui.errors import InputError
from ram_tui.files.saving import write_bytes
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
from ram_tui.reports.document import Chart, chart_for_screen

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_CHARTS = 60

_WIDTH, _HEIGHT, _BAR_HEIGHT, _TALLEST = 8.0, 4.5, 0.28, 14.0  # inches
_CROWD = 2000
_STYLE: Any = {
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "ram",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.alpha": 0.3,
    "agg.path.chunksize": 10_000,
}


def check_image(path: str | Path) -> None:
    """Refuse a picture that could not be written. A long study asks before it starts."""
    if Path(path).suffix.lower() not in (".png", ".svg"):
        raise InputError(f"{printable(str(path))}: the name of a plot must end in .png or .svg.")


def write_image(path: str | Path, charts: Iterable[Chart]) -> None:
    """One picture that holds all the charts. The suffix of `path` chooses the format."""
    check_image(path)
    charts = [*map(chart_for_screen, charts)]
    if not 0 < len(charts) <= MAX_CHARTS:
        why = f"a picture holds at most {MAX_CHARTS} charts" if charts else "this result has no chart"
        raise InputError(f"Cannot write {printable(str(path))}: {why}.")
    write_bytes(path, picture(charts, Path(path).suffix.lower()[1:]))


def picture(charts: Sequence[Chart], kind: str) -> bytes:
    """The charts as one "png" or "svg"."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    across = 1 if len(charts) < 4 else 2 if len(charts) < 13 else 4
    heights = [max(map(_height, charts[first : first + across])) for first in range(0, len(charts), across)]
    drawn = io.BytesIO()
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Data has no positive values")
        figure = Figure(figsize=(_WIDTH * across, sum(heights)), layout="constrained")
        grid = figure.add_gridspec(len(heights), across, height_ratios=heights)
        for index, chart in enumerate(charts):
            _draw(figure.add_subplot(grid[index]), chart)
        figure.savefig(drawn, format=kind, dpi=150 if across < 4 else 72, metadata={"Date": None})
    return drawn.getvalue()


def _height(chart: Chart) -> float:
    if not has_labels(chart):
        return _HEIGHT
    bars = len(labelled_values(chart)) * (1 if is_tornado(chart) else max(len(chart.series) * 0.7, 1))
    return min(1.8 + _BAR_HEIGHT * bars, _TALLEST)


def _literal(text: str, width: int = 70) -> str:
    """A text with its dollar signs escaped, since Matplotlib reads what is between them as mathematics."""
    return textwrap.fill(printable(text), width, max_lines=3, placeholder="...").replace("$", r"\$")


def _draw(axes: "Axes", chart: Chart) -> None:
    axes.set_title(_literal(chart.title), loc="left", fontweight="bold")
    handles = _labelled_bars(axes, chart) if has_labels(chart) else _plot(axes, chart)
    if len(handles) > 1:
        labels = [_literal(series.label, 30) for series in chart.series]
        axes.legend(handles, labels, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def _labelled_bars(axes: "Axes", chart: Chart) -> list[Any]:
    rows = labelled_values(chart)
    shared, digits = is_tornado(chart), bar_digits(chart)
    thickness = 0.8 if shared else 0.8 / len(chart.series)
    handles = []
    for index in range(len(chart.series)):
        values = [row[index] for _, row in rows]
        offset = 0 if shared else (index + 0.5) * thickness - 0.4
        lengths = [0 if value is None else value - chart.baseline for value in values]
        bars = axes.barh([row + offset for row in range(len(rows))], lengths, thickness, left=chart.baseline)
        if not shared:
            axes.bar_label(bars, [format_cell(value, digits) for value in values], padding=3, fontsize="small")
        handles.append(bars)
    if shared:
        # The shorter bar goes on top, so that both show when they point the same way.
        for pair in zip(*handles, strict=True):
            min(pair, key=lambda bar: abs(bar.get_width())).set_zorder(1.5)
        axes.use_sticky_edges = False
    if chart.log_y:
        axes.set_xscale("log")
    if chart.baseline > 0 or not chart.log_y:
        axes.axvline(chart.baseline, color="black", linewidth=0.8)
    axes.set_yticks(range(len(rows)), [_literal(label, 40) for label, _ in rows])
    axes.set(xlabel=_literal(chart.y_label), ylabel=_literal(chart.x_label, 40), ylim=(len(rows) - 0.4, -0.6))
    axes.margins(x=0.1)
    axes.grid(axis="x")
    return handles


def _plot(axes: "Axes", chart: Chart) -> list[Any]:
    handles: list[Any] = []
    plotted = [points(chart, series) for series in chart.series]
    for index, (series, data) in enumerate(zip(chart.series, plotted, strict=True)):
        colour = f"C{index}"
        if series.kind == "bars":
            drawn = list(filter(None, data))
            edges = bar_edges(x for x, _ in drawn)
            widths = [edges[x][1] - edges[x][0] for x, _ in drawn]
            xs, ys = [x for x, _ in drawn], [y for _, y in drawn]
            handles.append(axes.bar(xs, ys, widths or 1, color=colour, alpha=0.75, edgecolor="white", linewidth=0.4))
            continue
        xs, ys = ([point[axis] if point else math.nan for point in data] for axis in (0, 1))
        crowded = len(data) > _CROWD
        style = ("." if crowded else "o") if series.kind == "points" else "-" if len(data) > 1 else "o"
        handles += axes.plot(xs, ys, style, color=colour, markersize=2 if crowded else 4, rasterized=crowded)
    axes.set(xlabel=_literal(chart.x_label), ylabel=_literal(chart.y_label, 45))
    axes.set(xscale="log" if chart.log_x else "linear", yscale="log" if chart.log_y else "linear")
    if not chart.log_y and are_whole(point[1] for data in plotted for point in data if point):
        axes.locator_params(axis="y", integer=True)
    axes.grid()
    return handles
