"""A .CST file as labelled tables, so that an analyst can check what goes to the costing model."""

from pathlib import PurePath

from ram_tui.files.layouts import CST, Slot, meaning
from ram_tui.files.positional import Stored
from ram_tui.model.labels import capitalised, words_of
from ram_tui.reports.document import AS_IN_1996, Cell, Column, Document, Table
from ram_tui.words import Label

_HEADINGS = {
    "operating_hours": "Operating hours",
    "crews": "Crews assigned",
    "group_crews": "Crews assigned",
    "group_crew_size": "Average crew size",
}
_NOTES = {
    "Subsystems": [
        "People: those that the manhours call for or those in the assigned crews, whichever are more.",
        "Operating hours: on the ground, on the pad and in flight, for one mission.",
        "The file names no subsystem, and does not say which are deleted. These are the standard names, by position.",
    ]
}


def cst_document(stored: Stored) -> Document:
    """Every value of the file, with its meaning, its unit and its line."""
    subsystems, groups, vehicle = cst_tables(stored)
    about = f'What the costing model is told about "{stored.values["vehicle"]}". Every value of the file is here.'
    return Document(PurePath(stored.name).name, [about, subsystems, vehicle, groups], stored.notes)


def cst_tables(stored: Stored) -> list[Table]:
    """The tables of the subsystems, of their groups and of the vehicle. The last column is the line of the file."""
    tables, singles = [], []
    for block in CST.blocks:
        slots = [slot for row in block.rows for slot in row]
        if block.axis is None:
            singles += [_single_value(stored, slot) for slot in slots]
            continue
        rows = [
            [label, *(stored.values[f"{slot.name}.{key}"] for slot in slots), stored.lines[f"{slots[0].name}.{key}"]]
            for key, label in zip(block.axis.keys, block.axis.labels, strict=True)
        ]
        columns = [_column(block.axis.noun), *(_column(slot.name, meaning(slot)[1]) for slot in slots), _column("line")]
        tables.append(Table(block.title, columns, rows, notes=_NOTES.get(block.title, ())))
    columns = [_column(name) for name in ("name", "value", "unit", "meaning", "line")]
    return [*tables, Table("Vehicle", columns, singles)]


def _single_value(stored: Stored, slot: Slot) -> list[Cell]:
    holds, unit, _ = meaning(slot)
    return [slot.name, stored.values[slot.name], unit, holds, stored.lines[slot.name]]


def _column(name: str, unit: str = "") -> Column:
    words = _HEADINGS.get(name) or capitalised(words_of(name))
    return Column(Label(name, words), Label(unit, "" if unit == words.lower() else unit), digits=AS_IN_1996)
