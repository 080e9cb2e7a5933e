"""Solving for one input: the value nearest its present one at which a result just meets a target."""

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import input_measure
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import Choice, Range
from ram_tui.model.inputs.typed_numbers import number_and_unit
from ram_tui.model.inputs.units import without_units
from ram_tui.model.labels import amount_of, named, titled, with_unit
from ram_tui.reports.document import Chart, Series
from ram_tui.review.contributions import PART_IN, contributions, contributor_words, part_in
from ram_tui.review.results import Results, run
from ram_tui.studies.declaration import RESULT_HELP, TARGET_HELP, Option, checked_by, declare
from ram_tui.studies.engine.answer import Answer
from ram_tui.studies.engine.batch import Batch, Floats, as_column, evaluate
from ram_tui.studies.engine.names import allowed, input_name, nominal, require_one
from ram_tui.studies.engine.plans import typed_values
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.engine.targets import (
    Edge,
    Target,
    around_best,
    better_high,
    edges_of,
    narrow,
    parse_target,
    round_near,
    target_words,
    typeable_values,
)
from ram_tui.words import Label, capitalised, significant, value_words, words_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

_POINTS = 1_024
_JUMP = 1e-6
_ROUNDING = 1e-12
_PLOTTED = 200
_WHOLE_IN_PRACTICE = {"technology_year": "year", "team_size": "team"}


class _Finding(NamedTuple):
    results: Results
    value: Any
    """None if the input is best left as it is."""
    message: str
    cautions: Sequence[str] = ()


@declare(
    "SOLVE: ONE INPUT FOR A WANTED RESULT",
    words="goal seek break even inverse",
    varies_inputs=True,
    name=Option(flag="vary", help="The input to solve for, as NAME, or as NAME=LOW:HIGH to search only that range."),
    target=Option(
        "Target",
        read=checked_by(parse_target),
        example="mission_reliability=0.9",
        help=f"The result to reach. {TARGET_HELP} {RESULT_HELP}",
    ),
)
def solve(
    case: Case,
    name: str,
    target: str,
    *,
    between: tuple[float, float] | None = None,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Answer:
    """Find the value of one input, nearest its present one, at which a result just meets a target.

    If the target is met already, the answer is how far the input can go before it is no longer met.

    Args:
        case: One vehicle.
        name: The input to solve for.
        target: The result to reach, in that result's unit, as a text such as "manpower<=150". "RESULT=VALUE" means that
            value or better.
        between: The lowest and the highest value to try, in the input's unit. By default its whole range.
        executor: A `concurrent.futures` executor that does the work. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        The answer. `reached` says whether it meets the target, `changes` has the inputs to set, `case` is the case with
        them, and `results` are those of a plain run of that case.

    >>> solve(Case(), "pad_manpower", "manpower<=150").changes
    {'pad_manpower': 17.0}
    """
    require_one(case)
    name, goal, runner = input_name(name), parse_target(target), Runner(executor, progress)
    between = None if between is None else tuple(without_units(name, between, input_measure(name)))
    base, limits = run(case), allowed(name)
    if isinstance(limits, Choice):
        if between:
            raise InputError(f"{name} is a choice, so it has no range to search.")
        found, chart = _choose(base, name, goal, limits, runner)
    else:
        solver = _Solver(base, name, goal, limits, between, runner)
        found = solver.solve()
        chart = solver.chart(solver.start if found.value is None else found.value)
    reached = bool(goal.met(found.results[goal.name]))
    changes = {} if found.value is None else {name: found.value}
    title = Label(f"Solving {name} for {goal}", f"Solving {words_of(name)} for {target_words(goal)}")
    return Answer(reached, changes, found.results, found.message, title, base, goal, [chart], found.cautions)


def parse_unknown(text: str) -> tuple[str, tuple[float, float] | None]:
    """An input's name, alone or as NAME=LOW:HIGH."""
    name, equals, span = text.partition("=")
    return input_name(name), parse_between(span, name) if equals else None


def parse_between(text: str, name: str) -> tuple[float, float]:
    """The range of an input to search, typed as LOW:HIGH."""
    words = text.split(":")
    try:
        _, _ = map(number_and_unit, words)
    except ValueError:
        raise InputError(f"The range to search is LOW:HIGH, not {quoted(text)}.") from None
    low, high = typed_values(name, words)
    return low, high


def _choose(base: Results, name: str, target: Target, choice: Choice, runner: Runner) -> tuple[_Finding, Chart]:
    batch = evaluate(base.case, {name: as_column(choice.options)}, [target.name], runner)
    batch.findings.require_an_answer()
    values = batch.values[target.name]
    best = choice.options[int(np.nanargmax(target.margin(values)))]
    meeting = [option for option, met in zip(choice.options, target.met(values), strict=True) if met]
    verdict = f"It is met by: {', '.join(meeting)}." if meeting else "No choice meets it."
    message = f"For {target_words(target)}, the best {words_of(name)} is {best} ({name} = {best}). {verdict}"
    bars = Series(named(target.name), choice.options, values.tolist(), "bars")
    chart = Chart(titled("{} for each {}", target.name, name), named(name), with_unit(target.name), [bars])
    return _Finding(run(base.case.replace({name: best})), best, message, list(batch.findings.reasons)), chart


def _worst_subsystems(results: Results, target: Target) -> str:
    """A sentence on the subsystems that stand most in the way of a better result."""
    if target.name not in PART_IN or target.at_least != better_high(target.name):
        return ""
    largest = contributions(results, target.name)[:3]
    worst = [f"{contributor_words(it.key, results.case)} {significant(it.value)}" for it in largest]
    if not worst:
        return ""
    measure = words_of(part_in(results, target.name))
    return f" At the value found, these subsystems are the worst in {measure}: {', '.join(worst)}."


class _Solver:
    """One search: it scans the input's range in batches, narrows a crossing, and confirms it with a plain run."""

    def __init__(
        self, base: Results, name: str, target: Target, limits: Range, between: Sequence[float] | None, runner: Runner
    ) -> None:
        self.base, self.name, self.target, self.limits, self.runner = base, name, target, limits, runner
        self.low, self.high = (limits.low, limits.high) if between is None else between
        if not limits.low <= self.low < self.high <= limits.high:
            raise InputError(f"The range to search must rise from LOW to HIGH, and {name} must be {limits}.")
        self.bounded = between is not None
        present = nominal(base, name)
        if present is None:
            # A factor or a count that differs among the subsystems has no one value, and most start from 1.
            present = 1.0
        self.start = float(min(max(present, self.low), self.high))
        self.probes = 0
        self._scan(self._first_points())

    def probe(self, points: Floats) -> Batch:
        self.probes += 1
        stage = self.runner.stage(self.probes, max(self.probes + 1, 12))
        return evaluate(self.base.case, {self.name: points}, [self.target.name], stage)

    def _first_points(self) -> Floats:
        """Even steps over the range, even ratios from each end, and close steps around the present value."""
        low, high, span = self.low, self.high, self.high - self.low
        if self.limits.whole:
            return np.arange(math.ceil(low), math.floor(high) + 1, dtype=float)
        smallest = min(span, abs(self.start) or 1) * 1e-6
        return np.concatenate(
            [
                np.linspace(low, high, _POINTS),
                low + np.geomspace(smallest, span, _POINTS),
                high - np.geomspace(span * 1e-9, span, _POINTS // 4),
                self.start * np.geomspace(1 / 32, 32, 2 * _POINTS),
                [self.start],
            ]
        )

    def _scan(self, points: Floats) -> None:
        self.points = np.unique(points[self.limits.holds(points) & (points >= self.low) & (points <= self.high)])
        if not len(self.points):
            raise InputError(f"{self.name} must be {self.limits}, and no such value is in the range to search.")
        self.batch = self.probe(self.points)
        self.batch.findings.require_an_answer()
        self.values = self.batch.values[self.target.name]

    def solve(self) -> _Finding:
        if not self.target.met(self.values).any() and not self.limits.whole:
            closer = around_best(self.probe, self.target, self.points, self.values)
            self._scan(np.concatenate([self.points, closer]))
        met = self.target.met(self.values)
        if not met.any():
            return self._nearest_miss()
        edges = edges_of(self.points, self.values, self.target)
        if met[np.argmin(np.abs(self.points - self.start))]:
            edges = self._with_answers(edges)
        if not edges:
            return self._always_met()
        return self._crossing(sorted(edges, key=lambda edge: sorted(abs(end - self.start) for end in edge)))

    def _with_answers(self, edges: Sequence[Edge]) -> list[Edge]:
        """The edges at which the result crosses the target, without those at which it stops having an answer."""
        return [edge for edge in edges if not np.isnan(self.values[self.points == edge.outside]).any()]

    def _confirmed(self, candidates: Iterable[float], must_meet: bool = True) -> tuple[float, Results]:
        """The first candidate that a plain run confirms, and that run's results."""
        problem = InputError(f"No plain run confirms that {self.name} meets {self.target}. Try a narrower range.")
        for value in candidates:
            try:
                results = run(self.base.case.replace({self.name: value}))
            except InputError as error:
                problem = InputError(f"The search ended at {self.name} = {value:.7g}, which has no answer. {error}")
                continue
            if self.low <= value <= self.high and (self.target.met(results[self.target.name]) or not must_meet):
                return value, results
        raise problem

    def _crossing(self, edges: Sequence[Edge]) -> _Finding:
        name, target = self.name, self.target
        edge = edges[0] if self.limits.whole else narrow(self.probe, target, edges[0])
        value, results = self._confirmed([edge.inside] if self.limits.whole else typeable_values(edge))
        rising = edge.inside > edge.outside
        side, result = "below" if rising else "above", results[target.name]
        sentences = [f"{capitalised(self._setting(value))} gives {self._amount(result)}."]
        beyond = self.probe(np.array([edge.outside]))
        if reason := beyond.reasons()[0]:
            sentences.append(f"Just {side} it there is no answer. {reason}")
        else:
            sentences.append(f"Just {side} it the target is missed.")
            missed = float(beyond.values[target.name][0])
            if min(abs(missed - result), -target.margin(missed)) > _JUMP * abs(missed):
                sentences.append(f"The result moves in a step here, to {self._figure(missed)}.")
        if target.met(self.base[target.name]):
            sentences.append("The case meets the target already, so this is how far the input can go.")
        elif name in _WHOLE_IN_PRACTICE and value % 1:
            sentences += self._nearest_whole(float(math.ceil(value) if rising else math.floor(value)))
        return _Finding(results, value, " ".join(sentences), self._other_crossings(edges[1:]))

    def _nearest_whole(self, value: float) -> list[str]:
        result = float(self.probe(np.array([value])).values[self.target.name][0])
        if not self.target.met(result):
            return []
        noun = _WHOLE_IN_PRACTICE[self.name]
        return [f"The nearest whole {noun} that meets it is {value:.0f}, which gives {self._amount(result)}."]

    def _setting(self, value: float) -> str:
        """A value of the input in words, and then as it must be typed to give the answer."""
        return f"{amount_of(self.name, value, 4)} ({self.name} = {value:.12g})"

    def _figure(self, result: float) -> str:
        return round_near(self.target, result).words

    def _amount(self, result: float) -> str:
        return amount_of(self.target.name, self._figure(result))

    def _span(self, low: float, high: float) -> str:
        return " to ".join(value_words(self.name, float(end), 4) for end in (low, high))

    def _other_crossings(self, edges: Sequence[Edge]) -> list[str]:
        crossings = [edge.inside for edge in self._with_answers(edges)]
        if not crossings:
            return []
        near = list(dict.fromkeys(value_words(self.name, value, 4) for value in crossings))
        places = ", ".join(near[:3]) + (" and elsewhere" if near[3:] else "")
        return [
            f"The result does not move one way with {words_of(self.name)}: it also crosses the target near {places}."
            " The answer is the crossing nearest the present value."
        ]

    def _is_flat(self) -> bool:
        return bool(np.nanmax(self.values) - np.nanmin(self.values) <= _ROUNDING * np.nanmax(np.abs(self.values)))

    def _always_met(self) -> _Finding:
        answered = self.points[self.batch.answered]
        value, results = self._confirmed(answered[np.argsort(np.abs(answered - self.start))][:3].tolist())
        worst = self.values[np.nanargmin(self.target.margin(self.values))]
        span = self._span(answered[0], answered[-1])
        message = (
            f"Every value of {words_of(self.name)} from {span} gives {target_words(self.target)}, wherever it has an"
            f" answer. At worst it is {self._figure(float(worst))}."
        )
        return _Finding(results, value, message)

    def _nearest_miss(self) -> _Finding:
        if self._is_flat():
            message = f"In this case the result does not depend on {words_of(self.name)}, so no value meets the target."
            return _Finding(self.base, None, message, self.batch.findings.warnings())
        margins = self.target.margin(self.values)
        tied = np.flatnonzero(margins >= np.nanmax(margins) - _ROUNDING * abs(self.values[np.nanargmax(margins)]))
        best = int(tied[np.argmin(np.abs(self.points[tied] - self.start))])
        exact = float(self.points[best])
        short = float(f"{exact:.7g}")
        holds_up = self.target.margin(self.probe(np.array([short])).values[self.target.name][0]) >= (
            margins[best] - 1e-8 * abs(self.values[best])
        )
        value, results = self._confirmed([short, exact] if holds_up else [exact], must_meet=False)
        message = (
            f"No value of {words_of(self.name)} from {self._span(self.low, self.high)} gives"
            f" {target_words(self.target)}. The nearest is {self._amount(results[self.target.name])}, at"
            f" {self._setting(value)}. {self._limit(best, tied.tolist())}"
        )
        return _Finding(results, value, message + _worst_subsystems(results, self.target))

    def _limit(self, best: int, tied: Sequence[int]) -> str:
        """Why no value comes nearer than the point `best`. The points in `tied` come as near."""
        if self.name.partition(".")[0] == "crews" and self.base.case["staffing"] == "team":
            return "With a team, typed crews can only slow the work. Solve for team_size instead."
        if np.isclose(self.points[best], self.points[[0, -1]], rtol=1e-7, atol=0).any():
            return f"The limit is the end of {'the range searched' if self.bounded else 'its allowed range'}."
        reasons = self.batch.reasons()
        if reason := reasons[best - 1] or reasons[best + 1]:
            return f"Beyond it there is no answer. {reason}"
        if tied[0] == 0 or tied[-1] == len(self.points) - 1:
            return "It is no better from there to the end of the range, so other inputs set the limit."
        return "Beyond it the result turns back, so other inputs set the limit."

    def chart(self, value: float) -> Chart:
        """The result from the present value to the answer, and a little beyond."""
        near, far = sorted((self.start, value))
        reach = max((far - near) / 4, 2 if self.limits.whole else 0) or min(
            abs(far) / 2 or 1, (self.high - self.low) / 4
        )
        wide = near > 0 and far > 100 * near
        low, high = max(near / 2 if wide else near - reach, self.low), min(far + reach, self.high)
        points = np.geomspace(low, high, _PLOTTED) if wide else np.linspace(low, high, _PLOTTED)
        points = np.unique(np.rint(points)) if self.limits.whole else points[self.limits.holds(points)]
        values = self.probe(points).values[self.target.name]
        curve = Series(
            named(self.target.name), points.tolist(), values.tolist(), "points" if self.limits.whole else "line"
        )
        series = [curve, Series("target", [low, high], [self.target.value] * 2)]
        title = titled("{} against {}", self.target.name, self.name)
        return Chart(title, with_unit(self.name), with_unit(self.target.name), series, log_x=wide)
