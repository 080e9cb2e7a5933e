"""Files that do not record which values were typed: a .DAT, and a case file of format 1."""

from collections.abc import Iterator
from typing import Any

from ram_tui.model import frozen
from ram_tui.model.equations.mtbms import RECOVERY_ABORT_RATE
from ram_tui.model.inputs.basis import BASES
from ram_tui.model.inputs.case import Case, restore
from ram_tui.model.inputs.fields import Frozen, FrozenChoice, TypedOrFrozen
from ram_tui.model.inputs.wbs import RECOVERY
from ram_tui.model.machinery.evaluation import Evaluation

_OVERWRITTEN = {f"abort_rate.{key}": RECOVERY_ABORT_RATE for key in RECOVERY}
"""What a slip of the 1996 program puts into a frozen table."""


def with_record(case: Case) -> Case:
    """Mark the values of a case from such a file, as far as they can be told. No result of `run` changes.

    Overrides of some subsystems were typed, and so was one value for all of them. In any other whole table, a value
    that the equations give was frozen. The rest may have been typed, or frozen before the inputs changed.
    """
    tables = frozen.tables_of(case)
    marks = _scheduled_method(case)
    if not tables:
        return restore(case, marks) if marks else case
    names = [table.field for table in tables if len(set(case[table.field])) > 1]
    names += [name for table in tables for name in table.companions]
    untold = {name: value for name, value in frozen.entries(case, *names) if value is not None}
    for computed in _computed_values(case, tables, names):
        for name in [name for name in untold if name in computed]:
            if frozen.agrees(untold[name], computed[name]):
                marks[name] = Frozen(untold.pop(name))
        if not untold:
            break
    # No equation gives a value that outlasts the release of its table, so such a value was typed.
    released = frozen.release(case, tables)
    marks |= {name: TypedOrFrozen(value) for name, value in untold.items() if released[name] is None}
    return restore(case, marks)


def _computed_values(case: Case, tables: list[frozen.FrozenTable], names: list[str]) -> Iterator[dict[str, float]]:
    """What these fields would hold if they were frozen now, on each basis on which that may have been done."""
    yield _OVERWRITTEN
    thawed = restore(case, {name: None for table in tables for name in (table.field, *table.companions)})
    by_equations = restore(thawed, {"scheduled_method": "equations"})
    yield frozen.computed_entries(Evaluation(by_equations), *names)
    for other in (thawed, *(restore(by_equations, basis) for basis in BASES.values())):
        if other != by_equations:
            yield frozen.computed_entries(Evaluation(other), *names)


def _scheduled_method(case: Case) -> dict[str, Any]:
    """Mark the percent method and its share, where loading a .DAT set them or may have."""
    share = case["scheduled_share"]
    was_loaded = case["loaded_on_vehicle_share"] != 1
    if share is None or not (was_loaded or frozen.is_frozen(case, frozen.TABLES[-1])):
        return {}
    marks: dict[str, Any] = {"scheduled_share": Frozen(share) if was_loaded else TypedOrFrozen(share)}
    if case["scheduled_method"] == "percent":
        marks["scheduled_method"] = FrozenChoice("percent")
    return marks
