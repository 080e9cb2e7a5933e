"""Compare every result of random vehicles with the restored 1996 program's.

python -m dev.comparison.differential PATH/TO/run [--cases 2000] [--record FOLDER]
"""

import argparse
import json
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from dev.comparison.branches import OUT_OF_REACH, Branches
from dev.comparison.original import Original, Outcome
from dev.comparison.vehicles import Vehicle, draw
from ram_tui import Case, InputError, Results, run
from ram_tui.model.equations.parametric import SUMMARY
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.regressions.mtbm import electrical_rescued, escape_rescued
from ram_tui.model.results import evaluation_of

TOLERANCE = 1e-9
PRINTED_TOLERANCE = 1e-6
# The program takes 1 - (1 - R), so its reliabilities have an absolute error of a few times 1e-16.
NEGLIGIBLE = 1e-5

VARIABLES = {quantity.name: quantity.legacy for quantity in QUANTITIES.values() if quantity.legacy} | {
    "aircraft_scheduled_share": "DSCH",
    "tank_reliability": "ETREL",
    "tank_unscheduled_manhours": "STE",
    "tank_actions": "MTE",
    "tank_manpower": "TME",
    "booster_reliability": "SRBREL",
    "booster_unscheduled_manhours": "STF",
    "booster_actions": "MTF",
    "booster_manpower": "TMF",
}
# For a deleted subsystem, the program keeps whatever these were when it was last active.
STALE_IF_DELETED = {"mission_hours", "scheduled_manhours"}


def expected(vehicle: Vehicle, outcome: Outcome) -> dict[str, Any]:
    """The program's values under our names. None stands where it has only a stale one."""
    variables = outcome.variables
    variables["OP$()"] = [int(state == "COMPUTE") for state in variables["OP$()"]]
    values: dict[str, Any] = {}
    for name, variable in VARIABLES.items():
        quantity = QUANTITIES[name]
        if element := re.fullmatch(r"(\w+)\((\d+)\)", variable):
            values[name] = variables[f"{element[1]}()"][int(element[2])]
        elif quantity.axis is None:
            values[name] = variables[variable]
        else:
            values[name] = variables[f"{variable}()"][1 : len(quantity.axis) + 1]
        if quantity.axis is SUBSYSTEMS and (quantity.if_deleted is not None or name in STALE_IF_DELETED):
            values[name] = [one if on else None for one, on in zip(values[name], variables["OP$()"][1:], strict=False)]
    if "scheduled_share" not in vehicle.inputs:
        del values["scheduled_share"]  # Left from the default vehicle or from loading; no result here uses it.
    if vehicle.inputs["mode"]:
        del values["weight_share"]  # Left from mode 0.
    return values


def printed(vehicle: Vehicle, outcome: Outcome) -> dict[str, float]:
    """The results that the program computes only to print them: those of its parametric record."""
    if vehicle.inputs.get("scheduled_method") in ("percent", "weight") and "scheduled_share" not in vehicle.inputs:
        return {}  # The record takes the default vehicle's share, and --live then takes this vehicle's, as we do.
    record = outcome.files["CASE.PAR"].splitlines()[-1].split(",")
    return dict(zip(SUMMARY, map(float, record[3:]), strict=True))


def differences(results: Results, values: dict[str, Any]) -> Iterator[tuple[float, str]]:
    """The relative difference of each value, and its name."""
    for name, theirs in values.items():
        axis = QUANTITIES[name].axis
        names = [f"{name}.{key}" for key in axis.keys] if axis else [name]
        pairs = zip(results[name].tolist(), theirs, strict=True) if axis else [(results[name], theirs)]
        least = NEGLIGIBLE if "reliability" in name else 1e-300
        for full_name, (our, their) in zip(names, pairs, strict=True):
            if their is not None:
                yield abs(our - their) / max(abs(their), least), full_name


@dataclass
class Findings:
    branches: Branches
    counts: Counter[str] = field(default_factory=Counter)
    largest: tuple[float, str] = (0.0, "")
    failures: list[str] = field(default_factory=list)
    recordings: list[dict[str, Any]] = field(default_factory=list)


def consult(original: Original, vehicle: Vehicle, results: Results, counts: Counter[str]) -> Outcome:
    """Run the listing as it is where it can answer, and else with the edits that this vehicle needs."""
    after_a_stop = {
        "lighting floor": evaluation_of(results)(electrical_rescued),
        "escape floor": evaluation_of(results)(escape_rescued),
        "many spares": results["spares"].max() > 32_767,
    }
    edits = ["exact search"] if vehicle.inputs.get("specified_reliability") else []
    outcome = original.run(vehicle.keys, vehicle.files, edits)
    if outcome.stop and any(after_a_stop.values()):
        edits += [name for name, needed in after_a_stop.items() if needed]
        outcome = original.run(vehicle.keys, vehicle.files, edits)
    if not outcome.stop:
        counts.update([f"compared with the edit '{name}'" for name in edits] or ["compared with no edit"])
    return outcome


def _rounding_of_the_original(results: Results) -> float:
    """Its space adjustment takes 1 - exp(-hours / MTBM), which loses digits when an MTBM is millions of missions."""
    hours = np.where(results["active"] > 0, np.minimum(results["exposure_to_landing"], results["mission_hours"]), 1)
    return float(3e-16 * (results["grown_mtbm"] / hours).max())


def _compare(original: Original, seed: int, findings: Findings) -> None:
    try:
        vehicle = draw(seed)
        results = run(Case(vehicle.inputs))
    except InputError as error:
        findings.counts[f"left out: we refuse {re.split(r'[ .]', str(error))[0]}"] += 1
        return
    if _rounding_of_the_original(results) > TOLERANCE / 2:
        findings.counts["left out: its own rounding error nears the tolerance"] += 1
        return
    outcome = consult(original, vehicle, results, findings.counts)
    if outcome.stop:
        findings.counts[f"left out: it stops, {outcome.stop.rpartition(': ')[2]}"] += 1
        return
    values, record = expected(vehicle, outcome), printed(vehicle, outcome)
    found = list(differences(results, values))
    wrong = [(size, name) for size, name in found if size > TOLERANCE]
    wrong += [(size, name) for size, name in differences(results, record) if size > PRINTED_TOLERANCE]
    if wrong:
        findings.failures.append(f"seed {seed}: " + ", ".join(f"{name} by {size:.1e}" for size, name in wrong[:4]))
    findings.largest = max(findings.largest, *found)
    findings.counts.update(
        {"compared": 1, f"compared in mode {vehicle.inputs['mode']}": 1, "values compared": len(found)}
    )
    before = len(findings.branches.reached)
    findings.branches.visit(evaluation_of(results))
    if len(findings.branches.reached) > before:
        findings.recordings.append({"seed": seed, "inputs": vehicle.inputs, "values": values, "record": record})


def branches() -> Branches:
    return Branches([QUANTITIES[name] for name in (*VARIABLES, *SUMMARY)])


def check(runner: Path, cases: int) -> Findings:
    """Compare vehicles, from seed 0 on, until so many have had an answer from both programs."""
    findings = Findings(branches())
    with tempfile.TemporaryDirectory() as scratch:
        original, seed = Original(runner, Path(scratch)), 0
        while findings.counts["compared"] < cases:
            _compare(original, seed, findings)
            seed += 1
    return findings


def _rounded(value: Any) -> Any:
    if isinstance(value, list):
        return [_rounded(one) for one in value]
    return float(f"{value:.12g}") if isinstance(value, float) else value


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runner", type=Path, help="the restored program's `run` script")
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--record", type=Path, metavar="FOLDER", help="keep each case that reaches a new branch")
    options = parser.parse_args()
    findings = check(options.runner, options.cases)
    for what, count in sorted(findings.counts.items()):
        print(f"{count:9} {what}")
    missed = findings.branches.missed()
    print(f"{len(findings.failures):9} vehicles that differ by more than {TOLERANCE:.0e}")
    print(f"{findings.largest[0]:9.1e} largest relative difference")
    print(f"{len(findings.branches.names) - len(missed):9} branches reached, of {len(findings.branches.names)}")
    print(f"{len(OUT_OF_REACH):9} more branches on which the two cannot be compared")
    print(*(f"  not reached: {name}" for name in missed), *findings.failures, sep="\n")
    for recording in findings.recordings if options.record else ():
        recording["values"] = {name: _rounded(value) for name, value in recording["values"].items()}
        text = json.dumps(recording, separators=(",", ":"))
        (options.record / f"seed-{recording['seed']:04}.json").write_text(text + "\n")
    return bool(findings.failures)


if __name__ == "__main__":
    sys.exit(main())
