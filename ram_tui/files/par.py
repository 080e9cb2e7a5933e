"""The .PAR file: one record of results for each Compute of a parametric analysis."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple, NoReturn

from ram_tui.errors import InputError
from ram_tui.files.cst import require_one
from ram_tui.files.locks import locked
from ram_tui.files.positional import bare_label, is_data
from ram_tui.files.records import MAX_LINE, Line, Records, encode, format_line
from ram_tui.files.saving import explaining_errors, write_bytes
from ram_tui.files.text import MAX_TITLE_LINES, MEGABYTE, find, printable, read_text
from ram_tui.model.equations.parametric import DRIVERS
from ram_tui.model.results import Results

MAX_BYTES = 32 * MEGABYTE

HEADINGS = (
    *("Driver", "WC1", "WC2", "Adj MTBM", "Msn Rel", "Tot Nbr MAs", "Unsch Maint Hrs", "Tot Maint Hrs"),
    *("MH Manpwr", "Asgn Manpwr", "turntime", "Msn/veh/yr", "nbr veh", "spares"),
)
HEADER = f'"{",".join(HEADINGS)}"'
"""The first line, without its line end. The headings are one quoted text."""

_NUMBER = r"-?+(?:[0-9]++\.?+|\.[0-9])[0-9]*+(?:E[-+][0-9]{2})?+"
_AS_WRITTEN = rf"(?:{_NUMBER},){{4}}(?:[01]|\.[0-9]++|[1-9](?:\.[0-9]++)?E-[0-9]++)(?:,{_NUMBER}){{9}}\r?\n"


class Record(NamedTuple):
    driver: float
    wild_card_1: float
    wild_card_2: float
    vehicle_mtbm: float
    mission_reliability: float
    total_actions: float
    total_unscheduled_manhours: float
    total_manhours: float
    manhour_driven_manpower: float
    manpower: float
    turn_time_days: float
    missions_per_vehicle: float
    fleet_size: float
    total_spares: float


class ParFile(NamedTuple):
    name: str
    records: list[Record]
    restarts: list[int]
    """The positions of the records before which the headings stand again, as where files were joined."""
    notes: list[str]
    """What the user must be told about the file."""


def record_of(results: Results, driver_name: str, wild_cards: Sequence[float] = (0, 0)) -> Record:
    """The record of one case. The driver is the name of an input or result, or its label in the 1996 menu."""
    require_one(results.case)
    first, second, *_ = (*wild_cards, 0, 0)
    return Record(results[DRIVERS.get(driver_name, driver_name)], first, second, **results.summary)


def format_record(record: Iterable[float]) -> str:
    """One line of the file, without its line end."""
    return format_line(record)


def start(path: str | Path) -> list[Record]:
    """Make sure that there is a .PAR at `path`, and return its records. One that is there already keeps them."""
    with explaining_errors(path), locked(path):
        if not _existing(path):
            clear(path)
        return read_par(path)


def clear(path: str | Path) -> None:
    """Write a .PAR that has its headings and no records."""
    write_bytes(path, encode([HEADER]))


def append(path: str | Path, record: Record) -> ParFile:
    """Add a record, and return all that the file then holds. Other copies may be recording to it as well."""
    with explaining_errors(path), locked(path):
        data = encode([*(_existing(path) or [HEADER]), format_record(record)])
        if len(data) > MAX_BYTES:
            raise InputError(f"{printable(str(path))} has reached the limit of {MAX_BYTES // MEGABYTE} MB.")
        write_bytes(path, data)
        # On Windows, to read the file after the lock is freed could keep the next copy from replacing it.
        return parse_par(_open(path))


def _existing(path: str | Path) -> list[str]:
    """The lines of the file, with every digit that they have, but with the 1996 separators."""
    if not os.path.isfile(path):
        return []
    records = _open(path)
    if not records.head:
        return []
    try:
        rows = [_with_1996_separators(records, text) if record else HEADER for text, record in _read(records)]
    except InputError as error:
        raise InputError(f"{error} The file is left as it is: mend it, or record under another name.") from None
    titles = [line.text for line in records.head[: _first_record(records)] if not _is_header(line)]
    return [*titles, HEADER, *rows]


def _with_1996_separators(records: Records, text: str) -> str:
    return ",".join(cell.strip().replace(",", ".") for cell in records.cell_texts(text)[: len(HEADINGS)])


def read_par(path: str | Path) -> list[Record]:
    return parse_par(_open(find(path, [".par"]))).records


def count_records(path: str | Path) -> int:
    """Count the records of a file that is too large to load. Only a sweep makes one, so no other form is accepted."""
    name, is_record, count = printable(str(path)), re.compile(_AS_WRITTEN.encode()).fullmatch, 0
    too_large = f"{name} is larger than the limit of {MAX_BYTES // MEGABYTE} MB"
    try:
        with open(path, "rb") as stream:
            lines = iter(partial(stream.readline, MAX_LINE), b"")
            if next(lines, b"").rstrip() != HEADER.encode():
                raise InputError(f"{too_large}.")
            for count, line in enumerate(lines, 1):
                if not is_record(line):
                    raise InputError(f"{too_large}, and line {count + 1} is not a record as `ram sweep` writes it.")
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None
    return count


def parse_par(records: Records) -> ParFile:
    file = ParFile(records.name, [], [], [])
    for _, record in _read(records):
        if record:
            file.records.append(record)
        else:
            file.restarts.append(len(file.records))
    if file.records and records.ends_in_mid_line:
        file.notes.append(f"{records.name}: its last line has no line end. If it was cut, its last number may be too.")
    return file


def is_par(records: Records) -> bool:
    """Whether the file starts with the headings, or with a record."""
    for line in records.head[: MAX_TITLE_LINES + 1]:
        if _is_header(line) or is_data(line):
            return _is_header(line) or len(line.cells) == len(HEADINGS)
    return False


def _open(path: str | Path) -> Records:
    return Records(read_text(path, limit=MAX_BYTES), printable(str(path)))


def _is_header(line: Line) -> bool:
    return bare_label(line.text).startswith(bare_label("".join(HEADINGS[:3])))


def _first_record(records: Records) -> int:
    """How many lines of titles and headings come first."""
    top = records.head
    return next(index + _is_header(line) for index, line in enumerate(top) if _is_header(line) or is_data(line))


def _read(records: Records) -> Iterator[tuple[str, Record | None]]:
    """The text of each line after the first headings, with its record, or with None if it is the headings again."""
    if not is_par(records):
        raise InputError(f"{records.name} is not a .PAR file: it starts with neither the headings nor a record.")
    above = max((line.number for line in records.head[: _first_record(records)]), default=0)
    for number, text in records.filled():
        if number <= above:
            continue
        values = records.numbers(text)
        if len(values) == len(HEADINGS) and 0 <= (record := Record._make(values)).mission_reliability <= 1:
            yield text, record
        elif (line := records.line(number, text)).cells:
            if line.cells[0].numeric or not _is_header(line):
                _refuse(records, line)
            yield text, None


def _refuse(records: Records, line: Line) -> NoReturn:
    """Say why a line is no record."""
    if len(line.cells) != len(HEADINGS):
        raise records.miscount(line, HEADINGS)
    for position, name in enumerate(Record._fields):
        records.number(line, position, name)
    raise records.error(line.number, f"expected from 0 to 1, found {line.cells[4].text}.", Record._fields[4])
