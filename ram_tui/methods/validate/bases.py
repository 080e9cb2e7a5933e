"""The three bases on the same aircraft records. The refit is judged on families that were left out of its fit."""

import math

from ram_tui.methods.validate.systems import HIT, Measure, Pair, error_of, predicted
from ram_tui.model import evidence
from ram_tui.model.records.aircraft import AIRCRAFT, B_1B_WEIGHT, LARGE, LARGE_WEIGHT
from ram_tui.model.refit.left_out import COVERAGE, COVERAGE_OF_LARGE, MISSES
from ram_tui.model.refit.systems import SYSTEMS
from ram_tui.reports.document import Cell, Column, Table

_BASES = ("As listed", "Corrected", "Refit")
_MEASURES: dict[Measure, str] = {"mtbm": "MTBM", "manhours": "Manhours"}


def _pairs(measure: Measure, mode: int) -> dict[str, list[Pair]]:
    """For each basis, the Air Force records with its predictions. A pair's label is its system."""
    found: dict[str, list[Pair]] = {basis: [] for basis in _BASES}
    for name, misses in MISSES[measure].items():
        for system, miss in misses.items():
            code = SYSTEMS[system].code
            record = getattr(AIRCRAFT[name], measure)[code]
            of_1996 = [getattr(predicted(name, mode, corrected)[code], measure) for corrected in (False, True)]
            for basis, prediction in zip(_BASES, (*of_1996, record / math.exp(miss)), strict=True):
                found[basis].append(Pair(system, record, prediction))
    return found


def misses_table(mode: int) -> Table:
    """The median miss of each basis, and how often it is within a factor of 2."""
    compared = {measure: _pairs(measure, mode) for measure in _MEASURES}
    rows: list[list[Cell]] = [[basis] for basis in _BASES]
    for by_basis in compared.values():
        for row, pairs in zip(rows, by_basis.values(), strict=True):
            error = error_of(pairs)
            row += [error.factor, 100 * error.hits / len(pairs)]
    columns = [
        column
        for words in _MEASURES.values()
        for column in (Column(f"{words} miss", digits=3), Column(f"{words} within {HIT}", "%", digits=3))
    ]
    mtbms, manhours = (len(by_basis["Refit"]) for by_basis in compared.values())
    note = (
        f"Half of the predictions are within the miss, a factor. There are {mtbms} MTBMs and {manhours} manhours per"
        f" action, of {len(MISSES['mtbm'])} Air Force aircraft. The refit is given the dry weight alone, and each"
        " family of aircraft is left out of the fit, and of the choice of its form, that predicts it. Nothing is left"
        " out of the 1996 equations."
    )
    return Table("The three bases on the same records", [Column("Basis"), *columns], rows, notes=[note])


def refit_table(mode: int) -> Table:
    """The refit's misses, system by system."""
    refit = [_pairs(measure, mode)["Refit"] for measure in _MEASURES]
    rows: list[list[Cell]] = [
        [SYSTEMS[system].label, *(error_of([it for it in pairs if it.label == system]).factor for pairs in refit)]
        for system in dict.fromkeys(pair.label for pair in refit[0])
    ]
    columns = [Column(f"{words} miss", digits=3) for words in _MEASURES.values()]
    return Table("The refit's miss of each system, on families left out", [Column("System"), *columns], rows)


def coverage_table() -> Table:
    """How often the estimate's range holds the record."""
    return Table(
        "Records within the 10% to 90% range, on families left out",
        [Column("Record"), Column("Within"), Column("Of"), Column("Share", "%", digits=2)],
        [[what, held, count, 100 * held / count] for what, (held, count) in COVERAGE.items()],
        notes=[
            "Each range is made without the aircraft's family. The last row shows why an estimate draws the errors of"
            " one vehicle together: drawn apart they cancel, and the range is too narrow."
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
            Column("No model's miss", digits=3),
            Column("In range"),
            Column("Of"),
        ],
        rows,
        notes=[
            "No model gives each system the median record of the aircraft of other families. The range is the"
            " estimate's, from 10% to 90%.",
            f"The large aircraft are those over {LARGE_WEIGHT:,} lb ({', '.join(LARGE)}). The range holds the total"
            f" manhours of only {held} of the {large}.",
            f"The B-1B had no part in the fit or in the choice of its form. It is taken as {B_1B_WEIGHT:,} lb, and is"
            " given no technology growth. Its landing gear and avionics cannot be compared.",
        ],
    )
