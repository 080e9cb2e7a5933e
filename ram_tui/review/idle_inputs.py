"""The warning on settings that change no result, which a user would otherwise take to have been counted."""

from collections.abc import Iterable

import numpy as np

from ram_tui.caveats import Caveat, Kind
from ram_tui.model.driver import PUBLIC
from ram_tui.model.inputs import fields
from ram_tui.model.inputs.case import Case, differences, restore
from ram_tui.model.machinery.evaluation import Evaluation
from ram_tui.model.results import Results, shown
from ram_tui.review.warnings import input_warnings

MOST_TRIED = 12
"""The most settings that are checked. Each costs a run of the model."""

_NEVER_IDLE = ("corrected", "refit", "staffing", *fields.SITE_NAMES)
"""These choose how the vehicle is computed or simulated, so they need not move a result."""

_EXPLAINED_BY = {
    Kind.IDLE_DELETION: ("active",),
    Kind.IDLE_WEIGHTS: ("weight", "weight_factor"),
    Kind.IDLE_UNITS: ("units_required",),
}
"""The inputs that another warning is about, where they are not its subject."""


def idle_warnings(before: Case, after: Case, names: Iterable[str], said: Iterable[Caveat]) -> list[Caveat]:
    """A warning on the changes that reach no result, unless one that is `said`, or one on the case, explains them."""
    found = idle(before, after, names)
    others = [*said, *input_warnings(Results(Evaluation(after)))] if found else []
    explained = {name for warning in others for name in _EXPLAINED_BY.get(warning.kind, warning.subject)}
    found = [name for name in found if name.partition(".")[0] not in explained]
    return [Caveat(Kind.IDLE_SETTING, found)] if found else []


def idle(before: Case, after: Case, names: Iterable[str]) -> list[str]:
    """The named changes that have no effect: each alone could be taken back without moving any result."""
    old = {name: value for name, value, _ in differences(before, after)}
    found, now = [], Evaluation(after)
    for name in list(names)[:MOST_TRIED]:
        field, member = fields.lookup(name)
        if isinstance(field.allowed, fields.Text) or field.name in _NEVER_IDLE:
            continue
        stem = f"{field.name}.{member}" if member else field.name
        undone = {one: value for one, value in old.items() if stem in (one, one.partition(".")[0])}
        if undone and _same_results(now, Evaluation(restore(after, undone))):
            found.append(stem)
    return found


def _same_results(first: Evaluation, second: Evaluation) -> bool:
    # A share that no method uses, and a deleted subsystem's crews, are still shown as results.
    others = (quantity for quantity in PUBLIC if quantity.name not in ("scheduled_share", "crews"))
    return all(np.array_equal(shown(first, quantity), shown(second, quantity)) for quantity in others)
