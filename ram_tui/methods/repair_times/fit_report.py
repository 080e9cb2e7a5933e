"""What a fit to recorded repair times shows."""

import numpy as np

from ram_tui.methods.repair_times.fit import SIGNIFICANCE, SIMULATED_SAMPLES, Fit, intervals
from ram_tui.methods.repair_times.layout import summary, summary_columns
from ram_tui.methods.repair_times.life_table import share_done
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.studies.repairs import PERCENTILES

_FEW_TIMES = 30
_MOST_POINTS = 200
_ALIKE = 1.1
"""Means within this ratio of each other need no warning."""
_NO_UNIT = 'The heading gives no unit, so the times are read as hours. Write it as "hours" or "minutes" to be sure.'


def fit_document(fit: Fit) -> Document:
    return Document(
        f"Fit to {fit.repairs:,} repair times: {fit.source}",
        [_verdict(fit), _test_table(fit), _time_table(fit), _chart(fit)],
        [_NO_UNIT] * fit.unit_assumed + _warnings(fit) + _doubt_of_the_mean(fit),
    )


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
    reason = "the only one" if passed == 1 else f"by AIC the best of the {passed}"
    return f"{mean} The {fit.best.distribution.name} is {reason} that the test does not reject."


def _test_table(fit: Fit) -> Table:
    notes = [
        f"Maximum-likelihood fits. A² is the Anderson–Darling statistic, and p comes from {SIMULATED_SAMPLES:,} "
        f"simulated samples, so it is at least {1 / (SIMULATED_SAMPLES + 1):g}. A lower AIC is better."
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
        notes = ["The recorded percentiles are Kaplan–Meier estimates. The record cannot give those that are blank."]
    rows: list[list[Cell]] = [["recorded", *recorded]]
    rows += [[each.distribution.name, *summary(each.distribution)] for each in fit.candidates]
    return Table("Repair time", [Column("Distribution"), *summary_columns()], rows, notes=notes)


def _chart(fit: Fit) -> Chart:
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


def _warnings(fit: Fit) -> list[str]:
    if fit.best.is_rejected:
        return [
            f"Even the nearest distribution is rejected (p = {max(each.p_value for each in fit.candidates):.3g}), so "
            "prefer the recorded percentiles. The times may mix several kinds of repair or of rounding; the test "
            "also rejects a right distribution 1 time in 20."
        ]
    if len(fit.hours) < _FEW_TIMES:
        return [
            f"With {len(fit.hours)} times the test can seldom tell the distributions apart, and their tails differ."
        ]
    return []


def _doubt_of_the_mean(fit: Fit) -> list[str]:
    means = [each.distribution.mean for each in fit.candidates]
    if len(fit.unfinished) and fit.best.is_rejected:
        spent = (fit.hours.sum() + fit.unfinished.sum()) / fit.repairs
        return [
            f"The mean comes from a fit that the test rejects. The record shows only that it is over {spent:.4g} h."
        ]
    if not len(fit.unfinished) or max(means) < _ALIKE * min(means):
        return []
    return [
        "The mean depends on how long the unfinished repairs will take, and so on the distribution: the three fits "
        f"give from {min(means):.4g} to {max(means):.4g} h."
    ]
