"""The records of a .PAR file as a document: plots of one result against the driver, and a table."""

from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import PurePath

import numpy as np
from numpy.typing import NDArray

from ram_tui.files.par import ParFile, Record
from ram_tui.files.values import format_number
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.labels import capitalised, label_of, named, unit_words, words_of
from ram_tui.reports.document import AS_IN_1996, Chart, Column, Document, Part, Series, Table
from ram_tui.reports.par_series import Curve, Plot, plots_of
from ram_tui.words import counted

PAGE = 100
"""How many records a screen's table holds at a time."""
MOST_PLOTS = 12
MOST_CURVES = 6
"""A screen has no more colours. A plot with more curves shows their records as one cloud of points."""
_NOT_IN_THE_FILE = (
    "A .PAR does not say which input the driver was, nor which vehicle, basis or shifts. If records were kept and added"
    " to, a new series is taken to start where the driver starts again or changes more than tenfold. Another driver"
    " that carries on from the last value cannot be seen: repeat the file's line of headings there to mark it."
)
_ACROSS = ("the driver", "wild card 1", "wild card 2")
_CELLS_OF_A_LINE, _CELLS_OF_A_CLOUD = (500, 1), (100, 40)
"""How finely a crowded plot is drawn, across and up."""


class ParView:
    """The records of one file, sorted into series. `drivers` names the driver of those for which it is known."""

    def __init__(self, file: ParFile, drivers: Mapping[int, str]) -> None:
        self.file = file
        self.name = PurePath(file.name).name
        self._values = np.fromiter(chain.from_iterable(file.records), float).reshape(-1, len(Record._fields))
        self._plots = plots_of(file, drivers)
        self._curves = [curve for plot in self._plots for curve in plot.curves]
        self._curve_of = {at: curve.number for curve in self._curves for at in curve.positions}

    def page(self, position: int) -> range:
        """The records that a screen lists together with the one at this position."""
        start = position // PAGE * PAGE
        return range(start, min(start + PAGE, len(self.file.records)))

    def document(self, result: str, listed: range) -> Document:
        """The plots of this result, and a table of the `listed` records."""
        if not self.file.records:
            return Document(self.name, ["The file has its headings, and no records yet."])
        parts: list[Part] = [*self.charts(result, listed.start), self._table(result, listed)]
        if len(self._curves) > 1:
            parts.insert(0, self._summary())
        return Document(self.name, parts, self.file.notes)

    def charts(self, result: str, position: int = 0) -> list[Chart]:
        """A chart for each plot. Of very many, those from the record at `position` on."""
        plots = self._plots
        if len(plots) > MOST_PLOTS:
            plots = [plot for plot in plots if plot.curves[-1].number >= self._curve_of[position]][:MOST_PLOTS]
        return [self._chart(plot, result) for plot in plots]

    def _summary(self) -> str:
        found = f"{len(self._curves):,} series in {counted(len(self._plots), 'plot')}"
        if len(self._plots) > MOST_PLOTS:
            found += f", of which at most {MOST_PLOTS} are drawn, from the first record listed"
        if all(plot.driver for plot in self._plots):
            return f"{found}."
        return f"{found}. The file names no drivers, so RAM has told the series apart by their values."

    def _chart(self, plot: Plot, result: str) -> Chart:
        positions = [at for curve in plot.curves for at in curve.positions]
        # If the driver never moved, the analyst has varied something else, and noted it in a wild card.
        leading = self._values[positions, : len(_ACROSS)]
        across = int(np.argmax((leading != leading[0]).any(axis=0)))
        against = _ACROSS[across]
        x_label = f"{capitalised(against.removeprefix('the '))} (the file does not say what it is)"
        if plot.driver and not across:
            against, x_label = words_of(plot.driver), label_of(plot.driver)
        title = f"{capitalised(words_of(result))} against {against}"
        if len(self._plots) > 1:
            title += f", {_span('record', min(positions) + 1, max(positions) + 1)}"
        columns = across, Record._fields.index(result)
        if len(plot.curves) > MOST_CURVES:
            title += f": {len(plot.curves):,} series, drawn as one"
            series = [self._series("Records", positions, columns, joined=False)]
        else:
            series = [self._series(_label(curve), curve.positions, columns, joined=True) for curve in plot.curves]
        return Chart(title, x_label, label_of(result), series)

    def _series(self, label: str, positions: Sequence[int], columns: tuple[int, int], *, joined: bool) -> Series:
        points = self._values[np.ix_(positions, columns)]
        # A line needs two points, and would be misleading through different results at one value of the driver.
        joined = joined and 1 < len(np.unique(points[:, 0])) == len(np.unique(points, axis=0))
        x, y = _visible(points, _CELLS_OF_A_LINE if joined else _CELLS_OF_A_CLOUD).T.tolist()
        return Series(label, x, y, "line" if joined else "points")

    def _table(self, result: str, listed: range) -> Table:
        """The listed records, with what is plotted in the first columns, and without a wild card that is never used."""
        count, drivers = len(self.file.records), {plot.driver for plot in self._plots}
        driver = drivers.pop() if len(drivers) == 1 else None
        cards = [card for card in (1, 2) if self._values[:, card].any()]
        results = dict.fromkeys([result, *SUMMARY])
        headings = [label_of(driver) if driver else "Driver", "Record", "Series", *(f"Wild card {n}" for n in cards)]
        columns = [Column(heading, digits=AS_IN_1996) for heading in headings]
        columns += [Column(named(name), unit_words(name), digits=AS_IN_1996) for name in results]
        values = self._values[np.ix_(listed, [0, *cards, *map(Record._fields.index, results)])].tolist()
        rows = [[row[0], at + 1, self._curve_of[at], *row[1:]] for at, row in zip(listed, values, strict=True)]
        title = f"{_span('Record', listed.start + 1, listed.stop)} of {count:,}"
        return Table(title, columns, rows, notes=[] if driver else [_NOT_IN_THE_FILE])


def _span(noun: str, first: int, last: int) -> str:
    return f"{noun} {first:,}" if first == last else f"{noun}s {first:,} to {last:,}"


def _label(curve: Curve) -> str:
    if not curve.wild_cards:
        return f"Series {curve.number}"
    return f"Series {curve.number}: wild cards {', '.join(map(format_number, curve.wild_cards))}"


def _visible(points: NDArray[np.float64], cells: tuple[int, int]) -> NDArray[np.float64]:
    """The points from left to right. Of a crowd: the two ends, and the lowest and highest in each cell of a grid."""
    points = points[np.argsort(points[:, 0], kind="stable")]
    if len(points) <= 2 * _CELLS_OF_A_LINE[0]:
        return points
    offsets = points / 2 - points.min(axis=0) / 2  # Halved, so that no difference overflows.
    shares = offsets / np.where(offsets.any(axis=0), offsets.max(axis=0), 1)
    column, row = np.minimum((shares * cells).astype(int), np.subtract(cells, 1)).T
    cell = column * cells[1] + row
    order = np.lexsort((points[:, 1], cell))
    edges = np.flatnonzero(np.diff(cell[order]))
    kept = np.concatenate([[0, len(points) - 1], order[[0, -1]], order[edges], order[edges + 1]])
    return points.take(np.unique(kept), axis=0)
