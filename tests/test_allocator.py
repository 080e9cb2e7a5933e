"""Only the `ram` command may retune the allocator of its process."""

import subprocess
import sys

import pytest

SPY = """
import sys
sys.addaudithook(lambda event, args: event == "ctypes.dlsym" and args[1] == "mallopt" and print("RETUNED"))
"""
IN_PYTHON = "from ram_tui import Case, sweep; sweep(Case(), {'dry_weight': '10000:200000:40000'})"
COMMAND = "from ram_tui.__main__ import launch; sys.argv[1:] = ['sweep', '--vary', 'shifts=1,2']; sys.exit(launch())"


@pytest.mark.skipif(sys.platform != "linux", reason="Only the C library of Linux has this setting.")
@pytest.mark.parametrize(("script", "retunes"), [(IN_PYTHON, False), (COMMAND, True)])
def test_only_the_command_retunes_the_allocator(script, retunes):
    printed = subprocess.run([sys.executable, "-c", SPY + script], capture_output=True, check=True).stdout
    assert (b"RETUNED" in printed) == retunes
