"""Commands, Python calls and keystrokes give what every release gave."""

import json

import pytest
from pytest import approx

from dev.release import RECORD, REQUESTS, ROOT, answer

RELEASED = json.loads(RECORD.read_text(encoding="utf-8"))


@pytest.mark.parametrize("asked", REQUESTS)
def test_every_key_name_and_number_is_still_there(monkeypatch, asked):
    monkeypatch.chdir(ROOT)
    now = answer(asked)
    assert [path for path in RELEASED[asked] if path not in now] == []
    names = {path: value for path, value in RELEASED[asked].items() if isinstance(value, str)}
    assert {path: now[path] for path in names} == names
    numbers = {path: value for path, value in RELEASED[asked].items() if isinstance(value, float)}
    assert {path: now[path] for path in numbers} == approx(numbers, rel=1e-6, abs=1e-9)


def test_nothing_that_was_recorded_goes_unasked():
    assert list(RELEASED) == list(REQUESTS)
