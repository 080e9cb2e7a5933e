"""Compare the report screens and the .ASC file of random vehicles with the restored 1996 program's.

python -m dev.comparison.reports PATH/TO/run [--cases 300] [--record SEED ...]
"""

import argparse
import json
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from dev.comparison.differential import consult
from dev.comparison.original import Original, Outcome
from dev.comparison.vehicles import KEYS, draw
from ram_tui import Case, InputError, run
from ram_tui.model.inputs.case import subsystem_names
from ram_tui.model.inputs.fields import SECONDARY
from tests.support.printouts import (
    COMMENT,
    NAME,
    NEXT_SCREEN,
    RECORDED,
    TITLE,
    asc_differences,
    differences,
    our_screens,
)

PROMPTS = (8, 8, 4, 2, 4, 4, 3, 4)
"""How often each report waits for Enter."""


class _Printing(Original):
    """Where the check of the model records a parametric result, this writes the .ASC and visits every report."""

    def run(self, keys, files, edits=()):
        keys = [*keys[:-8], "3", "", "8", "", TITLE, COMMENT, "4"]
        keys += [key for number, prompts in enumerate(PROMPTS, 1) for key in (str(number), *[""] * prompts)]
        with tempfile.TemporaryDirectory() as folder:
            for name, text in files.items():
                Path(folder, name).write_text(text, newline="")
            printed, stop = self.call(keys, Path(folder), "--screens", edits)
            if stop:
                return Outcome(stop, {}, {})
            screens = re.findall(r"=== screen \d+\n(.*?)\n>>> ", printed, re.DOTALL)[-sum(PROMPTS) - len(PROMPTS) :]
            shown = NEXT_SCREEN.join(screen for screen in screens if "(OUTPUT) MENU" not in screen)
            return Outcome("", {}, {"screens": shown + "\n", "ASC": Path(folder, f"{NAME}.ASC").read_bytes().decode()})


def _label(vehicle):
    """Give a drawn file the usual labels, and one subsystem a name that runs into its first number's column."""
    for file, text in vehicle.files.items():
        vehicle.inputs["name.tail_group"] = "2.00 TAIL GROUP WITH BOTH TIP FINS AND RUDDERS"
        names = subsystem_names(Case({key: vehicle.inputs[key] for key in ("name.tail_group", "aggregate_avionics")}))
        for old, new in (*zip(KEYS, names, strict=True), *(("V", field.label) for field in SECONDARY)):
            text = text.replace(f"\n{old},", f"\n{new},", 1)
        vehicle.files[file] = text


def _compare(original, seed, record):
    try:
        vehicle = draw(seed)
        _label(vehicle)
        results = run(Case(vehicle.inputs))
    except InputError:
        return "left out: we refuse it"
    stop, _, printed = consult(original, vehicle, results, Counter())
    if stop:
        return f"left out: it stops, {stop.strip().rpartition(': ')[2]}"
    if record:
        for suffix, text in {**printed, "json": json.dumps(vehicle.inputs) + "\n"}.items():
            (RECORDED / f"seed-{seed:04}.{suffix}").write_bytes(text.encode())
    found = differences(our_screens(results), printed["screens"])
    found += asc_differences(results, vehicle.inputs, printed["ASC"])
    for our, their in found[:3]:
        print(f"seed {seed} ({len(found)} lines):\n  ours   {our!r}\n  theirs {their!r}")
    return "differ" if found else f"agree, in mode {vehicle.inputs['mode']}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runner", type=Path, help="the restored program's `run` script")
    parser.add_argument("--cases", type=int, default=300)
    parser.add_argument("--record", type=int, nargs="+", metavar="SEED", help="keep these vehicles as tests")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        original = _Printing(options.runner, Path(scratch))
        counts = Counter(_compare(original, seed, options.record) for seed in options.record or range(options.cases))
    for what, count in sorted(counts.items()):
        print(f"{count:6} {what}")
    return bool(counts["differ"])


if __name__ == "__main__":
    sys.exit(main())
