"""`ram method mttr`."""

from functools import partial
from pathlib import Path
from typing import Annotated

from cyclopts import Group, Parameter, validators

from ram_tui.cli.methods import NOT_APPLIED, Applying, VehicleFile
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.cli.quantities import PERCENT, Encoding, Worksheet
from ram_tui.errors import InputError
from ram_tui.methods.mttr import examples
from ram_tui.methods.mttr.documents import PERCENTILES, prediction_document, standards_document
from ram_tui.methods.mttr.prediction import overrides, predict
from ram_tui.methods.mttr.reader import read_equipment

_ONE_OF = Parameter(group=Group("Input (one of)", validator=validators.mutually_exclusive))


def command(
    file: Annotated[Path | None, _ONE_OF] = None,
    /,
    vehicle: VehicleFile = None,
    *,
    example: Annotated[str | None, _ONE_OF] = None,
    template: Annotated[str | None, _ONE_OF] = None,
    standards: Annotated[bool, _ONE_OF] = False,
    percentile: Annotated[list[float] | None, PERCENT] = None,
    variation: float | None = None,
    overhead: float | None = None,
    encoding: Encoding = None,
    sheet: Worksheet = None,
    applying: Applying = NOT_APPLIED,
    output: Output = AS_TEXT,
) -> None:
    """Mean time to repair from a list of replaceable items (RADC-TR-78-169). With no input, lists the examples.

    Parameters
    ----------
    file
        A TOML, CSV or .xlsx list of replaceable items. With no unit, times are in minutes and rates per million hours.
    example
        Run this example, beside the report's printed results.
    template
        Print this example's file, to start your own from: as TOML, or as CSV with --format csv.
    standards
        List the time standards.
    percentile
        A percentile of repair time to show. May be repeated. By default 50, 90, 95 and 99.
    variation
        The standard deviation of the repair time divided by its mean. By default the report's 0.864.
    overhead
        Field manhours for each hands-on manhour. With it, on-vehicle manhours per action are shown too.
    """
    output.check(file, vehicle, applying.subsystems)
    if file is not None or example is not None:
        if applying.subsystem and overhead is None:
            raise InputError("--subsystem needs --overhead, your figure for field manhours per hands-on manhour.")
        opened = applying.vehicle_if_wanted(vehicle)
        prediction = predict(read_equipment(file, encoding, sheet) if file else examples.load_example(example or ""))
        document = prediction_document(
            prediction, percentiles=percentile or PERCENTILES, variation=variation, overhead=overhead
        )
        document = examples.beside_the_report(document, example) if example else document
        estimator = None if overhead is None else partial(overrides, prediction, overhead)
        applying.show(document, output, opened, estimator)
    elif applying != NOT_APPLIED or {variation, overhead, output.plot, vehicle} != {None} or percentile:
        raise InputError("--percentile, --variation, --overhead, --plot and a case need a FILE or an --example.")
    elif template is None:
        output.show(standards_document() if standards else examples.examples_document())
    elif output.format == "json" or output.xlsx:
        raise InputError("A template is printed as TOML, or as CSV with --format csv.")
    else:
        print(examples.csv_template(template) if output.format == "csv" else examples.toml_template(template), end="")
