"""The launch site that `ram simulate` flies the fleet from. These inputs are saved with a case; no equation reads them.

Each row is a `Field` of fields.py: name, label, unit, allowed values, default, 1996 name, help and axis.
"""

from typing import Any

from ram_tui.model.ranges import Choice, Range
from ram_tui.model.wbs import SUBSYSTEMS

_COUNT = Range(1, 10_000, whole=True)
_CREWS = Range(0.01, 1e6)

# fmt: off
ROWS: tuple[tuple[Any, ...], ...] = (
    ("site_vehicles", "Vehicles", "vehicles", _COUNT, None, "",
     "Vehicles in the simulated fleet. Unless typed: RAM's fleet size."),
    ("site_bays", "Maintenance bays", "", _COUNT, None, "",
     "Vehicles that can be in maintenance at once, in the simulation. Unless typed: no limit."),
    ("site_pads", "Launch pads", "", _COUNT, None, "",
     "Vehicles that can be on a pad at once, in the simulation. Unless typed: no limit."),
    ("site_pooling", "Crews pooled by", "", Choice(("subsystem", "group", "all")), "subsystem", "",
     "In the simulation a crew works on its own subsystem, on any in its group, or on all."),
    ("site_crews", "Crews on each shift", "", _CREWS, None, "",
     "Crews that the simulated vehicles share. Unless typed: those of the case, or more if the manhours call for it.",
     SUBSYSTEMS),
    ("site_crews_at_once", "Most crews on a subsystem at once", "", _CREWS, None, "",
     "Crews that fit on this subsystem of one vehicle, in the simulation. Unless typed: the crews of the case.",
     SUBSYSTEMS),
    ("site_inspection_crews", "Inspection crews on each shift", "", _COUNT, None, "",
     "Crews for phase inspections, in the simulation. Unless typed: as many as the inspections call for."),
    ("site_spares", "Spares owned", "", Range(0, 1e9, whole=True), None, "",
     "Spares on the shelf or in the depot, in the simulation. Unless typed: RAM's spares.", SUBSYSTEMS),
    ("site_teams", "Teams", "", _COUNT, None, "",
     "Teams that the simulated vehicles share, with staffing=team. Unless typed: those that the work calls for."),
)
# fmt: on

NAMES: tuple[str, ...] = tuple(row[0] for row in ROWS)
