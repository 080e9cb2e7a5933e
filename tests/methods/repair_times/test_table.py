import pytest

from ram_tui.errors import InputError
from ram_tui.methods.repair_times.mixture import MOST_ROWS, read_vehicle

HEADER = "subsystem,msbf,probability,distribution,mean,variance\n"
CLEAN = HEADER + "Engine,20,0.25,exponential,4,\nRadar,10,,,1.5,0.4\nEngine,,0.75,lognormal,2,0.58\n"


@pytest.fixture
def read(tmp_path):
    def write_and_read(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_text(text, encoding)
        return read_vehicle(tmp_path / "table.csv")

    return write_and_read


def test_rows_are_grouped_by_subsystem(read):
    engine, radar = read(CLEAN).subsystems
    assert (engine.name, engine.msbf, engine.repairs.mean_hours) == ("Engine", 20, pytest.approx(2.5))
    assert (radar.repairs.mean_hours, radar.repairs.variance) == pytest.approx((1.5, 0.4))


def test_a_european_spreadsheet_reads_the_same(read):
    saved = "Fleet data\n\n" + CLEAN.replace(",", ";").replace(".", ",").replace("lognormal", "Log-Normal")
    assert read(saved.replace("msbf", "MSBF").replace("Engine;;", "ENGINE;;"), "utf-16") == read(CLEAN)


def test_rounded_probabilities_are_scaled_and_unused_actions_skipped(read):
    rows = "".join(f"a,5,0.33,exp,{mean},\n" for mean in (1, 2, 3)) + "a,5,0,N/A,0,0\n"
    assert read(HEADER + rows).single_fault.mean_hours == pytest.approx(2)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("", "0 rows of repairs"),
        (",5,1,exp,2,", "line 2, column subsystem: the name is missing"),
        ("a,5,1,exp,2,\nb,5,1,exp,4,\nTotal,2.5,1,exp,3,", "line 4, column subsystem: a row that sums up"),
        ("a,0,1,exp,2,", "column msbf: expected a number"),
        ("a,5,0.5,exp,2,\na,6,0.5,exp,2,", "line 3, column msbf: line 2 gives this subsystem 5"),
        ("a,5,0.5,exp,2,\na,5,0.4,exp,2,", "add up to 0.9, not 1"),
        ("a,5,,exp,2,\na,5,,exp,2,", "column probability: .* found an empty cell"),
        ("a,5,1,lognormel,2,1", "Did you mean lognormal"),
        ("a,5,1,exp,-2,", "column mean: expected a number"),
        ("a,5,1,exp,2,1", "has variance 4"),
        ("a,5,1,lognormal,2,", "needs a variance"),
        ("a,5,1,lognormal,2,0", "column variance: expected a number"),
        pytest.param("a,5,1,exp,2,\n" * (MOST_ROWS + 1), "2,001 rows", id="too long"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(HEADER + rows)


def test_an_unknown_column_is_not_ignored(read):
    with pytest.raises(InputError, match="Did you mean distribution"):
        read("subsystem,msbf,distributon,mean,variance\na,5,exp,2,4\n")


def test_a_heading_may_name_hours_but_no_other_unit(read):
    assert read(CLEAN.replace("mean,variance", "Mean (h),Variance (h²)")) == read(CLEAN)
    with pytest.raises(InputError, match="the column mean is missing"):
        read(CLEAN.replace("mean,", "Mean (min),"))
    with pytest.raises(InputError, match='unknown column "mean"'):
        read("subsystem,msbf,mean,Mean (h),variance\na,5,1,2,4\n")
