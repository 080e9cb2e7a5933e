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

RAM's own equations come from the same work unit codes, except for the systems in BY_LIKENESS. Rotors, telemetry,
weapons, countermeasures and cameras have no subsystem.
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
    """The hours between failures of the systems together, or of one engine. None if a system has no result."""
    mtbm: float | None
    """The MTBM of the subsystems together. It needs the hours, the ratio and, for landing gear, the sortie hours."""


def matches(
    prediction: Prediction, results: Results, ratio: float | None = None, sortie_hours: float | None = None
) -> list[Match]:
    """Pair the systems that the aircraft has with the subsystems that the case has.

    `ratio` is the number of maintenance actions for each failure. `sortie_hours` is the length of the aircraft's mean
    flight, which turns the landing gear's hours into missions.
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
        mtbm = hours / ratio / unit_hours if hours and ratio and unit_hours else None
        found.append(Match(systems, own, hours, mtbm))
    return found


def beside_ram(
    prediction: Prediction, results: Results, ratio: float | None = None, sortie_hours: float | None = None
) -> Table:
    """The table of the Navy's systems beside RAM's subsystems."""
    found = matches(prediction, results, ratio, sortie_hours)
    rows: list[list[Cell]] = [
        [_label(each), each.hours, each.mtbm, roll_up(each.own.values()), "; ".join(_remarks(each))] for each in found
    ]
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
        its_keys = (merged.get(key, key) for key in SUBSYSTEMS_OF.get(code, ()))
        codes, keys = {code}, {key for key in its_keys if results[f"active.{key}"]}
        for other in [group for group in groups if group[1] & keys]:
            groups.remove(other)
            codes, keys = codes | other[0], keys | other[1]
        if keys:
            groups.append((codes, keys))
    return sorted((sorted(codes), sorted(keys, key=SUBSYSTEMS.keys.index)) for codes, keys in groups)


def _label(match: Match) -> str:
    codes = " ".join(system.equation.code for system in match.systems)
    words = capitalised(", ".join(map(member_words, match.own)))
    return Label(f"{', '.join(match.own)} ({codes})", f"{words} ({codes})")


def _weaknesses(match: Match) -> Iterator[str]:
    used = [system for system in match.systems if match.hours and system.status == "predicted"]
    if any(system.extrapolated or system.range_remark for system in used):
        yield "extrapolated"
    if any(system.equation.doubt for system in used):
        yield "doubtful"


def _remarks(match: Match) -> Iterator[str]:
    if lacking := [system.equation.code for system in match.systems if system.hours is None]:
        yield f"no result for {' '.join(lacking)}"
    if "propulsion_main" in match.own:
        yield "one engine"
    if "landing_gear" in match.own:
        yield "MTBMs in missions"
    yield from _weaknesses(match)


def _notes(ratio: float | None, sortie_hours: float | None) -> Iterator[str]:
    if ratio is None:
        yield "The Navy MTBM needs your ratio of maintenance actions to failures. The report gives none."
    else:
        yield f"Navy MTBM = MFHBF / {ratio:g}, your ratio of maintenance actions to failures."
        if sortie_hours is None:
            yield "RAM counts the landing gear in missions, so its Navy MTBM needs the hours of a sortie."
        else:
            yield f"The landing gear's MTBM is also divided by your {sortie_hours:g} hours a sortie, to give missions."
    yield "Where a row has several subsystems or systems, its figures are for all of them together."
    yield "RAM's MTBM is that of its aircraft equation or shuttle value, before calibration, growth and space factors."
    yield (
        "The pairing with RAM's subsystems is ours. It follows the work unit codes, except that systems"
        f" {', '.join(BY_LIKENESS)} are paired with the subsystem that is most like them."
    )


def overrides(
    prediction: Prediction, ratio: float, sortie_hours: float | None, results: Results, subsystem: str
) -> list[Override]:
    """The MTBM of the subsystem, and of the others that share its Navy systems."""
    match = next((each for each in matches(prediction, results, ratio, sortie_hours) if subsystem in each.own), None)
    if match is None:
        raise InputError(f"No Navy system of this aircraft corresponds to {subsystem}.")
    if match.hours is None:
        reasons = [_why_no_result(system) for system in match.systems if system.hours is None] or [
            "engines is not given"
        ]
        raise InputError(f"There is no Navy estimate for {subsystem} yet: {'; '.join(reasons)}.")
    if match.mtbm is None:
        raise InputError("RAM counts the landing gear in missions, so its MTBM needs the hours of a sortie.")
    codes = " ".join(
        f"{each.equation.code}(own figure)" if each.status == "given" else each.equation.code for each in match.systems
    )
    origin = [
        f"Navy baseline (Vought, 1980), {prediction.aircraft.wing} wing, {codes}: MFHBF {match.hours:.5g} h",
        *_weaknesses(match),
        f"{ratio:g} actions a failure",
    ]
    if "landing_gear" in match.own:
        origin.append(f"{sortie_hours:g} h a sortie")
    if len(match.own) > 1:
        origin.append(f"shared among {len(match.own)} subsystems")
    shares = shared_out(match.mtbm, match.own)
    return [Override("base_mtbm", key, mtbm, ", ".join(origin)) for key, mtbm in shares.items()]


def _why_no_result(system: SystemPrediction) -> str:
    why = f"lacks {', '.join(system.missing)}" if system.missing else f"({remarks(system)})"
    return f"system {system.equation.code} {why}"
