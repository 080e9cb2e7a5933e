"""The differences between concepts in plain words: which is easier to operate, by how much, and why."""

import math
from collections.abc import Mapping

from ram_tui.studies.estimate.cost import figure_of
from ram_tui.studies.estimate.differences import TOO_CLOSE, WORK, Change, Difference
from ram_tui.words import capitalised, significant

_SUBJECTS = {
    "turn_time_days": "The turn in workdays",
    "mission_reliability": "The reliability",
    "manpower": "The number of people",
    "fleet_size": "The fleet",
    "total_spares": "The number of spares",
    "cost_per_flight": "The cost of a flight",
    "cost_per_year": "The cost of a year",
}
"""If the work is the same, a verdict speaks of the first of these that changes."""
_WATCHED = {"turn_time_days": "turn time", "mission_reliability": "reliability", "cost_per_flight": "cost"}
"""A verdict also names these, if they clearly go another way."""


def verdict(difference: Difference) -> str:
    """How one concept compares with another, in a few sentences."""
    changed = [name for name in (WORK, *_SUBJECTS) if any(difference.changes.get(name, ()))]
    if not changed:
        return "No change in the main results."
    judged = changed[0]
    outcome, others = difference.outcome(judged), _exceptions(difference, judged)
    if judged == WORK:
        lead = TOO_CLOSE if outcome == TOO_CLOSE else outcome.replace("better", "easier").replace("worse", "harder")
        where = [words for words, _ in difference.main_causes(WORK)]
        mostly = f" It differs most in {_and(where)}." if where else ""
        return f"{capitalised(lead)}: {_work_words(difference.ratio(WORK))}.{others}{mostly}"
    before, after = (figure_of(judged, results[judged]).words for results in difference.plain_runs)
    move = f"goes from {before} to {after}" if before != after else f"stays near {before}"
    return f"The same work. {_SUBJECTS[judged]} {move}, which is {outcome}.{others}"


def _exceptions(difference: Difference, judged: str) -> str:
    """Sentences on the results that are clearly better or worse, unless the `judged` result is so too."""
    outcomes = {words: difference.outcome(name) for name, words in _WATCHED.items() if name in difference.changes}
    sentences = []
    for outcome in ("worse", "better"):
        results = [words for words in outcomes if outcomes[words] == outcome]
        if results and outcome != difference.outcome(judged):
            sentences.append(f" But it is {outcome} in {_and(results)}.")
    return "".join(sentences)


def easiest(leader: str, against: Mapping[str, Difference]) -> str:
    """The end of a sentence on the vehicle with the least work. `against` sets it beside each other, the next first."""
    close = [name for name, difference in against.items() if difference.outcome(WORK) != "better"]
    if close:
        beaten = [name for name in against if name not in close]
        clear = f" But {leader} is easier to operate than {_and(beaten)}." if beaten else ""
        return f"it is too close to call between {_and([leader, *close])}.{clear}"
    runner_up = next(iter(against))
    rank = "the easiest" if len(against) > 1 else "easier"
    margin = _more_or_less(against[runner_up].ratio(WORK).plain_run, " work")
    return f"{leader} is {rank} to operate. Against {runner_up}, it needs {margin} a flight."


def best_what_if(vehicle: str, what_ifs: Mapping[str, Difference]) -> str:
    """The end of a sentence on the what-if that leaves the least work."""
    ratios = {name: difference.ratio(WORK) for name, difference in what_ifs.items()}
    best = min(ratios, key=lambda name: ratios[name].plain_run)
    if not ratios[best].plain_run < 1:
        return f"no what-if needs less work than {vehicle}."
    most = " saves the most: it" if len(ratios) > 1 else ""
    return f"{best}{most} needs {_work_words(ratios[best])}."


def _and(names: list[str]) -> str:
    """Some names in a sentence, the last after "and"."""
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _percent(ratio: float) -> str:
    """How far a ratio is from 1, in percent. Only a ratio of 0 is 100% less."""
    percent = 100 * abs(ratio - 1)
    return f"{percent:.4g}%" if 99.5 <= percent <= 100 else f"{float(f'{percent:.2g}'):g}%"


def _more_or_less(ratio: float, noun: str = "") -> str:
    """A ratio in words, such as "38% less work" or "3.1 times the work"."""
    if ratio >= 2:
        return f"{significant(ratio, 2)} times {f'the{noun}' if noun else 'as much'}"
    if ratio == 1:
        return f"the same{noun}"
    return f"{_percent(ratio)} {'less' if ratio < 1 else 'more'}{noun}"


def _work_words(ratio: Change) -> str:
    """The ratio of two concepts' work, and its range, such as "38% less work (12% to 60% less)"."""
    if not all(map(math.isfinite, ratio)):
        return "it needs work where there was none"
    words, low, high = _more_or_less(ratio.plain_run, " work"), _more_or_less(ratio.p10), _more_or_less(ratio.p90)
    if low == high:
        return words
    if ratio.p90 < 1:
        return f"{words} ({_percent(ratio.p90)} to {low})"
    if ratio.p10 > 1 and ratio.p90 < 2:
        return f"{words} ({_percent(ratio.p10)} to {high})"
    if ratio.p10 >= 2:
        return f"{words} ({significant(ratio.p10, 2)} to {high})"
    return f"{words} ({low} to {high})"
