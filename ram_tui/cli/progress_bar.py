"""The progress bar of a long command."""

import sys
import time
from contextlib import ExitStack

from ram_tui.studies.engine.runner import Progress

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


def progress_bar(label: str, stack: ExitStack) -> Progress | None:
    """A bar on stderr that appears once the work has taken a while. It has no thread, so workers can be forked."""
    if not sys.stderr.isatty():
        return None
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
