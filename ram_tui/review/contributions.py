"""Which subsystems make up a result of the whole vehicle."""

from typing import NamedTuple

import numpy as np

from ram_tui.model.results import Results
from ram_tui.model.wbs import SUBSYSTEMS

PART_IN = {
    **{f"{key}_reliability": f"reliability_at_{key}" for key in ("launch", "boost", "orbit", "reentry")},
    "mission_reliability": "reliability",
    "nonredundant_reliability": "unit_reliability",
    **{f"vehicle_{kind}mtbm": f"{kind}mtbm" for kind in ("", "ground_", "mission_", "critical_")},
    **{
        f"total_{part}": part
        for part in (
            *("actions", "ground_actions", "mission_actions", "removals", "spares"),
            *("manhours", "unscheduled_manhours", "on_vehicle_manhours", "off_vehicle_manhours", "scheduled_manhours"),
            *("workload_manpower", "assigned_positions", "assigned_manpower", "earned_manpower"),
        )
    },
    "total_weight": "weight",
    "total_reported_in_repair": "reported_in_repair",
    "mission_unreliability": "reliability",
    "vehicle_base_mtbm": "base_mtbm",
    "vehicle_space_mtbm": "space_mtbm",
    **dict.fromkeys(("pooled_manpower", "all_pooled_manpower", "all_manhours", "monthly_total_manhours"), "manhours"),
    "scheduled_and_unscheduled_manhours": "manhours",
    "all_assigned_positions": "assigned_positions",
    "all_assigned_manpower": "assigned_manpower",
    "manhour_driven_manpower": "workload_manpower",
    "manpower": "earned_manpower",
    **dict.fromkeys(("sequential_time", "parallel_time", "average_time", "work_days"), "maintenance_time"),
    **dict.fromkeys(("turn_time_days", "turnaround_days", "missions_per_vehicle", "fleet_size"), "maintenance_time"),
    **{
        f"{kind}_{span}_hours": "maintenance_time"
        for kind in ("min", "avg", "max")
        for span in ("processing", "turnaround")
    },
}
"""For a result of the vehicle, the result of a subsystem that is its part in it."""


class Contribution(NamedTuple):
    """One subsystem's part in a total."""

    key: str
    value: float
    """The subsystem's own result, under the name in PART_IN."""
    share: float
    """Its share of all subsystems' parts: of the failure rate, the hours, the people or the spares."""


def part_in(name: str) -> str:
    """The name of the subsystems' result that makes up a total, or "". Shifts and overlap do not change it."""
    stem, _, schedule = name.partition(".")
    return PART_IN.get(stem.removeprefix("schedule_") if schedule and stem.startswith("schedule_") else name, "")


def contributions(results: Results, name: str) -> list[Contribution]:
    """The subsystems that have a part in a result, the largest first. Of equal ones, that with more work leads."""
    part, active = part_in(name), results["active"] > 0
    values = results[part]
    with np.errstate(all="ignore"):
        sizes = (
            -np.log(np.maximum(values, 1e-300)) if "reliability" in part else 1 / values if "mtbm" in part else values
        )
    sizes = np.where(active & (sizes > 0), sizes, 0)
    order = np.lexsort((-results["manhours"], -sizes))
    return [
        Contribution(SUBSYSTEMS.keys[it], float(values[it]), float(sizes[it] / sizes.sum()))
        for it in order
        if sizes[it]
    ]
