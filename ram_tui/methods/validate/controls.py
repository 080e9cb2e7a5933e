"""What each agreement is worth: one that survives an input that is wrong by a factor of ten does not test it."""

from collections.abc import Callable
from functools import partial

from ram_tui.model import evidence
from ram_tui.model.operations import WAYS
from ram_tui.model.records import shuttle
from ram_tui.model.records.aircraft import B_1B_WEIGHT
from ram_tui.model.refit import left_out
from ram_tui.reports.document import Cell, Column, Table


def controls_table() -> Table:
    """Each agreement with its true input, with a tenth of it, and with ten times it."""
    recomputed: dict[tuple[str, str], Callable[[float], float]] = {
        ("B-1B: MTBM miss", "Weight"): lambda by: evidence.median_miss(evidence.b_1b_ratios(by * B_1B_WEIGHT)),
        ("Short missions: turn miss", "Team"): partial(evidence.rocket_miss, evidence.SHORT_MISSIONS, "team_size"),
        ("Short missions: turn miss", "Weight"): partial(evidence.rocket_miss, evidence.SHORT_MISSIONS, "dry_weight"),
        **{(f"Aborts, {way}-like: miss", "MTBMs"): partial(_miss_of_aborts, way) for way in WAYS},
    }
    miss = evidence.left_out_miss("mtbm", left_out.MISSES["mtbm"])
    held, _ = left_out.COVERAGE["Manhours of a whole aircraft"]
    rows: list[list[Cell]] = [
        ["All aircraft: MTBM miss", "Weight", miss, *left_out.MISS_AT_WRONG_WEIGHT],
        ["Aircraft with manhours in range", "Weight", held, *left_out.HELD_AT_WRONG_WEIGHT],
    ]
    for labels, figure in recomputed.items():
        rows.append([*labels, figure(1), figure(0.1), figure(10)])
    figures = [Column(heading, digits=3) for heading in ("True input", "A tenth", "Ten times")]
    return Table(
        "Each agreement when an input is wrong by a factor of ten",
        [Column("Agreement"), Column("Input"), *figures],
        rows,
        notes=[
            "An agreement tests an input only if it fails when that input is wrong. The rockets test the work over the"
            " team, but not the weight: a tenth of it does no worse. The miss of the aborts is that of the share of"
            " flights that abort."
        ],
    )


def _miss_of_aborts(way: str, mtbm_factor: float) -> float:
    predicted = 1 - evidence.orbiter_reliability(way, air_aborts_only=1, mtbm_factor=mtbm_factor)
    return evidence.median_miss([predicted / (1 - shuttle.COMPLETED_FLIGHTS / shuttle.FLIGHTS)])
