"""Record what a release answers, for later ones to keep: python -m dev.release CHECKOUT_OF_THAT_RELEASE

The record holds the keys and numbers of commands' JSON and of Python calls. Sentences may be reworded.
"""

import contextlib
import io
import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
RECORD = ROOT / "tests" / "recorded" / "released.json"
_ITEMS = 6
"""How much of a list is kept."""

COMMANDS = (
    "run",
    "run legacy_inputs/ORBITER.DAT --set crews.tiles=4 --report spares",
    "run legacy_inputs/SHUTTLE.DAT --corrected --recompute --report turn-time",
    "compare legacy_inputs/ORBITER.DAT legacy_inputs/SHUTTLE.DAT",
    "errata legacy_inputs/ORBITER.DAT",
    "explain mission_reliability",
    "check legacy_inputs/ORBITER.DAT",
    "sweep --vary dry_weight=1e5:3e5:5 --vary crews=1,2,4",
    "sweep --corrected --vary length=100,150,200 --result spares.tiles",
    "uncertainty --vary launch_factor=uniform:10,30 --target mission_reliability=0.5 --samples 256 --seed 3",
    "sensitivity --result turn_time_days --top 5",
    "sensitivity --vary launch_factor=uniform:10,30 --vary length=normal:70,5 --samples 256",
    "crews legacy_inputs/ORBITER.DAT --corrected --turn-days 60",
    "allocate --target 0.95 --hold tiles --share worst-first",
    "solve --vary technology_year --target mission_reliability=0.9",
    "method validate",
    "method validate --aircraft C-5A",
)
CALLS = (
    "run(Case({'crews.tiles': 4}, dry_weight=165_000, corrected=1)).summary",
    "run(load('legacy_inputs/ORBITER.DAT').replace(missions_per_year=[6, 12, 24]))['fleet_size']",
    "[Case()['crews'], Case()['shuttle_mtbm.tiles'], Case(crews=2)['crews.tiles']]",
    "sweep(Case(), {'technology_year': range(1996, 1999), 'shifts': [1, 2]})['turn_time_days']",
    "sweep(Case(), cases={'length': [100, 120], 'wing_span': [60, 78]}).summary",
    "uncertainty(Case(), {'launch_factor': ('uniform', 10, 30)}, samples=256).percentile('total_manhours', 90)",
    "sensitivity(Case(), 'total_manhours').swings",
    "sobol(Case(), {'length': 'normal:70,5', 'launch_factor': 'uniform:10,30'}, samples=256).indices",
    "crews(Case(corrected=1), fleet=2).changes",
    "allocate(Case(), 0.95, hold=['tiles']).results.summary",
    "solve(Case(), 'technology_year', 'mission_reliability=0.8', between=(1996, 2030)).changes",
)


def answer(request: str) -> object:
    """What the importable `ram_tui` gives for one of COMMANDS or CALLS."""
    import ram_tui
    from ram_tui.cli import main

    if request in CALLS:
        return eval(request, {name: getattr(ram_tui, name) for name in ram_tui.__all__})
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(io.StringIO()):
        status = main([*request.split(), "--format", "json"])
    return {"status": status, "json": json.loads(printed.getvalue())}


def numbers(value: object, path: str = "", items: int | None = None) -> dict[str, float | None]:
    """Every number in a value, under its path of keys and places. Text counts only by being there."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if hasattr(value, "items"):
        inner = {key: each for key, each in value.items() if key not in ("warnings", "notes", "columns")}
        found = {f"{path}/{key}": None for key in value if key not in inner}
    elif isinstance(value, list | tuple):
        kept = [each for each in value if not (isinstance(each, dict) and each.get("type") == "text")]
        inner, found = dict(enumerate(kept[:items])), {}
    else:
        return {path: float(f"{value:.10g}") if isinstance(value, int | float) else None}
    for key, each in inner.items():
        found |= numbers(each, f"{path}/{key}", items)
    return found


if __name__ == "__main__":
    if len(sys.argv) > 1:
        release = os.environ | {"PYTHONPATH": sys.argv[1]}
        subprocess.run([sys.executable, __file__], cwd=sys.argv[1], env=release, check=True)
    else:
        lines = [f"{json.dumps(it)}: {json.dumps(numbers(answer(it), items=_ITEMS))}" for it in (*COMMANDS, *CALLS)]
        RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")
