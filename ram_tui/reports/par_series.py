"""Which records of a .PAR belong on one curve, and which curves on one axis.

The file names no driver, and only a repeated line of headings marks a new recording. The rest is told from the driver's
values, by the rule that docs/reference/formats.md states.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ram_tui.files.par import ParFile, Record

_LARGEST_FACTOR = 10
"""A driver that changes by more than this from one record to the next is taken for another input."""


class Curve(NamedTuple):
    number: int
    """From 1, in the order of the file."""
    positions: list[int]
    """Its records, counted from 0."""
    wild_cards: tuple[float, ...]
    """Empty unless they tell it from other curves."""


class Plot(NamedTuple):
    """Curves that share their axes."""

    curves: list[Curve]
    driver: str | None
    """The name of the driver, if it is known."""


def plots_of(file: ParFile, drivers: Mapping[int, str]) -> list[Plot]:
    """Sort the records into curves and plots. `drivers` names the driver of the records for which it is known."""
    records, plots, count = file.records, [], 0
    changes = [at for at in range(1, len(records)) if drivers.get(at) != drivers.get(at - 1)]
    for start, end in pairwise(sorted({0, *file.restarts, *changes, len(records)})):
        driver = drivers.get(start)
        groups = _by_wild_cards(records, range(start, end))
        runs = [(run, cards) for cards, group in groups.items() for run in _runs(records, group, known=bool(driver))]
        last_values: set[float] | None = None
        for run, cards in sorted(runs):
            count += 1
            values = {records[at].driver for at in run}
            if last_values is None or not (driver or values <= last_values or values >= last_values):
                plots.append(Plot([], driver))
                last_values = set()
            last_values |= values
            plots[-1].curves.append(Curve(count, run, cards))
    return plots


def _by_wild_cards(records: Sequence[Record], positions: range) -> dict[tuple[float, ...], list[int]]:
    """The records that have the same wild cards. Wild cards that seldom repeat only annotate the points of a curve."""
    groups: dict[tuple[float, ...], list[int]] = {}
    for at in positions:
        groups.setdefault(records[at][1:3], []).append(at)
    return groups if 1 < len(groups) <= (len(positions) + 1) / 2 else {(): list(positions)}


def _runs(records: Sequence[Record], positions: Sequence[int], *, known: bool) -> Iterator[list[int]]:
    """Split where the driver starts again, or leaps. To fill in a value between the earlier ones is neither."""
    run: list[int] = []
    seen: set[float] = set()
    first = last = low = high = 0.0
    for at in positions:
        value = records[at].driver
        if run and value != last:
            behind_the_start = value < low == first < high or low < first == high < value
            smaller, larger = sorted((abs(value), abs(last)))
            leaps = not low < value < high and 0 < smaller * _LARGEST_FACTOR < larger
            if value in seen or (not known and (behind_the_start or leaps)):
                yield run
                run, seen = [], set()
        if not run:
            first = low = high = value
        run.append(at)
        seen.add(value)
        last, low, high = value, min(low, value), max(high, value)
    yield run
