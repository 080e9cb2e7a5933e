"""The options that the commands of all studies share."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from ram_tui.cli.output import Format
from ram_tui.cli.work import runner_for
from ram_tui.studies.running import Runner


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class WorkOptions:
    workers: Annotated[int, Parameter(help="How many of this machine's cores to use.")] = 1
    scheduler: Annotated[str | None, Parameter(help="Run on the Dask cluster at this address.")] = None

    def runner(self, label: str) -> AbstractContextManager[Runner]:
        return runner_for(label, self.workers, self.scheduler)


ONE_CORE = WorkOptions()

CaseFile = Annotated[Path | None, Parameter(help="A .DAT or a .toml case. By default, the 1996 default vehicle.")]
Shown = Annotated[Format, Parameter(help="How to print the result.")]
Plot = Annotated[Path | None, Parameter(help="Save the charts as PNG or SVG.")]
Workbook = Annotated[Path | None, Parameter(help="Save the tables and charts as a workbook.")]
SavedCase = Annotated[Path | None, Parameter(help="Save the case with the answer applied, as .toml or .DAT.")]
Held = Annotated[list[str] | None, Parameter(help="Subsystems or groups to leave as they are, as A,B,C.")]
Seed = Annotated[int, Parameter(help="The same seed gives the same samples.")]
