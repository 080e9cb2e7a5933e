"""The executors behind --workers and --scheduler."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.text import printable, quoted
from ram_tui.version import VERSION

_CONNECT_SECONDS = 10


@contextmanager
def local_pool(workers: int) -> Iterator[Executor]:
    """Processes on this machine, at most one for each core."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else min(os.cpu_count() or 1, 61)
    # A forked worker has the model loaded already, but forking is safe only where no other thread can hold a lock.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    pool = ProcessPoolExecutor(min(workers, cores), multiprocessing.get_context(method), _start_worker)
    try:
        yield pool
    except BrokenExecutor:
        raise InputError("A worker process was stopped, perhaps for lack of memory. Try fewer --workers.") from None
    finally:
        pool.shutdown(cancel_futures=True)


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
    """A client waits for ever on a port that accepts and stays silent, as the dashboard's may."""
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
