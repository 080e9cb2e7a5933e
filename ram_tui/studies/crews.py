"""The fewest people who meet a turn time or fleet size (section 6.3.2 of Ebeling, NASA-CR-203254).

The answer lies on a curve of people against turn time. The search is for the crews of each subsystem or, with
staffing=team, for the size of the team.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ram_tui.errors import InputError
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Range, is_given
from ram_tui.model.inputs.units import DAYS, Measured
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import amount_of, subsystem_labels, subsystem_words
from ram_tui.reports.document import Cell, Chart, Column, Series, Table
from ram_tui.reports.notebook import Frame, frame
from ram_tui.review.results import Results, run
from ram_tui.studies.declaration import HOLD, Option, declare
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.batch import Floats, evaluate
from ram_tui.studies.engine.names import allowed_range, require_one, subsystems_of
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.targets import Target, round_near, target_label, target_words
from ram_tui.words import Label, counted, significant

CURVE = ("manpower", "turn_time_days", "fleet_size")


class Point(NamedTuple):
    """A point on the curve of people against turn time."""

    manpower: float
    turn_time_days: float
    fleet_size: float
    crews: dict[str, float]
    """The inputs that give it: the crews of each subsystem or, with a team, `team_size`."""


@dataclass(frozen=True, repr=False)
class CrewAnswer(Answer):
    """The crews that meet a target, and the curve of people against turn time on which they lie."""

    curve: Sequence[Point] = ()
    """The shortest turn time for each number of people, wherever more people shorten it."""

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each point of the curve: its people, turn time, fleet size and crews."""
        return frame([{name: getattr(point, name) for name in CURVE} | point.crews for point in self.curve])


def _goal_words(target: Target) -> str:
    return f"The target of {target_words(target)}"


def _point_words(point: Point, target: Target) -> str:
    people, days, fleet = (significant(getattr(point, name)) for name in CURVE)
    if target.name == "turn_time_days":
        days = round_near(target, point.turn_time_days).words
    return f"{people} people, {days} days, a fleet of {fleet}"


def _first_that_meets(base: Results, curve: Sequence[Point], target: Target) -> Point | None:
    # A batch and a plain run can differ in the last digit, and the plain run decides.
    near = (point for point in curve if getattr(point, target.name) <= target.value * (1 + 1e-12))
    return next((point for point in near if target.met(run(base.case.replace(point.crews))[target.name])), None)


def _limits_sentence(best: Results, target: Target, causes: Sequence[str]) -> str:
    """Say what keeps the shortest turn from the target: these causes, and those that no staffing can change."""
    days = best["pad_days"] + best["integration_days"]
    causes = [*causes, f"the pad and integration take {significant(days)} {'day' if days == 1 else 'days'}"]
    if target.name == "fleet_size":
        causes.append(f"the fleet flies {best['missions_per_year']:g} missions a year of {best['mission_end']:g} h")
    return f"What limits it: {'; '.join(causes)}."


def _curve_chart(curve: Sequence[Point], answer: Point) -> Chart:
    days = [point.turn_time_days for point in curve]
    series = [
        Series("shortest turn", [point.manpower for point in curve], days),
        Series("answer", [answer.manpower], [answer.turn_time_days], "points"),
    ]
    return Chart("People against days", "People", "Turn time (days)", series, log_y=0 < 20 * days[-1] < days[0])


def _fleet_table(curve: Sequence[Point]) -> Table:
    firsts = {point.fleet_size: point for point in reversed(curve)}
    rows = [[point.fleet_size, point.manpower, point.turn_time_days] for point in reversed(firsts.values())]
    columns = [Column("Fleet size"), Column("People"), Column("Turn time", "days")]
    return Table("The fewest people for each fleet size", columns, rows)


if TYPE_CHECKING:
    from concurrent.futures import Executor

MAX_ADDED_PEOPLE = 2_000
"""How far above the fewest possible people the search goes."""

_BUDGETS = (250, 500, 1_000, MAX_ADDED_PEOPLE)


@declare(
    "CREWS: THE FEWEST PEOPLE FOR A TURN TIME OR FLEET",
    words="workforce manpower staffing headcount technicians optimise optimize",
    turn_days=Option("Target: turn time in days", measure=DAYS),
    fleet=Option("Target: fleet size", kind=int),
    people=Option("Target: manpower", kind=int),
    hold=HOLD,
    max_crews=Option("Most crews on one subsystem", Range(1, allowed_range("crews").high, whole=True)),
    max_team=Option("Largest team"),
)
def crews(
    case: Case,
    *,
    turn_days: Measured | None = None,
    fleet: float | None = None,
    people: float | None = None,
    hold: str | Iterable[str] = (),
    max_crews: int | None = None,
    max_team: int | None = None,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> CrewAnswer:
    """Find the fewest people who meet a turn time or a fleet size. With no target, find the shortest turn with the
    present people. With staffing=team, the search is for the team's size.

    Args:
        case: One vehicle.
        turn_days: The longest turn time to allow, in days from landing to launch.
        fleet: The largest fleet to allow, in vehicles.
        people: Find the shortest turn with at most this many people.
        hold: The subsystems or groups that keep their present crews.
        max_crews: The most crews that can work on one subsystem at once.
        max_team: The most people who can work on one vehicle at once. It counts only with staffing=team.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The answer. `reached` says whether it meets the target, `changes` has the inputs to set, `case` is the case with
        them, and `results` are those of a plain run of that case. `curve` is the trade between people and turn time.

    >>> crews(Case(), turn_days=60).results["turn_time_days"] <= 60
    True
    """
    require_one(case)
    targets = [
        Target(name, value, False)
        for name, value in (("turn_time_days", turn_days), ("fleet_size", fleet), ("manpower", people))
        if value is not None
    ]
    if len(targets) > 1:
        raise InputError("Give one target: a turn time, a fleet size or a number of people.")
    if targets and not 0 < targets[0].value < math.inf:
        raise InputError(f"The target for {targets[0].name} must be a number above 0.")
    most = allowed_range("crews").high
    base = run(case)
    target = targets[0] if targets else Target("manpower", base["manpower"], False)
    held, runner = subsystems_of(hold), Runner(executor, progress)
    if case["staffing"] == "team":
        if held or max_crews is not None:
            raise InputError(
                "With staffing=team the search is for the team's size, so there are no crews to hold or to limit."
                " Limit the team instead, or type the crews of a subsystem, as in crews.tiles=2."
            )
        return _size_team(base, target, max_team, runner)
    if max_team is not None:
        raise InputError("The largest team counts only with staffing=team. Set that, or limit the crews instead.")
    return _Planner(base, held, max_crews or most, runner).answer(target)


class _Planner:
    """One search for crews. The model gives each subsystem's people and hours, and `best_options` combines them."""

    def __init__(self, base: Results, held: Sequence[str], most: float, runner: Runner) -> None:
        self.base, self.most, self.runner = base, float(most), runner
        self.active = [key for key in SUBSYSTEMS.keys if base[f"active.{key}"]]
        self.free = [key for key in self.active if key not in held]
        if not self.free:
            raise InputError("Every subsystem is held, so there are no crews to assign.")
        # Where the 1996 equations give negative hours, more crews would lengthen the turn.
        self.ceilings = {key: self.most if base[f"maintenance_time.{key}"] > 0 else 1.0 for key in self.free}
        self.fewest = self._run({f"crews.{key}": 1.0 for key in self.free})
        self.fastest = self._run({f"crews.{key}": count for key, count in self.ceilings.items()})

    def _run(self, changes: dict[str, float]) -> Results:
        return run(self.base.case.replace(changes))

    def _each(self, result: str, counts: Floats) -> Floats:
        """A result of each free subsystem, given a row of crew counts for each."""
        columns = {f"crews.{key}": row for key, row in zip(self.free, counts, strict=True)}
        names = [f"{result}.{key}" for key in self.free]
        return np.array(list(evaluate(self.base.case, columns, names, self.runner.stage(0, 1)).values.values()))

    def _affordable(self, budget: int) -> Floats:
        """For each free subsystem and each number of added people, the most crews that they can fill.

        Some crews need no added people, because the workload already calls for more than the crews hold.
        """
        people = np.array([[self.fewest[f"earned_manpower.{key}"]] for key in self.free]) + np.arange(budget + 1)
        low = np.ones(people.shape)
        high = low * np.array([[self.ceilings[key]] for key in self.free])
        while (low < high).any():
            middle = np.ceil((low + high) / 2)
            fits = self._each("earned_manpower", middle) <= people
            low, high = np.where(fits, middle, low), np.where(fits, high, middle - 1)
        return low

    def curve(self, budget: int) -> list[Point]:
        counts = self._affordable(budget)
        hours = self._each("maintenance_time", counts)
        costs = [np.unique(row, return_index=True)[1] for row in counts]
        subsystems = [Options(cost, row[cost]) for cost, row in zip(costs, hours, strict=True)]
        subsystems += [
            Options(np.zeros(1, np.int64), np.array([self.base[f"maintenance_time.{key}"]]))
            for key in self.active
            if key not in self.free
        ]
        sequential, floor = self.base["turn_time_proration"], self.base["inspection_time"]
        chosen = best_options(subsystems, budget, sequential, floor, self.runner.tell)
        plans = {f"crews.{key}": counts[row][costs[row][chosen[row]]] for row, key in enumerate(self.free)}
        values = evaluate(self.base.case, plans, CURVE, self.runner.stage(1, 1)).values
        points: list[Point] = []
        for index, (people, days, fleet) in enumerate(zip(*(values[name].tolist() for name in CURVE), strict=True)):
            if not points or (people > points[-1].manpower and days < points[-1].turn_time_days):
                points.append(Point(people, days, fleet, {name: float(row[index]) for name, row in plans.items()}))
        return points

    def answer(self, target: Target) -> CrewAnswer:
        if target.name == "manpower":
            curve, point, message = self._fastest_with(target)
        else:
            curve, point, message = self._fewest_for(target)
        # Where crews follow the workload, even one crew must be typed.
        typed = self.base.case["staffing"] == "workload"
        changes = {name: count for name, count in point.crews.items() if typed or count != self.base.case[name]}
        results = self._run(changes)
        parts: list[Table | Chart] = [self._crews_table(results), _curve_chart(curve, point), _fleet_table(curve)]
        reached = bool(target.met(results[target.name]))
        title = target_label("Crews for {}", target)
        return CrewAnswer(reached, changes, results, message, title, self.base, target, parts, curve=curve)

    def _fastest_with(self, target: Target) -> tuple[list[Point], Point, str]:
        least = self.fewest["manpower"]
        added = min(target.value, self.fastest["manpower"]) - least
        if added > MAX_ADDED_PEOPLE:
            raise InputError(
                f"{target.value:,.0f} people are {target.value - least:,.0f} more than the fewest possible, and the"
                f" limit of the search is {MAX_ADDED_PEOPLE:,} more."
            )
        curve = self.curve(max(math.ceil(added), _BUDGETS[0]))
        within = [point for point in curve if target.met(point.manpower)]
        if not within:
            why = "Each subsystem needs one crew and the people for its workload, besides inspections and the pad."
            return curve, curve[0], f"{_goal_words(target)} is out of reach: the fewest are {significant(least)}. {why}"
        return curve, within[-1], f"The shortest turn with {target_words(target)}: {_point_words(within[-1], target)}."

    def _fewest_for(self, target: Target) -> tuple[list[Point], Point, str]:
        possible = target.met(self.fastest[target.name])
        for budget in _BUDGETS:
            curve = self.curve(budget)
            if point := _first_that_meets(self.base, curve, target):
                return curve, point, f"The fewest people for {target_words(target)}: {_point_words(point, target)}."
            if not possible or self.fewest["manpower"] + budget >= self.fastest["manpower"]:
                break
        if possible:
            why = f"needs over {MAX_ADDED_PEOPLE:,} more people, where the search stops."
        else:
            best = amount_of(target.name, round_near(target, self.fastest[target.name]).words)
            why = f"is out of reach: {self.most:,.0f} crews on each subsystem still give {best}. {self._limit(target)}"
        return curve, curve[-1], f"{_goal_words(target)} {why} The curve ends at {_point_words(curve[-1], target)}."

    def _limit(self, target: Target) -> str:
        best = self.fastest
        longest = max(self.active, key=lambda key: best[f"maintenance_time.{key}"])
        hours = best[f"maintenance_time.{longest}"]
        causes = [
            f"phase inspections take {significant(best['inspection_time'])} h",
            f"the day has {best['shifts']:g} of 3 shifts",
        ]
        if hours > best["inspection_time"]:
            held = "" if longest in self.free else ", which is held,"
            causes.insert(0, f"the work on {subsystem_words(longest, best.case)}{held} takes {significant(hours)} h")
        return _limits_sentence(best, target, causes)

    def _crews_table(self, results: Results) -> Table:
        labels = subsystem_labels(results.case)
        shown = ("crews", "earned_manpower", "maintenance_time")
        rows: list[list[Cell]] = [
            [
                labels[key] if key in self.free else Label(f"{labels[key]} (held)", f"{labels[key].words} (held)"),
                self.base[f"crews.{key}"],
                *(results[f"{name}.{key}"] for name in shown),
            ]
            for key in sorted(self.active, key=lambda key: -results[f"maintenance_time.{key}"])
        ]
        totals: list[list[Cell]] = [
            ["Inspections and pad", None, None, results["manpower"] - results["total_earned_manpower"], None],
            ["Vehicle", None, None, results["manpower"], None],
        ]
        columns = [Column("Subsystem"), Column("Crews now"), Column("Crews"), Column("People")]
        note = "A crew adds no people if the subsystem's workload already calls for enough to fill it."
        return Table("Crews", [*columns, Column("Time on vehicle", "h", bar=True)], rows, totals, [note])


_CURVE_REACH = 3
"""The curve goes on to so many times the people of the answer."""
_TEAM_ROWS = {
    "People in a team, on each shift": "team_at_work",
    "Teams": "teams",
    "Shifts": "shifts",
    "Workdays in the hangar": "work_days",
    "People in all, with shops and pad": "manpower",
}


def _size_team(base: Results, target: Target, max_team: int | None, runner: Runner) -> CrewAnswer:
    """The whole team size, up to `max_team`, that meets a target with the fewest people or in the shortest turn.

    Every whole size is tried. People do not rise steadily with the size, because a larger team is done sooner, and then
    fewer teams may do the year's work.
    """
    limit = allowed_range("team_size").high
    if max_team is not None and not (1 <= max_team <= limit and max_team % 1 == 0):
        raise InputError(f"The largest team must be a whole number from 1 to {limit:,.0f}.")
    done_in_a_day = max(math.ceil(base["total_hangar_manhours"] / base["workday_hours"]), 1)
    largest = int(min(max_team or limit, done_in_a_day))
    curve = _team_curve(base, largest, runner)
    point, message = _choose_team(base, curve, target, largest == done_in_a_day)
    results = run(base.case.replace(point.crews))
    curve = [it for it in curve if it.manpower <= _CURVE_REACH * point.manpower]
    parts: list[Table | Chart] = [_team_table(base, results), _curve_chart(curve, point), _fleet_table(curve)]
    reached, title = bool(target.met(results[target.name])), target_label("The team for {}", target)
    return CrewAnswer(reached, point.crews, results, message, title, base, target, parts, curve=curve)


def _team_curve(base: Results, largest: int, runner: Runner) -> list[Point]:
    """The team sizes that no other beats in both people and turn time, with the fewest people first."""
    sizes = np.arange(1.0, largest + 1)
    values = evaluate(base.case, {"team_size": sizes}, CURVE, runner).values
    points: list[Point] = []
    for people, days, fleet, size in sorted(zip(*(values[it].tolist() for it in CURVE), sizes.tolist(), strict=True)):
        if not points or days < points[-1].turn_time_days * (1 - 1e-12):
            points.append(Point(people, days, fleet, {"team_size": size}))
    return points


def _choose_team(base: Results, curve: list[Point], target: Target, tried_every_size: bool) -> tuple[Point, str]:
    """The point that meets the target or comes nearest to it, and the answer in words."""

    def words(point: Point) -> str:
        return f"a team of {point.crews['team_size']:,.0f} on each shift, which gives {_point_words(point, target)}"

    if target.name == "manpower":
        if within := [point for point in curve if target.met(point.manpower)]:
            return within[-1], f"The shortest turn with {target_words(target)}: {words(within[-1])}."
        return curve[0], f"{_goal_words(target)} is out of reach. The fewest people are with {words(curve[0])}."
    if point := _first_that_meets(base, curve, target):
        return point, f"The fewest people for {target_words(target)}: {words(point)}."
    limit = _team_limit(run(base.case.replace(curve[-1].crews)), target, tried_every_size)
    return curve[-1], f"{_goal_words(target)} is out of reach. The nearest is {words(curve[-1])}. {limit}"


def _team_limit(best: Results, target: Target, tried_every_size: bool) -> str:
    """What keeps the shortest turn from being shorter."""
    typed = [key for key in SUBSYSTEMS.keys if best[f"active.{key}"] and is_given(best.case[f"crews.{key}"])]
    slowest = max(typed, key=lambda key: best[f"maintenance_time.{key}"], default=None)
    if slowest and best[f"maintenance_time.{slowest}"] >= best["team_hours"]:
        days = significant(best["work_days"])
        causes = [f"the crews that are typed for {subsystem_words(slowest, best.case)} take {days} workdays"]
    elif tried_every_size:
        causes = ["the work in the hangar takes at least one workday"]
    else:
        causes = ["the team is at its largest allowed size"]
    return _limits_sentence(best, target, causes)


def _team_table(before: Results, after: Results) -> Table:
    rows: list[list[Cell]] = [[label, before[name], after[name]] for label, name in _TEAM_ROWS.items()]
    note = (
        f"The model assumes that {counted(math.ceil(after['team_at_work']), 'worker')} can be on the vehicle at once,"
        " without getting in one another's way. If they cannot, limit the size of the team."
    )
    return Table("The team", [Column(""), Column("Now"), Column("With the changes")], rows, notes=[note])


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

    The maintenance time is a weighted mean of the longest subsystem's time and the sum of all (equation 42).
    `sequential` is the weight of the sum, and `floor` a time below which the longest does not count.

    The answer is exact. With a cap on the longest, the least sum is a knapsack problem, which dynamic programming
    solves for every budget at once. The cap then steps down through every time that a subsystem can have.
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
            stages.append(_add_subsystem(before, ordered[position], cheapest[position]))
        times = [options.hours[first] for options, first in zip(ordered, cheapest, strict=True)]
        longest = int(np.argmax(times))
        hours = (1 - sequential) * max(times[longest], floor) + sequential * stages[-1].hours[: spare + 1]
        better = np.flatnonzero(hours < least[spent:])
        least[spent + better] = hours[better]
        chosen[:, spent + better] = _trace_back(stages, ordered, cheapest, better)
        costs = ordered[longest].added_people[cheapest[longest] :]
        if len(costs) == 1 or times[longest] <= floor or sequential == 1:
            break
        spent += int(costs[1] - costs[0])
        cheapest[longest] += 1
        del stages[longest:]
    return chosen[np.argsort(order)]


def _add_subsystem(before: Floats, options: Options, first: int) -> _Stage:
    spare = len(before) - 1
    costs = options.added_people[first:] - options.added_people[first]
    costs = costs[costs <= spare]
    shifted = sliding_window_view(np.concatenate([np.full(spare, np.inf), before]), spare + 1)
    totals = shifted[spare - costs]
    totals += options.hours[first : first + len(costs), None]
    best = totals.argmin(axis=0)
    return _Stage(totals[best, np.arange(spare + 1)], first + best)


def _trace_back(
    stages: Sequence[_Stage], ordered: Sequence[Options], cheapest: Sequence[int], spare: Integers
) -> Integers:
    taken = []
    for stage, options, first in reversed(list(zip(stages, ordered, cheapest, strict=True))):
        taken.append(stage.option[spare])
        spare = spare - (options.added_people[taken[-1]] - options.added_people[first])
    return np.array(taken[::-1])
