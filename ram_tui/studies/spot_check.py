"""Whether the corrections would change a study of many cases, judged by a few of them."""

import numpy as np
from numpy.typing import NDArray

from ram_tui.model.case import Case
from ram_tui.model.parametric import HEADLINES
from ram_tui.studies.batch import Columns, compute
from ram_tui.studies.corrections import THRESHOLD, correcting, from_to
from ram_tui.studies.effects import Shift, largest
from ram_tui.studies.study import varies_corrections
from ram_tui.words import counted

CHECKED = 16


def spots(size: int) -> NDArray[np.int64]:
    """The numbers of a few cases, evenly spread from the first to the last."""
    return np.linspace(0, size - 1, min(size, CHECKED)).round().astype(np.int64)


def spot_check(case: Case, columns: Columns) -> list[str]:
    """A warning, if the corrections would move a headline result by over 10% in any of these few cases."""
    if all(case["corrected"]) or varies_corrections(columns):
        return []
    listed, corrected = (compute(one, columns, HEADLINES) for one in (case, case.replace(corrected=1)))
    rows = np.flatnonzero(listed.answered & corrected.answered)
    shifts = (
        [Shift(name, float(listed.values[name][row]), float(corrected.values[name][row])) for name in HEADLINES]
        for row in rows
    )
    moved = [largest(each) for each in shifts if any(shift.size > THRESHOLD for shift in each)]
    if not moved:
        return []
    return [
        f"{correcting(case)} moves a headline result by over {THRESHOLD:.0%} in {len(moved)} of"
        f" {counted(len(rows))} checked. The furthest: {from_to(largest(moved))}."
    ]


def spot_check_of_samples(case: Case, columns: Columns) -> list[str]:
    rows = spots(len(next(iter(columns.values()))))
    return spot_check(case, {name: values[rows] for name, values in columns.items()})
