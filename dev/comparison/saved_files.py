"""Type an odd value at each question of the restored 1996 program, let it save, and open its .DAT here.

python -m dev.comparison.saved_files PATH/TO/run
"""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from dev.comparison import differential
from dev.comparison.original import Original
from dev.comparison.vehicles import Vehicle
from ram_tui import InputError, run
from ram_tui.files.store import read_case

ODD = ("0", "-1", ".5", "2.5", "48", "1e9")
NAMES = ("", "12", 'A "B" C', '"A, B"', "2.00 TAIL GROUP", "X" * 220)

_MODE = "3|16|{}|||".format
_SUBSYSTEMS = (1, 6, 9, 10, 13, 19)
_RELOAD = ["CASE", 1, "", "N", 9, "", 1, 1, 0, 3, "", ""]


def _routes() -> Iterator[str]:
    """The keys from the input menu to each question and back, with ? for the answer."""
    yield from (f"3|{number}|?||" for number in range(1, 27) if number not in (2, 6, 19, 25))
    yield from ("3|2|?,30||", "3|2|70,?||")
    yield from (f"{_MODE(2)}5|{number}|?|" for number in range(1, 14))
    yield from (f"7|{number}|?||{update}" for number in range(1, 7) for update in "NY")
    yield from (f"12|||{number}|?|" for number in (1, 2, 3))
    yield from (f"6|{table}|99|?|||{'||' * (table == 4)}" for table in (1, 2, 3, 4, 6, 7))
    yield from ("9|10|?||", "9|13|?|1||", "9|13|3|?||", "9|1|?||", "3|5|2.5|||9|10|?||")
    for place in range(5):
        yield f"10|1|{','.join('?' if each == place else '.5' for each in range(5))}||||||"
    yield from ("10||?||||", "10|||?|||")
    for row in _SUBSYSTEMS:
        yield from (f"6|{table}|{row}|?|||" for table in (1, 2, 3, 5, 6, 7))
        yield from (f"6|4|{row}|?|||||", f"6|4|||{row}|?|||", f"6|5|999|{row}|?|||")
        yield from (f"{_MODE(1)}4|{row}|?|||N", f"8|{row}|?,?,?,?,?,?||", f"13|{row}|?||", f"12|{row}|?|||")
        yield from (f"11|{row}|?||||||", f"11|||{row}|?||||")


def scripts() -> Iterator[str]:
    yield from (route.replace("?", value) for route in _routes() for value in ODD)
    yield from (f"1|||Y|1|{name}||" for name in NAMES)
    yield "1|||Y|1|2.00 TAIL GROUP|2|1.00 WING GROUP||"


def saved(original: Original, script: str, folder: Path) -> Path | None:
    """The file that it writes after these keys, unless it stops first. It does not compute in between."""
    path = folder / "CASE.DAT"
    path.unlink(missing_ok=True)
    # Spare presses of Enter lead back to the main menu, where they do nothing.
    original.call(["CASE", "2", *script.split("|"), *[""] * 8, "5", ""], folder, "--vars", (), live=False)
    return path if path.exists() else None


def verdict(original: Original, path: Path) -> str:
    try:
        loaded = read_case(path, to_mend=True)
    except InputError as error:
        return f"FAILED to open: {error}"
    edits = ["exact search"] if any(loaded.case["specified_reliability"]) else []
    outcome = original.run(_RELOAD, {path.name: path.read_bytes().decode()}, edits)
    if loaded.faults:
        return f"open to be mended, and it {'stops on' if outcome.stop else 'computes with'} the impossible value"
    if outcome.stop:
        return "open with an answer, where it stops"
    if 0 in loaded.case["inherent_fraction"]:
        return "open with a warning, where it takes MTBMs left from another vehicle"
    results, vehicle = run(loaded.case), Vehicle({"mode": loaded.case["mode"]})
    # It shows a tank's totals as the file has them, to seven digits.
    values = differential.expected(vehicle, outcome) | differential.printed(vehicle, outcome)
    size, name = max(differential.differences(results, values))
    return "open, and agree" if size < 2e-6 else f"FAILED to agree: {name} by {size:.1e}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runner", type=Path, help="the restored program's `run` script")
    counts = Counter[str]()
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryDirectory() as folder:
        original = Original(parser.parse_args().runner, Path(scratch))
        for script in scripts():
            path = saved(original, script, Path(folder))
            found = f"files that {verdict(original, path)}" if path else "left out: it stops before it saves"
            if "FAILED" in found:
                print(f"script {script}: {found}")
            counts[found.partition(":")[0] if path else found] += 1
    for what, count in sorted(counts.items()):
        print(f"{count:6} {what}")
    return any("FAILED" in what for what in counts)


if __name__ == "__main__":
    sys.exit(main())
