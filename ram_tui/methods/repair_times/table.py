"""Reads a table of subsystems for the thesis's method: one row for each way to repair each subsystem."""

import re
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from ram_tui.errors import InputError, suggestion
from ram_tui.files.sheet import read_sheet
from ram_tui.files.table import Row
from ram_tui.files.text import MEGABYTE, quoted
from ram_tui.methods.repair_times.mixture import Action, Repairs, Subsystem, Vehicle
from ram_tui.model.inputs.units import FRACTION, PLAIN, WORK
from ram_tui.studies.repairs import (
    LONGEST_HOURS,
    SHORTEST_HOURS,
    Distribution,
    Exponential,
    Lognormal,
)

FIGHTER_TABLE = Path(__file__).with_name("fighter.csv")
"""The Advanced Tactical Fighter of the thesis's table 1.1, checked against the inputs in its appendices C and E."""

MOST_ROWS = 2_000

SUMMARY = re.compile(r"((grand |sub-?)?totals?|sum|average|avg|mean|median):?", re.IGNORECASE)
"""The label of a row that a spreadsheet works out from the others."""

_COLUMNS = ("subsystem", "msbf", "action", "probability", "distribution", "mean", "variance")
_WITH_UNITS = {"mean": re.compile(r"mean_(h|hrs?|hours)"), "variance": re.compile(r"variance_(h|hrs?|hours)_?[2²]")}
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments", "source")
_DISTRIBUTIONS = {"lognormal": False, "lgn": False, "exponential": True, "exp": True}
"""Whether each name means the exponential. The short ones are the thesis's."""
_ROUNDING = 0.0101
"""How far from 1 a ratio of rounded numbers may be: three probabilities of 0.33 pass."""


@cache
def fighter() -> Vehicle:
    return Vehicle("Advanced Tactical Fighter (Dietz, 1985)", read_vehicle(FIGHTER_TABLE).subsystems)


def read_vehicle(path: str | Path, encoding: str | None = None, worksheet: str | None = None) -> Vehicle:
    sheet = read_sheet(path, expect=_COLUMNS, limit=2 * MEGABYTE, encoding=encoding, worksheet=worksheet)
    mean, variance = (next(filter(form.fullmatch, sheet.columns), name) for name, form in _WITH_UNITS.items())
    sheet.require("subsystem", "msbf", mean)
    sheet.only(*(name for name in _COLUMNS if name not in _WITH_UNITS), mean, variance, *_REMARKS)
    sheet.use(*(column for column in sheet.columns if column not in _REMARKS))
    if not 0 < len(sheet.rows) <= MOST_ROWS:
        raise InputError(f"{sheet.name} has {len(sheet.rows):,} rows of repairs. It needs from 1 to {MOST_ROWS:,}.")
    groups: dict[str, list[Row]] = {}
    for row in sheet.rows:
        if not row.text("subsystem"):
            raise row.error("subsystem", "the name is missing. Repeat it on each of a subsystem's rows")
        if SUMMARY.fullmatch(row.text("subsystem")):
            raise row.error("subsystem", "a row that sums up the others would be counted as a subsystem. Remove it")
        groups.setdefault(" ".join(row.text("subsystem").casefold().split()), []).append(row)
    time = partial(_time, mean, variance)
    subsystems = [Subsystem(rows[0].text("subsystem"), _msbf(rows), _repairs(rows, time)) for rows in groups.values()]
    return Vehicle(sheet.name, subsystems)


def _number(row: Row, column: str, low: float, high: float) -> float:
    measure = FRACTION if column == "probability" else WORK if column.startswith("mean") else PLAIN
    value = row.quantity(column, measure)
    if value is None or not low <= value <= high:
        found = "an empty cell" if value is None else quoted(row.text(column))
        raise row.error(column, f"expected a number from {low:g} to {high:g}, found {found}")
    return value


def _msbf(rows: list[Row]) -> float:
    first = rows[0]
    msbf = _number(first, "msbf", 1e-3, 1e12)
    for row in rows[1:]:
        if row.number("msbf") not in (None, msbf):
            raise row.error("msbf", f"line {first.line} gives this subsystem {msbf:g}, and it can have only one MSBF")
    return msbf


def _repairs(rows: list[Row], time: Callable[[Row], Distribution]) -> Repairs:
    first = rows[0]
    if len(rows) == 1 and not first.text("probability"):
        return Repairs([Action(1.0, time(first))])
    probabilities = [_number(row, "probability", 0, 1) for row in rows]
    total = sum(probabilities)
    if abs(total - 1) > _ROUNDING:
        name = quoted(first.text("subsystem"))
        raise first.error("probability", f"the probabilities of {name} add up to {total:.4g}, not 1")
    return Repairs([Action(each / total, time(row)) for each, row in zip(probabilities, rows, strict=True) if each])


def _time(mean_column: str, variance_column: str, row: Row) -> Lognormal | Exponential:
    name = "".join(row.text("distribution").casefold().replace("-", " ").split()) or "lognormal"
    if name not in _DISTRIBUTIONS:
        found = quoted(row.text("distribution"))
        raise row.error("distribution", f"{found} is not lognormal or exponential.{suggestion(name, _DISTRIBUTIONS)}")
    mean = _number(row, mean_column, SHORTEST_HOURS, LONGEST_HOURS)
    variance = row.number(variance_column)
    if _DISTRIBUTIONS[name]:
        if variance is not None and abs(variance / mean**2 - 1) > _ROUNDING:
            why = f"an exponential time with mean {mean:g} has variance {mean**2:g}. Leave it empty, or use lognormal"
            raise row.error(variance_column, why)
        return Exponential(mean)
    if variance is None:
        raise row.error(variance_column, "a lognormal repair needs a variance. Give one, or use exponential")
    return Lognormal.with_moments(mean, _number(row, variance_column, 1e-8 * mean**2, 1e4 * mean**2))
