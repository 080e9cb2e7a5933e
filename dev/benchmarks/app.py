"""How soon the app starts, and how soon it answers a key: `python -m dev.benchmarks.app`.

Both are timed from outside, in a pseudo-terminal, until the bytes of the wanted text arrive. The start is compared
with that of an empty Textual app that imports NumPy, in turns, so that both see the same load on the machine. The start
on a long .PAR takes its turn with them.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ram_tui import Case, run, sweep
from ram_tui.words import significant
from tests.support.terminal import RAM, Terminal

STARTS, KEYS, RECORDS = 11, 40, 100_000
START_RATIO, KEY_SECONDS, RECORDS_RATIO = 1.5, 0.050, 5
"""The targets."""

EMPTY_APP = """
import numpy
from textual.app import App
from textual.widgets import Static

class Empty(App):
    def compose(self):
        yield Static("READY")

Empty().run()
"""


def variables(folder: Path) -> dict[str, str]:
    """Compiled modules are kept, as after `pip install`."""
    return {
        "RAM_STATE_DIR": str(folder),
        "PYTHONPYCACHEPREFIX": str(folder / "compiled"),
        "PYTHONDONTWRITEBYTECODE": "",
    }


def until(terminal: Terminal, words: str, keys: str = "") -> float:
    """Seconds from these keys to these words."""
    seen, start = len(terminal.output), time.perf_counter()
    terminal.type(keys)
    terminal.wait_until(lambda: words.encode() in terminal.output[seen:])
    return time.perf_counter() - start


def first_screen(command: Sequence[str], words: str, folder: Path) -> float:
    start = time.perf_counter()
    with Terminal(command, folder, variables(folder)) as terminal:
        until(terminal, words)
        return time.perf_counter() - start


def edits(folder: Path, size: tuple[int, int], pause: float) -> list[float]:
    """The Enter that ends a new dry weight, until the strip shows the new manhours."""
    times = []
    with Terminal([RAM], folder, variables(folder), size) as terminal:
        until(terminal, "DRY WGT", "BENCH\r2\r3\r")
        for weight in range(100_000, 100_000 + KEYS * 5000, 5000):
            manhours = significant(run(Case(dry_weight=weight))["total_manhours"])
            until(terminal, str(weight), f"1\r{weight}")
            time.sleep(pause)
            times.append(until(terminal, manhours, "\r"))
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sweep(Case(), {"dry_weight": np.linspace(50_000, 300_000, RECORDS)}, par=folder / "LONG.PAR", keep=False)
        turns = [
            (
                first_screen([RAM], "ENTER VEHICLE", folder),
                first_screen([sys.executable, "-c", EMPTY_APP], "READY", folder),
                first_screen([RAM, "LONG.PAR"], "against the driver", folder),
            )
            for _ in range(STARTS + 1)
        ][1:]
        ours, empty, records = map(statistics.median, zip(*turns, strict=True))
        print(
            f"First screen: {ours:.3f} s; an empty app: {empty:.3f} s; ratio {ours / empty:.2f} (target {START_RATIO})"
        )
        print(
            f"The plot of a .PAR of {RECORDS:,} records: {records:.3f} s;"
            f" {records / ours:.2f} times the first screen (target {RECORDS_RATIO})"
        )
        for size in ((80, 25), (160, 50)):
            # After a pause, the key arrives while the last edit's warnings are being worked out.
            for pause in (0, 0.2):
                times = sorted(edits(folder, size, pause))
                print(
                    f"Edit to redrawn result at {size[0]}x{size[1]}, after a pause of {pause} s:"
                    f" median {statistics.median(times) * 1000:.0f} ms, worst {times[-1] * 1000:.0f} ms"
                    f" (target {KEY_SECONDS * 1000:.0f} ms)"
                )


if __name__ == "__main__":
    main()
