"""Vehicles recorded from the restored 1996 program by `python -m dev.comparison.differential --record`."""

import json
from pathlib import Path

import pytest

from dev.comparison.differential import PRINTED_TOLERANCE, TOLERANCE, branches, differences
from ram_tui import Case, run
from ram_tui.model.results import evaluation_of

RECORDINGS = sorted((Path(__file__).parents[1] / "recorded" / "model").glob("*.json"))


@pytest.mark.parametrize("path", RECORDINGS, ids=lambda path: path.stem)
def test_every_result_agrees_with_the_original(path):
    recording = json.loads(path.read_text())
    results = run(Case(recording["inputs"]))
    assert [found for found in differences(results, recording["values"]) if found[0] > TOLERANCE] == []
    assert [found for found in differences(results, recording["record"]) if found[0] > PRINTED_TOLERANCE] == []


def test_the_recordings_reach_every_branch():
    reached = branches()
    for path in RECORDINGS:
        reached.visit(evaluation_of(run(Case(json.loads(path.read_text())["inputs"]))))
    assert reached.missed() == []
