"""What Windows does otherwise. On Windows these tests meet the real thing; elsewhere they imitate its answers."""

import errno
import io
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from ram_tui.cli import main
from ram_tui.errors import InputError
from ram_tui.files import saving, windows
from ram_tui.files.paths import with_wildcards_expanded
from ram_tui.files.saving import Destination, check_destinations
from ram_tui.menus.filing import path_for
from ram_tui.workspace import Workspace
from tests.support.legacy_files import LEGACY

REAL = sys.platform == "win32"


@pytest.fixture(autouse=True)
def _on_windows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(windows, "ON_WINDOWS", True)


@contextmanager
def held(name):
    """As Excel holds a file. Python's own `open` does the same on Windows."""
    rename = os.rename

    def refuse(source, target):
        if Path(source).name == name:
            error = PermissionError(errno.EACCES, "The file is being used by another process")
            error.winerror = 32
            raise error
        rename(source, target)

    with open(name, "rb"), pytest.MonkeyPatch.context() as patch:
        if not REAL:
            patch.setattr(os, "rename", refuse)
        yield


@pytest.mark.parametrize("line", ["run --xlsx a.xlsx", "sweep --vary shifts=1,2 --xlsx a.xlsx"])
def test_a_file_that_is_open_in_excel_is_refused_before_the_work(line, capsys):
    Path("a.xlsx").write_bytes(b"old")
    with held("a.xlsx"):
        assert main(line.split()) == 1
    out, err = capsys.readouterr()
    assert not out
    assert "Cannot write a.xlsx: it is open in another program, such as Excel." in err


def test_a_save_over_an_open_file_changes_nothing():
    Path("A.PAR").write_bytes(b"old")
    with held("A.PAR"), pytest.raises(InputError, match=r"A\.PAR: it is open in another program"):
        saving.write_bytes("A.PAR", b"new")
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"A.PAR": b"old"}


def test_a_save_outwaits_a_virus_scanner(monkeypatch):
    Path("A.DAT").write_bytes(b"old")
    scanner, pauses = held("A.DAT"), []
    scanner.__enter__()
    monkeypatch.setattr(saving.time, "sleep", lambda seconds: pauses.append(scanner.__exit__(None, None, None)))
    saving.write_bytes("A.DAT", b"new")
    assert (Path("A.DAT").read_bytes(), len(pauses)) == (b"new", 1)


@pytest.mark.parametrize(
    ("vehicle", "file"),
    [
        ("aux", "_AUX.DAT"),
        ("NUL", "_NUL.DAT"),
        ("COM1", "_COM1.DAT"),
        ("Con .2", "_CON .2.DAT"),
        ("AUXILIARY", "AUXILIARY.DAT"),
        ("COM10", "COM10.DAT"),
        ("PRECON", "PRECON.DAT"),
    ],
)
def test_a_vehicle_named_after_a_device_is_saved_in_a_file(vehicle, file):
    path = path_for(Workspace(Path(), name=vehicle), ".DAT")
    saving.write_bytes(path, b"vehicle")
    assert os.listdir() == [file]


def test_other_systems_keep_such_a_name(monkeypatch):
    monkeypatch.setattr(windows, "ON_WINDOWS", False)
    assert path_for(Workspace(Path(), name="aux"), ".DAT").name == "AUX.DAT"
    assert not windows.fault_in_name("12:30 aux?.DAT")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("nul.DAT", "keeps the name NUL for a device"),
        ("./LPT1", "keeps the name LPT1 for a device"),
        ("at 12:30.DAT", "allows no : in the name"),
        ("which?.DAT", "allows no ? in the name"),
    ],
)
def test_a_name_that_no_file_can_have_is_refused(name, cause, capsys):
    assert main(["run", "--dat", name]) == 1
    assert cause in capsys.readouterr().err
    assert not os.listdir()


def test_the_null_device_takes_anything():
    assert main(["run", "--dat", os.devnull, "--cst", os.devnull]) == 0
    assert not os.listdir()


def test_files_are_told_apart_on_a_drive_that_does_not_number_them(monkeypatch):
    for name in "ab":
        Path(name).touch()
    stat = os.stat
    monkeypatch.setattr(os, "stat", lambda *given, **more: os.stat_result((stat(*given, **more)[0], *[0] * 9)))
    check_destinations([Destination("--csv", "a", ".csv"), Destination("--par", "b", ".par")])
    with pytest.raises(InputError, match="both name"):
        check_destinations([Destination("--csv", "a", ".csv"), Destination("--par", "./a", ".par")])


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_new_files_whose_names_differ_only_in_letter_case_are_one_file(platform, monkeypatch):
    monkeypatch.setattr(sys, "platform", platform)
    with pytest.raises(InputError, match="both name"):
        check_destinations([Destination("--csv", "out", ".csv"), Destination("--par", "OUT", ".par")])


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("*.DAT", ["a.dat", "B.DAT"]),
        ("?.d?t", ["a.dat", "B.DAT"]),
        ("old [1]/*", ["old [1]/C.DAT"]),
        ("old [*/*.dat", ["old [1]/C.DAT"]),
        ("**/c.*", ["old [1]/C.DAT"]),
        ("*.CST", ["*.CST"]),
        ("[aB].DAT", ["[aB].DAT"]),
    ],
)
def test_wildcards(pattern, expected, tmp_path):
    os.mkdir("old [1]")
    for name in ("B.DAT", "a.dat", "a.toml", ".hidden.DAT", "old [1]/C.DAT"):
        Path(name).touch()
    assert with_wildcards_expanded([Path(pattern)]) == list(map(Path, expected))
    assert with_wildcards_expanded([tmp_path / pattern]) == [tmp_path / name for name in expected]


@pytest.mark.parametrize("command", ["check", "compare"])
def test_a_command_does_with_wildcards_what_it_does_with_the_names(command, capsys):
    for name in ("DEFAULT.DAT", "ORBITER.DAT"):
        shutil.copy(LEGACY / name, name)
    assert main([command, "DEFAULT.DAT", "ORBITER.DAT"]) == 0
    by_name = capsys.readouterr()
    assert main([command, "*.dat"]) == 0
    assert capsys.readouterr() == by_name
    assert main([command, "*.toml"]) == 1
    assert "no such file" in "".join(capsys.readouterr()).lower()


@pytest.mark.parametrize("line", ["run --dat A.DAT", "fields", "method mttr --template starter"])
def test_a_closed_pipe_is_no_failure(line):
    """As in `ram fields | Select-Object -First 1`."""
    imitation = (
        "import errno, os, ram_tui.files.windows as windows\n"
        "def write(number, data, real=os.write):\n"
        "    try: return real(number, data)\n"
        "    except BrokenPipeError: raise OSError(errno.EINVAL, 'Invalid argument')\n"
        "windows.ON_WINDOWS, os.write = True, write\n"
    )
    script = imitation * (not REAL) + "import sys; from ram_tui.cli import main; sys.exit(main())"
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, "-c", script, *line.split()], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    complaints = [line for line in done.stderr.splitlines() if not line.startswith(b"ram: warning")]
    assert (done.returncode, complaints) == (0, [])
    assert os.listdir() == ["A.DAT"] * ("A.DAT" in line)


def test_an_open_pipe_gets_everything_in_its_own_encoding():
    reading, writing = os.pipe()
    with open(reading, "rb") as reader:
        with open(writing, "w", encoding="cp1252") as stream:
            stream.write("first ")
            wrapped = windows.with_broken_pipe_errors(stream)
            print("Hermès", file=wrapped, flush=True)
        assert wrapped is not stream
        assert reader.read() == b"first Herm\xe8s" + os.linesep.encode()
    in_memory = io.StringIO()
    assert windows.with_broken_pipe_errors(in_memory) is in_memory
