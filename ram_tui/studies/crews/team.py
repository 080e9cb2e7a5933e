"""The size of the team (staffing=team) that meets a turn time or a fleet size, or makes the most of some people.

Every whole size is tried. People do not rise steadily with the size, because a larger team is done sooner, and then
fewer teams may do the year's work.
"""

import math

import numpy as np

from ram_tui.errors import InputError
from ram_tui.model.inputs.fields import is_given
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.reports.document import Cell, Column, Table
from ram_tui.review.results import Results, run
from ram_tui.studies.crews.curve import CURVE, CrewAnswer, Point, curve_chart, fleet_table, goal_words, point_words
from ram_tui.studies.engine.batch import evaluate
from ram_tui.studies.engine.names import allowed_range
from ram_tui.studies.engine.runner import Runner
from ram_tui.studies.engine.targets import Target
from ram_tui.studies.engine.wording import target_label, target_words
from ram_tui.words import counted, significant

_CURVE_REACH = 3
"""The curve goes on to so many times the people of the answer."""
_ROWS = {
    "People in a team, on each shift": "team_at_work",
    "Teams": "teams",
    "Shifts": "shifts",
    "Workdays in the hangar": "work_days",
    "People in all, with shops and pad": "manpower",
}


def size_team(base: Results, target: Target, max_team: int | None, runner: Runner) -> CrewAnswer:
    """The whole team size, up to `max_team`, that meets a target with the fewest people or in the shortest turn."""
    limit = allowed_range("team_size").high
    if max_team is not None and not (1 <= max_team <= limit and max_team % 1 == 0):
        raise InputError(f"The largest team must be a whole number from 1 to {limit:,.0f}.")
    done_in_a_day = max(math.ceil(base["total_hangar_manhours"] / base["workday_hours"]), 1)
    largest = int(min(max_team or limit, done_in_a_day))
    curve = _curve(base, largest, runner)
    point, message = _choose(base, curve, target, largest == done_in_a_day)
    results = run(base.case.replace(point.crews))
    curve = [it for it in curve if it.manpower <= _CURVE_REACH * point.manpower]
    return CrewAnswer(
        bool(target.met(results[target.name])),
        point.crews,
        results,
        message,
        target_label("The team for {}", target),
        base,
        target,
        [_team_table(base, results), curve_chart(curve, point), fleet_table(curve)],
        (),
        curve,
    )


def _curve(base: Results, largest: int, runner: Runner) -> list[Point]:
    """The sizes that no other beats in both people and turn time, from the fewest people to the shortest turn."""
    sizes = np.arange(1.0, largest + 1)
    values = evaluate(base.case, {"team_size": sizes}, CURVE, runner).values
    points: list[Point] = []
    for people, days, fleet, size in sorted(zip(*(values[it].tolist() for it in CURVE), sizes.tolist(), strict=True)):
        if not points or days < points[-1].turn_time_days * (1 - 1e-12):
            points.append(Point(people, days, fleet, {"team_size": size}))
    return points


def _choose(base: Results, curve: list[Point], target: Target, tried_every_size: bool) -> tuple[Point, str]:
    """The point that meets the target or comes nearest to it, and the answer in words."""

    def words(point: Point) -> str:
        return f"a team of {point.crews['team_size']:,.0f} on each shift, which gives {point_words(point, target)}"

    if target.name == "manpower":
        if within := [point for point in curve if target.met(point.manpower)]:
            return within[-1], f"The shortest turn with {target_words(target)}: {words(within[-1])}."
        return curve[0], f"{goal_words(target)} is out of reach. The fewest people are with {words(curve[0])}."
    # A batch and a plain run can differ in the last digit, and the plain run decides.
    for point in (point for point in curve if getattr(point, target.name) <= target.value * (1 + 1e-12)):
        if target.met(run(base.case.replace(point.crews))[target.name]):
            return point, f"The fewest people for {target_words(target)}: {words(point)}."
    limit = _limit(run(base.case.replace(curve[-1].crews)), target, tried_every_size)
    return curve[-1], f"{goal_words(target)} is out of reach. The nearest is {words(curve[-1])}. {limit}"


def _limit(best: Results, target: Target, tried_every_size: bool) -> str:
    """What keeps the shortest turn from being shorter."""
    typed = [key for key in SUBSYSTEMS.keys if best[f"active.{key}"] and is_given(best.case[f"crews.{key}"])]
    slowest = max(typed, key=lambda key: best[f"maintenance_time.{key}"], default=None)
    if slowest and best[f"maintenance_time.{slowest}"] >= best["team_hours"]:
        days = significant(best["work_days"])
        causes = [f"the crews that are typed for {subsystem_words(slowest, best.case)} take {days} workdays"]
    elif tried_every_size:
        causes = ["no team is larger than finishes the work in a workday"]
    else:
        causes = ["the team may be no larger"]
    outside = best["pad_days"] + best["integration_days"]
    causes.append(f"the pad and integration take {significant(outside)} {'day' if outside == 1 else 'days'}")
    if target.name == "fleet_size":
        causes.append(f"the fleet flies {best['missions_per_year']:g} missions a year of {best['mission_end']:g} h")
    return f"What limits it: {'; '.join(causes)}."


def _team_table(before: Results, after: Results) -> Table:
    rows: list[list[Cell]] = [[label, before[name], after[name]] for label, name in _ROWS.items()]
    note = (
        f"The model takes it that {counted(math.ceil(after['team_at_work']), 'worker')} can be on the vehicle at once,"
        " without getting in one another's way. If they cannot, set the largest team."
    )
    return Table("The team", [Column(""), Column("Now"), Column("With the changes")], rows, notes=[note])
