"""Run every comparison with the restored 1996 program, and write the figures of docs/reference/comparison.md.

python -m dev.comparison.page PATH/TO/run [--only CHECK]...
"""

import argparse
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from dev.pages.markdown import filled, table
from ram_tui import Case, run
from ram_tui.files.values import format_number

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "reference" / "comparison.md"
CHECKS = ("saved_files", "keys", "differential", "reports")

FIGURE_8 = Case(tank_included=1, tank_scheduled_share=0.7, booster_included=1, booster_scheduled_share=0.7)
FIGURE_28 = Case(dry_weight=10_200)
PRINTED = (
    (8, FIGURE_8, "tank_reliability", 0.9075152),
    (8, FIGURE_8, "tank_unscheduled_manhours", 3329.643),
    (8, FIGURE_8, "tank_scheduled_manhours", 2330.75),
    (8, FIGURE_8, "booster_reliability", 0.9567603),
    (8, FIGURE_8, "booster_unscheduled_manhours", 198.9104),
    (8, FIGURE_8, "booster_scheduled_manhours", 139.2372),
    (28, FIGURE_28, "launch_reliability", 0.9044517),
    (28, FIGURE_28, "boost_reliability", 0.7858233),
    (28, FIGURE_28, "orbit_reliability", 0.7526112),
    (28, FIGURE_28, "reentry_reliability", 0.530323),
    (28, FIGURE_28, "mission_reliability", 0.4983197),
    (28, FIGURE_28, "total_mission_actions", 72.65527),
    (28, FIGURE_28, "total_ground_actions", 134.9292),
    (28, FIGURE_28, "avg_processing_hours", 2503.041),
)


def printed_figures() -> str:
    rows = []
    for figure, case, name, printed in PRINTED:
        ours = run(case)[name]
        rows.append([str(figure), f"`{name}`", *map(format_number, (printed, ours)), f"{ours / printed - 1:+.1e}"])
    return table(["Figure", "Result", "Printed", "Ours", "Relative difference"], rows)


def counts(check: str, runner: Path) -> str:
    """The lines of a check that start with a number."""
    command = [sys.executable, "-m", f"dev.comparison.{check}", runner.resolve()]
    done = subprocess.run(command, cwd=ROOT, text=True, capture_output=True)
    if done.returncode:
        raise SystemExit(f"dev.comparison.{check} failed, so its figures stay as they are:\n{done.stdout}{done.stderr}")
    lines = re.findall(r"^ *(\d\S*) (.+)$", done.stdout, re.MULTILINE)
    return table(["Count", "What"], [[f"{int(n):,}" if n.isdigit() else n, what] for n, what in lines])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runner", type=Path, help="the restored program's `run` script")
    parser.add_argument("--only", action="append", choices=CHECKS, help="run this check alone; may be repeated")
    options = parser.parse_args()
    with ThreadPoolExecutor(2) as pool:
        done = {check: pool.submit(counts, check, options.runner) for check in options.only or CHECKS}
    blocks = {check: one.result() for check, one in done.items() if not one.exception()}
    PAGE.write_text(filled(PAGE.read_text(encoding="utf-8"), blocks | {"printed": printed_figures()}), encoding="utf-8")
    for one in done.values():
        one.result()  # A check that failed says so here.


if __name__ == "__main__":
    main()
