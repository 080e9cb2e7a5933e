"""The turn of a team beside the recorded gaps between the flights of real rockets."""

from ram_tui.model import evidence
from ram_tui.model.operations import WAYS
from ram_tui.model.records.rockets import CREDIT, ROCKETS
from ram_tui.reports.document import Cell, Column, Table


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
