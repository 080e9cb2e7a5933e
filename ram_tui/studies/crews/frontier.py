"""The shortest maintenance time for every number of added people, found exactly.

The time is a weighted mean of the longest subsystem's time and the sum of all (equation 42). With a cap on the longest,
the least sum is a knapsack problem, which dynamic programming solves for every budget at once. The cap then steps down
through every time that a subsystem can have.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ram_tui.studies.engine.batch import Floats

Integers = NDArray[np.int64]


class Options(NamedTuple):
    """What one subsystem can have. Each option costs more people and takes less time than the one before."""

    added_people: Integers
    """The first is 0."""
    hours: Floats


class _Stage(NamedTuple):
    """For each number of spare people, the best use of them among the subsystems so far."""

    hours: Floats
    option: Integers
    """The option of the last of those subsystems."""


def best_options(
    subsystems: Sequence[Options], budget: int, sequential: float, floor: float, tell: Callable[[int, int], None]
) -> Integers:
    """For each subsystem, and each budget from 0 added people, the option to take.

    `sequential` is the weight of the sum, and `floor` a time below which the longest does not count.
    """
    # The cap bites most often on the longest subsystems. With these last, few stages need doing again.
    order = sorted(range(len(subsystems)), key=lambda index: subsystems[index].hours[0])
    ordered = [subsystems[index] for index in order]
    cheapest = [0] * len(ordered)
    least, chosen = np.full(budget + 1, np.inf), np.zeros((len(ordered), budget + 1), np.int64)
    stages: list[_Stage] = []
    spent = 0
    while spent <= budget:
        tell(spent, budget)
        spare = budget - spent
        for position in range(len(stages), len(ordered)):
            before = stages[-1].hours[: spare + 1] if stages else np.zeros(spare + 1)
            stages.append(_add(before, ordered[position], cheapest[position]))
        times = [options.hours[first] for options, first in zip(ordered, cheapest, strict=True)]
        longest = int(np.argmax(times))
        hours = (1 - sequential) * max(times[longest], floor) + sequential * stages[-1].hours[: spare + 1]
        better = np.flatnonzero(hours < least[spent:])
        least[spent + better] = hours[better]
        chosen[:, spent + better] = _trace(stages, ordered, cheapest, better)
        costs = ordered[longest].added_people[cheapest[longest] :]
        if len(costs) == 1 or times[longest] <= floor or sequential == 1:
            break
        spent += int(costs[1] - costs[0])
        cheapest[longest] += 1
        del stages[longest:]
    return chosen[np.argsort(order)]


def _add(before: Floats, options: Options, first: int) -> _Stage:
    spare = len(before) - 1
    costs = options.added_people[first:] - options.added_people[first]
    costs = costs[costs <= spare]
    shifted = sliding_window_view(np.concatenate([np.full(spare, np.inf), before]), spare + 1)
    totals = shifted[spare - costs]
    totals += options.hours[first : first + len(costs), None]
    best = totals.argmin(axis=0)
    return _Stage(totals[best, np.arange(spare + 1)], first + best)


def _trace(stages: Sequence[_Stage], ordered: Sequence[Options], cheapest: Sequence[int], spare: Integers) -> Integers:
    taken = []
    for stage, options, first in reversed(list(zip(stages, ordered, cheapest, strict=True))):
        taken.append(stage.option[spare])
        spare = spare - (options.added_people[taken[-1]] - options.added_people[first])
    return np.array(taken[::-1])
