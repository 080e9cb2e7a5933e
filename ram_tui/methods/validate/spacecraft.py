"""RAM beside real spacecraft: the repairs, turn and aborts of the shuttle orbiter, and the turns of rockets."""

from collections.abc import Mapping
from statistics import median

from ram_tui.methods.validate.systems import NAMES, SUBSYSTEMS_OF, Pair
from ram_tui.model import evidence
from ram_tui.model.driver import run
from ram_tui.model.inputs.basis import BASES
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.operations import WAYS, like
from ram_tui.model.records import shuttle
from ram_tui.model.records.defaults import SHUTTLE_MTBM
from ram_tui.model.records.rockets import CREDIT, ROCKETS
from ram_tui.model.refit.left_out import MISSES
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Column, Table

_RECORDED = {key for key, mtbm in zip(SUBSYSTEMS.keys, SHUTTLE_MTBM, strict=True) if mtbm != shuttle.NO_RECORD}
_MEASURES = {"actions": "maintenance actions", "unscheduled_manhours": "unscheduled manhours"}


def orbiter_tables() -> list[Table]:
    """Each system's work on one flight, then the calibration of the team."""
    orbiter = Case(shuttle.ORBITER)
    recorded = run(orbiter.replace(BASES["corrected"], source="shuttle"))
    predicted = {name: run(orbiter.replace(basis)) for name, basis in BASES.items()}
    return [*(_systems(result, recorded, predicted) for result in _MEASURES), _calibration(orbiter)]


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
    notes = [
        f"The aircraft equations are carried to a {shuttle.ORBITER['dry_weight']:,} lb orbiter on a"
        f" {shuttle.ORBITER['mission_end']} h flight. None was fitted to the shuttle, so this is an independent test,"
        " of one vehicle. The records are the shuttle's MTBMs and manhours (NASA-CR-203254, appendix C) over the same"
        " flight. Subsystems without a record are left out."
    ]
    if result == "actions":
        held = evidence.count_in_range(refit / record for record, *_, refit in systems.values())
        tank = predicted["refit"]["actions.tanks_lox"] / recorded["actions.tanks_lox"]
        notes.append(
            f"The refit's range holds {held} of these {len(systems)} systems. The oxygen tank is not among them: the"
            f" refit gives it {tank:.0f} times too many actions."
        )
    return Table(
        f"The orbiter: {_MEASURES[result]} of one flight",
        [Column("System"), *_columns("shuttle records", *predicted)],
        [[name, *values] for name, values in systems.items()],
        [["All of these", *map(sum, (records, *predictions))], ["Median miss, a factor", None, *misses]],
        notes,
    )


def _calibration(orbiter: Case) -> Table:
    case = like(orbiter, "shuttle")
    rows: list[list[Cell]] = [
        ["Manhours on the vehicle, from the shuttle's records", run(case)["total_hangar_manhours"]],
        ["Workdays in the hangar, the recorded median", shuttle.HANGAR_WORKDAYS.p50],
        ["Shifts a day, assumed", case["shifts"]],
        ["People on each shift", case["team_size"]],
    ]
    note = (
        "The default team is the one that does this work in these days. So RAM matches the shuttle's turn by"
        " construction, and that match is no evidence. The workdays are from NASA/TM-2011-216142. We know of no record"
        " of the shifts or the headcount, and that all this work was done in the hangar is an assumption."
    )
    columns = [Column("Quantity"), Column("Value", digits=3)]
    return Table("The orbiter: turn time is a calibration, not a test", columns, rows, notes=[note])


def aborts_table() -> Table:
    """The orbiter's mission reliability beside the share of shuttle flights that flew their whole mission."""
    rows: list[list[Cell]] = [
        [f"{way.capitalize()}-like", *(evidence.orbiter_reliability(way, air_aborts_only=flag) for flag in (1, 0))]
        for way in WAYS
    ]
    recorded = f"Recorded: {shuttle.COMPLETED_FLIGHTS} of {shuttle.FLIGHTS} flights"
    return Table(
        "The orbiter: missions flown without an abort",
        [Column("Mission reliability"), *_columns("in flight only", "with ground aborts")],
        rows,
        [[recorded, shuttle.COMPLETED_FLIGHTS / shuttle.FLIGHTS, None]],
        [
            "The record does not count scrubs, so it stands beside air_aborts_only=1. That choice was made after"
            " seeing the record, which weakens the agreement. By default RAM counts aborts on the ground too. Neither"
            " is a safety figure.",
            f"Both rows take the abort rates of {len(MISSES['abort_rate'])} aircraft, since we have none of the"
            " shuttle. With each of those left out in turn, the median miss of a system's rate is a factor of"
            f" {evidence.left_out_miss('abort_rate', MISSES['abort_rate']):.1f}.",
        ],
    )


def turns_table() -> Table:
    """Each rocket's turn, operated either way, beside its shortest and usual gap."""
    rows: list[list[Cell]] = [
        [
            rocket.name,
            *(evidence.rocket_turn(rocket, way) for way in WAYS),
            rocket.shortest,
            rocket.usual,
            rocket.gaps,
            evidence.rocket_miss([rocket]),
        ]
        for rocket in ROCKETS
    ]
    days = [
        Column(heading, "days", digits=3) for heading in ("Like aircraft", "Like shuttle", "Shortest gap", "Usual gap")
    ]
    return Table(
        "Real rockets: RAM's turn and the recorded gaps between flights",
        [Column("Rocket"), *days, Column("Gaps"), Column("Miss", digits=3)],
        rows,
        notes=[
            "All are calendar days. The usual gap is the median, and the miss is that of the shuttle-like turn against"
            f" it. The dates are those of {CREDIT}. A gap includes waiting for a payload, so it is an upper bound on"
            " the turn that was needed.",
            "The weights, engines and mission lengths are from secondary sources, and the X-37B's weight is a guess."
            " So is the list of subsystems that each lacks. There is no technology growth, and one day on the pad.",
            "For the short missions, the aircraft-like turn is the least that RAM can give: one workday, and the day"
            " on the pad. That it is near some shortest gaps is no evidence. No rocket has kept up such a turn.",
        ],
    )


def misses_table() -> Table:
    """The miss of the shuttle-like turn, beside that of guessing one month for every rocket."""
    rows: list[list[Cell]] = []
    for label, rockets in (("Short missions", evidence.SHORT_MISSIONS), ("Long stays in orbit", evidence.ORBITAL)):
        model, guess = evidence.rocket_miss(rockets), evidence.miss_of_one_month(rockets)
        rows.append([label, len(rockets), model, guess, "RAM" if model < guess else "The guess"])
    misses = [Column(heading, digits=3) for heading in ("RAM's miss", "Miss of one month")]
    return Table(
        "Real rockets: the shuttle-like turn beside a guess of one month",
        [Column("Rockets"), Column("Records"), *misses, Column("Better")],
        rows,
        notes=[
            "This tests the level of the turn only. It does not show that RAM ranks rockets rightly. A team of one size"
            " for every vehicle was chosen over teams that grow with the weight after seeing these gaps."
        ],
    )
