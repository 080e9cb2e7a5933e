"""The options that all the methods share: the case, and how to apply an estimate to it."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, NamedTuple

from cyclopts import Group, Parameter

from ram_tui.cli.case_options import CaseOptions
from ram_tui.cli.output import Output, warn
from ram_tui.errors import InputError
from ram_tui.files.saving import case_destination, check_destinations
from ram_tui.files.store import read_case, save
from ram_tui.files.text import printable
from ram_tui.methods.estimates import Estimator, applied, beside_ram, subsystem_of
from ram_tui.model.driver import run
from ram_tui.model.results import Results
from ram_tui.reports.document import Document

_APPLYING = Group.create_ordered("The case, and an estimate for it")

VehicleFile = Annotated[
    Path | None, Parameter(help="A .DAT or a .toml case. By default, the 1996 default vehicle.", group=_APPLYING)
]


class Vehicle(NamedTuple):
    results: Results
    warnings: list[str]
    """Those on opening its case."""


@Parameter(name="*", group=_APPLYING)
@dataclass(frozen=True, kw_only=True)
class Applying(CaseOptions):
    subsystem: Annotated[
        tuple[str, ...],
        Parameter(
            help="Show the estimate beside RAM's own for this subsystem, such as electrical. May be repeated.",
            show_default=False,
        ),
    ] = ()
    case: Annotated[Path | None, Parameter(help="Save the case with the estimate applied, as .toml or .DAT.")] = None

    def vehicle(self, file: Path | None) -> Vehicle:
        if self.case:
            if not self.subsystem:
                raise InputError("--case saves the case with an estimate applied, so it needs --subsystem.")
            _refuse_to_lose(self.case, file)
        opened = self.open(file)
        return Vehicle(run(opened.case), opened.warnings)

    def vehicle_if_wanted(self, file: Path | None) -> Vehicle | None:
        """Open the case, if the method's result is to be compared with it."""
        if not (self.subsystem or self.case) and (file or self != NOT_APPLIED):
            raise InputError("The case is used only to compare with a subsystem of it. Name one with --subsystem.")
        return self.vehicle(file) if self.subsystem or self.case else None

    def show(self, document: Document, output: Output, vehicle: Vehicle | None, estimator: Estimator | None) -> None:
        """Show a method's result, then its estimates beside RAM's own, and save the case that has them."""
        if vehicle is None or estimator is None or not self.subsystem:
            output.show(document, vehicle.warnings if vehicle else ())
            return
        results = vehicle.results
        found = [each for name in self.subsystem for each in estimator(results, subsystem_of(results, name))]
        overrides = list({each.name: each for each in found}.values())
        beside = beside_ram(results, overrides)
        warnings = [*document.warnings, *beside.warnings]
        try:
            output.show(replace(document, parts=[*document.parts, *beside.parts], warnings=warnings), vehicle.warnings)
        finally:
            if self.case:
                warn(*save(applied(results.case, overrides), self.case))


NOT_APPLIED = Applying()


def _refuse_to_lose(path: Path, vehicle: Path | None) -> None:
    """Refuse a --case that would overwrite a file that is not a case.

    Item lists and parameter files end in .toml too, and --case is easily taken for the case to read.
    """
    check_destinations([case_destination(path)])
    if not os.path.isfile(path):
        return
    shown = printable(str(path))
    try:
        read_case(path)
    except InputError:
        raise InputError(f"--case would overwrite {shown}, which is not a RAM case. Choose another name.") from None
    if vehicle is None:
        raise InputError(f"--case would overwrite {shown} with the default vehicle. To read it, give --vehicle too.")
