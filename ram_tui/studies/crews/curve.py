"""The curve of people against turn time, on which the answer of a search for crews or for a team lies."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ram_tui.reports.document import Chart, Column, Series, Table
from ram_tui.reports.frames import Frame, frame
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.targets import Target
from ram_tui.studies.engine.wording import beside, target_words
from ram_tui.words import significant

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


def goal_words(target: Target) -> str:
    return f"The target of {target_words(target)}"


def point_words(point: Point, target: Target) -> str:
    people, days, fleet = (significant(getattr(point, name)) for name in CURVE)
    if target.name == "turn_time_days":
        days = beside(target, point.turn_time_days).words
    return f"{people} people, {days} days, a fleet of {fleet}"


def curve_chart(curve: Sequence[Point], answer: Point) -> Chart:
    days = [point.turn_time_days for point in curve]
    series = [
        Series("shortest turn", [point.manpower for point in curve], days),
        Series("answer", [answer.manpower], [answer.turn_time_days], "points"),
    ]
    return Chart("People against days", "People", "Turn time (days)", series, log_y=0 < 20 * days[-1] < days[0])


def fleet_table(curve: Sequence[Point]) -> Table:
    firsts = {point.fleet_size: point for point in reversed(curve)}
    rows = [[point.fleet_size, point.manpower, point.turn_time_days] for point in reversed(firsts.values())]
    columns = [Column("Fleet size"), Column("People"), Column("Turn time", "days")]
    return Table("The fewest people for each fleet size", columns, rows)
