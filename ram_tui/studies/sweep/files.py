"""A sweep's cases as the rows of a CSV or a .PAR file. Workers make the text, a column at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ram_tui.errors import InputError
from ram_tui.files.saving import Destination, check_destinations, explaining_errors, replacing
from ram_tui.files.values import COMPUTED, DIGITS, format_number
from ram_tui.model.equations.parametric import DRIVERS, SUMMARY
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Choice
from ram_tui.reports.csv import BYTE_ORDER_MARK, csv_cell
from ram_tui.studies.engine.batch import LABEL, NO_ANSWER, Batch, Columns, Findings, Floats
from ram_tui.studies.engine.names import allowed
from ram_tui.studies.engine.plans import Listed, Plan
from ram_tui.words import counted

MAX_WORKBOOK_CELLS = 700_000

_WILD_CARDS = 2
_RECORDED_AGAINST = {
    "weight": DRIVERS["VEH DRY WEIGHT"],
    "weight_factor": DRIVERS["VEH DRY WEIGHT"],
    "length": DRIVERS["LENGTH+WING SPAN"],
    "crew_size": DRIVERS["CREW SIZE + PASSENGERS"],
    "passengers": DRIVERS["CREW SIZE + PASSENGERS"],
    "wetted_area": DRIVERS["WETTED AREA"],
    "technology_growth": DRIVERS["AVG TECHNOLOGY GROWTH"],
    "abort_rate": DRIVERS["AVG CRIT FAILURE RATE"],
    "removal_rate": DRIVERS["AVG REMOVAL RATE"],
    "off_vehicle_fraction": DRIVERS["AVG PCT OFF-VEH WORK"],
    "repair_crew_size": DRIVERS["AVG CREW SIZE"],
    "crews": DRIVERS["ASSIGNED MANPOWER"],
    "inherent_fraction": DRIVERS["AVG INHERENT FRACTION"],
    "dry_weight": DRIVERS["VEH DRY WEIGHT"],
}
"""The driver that the 1996 menu offers for an input. Any other input is its own driver."""


class Files(NamedTuple):
    csv: str | Path | None = None
    par: str | Path | None = None
    xlsx: str | Path | None = None
    print_csv: Callable[[str], object] | None = None
    """Takes the CSV a piece at a time, beside any file."""

    @property
    def wants_csv(self) -> bool:
        return bool(self.csv or self.print_csv)

    def destinations(self) -> list[Destination]:
        return [Destination(f"--{kind}", getattr(self, kind), f".{kind}") for kind in ("csv", "par", "xlsx")]

    def check(self, cases: int, columns: int) -> None:
        """Refuse, before the work starts, what could not be written."""
        check_destinations(self.destinations())
        if self.xlsx and cases * columns > MAX_WORKBOOK_CELLS:
            raise InputError(
                f"A workbook of {counted(cases)} would have {cases * columns:,} cells, and the limit is"
                f" {MAX_WORKBOOK_CELLS:,}. Write CSV instead."
            )

    @contextmanager
    def writing(self, case: Case, plan: Plan) -> Iterator[Callable[[bytes, bytes], None]]:
        """Open the files, and give a function that takes the next rows of CSV and the next .PAR records."""
        start = BYTE_ORDER_MARK.encode() if self.wants_csv and _has_accents(case, plan) else b""

        def write(rows: bytes, records: bytes) -> None:
            nonlocal start
            rows, start = start + rows, b""
            for (path, stream), data in zip(streams, (rows, records), strict=True):
                if path and stream:
                    with explaining_errors(path):  # Two files may be open, and a failure must name the right one.
                        stream.write(data)
            try:
                if self.print_csv:
                    self.print_csv(rows.decode())
            except BrokenPipeError:
                # Any files are finished even if the reader of the printed rows has gone.
                if not (self.csv or self.par or self.xlsx):
                    raise

        with ExitStack() as stack:
            streams = [(path, stack.enter_context(replacing(path)) if path else None) for path in (self.csv, self.par)]
            yield write


def _has_accents(case: Case, plan: Plan) -> bool:
    """Whether the CSV may hold letters beyond ASCII: in the names of cases, or of subsystems in a reason."""
    labels = (axis.columns[LABEL] for axis in plan.axes if isinstance(axis, Listed) and LABEL in axis.columns)
    return not all(str(text).isascii() for text in chain(case["name"], *labels))


def csv_rows(columns: Columns, batch: Batch, names: Sequence[str], *, header: bool) -> bytes:
    """Cases as CSV, with every digit. One without an answer has empty results, and its reason in the last column."""
    cells = {name: _input_cells(values) for name, values in columns.items()}
    lost = np.flatnonzero(~batch.answered).tolist()
    for name in names:
        if name not in cells:
            cells[name] = _full_digits(np.where(batch.answered, batch.values[name], 0) if lost else batch.values[name])
            for row in lost:
                cells[name][row] = ""
    reasons = [*map(_text_cell, batch.findings.reasons), ""]
    cells[NO_ANSWER] = [reasons[position] for position in batch.reason_of.tolist()]
    return _lines(",".join(cells) if header else None, cells.values(), "\n")


def _input_cells(values: NDArray[Any]) -> list[str]:
    if values.dtype == float:
        return _full_digits(values)
    return [_text_cell(COMPUTED if value is None else value) for value in values.tolist()]


def _text_cell(value: str | float) -> str:
    text = str(csv_cell(value))
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',"\n') else text


def _full_digits(values: Floats) -> list[str]:
    if np.abs(values).max() < 1e15 and (values == (whole := values.astype(np.int64))).all():
        return list(map(str, whole.tolist()))
    return list(map(repr, values.tolist()))


def _lines(header: str | None, columns: Iterable[list[str]], end: str) -> bytes:
    rows = map(",".join, zip(*columns, strict=True))
    return end.join([*([header] if header else []), *rows, ""]).encode()


def par_driver(plan: Plan) -> str | None:
    """The result in the first column of a .PAR record, unless that is the first input itself."""
    return _RECORDED_AGAINST.get(plan.inputs[0].partition(".")[0])


def par_records(plan: Plan, columns: Columns, batch: Batch, *, header: bool) -> bytes:
    """Cases as .PAR records. The first input is the driver, and the next two are the wild cards."""
    from ram_tui.files.par import HEADER
    from ram_tui.files.records import LINE_END

    leading = [_as_numbers(name, columns[name]) for name in plan.inputs[: 1 + _WILD_CARDS]]
    if driver := par_driver(plan):
        leading[0] = batch.values[driver]
    leading += [np.zeros(len(batch.reason_of))] * (1 + _WILD_CARDS - len(leading))
    record = [*leading, *(batch.values[name] for name in SUMMARY)]
    return _lines(HEADER if header else None, [basic_digits(values[batch.answered]) for values in record], LINE_END)


def _as_numbers(name: str, values: NDArray[Any]) -> Floats:
    """An input's values for a .PAR record: a choice is its position from 1, and one left to the model is 0."""
    if values.dtype == float:
        return values
    options = limits.options if isinstance(limits := allowed(name), Choice) else ()
    positions = {option: float(position) for position, option in enumerate(options, 1)}
    return np.array([value if isinstance(value, float) else positions.get(value, 0.0) for value in values.tolist()])


def basic_digits(values: Floats) -> list[str]:
    """Each value as `format_number` writes it. This is several times as fast as calling that for each."""
    if not len(values) or (values == values[0]).all():
        return [format_number(value) for value in values[:1].tolist()] * len(values)
    texts = (f" %.{DIGITS}G" * len(values) % tuple(values.tolist())).replace(" 0.", " .").split()
    for row in np.flatnonzero(values < 0.1).tolist():
        texts[row] = format_number(float(values[row]))
    return texts


def par_notes(plan: Plan, findings: Findings) -> list[str]:
    """What a .PAR file could not hold."""
    notes = []
    if findings.reasons:
        notes.append(f"The .PAR file leaves out the {counted(findings.unanswered)} without an answer. CSV keeps all.")
    if len(plan.inputs) > 1 + _WILD_CARDS:
        notes.append("A .PAR record holds only the first three inputs, as driver and wild cards. CSV holds all.")
    return notes
