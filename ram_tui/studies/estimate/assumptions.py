"""What an estimate assumes, how far each assumption moves it, and what its range leaves out."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.model.case import Case
from ram_tui.model.driver import survey
from ram_tui.model.labels import subsystem_words
from ram_tui.model.operations import Prepared
from ram_tui.model.results import Results
from ram_tui.model.wbs import SHUTTLE_ONLY
from ram_tui.review.movements import Movement, signed
from ram_tui.words import significant

LEFT_OUT = (
    "The range is the model's error on 27 aircraft. It leaves out the step from aircraft to spacecraft, which may be"
    " larger, and any error in the inputs."
)
CREWS_GROW = "Assumes crews grow with the work, so its error widens people more than turn."
_RECORDS_YEAR = 1995
_WATCHED = {"turn_time_days": "turn", "manpower": "people", "total_manhours": "manhours"}


class _Choice(NamedTuple):
    assumed: str
    otherwise: str
    changes: Mapping[str, Any]


def _choices(case: Case) -> Iterator[_Choice]:
    shifts, flights, year = case["shifts"], case["missions_per_year"], case["technology_year"]
    other = 3 if shifts < 3 else 1
    yield _Choice(f"{shifts:g} shift{'s' * (shifts != 1)} a day", f"With {other}", {"shifts": other})
    share = case["turn_time_proration"]
    other_share, words = (0, "If all can") if share else (0.2, "If 20% cannot")
    yield _Choice(f"{share:.0%} of the work cannot overlap", words, {"turn_time_proration": other_share})
    yield _Choice(f"crews for {significant(flights)} flights a year", "For half", {"missions_per_year": flights / 2})
    if year > _RECORDS_YEAR:
        yield _Choice(f"MTBMs grow until {year:g}", "If not", {"technology_year": _RECORDS_YEAR})
    if case["growth_mission"] != 1:
        yield _Choice(f"MTBMs grow over {case['growth_mission']:g} flights", "If not", {"growth_mission": 1})


def ranked_choices(nominal: Mapping[str, Results]) -> list[str]:
    """A sentence for each choice, the weightiest first, with what another would do to each way of operating."""
    found = []
    for assumed, otherwise, changes in _choices(next(iter(nominal.values())).case):
        try:
            others = [survey(results.case, changes, list(_WATCHED)).values for results in nominal.values()]
        except InputError:
            continue
        moves = [
            [
                Movement(name, one[name], float(other[name][0]))
                for one, other in zip(nominal.values(), others, strict=True)
            ]
            for name in _WATCHED
        ]
        moves = [pair for pair in moves if all(it.percent is not None for it in pair) and any(it.size for it in pair)]
        moves.sort(key=lambda pair: -max(it.factor for it in pair))
        effects = [f"{_WATCHED[pair[0].name]} {' or '.join(map(_percent, pair))}" for pair in moves[:2]]
        if effects:
            sentence = f"Assumes {assumed}. {otherwise}: {', '.join(effects)}."
            short = f"Assumes {assumed}. {otherwise}: {effects[0]}."
            found.append((max(it.factor for it in moves[0]), sentence if len(sentence) <= 80 else short))
    return [sentence for _, sentence in sorted(found, reverse=True)]


def _percent(movement: Movement) -> str:
    return f"{signed(round(movement.percent or 0))}%"


def basis_sentence(start: Prepared) -> str:
    return f"Refit equations, crews matched to the workload{', frozen tables released' * bool(start.released)}."


def standing(start: Prepared, aircraft_like: Results) -> Iterator[str]:
    """The assumptions that no input changes."""
    if start.released:
        yield f"These frozen tables are released, so that they follow the refit: {', '.join(start.released)}."
    yield "Only the weights drive the aircraft equations: length, span and the secondary variables have no effect."
    yield "The shuttle's records scale with each subsystem's weight, by the aircraft's slopes. No record tests that."
    if only := [subsystem_words(key, start.case) for key in SHUTTLE_ONLY if aircraft_like[f"active.{key}"]]:
        yield f"No aircraft has these, so they take the shuttle's records both times: {', '.join(only)}."
    yield CREWS_GROW
    yield "The shuttle-like range takes the aircraft's error, since one vehicle's records cannot measure their own."
    yield "The range holds the error of MTBMs, manhours and abort rates, not of removal rates or crew sizes."
