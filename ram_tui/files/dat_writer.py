"""Writing a .DAT that the 1996 program can read, and saying what it cannot hold."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.cst import require_one, slot_values
from ram_tui.files.dat import parse_dat
from ram_tui.files.dat_values import member_names, misplaced_names
from ram_tui.files.layouts import DAT, ENGINE_COPIES
from ram_tui.files.positional import file_bytes
from ram_tui.files.records import Records, plain_name
from ram_tui.files.saving import write_bytes
from ram_tui.files.text import decode, printable, quoted
from ram_tui.files.values import format_number
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, restore, subsystem_names
from ram_tui.model.inputs.fields import COST_RATES, FIELDS, MAX_TEXT, SECONDARY, SITE_NAMES, Range
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.results import Results
from ram_tui.words import listed

NO_PLACE = {
    "the corrections, so it gives the results as listed in 1996": ("corrected",),
    "the number of shifts, which will be 1": ("shifts",),
    "the shuttle's scheduled manhours, except as the scheduled hours now in use": ("shuttle_scheduled_manhours",),
    "the size of the team": ("team_size",),
    "that technology growth is uncertain, only the rates now in use": ("uncertain_growth",),
    "the aircraft's schedule for shuttle values, except as the scheduled hours now in use": ("aircraft_schedule",),
    "the factors on scheduled work, except as the scheduled hours now in use": ("scheduled_factor",),
    "the cost rates": tuple(field.name for field in COST_RATES),
    "the baseline weights": ("baseline_weight",),
    "the weight factor, except as the weights now in use": ("weight_factor",),
    "frozen mission and ground MTBMs, which will be computed": ("mission_mtbm", "ground_mtbm"),
    "where typed values came from": ("base_mtbm_origin", "base_manhours_origin"),
    "the site of the simulation: its vehicles, bays, pads, crews and spares": SITE_NAMES,
}
"""What a .DAT has no place for, and the inputs that hold it."""

_FOLDED = {"base_mtbm": ("source_mtbm", "mtbm_factor"), "base_manhours": ("source_manhours", "manhours_factor")}


def write_dat(path: str | Path, case: Case) -> list[str]:
    """Save a case as a .DAT, whatever the path's suffix. Returns a sentence for each thing that the file leaves out."""
    data, losses = dat_bytes(case, printable(str(path)))
    write_bytes(path, data)
    return losses


def dat_bytes(case: Case, name: str) -> tuple[bytes, list[str]]:
    require_one(case)
    case, bases = _on_a_1996_basis(case)
    results = run(case)
    values = slot_values(DAT, results, _words(results))
    values |= {copy: values[engines] for engines, copy in ENGINE_COPIES.items()}
    losses = [*bases, *_no_place(case), *_unused(results), *_fold(results, values), *_rounded(case, values)]
    data = file_bytes(DAT, values)
    try:
        reread, _ = parse_dat(Records(decode(data, name), name))
    except InputError as error:
        raise InputError(f"Not saved, since the .DAT could not be read again. Save a .toml case. ({error})") from None
    pairs = zip(subsystem_names(case), subsystem_names(reread), strict=True)
    if renamed := [f"{quoted(ours)} as {quoted(theirs)}" for ours, theirs in pairs if ours != theirs]:
        losses.append(f"A .DAT cannot hold every name. It has {listed(renamed)}.")
    return data, losses


def _on_a_1996_basis(case: Case) -> tuple[Case, list[str]]:
    """The case without what the 1996 program lacks, so that no table is frozen at the refit's values."""
    losses = []
    if case["staffing"] == "workload":
        case = restore(case, {**frozen.pinned(run(case), "crews"), "staffing": "assigned"})
        losses.append("A .DAT does not hold staffing=workload, only the crews that it gives now.")
    if case["staffing"] == "team":
        case = restore(case, {"staffing": "assigned"})
        losses.append("A .DAT does not hold staffing=team, so each subsystem has one crew unless more are typed.")
    if case["refit"]:
        losses.insert(0, "A .DAT cannot hold the refit, so it gives the results as listed in 1996.")
    return restore(case, {"refit": 0}), losses


def _words(results: Results) -> dict[str, Any]:
    """The slots that hold no plain number of the model."""
    case = results.case
    names = dict(zip(SUBSYSTEMS.keys, map(plain_name, subsystem_names(case)), strict=True))
    for key in misplaced_names(names, dict(zip(SUBSYSTEMS.keys, SUBSYSTEMS.labels, strict=True))):
        # Another subsystem's name here would look like a damaged file.
        names[key] = f"{names[key][: MAX_TEXT - 10]} (RENAMED)"
    columns = {
        "name": names.values(),
        "active": ["COMPUTE" if active else "DELETE" for active in results["active"]],
        "source": [source.upper() for source in case["source"]],
        "reliability_is_specified": [value is not None for value in case["specified_reliability"]],
        "specified_reliability": [value or 0 for value in case["specified_reliability"]],
    }
    return {
        name: value for stem, column in columns.items() for name, value in zip(member_names(stem), column, strict=True)
    }


def _no_place(case: Case) -> Iterator[str]:
    for what, names in NO_PLACE.items():
        if any(case[name] != FIELDS[name].defaults() for name in names):
            yield f"A .DAT does not hold {what}."
    method, held = case["scheduled_method"], frozen.is_frozen(case, frozen.TABLES[-1])
    if method == "weight" or (not held and (method == "percent" or case["scheduled_share"] is not None)):
        yield "A .DAT does not hold the scheduled maintenance method or its share, only the hours that they give."
    if case["weight_distribution"] == "aircraft" and None in case["weight_share"]:
        yield "A .DAT holds the aircraft distribution as fixed shares, which no longer follow the dry weight."


def _unused(results: Results) -> Iterator[str]:
    """A sentence on the typed values that have no effect now. The file holds the values in use instead."""
    case = results.case
    names = [field.name for field in SECONDARY] if case["mode"] != 2 else []
    if case["mode"] == 0:
        names += [*member_names("weight"), *member_names("active"), *member_names("weight_share", AVIONICS)]
    else:
        names += member_names("weight", [key for key in SUBSYSTEMS.keys if not results[f"active.{key}"]])
    if lost := [name for name in names if case[name] is not None and not math.isclose(case[name], results[name])]:
        yield f"A .DAT holds the values in use, not these typed ones: {listed(lost)}."


def _fold(results: Results, values: dict[str, Any]) -> Iterator[str]:
    """Put each typed base value into the calibration factor that makes the 1996 equation give it."""
    case = results.case
    for base, (source, factor) in _FOLDED.items():
        typed = {key: value for key, value in zip(SUBSYSTEMS.keys, case[base], strict=True) if value is not None}
        if not typed:
            continue
        as_loaded = restore(case, {"corrected": 0, **frozen.pinned(results, "off_vehicle_fraction")})
        predicted = dict(zip(SUBSYSTEMS.keys, Evaluation(as_loaded)(QUANTITIES[source]).tolist(), strict=True))
        allowed, folded = FIELDS[factor].allowed, []
        assert isinstance(allowed, Range)
        for key, value in typed.items():
            if not 0 < predicted[key] < math.inf:
                continue
            product = values[f"{factor}.{key}"] * value / predicted[key]
            if allowed.holds(product):
                values[f"{factor}.{key}"] = product
                folded.append(key)
        if folded:
            names = listed(member_names(base, folded))
            yield f"A .DAT holds {names} as part of {factor}, so it will follow the equations."
        if lost := [key for key in typed if key not in folded]:
            names = listed(member_names(base, lost))
            yield f"A .DAT does not hold {names}: no {factor} gives that value, so results change."


def _rounded(case: Case, values: dict[str, Any]) -> Iterator[str]:
    typed = {name: value for name, value in case.changes().items() if values.get(name) == value}
    numbers = {name: value for name, value in typed.items() if isinstance(value, float)}
    # A frozen table holds computed values, with more digits than anyone types.
    short = {name: value for name, value in numbers.items() if float(f"{value:.12g}") == value}
    if long := [name for name, value in short.items() if float(format_number(value)) != value]:
        yield f"A .DAT holds seven digits, so these are rounded: {listed(long)}."
