"""The estimate's fleet and its warning on spares, against the simulation of random vehicles.

python -m dev.spare_warning
"""

import random
from collections import Counter

from ram_tui import Case, like, run, simulate
from ram_tui.review.warnings import short_of_spares
from ram_tui.studies.simulation.trials import WANTED_CHANCE

VEHICLES = 100
SEED = 2
"""The warning's two limits were chosen on other vehicles."""


def random_case(dice: random.Random) -> Case:
    case = Case(
        dry_weight=10 ** dice.uniform(4, 5.8),
        missions_per_year=10 ** dice.uniform(0.5, 2.2),
        mission_length=dice.choice([3, 24, 72, 240]),
        pad_days=dice.choice([1, 1, 5, 24]),
        fill_rate=dice.choice([0.8, 0.95, 0.95, 0.95, 0.99]),
        depot_days=dice.choice([30, 97, 97, 97, 200]),
    )
    return like(case, dice.choice(["aircraft", "aircraft", "shuttle"]))


def makes_the_rate(case: Case, vehicles: int) -> bool:
    return simulate(case, vehicles=vehicles, years=8, replications=5, trials="none").chance_of_rate >= WANTED_CHANCE


def main() -> None:
    dice, outcomes = random.Random(SEED), Counter[str]()
    for _ in range(VEHICLES):
        results = run(random_case(dice))
        case, vehicles = results.case, int(results["fleet_size"]) + 1
        if makes_the_rate(case, vehicles):
            outcome = "makes the rate"
        elif makes_the_rate(case.replace(depot_days=0), vehicles):
            outcome = "falls behind for want of spares"
        else:
            outcome = "falls behind for another reason"
        outcomes[f"{outcome}, {'warned' if short_of_spares(results) else 'not warned'}"] += 1
    for outcome, count in sorted(outcomes.items()):
        print(f"{count:4} {outcome}")


if __name__ == "__main__":
    main()
