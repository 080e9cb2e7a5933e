"""The time to repair a vehicle that lands with a fault, as a mixture of its subsystems' repairs (Dietz, 1985).

The vehicle is read from a table with one row for each way to repair each subsystem. The thesis also turns the mixture
into a squadron's availability and sortie rate.
"""

import math
import re
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from pathlib import Path, PurePath

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from ram_tui.errors import InputError, suggestion
from ram_tui.files.sheet import read_sheet
from ram_tui.files.table import Row
from ram_tui.files.text import MEGABYTE, quoted
from ram_tui.methods.estimates import MeanRepair
from ram_tui.model.inputs.units import FRACTION, PLAIN, WORK
from ram_tui.studies.repairs import (
    LONGEST_HOURS,
    SHORTEST_HOURS,
    Distribution,
    Exponential,
    Floats,
    Lognormal,
)

LOWEST_CORRECTED_MSBF = 0.94
"""The least reliable vehicle among the runs to which the thesis fitted its correction."""

_LOG_HOURS = (-100.0, 100.0)
"""A span that holds every percentile of every table that can be read."""

# The squadron of the thesis's chapter VI. Durations are counted in steps.
STEP_HOURS = 0.2
AIRCRAFT = 24
SORTIE_STEPS = 12
TURN_STEPS = 2
LONGEST_REPAIR_STEPS = 40
LAUNCH_WINDOW_STEPS = 80
LAUNCHES_PER_STEP = 2.0
DAY_STEPS = 120
DAYS = 2

FIGHTER_TABLE = Path(__file__).with_name("fighter.csv")
"""The Advanced Tactical Fighter of the thesis's table 1.1, checked against the inputs in its appendices C and E."""
MOST_ROWS = 2_000
SUMMARY_ROW = re.compile(r"((grand |sub-?)?totals?|sum|average|avg|mean|median):?", re.IGNORECASE)
"""The label of a row that a spreadsheet works out from the others."""
_COLUMNS = ("subsystem", "msbf", "action", "probability", "distribution", "mean", "variance")
_WITH_UNITS = {"mean": re.compile(r"mean_(h|hrs?|hours)"), "variance": re.compile(r"variance_(h|hrs?|hours)_?[2²]")}
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments", "source")
_DISTRIBUTIONS = {"lognormal": Lognormal, "lgn": Lognormal, "exponential": Exponential, "exp": Exponential}
"""The short names are the thesis's."""
_ROUNDING = 0.0101
"""How far from 1 a ratio of rounded numbers may be: three probabilities of 0.33 pass."""


@dataclass(frozen=True)
class Action:
    """One way to repair a subsystem. Its `probability` is conditional on a fault in that subsystem."""

    probability: float
    time: Distribution


@dataclass(frozen=True)
class Repairs:
    """Actions of which exactly one is taken."""

    actions: Sequence[Action]

    @property
    def mean_hours(self) -> float:
        """The mean repair time: equation 3.9."""
        return sum(action.probability * action.time.mean for action in self.actions)

    @property
    def variance(self) -> float:
        """Its variance: equation 3.11, taken about the mean so that a narrow spread is not lost to rounding."""
        mean = self.mean_hours
        return sum(each.probability * (each.time.variance + (each.time.mean - mean) ** 2) for each in self.actions)

    def cdf(self, hours: ArrayLike) -> Floats:
        """The chance that the repair is done within so many hours: equation 3.19."""
        return np.minimum(sum(action.probability * action.time.cdf(hours) for action in self.actions), 1.0)


@dataclass(frozen=True)
class Subsystem:
    name: str
    msbf: float
    """Mean sorties between failures."""
    repairs: Repairs

    @property
    def fault_chance(self) -> float:
        """The chance of a fault in one sortie: one minus equation 3.1."""
        return -math.expm1(-1 / self.msbf)


@dataclass(frozen=True)
class Vehicle:
    """Subsystems that fail independently. Every time is conditional on at least one fault."""

    source: str
    subsystems: Sequence[Subsystem]

    @property
    def msbf(self) -> float:
        return 1 / sum(1 / subsystem.msbf for subsystem in self.subsystems)

    @property
    def reliability(self) -> float:
        return math.exp(-1 / self.msbf)

    @cached_property
    def shares(self) -> list[float]:
        """The chance that the one fault is in each subsystem: equation 3.2."""
        total = sum(subsystem.fault_chance for subsystem in self.subsystems)
        return [subsystem.fault_chance / total for subsystem in self.subsystems]

    @cached_property
    def single_fault(self) -> Repairs:
        """The repair if only one subsystem ever fails at a time: equation 3.8."""
        return Repairs(
            [
                Action(share * action.probability, action.time)
                for share, subsystem in zip(self.shares, self.subsystems, strict=True)
                for action in subsystem.repairs.actions
            ]
        )

    @property
    def is_correctable(self) -> bool:
        return self.msbf >= LOWEST_CORRECTED_MSBF

    def adjusted_cdf(self, hours: ArrayLike) -> Floats:
        """The thesis's correction for multiple faults, as its program (Appendix D) has it.

        Equation 5.3 of the text has 3.2372 for the first coefficient and multiplies the constant by the largest
        difference too. Only the program's form gives the printed results.
        """
        single = self.single_fault.cdf(hours)
        largest_difference = 0.0014102102 + 0.10861372 / self.msbf
        shape = 3.32372128 * single - 1.8398932 * single**2 - 1.3974138 * single**3
        return np.asarray(single - np.maximum(largest_difference * shape - 0.0013398701, 0.0))

    def longest_repair_cdf(self, hours: ArrayLike) -> Floats:
        """The chance that all faults are repaired within so many hours, if they are worked on at the same time.

        This is the exact form of what the thesis simulates, and of what its correction approximates.
        """
        with np.errstate(divide="ignore"):  # A subsystem that is sure to be unfinished makes the logarithm infinite.
            log_all_done = sum(np.log1p(-each.fault_chance * (1 - each.repairs.cdf(hours))) for each in self.subsystems)
        return np.clip(1 - np.expm1(log_all_done) / math.expm1(-1 / self.msbf), 0.0, 1.0)


def mean_of_mixture(vehicle: Vehicle, row: str | None = None) -> MeanRepair:
    """The mean repair time of one subsystem of the table, or of a single fault anywhere in it."""
    table = PurePath(vehicle.source).name[:60]
    if row is None:
        return MeanRepair(vehicle.single_fault.mean_hours, f"Dietz's mixture of {table}")
    rows = {each.name.casefold(): each for each in vehicle.subsystems}
    if found := rows.get(row.strip().casefold()):
        return MeanRepair(found.repairs.mean_hours, f"Dietz's mixture of {table}, {found.name[:40]}")
    raise InputError(f"{vehicle.source} has no subsystem {quoted(row)}.{suggestion(row, rows)}")


def percentile(cdf: Callable[[ArrayLike], Floats], chance: float) -> float | None:
    """The hours by which `cdf` reaches `chance`, or None if it never does."""

    def excess(log_hours: float) -> float:
        return float(cdf(math.exp(log_hours))) - chance

    return math.exp(brentq(excess, *_LOG_HOURS)) if excess(_LOG_HOURS[1]) > 0 else None


@dataclass(frozen=True)
class Operations:
    """What the thesis's squadron achieves in its two days of flying."""

    mean_availability: float
    lowest_availability: float
    sorties_per_aircraft_day: float


def operate(reliability: float, repair_cdf: Callable[[ArrayLike], Floats]) -> Operations:
    """Move fractions of aircraft from ready to flying, to repair if they fail, to turning, and to ready again."""
    repair_lengths = np.diff(repair_cdf(STEP_HOURS * np.arange(1, LONGEST_REPAIR_STEPS)), prepend=0.0, append=1.0)
    flying = deque([0.0] * SORTIE_STEPS)
    turning = deque([0.0] * TURN_STEPS)
    in_repair = np.zeros(LONGEST_REPAIR_STEPS)
    ready, sorties = float(AIRCRAFT), 0.0
    availability = []
    for step in range(DAYS * DAY_STEPS):
        landed = flying.popleft()
        ready += turning.popleft()
        turning.append(reliability * landed + float(in_repair[0]))
        in_repair = np.append(in_repair[1:], 0.0) + (1 - reliability) * landed * repair_lengths
        launched = min(ready, LAUNCHES_PER_STEP) if step % DAY_STEPS < LAUNCH_WINDOW_STEPS else 0.0
        flying.append(launched)
        ready -= launched
        sorties += launched
        availability.append((sum(flying) + ready) / AIRCRAFT)
    return Operations(float(np.mean(availability)), min(availability), sorties / AIRCRAFT / DAYS)


@cache
def fighter() -> Vehicle:
    return Vehicle("Advanced Tactical Fighter (Dietz, 1985)", read_vehicle(FIGHTER_TABLE).subsystems)


def read_vehicle(path: str | Path, encoding: str | None = None, worksheet: str | None = None) -> Vehicle:
    """Read a CSV file or workbook with one row for each way to repair each subsystem."""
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
        if SUMMARY_ROW.fullmatch(row.text("subsystem")):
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
    if _DISTRIBUTIONS[name] is Exponential:
        if variance is not None and abs(variance / mean**2 - 1) > _ROUNDING:
            why = f"an exponential time with mean {mean:g} has variance {mean**2:g}. Leave it empty, or use lognormal"
            raise row.error(variance_column, why)
        return Exponential(mean)
    if variance is None:
        raise row.error(variance_column, "a lognormal repair needs a variance. Give one, or use exponential")
    return Lognormal.with_moments(mean, _number(row, variance_column, 1e-8 * mean**2, 1e4 * mean**2))
