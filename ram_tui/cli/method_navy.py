"""`ram method navy`: hours between failures from Navy aircraft baselines."""

import sys
from pathlib import Path

from ram_tui.cli.case_options import AS_STORED, CaseOptions
from ram_tui.cli.output import Format, show
from ram_tui.errors import InputError
from ram_tui.methods.navy import parameter_file
from ram_tui.methods.navy.aircraft import Aircraft
from ram_tui.methods.navy.documents import prediction_document, worksheet_document
from ram_tui.methods.navy.from_case import case_values
from ram_tui.methods.navy.parameter_file import Example
from ram_tui.methods.navy.parameters import Wing
from ram_tui.methods.navy.prediction import predict
from ram_tui.methods.navy.subsystems import beside_ram
from ram_tui.model.driver import run
from ram_tui.reports.text import encodable


def command(
    file: Path | None = None,
    /,
    *,
    parameters: Path | None = None,
    template: Wing | None = None,
    example: Example | None = None,
    system: str | None = None,
    ratio: float | None = None,
    sortie_hours: float | None = None,
    options: CaseOptions = AS_STORED,
    format: Format = "text",
    plot: Path | None = None,
    xlsx: Path | None = None,
) -> None:
    """Predict hours between failures for each system from Navy aircraft baselines (Vought, 1980).

    Parameters
    ----------
    file
        A .DAT or a .toml case, which fills in the parameters that it has. By default, the 1996 default vehicle.
    parameters
        A TOML file with the other parameters.
    template
        Print a parameter file to fill in, for a fixed-wing or a rotary-wing vehicle.
    example
        Predict one of the report's aircraft.
    system
        Show one equation term by term. Give its work unit code, such as 12.
    ratio
        Maintenance actions per failure, 1 or more. It turns hours between failures into an MTBM.
    sortie_hours
        Hours of a mean aircraft flight. RAM counts the landing gear in missions, so its MTBM needs this too.
    format
        How to print the result.
    plot
        A PNG or SVG file for the chart.
    xlsx
        A workbook for the tables and the chart.
    """
    if sum(map(bool, (parameters, template, example))) > 1:
        raise InputError("Give only one of --parameters, --template and --example.")
    compares = ratio is not None or sortie_hours is not None
    if template:
        if compares or system is not None or plot or xlsx or format != "text":
            raise InputError("--template prints a TOML file and computes nothing. It takes only a case.")
        text = parameter_file.aircraft_text(Aircraft(template), case_values(run(options.open(file))))
        sys.stdout.write(encodable(text, sys.stdout.encoding or "utf-8"))
        return

    aircraft = _aircraft(parameters, example)
    if not aircraft.use_case and (file or options != AS_STORED or compares):
        raise InputError("This aircraft stands alone (use_case = false), so it takes no case and no --ratio.")
    if system is not None and compares:
        raise InputError("--system shows hours between failures alone. Leave it out to see MTBMs.")
    results = run(options.open(file)) if aircraft.use_case else None
    prediction = predict(aircraft, case_values(results) if results else None)
    if system is not None:
        document = worksheet_document(prediction, system)
    else:
        beside = beside_ram(prediction, results, ratio, sortie_hours) if results else None
        document = prediction_document(prediction, beside)
    show(document, format, plot=plot, xlsx=xlsx)


def _aircraft(parameters: Path | None, example: Example | None) -> Aircraft:
    if example:
        return parameter_file.example(example)
    return parameter_file.read_aircraft(parameters) if parameters else Aircraft()
