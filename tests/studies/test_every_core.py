"""The app's studies start here, and move to every core once they prove long."""

import multiprocessing
import os
import sys
import threading
import time

import pytest

from ram_tui import Case, sweep
from ram_tui.menus.replay import run_on
from ram_tui.studies.engine import executors
from tests.support.typist import Typist


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr(executors, "_cores", lambda: 2)


def wait_for_workers(pool):
    deadline = time.monotonic() + 120
    while pool.submit(os.getpid).result() == os.getpid():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_short_work_starts_no_process():
    before = set(multiprocessing.active_children())
    with executors.every_core() as pool:
        assert {pool.submit(os.getpid).result() for _ in range(20)} == {os.getpid()}
        assert set(multiprocessing.active_children()) <= before


def test_long_work_moves_to_workers_under_the_app_and_gives_the_same(monkeypatch):
    class Captured:
        """As Textual's stand-in for stderr."""

        def fileno(self):
            return -1

    monkeypatch.setattr(executors, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(threading, "active_count", lambda: 2)
    monkeypatch.setattr(sys, "stderr", Captured())
    vary = {"dry_weight": "10000:200000:20000"}
    with executors.every_core() as pool:
        wait_for_workers(pool)
        assert (sweep(Case(), vary, executor=pool)["manpower"] == sweep(Case(), vary)["manpower"]).all()


def test_where_no_process_can_start_the_work_goes_on(monkeypatch):
    def refused(workers):
        raise OSError("No semaphores")

    monkeypatch.setattr(executors, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(executors, "_pool", refused)
    with executors.every_core() as pool:
        assert pool.submit(abs, -3).result() == 3


def test_a_form_hands_its_study_that_executor(tmp_path, monkeypatch):
    grown = []
    monkeypatch.setattr(executors, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(executors._GrowingPool, "_grow", lambda pool: grown.append(pool))
    user = Typist(tmp_path)
    user.type("11|1|2|dry_weight|10000:20000:3|1")
    run_on(user.session)
    assert grown
