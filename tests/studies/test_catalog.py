"""A study is declared once. Its command, form, menu row, palette entry and argument checks follow from that."""

import importlib
import inspect
import json
import subprocess
import sys

import pytest

import ram_tui
from ram_tui import Case, InputError
from ram_tui.catalog import METHODS, STUDIES
from ram_tui.cli import main
from ram_tui.menus import studies
from ram_tui.studies.declaration import documented_arguments
from ram_tui.workspace import Workspace
from tests.support.app_user import User

SMALL_STUDY = '''
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Range
from ram_tui.model.inputs.units import DAYS, Measured
from ram_tui.reports.document import Document
from ram_tui.menus import studies
from ram_tui.studies.declaration import Option, declare
from ram_tui.studies.engine.runner import Progress
from ram_tui.studies.engine.study import Study


@dataclass(repr=False)
class Campaign(Study):
    text: str

    def _report(self):
        return Document("Campaign", [self.text])


@declare(
    "CAMPAIGN: FLIGHTS IN A SEASON",
    words="manifest",
    length=Option("Season in days", Range(1, 365), DAYS),
    sites=Option("Sites", flag="site"),
    season=Option("Season"),
)
def campaign(
    case: Case,
    *,
    length: Measured = 73,
    sites: str | Iterable[str] = (),
    season: Literal["dry", "wet"] = "dry",
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Campaign:
    """Count the flights of a season.

    Args:
        length: How long the season
            lasts.
        sites: A site to fly from.
    """
    return Campaign(f"{case['missions_per_year'] * length / 365:g} {season} flights from {'+'.join(sites)}")
'''


@pytest.fixture
def campaign(tmp_path, monkeypatch):
    """One module, and one line in the catalog."""
    (tmp_path / "small_study.py").write_text(SMALL_STUDY)
    monkeypatch.syspath_prepend(tmp_path)
    STUDIES["campaign"] = "small_study"
    importlib.reload(studies)
    yield
    del STUDIES["campaign"]
    importlib.reload(studies)
    vars(ram_tui).pop("campaign", None)


def test_a_new_study_has_a_command(campaign, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert main(["--help"]) == 0
    assert "Count the flights of a season." in capsys.readouterr().out
    assert main(["campaign", "--help"]) == 0
    assert "How long the season lasts. [default: 73]" in capsys.readouterr().out
    words = ["--length", "3504 h", "--site", "a", "--site", "b", "--set", "missions_per_year=20", "--format", "json"]
    assert main(["campaign", *words]) == 0
    assert json.loads(capsys.readouterr().out)["parts"][0]["text"] == "8 dry flights from a+b"
    assert main(["campaign", "--season", "cold"]) == 2
    assert main(["campaign", "--length", "400"]) == 1
    assert "length must be from 1 to 365, not 400" in capsys.readouterr().err


def test_a_new_study_has_a_menu_row_and_a_form(campaign, tmp_path):
    user = User(Workspace(tmp_path))
    assert "CAMPAIGN: FLIGHTS IN A SEASON" in user.type("11\n")
    assert "Count the flights of a season." in user.type(f"{len(STUDIES)}\n")
    assert "it must be from 1 to 365" in user.type("2\n400\n")
    user.type("365\n3\na,b\n4\nWET\n1\n")
    user.wait_for_task()
    assert "12 wet flights from a+b" in user.type("")


def test_a_new_study_is_in_the_palette(campaign, tmp_path):
    assert "Season in days" in User(Workspace(tmp_path)).type("<ctrl+p>manifest\n")


def test_a_new_study_has_its_python_arguments_checked(campaign):
    assert ram_tui.campaign(Case(), length="8760 h", sites=["a"]).text == "12 dry flights from a"
    refused = {
        "length must be from 1 to 365": {"length": 0},
        "length must be one number": {"length": [1, 2]},
        "season must be dry or wet": {"season": "cold"},
    }
    for message, arguments in refused.items():
        with pytest.raises(InputError, match=message):
            ram_tui.campaign(Case(), **arguments)


def test_every_study_is_public():
    assert STUDIES.keys() <= set(ram_tui.__all__)


@pytest.mark.parametrize("name", [name for name in ram_tui.__all__ if inspect.isfunction(getattr(ram_tui, name))])
def test_a_public_function_documents_every_parameter_and_its_result(name):
    function = getattr(ram_tui, name)
    assert list(documented_arguments(function)) == list(inspect.signature(function).parameters)
    assert "\nReturns:\n" in inspect.getdoc(function)


@pytest.mark.parametrize("name", METHODS)
def test_a_method_has_a_command_and_a_menu(name):
    assert main(["method", name.replace("_", "-"), "--help"]) == 0
    needed = {"ROWS", "menu", "restore", "save"} if METHODS[name].draft else {"ROWS", "menu"}
    assert needed <= vars(importlib.import_module(f"ram_tui.menus.methods.{name}")).keys()


@pytest.mark.parametrize(
    ("code", "wanted"),
    [
        ("from ram_tui.cli import main; main(['run'])", []),
        ("import ram_tui.cli.app, ram_tui.tui.app", []),
        ("from ram_tui.cli import main; main(['allocate', '--target', '0.6'])", [STUDIES["allocate"]]),
    ],
)
def test_a_study_is_imported_only_when_it_is_used(code, wanted):
    script = f"import sys; {code}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert [module for module in STUDIES.values() if module in loaded] == wanted


def test_the_palette_lists_every_row_without_the_slowest_import():
    script = (
        "import sys; from ram_tui.menus import main, navigation; list(navigation.places(main.ROWS));"
        "print('ram_tui.menus.methods.repair_times' in sys.modules, 'scipy.optimize' in sys.modules)"
    )
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["True", "False"]
