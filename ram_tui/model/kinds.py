"""Kinds of vehicle, each as a set of ordinary inputs: its subsystems, their shares of the weight and its mission.

Every share starts from a weight distribution of the 1996 program (Ebeling, NASA-CR-203254, appendix C). Which
distribution suits a kind, what the kind lacks, and its mission are our assumptions, except where its `source` says so.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ram_tui.errors import InputError, suggestion, warn_user
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, refuse_batch, restore
from ram_tui.model.inputs.fields import FIELDS, is_typed
from ram_tui.model.inputs.mission_length import MILESTONES
from ram_tui.model.inputs.python_values import described
from ram_tui.model.inputs.wbs import SUBSYSTEMS, THERMAL
from ram_tui.model.records import defaults
from ram_tui.model.results import Results

DISTRIBUTIONS = {
    name: dict(zip(SUBSYSTEMS.keys, shares, strict=True))
    for name, shares in (
        ("shuttle", defaults.SHUTTLE_SHARES),
        ("large", defaults.LARGE_VEHICLE_SHARES),
        ("small", defaults.SMALL_VEHICLE_SHARES),
    )
}
CABIN = ("life_support", "personnel_provisions", "avionics_displays", "escape_system")
"""The subsystems that a vehicle needs only if someone is aboard."""
ASSUMED_SHARE = 0.005
"""The share of the weight that we assume for an added subsystem which no distribution has."""


class VehicleKind(NamedTuple):
    """One kind of vehicle. The subsystems that it has share out the whole dry weight."""

    words: str
    distribution: str
    lacks: tuple[str, ...]
    mission_hours: float
    source: str
    """Where it comes from, and which parts are our assumptions."""
    other_shares: Mapping[str, float] = {}
    """Shares that replace those of the distribution."""
    crewed: bool = True

    @property
    def shares(self) -> dict[str, float]:
        """Each subsystem's share of the dry weight, to four decimals. The body takes what the rounding leaves."""
        parts = {**DISTRIBUTIONS[self.distribution], **self.other_shares, **dict.fromkeys(self.lacks, 0)}
        whole = sum(parts.values())
        shares = {key: round(part / whole, 4) for key, part in parts.items()}
        return shares | {"body_group": round(shares["body_group"] + 1 - sum(shares.values()), 4)}


def _with_tiles(distribution: str) -> dict[str, float]:
    """A distribution's thermal protection, split among tiles, thermal control and purge as the shuttle's is."""
    own, of_shuttle = (sum(DISTRIBUTIONS[name][key] for key in THERMAL) for name in (distribution, "shuttle"))
    return {key: own * DISTRIBUTIONS["shuttle"][key] / of_shuttle for key in THERMAL}


_TEN_MINUTES = 1 / 6
_LIFTING_SURFACES = ("wing_group", "tail_group")
_FOR_ORBIT = ("propulsion_oms", "power_fuel_cell")

KINDS = {
    "orbiter": VehicleKind(
        "a winged orbiter with main engines and tiles",
        "shuttle",
        lacks=(),
        mission_hours=240,
        source="The shares are the shuttle's. The mission is the median of its recorded flights, rounded"
        " (NASA/TM-2011-216142). Nothing is our assumption.",
    ),
    "booster": VehicleKind(
        "a first stage that lands on its engines, with nobody aboard",
        "large",
        lacks=(*_LIFTING_SURFACES, *_FOR_ORBIT, *CABIN, "environmental_control", "parachutes", "cross_feed"),
        mission_hours=_TEN_MINUTES,
        source="The shares are NASA's estimate for a large vehicle, which carries its own tanks. What it lacks and"
        " its mission are our assumptions.",
        crewed=False,
    ),
    "capsule": VehicleKind(
        "a capsule with a heat shield and parachutes, and no main engines",
        "small",
        lacks=(*_LIFTING_SURFACES, "landing_gear", "surface_actuators", "power_apu"),
        mission_hours=72,
        source="The shares are NASA's estimate for a small vehicle, and the mission is the 1996 default. What it"
        " lacks is our assumption. So is its heat shield, for which the shuttle's tiles stand in.",
        other_shares=_with_tiles("small"),
    ),
    "spaceplane": VehicleKind(
        "a small winged vehicle with tiles, and no main engines",
        "small",
        lacks=(),
        mission_hours=72,
        source="The shares are NASA's estimate for a small vehicle, and the mission is the 1996 default. That its"
        " thermal protection is split as the shuttle's is, mostly into tiles, is our assumption.",
        other_shares=_with_tiles("small"),
    ),
    "suborbital": VehicleKind(
        "a rocket plane for a hop of minutes, without tiles",
        "shuttle",
        lacks=(*_FOR_ORBIT, "tiles", "thermal_control"),
        mission_hours=_TEN_MINUTES,
        source="The shares are the shuttle's. What it lacks and its mission are our assumptions, after the X-15.",
    ),
}


def check_kind(kind: str) -> str:
    """The name in KINDS that some text means, in any letter case."""
    name = kind.strip().lower()
    if name not in KINDS:
        hint = suggestion(name, KINDS)
        raise InputError(f"There is no kind of vehicle called {described(kind)}. There are: {', '.join(KINDS)}.{hint}")
    return name


def with_kind(case: Case, name: str) -> Case:
    """One vehicle with the inputs of a kind. It keeps its dry weight, which is shared out anew."""
    kind = KINDS[name]
    own_weights = {"weight": None, "held_dry_weight": None, "weight_factor": 1, "active": None}
    standard_profile = {milestone: FIELDS[milestone].default for milestone in MILESTONES}
    dry_weight = run(case)["dry_weight"] if case["mode"] else case["dry_weight"]
    case = restore(case, {"mode": 0, "dry_weight": dry_weight, **own_weights, **standard_profile})
    case = case.replace(weight_distribution=kind.distribution, mission_length=kind.mission_hours)
    if kind.lacks or kind.other_shares:
        case = case.replace(weight_share=kind.shares)
    return case if kind.crewed else case.replace(crew_size=0, passengers=0)


def replaced_weights(case: Case) -> list[str]:
    """A warning for someone who gives a kind to this case, if it has weights or shares of its own."""
    if case["mode"] or (any(map(is_typed, case["weight_share"])) and not kind_of(run(case))):
        return ["The kind's shares of the dry weight replace the subsystem weights that the case had."]
    return []


def of_kind(kind: str, case: Case | None = None) -> Case:
    """A vehicle with the subsystems, weight shares and mission profile of a kind. All are ordinary inputs.

    Args:
        kind: "orbiter", "booster", "capsule", "spaceplane" or "suborbital".
        case: One vehicle, which keeps its dry weight and its other inputs. By default, the 1996 default vehicle.

    Returns:
        The vehicle in mode 0. `replace` changes any of its inputs, such as the dry weight or a subsystem's share.

    Warns:
        UserWarning: If the case had subsystem weights of its own, which the kind replaces.

    >>> of_kind("booster").replace(dry_weight=60_000)["weight_share.wing_group"]
    0.0
    """
    case = Case() if case is None else case
    refuse_batch(case, "of_kind")
    changed = with_kind(case, check_kind(kind))
    for warning in replaced_weights(case):
        warn_user(warning)
    return changed


def kind_of(results: Results) -> str | None:
    """The kind whose subsystems and weight shares one vehicle has, if there is one."""
    if results.case["mode"]:
        return None
    matches = (name for name, kind in KINDS.items() if np.allclose(results["chosen_share"], [*kind.shares.values()]))
    return next(matches, None)


def share_when_added(key: str) -> float:
    """The weight share of a subsystem that is added to a kind: that of the first distribution which has it."""
    return next((shares[key] for shares in DISTRIBUTIONS.values() if shares[key]), ASSUMED_SHARE)
