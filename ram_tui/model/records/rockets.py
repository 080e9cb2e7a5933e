"""Reusable rockets that have flown: the recorded gaps between their flights, and the inputs that we assume for them.

The gaps come from the launch dates of Jonathan McDowell (GCAT, planet4589.org, CC BY, to November 2025, and his launch
database of 2017). A gap includes waiting for a payload, so it is an upper bound on the turn that was needed.

None of the inputs is his. The dry weights, engine counts and mission lengths are from secondary sources, except the
X-37B's weight, which is a guess. These are guesses too: the subsystems that each vehicle lacks, the shuttle's weight
shares for the rest, no technology growth, and ten minutes for every short mission. Every other input, such as the
length and the one day on the pad, is RAM's default.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

CREDIT = "Jonathan McDowell (GCAT, planet4589.org, CC BY)"


class Rocket(NamedTuple):
    name: str
    inputs: Mapping[str, Any]
    """What `Case` takes. The module's docstring says how little these rest on."""
    shortest: float
    """The shortest gap between two flights of one vehicle, in calendar days."""
    usual: float
    """The median gap, in calendar days."""
    gaps: int
    """How many gaps were recorded."""
    orbital: bool
    """Whether it stays in orbit. Its gaps then count from the landing."""


_TEN_MINUTES = 1 / 6
_CABIN = ("life_support", "personnel_provisions", "avionics_displays")
_LIFTING_SURFACES = ("wing_group", "tail_group")
_FOR_ORBIT = ("tiles", "propulsion_oms", "power_fuel_cell")

_X15_LACKS = (*_FOR_ORBIT, "thermal_control", "tanks_lh2")
_BOOSTER_LACKS = (*_LIFTING_SURFACES, *_FOR_ORBIT, *_CABIN, "power_apu")
_DCX_LACKS = (*_BOOSTER_LACKS, "thermal_control")
_FALCON_LACKS = (*_BOOSTER_LACKS, "tanks_lh2", "environmental_control")
_MAIN_PROPULSION = ("propulsion_main", "propulsion_mps", "tanks_lox", "tanks_lh2")
_X37B_LACKS = (*_MAIN_PROPULSION, *_CABIN, "power_fuel_cell", "power_apu", "hydraulics")
_DRAGON_LACKS = (*_X37B_LACKS, *_LIFTING_SURFACES, "landing_gear", "surface_actuators")


def _inputs(dry_weight: float, hours: float, lacks: tuple[str, ...], **others: float) -> dict[str, Any]:
    deleted = {f"weight_share.{key}": 0 for key in lacks}
    return {"dry_weight": dry_weight, "mission_length": hours, "technology_growth": 0, **others, **deleted}


_FALCON = _inputs(60_000, _TEN_MINUTES, _FALCON_LACKS, main_engines=9)

ROCKETS = (
    Rocket("X-15", _inputs(14_000, _TEN_MINUTES, _X15_LACKS, main_engines=1), 1.9, 22, 196, orbital=False),
    Rocket("DC-X", _inputs(22_300, _TEN_MINUTES, _DCX_LACKS, main_engines=4), 1.1, 25, 11, orbital=False),
    Rocket("Falcon booster, 2020", _FALCON, 51, 84, 21, orbital=False),
    Rocket("Falcon booster, 2025", _FALCON, 9.2, 37, 144, orbital=False),
    Rocket("Dragon 1", _inputs(9_300, 32 * 24, _DRAGON_LACKS), 418, 672, 9, orbital=True),
    # Its missions took 225 to 908 days. Its four gaps were 123, 739, 1,068 and 2,039 days.
    Rocket("X-37B", _inputs(8_000, 375 * 24, _X37B_LACKS), 123, 903.5, 4, orbital=True),
)
"""The X-15 flew from 1959 to 1968. The DC-X includes the DC-XA."""
