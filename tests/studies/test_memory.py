"""A large study leaves its process as it found it."""

import subprocess
import sys

from ram_tui import Case, sweep
from ram_tui.model.machinery import evaluation

SPY = """
import sys
sys.addaudithook(lambda event, args: event == "ctypes.dlsym" and print(args[1]))
from ram_tui import Case, sweep
sweep(Case(), {"dry_weight": "10000:200000:40000"})
import ctypes
ctypes.pythonapi.Py_GetVersion
"""


def test_a_sweep_does_not_retune_the_allocator():
    looked_up = subprocess.run([sys.executable, "-c", SPY], capture_output=True, check=True).stdout.split()
    assert b"Py_GetVersion" in looked_up
    assert b"mallopt" not in looked_up


def test_a_sweep_keeps_memory_between_its_pieces_and_none_afterwards():
    kept = []
    sweep(Case(), {"dry_weight": "10000:200000:40000"}, progress=lambda *_: kept.append(len(evaluation._KEPT)))
    assert (max(kept), evaluation._KEPT) == (1, [])
