"""The shuttle orbiter whose maintenance records RAM holds, and how long its turns took.

The turns are those of the same 29 flights, July 1992 to March 1996 (Space Shuttle Missions Summary,
NASA/TM-2011-216142, as extracted by the public data set ylp1332/Space-Shuttle-Missions-Data; the extract was not
checked against NASA's pages). No record of the shifts, the headcount or the manhours of a turn is known to us.
"""

from typing import NamedTuple

ORBITER = {
    "dry_weight": 165_000, "length": 122, "wing_span": 78, "passengers": 5, "mission_end": 240, "orbit_end": 239,
    "technology_year": 1994, "missions_per_year": 7.3, "integration_days": 5, "pad_days": 24,
}  # fmt: skip
"""The inputs of the reference orbiter. Its weight and size are round figures."""

ENGINE_COUNTS = {"propulsion_main": 3, "propulsion_rcs": 2, "propulsion_oms": 2}
"""The units of each engine subsystem, as the 1996 program counts them."""
FLEET = 4
LONGEST_MISSION = 399
"""Hours."""
FLIGHTS, COMPLETED_FLIGHTS = 135, 129
"""Of the whole programme. Two were lost, one aborted to orbit and three were cut short. Scrubs are not counted."""
NO_RECORD = 9999
"""The shuttle MTBM of a subsystem that has no record."""


class Percentiles(NamedTuple):
    p10: float
    p50: float
    p90: float


TURN_WORKDAYS = Percentiles(89, 108, 155)
"""In the processing hangar, in integration and on the pad, for 27 of the flights. The longest include overhauls."""
HANGAR_WORKDAYS = Percentiles(59, 76, 112)
"""In the processing hangar alone, for the same flights."""
GAP_DAYS = Percentiles(114, 142, 321)
"""Calendar days from landing to the next launch, for all 29 flights."""
