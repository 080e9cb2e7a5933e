"""The two ways of operating a vehicle that an estimate compares, each as a case."""

from typing import NamedTuple

from ram_tui.model import frozen
from ram_tui.model.basis import BASES
from ram_tui.model.case import Case, restore
from ram_tui.model.fields import is_typed
from ram_tui.model.records.defaults import SHUTTLE_MTBM
from ram_tui.model.records.shuttle import NO_RECORD
from ram_tui.model.wbs import SHUTTLE_ONLY, SUBSYSTEMS

WAYS = {"aircraft_like": "Aircraft-like", "shuttle_like": "Shuttle-like"}
_SPECIFIED = ("shuttle_mtbm", "shuttle_manhours", "shuttle_scheduled_manhours")


class Prepared(NamedTuple):
    case: Case
    released: list[str]
    """The labels of the tables that were frozen."""
    kept: list[str]
    """The values in them that were typed, and stay."""


def prepared(case: Case) -> Prepared:
    """The case on the refit, with crews matched to the workload, and with no table frozen by a .DAT or by an edit."""
    # A table was frozen on some basis. What departs from the nearest one in only a few values was typed.
    trials = [frozen.departures(one) for one in (case, *(case.replace(basis) for basis in BASES.values()))]
    typed = {table: min((trial[table] for trial in trials), key=len) for table in trials[0]}
    kept = [f"{table.field}.{key}" for table, keys in typed.items() if len(keys) <= frozen.MOST_TYPED for key in keys]
    thawed = restore(frozen.as_before_loading(case, list(typed)), {name: case[name] for name in kept})
    return Prepared(thawed.replace(refit=1, staffing="workload"), [table.label.lower() for table in typed], kept)


def operated(case: Case, way: str) -> Case:
    """The case for one way of operating.

    Each subsystem takes the aircraft's records, or the shuttle's, wherever there are any and none were typed.
    """
    sources = {}
    for key, record in zip(SUBSYSTEMS.keys, SHUTTLE_MTBM, strict=True):
        source = case[f"source.{key}"]
        if key in SHUTTLE_ONLY or (source != "aircraft" and any(is_typed(case[f"{it}.{key}"]) for it in _SPECIFIED)):
            continue
        if way == "aircraft_like" or record == NO_RECORD:
            sources[key] = "aircraft"
        elif source == "aircraft":
            sources[key] = "shuttle"
    return case.replace(source=sources)
