"""The .CST file, which carries a vehicle's results to the operations and support cost model."""

from pathlib import Path
from typing import Any

from ram_tui.errors import InputError
from ram_tui.files.layouts import CST, Layout
from ram_tui.files.positional import Stored, file_bytes, read_stored, value_text
from ram_tui.files.records import Records
from ram_tui.files.saving import write_bytes
from ram_tui.model.inputs.case import Case, batch_size
from ram_tui.model.inputs.fields import PRIMARY, PROFILE, Range, up_to
from ram_tui.model.results import Results

TURN_DAYS = up_to(1e30)


def require_one(case: Case) -> None:
    """Refuse a batch, which no file can hold."""
    if batch_size(case) is not None:
        raise InputError(f"A file holds one vehicle, so this batch of {batch_size(case)} cases cannot be saved.")


def slot_values(layout: Layout, results: Results, known: dict[str, Any]) -> dict[str, Any]:
    """A value for each slot: the known one, or else the result or input of that name."""
    values = dict(known)
    for block in layout.blocks:
        for slot in (slot for row in block.rows for slot in row if slot.kind == "number" and not slot.about):
            names = [f"{slot.name}.{key}" for key in block.axis.keys] if block.axis else [slot.name]
            if names[0] not in known:
                found = results[slot.name]
                values |= zip(names, found.tolist() if block.axis else [found], strict=False)
    return values


def parse_cst(records: Records) -> Stored:
    """The values of a .CST under their names. Its inputs show whether its unlabelled lines are in their places."""
    stored = read_stored(records, CST)
    for field in (*PRIMARY, *PROFILE):
        value = stored.values.get(field.name)
        if value is not None and isinstance(field.allowed, Range) and not field.allowed.holds(value):
            raise stored.error(field.name, f"expected {field.allowed}, found {value_text(value)}.")
    if stored.values["mission_end"] != stored.values["mission_length"]:
        found = value_text(stored.values["mission_end"])
        raise stored.error("mission_end", f"expected the same as {stored.listed(['mission_length'])}, found {found}.")
    return stored


def write_cst(path: str | Path, results: Results, name: str, turn_days: float | None = None) -> None:
    """Save the results for the cost model. Unless given, the turn time is the weighted-average turnaround."""
    require_one(results.case)
    if turn_days is None:
        turn_days = results["turnaround_days"]
    elif not TURN_DAYS.holds(turn_days):
        raise InputError(f"The turn time for the cost model must be {TURN_DAYS} (days).")
    known = {"vehicle": name, "scheduled_manpower": 0, "turn_days": turn_days}
    known["mission_length"] = results["mission_end"]
    write_bytes(path, file_bytes(CST, slot_values(CST, results, known)))
