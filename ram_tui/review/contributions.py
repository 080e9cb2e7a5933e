"""Which subsystems make up a result of the whole vehicle."""

from typing import NamedTuple

import numpy as np

from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.model.results import Results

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
    "total_hangar_manhours": "hangar_manhours",
    **dict.fromkeys(("hangar_time", "team_hours", "calendar_turn_days"), "maintenance_time"),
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


INSPECTIONS = "phase_inspections"
"""They belong to no subsystem, but rank among the subsystems wherever they are part of a total."""
_INSPECTIONS_IN = {
    "all_manhours": "inspection_manhours",
    "manhour_driven_manpower": "inspection_manpower",
    "manpower": "inspection_manpower",
}
_INSPECTIONS_BESIDE = {"maintenance_time": "inspection_time", "hangar_manhours": "hangar_inspection_manhours"}


class Contribution(NamedTuple):
    """The part of one subsystem, or of the phase inspections, in a total."""

    key: str
    value: float
    share: float
    """Its share of all parts: of the failure rate, the hours, the people or the spares."""
    result: str
    """The name of the result that has this value."""


def contributor_words(key: str, case: Case) -> str:
    """A subsystem, or the phase inspections, in a sentence."""
    return "phase inspections" if key == INSPECTIONS else subsystem_words(key, case)


def part_in(results: Results, name: str) -> str:
    """The name of the subsystems' result that makes up a total, or "". Shifts and overlap do not change it."""
    stem, _, schedule = name.partition(".")
    part = PART_IN.get(stem.removeprefix("schedule_") if schedule and stem.startswith("schedule_") else name, "")
    if part == "maintenance_time" and results.case["staffing"] == "team" and not typed_crews_set_the_turn(results):
        return "hangar_manhours"  # A team finishes all subsystems together, so their hours of work tell them apart.
    return part


def typed_crews_set_the_turn(results: Results) -> bool:
    """Whether the typed crews of some subsystem need longer than the team needs for the whole vehicle."""
    return bool(results["hangar_time"] > results["team_hours"])


def contributions(results: Results, name: str) -> list[Contribution]:
    """The parts of a result, the largest first. Where two are equal, the subsystem with more manhours comes first."""
    part, counts = part_in(results, name), results["active"] > 0
    inspections = _INSPECTIONS_IN.get(name) or _INSPECTIONS_BESIDE.get(part)
    values = results[part]
    if part == "maintenance_time" and results.case["staffing"] == "team":
        counts, inspections = counts & (values >= results["hangar_time"]), None
    with np.errstate(all="ignore"):
        if "reliability" in part:
            sizes = -np.log(np.maximum(values, 1e-300))
        else:
            sizes = 1 / values if "mtbm" in part else values

    parts = []
    for position in np.argsort(-results["manhours"], kind="stable"):
        if counts[position] and sizes[position] > 0:
            key = SUBSYSTEMS.keys[position]
            parts.append((float(sizes[position]), key, float(values[position]), f"{part}.{key}"))
    if inspections and results[inspections] > 0:
        parts.append((results[inspections], INSPECTIONS, results[inspections], inspections))
    parts.sort(key=lambda it: -it[0])
    whole = sum(size for size, *_ in parts)
    return [Contribution(key, value, size / whole, result) for size, key, value, result in parts]
