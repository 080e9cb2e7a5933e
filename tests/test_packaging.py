"""The built wheel, installed outside the checkout, does the main job."""

import json
import os
import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from pytest import approx

ROOT = Path(__file__).parents[1]


def call(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, text=True, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The folder of programs of a new environment. It borrows the libraries of this one, so it needs no network."""
    folder = tmp_path_factory.mktemp("installed")
    call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    venv.create(folder / "env", symlinks=os.name != "nt")
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=programs)
    wheel = next(folder.glob("*.whl"))
    call(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index", wheel, cwd=folder)
    packages = call(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=folder).strip()
    Path(packages, "libraries.pth").write_text("\n".join(site.getsitepackages()))
    assert call(python, "-c", "import ram_tui; print(ram_tui.__file__)", cwd=folder).startswith(packages)
    return programs


def test_the_installed_command_computes_and_writes_every_file(installed, tmp_path):
    files = ["--dat", "A.DAT", "--cst", "A.CST", "--asc", "A.ASC", "--case", "a.toml", "--xlsx", "a.xlsx"]
    call(installed / "ram", "run", "--set", "dry_weight=10200", *files, cwd=tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(files[1::2])
    summary = json.loads(call(installed / "ram", "run", "A.DAT", "--format", "json", cwd=tmp_path))["summary"]
    assert summary["mission_reliability"] == approx(0.4983197, abs=4e-6)  # Figure 28 of the manual


def test_the_wheel_holds_every_file_of_the_package(installed):
    def files(package):
        found = (path for path in package.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
        return {path.relative_to(package) for path in found}

    assert files(next(installed.parent.rglob("site-packages/ram_tui"))) == files(ROOT / "ram_tui")


def test_ram_run_and_ram_sweep_import_nothing_heavy(tmp_path):
    script = (
        "import sys; from ram_tui.cli import main; main(['run', '--dat', 'A.DAT']); main(['run', 'A.DAT']);"
        "assert main(['sweep', '--vary', 'shifts=1,2', '--workers', '2', '--format', 'json']) == 0;"
        "heavy = {'textual', 'scipy', 'rich', 'pint', 'pandas', 'simpy', 'matplotlib', 'xlsxwriter', 'tomlkit'};"
        "print(heavy & set(sys.modules))"
    )
    assert call(sys.executable, "-c", script, cwd=tmp_path).splitlines()[-1] == "set()"
