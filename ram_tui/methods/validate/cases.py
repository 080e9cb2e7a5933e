"""The report's aircraft as RAM cases, and what the report prints of its own validation (tables 22 and 23)."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import SECONDARY
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.records.aircraft import AIRCRAFT, DOUBTFUL, Aircraft
from ram_tui.model.regressions.weight import aircraft_weight

MODES = ("weight and size alone", "the printed weights", "the printed weights and design variables")
"""What RAM is given in each of its modes."""

DATA_YEAR = 1995
"""The technology year at which the equations get no technology growth."""

# fmt: off
DIMENSIONS = {
    "A-4E": (41, 28), "A-4F": (41, 28), "A-6E": (55, 53), "A-7D": (46, 39), "A-7E": (46, 39), "A-10A": (53, 58),
    "B-52G": (159, 185), "FB-111A": (74, 70), "F-106A": (71, 38), "F-111A": (74, 63), "F-111D": (74, 63),
    "F-111F": (74, 63), "F-4C": (58, 38), "F-4D": (58, 38), "F-4E": (63, 38), "F-5E": (48, 27), "F-14A": (63, 64),
    "F-15A": (64, 43), "F-15C": (64, 43), "F-16A": (49, 31), "F-16B": (49, 33), "F-18A": (56, 38), "C-130B": (98, 133),
    "C-130E": (98, 133), "C-130H": (98, 133), "KC-135A": (136, 131), "C-140A": (60, 54), "C-141B": (168, 160),
    "C-2A": (57, 81), "C-5A": (248, 223), "C-9A": (119, 93), "KC-10A": (182, 165), "E-2C": (58, 81), "EA-6B": (60, 53),
    "T-38A": (46, 25), "E-3A": (153, 146),
}
"""Length and span in feet, from general knowledge of these types. The report prints only the sum, which checks them."""
# fmt: on

NOT_PRINTED = {"E-3A": {"main_engines": 4}, "C-2A": {"sortie_hours": 2}}
"""Our values for inputs that a case needs and the report lacks. No comparison depends on the C-2A's sortie."""

RECORDED_AVIONICS = ("avionics_gnc", "avionics_health", "avionics_comm", "avionics_instruments")
"""The avionics that have work unit codes in the records. Displays and data processing have none."""

_WEIGHED = {
    "wing_weight": ("wing_group",),
    "tail_weight": ("tail_group",),
    "body_weight": ("body_group",),
    "gear_weight": ("landing_gear",),
    "controls_weight": ("surface_actuators",),
    "engine_weight": ("propulsion_main",),
    "apu_weight": ("power_apu",),
    "electrical_weight": ("electrical",),
    "hydraulic_weight": ("hydraulics",),
    "avionics_weight": RECORDED_AVIONICS,
    "ecs_weight": ("environmental_control", "life_support"),
}
_UNWEIGHED = ("personnel_provisions", "escape_system", "separation")
"""The report gives no weight for these subsystems, and no comparison depends on their weights."""
_LEAST_SHARE = 0.001


def find_aircraft(name: str) -> Aircraft:
    """The aircraft with this name, in any letter case and with or without the hyphen."""
    wanted = _letters(name)
    if exact := [aircraft for known, aircraft in AIRCRAFT.items() if _letters(known) == wanted]:
        return exact[0]
    near = [known for known in AIRCRAFT if wanted and _letters(known).startswith(wanted)]
    hint = f"Did you mean {' or '.join(near)}?" if near else f"They are {', '.join(AIRCRAFT)}."
    raise InputError(f"{quoted(name)} is none of the report's aircraft. {hint}")


def _letters(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).upper()


def design_of(aircraft: Aircraft) -> dict[str, float]:
    """The design values that are printed and credible, and the few that we supply."""
    printed = {name: value for name, value in aircraft.design.items() if (aircraft.name, name) not in DOUBTFUL}
    return printed | NOT_PRINTED.get(aircraft.name, {})


def estimated_inputs(aircraft: Aircraft) -> list[str]:
    """The inputs of mode 2 that bear on a comparison, but that RAM must estimate because the report lacks them."""
    wanted = [field.name for field in SECONDARY if field.name not in ("oxidizer_tanks", "fuel_tanks")]
    return [name for name in (*wanted, "engine_weight", "avionics_weight") if name not in design_of(aircraft)]


def case_of(aircraft: Aircraft, mode: int = 2) -> Case:
    """A case that flies the aircraft's mean sortie, with the subsystems that the report compares and no others."""
    design = design_of(aircraft)
    length = DIMENSIONS[aircraft.name][0]
    case = Case(
        {name: design.get(name, 0) for name in ("dry_weight", "crew_size", "passengers", "main_engines")},
        length=length,
        wing_span=design["length_plus_span"] - length,
        technology_year=DATA_YEAR,
        **_sortie(design["sortie_hours"]),
    )
    weights = _weights(case, design if mode else {})
    total = sum(weights.values())
    case = case.replace(weight_share={key: weights.get(key, 0) / total for key in SUBSYSTEMS.keys})
    if mode == 0:
        return case
    # The deleted avionics weigh 1 lb each, and count in the avionics weight.
    weights[AVIONICS[0]] -= len(AVIONICS) - len(RECORDED_AVIONICS)
    variables = {field.name: design[field.name] for field in SECONDARY if mode == 2 and field.name in design}
    return case.replace(variables, mode=mode, weight=weights, held_dry_weight=design["dry_weight"])


def _sortie(hours: float) -> dict[str, Any]:
    """The inputs of an aircraft's mean sortie.

    The sortie is flown as RAM's reentry, which has no space adjustment. The records count every action in it.
    """
    return {
        **dict.fromkeys(("pad_time", "boost_end", "ground_time", "pad_days", "pad_manpower"), 0),
        **dict.fromkeys(("orbit_start", "orbit_end"), 0.001),  # The Weibull divisor needs a time above 0.
        **dict.fromkeys(("ascent_hours", "ground_hours.landing_gear"), 0),
        **dict.fromkeys(("mission_end", "reentry_hours"), hours),
        "reentry_hours.landing_gear": 1,
        "inherent_fraction": 1,
    }


def _weights(case: Case, design: Mapping[str, float]) -> dict[str, float]:
    """The printed weights, or else those of RAM's aircraft equations. What is left goes to the unweighed subsystems."""
    estimated = dict(zip(SUBSYSTEMS.keys, Evaluation(case)(aircraft_weight).tolist(), strict=True))
    weights: dict[str, float] = {}
    for name, keys in _WEIGHED.items():
        whole = design.get(name) or sum(estimated[key] for key in (AVIONICS if keys is RECORDED_AVIONICS else keys))
        weights |= dict.fromkeys(keys, whole / len(keys))
    left = (case["dry_weight"] - sum(weights.values())) / len(_UNWEIGHED)
    return weights | dict.fromkeys(_UNWEIGHED, max(left, _LEAST_SHARE * case["dry_weight"]))


class Printed(NamedTuple):
    """A printed row of the report's validation, in flying hours between maintenance actions."""

    predicted: tuple[float, float, float]
    """By the 1992 model, in the modes that are now 0, 1 and 2."""
    observed: tuple[float, float]
    """October 1987 to March 1988, and April to September 1988."""

    @property
    def observed_year(self) -> float:
        """The observed MTBM of both half-years together, taken as equal in flying hours."""
        return 2 / sum(1 / half for half in self.observed)


WHOLE_AIRCRAFT = "all"

VALIDATION: Mapping[str, Mapping[str, Printed]] = {
    "F-16A": {
        "11/12": Printed((6.2, 7.8, 7.8), (7.4, 7.5)),
        "13": Printed((14.0, 14.2, 14.2), (11.4, 10.1)),
        "23": Printed((20.7, 19.2, 19.2), (20.2, 17.8)),
        "24": Printed((22.8, 37.0, 50.4), (23.4, 21.5)),
        "42/44": Printed((19.9, 17.3, 21.5), (16.6, 14.4)),
        "45": Printed((96.8, 84.9, 100.3), (58.7, 64.8)),
        "14": Printed((17.4, 14.1, 13.3), (13.7, 15.2)),
        "51-72": Printed((19.9, 16.1, 14.7), (16.4, 15.6)),
        "41/47": Printed((29.7, 29.7, 29.7), (36.0, 33.5)),
        "49/96": Printed((784, 1539, 1539), (493, 476)),
        "91-97": Printed((88.5, 88.5, 88.5), (117, 224)),
        WHOLE_AIRCRAFT: Printed((1.8, 1.9, 1.9), (1.8, 1.7)),
    },
    "C-141B": {
        "11/12": Printed((3.6, 1.3, 1.7), (2.7, 2.3)),
        "13": Printed((1.5, 3.6, 7.8), (6.8, 6.3)),
        "23": Printed((9.6, 9.6, 9.6), (3.3, 2.6)),
        "24": Printed((147, 60.7, 54.1), (41.5, 32.0)),
        "42/44": Printed((37.3, 46.1, 39.1), (8.9, 7.6)),
        "45": Printed((5.6, 5.6, 5.6), (15.6, 14)),
        "14": Printed((11.1, 3.1, 5.0), (4.9, 4.5)),
        "51-72": Printed((1.7, 1.8, 1.7), (4.0, 3.2)),
        "41/47": Printed((16.6, 16.6, 16.6), (10.7, 9.9)),
        "49/96": Printed((210, 50.1, 50.1), (30.8, 23.3)),
        "91-97": Printed((120.7, 120.8, 120.8), (96.7, 87.0)),
        WHOLE_AIRCRAFT: Printed((0.50, 0.43, 0.52), (0.57, 0.48)),
    },
}
"""The report's validation, by aircraft and work unit code. It does not print the inputs of these runs."""

DOUBTFUL_RECORDS = {
    ("C-141B", "42/44"): "its count of lighting actions repeats the F-4C's, and table 23 has 8.9 and 7.6 h",
    ("KC-10A", "42/44"): "it has no count of lighting actions",
    ("KC-135A", "41/47"): "its count of air conditioning actions repeats the C-130H's",
}
"""Observed MTBMs of appendix H that are probably too long. They are kept as printed."""

NAVY = ("A-4E", "A-4F", "A-6E", "A-7E", "F-14A", "F-18A", "C-2A", "E-2C", "EA-6B")
"""We compare only the MTBM of their flight controls. Appendix H also has their electrical and ECS records, but the
Navy counted its maintenance actions differently."""
