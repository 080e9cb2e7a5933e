"""A stored mission profile that is out of order. The 1996 program could save one, but swapped lines look the same."""

from collections import Counter
from itertools import accumulate, pairwise

from ram_tui.files.positional import Stored, shown
from ram_tui.model.wbs import SUBSYSTEMS

_PHASES = {
    "boost_end": "boost_hours",
    "orbit_start": "ascent_hours",
    "orbit_end": "orbit_hours",
    "mission_end": "reentry_hours",
}
"""Each time from launch, and the subsystems' hours in the phase that it ends."""


def check_profile(stored: Stored) -> None:
    values = stored.values
    for earlier, later in pairwise(_PHASES):
        if values[later] < values[earlier]:
            raise stored.error(
                later,
                f"expected at least {earlier} ({shown(values[earlier])}, line {stored.lines[earlier]}), found"
                f" {shown(values[later])}. These times count from launch. To open the file, correct one of the two"
                f" lines in a text editor{_advice(stored, earlier, later)}.",
            )


def _advice(stored: Stored, earlier: str, later: str) -> str:
    """What the subsystems' operating hours say that the profile was."""
    usual = {}
    for time, phase in _PHASES.items():
        hours = Counter(stored.values[name] for key in SUBSYSTEMS.keys if (name := f"{phase}.{key}") in stored.values)
        usual[time] = hours.most_common(1)[0][0]
    if usual[later] < 0:
        return f", and replace each {shown(usual[later])} in the subsystems' {_PHASES[later]} by the new difference"
    times = dict(zip(usual, accumulate(usual.values()), strict=True))
    if min(usual.values()) < 0 or times[later] > 1e30:
        return ""
    return f". Most subsystems' hours fit {earlier} = {times[earlier]:.6g} and {later} = {times[later]:.6g}"
