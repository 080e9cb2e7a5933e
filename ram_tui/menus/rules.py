"""The 1996 menus' rules for what else changes when an input is typed.

The 1996 program kept values from one menu to the next. Here each such value is an override in the case.
"""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

from ram_tui.errors import InputError
from ram_tui.menus.navigation import path_to
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.frozen import pinned
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import FIELDS, OPERATING_HOURS, PROFILE, SECONDARY, Frozen, is_typed, lookup
from ram_tui.model.inputs.wbs import AVIONICS, ENGINES, SUBSYSTEMS
from ram_tui.model.results import Results

HOURS = tuple(field.name for field in OPERATING_HOURS)
TIMES = tuple(field.name for field in PROFILE)
FROM_LAUNCH = ("boost_end", "orbit_start", "orbit_end", "mission_end")
SECONDARY_NAMES = tuple(field.name for field in SECONDARY)
TABLE_OF = {table.field: table for table in frozen.TABLES}
ENGINE_OF = dict(zip(("main_engines", "rcs_engines", "oms_engines"), ENGINES, strict=True))

_WEIGHTS_RELEASED = {"weight": None, "weight_factor": 1, "active": None, "deleted_weight": 1}

Rule = Callable[[Case, Results, str, Any], Case]


def with_typed_values(case: Case, settled: Results, changes: Mapping[str, Any]) -> Case:
    """The case with some typed values, and with all that the 1996 program changed along with them.

    Some changes freeze other values as they stood before. Those are taken from the results `settled`.
    """
    for name, value in changes.items():
        rule = _RULES.get(name.partition(".")[0], _plain) if value is not None else _plain
        case = rule(case, settled, name, value)
    return case


def _with_table_frozen(case: Case, table: frozen.FrozenTable) -> Case:
    return case if frozen.is_frozen(case, table) else frozen.freeze(case, table)


def _members(name: str) -> tuple[str, ...]:
    member = lookup(name)[1]
    return (member,) if member else SUBSYSTEMS.keys


def _plain(case: Case, settled: Results, name: str, value: Any) -> Case:
    return case.replace({name: value})


def _in_table(case: Case, settled: Results, name: str, value: Any) -> Case:
    return _with_table_frozen(case, TABLE_OF[name.partition(".")[0]]).replace({name: value})


def _crews(case: Case, settled: Results, name: str, value: float) -> Case:
    """Set the crews. A change for one subsystem freezes the table of crew sizes, but a global change does not."""
    return (_with_table_frozen(case, TABLE_OF["repair_crew_size"]) if "." in name else case).replace({name: value})


def _scheduled_manhours(case: Case, settled: Results, name: str, value: float) -> Case:
    """Set scheduled manhours, and the scheduled share to match, for when the table is computed again."""
    case = _in_table(case, settled, name, value)
    results = run(case.replace(scheduled_factor=1))
    if not (unscheduled := results["total_unscheduled_manhours"]):
        return case
    share = results["total_scheduled_manhours"] / unscheduled
    if not is_typed(case["scheduled_share"]):
        share = Frozen(share)
    return restore(case, {"scheduled_share": share, "loaded_on_vehicle_share": 1})


def _profile_time(case: Case, settled: Results, name: str, value: float) -> Case:
    return case if value == case[name] else restore(case.replace({name: value}), pinned(settled, *HOURS))


def leaves_hours_behind(case: Case, name: str) -> bool:
    """Whether some subsystem's operating hours do not follow when this input is typed in a menu."""
    if name == "mission_length":
        return any(is_typed(hours) for column in HOURS for hours in case[column])
    return name in TIMES


def profile_error(case: Case) -> str | None:
    """What is wrong with the order of the mission profile's times, if anything."""
    for earlier, later in pairwise(FROM_LAUNCH):
        if case[later] < case[earlier]:
            times = (f"{FIELDS[name].label} ({case[name]:g})" for name in (later, earlier))
            return f"{' must be at least '.join(times)}: these times count from launch."
    return None


def with_former_times(case: Case, before: Case) -> Case:
    """Put back the times from launch. If the whole profile is then as before, put back the operating hours too."""
    case = restore(case, {name: before[name] for name in FROM_LAUNCH})
    if any(case[name] != before[name] for name in TIMES):
        return case
    return restore(case, {name: _by_key(before[name]) for name in HOURS})


def _engine_count(case: Case, settled: Results, name: str, value: float) -> Case:
    return case.replace({name: value, f"units.{ENGINE_OF[name]}": None, f"units_required.{ENGINE_OF[name]}": None})


def _dry_weight(case: Case, settled: Results, name: str, value: float) -> Case:
    if case["mode"]:
        raise InputError("In modes 1 and 2 the dry weight is the sum of the subsystem weights: change those.")
    return case.replace({name: value})


def _weight(case: Case, settled: Results, name: str, value: float) -> Case:
    """Set a subsystem's weight. As typed, it already includes the weight factor."""
    if not case["mode"]:
        raise InputError("In mode 0 weights follow from their shares: change weight_share, or set the mode to 1.")
    return case.replace({name: value}).replace({name: value / case["weight_factor"]})


def _mode(case: Case, settled: Results, name: str, value: float) -> Case:
    before, case = run(case), case.replace(mode=value)
    was = before.case["mode"]
    if value == was:
        return case
    case = restore(case, pinned(settled, *SECONDARY_NAMES) if value == 2 else dict.fromkeys(SECONDARY_NAMES))
    if value == 0:
        return restore(case, {**_WEIGHTS_RELEASED, "held_dry_weight": None, "dry_weight": before["dry_weight"]})
    if was:
        return case
    case = restore(case, {**_weights_of(settled), "held_dry_weight": before["dry_weight"]})
    return without_merged_avionics(case)


def _weights_of(settled: Results) -> dict[str, Any]:
    if not settled.case["mode"]:
        return _WEIGHTS_RELEASED | pinned(settled, "weight", "active")
    each = {name: _by_key(settled.case[name]) for name in ("weight", "active", "deleted_weight")}
    return {**each, "weight_factor": settled.case["weight_factor"]}


def _by_key(values: Any) -> dict[str, Any]:
    return dict(zip(SUBSYSTEMS.keys, values, strict=True))


def _with_active(case: Case, active: Mapping[str, Any]) -> Case:
    """Delete or restore subsystems.

    Until the weights menu is visited, the dry weight and a deleted subsystem's weight stay as they are.
    """
    results = run(case)
    moved = {key: value for key, value in active.items() if value != results[f"active.{key}"]}
    if not moved:
        return case
    weights = {key: 1 if value else results[f"weight.{key}"] for key, value in moved.items()}
    return restore(case, {"active": moved, "deleted_weight": weights, "held_dry_weight": results["dry_weight"]})


def _active(case: Case, settled: Results, name: str, value: float) -> Case:
    if not case["mode"]:
        refusal = (
            "In mode 0 only a weight share of 0 deletes a subsystem, and only a share above 0 restores it."
            " Change its share under SUBSYSTEM WEIGHTS, or set the mode to 1."
        )
        if not value:
            refusal += f" ADD/DELETE A SUBSYSTEM (main menu {path_to('active')}) can rebalance the shares for you."
        raise InputError(refusal)
    return _with_active(case, dict.fromkeys(_members(name), value))


def without_merged_avionics(case: Case) -> Case:
    """The case without the other five avionics subsystems, which aggregating deletes in modes 1 and 2."""
    return _with_active(case, dict.fromkeys(AVIONICS[1:], 0)) if case["mode"] and case["aggregate_avionics"] else case


def _aggregate_avionics(case: Case, settled: Results, name: str, value: float) -> Case:
    if not case["mode"]:
        return case.replace({name: value})
    case = restore(case, pinned(run(case), "active"))
    if value:
        return restore(_with_active(case, dict.fromkeys(AVIONICS[1:], 0)), {name: value})
    return _with_active(restore(case, {name: value}), {key: settled[f"active.{key}"] for key in AVIONICS[1:]})


def _weight_distribution(case: Case, settled: Results, name: str, value: str) -> Case:
    """Set the distribution. The aircraft shares depend on the size, so they are frozen at the present size."""
    case = case.replace({name: value, "weight_share": None})
    if case[name] != "aircraft":
        return case
    return restore(case, pinned(run(restore(case, {"aggregate_avionics": 0})), "weight_share"))


def _inherent_fraction(case: Case, settled: Results, name: str, value: float) -> Case:
    """Set an inherent fraction. One of 0 freezes the mission and ground MTBMs."""
    keys = [key for key in _members(name) if value or settled[f"active.{key}"]]
    mtbms = [f"{mtbm}.{key}" for key in keys for mtbm in ("mission_mtbm", "ground_mtbm")]
    return restore(case.replace({name: value}), dict.fromkeys(mtbms) if value else pinned(settled, *mtbms))


_RULES: dict[str, Rule] = {
    **dict.fromkeys(TABLE_OF, _in_table),
    **dict.fromkeys(TIMES, _profile_time),
    **dict.fromkeys(ENGINE_OF, _engine_count),
    "crews": _crews,
    "scheduled_manhours": _scheduled_manhours,
    "dry_weight": _dry_weight,
    "weight": _weight,
    "mode": _mode,
    "active": _active,
    "aggregate_avionics": _aggregate_avionics,
    "weight_distribution": _weight_distribution,
    "inherent_fraction": _inherent_fraction,
}
