"""Reading an input file of the 1996 program, or of an earlier build."""

import re

from ram_tui.files.dat_earlier import earlier_case
from ram_tui.files.dat_faults import NeedsMending
from ram_tui.files.dat_values import case_of, misplaced
from ram_tui.files.layouts import DAT, DAT_1992, SUBSYSTEMS_1992, Layout
from ram_tui.files.positional import Stored, read_stored, shown
from ram_tui.files.records import Records
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.wbs import SUBSYSTEMS, Axis


def parse_dat(records: Records, layout: Layout = DAT) -> tuple[Case, list[str]]:
    """The case in a file, and what its user must be told."""
    stored = read_stored(records, layout)
    _check_order(stored, SUBSYSTEMS_1992 if layout is DAT_1992 else SUBSYSTEMS)
    if records.ends_in_mid_line:
        _check_last_value(stored)
    _monthly_to_yearly(stored)
    case = (case_of if layout is DAT else earlier_case)(stored)
    if stored.faults:
        raise NeedsMending(case, stored)
    return case, stored.notes


def _check_last_value(stored: Stored) -> None:
    """Check a file that has no last line end. Some editors drop it, but so does a cut in the last number."""
    last = stored.layout.rows[-1][-1].name
    found, usual = shown(stored.values[last]), shown(Case()[last])
    if found != usual and usual.startswith(found):
        why = f"expected a line end after {found}, found the end of the file. It may be {usual}, cut short."
        raise stored.error(last, f"{why} If {found} is right, add a line end.")
    if found != usual:
        stored.note(f"no line end follows {stored.listed([last])}. Check that it was not cut short.")


def _monthly_to_yearly(stored: Stored) -> None:
    """Convert the flight rate, where its label shows that it was planned by the month."""
    if re.search(r"(?:/|PER)\s*MO", stored.values.get("label of missions_per_year", "").upper()):
        stored.values["missions_per_year"] *= 12
        stored.note("that label counts missions by the month, so the value is multiplied by 12.")


def _check_order(stored: Stored, subsystems: Axis) -> None:
    standard = dict(zip(subsystems.keys, subsystems.labels, strict=True))
    names = {key: stored.values[f"name.{key}"] for key in standard if f"name.{key}" in stored.values}
    for key in misplaced(names, standard):
        expected = f"{shown(standard[key])} or a name of your own"
        stored.reject(f"name.{key}", expected, " A subsystem may have been lost or moved here.")
        if stored.layout is not DAT:
            raise stored.error(f"name.{key}", stored.faults[0].why)
        stored.values[f"name.{key}"] = standard[key]
