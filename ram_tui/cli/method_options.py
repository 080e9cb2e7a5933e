"""The options that all the methods share: how to show a result, and how to apply an estimate to a case."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

from cyclopts import Group, Parameter

from ram_tui.cli.case_options import CaseOptions
from ram_tui.cli.output import Format, same_file, show, warn
from ram_tui.errors import InputError
from ram_tui.files.text import find, printable
from ram_tui.methods.beside_ram import beside_ram
from ram_tui.methods.estimates import Estimator, applied, subsystem_of
from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.results import Results
from ram_tui.reports.document import Document
from ram_tui.reports.image import check_image

_APPLYING = Group.create_ordered("The case, and an estimate for it")

VehicleFile = Annotated[
    Path | None, Parameter(help="A .DAT or a .toml case. By default, the 1996 default vehicle.", group=_APPLYING)
]


@Parameter(name="*", group=Group.create_ordered("Output"))
@dataclass(frozen=True, kw_only=True)
class Output:
    format: Annotated[Format, Parameter(help="How to print the result.")] = "text"
    plot: Annotated[Path | None, Parameter(help="A PNG or SVG file for the charts.")] = None
    xlsx: Annotated[Path | None, Parameter(help="A workbook for the tables and the charts.")] = None

    def check(self, *inputs: Path | None) -> None:
        """Refuse, before the work starts, a plot that cannot be drawn or a file that would overwrite an input."""
        if self.plot:
            check_image(self.plot)
        for written in filter(None, (self.plot, self.xlsx)):
            if any(same_file(written, read) for read in inputs if read):
                raise InputError(f"{printable(str(written))} is an input, and would be overwritten.")

    def show(self, document: Document) -> None:
        show(document, self.format, plot=self.plot, xlsx=self.xlsx)


AS_TEXT = Output()


@Parameter(name="*", group=_APPLYING)
@dataclass(frozen=True, kw_only=True)
class Applying(CaseOptions):
    subsystem: Annotated[
        tuple[str, ...],
        Parameter(help="Show the estimate beside RAM's own for this subsystem, such as electrical; may be repeated."),
    ] = ()
    case: Annotated[Path | None, Parameter(help="Save the case with the estimate applied, as .toml or .DAT.")] = None

    def results(self, vehicle: Path | None) -> Results:
        if self.case:
            if not self.subsystem:
                raise InputError("--case saves the case with an estimate applied, so it needs --subsystem.")
            _check_destination(self.case, vehicle)
        return run(self.open(vehicle))

    def results_if_wanted(self, vehicle: Path | None) -> Results | None:
        """For a method that needs a case only to compare with it."""
        if not (self.subsystem or self.case) and (vehicle or self != NOT_APPLIED):
            raise InputError("The case is used only to compare with a subsystem of it. Name one with --subsystem.")
        return self.results(vehicle) if self.subsystem or self.case else None

    def show(self, document: Document, output: Output, results: Results | None, estimator: Estimator) -> None:
        """Show a method's result, then its estimates beside RAM's own, and save the case that has them."""
        if results is None or not self.subsystem:
            output.show(document)
            return
        found = [each for name in self.subsystem for each in estimator(results, subsystem_of(results, name))]
        overrides = list({each.name: each for each in found}.values())
        beside = beside_ram(results, overrides)
        warnings = list(dict.fromkeys([*document.warnings, *beside.warnings]))
        try:
            output.show(replace(document, parts=[*document.parts, *beside.parts], warnings=warnings))
        finally:
            if self.case:
                _save(applied(results.case, overrides), self.case)


NOT_APPLIED = Applying()


def _check_destination(path: Path, vehicle: Path | None) -> None:
    """Item lists and parameter files end in .toml too, and --case is easily taken for the case to read."""
    from ram_tui.files.store import SUFFIXES, read_case

    shown = printable(str(path))
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"--case {shown}: the name of a case must end in .toml or .DAT.")
    if not os.path.isfile(path) or (vehicle and same_file(path, find(vehicle, SUFFIXES))):
        return
    try:
        read_case(path)
    except InputError:
        raise InputError(f"--case would overwrite {shown}, which is no RAM case. Choose another name.") from None
    if vehicle is None:
        raise InputError(f"--case would overwrite {shown} with the default vehicle. To read it, give --vehicle too.")


def _save(case: Case, path: Path) -> None:
    from ram_tui.files.store import save

    for note in save(case, path):
        warn(note)
