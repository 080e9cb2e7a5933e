"""The two ways of operating a vehicle that an estimate compares, each as an ordinary case."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ram_tui.caveats import in_python
from ram_tui.errors import InputError, warn_user
from ram_tui.model import frozen
from ram_tui.model.inputs.case import Case, batch_size, refuse_batch
from ram_tui.model.inputs.fields import FIELDS, TypedOrFrozen, is_typed
from ram_tui.model.inputs.python_values import described
from ram_tui.model.inputs.wbs import SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.records.defaults import SHUTTLE_MTBM
from ram_tui.model.records.shuttle import NO_RECORD

WAYS = ("aircraft", "shuttle")
MOST_NAMED = 10
"""The most values of one table that a warning names. Those furthest from the equations come first."""
_SPECIFIED = ("shuttle_mtbm", "shuttle_manhours", "shuttle_scheduled_manhours")


class Prepared(NamedTuple):
    """A case as an estimate takes it, before a way of operating is chosen."""

    case: Case
    released: list[str]
    """The labels of the tables that were frozen."""
    warnings: list[str]
    """What the user must be told about the values of those tables."""

    def after(self, warnings: Sequence[str]) -> "Prepared":
        """The same, with earlier warnings, such as those on reading its case, before its own."""
        return self._replace(warnings=[*warnings, *self.warnings])


def prepare(case: Case) -> Prepared:
    """Put a case on the refit with a team, release what was frozen and not typed, and fill in what is assumed."""
    assumed = {name: field.assumed for name, field in FIELDS.items() if field.assumed and not is_typed(case[name])}
    prepared = frozen.typed_only(case).replace(assumed, refit=1, staffing="team")
    released = [table.label.lower() for table in frozen.TABLES if frozen.frozen_values(case, table.field)]
    return Prepared(prepared, released, _set_aside(case))


def prepare_changed(case: Case, changes: Mapping[str, Any]) -> Prepared:
    """Prepare a case with some inputs changed. A change that an estimate cannot take is refused or warned of."""
    if changes.get("refit") == 0 or changes.get("staffing") == "assigned":
        raise InputError(
            "An estimate always takes the refit and staffing=team, and so does a case that is like one of its columns."
            " To fix a subsystem's crews, set them, as in crews.tiles=2. For another basis, make a plain run."
        )
    prepared = prepare(case.replace(changes))
    if changes.get("staffing") == "workload":
        prepared.warnings.append("An estimate always takes a team, so staffing=workload is set aside.")
    return prepared


def _set_aside(case: Case) -> list[str]:
    """A warning that names the released values that the user may have typed, and says how to keep them."""
    untold = {name: value for name, value in frozen.frozen_values(case).items() if isinstance(value, TypedOrFrozen)}
    if case["scheduled_method"] == "equations":
        untold.pop("scheduled_share", None)
    now = Evaluation(frozen.typed_only(case))
    by_field: dict[str, list[str]] = {}
    for name in untold:
        if frozen.is_in_use(name, now):
            by_field.setdefault(name.partition(".")[0], []).append(name)
    if not by_field:
        return []
    named = []
    for stem, names in by_field.items():
        computed = frozen.computed_entries(now, stem)
        names.sort(key=lambda name: -_gap(untold[name], computed[name]))
        values = ", ".join(f"{name}={untold[name]:.7g}" for name in names[:MOST_NAMED])
        others = len(names) - MOST_NAMED
        named.append(f"{values} and {others} more of {stem}, which are nearer the equations" if others > 0 else values)
    return [
        "The file does not say whether these values were typed or frozen, so they are set aside unless you type them"
        f" again: {'; '.join(named)}. Type one in its menu, with --set NAME=VALUE, or with replace in Python."
        " A TOML case then records it."
    ]


def _gap(first: float, second: float) -> float:
    """How far apart two numbers are, as a share of the larger."""
    return abs(first - second) / (max(abs(first), abs(second)) or 1)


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
        The vehicle on the refit, with a team, with its frozen values released and with the records of that way of
        operating. Typed values stay. Running it gives the figures of that column of the estimate.

    Warns:
        UserWarning: If it sets aside values from a file that does not say whether they were typed.

    >>> like(Case(), "shuttle")["staffing"]
    'team'
    """
    refuse_batch(case, "like")
    way, prepared = check_way(way), prepare(case)
    for warning in prepared.warnings:
        warn_user(in_python(warning))
    return operate(prepared.case, way)


def way_of(case: Case) -> str | None:
    """The column of the estimate that a case is, if it is one."""
    if case["staffing"] != "team" or batch_size(case) is not None:
        return None
    way = "aircraft" if case["aircraft_schedule"] else "shuttle"
    return way if operate(prepare(case).case, way) == case else None
