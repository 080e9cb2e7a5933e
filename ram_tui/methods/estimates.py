"""A method's estimates for a subsystem: how they enter a case, and the page that sets them beside RAM's own."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.model import frozen
from ram_tui.model.driver import run
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import MAX_TEXT, member_of
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import named, unit_words
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Document, Table
from ram_tui.review.warnings import input_warnings
from ram_tui.words import Label, capitalised, comparable_figures, listed, member_words, significant

_QUANTITIES = {
    "base_mtbm": ("MTBM", "source_mtbm", "mtbm"),
    "base_manhours": ("Manhours per action", "source_manhours", "manhours_per_action"),
}
"""For each input: its label, the name of RAM's own value, and the name of the result that follows from it."""
_FACTORS = {
    "base_mtbm": {
        "mtbm_factor.{}": "The MTBM calibration factor",
        "technology_factor.{}": "Technology growth",
        "growth_factor": "Reliability growth",
    },
    "base_manhours": {"manhours_factor.{}": "The manhours calibration factor"},
}
"""For each input: the factors that multiply it, with their words."""


class Override(NamedTuple):
    """An estimate, as the value of the input that it sets."""

    field: Literal["base_mtbm", "base_manhours"]
    subsystem: str
    value: float
    origin: str
    """The method and what it was given, so that a reviewer can repeat it."""

    @property
    def name(self) -> str:
        return f"{self.field}.{self.subsystem}"

    @property
    def origin_name(self) -> str:
        return f"{self.field}_origin.{self.subsystem}"


class MeanRepair(NamedTuple):
    """The mean elapsed hours of a repair on the vehicle, and where that figure came from."""

    hours: float
    source: str


Estimator = Callable[[Results, str], Sequence[Override]]
"""Gives a method's estimates for one subsystem of a case."""


def applied(case: Case, overrides: Sequence[Override]) -> Case:
    """The case with these values, and with where each came from."""
    values = {each.name: each.value for each in overrides}
    return case.replace(values | {each.origin_name: _shortened(printable(each.origin)) for each in overrides})


def _shortened(origin: str) -> str:
    return origin if len(origin) <= MAX_TEXT else origin[: MAX_TEXT - 3] + "..."


def subsystem_of(results: Results, name: str) -> str:
    """The key of a subsystem that the case has, from its key in any letter case."""
    key = member_of(name[:80], SUBSYSTEMS, "_".join(name[:80].lower().replace("-", " ").split()))
    if not results[f"active.{key}"]:
        raise InputError(f"{key} is deleted in this case, so an estimate for it would have no effect.")
    return key


def from_on_vehicle_manhours(results: Results, subsystem: str, manhours: float, origin: str) -> Override:
    """An estimate of all the manhours per action. The work off the vehicle keeps its present share of them."""
    share = results[f"off_vehicle_fraction.{subsystem}"]
    if share >= 1:
        raise InputError(f"off_vehicle_fraction.{subsystem} is 1, so it has no work on the vehicle to estimate.")
    origin += f", divided by the on-vehicle share of {1 - share:.4g}"
    return Override("base_manhours", subsystem, manhours / (1 - share), origin)


def from_mean_repair(mean: MeanRepair, results: Results, subsystem: str) -> list[Override]:
    """The manhours that give this mean repair time, with RAM's own crew working throughout."""
    crew = results[f"repair_crew_size.{subsystem}"]
    if crew <= 0:
        raise InputError(f"RAM's repair crew for {subsystem} is not positive. Set repair_crew_size.{subsystem} first.")
    origin = f"{mean.source}: {mean.hours:.4g} h times a crew of {crew:.4g}"
    return [from_on_vehicle_manhours(results, subsystem, mean.hours * crew, origin)]


def roll_up(hours: Iterable[float]) -> float:
    """Combine the MTBMs, or the hours between failures, of several parts by adding their rates."""
    return 1 / sum(1 / each for each in hours)


def shared_out(mtbm: float, own: Mapping[str, float]) -> dict[str, float]:
    """Split one MTBM among several subsystems, in the proportions of RAM's `own` MTBMs for them."""
    scale = mtbm / roll_up(own.values())
    return {key: hours * scale for key, hours in own.items()}


def beside_ram(before: Results, overrides: Sequence[Override]) -> Document:
    """The page of estimates and their effect. Raises InputError if the case would have no answer with them."""
    after = run(applied(before.case, overrides))
    hours = [Column(heading, "h", digits=4) for heading in ("RAM's own", "Estimate", "With factors")]
    estimates = Table(
        "Estimate beside RAM's own",
        [Column("Subsystem"), Column("Quantity"), *hours],
        [_row(each, before, after) for each in overrides],
        notes=[*_notes(overrides), *dict.fromkeys(f"Origin: {each.origin}." for each in overrides)],
    )
    effect = Table(
        "Effect on the vehicle",
        [Column("Result"), Column("Now"), Column("With the estimate"), Column("Unit")],
        [[named(name), *comparable_figures(before[name], after[name]), unit_words(name)] for name in HEADLINES],
    )
    new_warnings = [warning for warning in input_warnings(after) if warning not in input_warnings(before)]
    return Document("Estimate beside RAM's own", [estimates, effect], [*_cautions(overrides, before), *new_warnings])


def _row(override: Override, before: Results, after: Results) -> list[Cell]:
    label, own, result = _QUANTITIES[override.field]
    key = override.subsystem
    if override.name == "base_mtbm.landing_gear":
        label += ", in missions"
    # RAM's own figure is infinite if the shuttle's manhours for this subsystem are all off the vehicle.
    ours = before[f"{own}.{key}"]
    subsystem = Label(key, capitalised(member_words(key)), key)
    return [subsystem, label, ours if abs(ours) < float("inf") else None, override.value, after[f"{result}.{key}"]]


def _notes(overrides: Sequence[Override]) -> Iterator[str]:
    yield (
        "RAM's own value comes from its aircraft equation or shuttle record, and the estimate replaces it. The last"
        " column is the estimate after calibration and growth."
    )
    if any(each.field == "base_mtbm" for each in overrides):
        yield "An MTBM is that of one unit, such as one engine, before the space adjustment."
    if any(each.field == "base_manhours" for each in overrides):
        yield "The manhours include the work both on and off the vehicle."


def _cautions(overrides: Sequence[Override], results: Results) -> Iterator[str]:
    """Warn of whatever in the case changes or masks an estimate. Each warning lists the subsystems it concerns."""
    found: dict[str, list[str]] = {}
    for each in overrides:
        for caution in _cautions_for(each, results):
            found.setdefault(caution, []).append(each.subsystem)
    yield from (f"{listed(keys)}: {caution}" for caution, keys in found.items())
    yield from frozen.not_following(results.case, [each.name for each in overrides])


def _cautions_for(override: Override, results: Results) -> Iterator[str]:
    case, key = results.case, override.subsystem
    if (typed := case[override.name]) is not None and typed != override.value:
        origin = case[override.origin_name]
        yield f"This replaces the typed {override.field} of {significant(typed, 4)}{f' ({origin})' if origin else ''}."
    for name, what in _FACTORS[override.field].items():
        if (factor := results[name.format(key)]) != 1:
            yield f"{what} multiplies the estimate by {significant(factor, 4)}."
    if override.field == "base_manhours":
        return
    if case[f"specified_reliability.{key}"] is not None:
        yield "A reliability is specified, so the MTBM has no effect until specified_reliability is released."
    elif typed_mtbms := [name for name in ("mission_mtbm", "ground_mtbm") if case[f"{name}.{key}"] is not None]:
        yield f"The typed {' and '.join(typed_mtbms)} will not follow the estimate."
    elif case[f"source.{key}"] == "shuttle" and not case["adjust_shuttle_mtbm"]:
        yield "The source is shuttle, so this aircraft figure is not adjusted for space. Use adj-mtbm to adjust it."
