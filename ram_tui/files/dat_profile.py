"""A stored mission profile that is out of order. The 1996 program could save one, but swapped lines look the same."""

from collections import Counter
from itertools import accumulate, pairwise

from ram_tui.files.positional import Stored
from ram_tui.model.inputs.wbs import SUBSYSTEMS

_PHASES = {
    "boost_end": "boost_hours",
    "orbit_start": "ascent_hours",
    "orbit_end": "orbit_hours",
    "mission_end": "reentry_hours",
}
"""Each time from launch, and the subsystems' hours in the phase that it ends."""


def check_profile(stored: Stored) -> list[str]:
    """Note the times that are out of order. Returns the subsystems' hours that are negative only for that reason."""
    values, following = stored.values, []
    for earlier, later in pairwise(_PHASES):
        if values[later] >= values[earlier]:
            continue
        hours = (name for key in SUBSYSTEMS.keys if (name := f"{_PHASES[later]}.{key}") in values)
        if negative := [name for name in hours if values[name] < 0]:
            following += negative
        else:
            stored.note(
                f"the mission profile is out of order: {stored.listed([later])} is before {stored.listed([earlier])}."
                f" It is used as in 1996, with the subsystems' own hours.{_advice(stored, earlier, later)}"
            )
    return following


def _advice(stored: Stored, earlier: str, later: str) -> str:
    """A sentence on the profile that the subsystems' operating hours imply."""
    usual = {}
    for time, phase in _PHASES.items():
        hours = Counter(stored.values[name] for key in SUBSYSTEMS.keys if (name := f"{phase}.{key}") in stored.values)
        usual[time] = hours.most_common(1)[0][0]
    times = dict(zip(usual, accumulate(usual.values()), strict=True))
    if min(usual.values()) < 0 or times[later] > 1e30:
        return ""
    return f" Most of those fit {earlier} = {times[earlier]:.6g} and {later} = {times[later]:.6g}."
