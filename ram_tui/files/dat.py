"""Reading an input file of the 1996 program, or of an earlier build."""

from ram_tui.errors import InputError
from ram_tui.files.dat_values import case_of, misplaced
from ram_tui.files.layouts import DAT, DAT_1992, SUBSYSTEMS_1992, Layout
from ram_tui.files.positional import Stored, read_stored, shown
from ram_tui.files.records import Records
from ram_tui.model.case import Case
from ram_tui.model.wbs import SUBSYSTEMS, Axis


def parse_dat(records: Records, layout: Layout = DAT) -> tuple[Case, list[str]]:
    """The case in a file, and what its user must be told."""
    stored = read_stored(records, layout)
    _check_order(stored, SUBSYSTEMS_1992 if layout is DAT_1992 else SUBSYSTEMS)
    if layout is not DAT:
        raise InputError(f"{records.name} is an {layout.title}.")
    return case_of(stored), stored.notes


def _check_order(stored: Stored, subsystems: Axis) -> None:
    standard = dict(zip(subsystems.keys, subsystems.labels, strict=True))
    names = {key: stored.values[f"name.{key}"] for key in standard if f"name.{key}" in stored.values}
    for key in misplaced(names, standard):
        raise stored.error(
            f"name.{key}",
            f"expected {shown(standard[key])} or a name of your own, found {shown(names[key])}."
            " A subsystem may have been lost or moved here.",
        )
