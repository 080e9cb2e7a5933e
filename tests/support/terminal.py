"""A program in a real pseudo-terminal, and the screen that a terminal would show of it."""

import os
import re
import select
import struct
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import pyte
import pytest

if sys.platform != "win32":
    import fcntl
    import pty
    import termios

RAM = str(Path(sysconfig.get_path("scripts")) / "ram")
PATIENCE = 60
"""Seconds after which something that should come at once is taken to be missing."""


class Terminal:
    def __init__(
        self,
        command: Sequence[str],
        folder: Path,
        variables: Mapping[str, str],
        size: tuple[int, int] = (80, 25),
        *,
        job_control: bool = False,
    ) -> None:
        """With `job_control` the terminal controls the program, as a shell needs."""
        if sys.platform == "win32":
            pytest.skip("Windows has no pseudo-terminals.")
        self._screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self._screen)
        self._unsent = self._unread = b""
        self.output = b""
        self._master, slave = pty.openpty()
        self.resize(*size)
        self._first_modes = self._modes
        kept = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            command,
            cwd=folder,
            env={**kept, "TERM": "xterm-256color", "PYTHONUTF8": "1", **variables},
            stdin=slave,
            stdout=slave,
            stderr=slave,
            start_new_session=True,
            preexec_fn=(lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0)) if job_control else None,
        )
        os.close(slave)
        os.set_blocking(self._master, False)

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self.close()

    def close(self) -> None:
        """As when the user closes the window."""
        if self._master >= 0:
            os.close(self._master)
            self._master = -1

    def resize(self, columns: int, rows: int) -> None:
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        self._screen.resize(rows, columns)

    def type(self, keys: str | bytes) -> None:
        """Send keys as fast as the terminal takes them."""
        self._unsent += keys.encode() if isinstance(keys, str) else keys
        self._exchange(0)

    @property
    def text(self) -> str:
        self._stream.feed(self._unread)
        self._unread = b""
        return "\n".join(self._screen.display)

    def wipe(self) -> None:
        """As when another program has written over the screen."""
        self._stream.feed(self._unread + b"\x1b[2J")
        self._unread = b""

    @property
    def foreground_job(self) -> int:
        return os.tcgetpgrp(self._master)

    @property
    def is_restored(self) -> bool:
        """Whether the main screen, the cursor and the echo are back, and the mouse and the like are off again."""
        last = dict(re.findall(rb"\x1b\[\?(\d+)([hl])", self.output))
        switched_on = {mode for mode, switch in last.items() if switch == b"h"}
        kitty_keys = len(re.findall(rb"\x1b\[>\d+u", self.output)) - self.output.count(b"\x1b[<u")
        return switched_on == {b"7", b"25"} and not kitty_keys and self._modes == self._first_modes

    @property
    def _modes(self) -> list[object]:
        return termios.tcgetattr(self._master)

    def wait_for(self, words: str) -> None:
        self.wait_until(lambda: words in self.text)

    def wait_for_exit(self) -> int:
        self.wait_until(lambda: self.process.poll() is not None)
        return self.process.returncode

    def wait_until(self, done: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE
        while not done():
            assert time.monotonic() < deadline, f"Still waiting, with this on the screen:\n{self.text}"
            self._exchange(0.05)

    def _exchange(self, seconds: float) -> None:
        ours = [self._master] if self._master >= 0 else []
        readable, writable, _ = select.select(ours, ours if self._unsent else [], [], seconds)
        with suppress(OSError):
            if writable:
                self._unsent = self._unsent[os.write(self._master, self._unsent) :]
            if readable:
                data = os.read(self._master, 65536)
                self.output += data
                self._unread += data
