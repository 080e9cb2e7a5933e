"""`ram method validate`: RAM's predictions beside the records of real aircraft and rockets."""

from functools import partial
from textwrap import fill
from typing import Literal

from ram_tui.cli.methods import NOT_APPLIED, Applying, VehicleFile
from ram_tui.cli.output import AS_TEXT, Output
from ram_tui.errors import InputError
from ram_tui.methods.validate.cases import case_of, find_aircraft
from ram_tui.methods.validate.documents import aircraft_document, find_system, overview, provenance, system_document
from ram_tui.methods.validate.systems import overrides


def command(
    vehicle: VehicleFile = None,
    *,
    aircraft: str | None = None,
    system: str | None = None,
    template: str | None = None,
    mode: Literal[0, 1, 2] = 2,
    applying: Applying = NOT_APPLIED,
    output: Output = AS_TEXT,
) -> None:
    """Compare RAM's predictions with the records of real aircraft (NASA-CR-190626) and rockets.

    With no options, it shows how far the refit misses aircraft that it was not fitted to, the turn times of real
    rockets and the shuttle's aborts. It then shows the 1996 equations on the F-16A, the C-141B, each system and the
    shuttle orbiter.

    Parameters
    ----------
    aircraft
        Show one aircraft, such as F-16A. With --subsystem, its record is the estimate for that subsystem.
    system
        Show one system on every aircraft. Give its work unit code, such as 45, or its name.
    template
        Print this aircraft as a TOML case.
    mode
        What RAM is told of each aircraft. 0 gives its weight and size, 1 adds its subsystem weights, and 2 adds its
        design variables.
    """
    if sum(option is not None for option in (aircraft, system, template)) > 1:
        raise InputError("Give only one of --aircraft, --system and --template.")
    output.check(vehicle, applying.subsystems)
    if aircraft is not None:
        chosen, opened = find_aircraft(aircraft), applying.vehicle_if_wanted(vehicle)
        applying.show(aircraft_document(chosen, mode), output, opened, partial(overrides, chosen))
    elif vehicle or applying != NOT_APPLIED:
        raise InputError(
            "The comparison uses the report's aircraft, both as listed and corrected, so it takes no case and no"
            " options that change one. To apply an aircraft's record to a case of your own, give --aircraft"
            " and --subsystem."
        )
    elif template is None:
        output.show(overview(mode) if system is None else system_document(find_system(system), mode))
    elif output != AS_TEXT:
        raise InputError("--template prints a TOML case and computes nothing. It takes only --mode.")
    else:
        from ram_tui.files.toml_case import dumps

        chosen = find_aircraft(template)
        for sentence in provenance(chosen.name, mode):
            print(fill(sentence, 100, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False))
        print(dumps(case_of(chosen, mode)), end="")
