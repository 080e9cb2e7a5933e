"""`ram method repair-times`: the spread of repair and turn times."""

from pathlib import Path

from cyclopts import App

from ram_tui.cli.output import Format, show

command = App(name="repair-times")


@command.command
def mixture(
    table: Path | None = None, /, *, format: Format = "text", plot: Path | None = None, xlsx: Path | None = None
) -> None:
    """Mix the repair times of subsystems into a vehicle's, by the thesis's method.

    Parameters
    ----------
    table
        A CSV file with the columns subsystem, msbf, probability, distribution, mean and variance, and a row for each
        way to repair a subsystem. By default, the thesis's fighter, beside its printed results.
    format
        How to print the result.
    plot
        A PNG or SVG file for the chart.
    xlsx
        A workbook for the tables and the chart.
    """
    from ram_tui.methods.repair_times.mixture_report import mixture_document
    from ram_tui.methods.repair_times.table import fighter, read_vehicle

    show(mixture_document(read_vehicle(table) if table else fighter()), format, plot=plot, xlsx=xlsx)


@command.command
def fit(
    times: Path,
    /,
    *,
    column: str | None = None,
    format: Format = "text",
    plot: Path | None = None,
    xlsx: Path | None = None,
) -> None:
    """Fit and test distributions on your own repair times.

    Parameters
    ----------
    times
        A CSV file with a row for each repair. Times are hours, unless the column's name says minutes or seconds.
    column
        The column of times, if there are several and its name is not plain.
    format
        How to print the result.
    plot
        A PNG or SVG file for the chart.
    xlsx
        A workbook for the tables and the chart.
    """
    from ram_tui.methods.repair_times.fit_report import fit_document
    from ram_tui.methods.repair_times.recorded import fit_file

    show(fit_document(fit_file(times, column)), format, plot=plot, xlsx=xlsx)
