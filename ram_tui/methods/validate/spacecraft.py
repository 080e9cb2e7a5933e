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
_RESULTS = {"actions": "maintenance actions", "unscheduled_manhours": "unscheduled manhours"}


def orbiter_tables() -> list[Table]:
    """Each system's work on one flight, then the calibration of the team."""
    orbiter = Case(shuttle.ORBITER)
    recorded = run(orbiter.replace(BASES["corrected"], source="shuttle"))
    predicted = {name: run(orbiter.replace(basis)) for name, basis in BASES.items()}
    return [*(_systems(result, recorded, predicted) for result in _RESULTS), _calibration(orbiter)]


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
        f"The aircraft equations are applied to a {shuttle.ORBITER['dry_weight']:,} lb orbiter on a"
        f" {shuttle.ORBITER['mission_end']} h flight. None was fitted to the shuttle, so this is an independent test,"
        " but of only one vehicle. The records are the shuttle's MTBMs and manhours (NASA-CR-203254, appendix C) over"
        " the same flight. Subsystems without a record are left out."
    ]
    if result == "actions":
        held = evidence.count_in_range(refit / record for record, *_, refit in systems.values())
        tank = predicted["refit"]["actions.tanks_lox"] / recorded["actions.tanks_lox"]
        notes.append(
            f"The record is within the refit's range for {held} of these {len(systems)} systems. The oxygen tank is"
            f" not in this table. The refit gives it {tank:.0f} times too many actions."
        )
    return Table(
        f"The orbiter: {_RESULTS[result]} of one flight",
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
        "The default team is sized to do this work in these days. So RAM matches the shuttle's turn by construction,"
        " and the match is no evidence. The workdays are from NASA/TM-2011-216142. We know of no record of the shifts"
        " or the headcount, and we assume that all this work was done in the hangar."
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
            "The record does not count scrubs, so compare it with aborts in flight only (air_aborts_only=1). We chose"
            " that comparison after seeing the record, which weakens the agreement. By default RAM counts aborts on"
            " the ground too. Neither column is a safety figure.",
            f"Both rows use the abort rates of {len(MISSES['abort_rate'])} aircraft, since we have none for the"
            " shuttle. When each aircraft is predicted from the others, the median miss of a system's abort rate is a"
            f" factor of {evidence.left_out_miss('abort_rate', MISSES['abort_rate']):.1f}.",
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
            "All days are calendar days. The usual gap is the median. The miss is the factor between it and the"
            f" shuttle-like turn. The flight dates are from {CREDIT}. A gap includes waiting for a payload, so the"
            " turn that was needed may be shorter.",
            "The weights, engines and mission lengths are from secondary sources. We guessed the X-37B's weight, and"
            " which subsystems each rocket lacks. Each has no technology growth, and one day on the pad.",
            "For the short missions, the aircraft-like turn is the least that RAM can give: one workday, and the day"
            " on the pad. So it is no evidence that this turn is near some of the shortest gaps. No rocket has"
            " sustained such a turn.",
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
            "This tests only the general size of the turn. It does not show that RAM ranks rockets correctly. We"
            " chose one team size for every vehicle, rather than teams that grow with the weight, after seeing these"
            " gaps."
        ],
    )
