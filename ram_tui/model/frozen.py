"""The five tables that the 1996 compute menu can freeze, and that loading a .DAT does freeze.

A frozen table is nothing but overrides in the case, one for each subsystem.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ram_tui.caveats import Caveat, Kind
from ram_tui.model.case import Case, restore
from ram_tui.model.driver import run
from ram_tui.model.evaluation import Evaluation
from ram_tui.model.fields import FIELDS, MISSION_LENGTH, lookup
from ram_tui.model.graph import inputs_under
from ram_tui.model.mission_length import MILESTONES
from ram_tui.model.quantities import QUANTITIES
from ram_tui.model.regressions.off_vehicle import WITHOUT_EQUATION
from ram_tui.model.results import Results
from ram_tui.model.wbs import SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.weights import active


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


MOST_TYPED = 5
"""Up to so many values of a frozen table that depart from the equations are taken as typed."""


def pinned(results: Results, *names: str) -> dict[str, Any]:
    """The values now in use for these overrides, in the form that `restore` takes."""
    values = {}
    for name in names:
        axis = FIELDS[name].axis if name in FIELDS else None
        values[name] = dict(zip(axis.keys, results[name].tolist(), strict=True)) if axis else results[name]
    return values


def _typed(case: Case, table: FrozenTable) -> list[bool]:
    values = zip(SUBSYSTEMS.keys, case[table.field], strict=True)
    return [value is not None for key, value in values if key not in table.uncomputed]


def is_frozen(case: Case, table: FrozenTable) -> bool:
    return all(_typed(case, table))


def tables_of(case: Case) -> list[FrozenTable]:
    """The tables that are frozen in this case."""
    return [table for table in TABLES if is_frozen(case, table)]


def is_partly_frozen(case: Case, table: FrozenTable) -> bool:
    """Whether some values are typed and others computed, which the 1996 program could not do."""
    return any(_typed(case, table)) and not is_frozen(case, table)


def freeze(case: Case, table: FrozenTable) -> Case:
    """Hold a table at the values that it has now."""
    names = [table.field, *table.companions]
    if table.field == "off_vehicle_fraction" and is_frozen(case, TABLES[0]):
        # As listed, computing this table overwrites six frozen abort rates. Stopping it does not bring them back.
        names.append("abort_rate")
    return restore(case, pinned(run(case), *names))


def release(case: Case, tables: Iterable[FrozenTable] = TABLES) -> Case:
    """Let the model compute these tables again."""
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


def as_before_loading(case: Case, tables: Sequence[FrozenTable]) -> Case:
    """Release these tables, and undo what loading a .DAT does to the method of scheduled maintenance."""
    loaded = TABLES[-1] in tables and case["scheduled_method"] == "percent"
    method = {"scheduled_method": "equations", "scheduled_share": None, "loaded_on_vehicle_share": 1}
    return restore(release(case, tables), method if loaded else {})


def departures(case: Case) -> dict[FrozenTable, list[str]]:
    """For each frozen table, the subsystems in use whose values are not those that the equations give now.

    A few were typed. Many mean that the inputs have changed since the table was frozen, unless all are the same: then
    one value was typed for the whole table, which is left out.
    """
    tables = [table for table in tables_of(case) if len(set(case[table.field])) > 1]
    computed = Evaluation(as_before_loading(case, tables)) if tables else Evaluation(case)
    found = {}
    for table in tables:
        held, now = np.array(case[table.field], dtype=float), computed(QUANTITIES[table.field])
        differ = (computed(active) > 0) & ~np.isnan(held) & ~np.isclose(held, now, rtol=1e-3, atol=1e-6)
        found[table] = [SUBSYSTEMS.keys[place] for place in np.flatnonzero(differ)]
    return found


def _drivers(case: Case, table: FrozenTable) -> set[str]:
    """The inputs that a table follows when it is computed."""
    source = QUANTITIES[table.field]
    if table.field == "scheduled_manhours" and case["scheduled_method"] == "equations":
        source = QUANTITIES["predicted_scheduled_manhours"]
    if table.field == "abort_rate":
        source = QUANTITIES["computed_abort_rate"]
    roots = [source, *(QUANTITIES[name] for name in table.companions)]
    own = {name for other in TABLES for name in (other.field, *other.companions)}
    method = {"scheduled_method"} if table.field == "scheduled_manhours" else set()
    return (inputs_under(*roots, case=case) - own) | method
