"""The page of repair times for a RAM case: percentiles of each subsystem's repair time, and simulated turn time."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ram_tui.caveats import by_importance
from ram_tui.errors import InputError
from ram_tui.methods.repair_times.defaults import DEFAULT_MISSIONS, DEFAULT_SEED
from ram_tui.methods.repair_times.layout import percentile_columns, round_step
from ram_tui.methods.repair_times.mixture import Action, Repairs, percentile
from ram_tui.methods.repair_times.turn_time import Workload, simulate
from ram_tui.model.equations.manpower import HOURS_A_SHIFT
from ram_tui.model.inputs.case import batch_size
from ram_tui.model.labels import subsystem_labels
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.review.warnings import few_crews, input_warnings
from ram_tui.studies.repairs import FIGHTER_MEAN_HOURS, MOST_DRAWN_SINGLY, PERCENTILES, Floats, Spread, subsystem_work
from ram_tui.words import TYPED, apart

_DOUBTFUL_REPAIR_HOURS = 500


class _Overlap(NamedTuple):
    """One of RAM's ways to combine the subsystems' work: its own turn time, and the simulated ones, shortest first."""

    label: str
    ram_days: float
    days: Floats

    @property
    def standard_error(self) -> float:
        return float(self.days.std(ddof=1)) / math.sqrt(len(self.days))

    def chance_ready(self, day: float) -> float:
        # A mission without repairs takes exactly the fixed time, which rounding must not push past that day.
        return int(np.searchsorted(self.days, day * (1 + 1e-12), side="right")) / len(self.days)


def workload_of(results: Results) -> Workload:
    """RAM's means for one case. A deleted subsystem has no work."""
    if batch_size(results.case):
        raise InputError("Repair times are simulated for one case at a time, not for a batch.")
    return Workload(
        subsystem_work(results),
        inspection_hours=results["inspection_time"],
        sequential_weight=results["turn_time_proration"],
        fixed_days=results["integration_days"] + results["pad_days"],
        hours_per_day=HOURS_A_SHIFT * results["shifts"],
    )


def case_document(
    results: Results,
    spread: Spread,
    *,
    days: Sequence[float] = (),
    missions: int = DEFAULT_MISSIONS,
    seed: int = DEFAULT_SEED,
    progress: Callable[[int, int], None] | None = None,
) -> Document:
    """The page for one case.

    `days` are those by which to give the chance of being ready: by default, whole days across the likely range.
    """
    for day in days:
        if not 0 <= day < math.inf:
            raise InputError(f"A day to be ready by must be a number of days after landing, 0 or more, not {day:g}.")
    workload = workload_of(results)
    times = simulate(workload, spread, missions, seed, progress)
    overlaps = [
        _Overlap(label, float(workload.days(results[name])), np.sort(workload.days(hours)))
        for label, name, hours in (
            ("Parallel", "parallel_time", times.parallel),
            ("Weighted", "average_time", times.weighted),
            ("Sequential", "sequential_time", times.sequential),
        )
    ]
    labels: dict[str, str] = {label: label for label in subsystem_labels(results.case).values()}
    assumed = f"Assumed spread: {spread}."
    parts: list[Table | Chart | str] = [
        f"{assumed} RAM gives only means, and no report predicts the spread (CV is standard deviation over mean). "
        f"The simulation ({missions:,} missions, seed {seed}) is our extension, not part of RAM or of Dietz's thesis. "
        "It leaves out error in RAM's own estimates, and waiting for spares.",
        _subsystem_table(workload, spread, assumed, labels),
        _turn_table(workload, overlaps, assumed),
        _ready_table(overlaps, days or _likely_days(overlaps[1]), assumed),
        chart := _chart(overlaps, spread),
    ]
    warnings = [
        *by_importance([*few_crews(results), *input_warnings(results)]),
        *_warnings(workload, spread, overlaps[2]),
    ]
    return Document("Repair times and turn time", parts, warnings, [_answer(overlaps[1]), chart])


def _answer(weighted: _Overlap) -> str:
    own, median, most = (it.words for it in apart(weighted.ram_days, *np.quantile(weighted.days, [0.5, 0.9]).tolist()))
    return (
        f"With the assumed spread of repair times, half of the turns take at most {median} days, and 90% at most"
        f" {most}. RAM's own turn time is {own} days."
    )


def _subsystem_table(workload: Workload, spread: Spread, assumed: str, labels: Mapping[str, str]) -> Table:
    repaired = [work for work in workload.subsystems if work.has_repairs]
    rows: list[list[Cell]] = [
        [
            labels[work.name],
            work.actions,
            work.repair_hours,
            *spread.about(work.repair_hours).quantile(PERCENTILES).tolist(),
        ]
        for work in repaired
    ]
    totals: list[list[Cell]] = []
    if repaired:
        actions = sum(work.actions for work in repaired)
        mixed = Repairs([Action(work.actions / actions, spread.about(work.repair_hours)) for work in repaired])
        percentiles = [percentile(mixed.cdf, chance) for chance in PERCENTILES]
        totals.append(["Any one action", actions, mixed.mean_hours, *percentiles])
    return Table(
        "On-vehicle time of one repair",
        [Column("Subsystem"), Column("Actions", digits=4), Column("Mean", "h", digits=4), *percentile_columns()],
        rows,
        totals,
        [assumed, "Actions a mission and means are RAM's. The last row mixes the subsystems by their actions."],
    )


def _turn_table(workload: Workload, overlaps: Sequence[_Overlap], assumed: str) -> Table:
    notes = [
        assumed,
        f"From landing to launch: workdays of {workload.hours_per_day:g} h, and the days of integration and pad "
        f"({workload.fixed_days:g}). Weighted is RAM's summary figure: {workload.sequential_weight:.0%} sequential.",
        "The sequential mean is RAM's, but for sampling error. The others can be higher: RAM takes the longest of the "
        "subsystems' means, and each simulated mission waits for whichever subsystem runs longest.",
    ]
    if any(work.actions > MOST_DRAWN_SINGLY for work in workload.subsystems):
        notes.append(f"Past {MOST_DRAWN_SINGLY} actions, a subsystem's repairs are drawn as one total.")
    return Table(
        "Simulated turn time (our extension)",
        [
            Column("Tasks"),
            Column("RAM", "days", digits=4),
            Column("Mean", "days", digits=4),
            Column("Std error", "days", digits=2),
            *percentile_columns("days"),
        ],
        [
            [
                each.label,
                each.ram_days,
                float(each.days.mean()),
                each.standard_error,
                *np.quantile(each.days, PERCENTILES).tolist(),
            ]
            for each in overlaps
        ],
        notes=notes,
    )


def _likely_days(overlap: _Overlap) -> list[float]:
    """About ten whole days, evenly spaced from a small chance of being ready to a large one."""
    first, last = np.quantile(overlap.days, [0.01, 0.99]).tolist()
    step = round_step(max((last - first) / 15, 1))
    return [count * step for count in range(math.floor(first / step), math.ceil(last / step) + 1)]


def _ready_table(overlaps: Sequence[_Overlap], days: Sequence[float], assumed: str) -> Table:
    margin = 1.96 * 0.5 / math.sqrt(len(overlaps[0].days))
    return Table(
        "Chance of being ready (our extension)",
        [Column("By day", digits=TYPED), *(Column(each.label) for each in overlaps)],
        [[day, *(each.chance_ready(day) for each in overlaps)] for day in days],
        [["RAM's own turn time", *(each.chance_ready(each.ram_days) for each in overlaps)]],
        [assumed, f"Sampling error is within {margin:.2g}, 95 times in 100."],
    )


def _chart(overlaps: Sequence[_Overlap], spread: Spread) -> Chart:
    chances = np.linspace(0.005, 0.995, 199)
    series = [Series(each.label, np.quantile(each.days, chances).tolist(), chances.tolist()) for each in overlaps]
    return Chart("Chance of being ready (our extension)", f"Days after landing ({spread.brief})", "Chance", series)


def _warnings(workload: Workload, spread: Spread, sequential: _Overlap) -> Iterator[str]:
    repaired = [work for work in workload.subsystems if work.has_repairs]
    low, high = FIGHTER_MEAN_HOURS
    if spread.kind == "fighter" and (outside := sum(not low <= work.repair_hours <= high for work in repaired)):
        yield (
            f"The fighter spread comes from repairs that average {low} to {high} h, and {outside} of this case's "
            "subsystems lie outside that range. It gives long repairs very little scatter."
        )
    for work in repaired:
        if work.repair_hours > _DOUBTFUL_REPAIR_HOURS:
            yield (
                f"One repair of {work.name} averages {work.repair_hours:,.0f} h in this case, which lengthens the "
                "high percentiles of turn time. Check that figure: `ram errata` lists the slips of the 1996 program."
            )
    if abs(sequential.days.mean() - sequential.ram_days) > 4 * sequential.standard_error + 1e-6 * sequential.ram_days:
        yield "The sequential mean is far from RAM's: rare, long repairs were drawn too seldom. Simulate more missions."
