"""The three pages of repair times: for a RAM case, for a table of subsystems, and for a fit to recorded times."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ram_tui.caveats import by_importance
from ram_tui.errors import InputError
from ram_tui.methods.repair_times import DEFAULT_MISSIONS, DEFAULT_SEED
from ram_tui.methods.repair_times.fit import SIGNIFICANCE, SIMULATED_SAMPLES, Fit, intervals, share_done
from ram_tui.methods.repair_times.mixture import (
    LOWEST_CORRECTED_MSBF,
    Action,
    Repairs,
    Vehicle,
    fighter,
    operate,
    percentile,
)
from ram_tui.methods.repair_times.turn_time import TurnDays, Workload, simulate, workload_of
from ram_tui.model.labels import subsystem_labels
from ram_tui.model.results import Results
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.review.warnings import few_crews, input_warnings
from ram_tui.studies.repairs import FIGHTER_MEAN_HOURS, MOST_DRAWN_SINGLY, PERCENTILES, Floats, Spread
from ram_tui.words import TYPED, comparable_figures, significant


def _percentile_columns(unit: str = "h") -> list[Column]:
    return [Column(f"{chance:.0%}", unit, digits=4) for chance in PERCENTILES]


def _summary_columns() -> list[Column]:
    return [Column("Mean", "h", digits=4), Column("Std dev", "h", digits=4), *_percentile_columns()]


def _round_step(at_least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is `at_least`."""
    exponent = math.floor(math.log10(at_least))
    return next(step for factor in (1, 2, 5, 10, 20) if (step := float(f"{factor}e{exponent}")) >= at_least)


_DOUBTFUL_REPAIR_HOURS = 500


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
    turns = [
        TurnDays(label, float(workload.days(results[name])), np.sort(workload.days(hours)))
        for label, name, hours in (
            ("Parallel", "parallel_time", times.parallel),
            ("Weighted", "average_time", times.weighted),
            ("Sequential", "sequential_time", times.sequential),
        )
    ]
    labels: dict[str, str] = {label: label for label in subsystem_labels(results.case).values()}
    assumed = f"Assumed spread: {spread}."
    parts: list[Table | Chart | str] = [
        f"{assumed} CV is the standard deviation over the mean. The spread must be assumed, because RAM gives only"
        f" means and no report predicts it. The simulation ({missions:,} missions, seed {seed}) is our extension, not"
        " part of RAM or of Dietz's thesis. It leaves out error in RAM's own estimates, and waiting for spares.",
        _one_repair_table(workload, spread, assumed, labels),
        _turn_table(workload, turns, assumed),
        _ready_table(turns, days or _likely_days(turns[1]), assumed),
        chart := _ready_chart(turns, spread),
    ]
    warnings = [
        *by_importance([*few_crews(results), *input_warnings(results)]),
        *_simulation_warnings(workload, spread, turns[2]),
    ]
    return Document("Repair times and turn time", parts, warnings, [_turn_answer(turns[1]), chart])


def _turn_answer(weighted: TurnDays) -> str:
    own, median, most = (
        it.words for it in comparable_figures(weighted.ram_days, *np.quantile(weighted.days, [0.5, 0.9]).tolist())
    )
    return (
        f"With the assumed spread of repair times, half of the turns take at most {median} days, and 90% at most"
        f" {most}. RAM's own turn time is {own} days."
    )


def _one_repair_table(workload: Workload, spread: Spread, assumed: str, labels: Mapping[str, str]) -> Table:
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
        [Column("Subsystem"), Column("Actions", digits=4), Column("Mean", "h", digits=4), *_percentile_columns()],
        rows,
        totals,
        [assumed, "The actions per mission and the means are RAM's. The last row weights subsystems by actions."],
    )


def _turn_table(workload: Workload, turns: Sequence[TurnDays], assumed: str) -> Table:
    notes = [
        assumed,
        f"A turn runs from landing to launch, in workdays of {workload.hours_per_day:g} h. It includes the days for"
        f" integration and on the pad ({workload.fixed_days:g}). The weighted turn is the one in RAM's summary: it is"
        f" {workload.sequential_weight:.0%} sequential, and the rest is parallel.",
        "The sequential mean equals RAM's, apart from sampling error. The other means can be higher than RAM's. RAM"
        " takes the longest of the subsystems' means, but a simulated mission waits for whichever subsystem runs"
        " longest.",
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
            *_percentile_columns("days"),
        ],
        [
            [
                each.label,
                each.ram_days,
                float(each.days.mean()),
                each.standard_error,
                *np.quantile(each.days, PERCENTILES).tolist(),
            ]
            for each in turns
        ],
        notes=notes,
    )


def _likely_days(turn: TurnDays) -> list[float]:
    """About ten whole days, evenly spaced from a small chance of being ready to a large one."""
    first, last = np.quantile(turn.days, [0.01, 0.99]).tolist()
    step = _round_step(max((last - first) / 15, 1))
    return [count * step for count in range(math.floor(first / step), math.ceil(last / step) + 1)]


def _ready_table(turns: Sequence[TurnDays], days: Sequence[float], assumed: str) -> Table:
    margin = 1.96 * 0.5 / math.sqrt(len(turns[0].days))
    return Table(
        "Chance of being ready (our extension)",
        [Column("By day", digits=TYPED), *(Column(each.label) for each in turns)],
        [[day, *(each.chance_ready(day) for each in turns)] for day in days],
        [["RAM's own turn time", *(each.chance_ready(each.ram_days) for each in turns)]],
        [assumed, f"With 95% confidence, the sampling error of each chance is at most {margin:.2g}."],
    )


def _ready_chart(turns: Sequence[TurnDays], spread: Spread) -> Chart:
    chances = np.linspace(0.005, 0.995, 199)
    series = [Series(each.label, np.quantile(each.days, chances).tolist(), chances.tolist()) for each in turns]
    return Chart("Chance of being ready (our extension)", f"Days after landing ({spread.brief})", "Chance", series)


def _simulation_warnings(workload: Workload, spread: Spread, sequential: TurnDays) -> Iterator[str]:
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


_Curves = dict[str, Callable[[ArrayLike], Floats]]


def mixture_document(vehicle: Vehicle) -> Document:
    """The vehicle's repair time and each subsystem's. For the thesis's own data, its printed results too."""
    curves: _Curves = {"Single fault": vehicle.single_fault.cdf}
    if vehicle.is_correctable:
        curves["Adjusted"] = vehicle.adjusted_cdf
    curves["Longest repair"] = vehicle.longest_repair_cdf
    hours = _time_steps(vehicle)
    chances = {label: cdf(hours).tolist() for label, cdf in curves.items()}
    title = "Chance that the repair is done"
    chart = Chart(title, "Hours", "Chance", [Series(label, hours, values) for label, values in chances.items()])
    parts: list[Table | Chart | str] = [
        _vehicle_table(vehicle),
        _percentile_table(curves),
        _subsystem_table(vehicle),
        Table(
            title,
            [Column("Time", "h", digits=TYPED), *(Column(label, digits=4) for label in curves)],
            list(zip(hours, *chances.values(), strict=True)),
        ),
        chart,
    ]
    if vehicle == fighter():
        parts.append(_printed_table(vehicle))
    mean, most = significant(vehicle.single_fault.mean_hours), percentile(vehicle.single_fault.cdf, 0.9)
    tail = "" if most is None else f", and 90% take at most {significant(most)} h"
    answer = f"A single fault takes {mean} h to repair on average{tail}."
    return Document(f"Repair-time distribution: {vehicle.source}", parts, _mixture_warnings(vehicle), [answer, chart])


def _time_steps(vehicle: Vehicle) -> list[float]:
    """Up to 40 round steps, as far as the time by which 999 repairs in 1,000 are done."""
    last = percentile(vehicle.longest_repair_cdf, 0.999) or vehicle.single_fault.mean_hours
    step = _round_step(last / 40)
    return [float(f"{count * step:.6g}") for count in range(1, math.ceil(last / step) + 1)]


def _vehicle_table(vehicle: Vehicle) -> Table:
    rows: list[list[Cell]] = [
        ["Reliability for one sortie", vehicle.reliability, ""],
        ["Mean sorties between failures (MSBF)", vehicle.msbf, "sorties"],
        ["Mean repair time, single fault", vehicle.single_fault.mean_hours, "h"],
        ["Variance of repair time, single fault", vehicle.single_fault.variance, "h²"],
    ]
    return Table("Vehicle", [Column("Quantity"), Column("Value", digits=4), Column("Unit")], rows)


def _percentile_table(curves: _Curves) -> Table:
    return Table(
        "Percentiles of repair time, given a fault",
        [Column("Model"), *_percentile_columns()],
        [[label, *(percentile(cdf, chance) for chance in PERCENTILES)] for label, cdf in curves.items()],
        notes=[
            "Single fault: the thesis's mixture, which assumes that only one subsystem fails on a sortie.",
            "Adjusted: the same, with the thesis's correction for several faults at once.",
            "Longest repair: our exact result for several faults that are repaired in parallel.",
            "The spread of each repair comes from the table of subsystems.",
        ],
    )


def _mixture_cells(repairs: Repairs) -> list[Cell]:
    percentiles = [percentile(repairs.cdf, chance) for chance in PERCENTILES]
    return [repairs.mean_hours, math.sqrt(repairs.variance), *percentiles]


def _subsystem_table(vehicle: Vehicle) -> Table:
    return Table(
        "Repair time of each subsystem",
        [Column("Subsystem"), Column("MSBF", digits=4), Column("Share"), *_summary_columns()],
        [
            [subsystem.name, subsystem.msbf, share, *_mixture_cells(subsystem.repairs)]
            for subsystem, share in zip(vehicle.subsystems, vehicle.shares, strict=True)
        ],
        totals=[["Vehicle, single fault", vehicle.msbf, 1.0, *_mixture_cells(vehicle.single_fault)]],
    )


def _printed_table(vehicle: Vehicle) -> Table:
    single = vehicle.single_fault
    squadron = operate(vehicle.reliability, vehicle.adjusted_cdf)
    compared: list[tuple[str, float, float | Floats]] = [
        ("Reliability", 0.9004, vehicle.reliability),
        ("MSBF", 9.5324, vehicle.msbf),
        ("Mean repair time (h)", 1.7439, single.mean_hours),
        ("Variance (h²)", 0.9492, single.variance),
        ("Done in 2 h, single fault", 0.6668, single.cdf(2)),
        ("Done in 2 h, adjusted", 0.6555, vehicle.adjusted_cdf(2)),
        ("Done in 4 h, single fault", 0.9714, single.cdf(4)),
        ("Done in 4 h, adjusted", 0.9700, vehicle.adjusted_cdf(4)),
        ("Squadron's mean availability", 0.8656, squadron.mean_availability),
        ("Squadron's lowest availability", 0.7697, squadron.lowest_availability),
        ("Sorties an aircraft a day", 5.5035, squadron.sorties_per_aircraft_day),
    ]
    return Table(
        "Beside the thesis's printed results (Appendices C and E)",
        [Column("Quantity"), Column("Printed", digits=5), Column("Computed", digits=6)],
        [[name, printed, float(computed)] for name, printed, computed in compared],
        notes=["The squadron has 24 aircraft, 2.4 h sorties, 0.4 h turns, and 10 launches an hour for 16 h a day."],
    )


def _mixture_warnings(vehicle: Vehicle) -> list[str]:
    if not vehicle.is_correctable:
        return [
            f"The vehicle's MSBF is {vehicle.msbf:.3g}. The thesis fitted its correction only down to an MSBF of"
            f" {LOWEST_CORRECTED_MSBF}, so the correction is left out. This vehicle usually has several faults at"
            " once, so use the longest repair, not the single fault."
        ]
    ceiling = float(vehicle.adjusted_cdf(np.inf))
    if ceiling < 0.9995:
        return [
            f"At this reliability the thesis's correction levels off at {ceiling:.4f} and never reaches 1, so it "
            "overstates high percentiles. Use the longest repair for those."
        ]
    return []


_FEW_TIMES = 30
_MOST_POINTS = 200
_ALIKE_MEANS = 1.1
"""Means within this ratio of each other need no warning."""
_NO_UNIT = 'The heading gives no unit, so the times are read as hours. Write it as "hours" or "minutes" to be sure.'


def fit_document(fit: Fit) -> Document:
    """The page for a fit: which distribution fits best, the tests, and the percentiles."""
    warnings = [*_fit_warnings(fit), *_mean_warnings(fit)]
    if fit.unit_assumed:
        warnings.insert(0, _NO_UNIT)
    parts: list[Table | Chart | str] = [_verdict(fit), _test_table(fit), _time_table(fit), _fit_chart(fit)]
    return Document(f"Fit to {fit.repairs:,} repair times: {fit.source}", parts, warnings)


def _verdict(fit: Fit) -> str:
    mean = f"The recorded times average {fit.mean_hours:.4g} h."
    if len(fit.unfinished):
        mean = (
            f"With {len(fit.unfinished):,} of the {fit.repairs:,} repairs unfinished, the mean is {fit.mean_hours:.4g} "
            f"h by the {fit.best.distribution.name} fit. The finished ones alone average {fit.hours.mean():.4g} h."
        )
    if fit.best.is_rejected:
        return f"{mean} The test rejects all three distributions."
    passed = sum(not candidate.is_rejected for candidate in fit.candidates)
    name = fit.best.distribution.name
    if passed == 1:
        return f"{mean} The test rejects every distribution but the {name}."
    return f"{mean} Of the {passed} distributions that the test does not reject, the {name} fits best."


def _test_table(fit: Fit) -> Table:
    notes = [
        "The fits are by maximum likelihood. A lower AIC (Akaike's information criterion) means a better fit. A² is"
        f" the Anderson–Darling statistic. Its p-value comes from {SIMULATED_SAMPLES:,} simulated samples, so it is"
        f" never below {1 / (SIMULATED_SAMPLES + 1):g}."
    ]
    if fit.rounding:
        notes.append(f"The times are taken as rounded to {60 * fit.rounding:g} min, and are fitted as intervals.")
    if fit.bounds is not None:
        (low,), (high,) = intervals(fit, fit.hours[:1])
        first = f"{low:.4g} to {high:.4g} h"
        notes.append(f"The times are fitted as classes, the first from {first}. Recorded times are their middles.")
    if len(fit.unfinished):
        notes.append("An unfinished repair is fitted as taking longer than its time so far (right-censored).")
    return Table(
        "Goodness of fit",
        [
            Column("Distribution"),
            Column("Parameters"),
            Column("AIC", digits=6),
            Column("A²", digits=3),
            Column("p", digits=3),
            Column(f"At the {SIGNIFICANCE:.0%} level"),
        ],
        [
            [
                each.distribution.name,
                each.distribution.parameters,
                each.aic,
                each.statistic,
                each.p_value,
                "rejected" if each.is_rejected else "not rejected",
            ]
            for each in fit.candidates
        ],
        notes=notes,
    )


def _time_table(fit: Fit) -> Table:
    recorded: list[Cell] = [fit.mean_hours, float(fit.hours.std(ddof=1)), *np.quantile(fit.hours, PERCENTILES).tolist()]
    notes = []
    if len(fit.unfinished):
        times, shares = share_done(fit.hours, fit.unfinished)
        reached = np.searchsorted(shares + 1e-12, PERCENTILES)
        recorded = [None, None, *(float(times[index]) if index < len(times) else None for index in reached)]
        notes = ["The recorded percentiles are Kaplan–Meier estimates. A blank figure depends on unfinished repairs."]
    rows: list[list[Cell]] = [["recorded", *recorded]]
    for time in (each.distribution for each in fit.candidates):
        rows.append([time.name, time.mean, math.sqrt(time.variance), *time.quantile(PERCENTILES).tolist()])
    return Table("Repair time", [Column("Distribution"), *_summary_columns()], rows, notes=notes)


def _fit_chart(fit: Fit) -> Chart:
    """The chart of the share of repairs done.

    A rounded time is drawn at the end of its interval, where the share recorded so far is comparable.
    """
    times, shares = share_done(fit.hours, fit.unfinished)
    drawn = np.isin(times, np.quantile(fit.hours, np.linspace(0, 1, _MOST_POINTS), method="nearest"))
    times, shares = intervals(fit, times[drawn])[1], shares[drawn]
    curve = np.geomspace(times[0] / 2, times[-1], _MOST_POINTS)
    series = [Series("recorded", times.tolist(), shares.tolist(), "points")]
    for each in fit.candidates:
        series.append(Series(each.distribution.name, curve.tolist(), each.distribution.cdf(curve).tolist()))
    return Chart("Share of repairs done", "Hours", "Share", series)


def _fit_warnings(fit: Fit) -> list[str]:
    if fit.best.is_rejected:
        return [
            f"Even the nearest distribution is rejected (p = {max(each.p_value for each in fit.candidates):.3g}), so"
            " prefer the recorded percentiles. The times may mix several kinds of repair, or be rounded in several"
            " ways. By chance, the test also rejects the right distribution 1 time in 20."
        ]
    if len(fit.hours) < _FEW_TIMES:
        return [
            f"With {len(fit.hours)} times the test can seldom tell the distributions apart, and their tails differ."
        ]
    return []


def _mean_warnings(fit: Fit) -> list[str]:
    means = [each.distribution.mean for each in fit.candidates]
    if len(fit.unfinished) and fit.best.is_rejected:
        spent = (fit.hours.sum() + fit.unfinished.sum()) / fit.repairs
        return [
            f"The mean comes from a fit that the test rejects. The record shows only that it is over {spent:.4g} h."
        ]
    if not len(fit.unfinished) or max(means) < _ALIKE_MEANS * min(means):
        return []
    return [
        "The mean depends on how long the unfinished repairs will take, and so on the distribution: the three fits "
        f"give from {min(means):.4g} to {max(means):.4g} h."
    ]
