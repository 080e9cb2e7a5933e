import errno
import os
import signal
import stat
import subprocess
import sys

import pytest

from ram_tui.errors import InputError
from ram_tui.files.saving import replacing, write_bytes, write_text

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and signals")
NOBODY = 65534


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "A.DAT"
    path.write_text("old")
    return path


@pytest.fixture(params=["nameless draft", "named draft"])
def _either_draft(request, monkeypatch):
    if request.param == "named draft":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def child(code, folder, stdout=subprocess.PIPE):
    program = f"import os\nfrom ram_tui.files.saving import replacing, write_text\n{code}"
    return subprocess.run([sys.executable, "-c", program], cwd=folder, stdout=stdout, stderr=subprocess.PIPE, text=True)


@posix
@pytest.mark.usefixtures("_either_draft")
def test_a_save_follows_a_link_and_keeps_permissions(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old.name)
    write_text(link, "é\r\n")
    assert link.is_symlink()
    assert old.read_bytes() == b"\xc3\xa9\r\n"
    assert stat.S_IMODE(old.stat().st_mode) == 0o640
    assert sorted(os.listdir(old.parent)) == ["A.DAT", "link"]


@pytest.mark.usefixtures("_either_draft")
def test_a_new_file_has_the_usual_permissions(old):
    new = old.with_name("n" * (255 if os.name == "posix" else 50))  # Windows limits the whole path.
    write_bytes(new, b"new")
    assert (new.read_bytes(), new.stat().st_mode) == (b"new", old.stat().st_mode)


@pytest.mark.usefixtures("_either_draft")
def test_an_interrupted_save_changes_nothing(old):
    def save():
        with replacing(old) as stream:
            stream.write(b"new" * 10_000)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        save()
    assert contents(old.parent) == {"A.DAT": "old"}


@pytest.mark.usefixtures("_either_draft")
def test_a_full_disk_changes_nothing(old, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"A\.DAT: the disk is full"):
        write_text(old, "new")
    assert contents(old.parent) == {"A.DAT": "old"}


@posix
def test_a_write_that_the_system_cuts_short_changes_nothing(old):
    code = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (99, 99))\nwrite_text('A.DAT', 'x' * 999)"
    assert "InputError: Cannot write A.DAT: file too large" in child(code, old.parent).stderr
    assert contents(old.parent) == {"A.DAT": "old"}


@posix
def test_a_kill_in_mid_write_changes_nothing(old):
    code = "with replacing('A.DAT') as s:\n s.write(b'x' * 99_999); s.flush(); os.kill(os.getpid(), 9)"
    assert child(code, old.parent).returncode == -signal.SIGKILL
    assert old.read_text() == "old"
    try:
        os.close(os.open(old.parent, os.O_TMPFILE | os.O_WRONLY))
    except (AttributeError, OSError):
        pytest.skip("without nameless files, a kill leaves the draft behind")
    assert contents(old.parent) == {"A.DAT": "old"}


@posix
@pytest.mark.parametrize(("folder_mode", "file_mode"), [(0o555, 0o666), (0o777, 0o444)])
def test_a_read_only_folder_or_file_is_refused(old, folder_mode, file_mode):
    old.chmod(file_mode)
    old.parent.chmod(folder_mode)
    # Root may write anywhere, so the child gives that up.
    result = child(f"if os.getuid() == 0: os.setuid({NOBODY})\nwrite_text('A.DAT', 'new')", old.parent)
    old.parent.chmod(0o700)
    assert "InputError: Cannot write A.DAT: the file or its folder is read-only" in result.stderr
    assert contents(old.parent) == {"A.DAT": "old"}


@pytest.mark.parametrize(("name", "cause"), [("none/a", "its folder does not exist"), ("", "it is a folder")])
def test_a_path_that_cannot_be_a_file(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_text(tmp_path / name, "new")


def test_stdout_is_written_in_order_even_when_it_is_a_file(old):
    with old.open("a") as log:
        child("print(1); write_text('/dev/stdout', '2'); print(3)", old.parent, log)
    assert old.read_text() == "old1\n23\n"


@posix
def test_a_pipe_is_written_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_text(pipe, "new")
    assert os.read(reader, 9) == b"new"
    assert pipe.is_fifo()
    os.close(reader)
    write_text(os.devnull, "new")
    assert stat.S_ISCHR(os.stat(os.devnull).st_mode)
