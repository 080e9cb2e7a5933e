"""`ram method repair-times`: the spread of repair and turn times."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from cyclopts import App, Parameter

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, show
from ram_tui.methods.repair_times.defaults import DEFAULT_MISSIONS, DEFAULT_SEED, DEFAULT_SPREAD
from ram_tui.reports.document import Document

command = App(name="repair-times")


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class _Output:
    format: Annotated[Format, Parameter(help="How to print the result.")] = "text"
    plot: Annotated[Path | None, Parameter(help="A PNG or SVG file for the chart.")] = None
    xlsx: Annotated[Path | None, Parameter(help="A workbook for the tables and the chart.")] = None

    def show(self, document: Document) -> None:
        show(document, self.format, plot=self.plot, xlsx=self.xlsx)


_AS_TEXT = _Output()


@command.default
def for_case(
    file: Path | None = None,
    /,
    *,
    options: CaseOptions = AS_STORED,
    spread: str = DEFAULT_SPREAD,
    day: tuple[float, ...] = (),
    missions: int = DEFAULT_MISSIONS,
    seed: int = DEFAULT_SEED,
    output: _Output = _AS_TEXT,
) -> None:
    """Give a case's percentiles of repair time, and simulate its turn time.

    Parameters
    ----------
    file
        A .DAT or a .toml case. By default, the 1996 default vehicle.
    spread
        The assumed scatter of repair times: electronics, fighter, exponential, or a coefficient of variation.
    day
        Give the chance of being ready this many days after landing; may be repeated.
    missions
        How many missions to simulate.
    seed
        The same seed gives the same result.
    """
    from ram_tui.methods.repair_times.case_report import case_document
    from ram_tui.methods.repair_times.spread import Spread
    from ram_tui.model.driver import run

    document = case_document(run(options.open(file)), Spread.parse(spread), days=day, missions=missions, seed=seed)
    output.show(document)


@command.command
def mixture(table: Path | None = None, /, *, output: _Output = _AS_TEXT) -> None:
    """Mix the repair times of subsystems into a vehicle's, by the thesis's method.

    Parameters
    ----------
    table
        A CSV file with the columns subsystem, msbf, probability, distribution, mean and variance, and a row for each
        way to repair a subsystem. By default, the thesis's fighter, beside its printed results.
    """
    from ram_tui.methods.repair_times.mixture_report import mixture_document
    from ram_tui.methods.repair_times.table import fighter, read_vehicle

    output.show(mixture_document(read_vehicle(table) if table else fighter()))


@command.command
def fit(times: Path, /, *, column: str | None = None, output: _Output = _AS_TEXT) -> None:
    """Fit and test distributions on your own repair times.

    Parameters
    ----------
    times
        A CSV file with a row for each repair. Times are hours, unless the column's name says minutes or seconds.
    column
        The column of times, if there are several and its name is not plain.
    """
    from ram_tui.methods.repair_times.fit_report import fit_document
    from ram_tui.methods.repair_times.recorded import fit_file

    output.show(fit_document(fit_file(times, column)))
