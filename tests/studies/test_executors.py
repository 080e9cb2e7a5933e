import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import LocalCluster

from ram_tui import Case, InputError, sweep, uncertainty
from ram_tui.studies.engine.executors import cluster, local_pool
from ram_tui.studies.engine.runner import CHUNK, Runner

VARY = {"source.wing_group": "aircraft,shuttle", "pad_days": f"-1:9:{2 * CHUNK}"}


def outcome(path, **where):
    study = sweep(Case(), VARY, csv=path, keep=False, **where)
    return study.summary, study.unanswered, str(study), path.read_bytes()


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    return outcome(tmp_path_factory.mktemp("alone") / "cases.csv")


def test_local_processes_give_identical_results(tmp_path, alone):
    with local_pool(2) as pool:
        assert outcome(tmp_path / "cases.csv", executor=pool) == alone


def test_threads_give_identical_samples():
    arguments = Case(), {"pad_days": "lognormal:3,1"}
    with ThreadPoolExecutor(3) as threads:
        together = uncertainty(*arguments, samples=2 * CHUNK, executor=threads)
    assert str(together) == str(uncertainty(*arguments, samples=2 * CHUNK))


def test_few_jobs_are_in_flight():
    made = []
    jobs = (made.append(number) or (lambda number=number: number) for number in range(100))
    with ThreadPoolExecutor(2) as threads:
        ahead = [len(made) - number for number in Runner(threads).map(jobs, 100)]
    assert len(ahead) == 100
    assert max(ahead) <= 8


def test_a_lost_local_worker_is_reported():
    with pytest.raises(InputError, match="worker process was stopped"), local_pool(2) as pool:
        pool.submit(os._exit, 1).result()


def test_a_port_that_stays_silent_is_given_up(monkeypatch):
    monkeypatch.setattr("ram_tui.studies.engine.executors._CONNECT_SECONDS", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(InputError, match="Cannot reach a Dask scheduler"), cluster(address):
            pass


def test_a_cluster_that_loses_a_worker_gives_identical_results(tmp_path, alone):
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with LocalCluster(n_workers=2, threads_per_worker=1, local_directory=tmp_path, **loopback) as workers:
        victim = workers.workers[0].process.process
        pid, killed = victim.pid, []

        def kill_midway(done, total):
            if done == 1:
                os.kill(pid, signal.SIGTERM if os.name == "nt" else signal.SIGKILL)
                killed.append(total - done)

        with cluster(workers.scheduler_address) as executor:
            assert outcome(tmp_path / "cases.csv", executor=executor, progress=kill_midway) == alone
        assert killed == [3]
        assert not victim.is_alive()
