"""The Navy's systems as RAM's subsystems, and its hours between failures as RAM's MTBM."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ram_tui.errors import InputError
from ram_tui.methods.estimates import Override, roll_up, shared_out
from ram_tui.methods.navy.documents import remarks
from ram_tui.methods.navy.prediction import Prediction, SystemPrediction
from ram_tui.model.inputs.wbs import AVIONICS, STRUCTURE, SUBSYSTEMS
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Table
from ram_tui.words import Label, capitalised, member_words

MOST_ACTIONS_PER_FAILURE = 1000
SORTIE_HOURS = (0.1, 100)

SUBSYSTEMS_OF: Mapping[str, tuple[str, ...]] = {
    "11": STRUCTURE,
    "12": ("body_group",),
    "13": ("landing_gear",),
    "14": ("surface_actuators",),
    **dict.fromkeys(["20", "22", "23", "27"], ("propulsion_main",)),
    "24": ("power_apu",),
    "29": ("propulsion_mps",),
    "41": ("environmental_control",),
    **dict.fromkeys(["42", "44"], ("electrical",)),
    "45": ("hydraulics",),
    "46": ("tanks_lox", "tanks_lh2"),
    "47": ("life_support",),
    **dict.fromkeys(["49", "96"], ("personnel_provisions",)),
    "51": ("avionics_instruments",),
    **dict.fromkeys(["56", "57", "71", "72"], ("avionics_gnc",)),
    **dict.fromkeys(["61", "62", "63", "64", "65", "66", "67", "69"], ("avionics_comm",)),
    "91": ("parachutes", "escape_system"),
    "93": ("parachutes",),
    "97": ("escape_system", "separation"),
}
"""The RAM subsystems over which each Navy system is spread, by its code.

RAM's own equations come from the same work unit codes, but for those matched BY_LIKENESS. Rotors, telemetry, weapons,
countermeasures and cameras have no subsystem.
"""
BY_LIKENESS = ("29", "56", "57", "65", "67", "69", "93")


@dataclass(frozen=True)
class Match:
    """Some systems beside the subsystems that they correspond to.

    The MTBMs are in the terms of RAM's `base_mtbm`: for one engine, for landing gear in missions, and before
    calibration, growth and the space adjustment.
    """

    systems: Sequence[SystemPrediction]
    own: Mapping[str, float]
    """RAM's MTBM for each subsystem, from its aircraft equation or shuttle value."""
    hours: float | None
    """Between failures of the systems together, or of one engine. None while one of them has no result."""
    mtbm: float | None
    """Of the subsystems together. None without the hours, the ratio or, for landing gear, the length of a sortie."""

    @property
    def own_mtbm(self) -> float:
        return roll_up(self.own.values())

    @property
    def shares(self) -> dict[str, float]:
        """A `base_mtbm` for each subsystem. They keep RAM's proportions, and together give `mtbm`."""
        return {} if self.mtbm is None else shared_out(self.mtbm, self.own)


def to_mtbm(hours_between_failures: float, ratio: float) -> float:
    """Hours between maintenance actions, given the `ratio` of all maintenance actions to failures."""
    _check(ratio, None)
    return hours_between_failures / ratio


def matches(
    prediction: Prediction, results: Results, ratio: float | None = None, sortie_hours: float | None = None
) -> list[Match]:
    """Each correspondence for which the aircraft has a system and the case a subsystem.

    `sortie_hours` is the length of the aircraft's mean flight, which turns the landing gear's hours into missions.
    """
    _check(ratio, sortie_hours)
    found = []
    for codes, subsystems in _groups(prediction, results):
        systems = [prediction.systems[code] for code in codes]
        own = {key: results[f"source_mtbm.{key}"] for key in subsystems}
        known = [system.hours for system in systems if system.hours is not None]
        hours = roll_up(known) if len(known) == len(systems) else None
        if hours and "propulsion_main" in own:
            engines = prediction.values.get("engines")
            hours = hours * engines.number if engines else None
        unit_hours = sortie_hours if "landing_gear" in own else 1
        mtbm = to_mtbm(hours, ratio) / unit_hours if hours and ratio and unit_hours else None
        found.append(Match(systems, own, hours, mtbm))
    return found


def beside_ram(
    prediction: Prediction, results: Results, ratio: float | None = None, sortie_hours: float | None = None
) -> Table:
    """The table of the Navy's systems beside RAM's subsystems."""
    found = matches(prediction, results, ratio, sortie_hours)
    rows: list[list[Cell]] = [[_label(each), each.hours, each.mtbm, each.own_mtbm, _remarks(each)] for each in found]
    figures = [Column(heading, "h", digits=4) for heading in ("Navy MFHBF", "Navy MTBM", "RAM MTBM")]
    columns = [Column("Subsystems (Navy systems)"), *figures, Column("Remarks")]
    return Table("Beside RAM", columns, rows, notes=list(_notes(ratio, sortie_hours)))


def _check(ratio: float | None, sortie_hours: float | None) -> None:
    if ratio is not None and not 1 <= ratio <= MOST_ACTIONS_PER_FAILURE:
        raise InputError(
            f"The ratio is maintenance actions per failure. It must be from 1 to {MOST_ACTIONS_PER_FAILURE}, "
            "since every failure is also a maintenance action."
        )
    if sortie_hours is not None and not SORTIE_HOURS[0] <= sortie_hours <= SORTIE_HOURS[1]:
        raise InputError("The length of a sortie must be from {:g} to {:g} hours.".format(*SORTIE_HOURS))


def _groups(prediction: Prediction, results: Results) -> list[tuple[list[str], list[str]]]:
    """The codes and the subsystems of each match. Systems that share a subsystem fall into one."""
    merged = dict.fromkeys(AVIONICS, AVIONICS[0]) if results["aggregate_avionics"] else {}
    groups: list[tuple[set[str], set[str]]] = []
    for code in prediction.systems:
        homes = (merged.get(key, key) for key in SUBSYSTEMS_OF.get(code, ()))
        codes, keys = {code}, {key for key in homes if results[f"active.{key}"]}
        for other in [group for group in groups if group[1] & keys]:
            groups.remove(other)
            codes, keys = codes | other[0], keys | other[1]
        if keys:
            groups.append((codes, keys))
    return sorted((sorted(codes), sorted(keys, key=SUBSYSTEMS.keys.index)) for codes, keys in groups)


def _label(match: Match) -> str:
    codes = " ".join(system.equation.code for system in match.systems)
    return Label(
        f"{', '.join(match.own)} ({codes})", capitalised(f"{', '.join(map(member_words, match.own))} ({codes})")
    )


def weaknesses(match: Match) -> list[str]:
    """What weakens the equations behind a match's result."""
    used = [system for system in match.systems if match.hours and system.status == "predicted"]
    extrapolated = any(system.extrapolated or system.range_remark for system in used)
    return ["extrapolated"] * extrapolated + ["doubtful"] * any(system.equation.doubt for system in used)


def _remarks(match: Match) -> str:
    lacking = [system.equation.code for system in match.systems if system.hours is None]
    applies = {
        f"no result for {' '.join(lacking)}": bool(lacking),
        "one engine": "propulsion_main" in match.own,
        "MTBMs in missions": "landing_gear" in match.own,
    }
    return "; ".join([*(remark for remark, holds in applies.items() if holds), *weaknesses(match)])


def _notes(ratio: float | None, sortie_hours: float | None) -> Iterator[str]:
    if ratio is None:
        yield "The Navy MTBM needs your ratio of maintenance actions to failures. The report gives none."
    else:
        yield f"Navy MTBM = MFHBF / {ratio:g}, your ratio of maintenance actions to failures."
        if sortie_hours is None:
            yield "RAM counts the landing gear in missions, so its Navy MTBM needs the hours of a sortie."
        else:
            yield f"The landing gear's is also divided by your {sortie_hours:g} hours a sortie."
    yield "The subsystems in one row are taken together, and so are the systems."
    yield "RAM's MTBM is that of its aircraft equation or shuttle value, before calibration, growth and space factors."
    yield f"The report does not mention RAM. Systems {', '.join(BY_LIKENESS)} are matched by likeness alone."


def overrides(
    prediction: Prediction, ratio: float, sortie_hours: float | None, results: Results, subsystem: str
) -> list[Override]:
    """The MTBM of the subsystem, and of the others that share its Navy systems."""
    match = next((each for each in matches(prediction, results, ratio, sortie_hours) if subsystem in each.own), None)
    if match is None:
        raise InputError(f"No Navy system of this aircraft corresponds to {subsystem}.")
    if match.hours is None:
        reasons = [_lack(system) for system in match.systems if system.hours is None] or ["engines is not given"]
        raise InputError(f"There is no Navy estimate for {subsystem} yet: {'; '.join(reasons)}.")
    if match.mtbm is None:
        raise InputError("RAM counts the landing gear in missions, so its MTBM needs the hours of a sortie.")
    codes = " ".join(each.equation.code + "(own figure)" * (each.status == "given") for each in match.systems)
    said = [
        f"Navy baseline (Vought, 1980), {prediction.aircraft.wing} wing, {codes}: MFHBF {match.hours:.5g} h",
        *weaknesses(match),
        f"{ratio:g} actions a failure",
        f"{sortie_hours:g} h a sortie" if "landing_gear" in match.own else "",
        f"shared among {len(match.own)} subsystems" if len(match.own) > 1 else "",
    ]
    return [Override("base_mtbm", key, mtbm, ", ".join(filter(None, said))) for key, mtbm in match.shares.items()]


def _lack(system: SystemPrediction) -> str:
    why = f"lacks {', '.join(system.missing)}" if system.missing else f"({remarks(system)})"
    return f"system {system.equation.code} {why}"
