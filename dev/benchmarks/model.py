"""The time of one case, and of `ram run` and `ram estimate` from start to exit.

python -m dev.benchmarks.model
"""

import operator
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path
from typing import NamedTuple

from dev.brief_picture import TRADE
from ram_tui import Case, load, run, save

ROUNDS = 15
LEGACY_INPUTS = Path(__file__).parents[2] / "legacy_inputs"
ORBITER = LEGACY_INPUTS / "ORBITER.DAT"
RAM = str(Path(sys.executable).with_name("ram"))


def one_case(case: Case) -> float:
    """Seconds to compute every public result."""
    return statistics.median(timeit.repeat(lambda: run(case), number=1, repeat=300))


class Seconds(NamedTuple):
    """How long a command takes from start to exit. Other work on the machine moves the processor's time far less."""

    clock: float
    processor: float

    def over(self, yardstick: "Seconds") -> str:
        return (
            f"{self.clock / yardstick.clock:.2f} times ({self.processor / yardstick.processor:.2f} in processor time)"
        )


def _now() -> Seconds:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return Seconds(time.perf_counter(), children.ru_utime + children.ru_stime)


def start_to_exit(commands: dict[str, list[str]], rounds: int = ROUNDS) -> dict[str, Seconds]:
    """The median time of each command. They take turns, so that a busy moment slows all alike."""
    times: dict[str, list[Seconds]] = {name: [] for name in commands}
    with tempfile.TemporaryDirectory() as cache:
        # Compiled modules are kept, as after `pip install`. The first round writes them and is not counted.
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        for _ in range(rounds + 1):
            for name, command in commands.items():
                began = _now()
                subprocess.run(command, env=environment, check=True, capture_output=True)
                times[name].append(Seconds(*map(operator.sub, _now(), began)))
    return {name: Seconds(*map(statistics.median, zip(*each[1:], strict=True))) for name, each in times.items()}


def main() -> None:
    for name, case in (("the default vehicle", Case()), (ORBITER.name, load(ORBITER))):
        print(f"one case, {name}: {one_case(case) * 1000:.1f} ms (target: under 5)")
    baseline = "import numpy, rich.table"
    times = start_to_exit(
        {
            baseline: [sys.executable, "-c", baseline],
            "ram run": [RAM, "run"],
            f"ram run {ORBITER.name}": [RAM, "run", str(ORBITER)],
            "ram estimate": [RAM, "estimate"],
            f"ram estimate {ORBITER.name}": [RAM, "estimate", str(ORBITER)],
        }
    )
    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder, f"{name}.toml")) for name in TRADE]
        for case, file in zip(TRADE.values(), files, strict=True):
            save(case, file)
        one, three = start_to_exit({"one": [RAM, "estimate", files[0]], "three": [RAM, "estimate", *files]}).values()
    print(f"ram estimate of three concepts: {three.over(one)} that of one (target: 2)")
    for name, seconds in times.items():
        yardstick, most = (name.replace("estimate", "run"), 2) if "estimate" in name else (baseline, 2.5)
        target = "" if name == baseline else f", {seconds.over(times[yardstick])} {yardstick} (target: {most})"
        print(f"{name}: {seconds.clock * 1000:.0f} ms{target}")


if __name__ == "__main__":
    main()
