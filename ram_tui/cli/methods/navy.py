"""`ram method navy`: hours between failures from Navy aircraft baselines."""

from functools import partial
from pathlib import Path
from typing import Annotated

from ram_tui.cli.methods import NOT_APPLIED, Applying, Vehicle, VehicleFile
from ram_tui.cli.output import AS_TEXT, Output, print_text, warn
from ram_tui.cli.quantities import HOURS
from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.methods.navy.aircraft import Aircraft, Example, aircraft_text, case_values, load_example, read_aircraft
from ram_tui.methods.navy.documents import prediction_document, worksheet_document
from ram_tui.methods.navy.parameters import Wing
from ram_tui.methods.navy.prediction import predict
from ram_tui.methods.navy.subsystems import beside_ram, overrides


def command(
    vehicle: VehicleFile = None,
    *,
    parameters: Path | None = None,
    template: Wing | None = None,
    example: Example | None = None,
    system: str | None = None,
    ratio: float | None = None,
    sortie_hours: Annotated[float | None, HOURS] = None,
    applying: Applying = NOT_APPLIED,
    output: Output = AS_TEXT,
) -> None:
    """Predict hours between failures for each system from Navy aircraft baselines (Vought, 1980).

    Parameters
    ----------
    parameters
        A TOML file with the parameters that the case does not have.
    template
        Print a parameter file to fill in, for a fixed-wing or a rotary-wing vehicle.
    example
        Predict one of the report's aircraft.
    system
        Show one equation term by term. Give its work unit code, such as 12.
    ratio
        Maintenance actions per failure, 1 or more. It turns hours between failures into an MTBM.
    sortie_hours
        The hours of an average aircraft flight. The landing gear needs it, because RAM counts its MTBM in missions.
    """
    if sum(map(bool, (parameters, template, example))) > 1:
        raise InputError("Give only one of --parameters, --template and --example.")
    compares = ratio is not None or sortie_hours is not None or bool(applying.subsystem)
    if template:
        if compares or system is not None or output != AS_TEXT:
            raise InputError("--template prints a TOML file and computes nothing. It takes only a case.")
        opened = _opened(applying, vehicle)
        warn(*opened.warnings)
        text = aircraft_text(Aircraft(template), case_values(opened.results))
        print_text(text)
        return

    output.check(vehicle, parameters, applying.subsystems)
    aircraft = _aircraft(parameters, example)
    if not aircraft.use_case and (vehicle or applying != NOT_APPLIED or compares):
        raise InputError(
            "The file says use_case = false, so this aircraft stands alone. It takes no case and no --ratio."
        )
    if system is not None and compares:
        raise InputError("--system shows hours between failures alone. Leave it out to see MTBMs.")
    if applying.subsystem and ratio is None:
        raise InputError("--subsystem needs --ratio, your figure for maintenance actions per failure.")
    case = _opened(applying, vehicle) if aircraft.use_case else None
    results = case.results if case else None
    prediction = predict(aircraft, case_values(results) if results else None)
    if system is not None:
        document = worksheet_document(prediction, system)
    else:
        beside = beside_ram(prediction, results, ratio, sortie_hours) if results else None
        document = prediction_document(prediction, beside)
    applying.show(
        document, output, case, None if ratio is None else partial(overrides, prediction, ratio, sortie_hours)
    )


def _opened(applying: Applying, vehicle: Path | None) -> Vehicle:
    try:
        return applying.vehicle(vehicle)
    except InputError:
        if vehicle and _holds_parameters(vehicle):
            raise InputError(
                f"{printable(str(vehicle))} is not a case. Give Navy parameters with --parameters."
            ) from None
        raise


def _holds_parameters(path: Path) -> bool:
    try:
        read_aircraft(path)
    except InputError:
        return False
    return True


def _aircraft(parameters: Path | None, example: Example | None) -> Aircraft:
    if example:
        return load_example(example)
    return read_aircraft(parameters) if parameters else Aircraft()
