"""Several copies at one .PAR."""

import errno
import os
import subprocess
import sys
import threading

import pytest

from ram_tui import InputError
from ram_tui.files import locks, par, saving

RECORD = par.Record(*[0.5] * 14)
RECORDER = """
import sys
from ram_tui.files import par
print(flush=True)
sys.stdin.read()
par.start(sys.argv[1])
for count in range(25):
    par.append(sys.argv[1], par.Record(int(sys.argv[2]), count, *[0.5] * 12))
"""
HOLDER = """
import sys
from ram_tui.files.locks import locked
with locked(sys.argv[1]):
    print(flush=True)
    sys.stdin.read()
"""


def started(program, *arguments):
    """A process that has printed its first line, and waits until its input is closed."""
    command = [sys.executable, "-c", program, *map(str, arguments)]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert process.stdout.readline()
    return process


def test_copies_that_record_at_once_lose_nothing_and_leave_nothing_behind(tmp_path):
    copies = [started(RECORDER, tmp_path / "A.PAR", number) for number in range(3)]
    for copy in copies:
        copy.stdin.close()
    assert [copy.wait() for copy in copies] == [0, 0, 0]
    found = sorted(record[:2] for record in par.read_par(tmp_path / "A.PAR"))
    assert found == [(number, count) for number in range(3) for count in range(25)]
    assert os.listdir(tmp_path) == ["A.PAR"]


@pytest.mark.parametrize(
    "write",
    [par.start, par.clear, lambda path: par.append(path, RECORD), lambda path: saving.write_bytes(path, b"a sweep")],
    ids=["start", "clear", "append", "replace"],
)
def test_every_writer_waits_for_a_living_copy_and_none_for_a_killed_one(write, tmp_path, monkeypatch):
    path = tmp_path / "A.PAR"
    par.append(path, RECORD)
    before = path.read_bytes()
    monkeypatch.setattr(locks, "PATIENCE_SECONDS", 0.05)
    with started(HOLDER, path) as holder:
        with pytest.raises(InputError, match=r"A\.PAR: another copy of RAM is writing it"):
            write(path)
        assert path.read_bytes() == before
        holder.kill()
    monkeypatch.undo()
    write(path)
    assert os.listdir(tmp_path) == ["A.PAR"]


def test_threads_take_turns_too(tmp_path):
    def record():
        for _ in range(10):
            par.append(tmp_path / "A.PAR", RECORD)

    threads = [threading.Thread(target=record) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(par.read_par(tmp_path / "A.PAR")) == 40


def test_a_missing_folder_is_not_made(tmp_path):
    with pytest.raises(InputError, match="its folder does not exist"):
        par.append(tmp_path / "typo" / "A.PAR", RECORD)
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("cause", [errno.ENOLCK, errno.ENOSYS])
def test_a_disk_without_locks_takes_the_record_with_a_warning(cause, tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(cause, os.strerror(cause))

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    with pytest.warns(UserWarning, match="cannot lock files"):
        assert par.append(tmp_path / "A.PAR", RECORD).records == [RECORD]
    assert os.listdir(tmp_path) == ["A.PAR"]
