"""`ram method repair-times`: the spread of repair and turn times."""

from functools import partial
from pathlib import Path
from typing import Annotated

from cyclopts import App

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.methods import NOT_APPLIED, Applying, VehicleFile
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.quantities import DAYS, Encoding, Whole, Worksheet
from ram_tui.errors import InputError
from ram_tui.methods.repair_times import DEFAULT_MISSIONS, DEFAULT_SEED, DEFAULT_SPREAD

command = App(name="repair-times")


@command.default
def for_case(
    vehicle: VehicleFile = None,
    *,
    options: CaseOptions = AS_STORED,
    spread: str = DEFAULT_SPREAD,
    day: Annotated[tuple[float, ...], DAYS] = (),
    missions: Whole = DEFAULT_MISSIONS,
    seed: Whole = DEFAULT_SEED,
    output: Output = AS_TEXT,
) -> None:
    """Give a case's percentiles of repair time, and simulate its turn time.

    Parameters
    ----------
    spread
        The assumed scatter of repair times: electronics, fighter, exponential, or a coefficient of variation.
    day
        Give the chance of being ready this many days after landing. May be repeated.
    missions
        How many missions to simulate.
    seed
        The same seed gives the same result.
    """
    from ram_tui.methods.repair_times.documents import case_document
    from ram_tui.model.driver import run
    from ram_tui.studies.repairs import Spread

    if vehicle and vehicle.suffix.lower() == ".csv":
        raise InputError(
            "A CSV file is not a case. Write `repair-times fit FILE` for recorded times, or `repair-times mixture FILE`"
            " for a table of subsystems."
        )
    output.check(vehicle, options.subsystems)
    opened = options.open(vehicle)
    document = case_document(run(opened.case), Spread.parse(spread), days=day, missions=missions, seed=seed)
    output.show(document, opened.warnings)


@command.command
def mixture(
    table: Path | None = None,
    /,
    vehicle: VehicleFile = None,
    *,
    row: str | None = None,
    encoding: Encoding = None,
    sheet: Worksheet = None,
    applying: Applying = NOT_APPLIED,
    output: Output = AS_TEXT,
) -> None:
    """Combine the repair times of subsystems into the vehicle's distribution, by the method of Dietz's thesis.

    Parameters
    ----------
    table
        A CSV file with the columns subsystem, msbf, probability, distribution, mean and variance, and a row for each
        way to repair a subsystem. By default, the thesis's fighter, beside its printed results.
    row
        With --subsystem: the table's subsystem whose mean is the estimate. By default, the mean of the whole table.
    """
    from ram_tui.methods.estimates import from_mean_repair
    from ram_tui.methods.repair_times.documents import mixture_document
    from ram_tui.methods.repair_times.mixture import fighter, mean_of_mixture, read_vehicle

    if row is not None and not applying.subsystem:
        raise InputError("--row chooses the estimate for a subsystem of a case, so it needs --subsystem.")
    output.check(table, vehicle, applying.subsystems)
    opened = applying.vehicle_if_wanted(vehicle)
    mixed = read_vehicle(table, encoding=encoding, worksheet=sheet) if table else fighter()
    applying.show(mixture_document(mixed), output, opened, partial(from_mean_repair, mean_of_mixture(mixed, row)))


@command.command
def fit(
    times: Path,
    /,
    vehicle: VehicleFile = None,
    *,
    column: str | None = None,
    encoding: Encoding = None,
    sheet: Worksheet = None,
    applying: Applying = NOT_APPLIED,
    output: Output = AS_TEXT,
) -> None:
    """Fit and test distributions on your own repair times.

    Parameters
    ----------
    times
        A CSV file or workbook with a row for each repair, or a column named count. Times are hours, unless the sheet
        says otherwise. A column named finished or unfinished marks the repairs that are still under way.
    column
        The name of the column of times. It is needed only if RAM cannot tell which column that is.
    """
    from ram_tui.methods.estimates import from_mean_repair
    from ram_tui.methods.repair_times.documents import fit_document
    from ram_tui.methods.repair_times.fit import mean_of_fit
    from ram_tui.methods.repair_times.recorded import fit_file

    output.check(times, vehicle, applying.subsystems)
    opened = applying.vehicle_if_wanted(vehicle)
    fitted = fit_file(times, column, encoding=encoding, worksheet=sheet)
    applying.show(fit_document(fitted), output, opened, partial(from_mean_repair, mean_of_fit(fitted, times)))
