"""What the commands of all studies share: their options and a progress bar."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

from ram_tui.cli.output import Format
from ram_tui.errors import InputError
from ram_tui.studies.running import Progress, Runner

if TYPE_CHECKING:
    from concurrent.futures import Executor

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class WorkOptions:
    workers: Annotated[int, Parameter(help="How many of this machine's cores to use.")] = 1
    scheduler: Annotated[str | None, Parameter(help="Run on the Dask cluster at this address.")] = None

    @contextmanager
    def runner(self, label: str) -> Iterator[Runner]:
        if self.workers < 1:
            raise InputError(f"--workers must be at least 1, not {self.workers}.")
        if self.workers > 1 and self.scheduler is not None:
            raise InputError("Give --workers for this machine or --scheduler for a cluster, not both.")
        with ExitStack() as stack:
            executor: Executor | None = None
            if self.workers > 1 or self.scheduler is not None:
                from ram_tui.studies.pools import cluster, local_pool

                executor = stack.enter_context(
                    local_pool(self.workers) if self.workers > 1 else cluster(self.scheduler or "")
                )
            yield Runner(executor, _progress_bar(label, stack) if sys.stderr.isatty() else None)


ONE_CORE = WorkOptions()

CaseFile = Annotated[Path | None, Parameter(help="A .DAT or a .toml case. By default, the 1996 default vehicle.")]
Shown = Annotated[Format, Parameter(help="How to print the result.")]
Plot = Annotated[Path | None, Parameter(help="Save the charts as PNG or SVG.")]
Workbook = Annotated[Path | None, Parameter(help="Save the tables and charts as a workbook.")]
SavedCase = Annotated[Path | None, Parameter(help="Save the case with the answer applied, as .toml or .DAT.")]
Held = Annotated[list[str] | None, Parameter(help="Subsystems or groups to leave as they are, as A,B,C.")]
Seed = Annotated[int, Parameter(help="The same seed gives the same samples.")]


def _progress_bar(label: str, stack: ExitStack) -> Progress:
    """A bar on stderr that appears once the work has taken a while. It has no thread, so workers can be forked."""
    due = time.monotonic() + _QUIET_SECONDS
    bar = None

    def tell(done: int, total: int) -> None:
        nonlocal due, bar
        if time.monotonic() < due:
            return
        if bar is None:
            from rich import console, progress

            bar = progress.Progress(
                console=console.Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False
            )
            stack.enter_context(bar).add_task(f"{label} (Ctrl+C cancels)", total=total, completed=done)
        bar.update(bar.task_ids[0], completed=done, total=total, refresh=True)
        due = time.monotonic() + _REDRAW_SECONDS

    return tell
