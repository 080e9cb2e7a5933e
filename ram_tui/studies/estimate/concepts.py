"""The function `estimate`, and what it may be given: one vehicle, several concepts, and what-ifs on the first."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import quoted
from ram_tui.files.values import parse_setting, settings_text
from ram_tui.model.driver import run
from ram_tui.model.inputs.case import Case, batch_size
from ram_tui.model.inputs.fields import MAX_TEXT
from ram_tui.model.inputs.python_values import as_dict, described, has_keys
from ram_tui.model.operations import WAYS, Prepared, operate, prepare, prepare_changed
from ram_tui.review.warnings import idle_in_every_way
from ram_tui.studies.declaration import Option, declare
from ram_tui.studies.engine.names import require_one
from ram_tui.studies.engine.runner import Progress, Runner
from ram_tui.studies.estimate.study import Estimate, estimates_of
from ram_tui.studies.estimate.trade import Trade

if TYPE_CHECKING:
    from concurrent.futures import Executor

MOST_CONCEPTS = 24
BASELINE = "Baseline"
"""The name of a first concept that has no other."""
_EXAMPLE = '"Better tiles: mtbm_factor.tiles=2 scheduled_factor.tiles=0.5"'
_SETTING_STARTS = re.compile(r"(?<![^\s,;:])([A-Za-z_][\w.]*)\s*=")


class WhatIf(NamedTuple):
    """A change to the first concept's vehicle."""

    label: str
    changes: Mapping[str, Any]
    """The inputs to set. A whole `Case` is the vehicle after the change."""


class Concept(NamedTuple):
    """A vehicle to be estimated."""

    name: str
    start: Prepared
    settings: Mapping[str, Any] | None = None
    """For a what-if, the inputs that it sets. None for a vehicle of its own."""


def parse_what_if(text: str) -> WhatIf:
    """Read "LABEL: NAME=VALUE NAME=VALUE". The label may be left out, and a value may have a unit."""
    lead, *pieces = _SETTING_STARTS.split(text)
    lead = lead.strip()
    if not pieces or (lead and not lead.endswith(":")):
        raise InputError(
            f"A what-if is one or more of NAME=VALUE, after a label and a colon if you like, as in {_EXAMPLE}."
            f" This is not: {quoted(text)}."
        )
    label, changes = lead.removesuffix(":").strip(), {}
    with naming(f"The what-if {quoted(label or text)}"):
        for name, value in zip(pieces[::2], pieces[1::2], strict=True):
            name, value = parse_setting(f"{name}={value.strip().rstrip(',;')}")
            if name in changes:
                raise InputError(f"{name} is set twice.")
            changes[name] = value
    return WhatIf(label or " ".join(text.removeprefix(lead).split()), changes)


def _what_ifs(given: Any) -> list[WhatIf]:
    """The what-ifs in what Python passed."""
    if given is None:
        return []
    if isinstance(given, str | Case):
        return [_what_if("", given)]
    if isinstance(given, Mapping):
        return [_what_if(str(label), changes) for label, changes in given.items()]
    if not isinstance(given, list | tuple):
        raise InputError(f"what_if must be text, a list, or a dict by label, not {described(given)}.")
    return [_what_if("", changes) for changes in given]


def _what_if(label: str, changes: Any) -> WhatIf:
    if isinstance(changes, WhatIf):
        return changes
    if isinstance(changes, str):
        parsed = parse_what_if(changes)
        return WhatIf(label or parsed.label, parsed.changes)
    if isinstance(changes, Case):
        return WhatIf(label or "Changed", changes)
    if not has_keys(changes):
        raise InputError(
            f"A what-if must be text or a dict of inputs, not {described(changes)}. Give each its label, as in"
            ' what_if={"Better tiles": {"mtbm_factor.tiles": 2}}.'
        )
    settings = as_dict(changes, "A what-if")
    return WhatIf(label or settings_text(settings) or "Unchanged", settings)


def _vehicles(given: Any) -> dict[str, Case]:
    """The concepts in what Python passed, by name."""
    if isinstance(given, Case):
        return {BASELINE: given}
    if isinstance(given, Mapping):
        return {str(name): case for name, case in given.items()}
    return {f"Concept {number}": case for number, case in enumerate(given, 1)}


@contextmanager
def naming(subject: str) -> Iterator[None]:
    """Put the name of a concept before any refusal of it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


def with_what_ifs(vehicles: Sequence[Concept], first: Case, what_ifs: Sequence[WhatIf]) -> list[Concept]:
    """The vehicles, and then each what-if on the first, all checked and each with a name of its own.

    `first` is the first vehicle before it was prepared. A what-if changes that, as `--set` would.
    """
    if (count := len(vehicles) + len(what_ifs)) > MOST_CONCEPTS:
        raise InputError(f"A trade has at most {MOST_CONCEPTS} concepts and what-ifs, not {count:,}. Try a sweep.")
    concepts = list(vehicles)
    for label, changes in what_ifs:
        with naming(f"The what-if {quoted(label)}"):
            concepts.append(_changed(vehicles[0], first, label, changes))
    for name, start, settings in concepts if len(concepts) > 1 else ():
        with naming(name if settings is None else f"The what-if {quoted(name)}"):
            for way in WAYS:
                run(operate(start.case, way))
    names: list[str] = []
    for concept in concepts:
        names.append(_unused(concept.name[:MAX_TEXT], names))
    return [concept._replace(name=name) for concept, name in zip(concepts, names, strict=True)]


def _changed(vehicle: Concept, first: Case, label: str, changes: Mapping[str, Any]) -> Concept:
    if batch_size(changes if isinstance(changes, Case) else first.replace(changes)) is not None:
        raise InputError("A what-if takes one value for each input. For many values, use sweep.")
    if isinstance(changes, Case):
        return Concept(label, prepare(changes), {})
    start = prepare_changed(first, changes)
    # The trade itself says so if a what-if changes nothing at all.
    idle = idle_in_every_way(vehicle.start.case, start.case, list(changes)) if len(changes) > 1 else []
    return Concept(label, start._replace(warnings=[*start.warnings, *idle]), changes)


def _unused(name: str, taken: Collection[str]) -> str:
    """The name, with a number after it if another concept has it."""
    numbered = (f"{name} ({number})" for number in range(2, len(taken) + 2))
    return next(candidate for candidate in (name, *numbered) if candidate not in taken)


def estimate_all(concepts: Sequence[Concept], seed: int, runner: Runner) -> Estimate | Trade:
    """The estimate of one concept, or the trade between several."""
    estimates = estimates_of([concept.start for concept in concepts], seed, runner)
    if len(estimates) == 1:
        return estimates[0]
    by_name = {concept.name: estimate for concept, estimate in zip(concepts, estimates, strict=True)}
    return Trade(by_name, {it.name: it.settings for it in concepts if it.settings is not None})


Concepts = Case | Sequence[Case] | Mapping[str, Case]


@declare(
    "ESTIMATE: WHAT THIS VEHICLE WILL NEED",
    words="drivers workforce fleet turn time flights confidence range how sure summary answer",
    seed=Option("Seed"),
    what_if=Option(
        read=lambda texts: [*map(parse_what_if, texts)],
        kind=list[str],
        help=f"A change to the first vehicle, to be set beside it, as in {_EXAMPLE}. The label may be left out.",
    ),
)
def estimate(
    case: Concepts,
    *,
    what_if: object = None,
    seed: int = 0,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> Estimate | Trade:
    """Say what a vehicle will need, with a range, like an aircraft and like the shuttle. Or compare several.

    It takes the refit and a team, three shifts unless the case sets them, and releases frozen tables. Typed values
    stay, and have no error.

    Args:
        case: One vehicle, on any basis. For a trade between different vehicles, a list of them or a dict by name.
        what_if: Changes to the first vehicle, each of which is set beside it. Give a dict by label, or a list. Each
            change is a dict of inputs, text such as "mtbm_factor.tiles=2 shifts=2", or the changed `Case` itself.
        seed: The same seed gives the same draws of the model's error.
        executor: A `concurrent.futures` executor that computes the draws. By default this process does.
        progress: A function that is told how many parts of the work are done, and how many there are.

    Returns:
        For one vehicle, its figures and their ranges, with the assumptions, the drivers and the evidence behind them.
        For several, or with a what-if, a trade: its `concepts` are those estimates by name, and its `changes` and
        `verdicts` set each against the first.

    >>> fleet = estimate(Case(dry_weight=165_000)).shuttle_like["fleet_size"]
    >>> fleet["p10"] <= fleet["p50"] <= fleet["p90"]
    True
    >>> trade = estimate(Case(dry_weight=165_000), what_if={"Half the inspections": {"scheduled_factor": 0.5}})
    >>> trade.changes["Half the inspections"]["shuttle_like"]["turn_time_days"]["p90"] < 0
    True
    """
    vehicles = _vehicles(case)
    for vehicle in vehicles.values():
        require_one(vehicle)
    concepts = [Concept(name, prepare(vehicle)) for name, vehicle in vehicles.items()]
    concepts = with_what_ifs(concepts, next(iter(vehicles.values())), _what_ifs(what_if))
    return estimate_all(concepts, seed, Runner(executor, progress))
