"""Logs with counts, classes of times and unfinished repairs."""

import json
import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from ram_tui.cli import main
from ram_tui.errors import InputError
from ram_tui.methods.repair_times import fit as fitting
from ram_tui.methods.repair_times.documents import fit_document
from ram_tui.methods.repair_times.fit import fit_times
from ram_tui.methods.repair_times.recorded import fit_file
from ram_tui.notes import listening
from ram_tui.workspace import Workspace
from tests.support.app_user import User

GROUPED = {0.5: 40, 1: 30, 1.5: 15, 2: 8, 3: 4, 4: 2, 6: 1, 8: 1, 12: 1}
FINISHED = [0.4, 0.7, 0.9, 1.3, 1.6, 2.2, 2.9, 3.7, 5.1]
CLASSES = [(0, 1, 40), (1, 2, 30), (2, 4, 20), (4, 8, 7)]

_random = np.random.default_rng(3)
TIMES, FOLLOWED = _random.lognormal(0.4, 0.75, 200), _random.exponential(5, 200)
DONE, SO_FAR = TIMES[TIMES <= FOLLOWED], FOLLOWED[TIMES > FOLLOWED]


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.setattr(fitting, "SIMULATED_SAMPLES", 19)

    def read(*lines):
        (tmp_path / "log.csv").write_text("\n".join(lines), "utf-8")
        with listening():
            return fit_file(tmp_path / "log.csv")

    return read


def grouped(row="{0},{1}"):
    return [row.format(*each) for each in GROUPED.items()]


def by_name(fit):
    return {candidate.distribution.name: candidate for candidate in fit.candidates}


def assert_fitted_as_by_scipy(fit, data):
    for name, family in (("lognormal", stats.lognorm), ("Weibull", stats.weibull_min), ("exponential", stats.expon)):
        theirs, ours = family(*family.fit(data, floc=0)), by_name(fit)[name].distribution
        assert [ours.mean, *ours.quantile([0.1, 0.9])] == approx([theirs.mean(), *theirs.ppf([0.1, 0.9])], rel=1e-3)


@pytest.mark.parametrize(
    "heading",
    [
        *("count", "Counts", "Frequency", "freq.", "n", "f", "No.", "Number", "#", "Qty", "times", "tally", "Repairs"),
        *("No. of repairs", "# of repairs", "Number of jobs", "occurrences", "repair_count", "n_obs", "Count (n)"),
    ],
)
def test_counts_are_read_under_any_usual_heading_and_in_either_order(read, heading):
    for fit in (read(f"hours,{heading}", *grouped()), read(f"{heading},hours", *grouped("{1},{0}"))):
        assert (fit.repairs, fit.mean_hours) == (102, approx(134.5 / 102))


def test_counts_give_the_same_fit_as_a_row_for_each_repair(read):
    listed = read("hours", *(str(hours) for hours, count in GROUPED.items() for _ in range(count)))
    assert (
        read("count;Time (min)", "0;5", *(f"{n};{60 * h:g}" for h, n in GROUPED.items())).candidates
        == listed.candidates
    )


@pytest.mark.parametrize("heading", ["No.", "n", "job number", "crew count", "number of technicians"])
def test_other_numbers_are_not_taken_for_counts(read, heading):
    assert read(f"{heading},hours", *(f"{n},{h}" for n, h in enumerate(FINISHED, 1))).hours.tolist() == FINISHED


@pytest.mark.parametrize(
    ("heading", "done", "not_done"),
    [
        *(("censored", "0", "1"), ("Censored?", "", "x"), ("is_censored", "FALSE", "TRUE"), ("censored", "0.0", "1.0")),
        *(("finished", "yes", "no"), ("Completed (Y/N)", "Y", "N"), ("event", "1", "0"), ("done", "x", "")),
        *(("Status", "Closed", "In progress"), ("job status", "", "open"), ("state", "F", "S")),
        ("Still open", "no", "yes"),
    ],
)
def test_unfinished_repairs_are_marked_in_many_ways(read, heading, done, not_done):
    fit = read(f"{heading},hours", f"{not_done},4", *(f"{done},{hours}" for hours in FINISHED))
    assert (fit.hours.tolist(), fit.unfinished.tolist()) == (FINISHED, [4])


@pytest.mark.parametrize("cell", [">4", "4+", "≥ 240 min", "over 4"])
def test_a_time_may_itself_say_that_it_is_unfinished(read, cell):
    fit = read("hours,count", f"{cell},3", *grouped())
    assert (len(fit.hours), fit.unfinished.tolist()) == (102, [4, 4, 4])


def test_a_column_of_dates_or_codes_is_no_status(read):
    assert read("hours,closed,status", *(f"{hours},2024-01-03,NMC" for hours in FINISHED)).hours.tolist() == FINISHED


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["hours,count", "5,2.5", *grouped()], "line 2, column count: a count is a whole number"),
        (["hours,count", "5,-1", *grouped()], "line 2, column count: a count is a whole number"),
        (["hours,n", "5,", *grouped()], "line 2, column n: the count is missing"),
        (["hours,count", "5,many", *grouped()], "line 2, column count"),
        (["hours,count", "5,1e12", *grouped()], "limit of 10,000,000"),
        (["hours,count"], "at least 8"),
        (["hours,count,frequency", *grouped("{0},{1},{1}")], 'both "count" and "frequency"'),
        (["hours,percent", *grouped()], "does not say how many"),
        (["hours,qty", "1,2", *grouped()], "If so, name that column count"),
        (["number,hours", *(f"{1000 + n * n},{h}" for n, h in enumerate(FINISHED))], "If so, name that column count"),
        (["hours,status", "4,0", *grouped("{0},1")], 'line 2, column status: "0" could mean either'),
        (["hours,status", "4,deferred", *grouped("{0},closed")], "line 2, column status: expected finished or"),
        (["hours,finished", "4,", "5,no", *grouped("{0},yes")], "line 2, column finished: expected yes or no"),
        (["hours,finished", "4,-", *grouped("{0},yes")], 'line 2, column finished: expected yes or no, found "-"'),
        (["hours,finished", "4,-1", *grouped("{0},1")], 'line 2, column finished: expected yes or no, found "-1"'),
        (["hours,event", "4,-1", *grouped("{0},1")], "line 2, column event: expected yes or no"),
        (["hours,done", "4,nein", *grouped("{0},ja")], "line 2, column done: expected yes or no"),
        (["hours,closed", "4,", *grouped("{0},2024-01-03")], "column closed: expected yes or no"),
        (["hours,count", *grouped("{0},two")], "line 2, column count: expected a number"),
        (["time,time unit", *grouped("{0},Stunden")], "line 2, column time_unit: expected hours"),
        (["Repair time (ms)", *grouped("{0}")], "must be in one of hours"),
        (["hours,censored", *grouped()], "line 2, column censored: expected yes or no"),
        (["hours,finished,censored", *grouped("{0},1,1")], "disagree"),
        (["hours,censored", *grouped("{0},1")], "at least 8 finished repairs, and there are 0"),
        (["hours,count", "0-1,5", *grouped()], "line 3, column hours: other rows give a class"),
        (["hours,count", "0-2,5", "1-3,5"], "line 3, column hours: this class overlaps"),
        (["hours,count", "0-1,5", "1-2,5", "3-4,5"], "line 4, column hours: a class is missing"),
        (["hours,count", "2-1,5"], "must end after it begins"),
        (["from,to", "8,9"], "need a column named count"),
        (["hours,count", ">1000000,1000", *(f"{hours}e-5,1" for hours in FINISHED)], "too few of the repairs"),
    ],
)
def test_a_doubtful_log_is_refused_with_its_cause(read, lines, message):
    with pytest.raises(InputError, match=message):
        read(*lines)


def test_unfinished_repairs_are_fitted_as_scipy_fits_them():
    fit = fit_times(DONE, "", unfinished=SO_FAR)
    assert_fitted_as_by_scipy(fit, stats.CensoredData(DONE, right=SO_FAR))
    mean = (DONE.sum() + SO_FAR.sum()) / len(DONE)  # The exponential's estimate: all time spent, over repairs done.
    assert by_name(fit)["exponential"].aic == approx(2 + 2 * len(DONE) * (math.log(mean) + 1))
    assert [(each.distribution.name, each.is_rejected) for each in fit.candidates] == [
        ("lognormal", False),
        ("Weibull", True),
        ("exponential", True),
    ]
    assert fit.mean_hours == fit.best.distribution.mean


def test_rounded_times_with_unfinished_repairs_are_fitted_as_scipy_fits_them(read):
    fit = read("finished,count,hours", "no,9,3", *grouped("yes,{1},{0}"))
    intervals = [(h - 0.25 if h > 0.5 else 0, h + 0.25) for h, count in GROUPED.items() for _ in range(count)]
    assert_fitted_as_by_scipy(fit, stats.CensoredData(interval=intervals, right=[3] * 9))


@pytest.mark.parametrize(
    "lines",
    [
        ["hours,count", *(f"{low}-{high},{n}" for low, high, n in CLASSES), "8+,3"],
        ["count,time", "40,<1 h", "30,60 to 120 min", "20,2–4 h", "7,4 - 8 h", "3,>8 h"],
        ["To (h),n,From (h)", *(f"{high},{n},{low}" for low, high, n in CLASSES), ",3,8"],
        ["min,max,count", *(f"{low},{high},{n}" for low, high, n in CLASSES), "8,,3"],
        ["from (min),to (min),count", *(f"{60 * low},{60 * high},{n}" for low, high, n in CLASSES), "480,,3"],
        ["hours,count", "0-0.9,40", "1.1-1.9,30", "2.1-3.9,20", "4.1-7.9,7", "8.1+,3"],
    ],
)
def test_classes_are_fitted_as_scipy_fits_intervals(read, lines):
    intervals = [(low, high) for low, high, count in CLASSES for _ in range(count)]
    assert_fitted_as_by_scipy(read(*lines), stats.CensoredData(interval=intervals, right=[8] * 3))


def test_a_first_class_below_a_time_ends_as_the_other_classes_do(read):
    rest = ["10-19,30", "20-29,20", "30-39,7"]
    assert read("minutes,count", "<10,40", *rest).bounds == approx(read("minutes,count", "0-9,40", *rest).bounds)
    fit = read("hours,count", "<1,40", "1-2,30", "3-4,20", "5-6,7", "7+,3")
    intervals = [(0, 0.5)] * 40 + [(0.5, 2.5)] * 30 + [(2.5, 4.5)] * 20 + [(4.5, 6.5)] * 7
    assert_fitted_as_by_scipy(fit, stats.CensoredData(interval=intervals, right=[6.5] * 3))


def test_a_log_from_pandas_is_read_without_its_index(read):
    assert read(",hours", *(f"{row},{row + 5}" for row in range(9))).hours.tolist() == list(range(5, 14))
    assert fit_file(pd.DataFrame({"Repair time (h)": FINISHED})).hours.tolist() == FINISHED


def test_the_middles_of_classes_are_recognised(read):
    fit = read("hours,count", "0.5,40", "1.5,30", "2.5,20", "3.5,10")
    assert (fit.bounds.tolist(), fit.mean_hours) == ([0, 1, 2, 3, 4], 1.5)
    assert "the first from 0 to 1 h" in fit_document(fit).parts[1].notes[-1]


@pytest.mark.parametrize("step", [0, 0.5])
def test_unfinished_repairs_do_not_make_the_test_reject_the_right_distribution(monkeypatch, step):
    """At the 5% level, 100 samples give from 1 to 11 rejections 99 times in 100."""
    monkeypatch.setattr(fitting, "SIMULATED_SAMPLES", 99)
    monkeypatch.setattr(fitting, "_FAMILIES", fitting._FAMILIES[:1])
    random, rejected = np.random.default_rng(4), 0
    for _ in range(100):
        times, followed = random.lognormal(0.4, 0.75, 200), random.exponential(5, 200)
        recorded = np.maximum(np.round(times / step), 1) * step if step else times
        fit = fit_times(recorded[times <= followed], "", unfinished=followed[times > followed])
        rejected += fit.best.is_rejected
    assert 1 <= rejected <= 11


def test_the_record_is_shown_as_scipy_estimates_it():
    done, so_far = TIMES[TIMES <= 4], np.full(np.sum(TIMES > 4), 4.0)
    for finished, unfinished in ((DONE, SO_FAR), (done, so_far)):
        document = fit_document(fit_times(finished, "", unfinished=unfinished))
        points = document.parts[-1].series[0]
        assert points.y == approx(stats.ecdf(stats.CensoredData(finished, right=unfinished)).cdf.evaluate(points.x))
    _, mean, _, median, *_, last = document.parts[2].rows[0]
    assert (mean, median, last) == (None, np.sort(TIMES)[99], None)


def test_a_mean_that_rests_on_the_tail_is_warned_of():
    document = fit_document(fit_times(TIMES[TIMES <= 1], "", unfinished=np.ones(np.sum(TIMES > 1))))
    assert any("The mean depends on" in warning for warning in document.warnings)
    two_kinds = fit_times([1, 1.1, 1.2, 30, 31.7] * 20, "", unfinished=[40] * 25)
    assert fit_document(two_kinds).warnings[-1].endswith("it is over 18.4 h.")  # (20 × 65 + 25 × 40) / 125


def test_the_command_and_the_app_read_counts_and_name_what_they_pass_over(tmp_path, capsys):
    (tmp_path / "log.csv").write_text("\n".join(["Shop,hours,count", *grouped("A,{0},{1}")]))
    assert main(["method", "repair-times", "fit", str(tmp_path / "log.csv"), "--format", "json"]) == 0
    printed = capsys.readouterr()
    assert "Fit to 102 repair times" in json.loads(printed.out)["title"]
    assert "average 1.319 h" in printed.out
    assert 'passed over: "Shop".' in printed.err

    user = User(Workspace(tmp_path), size=(200, 50))
    user.type("12\n1\n4\nlog.csv\n\n")
    while user.controller.job:
        user.wait_for_task()
    assert "average 1.319 h" in user.screen
    assert 'passed over: "Shop".' in user.screen
