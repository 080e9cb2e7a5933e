"""A method's estimate for a subsystem, and the case that takes it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from ram_tui.errors import InputError
from ram_tui.files.text import printable
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import MAX_TEXT, member_of
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.results import Results


class Override(NamedTuple):
    """An estimate in the terms of the input that it sets."""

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


Estimator = Callable[[Results, str], Sequence[Override]]
"""Gives a method's estimates for one subsystem of a case."""


def applied(case: Case, overrides: Sequence[Override]) -> Case:
    """The case with these values, and with where each came from."""
    values = {each.name: each.value for each in overrides}
    return case.replace(values | {each.origin_name: _fitting(printable(each.origin)) for each in overrides})


def _fitting(origin: str) -> str:
    return origin if len(origin) <= MAX_TEXT else origin[: MAX_TEXT - 3] + "..."


def subsystem_of(results: Results, name: str) -> str:
    """The key of a subsystem that the case has, from its key in any letter case."""
    key = member_of(name[:80], SUBSYSTEMS, "_".join(name[:80].lower().replace("-", " ").split()))
    if not results[f"active.{key}"]:
        raise InputError(f"{key} is deleted in this case, so an estimate for it would have no effect.")
    return key


def from_on_vehicle_manhours(results: Results, subsystem: str, manhours: float, origin: str) -> Override:
    """RAM's manhours per action include the work off the vehicle, which is added at the subsystem's present share."""
    share = results[f"off_vehicle_fraction.{subsystem}"]
    if share >= 1:
        raise InputError(f"off_vehicle_fraction.{subsystem} is 1, so it has no work on the vehicle to estimate.")
    return Override(
        "base_manhours", subsystem, manhours / (1 - share), f"{origin}, over {1 - share:.4g} on the vehicle"
    )


def roll_up(hours: Iterable[float]) -> float:
    """The hours between the events of several parts together: their rates add."""
    return 1 / sum(1 / each for each in hours)


def shared_out(mtbm: float, own: Mapping[str, float]) -> dict[str, float]:
    """An MTBM for each of several subsystems. They keep the proportions of RAM's `own`, and together give `mtbm`."""
    scale = mtbm / roll_up(own.values())
    return {key: hours * scale for key, hours in own.items()}
