"""Fitting the whole mission profile to one length, which is what the input `mission_length` does."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ram_tui.model.inputs.fields import FIELDS

MILESTONES = ("boost_end", "orbit_start", "orbit_end", "mission_end")
"""The inputs that `mission_length` sets, in hours from launch."""
LONGEST_REENTRY = 4
"""Hours. A longer reentry means that the landing was moved without the end of the orbit."""
_BOOST_SHARE = 0.25
"""The share of a hop that may be powered flight. It is our assumption."""
_STANDARD = {name: float(FIELDS[name].default) for name in MILESTONES}

Profile = Mapping[str, Any]
"""Each milestone: a number, or an array with one for each case of a batch."""


def fit_profile(profile: Profile, length: Any) -> dict[str, Any]:
    """The milestones of a mission of this many hours.

    The ascent and the reentry keep their hours, and the orbit takes the rest. A mission too short for those two is a
    hop: it has no orbit, and its phases shrink. The standard profile comes back whole when a hop grows long again.
    """
    as_standard = _stretch(_STANDARD, profile["mission_end"])
    is_standard = np.all(np.broadcast_arrays(*(profile[name] == as_standard[name] for name in MILESTONES)), axis=0)
    if np.all(is_standard):
        return _stretch(_STANDARD, length)
    return _stretch({name: np.where(is_standard, _STANDARD[name], profile[name]) for name in MILESTONES}, length)


def _stretch(profile: Profile, length: Any) -> dict[str, Any]:
    boost, ascent_end = profile["boost_end"], profile["orbit_start"]
    reentry = profile["mission_end"] - profile["orbit_end"]
    is_plausible = (reentry >= 0) & (reentry <= LONGEST_REENTRY)
    reentry = np.where(is_plausible, reentry, _STANDARD["mission_end"] - _STANDARD["orbit_end"])
    up_and_down = ascent_end + reentry
    is_hop = length < up_and_down
    if not np.any(is_hop):
        orbit_end = np.maximum(length - reentry, ascent_end)
        return {"boost_end": boost, "orbit_start": ascent_end, "orbit_end": orbit_end, "mission_end": length}

    hop_boost = np.minimum(boost, length * np.maximum(_BOOST_SHARE, boost / up_and_down))
    coast = np.maximum(up_and_down - boost, 1e-12)
    top = np.minimum(hop_boost + (length - hop_boost) * (ascent_end - boost) / coast, length)
    return {
        "boost_end": np.where(is_hop, hop_boost, boost),
        "orbit_start": np.where(is_hop, top, ascent_end),
        "orbit_end": np.where(is_hop, top, np.maximum(length - reentry, ascent_end)),
        "mission_end": length,
    }
