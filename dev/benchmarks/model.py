"""The time of one case, and of `ram run` and `ram estimate` from start to exit.

python -m dev.benchmarks.model
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

from ram_tui import Case, load, run

ROUNDS = 30
ORBITER = Path(__file__).parents[2] / "legacy_inputs" / "ORBITER.DAT"


def one_case(case: Case) -> float:
    """Seconds to compute every public result."""
    return statistics.median(timeit.repeat(lambda: run(case), number=1, repeat=300))


def start_to_exit(commands: dict[str, list[str]]) -> dict[str, float]:
    """Median seconds of each command. They take turns, so that a busy moment slows all alike."""
    times: dict[str, list[float]] = {name: [] for name in commands}
    with tempfile.TemporaryDirectory() as cache:
        # Compiled modules are kept, as after `pip install`. The first round writes them and is not counted.
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        for _ in range(ROUNDS + 1):
            for name, command in commands.items():
                began = time.perf_counter()
                subprocess.run(command, env=environment, check=True, capture_output=True)
                times[name].append(time.perf_counter() - began)
    return {name: statistics.median(seconds[1:]) for name, seconds in times.items()}


def main() -> None:
    for name, case in (("the default vehicle", Case()), (ORBITER.name, load(ORBITER))):
        print(f"one case, {name}: {one_case(case) * 1000:.1f} ms (target: under 5)")
    ram = str(Path(sys.executable).with_name("ram"))
    baseline = "import numpy, rich.table"
    times = start_to_exit(
        {
            baseline: [sys.executable, "-c", baseline],
            "ram run": [ram, "run"],
            f"ram run {ORBITER.name}": [ram, "run", str(ORBITER)],
            "ram estimate": [ram, "estimate"],
            f"ram estimate {ORBITER.name}": [ram, "estimate", str(ORBITER)],
        }
    )
    for name, seconds in times.items():
        yardstick, most = (name.replace("estimate", "run"), 6) if "estimate" in name else (baseline, 2.5)
        target = "" if name == baseline else f", {seconds / times[yardstick]:.2f} times {yardstick} (target: {most})"
        print(f"{name}: {seconds * 1000:.0f} ms{target}")


if __name__ == "__main__":
    main()
