"""A program in a real pseudo-terminal, and the screen that a terminal would show of it."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sysconfig
import termios
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import pyte

RAM = str(Path(sysconfig.get_path("scripts")) / "ram")
PATIENCE = 60
"""Seconds after which something that should come at once is taken to be missing."""


class Terminal:
    def __init__(
        self, command: Sequence[str], folder: Path, variables: Mapping[str, str], size: tuple[int, int] = (80, 25)
    ) -> None:
        self._screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self._screen)
        self._unsent = self._unread = b""
        self.output = b""
        self._master, slave = pty.openpty()
        self.resize(*size)
        kept = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            command,
            cwd=folder,
            env={**kept, "TERM": "xterm-256color", "PYTHONUTF8": "1", **variables},
            stdin=slave,
            stdout=slave,
            stderr=slave,
            start_new_session=True,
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

    def type(self, text: str) -> None:
        """Send keys as fast as the terminal takes them."""
        self._unsent += text.encode()
        self._exchange(0)

    @property
    def text(self) -> str:
        self._stream.feed(self._unread)
        self._unread = b""
        return "\n".join(self._screen.display)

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
