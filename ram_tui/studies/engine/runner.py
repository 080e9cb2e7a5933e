"""Doing a study's chunks of work, here or on an executor, in a fixed order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ram_tui.model.machinery.evaluation import PIECE, release_memory

if TYPE_CHECKING:
    from concurrent.futures import Executor

CHUNK = PIECE
"""Cases computed at once. It does not depend on the number of workers, so neither does any result."""

Progress = Callable[[int, int], None]
"""A function that is called with the work done so far and the total. It may raise an exception to cancel."""

T = TypeVar("T")

_UNKNOWN_WORKERS = 32


def chunks(size: int) -> Iterator[range]:
    return (range(start, min(start + CHUNK, size)) for start in range(0, size, CHUNK))


class Runner(NamedTuple):
    """Runs the jobs of a study, on an executor if there is one, and reports their progress."""

    executor: "Executor | None" = None
    progress: Progress | None = None

    def tell(self, done: int, total: int) -> None:
        if self.progress:
            self.progress(done, total)

    def stage(self, done: int, total: int) -> "Runner":
        """A runner for one stage of a study. It always reports `done` of `total`, which lets the user cancel."""
        return self._replace(progress=lambda *_: self.tell(done, total))

    def map(self, jobs: Iterable[Callable[[], T]], count: int) -> Iterator[T]:
        """The result of each job, in order. Jobs are made as they are needed, and few results wait at any time."""
        self.tell(0, count)
        results = _map_on(self.executor, iter(jobs)) if self.executor else (job() for job in jobs)
        try:
            for done, result in enumerate(results, 1):
                yield result
                self.tell(done, count)
        finally:
            release_memory()


HERE = Runner()


def _map_on(executor: "Executor", jobs: Iterator[Callable[[], T]]) -> Iterator[T]:
    # The Executor interface does not say how many workers there are, but the standard pools all know.
    window = 2 * getattr(executor, "_max_workers", _UNKNOWN_WORKERS) + 2
    waiting = deque(executor.submit(_call, job) for job in islice(jobs, window))
    try:
        while waiting:
            result = waiting[0].result()
            waiting.popleft()
            waiting.extend(executor.submit(_call, job) for job in islice(jobs, 1))
            yield result
    finally:
        for future in waiting:
            future.cancel()


def _call(job: Callable[[], T]) -> T:
    return job()
