"""A case's own table of subsystems, as a template to fill in. It reads back to the same case."""

from pathlib import Path

from ram_tui.errors import InputError, printable
from ram_tui.files.saving import write_text
from ram_tui.files.subsystem_columns import INPUTS
from ram_tui.model.inputs.case import Case, batch_size
from ram_tui.model.inputs.fields import FIELDS, is_typed
from ram_tui.model.inputs.subsystem_names import SubsystemNames
from ram_tui.model.inputs.wbs import AVIONICS, SUBSYSTEMS
from ram_tui.model.mass_statement import weights_in_use
from ram_tui.reports.csv import for_excel, to_csv
from ram_tui.reports.document import Cell, Column, Document, Table
from ram_tui.reports.notebook import Frame, frame

SUFFIXES = (".csv", ".xlsx")

_USUAL = ("crews", "base_mtbm", "base_manhours", "mtbm_factor", "manhours_factor", "scheduled_factor", "removal_cost")
"""The inputs that have a column even if nothing is typed for them."""
_IN_THE_WEIGHTS = ("weight", "weight_share", "active", "deleted_weight", "baseline_weight")


def template(case: Case) -> Table:
    """Each subsystem's weight, which is 0 if it is deleted, and its typed values. Computed ones are left empty."""
    if batch_size(case) is not None:
        raise InputError("A table of subsystems is that of one vehicle, not of a batch.")
    typed = {name.partition(".")[0] for name, value in case.changes().items() if is_typed(value)}
    inputs = [*_USUAL, *(name for name in INPUTS if name in typed and name not in (*_USUAL, *_IN_THE_WEIGHTS))]
    names, weights = SubsystemNames(case), weights_in_use(case)
    rows: list[list[Cell]] = []
    for key in SUBSYSTEMS.keys:
        merged = AVIONICS if case["aggregate_avionics"] and key in AVIONICS else (key,)
        if key == merged[0]:
            values = (case[f"{name}.{key}"] for name in inputs)
            weight = float(f"{sum(weights.get(member, 0) for member in merged):.12g}")
            rows.append([names.row_name(key), weight, *(value if is_typed(value) else None for value in values)])
    # An MTBM has no unit in its heading, since that of the landing gear is in missions.
    columns = [Column(name, "" if FIELDS[name].member_kinds else FIELDS[name].unit) for name in ("weight", *inputs)]
    return Table("", [Column("subsystem"), *columns], rows)


def check_template_name(path: Path) -> str:
    """The suffix of a template's file, which chooses its format."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"Cannot write {printable(str(path))}: the name of a template must end in .csv or .xlsx.")
    return path.suffix.lower()


def write_template(path: Path, case: Case) -> None:
    documents = [Document("Subsystems", [template(case)])]
    if check_template_name(path) == ".xlsx":
        from ram_tui.reports.xlsx import write_xlsx

        write_xlsx(path, documents)
    else:
        write_text(path, for_excel(to_csv(documents)))


def subsystem_table(case: Case) -> Frame:
    """The table of a vehicle's subsystems, to fill in and give to `with_subsystems`. It needs pandas.

    Args:
        case: One vehicle.

    Returns:
        A DataFrame with a row for each subsystem, indexed by its key. The column "weight" is in pounds, and is 0 for
        a deleted subsystem. The other columns are inputs, in the units of `ram fields`, and are NaN where the model
        computes the value.
    """
    table, names = template(case), SubsystemNames(case)
    columns = {column.heading: [row[place] for row in table.rows] for place, column in enumerate(table.columns)}
    keys = {names.row_name(key): key for key in reversed(SUBSYSTEMS.keys)}
    filled = {name: [float("nan") if cell is None else cell for cell in cells] for name, cells in columns.items()}
    return frame(filled | {"subsystem": [keys[str(label)] for label in columns["subsystem"]]}, "subsystem")
