"""Good input files, and ways to edit them."""

from pathlib import Path

from ram_tui.files.layouts import DAT
from ram_tui.files.store import parse_case

ROOT = Path(__file__).parents[2]
LEGACY = ROOT / "legacy_inputs"
RECORDED = ROOT / "tests" / "recorded" / "files"

TYPED = {
    "dry_weight": 120_000,
    "length": 140,
    "mode": 1,
    "weight_factor": 1.1,
    "aggregate_avionics": 1,
    "active.hydraulics": 0,
    "name.tiles": 'Tiles, "hot" side\n',
    "source.electrical": "adj-mtbm",
    "base_mtbm.wing_group": 55,
    "mtbm_factor.wing_group": 2,
    "base_manhours.personnel_provisions": 6,
    "base_manhours.tiles": 20,
    "units.power_apu": 3,
    "units_required.power_apu": 2,
    "orbit_hours.power_apu": 4,
    "scheduled_method": "weight",
    "scheduled_share": 0.4,
}
"""The case that we saved as OURS.DAT, and that the 1996 program then loaded."""


def lines_of(name="DEFAULT.DAT"):
    path = LEGACY / name if (LEGACY / name).exists() else RECORDED / name
    return path.read_text().splitlines()


def parsed(lines):
    """The case and the notes."""
    return parse_case("\n".join(lines) + "\n", "A.DAT")


def line_of(slot, layout=DAT):
    return next(number for number, row in enumerate(layout.rows, 1) if slot in (one.name for one in row))


def edited(changes, name="DEFAULT.DAT", layout=DAT):
    """The lines of a file with other text in some slots."""
    lines = lines_of(name)
    for slot, text in changes.items():
        index = line_of(slot, layout) - 1
        cells = lines[index].split(",")
        cells[[one.name for one in layout.rows[index]].index(slot)] = str(text)
        lines[index] = ",".join(cells)
    return lines
