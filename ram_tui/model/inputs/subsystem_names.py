"""What people call the subsystems and their groups: a key, a WBS number, a 1996 label or a plain name."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.wbs import (
    AGGREGATED_AVIONICS_LABEL,
    AVIONICS,
    GROUP_MEMBERS,
    GROUPS,
    POWER,
    RECOVERY,
    STRUCTURE,
    SUBSYSTEMS,
    THERMAL,
)
from ram_tui.words import member_words

Members = tuple[str, ...]
"""The keys of the subsystems that a name stands for: one, or those of a group. Empty for an unknown name."""

_OTHER_NAMES = {
    "tail_group": "empennage, vertical tail, fin",
    "body_group": "fuselage",
    "tanks_lox": "LOX tank, LO2 tank, oxidizer tank",
    "tanks_lh2": "LH2 tank, fuel tank",
    "tiles": "TPS tiles",
    "thermal_control": "TCS",
    "purge_vent_drain": "PVD",
    "landing_gear": "gear, undercarriage, main gear, nose gear, main landing gear, nose landing gear, landing legs",
    "propulsion_main": "engines",
    "propulsion_rcs": "reaction control",
    "propulsion_oms": "orbital maneuvering, orbital manoeuvring",
    "propulsion_mps": "MPS, main propellant feed",
    "power_apu": "auxiliary power unit",
    "power_battery": "battery",
    "electrical": "electrical distribution, electrical conversion and distribution, wiring",
    "hydraulics": "pneumatics, hydraulic conversion and distribution",
    "surface_actuators": "surface controls, control surface actuators",
    "avionics_gnc": "GN&C, GNC, guidance navigation and control",
    "avionics_health": "health monitoring",
    "avionics_comm": "communications, comms, communications and tracking",
    "avionics_displays": "displays and controls",
    "avionics_instruments": "instrumentation",
    "avionics_data": "data processing",
}
_GROUP_NAMES = {
    STRUCTURE: "structure, airframe",
    GROUP_MEMBERS["tanks"]: "tanks, propellant tanks",
    THERMAL: "thermal, thermal protection, TPS, IEP, induced environment protection",
    POWER: "power, prime power",
    GROUP_MEMBERS["power"]: "electrical power",
    AVIONICS: "aggregated avionics",
    ("environmental_control", "life_support"): "ECLSS",
    RECOVERY: "recovery, recovery and auxiliary, rec & aux",
}
_FILLERS = ("and", "group", "system", "subsystem", "sys")
_NUMBERED = re.compile(r"(?:wbs ?)?([0-9]{1,3}(?:[.,](?:[0-9]+|xx?\b))*)[.):]?(?:[\s-]+|$)", re.IGNORECASE)
_LONGEST = 200


def split_number(text: str) -> tuple[str, str]:
    """The WBS number and the words of a name such as "3.10 TANKS-LOX". Either may be empty."""
    found = _NUMBERED.match(text[:_LONGEST])
    return (found[1], text[found.end() :]) if found else ("", text)


def _spelling(name: str) -> str:
    """A name without what does not tell subsystems apart: letter case, punctuation, plurals and the order of words."""
    words = (word.removesuffix("s") if len(word) > 3 else word for word in re.findall(r"[^\W_]+", name.casefold()))
    return " ".join(sorted(word for word in words if word not in _FILLERS))


def _standard_names() -> Iterator[tuple[str, Members]]:
    """Each name with its members. Of two that are spelt alike, the later counts."""
    for key, label in zip(GROUPS.keys, GROUPS.labels, strict=True):
        yield from ((name, GROUP_MEMBERS[key]) for name in (key, label))
    for members, names in _GROUP_NAMES.items():
        yield from ((name, members) for name in names.split(", "))
    for key, label in zip(SUBSYSTEMS.keys, SUBSYSTEMS.labels, strict=True):
        others = _OTHER_NAMES[key].split(", ") if key in _OTHER_NAMES else []
        yield from ((name, (key,)) for name in (split_number(label)[1], key, *others, member_words(key)))


def wbs_number(key: str) -> str:
    return split_number(SUBSYSTEMS.labels[SUBSYSTEMS.index[key]])[0]


def as_in_case(members: Members, case: Case) -> Members:
    """Some subsystems as a case has them. If it aggregates its avionics, the first of those stands for all six."""
    return AVIONICS[:1] if case["aggregate_avionics"] and members and members[0] in AVIONICS else members


class SubsystemNames:
    """The names that a table may use for the subsystems of one case, which may have renamed some."""

    def __init__(self, case: Case) -> None:
        self._is_aggregated = bool(case["aggregate_avionics"])
        own = [(split_number(name)[1], (key,)) for key, name in zip(SUBSYSTEMS.keys, case["name"], strict=True) if name]
        self._names = {_spelling(name): (name, members) for name, members in (*own, *_standard_names())}
        self._names.pop("", None)

    def by_words(self, words: str) -> Members:
        return self._names.get(_spelling(words[:_LONGEST]), ("", ()))[1]

    def by_number(self, number: str) -> Members:
        """The subsystems under a WBS number. A spreadsheet drops its zeros, so 3.1 is 3.10, and 13 is all of 13.xx."""
        found = re.fullmatch(r"0?([0-9]{1,2})(?:[.,]([0-9]?)0*|\.(xx?))?\.?", number.strip(), re.IGNORECASE)
        if not found:
            return ()
        family = [key for key in SUBSYSTEMS.keys if wbs_number(key).startswith(f"{found[1]}.")]
        tenths = found[2] or "0"
        exact = [key for key in family if wbs_number(key).endswith(f".{tenths}0") and not found[3]]
        return tuple(exact or (family if tenths == "0" else []))

    def nearest(self, words: str) -> list[str]:
        """The known names that are most like an unknown one, each for other subsystems."""
        spelling = _spelling(words[:_LONGEST])
        shared = [known for known in self._names if {*known.split()} & {*spelling.split()}]
        near = get_close_matches(spelling, self._names, 6) + get_close_matches(spelling, shared, 6, 0)
        by_members: dict[Members, str] = {}
        for name, members in map(self._names.__getitem__, near or get_close_matches(spelling, self._names, 6, 0)):
            by_members.setdefault(members, name.replace("_", " "))
        return [*by_members.values()][:3]

    def row_name(self, key: str) -> str:
        """The name under which RAM writes a subsystem's row."""
        if self._is_aggregated and key in AVIONICS:
            return AGGREGATED_AVIONICS_LABEL
        return SUBSYSTEMS.labels[SUBSYSTEMS.index[key]]
