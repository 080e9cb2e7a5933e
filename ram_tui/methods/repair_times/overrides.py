"""A mean repair time as a RAM subsystem's manhours."""

from pathlib import PurePath
from typing import NamedTuple

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.methods.estimates import Override, from_on_vehicle_manhours
from ram_tui.methods.repair_times.fit import Fit
from ram_tui.methods.repair_times.mixture import Vehicle
from ram_tui.model.results import Results


class MeanRepair(NamedTuple):
    hours: float
    """Elapsed, on the vehicle."""
    source: str


def of_fit(fit: Fit, file: PurePath) -> MeanRepair:
    of = f"of the {fit.best.distribution.name} fitted to" if len(fit.unfinished) else "of"
    return MeanRepair(fit.mean_hours, f"Mean {of} {fit.repairs:,} repair times in {file.name[:60]}")


def of_mixture(vehicle: Vehicle, row: str | None = None) -> MeanRepair:
    """The mean repair time of one subsystem of the table, or of a single fault anywhere in it."""
    table = PurePath(vehicle.source).name[:60]
    if row is None:
        return MeanRepair(vehicle.single_fault.mean_hours, f"Dietz's mixture of {table}")
    rows = {each.name.casefold(): each for each in vehicle.subsystems}
    if found := rows.get(row.strip().casefold()):
        return MeanRepair(found.repairs.mean_hours, f"Dietz's mixture of {table}, {found.name[:40]}")
    raise InputError(f"{vehicle.source} has no subsystem {quoted(row)}.{suggestion(row, rows)}")


def overrides(mean: MeanRepair, results: Results, subsystem: str) -> list[Override]:
    """The manhours that give this mean repair time, with RAM's own crew working throughout."""
    crew = results[f"repair_crew_size.{subsystem}"]
    if crew <= 0:
        raise InputError(f"RAM's repair crew for {subsystem} is not positive. Set repair_crew_size.{subsystem} first.")
    origin = f"{mean.source}: {mean.hours:.4g} h times a crew of {crew:.4g}"
    return [from_on_vehicle_manhours(results, subsystem, mean.hours * crew, origin)]
