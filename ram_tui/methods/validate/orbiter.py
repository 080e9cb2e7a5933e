"""The three bases beside the shuttle orbiter, whose records went into none of the aircraft equations."""

from collections.abc import Mapping
from statistics import median

from ram_tui.methods.validate.errors import Pair
from ram_tui.methods.validate.systems import NAMES, SUBSYSTEMS_OF
from ram_tui.model.basis import BASES
from ram_tui.model.case import Case
from ram_tui.model.driver import run
from ram_tui.model.records import shuttle
from ram_tui.model.records.defaults import SHUTTLE_MTBM
from ram_tui.model.results import Results
from ram_tui.model.wbs import SUBSYSTEMS
from ram_tui.reports.document import Cell, Column, Table

_RECORDED = {key for key, mtbm in zip(SUBSYSTEMS.keys, SHUTTLE_MTBM, strict=True) if mtbm != shuttle.NO_RECORD}
_MEASURES = {"actions": "maintenance actions", "unscheduled_manhours": "unscheduled manhours"}
_STAFFING = {"assigned": "One for each subsystem", "workload": "Matched to the workload"}


def orbiter_tables() -> list[Table]:
    """Each system's work on one flight, then the turn time."""
    orbiter = Case(shuttle.ORBITER)
    recorded = run(orbiter.replace(BASES["corrected"], source="shuttle"))
    predicted = {name: run(orbiter.replace(basis)) for name, basis in BASES.items()}
    return [*(_systems(result, recorded, predicted) for result in _MEASURES), _turn_times(orbiter)]


def _columns(*headings: str) -> list[Column]:
    return [Column(heading.capitalize(), digits=3) for heading in headings]


def _systems(result: str, recorded: Results, predicted: Mapping[str, Results]) -> Table:
    systems = {
        NAMES[code]: [
            sum(results[f"{result}.{key}"] for key in keys if key in _RECORDED)
            for results in (recorded, *predicted.values())
        ]
        for code, keys in SUBSYSTEMS_OF.items()
    }
    records, *predictions = zip(*systems.values(), strict=True)
    misses = [median(pair.factor for pair in map(Pair, systems, records, each)) for each in predictions]
    return Table(
        f"The orbiter: {_MEASURES[result]} of one flight",
        [Column("System"), *_columns("shuttle records", *predicted)],
        [[name, *values] for name, values in systems.items()],
        [["All of these", *map(sum, (records, *predictions))], ["Median miss, a factor", None, *misses]],
        [
            "The aircraft equations are carried to a 165,000 lb orbiter on a 240 h flight. None was fitted to the"
            " shuttle, so this is an independent test, of one vehicle. The records are the shuttle's MTBMs and manhours"
            " (NASA-CR-203254, appendix C) over the same flight. Subsystems without a record are left out."
        ],
    )


def _turn_times(orbiter: Case) -> Table:
    rows: list[list[Cell]] = []
    for staffing, crews in _STAFFING.items():
        for shifts in (1, 2, 3):
            case = orbiter.replace(source="shuttle", staffing=staffing, shifts=shifts)
            rows.append([crews, shifts, *(run(case.replace(basis))["turn_time_days"] for basis in BASES.values())])
    low, middle, high = shuttle.TURN_WORKDAYS
    return Table(
        "The orbiter: turn time in workdays, on the shuttle's records",
        [Column("Crews"), Column("Shifts"), *_columns(*BASES)],
        rows,
        [["Recorded median", None, *[middle] * len(BASES)]],
        [
            f"Eight in ten recorded turns took {low} to {high} workdays, with {shuttle.FLEET} orbiters"
            " (NASA/TM-2011-216142). The shifts and the headcount are not on record. Nothing was fitted to these"
            " turns, but agreement for one vehicle may be partly luck: the share of work that cannot overlap, 20%, is"
            " a default of unknown origin."
        ],
    )
