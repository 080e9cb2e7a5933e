"""Commands and Python calls give the keys and numbers that the first release gave."""

import json

import pytest
from pytest import approx

from dev.release import CALLS, COMMANDS, RECORD, ROOT, answer, numbers

RELEASED = json.loads(RECORD.read_text(encoding="utf-8"))


@pytest.mark.parametrize("asked", [*COMMANDS, *CALLS])
def test_every_key_and_number_is_still_there(monkeypatch, asked):
    monkeypatch.chdir(ROOT)
    now = numbers(answer(asked))
    assert [path for path in RELEASED[asked] if path not in now] == []
    then = {path: value for path, value in RELEASED[asked].items() if value is not None}
    assert {path: now[path] for path in then} == approx(then, rel=1e-6, abs=1e-9)
