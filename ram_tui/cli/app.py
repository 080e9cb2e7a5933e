"""`ram [FILE]`: the app."""

import asyncio
import gc
import io
import os
import signal
import sys
import threading
import traceback
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ram_tui.errors import InputError
from ram_tui.files import store
from ram_tui.files.recovery import state_folder
from ram_tui.files.text import find
from ram_tui.menus import filing, result_files
from ram_tui.workspace import Workspace

if TYPE_CHECKING:
    from ram_tui.files.positional import Fault
    from ram_tui.tui.app import RamApp

_REQUESTS_TO_STOP = ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGINT", "SIGBREAK")
"""No system has all of these."""
_SECONDS_TO_STOP = 10
_STATUS_OF_SIGNALS = 128
"""By the shell's custom, a program that a signal stops exits with this plus the signal's number."""


def command(file: str | None) -> None:
    path = None if file is None else find(file, store.SUFFIXES)
    results = store.read_results(path) if path and store.holds_results(path) else None
    workspace, notes, faults = (Workspace(path.absolute().parent), [], []) if path and results else _open(path)
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout and sys.stdout.isatty()):
        if results:
            from ram_tui.cli.output import AS_TEXT

            AS_TEXT.show(result_files.first_page(workspace, results))
            return
        raise InputError("The app needs a terminal, and there is none. `ram run` computes a vehicle without one.")
    # Textual draws on this stream, which may have been sent to a log.
    sys.__stderr__ = sys.__stdout__  # type: ignore[misc]
    if isinstance(sys.__stdout__, io.TextIOWrapper):
        # A character that cannot be encoded would end all drawing, and leave the terminal unrestored.
        sys.__stdout__.reconfigure(errors="replace")
    # So many milliseconds tell Escape from the start of a key's code. Textual's own 100 would swallow a quick next key.
    os.environ.setdefault("ESCDELAY", "25")
    # Textual paints a change at its next frame, and has no frames while nothing changes.
    os.environ.setdefault("TEXTUAL_FPS", "250")
    from ram_tui.tui.app import RamApp

    app = RamApp(workspace, state_folder(), ask_name=file is None, notes=notes)
    if faults:
        app.controller.open(filing.offer_to_mend(workspace, faults))
    if results:
        app.controller.open(result_files.show(workspace, results))
    app.suit_terminal(sys.stdout.encoding, os.environ.get("TERM", ""))
    _stop_on_request(app)
    # A key must not wait for a thread that computes, nor for a search of everything imported for garbage.
    sys.setswitchinterval(0.0002)
    gc.freeze()
    try:
        app.run()
    except Exception:
        traceback.print_exc()  # Passed on, a broken pipe would count as success, as it does for other commands.
    finally:
        app.autosave.close()
    if app.return_code and app.return_code > _STATUS_OF_SIGNALS:
        sys.exit(app.return_code)
    # Textual has ways to give up that set no status, so the app has succeeded only if the user ended it.
    if app.return_code or not app.controller.finished:
        advice = " Start it again, and F7 recovers the unsaved work." if app.autosave.holds_work else ""
        sys.exit(f"ram: the app has stopped on a fault of its own.{advice}")


def _open(file: Path | None) -> tuple[Workspace, list[str], Sequence["Fault"]]:
    if file is None:
        return Workspace(Path.cwd()), [], []
    loaded = store.read_case(file, to_mend=True)
    workspace = Workspace(loaded.path.absolute().parent, loaded.case, loaded.path.stem, loaded.path)
    return workspace, [*loaded.notes, *filing.frozen_notes(loaded.case)], loaded.faults


def _stop_on_request(app: "RamApp") -> None:
    """Handle the signals to stop, so that the last edit reaches the disk and the terminal is restored."""

    def stop_at_once(status: int) -> None:
        app.autosave.close()
        os._exit(status)

    def stop(number: int, _: object) -> None:
        status = _STATUS_OF_SIGNALS + number
        if sys.platform != "win32":
            from ram_tui.tui.posix_terminal import has_terminal

            if not has_terminal():  # There is nothing to restore, and Textual would wait for ever to write to it.
                stop_at_once(status)
        # So it would if the terminal has hung, or closes a moment after its signal.
        last_resort = threading.Timer(_SECONDS_TO_STOP, stop_at_once, [status])
        last_resort.daemon = True
        last_resort.start()
        try:
            asyncio.get_running_loop().call_soon_threadsafe(partial(app.exit, return_code=status))
        except RuntimeError:
            sys.exit(status)

    for name in _REQUESTS_TO_STOP:
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), stop)
