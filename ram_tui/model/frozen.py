"""The five tables that the 1996 compute menu can freeze, and that loading a .DAT does freeze.

A frozen table is nothing but overrides in the case, one for each subsystem. Those that the model computed are `Frozen`
numbers, and those that the user typed are plain ones. Both give the same results: only an estimate tells them apart.
"""

from collections.abc import Iterable, Iterator
from math import isclose
from typing import Any, NamedTuple

import numpy as np

from ram_tui.caveats import Caveat, Kind
from ram_tui.model.driver import run
from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import FIELDS, FREEZABLE, FROZEN, MISSION_LENGTH, Frozen, is_typed, lookup
from ram_tui.model.inputs.mission_length import MILESTONES
from ram_tui.model.inputs.wbs import SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.machinery.graph import inputs_under
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.regressions.off_vehicle import WITHOUT_EQUATION
from ram_tui.model.results import Results, evaluation_of


class FrozenTable(NamedTuple):
    label: str
    field: str
    companions: tuple[str, ...] = ()
    """Other overrides that freeze and thaw with it."""
    uncomputed: tuple[str, ...] = ()
    """Subsystems for which no equation gives the value, so that a typed one outlasts a recomputation."""
    standing: float = 0.0
    """What those subsystems take until a value is typed."""


TABLES = (
    FrozenTable("CRITICAL FAILURE RATES", "abort_rate", ("tank_abort_rate", "booster_abort_rate")),
    FrozenTable("REMOVAL RATES", "removal_rate", uncomputed=("parachutes",)),
    FrozenTable("CREW SIZES", "repair_crew_size"),
    FrozenTable("PERCENT OFF-EQUIP", "off_vehicle_fraction", uncomputed=SHUTTLE_ONLY, standing=WITHOUT_EQUATION),
    FrozenTable("SCHD MAINTENANCE", "scheduled_manhours", ("inspection_hours",)),
)
"""In the order of the compute menu."""


def entries(case: Case, *names: str) -> Iterator[tuple[str, Any]]:
    """The full name and the value of each single input of these fields."""
    for name in names:
        if axis := FIELDS[name].axis:
            yield from zip((f"{name}.{key}" for key in axis.keys), case[name], strict=True)
        else:
            yield name, case[name]


def computed_entries(evaluation: Evaluation, *names: str) -> dict[str, float]:
    """The value that the model takes for each single input of these fields."""
    steps = (QUANTITIES[FIELDS[name].computed_as or name] for name in names)
    values = [value for step in steps for value in np.ravel(evaluation(step)).tolist()]
    return dict(zip(dict(entries(evaluation.case, *names)), values, strict=True))


def pinned(results: Results, *names: str) -> dict[str, Any]:
    """The values now in use for these overrides, in the form that `restore` takes."""
    values = {}
    for name in names:
        axis = FIELDS[name].axis if name in FIELDS else None
        values[name] = dict(zip(axis.keys, results[name].tolist(), strict=True)) if axis else results[name]
    return values


def _held(case: Case, table: FrozenTable) -> list[bool]:
    values = zip(SUBSYSTEMS.keys, case[table.field], strict=True)
    return [value is not None for key, value in values if key not in table.uncomputed]


def is_frozen(case: Case, table: FrozenTable) -> bool:
    return all(_held(case, table))


def tables_of(case: Case) -> list[FrozenTable]:
    """The tables that are frozen in this case."""
    return [table for table in TABLES if is_frozen(case, table)]


def is_partly_frozen(case: Case, table: FrozenTable) -> bool:
    """Whether some values are held and others computed, which the 1996 program could not do."""
    return any(_held(case, table)) and not is_frozen(case, table)


def freeze(case: Case, table: FrozenTable) -> Case:
    """Hold a table at the values that it has now. Those that were typed are still known as typed."""
    names = [table.field, *table.companions]
    if table.field == "off_vehicle_fraction" and is_frozen(case, TABLES[0]):
        # As listed, computing this table overwrites six frozen abort rates. Stopping it does not bring them back.
        names.append("abort_rate")
    in_use = computed_entries(evaluation_of(run(case)), *names)
    return restore(case, {name: Frozen(value) for name, value in in_use.items() if value != case[name]})


def release(case: Case, tables: Iterable[FrozenTable] = TABLES) -> Case:
    """Let the model compute these tables again, typed values included, as the 1996 compute menu does."""
    changes: dict[str, Any] = {}
    for table in tables:
        kept = [key for key in table.uncomputed if case[f"{table.field}.{key}"] != table.standing]
        changes[table.field] = {key: None for key in SUBSYSTEMS.keys if key not in kept}
        changes |= dict.fromkeys(table.companions)
    if "removal_rate" in changes and case["source.parachutes"] != "aircraft":
        changes["removal_rate.parachutes"] = None
    return restore(case, changes)


def not_following(case: Case, names: Iterable[str]) -> list[Caveat]:
    """A warning for someone who changes these inputs, if frozen tables would otherwise have followed them."""
    changed = {lookup(name)[0].name for name in names}
    if MISSION_LENGTH.name in changed:
        changed |= set(MILESTONES)
    tables = tables_of(case) if changed else []
    held = [table for table in tables if changed & _drivers(case, table)]
    drivers = sorted(set().union(*(changed & _drivers(case, table) for table in held)))
    return [Caveat(Kind.FROZEN, [*drivers, *(table.label.lower() for table in held)], [len(drivers)])] if held else []


def frozen_values(case: Case, *names: str) -> dict[str, Any]:
    """The values of these fields, or else of the whole case, that were frozen and not typed."""
    return {name: value for name, value in entries(case, *(names or FREEZABLE)) if isinstance(value, FROZEN)}


def typed_only(case: Case) -> Case:
    """The case with every frozen value released, and every typed one kept."""
    changes: dict[str, Any] = dict.fromkeys(frozen_values(case))
    if "scheduled_share" in changes:
        changes["loaded_on_vehicle_share"] = 1
    if "scheduled_method" in changes:
        # Loading a .DAT chose the percent method. A share that was typed since then was meant for that method.
        changes["scheduled_method"] = "percent" if is_typed(case["scheduled_share"]) else "equations"
    return restore(case, changes) if changes else case


def is_in_use(name: str, evaluation: Evaluation) -> bool:
    """Whether a value of a frozen table belongs to something that the vehicle has."""
    stem, _, key = name.partition(".")
    if FIELDS[stem].axis is SUBSYSTEMS:
        return bool(evaluation(active, SUBSYSTEMS.index[key]) > 0)
    stage = stem.removesuffix("_abort_rate")
    return stage == stem or bool(evaluation.case[f"{stage}_included"])


def agrees(held: float, computed: float) -> bool:
    """Whether a held value is the computed one, to the three digits that single precision left of an abort rate."""
    return isclose(held, computed, rel_tol=1e-3, abs_tol=1e-6)


def stale(case: Case) -> list[FrozenTable]:
    """The tables with a frozen value in use that is not what the equations give now."""
    now, found = Evaluation(typed_only(case)), []
    for table in TABLES:
        held = frozen_values(case, table.field)
        computed = computed_entries(now, table.field) if held else {}
        moved = (name for name, value in held.items() if not agrees(value, computed[name]))
        if any(is_in_use(name, now) for name in moved):
            found.append(table)
    return found


def _drivers(case: Case, table: FrozenTable) -> set[str]:
    """The inputs that a table follows when it is computed."""
    source = QUANTITIES[FIELDS[table.field].computed_as or table.field]
    if table.field == "scheduled_manhours" and case["scheduled_method"] == "equations":
        source = QUANTITIES["predicted_scheduled_manhours"]
    if table.field == "abort_rate":
        source = QUANTITIES["computed_abort_rate"]
    roots = [source, *(QUANTITIES[name] for name in table.companions)]
    own = {name for other in TABLES for name in (other.field, *other.companions)}
    method = {"scheduled_method"} if table.field == "scheduled_manhours" else set()
    return (inputs_under(*roots, case=case) - own) | method
