"""What the values of a .DAT mean for a case, and which of them leave the model with no answer.

The 1996 program saves whatever was typed, so a file may be whole and still hold values that cannot be used.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.layouts import ENGINE_COPIES, SPARE
from ram_tui.files.positional import Fault, Stored, bare_label, value_text
from ram_tui.files.unrecorded import with_record
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, restore, subsystem_names
from ram_tui.model.inputs.fields import (
    FIELDS,
    MAX_TEXT,
    OPERATING_HOURS,
    SECONDARY,
    Choice,
    Frozen,
    FrozenChoice,
    Range,
)
from ram_tui.model.inputs.wbs import AVIONICS, ENGINES, K_OF_N, SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.records import defaults
from ram_tui.model.results import Results
from ram_tui.words import counted, listed

FILE_DIGITS = 2e-6
"""How far two numbers may differ through seven printed digits and single precision alone."""
STAGES = ("tank", "booster")
HOURS = tuple(field.name for field in OPERATING_HOURS)

_EXACT = 1e-12
_DISTRIBUTIONS = {
    "shuttle": defaults.SHUTTLE_SHARES,
    "large": defaults.LARGE_VEHICLE_SHARES,
    "small": defaults.SMALL_VEHICLE_SHARES,
}
_ENGINE_COUNTS = ("main_engines", "rcs_engines", "oms_engines")
_SECONDARY = tuple(field.name for field in SECONDARY)
_TABLES = tuple(table.field for table in frozen.TABLES)


def member_names(name: str, keys: Iterable[str] = SUBSYSTEMS.keys) -> list[str]:
    return [f"{name}.{key}" for key in keys]


def case_of(stored: Stored) -> Case:
    """The case that the 1996 program has after it has loaded these values."""
    results = run_or_find_faults(stored, derived_where_possible(stored, checked_inputs(stored)))
    # A table is frozen whole, even where the file had no value to give.
    gaps = [name for table in _TABLES for name in member_names(table) if results.case[name] is None]
    if gaps:
        results = run_or_find_faults(stored, restore(results.case, {name: results[name] for name in gaps}))
    if not stored.faults:
        _note_ignored(stored, results)
    changes = _scheduled_share(results)
    for stage in STAGES:
        changes |= _stage(stored, results, stage)
    return restore(with_record(results.case), changes)


def checked_inputs(stored: Stored) -> dict[str, Any]:
    """The values that are inputs. One that cannot be right is left out, and is a fault if a result depends on it."""
    negative_hours = check_profile(stored)
    values = _as_inputs(stored) | dict.fromkeys(negative_hours)
    inputs, unused = {}, []
    for name, value in values.items():
        stem, _, key = name.partition(".")
        if stem not in FIELDS or value is None:
            continue
        if _allows(FIELDS[stem].stored or FIELDS[stem].allowed_for(key), value):
            inputs[name] = value
            continue
        if _matters(stem, key, values):
            stored.reject(name, FIELDS[stem].allowed_for(key))
        elif not _is_ignored(stem, values):
            unused.append(name)
        if stem == "units":
            values[f"units_required.{key}"] = None
    if unused:
        stored.note(
            f"these values are not allowed, but nothing uses them, so defaults replace them: {stored.listed(unused)}."
        )
    # The engines' units are copies of their counts, so one wrong count is one fault.
    wrong = {fault.name: fault.found for fault in stored.faults}
    copies = {(f"units.{key}", wrong.get(count)) for count, key in zip(_ENGINE_COUNTS, ENGINES, strict=True)}
    stored.faults = [fault for fault in stored.faults if (fault.name, fault.found) not in copies]
    short = any(inputs.get(f"units_required.{key}", 0) > inputs.get(f"units.{key}", math.inf) for key in K_OF_N)
    return inputs | {"loaded_unit_shortage": float(short)}


def _as_inputs(stored: Stored) -> dict[str, Any]:
    """The stored values, with words such as COMPUTE turned into the case's inputs."""
    values = dict(stored.values)
    # For any other mode, the 1996 program derives nothing, as in mode 2.
    for name, stand_in in (("mode", 2.0), ("aggregate_avionics", 0.0)):
        if not _allows(FIELDS[name].allowed, values[name]):
            stored.reject(name, FIELDS[name].allowed)
            values[name] = stand_in
    for key in SUBSYSTEMS.keys:
        values[f"active.{key}"] = float(values[f"active.{key}"].upper() == "COMPUTE")
        if source := values.get(f"source.{key}"):
            values[f"source.{key}"] = source.lower()
        if values.get(f"units_required.{key}") == 0 and key not in K_OF_N:
            values[f"units_required.{key}"] = 1.0
        flag = f"reliability_is_specified.{key}"
        if values.get(flag, 0) not in (0, 1):
            stored.reject(flag, "0 or 1")
        if values.get(flag) != 1:
            values[f"specified_reliability.{key}"] = None
    return values


def _allows(allowed: object, value: Any) -> bool:
    if isinstance(allowed, Range):
        return bool(allowed.holds(value))
    return value in allowed.options if isinstance(allowed, Choice) else len(value) <= MAX_TEXT


def _is_ignored(stem: str, values: Mapping[str, Any]) -> bool:
    """Whether the file's mode computes this value anew."""
    return bool((stem == "weight" and values["mode"] == 0) or (stem in _SECONDARY and values["mode"] != 2))


def _is_active(key: str, values: Mapping[str, Any]) -> bool:
    if values["mode"]:
        return bool(values[f"active.{key}"])
    if key in AVIONICS and values.get("aggregate_avionics"):
        return key == AVIONICS[0]
    return bool(values[f"weight_share.{key}"])


def _matters(stem: str, key: str, values: Mapping[str, Any]) -> bool:
    """Whether a result depends on this value."""
    if _is_ignored(stem, values):
        return False
    if stem == "hydraulic_systems":
        return _is_active("hydraulics", values)
    if FIELDS[stem].axis is not SUBSYSTEMS:
        return True
    if stem == "weight_share":
        return not values["mode"]
    if stem in ("shuttle_mtbm", "shuttle_manhours") and values[f"source.{key}"] == "aircraft":
        return False
    return _is_active(key, values) and (stem != "units_required" or key in K_OF_N)


def derived_where_possible(stored: Stored, inputs: dict[str, Any]) -> Case:
    """A case with these inputs, but with no override that the model would derive anyway, so that edits flow through."""
    mode = inputs["mode"]
    derivable = (*HOURS, "units", "units_required", "active")
    held_back = {*derivable, "name", "weight_share", "tank_reliability", "booster_reliability"}
    held_back |= {*(["weight"] if mode == 0 else []), *(_SECONDARY if mode != 2 else [])}
    plain = {name: value for name, value in inputs.items() if name.partition(".")[0] not in held_back}
    # A file cannot say whether a default was typed, so it is taken as not typed.
    plain = {name: value for name, value in plain.items() if value != Case()[name]}
    case = restore(Case(), plain | _shares(inputs))
    evaluation = Evaluation(case)
    typed = _names(stored, inputs, case)
    for stem in derivable[: None if mode else -1]:
        derived = zip(member_names(stem), evaluation(QUANTITIES[stem]).tolist(), strict=True)
        typed |= {name: inputs[name] for name, value in derived if not _equal(inputs.get(name, value), value)}
    _note_typed(stored, typed)
    return restore(case, typed | (_weights(stored, inputs) if mode else {}))


def _equal(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_EXACT)


def _shares(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The named distribution that is nearest to the file's shares, and the shares that differ from it."""

    def differing(distribution: str) -> dict[str, Any]:
        standard = dict(zip(member_names("weight_share"), _DISTRIBUTIONS[distribution], strict=True))
        typed = {name: inputs[name] for name, share in standard.items() if not _equal(inputs.get(name, share), share)}
        first, *others = avionics = member_names("weight_share", AVIONICS)
        merged = inputs.get("aggregate_avionics") and inputs["mode"] == 0 and not any(map(inputs.get, others))
        if merged and _equal(inputs.get(first, 0), sum(standard[name] for name in avionics)):
            return {name: share for name, share in typed.items() if name not in avionics}
        return typed

    nearest = min(_DISTRIBUTIONS, key=lambda distribution: len(differing(distribution)))
    return {"weight_distribution": nearest, **differing(nearest)}


def _names(stored: Stored, inputs: Mapping[str, Any], case: Case) -> dict[str, Any]:
    """The names that are not the standard ones."""
    recased = not all(stored.values[name].isupper() for name in member_names("active"))
    return {
        name: inputs[name]
        for name, standard in zip(member_names("name"), subsystem_names(case), strict=True)
        if name in inputs and (inputs[name].upper() if recased else inputs[name]).split() != standard.split()
    }


def misplaced_names(names: Mapping[str, str], standard: Mapping[str, str]) -> dict[str, str]:
    """Each subsystem that has the standard name of another, which is missing or itself has a wrong one."""
    owners = {bare_label(label): key for key, label in standard.items()}
    found = {key: owners.get(bare_label(name), key) for key, name in names.items()}
    return {key: owner for key, owner in found.items() if found.get(owner) != owner}


def _weights(stored: Stored, inputs: Mapping[str, Any]) -> dict[str, Any]:
    weights = {key: inputs.get(f"weight.{key}", 1.0) for key in SUBSYSTEMS.keys}
    deleted = {key: weight for key, weight in weights.items() if not inputs[f"active.{key}"]}
    total = sum(weight for key, weight in weights.items() if key not in deleted)
    dry_weight = inputs.get("dry_weight", total)
    if not math.isclose(total, dry_weight, rel_tol=2e-3):
        stored.note(
            f"the subsystem weights sum to {total:.7g} lb, but {stored.listed(['dry_weight'])} is used,"
            " as in 1996, until a weight changes."
        )
    held = None if _equal(total, dry_weight) else dry_weight
    return {"weight": weights, "deleted_weight": deleted, "held_dry_weight": held}


def _note_typed(stored: Stored, typed: Mapping[str, Any]) -> None:
    columns = [stem for stem in HOURS if sum(name in typed for name in member_names(stem)) * 2 > len(SUBSYSTEMS)]
    if columns:
        stored.note(
            f"the subsystems' {listed(columns, 6)} differ from the mission profile's. They are kept as stored,"
            " and will not follow a change of the profile until they are set to auto."
        )
    if engines := [name for name in member_names("units", ENGINES) if name in typed and name in stored.lines]:
        stored.note(f"{stored.listed(engines)}: this differs from the engine count, and is kept.")


def _note_ignored(stored: Stored, results: Results) -> None:
    """Note each edited value that has no effect."""
    values, mode = stored.values, results["mode"]
    computed = {name: results[name] for name in _SECONDARY} if mode != 2 else {}
    if mode == 0:
        computed |= zip(member_names("weight"), results["weight"].tolist(), strict=True)
    stale = [name for name, value in computed.items() if not math.isclose(values[name], value, rel_tol=1e-3)]
    if mode == 0:
        states = zip(member_names("active"), results["active"], strict=True)
        stale += [name for name, active in states if (values[name].upper() == "COMPUTE") != active]
    if stale := [name for name in stale if name in stored.lines]:
        stored.note(
            f"mode {mode:g} computes these itself, so the stored values have no effect: {stored.listed(stale)}."
        )
    for name, copy in ENGINE_COPIES.items():
        if name in stored.lines and values.get(copy, values[name]) != values[name]:
            stored.note(f"{stored.listed([name])} is used, as in 1996, not {stored.listed([copy])}.")
    if spares := sorted({stored.lines[name] for name, value in values.items() if name.startswith(SPARE) and value}):
        stored.note(f"numbers in unused fields are left out, on line {listed([str(line) for line in spares])}.")


def _scheduled_share(results: Results) -> dict[str, Any]:
    on_vehicle, unscheduled = results["total_on_vehicle_manhours"], results["total_unscheduled_manhours"]
    share = results["total_scheduled_manhours"] / on_vehicle if on_vehicle else math.inf
    if not (unscheduled and abs(share) < 1e30 and abs(on_vehicle / unscheduled) < 1e30):
        return {"scheduled_method": FrozenChoice("percent")}
    return {
        "scheduled_method": FrozenChoice("percent"),
        "scheduled_share": Frozen(share),
        "loaded_on_vehicle_share": on_vehicle / unscheduled,
    }


def _stage(stored: Stored, results: Results, stage: str) -> dict[str, Any]:
    manhours, people, actions, reliability = (
        stored.values[f"{stage}_{name}"] for name in ("unscheduled_manhours", "manpower", "actions", "reliability")
    )
    # Viewing the summary leaves 1 action on a tank that was never computed.
    included = bool(manhours or people or actions not in (0, 1))
    computed = results[f"{stage}_computed_reliability"] if included else 1
    typed = not math.isclose(reliability, computed, rel_tol=FILE_DIGITS)
    typed &= not any(fault.name.startswith(stage) for fault in stored.faults)
    parts = float(results[f"{stage}_part_unscheduled_manhours"].sum())
    if included and not math.isclose(manhours, parts, rel_tol=10 * FILE_DIGITS):
        stored.note(f"{stored.listed([f'{stage}_unscheduled_manhours'])} is not the sum of its parts. The sum is used.")
    return {f"{stage}_included": float(included), f"{stage}_reliability": reliability if typed else None}


_PHASES = {
    "boost_end": "boost_hours",
    "orbit_start": "ascent_hours",
    "orbit_end": "orbit_hours",
    "mission_end": "reentry_hours",
}
"""Each time from launch, and the subsystems' hours in the phase that it ends."""


def check_profile(stored: Stored) -> list[str]:
    """Note the times that are out of order. Returns the subsystems' hours that are negative only for that reason.

    The 1996 program could save such a mission profile, but swapped lines look the same.
    """
    values, negative_hours = stored.values, []
    for earlier, later in pairwise(_PHASES):
        if values[later] >= values[earlier]:
            continue
        hours = (name for key in SUBSYSTEMS.keys if (name := f"{_PHASES[later]}.{key}") in values)
        if negative := [name for name in hours if values[name] < 0]:
            negative_hours += negative
        else:
            stored.note(
                f"the mission profile is out of order: {stored.listed([later])} is before {stored.listed([earlier])}."
                f" It is used as in 1996, with the subsystems' own hours.{_advice(stored, earlier, later)}"
            )
    return negative_hours


def _advice(stored: Stored, earlier: str, later: str) -> str:
    """A sentence on the profile that the subsystems' operating hours imply."""
    usual = {}
    for time, phase in _PHASES.items():
        hours = Counter(stored.values[name] for key in SUBSYSTEMS.keys if (name := f"{phase}.{key}") in stored.values)
        usual[time] = hours.most_common(1)[0][0]
    times = dict(zip(usual, accumulate(usual.values()), strict=True))
    if min(usual.values()) < 0 or times[later] > 1e30:
        return ""
    return f" Most of those hours fit {earlier} = {times[earlier]:.6g} and {later} = {times[later]:.6g}."


class NeedsMending(InputError):  # noqa: N818
    """The error for a file whose lines are in place but whose values have no answer. `case` has stand-ins."""

    def __init__(self, case: Case, stored: Stored) -> None:
        self.case, self.notes = case, stored.notes
        self.faults = sorted(stored.faults, key=lambda fault: fault.line)
        first, *others = self.faults
        more = f" That is the first of {counted(len(self.faults), 'such value')}." if others else ""
        super().__init__(f"{stored.error(first.name, first.why)}{more} Open the file in the app to mend it.")

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.args


def run_or_find_faults(stored: Stored, case: Case) -> Results:
    """Run a case. If it has no answer, record the inputs to blame as faults, and run it with their defaults instead."""
    try:
        return run(case)
    except InputError:
        pass
    # From the default vehicle, take on every change that leaves an answer. One may need a later one, so try again.
    kept, waiting = Case(), case.changes()
    while True:
        refused: dict[str, str] = {}
        kept = _with_what_answers(kept, list(waiting.items()), refused)
        if len(refused) == len(waiting):
            break
        waiting = {name: waiting[name] for name in refused}
    for name, reason in refused.items():
        found = value_text(stored.values.get(name, waiting[name]))
        stored.faults.append(Fault(name, stored.lines.get(name, 0), found, f"found {found}, but {_lowered(reason)}"))
    return run(kept)


def _with_what_answers(case: Case, changes: list[tuple[str, Any]], refused: dict[str, str]) -> Case:
    """The case with those changes that leave an answer. Halving them finds the few to blame in a few runs."""
    try:
        return run(restore(case, dict(changes))).case
    except InputError as error:
        if len(changes) == 1:
            refused[changes[0][0]] = str(error)
            return case
    half = len(changes) // 2
    return _with_what_answers(_with_what_answers(case, changes[:half], refused), changes[half:], refused)


def _lowered(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:]
