"""Threads for slow work, so that it does not delay the answer to a key."""

import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from ram_tui.menus.prompt import Back, Task


class LatestJobThread:
    """Runs jobs in a thread of its own. A job that is still waiting when the next arrives is skipped."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._next: Callable[[], None] | None = None
        self._thread: threading.Thread | None = None

    def submit(self, job: Callable[[], None]) -> None:
        with self._lock:
            self._next = job
            if self._thread is None:
                self._thread = threading.Thread(target=self._work, daemon=True)
                self._thread.start()

    def wait(self) -> None:
        if thread := self._thread:
            thread.join()

    def _work(self) -> None:
        while True:
            with self._lock:
                job, self._next = self._next, None
                if job is None:
                    self._thread = None
                    return
            job()


class IdleTimeThread(LatestJobThread):
    """Runs jobs in the time that the keys leave. Python's threads take turns, so a job would halve a key's speed."""

    def __init__(self) -> None:
        super().__init__()
        self._holds: deque[float] = deque(maxlen=1)

    def hold(self, seconds: float) -> None:
        """Pause the running job for so long, from its next call of a function."""
        self._holds.append(time.monotonic() + seconds)

    def _work(self) -> None:
        holds = self._holds

        def give_way(frame: object, event: str, argument: object) -> None:
            # The wait ends by the clock, since the job may hold a lock, as of an import, that the keys need.
            while holds:
                time.sleep(max(holds.pop() - time.monotonic(), 0))

        sys.settrace(give_way)
        super()._work()


class Job:
    """A menu's task, running in a thread."""

    def __init__(self, task: Task, on_end: Callable[[], object]) -> None:
        self.task = task
        self.progress = (0, 0)
        self.cancelled = self.ended = False
        self.result: Any = None
        self.error: Exception | None = None
        threading.Thread(target=self._work, args=(on_end,), daemon=True).start()

    def _work(self, on_end: Callable[[], object]) -> None:
        try:
            self.result = self.task.work(self._report)
        except Exception as error:
            self.error = error
        self.ended = True
        on_end()

    def _report(self, done: int, total: int) -> None:
        self.progress = (done, total)
        if self.cancelled:
            raise Back
