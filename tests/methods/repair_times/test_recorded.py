import pytest

from ram_tui.errors import InputError
from ram_tui.methods.repair_times.documents import fit_document
from ram_tui.methods.repair_times.recorded import fit_file

HOURS = [0.5, 0.5, 1, 1, 1, 1.5, 2, 2, 3, 4.5]

pytestmark = pytest.mark.filterwarnings("ignore:.*passed over")


def write(folder, header, row, scale=1):
    path = folder / "times.csv"
    path.write_text(header + "".join(row.format(f"{hours * scale:g}") + "\n" for hours in HOURS))
    return path


@pytest.mark.parametrize(
    ("header", "row", "scale", "column"),
    [
        ("", "{}", 1, None),
        ("Wrench time\n", "{}", 1, None),
        ("August log\n\njob,Repair time (h),man hours\n", "7,{},99", 1, None),
        ("time,Unit\n", "{},Min.", 60, None),
        ("unit,minutes\n", "VF-2,{}", 60, None),
        ("job;Minutes\n", "7;{}", 60, None),
        ("job,hours,Active (min)\n", "7,99,{}", 60, "Active (min)"),
    ],
)
def test_the_column_of_times_is_found_and_its_unit_read(tmp_path, header, row, scale, column):
    assert fit_file(write(tmp_path, header, row, scale), column).hours.tolist() == HOURS


@pytest.mark.parametrize(
    ("header", "row", "column", "message"),
    [
        ("job,wait\n", "7,{}", None, "Name it with --column"),
        ("hours,minutes\n", "{},30", None, 'which of "hours", "minutes"'),
        ("job,hours\n", "7,{}", "hour", "hour is missing"),
        ("time,unit\n2,days\n", "{},h", None, "line 2, column unit: expected hours, minutes or seconds"),
        ("time,unit\n2,\n", "{},h", None, "line 2, column unit: expected hours, minutes or seconds"),
        ("hours,units\n", "{},min", None, "expected hours, as the heading of the times says"),
        ("Man-hours\n", "{}", None, "holds labour"),
        ("job,MMH\n", "7,{}", "MMH", "holds labour"),
        ("days\n", "{}", None, "must be in one of hours, minutes or seconds"),
        ("job,hours\n6,\n", "7,{}", None, "line 2, column hours: the repair time is missing"),
        ("hours\n0\n", "{}", None, "line 2, column hours: a repair time must be positive"),
        ("minutes\nn/a\n", "{}", None, "neither a time nor a heading|line 2, column minutes"),
        ("job,hours\nAverage,1.7\n", "7,{}", None, 'line 2, column hours: this row is marked "Average"'),
        ("hours\n1:30\n", "{}", None, "line 2, column hours"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(tmp_path, header, row, column, message):
    with pytest.raises(InputError, match=message):
        fit_file(write(tmp_path, header, row), column)


def test_an_unlabelled_total_is_not_taken_for_a_repair(tmp_path):
    (tmp_path / "times.csv").write_text("\n".join(map(str, ["hours", *HOURS, sum(HOURS)])))
    with pytest.raises(InputError, match="line 12, column hours: this is the sum"):
        fit_file(tmp_path / "times.csv")


def test_each_row_may_have_its_own_unit(tmp_path):
    fit = fit_file(write(tmp_path, "time,unit\n360,min\n", "{},h"))
    assert (fit.hours.tolist(), fit.unit_assumed) == ([*HOURS, 6], False)


@pytest.mark.parametrize(("header", "warned"), [("Log in minutes\n\ntime\n", True), ("", True), ("hours\n", False)])
def test_a_unit_that_is_assumed_is_warned_of(tmp_path, header, warned):
    warnings = fit_document(fit_file(write(tmp_path, header, "{}"))).warnings
    assert any("read as hours" in warning for warning in warnings) == warned
