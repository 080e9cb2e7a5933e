"""`ram [FILE]`: the app."""

import asyncio
import gc
import os
import signal
import sys
import threading
import time
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ram_tui.errors import InputError
from ram_tui.files.recovery import state_folder
from ram_tui.workspace import Workspace

if TYPE_CHECKING:
    from ram_tui.tui.app import RamApp


def command(file: str | None) -> None:
    workspace, notes = _open(file)
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout and sys.stdout.isatty()):
        raise InputError("The app needs a terminal, and there is none. `ram run` computes a vehicle without one.")
    # Textual draws on this stream, which may have been sent to a log.
    sys.__stderr__ = sys.__stdout__  # type: ignore[misc]
    # So many milliseconds tell Escape from the start of a key's code. Textual's own 100 would swallow a quick next key.
    os.environ.setdefault("ESCDELAY", "25")
    # Textual paints a change at its next frame, and has no frames while nothing changes.
    os.environ.setdefault("TEXTUAL_FPS", "250")
    from ram_tui.tui.app import RamApp

    app = RamApp(workspace, state_folder(), ask_name=file is None, notes=notes)
    _leave_with_the_terminal(app)
    # A key must not wait for a thread that computes, nor for a search of everything imported for garbage.
    sys.setswitchinterval(0.0002)
    gc.freeze()
    try:
        app.run()
    finally:
        app.autosave.close()
    if app.return_code:
        sys.exit(app.return_code)


def _open(file: str | None) -> tuple[Workspace, list[str]]:
    if file is None:
        return Workspace(Path.cwd()), []
    from ram_tui.files.store import read_case
    from ram_tui.menus.filing import frozen_notes

    loaded = read_case(file)
    workspace = Workspace(loaded.path.absolute().parent, loaded.case, loaded.path.stem, loaded.path)
    return workspace, [*loaded.notes, *frozen_notes(loaded.case)]


def _leave_with_the_terminal(app: "RamApp") -> None:
    """However the app is told to stop, the last edit reaches the disk first."""

    def hang_up(*_: object) -> None:
        # Without a terminal there is nothing to restore, and Textual would wait for ever to write to it.
        app.autosave.close()
        os._exit(1)

    def watch() -> None:
        while os.isatty(0):
            time.sleep(0.5)
        hang_up()

    def terminate(number: int, _: object) -> None:
        try:
            asyncio.get_running_loop().call_soon_threadsafe(partial(app.exit, return_code=128 + number))
        except RuntimeError:
            sys.exit(128 + number)

    signal.signal(signal.SIGTERM, terminate)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, hang_up)
        # Only a terminal that controls this process signals its own end.
        threading.Thread(target=watch, daemon=True).start()
