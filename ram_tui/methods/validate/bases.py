"""The three bases on the same aircraft records. The refit is judged on families that were left out of its fit."""

import math

from ram_tui.methods.validate.systems import HIT, Measure, Pair, error_of, pair_of
from ram_tui.model import evidence
from ram_tui.model.records.aircraft import B_1B_WEIGHT, LARGE, LARGE_WEIGHT
from ram_tui.model.refit.left_out import (
    COVERAGE,
    COVERAGE_OF_LARGE,
    COVERAGE_OF_PAIRS,
    MISSES,
    PAIRS_HELD_AT_WRONG_WEIGHT,
)
from ram_tui.model.refit.systems import SYSTEMS
from ram_tui.reports.document import Cell, Column, Table
from ram_tui.words import Label

_BASES = ("As listed", "Corrected", "Refit")
_HEADINGS: dict[Measure, str] = {"mtbm": "MTBM", "manhours": "Manhours"}


def _pairs(measure: Measure, mode: int) -> dict[str, list[Pair]]:
    """For each basis, the Air Force records with its predictions. A pair's label is its system."""
    found: dict[str, list[Pair]] = {basis: [] for basis in _BASES}
    for name, misses in MISSES[measure].items():
        for system, miss in misses.items():
            code = SYSTEMS[system].code
            listed, corrected = (pair_of(system, name, code, measure, mode, flag) for flag in (False, True))
            refit = Pair(system, listed.observed, listed.observed / math.exp(miss))
            for basis, pair in zip(_BASES, (listed, corrected, refit), strict=True):
                found[basis].append(pair)
    return found


def misses_table(mode: int) -> Table:
    """The median miss of each basis, and how often it is within a factor of 2."""
    compared = {measure: _pairs(measure, mode) for measure in _HEADINGS}
    rows: list[list[Cell]] = [[basis] for basis in _BASES]
    for by_basis in compared.values():
        for row, pairs in zip(rows, by_basis.values(), strict=True):
            error = error_of(pairs)
            row += [error.factor, 100 * error.hits / len(pairs)]
    columns = [
        column
        for words in _HEADINGS.values()
        for column in (Column(f"{words} miss", digits=3), Column(f"{words} within {HIT}", "%", digits=3))
    ]
    mtbms, manhours = (len(by_basis["Refit"]) for by_basis in compared.values())
    note = (
        "A miss is the factor between prediction and record, so 1 is perfect. The table gives the median miss, and the"
        f" share of predictions within a factor of {HIT}. There are {mtbms} MTBMs and {manhours} manhours per action,"
        f" from {len(MISSES['mtbm'])} Air Force aircraft. The refit is given only the dry weight. Each family of"
        " aircraft is predicted by equations that were chosen and fitted without it. The 1996 equations, in contrast,"
        " were fitted with no family left out."
    )
    return Table("The three bases on the same records", [Column("Basis"), *columns], rows, notes=[note])


def refit_table(mode: int) -> Table:
    """The refit's misses, system by system."""
    refit = [_pairs(measure, mode)["Refit"] for measure in _HEADINGS]
    rows: list[list[Cell]] = [
        [SYSTEMS[system].label, *(error_of([it for it in pairs if it.label == system]).factor for pairs in refit)]
        for system in dict.fromkeys(pair.label for pair in refit[0])
    ]
    columns = [Column(f"{words} miss", digits=3) for words in _HEADINGS.values()]
    return Table("The refit's miss of each system, on families left out", [Column("System"), *columns], rows)


def coverage_table() -> Table:
    """How often the estimate's range holds the record."""
    return Table(
        "Records within the 10% to 90% range, on families left out",
        [Column("Record"), Column("Within"), Column("Of"), Column("Share", "%", digits=2)],
        [[what, held, count, 100 * held / count] for what, (held, count) in COVERAGE.items()],
        notes=[
            "Each range is made without the aircraft's family. The last row shows why an estimate lets the errors of"
            " a vehicle's systems move together. If they were independent they would cancel, and the range would be"
            " too narrow."
        ],
    )


def pairs_table() -> Table:
    """How often the range of a difference between two vehicles holds the record."""
    (separate, pairs), (shared, _) = COVERAGE_OF_PAIRS.values()
    lighter, heavier = PAIRS_HELD_AT_WRONG_WEIGHT
    held = {
        "Each has its own error, as in a trade": separate,
        "Both share one error": shared,
        "Own errors, one given a tenth of its weight": lighter,
        "Own errors, one given ten times its weight": heavier,
    }
    return Table(
        "The difference in manhours between two aircraft that were left out",
        [Column("Draws"), Column("In the range"), Column("Of"), Column("Share", "%", digits=2)],
        [[how, count, pairs, 100 * count / pairs] for how, count in held.items()],
        notes=[
            "Every pair of aircraft from different families counts. Each aircraft is in many pairs, so these are no"
            " more evidence than the aircraft themselves. The range is so wide that it mostly holds with a wrong"
            " weight too: this tests its width, and not how the work follows the weight."
        ],
    )


def unseen_table() -> Table:
    """The refit beside a guess that uses no model: on all aircraft, on the large ones, and on the B-1B."""
    rows: list[list[Cell]] = []
    for group, names, coverage in (("All", MISSES["mtbm"], COVERAGE), ("Large", LARGE, COVERAGE_OF_LARGE)):
        for measure, record in (("mtbm", "MTBM"), ("manhours", "Manhours per action")):
            misses = evidence.left_out_miss(measure, names), evidence.miss_without_a_model(measure, names)
            rows.append([f"{group} aircraft: {record}", *misses, *coverage[f"{record} of a system"]])
    ratios = evidence.b_1b_ratios()
    misses = evidence.median_miss(ratios), evidence.b_1b_miss_without_a_model()
    rows.append(["B-1B: MTBM", *misses, evidence.count_in_range(ratios), len(ratios)])
    held, large = COVERAGE_OF_LARGE["Manhours of a whole aircraft"]
    return Table(
        "The refit on aircraft that it has not seen",
        [
            Column("Records"),
            Column("Refit's miss", digits=3),
            Column(Label("No model's miss", "Miss without a model"), digits=3),
            Column("In range"),
            Column("Of"),
        ],
        rows,
        notes=[
            "The guess without a model gives each system the median record of the other families of aircraft. The"
            " last two columns count the records within the estimate's range of 10% to 90%.",
            f"The large aircraft are those over {LARGE_WEIGHT:,} lb ({', '.join(LARGE)}). The total manhours are"
            f" within the range for only {held} of the {large}.",
            f"The B-1B was not used to fit the refit or to choose its form. It is taken as {B_1B_WEIGHT:,} lb, with no"
            " technology growth. Its landing gear and avionics cannot be compared.",
        ],
    )
