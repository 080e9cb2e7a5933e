"""Where a command does its study, and the progress bar that it shows meanwhile."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from ram_tui.errors import InputError
from ram_tui.studies.running import Progress, Runner

if TYPE_CHECKING:
    from concurrent.futures import Executor

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


@contextmanager
def runner_for(label: str, workers: int, scheduler: str | None) -> Iterator[Runner]:
    if workers < 1:
        raise InputError(f"--workers must be at least 1, not {workers}.")
    if workers > 1 and scheduler is not None:
        raise InputError("Give --workers for this machine or --scheduler for a cluster, not both.")
    with ExitStack() as stack:
        executor: Executor | None = None
        if workers > 1 or scheduler is not None:
            from ram_tui.studies.pools import cluster, local_pool

            executor = stack.enter_context(local_pool(workers) if workers > 1 else cluster(scheduler or ""))
        yield Runner(executor, _progress_bar(label, stack) if sys.stderr.isatty() else None)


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
