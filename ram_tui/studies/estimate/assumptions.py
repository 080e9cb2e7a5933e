"""What an estimate assumes, what another choice would do, what its work rests on, and what its range leaves out."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.model.driver import survey
from ram_tui.model.equations.maintenance import on_shuttle_schedule
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS, is_typed
from ram_tui.model.inputs.wbs import SHUTTLE_ONLY, SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.model.operations import Prepared
from ram_tui.model.records.shuttle import ORBITER
from ram_tui.model.refit.coefficients import LAWS
from ram_tui.model.refit.systems import SYSTEM_OF
from ram_tui.model.results import Results, evaluation_of
from ram_tui.review.movements import Movement
from ram_tui.words import significant

GOAL_AND_EXPERIENCE = (
    "Shuttle-like is experience: it takes the shuttle's records of repairs and inspections. Aircraft-like is a goal:"
    " no rocket has kept up such a turn."
)
LEFT_OUT = (
    "The range is the model's error on 27 aircraft. It leaves out the step from aircraft to spacecraft, which may be"
    " larger, and any error in the inputs."
)
_RECORDS_YEAR = 1995
_WATCHED = {
    "turn_time_days": "{} workdays",
    "manpower": "{} people",
    "all_manhours": "{} manhours",
    "mission_reliability": "reliability {}",
}
_EFFECTS_SHOWN = 2
_LEAST_EFFECT = 0.005
"""A result that moves by less than this share of itself counts as unchanged."""


class Choice(NamedTuple):
    """One assumption, and what an alternative to it would do."""

    assumed: str
    """A whole sentence."""
    alternative: str
    """The start of a sentence, such as "With one shift"."""
    effects: Mapping[str, str]
    """For each way of operating, the results that would move most, such as "199 workdays, 625 people"."""


def _alternatives(case: Case) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Each assumption, an alternative in words, and the inputs that make that alternative."""
    shifts, team, year = case["shifts"], case["team_size"], case["technology_year"]
    if shifts == FIELDS["shifts"].assumed:
        yield "Work goes on for three shifts a day, unless the case sets them.", "With one shift", {"shifts": 1}
    elif shifts > 1:
        yield f"Work goes on for {shifts:g} shifts a day.", "With one shift", {"shifts": 1}
    else:
        yield "Work goes on for one shift a day.", "With three shifts", {"shifts": 3}

    origin = ", as calibrated on the shuttle" if team == FIELDS["team_size"].default else ""
    yield (
        f"A team of up to {significant(team)} works on each shift{origin}.",
        f"With {significant(2 * team)}",
        {"team_size": 2 * team},
    )

    assumed_rates = [key for key in SUBSYSTEMS.keys if not is_typed(case[f"technology_growth.{key}"])]
    if year > _RECORDS_YEAR and assumed_rates:
        pace = "half the" if case["uncertain_growth"] else "the full"
        no_growth = {"technology_growth": dict.fromkeys(assumed_rates, 0)}
        yield f"MTBMs grow until {year:g}, at {pace} 1996 rates.", "With no growth", no_growth
    if case["growth_mission"] != 1:
        yield f"MTBMs grow over {case['growth_mission']:g} flights.", "If they do not", {"growth_mission": 1}

    of_shuttle = {name: ORBITER[name] for name in ("integration_days", "pad_days")}
    days = sum(case[name] for name in of_shuttle)
    yield (
        f"Integration and the pad take {significant(days)} {'day' if days == 1 else 'days'}.",
        f"With the shuttle's {sum(of_shuttle.values())}",
        of_shuttle,
    )

    if case["air_aborts_only"]:
        yield "Scrubs on the ground do not count as aborts.", "If they do", {"air_aborts_only": 0}
    else:
        yield "Scrubs on the ground count as aborts.", "If they do not", {"air_aborts_only": 1}


def choices(plain_runs: Mapping[str, Results]) -> list[Choice]:
    """The assumptions that an input can change, each with the effect of an alternative on each way of operating."""
    found = []
    for assumed, alternative, changes in _alternatives(next(iter(plain_runs.values())).case):
        effects = {way: _effects(results, changes) for way, results in plain_runs.items()}
        found.append(Choice(assumed, alternative, effects))
    return found


def _effects(results: Results, changes: Mapping[str, Any]) -> str:
    try:
        changed = survey(results.case.replace(changes), {}, list(_WATCHED)).values
    except InputError:
        return "no answer"
    movements = [Movement(name, results[name], float(changed[name][0])) for name in _WATCHED]
    moved = [it for it in movements if it.size >= _LEAST_EFFECT]
    largest = sorted(moved, key=lambda it: -it.factor)[:_EFFECTS_SHOWN]
    return ", ".join(_WATCHED[it.name].format(significant(it.after)) for it in moved if it in largest) or "no change"


def basis_sentence(start: Prepared) -> str:
    released = " The file's frozen tables are released." if start.released else ""
    return f"The estimate takes the refit equations, and one team on each vehicle.{released}"


def reliability_sentence(case: Case) -> str:
    scrubs = "are not counted" if case["air_aborts_only"] else "count as aborts"
    return f"Mission reliability is the chance of no abort, and scrubs on the ground {scrubs}. It is no safety figure."


def shortest_turn_sentences(plain_runs: Mapping[str, Results]) -> list[str]:
    """A sentence if the work is so little that the turn no longer follows it. `plain_runs` go by their headings."""
    ways = [way for way, results in plain_runs.items() if results["hangar_time"] <= results["workday_hours"] * 1.000001]
    if not ways:
        return []
    return [
        f"{' and '.join(ways).capitalize()}, the work fits into one workday. The turn is then the shortest that RAM"
        " can give, and its narrow range is no sign of certainty."
    ]


def growth_sentences(case: Case) -> list[str]:
    """What the range assumes of technology growth, if it assumes anything."""
    some_assumed = not all(map(is_typed, case["technology_growth"]))
    if not (case["uncertain_growth"] and some_assumed and case["technology_year"] > _RECORDS_YEAR):
        return []
    return [
        "The range draws technology growth from none to the full 1996 rates. That is an assumption: our records show"
        " no growth. Typed rates count in full."
    ]


def standing(start: Prepared, aircraft_like: Results) -> Iterator[str]:
    """The assumptions that no input changes."""
    if start.released:
        yield f"These frozen tables are released, so that they follow the refit: {', '.join(start.released)}."
    yield "Only the weights drive the aircraft equations: length, span and the secondary variables have no effect."
    yield (
        "The shuttle's records scale with each subsystem's weight, by the aircraft's slopes, and its scheduled work on"
        " engines with their number. No record tests that."
    )
    if only := [subsystem_words(key, start.case) for key in SHUTTLE_ONLY if aircraft_like[f"active.{key}"]]:
        yield (
            f"No aircraft has these subsystems: {', '.join(only)}. Aircraft-like, they keep the shuttle's failures, but"
            " take an aircraft's share of scheduled work."
        )
    yield "Both ways of operating take the aircraft's abort rates, because the shuttle's records have none."
    yield "The shuttle-like range takes the aircraft's error, since one vehicle's records cannot measure their own."
    yield (
        "The range holds the error of MTBMs, manhours and abort rates. It does not hold that of removal rates, phase"
        " inspections or the size of the team."
    )


EVIDENCE = {
    "fitted": "Equations fitted to 27 aircraft",
    "borrowed": "Borrowed, untested equations",
    "shuttle": "The shuttle's records",
    "typed": "Typed values",
}
"""A borrowed equation takes its level from two aircraft or from the 1996 program, because the records allow no fit."""

_TYPED_BY = {"mtbm": ("base_mtbm", "specified_reliability", "mission_mtbm"), "manhours": ("base_manhours",)}


def evidence_shares(results: Results) -> dict[str, float]:
    """The share of one vehicle's manhours, with phase inspections, that rests on each kind of evidence.

    Unscheduled work is the product of two figures, so half of it counts for the source of the MTBM and half for that
    of the manhours per action. Scheduled work that is a share of the unscheduled counts as that does.
    """
    case, hours = results.case, dict.fromkeys(EVIDENCE, 0.0)
    unscheduled, scheduled = results["unscheduled_manhours"], results["scheduled_manhours"] * results["active"]
    has_own_schedule = evaluation_of(results)(on_shuttle_schedule)
    for position, key in enumerate(SUBSYSTEMS.keys):
        predicted = unscheduled[position]
        if is_typed(case[f"scheduled_manhours.{key}"]):
            hours["typed"] += scheduled[position]
        elif has_own_schedule[position] and case["scheduled_method"] == "equations":
            hours["typed" if is_typed(case[f"shuttle_scheduled_manhours.{key}"]) else "shuttle"] += scheduled[position]
        else:
            predicted += scheduled[position]
        for measure in _TYPED_BY:
            hours[_source(results, key, measure)] += predicted / 2
    hours["typed" if is_typed(case["inspection_hours"]) else "borrowed"] += results["inspection_manhours"]
    whole = sum(hours.values())
    return {kind: float(part / whole) if whole else 0.0 for kind, part in hours.items()}


def _source(results: Results, key: str, measure: str) -> str:
    """The kind of evidence behind a subsystem's MTBM, or behind its manhours per action."""
    case = results.case
    if any(is_typed(case[f"{name}.{key}"]) for name in _TYPED_BY[measure]):
        return "typed"
    if case[f"source.{key}"] != "aircraft":
        return "typed" if is_typed(case[f"shuttle_{measure}.{key}"]) else "shuttle"
    *_, origin = LAWS[measure][SYSTEM_OF[key]]
    return "fitted" if origin == "fit" else "borrowed"
