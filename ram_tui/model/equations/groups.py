"""Nine groups of subsystems: the aggregated report, and the inputs of the maintenance simulation model."""

from collections.abc import Callable

from ram_tui.model.equations.maintenance import (
    OFF_VEHICLE_SCHEDULED,
    actions,
    manhours_per_action,
    off_vehicle_fraction,
    scheduled_manhours,
)
from ram_tui.model.equations.manpower import crews, repair_crew_size
from ram_tui.model.equations.spares import effective_fill_rate, removal_rate
from ram_tui.model.equations.turnaround import repair_time, scheduled_time
from ram_tui.model.equations.weights import active
from ram_tui.model.inputs.wbs import GROUP_MEMBERS, GROUPS
from ram_tui.model.machinery.expressions import Expr, Shared, Table
from ram_tui.model.machinery.notation import Quantity, among, ratio, result, sum_over

_MEMBERS = [Shared(active & among(GROUP_MEMBERS[key], f"{key} group")) for key in GROUPS.keys]


@result("Off-vehicle time of one repair", "h")
def off_vehicle_repair_time() -> Expr:
    return off_vehicle_fraction * manhours_per_action / repair_crew_size


@result("Off-vehicle time of scheduled work, for one crew", "h/mission")
def off_vehicle_scheduled_time() -> Expr:
    return OFF_VEHICLE_SCHEDULED * scheduled_manhours / repair_crew_size


def _summed(term: Expr) -> Expr:
    return Table(GROUPS, [sum_over(members, term) for members in _MEMBERS])


def _weighted(term: Expr) -> Expr:
    return ratio(_summed(Shared(term * actions)), group_actions)


def _group(name: str, label: str, unit: str, legacy: str, combine: Callable[[Expr], Expr], term: Expr) -> Quantity:
    about = "Each subsystem counts in proportion to its maintenance actions." if combine is _weighted else ""
    return Quantity(f"group_{name}", f"Group: {label}", unit, combine(term), about, legacy=legacy, public=True)


group_actions = _group("actions", "maintenance actions", "1/mission", "MAS", _summed, actions)
group_repair_time = _group("repair_time", "on-vehicle time of one repair", "h", "MTROS", _weighted, repair_time)
group_off_vehicle_repair_time = _group(
    "off_vehicle_repair_time", "off-vehicle time of one repair", "h", "MTRFS", _weighted, off_vehicle_repair_time
)
group_scheduled_time = _group(
    "scheduled_time", "on-vehicle scheduled time", "h/mission", "SMT", _summed, scheduled_time
)
group_off_vehicle_scheduled_time = _group(
    "off_vehicle_scheduled_time", "off-vehicle scheduled time", "h/mission", "SMTF", _summed, off_vehicle_scheduled_time
)
group_removal_rate = _group("removal_rate", "removal rate", "", "REMS", _weighted, removal_rate)
group_crew_size = _group("crew_size", "people on one action", "people", "SC", _weighted, repair_crew_size)
group_fill_rate = _group("fill_rate", "fill rate", "", "FRS", _weighted, effective_fill_rate)
group_crews = _group("crews", "crews assigned", "", "CZ", _summed, crews)
