"""Python, the command line, JSON, workbooks and the app give the same warnings, with too few crews in the lead."""

import json
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

import ram_tui
from ram_tui import Case, load, run, save
from ram_tui.cli import main
from ram_tui.menus.navigation import in_app
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.review.warnings import warnings_of
from ram_tui.tui.live_results import check
from ram_tui.workspace import Workspace
from tests.support.app_user import User

SHUTTLE = Path(__file__).parents[1] / "legacy_inputs" / "SHUTTLE.DAT"
CASES = {
    "the README's old example": Case(dry_weight=165_000, length=122, wing_span=78),
    "many warnings": Case({"length": 300, "wing_span": 100, "kva": 100, "weight_share.tiles": 0.5}),
    "corrected": Case(dry_weight=165_000, corrected=1),
    "the refit, too heavy": Case(dry_weight=400_000, refit=1),
    "the shuttle": load(SHUTTLE),
}
CREWS = "Too few crews"
TEAM_IN_PYTHON = 'Use a team (case.replace(staffing="team")).'


def without_ways(warnings):
    """Warnings without the brackets in which a front end says how to reach each remedy."""
    return [re.sub(r" \((--|`ram|case\.|set each|run the).*?\)(?=, or|\.$)", "", warning) for warning in warnings]


@pytest.fixture
def ram(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(arguments):
        assert main(arguments.split()) == 0
        printed = capsys.readouterr()
        return printed.out, [line.removeprefix("ram: warning: ") for line in printed.err.splitlines()]

    return call


def in_sheet(path, title=None):
    """A sheet's warnings as one text, since a long one takes several rows."""
    book = openpyxl.load_workbook(path)
    sheet = book[title] if title else book.worksheets[0]
    rows = [row[0] or "" for row in sheet.iter_rows(min_row=3, values_only=True)]
    return " ".join(rows[: rows.index("")])


def as_in_a_sheet(warnings):
    return " ".join(f"Warning: {warning}" for warning in warnings)


@pytest.mark.parametrize("name", CASES)
def test_every_front_end_gives_the_same(ram, tmp_path, name):
    save(CASES[name], "case.toml")
    python = run(CASES[name]).warnings
    assert python[0].startswith(CREWS)
    assert python[0].endswith(TEAM_IN_PYTHON)
    assert {type(warning) for warning in python} == {str}

    out, err = ram("run case.toml --format json --xlsx review.xlsx")
    command_line = json.loads(out)["warnings"]
    assert command_line[0].endswith("Use a team (--set staffing=team).")
    assert without_ways(command_line) == without_ways(python)
    assert in_sheet("review.xlsx", "Overview") == in_sheet("review.xlsx", "Warnings") == as_in_a_sheet(command_line)
    assert [line.partition(" (`ram errata --warnings` has")[0] for line in err] == command_line[:3]
    assert (f"has {len(python) - 3} more" in err[-1]) == (len(python) > 3)
    assert ram("errata case.toml --warnings")[1] == ram("explain case.toml fleet_size")[1] == command_line

    user = User(Workspace(tmp_path, CASES[name]), size=(100, 60))
    values = warnings_of(user.workspace.results)
    assert values == command_line
    assert in_app(values[0]).endswith("Use a team (main menu 13, 1).")
    for keys in ("<f5>", "<escape>13\n4\n"):
        page = " ".join(user.type(keys).replace("║", " ").replace("█", " ").split())
        assert " ".join(f"! {in_app(warning)}" for warning in values) in page
    sentences = check(user.workspace.results).sentences
    assert len(sentences) == len(python)
    assert sentences[0].startswith(f"{CREWS}: set staffing to team")


STUDIES = {
    "sweep --vary dry_weight=-1,100000,200000": lambda case: ram_tui.sweep(case, {"dry_weight": [-1, 1e5, 2e5]}),
    "sensitivity": ram_tui.sensitivity,
    "uncertainty --vary pad_days=uniform:1,9 --samples 64 --model-error": lambda case: ram_tui.uncertainty(
        case, {"pad_days": "uniform:1,9"}, samples=64, model_error=True
    ),
    "solve --vary pad_days --target manpower=1": lambda case: ram_tui.solve(case, "pad_days", "manpower=1"),
    "allocate --target 0.95": lambda case: ram_tui.allocate(case, 0.95),
}


@pytest.mark.parametrize("command", STUDIES)
def test_a_study_gives_the_same_everywhere_and_the_crews_lead(ram, command):
    python = STUDIES[command](Case()).warnings
    out, err = ram(f"{command} --format json --xlsx study.xlsx")
    assert json.loads(out)["warnings"] == err
    assert without_ways(err) == without_ways(python)
    assert in_sheet("study.xlsx") == as_in_a_sheet(err)
    assert CREWS in python[0]
    assert python[0].endswith(TEAM_IN_PYTHON)


@pytest.mark.parametrize(
    "command",
    ["run", "errata", "sweep --vary shifts=1,2", "compare SHUTTLE.DAT", "method repair-times --missions 200"],
)
def test_the_crews_lead_the_warnings_on_opening_a_case_too(ram, command):
    shutil.copy(SHUTTLE, "SHUTTLE.DAT")
    first, *others = ram(f"{command} SHUTTLE.DAT --set dry_weight=200000")[1]
    assert CREWS in first
    assert any("frozen" in warning for warning in others)


def test_warnings_cost_nothing_until_asked_for_and_are_found_once(monkeypatch):
    runs = []
    start = Evaluation.__init__
    monkeypatch.setattr(Evaluation, "__init__", lambda *given, **more: (runs.append(1), start(*given, **more))[1])
    results = run(Case(dry_weight=165_000))
    assert results.summary
    assert len(runs) == 1
    assert results.warnings
    asked = len(runs)
    assert asked > 1
    assert results.warnings
    assert len(runs) == asked
