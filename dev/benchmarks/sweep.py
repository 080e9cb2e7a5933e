"""`ram sweep` from start to exit, side by side with the 1996 program compiled to machine code.

python -m dev.benchmarks.sweep PATH_OF_THE_ORIGINALS_RUN [--rounds 15] [--cases 1000000] [--speed-only]

It needs Linux, for the memory of a process and its workers.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import ram_tui
from ram_tui.studies.engine.executors import every_core, local_pool

BASELINE_CASES, LONG_ROUNDS = 20_000, 3

# The last inputs of a grid change fastest, and so cost most. Those on which most depends come last.
TWENTY_INPUTS = (
    "pad_days=1,3",
    "shifts=1,2",
    "fill_rate=0.9,0.95",
    "depot_days=60,97",
    "missions_per_year=12,24",
    "hours_per_month=144,160",
    "turn_time_proration=0.2,0.4",
    "manhours_factor=0.8,1",
    "mtbm_factor=1,1.5",
    "ground_time=8,12",
    "pad_time=2,4",
    "orbit_end=60,71",
    "growth_mission=1,5",
    "weibull_shape=0.28,0.4",
    "launch_factor=10,20",
    "technology_year=1996,2005",
    "main_engines=3,5",
    "wing_span=60,80",
    "length=100,140",
    "dry_weight=100000,300000",
)


class Run(NamedTuple):
    cases: int
    seconds: float
    megabytes: float
    reliability: float

    @property
    def rate(self) -> float:
        return self.cases / self.seconds


def baseline(original: Path) -> dict[str, float]:
    """The original times its own loop, so its start-up is not counted."""
    command = [str(original), "-", "--bench", str(BASELINE_CASES)]
    return json.loads(subprocess.run(command, input="\n", capture_output=True, text=True, check=True).stdout)


def peaks(process: int) -> dict[int, int]:
    """The peak resident kB of a process and of each worker. Pages that they share count for each."""
    found = {}
    with suppress(OSError, IndexError):
        found[process] = int(Path(f"/proc/{process}/status").read_text().split("VmHWM:")[1].split()[0])
        for child in Path(f"/proc/{process}/task/{process}/children").read_text().split():
            found |= peaks(int(child))
    return found


def sweep(arguments: list[str], environment: dict[str, str], *, watch: bool = False) -> Run:
    """Watching the memory takes a little of a core, so timed runs go without."""
    command = [sys.executable, "-m", "ram_tui", "sweep", "--format", "json", *arguments]
    memory: dict[int, int] = {}
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=environment) as process:
        while watch and process.poll() is None:
            memory |= peaks(process.pid)
            time.sleep(0.05)
        output, errors = process.communicate()
    seconds = time.perf_counter() - began
    if process.returncode or (data := json.loads(output))["unanswered"]:
        raise SystemExit(f"The sweep failed, or had cases without an answer: {errors.decode()}")
    return Run(data["cases"], seconds, sum(memory.values()) / 1000, data["summary"]["mission_reliability"]["mean"])


def weights(cases: int) -> list[str]:
    return ["--vary", f"dry_weight=100000:300000:{cases}"]


def speed(original: Path, cases: int, rounds: int, environment: dict[str, str]) -> None:
    twenty = [word for setting in TWENTY_INPUTS for word in ("--vary", setting)]
    kinds = {
        "dry weight, 1 core": weights(cases),
        "the same on the refit": [*weights(cases), "--refit"],
        "20 inputs, 1 core": twenty,
    }
    originals, runs = [], {name: list[Run]() for name in kinds}
    # They take turns, so that a busy moment slows all alike.
    for _ in range(rounds):
        originals.append(baseline(original))
        for name, arguments in kinds.items():
            runs[name].append(sweep(arguments, environment))
    theirs, ours = originals[0]["mean_reliability"], runs["dry weight, 1 core"][0].reliability
    if not math.isclose(theirs, ours, rel_tol=1e-3):
        raise SystemExit(f"The two do not compute the same: mean reliability {theirs} against {ours}.")
    reference = statistics.median(one["cases_per_second"] for one in originals)
    rates = {name: statistics.median(run.rate for run in done) for name, done in runs.items()}
    print(f"Median of {rounds} rounds. Mean reliability: {theirs:.6f} in the original, {ours:.6f} here.")
    print(f"{'the original':<22}{'':>26}{reference:>12,.0f} a second")
    for name, done in runs.items():
        size = f"{done[0].cases:,} in {done[0].cases / rates[name]:.2f} s"
        print(f"{name:<22}{size:>26}{rates[name]:>12,.0f} a second{rates[name] / reference:>7.1f} times the original")
    print(f"The refit over as listed: {rates['the same on the refit'] / rates['dry weight, 1 core']:.2f}")


def two_cores(cases: int, environment: dict[str, str]) -> None:
    """The sweep must be long, or the start-up that cores cannot share hides the gain."""
    pairs = [[sweep([*weights(cases), "--workers", count], environment) for count in "12"] for _ in range(LONG_ROUNDS)]
    gains = [two.rate / one.rate for one, two in pairs]
    spread = f"from {min(gains):.2f} to {max(gains):.2f} by round"
    print(f"\nTwo cores over one, at {cases:,} cases: {statistics.median(gains):.2f}, {spread}")


def growth(cases: int, folder: Path, environment: dict[str, str]) -> None:
    to_csv = ["--csv", str(folder / "cases.csv")]
    kinds = {"summary, 1 core": [], "CSV, 1 core": to_csv, "CSV, 2 cores": [*to_csv, "--workers", "2"]}
    print("\nPeak memory of all processes together, and time:")
    for name, arguments in kinds.items():
        small, large = (sweep([*weights(size), *arguments], environment, watch=True) for size in (cases, 10 * cases))
        sizes = "; ".join(f"{run.cases:,} cases {run.megabytes:.0f} MB, {run.seconds:.1f} s" for run in (small, large))
        print(f"{name:<18}{sizes}; time grew {large.seconds / small.seconds:.1f} times")


def in_python(cases: int, environment: dict[str, str]) -> None:
    script = f"from ram_tui import *; sweep(Case(), {{'dry_weight': '100000:300000:{cases}'}}, keep=False).warnings"
    ratios = []
    for _ in range(LONG_ROUNDS):
        began = time.perf_counter()
        subprocess.run([sys.executable, "-c", script], env=environment, check=True)
        ratios.append((time.perf_counter() - began) / sweep(weights(cases), environment).seconds)
    print(f"\nThe time of sweep() in Python over that of the command: {statistics.median(ratios):.2f}")


def short_study() -> None:
    """A sweep of five cases on the pool of the app, and on the standard one."""
    threading.Thread(target=threading.Event().wait, daemon=True).start()  # As in the app, workers then cannot fork.
    for name, pool in ("the pool of the app", every_core), ("the standard pool", lambda: local_pool(2)):
        times = []
        for _ in range(LONG_ROUNDS):
            began = time.perf_counter()
            with pool() as executor:
                ram_tui.sweep(ram_tui.Case(), {"dry_weight": "100000:200000:5"}, executor=executor)
                times.append(time.perf_counter() - began)
        print(f"Five cases on {name}: {statistics.median(times):.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("original", type=Path, help="the program that runs the restored original, with --bench N")
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--cases", type=int, default=1_000_000, help="the long runs have 10 times as many")
    parser.add_argument("--speed-only", action="store_true", help="leave out the long runs: two cores, and memory")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        # Compiled modules are kept, as after `pip install`. The first run writes them and is not counted.
        environment = os.environ | {"PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        sweep([*weights(2), "--workers", "2"], environment)
        speed(options.original.resolve(), options.cases, options.rounds, environment)
        in_python(options.cases, environment)
        short_study()
        if not options.speed_only:
            two_cores(10 * options.cases, environment)
            growth(options.cases, Path(folder), environment)


if __name__ == "__main__":
    main()
