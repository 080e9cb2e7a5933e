"""Write the generated parts of the model, regressions, refit and readings pages: python -m dev.pages.model"""

from collections.abc import Iterator
from pathlib import Path

from dev.pages.equations import listing
from dev.pages.markdown import filled, table
from ram_tui import Case, run
from ram_tui.model.inputs.fields import SECONDARY
from ram_tui.model.machinery.expressions import Expr
from ram_tui.model.machinery.notation import QUANTITIES, Quantity
from ram_tui.model.regressions.readings import FIGURE, READINGS, REPORT, SYNTAX, TWIN, Reading
from ram_tui.review.readings import SMALLEST_SHOWN, WATCHED, Effect, effects

DOCS = Path(__file__).parents[2] / "docs" / "reference"

_MILESTONES = "launch_reliability boost_reliability orbit_reliability reentry_reliability mission_reliability"
# Each section takes the quantities under these that no section before it has taken. A final * stands for any ending.
SECTIONS = (
    ("model", "Size", "listed_length"),
    ("regressions", "Subsystem weights", "aircraft_weight"),
    ("model", "Weights and units", "weight_share dry_weight avionics_weight unit_weight units_required"),
    ("regressions", "Secondary variables", " ".join(field.name for field in SECONDARY)),
    ("regressions", "MTBM", "aircraft_mtbm"),
    ("regressions", "Manhours per action", "aircraft_manhours"),
    ("regressions", "Abort rates", "air_abort_rate"),
    ("regressions", "Off-vehicle shares", "aircraft_off_vehicle"),
    ("regressions", "Crew sizes", "aircraft_crew_size"),
    ("regressions", "Removal rates", "aircraft_removal_rate"),
    (
        "regressions",
        "Scheduled maintenance",
        "aircraft_scheduled_rate inspection_rate aircraft_scheduled_share default_scheduled_share",
    ),
    ("refit", "Aircraft systems", "refit_*"),
    ("refit", "Shuttle records", "shuttle_*"),
    ("model", "Growth", "grown_mtbm"),
    ("model", "Mission profile", "operating_hours exposure_* critical_exposure_*"),
    ("model", "Space adjustment", "adjusted_mtbm"),
    ("model", "MTBMs", "mtbm space_mtbm vehicle_mtbm vehicle_ground_mtbm vehicle_mission_mtbm vehicle_critical_mtbm"),
    ("model", "Reliability", f"{_MILESTONES} nonredundant_reliability"),
    (
        "model",
        "Maintenance",
        "average_manhours_per_action total_on_vehicle_manhours total_off_vehicle_manhours total_scheduled_manhours"
        " total_manhours inspection_manhours",
    ),
    ("model", "Manpower", "pooled_manpower total_assigned_* manhour_driven_manpower manpower"),
    ("model", "Spares", "effective_fill_rate total_spares total_removals weighted_removal_rate"),
    ("model", "Turn time and fleet size", "fleet_size"),
    ("model", "Cost", "cost_per_flight"),
    ("model", "External tank", "tank_*"),
)

_ORBITER = Case(dry_weight=165_000, length=122, wing_span=78)
VEHICLES = {"Default": Case(), "Orbiter": _ORBITER, "Orbiter, corrected": _ORBITER.replace(corrected=1)}


def _roots(names: str) -> Iterator[Quantity]:
    for name in names.split():
        if name.endswith("*"):
            yield from (it for it in QUANTITIES.values() if it.name.startswith(name[:-1]))
        else:
            yield QUANTITIES[name]


def _in_order(node: Expr, seen: set[Expr]) -> Iterator[Quantity]:
    """The quantities not yet seen, each after those that it is computed from."""
    if node not in seen:
        seen.add(node)
        for part in node.parts:
            yield from _in_order(part, seen)
        if isinstance(node, Quantity):
            yield node


def equations() -> dict[str, str]:
    """The equations of each page."""
    seen: set[Expr] = set()
    pages: dict[str, list[str]] = {"model": [], "regressions": [], "refit": []}
    for page, title, names in SECTIONS:
        quantities = [quantity for root in _roots(names) for quantity in _in_order(root, seen)]
        pages[page].append(f"{'##' if page == 'regressions' else '###'} {title}\n\n{listing(quantities)}")
    return {page: "\n\n".join(sections) for page, sections in pages.items()}


def _changes(effect: Effect) -> str:
    changes = effect.changes.items()
    words = {name: heading.lower().replace("reliab.", "reliability") for name, heading in WATCHED.items()}
    return ", ".join(f"{words[name]} {change:+.2f}" for name, change in changes if abs(change) >= SMALLEST_SHOWN) or "–"


def _equation(reading: Reading) -> str:
    more = len(reading.places) - 1
    return f"`{reading.subject}`" + (f" and {more} more" if more else "")


def readings() -> dict[str, str]:
    """The tables of the readings' page."""
    measured = [effects(run(case)) for case in VEHICLES.values()]
    blocks = {}
    for name, confirmed in (("unconfirmed", False), ("supported", True)):
        rows = [
            [
                _equation(it),
                it.doubt,
                it.chosen,
                it.alternative,
                *[", ".join(it.support)] * confirmed,
                *map(_changes, row),
            ]
            for it, *row in zip(READINGS, *measured, strict=True)
            if it.confirmed == confirmed
        ]
        blocks[name] = table(
            ["Equation", "The scan", "We read", "Alternative", *["Support"] * confirmed, *VEHICLES], rows
        )
    counts = [(kind, sum(kind in it.support for it in READINGS)) for kind in (REPORT, TWIN, FIGURE, SYNTAX)]
    unconfirmed = sum(not it.confirmed for it in READINGS)
    largest = [
        [
            f"`{name}`",
            *(f"{max(abs(it.changes[name]) for it in row if not it.reading.confirmed):.2f}" for row in measured),
        ]
        for name in WATCHED
    ]
    blocks["summary"] = (
        f"There are {len(READINGS)} readings. Other evidence supports {len(READINGS) - unconfirmed}"
        f" ({', '.join(f'{kind}: {count}' for kind, count in counts)}; some have two kinds). Nothing confirms the other"
        f" {unconfirmed}. The most that any one of those moves a result, in percent:\n\n"
    ) + table(["Result", *VEHICLES], largest)
    return blocks


def pages() -> dict[Path, str]:
    """Each page as it should be."""
    blocks = {page: {"equations": text} for page, text in equations().items()} | {"readings": readings()}
    paths = {page: DOCS / f"{page}.md" for page in blocks}
    return {paths[page]: filled(paths[page].read_text(encoding="utf-8"), blocks[page]) for page in blocks}


if __name__ == "__main__":
    for path, page in pages().items():
        path.write_text(page, encoding="utf-8", newline="\n")
