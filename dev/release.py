"""Record what the releases answer, for later ones to keep: python -m dev.release CHECKOUT...

Give a checkout of every release, the oldest first. Each is asked only through what is public: commands, Python names
and keystrokes. The record holds flags, signatures, JSON keys, column headings, names and numbers. Sentences and the
labels of menus may be reworded.
"""

import contextlib
import inspect
import io
import json
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from unittest.mock import patch

ROOT = Path(__file__).parents[1]
RECORD = ROOT / "tests" / "recorded" / "released.json"
_ITEMS = 6
"""How much of a list is kept. Every table and column is kept."""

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
    "method validate --system 45 --mode 0",
    "method mttr",
    "method mttr --standards",
    "method mttr --example terminal --percentile 80 --variation 0.5",
    "method mttr --example starter --overhead 5 --subsystem avionics_gnc",
    "method navy legacy_inputs/ORBITER.DAT",
    "method navy --example a-7e --system 12",
    "method navy --example ch-53d",
    "method repair-times --corrected --set crews.tiles=4 --spread 0.5 --day 178",
    "method repair-times mixture",
    "method repair-times fit {recorded}/methods/repair_times.csv",
    "fields dry_weight",
    "run legacy_inputs/ORBITER.DAT --corrected --set staffing=workload --set shifts=2",
    "uncertainty --model-error --samples 256",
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
CORRECTED_COMMANDS = (
    "fields",
    "estimate --set dry_weight=165000 --seed 1",
    "estimate legacy_inputs/ORBITER.DAT",
    "run --refit",
    "explain mission_reliability --refit",
    "sweep --refit --vary dry_weight=1e5:3e5:3",
    "uncertainty --refit --model-error --samples 256",
    "simulate --refit --set staffing=workload --years 2 --replications 2 --trials none",
    "simulate --refit --set staffing=workload --years 2 --replications 2 --vehicles 1 --bays 1 --pooling all",
)
"""The estimate, the refit and the simulation have been corrected, and `fields` grows. Only their shapes are held."""
STUDIES = (
    "Case()",
    "run(Case())",
    "sweep(Case(), {'shifts': [1, 2]})",
    "uncertainty(Case(), {'length': 'normal:70,5'}, samples=64)",
    "sensitivity(Case())",
    "sobol(Case(), {'length': 'normal:70,5', 'launch_factor': 'uniform:10,30'}, samples=64)",
    "crews(Case(corrected=1), fleet=2)",
    "allocate(Case(), 0.95)",
    "solve(Case(), 'technology_year', 'mission_reliability=0.8')",
    "estimate(Case())",
    "simulate(Case(refit=1, staffing='workload'), years=2, replications=2, trials='none')",
)
"""What these calls return keeps its attributes, the signatures of its methods and the keys of its dictionaries."""
SCRIPTS = (
    "11|1|2|length|60,90,120|4|total_spares|1||2|grid.csv||||14",
    "11|2|2|launch_factor|uniform:10,30|3|mission_reliability=0.5|4|total_manhours|5|256|6|3|1|||||14",
    "11|2|7|yes|5|256|1|||||14",
    "11|3|2|turn_time_days|3|20|4|5|1|||||14",
    "11|4|2|length|normal:70,5|2|launch_factor|uniform:10,30|3|total_manhours|4|256|5|3|1|||||14",
    "11|5|2|60|5|tiles|6|8|1||1||||14",
    "11|5|3|10|1||1||||14",
    "11|5|4|300|1||1|2||||14",
    "11|6|2|0.9|3|tiles|4|reliability|5|worst-first|1||1||||14",
    "11|7|2|launch_factor|3|mission_reliability=0.55|4|1:30|1||1||||14",
    "12|1|1|0.5|170|2000|7||||14",
    "12|1|2||||14",
    "12|2|2|2||4||||14",
    "12|2|3|1|unit.toml|1|unit.toml|0.5||||14",
    "12|3|9|1||5||||14",
    "12|4|4|1|2|1||3|2||||14",
    "12|4|2|7|Y|17|Y|||14",
    "13|1|2|91||3||8|||14",
    "13|7||14",
)
"""Keys typed at the main menu, with a bar for each Enter. The figures that they show and the case that they save are
held. Each value goes into a row of its own, so that a row that moves changes the answer."""
CORRECTED_SCRIPTS = (
    "11|8|2|3|1||2|estimate.csv|3||||14",
    "13|1|90|91|||11|9|2|3|3|2|4|1|5|all|10|2|11|2|12|3|13|0.5|14|none|1|||||14",
    "15|HOP|small|50000|90|45|5|4|2005|48|24|2|6|7|||||14",
)
"""Of these, only the files that they write and the case that they save are held."""
WITHDRAWN = {
    # This table offered the shuttle's turn as evidence, though that check could not fail.
    "command: method validate": ("/json/parts/12/",),
    # The third bar moved the landing alone, and so gave a reentry of eight hours.
    "call: sensitivity(Case(), 'total_manhours').swings": ("/2/", "/3/", "/4/", "/5/"),
}
"""Answers that were wrong."""

REQUESTS = (
    *(f"command: {words}" for words in COMMANDS),
    *(f"call: {code}" for code in CALLS),
    *(f"shape: {words}" for words in CORRECTED_COMMANDS),
    *(f"attributes: {code}" for code in STUDIES),
    *(f"keys: {keys}" for keys in SCRIPTS),
    *(f"files: {keys}" for keys in CORRECTED_SCRIPTS),
    "flags: ram",
    "signatures: ram_tui",
    "defaults: fields",
)

Facts = dict[str, float | str | None]
"""Values under their paths of keys and places. None stands for anything that is there."""


class NotOfferedError(Exception):
    """This release does not have the command, the flag, the name or the menu choice that was asked for."""


def answer(request: str, items: int | None = None) -> Facts:
    """What the importable `ram_tui` gives for one of REQUESTS, with at most so many items of each list."""
    kind, _, asked = request.partition(": ")
    if kind == "shape":
        return dict.fromkeys(re.sub(r"/\d+\b", "/*", path) for path in _facts(_json_of(asked)))
    ask = {
        "command": _json_of,
        "call": _evaluate,
        "attributes": lambda code: _attributes(_evaluate(code)),
        "keys": _replay,
        "files": lambda keys: _replay(keys)["files"],
        "flags": lambda _: _flags(),
        "signatures": lambda _: _signatures(),
        "defaults": lambda _: _defaults(),
    }[kind]
    return _facts(ask(asked), items=items)


def _facts(value: object, path: str = "", items: int | None = None) -> Facts:
    """Every number and name in a value, and the text of its columns. Other text counts only by being there."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if hasattr(value, "items"):
        inner = {key: None if key in ("warnings", "notes") else each for key, each in value.items()}
    elif isinstance(value, list | tuple):
        kept = [each for each in value if not (isinstance(each, dict) and each.get("type") == "text")]
        inner = dict(enumerate(kept if path.endswith(("/parts", "/columns")) else kept[:items]))
    elif isinstance(value, str):
        is_name = re.fullmatch(r"[a-z][a-z0-9]*([_.][a-z0-9]+)+", value) or path.endswith(("/type", "/kind"))
        return {path: value if is_name or "/columns/" in path else None}
    else:
        return {path: float(f"{value:.10g}") if isinstance(value, int | float) else None}
    found: Facts = {}
    for key, each in inner.items():
        found |= _facts(each, f"{path}/{key}", items)
    return found


def _ram(*words: str) -> tuple[int, str]:
    """The exit status of a command, and what it prints."""
    from ram_tui.cli import main

    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(io.StringIO()) as errors:
        status = main(list(words))
    if status or re.search("There is no choice|Redo from start", errors.getvalue()):
        raise NotOfferedError(errors.getvalue())
    return status, printed.getvalue()


def _json_of(command: str) -> dict:
    status, printed = _ram(*(word.format(recorded=RECORD.parent) for word in command.split()), "--format", "json")
    return {"status": status, "json": json.loads(printed)}


def _defaults() -> dict:
    """Every name that `ram fields` lists, with its default if it has one."""
    tables = [part for part in _json_of("fields")["json"]["parts"] if part["type"] == "table"]
    defaults = {}
    for table in tables:
        headings = [column["heading"] for column in table["columns"]]
        defaults |= {row[0]: row[headings.index("Default")] if "Default" in headings else None for row in table["rows"]}
    return defaults


def _flags(*command: str) -> dict:
    """The flags of a command with their choices, and its own commands with theirs, as its help lists them."""
    with patch.dict(os.environ, COLUMNS="1000"):
        _, printed = _ram(*command, "--help")
    found: dict = {}
    for name, rest in re.findall(r"^[│|] (?:\*  |   )?(\S+(?: --\S+)*)(.*)", printed, re.MULTILINE):
        choices = re.search(r"\[choices: (.*?)\]", rest)
        for flag in re.findall(r"--[\w-]+", name):
            found[flag] = dict.fromkeys(["flag", *(choices[1].split(", ") if choices else [])])
        if re.fullmatch("[a-z][a-z-]*", name):
            found[name] = _flags(*command, name)
    return found


def _public() -> dict:
    import ram_tui

    return {name: getattr(ram_tui, name) for name in ram_tui.__all__}


def _evaluate(code: str) -> object:
    try:
        return eval(code, _public())
    except NameError as error:
        raise NotOfferedError(error) from error


def _signature(function: object) -> dict:
    """What a caller relies on: each parameter's place, name and default, and how many must be given."""
    found: dict = {"required": 0}
    for place, (name, parameter) in enumerate(inspect.signature(function).parameters.items()):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            found[parameter.kind.description] = None
            continue
        if parameter.kind != parameter.KEYWORD_ONLY:
            found[f"place {place}: {name}"] = None
        if parameter.kind != parameter.POSITIONAL_ONLY:
            found[f"keyword {name}"] = None
        if parameter.default is parameter.empty:
            found["required"] += 1
        elif isinstance(parameter.default, int | float | str):
            found[f"default {name}={parameter.default!r}"] = None
    return found


def _signatures() -> dict:
    return {
        name: _signature(value) if inspect.isfunction(value) or name == "Case" else None
        for name, value in _public().items()
    }


def _attributes(returned: object) -> dict:
    found = {}
    for name in dir(returned):
        if not name.startswith("_"):
            value = getattr(returned, name)
            found[name] = _signature(value) if inspect.ismethod(value) else None
            if isinstance(value, dict):
                found[name] = {re.sub(r"/\d+\b", "/*", path[1:]): None for path in _facts(value)}
    return found


def _replay(keys: str) -> dict:
    """The figures in the tables of every screen, and the files that are written, with the values of a TOML case."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "typed.keys")
        script.write_text("\n".join(["SHIP", *keys.split("|"), ""]), encoding="utf-8")
        _, screens = _ram("replay", str(script), "--dir", folder, "--screens", "-")
        files = {
            path.name: tomllib.loads(path.read_text(encoding="utf-8")) if path.suffix == ".toml" else None
            for path in sorted(Path(folder).glob("[!.]*"))
            if path != script
        }
    cells = [cell.strip() for line in screens.splitlines() if "  " in line for cell in line.split("  ")]
    figures = sorted({cell for cell in cells if re.fullmatch(r"[-+]?\d[\d,.]{2,}%?", cell)})
    return {"figures": dict.fromkeys(figures), "files": files}


def _answers() -> dict[str, Facts]:
    """What the importable release gives for each request that it knows."""
    answers = {}
    for request in REQUESTS:
        with contextlib.suppress(NotOfferedError):
            answers[request] = answer(request, _ITEMS)
    return answers


def record(checkouts: list[str]) -> None:
    """Write all that any of these releases answers. Where two give different values, the later one holds."""
    merged: dict[str, Facts] = {request: {} for request in REQUESTS}
    for checkout in checkouts:
        release = os.environ | {"PYTHONPATH": os.path.abspath(checkout)}
        asked = [sys.executable, __file__, "--answer"]
        printed = subprocess.run(asked, cwd=checkout, env=release, check=True, stdout=subprocess.PIPE).stdout
        for request, facts in json.loads(printed).items():
            withdrawn = WITHDRAWN.get(request, ())
            if request.startswith("keys"):
                merged[request].clear()  # Screens may round differently from one release to the next.
            merged[request] |= {path: value for path, value in facts.items() if not path.startswith(withdrawn)}
    if unanswered := [request for request, facts in merged.items() if not facts]:
        sys.exit(f"No release answers these: {unanswered}")
    lines = [f"{json.dumps(request)}: {json.dumps(facts)}" for request, facts in merged.items()]
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    if sys.argv[1:] == ["--answer"]:
        print(json.dumps(_answers()))
    else:
        record(sys.argv[1:])
