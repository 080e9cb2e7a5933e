"""Textual's driver for Linux and macOS, with our own reading of keys, and with suspension that can be relied on."""

import codecs
import os
import select
import signal
import sys
import termios
import time
from contextlib import suppress
from typing import Any

from textual.drivers.linux_driver import LinuxDriver

from ram_tui.tui.keyboard import Keyboard

assert sys.platform != "win32"  # This tells the type checker.

_IDLE_SECONDS, _WAITING_SECONDS = 0.1, 0.005
"""How often the thread that reads keys looks up: at rest, and while it holds an Escape back."""


def has_terminal() -> bool:
    """Whether the terminal is still open, and the shell has not taken it back."""
    try:
        return os.tcgetpgrp(0) == os.getpgrp()
    except OSError:  # It is gone, or does not control this process.
        return os.isatty(0)


class PosixTerminal(LinuxDriver):
    def start_application_mode(self) -> None:
        super().start_application_mode()  # type: ignore[no-untyped-call]
        self._modes: list[Any] = []
        with suppress(termios.error):
            self._modes = termios.tcgetattr(self.fileno)
        # Textual's own handlers would break in wherever the app is, even in the middle of drawing.
        self._loop.add_signal_handler(signal.SIGTSTP, self._suspend)
        self._loop.add_signal_handler(signal.SIGCONT, self._continue)

    def stop_application_mode(self) -> None:
        self._loop.remove_signal_handler(signal.SIGTSTP)
        self._loop.remove_signal_handler(signal.SIGCONT)
        super().stop_application_mode()

    def _query_in_band_window_resize(self) -> None:
        """Do not ask whether the terminal can report its size among the keys. `Keyboard` passes such reports over."""

    def _suspend(self) -> None:
        """Give the terminal back, and stand still until `fg`. There is nothing to do in the background."""
        self.suspend_application_mode()
        signal.raise_signal(signal.SIGSTOP)
        while os.isatty(0) and not has_terminal():
            time.sleep(_IDLE_SECONDS)  # A shell wakes a job to deliver `kill`, which must have time to arrive.
            if not has_terminal():
                signal.raise_signal(signal.SIGSTOP)
        self.resume_application_mode()
        self.send_message(self.SignalResume())

    def _continue(self) -> None:
        """Take the terminal back after SIGSTOP. That gives no warning, so the shell has set its own modes."""
        with suppress(termios.error, TypeError):
            termios.tcsetattr(self.fileno, termios.TCSANOW, self._modes)
        self._enable_bracketed_paste()
        self.send_message(self.SignalResume())

    def run_input_thread(self) -> None:
        keyboard = Keyboard()
        encoding = codecs.lookup(sys.__stdin__.encoding if sys.__stdin__ else "ascii").name
        decode = codecs.getincrementaldecoder("utf-8" if encoding == "ascii" else encoding)("replace").decode
        while not self.exit_event.is_set():
            if not select.select([self.fileno], [], [], _WAITING_SECONDS if keyboard.is_waiting else _IDLE_SECONDS)[0]:
                messages = keyboard.tick()
            elif data := self._read():
                messages = keyboard.feed(decode(data))
            else:
                # A terminal signals its own end only to the processes that it controls.
                os.kill(os.getpid(), signal.SIGHUP)
                return
            for message in messages:
                self.process_message(message)

    def _read(self) -> bytes:
        """What has been typed, or nothing if the terminal has closed."""
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b""
