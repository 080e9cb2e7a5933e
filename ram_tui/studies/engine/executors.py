"""Where a study can run: in processes on this machine, for --workers and for the app, or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager, redirect_stderr, suppress
from typing import Any, TypeVar

from ram_tui.errors import InputError
from ram_tui.files.text import printable, quoted
from ram_tui.version import VERSION

T = TypeVar("T")

_CONNECT_SECONDS = 10
_PATIENCE_SECONDS = 0.5
"""A study that ends sooner would not repay the start of other processes."""


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else min(os.cpu_count() or 1, 61)


def _pool(workers: int) -> ProcessPoolExecutor:
    # A forked worker has the model loaded already, but forking is safe only where no other thread can hold a lock.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    return ProcessPoolExecutor(workers, multiprocessing.get_context(method), _start_worker)


@contextmanager
def local_pool(workers: int) -> Iterator[Executor]:
    """Processes on this machine, at most one for each core."""
    pool = _pool(min(workers, _cores()))
    try:
        yield pool
    except BrokenExecutor:
        raise InputError("A worker process was stopped, perhaps for lack of memory. Try fewer --workers.") from None
    finally:
        pool.shutdown(cancel_futures=True)


class _GrowingPool(Executor):
    """An executor that works in this thread, until the work has proved long and other processes are ready.

    The standard pool would make every study in the app wait for its processes to load the model, which takes several
    times as long as most studies do. `python -m dev.benchmarks.sweep` measures that.
    """

    def __init__(self, workers: int) -> None:
        self._max_workers = workers
        self._spent = 0.0
        self._pool: Executor | None = None
        self._ready = threading.Event()

    def submit(self, job: Callable[..., T], /, *arguments: Any, **named: Any) -> "Future[T]":
        if self._pool and self._ready.is_set():
            return self._pool.submit(job, *arguments, **named)
        if not self._pool and self._spent >= _PATIENCE_SECONDS:
            self._grow()
        done, start = Future[T](), time.monotonic()
        done.set_result(job(*arguments, **named))
        self._spent += time.monotonic() - start
        return done

    def _grow(self) -> None:
        """Start the other processes. Where they cannot start, the work goes on here."""

        def loaded(future: "Future[None]") -> None:
            if not future.cancelled() and not future.exception():
                self._ready.set()

        # Textual puts an object without a file descriptor in the place of stderr, which multiprocessing passes on.
        with suppress(OSError, NotImplementedError, BrokenExecutor), redirect_stderr(None):
            self._pool = _pool(self._max_workers)
            for _ in range(self._max_workers):
                self._pool.submit(_load_model).add_done_callback(loaded)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        if self._pool:
            self._pool.shutdown(wait, cancel_futures=cancel_futures)


@contextmanager
def every_core() -> Iterator[Executor | None]:
    """The executor of the app. A short study starts no process, and a long one works here while they start."""
    pool = _GrowingPool(_cores())
    try:
        yield pool if _cores() > 1 else None
    except BrokenExecutor:
        raise InputError("A worker process was stopped, perhaps for lack of memory.") from None
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _load_model() -> None:
    import ram_tui.studies.engine.batch  # noqa: F401


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """The workers of a running Dask scheduler. It computes the chunks of a lost worker again."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('--scheduler needs Dask. In your clone of RAM, run: pip install ".[cluster]"') from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        _greet(address)
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        why = printable(str(error)) or "no answer"
        raise InputError(f"Cannot reach a Dask scheduler at {quoted(address)}: {why.removesuffix('.')}.") from None
    with client:
        if not client.nthreads():  # type: ignore[no-untyped-call]
            raise InputError(f"The Dask scheduler at {quoted(address)} has no workers.")
        _require_same_version(client)
        try:
            yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]
        except (KilledWorker, CancelledError):
            raise InputError(
                "The cluster gave up the study: its scheduler stopped, or its workers kept dying."
            ) from None


def _greet(address: str) -> None:
    """Check that a scheduler answers. A client would wait for ever on a silent port, as the dashboard's may be."""
    import asyncio

    from distributed import Security
    from distributed.comm.core import connect

    async def shake_hands() -> None:
        security = Security().get_connection_args("client")  # type: ignore[no-untyped-call]
        connection = await asyncio.wait_for(connect(address, **security), _CONNECT_SECONDS)  # type: ignore[no-untyped-call]
        await connection.close()

    asyncio.run(shake_hands())


def _require_same_version(client: Any) -> None:
    # A nested function travels as code, so it also runs on a worker that cannot import this module.
    def installed_version() -> str:
        try:
            from ram_tui.version import VERSION
        except ImportError:
            return "none"
        return VERSION

    for worker, version in client.run(installed_version).items():
        if version != VERSION:
            raise InputError(f"Every worker needs ram-tui {VERSION}, but {printable(f'{worker} has {version}')}.")
