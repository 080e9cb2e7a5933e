"""The two ways of operating a vehicle that an estimate compares, each as an ordinary case."""

from typing import NamedTuple

from ram_tui.errors import InputError
from ram_tui.model import frozen
from ram_tui.model.basis import BASES
from ram_tui.model.case import Case, batch_size, restore
from ram_tui.model.fields import FIELDS, is_typed
from ram_tui.model.python_values import described
from ram_tui.model.records.defaults import SHUTTLE_MTBM
from ram_tui.model.records.shuttle import NO_RECORD
from ram_tui.model.wbs import SHUTTLE_ONLY, SUBSYSTEMS

WAYS = ("aircraft", "shuttle")
_SPECIFIED = ("shuttle_mtbm", "shuttle_manhours", "shuttle_scheduled_manhours")


class Prepared(NamedTuple):
    """A case as an estimate takes it, before a way of operating is chosen."""

    case: Case
    released: list[str]
    """The labels of the tables that were frozen."""
    warnings: list[str]
    """What the user must be told about the values of those tables."""


def prepare(case: Case) -> Prepared:
    """Put a case on the refit with a team, release its frozen tables, and fill in what an estimate assumes."""
    # A table was frozen on some basis. What departs from the nearest one in only a few values was typed.
    trials = [frozen.departures(one) for one in (case, *(case.replace(basis) for basis in BASES.values()))]
    typed = {table: min((trial[table] for trial in trials), key=len) for table in trials[0]}
    kept = [f"{table.field}.{key}" for table, keys in typed.items() if len(keys) <= frozen.MOST_TYPED for key in keys]
    thawed = restore(frozen.as_before_loading(case, list(typed)), {name: case[name] for name in kept})
    warnings = [f"Typed values of the frozen tables stay: {', '.join(kept)}."] if kept else []

    assumed = {name: field.assumed for name, field in FIELDS.items() if field.assumed and not is_typed(case[name])}
    prepared = thawed.replace(assumed, refit=1, staffing="team")
    return Prepared(prepared, [table.label.lower() for table in typed], warnings)


def operate(case: Case, way: str) -> Case:
    """Give each subsystem of a prepared case the records of one way of operating, unless its own values are typed."""
    sources = {}
    for key, record in zip(SUBSYSTEMS.keys, SHUTTLE_MTBM, strict=True):
        source = case[f"source.{key}"]
        if key in SHUTTLE_ONLY or (source != "aircraft" and any(is_typed(case[f"{it}.{key}"]) for it in _SPECIFIED)):
            continue
        if way == "aircraft" or record == NO_RECORD:
            sources[key] = "aircraft"
        elif source == "aircraft":
            sources[key] = "shuttle"
    return case.replace(source=sources, aircraft_schedule=way == "aircraft")


def check_way(way: str) -> str:
    """The name in WAYS that some text means. The headings of the estimate and the keys of its JSON count too."""
    name = way.strip().lower().replace("_", "-").removesuffix("-like")
    if name not in WAYS:
        raise InputError(
            f"A vehicle is operated like an aircraft or the shuttle: write one of those, not {described(way)}."
        )
    return name


def like(case: Case, way: str) -> Case:
    """The case behind one column of the estimate, for use with `run` or any study.

    Args:
        case: One vehicle, on any basis.
        way: "aircraft" or "shuttle".

    Returns:
        The vehicle on the refit, with a team, with its frozen tables released and with the records of that way of
        operating. Running it gives the figures of that column of the estimate.

    >>> like(Case(), "shuttle")["staffing"]
    'team'
    """
    if batch_size(case) is not None:
        raise InputError("like takes one vehicle, not a batch. Call it first, and then make the batch with replace.")
    return operate(prepare(case).case, check_way(way))


def way_of(case: Case) -> str | None:
    """The column of the estimate that a case is, if it is one."""
    if case["staffing"] != "team" or batch_size(case) is not None:
        return None
    way = "aircraft" if case["aircraft_schedule"] else "shuttle"
    return way if like(case, way) == case else None
