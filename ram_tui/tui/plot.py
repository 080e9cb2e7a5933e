"""A chart that fills the page, to zoom and pan."""

import math
from collections.abc import Sequence
from itertools import cycle

from rich.markup import escape
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget

from ram_tui.files.text import printable
from ram_tui.reports.cells import bar_edges, points
from ram_tui.reports.document import Chart
from ram_tui.reports.text_chart import Axis, fit_axis

_LOWEST = 7


class _Ticks(NumericAxisFormatter):
    """Ticks written as the reports write numbers. On a logarithmic axis, the plot holds exponents."""

    def __init__(self, *, log: bool) -> None:
        self._log = log

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        """The ticks of an axis, or none once zooming has left no span for the library to divide by."""
        usable = max(abs(min_), abs(max_), 1e-290) * 1e-13 < max_ - min_ < 1e300
        return super().get_ticks(min_, max_, max_ticks) if usable else []

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        values = [float(f"{10 ** min(tick, 300):.3g}") if self._log else round(tick, 14) for tick in ticks]
        return Axis(0, 1, self._log, values).labels()


class Plot(PlotWidget, can_focus=False):
    DEFAULT_CSS = (
        "Plot { position: absolute; layer: plot; background: $background; & #legend { border: solid $secondary; } }"
    )

    def __init__(self, chart: Chart, colours: Sequence[str]) -> None:
        super().__init__()
        self.chart, self._colours = chart, colours

    def on_mount(self) -> None:
        # The library's own handler runs after this one, and clears the plot.
        self.call_later(self._draw)

    def steer(self, actions: Sequence[str]) -> None:
        """Carry out the library's actions of these names. Panning divides by the size of the plot."""
        if self.size.height >= _LOWEST:
            for action in actions:
                getattr(self, f"action_{action}")()

    def _draw(self) -> None:
        chart, self.margin_top = self.chart, 1
        for series, colour, marker in zip(chart.series, cycle(self._colours), cycle("o×+#@%"), strict=False):
            drawn = [point for point in points(chart, series) if point]
            xs = [math.log10(x) if chart.log_x else x for x, _ in drawn]
            ys = [math.log10(y) if chart.log_y else y for _, y in drawn]
            label = printable(series.label)
            if not drawn:
                continue
            if series.kind == "bars":
                left, right = bar_edges(xs)[xs[0]]
                self.bar(xs, ys, right - left, colour, HiResMode.HALFBLOCK, label)
            elif series.kind == "points":
                self.scatter(xs, ys, marker, colour, label=label)
            else:
                self.plot(xs, ys, colour, HiResMode.BRAILLE, label)
        self._widen_flat_axes()
        self.set_x_formatter(_Ticks(log=chart.log_x))
        self.set_y_formatter(_Ticks(log=chart.log_y))
        self.set_xlabel(f"{_label(chart.y_label, log=chart.log_y)} against {_label(chart.x_label, log=chart.log_x)}")
        self.show_legend(is_visible=len(chart.series) > 1)

    def _widen_flat_axes(self) -> None:
        """Give room to an axis that has a single value. The library's span is so short that its ticks read alike."""
        chart = self.chart
        if any(series.kind == "bars" for series in chart.series):
            return
        drawn = [point for series in chart.series for point in points(chart, series) if point]
        for place, (set_limits, log) in enumerate([(self.set_xlimits, chart.log_x), (self.set_ylimits, chart.log_y)]):
            if len(values := {point[place] for point in drawn}) == 1 and not log:
                axis = fit_axis(values, log=False, steps=4)
                set_limits(axis.low, axis.high)


def _label(label: str, *, log: bool) -> str:
    """An axis's label as plain text, which the library would otherwise read as markup."""
    return escape(printable(f"{label} (log)" if log else label))
